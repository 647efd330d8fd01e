"""Runs `check`, and one `build`. Each returns its exit status."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from machinewright.assemblies.loading import load_design
from machinewright.assemblies.results import Design
from machinewright.cli import summary
from machinewright.errors import BuildError, InputError, NoDesignError
from machinewright.export.results import json_text, results_of

if TYPE_CHECKING:
    from machinewright.cli.building import Builder


def _status(design: Design, consequence: str = "") -> int:
    if design.obstacle:
        raise NoDesignError(f"no design meets this spec. {summary.obstacle_text(design.obstacle)}", consequence)
    return 0 if design.ok else 1


def run_check(path: str, settings: Sequence[str], as_json: bool) -> int:
    design, _ = load_design(path, settings)
    if as_json:
        print(json_text(results_of(design)), end="")
    else:
        summary.print_results(design)
        summary.print_verdict(design)
    return _status(design)


def build_once(builder: Builder, sought: set[Path] | None = None) -> int:
    """`sought` gains each file that the design depends on, also if the build fails."""
    from machinewright.cli.progress import progress_bar
    from machinewright.cli.receipts import keep_receipt
    from machinewright.export.build import build_package

    request, folder = builder.request, builder.request.folder
    design, source = load_design(request.spec, request.settings, sought)
    try:
        if design.product is not None:
            with progress_bar(design.name) as progress:
                built = build_package(
                    design,
                    source,
                    folder,
                    builder.workers,
                    builder.store,
                    release=request.release,
                    watching=request.watch,
                    progress=progress,
                    on_wait=lambda: print(f"Waiting for another build in {folder}", file=sys.stderr, flush=True),
                )
            summary.print_package(design, built, folder)
            if design.ok:
                keep_receipt(builder, source.files, built.digests, summary.repeat_text(design, folder))
    except InputError as error:
        raise source.explain([error]) if error.key else error from None
    except BuildError as error:
        if not design.ok:
            summary.print_verdict(design)
        raise BuildError(f"{error}\nNothing was written to {folder}") from None
    summary.print_verdict(design)
    return _status(design, f"Nothing was written to {folder}")
