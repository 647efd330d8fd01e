import errno
import json
import os
import subprocess
import sys
import threading
from pathlib import Path

import pytest

from machinewright.errors import InputError
from machinewright.export.folder import swap
from machinewright.export.folder.destination import LEDGER, RECORD, destination
from tests.export.packages import contents


def package(content, *names):
    manifest = json.dumps({"generator": "machinewright", "files": names}).encode()
    return dict.fromkeys(names, content) | {"manifest.json": manifest}


OLD = package(b"old", "bom.csv", "parts/a.dxf")
NEW = package(b"new", "bom.csv", "parts/b.dxf")


def write(folder, files):
    with destination(folder) as place:
        return place.write(files)


def test_a_rebuild_removes_its_own_stale_files_and_keeps_the_users(tmp_path):
    write(tmp_path, OLD | {"cutting/a.dxf": b"old", RECORD: b"issued"})
    own = {"notes.txt": b"mine", "parts/jig.dxf": b"mine"}
    for name, content in own.items():
        (tmp_path / name).write_bytes(content)
    assert write(tmp_path, NEW) == []
    assert contents(tmp_path) == NEW | own | {RECORD: b"issued"}
    assert not (tmp_path / "cutting").exists()


def test_a_file_that_has_not_changed_is_not_touched(tmp_path):
    write(tmp_path, OLD)
    os.utime(tmp_path / "bom.csv", (1000, 1000))
    write(tmp_path, NEW | {"bom.csv": b"old"})
    assert (tmp_path / "bom.csv").stat().st_mtime == 1000


def test_a_file_that_the_user_edited_is_kept_beside_the_new_one(tmp_path):
    for edit in (b"first", b"second"):
        write(tmp_path, OLD)
        (tmp_path / "bom.csv").write_bytes(edit)
    (tmp_path / "parts/a.dxf").write_bytes(b"marked up")
    assert sorted(write(tmp_path, NEW)) == ["bom.csv.edited-2", "parts/a.dxf.edited"]
    kept = {"bom.csv.edited": b"first", "bom.csv.edited-2": b"second", "parts/a.dxf.edited": b"marked up"}
    assert contents(tmp_path) == NEW | kept


@pytest.mark.parametrize("lost", [LEDGER, "manifest.json"])
def test_either_list_is_enough_to_know_its_own_files(tmp_path, lost):
    write(tmp_path, OLD)
    (tmp_path / lost).unlink()
    write(tmp_path, NEW)
    assert contents(tmp_path) == NEW


@pytest.mark.parametrize("name", ["index.html", "manifest.json"])
def test_a_users_file_of_the_same_name_is_not_overwritten(tmp_path, name):
    (tmp_path / name).write_text('{"files": ["index.html"]}')
    before = contents(tmp_path)
    with pytest.raises(InputError, match="no build wrote it"):
        write(tmp_path, package(b"new", "index.html"))
    assert contents(tmp_path) == before


def test_an_edited_manifest_cannot_reach_outside_the_package(tmp_path):
    folder, outside = tmp_path / "out", tmp_path / "keep.txt"
    folder.mkdir()
    outside.write_text("mine")
    names = ["../keep.txt", str(outside), "parts/../../keep.txt", ".."]
    (folder / "manifest.json").write_bytes(package(b"", *names)["manifest.json"])
    write(folder, NEW)
    assert outside.read_text() == "mine"


@pytest.mark.parametrize("room", range(4))
def test_a_full_disk_leaves_the_previous_package_whole(tmp_path, monkeypatch, room):
    write(tmp_path, OLD)
    write_bytes, writes = Path.write_bytes, iter(range(99))

    def filling(path, content):
        if next(writes) >= room:
            write_bytes(path, content[:1])
            raise OSError(errno.ENOSPC, "No space left on device")
        return write_bytes(path, content)

    monkeypatch.setattr(Path, "write_bytes", filling)
    with pytest.raises(InputError, match="Free some space"):
        write(tmp_path, NEW)
    assert contents(tmp_path) == OLD


class PowerCut(BaseException):
    pass


@pytest.mark.parametrize("failure", [PermissionError(13, "Permission denied"), PowerCut()], ids=["held", "cut"])
@pytest.mark.parametrize("failing_move", range(8))
def test_a_swap_that_stops_half_way_is_undone(tmp_path, monkeypatch, failing_move, failure):
    write(tmp_path, OLD)
    replace, moves = os.replace, iter(range(99))

    def stopping(source, target):
        if next(moves) == failing_move:
            raise failure
        return replace(source, target)

    def swap_here(folder, lock):
        with monkeypatch.context() as patch:
            patch.setattr(os, "replace", stopping)
            swap.swap(str(folder))

    monkeypatch.setattr("machinewright.export.folder.destination._swap_out_of_reach", swap_here)
    with pytest.raises((InputError, PowerCut)):
        write(tmp_path, NEW)
    assert contents(tmp_path) == OLD


WRITER = """
import pathlib, sys
from machinewright.export.folder.destination import destination
with destination(pathlib.Path(sys.argv[1])) as place:
    place.write({f"parts/{k}.dxf": b"new" for k in range(300)} | {"manifest.json": b"new"})
"""


@pytest.mark.parametrize(("sign", "outcome"), [("new/parts/0.dxf", b"old"), ("old/manifest.json", b"new")])
def test_a_killed_build_leaves_one_package_whole(tmp_path, sign, outcome):
    names = [*(f"parts/{k}.dxf" for k in range(300)), "manifest.json"]
    write(tmp_path, dict.fromkeys(names, b"old"))
    with subprocess.Popen([sys.executable, "-c", WRITER, tmp_path]) as writer:
        while not (tmp_path / swap.STAGE / sign).exists() and writer.poll() is None:
            pass
        writer.kill()
    with destination(tmp_path):
        pass
    # A slow machine may let the writer get further than the sign, but never lets it stop half way.
    assert contents(tmp_path) in [dict.fromkeys(names, each) for each in (outcome, b"new")]


def test_a_second_build_waits_for_the_first(tmp_path):
    waiting = threading.Event()

    def second():
        with destination(tmp_path, waiting.set) as place:
            place.write(NEW)

    thread = threading.Thread(target=second)
    with destination(tmp_path) as place:
        thread.start()
        assert waiting.wait(60)
        place.write(OLD)
    thread.join()
    assert contents(tmp_path) == NEW


def test_holding_a_folder_leaves_nothing_behind(tmp_path):
    with destination(tmp_path / "a" / "b"):
        pass
    assert list(tmp_path.iterdir()) == []
