"""Runs `spring-test`."""

from __future__ import annotations

import glob
import json
import sys
from collections.abc import Sequence
from pathlib import Path

from machinewright.cli.columns import print_rows
from machinewright.errors import InputError
from machinewright.export.spring_test import tables
from machinewright.export.spring_test.batch import Batch, batch_of, batch_results, drawn_spring
from machinewright.export.spring_test.data_sheet import data_sheet
from machinewright.language.phrases import printable
from machinewright.language.translation import DECIMAL_MARKS


def run_spring_test(
    files: Sequence[str], spec: str | None, settings: Sequence[str], output: Path | None, language: str, as_json: bool
) -> int:
    if language and language not in DECIMAL_MARKS:
        raise InputError(f"there is no language {language!r}", f"Use {' or '.join(DECIMAL_MARKS)}", "--lang")
    # The shells of Windows leave wildcards to the program.
    paths = [
        Path(each) for name in files for each in ([name] if Path(name).exists() else sorted(glob.glob(name)) or [name])
    ]
    people: tuple[str, ...] = ()
    if spec is not None:
        from machinewright.assemblies.loading import load_design

        design, _ = load_design(spec, settings)
        batch, drawing = batch_of(paths, drawn_spring(design), design.name), design.spec.drawing
        language, people = language or drawing.language, tuple(filter(None, (drawing.owner, drawing.author)))
    elif settings:
        raise InputError("--set changes a spec, and none is given", "Add --spec SPEC")
    else:
        batch = batch_of(paths)
    target = output or Path("outputs")
    if target.suffix.lower() != ".pdf" or target.is_dir():
        target /= f"{paths[0].stem}-data-sheet.pdf"
    _write(target, data_sheet(batch, language or "en", people))
    if as_json:
        print(json.dumps(batch_results(batch), indent=2, ensure_ascii=False, allow_nan=False))
    else:
        _print(batch)
    print(f"The data sheet is {target}", file=sys.stderr)
    return 0 if batch.ok else 1


def _write(target: Path, content: bytes) -> None:
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_bytes(content)
    except OSError as error:
        mend = "Close it if it is open, or name another PDF file or a folder with -o"
        raise InputError(f"{target} cannot be written: {error.strerror}", mend) from None


def _print(batch: Batch) -> None:
    for rows in filter(None, (tables.limit_rows(batch), tables.specimen_rows(batch), tables.supplier_rows(batch))):
        print_rows(rows, indent="")
        print()
    for each in batch.tested:
        if remarks := tables.remarks(each):
            print(printable(f"{tables.title(each)}: {remarks}"))
    print(tables.verdict(batch))
