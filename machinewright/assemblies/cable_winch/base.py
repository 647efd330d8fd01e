"""The winch's welded base: two rails with a trestle under each bearing, cross members, and the drive's bed."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from machinewright.assemblies.cable_winch.drum_shaft import DrumShaft
from machinewright.assemblies.cable_winch.spec import WinchSpec
from machinewright.assemblies.cable_winch.transmission import Transmission
from machinewright.assemblies.shared.bearing_pad import BearingPad, bearing_pad
from machinewright.assemblies.shared.chain_hood import ChainGuard
from machinewright.assemblies.shared.holding_down import Foot, holding_down
from machinewright.assemblies.shared.tube_frame import frame_on_feet, frame_tubes
from machinewright.assemblies.shared.welded_frame import FrameLayout, Pad, WeldedFrame
from machinewright.calc.frame.model import Bar, FrameRules, Load, Sections, Support
from machinewright.errors import GeometryError
from machinewright.language.phrases import phrase
from machinewright.parts.place import Place, Vector, Y, scale
from machinewright.parts.weldment import Piece, Weld
from machinewright.standards.materials import material
from machinewright.standards.sections import Section, section
from machinewright.units import GRAVITY

_DOWN: Vector = (0.0, 0.0, -1.0)
_SPLAY = 0.25
_SHORTEST_LEG = 30.0


@dataclass(frozen=True)
class Base:
    frame: WeldedFrame
    pad: BearingPad
    foot: Foot
    feet: tuple[Vector, ...]

    @property
    def tube(self) -> Section:
        return self.frame.sections["frame"]


def size_base(spec: WinchSpec, drive: Transmission, shaft: DrumShaft, guard: ChainGuard) -> Base:
    """The lightest tube that passes, and then feet for the reactions that it gives."""
    held = [each for support in (0, 1) for each in shaft.result.reactions(support)]
    pad = bearing_pad(shaft.bearing, [(-each.force_y, each.force_x, -each.force_z) for each in held])
    headroom = drive.drum_height - shaft.bearing.centre_height - pad.plate.thickness - _SHORTEST_LEG
    widest = min(2 * shaft.side_room - 10, headroom)
    tubes = frame_tubes(widest)
    if spec.frame.section:
        tubes = [section(spec.frame.section)]
        if tubes[0].width > widest:
            mend = phrase("Use a tube no wider than {widest:.0f} mm", widest=widest)
            raise GeometryError("the tube does not fit between the bearings and the guard", mend, "frame.section")
    rules = FrameRules(material(spec.frame.material), spec.frame.safety_factor)
    heaviest = max(each.radial for each in held)
    foot = holding_down([(0.0, heaviest / 2, -heaviest / 2)])
    sized = frame_on_feet(partial(_layout, drive, shaft, guard, pad), tubes, rules, foot, "Base frame")
    return Base(sized.welded, pad, sized.foot, sized.feet)


def _layout(
    drive: Transmission, shaft: DrumShaft, guard: ChainGuard, pad: BearingPad, foot: Foot, sections: Sections
) -> FrameLayout:
    tube, mount = sections["frame"], drive.mount
    size, low = tube.width, -tube.width / 2
    seat = drive.drum_height - shaft.bearing.centre_height
    cap = seat - pad.plate.thickness - size / 2
    top = float(round(max(shaft.bearing.bolt_spacing / 2, 0.75 * size + 10)))
    bottom = top + round(_SPLAY * (cap - low))
    overhang = max(pad.plate.size[0] / 2, top + 0.75 * size) + 5
    foot_plate, ends = foot.plate(size), (guard.rear - size / 2, guard.front + size / 2)
    bars: list[Bar] = []
    pads: list[Pad] = []
    supports: list[Support] = []
    pieces: list[Piece] = []
    welds: list[Weld] = []
    for k, x in enumerate((0.0, shaft.span), 1):
        bars += [
            Bar(phrase("rail {k}", k=k), (x, ends[0], low), (x, ends[1], low)),
            Bar(phrase("cap {k}", k=k), (x, -overhang, cap), (x, overhang, cap)),
            Bar(phrase("leg {k}", k=2 * k - 1), (x, -bottom, low), (x, -top, cap), up=Y),
            Bar(phrase("leg {k}", k=2 * k), (x, bottom, low), (x, top, cap), up=Y),
        ]
        pads.append(
            Pad(
                phrase("bearing pad {k}", k=k),
                pad.across(size),
                phrase("cap {k}", k=k),
                (x, 0, 0),
                along=Y,
                machined=True,
            )
        )
        for piece, weld in pad.stops(phrase("bearing pad {k}", k=k), Place((x, 0, seat), x=Y)):
            pieces.append(piece)
            welds.append(weld)
        inset = size + foot_plate.size[1] / 2 + 10
        for name, y in (
            (phrase("rear foot {k}", k=k), ends[0] + inset),
            (phrase("front foot {k}", k=k), ends[1] - inset),
        ):
            pads.append(Pad(name, foot_plate, phrase("rail {k}", k=k), (x, y, 0), facing=_DOWN))
            supports.append(Support(name, (x, y, -size - foot_plate.thickness), on=name))

    origin = (shaft.chain_x + drive.face_offset, drive.motor_y, 0.0)
    left, _, right, front = mount.bed.outline.bounds
    bed_x, bed_y = float(round(origin[0] + (left + right) / 2)), float(round(origin[1] + front - size / 2))
    bed_x = min(bed_x, shaft.span - 1.5 * size)
    bars += [
        Bar(phrase("cross member {k}", k=k), (0, y, low), (shaft.span, y, low))
        for k, y in enumerate((guard.front, bed_y, guard.rear), 1)
    ]
    bars.append(Bar("bed member", (bed_x, guard.rear, low), (bed_x, bed_y, low)))
    pads += [
        Pad("bed", mount.bed, "bed member", origin),
        Pad("front guard pad", guard.pad, "cross member 1", (guard.x, guard.front, 0)),
        Pad("rear guard pad", guard.pad, "cross member 3", (guard.x, guard.rear, 0)),
    ]
    lug = Place(origin).shifted(z=mount.bed.thickness) @ mount.lug.place
    pieces.append(Piece("lug", mount.lug.part, lug))
    welds.append(Weld(("lug", "bed"), lug.origin, mount.lug_weld, all_round=True))
    return FrameLayout(
        bars=tuple(bars),
        supports=tuple(supports),
        loads=tuple(_loads(drive, shaft, guard)),
        pads=tuple(pads),
        pieces=tuple(pieces),
        welds=tuple(welds),
    )


def _loads(drive: Transmission, shaft: DrumShaft, guard: ChainGuard) -> Iterator[Load]:
    """What the bearings really carry in each of the shaft's cases, and the chain's pull back on the drive."""
    run, unit = drive.run, drive.unit
    face = shaft.chain_x + drive.face_offset
    weight = (unit.mass + drive.mount.part.mass + drive.sprocket.mass) * GRAVITY
    yield Load((face + unit.length / 3, drive.motor_y, drive.motor_height), scale(_DOWN, weight), on="bed")
    for name, y in (("front", guard.front), ("rear", guard.rear)):
        yield Load(
            (guard.x, y, 0), scale(_DOWN, guard.part.mass * GRAVITY / 2), on=phrase("{name} guard pad", name=name)
        )
    for index, case in enumerate(shaft.result.cases):
        for k, x in enumerate((0.0, shaft.span)):
            held = shaft.result.reactions(k)[index]
            force = (-held.force_x, -held.force_y, -held.force_z)
            yield Load((x, 0, drive.drum_height), force, case=case.name, on=phrase("bearing pad {k}", k=k + 1))
        overload = unit.overload if case.occasional else 1.0
        yield Load(
            (shaft.chain_x, drive.motor_y, drive.motor_height),
            scale(run.pull_on_driven, -overload * drive.chain.shaft_load),
            (-overload * unit.torque, 0.0, 0.0),
            case.name,
            "bed",
        )
