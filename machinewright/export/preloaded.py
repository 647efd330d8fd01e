"""Importing this loads what most jobs need, so that workers forked afterwards share it."""

import gc
from contextlib import suppress
from importlib import import_module

_MODULES = (
    "export.step",
    "export.glb",
    "export.jobs",
    "export.interference",
    "export.workers",
    "drawings.part_sheets",
    "drawings.assembly_sheets",
)

# Imports make no garbage. Frozen, their objects are not swept again, and so their memory stays shared.
gc.disable()
with suppress(ImportError, OSError):  # the first job reports it, with the mend
    for _name in _MODULES:
        import_module(f"machinewright.{_name}")
gc.freeze()
gc.enable()
