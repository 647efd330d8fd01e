import math

import numpy as np
import pytest

from machinewright.drawings.projection.mesh import welded
from machinewright.parts.contour import Contour
from machinewright.parts.solids import facets
from machinewright.parts.solids.shapes import extruded
from machinewright.parts.solids.validity import is_valid

HOLES = [Contour.circle(8, (20 * (k // 5) + 10, 20 * (k % 5) + 10)) for k in range(50)]
OBLONG = [(0, 0), (200, 0), (200, 100), (0, 100)]
# The long sides of this slit run close by holes, so no Delaunay triangles can follow them.
SLIT = [(0, 0), (200, 0), (200, 39), (5, 39), (5, 41), (200, 41), (200, 100), (0, 100)]


@pytest.mark.parametrize(
    ("corners", "area", "by_kernel"), [(OBLONG, 20_000, 1), (OBLONG[::-1], 20_000, 1), (SLIT, 20_000 - 390, 2)]
)
def test_a_plate_with_many_holes_has_a_closed_mesh_of_its_volume(corners, area, by_kernel, monkeypatch):
    calls, mesher = [], facets.BRepMesh_IncrementalMesh
    monkeypatch.setattr(facets, "BRepMesh_IncrementalMesh", lambda *given: calls.append(mesher(*given)))
    found = facets.divided(extruded(Contour.polygon(corners), 10, HOLES))
    mesh = welded(found)
    assert (2 * len(mesh.edges), len(calls)) == (3 * len(mesh.triangles), by_kernel)
    assert np.linalg.det(mesh.points[mesh.triangles]).sum() / 6 == pytest.approx(10 * (area - 800 * math.pi), rel=2e-3)
    assert ((found.normals[found.triangles[:, 0]] * mesh.normals).sum(axis=1) > 0.9).all()


@pytest.mark.parametrize(
    ("centre", "valid"), [((20, 20), True), ((14, 14), False), ((200, 20), False), ((300, 20), False)]
)
def test_one_hole_among_many_that_runs_into_another_or_off_the_plate_makes_it_invalid(centre, valid):
    plate = extruded(Contour.polygon(OBLONG), 10, [*HOLES, Contour.circle(6, centre)])
    assert is_valid(plate) == valid
