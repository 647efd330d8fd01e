import math

import pytest

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.shared.chain_drive import ChainRun, driven_sprocket, driver_sprocket, lay_chain
from machinewright.assemblies.shared.hubs import mount_wheel
from machinewright.assemblies.shared.orient import turn_towards
from machinewright.calc.chain import ChainDuty, check_chain_drive
from machinewright.errors import BuildError
from machinewright.parts.envelope import Envelope, cylinder
from machinewright.parts.place import Place, Y, scale
from machinewright.parts.ports import Bore, Seat
from machinewright.standards.chains import roller_chain
from machinewright.units import KW, RPM
from tests.solids import faults_in

DUTY = ChainDuty(power=0.1 * KW, driver_speed=30 * RPM, driven_speed=17 * RPM, centre_distance=200)
LINE = (math.cos(0.4), 0.0, math.sin(0.4))


def envelope(name, **ports):
    body = cylinder(25, 0, 60)
    return Envelope(name=name, designation=name, bodies=(body,), named_ports=tuple(ports.items()), unit_mass=1)


def machine(axis=Y, flip=False, out_of_plane=0.0, further=0.0, out_of_phase=0.0):
    drive = check_chain_drive(DUTY, roller_chain("50-2"), 13, 23)
    run = ChainRun(LINE, axis, drive)
    far = scale(LINE, drive.centres.mounted + further)
    frame = envelope("Frame", near=Bore(Place(z=Y), 25, 60), far=Bore(Place(far, z=Y), 25, 60))
    shaft = envelope("Shaft", seat=Seat(Place(), 25, 60, 8))
    assembly = Assembly()
    base = assembly.ground(1, frame, Place((5, 6, 7)))
    near = assembly.attach(2, shaft, "seat", base["near"], turn=turn_towards(base["near"], run.driver_keyway))
    turn = turn_towards(base["far"], run.driven_keyway) + out_of_phase
    far = assembly.attach(2, shaft, "seat", base["far"], turn=turn)
    small, large = driver_sprocket(drive, 25, 45), driven_sprocket(drive, 25, 45)
    driver = mount_wheel(assembly, (3, 4), small, near["seat"], flip=flip)
    offset = out_of_plane + (45 - large.form.width if flip else 0)
    driven = mount_wheel(assembly, (5, 6), large, far["seat"], offset=offset)
    return assembly, run, lay_chain(assembly, 7, run, driver, driven), driver, driven


@pytest.mark.parametrize(("axis", "flip"), [(Y, False), (Y, True), ((0.0, -1.0, 0.0), False)])
def test_rollers_sit_in_the_gaps_of_both_sprockets(axis, flip):
    _, _, chain, *sprockets = machine(axis, flip)
    for sprocket in sprockets:
        teeth, radius = sprocket.part.teeth, sprocket.part.form.pitch_diameter / 2
        rollers = [sprocket.place.local(chain.place.point((x, y, 0))) for x, y in chain.part.rollers]
        seated = [(x, y, z) for x, y, z in rollers if math.hypot(x, y) < radius + 1e-6]
        assert len(seated) >= teeth / 3
        for x, y, z in seated:
            assert math.hypot(x, y) == pytest.approx(radius)
            assert math.atan2(y, x) / (math.tau / teeth) % 1 == pytest.approx(0.5)
            assert z == pytest.approx(sprocket.part.form.width / 2)


def test_no_link_cuts_into_a_sprocket():
    product = machine(flip=True)[0].finish("Drive", "T")
    assert [fault for fault in faults_in(product) if "chain" in fault and "Frame" not in fault] == []


def test_the_driver_pulls_on_the_tight_strand():
    _, run, chain, *_ = machine()
    _, y = chain.part.rollers[0]
    assert y > 0
    first, last = (chain.place.point((*chain.part.rollers[k], 0)) for k in (-1, -3))
    along = [(a - b) / (2 * 15.875) for a, b in zip(first, last, strict=True)]
    assert along == pytest.approx(run.pull_on_driven, abs=0.01)


@pytest.mark.parametrize(
    ("fault", "message"),
    [({"out_of_plane": 1}, "out of one plane"), ({"further": 1}, "apart"), ({"out_of_phase": 0.05}, "2.86°")],
)
def test_a_sprocket_out_of_place_is_refused(fault, message):
    with pytest.raises(BuildError, match=message):
        machine(**fault)
