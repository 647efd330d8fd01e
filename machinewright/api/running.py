"""Checks and builds from Python, as the commands do."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

Settings = Mapping[str, str | float | bool | None]


def check(spec: str | os.PathLike[str], *, settings: Settings | None = None) -> dict[str, Any]:
    """Size and check a TOML spec or a Python machine, and give what `check --json` prints.

    `settings` are as `--set`: `{"duty.speed": "20 rpm"}`. None takes a key out. Bad input raises `InputError`.
    """
    from machinewright.assemblies.loading import load_design
    from machinewright.export.results import json_text, results_of

    return json.loads(json_text(results_of(load_design(os.fspath(spec), _typed(settings))[0])))


def build(
    spec: str | os.PathLike[str],
    folder: str | os.PathLike[str],
    *,
    settings: Settings | None = None,
    jobs: int = 1,
    cache: bool = True,
    release: bool = False,
) -> dict[str, Any]:
    """Write the package into `folder`, and give its manifest. Where no design exists, raise `NoDesignError`.

    With more than one job, call it under `if __name__ == "__main__":`, since each worker imports the main module.
    """
    from machinewright.assemblies.loading import load_design
    from machinewright.cache.location import opened_store
    from machinewright.errors import InputError
    from machinewright.export.build import build_package
    from machinewright.export.results import json_text
    from machinewright.export.workers import Workers

    if jobs < 1:
        raise InputError(f"jobs is {jobs}", "Give 1 or more")
    design, source = load_design(os.fspath(spec), _typed(settings))
    with Workers(jobs) as workers, opened_store(lasting=cache) as store:
        built = build_package(design, source, Path(folder), workers, store, release=release)
    return json.loads(json_text(built.manifest))


def _typed(settings: Settings | None) -> list[str]:
    return [
        f"{key}={'' if value is None else json.dumps(value, ensure_ascii=False)}"
        for key, value in (settings or {}).items()
    ]
