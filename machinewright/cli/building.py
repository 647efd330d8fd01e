"""Sets up what `build` works with. It imports little, so that the workers start before the sizing does."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from machinewright.cache.location import opened_store
from machinewright.cache.store import Store
from machinewright.cli.receipts import standing_answer
from machinewright.errors import InputError
from machinewright.export.workers import Workers, usual_count


@dataclass(frozen=True)
class Request:
    spec: str
    settings: tuple[str, ...]
    folder: Path
    jobs: int | None
    cache: bool
    watch: bool
    release: bool


@dataclass(frozen=True)
class Builder:
    request: Request
    workers: Workers
    store: Store | None


def run_build(request: Request) -> int:
    if request.watch and request.release:
        raise InputError("--release with --watch would issue the drawings at every save", "Release in a run of its own")
    with opened_store(lasting=request.cache) as store, Workers(request.jobs or usual_count()) as workers:
        builder = Builder(request, workers, store)
        if answer := standing_answer(builder):
            print(answer)
            return 0
        workers.warm_up()
        from machinewright.cli import designing, watching

        return watching.watch(builder) if request.watch else designing.build_once(builder)
