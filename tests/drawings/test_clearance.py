"""The collision map looks only in the cells near a place. Testing against everything must give the same answers."""

import random

from machinewright.drawings.clearance import TEXT_CLEARANCE, Clearance
from machinewright.drawings.clip import share_in_box
from machinewright.drawings.line_map import LineMap
from machinewright.drawings.marks import Pen, Text, bounds, grown, overlap, rectangle, stroke


def test_a_place_is_free_just_when_nothing_touches_it():
    chance = random.Random(1)

    def point():
        return chance.uniform(-150, 150), chance.uniform(-150, 150)

    lines, texts = [(point(), point()) for _ in range(16)], [Text(point(), "Some words") for _ in range(16)]
    clearance = Clearance(LineMap([*map(stroke, lines[:8]), *texts[:8]]))
    clearance.add([*map(stroke, lines[8:]), *texts[8:]])
    places = [(x, y, x + 12, y + 4) for x, y in sorted(point() for _ in range(600))]
    expected = [
        not any(share_in_box(*line, box) for line in lines) and not any(overlap(bounds([t]), box) for t in texts)
        for box in (grown(place, TEXT_CLEARANCE) for place in places)
    ]
    assert 100 < sum(expected) < 500
    assert [clearance.is_free(place) for place in places] == expected


def test_only_an_outline_makes_a_body():
    lines = LineMap([rectangle((-30, -20, 0, 20), Pen.OUTLINE), rectangle((10, -20, 40, 20), Pen.PHANTOM)])
    assert [lines.on_body(point) for point in ((-15, 0), (25, 0), (-15, 25))] == [True, False, False]
