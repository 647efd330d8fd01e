"""Swaps staged files for those in a folder, and undoes a swap that was cut short.

A build runs this file as a process of its own, which finishes even if the build is killed. So it imports little.
"""

from __future__ import annotations

import os
import sys

STAGE = ".machinewright-staging"
PLAN = "plan"
"""In the stage for as long as a swap is unfinished: a line for each file, `-name` to leave or `+name` to arrive."""


def _moves(folder: str) -> list[tuple[str, str]]:
    stage = os.path.join(folder, STAGE)
    with open(os.path.join(stage, PLAN), encoding="utf-8") as plan:
        lines = plan.read().splitlines()
    ends = {"-": (folder, os.path.join(stage, "old")), "+": (os.path.join(stage, "new"), folder)}
    return [
        (os.path.join(ends[line[0]][0], line[1:]), os.path.join(ends[line[0]][1], line[1:]))
        for line in lines
        if line[:1] in ends and is_package_name(line[1:])
    ]


def is_package_name(name: str) -> bool:
    """A list in the folder may have been edited, so it is believed only about the places where a build writes."""
    subfolder, _, file = name.rpartition("/")
    inside = name == file or subfolder in ("parts", "assemblies", "cutting")
    return inside and file.strip(".") != "" and not {"\\", ":", "\0", "\n"} & set(file)


def swap(folder: str) -> None:
    try:
        for source, target in _moves(folder):
            os.makedirs(os.path.dirname(target), exist_ok=True)
            os.replace(source, target)
    except OSError:
        undo(folder)
        raise
    os.remove(os.path.join(folder, STAGE, PLAN))


def undo(folder: str) -> None:
    for source, target in reversed(_moves(folder)):
        if os.path.lexists(target) and not os.path.lexists(source):
            os.makedirs(os.path.dirname(source), exist_ok=True)
            os.replace(target, source)
    os.remove(os.path.join(folder, STAGE, PLAN))


if __name__ == "__main__":
    try:
        swap(sys.argv[1])
    except OSError as error:
        print(error.errno)
        sys.exit(1)
