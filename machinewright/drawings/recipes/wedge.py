"""The sheet of a cone bush or of a mandrel's segment."""

from __future__ import annotations

from typing import TYPE_CHECKING

from machinewright.drawings.canvas import Side
from machinewright.drawings.drawing import Drawing
from machinewright.drawings.marks import Pen
from machinewright.drawings.recipes import turned
from machinewright.drawings.recipes.turned_outline import Pose
from machinewright.drawings.view import View
from machinewright.drawings.wording import say
from machinewright.parts.contour import Contour
from machinewright.parts.wedges import MandrelSegment, Wedge
from machinewright.units import DEG

if TYPE_CHECKING:
    import cadquery as cq


def draw(part: Wedge | MandrelSegment, solid: cq.Shape) -> Drawing:
    return _cone(part) if isinstance(part, Wedge) else _segment(part)


def _cone(part: Wedge) -> Drawing:
    drawing, lying = turned.draw(part), Pose.of(part).part
    assert isinstance(lying, Wedge)
    (z, r), (z1, r1) = lying.taper
    drawing.main.vertical((z, -r), (z, r), "taper diameter", side=Side.LEFT if z < z1 else Side.RIGHT, prefix="Ø")
    words = say("Cone, {angle}° included", angle=round(2 * part.half_angle / DEG, 2))
    drawing.main.callout(((z + z1) / 2, (r + r1) / 2), words, "taper angle")
    drawing.note(say("Turn the cone and the bore at one setting."))
    return drawing


def _segment(part: MandrelSegment) -> Drawing:
    """The tube as it is turned, cut through the slots of one segment and through the saw cut opposite."""
    view, length, outer, inner = View(), part.length, part.outside / 2, part.bore / 2
    drawing, corners, reach = Drawing(view, roughness=1.6), part.corners(), (part.slot_travel + part.slot_width) / 2
    view.axis((0.0, 0.0), (length, 0.0))
    edges = [-1.0, *(z + way * reach for z in part.slots for way in (-1, 1)), length + 1]
    top, under, tip, mouth = corners[:4], corners[4:], corners[0][1], corners[-1][1]
    for start, end in zip(edges[::2], edges[1::2], strict=True):
        loop = [(start, outer)] * (start > 0) + [at for at in top if start < at[0] < end]
        loop += [(end, outer), (end, inner)] * (end < length) + [at for at in under if start < at[0] < end]
        view.hatch(Contour.polygon(loop + [(start, inner)] * (start > 0)))
    view.draw(Contour.polygon(corners))
    view.draw(Contour.polygon([(z, -r) for z, r in corners]), Pen.PHANTOM)
    for z in edges[1:-1]:
        view.draw([(z, inner), (z, outer)])
    for z in part.slots:
        view.axis((z, inner), (z, outer))
    view.must_show(outer - inner, 3.0)
    places = [*((z, outer) for z in part.slots), (length, tip)]
    view.ordinates((0.0, tip), places, Side.ABOVE, ("slot places", "length"))
    view.vertical((0.0, -mouth), (0.0, mouth), "taper diameter", side=Side.LEFT, prefix="Ø")
    view.vertical((0.0, -tip), (0.0, tip), "claw diameter", side=Side.LEFT, prefix="Ø")
    view.vertical((top[1][0], -outer), top[1], "outside", side=Side.LEFT, prefix="Ø")
    back = length - part.taper_length
    view.vertical((back, -inner), (back, inner), "bore", side=Side.RIGHT, prefix="Ø")
    ring = drawing.project(View(), Side.LEFT)
    for k in range(part.count):
        ring.draw(part.end_view.moved(angle=(90 + 360 * k / part.count) * DEG), Pen.PHANTOM if k else Pen.OUTLINE)
    ring.centre_mark((0.0, 0.0), part.outside)
    detail = view.detail((3.0, (outer + inner) / 2), outer - inner, drawing.letter(), 26.0)
    for claim, angle, (a, b) in (("claw angle", part.claw_angle, top[:2]), ("taper angle", part.half_angle, under[2:])):
        words = say("Cone, {angle}° included", angle=round(2 * angle / DEG, 2))
        detail.callout(((a[0] + b[0]) / 2, (a[1] + b[1]) / 2), words, claim)
    drawing.add(detail)
    drawing.note(say("Turn as one tube. The claws at both ends are alike."))
    words = "Slots, on the middle of each segment: {width} D10 wide and {length} long over their round ends."
    drawing.note(say(words, width=part.slot_width, length=2 * reach), "slots")
    words = "Relieve stress, then part into {count} equal segments by cuts {gap} wide. Mark them as a set."
    drawing.note(say(words, count=part.count, gap=part.gap), "saw cuts")
    return drawing
