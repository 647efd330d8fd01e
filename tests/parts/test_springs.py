"""Springs measured on their solids."""

import math

import cadquery as cq
import numpy as np
import pytest
from pytest import approx

from machinewright.assemblies.assembly import Assembly
from machinewright.calc.springs.coil import Coil
from machinewright.calc.springs.compression import CompressionShape
from machinewright.calc.springs.extension import ExtensionShape
from machinewright.calc.springs.torsion import TorsionShape
from machinewright.errors import GeometryError
from machinewright.export.fit_check import FitCheck
from machinewright.export.interference import fit_faults
from machinewright.parts.contour import Contour
from machinewright.parts.place import Place, X, Y
from machinewright.parts.plate import Plate
from machinewright.parts.product import Instance
from machinewright.parts.solids import hull_of, solid_of
from machinewright.parts.spring import CompressionSpring, ExtensionSpring, TorsionSpring
from machinewright.standards.materials import material
from machinewright.standards.spring_wire import WireStock

WIRE = WireStock().of(3)
COIL = Coil(WIRE, 27)
COMMON = {"name": "Spring", "material": WIRE.material}


def points_on(solid):
    return np.array([point.toTuple() for point in solid.copy().tessellate(0.01, 0.3)[0]])


def cuts_at(solid, angle):
    """The heights at which the wire passes through a half plane, the lowest first."""
    plane = cq.Face.makeFromWires(cq.Wire.makePolygon([(5, 0, -9), (30, 0, -9), (30, 0, 200), (5, 0, 200)], close=True))
    faces = solid.intersect(plane.rotate((0, 0, 0), (0, 0, 1), angle)).Faces()
    return sorted(face.Center().z for face in faces)


def assert_diameters(points):
    radii = np.hypot(points[:, 0], points[:, 1])
    assert (2 * radii.min(), 2 * radii.max()) == approx((21, 27), abs=0.04)


@pytest.mark.parametrize(
    ("ends", "active", "solid_length", "pitch"),
    [
        ("closed and ground", 4, 18, 11),
        ("closed", 4, 21, 10.25),
        ("open", 6, 21, 47 / 6),
        ("open and ground", 5, 18, 50 / 6),
    ],
)
def test_a_compression_spring_has_its_coils_diameters_and_length(ends, active, solid_length, pitch):
    shape = CompressionShape(COIL, 6, 50, ends)
    assert (shape.active_coils, shape.solid_length, shape.pitch) == approx((active, solid_length, pitch))
    assert CompressionShape.of_pitch(COIL, 6, pitch, ends) == shape
    solid = solid_of(CompressionSpring(**COMMON, shape=shape))
    points, heights = points_on(solid), cuts_at(solid, 100)
    assert (points[:, 2].min(), points[:, 2].max()) == approx((0, 50), abs=0.03)
    assert_diameters(points)
    assert len(heights) == 6
    # The closed end coils of the model stand 6 % of a wire clear, which the active ones give up.
    assert heights[3] - heights[2] == approx(pitch, rel=0.01)
    flats = [face for face in solid.Faces() if face.geomType() == "PLANE" and abs(face.normalAt().z) > 0.99]
    assert bool(flats) == ends.endswith("ground")


@pytest.mark.parametrize(("hand", "rise"), [("right", 1), ("left", -1)])
def test_a_right_hand_spring_rises_anticlockwise(hand, rise):
    solid = solid_of(CompressionSpring(**COMMON, shape=CompressionShape(COIL, 3, 33, "open"), hand=hand))
    assert cuts_at(solid, 135)[1] - cuts_at(solid, 45)[1] == approx(rise * 10 / 4, abs=0.01)


