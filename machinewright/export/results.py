"""A design's results as JSON: what `check --json` prints, and the manifest begins with."""

from __future__ import annotations

import json
import math
from dataclasses import asdict
from typing import Any

from machinewright.assemblies.results import Design
from machinewright.calc.trace import Check
from machinewright.export.findings import assumptions
from machinewright.units import MONEY, in_unit

FORMAT = 1
OBSTACLE_ID = "no_design"
# JSON has no infinity. A utilisation is always a number, so that a reader can sort and compare by it.
UNBOUNDED = 1e9


def rounded(value: float, digits: int = 10) -> float | None:
    """Without the noise of converting units or of solving on other threads. None where there is no finite value."""
    if not math.isfinite(value):
        return None
    short = float(f"{value:.{digits}g}")
    return int(short) if short.is_integer() and abs(short) < 1e15 else short


def _check(check: Check) -> dict[str, Any]:
    return {
        "id": check.id,
        "ok": bool(check.ok),
        "utilisation": rounded(check.utilisation, 8) if math.isfinite(check.utilisation) else UNBOUNDED,
        "label": check.label,
        "demand": rounded(in_unit(check.demand, check.unit), 8),
        "capacity": rounded(in_unit(check.capacity, check.unit), 8),
        "unit": check.unit,
        "mend": check.mend,
        "source": check.source,
    }


def results_of(design: Design) -> dict[str, Any]:
    checks = list(design.checks)
    if obstacle := design.obstacle:
        checks.append(Check(OBSTACLE_ID, obstacle.problem, math.inf, math.nan, "", obstacle.mend))
    return {
        "format": FORMAT,
        "kind": design.spec.kind,
        "name": design.name,
        "ok": design.ok,
        "values": {
            id: {"value": rounded(in_unit(quantity.value, quantity.unit)), "unit": quantity.unit.replace(MONEY, "")}
            for id, quantity in design.values.items()
        },
        "choices": dict(design.choices),
        "checks": [_check(check) for check in checks],
        "obstacle": obstacle and {"key": obstacle.key, "problem": obstacle.problem, "mend": obstacle.mend},
        "assumptions": [asdict(assumption) for assumption in assumptions(design)],
    }


def json_text(data: dict[str, Any]) -> str:
    return json.dumps(data, indent=2, allow_nan=False) + "\n"
