import sys
from pathlib import Path

import cadquery as cq
import pytest

from machinewright.export.allocator import release_library_pages


def resident_from_files():
    return int(Path("/proc/self/status").read_text().partition("RssFile:")[2].split()[0])


@pytest.mark.skipif(sys.platform != "linux", reason="it does nothing elsewhere")
def test_the_kernel_still_works_once_its_pages_are_released():
    cq.Solid.makeBox(1, 1, 1).Volume()
    before = resident_from_files()
    release_library_pages()
    assert resident_from_files() < before
    assert cq.Solid.makeBox(2, 3, 4).Volume() == pytest.approx(24)
