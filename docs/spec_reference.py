"""Writes spec-reference.md from the models. Run it after changing a key: python docs/spec_reference.py"""

from __future__ import annotations

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from pydantic.fields import FieldInfo

from machinewright.assemblies import kinds
from machinewright.spec import keys
from machinewright.spec.common import Spec
from machinewright.spec.fields import File, QuantityReader
from machinewright.spec.lines import KeyPath
from machinewright.spec.planning import Money, Percentage, Yearly
from machinewright.units import in_unit, number_text, quantity_text

PAGE = Path(__file__).with_name("spec-reference.md")
_OPENING = """# Spec reference

Every key, written from the models by `python docs/spec_reference.py`. See [specs](specs.md) for how to type a value.

- `a.b` is the key `b` under `[a]`. `a.N.b` is that key under each `[[a]]`, and `a.NAME.b` under `[a.NAME]`, for any
  name.
- A key with no default is sized, or else not used. *Required* within an optional table holds once the table is given.
- The limits are those of what may be typed. A machine's page gives the duties that it is made for.
"""
_BOUNDS = {"gt": "over", "ge": "from", "lt": "under", "le": "up to"}
_LARGER = {"mm": "m", "N": "kN", "MPa": "GPa", "kg": "t", "N*m": "kN*m"}
_SMALLER = {"h": "s"}
_NAMED = {"file name": File, "percentage": Percentage, "amount": Money, "amount, or a list of them": Yearly}
_PLAIN = {bool: "true or false", int: "whole number", float: "number", str: "text"}


def _pieces(annotation: Any) -> Iterator[Any]:
    """The annotation, and each type and constraint within it."""
    yield annotation
    if get_origin(annotation) is not Literal:
        for inner in annotation.metadata if isinstance(annotation, FieldInfo) else get_args(annotation):
            yield from _pieces(inner)


def _value(value: Any, unit: str) -> str:
    if isinstance(value, tuple):
        return f"[{', '.join(_value(each, unit) for each in value)}]"
    if isinstance(value, bool | str):
        return f"`{json.dumps(value)}`"
    if unit == "degC":
        return f"{number_text(value)} °C"
    size = abs(in_unit(value, unit))
    return quantity_text(value, (_LARGER if size >= 10_000 else _SMALLER if size < 1 else {}).get(unit, unit))


def _list_of(pieces: list[Any]) -> str:
    """What goes before the name of one value."""
    lists = [each for each in pieces if get_origin(each) in (tuple, list)]
    nested = any(get_origin(inner) in (tuple, list) for each in lists for inner in list(_pieces(each))[1:])
    return "list of lists: " if nested else "list: " if lists else ""


def _cells(field: FieldInfo) -> tuple[str, str]:
    """What the key holds, and its default."""
    pieces = list(_pieces(field.rebuild_annotation()))
    readers = [each.func for each in pieces if isinstance(getattr(each, "func", None), QuantityReader)]
    unit = readers[0].measure.unit if readers else ""
    choices = [_value(choice, "") for each in pieces if get_origin(each) is Literal for choice in get_args(each)]
    plain = [name for kind, name in _PLAIN.items() if any(each is kind for each in pieces)]
    named = [name for name, kind in _NAMED.items() if any(each is get_args(kind)[1] for each in pieces)]
    sort = readers[0].measure.name.split(" ", 1)[1] if readers else ", ".join(named or choices + plain) or "file name"
    sort = _list_of(pieces) + sort
    bounds = {
        word: _value(getattr(each, name), unit)
        for name, word in _BOUNDS.items()
        for each in pieces
        if isinstance(getattr(each, name, None), int | float)
    }
    if "over" in bounds:
        bounds.pop("from", None)
    limits = " ".join(f"{word} {bound}" for word, bound in bounds.items())
    stated = isinstance(field.default, bool | int | float | str | tuple) and field.default not in ("", ())
    default = "required" if field.is_required() else _value(field.default, unit) if stated else ""
    return f"{sort}, {limits}" if limits else sort, default


def _rows(model: keys.Model, path: KeyPath) -> Iterator[str]:
    fields = {
        field.alias or name: field
        for table in keys.tables_at(model, path)
        for name, field in table.model_fields.items()
    }
    for name, field in fields.items():
        if not path and model is not Spec and name in Spec.model_fields:
            continue
        own = (*path, name)
        inner = next((each for each in (own, (*own, "NAME")) if keys.tables_at(model, each)), None)
        by_name = any(get_origin(each) is dict for each in _pieces(field.annotation))
        if inner and inner != own and not by_name:
            inner = (*own, "N")
        about = keys.description(model, own).replace("|", "\\|")
        if inner is None:
            yield f"| `{'.'.join(own)}{'.NAME' * by_name}` | {' | '.join(_cells(field))} | {about} |"
            continue
        optional = field.default is None
        if about or optional:
            sort = "tables" if inner != own else "optional table" if optional else "table"
            yield f"| `{'.'.join(own)}` | {sort} | {'required' * field.is_required()} | {about} |"
        yield from _rows(model, inner)


def reference() -> str:
    models = {"Every kind": Spec} | {f"[{kind}](kinds/{kind}.md)": kinds.spec_model(kind) for kind in kinds.kinds()}
    heading = "| Key | Holds | Default | Meaning |\n|---|---|---|---|"
    chapters = ("\n".join([f"## {title}\n", heading, *_rows(model, ()), ""]) for title, model in models.items())
    contents = " · ".join(f"[{kind}](#{kind})" for kind in kinds.kinds())
    return "\n".join([_OPENING, f"[Every kind](#every-kind) · {contents}\n", *chapters])


if __name__ == "__main__":
    PAGE.write_text(reference(), "utf-8", newline="\n")
