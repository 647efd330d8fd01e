"""A slow, greased bronze bush."""

from __future__ import annotations

from machinewright.calc.trace import Trace, Worksheet
from machinewright.language.phrases import phrase
from machinewright.units import METRE


def greased_bush(load: float, peak: float, diameter: float, length: float, speed: float) -> Trace:
    """Boundary lubrication, by the pressure on the projected area. `load` is in work, and `peak` is occasional."""
    work = Worksheet("Bush", "pressure on the projected area")
    work.given("Load in work", "F", load, "kN")
    work.given("Greatest load", "F_max", peak, "kN")
    work.given("Journal", "d", diameter, "mm")
    work.given("Length that bears", "l", length, "mm")
    work.given("Speed", "omega", speed, "rpm")
    why, mend = "usual for cast bearing bronze", "Use a larger shaft"
    pressure = work.step("Greatest pressure", "p = F_max / (d * l)", "MPa")
    work.check(
        "pressure",
        "Pressure in the bush",
        pressure,
        work.assume("Pressure allowed in a bush", "p_a", 20, "MPa", why),
        "MPa",
        mend,
    )
    rubbing = work.step("Pressure times speed", "w = F / (d * l) * omega * d / 2", "MPa*m/s")
    limit = work.assume("Pressure times speed allowed in a bush", "w_a", 1.75 * METRE, "MPa*m/s", why)
    work.check(
        "rubbing",
        "Pressure times speed in the bush",
        rubbing,
        limit,
        "MPa*m/s",
        phrase("{mend} or a lower speed", mend=mend),
    )
    return work.trace()
