"""What `check` and `build` print for a person."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Iterable, Mapping
from contextlib import redirect_stdout
from pathlib import Path
from typing import TYPE_CHECKING, Any

from machinewright.assemblies.results import Design
from machinewright.calc.trace import Check
from machinewright.cli.changes import change_lines, release_lines
from machinewright.cli.columns import print_rows
from machinewright.errors import MachinewrightError
from machinewright.export.changes import changes_between
from machinewright.export.findings import (
    assumptions,
    by_utilisation,
    counted,
    percent,
    result_groups,
    sentence,
    sides,
    verdict,
)
from machinewright.units import number_text

if TYPE_CHECKING:
    from machinewright.export.build import Built

_TIGHTEST = 5
_BOLD, _RED, _GREEN = "1", "1;31", "1;32"


def _styled(text: str, style: str) -> str:
    understood = os.name != "nt" or "WT_SESSION" in os.environ
    return f"\x1b[{style}m{text}\x1b[0m" if understood and sys.stdout.isatty() and not os.getenv("NO_COLOR") else text


def obstacle_text(obstacle: MachinewrightError) -> str:
    return str(obstacle) if obstacle.key else sentence(str(obstacle))


def print_results(design: Design) -> None:
    print(_styled(f"{design.name} ({design.spec.kind})", _BOLD))
    print_rows([row for _, rows in result_groups(design) for row in rows])


def _up_to_date(design: Design, folder: Path) -> str:
    return _styled(f"{design.name}: nothing has changed, and {folder} is up to date", _BOLD)


def print_package(design: Design, built: Built, folder: Path) -> None:
    manifest = built.manifest
    if built.untouched:
        print(_up_to_date(design, folder))
    else:
        print(_styled(f"{design.name}: {len(manifest['files'])} files in {folder}", _BOLD))
    if built.previous is None:
        _print_contents(design, manifest)
    if not built.untouched:
        _print_headed(change_lines(changes_between(built.previous, manifest), manifest))
    _print_headed(release_lines(built.recorded, manifest))
    for name in built.kept:
        print(f"note: a file was changed since the last build. That version is kept as {name}", file=sys.stderr)
    for fault in manifest["fit_faults"]:
        print(f"error: {fault}", file=sys.stderr)


def _print_headed(lines: Iterable[str]) -> None:
    for k, line in enumerate(lines):
        print(line if k else "\n" + _styled(line, _BOLD))


def _print_contents(design: Design, manifest: Mapping[str, Any]) -> None:
    made = sum(part["source"] == "made" for part in manifest["parts"])
    cutting = sum(name.startswith("cutting/") for name in manifest["files"])
    sheets = counted(len(manifest["drawings"]), "sheet") + ("" if design.ok else ", stamped NOT FOR MANUFACTURE")
    rows = [
        ("index.html", "review page"),
        ("report.pdf", "calculations"),
        ("drawings.pdf", sheets),
        ("bom.csv, bom.xlsx", f"{counted(made, 'made part')}, {len(manifest['parts']) - made} bought"),
        ("cutlist.csv", "stock to cut"),
        ("process.pdf", "purchase list, sawing plan and process sheets"),
        ("purchase.csv", "what to buy"),
        ("prices-to-fill.csv", "a price list to copy and fill in"),
        ("assembly.step, .glb", f"{number_text(manifest['mass_kg'], 3)} kg"),
        ("parts/", "STEP, DXF and PDF of each made part"),
    ]
    if any(name.startswith("assemblies/") for name in manifest["files"]):
        rows.append(("assemblies/", "DXF and PDF of each assembly"))
    if cutting:
        rows.append(("cutting/", f"{counted(cutting, 'contour file')} at 1:1"))
    print_rows(rows)


def repeat_text(design: Design, folder: Path) -> str:
    """What to say, in plain text, if the same build is asked for again."""
    with redirect_stdout(io.StringIO()) as text:
        print(_up_to_date(design, folder))
        print_verdict(design)
    return text.getvalue().rstrip()


def print_verdict(design: Design) -> None:
    checks = by_utilisation(design.checks)
    if passing := [check for check in checks if check.ok][:_TIGHTEST]:
        print("\n" + _styled("Tightest checks" if design.ok else "Tightest of the checks that pass", _BOLD))
        print_rows([(f"{percent(check):>5}", check.id, _comparison(check)) for check in passing])
    if failing := [check for check in checks if not check.ok]:
        print("\n" + _styled("Failing checks", _RED))
        for check in failing:
            print(f"  {percent(check):>5}  {check.id}  {_comparison(check)}")
            if check.mend:
                print(f"         {sentence(check.mend)}")
    assumed = len(assumptions(design))
    confirm = (
        f" The report lists {counted(assumed, 'assumed figure')} to confirm." if assumed and design.product else ""
    )
    print("\n" + _styled(verdict(design), _GREEN if design.ok else _RED) + confirm, flush=True)


def _comparison(check: Check) -> str:
    demand, capacity = sides(check)
    return f"{check.label}: demand {demand}, capacity {capacity}"
