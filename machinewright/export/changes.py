"""What changed since a folder's last build, from its manifest to the new one. Texts are phrases, for any language."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from machinewright.export.folder.destination import GENERATOR
from machinewright.export.results import FORMAT, UNBOUNDED
from machinewright.language.phrases import Figures, Verbatim, joined, phrase
from machinewright.units import number_text, unit_text

Entry = Mapping[str, Any]
How = Literal["added", "changed", "gone", "fails", "passes"]

_NONE = Figures("–")
_MOST_DIGITS = 7
_PART_FIELDS = ("designation", "material", "stock", "finish", "name")


@dataclass(frozen=True)
class Change:
    """`id` is a result's id or a part number."""

    how: How
    id: str
    name: str = ""
    detail: str = ""

    def __post_init__(self) -> None:
        if not all(isinstance(text, str) for text in (self.id, self.name, self.detail)):
            raise TypeError("a manifest holds something else where a text belongs")


@dataclass(frozen=True)
class Changes:
    """Each list has the most important first. False where nothing changed."""

    checks: tuple[Change, ...] = ()
    values: tuple[Change, ...] = ()
    parts: tuple[Change, ...] = ()
    sheets: tuple[Change, ...] = ()

    def __bool__(self) -> bool:
        return any((self.checks, self.values, self.parts, self.sheets))


def changes_between(old: Entry | None, new: Entry) -> Changes | None:
    """None unless `old` is a sound manifest of the same kind of machine. Anyone may have edited it."""
    try:
        return _changes(old, new) if old else None
    except (ValueError, LookupError, TypeError, AttributeError, ArithmeticError):
        return None


def _changes(old: Entry, new: Entry) -> Changes | None:
    if (old["generator"], old["format"], old["kind"]) != (GENERATOR, FORMAT, new["kind"]):
        return None
    sheets = tuple(_sheets(old, new))
    parts = sorted(_parts(old, new, {each.id for each in sheets}), key=lambda each: each.how == "changed")
    checks = sorted(_checks(old, new), key=lambda each: each.how != "fails")
    return Changes(tuple(checks), (*_choices(old, new), *_values(old, new)), tuple(parts), sheets)


def _arrow(old: str, new: str) -> str:
    return phrase("{old} → {new}", old=old or _NONE, new=new or _NONE)


def _percent(check: Entry) -> str:
    if check["utilisation"] >= UNBOUNDED:
        return Figures("∞")
    return Figures(f"{max(round(100 * check['utilisation']), 0 if check['ok'] else 101)} %")


def _checks(old: Entry, new: Entry) -> Iterator[Change]:
    before, after = ({check["id"]: check for check in each["checks"]} for each in (old, new))
    for id, check in sorted(after.items(), key=lambda pair: -pair[1]["utilisation"]):
        was = before.get(id)
        if check["ok"] != (was["ok"] if was else True):
            detail = _arrow(_percent(was) if was else "", _percent(check))
            yield Change("passes" if check["ok"] else "fails", id, check["label"], detail)
    for id, was in before.items():
        if id not in after and not was["ok"]:
            yield Change("gone", id, was["label"], _arrow(_percent(was), ""))


def _how(old: object, new: object) -> How:
    return "added" if old is None else "gone" if new is None else "changed"


def _choices(old: Entry, new: Entry) -> Iterator[Change]:
    for id in new["choices"] | old["choices"]:
        before, after = old["choices"].get(id), new["choices"].get(id)
        if before != after:
            yield Change(_how(before, after), id, detail=_arrow(Verbatim(before or ""), after or ""))


def _quantity(entry: Entry | None, digits: int) -> str:
    if entry is None or entry["value"] is None:
        return _NONE
    gap = "" if entry["unit"] in ("", "deg") else " "
    return Figures(number_text(entry["value"], digits) + gap + unit_text(entry["unit"]))


def _weight(old: Entry | None, new: Entry | None) -> tuple[int, float]:
    """Sizes and counts, which change what is made, before what follows from them; then by how far each moved."""
    if not (old and new and old["value"] is not None and new["value"] is not None):
        return 2, 0.0
    step = abs(new["value"] - old["value"])
    if all(each["unit"] in ("mm", "") and each["value"] == round(each["value"], 1) for each in (old, new)):
        return 0, -step
    return 1, -step / (math.hypot(new["value"], old["value"]) or 1)


def _values(old: Entry, new: Entry) -> Iterator[Change]:
    pairs = {id: (old["values"].get(id), new["values"].get(id)) for id in new["values"] | old["values"]}
    for id, (before, after) in sorted(pairs.items(), key=lambda item: _weight(*item[1])):
        for digits in range(4, _MOST_DIGITS + 1) if before != after else ():
            if (was := _quantity(before, digits)) != (now := _quantity(after, digits)):
                yield Change(_how(before, after), id, detail=_arrow(was, now))
                break


def _part_details(old: Entry, new: Entry, reshaped: bool) -> Iterator[str]:
    if old["quantity"] != new["quantity"]:
        yield phrase("quantity {old} → {new}", old=old["quantity"], new=new["quantity"])
    fields = [key for key in _PART_FIELDS if old.get(key, "") != new.get(key, "")]
    yield from (_arrow(Verbatim(old.get(key, "")), new.get(key, "")) for key in fields)
    if not fields and (reshaped or old["mass_kg"] != new["mass_kg"]):
        masses = [Figures(f"{number_text(each['mass_kg'] or 0)} kg") for each in (old, new)]
        yield (
            phrase("mass {old} → {new}", old=masses[0], new=masses[1])
            if len(set(masses)) > 1
            else phrase("see its sheet")
        )


def _parts(old: Entry, new: Entry, redrawn: set[str]) -> Iterator[Change]:
    before, after = ({part["number"]: part for part in each["parts"]} for each in (old, new))
    for number in sorted(after | before):
        was, now = before.get(number), after.get(number)
        if was is None or now is None:
            part = after.get(number) or before[number]
            yield Change(_how(was, now), number, part["name"], part.get("designation") or part.get("stock", ""))
        elif was.get("digest") != now["digest"]:
            reshaped = number in redrawn and "digest" in was and was["quantity"] == now["quantity"]
            if details := list(_part_details(was, now, reshaped)):
                yield Change("changed", number, now["name"], joined(details, "; "))


def _sheets(old: Entry, new: Entry) -> Iterator[Change]:
    before, after = ({(sheet["number"], sheet["sheet"]): sheet for sheet in each["drawings"]} for each in (old, new))
    names = {entry["number"]: entry["name"] for each in (old, new) for entry in each["parts"] + each["assemblies"]}
    several = {number for number, sheet in after | before if sheet > 1}
    for number, sheet in after | before:
        was, now = before.get((number, sheet)), after.get((number, sheet))
        if was is None or now is None or was.get("digest") != now["digest"]:
            which = phrase("sheet {sheet}", sheet=sheet) if number in several else ""
            yield Change(_how(was, now), number, names[number], which)
