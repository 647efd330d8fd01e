"""Importing this loads what most jobs need, so that workers forked afterwards share it."""

import ctypes
import gc
import sys
from contextlib import suppress
from importlib import import_module
from types import ModuleType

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

# The GNU allocator would hand each large array back to the system, and fetch it again page by page.
if sys.platform == "linux":
    with suppress(AttributeError, OSError):
        _M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3
        ctypes.CDLL(None).mallopt(_M_MMAP_THRESHOLD, 32 << 20)
        ctypes.CDLL(None).mallopt(_M_TRIM_THRESHOLD, 64 << 20)
