"""From a file to its design."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from machinewright.assemblies import kinds
from machinewright.assemblies.results import Design
from machinewright.errors import InputError
from machinewright.spec.files import Folder
from machinewright.spec.load import Source, load_spec


def load_design(
    path: Path | str, settings: Sequence[str] = (), sought: set[Path] | None = None
) -> tuple[Design, Source]:
    """Read and size a TOML spec, or run a Python machine. `sought` gains every path tried, also if this raises."""
    folder = Folder(Path(path).parent, sought=set() if sought is None else sought)
    if Path(path).suffix.lower() == ".py":
        from machinewright.assemblies.python_machine import run_machine

        return run_machine(Path(path), settings, folder)
    loaded = load_spec(path, kinds.spec_model, settings, folder)
    try:
        return kinds.design(loaded.spec), loaded.source
    except InputError as error:
        raise loaded.source.explain([error]) from None
