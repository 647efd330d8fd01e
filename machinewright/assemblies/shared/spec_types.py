"""Spec keys that must lie in a range, or name a standard size."""

from __future__ import annotations

from typing import Annotated

from pydantic import AfterValidator

from machinewright.errors import InputError
from machinewright.spec.fields import Length, checked
from machinewright.standards.bearings import PillowBlock, bearing
from machinewright.standards.bolts import thread
from machinewright.standards.cam_followers import roller_of
from machinewright.standards.sections import section
from machinewright.units import quantity_text


def _pillow_block(name: str) -> str:
    found = bearing(name)
    if not isinstance(found, PillowBlock):
        raise InputError(f"{name} is not a pillow block", "Use one such as UCP212")
    return found.designation


def _square_tube(name: str) -> str:
    found = section(name)
    if found.shape != "tube" or found.width != found.depth:
        raise InputError(f"{name} is not a square tube", 'Write it as "tube 80x80x4"')
    return name


def between(least: float, most: float, unit: str) -> AfterValidator:
    def within(value: float) -> float:
        if not least * (1 - 1e-9) <= value <= most * (1 + 1e-9):
            limits = f"from {quantity_text(least, unit)} to {quantity_text(most, unit)}"
            raise InputError(f"{quantity_text(value, unit)} is out of range", f"Give a value {limits}")
        return value

    return AfterValidator(checked(within))


def one_of(sizes: tuple[float, ...]) -> AfterValidator:
    """For a length that is made only in these sizes."""

    def stocked(size: float) -> float:
        if size not in sizes:
            raise InputError(f"{size:g} mm is not a standard size", f"Use one of {', '.join(f'{s:g}' for s in sizes)}")
        return size

    return AfterValidator(checked(stocked))


PillowBlockName = Annotated[str, AfterValidator(checked(_pillow_block))]
SquareTubeName = Annotated[str, AfterValidator(checked(_square_tube))]
ThreadName = Annotated[str, AfterValidator(checked(lambda name: thread(name).name))]
RollerDiameter = Annotated[Length, AfterValidator(checked(lambda size: roller_of(size).diameter))]
