"""Finds the kinds and runs them.

A kind is a package here that holds `template.toml`, whose first line describes it, `spec.py` with its
model `SPEC`, and `design.py` with `design(spec, results) -> Assembly`.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from difflib import get_close_matches
from importlib import import_module
from importlib.resources import files
from typing import TYPE_CHECKING, Any

from machinewright.errors import InputError, NoDesignError

if TYPE_CHECKING:
    from machinewright.assemblies.assembly import Assembly
    from machinewright.assemblies.results import Design, Results
    from machinewright.spec.common import Spec

_PACKAGE = "machinewright.assemblies"

Layout = Callable[[Any, "Results"], "Assembly"]


def kinds() -> dict[str, str]:
    """Each kind's name, with a line about it."""
    templates = {folder.name: folder / "template.toml" for folder in files(_PACKAGE).iterdir() if folder.is_dir()}
    return {
        name.replace("_", "-"): file.read_text("utf-8").splitlines()[0].lstrip("# ")
        for name, file in sorted(templates.items())
        if file.is_file()
    }


def _package_of(kind: str) -> str:
    known = kinds()
    if kind not in known:
        nearest = get_close_matches(kind.lower(), known, n=1)
        mend = f"Did you mean {nearest[0]}?" if nearest else f"Use one of {', '.join(known)}"
        raise InputError(f"there is no kind {kind!r}", mend, "kind")
    return f"{_PACKAGE}.{kind.replace('-', '_')}"


def template(kind: str) -> str:
    """A commented spec that builds as it is."""
    return (files(_package_of(kind)) / "template.toml").read_text("utf-8")


def spec_model(kind: str) -> type[Spec]:
    return import_module(f"{_package_of(kind)}.spec").SPEC


def _initials(kind: str) -> str:
    words = [word for each in kind.upper().split("-") if (word := re.sub("[^A-Z0-9]", "", each))] or ["M"]
    return "".join(word[0] for word in words[:4]) if len(words) > 1 else words[0][:2]


def design(spec: Spec, layout: Layout | None = None, plain: Callable[[Any], Any] = lambda each: each) -> Design:
    """Size what the spec leaves out, check what it gives, and lay the machine out.

    A user's machine brings its own `layout`, and `plain` turns what that makes into plain data.
    """
    from machinewright.assemblies.presumed import report_presumed_materials
    from machinewright.assemblies.results import Design, Results
    from machinewright.standards.own import OwnTables, using

    layout = layout or import_module(f"{_package_of(spec.kind)}.design").design
    results, product, obstacle = Results(), None, None
    name = spec.name or spec.kind.replace("-", " ").capitalize()
    try:
        with using(spec.tables.rows):
            report_presumed_materials(spec, results)
            product = plain(layout(spec, results).finish(name, spec.drawing.prefix or _initials(spec.kind)))
        if spec.tables.rows != OwnTables():
            from machinewright.assemblies.own_report import own_tables_trace

            results.add("tables", own_tables_trace(spec.tables.rows, product))
    except NoDesignError as error:
        obstacle = error
    if spec.cost or spec.investment or spec.alternatives:
        from machinewright.assemblies.appraisal import appraise

        appraise(spec, product, results)
    return Design(spec, name, results.values, results.choices, tuple(results.calculations), product, obstacle)
