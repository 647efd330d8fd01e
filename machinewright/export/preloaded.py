"""Importing this loads what most jobs need, so that workers forked afterwards share it."""

import gc
import sys
from contextlib import suppress
from importlib import import_module
from types import ModuleType

from machinewright.export import allocator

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
# CadQuery's kernel imports the whole of VTK, which is a fifth of the wait and serves only to draw on a screen.
_stand_in = ModuleType("vtk")
sys.modules.setdefault("vtk", _stand_in)
with suppress(ImportError, OSError):  # the first job reports it, with the mend
    for _name in _MODULES:
        import_module(f"machinewright.{_name}")
if sys.modules["vtk"] is _stand_in:
    del sys.modules["vtk"]
gc.freeze()
gc.enable()
allocator.keep_large_blocks()
