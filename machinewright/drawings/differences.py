"""Words what changed between two issues of a sheet as a machinist would want it: `Ø40 k6 → Ø45 k6`."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from difflib import SequenceMatcher
from functools import lru_cache

from machinewright.drawings.facts import CELL_GAP
from machinewright.drawings.revisions import Fact, Issue
from machinewright.drawings.wording import say
from machinewright.language.phrases import Verbatim

Pair = tuple[str | None, str | None]

_FIGURE = re.compile(r"\d+(?:[.,]\d+)?")
_FIRST_FIELDS = ("Material", "Quantity", "Finish", "General tolerances")
# These follow from other changes, so they are named only where there is no other.
_MINOR_FIELDS = ("Mass", "Scale", "Size")
_LONGEST_QUOTE = 60


def changes_between(old: Issue, new: Issue) -> tuple[str, ...]:
    """The most important first."""
    if old.language != new.language:
        return _across_languages(old, new)
    before, after = (_named(each.facts, "field") for each in (old, new))
    fields = {
        name: f"{say(name)} {_arrow(before.get((name, k), ''), text)}"
        for (name, k), text in after.items()
        if before.get((name, k), "") != text
    }
    first = [fields.pop(name) for name in _FIRST_FIELDS if name in fields]
    minor = [fields.pop(name) for name in _MINOR_FIELDS if name in fields]
    sizes = _size_changes(_texts(old.facts, "size"), _texts(new.facts, "size"))
    changes = [*first, *sizes, *_row_changes(old.facts, new.facts), *_note_changes(old.facts, new.facts)]
    if changes or fields:
        return tuple(dict.fromkeys([*changes, *fields.values()]))
    same_views = old.digest.partition("-")[0] == new.digest.partition("-")[0]
    return tuple(minor) if minor and same_views else (say("Views redrawn"), *minor)


def _across_languages(old: Issue, new: Issue) -> tuple[str, ...]:
    """Every word differs, but a figure that changed as well must not hide behind that."""
    changes = [say("Language {old} → {new}", old=old.language, new=new.language)]
    before, after = (_named(each.facts, "field") for each in (old, new))
    for key, text in after.items():
        if key[0] not in _MINOR_FIELDS and _numbers(before.get(key, "")) != _numbers(text):
            changes.append(f"{say(key[0])} {_arrow(before.get(key, ''), text)}")
    changes += _size_changes(_texts(old.facts, "size"), _texts(new.facts, "size"), _numbers)
    figures = [
        Counter(_numbers(fact.text) for fact in each.facts if fact.kind in ("row", "note")) for each in (old, new)
    ]
    changes += [say("Figures in the tables or notes changed")] * (figures[0] != figures[1])
    return tuple(dict.fromkeys(changes))


def _numbers(text: str) -> str:
    """With any letters that touch them, as in k6 or M12."""
    return " ".join(sorted(re.findall(r"[A-Za-z]{0,2}\d+(?:\.\d+)?", re.sub(r"(?<=\d),(?=\d)", ".", text))))


def _texts(facts: Sequence[Fact], kind: str) -> list[str]:
    return [fact.text for fact in facts if fact.kind == kind]


def _named(facts: Sequence[Fact], kind: str) -> dict[tuple[str, int], str]:
    """By name, and by count among those of that name."""
    seen: Counter[str] = Counter()
    named = {}
    for fact in facts:
        if fact.kind == kind:
            named[fact.name, seen[fact.name]] = fact.text
            seen[fact.name] += 1
    return named


def _short(text: str) -> str:
    return Verbatim(text if len(text) <= _LONGEST_QUOTE else text[: _LONGEST_QUOTE - 1].rstrip() + "…")


def _arrow(old: str, new: str) -> str:
    if max(len(old), len(new)) > _LONGEST_QUOTE:
        return _differing_words(old, new)
    return f"{old or '–'} → {new or '–'}"


def _differing_words(old: str, new: str) -> str:
    before, after = ([word.rstrip(".,;") for word in text.split()] for text in (old, new))
    spans = [each[1:] for each in SequenceMatcher(None, before, after, False).get_opcodes() if each[0] != "equal"]
    pairs = ((" ".join(before[a:b]), " ".join(after[c:d])) for a, b, c, d in spans)
    return ", ".join(dict.fromkeys(f"{_short(a) or '–'} → {_short(b) or '–'}" for a, b in pairs)) or _short(new)


def _worded(old: str | None, new: str | None) -> str:
    if old is None:
        return say("{what} added", what=_short(new or ""))
    return say("{what} removed", what=_short(old)) if new is None else _arrow(old, new)


def _size_changes(old: list[str], new: list[str], essence: Callable[[str], str] = str) -> list[str]:
    """Fits first, then other diameters, then the rest."""
    if Counter(map(essence, old)) == Counter(map(essence, new)) and len(old) == len(new) and essence is not str:
        return []
    pairs = _paired(old, new, essence)
    # One that only moved to another place in the order is no change.
    moved = {essence(a) for a, b in pairs if a and not b} & {essence(b) for a, b in pairs if b and not a}
    changes = [_worded(a, b) for a, b in pairs if (a and b) or essence(a or b or "") not in moved]
    return sorted(changes, key=lambda text: (not re.match(r"Ø\S+ [A-Za-z]{1,2}\d", text), "Ø" not in text[:4]))


def _row_changes(old: Sequence[Fact], new: Sequence[Fact]) -> Iterator[str]:
    before, after = _named(old, "row"), _named(new, "row")
    for key in after | before:
        if key not in before or key not in after:
            cells = _short(", ".join(filter(None, (after | before)[key].split(CELL_GAP))))
            what = Verbatim(f"{key[0]} ({cells})")
            yield say("{what} added", what=what) if key in after else say("{what} removed", what=what)
        elif before[key] != after[key]:
            was, now = before[key].split(CELL_GAP), after[key].split(CELL_GAP)
            pairs = zip(was, now, strict=True) if len(was) == len(now) else [(", ".join(was), ", ".join(now))]
            yield f"{key[0]}: {', '.join(_arrow(a, b) for a, b in pairs if a != b)}"


def _note_changes(old: Sequence[Fact], new: Sequence[Fact]) -> Iterator[str]:
    for before, after in _paired(_texts(old, "note"), _texts(new, "note")):
        if before and after:
            start, change = (
                Verbatim(" ".join(after.split()[:3]).rstrip(".,;:")),
                Verbatim(_differing_words(before, after)),
            )
            yield say("Note “{start}…”: {change}", start=start, change=change)
        else:
            yield say("Note: {change}", change=_worded(before, after))


@lru_cache(maxsize=4096)
def _unlikeness(old: str, new: str) -> float:
    """Of two texts whose figures are masked: from 0 for one form, to 1."""
    return 1.0 if old[:1] != new[:1] else 1 - SequenceMatcher(None, old, new, False).ratio()


def _paired(old: list[str], new: list[str], essence: Callable[[str], str] = str) -> list[Pair]:
    """Those that differ, each with the one that took its place. A recipe gives its sizes in a constant order.

    This is the cheapest alignment, where adding or removing one costs 1, and altering only its figures less.
    """
    old_forms, new_forms = ([_FIGURE.sub("#", text) for text in each] for each in (old, new))
    old_keys, new_keys = ([essence(text) for text in each] for each in (old, new))

    def altering(i: int, j: int) -> float:
        return 0.0 if old_keys[i] == new_keys[j] else 0.6 + 3 * _unlikeness(old_forms[i], new_forms[j])

    costs = [[float(i + j) for j in range(len(new) + 1)] for i in range(len(old) + 1)]
    for i in range(len(old)):
        for j in range(len(new)):
            costs[i + 1][j + 1] = min(costs[i][j] + altering(i, j), costs[i][j + 1] + 1, costs[i + 1][j] + 1)
    pairs: list[Pair] = []
    i, j = len(old), len(new)
    while i or j:
        if i and j and costs[i][j] == costs[i - 1][j - 1] + altering(i - 1, j - 1):
            i, j = i - 1, j - 1
            pairs += [(old[i], new[j])] * (old_keys[i] != new_keys[j])
        elif i and (not j or costs[i][j] == costs[i - 1][j] + 1):
            i -= 1
            pairs.append((old[i], None))
        else:
            j -= 1
            pairs.append((None, new[j]))
    return pairs[::-1]
