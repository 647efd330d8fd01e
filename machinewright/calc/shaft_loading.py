"""A shaft's load cases, and their tables and diagrams for the report."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from machinewright.calc.shaft_beam import Array, Load, Response
from machinewright.calc.trace import Curve, Diagram, Trace, Worksheet
from machinewright.language.phrases import phrase


@dataclass(frozen=True)
class LoadCase:
    """Loads that act together. `share` weighs the case's revolutions in bearing life.

    An `occasional` case, such as a stall, is checked for yield and static rating only.
    """

    name: str
    loads: tuple[Load, ...]
    share: float = 1.0
    occasional: bool = False


def loading_trace(
    solved: Sequence[tuple[LoadCase, Response]], supports: tuple[float, float], names: tuple[str, str], weighed: bool
) -> Trace:
    work = Worksheet("Loads and reactions")
    weight = "includes" if weighed else "leaves out"
    work.note(
        phrase(
            "The shaft is a beam on two simple supports. The analysis {weight} its weight and that of its masses.",
            weight=weight,
        )
    )
    forces = [("Fy", "N"), ("Fz", "N"), ("Axial", "N")]
    work.table(
        "Loads",
        [("Case", ""), ("Load", ""), ("At", "mm"), ("Over", "mm"), *forces, ("Torque", "N*m"), ("Mass", "kg")],
        [
            (
                case.name,
                load.name,
                load.at,
                load.length,
                load.force_y,
                load.force_z,
                load.force_x,
                load.torque,
                load.mass,
            )
            for case, _ in solved
            for load in case.loads
        ],
    )
    work.table(
        "Reactions on the shaft",
        [("Case", ""), ("Support", ""), ("At", "mm"), *forces, ("Radial", "N")],
        [
            (case.name, name, at, held.force_y, held.force_z, held.force_x, held.radial)
            for case, response in solved
            for name, at, held in zip(names, supports, response.reactions, strict=True)
        ],
    )
    marks = tuple(zip(supports, names, strict=True))
    for title, unit, field in (
        ("Shear force", "N", "shear"),
        ("Bending moment", "N*m", "moment"),
        ("Torque", "N*m", "torque"),
        ("Deflection", "mm", "deflection"),
    ):
        curves = [
            Curve(label, tuple(response.x.round(5).tolist()), tuple(values.tolist()))
            for case, response in solved
            for label, values in _curves(case.name, getattr(response, field), len(solved) == 1)
            if values.any()
        ]
        if curves:
            work.add(Diagram(title, ("Position", "mm"), (title, unit), tuple(curves), marks))
    return work.trace()


def _curves(case: str, values: Array, alone: bool) -> list[tuple[str, Array]]:
    if values.ndim == 1:
        return [(case, values)]
    if not alone:
        return [(phrase("{case}, resultant", case=case), np.hypot(*values))]
    planes = [("y", values[0]), ("z", values[1])]
    return [*planes, ("resultant", np.hypot(*values))] if values.any(axis=1).all() else planes
