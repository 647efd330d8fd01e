"""A bracket for a flange-mounted drive, which slides on a bed to tension a chain or belt.

In its frame the drive's axis runs along x over the origin, the mounting face lies at x = 0 with the shaft towards -x,
the underside is z = 0, and the chain pulls towards +y. A jack screw pushes the other way.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.shared.bolted_joint import bolted_joint, jack_screw
from machinewright.assemblies.shared.jack import size_jack
from machinewright.calc.bolt_group import BoltGroup, bolt_forces, bolt_group
from machinewright.calc.bracket import plate_in_bending, tapped_thickness
from machinewright.calc.trace import Trace
from machinewright.calc.welds import FilletWeld, WeldGroup, WeldLoad, fillet_weld
from machinewright.language.phrases import phrase
from machinewright.parts.contour import Contour, Point
from machinewright.parts.flange_drive import FlangeDrive
from machinewright.parts.holes import Pattern, bored, grid, slotted, tapped
from machinewright.parts.place import Place, Vector, X, Y, add, cross
from machinewright.parts.plate import Plate
from machinewright.parts.weldment import Machined, Piece, Weld, Weldment
from machinewright.standards.bolts import hardware, threads
from machinewright.standards.materials import material
from machinewright.standards.plates import thickness_for
from machinewright.units import GRAVITY, rounded_up

STEEL = material("ASTM A36")
TOE = 8.0
"""How far the base stands out beyond the upright, for its weld."""
_FACTOR = 1.5
# A gusset ends in a blunt nose, this far short of its plate's edge.
_NOSE = 15.0
# Screws that are threaded to the head are not made longer than this allows.
_LONGEST_STROKE = 60.0
EASING = 10.0
"""How far the bracket can go towards the driven wheel, to get the chain or belt on."""


@dataclass(frozen=True, kw_only=True)
class MountLoad:
    """The greatest pull and torque on the drive's shaft. The pull acts `overhang` beyond the mounting face."""

    pull: float
    torque: float
    overhang: float = 0.0
    lift: float = 0.0
    """The upward part of the pull of a chain that rises from the drive."""
    mass: float
    length: float

    def about(self, point: Vector, axis_height: float) -> tuple[Vector, Vector]:
        """Force and moment about a point of the mount's frame."""
        pull, weight = (0.0, self.pull, self.lift), (0.0, 0.0, -self.mass * GRAVITY)
        x, y, z = point
        moment = add(
            cross((-self.overhang - x, -y, axis_height - z), pull),
            cross((self.length / 2 - x, -y, axis_height - z), weight),
        )
        # With the tight strand on top, the torque tips the mount the same way as the pull.
        return add(pull, weight), add(moment, (-self.torque, 0.0, 0.0))


@dataclass(frozen=True, kw_only=True)
class SlideMount:
    """`bed` lies under the mount in the same x and y; `lug` stands on it, with z = 0 on the bed's top."""

    part: Weldment
    bed: Plate
    lug: Piece
    lug_weld: float
    axis_height: float
    top: float
    half_width: float
    take_up: float
    reach: float
    """How far the head of the jack screw stands towards +y."""
    trace: Trace

    def thickness(self, piece: str) -> float:
        plate = self.part.piece(piece).part
        assert isinstance(plate, Plate)
        return plate.thickness


def upright_thickness(drive: FlangeDrive) -> float:
    return tapped_thickness(drive.bolt, STEEL)


def slide_mount(drive: FlangeDrive, load: MountLoad, wheel_diameter: float, take_up: float) -> SlideMount:
    """An upright with two gussets on a slotted base."""
    sizes = _size_plates(drive, load, wheel_diameter, take_up)
    weld, jack = _size_weld(sizes, load), _size_thrust(sizes, load)
    lug_front = sizes.edge + EASING + jack.lug_weld.leg + jack.lug.thickness
    front, rear = lug_front + jack.lug_weld.leg + 3, -sizes.edge - sizes.take_up
    bed = Plate(
        name="Drive bed",
        material=STEEL,
        outline=sizes.outline(rear, front),
        thickness=sizes.bed,
        holes=(tapped("bolts", sizes.bolt, sizes.bolt_points(EASING - sizes.travel / 2)),),
    )
    return SlideMount(
        part=_bracket(drive, sizes, weld.leg, jack),
        bed=bed,
        lug=Piece("lug", jack.lug, _standing(sizes.middle, lug_front, 0)),
        lug_weld=jack.lug_weld.leg,
        axis_height=sizes.floor + sizes.rise,
        top=sizes.floor + sizes.rise + sizes.above,
        half_width=sizes.half,
        take_up=sizes.take_up,
        reach=lug_front + jack.length + 10,
        trace=Trace("Drive mount", (_flange_bolts(drive, load), *sizes.traces, weld.trace.under("weld"), *jack.traces)),
    )


