import io
import math
import re

import cadquery as cq
import pytest
import trimesh

from machinewright.cache.memory import remembering_in
from machinewright.cache.store import Store
from machinewright.export.glb import glb_of, mesh_of
from machinewright.export.step import assembly_step, part_step
from machinewright.parts.contour import Contour
from machinewright.parts.envelope import Envelope, cylinder
from machinewright.parts.place import Place
from machinewright.parts.product import Instance, Product
from machinewright.parts.solids.shapes import extruded
from tests.solids import solids_of


def read_back(tmp_path, step):
    (tmp_path / "a.step").write_bytes(step)
    return cq.importers.importStep(str(tmp_path / "a.step")).val()


def test_the_step_reads_back_with_names_colours_and_places(clamp, tmp_path):
    product = clamp(name="Piñón Ø40 'B'").product
    solids = solids_of(product)
    step = assembly_step(product, solids)
    shape = read_back(tmp_path, step)
    assert len(shape.Solids()) == 2 + 3 * 4
    # The bolt heads stand on 12 + 8 of plate and a washer of 2, and are 6.4 high.
    assert (shape.BoundingBox().xlen, shape.BoundingBox().zmax) == pytest.approx((200, 28.4), abs=1e-3)
    text = step.decode("ascii")
    names = re.findall(r"= PRODUCT\('([^']*)'", text)
    assert sorted(names)[:4] == ["TC-000 Pinon D40 B", "TC-001 Base", "TC-100 Jaw", "TC-101 Strap"]
    assert all(name.startswith("TC-") for name in names)
    assert text.count("MANIFOLD_SOLID_BREP") == text.count("= STYLED_ITEM") == len(solids)
    tree = cq.Assembly.load(str(tmp_path / "a.step"))
    base, jaw = sorted(tree.children, key=lambda child: child.name)
    assert (base.name, len(jaw.children)) == ("TC-001.1 Base", 13)
    assert base.color.toTuple() != jaw.children[1].color.toTuple()


def test_the_step_has_the_same_bytes_each_time(clamp):
    product = clamp().product
    assert len({assembly_step(product, solids_of(product)) for _ in range(4)}) == 1


def test_moved_and_repeated_bodies_keep_their_places(tmp_path):
    part = Envelope(name="Chain", designation="", bodies=(cylinder(10, 0, 5),), named_ports=(), unit_mass=1)
    link = cq.Solid.makeBox(10, 4, 2)
    turned = link.moved(cq.Location((100, 0, 0), (0, 0, 1), 90))
    box = read_back(tmp_path, part_step("A-1", part, turned)).BoundingBox()
    assert (box.xmin, box.xmax, box.ymax) == pytest.approx((96, 100, 10))

    chain = cq.Compound.makeCompound([link, turned])
    step = assembly_step(Product("A-0", "A", (Instance("A-1", "A-1.1", part, Place((0, 0, 7))),)), {"A-1": chain})
    box = read_back(tmp_path, step).BoundingBox()
    assert (step.count(b"MANIFOLD_SOLID_BREP"), box.xlen, box.ymax, box.zmin) == pytest.approx((1, 100, 10, 7))
    mesh = mesh_of(chain, "Chain")
    assert mesh.points.max(axis=0) == pytest.approx((100, 10, 2))
    assert trimesh.Trimesh(mesh.points, mesh.triangles).volume == pytest.approx(160)


def test_the_glb_is_in_metres_with_y_up(clamp):
    product = clamp().product
    glb = glb_of(product, {number: mesh_of(solid, number) for number, solid in solids_of(product).items()})
    scene = trimesh.load(io.BytesIO(glb), file_type="glb")
    assert scene.bounds[1] == pytest.approx((0.1, 0.0284, 0.06), abs=1e-5)
    assert set(scene.graph.nodes_geometry) == {each.name for each in product.all_instances()}


def test_the_step_is_the_same_whatever_was_remembered(clamp, tmp_path):
    product = clamp().product
    solids, last = solids_of(product), product.all_instances()[-1]
    plain = assembly_step(product, solids)
    with remembering_in(Store(tmp_path, "")):
        part_step(last.number, last.part, solids[last.number])
        assert [assembly_step(product, solids) for _ in range(2)] == [plain] * 2
    defined = re.findall(rb"(?m)^#(\d+) =", plain)
    assert list(map(int, defined)) == list(range(1, len(defined) + 1))
    assert set(re.findall(rb"#(\d+)", plain)) == set(defined)


def test_a_hollow_solid_keeps_its_void_under_a_name_full_of_signs(tmp_path):
    part = Envelope(name="#3 100%d {x}; 'a'", designation="", bodies=(), named_ports=(), unit_mass=1)
    step = part_step("A-1", part, cq.Solid.makeBox(10, 10, 10).cut(cq.Solid.makeBox(2, 2, 2, (4, 4, 4))))
    assert b"PRODUCT('A-1 #3 100%d {x}; a'" in step
    assert read_back(tmp_path, step).Volume() == pytest.approx(992)


def test_a_plate_with_many_holes_reads_back_from_its_step(tmp_path):
    part = Envelope(name="Sieve", designation="", bodies=(cylinder(10, 0, 5),), named_ports=(), unit_mass=1)
    holes = [Contour.circle(4, (10 * (k // 5) - 45, 10 * (k % 5) - 20)) for k in range(50)]
    shape = read_back(tmp_path, part_step("S-001", part, extruded(Contour.rectangle(120, 60), 5, holes)))
    assert shape.isValid()
    assert shape.Volume() == pytest.approx(5 * (120 * 60 - 50 * math.pi * 2**2))
