"""Finds in the source every English text that may reach a package, so that rare branches are translated too.

A literal counts when it is the template of `phrase`, `meaning` or `say`, or when it reads as words. Left out are
docstrings, formulas, ids, the names of ports and features, and what goes only into an error.
"""

from __future__ import annotations

import ast
import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from machinewright.language.translation import has_words

_PACKAGE = Path(__file__).parent.parent
# In these folders any literal with words may reach a package. Elsewhere only what is passed to a translating call.
_PROSE_FOLDERS = {"assemblies", "calc", "parts", "standards", "planning"}
_PROSE_FILES = {"export/findings.py"}
_NO_PROSE = re.compile(
    r"parts/solids/|assemblies/(mates|kinds|loading|python_machine)\.py|parts/turned_checks\.py|drawings/(dxf|pdf|svg|plot\w*)\.py"
)
_CAPITALISED = re.compile(r"[A-Z][a-z]+(-[a-z]+)*$|[A-Z].* \S")
_WORDS = re.compile(r"[A-Z][a-z]+(-[a-z]+)*$|.*\S \S")
# A formula, a pattern, the path of a port, or a section as a spec names it.
_CODE = re.compile(r"^\w+ = |\*|\w_\w.* [-+/] | [-+/] .*\w_\w|\\|^[a-z]+\d*\(|^[a-z][a-z\d ]*\.[a-z]|\dx\d")
_TEMPLATE_ARGUMENT = {"phrase": 0, "say": 0, "translated": 0, "meaning": 1}
# Calls whose text is an error, a key or a pattern.
_SILENT_CALLS = re.compile(
    r"\w*Error|_?(refuse|require|vouch|reject)\w*|TypeVar|compile|fullmatch|startswith|endswith|removeprefix|"
    r"quantity|Measure|Field|Column|rows|getattr|import_module|span|port|piece"
)
_SILENT_FUNCTIONS = re.compile(r"_?(\w+_)?(ports|features|faults)|__post_init__|_?(refuse|require|vouch)\w*")
_SILENT_KEYWORDS = {"claims", "id", "key", "form"}
# The arguments that are text, by the method of a Worksheet. These count even as one small word.
_WORKSHEET_TEXT = {"given": (0, 4), "assume": (0, 4), "step": (0, 3), "check": (1, 5, 6), "Worksheet": (0, 1)}
_ABBREVIATION = re.compile(r"(?<!-)\b(?!ISO|DIN)[A-Z]{2,3}\b")
_IN_TEMPLATES = re.compile(r"""\b(?:say|_)\(\s*(?:"([^"]+)"|'([^']+)')""")
_WORDS_IN_TABLES = {"spring_wire_grades.csv": "name"}


@dataclass(frozen=True)
class Literals:
    """`needed` maps each catalogue key that must exist to its file. `possible` holds every key that may."""

    needed: dict[str, str]
    possible: set[str]


def literals(package: Path = _PACKAGE) -> Literals:
    found = Literals({}, set())
    for path in sorted(package.rglob("*"), key=_general_first):
        name = path.relative_to(package).as_posix()
        if name.startswith("language/") and name != "language/phrases.py":
            continue
        for key in _needed_in(path, name, found.possible):
            found.possible.add(key)
            if has_words(key) or (name.startswith("drawings/") and _ABBREVIATION.search(key)):
                found.needed.setdefault(key, name)
    return found


def _general_first(path: Path) -> tuple[bool, Path]:
    """So that a text is put down to the most general file that holds it."""
    return "assemblies" in path.parts, path


def _needed_in(path: Path, name: str, possible: set[str]) -> Iterator[str]:
    if path.suffix == ".py":
        tree = ast.parse(path.read_text("utf-8"))
        possible |= {str(node.value) for node in _strings(tree)}
        yield from _Module(_prose_in(name)).texts(tree)
        yield from _on_worksheets(tree)
        if name.split("/")[0] in ("calc", "parts"):
            yield from _choices(tree)
    elif path.suffix in (".typ", ".html"):
        yield from (double or single for double, single in _IN_TEMPLATES.findall(path.read_text("utf-8")))
    elif path.name == "template.toml":
        yield path.parent.name.replace("_", " ").capitalize()
    elif path.name in _WORDS_IN_TABLES:
        lines = (line for line in path.read_text("utf-8").splitlines() if not line.startswith("#"))
        yield from (row[_WORDS_IN_TABLES[path.name]] for row in csv.DictReader(lines))


