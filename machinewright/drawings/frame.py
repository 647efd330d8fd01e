"""The ISO 5457 border with its zones, and the ISO 7200 title block."""

from __future__ import annotations

from collections.abc import Iterator

from machinewright.drawings.drawing import Drawing, Subject
from machinewright.drawings.lettering import CAPTION, NORMAL, SMALL, TITLE, text_width, wrapped
from machinewright.drawings.marks import Block, Box, Mark, Pen, Text, bounds, grown, moved, rectangle, stroke
from machinewright.drawings.revisions import Issue
from machinewright.drawings.sheet import PAPERS, SheetInfo
from machinewright.drawings.symbols import finish_symbol
from machinewright.drawings.wording import number, say, scale_name
from machinewright.language.translation import translated
from machinewright.parts.contour import Contour
from machinewright.units import KG

_FILING_MARGIN, _MARGIN, _ZONE_BAND = 20.0, 10.0, 5.0
_WIDTH = 180.0
_ROWS = (12.0, 9.0, 9.0, 9.0)
# From the bottom row up: width, caption and size of letters. The one with no caption holds the projection symbol.
_FIELDS = (
    ((50, "Owner", NORMAL), (47, "Drawing number", TITLE), (14, "Revision", NORMAL), (41, "Status", NORMAL),
     (16, "Sheet", NORMAL), (12, "Size", NORMAL)),
    ((50, "Drawn by", SMALL), (102, "Title", NORMAL), (28, "Date of issue", SMALL)),
    ((72, "Project", SMALL), (34, "General tolerances", SMALL), (24, "Mass", SMALL), (14, "Quantity", SMALL),
     (14, "Scale", SMALL), (22, "", SMALL)),
    ((50, "Material", SMALL), (70, "Stock", SMALL), (48, "Finish", SMALL), (12, "Units", SMALL)),
)  # fmt: skip


def drawing_area(paper: str) -> Box:
    width, height = PAPERS[paper]
    return (_FILING_MARGIN, _MARGIN, width - _MARGIN, height - _MARGIN)


def title_area(paper: str) -> Box:
    _, bottom, right, _ = drawing_area(paper)
    return (right - _WIDTH, bottom, right, bottom + sum(_ROWS))


def border(paper: str) -> Iterator[Mark]:
    (width, height), area = PAPERS[paper], drawing_area(paper)
    x0, y0, x1, y1 = area
    yield from (rectangle((0, 0, width, height), Pen.HATCH), rectangle(grown(area, _ZONE_BAND), Pen.THIN))
    yield rectangle(area, Pen.FRAME)
    columns, rows = 2 * round(width / 100), 2 * round(height / 100)
    for k in range(columns):
        x, step = x0 + (x1 - x0) * k / columns, (x1 - x0) / columns
        for y in (y0 - _ZONE_BAND, y1):
            yield Text((x + step / 2, y + (_ZONE_BAND - SMALL) / 2), str(k + 1), SMALL, "centre")
            yield from [stroke([(x, y), (x, y + _ZONE_BAND)], Pen.FRAME if 2 * k == columns else Pen.THIN)] * bool(k)
    for k, letter in enumerate("ABCDEFGHJKLMNPQR"[:rows]):
        y, step = y1 - (y1 - y0) * k / rows, (y1 - y0) / rows
        for x in (x0 - _ZONE_BAND, x1):
            yield Text((x + _ZONE_BAND / 2, y - (step + SMALL) / 2), letter, SMALL, "centre")
            yield from [stroke([(x, y), (x + _ZONE_BAND, y)], Pen.FRAME if 2 * k == rows else Pen.THIN)] * bool(k)


