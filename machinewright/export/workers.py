"""Runs jobs, here or in worker processes, unless the store has their results. Gathers every fault that they find."""

from __future__ import annotations

import atexit
import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import Future, ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from typing import Any, Self

from machinewright.cache.fingerprint import Fingerprints, ForeignError
from machinewright.cache.memory import remembering_in
from machinewright.cache.store import Store
from machinewright.errors import BuildError, InputError
from machinewright.export.allocator import return_free_blocks_at_times

Progress = Callable[[int, int, str], None]

# Workers fork from a server that has imported this once. Forking the caller instead would be unsafe as soon
# as it had started a thread, as Typst and the progress bar do.
_PRELOADED = "machinewright.export.preloaded"
# Drawings are millions of small tuples. At Python's usual rate, looking for cycles takes a tenth of a build.
_OBJECTS_PER_SWEEP = 200_000
# Each worker holds its own solids, and few machines have work for more.
_MOST_BY_DEFAULT = 4
_MOST_ON_WINDOWS = 61


@dataclass(frozen=True)
class Job:
    """A function of plain data alone. One that does not need CAD runs in this process, while the workers start."""

    label: str
    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    needs_cad: bool = True


def usual_count() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, _MOST_BY_DEFAULT)


def _require_cadquery() -> None:
    try:
        import_module("cadquery")
    except (ImportError, OSError) as error:
        if ".so" in str(error):
            mend = "Install libgl1 and libxrender1 (Debian, Ubuntu: apt install) or mesa-libGL and libXrender (Fedora)"
        elif "DLL" in str(error):
            mend = "Install the Microsoft Visual C++ Redistributable"
        else:
            mend = "Install it with: python -m pip install cadquery"
        raise InputError(f"building needs CadQuery, which does not load ({error})", mend) from None


def _run(job: Job, store: Store | None, key: str | None) -> Any:
    usual = gc.get_threshold()
    gc.set_threshold(_OBJECTS_PER_SWEEP)
    try:
        if job.needs_cad:
            _require_cadquery()
        with remembering_in(store):
            result = job.function(*job.arguments)
    finally:
        gc.set_threshold(*usual)
    if store and key:
        store.put(key, result)
    return_free_blocks_at_times()
    return result


def _follow_parent() -> None:
    """Leave interrupts to the parent, and never outlive it."""

    def end_with(parent: multiprocessing.process.BaseProcess) -> None:
        parent.join()
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=end_with, args=(multiprocessing.parent_process(),), daemon=True).start()


def _load() -> None:
    import_module(_PRELOADED)