def _prose_in(name: str) -> re.Pattern[str] | None:
    """What a bare literal of this file looks like if it is text. In sheets and specs, small letters name features."""
    if _NO_PROSE.match(name):
        return None
    if name.startswith("drawings/") or (name.startswith("assemblies/") and name.endswith("spec.py")):
        return _CAPITALISED
    return _WORDS if name in _PROSE_FILES or name.split("/")[0] in _PROSE_FOLDERS else None


def _strings(tree: ast.AST) -> Iterator[ast.Constant]:
    return (node for node in ast.walk(tree) if isinstance(node, ast.Constant) and isinstance(node.value, str))


def _called(node: ast.Call) -> str:
    return getattr(node.func, "id", "") or getattr(node.func, "attr", "")


def _outcomes(node: ast.expr) -> Iterator[str]:
    """The literals that an expression may come to as a whole."""
    match node:
        case ast.Constant(str(text)):
            yield text
        case ast.IfExp(_, first, second):
            yield from (*_outcomes(first), *_outcomes(second))
        case ast.BoolOp(_, values):
            yield from (text for value in values for text in _outcomes(value))


def _on_worksheets(tree: ast.AST) -> Iterator[str]:
    for call in ast.walk(tree):
        if isinstance(call, ast.Call) and (places := _WORKSHEET_TEXT.get(_called(call))):
            arguments = [argument for k, argument in enumerate(call.args) if k in places]
            arguments += [each.value for each in call.keywords if each.arg in ("source", "why", "mend")]
            if not any(isinstance(argument, ast.Starred) for argument in call.args):
                yield from (text for argument in arguments for text in _outcomes(argument))


def _choices(tree: ast.AST) -> Iterator[str]:
    """The members of `Literal` types, such as a cam's laws: calculations and sheets name them."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Subscript) and getattr(node.value, "id", "") == "Literal":
            yield from (str(each.value) for each in _strings(node))


def _only_raised(function: ast.AST) -> set[str]:
    """The local names whose every use is in an error."""
    errors = (node for node in ast.walk(function) if _is_error(node))
    raised = {id(name): name.id for error in errors for name in ast.walk(error) if isinstance(name, ast.Name)}
    used = (node for node in ast.walk(function) if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load))
    return set(raised.values()) - {name.id for name in used if id(name) not in raised}


def _is_error(node: ast.AST) -> bool:
    if isinstance(node, ast.Call):
        return bool(_SILENT_CALLS.fullmatch(_called(node)))
    return isinstance(node, ast.Raise | ast.Assert)


class _Module:
    def __init__(self, prose: re.Pattern[str] | None) -> None:
        self._prose = prose
        self._only_raised: set[str] = set()

    def texts(self, node: ast.AST) -> Iterator[str]:
        match node:
            case _ if _is_error(node):
                return
            case ast.Expr(ast.Constant()) | ast.Compare():
                return
            case ast.keyword(name) if name in _SILENT_KEYWORDS:
                return
            case ast.Assign(targets) if self._are_only_raised(targets):
                return
            case ast.Subscript(value):
                yield from self.texts(value)
            case ast.JoinedStr(values):
                yield from (
                    text for value in values if isinstance(value, ast.FormattedValue) for text in self.texts(value)
                )
            case ast.Constant(str(text)):
                if self._prose and self._prose.match(text) and not _CODE.search(text):
                    yield text
            case ast.Call() if _called(node) in _TEMPLATE_ARGUMENT:
                yield from self._in_translating_call(node)
            case ast.FunctionDef(name):
                if not _SILENT_FUNCTIONS.fullmatch(name):
                    outer, self._only_raised = self._only_raised, _only_raised(node)
                    yield from self._within(node)
                    self._only_raised = outer
            case ast.Module():
                self._only_raised = _only_raised(node)
                yield from self._within(node)
            case _:
                yield from self._within(node)

    def _within(self, node: ast.AST) -> Iterator[str]:
        return (text for child in ast.iter_child_nodes(node) for text in self.texts(child))

    def _are_only_raised(self, targets: list[ast.expr]) -> bool:
        names = {node.id for target in targets for node in ast.walk(target) if isinstance(node, ast.Name)}
        return bool(names) and names <= self._only_raised

    def _in_translating_call(self, call: ast.Call) -> Iterator[str]:
        place = _TEMPLATE_ARGUMENT[_called(call)]
        context = f" [{ast.literal_eval(call.args[0])}]" if place else ""
        for template in call.args[place : place + 1]:
            yield from (text + context for text in _outcomes(template))
            if not context:
                yield from self.texts(template)
        for value in call.keywords:
            yield from (*_outcomes(value.value), *self.texts(value.value))