def _field(box: Box, caption: str, value: str, height: float, pen: Pen) -> Iterator[Mark]:
    """A long value gets smaller letters, then a second line, and only then is cut short."""
    x0, y0, x1, y1 = box
    yield from (rectangle(box, Pen.THIN), Text((x0 + 1, y1 - CAPTION - 0.7), caption, CAPTION))
    room, headroom = x1 - x0 - 3, y1 - y0 - CAPTION - 1.2
    for size in (size for size in (TITLE, NORMAL, SMALL, CAPTION) if size <= height):
        lines, most = wrapped(value, size, room), max(int(headroom // (1.4 * size + 0.3)), 1)
        if len(lines) <= most:
            break
    if len(lines) > most:
        lines = [*lines[: most - 1], wrapped(lines[most - 1], size, room - text_width("…", size))[0] + "…"]
    bottom = y0 + (1.6 if len(lines) == 1 else 0.9)
    yield from (Text((x0 + 1.5, bottom + k * 1.4 * size), line, size, pen=pen) for k, line in enumerate(lines[::-1]))


def _projection_symbol(third_angle: bool) -> list[Mark]:
    """A cone whose small end is on the left. In first angle the view of that end lies on the right."""
    cone, end = (1.0, -5.0) if third_angle else (-8.0, 5.0)
    return [
        stroke(Contour.polygon([(cone, -1.5), (cone + 7, -3), (cone + 7, 3), (cone, 1.5)]), Pen.THIN),
        *(stroke(Contour.circle(diameter, (end, 0)), Pen.THIN) for diameter in (3, 6)),
        stroke([(-9.5, 0), (9.5, 0)], Pen.HATCH),
        stroke([(end, -3.8), (end, 3.8)], Pen.HATCH),
    ]


def title_fields(drawing: Drawing, info: SheetInfo, paper: str, scale: float, page: tuple[int, int]) -> dict[str, str]:
    """What the title block says of the sheet's content, by its captions in English."""
    subject = drawing.subject or Subject()
    kilograms = subject.mass / KG
    mass = say("{mass} kg", mass=number(kilograms, 3 if kilograms < 1 else 2 if kilograms < 10 else 1))
    if kilograms < 0.01:
        mass = say("{mass} g", mass=number(1000 * kilograms, 3 if kilograms < 1e-4 else 2))
    return {
        "Drawing number": info.number,
        "Title": translated(subject.name or info.name),
        "Material": translated(subject.material),
        "Stock": translated(subject.stock),
        "Finish": translated(subject.finish),
        "Quantity": str(subject.quantity or info.quantity),
        "General tolerances": translated(drawing.general_tolerance),
        "Mass": mass if subject.mass else "",
        "Scale": scale_name(scale),
        "Size": paper,
        "Sheet": f"{page[0]}/{page[1]}",
        "Project": info.project,
        "Owner": info.owner,
        "Drawn by": info.author,
    }


def title_block(
    drawing: Drawing, info: SheetInfo, paper: str, scale: float, page: tuple[int, int], issue: Issue
) -> Iterator[Mark]:
    released = bool(issue.date) and not info.stamp
    values = title_fields(drawing, info, paper, scale, page) | {
        "Status": say("RELEASED") if released else say(info.stamp or "PRELIMINARY"),
        "Date of issue": issue.date if released else "",
        "Revision": issue.revision,
        "Units": "mm",
    }
    area = title_area(paper)
    y = area[1]
    for height, row in zip(_ROWS, _FIELDS, strict=True):
        x = area[0]
        for width, caption, size in row:
            pen = Pen.STAMP if caption == "Status" and not released else Pen.TEXT
            yield from _field(
                (x, y, x + width, y + height), caption and say(caption), values.get(caption, ""), size, pen
            )
            if not caption:
                yield from moved(_projection_symbol(info.third_angle), x + width / 2, y + height / 2)
            x += width
        y += height
    yield rectangle(area, Pen.FRAME)


def stamp_block(words: str) -> Block:
    lines = wrapped(words, TITLE, _WIDTH - 10)
    texts = [Text((0, -8 * k), line, TITLE, "centre", pen=Pen.STAMP) for k, line in enumerate(lines)]
    return Block.of([*texts, rectangle(grown(bounds(texts), 2.5), Pen.STAMP)])


def roughness_block(roughness: float) -> Block:
    """The general finish, and in brackets the bare symbol that stands for the exceptions."""
    symbol = finish_symbol(roughness)
    x = bounds(symbol)[2] + 2
    tick = stroke([(x + 3.5, 3.5), (x + 5.5, 0), (x + 10, 8)])
    return Block.of([*symbol, Text((x, 1.5), "(", TITLE), tick, Text((x + 10.5, 1.5), ")", TITLE)])
