"""Turns drawings into a numbered set of finished sheets."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from machinewright.drawings.drawing import Drawing
from machinewright.drawings.finishing import sheet_of
from machinewright.drawings.frame import border, title_block
from machinewright.drawings.page_layout import Page, PageLayout
from machinewright.drawings.shared_pages import shared_pages
from machinewright.drawings.sheet import PAPERS, Sheet, SheetInfo
from machinewright.drawings.status import issues_of, with_status
from machinewright.errors import InputError


def _pages(drawings: Sequence[Drawing], info: SheetInfo) -> Iterator[Page]:
    for shared, run in groupby(drawings, lambda drawing: drawing.shared):
        layouts = [PageLayout(drawing, info) for drawing in run]
        yield from shared_pages(layouts, info) if shared else (page for each in layouts for page in each.pages())


def sheets_of(drawings: Sequence[Drawing], info: SheetInfo) -> list[Sheet]:
    """One sheet for each drawing, and more where its tables need them, numbered as one set."""
    if info.paper and info.paper not in PAPERS:
        raise InputError(f"there is no paper size {info.paper!r}", f"Use one of {', '.join(PAPERS)}")
    pages = list(_pages(drawings, info))
    sheets = []
    for k, page in enumerate(pages, start=1):
        issues = issues_of(page, info, (k, len(pages)))
        page = with_status(page, issues, info.stamp)
        title = title_block(page.drawing, info, page.paper, page.scale, (k, len(pages)), issues[-1])
        sheet = sheet_of([*border(page.paper), *title, *page.marks], page.paper, page.scale)
        sheets.append(replace(sheet, issue=issues[-1]))
    return sheets