@dataclass(frozen=True, kw_only=True)
class _Sizes:
    """The upright is twice `half` wide, and reaches `rise` below the axis and `above` it. The base reaches `edge`."""

    half: float
    rise: float
    above: float
    length: float
    edge: float
    travel: float
    floor: float
    upright: float
    gusset: float
    bed: float
    bolt: str
    bolt_x: tuple[float, float]
    bolt_y: float
    traces: tuple[Trace, ...]

    @property
    def take_up(self) -> float:
        return self.travel - EASING

    @property
    def middle(self) -> float:
        return sum(self.bolt_x) / 2

    @property
    def gusset_faces(self) -> tuple[float, float]:
        """The y of the inside and the outside of the gusset on the +y side."""
        return self.half - TOE - self.gusset, self.half - TOE

    def outline(self, rear: float, front: float) -> Contour:
        left = -self.upright - TOE
        return Contour.rectangle(
            self.length - left, front - rear, centre=((self.length + left) / 2, (front + rear) / 2)
        )

    def bolt_points(self, y: float) -> tuple[Point, ...]:
        return grid(2, 2, self.bolt_x[1] - self.bolt_x[0], 2 * self.bolt_y, (self.middle, y))


@dataclass(frozen=True)
class _Thrust:
    """The jack screw's lug, and the block that it bears on. `length` is how far the screw stands out of the lug."""

    lug: Plate
    lug_weld: FilletWeld
    block: Plate
    block_weld: FilletWeld
    length: float
    traces: tuple[Trace, ...]


def _size_plates(drive: FlangeDrive, load: MountLoad, wheel_diameter: float, take_up: float) -> _Sizes:
    radius, thinnest = drive.flange_diameter / 2, upright_thickness(drive)
    gusset = thickness_for(max(6, thinnest / 2.5))
    half, above = rounded_up(radius + 8 + gusset + TOE, 5), rounded_up(radius + 8, 5)
    rise = rounded_up(max(radius + 15, wheel_diameter / 2), 5)
    length, travel = rounded_up(max(drive.body_length, 2 * radius, 160), 10), rounded_up(take_up, 5) + EASING
    bolts, xs, y = _holding_bolts(load, rise, half, length, travel)
    lift, beside_spigot = 2 * bolts.loads.tension, rise + above - drive.spigot_diameter
    base = plate_in_bending("Base of the mount", lift * (y + travel / 2 - half), length, STEEL, _FACTOR, 10)
    threaded = tapped_thickness(bolts.size, STEEL)
    bed = plate_in_bending("Bed of the mount", lift * (xs[1] - xs[0]) / 2, 2 * y, STEEL, _FACTOR, threaded)
    moment = load.pull * load.overhang / 2
    upright = plate_in_bending("Upright of the mount", moment, beside_spigot, STEEL, _FACTOR, thinnest)
    return _Sizes(
        half=half,
        rise=rise,
        above=above,
        length=length,
        edge=rounded_up(y + travel / 2 + 0.75 * hardware(bolts.size).washer_diameter, 5),
        travel=travel,
        floor=base.thickness,
        upright=upright.thickness,
        gusset=gusset,
        bed=bed.thickness,
        bolt=bolts.size,
        bolt_x=xs,
        bolt_y=y,
        traces=(
            upright.trace.under("upright"),
            bolts.trace.under("bolts", "Bolts of the mount"),
            base.trace.under("base"),
            bed.trace.under("bed"),
        ),
    )