def test_an_installed_spring_lies_between_its_seats_and_touches_both():
    spring = CompressionSpring(**COMMON, shape=CompressionShape(COIL, 6.25, 50)).at(24)
    seat = Plate(name="Seat", material=material("ASTM A36"), outline=Contour.circle(40), thickness=5)
    assembly = Assembly()
    placed = assembly.attach(2, spring, "bottom", assembly.ground(1, seat)["top"])
    assert assembly.attach(1, seat, "bottom", placed["top"]).place.origin == approx((0, 0, 29))
    assert fit_faults(assembly.finish("Stack", "T"), {"T-001": solid_of(seat), "T-002": solid_of(spring)}) == []


@pytest.mark.parametrize("length", [17, 51])
def test_a_spring_is_not_installed_past_solid_or_free(length):
    with pytest.raises(GeometryError, match=r"from 18 \(solid\) to 50 mm"):
        CompressionSpring(**COMMON, shape=CompressionShape(COIL, 6, 50)).at(length)


@pytest.mark.parametrize(("installed", "length"), [(None, 63.75), (80, 80)])
def test_an_extension_spring_has_its_coils_and_its_length_inside_the_loops(installed, length):
    part = ExtensionSpring(**COMMON, shape=ExtensionShape(COIL, 6.25, 6.25, 6, 20), installed_length=installed)
    solid = solid_of(part)
    points = points_on(solid)
    box = solid.BoundingBox()
    assert (box.zmin, box.zmax) == approx((-3, length + 3), abs=0.02)
    assert_diameters(points[abs(points[:, 2] - length / 2) < 6])
    assert len(cuts_at(solid, 135)) == 6
    for z, inwards in ((0, 1), (length, -1)):
        assert solid.isInside((0, 0, z - 0.05 * inwards))
        assert not solid.isInside((0, 0, z + 0.05 * inwards))
    # A quarter of a turn sets the loops square to each other, and each pin square to its loop.
    assert abs(points[points[:, 2] < 10, 1]).max() < 1.51
    assert abs(points[points[:, 2] > length - 10, 0]).max() < 1.51
    assert [abs(port.place.x[1]) for port in part.ports().values()] == approx([1, 0], abs=1e-9)


def test_a_torsion_spring_has_its_coils_and_legs():
    part = TorsionSpring(**COMMON, shape=TorsionShape(COIL, 4.25, (40, 30)))
    solid = solid_of(part)
    points = points_on(solid)
    assert points.min(axis=0) == approx((-30, -40, 0), abs=0.07)
    assert points.max(axis=0) == approx((13.5, 13.5, 15.75), abs=0.04)
    assert [len(cuts_at(solid, angle)) for angle in (45, 200)] == [5, 4]
    assert part.shape.free_angle == approx(1.5 * math.pi)
    assert part.ports()["second_leg"].place.z == approx((-1, 0, 0))


@pytest.mark.parametrize("ends", ["open", "closed and ground"])
def test_the_hull_of_a_compression_spring_holds_all_of_it(ends):
    spring = CompressionSpring(**COMMON, shape=CompressionShape(COIL, 4, 40, ends)).at(20)
    points, hull = points_on(solid_of(spring)), points_on(hull_of(spring))
    for own, around in ((points[:, 2], hull[:, 2]), (np.hypot(*points.T[:2]), np.hypot(*hull.T[:2]))):
        assert around.min() - 1e-6 <= own.min() < own.max() <= around.max() + 1e-6


@pytest.mark.parametrize(("z", "collides"), [(15, True), (10, False)])
def test_a_pin_collides_with_a_coil_but_not_with_the_gap_between_two(z, collides):
    # At 10 mm a turn, the wire crosses +x at 1.5 + 10 k, and -x half way between.
    spring = CompressionSpring(**COMMON, shape=CompressionShape(COIL, 3, 33, "open"))
    pin = Plate(name="Pin", material=material("ASTM A36"), outline=Contour.circle(2), thickness=10)
    instances = [Instance("S", "S.1", spring, Place()), Instance("P", "P.1", pin, Place((-17, 0, z + 1.5), Y, X))]
    assert bool(FitCheck({"S": solid_of(spring), "P": solid_of(pin)}).collisions(instances)) == collides
