import random

import pytest

from machinewright.calc.cam_motion import Motion, Segment
from machinewright.calc.cam_track import Track
from machinewright.drawings.marks import Pen, Stroke
from machinewright.drawings.recipes.cam import draw
from machinewright.errors import GeometryError
from machinewright.parts.cam import Cam, barrel_length
from machinewright.parts.hub import Hub
from machinewright.standards.cam_followers import rollers
from machinewright.standards.materials import material
from machinewright.units import REV
from tests.drawings.audit import words_on
from tests.drawings.sampling import assert_sound, seeds


def random_motion(rng, stroke):
    rises, falls = ([rng.uniform(0.2, 1) for _ in range(rng.randint(1, 3))] for _ in range(2))
    lifts = [stroke * each / sum(rises) for each in rises] + [-stroke * each / sum(falls) for each in falls]
    for _ in range(rng.randint(0, 3)):
        lifts.insert(rng.randint(0, len(lifts)), 0.0)
    first = rng.randrange(len(lifts))
    lifts = lifts[first:] + lifts[:first]
    shares = [rng.uniform(0.1, 0.6) + abs(lift) / stroke for lift in lifts]
    moving, still = ["linear", "linear", "harmonic", "cycloidal", "3-4-5"], ["dwell", "linear"]
    return Motion(
        tuple(
            Segment(rng.choice(moving if lift else still), REV * share / sum(shares), lift)
            for share, lift in zip(shares, lifts, strict=True)
        )
    )


def random_cam(seed):
    rng, type = random.Random(seed), ("disc", "face", "barrel")[seed % 3]
    while True:
        diameter, roller = float(round(40 * 15 ** rng.random())), rng.choice(rollers())
        offset = round(rng.choice([0, rng.uniform(-0.2, 0.2)]) * diameter) if type == "disc" else 0
        try:
            motion = random_motion(rng, round(diameter * rng.uniform(0.03, 0.45)))
            track = Track(type=type, motion=motion, roller=roller, diameter=diameter, width=roller.width, offset=offset)
            width = {"disc": track.width, "face": rng.choice([8.0, 12.0, 20.0]), "barrel": barrel_length(track)}[type]
            return Cam(
                name="Cam",
                material=material("AISI 1045 HR"),
                hub=Hub.proportioned(float(max(12, round(diameter * rng.uniform(0.1, 0.3)))), width),
                track=track,
                rotation=rng.choice(["clockwise", "anticlockwise"]),
                weld=5.0 * (type == "face" and diameter > 200),
            )
        except GeometryError:
            continue


@pytest.mark.parametrize("seed", seeds())
def test_a_random_cam_is_sound(seed):
    cam = random_cam(seed)
    body, motion, *templates = assert_sound(cam, projection=("first", "third")[seed % 2])
    assert "Timing mark, 0°" in " ".join(words_on(body))
    assert "355°" in words_on(motion)
    assert {f"{degrees}°" for degrees in range(0, 360, 30)} <= {word for sheet in templates for word in words_on(sheet)}


def test_a_disc_too_large_for_any_paper_is_drawn_to_scale():
    motion = Motion((Segment("cycloidal", REV / 2, 150), Segment("cycloidal", REV / 2, -150)))
    track = Track(type="disc", motion=motion, roller=rollers()[0], diameter=700.0, width=12.0)
    sheets = assert_sound(Cam(name="Cam", material=material("AISI 1045 HR"), hub=Hub.proportioned(70, 12), track=track))
    assert "180°" in words_on(sheets[-1])
    assert not any("full size" in line for line in words_on(sheets[-1]))


def test_the_far_wall_is_not_drawn_over_a_cut_face():
    # The wall is 40 high where it is cut at 180°, and falls away behind that.
    motion = Motion((Segment("harmonic", REV / 2, 30), Segment("harmonic", REV / 2, -30)))
    track = Track(type="face", motion=motion, roller=rollers()[0], diameter=100.0, width=20.0)
    cam = Cam(name="Cam", material=material("AISI 1045 HR"), hub=Hub.proportioned(20, 10), track=track)
    lines = [
        shape for shape in draw(cam, None)[0].main.shapes if isinstance(shape, Stroke) and shape.pen is Pen.OUTLINE
    ]
    assert lines
    assert not [(z, y) for line in lines for z, y, _ in line.vertices if -39 < z < -1 and -59 < y < -41]