def _size_weld(sizes: _Sizes, load: MountLoad) -> FilletWeld:
    """Both sides of the upright and of each gusset, where they stand on the base."""
    half, run = sizes.half, sizes.length - _NOSE
    across = tuple(((x, -half), (x, half)) for x in (0.0, -sizes.upright))
    along = tuple(((0.0, way * y), (run, way * y)) for way in (-1, 1) for y in sizes.gusset_faces)
    centroid = (run**2 - half * sizes.upright) / (2 * (run + half))
    force, moment = load.about((centroid, 0, sizes.floor), sizes.floor + sizes.rise)
    group, thinner = WeldGroup("upright and gussets", across + along), min(sizes.gusset, sizes.floor)
    return fillet_weld(group, WeldLoad(*force, *moment), STEEL, thinner, title="Welds of the mount")


def _size_thrust(sizes: _Sizes, load: MountLoad) -> _Thrust:
    stroke = min(sizes.take_up, _LONGEST_STROKE) + EASING
    screw, column = size_jack(load.pull, stroke, STEEL)
    over_base = screw.diameter / 2 + 10
    over_bed = sizes.floor + over_base
    between_bolts = sizes.bolt_x[1] - sizes.bolt_x[0] - hardware(sizes.bolt).washer_diameter - 20
    outline = Contour.rectangle(min(3 * screw.diameter, between_bolts), 2 * over_base, centre=(0, over_base))
    block = _plate("Thrust block", outline, thickness_for(1.25 * screw.diameter))
    height = over_bed + 1.25 * screw.diameter
    outline = Contour.rectangle(rounded_up(4 * screw.diameter, 5), height, centre=(0, height / 2))
    hole = tapped("screw", screw.name, [(0, over_bed)])
    lug = _plate("Jack lug", outline, tapped_thickness(screw.name, STEEL), hole)
    block_weld = _post_weld(block, load.pull, over_base, sizes.floor, "Weld of the thrust block")
    lug_weld = _post_weld(lug, load.pull, over_bed, sizes.bed, "Weld of the jack lug")
    traces = (
        column.under("jack", "Jack screw"),
        block_weld.trace.under("block_weld"),
        lug_weld.trace.under("lug_weld"),
    )
    return _Thrust(lug, lug_weld, block, block_weld, stroke + 2 * screw.diameter, traces)


def _flange_bolts(drive: FlangeDrive, load: MountLoad) -> Trace:
    """In the flange's own frame: x across, y up, and z into the drive."""
    weight = load.mass * GRAVITY
    moment = (weight * load.length / 2, -load.pull * load.overhang, -load.torque)
    forces = bolt_forces(drive.hole_points, (load.pull, -weight, 0.0), moment, heel=drive.flange_diameter / 2)
    bolts = bolt_group(forces, size=drive.bolt, joint="bearing", factor=_FACTOR)
    return bolts.trace.under("flange_bolts", "Bolts of the drive's flange")


def _bracket(drive: FlangeDrive, sizes: _Sizes, leg: float, jack: _Thrust) -> Weldment:
    half, rise, above, floor = sizes.half, sizes.rise, sizes.above, sizes.floor
    slots = slotted("slots", sizes.bolt, sizes.bolt_points(0), sizes.travel, math.pi / 2)
    upright = _plate(
        "Upright",
        Contour.polygon([(-half, -rise), (half, -rise), (half, above), (-half, above)], (0, 0, 10, 10)),
        sizes.upright,
        bored("spigot", drive.spigot_diameter, "H8"),
        tapped("bolts", drive.bolt, [(-x, y) for x, y in drive.hole_points]),
    )
    run, tall = sizes.length - _NOSE, rise + above - _NOSE
    corners = [(10, 0), (run, 0), (run, _NOSE), (_NOSE, tall), (0, tall), (0, 10)]
    gusset, (inside, outside) = _plate("Gusset", Contour.polygon(corners), sizes.gusset), sizes.gusset_faces
    block_at = _standing(sizes.middle, sizes.edge - jack.block_weld.leg - 2, floor)
    welds = [
        Weld(("upright", "base"), (-sizes.upright, 0, floor), leg, both_sides=True),
        Weld(("block", "base"), block_at.origin, jack.block_weld.leg, all_round=True),
    ]
    for name, y in (("gusset 1", -outside), ("gusset 2", outside)):
        welds.append(Weld((name, "base"), (sizes.length / 2, y, floor), leg, both_sides=True))
        welds.append(Weld((name, "upright"), (0, y, floor + rise), leg, both_sides=True))
    return Weldment(
        name="Drive mount",
        material=STEEL,
        finish="Prime and paint",
        notes=("Check the spigot and its bolt holes against the drawing of the unit that is bought, before boring.",),
        pieces=(
            Piece("base", _plate("Base", sizes.outline(-sizes.edge, sizes.edge), floor, slots)),
            Piece("upright", upright, Place((-sizes.upright, 0, floor + rise), x=Y, z=X)),
            Piece("gusset 1", gusset, _standing(0, -inside, floor)),
            Piece("gusset 2", gusset, _standing(0, outside, floor)),
            Piece("block", jack.block, block_at),
        ),
        welds=tuple(welds),
        machined=(Machined("upright", "spigot.bore", note="square to the base; then drill and tap round it"),),
    )


