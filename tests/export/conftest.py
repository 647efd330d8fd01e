"""A small machine with everything that a package can hold: a sub-assembly, repeated parts and a listed item."""

import pytest

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.results import Design, Results
from machinewright.assemblies.shared.bolted_joint import bolted_joint
from machinewright.calc.trace import Curve, Diagram, Worksheet
from machinewright.parts.contour import Contour
from machinewright.parts.holes import clearance, grid
from machinewright.parts.plate import Plate
from machinewright.spec.common import Spec
from machinewright.spec.load import Source
from machinewright.standards.materials import material


def _plate(name, length, width, thickness, *patterns):
    outline = Contour.rectangle(length, width)
    return Plate(name=name, material=material("ASTM A36"), outline=outline, thickness=thickness, holes=patterns)


def _clamp(name="Test clamp", force=2000.0, strap="Strap"):
    near, far = clearance("near", "M10", [(-50, 0)]), clearance("far", "M10", grid(1, 2, 0, 30, (50, 0)))
    machine = Assembly()
    base = machine.ground(1, _plate("Base", 200, 120, 12, near, far))
    jaw = machine.group(100, "Jaw")
    top = jaw.attach(101, _plate(strap, 140, 60, 8, near, far), "bottom", base["top"])
    bolted_joint(jaw, 110, [top["near"], base["near"]])
    bolted_joint(jaw, 120, [top["far"], base["far"]])
    machine.list_item(2, "Hose", "Hose 1/2 in × 2 m", 2)

    work = Worksheet("Strap in bending", source="Beam theory")
    work.given("Force", "F", force, "kN")
    work.given("Span", "L", 100, "mm")
    work.assume("Section modulus", "Z", 640, "mm^3", "Holes are neglected")
    stress = work.step("Bending stress", "sigma_b = F * L / (4 * Z)", "MPa")
    work.check("stress", "Bending stress", stress, 250, "MPa", "Use a thicker strap")
    work.table("Stations", [("Name", ""), ("At", "mm")], [("middle", 50.0)])
    moment = Curve("Moment", (0, 50, 100), (0, force * 25, 0))
    work.add(Diagram("Bending moment", ("Position", "mm"), ("Moment", "N*m"), (moment,), ((50, "load"),)))
    results = Results()
    results.add("strap", work.trace())
    results.value("strap.stress", stress, "MPa")
    results.choice("strap.material", "ASTM A36")
    spec, product = Spec(kind="clamp", name=name), machine.finish(name, "TC")
    return Design(spec, name, results.values, results.choices, tuple(results.calculations), product)


@pytest.fixture(scope="session")
def clamp():
    """Makes the design. Its strap fails above 6400 N."""
    return _clamp


@pytest.fixture(scope="session")
def source():
    return Source("clamp.toml", 'kind = "clamp"\n')