class Workers:
    """Serves any number of builds. No process starts until there is work for it, or `warm_up` is called."""

    def __init__(self, count: int = 1, start_method: str | None = None) -> None:
        self._count = min(count, _MOST_ON_WINDOWS)
        self._method = start_method or ("forkserver" if sys.platform == "linux" else "spawn")
        self._pool: ProcessPoolExecutor | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, failure: object, *_: object) -> None:
        self._stop(at_once=failure is not None)

    def warm_up(self) -> None:
        """Start importing CadQuery on another core, where that can be done without waiting for it."""
        if self._count > 1 and self._method == "forkserver":
            from multiprocessing import forkserver, resource_tracker

            forkserver.set_forkserver_preload([_PRELOADED])
            resource_tracker.ensure_running()
            atexit.unregister(_stop_server)
            atexit.register(_stop_server)
            # The server inherits this mask. Else Ctrl-C during its imports would print a traceback.
            usual = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
            try:
                forkserver.ensure_running()
            finally:
                signal.pthread_sigmask(signal.SIG_SETMASK, usual)

    def get_ready(self) -> None:
        """Wait until the next job can start at once."""
        if self._count == 1:
            _load()
        else:
            for future in [self._started().submit(_load) for _ in range(self._count)]:
                future.result()

    def results(
        self,
        jobs: Mapping[Any, Job],
        store: Store | None,
        keys: Mapping[Any, str | None],
        meanwhile: Callable[[], None],
    ) -> Iterator[tuple[Any, Callable[[], Any]]]:
        """Each job's name as it finishes, and a call that gives its result or raises its error.

        `meanwhile` is called as the workers start on theirs.
        """
        away = {name: job for name, job in jobs.items() if job.needs_cad and self._count > 1}
        here = [name for name in jobs if name not in away]
        pool = self._started() if away else None
        futures: dict[Future[Any], Any] = {}

        def send() -> None:
            with suppress(RuntimeError, OSError, EOFError):
                for name, job in away.items():
                    futures[pool.submit(_run, job, store, keys[name])] = name  # type: ignore[union-attr]

        # Handing out the first job waits for the import, so a thread does it while this one works.
        sender = threading.Thread(target=send, daemon=True)
        sender.start()
        try:
            meanwhile()
            yield from ((name, partial(_run, jobs[name], store, keys[name])) for name in here)
            sender.join()
            if len(futures) < len(away):
                raise BrokenProcessPool
            yield from ((futures[future], future.result) for future in as_completed(futures))
        finally:
            for future in list(futures):
                future.cancel()

    def restart(self) -> None:
        self._stop(at_once=True)

    def _started(self) -> ProcessPoolExecutor:
        if self._pool is None:
            self.warm_up()
            self._pool = ProcessPoolExecutor(self._count, multiprocessing.get_context(self._method), _follow_parent)
        return self._pool

    def _stop(self, at_once: bool) -> None:
        if self._pool and at_once:
            for process in list((self._pool._processes or {}).values()):
                process.kill()
        if self._pool:
            self._pool.shutdown(wait=not at_once, cancel_futures=True)
        self._pool = None


def _stop_server() -> None:
    """An unused server would first finish its imports, and hold the terminal meanwhile."""
    module = sys.modules.get("multiprocessing.forkserver")
    if server := getattr(getattr(module, "_forkserver", None), "_forkserver_pid", None):
        with suppress(OSError):
            os.kill(server, signal.SIGTERM)


class Batch:
    """The jobs of one build."""

    def __init__(self, workers: Workers, store: Store | None, progress: Progress = lambda *_: None) -> None:
        self._workers, self._store, self._progress = workers, store, progress
        self._fingerprints = Fingerprints()
        self._planned = 0
        self.redone: list[str] = []
        """The label of each job whose result was not in the store."""

    def run(self, jobs: Mapping[Any, Job], meanwhile: Callable[[], Mapping[Any, Job]] | None = None) -> dict[Any, Any]:
        """The result of each job under its name. If some fail, the rest still run, so that all faults show at once.

        `meanwhile` plans further jobs, which this process runs while the workers are busy.
        """
        keys = {name: self.key(job.function, job.arguments) for name, job in jobs.items()}
        results, faults, further = {}, {}, {}
        for name, key in keys.items():
            if self._store and key:
                with suppress(KeyError):
                    results[name] = self._store.get(key)
        left = {name: job for name, job in jobs.items() if name not in results}
        self._planned += len(left)

        def run_further() -> None:
            further.update(self.run(meanwhile()) if meanwhile else {})

        try:
            for name, result in self._workers.results(left, self._store, keys, run_further):
                try:
                    results[name] = result()
                except BuildError as error:
                    faults[name] = str(error).splitlines()
                self.redone.append(jobs[name].label)
                self._progress(len(self.redone), self._planned, jobs[name].label)
        except BrokenProcessPool:
            self._workers.restart()
            raise BuildError("a worker process stopped without a result", "Try again with --jobs 1") from None
        if faults:
            lines = [f"{job.label}: {line}" for name, job in jobs.items() for line in faults.get(name, ())]
            raise BuildError("\n".join(lines))
        return {name: results[name] for name in jobs} | further

    def key(self, *values: object) -> str | None:
        try:
            return self._fingerprints.of(*values)
        except ForeignError:
            return None
