import json
import random

import pytest

from machinewright.assemblies import kinds
from machinewright.errors import InputError
from tests.designing import spec_of
from tests.drawings.sampling import assert_sound, seeds


def designed(*settings, text=None):
    return kinds.design(spec_of(text or kinds.template("frame"), *settings))


def test_the_template_passes_and_keeps_its_given_section():
    design = designed()
    assert design.ok
    assert design.choices["sections.ties"] == "Tube 30 × 30 × 2"


def test_given_sizes_are_checked_and_never_changed():
    design = designed("sections.top=tube 30x30x2", "sections.legs=tube 30x30x2", "weld_leg=2 mm", "feet.bolt=M8")
    assert {"movement", "legs.weld.least_leg"} <= {check.id for check in design.checks if not check.ok}
    assert (design.choices["sections.top"], design.choices["feet.bolt"]) == ("Tube 30 × 30 × 2", "M8")
    assert design.values["weld_leg"].value == 2
    assert design.product


def test_a_least_width_is_kept():
    assert designed("least_width.legs=70 mm").choices["sections.legs"].startswith("Tube 70 × 70")


def test_an_impossible_duty_says_what_would_serve():
    text = kinds.template("frame").replace('"-2.5 kN"', '"-9000 kN"').replace('"tube 30x30x2"', '"square tube"')
    assert "keep the loads under" in str(designed(text=text).obstacle)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('on = "side rail 1"', 'on = "side rial 1"', "side rail 1"),
        ('ties = "tube 30x30x2"', 'tie = "tube 30x30x2"', "no group 'tie'"),
        ("tube 30x30x2", "tube 30x30", "not a section"),
        ('name = "bearer"', 'name = "leg 1"', "no member|called 'leg 1'"),
        ('at = [["0 mm", "0 mm", "0 mm"]', 'at = [["0 mm", "0 mm", "-500 mm"]', "500 mm from"),
        ('thread = "M10"', "", "either thread or bolt"),
        ('holding = "pinned"', 'holding = "sliding"', "unstable"),
    ],
)
def test_bad_input_is_named(old, new, message):
    with pytest.raises(InputError, match=message):
        designed(text=kinds.template("frame").replace(old, new))


def random_frame(seed, bays=None):
    """A stand of one to three bays, with any of bearers, ties, braces and a pad."""
    rng, tables = random.Random(seed), []
    bays, pitch = bays or rng.randint(1, 3), rng.randrange(500, 1300, 10)
    width, height, mitred = rng.randrange(400, 1200, 10), rng.randrange(500, 1500, 10), rng.random() < 0.5
    length, low = bays * pitch, rng.randrange(120, 200, 10)

    def point(at, unit="mm"):
        return [f"{each} {unit}" for each in at]

    def add(table, **keys):
        tables.append("\n".join([f"[[{table}]]", *(f"{key} = {json.dumps(value)}" for key, value in keys.items())]))

    def members(name, group, lines):
        for k, (start, end) in enumerate(lines, 1):
            start, end = (start, end) if rng.random() < 0.7 else (end, start)
            add("members", name=f"{name} {k}", group=group, start=point(start), end=point(end))

    feet = [(k * pitch, y, 0) for k in range(bays + 1) for y in (0, width)]
    legs = ("leg", "legs", [(foot, (*foot[:2], height)) for foot in feet])
    rails = [((0, y, height), (length, y, height)) for y in (0, width)]
    rails += [((x, 0, height), (x, width, height)) for x in range(0, length + 1, pitch // 2)]
    for each in [("rail", "top", rails), legs][:: 1 if mitred or rng.random() < 0.5 else -1]:
        members(*each)
    if rng.random() < 0.6:
        members("tie", "ties", [((x, 0, low), (x, width, low)) for x, y, _ in feet if not y])
    if rng.random() < 0.7:
        reach = rng.choice((pitch, pitch - 150))
        members("brace", "braces", [((0, y, low), (reach, y, height)) for y in (0, width)])
    middle = (pitch // 2, width // 2, height)
    if rng.random() < 0.6:
        add("plates", name="pad", on="rail 4", at=point(middle), length="160 mm", width="200 mm", thickness="10 mm")
    add("supports", at=[point(foot) for foot in feet], holding=rng.choice(("pinned", "fixed")))
    weight = round(10 ** rng.uniform(-0.5, 1.4), 2)
    add("loads", at=point(middle), force=point((0, 0, -weight), "kN"))
    add("loads", case="push", at=point(middle), force=point((weight / 4, weight / 8, 0), "kN"))
    head = f'kind = "frame"\ncorners = "{"mitred" if mitred else "butted"}"\ncapped = {json.dumps(rng.random() < 0.7)}'
    return "\n".join([head, f'sections.top = "{rng.choice(("square tube", "tube"))}"', *tables])


@pytest.mark.parametrize("seed", seeds(1))
def test_random_frames_are_sound(seed):
    design = designed(text=random_frame(seed))
    assert design.ok, [check for check in design.checks if not check.ok]
    assert_sound(design.product.instances[0].part)
