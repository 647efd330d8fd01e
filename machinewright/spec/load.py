"""Reads a spec file into its kind's model, and reports all that is wrong with it at once."""

from __future__ import annotations

import os
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from pydantic import ValidationError

from machinewright.errors import InputError, MachinewrightError
from machinewright.spec.common import Spec
from machinewright.spec.decoding import decoded
from machinewright.spec.files import Folder, file_bytes, reading_from
from machinewright.spec.lines import dotted, key_lines
from machinewright.spec.problems import path_of, problems
from machinewright.spec.settings import Setting
from machinewright.spec.syntax import parsed
from machinewright.standards.own import using

ModelOf = Callable[[str], type[Spec]]

LARGEST_FILE = 1_000_000
_MOST_FINDINGS = 200


class SpecError(InputError):
    """Everything that is wrong with a spec, a line each."""

    def __str__(self) -> str:
        return self.problem


@dataclass(frozen=True)
class Source:
    """A spec as it was given: the file's name and text, and the settings laid over it.

    `files` holds every file that the design was made from, the spec's own too, by absolute path.
    A spec within a Python file has `lines_before` it.
    """

    name: str
    text: str
    settings: tuple[Setting, ...] = ()
    files: Mapping[Path, bytes] = field(default_factory=dict, repr=False)
    lines_before: int = 0

    def explain(self, errors: Sequence[MachinewrightError], broken: Mapping[int, InputError] = {}) -> SpecError:
        """The errors in the order of the file, each with the place where its key was given. `broken` are by line."""
        whole = "\n".join("" if k in broken else line for k, line in enumerate(self.text.split("\n"), 1))
        lines = key_lines(whole) if errors else {}
        placed = [(*self._place(error.key, lines), error) for error in errors]
        placed += [(line, self._at(line), error) for line, error in broken.items()]
        placed.sort(key=lambda entry: entry[0])
        return SpecError("\n".join(f"{place}{error}" for _, place, error in placed))

    def gives(self, key: str) -> bool:
        return key in key_lines(self.text) or any(setting.key == key for setting in self.settings)

    def _place(self, key: str, lines: dict[str, int]) -> tuple[int, str]:
        for setting in self.settings:
            inside = f"{key}.".startswith(f"{setting.key}.")
            if inside or (setting.key.startswith(f"{key}.") and key not in lines):
                return len(self.text), "--set "
        while key and key not in lines:
            key = key.rpartition(".")[0]
        return (lines[key], self._at(lines[key])) if key else (0, self._at(0))

    def _at(self, line: int) -> str:
        return f"{self.name}:{self.lines_before + line}: " if line else f"{self.name}: "


@dataclass(frozen=True)
class Loaded:
    spec: Spec
    source: Source


def load_spec(
    path: Path | str, model_of: ModelOf, settings: Sequence[str] = (), folder: Folder | None = None
) -> Loaded:
    """Read a spec file. `model_of` gives a kind's model; `settings` are texts such as `duty.speed=20 rpm`."""
    folder = folder or Folder(Path(path).parent)
    source = Source(str(path), spec_text(Path(path), folder), tuple(map(Setting.parse, settings)), folder.files)
    with reading_from(folder):
        return Loaded(validated(source, model_of), source)


def spec_text(path: Path, folder: Folder) -> str:
    folder.sought.add(Path(os.path.abspath(path)))
    start = "Check the path, or start a spec with: machinewright new KIND > spec.toml"
    content = file_bytes(path, "a spec", LARGEST_FILE, start)
    folder.record(path, content)
    if len(content) > LARGEST_FILE:
        raise InputError(f"{path} is not a spec: it is larger than 1 MB", "A spec is a short TOML file")
    if (text := decoded(content)) is None:
        raise InputError(f"{path} is not a spec in UTF-8, UTF-16 or Windows-1252", "Save it as UTF-8 text")
    return text.replace("\u00a0", " ")


def validated(source: Source, model_of: ModelOf, kind: str = "", as_text: Collection[str] = ()) -> Spec:
    """`kind` stands in where the text names none."""
    syntax = parsed(source.text)
    data = ({"kind": kind} if kind else {}) | (syntax.data or {})
    if syntax.faults and (syntax.data is None or source.settings or "kind" not in data):
        raise source.explain([], syntax.faults)
    for setting in source.settings:
        setting.apply(data, as_text=setting.key in as_text)
    try:
        if not isinstance(data.get("kind"), str):
            mend = 'Begin the file with a line such as kind = "shaft"; `machinewright list` names the kinds'
            raise InputError("the spec does not name its kind", mend, "kind")
        model = model_of(data["kind"])
        # Other keys may name rows of the user's tables, so those are read first.
        tables = Spec.model_validate({key: data[key] for key in ("kind", "tables") if key in data}).tables
        with using(tables.rows):
            spec = model.model_validate(data | {"tables": tables})
        if not syntax.faults:
            return spec
        findings = []
    except InputError as error:
        raise source.explain([error], syntax.faults) from None
    except ValidationError as error:
        findings = error.errors(include_url=False)[:_MOST_FINDINGS]
    if syntax.faults:  # what is wrong with a whole table may be only that it lacks a broken line
        findings = [each for each in findings if not isinstance(each["input"], dict)]
    # `--set chain.size=40` reads as a number, where the key wants the name "40".
    wanted = {dotted(path_of(each, data)) for each in findings if each["type"] in ("string_type", "literal_error")}
    names = {each.key for each in source.settings if each.key in wanted and not isinstance(each.value, str)}
    if names and not as_text:
        return validated(source, model_of, kind, names)
    raise source.explain(problems(findings, data, model), syntax.faults)
