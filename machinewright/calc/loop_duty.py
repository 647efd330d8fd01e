"""The duty of a chain or belt drive, and the checks that hold either kind to it."""

from __future__ import annotations

import math
from dataclasses import dataclass

from machinewright.calc.hub import hub_diameter_for
from machinewright.calc.trace import Worksheet
from machinewright.language.phrases import phrase
from machinewright.units import quantity_text


@dataclass(frozen=True, kw_only=True)
class LoopDuty:
    """`driven_speed` and `centre_distance` are wanted; the result is near them.

    With no `centre_distance`, the centres are the shortest that serve from `least_centre_distance` up, or usual ones.
    A bore is one that the wheel must be able to take. `largest_*` are diameters over the chain or belt.
    """

    power: float
    driver_speed: float
    driven_speed: float
    service_factor: float = 1.3
    speed_tolerance: float = 0.03
    centre_distance: float | None = None
    least_centre_distance: float | None = None
    driver_bore: float | None = None
    driven_bore: float | None = None
    largest_driver: float | None = None
    largest_driven: float | None = None


def check_driven_speed(work: Worksheet, duty: LoopDuty, driven_speed: float, set_by: str) -> None:
    """`work` must know the driven speed as n_2."""
    work.given("Driven speed wanted", "n_w", duty.driven_speed, "rpm")
    miss = work.step("Departure from the speed wanted", "e_n = abs(n_2 / n_w - 1)", "%", "the duty")
    mend = phrase(
        "These {set_by} give {driven_speed}: change them, or the speed wanted",
        set_by=set_by,
        driven_speed=quantity_text(driven_speed, "rpm"),
    )
    work.check("driven_speed", "Departure from the driven speed", miss, duty.speed_tolerance, "%", mend, "the duty")


def check_room(work: Worksheet, duty: LoopDuty, role: str, wheel: str, largest_hub: float, outside: float) -> None:
    """That the driver or driven wheel takes its bore, and keeps within its room."""
    driver = role == "driver"
    if bore := duty.driver_bore if driver else duty.driven_bore:
        label = phrase("Hub for a Ø{bore:g} bore in the {role} {wheel}", bore=bore, role=role, wheel=wheel)
        mend = phrase("Use a larger {wheel} or a smaller shaft", wheel=wheel)
        work.check(f"{role}_hub", label, hub_diameter_for(bore), largest_hub, "mm", mend, "shop proportions")
    if largest := duty.largest_driver if driver else duty.largest_driven:
        mend = phrase("Allow {outside} mm for the {role} {wheel}", outside=math.ceil(outside), role=role, wheel=wheel)
        work.check(
            f"{role}_room",
            phrase("Room for the {role} {wheel}", role=role, wheel=wheel),
            outside,
            largest,
            "mm",
            mend,
            "the duty",
        )
