"""What is released must keep working, and must be in the manual."""

import ast
import inspect
import re
import subprocess
import sys
from functools import reduce
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
RELEASED = [line for line in Path(__file__).with_name("released.txt").read_text("utf-8").splitlines() if line[0] != "#"]
SECTIONS = dict(re.findall(r"^## `(\S+)`\n(.*?)(?=^## |\Z)", (ROOT / "docs/api.md").read_text("utf-8"), re.S | re.M))


def breaks(call: str, now) -> list[str]:
    """How a function fails the callers of a released signature."""
    then = ast.parse(f"def f{call}: pass").body[0].args
    current = {name: each for name, each in inspect.signature(now).parameters.items() if name != "self"}
    defaults = [None] * (len(then.args) - len(then.defaults)) + then.defaults + then.kw_defaults
    released = dict(zip((each.arg for each in (*then.args, *then.kwonlyargs)), defaults, strict=True))
    positional = [name for name, each in current.items() if each.kind is each.POSITIONAL_OR_KEYWORD]
    found = [f"{each.arg} moved" for k, each in enumerate(then.args) if positional[k : k + 1] != [each.arg]]
    for name, default in released.items():
        if name not in current:
            found.append(f"{name} is gone")
        elif default is not None:
            value, actual = ast.literal_eval(default), current[name].default
            if actual is inspect.Parameter.empty or (value is not ... and value != actual):
                found.append(f"the default of {name} changed")
    return found + [
        f"{name} is new" for name, each in current.items() if name not in released and each.default is each.empty
    ]


def test_every_released_name_and_signature_still_works():
    faults = {}
    for line in RELEASED:
        module, name, call = re.fullmatch(r"(\S+?):([\w.]+)(.*)", line).groups()
        assert name.partition(".")[0] in import_module(module).__all__
        found = reduce(getattr, name.split("."), import_module(module))
        if call and (broken := breaks(call, found)):
            faults[name] = broken
    assert not faults


@pytest.mark.parametrize(
    ("now", "expected"),
    [
        (lambda a, b=1, d=0, *, c=2, e=3: 0, []),
        (lambda b, a=1, *, c=2: 0, ["a moved", "b moved", "the default of b changed"]),
        (lambda a, b=1, *, c=5: 0, ["the default of c changed"]),
        (lambda a, b=1, *, d: 0, ["c is gone", "d is new"]),
    ],
)
def test_additions_pass_and_breaks_fail(now, expected):
    assert breaks("(a, b=1, *, c=2)", now) == expected


def test_the_manual_lists_each_public_name_and_no_other():
    files = (ROOT / "machinewright").rglob("*.py")
    public = [file for file in files if re.search(r"^__all__ = ", file.read_text("utf-8"), re.M)]
    modules = {".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__") for file in public}
    assert modules == set(SECTIONS)
    for module, text in SECTIONS.items():
        cells = " ".join(re.findall(r"^\| (`.*?) \|", text, re.M))
        listed = re.findall(r"`([\w.]+)(\(.*?\))?`", cells)
        assert {name.partition(".")[0] for name, _ in listed} == set(import_module(module).__all__)
        for name, call in listed:
            found = reduce(getattr, name.split("."), import_module(module))
            assert not (call and breaks(call.replace("=inf", "=1e999"), found)), name


def test_importing_is_light_and_checking_needs_no_cad():
    script = (
        "import sys, machinewright\n"
        "assert not {'numpy', 'pydantic'} & set(sys.modules)\n"
        "from machinewright.api import assemblies, elements, parts, specs\n"
        "assert machinewright.check(sys.argv[1])['ok']\n"
        "assert not {'cadquery', 'OCP', 'ezdxf'} & set(sys.modules)\n"
    )
    subprocess.run([sys.executable, "-c", script, ROOT / "examples/conveyor_drive.py"], check=True, cwd=ROOT)
