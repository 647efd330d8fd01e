"""One set of diameters, made into a part and checked."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from machinewright.assemblies.shaft import seats
from machinewright.assemblies.shaft.layout import Layout
from machinewright.assemblies.shared.shaft import analyse_shaft, bearing_loads, check_keyseat, ring_groove, ring_span
from machinewright.calc.bearings import BearingDuty, BearingResult, check_bearing
from machinewright.calc.keys import KeyDuty
from machinewright.calc.notches import SHARPEST_FILLET
from machinewright.calc.rings import check_ring
from machinewright.calc.shaft import RIGID_BEARING_SLOPE, SELF_ALIGNING_SLOPE, ShaftDuty, ShaftResult
from machinewright.calc.trace import Trace, Worksheet
from machinewright.errors import RangeError
from machinewright.language.phrases import phrase
from machinewright.parts.shaft_hardware import corner_radius
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_checks import TOUCH
from machinewright.parts.turned_features import BoreStep, Keyseat, Section, core_diameter
from machinewright.standards.bearings import Bearing, HousedBearing
from machinewright.standards.materials import material
from machinewright.standards.rings import ring_for
from machinewright.units import GRAVITY

_RADII = (0.1, 0.2, 0.3, 0.5, 0.6, 1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0)
_DOWN = {"-z": (0.0, -1.0), "+z": (0.0, 1.0), "-y": (-1.0, 0.0), "+y": (1.0, 0.0), "none": (0.0, 0.0)}
_NEGLIGIBLE_WEIGHT = 0.01


@dataclass(frozen=True)
class Fitting:
    """The calculation of something that sits on one section, under the id of its table in the spec."""

    id: str
    section: int
    trace: Trace


@dataclass(frozen=True)
class Trial:
    """`keyseats` are by load; loads at one place share a seat."""

    part: Turned
    shaft: ShaftResult
    seats: tuple[seats.BearingSeat, ...]
    bearings: dict[str, BearingResult[Bearing]]
    keyseats: dict[str, Keyseat]
    fittings: tuple[Fitting, ...]
    assembly: Trace


def try_diameters(layout: Layout, diameters: Sequence[float]) -> Trial:
    spec = layout.spec
    bare = _bare_part(layout, diameters)
    supports = tuple(seats.bearing_seat(layout, bare, name) for name in spec.supports)
    by_place: dict[float, Keyseat] = {}
    for name in sorted(layout.keyed, key=layout.peak_torque, reverse=True):
        if (at := layout.keyed[name].at) not in by_place:
            by_place[at] = seats.keyseat(layout, bare, name, _key_duty(layout, name), [seat.span for seat in supports])
    keyseats = {name: by_place[load.at] for name, load in layout.keyed.items()}
    part = replace(bare, keyseats=tuple(sorted(by_place.values(), key=lambda seat: seat.start)))
    torque_at = {name: min(max(layout.keyed[name].at, seat.start), seat.end) for name, seat in keyseats.items()}
    shaft = analyse_shaft(part, layout.supports, layout.cases(torque_at), _shaft_duty(layout, part, supports))

    chosen = {seat.name: _bearing(layout, seat, shaft, k) for k, seat in enumerate(supports) if seat.candidates}
    fittings = [
        Fitting(f"supports.{name}", layout.section_of(spec.supports[name].at), _titled(found.trace, name))
        for name, found in chosen.items()
    ]
    for name, seat in keyseats.items():
        key = check_keyseat(part, seat.name, _key_duty(layout, name))
        fittings.append(
            Fitting(f"loads.{name}.key", layout.section_of(layout.keyed[name].at), _titled(key.trace, name))
        )
    fittings += _rings(layout, part, shaft, [(seat, chosen[seat.name].bearing) for seat in supports if seat.candidates])
    return Trial(part, shaft, supports, chosen, keyseats, tuple(fittings), _assembly(layout, part, supports))


def _titled(trace: Trace, name: str) -> Trace:
    return trace.under("", phrase("{title} ({name})", title=trace.title, name=name))


def _bare_part(layout: Layout, diameters: Sequence[float]) -> Turned:
    """All but the keyseats."""
    spec = layout.spec
    grooves = []
    for name, groove in spec.grooves.items():
        diameter = diameters[layout.section_of(groove.at)]
        grooves.append(
            ring_groove(
                phrase("groove {name}", name=name), diameter, groove.at - ring_for(diameter).groove_width / 2, 1
            )
        )
    thinnest = min(diameters[0], diameters[-1]) - (spec.shaft.bore or 0)
    chamfer = 0.5 if thinnest < 16 else 1.0 if thinnest < 50 else 2.0
    return Turned(
        name="Shaft",
        material=material(spec.shaft.material),
        sections=tuple(_section(layout, diameters, index) for index in range(len(diameters))),
        bores=(BoreStep("bore", spec.shaft.bore, 0.0, layout.stations[-1]),) if spec.shaft.bore else (),
        grooves=tuple(grooves),
        chamfer=chamfer if spec.shaft.chamfer is None else spec.shaft.chamfer,
        centre_holes=not spec.shaft.bore,
        finish="Ground all over" if spec.shaft.surface == "ground" else "",
    )


def _section(layout: Layout, diameters: Sequence[float], index: int) -> Section:
    table, diameter = layout.spec.sections[index], diameters[index]
    supports = layout.supports_on(index)
    bearings = [each for name in supports for each in seats.bearings_for(name, layout.spec.supports[name])]
    if supports:
        function = Function.INSERT_BEARING if bearings and isinstance(bearings[0], HousedBearing) else Function.BEARING
    else:
        function = Function.HUB if layout.hubs_on(index) else Function.FREE
    # A fillet under a ring or a hub must clear its corner; elsewhere it may be generous.
    corners = [corner_radius(each) for each in bearings if each.bore == diameter]
    largest = min(corners) if corners else diameter / (25 if layout.is_seat(index) or table.thread else 10)
    rises = [(other - diameter) / 2 for other in diameters[max(index - 1, 0) : index + 2] if other > diameter + TOUCH]
    sharpest = SHARPEST_FILLET * max(rises, default=0.0)
    if not corners:
        largest = max(largest, next(radius for radius in _RADII if radius >= sharpest))
    largest = min(largest, table.length / 4, *rises)
    fillet = table.fillet or max((radius for radius in _RADII if radius <= largest + TOUCH), default=largest)
    if fillet < sharpest and not table.thread:
        problem = f"R{fillet:g} under a shoulder {max(rises):g} mm high is too sharp for its stress to be known"
        mend = f"Give at least R{sharpest + 0.05:.1f}, or lower the shoulder"
        raise RangeError(problem, mend, f"sections.{index + 1}.fillet")
    return Section(
        phrase("section {index}", index=index + 1),
        diameter,
        table.length,
        function,
        fillet if rises else 0.0,
        table.fit or "",
        table.thread or "",
        table.thread_length or 0.0,
    )


def _key_duty(layout: Layout, name: str) -> KeyDuty:
    spec, load = layout.spec, layout.keyed[name]
    sharing = [other for other, each in layout.keyed.items() if each.at == load.at]
    return KeyDuty(
        torque=layout.peak_torque(*sharing),
        safety_factor=spec.duty.safety_factor,
        shaft=material(spec.shaft.material),
        hub=material(load.hub_material) if load.hub_material else None,
        key=material(spec.shaft.key_material),
    )


def _shaft_duty(layout: Layout, part: Turned, supports: Sequence[seats.BearingSeat]) -> ShaftDuty:
    spec = layout.spec
    weight = GRAVITY * (part.mass + sum(load.mass or 0.0 for load in spec.loads.values()))
    down = spec.duty.gravity or ("none" if weight < _NEGLIGIBLE_WEIGHT * layout.lightest_case() else "-z")
    aligning = (any(isinstance(each, HousedBearing) for each in seat.candidates) for seat in supports)
    first, second = (spec.limits.slope or (SELF_ALIGNING_SLOPE if free else RIGID_BEARING_SLOPE) for free in aligning)
    return ShaftDuty(
        speed=spec.duty.speed,
        safety_factor=spec.duty.safety_factor,
        criterion=spec.duty.criterion,
        torque_cycle=spec.duty.torque,
        reliability=spec.duty.reliability,
        surface=spec.shaft.surface,
        keyseat_method=spec.shaft.keyseat_method,
        gravity=_DOWN[down],
        deflection_limit=spec.limits.deflection,
        slope_limits=(first, second),
        twist_limit=spec.limits.twist,
        critical_speed_factor=spec.limits.critical_speed_factor,
        support_names=(supports[0].name, supports[1].name),
        locating=int(spec.supports[supports[1].name].locating),
    )


def _bearing(layout: Layout, seat: seats.BearingSeat, shaft: ShaftResult, support: int) -> BearingResult[Bearing]:
    """The lightest that passes, or else the heaviest that fits."""
    given = layout.spec.duty
    duty = BearingDuty(
        speed=given.speed, life=given.life, reliability=given.reliability, application_factor=given.application_factor
    )
    loads = bearing_loads(shaft, support)
    for candidate in seat.candidates[:-1]:
        try:
            if (result := check_bearing(candidate, loads, duty)).trace.ok:
                return result
        except RangeError:
            continue
    try:
        return check_bearing(seat.candidates[-1], loads, duty)
    except RangeError as error:
        raise RangeError(error.problem, error.mend, f"supports.{seat.name}") from None


def _rings(
    layout: Layout, part: Turned, shaft: ShaftResult, bearings: Sequence[tuple[seats.BearingSeat, Bearing]]
) -> Iterator[Fitting]:
    thrust = max(abs(sum(load.force_x for load in case.loads)) for case in shaft.cases)
    for (name, table), groove in zip(layout.spec.grooves.items(), part.grooves, strict=True):
        index = layout.section_of(table.at)
        diameter = part.sections[index].diameter
        start, end = part.stations[index : index + 2]
        margins = [groove.start - start] * (index == 0 or part.sections[index - 1].diameter < diameter)
        margins += [end - groove.end] * (end == part.length or part.sections[index + 1].diameter < diameter)
        corners = [
            corner_radius(bearing)
            for seat, bearing in bearings
            if any(abs(face - table.at) < groove.width for face in ring_span(bearing, seat.at, seat.flip))
        ]
        ring = check_ring(
            ring_for(diameter),
            table.thrust or thrust,
            part.material,
            layout.spec.duty.safety_factor,
            min(margins, default=None),
            max(corners, default=0.0),
        )
        yield Fitting(f"grooves.{name}", index, _titled(ring.trace, name))


def _assembly(layout: Layout, part: Turned, supports: Sequence[seats.BearingSeat]) -> Trace:
    work = Worksheet("Assembly")
    work.note("Each bearing, hub and nut must reach its seat from one end of the shaft.")
    diameters = [section.diameter for section in part.sections]
    for index, section in enumerate(part.sections):
        passed = min(max(diameters[:index], default=0.0), max(diameters[index + 1 :], default=0.0))
        if passed and (layout.is_seat(index) or section.thread):
            bore = section.diameter if layout.is_seat(index) else core_diameter(section.thread)
            label, mend = (
                phrase("Way to section {index}", index=index + 1),
                "Enlarge this section, or slim those on one side of it",
            )
            work.check(f"sections.{index + 1}.assembly", label, passed, bore, "mm", mend)
    for seat in supports:
        if not seat.candidates:
            work.note(
                phrase("Support {seat} has no bearing from the tables, so no life is checked there.", seat=seat.name)
            )
    for name, load in layout.spec.loads.items():
        if load.torque and name not in layout.keyed:
            work.note(
                phrase(
                    "Load {name} has no key. Neither its joint nor the notch of a press fit or weld is checked.",
                    name=name,
                )
            )
    return work.trace()
