"""Weld symbols to ISO 2553, system A: the solid reference line is the arrow side, and the dashed one the other."""

from __future__ import annotations

from machinewright.drawings.leaders import Tag
from machinewright.drawings.lettering import NORMAL, SMALL, text_width
from machinewright.drawings.marks import Mark, Text, stroke
from machinewright.drawings.wording import number, say
from machinewright.language.phrases import Verbatim, joined
from machinewright.parts.contour import Contour, Point
from machinewright.parts.weldment import Weld

_HEIGHT = 4.6
_LEAD_IN = 4.0
_TAIL = 2.5
# Up to this thickness square edges can be welded right through from one side (ISO 9692-1).
SQUARE_BUTT_LIMIT = 4.0
_GLYPHS: dict[str, list[list[Point]]] = {
    "Fillet": [[(0, 0), (0, _HEIGHT), (_HEIGHT, 0)]],
    "Square butt": [[(x, 0), (x, _HEIGHT)] for x in (1.2, _HEIGHT - 1.2)],
    "V butt": [[(0, _HEIGHT), (_HEIGHT / 2, 0), (_HEIGHT, _HEIGHT)]],
    "Bevel butt": [[(0.6, _HEIGHT), (0.6, 0), (_HEIGHT, _HEIGHT)]],
}


def weld_tag(weld: Weld, tail: str = "") -> Tag:
    """For `View.hang`. The tail holds `tail`, then the weld's own note."""
    words = ", ".join(filter(None, (tail, say(weld.note))))
    return Tag(_symbol(weld, words, 1), _symbol(weld, words, -1))


def weld_words(weld: Weld) -> str:
    """What the symbol says, for a table."""
    shape = say(_shape(weld))
    extent = [say("all round")] * weld.all_round + [say("both sides")] * weld.both_sides
    if weld.kind == "stitch":
        extent.append(say("{length} long every {pitch}", length=float(weld.length), pitch=float(weld.pitch)))
    elif weld.length:
        extent.append(say("{length} long", length=float(weld.length)))
    return joined([Verbatim(f"{shape} {_size(weld)}"), *extent, *filter(None, [weld.note])])


def _shape(weld: Weld) -> str:
    if weld.kind in ("fillet", "stitch"):
        return "Fillet"
    return "Square butt" if weld.size <= SQUARE_BUTT_LIMIT else "V butt" if weld.kind == "butt" else "Bevel butt"


def _size(weld: Weld) -> str:
    return ("z" if _shape(weld) == "Fillet" else "s") + number(weld.size)


def _length(weld: Weld) -> str:
    """The figure in brackets is the gap between runs, not their pitch."""
    gap = f" ({number(weld.pitch - weld.length)})" if weld.kind == "stitch" else ""
    return number(weld.length) + gap if weld.length else ""


def _symbol(weld: Weld, tail: str, hand: int) -> list[Mark]:
    """From the knee of the arrow, to the right (`hand` 1) or the left. The symbol itself is never mirrored."""
    size, length = _size(weld), _length(weld)
    before = text_width(size, NORMAL) + 1
    width = before + _HEIGHT + (text_width(length, NORMAL) + 1 if length else 0)
    reach = _LEAD_IN + width + 2
    left = _LEAD_IN if hand > 0 else -_LEAD_IN - width
    marks: list[Mark] = [stroke([(0, 0), (hand * reach, 0)])]
    for way in (1, -1)[: 1 + weld.both_sides]:
        baseline = 0.9 if way > 0 else -0.9 - NORMAL
        marks += [stroke([(left + before + x, way * y) for x, y in run]) for run in _GLYPHS[_shape(weld)]]
        marks.append(Text((left, baseline), size))
        marks += [Text((left + before + _HEIGHT + 1, baseline + 0.4 * way), length)] * bool(length)
    if not weld.both_sides:
        dashes = range(int(_LEAD_IN), int(reach) - 1, 3)
        marks += [stroke([(hand * x, -1.2), (hand * (x + 2), -1.2)]) for x in dashes]
    if weld.all_round:
        marks.append(stroke(Contour.circle(3.2)))
    if tail:
        fork = hand * (reach + _TAIL)
        marks.append(stroke([(fork, _TAIL), (hand * reach, 0), (fork, -_TAIL)]))
        marks.append(Text((fork + hand * 0.5, -SMALL / 2), tail, SMALL, "left" if hand > 0 else "right"))
    return marks
