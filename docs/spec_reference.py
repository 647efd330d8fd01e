"""Writes spec-reference.md from the models. Run it after changing a key: python docs/spec_reference.py"""

from __future__ import annotations

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from pydantic.fields import FieldInfo

from machinewright.assemblies import kinds
from machinewright.spec import keys
from machinewright.spec.basics import QuantityReader
from machinewright.spec.fields import Spec
from machinewright.spec.lines import KeyPath
from machinewright.units import in_unit, number_text, quantity_text

PAGE = Path(__file__).with_name("spec-reference.md")
_OPENING = """# Spec reference

Every key, written from the models by `docs/spec_reference.py`. See [specs](specs.md) for how to type a value.

`a.b` is the key `b` under `[a]`. `a.N.b` is that key under each `[[a]]`, and `a.NAME.b` under `[a.NAME]`, for any
name. A key with no default is sized, or else not used. A required key is needed only where its table is given or is
itself required.
"""
_BOUNDS = {"gt": "over", "ge": "from", "lt": "under", "le": "up to"}
_LARGER = {"mm": "m", "N": "kN"}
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
    return quantity_text(value, _LARGER.get(unit, unit) if abs(in_unit(value, unit)) >= 10_000 else unit)


def _cells(field: FieldInfo, about: str) -> tuple[str, str]:
    """What the key holds, and its default."""
    pieces = list(_pieces(field.rebuild_annotation()))
    readers = [each.func for each in pieces if isinstance(getattr(each, "func", None), QuantityReader)]
    unit = readers[0].measure.unit if readers else ""
    choices = [_value(choice, "") for each in pieces if get_origin(each) is Literal for choice in get_args(each)]
    plain = [name for kind, name in _PLAIN.items() if any(each is kind for each in pieces)]
    other = "file name" if "file" in about else "see its meaning"
    sort = readers[0].measure.name.split(" ", 1)[1] if readers else ", ".join(choices + plain) or other
    if any(get_origin(each) is dict for each in pieces):
        sort = f"table: {sort}"
    elif any(get_origin(each) in (tuple, list) for each in pieces):
        sort = f"list: {sort}"
    bounds = {
        word: _value(getattr(each, name), unit)
        for name, word in _BOUNDS.items()
        for each in pieces
        if isinstance(getattr(each, name, None), int | float)
    }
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
        if inner and inner != own and not any(get_origin(each) is dict for each in _pieces(field.annotation)):
            inner = (*own, "N")
        about = keys.description(model, own).replace("|", "\\|")
        if inner is None:
            yield f"| `{'.'.join(own)}` | {' | '.join(_cells(field, about))} | {about} |"
            continue
        if about or field.is_required():
            yield f"| `{'.'.join(own)}` | table{'s' * (inner != own)} | {'required' * field.is_required()} | {about} |"
        yield from _rows(model, inner)


def reference() -> str:
    models = {"Every kind": Spec} | {f"[{kind}](kinds/{kind}.md)": kinds.spec_model(kind) for kind in kinds.kinds()}
    heading = "| Key | Holds | Default | Meaning |\n|---|---|---|---|"
    chapters = ("\n".join([f"## {title}\n", heading, *_rows(model, ()), ""]) for title, model in models.items())
    return "\n".join([_OPENING, *chapters])


if __name__ == "__main__":
    PAGE.write_text(reference(), "utf-8", newline="\n")
