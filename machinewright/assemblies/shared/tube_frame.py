"""A frame of one square tube on bolted feet, sized from a plain list of what it is made of and what it carries."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import KW_ONLY, dataclass, replace
from functools import partial
from typing import TypeVar

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.frame_plates import Pad
from machinewright.assemblies.shared.holding_down import Foot, frame_on_feet
from machinewright.assemblies.shared.spec_types import SquareTubeName
from machinewright.assemblies.shared.welded_frame import FrameLayout, WeldedFrame, at_least
from machinewright.calc.frame.model import Bar, Frame, FrameRules, LineLoad, Load, Sections, Support
from machinewright.calc.frame.sizing import Choices
from machinewright.errors import GeometryError, InputError
from machinewright.language.phrases import phrase
from machinewright.parts.place import Vector, X, Y, Z, add, scale
from machinewright.parts.weldment import Piece, Weld, Weldment
from machinewright.spec.fields import Factor, MaterialName, SpecTable
from machinewright.standards.materials import material
from machinewright.standards.sections import Section, section, series

_Kind = TypeVar("_Kind")


class FrameTable(SpecTable):
    section: SquareTubeName | None = None
    """The square tube of every member, such as "tube 80x80x4"."""
    material: MaterialName = "ASTM A500 B"
    """Of the tube."""
    safety_factor: Factor = 1.5
    """On yield, under the heaviest load."""


@dataclass(frozen=True)
class FloorFoot:
    """A foot plate with two anchor bolts, under the point `at` of the underside or the lower end of a bar."""

    at: Vector
    _: KW_ONLY
    on: str = ""


Fitting = Bar | FloorFoot | Pad | Load | LineLoad | Piece | Weld


@dataclass(frozen=True)
class TubeFrame:
    """`feet` are the middles of the soles."""

    welded: WeldedFrame
    foot: Foot
    feet: tuple[Vector, ...]

    @property
    def part(self) -> Weldment:
        return self.welded.part

    @property
    def tube(self) -> Section:
        return self.welded.sections["frame"]

    def publish(self, results: Results, id: str = "frame") -> None:
        """Put its sizes in the results and its calculations in the report."""
        self.welded.publish(results, id)
        results.choice(f"{id}.section", self.tube.name)
        results.choice(f"{id}.anchor", self.foot.bolt)
        results.add(f"{id}.feet", self.foot.trace)


def size_tube_frame(
    layout: Callable[[float], Iterable[Fitting]],
    *,
    given: FrameTable | None = None,
    widest: float = 100.0,
    name: str = "Frame",
) -> TubeFrame:
    """The lightest tube, from 40 mm up to `widest`, that passes. `layout(width)` lists the frame for a tube's width.

    A pad, foot or load that names no bar goes to the nearest.
    """
    return size_footed_frame(lambda width, _: layout(width), given or FrameTable(), widest, name)


def size_footed_frame(
    layout: Callable[[float, Foot], Iterable[Fitting]],
    given: FrameTable,
    widest: float,
    name: str,
    foot: Foot | None = None,
) -> TubeFrame:
    """As `size_tube_frame`, for a layout that makes room for its feet. They are no smaller than `foot`."""
    # Those that are wide and thick enough to take pads.
    tubes = [each for each in at_least(series("square tube"), 40, 3) if each.width <= widest]
    if given.section:
        tubes = [section(given.section)]
        if tubes[0].width > widest:
            mend = f"Use a tube no wider than {widest:.0f} mm"
            raise GeometryError(f"{tubes[0].name} does not fit in this frame", mend, "frame.section")

    def thicker(frame: WeldedFrame) -> Choices | None:
        left = [each for each in tubes if each.wall > frame.sections["frame"].wall]
        return {"frame": left} if left else None

    rules, gathered = FrameRules(material(given.material), given.safety_factor), partial(_gathered, layout)
    frame, foot = frame_on_feet(gathered, {"frame": tubes}, thicker, rules, name, foot)
    return TubeFrame(frame, foot, tuple(each.point for each in gathered(foot, frame.sections).supports))


def stand_frame(assembly: Assembly, item: int, frame: TubeFrame) -> Placed:
    """Ground the frame where its layout put it, and list its anchors. Takes `item` and `item + 1`."""
    anchor = phrase("{bolt}, with nut and washer; type and length to suit the floor", bolt=frame.foot.bolt)
    assembly.list_item(item + 1, "Floor anchor", anchor, 2 * len(frame.feet))
    assembly.note("Shim the feet until the frame is level, and anchor every one of them before running.")
    for axis, along in enumerate((X, Y)):
        ends = sorted(frame.feet, key=lambda each, axis=axis: (each[axis], each[1 - axis]))  # type: ignore[misc]
        far = next(each for each in ends if each[axis] == ends[-1][axis])
        if far != ends[0]:
            assembly.show_distance("Centres of the feet", ends[0], far, along)
    return assembly.ground(item, frame.part)


def _gathered(layout: Callable[[float, Foot], Iterable[Fitting]], foot: Foot, sections: Sections) -> FrameLayout:
    width = sections["frame"].width
    listed = list(layout(width, foot))
    for each in listed:
        if not isinstance(each, Fitting):
            mend = "List only Bar, FloorFoot, Pad, Load, LineLoad, Piece and Weld; use `yield from` for several"
            raise InputError(f"the frame's layout holds a {type(each).__name__}", mend)

    def every(kind: type[_Kind]) -> tuple[_Kind, ...]:
        return tuple(each for each in listed if isinstance(each, kind))

    if not every(FloorFoot):
        raise InputError("the frame has no feet", "Add a FloorFoot under each corner")
    bare = Frame(bars=tuple(replace(each, group="frame") for each in every(Bar)), supports=())

    def under(on: str, at: Vector) -> Bar:
        return bare.bars[bare.bar_index(on, at)]

    pads = [each if each.on else replace(each, on=under("", each.at).name) for each in every(Pad)]
    supports = []
    for k, each in enumerate(every(FloorFoot), 1):
        name, bar = phrase("foot {k}", k=k), under(each.on, each.at)
        across = Y if abs(bar.axes[2][0]) > 0.7 else X
        pads.append(Pad(name, foot.plate(width), bar.name, each.at, scale(Z, -1), across))
        supports.append(Support(name, add(each.at, scale(Z, -foot.thickness)), on=name))
    return FrameLayout(
        bars=bare.bars,
        supports=tuple(supports),
        loads=(*every(Load), *every(LineLoad)),
        pads=tuple(pads),
        pieces=every(Piece),
        welds=every(Weld),
    )
