"""The public elements and sub-assemblies, used as the manual describes them."""

import math
from operator import attrgetter

import pytest

from machinewright.api import assemblies as asm
from machinewright.api import elements, parts
from machinewright.calc.roller import RollerLoads, size_roller_plates
from machinewright.errors import GeometryError
from machinewright.units import GRAVITY, HOUR, KW, NM, RPM


def test_a_line_shaft_on_a_table_passes_its_loads_to_the_floor():
    hubs = [
        asm.Carried(name="rotor", start=170, length=60, force=(0, 0, -2000), torque=-80 * NM),
        asm.Carried(name="pulley", start=660, length=50, force=(0, 900, 0), torque=80 * NM),
    ]
    shaft = asm.size_line_shaft(span=600, height=700, speed=300 * RPM, carries=hubs)

    def table(tube):
        top = shaft.pad_level - tube / 2
        for k, x in enumerate((0, 600)):
            yield asm.Bar(f"cap {k}", (x, -250, top), (x, 250, top))
            for y in (-180, 180):
                yield from (asm.Bar(f"leg {x} {y}", (x, y, 0), (x, y, top)), asm.FloorFoot((x, y, 0)))
        for y in (-180, 180):
            yield asm.Bar(f"tie {y}", (0, y, 200), (600, y, 200))
        yield from shaft.fittings(tube)

    frame = asm.size_tube_frame(table)
    assert shaft.trace.ok and frame.welded.trace.ok
    # Moments about the first bearing: the pulley pulls 685 mm out, on a span of 600.
    assert shaft.result.reactions(1)[0].force_y == pytest.approx(-900 * 685 / 600)
    held = [sum(each["Starting"].force[axis] for each in frame.welded.reactions.values()) for axis in (1, 2)]
    assert held[0] == pytest.approx(-2 * 900)
    assert held[1] == pytest.approx(2 * 2000 + (shaft.part.mass + frame.part.mass) * GRAVITY, rel=0.02)

    machine = asm.Assembly()
    mounted = asm.mount_line_shaft(machine, 200, shaft, asm.stand_frame(machine, 1, frame))
    belts = elements.size_belt_drive(elements.BeltDuty(power=2.5 * KW, driver_speed=900 * RPM, driven_speed=300 * RPM))
    pulley = parts.driven_pulley(belts, shaft.bore("pulley"))
    assert asm.fit_wheel(mounted.group, 230, pulley, mounted.seat("pulley")).place.origin == pytest.approx(
        (660, 0, 700)
    )
    assert attrgetter("count", "driven_speed", "centres.centres", "tension.first_fitting.shaft_load")(belts)


def test_a_hub_in_a_bearings_place_is_refused():
    with pytest.raises(GeometryError, match="rotor runs into"):
        hubs = [asm.Carried(name="rotor", start=10, length=60)]
        asm.size_line_shaft(span=600, height=0, speed=10, carries=hubs, given=asm.ShaftTable(bearing="UCP205"))


def test_an_end_disc_is_the_thinnest_that_carries_the_moment_as_a_couple_round_its_hub():
    # A moment M on a ring of radius b is a line moment of peak M / (pi b), half of it radial: 6 m / t² in the plate.
    needed = math.sqrt(6 * 500e3 / (2 * math.pi * 50) / (0.737 * 71 / 2))
    assert 15 < needed < 20
    assert size_roller_plates(300, 600, 100, RollerLoads(pull=0, moment=500e3, torque=0)).disc == 20


def test_results_have_the_attributes_that_the_manual_gives():
    steel, power = elements.material("ASTM A36"), {"power": KW, "driver_speed": 200 * RPM, "driven_speed": 100 * RPM}
    life, weld = elements.BearingDuty(speed=10, life=HOUR), elements.WeldGroup.circle(50)
    spring = elements.size_compression(elements.CompressionDuty(max_force=100, min_force=40, stroke=10))
    frame = " ".join(f"frame.{each}" for each in ("axis_height", "across", "along", "setback", "bolt", "shaft_length"))
    for result, names in (
        (steel, "name tensile_strength yield_strength elastic_modulus shear_modulus density"),
        (elements.section("tube 60x40x3"), "name depth width wall area inertia_x inertia_y"),
        (elements.bearing("6206"), "designation bore width dynamic_rating static_rating"),
        (elements.key_for(30), "width height"),
        (elements.check_bearing(elements.bearing("6206"), [elements.BearingLoad(900)], life), "rating_life trace.ok"),
        (elements.size_key(30, elements.KeyDuty(torque=NM, safety_factor=2, shaft=steel)), "size length trace"),
        (elements.bolt_group(elements.bolt_forces([(0, 0)], (0, 0, 900))), "size torque trace.utilisation"),
        (elements.fillet_weld(weld, elements.WeldLoad(pull=900), steel, 6), "leg trace"),
        (elements.plate_in_bending("Foot", NM, 50, steel, 2), "thickness trace"),
        (elements.round_column(900, 300, 250, 200e3, factor=2), "diameter trace"),
        (elements.power_screw(900, 14, 4, 0.15), "raising_torque lowering_torque efficiency self_locking trace"),
        (
            elements.size_chain_drive(elements.ChainDuty(**power)),
            "driver_teeth driven_teeth driven_speed shaft_load centres.mounted trace",
        ),
        (elements.size_motor(elements.MotorDuty(power=KW, poles=4, mains=50)), f"power speed torque trace {frame}"),
        (parts.compression_spring("Spring", spring), "at name mass ports"),
    ):
        assert all(attrgetter(*names.split())(result)), names
