"""What `build` prints of the changes since the last build, and of the release."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from machinewright.export.changes import Change, Changes
from machinewright.export.findings import counted
from machinewright.export.releases import Release

_MOST_LINES, _MOST_SHEETS = 8, 12
_CHECK_WORDS = {"fails": "now FAILS", "passes": "now passes", "gone": "no longer applies"}


def _first(lines: Sequence[str], noun: str) -> Iterator[str]:
    """Where one line would stand for one other, that other is shown."""
    count = len(lines) if len(lines) <= _MOST_LINES + 1 else _MOST_LINES
    yield from (f"  {_printable(line)}" for line in lines[:count])
    if lines[count:]:
        yield f"  and {len(lines) - count} more {noun}, on the review page"


def _printable(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text).rstrip()


def _sheet_list(sheets: Sequence[Change]) -> str:
    names = [f"{each.id} {each.detail}".rstrip() for each in sheets]
    return ", ".join(names[:_MOST_SHEETS]) + f" and {len(names) - _MOST_SHEETS} more" * (len(names) > _MOST_SHEETS)


def change_lines(changes: Changes | None, manifest: Mapping[str, Any]) -> Iterator[str]:
    """A heading, then the changes. Nothing for a first build."""
    if changes is None:
        return
    if not changes:
        yield "Nothing changed since the last build."
        return
    yield "Changes since the last build"
    yield from _first([f"{each.id} {_CHECK_WORDS[each.how]}: {each.detail}" for each in changes.checks], "checks")
    yield from _first([f"{each.id}: {each.detail}" for each in changes.values], "values")
    parts = [f"{each.id} {each.name} {each.how}{': ' * bool(each.detail)}{each.detail}" for each in changes.parts]
    yield from _first(parts, "parts")
    for how, word in (("changed", "redrawn"), ("added", "added"), ("gone", "gone")):
        if sheets := [each for each in changes.sheets if each.how == how]:
            total = f" of {len(manifest['drawings'])}" * (how == "changed")
            yield f"  {counted(len(sheets), 'sheet')}{total} {word}: {_printable(_sheet_list(sheets))}"
    if not changes.sheets:
        yield "  No sheet was redrawn."


def release_lines(releases: Sequence[Release], added: bool, manifest: Mapping[str, Any]) -> Iterator[str]:
    """A heading, then the sheets that took a letter. `added` says that this build made the last release."""
    if not releases or not manifest["ok"]:
        return
    last, sheets = releases[-1], manifest["drawings"]
    name = f"release {last.release} of {last.date}"
    if added:
        yield f"Recorded {name}: {len(last.issued)} of {counted(len(sheets), 'sheet')} issued"
        revised = [each for each in last.issued if each.changes]
        lines = [f"{e.number} sheet {e.sheet}, rev. {e.revision}: {'; '.join(e.changes[:3])}" for e in revised]
        yield from _first(lines, "sheets")
        if gone := [number for each in releases[-2:-1] for number in each.contents if number not in last.contents]:
            yield f"  Withdrawn: {', '.join(gone)}"
    elif manifest["release"]:
        yield f"The drawings are those of {name}."
    else:
        waiting = sum(sheet["status"] != "released" for sheet in sheets)
        yield f"The drawings differ from {name}, with {counted(waiting, 'sheet')} PRELIMINARY. --release issues them."
