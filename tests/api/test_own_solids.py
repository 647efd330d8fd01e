import math

import cadquery as cq
import pytest

from machinewright.api.elements import material
from machinewright.api.parts import Bore, Face, Holes, Place, Seat, bought_solid, made_solid
from machinewright.cache.fingerprint import fingerprint
from machinewright.drawings.part_sheets import part_sheets
from machinewright.drawings.sheet import SheetInfo
from machinewright.errors import InputError
from machinewright.parts.solids import solid_of
from machinewright.parts.solids.found_holes import FoundHole, holes_seen
from tests.drawings.audit import legibility_faults


def block(length=80):
    """With a counterbored hole, a chamfered blind one, and a slot."""
    shape = cq.Workplane().box(length, 50, 20, centered=False)
    shape = shape.cut(cq.Workplane(origin=(60, 10, 0)).slot2D(20, 6).extrude(20))
    top = cq.Workplane(origin=(0, 0, 20)).add(shape)
    return top.pushPoints([(20, 25)]).cboreHole(9, 15, 6).pushPoints([(55, 32)]).cskHole(8, 10, 90, 12)


def made(shape, **ports):
    return made_solid(shape, name="Block", material=material("ASTM A36"), ports=ports)


def bought(shape):
    return bought_solid(shape, name="Unit", designation="X", mass=1e-3, ports={})


def test_holes_are_recognised_with_their_depths_and_slots_are_not():
    solid = block().findSolid()
    assert holes_seen(solid, Place()) == [
        FoundHole((20, 25), 9, 0),
        FoundHole((20, 25), 15, 6),
        FoundHole((55, 32), 8, 12),
    ]
    assert holes_seen(solid, Place().flipped()) == [FoundHole((20, -25), 9, 0)]


def test_the_sheet_is_legible_and_says_what_it_lacks():
    part = made(block())
    (sheet,) = part_sheets(part, solid_of(part), SheetInfo(number="X-001", name="Block", project="Test"))
    assert legibility_faults(sheet) == []
    assert all(words in sheet.dxf.decode() for words in ("NOT FULLY DIMENSIONED", "12 DEEP", "R3"))


def test_equal_solids_share_a_fingerprint_and_others_do_not():
    assert fingerprint(made(block())) == fingerprint(made(block())) != fingerprint(made(block(81)))


def test_true_ports_pass():
    holes = Holes(Place(z=(0, 0, -1)), ((20, -25),), 9, 14)
    part = made(block(), top=Face(Place((0, 0, 20))), bore=Bore(Place((20, 25, 0)), 9, 14), holes=holes)
    assert solid_of(part).isValid()


@pytest.mark.parametrize(
    "port",
    [
        Face(Place((0, 0, 21))),
        Face(Place()),
        Bore(Place((20, 25, 0)), 10, 14),
        Bore(Place((20, 25, 0)), 8, 14),
        Seat(Place((20, 25, 0)), 9, 14),
        Holes(Place(z=(0, 0, -1)), ((21, -25),), 9, 14),
        Holes(Place(z=(0, 0, -1)), ((20, -25),), 9, 11),
    ],
)
def test_a_port_that_is_not_on_the_solid_is_refused(port):
    with pytest.raises(InputError, match="port 'p' of Block is not on its solid"):
        solid_of(made(block(), p=port))


def test_an_inch_file_comes_in_as_mm_with_touching_solids_fused(tmp_path):
    cubes = [cq.Solid.makeBox(25.4, 25.4, 25.4, (x, 0, 0)) for x in (0, 12.7, 100)]
    cq.Compound.makeCompound(cubes).exportStep(str(tmp_path / "a.stp"), outputUnit="INCH")
    assert "INCH" in (tmp_path / "a.stp").read_text()
    volumes = sorted(each.Volume() for each in solid_of(bought(tmp_path / "a.stp")).Solids())
    assert volumes == pytest.approx([25.4**3, 1.5 * 25.4**3])
    with pytest.raises(InputError, match="2 separate solids"):
        solid_of(made(tmp_path / "a.stp"))


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda text: "solid stl", "is not a STEP file"),
        (lambda text: text[:2000], "is cut short"),
        (lambda text: text.replace("MANIFOLD_SOLID_BREP", "X").replace("CLOSED_SHELL", "OPEN_SHELL"), "holds no solid"),
        (lambda text: text[:1500] + text[3000:], "is damaged"),
        (lambda text: text.replace("= CARTESIAN_POINT(", "= ((", 3), "is damaged"),
    ],
)
def test_a_broken_file_is_named(tmp_path, spoil, message):
    path = tmp_path / "a.step"
    cq.Solid.makeBox(10, 10, math.pi).exportStep(str(path))
    path.write_text(spoil(path.read_text()))
    with pytest.raises(InputError, match=f"a.step {message}"):
        solid_of(bought(path))
