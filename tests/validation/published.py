"""Compares a result with a published figure, and keeps both for docs/validation.md.

A computed value is in the unit system. A published one is as printed, in the unit that is named.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from pytest import approx

from machinewright.units import in_unit


class Figure(NamedTuple):
    source: "Source"
    what: str
    unit: str
    why: str
    published: float
    computed: float


COMPARED: list[Figure] = []


@dataclass(frozen=True)
class Source:
    chapter: str
    name: str

    def gives(self, what, computed, published, unit="", *, rel=None, abs=None):
        """Whether one figure, or each of several, is as published."""
        computed, published = self._kept(what, computed, published, unit)
        return computed == approx(published, rel=rel, abs=abs)

    def differs(self, what, computed, published, unit="", *, why):
        """Whether each is further from the published figure than rounding. The test holds the right value itself."""
        pairs = zip(*self._kept(what, computed, published, unit, why), strict=True)
        return all(ours != approx(theirs, rel=0.002) for ours, theirs in pairs)

    def _kept(self, what, computed, published, unit, why=""):
        computed = [in_unit(float(each), unit) for each in np.ravel(computed)]
        published = [float(each) for each in np.ravel(published)]
        COMPARED.extend(Figure(self, what, unit, why, *pair) for pair in zip(published, computed, strict=True))
        return computed, published


MACHINES = "The published designs"
WINCH = Source(MACHINES, "Cable winch and reel stand")
COILER = Source(MACHINES, "Spring coiler")
WINDER = Source(MACHINES, "Raffia winder")
ROUNDER = Source(MACHINES, "Edge rounder")
SPRING_STUDY = Source(MACHINES, "Study of extension springs")
APPRAISALS = Source(MACHINES, "Their investments and choices")
