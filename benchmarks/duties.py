"""Sizes, or builds, seeded random duties across each machine's range. Prints a line for each.

Exits 1 if any ends in other than a sound package, or a stated reason why no design exists.
"""

from __future__ import annotations

import argparse
import math
import shlex
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from random import Random

from machinewright.assemblies.loading import load_design
from machinewright.cache.location import opened_store
from machinewright.export.build import build_package

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"
Duty = dict[str, object]


def winch(random: Random) -> Duty:
    """The cable is as strong and as heavy for its area as the example's, and the oil supply is ample."""
    diameter, speed = random.uniform(6, 30), random.uniform(5, 60)
    area = (diameter / 18.3) ** 2
    pull = random.uniform(2, min(25, 20 * area))
    return {
        "duty.line_pull": f"{pull:.1f} kN",
        "duty.line_speed": f"{speed:.0f} m/min",
        "duty.cable_length": f"{random.uniform(50, 2000):.0f} m",
        "cable.diameter": f"{diameter:.1f} mm",
        "cable.mass_per_length": f"{0.551 * area:.3f} kg/m",
        "cable.breaking_load": f"{6013 * area:.0f} kgf",
        "supply.flow": f"{max(30, pull * speed / 11):.0f} L/min",
        "limits.length": "3.5 m",
    }


def coiler(random: Random) -> Duty:
    wire, index = random.uniform(1.5, 5), random.uniform(4, 12)
    coils = random.randint(6, min(20, int(120 / (1.2 * wire))))
    widest = min((120 - 3 * wire) / (coils - 2), 0.5 * index * wire)
    return {
        "product.wire_diameter": f"{wire:.2f} mm",
        "product.inside_diameter": f"{wire * (index - 1):.1f} mm",
        "product.total_coils": coils,
        "product.pitch": f"{random.uniform(1.15 * wire, widest):.2f} mm",
        "duty.output": f"{random.randint(4, 20)} 1/min",
        "wire.largest_diameter": "",
        "wire.shear_force": "",
    }


def winder(random: Random) -> Duty:
    return {
        "package.mass": f"{random.uniform(5, 40):.1f} kg",
        "package.length": f"{random.uniform(200, 500):.0f} mm",
        "supply.frequency": random.choice(["50 Hz", "60 Hz"]),
    }


def rounder(random: Random) -> Duty:
    """The depth is that which takes the power drawn, for the example's two teeth and specific force."""
    diameter, speed, feed = random.uniform(20, 60), random.uniform(2500, 6000), random.uniform(0.02, 0.06)
    force = 0.92 * random.uniform(400, 4000) / (math.pi * diameter / 1000 * speed / 60)
    return {
        "cut.cutter_diameter": f"{diameter:.1f} mm",
        "duty.spindle_speed": f"{speed:.0f} rpm",
        "cut.feed_per_tooth": f"{feed:.3f} mm",
        "cut.depth": f"{min(max(force / (2 * feed * 225.4), 3), 20):.1f} mm",
        "supply.frequency": random.choice(["50 Hz", "60 Hz"]),
    }


def stand(random: Random) -> Duty:
    flange = random.uniform(600, 1600)
    return {
        "duty.line_pull": f"{random.uniform(2, 20):.1f} kN",
        "reel.flange_diameter": f"{flange:.0f} mm",
        "reel.barrel_diameter": f"{flange * random.uniform(0.4, 0.6):.0f} mm",
        "reel.width": f"{flange * random.uniform(0.55, 0.8):.0f} mm",
        "reel.mass": f"{random.uniform(200, 3000):.0f} kg",
        "limits.length": "3 m",
        "limits.width": "2.7 m",
    }


MACHINES: dict[str, Callable[[Random], Duty]] = {
    "cable-winch": winch,
    "spring-coiler": coiler,
    "raffia-winder": winder,
    "edge-rounder": rounder,
    "reel-stand": stand,
}


def settings_of(machine: str, seed: int) -> list[str]:
    return [f"{key}={value}" for key, value in MACHINES[machine](Random(f"{machine} {seed}")).items()]


def outcome(machine: str, seed: int, folder: Path | None = None, inspector: str = "") -> str:
    """Starts with `sound`, `no design` or `FAULT`."""
    try:
        design, source = load_design(EXAMPLES / f"{machine}.toml", settings_of(machine, seed))
        if design.obstacle:
            return f"no design: {design.obstacle}"
        if not design.ok:
            return f"FAULT: sized, yet fails {', '.join(check.id for check in design.checks if not check.ok)}"
        if folder:
            with opened_store(lasting=True) as store:
                build_package(design, source, folder, store=store)
    except Exception as error:
        return f"FAULT: {type(error).__name__}: {error}"
    if folder and inspector:
        done = subprocess.run([*shlex.split(inspector), folder], capture_output=True, encoding="utf-8")
        if done.returncode:
            return f"FAULT: {done.stdout}{done.stderr}"
    return "sound"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("machines", nargs="*", default=list(MACHINES), metavar="MACHINE")
    parser.add_argument("--seeds", nargs=2, type=int, default=(1, 20), metavar=("FIRST", "LAST"))
    parser.add_argument("--build", type=Path, metavar="DIR", help="build each duty into a folder here")
    parser.add_argument("--inspect", default="", metavar="COMMAND", help="run this on each package's folder")
    asked = parser.parse_args()
    faults = 0
    for seed in range(asked.seeds[0], asked.seeds[1] + 1):
        for machine in asked.machines:
            said = outcome(machine, seed, asked.build and asked.build / f"{machine}-{seed}", asked.inspect)
            faults += said.startswith("FAULT")
            settings = (
                "" if said == "sound" else "\n    " + shlex.join(f"--set={each}" for each in settings_of(machine, seed))
            )
            print(f"{machine} {seed}: {said}{settings}", flush=True)
    sys.exit(bool(faults))


if __name__ == "__main__":
    main()
