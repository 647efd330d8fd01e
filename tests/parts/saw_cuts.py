"""The ends of members, for tests that make them without a frame."""

import math

from machinewright.parts.member import SIDES, SawCut
from machinewright.parts.place import scale


def mitre(angle, short_side="top"):
    """One cut, `angle` off square, through the end of the centre line."""
    x, y, _ = scale(SIDES[short_side], math.tan(angle))
    return (SawCut(x, y),)
