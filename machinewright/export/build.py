"""Brings a folder up to date with a design, doing no more than has changed."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from machinewright.assemblies.results import Design
from machinewright.cache.location import MOST_BYTES
from machinewright.cache.memory import remembering_in
from machinewright.cache.store import Store
from machinewright.errors import NoDesignError
from machinewright.export.folder.destination import RECORD, destination, digest
from machinewright.export.workers import Batch, Progress, Workers
from machinewright.spec.load import Source

if TYPE_CHECKING:
    from machinewright.export.releases import Record


@dataclass(frozen=True)
class Built:
    """`previous` is the manifest that the folder held. `kept` names the copies of files that the user had edited."""

    manifest: dict[str, Any]
    previous: dict[str, Any] | None
    digests: dict[str, str | None]
    """Of each file of the package, and of the record of releases or its absence."""
    redone: tuple[str, ...] = ()
    kept: tuple[str, ...] = ()
    untouched: bool = False
    recorded: Record | None = None
    """The record of releases, if this build added to it."""


def build_package(
    design: Design,
    source: Source,
    folder: Path,
    workers: Workers | None = None,
    store: Store | None = None,
    *,
    release: bool = False,
    watching: bool = False,
    progress: Progress = lambda *_: None,
    on_wait: Callable[[], None] = lambda: None,
) -> Built:
    """If anything fails, the folder stays as it was. `on_wait` is called if another build has the folder."""
    if design.product is None:
        raise design.obstacle or NoDesignError("there is nothing to build")
    batch = Batch(workers or Workers(), store, progress)
    # A save nearly always changes something, so a watch would digest the whole design for nothing.
    key = None if watching else batch.key("package", design, source.text, source.settings)
    with destination(folder, on_wait) as place, remembering_in(store):
        previous = place.manifest()
        with suppress(KeyError):
            if store and key and previous and not release and place.holds(digests := store.get(key)):
                return Built(previous, previous, digests, untouched=True)

        from machinewright.export.package import package_of

        package = package_of(design, design.product, source, batch, place, release, watching)
        kept = place.write(package.files)
        digests = {name: digest(content) for name, content in {RECORD: place.read(RECORD), **package.files}.items()}
        if store and key:
            store.put(key, digests)
        if store and batch.redone:
            store.prune(MOST_BYTES)
    return Built(package.manifest, previous, digests, tuple(batch.redone), tuple(kept), recorded=package.recorded)
