import math

import cadquery as cq
import numpy as np
import pytest

from machinewright.drawings.projection.mesh import mesh_of
from machinewright.drawings.projection.occlusion import visible
from machinewright.drawings.projection.picture import FRONT, ISOMETRIC, TOP, Body, project, seen_from
from machinewright.drawings.projection.section import section
from machinewright.parts.contour import Contour
from machinewright.parts.place import Place

CUBE = cq.Solid.makeBox(100, 100, 100)
PIN = cq.Solid.makeCylinder(20, 100)
RING = cq.Solid.makeCylinder(50, 30).cut(PIN)


def drawn(picture, body=None):
    return sum(line.edge.length for line in picture.lines if body in (None, line.body))


def test_a_cube_shows_nine_edges_in_isometric():
    picture = project([Body(CUBE)], ISOMETRIC)
    assert len(picture.lines) == 9
    assert drawn(picture) == pytest.approx(900 * math.sqrt(2 / 3))


def test_a_cylinder_from_the_side_is_four_straight_lines():
    picture = project([Body(PIN)], FRONT)
    assert [line.edge.bulge for line in picture.lines] == [0] * 4
    assert drawn(picture) == pytest.approx(280, abs=0.3)


def test_circles_come_back_as_arcs():
    picture = project([Body(RING)], TOP)
    assert len(picture.lines) <= 6
    assert {round(line.edge.radius, 2) for line in picture.lines} == {20, 50}
    assert drawn(picture) == pytest.approx(math.pi * 140, rel=1e-4)


def test_a_hexagon_keeps_its_corners():
    picture = project([Body(cq.Workplane().polygon(6, 10).extrude(4).val())], TOP)
    assert [line.edge.bulge for line in picture.lines] == [0] * 6


def test_a_nearer_body_hides_part_of_another():
    picture = project([Body(CUBE), Body(CUBE, Place((60, 70, 100)))], TOP)
    assert drawn(picture, 1) == pytest.approx(400)
    assert drawn(picture, 0) == pytest.approx(400 - 40 - 30)
    points, clearances = picture.spots([0])
    assert not ((points[:, 0] > 60) & (points[:, 1] > 70)).any()
    # The largest circle in the L that is left touches two sides and the inner corner.
    assert clearances.max() == pytest.approx(130 - math.sqrt(2 * 60 * 70), abs=2)


def test_a_hidden_body_has_no_lines_and_no_spots():
    picture = project([Body(PIN, Place((50, 50, -100))), Body(CUBE), Body(CUBE, Place((100, 0, 0)))], TOP)
    assert drawn(picture, 0) == 0
    assert len(picture.spots([0])[0]) == 0
    assert picture.shows(np.array([(50, 50, 0), (50, 50, 100)])).tolist() == [False, True]


def test_a_shaft_does_not_hide_the_near_edge_of_its_bore():
    picture = project([Body(RING), Body(PIN, Place().turned(0.1))], ISOMETRIC)
    points = np.array([point for line in picture.lines for point in (*line.edge.points(0.01), line.edge.end)])
    for angle in np.linspace(-2.2, 0.6, 15):
        on_edge = picture.flat((20 * math.cos(angle), 20 * math.sin(angle), 30))
        assert np.linalg.norm(points - on_edge, axis=1).min() < 0.5


def test_blends_are_drawn_only_when_asked_for():
    body = Body(cq.Workplane().box(100, 100, 100).edges("|Z").fillet(10).val())
    assert len(project([body], FRONT).lines) == 4
    assert sum(line.tangent for line in project([body], FRONT, tangents=True).lines) == 2


def test_a_section_hatches_what_it_cuts_and_leaves_shafts_whole():
    picture = section([Body(RING), Body(PIN), Body(CUBE, Place((0, -300, 0)))], FRONT, whole={1})
    (face,) = picture.cut_faces
    assert face.body == 0
    assert [Contour.polygon(loop).area for loop in face.loops] == pytest.approx([900, 900])
    assert drawn(picture, 2) == 0


def test_what_shows_of_a_crowd_of_solids_is_what_rays_say():
    chance = np.random.default_rng(3)
    bodies = [Body(CUBE, Place((2000, 0, 0)))]  # makes the cells large, so that each holds many triangles
    for shape in (RING, PIN, cq.Solid.makeTorus(30, 4), cq.Solid.makeCylinder(3, 150)) * 2:
        bodies.append(Body(shape, Place(tuple(chance.uniform(-40, 40, 3).tolist())) @ seen_from(chance.normal(size=3))))
    corners = np.concatenate([mesh_of(shape).points_at(at)[mesh_of(shape).triangles] for shape, at in bodies])

    def depth(point):
        """How far it lies behind the nearest triangle over it."""
        a, b, c = (corners - point).transpose(1, 0, 2)
        shares = np.array([u[:, 0] * v[:, 1] - u[:, 1] * v[:, 0] for u, v in ((b, c), (c, a), (a, b))])
        over = (shares > 0).all(axis=0)
        return ((shares[:, over] * corners[over, :, 2].T).sum(axis=0) / shares[:, over].sum(axis=0)).max(initial=-1e9)

    lines = chance.uniform(-70, 70, (30, 2, 3))
    seen, start, end = visible(project(bodies, TOP)._screen, lines)
    verdicts = []
    for k, (a, b) in enumerate(lines):
        for share in chance.uniform(size=10):
            point = a + share * (b - a)
            verdicts.append(depth(point) < point[2])
            assert ((seen == k) & (start < share) & (share < end)).any() == verdicts[-1]
    assert 60 < sum(verdicts) < 240


def test_like_bodies_are_each_cut_in_their_own_place():
    picture = section([Body(RING), Body(RING, Place((200, 0, 7)))], FRONT)
    corners = [np.concatenate(face.loops).min(axis=0).tolist() for face in picture.cut_faces]
    assert corners == [[-50, 0], [150, 7]]
