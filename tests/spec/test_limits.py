"""Beyond each stated limit a spec is refused as bad input, before any sizing."""

import pytest

from machinewright.assemblies import kinds
from machinewright.assemblies.loading import load_design
from machinewright.errors import InputError

PLATE = 'kind = "plate"\nthickness = "5 mm"\n[outline]\nlength = "9 m"\nwidth = "9 m"\n'
GRID = '[[holes]]\ndiameter = "2 mm"\ncolumns = {0}\nrows = {0}\npitch_x = "5 mm"\npitch_y = "5 mm"\n'
POINTS = ", ".join(f'["{k} mm", "0 mm"]' for k in range(1001))
COPIES = ", ".join(f'["0 mm", "{100 * k} mm", "0 mm"]' for k in range(1, 101))
MEMBER = '[[members]]\nname = "m{}"\ngroup = "top"\nstart = ["0 m", "0 m", "0 m"]\nend = ["1 m", "0 m", "0 m"]\n'
MEMBERS = "".join(f"{MEMBER.format(k)}copies = [{COPIES}]\n" for k in range(3))


@pytest.mark.parametrize(
    ("text", "setting", "limit"),
    [
        (PLATE + "#" * 1_000_000, "", "1 MB"),
        (PLATE + GRID.format(1000), "", "1000"),
        (PLATE + GRID.format(30) * 2, "", "1000"),
        (PLATE + f'[[holes]]\ndiameter = "0.5 mm"\nat = [{POINTS}]', "", "1000"),
        (kinds.template("frame") + MEMBERS, "", "200"),
        (kinds.template("gear-pair"), "pinion.teeth=301", "300"),
        (kinds.template("chain-drive"), "chain.driven_teeth=151", "150"),
        (kinds.template("spline"), "spline.teeth=61", "60"),
        (kinds.template("spring-coiler"), "product.total_coils=31", "30"),
        (kinds.template("compression-spring"), "spring.total_coils=201", "200"),
        (kinds.template("extension-spring"), "spring.body_coils=201", "200"),
        (kinds.template("shaft"), "duty.safety_factor=nan", "not a plain number"),
        (kinds.template("shaft"), "duty.safety_factor=inf", "not a plain number"),
    ],
    ids=lambda value: value[:20],
)
def test_a_spec_beyond_a_limit_is_refused(tmp_path, text, setting, limit):
    (tmp_path / "a.toml").write_text(text, "utf-8")
    with pytest.raises(InputError) as raised:
        load_design(tmp_path / "a.toml", [setting] if setting else [])
    assert limit in str(raised.value).rpartition("a.toml")[2]
