"""Parses TOML, and reads on past a broken line so that every fault shows at once."""

from __future__ import annotations

import re
import tomllib
from dataclasses import dataclass
from typing import Any

from machinewright.errors import InputError

_MOST_FAULTS = 20
# Each fault costs another pass, which a long file cannot afford.
_MOST_CHARACTERS_IN_ALL = 1_000_000
_LONGEST_LINE = 200
_ONE_LINE_PAIR = re.compile(r"[\w.-]+\s*[=:](?!.*(\"\"\"|'''))[^\[{]*")


@dataclass(frozen=True)
class Parsed:
    """`faults` are by line number. `data` lacks their lines, and is None where the rest cannot be trusted."""

    data: dict[str, Any] | None
    faults: dict[int, InputError]


def parsed(text: str) -> Parsed:
    lines = text.rstrip().split("\n")
    faults: dict[int, InputError] = {}
    for _ in range(min(_MOST_FAULTS, 1 + _MOST_CHARACTERS_IN_ALL // (len(text) + 1))):
        try:
            return Parsed(tomllib.loads("\n".join(lines)), faults)
        except tomllib.TOMLDecodeError as error:
            problem, _, place = str(error).partition(" (at ")
        except (ValueError, RecursionError):
            return Parsed(None, {0: InputError("it holds a value too long or too deeply nested to read")})
        number = min(int(found[1]), len(lines)) if (found := re.match(r"line (\d+)", place)) else len(lines)
        line = lines[number - 1].strip()[:_LONGEST_LINE]
        faults[number] = InputError(f"{line[:80]!r} is not valid TOML", _mend(line, problem))
        if not (found and _ONE_LINE_PAIR.fullmatch(line)):
            break
        lines[number - 1] = ""
    return Parsed(None, faults)


def _mend(line: str, problem: str) -> str:
    if "twice" in problem or "overwrite" in problem:
        return "It is given twice: keep one"
    if inches := re.fullmatch(r'([\w.-]+)\s*=\s*"([^"]*\d)\s*""\s*(#.*)?', line):
        return f'The inch sign ends the text. Write {inches[1]} = "{inches[2]} in"'
    if re.search("[“”‘’]", line):
        return 'Use straight quotes (")'
    if comma := re.fullmatch(r"([\w.-]+)\s*=\s*(-?\d+),(\d{1,2})\s*(#.*)?", line):
        return f"A plain number takes a decimal point: {comma[1]} = {comma[2]}.{comma[3]}"
    if bare := re.fullmatch(r"([\w.-]+)\s*=\s*([^\s\"'\[{#][^\"#]*?)\s*(#.*)?", line):
        return f'Text and quantities go in quotes: {bare[1]} = "{bare[2]}"'
    if "\\" in line:
        return "A backslash starts an escape: use forward slashes, or single quotes"
    return problem
