"""`build --watch`: builds again whenever the spec, or a file that it names, is saved."""

from __future__ import annotations

import json
import signal
import sys
import time
from collections.abc import Iterable, Mapping
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING

from machinewright.cli.designing import build_once
from machinewright.cli.faults import fault_text, print_fault

if TYPE_CHECKING:
    from machinewright.cli.building import Builder

BEACON = ".watch.js"
"""The open review page polls this file, since a page from a file can load a script but can fetch nothing."""

# Polling a few files is cheap, and also works on network drives and with editors that save by renaming.
_SECONDS_BETWEEN_LOOKS = 0.02

Stamps = Mapping[Path, tuple[int, int, int] | None]


def watch(builder: Builder) -> int:
    """Runs until it is interrupted."""
    spec, folder = Path(builder.request.spec).absolute(), builder.request.folder
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    watched = {spec}
    try:
        while True:
            # Stamps from before the build, so that a save during it is not missed.
            stamps, sought = _stamps(watched), {spec}
            error = _attempt(builder, sought)
            _signal_page(folder, error)
            with suppress(Exception):  # the next build reports whatever is wrong
                builder.workers.get_ready()
            watched = sought | watched if error else sought
            print(f"Watching {builder.request.spec}. Press Ctrl-C to stop.", file=sys.stderr, flush=True)
            _wait_for_change({path: stamps.get(path, now) for path, now in _stamps(watched).items()})
    except KeyboardInterrupt:
        builder.workers.restart()
        return 0
    finally:
        signal.signal(signal.SIGTERM, before)
        with suppress(OSError):
            (folder / BEACON).unlink()


def _attempt(builder: Builder, sought: set[Path]) -> str:
    """Gives what kept the package from being written, if anything did."""
    started = time.monotonic()
    try:
        build_once(builder, sought)
    except Exception as error:
        print_fault(error)
        return fault_text(error)
    print(f"Built in {time.monotonic() - started:.1f} s.", file=sys.stderr)
    return ""


def _stamps(paths: Iterable[Path]) -> Stamps:
    stamps: dict[Path, tuple[int, int, int] | None] = dict.fromkeys(paths)
    for path in stamps:
        with suppress(OSError):
            status = path.stat()
            stamps[path] = status.st_mtime_ns, status.st_size, status.st_ino
    return stamps


def _wait_for_change(built: Stamps) -> None:
    """Until the files differ from those built, and the editor has finished writing them."""
    last = built
    while True:
        time.sleep(_SECONDS_BETWEEN_LOOKS)
        now = _stamps(built)
        if now == last != built:
            return
        last = now


def _signal_page(folder: Path, error: str) -> None:
    with suppress(OSError):
        state = {"build": sha256((folder / "manifest.json").read_bytes()).hexdigest(), "error": error}
        (folder / BEACON).write_text(f"window.machinewrightWatch({json.dumps(state)});\n", "utf-8")
