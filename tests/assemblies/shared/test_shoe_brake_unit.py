"""The shoe brake in a machine that is not the reel stand."""

from pytest import approx

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.shared.shoe_brake import BrakeDuty, BrakeTable, size_shoe_brake
from machinewright.assemblies.shared.shoe_brake_mount import Portal, fit_shoe_brake
from machinewright.assemblies.shared.tube_frame import FloorFoot, size_tube_frame
from machinewright.calc.frame.model import Bar
from machinewright.units import BAR, NM


def test_a_frame_of_one_s_own_holds_the_torque_and_centres_the_shoes():
    brake = size_shoe_brake(BrakeDuty(torque=1000 * NM, speed=2.0, pressure=100 * BAR), BrakeTable())
    portal = Portal(brake, 0.0, brake.least_height)

    def layout(width):
        low = -width / 2
        for k, y in enumerate((-500, 500), 1):
            yield Bar(f"end {k}", (-300, y, low), (300, y, low))
            yield from (FloorFoot((x, y, -width)) for x in (-200, 200))
        yield Bar("rail", (0, -500, low), (0, 500, low))
        yield from portal.fittings("rail", width, {"braking": 1.0})

    frame = size_tube_frame(layout)
    about_axis = 0.0
    for (_, y, z), cases in zip(frame.feet, frame.welded.reactions.values(), strict=True):
        force, moment = cases["braking"]
        about_axis += moment[0] + y * force[2] - (z - portal.height) * force[1]
    assert about_axis == approx(-1000 * NM, rel=1e-4)

    machine = Assembly()
    fit_shoe_brake(machine, 11, brake, machine.ground(1, frame.part), lambda t: t)
    linings = [each.place.origin for each in machine.parts if each.item == 13]
    assert linings == [approx((0, 0, portal.height), abs=1e-6)] * 2
