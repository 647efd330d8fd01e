"""The revision record: which sheets were issued, when, and what had changed. It is the user's data, and only grows."""

from __future__ import annotations

import datetime
import json
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, ValidationError

from machinewright.assemblies.results import Design
from machinewright.drawings.revisions import Fact, Issue, revision_letter
from machinewright.errors import InputError, MachinewrightError
from machinewright.export.findings import by_utilisation, percent
from machinewright.export.folder.destination import GENERATOR, RECORD, Destination
from machinewright.export.jobs import Drawn

FORMAT = 1
_NAMED_CHECKS = 3
_RESTORE = "Restore it from a backup or from version control. Without it, every sheet would start again at A"
_LIST_OF_TEXTS = re.compile(r'\[\n(?: +".*",?\n)+ +\]')


class IssuedSheet(BaseModel):
    number: str
    sheet: int
    revision: str
    name: str
    changes: list[str]
    language: str
    digest: str
    facts: list[tuple[Literal["field", "size", "row", "note"], str, str]]


class Release(BaseModel):
    """`contents` gives the letter of every sheet of every drawing in it. `issued` are those that took a new one."""

    release: int
    date: datetime.date
    name: str
    contents: dict[str, list[str]]
    issued: list[IssuedSheet]


class _Stored(BaseModel):
    kind: str
    releases: list[Release]


@dataclass(frozen=True)
class Record:
    """The releases of one kind of machine. `stored` is the file as read, so that keys added by its owner survive."""

    kind: str
    releases: tuple[Release, ...] = ()
    stored: dict[str, Any] | None = None

    def issues(self, number: str) -> tuple[Issue, ...]:
        """The released revisions of a drawing's sheets, the oldest first."""
        return tuple(self._issues.get(number, ()))

    @cached_property
    def _issues(self) -> dict[str, list[Issue]]:
        issues: dict[str, list[Issue]] = {}
        for release in self.releases:
            for each in release.issued:
                common = each.sheet, each.revision, release.date.isoformat(), tuple(each.changes), each.language
                issue = Issue(*common, each.digest, tuple(Fact(*fact) for fact in each.facts))
                issues.setdefault(each.number, []).append(issue)
        return issues

    def summary(self, drawings: Sequence[Drawn]) -> dict[str, Any] | None:
        """The number and date of the last release, if these are exactly its sheets."""
        if not self.releases or (last := self.releases[-1]).contents != _contents(drawings):
            return None
        return {"number": last.release, "date": last.date.isoformat()}

    def with_release(self, name: str, drawings: Sequence[Drawn], date: datetime.date) -> Record | None:
        """`drawings` were made against this record. None if they are already its last release."""
        if self.summary(drawings):
            return None
        issued = [
            _issued(drawn.number, each.issue) for drawn in drawings for each in drawn.sheets if not each.issue.date
        ]
        number, contents = len(self.releases) + 1, _contents(drawings)
        release = Release(release=number, date=date, name=name, contents=contents, issued=issued)
        stored = self.stored or {"format": FORMAT, "generator": GENERATOR, "kind": self.kind, "releases": []}
        stored = stored | {"releases": [*stored["releases"], release.model_dump(mode="json")]}
        return Record(self.kind, (*self.releases, release), stored)

    @property
    def withdrawn(self) -> list[str]:
        """The drawings that the last release left out."""
        return [
            number
            for each in self.releases[-2:-1]
            for number in each.contents
            if number not in self.releases[-1].contents
        ]

    def content(self) -> bytes:
        text = json.dumps(self.stored, indent=2, ensure_ascii=False)
        return (_LIST_OF_TEXTS.sub(lambda found: _on_one_line(found[0]), text) + "\n").encode("utf-8", "replace")


def _on_one_line(text: str) -> str:
    return json.dumps(json.loads(text), ensure_ascii=False)


def _contents(drawings: Iterable[Drawn]) -> dict[str, list[str]]:
    return {drawn.number: [sheet.issue.revision for sheet in drawn.sheets] for drawn in drawings}


def _issued(number: str, issue: Issue) -> IssuedSheet:
    name = next((fact.text for fact in issue.facts if fact[:2] == ("field", "Title")), "")
    return IssuedSheet(
        number=number,
        sheet=issue.sheet,
        revision=issue.revision,
        name=name,
        changes=list(issue.changes),
        language=issue.language,
        digest=issue.digest,
        facts=list(issue.facts),
    )


def record_for(design: Design, folder: Destination, releasing: bool = False) -> Record:
    """The folder's record. That of another kind of machine says nothing about this one's sheets, and is left alone."""
    path, content = folder.path / RECORD, folder.read(RECORD)
    record = None if content is None else record_from(content, path)
    if releasing:
        _check_releasable(design)
    if record is None or record.kind == design.spec.kind:
        return record or Record(design.spec.kind)
    if releasing:
        problem = f"{path} records the releases of a {record.kind}, and this is a {design.spec.kind}"
        raise InputError(problem, "Release each machine into a folder of its own, with -o")
    return Record(design.spec.kind)


def _check_releasable(design: Design) -> None:
    if failing := [check for check in by_utilisation(design.checks) if not check.ok]:
        named = ", ".join(f"{check.id} ({percent(check)})" for check in failing[:_NAMED_CHECKS])
        more = f" and {len(failing) - _NAMED_CHECKS} more" * (len(failing) > _NAMED_CHECKS)
        problem = f"a design that fails a check cannot be released, and this one fails {named}{more}"
        raise MachinewrightError(problem, "Nothing was written. To look at it, build without --release")


def record_from(content: bytes, path: Path) -> Record:
    """`path` is only for messages."""
    try:
        stored = json.loads(content)
    except (ValueError, RecursionError) as error:
        raise _damaged(path, f"it is not JSON ({error})") from None
    if not isinstance(stored, dict) or stored.get("generator") != GENERATOR:
        raise InputError(f"{path} is not a revision record", f"If it is another file of yours, move it. {_RESTORE}")
    if type(version := stored.get("format")) is int and version > FORMAT:
        raise InputError(f"{path} has format {version}, and this version reads up to {FORMAT}", "Upgrade Machinewright")
    if version != FORMAT:
        raise _damaged(path, "it names no format")
    try:
        checked = _Stored.model_validate(stored)
    except ValidationError as error:
        first = error.errors()[0]
        raise _damaged(path, f"{'.'.join(map(str, first['loc']))}: {first['msg']}") from None
    if fault := _out_of_order(checked.releases):
        raise _damaged(path, fault)
    return Record(checked.kind, tuple(checked.releases), stored)


def _out_of_order(releases: Sequence[Release]) -> str:
    """A release or a sheet that was cut out of the file would have a letter used twice."""
    counts: Counter[tuple[str, int]] = Counter()
    for k, release in enumerate(releases, 1):
        if release.release != k:
            return f"release {release.release} stands where release {k} should"
        for each in release.issued:
            if each.revision != (due := revision_letter(counts[each.number, each.sheet])):
                return f"release {k} gives {each.number} revision {each.revision}, where {due} was due"
            counts[each.number, each.sheet] += 1
        for number, letters in release.contents.items():
            for sheet, letter in enumerate(letters, 1):
                if not counts[number, sheet] or letter != revision_letter(counts[number, sheet] - 1):
                    return f"release {k} holds {number} at revision {letter}, which is not the last one issued"
    return "" if releases else "it holds no release"


def _damaged(path: Path, how: str) -> InputError:
    return InputError(f"the revision record {path} is damaged: {how}", _RESTORE)
