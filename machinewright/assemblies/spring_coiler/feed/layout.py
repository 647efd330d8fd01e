"""Puts the feed station together, as items 300 to 399."""

from __future__ import annotations

from collections.abc import Iterable

from machinewright.assemblies.assembly import Anchor, Assembly, Placed
from machinewright.assemblies.shared.bench import LEAST_GAP, stand_bench
from machinewright.assemblies.shared.bolted_joint import bolted_joint, jack_screw
from machinewright.assemblies.shared.chain_drive import lay_chain
from machinewright.assemblies.shared.guard import screw_on
from machinewright.assemblies.shared.hubs import mount_wheel
from machinewright.assemblies.shared.orient import attach_along, sink_set_screw
from machinewright.assemblies.shared.shaft import fit_key
from machinewright.assemblies.shared.sled import fit_sled
from machinewright.assemblies.spring_coiler.feed.rollers import FILLET, FLOAT, RollerShaft
from machinewright.assemblies.spring_coiler.feed.stand import LIFT
from machinewright.assemblies.spring_coiler.feed.station import Feed
from machinewright.assemblies.spring_coiler.wire_duty import FEED_SHARE
from machinewright.language.phrases import phrase
from machinewright.parts.place import Place, X, Y, Z, add, dot
from machinewright.parts.shaft_hardware import bearing_part
from machinewright.units import quantity_text

_SIDES = ("near", "far")
_BACK = (-1.0, 0.0, 0.0)


def assemble_feed(machine: Assembly, feed: Feed, previous: Placed | None = None, gap: float = LEAST_GAP) -> Placed:
    """Tie it to the `previous` bench, or stand it alone. Gives its own bench, at whose end the exit guide stops."""
    station, drive = machine.group(300, "Feed"), feed.rollers.drive
    bench = stand_bench(station, 301, feed.bench, previous, gap)
    stand = station.group(310, "Feed roller stand")
    cheeks = [
        attach_along(stand, 311, feed.stand.cheek, "feet", bench[f"top.{side}"], along=way)
        for side, way in zip(_SIDES, (X, _BACK), strict=True)
    ]
    for side, cheek in zip(_SIDES, cheeks, strict=True):
        bolted_joint(station, 307, [bench[f"top.{side}"], cheek["feet"]])
    lower = _lower_roller(stand, feed, cheeks)
    upper = _upper_roller(stand, feed, cheeks)
    _guides(stand, feed, cheeks)
    driven = mount_wheel(station, (330, 331), feed.rollers.sprocket, lower[0]["sprocket"], flip=True)
    sprocket_key = fit_key(station, 332, lower[0], "sprocket key")
    nip = bench.place.point((feed.nip_x, 0, feed.duty.height))
    stand.show_section(Place(nip, x=Y, z=X))
    stand.show_distance("Wire above the bench", add(nip, (0, 0, -drive.wire_height)), nip, Z)

    motor = fit_sled(station, 370, drive.sled, bench, feed.nip_x + drive.motor_x, drive.run.driver_keyway)
    driver = mount_wheel(station, (386, 387), drive.sprocket, motor["shaft"], offset=drive.teeth - drive.wall)
    lay_chain(station, 388, drive.run, driver, driven)
    hood = station.attach(390, feed.guard.part, "wrap.first bolts", bench["top.guard first"], flip=True)
    for end in ("first", "last"):
        screw_on(station, 391, hood[f"wrap.{end} bolts"], bench[f"top.guard {end}"])
    station.show_distance("Wire height", (nip[0], 0, 0), nip, Z)
    station.show_section(Place(add(nip, (0, drive.chain_y - drive.chain.chain.width / 2 - 2, 0)), x=X, z=(0, -1, 0)))

    turn = 2 * feed.duty.cut_length / feed.rollers.sizes.diameter
    _turns(station, [*lower, driven, 331, sprocket_key], lower[0]["roller"], turn)
    _turns(station, upper, upper[0]["roller"], -turn)
    return bench


def _turns(station: Assembly, parts: Iterable[Placed | int], about: Anchor, angle: float) -> None:
    """By `angle` about +y while the feed runs."""
    way = dot(about.port.place.z, Y)
    station.turns(parts, about, lambda t: way * angle * min(1.0, t / FEED_SHARE))


def _on_shaft(stand: Assembly, feed: Feed, shaft: Placed, sized: RollerShaft, spacer_item: int) -> list[Placed]:
    """Gives the shaft, and then all that turns with it."""
    roller = stand.attach(320, feed.rollers.roller, "bore", shaft["roller"])
    stand.join(roller["start"], shaft["collar.end"])
    spacer = stand.attach(spacer_item, sized.spacer, "bore", shaft["far journal"], offset=FILLET)
    stand.join(spacer["start"], roller["end"])
    return [shaft, roller, fit_key(stand, 321, shaft, "roller key"), spacer]


