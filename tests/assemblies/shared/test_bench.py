import pytest

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.shared.bench import BenchLoad, BenchPlan, size_bench, stand_bench, weight_at
from machinewright.errors import GeometryError
from machinewright.parts.holes import clearance, tapped
from machinewright.units import GRAVITY, KG
from tests.solids import faults_in


def bench(**changes):
    plan = {"name": "Bench", "length": 400.0, "sides": (-150.0, 250.0), "height": 900.0}
    return size_bench(BenchPlan(**plan | changes))


def test_a_light_load_gets_the_least_members():
    light = bench(loads=(weight_at((200, 0, 1000), 5 * KG),))
    assert [each.name for each in light.frame.sections.values()] == ["Tube 50 × 50 × 4", "Angle 50 × 50 × 4"]
    assert light.top.thickness == 4
    assert light.trace.ok


def test_the_floor_balances_the_loads():
    loaded = bench(loads=(BenchLoad((300, 100, 1100), (-1000, 400, -2000), (0, 0, 50e3)),))
    held = {name: cases["working"].force for name, cases in loaded.frame.reactions.items()}
    inset = 5 + loaded.frame.sections["legs"].width / 2
    weight = loaded.part.mass * GRAVITY
    assert [sum(each[k] for each in held.values()) for k in range(2)] == pytest.approx([1000, -400])
    # The beam model weighs its members between centres, which is a little more than the cut lengths.
    assert sum(each[2] for each in held.values()) == pytest.approx(2000 + weight, abs=0.1 * weight)
    lean = held["foot 1"][2] + held["foot 4"][2] - held["foot 2"][2] - held["foot 3"][2]
    assert lean * (200 - inset) == pytest.approx(1000 * (1100 - loaded.foot.thickness) - 2000 * 100, rel=1e-3)


def test_heavy_loads_and_threads_thicken_it():
    heavy = bench(loads=(BenchLoad((200, 0, 1100), (-6000, 0, 0), footprint=200),))
    assert heavy.trace.ok
    assert heavy.frame.sections["legs"].width > 50
    # 3 F / t² with F = 6000 × 200 / 200 is at most 125 MPa from 12 mm up.
    assert heavy.top.thickness == 12
    assert bench(holes=(tapped("a", "M10", [(200, 0)]),)).top.thickness >= 10


def test_a_hole_over_a_rail_is_refused():
    with pytest.raises(GeometryError, match="lies over a rail"):
        bench(holes=(clearance("a", "M10", [(40, 0)]),))


def test_two_unlike_benches_are_tied_in_line():
    machine = Assembly()
    first = stand_bench(machine, 1, bench(), None)
    second = stand_bench(machine, 11, bench(sides=(-300.0, 150.0), height=700.0), first, gap=80)
    assert second.place.origin == pytest.approx((480, 0, 0))
    product = machine.finish("Row", "R")
    assert faults_in(product) == []
