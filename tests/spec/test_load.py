from typing import Annotated, Literal

import pytest
from pydantic import Field, model_validator

from machinewright.errors import GeometryError, InputError
from machinewright.spec.common import Spec
from machinewright.spec.fields import Count, Force, Length, MaterialName, ShaftSpeed, SpecTable
from machinewright.spec.lines import key_lines
from machinewright.spec.load import load_spec
from machinewright.units import RPM
from tests.designing import spec_of


class Duty(SpecTable):
    line_pull: Force
    """The greatest pull on the line."""
    strands: Count = 1
    speed: Annotated[ShaftSpeed, Field(le=100 * RPM)] | None = None
    brake: Annotated[Force, Field(ge=9806.65)] = 1e4
    chain: str | None = None
    hand: Literal["left", "right"] = "right"


class Section(SpecTable):
    length: Length
    diameter: Length | None = None
    bore: Length | Literal["none"] = "none"

    @model_validator(mode="after")
    def _has_a_wall(self):
        if self.bore != "none" and self.bore >= self.diameter:
            raise ValueError(InputError("the bore leaves no wall", "Make it smaller", "bore"))
        return self


class Sample(Spec):
    duty: Duty
    material: MaterialName = "ASTM A36"
    sections: tuple[Section, ...] = ()
    loads: dict[str, Duty] = {}  # noqa: RUF012


TEXT = """kind = "sample"
name = "Piñón"

[duty]
line_pull = "2 kN"

[[sections]]
length = "30 mm"

[[sections]]
length = "1 in"
diameter = "25 mm"
"""


def read(text=TEXT, *settings):
    return spec_of(text, *settings, model_of=lambda kind: Sample)


def errors(text=TEXT, *settings):
    with pytest.raises(InputError) as caught:
        read(text, *settings)
    assert caught.value.exit_status == 2
    return str(caught.value).splitlines()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_reads_what_windows_writes(tmp_path, encoding):
    (tmp_path / "a.toml").write_bytes(TEXT.replace("\n", "\r\n").encode(encoding))
    spec = load_spec(tmp_path / "a.toml", lambda kind: Sample).spec
    assert (spec.name, spec.duty.line_pull, spec.sections[1].length) == ("Piñón", 2000, 25.4)


@pytest.mark.parametrize(("name", "message"), [("none", "there is no file"), ("", "is a folder"), ("a", "not a spec")])
def test_a_file_that_is_no_spec(tmp_path, name, message):
    (tmp_path / "a").write_bytes(bytes(range(256)))
    with pytest.raises(InputError, match=message):
        load_spec(tmp_path / name, lambda kind: Sample)


def test_all_errors_come_at_once_in_the_order_of_the_file():
    text = TEXT.replace("2 kN", "2 mm").replace('"30 mm"', '"-30 mm"').replace("diameter", "diamter")
    assert errors(text) == [
        "spec:5: duty.line_pull: 'mm' is not a unit of force. Use one such as N.",
        "spec:8: sections.1.length: -30 mm is not above zero. Give a length above zero.",
        "spec:12: sections.2.diamter: there is no such key. Did you mean diameter?",
    ]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("line_pull", "pull", "spec:5: duty.pull: there is no such key. Did you mean line_pull?"),
        ("[duty]", "[dutty]", "spec:4: dutty: there is no such key. Did you mean duty?"),
        ('line_pull = "2 kN"', "", "spec:4: duty.line_pull: this is missing. Add it: the greatest pull on the line."),
        ('name = "Piñón"', "strands = 2", "spec:2: strands: there is no such key. It belongs under [duty]."),
        ('diameter = "25 mm"', "xyz = 1", "The keys here are length, diameter, bore."),
        ('"2 kN"', "2 kN", 'Text and quantities go in quotes: line_pull = "2 kN".'),
        ('"2 kN"', "“2 kN”", "Use straight quotes"),
        ("[duty]", "[duty", "spec:4: '[duty' is not valid TOML."),
        ("diameter", "length", "It is given twice"),
        ('"25 mm"', '"25 mm"\nbore = "30 mm"', "spec:13: sections.2.bore: the bore leaves no wall. Make it smaller."),
        ('"25 mm"', '"25 mm"\nbore = "3 kg"', "spec:13: sections.2.bore: 'kg' is not a unit of length."),
        ('kind = "sample"', "", "does not name its kind"),
    ],
)
def test_one_fault_gives_one_message(old, new, message):
    (found,) = errors(TEXT.replace(old, new))
    assert message in found


def test_settings_change_add_and_take_out_keys():
    spec = read(
        TEXT,
        *("duty.line_pull=3 kN", 'sections.1.diameter="20 mm"', "sections[2].diameter=", "sections.3.length=5 mm"),
        *("duty.strands=2", "duty.chain=40", "name=Winch #2", "loads.hook.line_pull=1 kN"),
    )
    assert (spec.duty.line_pull, spec.duty.strands, spec.duty.chain, spec.name) == (3000, 2, "40", "Winch #2")
    assert [(each.length, each.diameter) for each in spec.sections] == [(30, 20), (25.4, None), (5, None)]
    assert spec.loads["hook"].line_pull == 1000


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("duty.strands", "is not KEY=VALUE"),
        ("duty.strand=2", "--set duty.strand: there is no such key. Did you mean strands?"),
        ("dutty.strands=2", "--set dutty: there is no such key. Did you mean duty?"),
        ("loads.a.line_pul=1 N", "Did you mean line_pull?"),
        ("duty.strands=0", "--set duty.strands: 0 is too small. Give at least 1."),
        ("duty.strands=1.5", "1.5 is not a whole number"),
        ("duty.speed=200 rpm", "is too large. Give at most 100 rpm."),
        ("duty.brake=5 kg", "is too small. Give at least 1000 kg."),
        ("duty=", "--set duty: this table is missing. Add [duty] with line_pull."),
        ("sections=1", "under [[sections]]"),
        ("duty.hand=up", "Use 'left' or 'right'"),
        ("duty.line_pull=5", "5 has no unit"),
        ("duty.line_pul=", "no such key to take out"),
        ("sections.0.length=1 mm", "Count from 1 to 2"),
        ("name.first=a", "name holds a value"),
        ("material=AISI 1046 CD", "AISI 1045 CD"),
        ("drawing.prefix=../x", "is not of the form needed"),
    ],
)
def test_a_bad_setting_is_named(setting, message):
    (found,) = errors(TEXT, setting)
    assert message in found


def test_an_error_from_sizing_finds_its_line(tmp_path):
    (tmp_path / "a.toml").write_text(TEXT, "utf-8")
    source = load_spec(tmp_path / "a.toml", lambda kind: Sample).source
    error = source.explain([GeometryError("it is too thin", key="sections.2.diameter")])
    assert str(error) == f"{tmp_path / 'a.toml'}:12: sections.2.diameter: it is too thin."


def test_lines_are_found_past_long_strings_and_inside_lists():
    text = 'a = """\n[b]\n"""\nc = [\n  {d = 1},\n  {d = 2},\n]\n[[e]]\n[[e]]\n[[e.f]]\ng.h = 1\n'
    lines = key_lines(text)
    assert "b" not in lines
    assert [lines[key] for key in ("c", "c.2.d", "e.2", "e.2.f.1.g.h")] == [4, 6, 9, 11]