def _lower_roller(stand: Assembly, feed: Feed, cheeks: list[Placed]) -> list[Placed]:
    sized, unit = feed.rollers.lower, bearing_part(feed.rollers.sizes.unit)
    near, far = (stand.attach(324, unit, "base", cheek["bearing"]) for cheek in cheeks)
    for bearing, cheek in zip((near, far), cheeks, strict=True):
        bolted_joint(stand, 325, [bearing["feet"], cheek["bearing"]])
    keyway = feed.rollers.drive.run.driven_keyway
    shaft = attach_along(stand, 322, sized.part, "near journal", near["bore"], along=keyway, flip=True)
    turning = _on_shaft(stand, feed, shaft, sized, 323)
    stand.join(shaft["far journal"], far["bore"])
    stand.join(turning[-1]["end"], far["start"])
    stand.note("Pass the lower shaft in from the chain's side, through the roller and the spacer.")
    stand.note("Bring the lower groove into line with the guides, and lock the bearings' set screws.")
    return turning


def _upper_roller(stand: Assembly, feed: Feed, cheeks: list[Placed]) -> list[Placed]:
    parts, sized = feed.stand, feed.rollers.upper
    slides, bearings = [], []
    for cheek in cheeks:
        slide = attach_along(stand, 340, parts.slide, "guides", cheek["slots"].other_side(), own=Z, along=Z, flip=True)
        bolted_joint(stand, 341, [cheek["slots"], slide["guides"]], share_of_yield=0.5)
        ball = bearing_part(feed.rollers.sizes.ball)
        bearings.append(stand.attach(343, ball, "outside", slide["bearing.bore"], offset=FLOAT))
        slides.append(slide)
    shaft = attach_along(stand, 344, sized.part, "near journal", bearings[0]["bore"], along=Z)
    turning = _on_shaft(stand, feed, shaft, sized, 345)
    stand.join(shaft["far journal"], bearings[1]["bore"])
    stand.join(turning[-1]["end"], bearings[1]["end"])
    yoke = attach_along(stand, 346, parts.yoke, "near", slides[0]["yoke"], flip=True)
    crown = attach_along(stand, 312, parts.crown, "near", cheeks[0]["crown"], flip=True)
    for side, slide, cheek in zip(_SIDES, slides, cheeks, strict=True):
        bolted_joint(stand, 347, [yoke[side], slide["yoke"]])
        bolted_joint(stand, 313, [crown[side], cheek["crown"]])
    jack_screw(stand, 350, crown["screw"], yoke["top"], travel=LIFT)
    stand.note("Build the upper roller into its sliding plates and yoke, and lower it in before the crown goes on.")
    stand.note(
        phrase(
            "To set the nip, slacken the bolts in the slots (item 341), lay the wire in the grooves, and "
            "tighten the greased pressure screw (item 350) to {screw_torque}. Then tighten the bolts.",
            screw_torque=quantity_text(feed.screw_torque, "N*m", 2),
        )
    )
    return turning


def _guides(stand: Assembly, feed: Feed, cheeks: list[Placed]) -> None:
    """At each end a bar, its tube and a cover. The far cheek is turned round, so its left is the near one's right."""
    parts, half = feed.stand, feed.rollers.sizes.half_length
    tubes = (parts.guide("Inlet guide", half + 20), parts.guide("Exit guide", feed.bench.plan.length - feed.nip_x))
    for k, (tube, faces) in enumerate(zip(tubes, (("left", "right"), ("right", "left")), strict=True)):
        bar = attach_along(stand, 355, parts.bar, "near", cheeks[0][f"{faces[0]} bar"].other_side(), own=Z, along=Z)
        # The bore runs towards -x, from the bar's right face.
        offset = half - parts.nose - tube.length if k else parts.bar.length - half + parts.nose
        stand.attach(358 + k, tube, "outside", bar["guide.bore"], offset=offset)
        sink_set_screw(stand, 360, bar["screw"], (parts.bar.height - tube.diameter) / 2)
        patterns = _SIDES if k else _SIDES[::-1]
        cover = attach_along(
            stand, 361, parts.cover, patterns[0], cheeks[0][f"{faces[0]} cover"], own=Y, along=Z, flip=True
        )
        for side, pattern, face, cheek in zip(_SIDES, patterns, faces, cheeks, strict=True):
            bolted_joint(stand, 356, [cheek[f"{face} bar"], bar[side]])
            screw_on(stand, 362, cover[pattern], cheek[f"{face} cover"])
    stand.note(
        phrase(
            "Set the end of each guide tube {nose:g} mm from the nip. Never run without both nip covers.",
            nose=parts.nose,
        )
    )
