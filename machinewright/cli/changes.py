"""What `build` prints of the changes since the last build, and of the release."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from machinewright.export.changes import Change, Changes
from machinewright.export.findings import counted
from machinewright.language.phrases import printable

if TYPE_CHECKING:
    from machinewright.export.releases import Record

_MOST_LINES, _MOST_SHEETS, _MOST_CHANGES = 8, 12, 3
_CHECK_WORDS = {"fails": "now FAILS", "passes": "now passes", "gone": "no longer applies"}


def _first(lines: Sequence[str], noun: str) -> Iterator[str]:
    """Where one line would stand for one other, that other is shown."""
    count = len(lines) if len(lines) <= _MOST_LINES + 1 else _MOST_LINES
    yield from (f"  {printable(line).rstrip()}" for line in lines[:count])
    if lines[count:]:
        yield f"  and {len(lines) - count} more {noun}, on the review page"


def _sheet_list(sheets: Sequence[Change]) -> str:
    names = [f"{each.id} {each.detail}".rstrip() for each in sheets]
    return ", ".join(names[:_MOST_SHEETS]) + f" and {len(names) - _MOST_SHEETS} more" * (len(names) > _MOST_SHEETS)


def change_lines(changes: Changes | None, manifest: Mapping[str, Any]) -> Iterator[str]:
    """A heading, then the changes. Nothing for a first build."""
    if changes is None:
        return
    if not changes:
        yield "Nothing changed since the last build."
        return
    yield "Changes since the last build"
    yield from _first([f"{each.id} {_CHECK_WORDS[each.how]}: {each.detail}" for each in changes.checks], "checks")
    yield from _first([f"{each.id}: {each.detail}" for each in changes.values], "values")
    parts = [f"{each.id} {each.name} {each.how}{': ' * bool(each.detail)}{each.detail}" for each in changes.parts]
    yield from _first(parts, "parts")
    for how, word in (("changed", "redrawn"), ("added", "added"), ("gone", "gone")):
        if sheets := [each for each in changes.sheets if each.how == how]:
            total = counted(len(manifest["drawings"]), "sheet")
            count = f"{len(sheets)} of {total}" if how == "changed" else counted(len(sheets), "sheet")
            yield f"  {count} {word}: {printable(_sheet_list(sheets))}"
    if not changes.sheets:
        yield "  No sheet was redrawn."


def release_lines(recorded: Record | None, manifest: Mapping[str, Any]) -> Iterator[str]:
    """A heading, then the sheets that took a letter. `recorded` is the record, if this build added to it."""
    sheets = manifest["drawings"]
    if recorded:
        last = recorded.releases[-1]
        issued = f"{len(last.issued)} of {counted(len(sheets), 'sheet')} issued"
        yield f"Recorded release {last.release} of {last.date}: {issued}"
        revised = [
            f"{each.number}{f' sheet {each.sheet}' * (len(last.contents[each.number]) > 1)} revision {each.revision}: "
            + "; ".join(each.changes[:_MOST_CHANGES] + ["…"] * (len(each.changes) > _MOST_CHANGES))
            for each in last.issued
            if each.changes
        ]
        yield from _first(revised, "sheets")
        if recorded.withdrawn:
            yield f"  Withdrawn: {', '.join(recorded.withdrawn)}"
    elif release := manifest["release"]:
        yield f"The drawings are those of release {release['number']} of {release['date']}."
    elif manifest["ok"]:
        waiting = sum(sheet["status"] != "released" for sheet in sheets)
        state = f"{waiting} of {counted(len(sheets), 'sheet')} marked PRELIMINARY"
        yield f"{state if waiting else 'The set of sheets is not that of the last release'}. Issue them with --release."
