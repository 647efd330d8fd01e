import shutil

import pytest

from machinewright.cache.store import Store
from machinewright.export.build import build_package
from tests.export.packages import contents


def but_the_page(folder):
    """The page tells what has changed."""
    return contents(folder, but="index.html")


@pytest.fixture(scope="module")
def first(tmp_path_factory, clamp, source):
    root = tmp_path_factory.mktemp("first")
    build_package(clamp(), source, root / "out", store=Store(root / "cache", "1"))
    return root


@pytest.fixture
def rebuild(first, tmp_path, source):
    shutil.copytree(first, tmp_path, dirs_exist_ok=True)
    return lambda design: build_package(design, source, tmp_path / "out", store=Store(tmp_path / "cache", "1"))


def test_nothing_is_redone_when_nothing_has_changed(rebuild, clamp):
    built = rebuild(clamp())
    assert (built.untouched, built.redone) == (True, ())


def test_only_what_changed_is_redone_and_the_bytes_are_those_of_a_fresh_build(rebuild, clamp, source, tmp_path):
    design = clamp(strap="Keeper")
    redone = rebuild(design).redone
    assert {"Solid of TC-101 Keeper", "Sheets of TC-101 Keeper", "Sheets of TC-100 Jaw"} <= set(redone)
    assert not [label for label in redone if "TC-001" in label or "TC-110" in label]
    build_package(design, source, tmp_path / "fresh")
    assert but_the_page(tmp_path / "out") == but_the_page(tmp_path / "fresh")


def test_a_lost_file_comes_back_from_the_cache(rebuild, clamp, first, tmp_path):
    (tmp_path / "out/parts/TC-001_base.dxf").unlink()
    assert rebuild(clamp()).redone == ()
    assert but_the_page(tmp_path / "out") == but_the_page(first / "out")


def test_a_damaged_cache_gives_the_same_package(rebuild, clamp, first, tmp_path):
    entries = sorted((tmp_path / "cache").iterdir())
    for path, content in zip(entries[::2], [path.read_bytes() for path in entries[1::2]], strict=False):
        path.write_bytes(content)
    shutil.rmtree(tmp_path / "out")
    assert rebuild(clamp()).redone
    assert but_the_page(tmp_path / "out") == but_the_page(first / "out")
