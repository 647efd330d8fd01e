import pickle
import re
from pathlib import Path

import pytest

from machinewright.api import elements, parts
from machinewright.assemblies import kinds
from machinewright.assemblies.loading import load_design
from machinewright.calc.trace import Note, Table
from machinewright.errors import InputError
from machinewright.spec.common import Tables
from machinewright.spec.files import NamedFile
from machinewright.standards.bearings import deep_groove_bearings, flange_units, pillow_blocks
from machinewright.standards.materials import listed_materials
from machinewright.standards.motors import FRAMES, POLES, POWERS, usual_frame
from machinewright.standards.own import using
from machinewright.standards.sections import series
from machinewright.units import HP, KW

ROOT = Path(__file__).parents[2]
SAMPLES = re.findall(r"```csv\n(.*?)```", (ROOT / "docs/own-tables.md").read_text("utf-8"), re.S)
DOCUMENTED = dict(zip(("materials", "bearings", "motors", "stock"), SAMPLES, strict=True))


def read(**texts):
    return Tables(**{key: NamedFile(f"{key}.csv", text.encode()) for key, text in texts.items()}).rows


def designed(tmp_path, kind, texts, *settings):
    for key, text in texts.items():
        (tmp_path / f"{key}.csv").write_text(text, "utf-8")
    (tmp_path / "spec.toml").write_text(kinds.template(kind), "utf-8")
    return load_design(tmp_path / "spec.toml", [*(f"tables.{key}={key}.csv" for key in texts), *settings])[0]


def test_the_look_ups_see_the_rows_and_then_forget_them():
    with using(read(**DOCUMENTED)):
        assert elements.material("acme 4140").yield_strength == 750
        assert next(each for each in pillow_blocks() if each.bore == 45).dynamic_rating == 36_000
        assert (elements.thickness_for(7), elements.thickness_for(11)) == (9.525, 12)
        assert [each.name for each in series("square tube")] == ["Tube 50.8 × 50.8 × 3.175"]
        motor = elements.size_motor(elements.MotorDuty(power=0.9 * KW, poles=4, mains=60))
        assert motor.power == pytest.approx(2 * HP) and motor.designation.startswith("Acme M2")
        assert elements.size_motor(elements.MotorDuty(power=2 * KW, poles=4, mains=60)).power == 2.2 * KW
    assert elements.thickness_for(7) == 8 and len(series("square tube")) > 1
    for look_up, name in ((elements.material, "Acme 4140"), (elements.bearing, "Acme P45")):
        with pytest.raises(InputError):
            look_up(name)


def test_a_part_keeps_its_suppliers_bar_in_another_process():
    def pin():
        return parts.Turned(name="Pin", material=elements.material("ASTM A36"), sections=(parts.Section("a", 40, 95),))

    with using(read(stock=DOCUMENTED["stock"])):
        packed = pickle.dumps(pin())
    assert (pickle.loads(packed).stock, pin().stock) == ("Round bar Ø50.8 × 100", "Round bar Ø45 × 100")


def test_a_kind_is_sized_from_them_and_the_report_names_the_files(tmp_path):
    tubes = "".join(f"tube,{wall} in,{width} in\n" for width in (2, 3, 4) for wall in ("1/8", "3/16", "1/4"))
    texts = {
        "materials": DOCUMENTED["materials"],
        "bearings": "designation,like,C (kN),C0 (kN)\n"
        + "".join(f"=P{k},UCP{k},{2 * k - 360},{2 * k - 380}\n" for k in range(208, 215)),
        "stock": f"shape,thickness,width\n{tubes}plate,3/8 in,\nplate,1/2 in,\nplate,3/4 in,\nplate,1 in,\n",
    }
    design = designed(tmp_path, "cable-winch", texts, "shaft.material=acme 4140")
    assert design.ok
    assert design.choices["bearing.unit"].startswith("=P2")
    assert design.choices["frame.section"].split()[1] in ("50.8", "76.2", "101.6")
    entries = next(each for each in design.calculations if each.title == "Own tables").entries
    taken = {each.title: each.rows[0][0] for each in entries if isinstance(each, Table)}
    assert taken == {"Taken from materials.csv": "Acme 4140", "Taken from bearings.csv": design.choices["bearing.unit"]}
    assert "Sheet 2" in [each for each in entries if isinstance(each, Note)][-1].text
    with pytest.raises(InputError, match="no material"):
        designed(tmp_path, "shaft", {}, "shaft.material=acme 4140")


def test_every_built_in_row_counts_as_plausible():
    bearings = (*deep_groove_bearings(), *pillow_blocks(), *flange_units())
    motors = [(power, poles) for power in POWERS for poles in POLES]
    rows = read(
        materials="name,group,tensile (MPa),yield (MPa),E (MPa),G (MPa),density (kg/m3),brinell\n"
        + "".join(
            f"My {m.name},{m.group},{m.tensile_strength},{m.yield_strength},{m.elastic_modulus},{m.shear_modulus},"
            f"{m.density * 1e12:.0f},{m.brinell or ''}\n"
            for m in listed_materials()
        ),
        bearings="designation,C (N),C0 (N)\n"
        + "".join(f"{b.designation},{b.dynamic_rating:.0f},{b.static_rating:.0f}\n" for b in bearings),
        motors="designation,power (kW),poles,frame\n"
        + "".join(
            f"M{k},{power / KW},{poles},{usual_frame(power, poles).name}\n" for k, (power, poles) in enumerate(motors)
        ),
    )
    assert [each.bore for each in rows.bearings] == [each.bore for each in bearings]
    assert {each.frame.bolt for each in rows.motors} == {each.bolt for each in FRAMES.values()}


@pytest.mark.parametrize(
    ("key", "old", "new", "message"),
    [
        ("materials", "750", "990", "990 MPa is not plausible"),
        ("materials", "tensile (MPa)", "tensile (psi)", "not plausible for this row's tensile"),
        ("materials", "steel", "wood", "not one of the choices"),
        ("materials", "Acme 4140", "astm a36", "built-in material"),
        ("bearings", "36,23", "36000,23000", "not plausible for this row's dynamic_rating"),
        ("bearings", "UCP209", "", "nothing says what"),
        ("bearings", "23\n", "23\nacme p45,UCP209,36,23\n", "also on line 2"),
        ("motors", "2 hp", "200 hp", "not plausible for this row's power"),
        ("motors", ",4,", ",3,", "3 poles"),
        ("motors", "90L", "145T", "145T are not known"),
        ("stock", "1/8 in", "1 in", "not plausible for this row's thickness"),
        ("stock", "bar,2 in", "bar,", "needs its diameter"),
    ],
)
def test_an_implausible_row_is_refused_with_its_file_and_line(tmp_path, key, old, new, message):
    with pytest.raises(InputError, match=rf"tables\.{key}: {key}\.csv:\d.*{message}"):
        designed(tmp_path, "shaft", {key: DOCUMENTED[key].replace(old, new)})


def test_a_fraction_in_the_first_row_is_not_taken_for_a_unit():
    assert read(stock="shape,thickness\nplate,1/2 in\nplate,1 in\n").stock.supply.plates == (12.7, 25.4)
