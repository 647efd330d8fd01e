"""Bought levelling feet, each screwed into a tapped plate on the end of a tube leg."""

from __future__ import annotations

import math

from machinewright.assemblies.assembly import Anchor, Assembly
from machinewright.calc.trace import Trace, Worksheet
from machinewright.language.phrases import phrase
from machinewright.parts.contour import Contour
from machinewright.parts.envelope import Envelope, Prism, cylinder
from machinewright.parts.fasteners import nut
from machinewright.parts.holes import tapped
from machinewright.parts.place import Place
from machinewright.parts.plate import Plate
from machinewright.parts.ports import Face, Seat
from machinewright.standards.materials import material
from machinewright.units import KG, KN

_THREAD, _STUD, _PLATE, _CLEAR, _TOP = "M12", 12.0, 12.0, 50.0, 85.0
_RATING = 5 * KN
LEG_END = _CLEAR + _PLATE
"""From the floor to the lower end of a leg."""

_FOOT = Envelope(
    name="Levelling foot",
    designation=phrase(
        "{thread} × 60 stud, Ø60 rubber-faced pad, for {rating:g} kN or more", thread=_THREAD, rating=_RATING / KN
    ),
    assumed="its sizes and rating",
    bodies=(
        cylinder(60, 0, 15),
        Prism(
            Contour.polygon([(11 * math.cos(k * math.pi / 3), 11 * math.sin(k * math.pi / 3)) for k in range(6)]), 25
        ),
        cylinder(_STUD, 25, _TOP),
    ),
    named_ports=(
        ("stud", Seat(Place().shifted(z=25), _STUD, _TOP - 25, form=_THREAD)),
        ("level", Face(Place().shifted(z=_CLEAR))),
    ),
    unit_mass=0.25 * KG,
)


def foot_plate(leg: float) -> Plate:
    """For a square leg of this width. Its holes are `stud`."""
    outline = Contour.rectangle(leg + 12, leg + 12)
    holes = (tapped("stud", _THREAD),)
    return Plate(name="Foot plate", material=material("ASTM A36"), outline=outline, thickness=_PLATE, holes=holes)


def check_feet(heaviest: float) -> Trace:
    work = Worksheet("Levelling feet", "the maker's rating")
    work.given("Largest reaction", "R", heaviest, "N")
    load = work.step("Load when the frame stands on two feet", "F = 2 * R", "N", "while it is being levelled")
    rating = work.assume("Rating of one foot", "F_a", _RATING, "N", "order them for at least this")
    work.check("load", "Load on a foot", load, rating, "N", "Lighten the machine")
    return work.trace()


def fit_foot(assembly: Assembly, item: int, stud: Anchor) -> None:
    """Screw a foot into the `stud` of a `foot_plate`, with a lock nut that is `item + 1`."""
    foot = assembly.attach(item, _FOOT, "level", stud)
    lock = assembly.attach(item + 1, nut(_THREAD), "face", stud)
    assembly.join(foot["stud"], lock["thread"])
    assembly.allow_overlap(foot, stud.owner, phrase("{thread} thread", thread=_THREAD))
    assembly.note("Level the machine so that all four feet bear, then tighten their lock nuts.")