def fit_slide_mount(assembly: Assembly, item: int, mount: SlideMount, frame: Placed) -> Placed:
    """Put the mount on a frame that has its `bed` and `lug`."""
    offset = (mount.take_up - EASING) / 2
    return assembly.attach(item, mount.part, "base.slots", frame["bed.bolts"], flip=True, slide=(0, offset))


def secure_slide_mount(assembly: Assembly, item: int, mount: SlideMount, placed: Placed, frame: Placed) -> None:
    """Its bolts and its jack screw. Takes the items from `item` to `item + 4`."""
    bolted_joint(assembly, item, [placed["base.slots"], frame["bed.bolts"]])
    stroke = min(mount.take_up, _LONGEST_STROKE)
    jack_screw(assembly, item + 3, frame["lug.screw"], placed["block.bottom"], travel=stroke)
    assembly.note("The jack screw carries the pull on the drive. Always leave it hard against its block.")
    if stroke < mount.take_up:
        assembly.note(
            phrase(
                "For more than {stroke:g} mm of take-up, put a packer under the tip of the jack screw.", stroke=stroke
            )
        )


def _plate(name: str, outline: Contour, thickness: float, *holes: Pattern) -> Plate:
    return Plate(name=name, material=STEEL, outline=outline, thickness=thickness, holes=holes)


def _standing(x: float, y: float, z: float) -> Place:
    """For a plate whose y is up and whose thickness runs from here towards -y."""
    return Place((x, y, z), z=(0.0, -1.0, 0.0))


def _post_weld(post: Plate, force: float, height: float, under: float, title: str) -> FilletWeld:
    group = WeldGroup.rectangle(post.size[0], post.thickness)
    load = WeldLoad(shear_y=force, moment_x=force * height)
    return fillet_weld(group, load, STEEL, min(post.thickness, under), title=title)


def _holding_bolts(
    load: MountLoad, rise: float, half: float, length: float, travel: float
) -> tuple[BoltGroup, tuple[float, float], float]:
    """Four bolts outside the gussets: their x, and their distance to each side.

    In their slots they cannot hold the pull, which is the jack's to carry. They are sized for its shear all the same,
    since they resist the mount's turning by their flanks.
    """
    for size in (each for each in threads() if each.diameter >= 12):
        washer = hardware(size.name).washer_diameter
        xs = (rounded_up(washer / 2 + 12, 5), length - rounded_up(0.75 * washer, 5))
        y = rounded_up(half + travel / 2 + washer / 2 + 4, 5)
        # The base's thickness is not known yet; no base is thicker than twice its bolts.
        force, moment = load.about((0, 0, 0), rise + 2 * size.diameter)
        points = grid(2, 2, xs[1] - xs[0], 2 * y, ((xs[0] + xs[1]) / 2, 0))
        forces = bolt_forces(points, force, moment, at=(0, 0, 0))
        bolts = bolt_group(forces, size=size.name, joint="bearing", factor=_FACTOR)
        if bolts.trace.ok:
            break
    return bolts, xs, y
