"""What is wrong with a language's catalogues. `python -m machinewright.language.gaps` prints it."""

from __future__ import annotations

import json
import sys
from collections.abc import Iterator
from string import Formatter

from machinewright.language.literals import Literals, literals
from machinewright.language.translation import DECIMAL_MARKS, catalogue, catalogue_files

LANGUAGES = tuple(language for language in DECIMAL_MARKS if language != "en")


def missing(language: str, found: Literals) -> dict[str, str]:
    """Each text with no entry, and the file that holds it."""
    return {key: file for key, file in found.needed.items() if key not in catalogue(language)}


def dead(language: str, found: Literals) -> list[str]:
    files = catalogue_files(language).items()
    return [f"{file}: {key!r}" for file, entries in files for key in entries if key not in found.possible]


def _placeholders(template: str) -> set[tuple[str, str | None]] | None:
    try:
        return {(name, spec) for _, name, spec, _ in Formatter().parse(template) if name is not None}
    except ValueError:
        return None


def faulty(language: str) -> Iterator[str]:
    """Entries that are empty, that have other placeholders than their English, or that two files give differently."""
    first: dict[str, tuple[str, str]] = {}
    for file, entries in catalogue_files(language).items():
        for key, text in entries.items():
            if not text.strip():
                yield f"{file}: {key!r} is empty"
            elif _placeholders(text) != _placeholders(key):
                yield f"{file}: {text!r} has other placeholders than {key!r}"
            other_file, other = first.setdefault(key, (file, text))
            if other != text:
                yield f"{file}: {key!r} is {text!r}, but {other!r} in {other_file}"


def main(paths: list[str]) -> int:
    """Gaps come as lines to paste into a catalogue. `paths` keep only those in files whose path holds one of them."""
    found, lines = literals(), []
    for language in LANGUAGES:
        last = ""
        for key, file in missing(language, found).items():
            if not paths or any(path in file for path in paths):
                lines += [f"# {language} lacks, for {file}:"] * (file != last)
                lines.append(f'{json.dumps(key, ensure_ascii=False)} = ""')
                last = file
        lines += [f"# unused in {language}/{entry}" for entry in dead(language, found)]
        lines += [f"# wrong in {language}/{fault}" for fault in faulty(language)]
    sys.stdout.buffer.write("\n".join([*(lines or ["No gaps."]), ""]).encode())
    return 1 if lines else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
