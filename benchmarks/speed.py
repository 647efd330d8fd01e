"""Times whole commands against T, the time to import CadQuery in the same run. Prints a Markdown table.

python benchmarks/speed.py [GROUP]...     groups: light, check, build, watch, growth
"""

from __future__ import annotations

import json
import os
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil
from growing import frame_spec, plate_spec

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"
MACHINES = ("cable-winch", "spring-coiler", "raffia-winder", "edge-rounder", "reel-stand")
COMMAND = (sys.executable, "-m", "machinewright")
MOST_GIGABYTES = 2
MOST_GROWTH = 12
IMPORTS_BETWEEN_JOBS = 2


class Row(NamedTuple):
    """Where the mark is in T, the figure is in seconds."""

    job: str
    figure: float
    mark: float
    unit: str = "T"


def seconds(*command: object) -> float:
    started = time.perf_counter()
    done = subprocess.run(list(map(str, command)), capture_output=True, encoding="utf-8")
    if done.returncode:
        sys.exit(f"{command} failed:\n{done.stdout}{done.stderr}")
    return time.perf_counter() - started


def median(*command: object, runs: int = 3) -> float:
    return statistics.median(seconds(*command) for _ in range(runs))


def import_times() -> list[float]:
    return [seconds(sys.executable, "-c", "import cadquery") for _ in range(IMPORTS_BETWEEN_JOBS)]


def with_memory(*command: object) -> tuple[float, float]:
    """Seconds, and the peak of the resident memory of all its processes in GB. Shared pages count in each."""
    peak, finished = 0, threading.Event()

    def sample() -> None:
        nonlocal peak
        while not finished.wait(0.25):
            with suppress(psutil.Error):
                peak = max(peak, sum(each.memory_info().rss for each in psutil.Process().children(recursive=True)))

    threading.Thread(target=sample, daemon=True).start()
    took = seconds(*command)
    finished.set()
    return took, peak / 1e9


def light() -> Iterator[Row]:
    for arguments in ("--help", "list", "fit 25 H7/g6"):
        yield Row(f"`{arguments}`", median(*COMMAND, *arguments.split(), runs=5), 0.15)


def check() -> Iterator[Row]:
    for spec in (*(EXAMPLES / f"{machine}.toml" for machine in MACHINES), EXAMPLES / "conveyor_drive.py"):
        yield Row(f"`check`, {spec.stem}", median(*COMMAND, "check", spec), 0.6)


def build() -> Iterator[Row]:
    yield Row("shaft, no cache", median(*COMMAND, "build", EXAMPLES / "shaft.toml", "--no-cache"), 1.7)
    for machine, mark in (("cable-winch", 8), ("spring-coiler", 16)):
        command = *COMMAND, "build", EXAMPLES / f"{machine}.toml"
        took, memory = with_memory(*command)
        yield Row(f"{machine}, empty cache", took, mark)
        yield Row(f"{machine}, memory of all processes", memory, MOST_GIGABYTES, "GB")
        yield Row(f"{machine}, nothing changed", median(*command), 0.6)


def watch() -> Iterator[Row]:
    spec, text = Path("watched.toml"), (EXAMPLES / "cable-winch.toml").read_text("utf-8")
    spec.write_text(text, "utf-8")
    pipes = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen([*COMMAND, "build", spec, "--watch"], **pipes) as process:

        def finished() -> dict[Path, bytes]:
            next(line for line in process.stderr if line.startswith("Watching"))
            return {path: path.read_bytes() for path in Path("outputs/watched/parts").glob("*.step")}

        before, times = finished(), []
        for edit in ONE_PART_EDITS:
            started = time.perf_counter()
            spec.write_text(f"{text}\n{edit}\n", "utf-8")
            after = finished()
            times.append(time.perf_counter() - started)
            changed, before = [path.name for path in after if after[path] != before.get(path)], after
            if len(changed) != 1:
                process.terminate()
                sys.exit(f"{edit!r} was to change one solid, and changed {changed}")
        process.terminate()
    yield Row("a save that changes one solid of the winch", statistics.median(times), 1)


def growth() -> Iterator[Row]:
    def cost(spec: str) -> float:
        Path("grown.toml").write_text(spec, "utf-8")
        return float(json.loads(subprocess.check_output([sys.executable, Path(__file__).with_name("growing.py")])))

    for job, spec, count in (
        ("frame of {} members against {}", frame_spec, 10),
        ("frame of {} members against {}", frame_spec, 20),
        ("plate of {} holes against {}", plate_spec, 100),
    ):
        yield Row(job.format(10 * count, count), cost(spec(10 * count)) / cost(spec(count)), MOST_GROWTH, "×")


ONE_PART_EDITS = [f'[drum]\nflange_diameter = "{diameter} mm"' for diameter in (798, 796, 794)]
GROUPS: dict[str, Callable[[], Iterator[Row]]] = {
    group.__name__: group for group in (light, check, build, watch, growth)
}


def main() -> None:
    if unknown := set(sys.argv[1:]) - set(GROUPS):
        sys.exit(f"There is no group {', '.join(unknown)}. Use any of: {', '.join(GROUPS)}")
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        os.environ["MACHINEWRIGHT_CACHE"] = str(Path(scratch, "cache"))
        print("| Job | Measured | Mark | Met |\n|---|---|---|---|")
        imports = import_times()
        for name in sys.argv[1:] or GROUPS:
            for job, figure, mark, unit in GROUPS[name]():
                if unit == "T":
                    # A computer's speed drifts, so T is taken on both sides of each job.
                    imports += import_times()
                    figure /= statistics.median(imports[-2 * IMPORTS_BETWEEN_JOBS :])
                met = "yes" if figure <= mark else "no"
                print(f"| {job} | {figure:.2f} {unit} | {mark:g} {unit} | {met} |", flush=True)
        print(f"\nT = {min(imports):.2f} to {max(imports):.2f} s, on {os.cpu_count()} cores")
        os.chdir(EXAMPLES)


if __name__ == "__main__":
    main()
