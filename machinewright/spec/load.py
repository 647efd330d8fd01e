"""Reads a spec file into its kind's model, and reports all that is wrong with it at once."""

from __future__ import annotations

import os
import re
import tomllib
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from machinewright.errors import InputError, MachinewrightError
from machinewright.spec.fields import Spec
from machinewright.spec.files import Folder, reading_from
from machinewright.spec.lines import dotted, key_lines
from machinewright.spec.problems import path_of, problems
from machinewright.spec.settings import Setting
from machinewright.spec.text_files import decoded, file_bytes
from machinewright.standards.own import using

ModelOf = Callable[[str], type[Spec]]

LARGEST_FILE = 1_000_000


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

    def explain(self, errors: Sequence[MachinewrightError]) -> SpecError:
        """The errors in the order of the file, each with the place where its key was given."""
        lines = key_lines(self.text)
        placed = sorted(((*self._place(error.key, lines), error) for error in errors), key=lambda entry: entry[0])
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
        return (lines[key], f"{self.name}:{self.lines_before + lines[key]}: ") if key else (0, f"{self.name}: ")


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


def spec_from_text(text: str, model_of: ModelOf, settings: Sequence[str] = ()) -> Spec:
    return validated(Source("spec", text, tuple(map(Setting.parse, settings))), model_of)


def spec_text(path: Path, folder: Folder) -> str:
    folder.sought.add(Path(os.path.abspath(path)))
    start = "Check the path, or start a spec with: machinewright new KIND > spec.toml"
    content = file_bytes(path, "a spec", LARGEST_FILE, start)
    folder.record(path, content)
    if len(content) <= LARGEST_FILE and (text := decoded(content)) is not None:
        return text
    raise InputError(f"{path} is not a spec", "A spec is a short TOML file, saved as UTF-8 text")


def validated(source: Source, model_of: ModelOf, kind: str = "", as_text: Collection[str] = ()) -> Spec:
    """`kind` stands in where the text names none."""
    data = ({"kind": kind} if kind else {}) | _parsed(source)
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
            return model.model_validate(data | {"tables": tables})
    except InputError as error:
        raise source.explain([error]) from None
    except ValidationError as error:
        findings = error.errors(include_url=False)
    # `--set chain.size=40` reads as a number, where the key wants the name "40".
    wanted = {dotted(path_of(each, data)) for each in findings if each["type"] in ("string_type", "literal_error")}
    names = {each.key for each in source.settings if each.key in wanted and not isinstance(each.value, str)}
    if names and not as_text:
        return validated(source, model_of, kind, names)
    raise source.explain(problems(findings, data, model))


def _parsed(source: Source) -> dict[str, Any]:
    try:
        return tomllib.loads(source.text)
    except tomllib.TOMLDecodeError as error:
        problem, _, place = str(error).partition(" (at ")
    except (ValueError, RecursionError):
        raise InputError(f"{source.name} holds a value too long or too deeply nested to read") from None
    lines = source.text.rstrip().split("\n")
    number = min(int(found[1]), len(lines)) if (found := re.match(r"line (\d+)", place)) else len(lines)
    line = lines[number - 1].strip()
    place = f"{source.name}:{source.lines_before + number}"
    raise InputError(f"{line[:80]!r} is not valid TOML", _toml_mend(line, problem), place)


def _toml_mend(line: str, problem: str) -> str:
    if "twice" in problem or "overwrite" in problem:
        return "It is given twice: keep one"
    if re.search("[“”‘’]", line):
        return 'Use straight quotes (")'
    if bare := re.fullmatch(r"([\w.-]+)\s*=\s*([^\s\"'\[{#][^\"#]*?)\s*(#.*)?", line):
        return f'Text and quantities go in quotes: {bare[1]} = "{bare[2]}"'
    return problem
