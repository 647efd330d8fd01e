"""The mesh as a PyNite model, and its displacements."""

from __future__ import annotations

import math
import sys
from functools import cache, partial
from importlib import import_module
from types import ModuleType
from typing import Any

import numpy as np

from machinewright.calc.frame.mesh import Mesh
from machinewright.calc.frame.model import Frame, Sections
from machinewright.standards.materials import Material

_DIRECTIONS = ("FX", "FY", "FZ", "MX", "MY", "MZ")
_LINK_STIFFENING = 10.0


@cache
def _model_class() -> Any:
    """PyNite's shear walls import pyplot, which takes longer than sizing a frame; so they load on first use."""
    name = "Pynite.ShearWall"
    if "Pynite" in sys.modules:
        return import_module("Pynite").FEModel3D
    deferred = sys.modules[name] = ModuleType(name)
    vars(deferred)["ShearWall"] = lambda *args, **keys: import_module(name).ShearWall(*args, **keys)
    try:
        return import_module("Pynite").FEModel3D
    finally:
        del sys.modules[name]


def _divide(member: Any, turn: np.ndarray, stiffness: np.ndarray) -> None:
    """PyNite analyses a copy of each member, and would work out these two matrices afresh at every use."""
    type(member).descritize(member)
    for piece in member.sub_members.values():
        piece.T, piece.ke = lambda: turn, lambda: stiffness


class BeamModel:
    """`stiffness` holds each element's 12 × 12 matrix in the frame's axes; `free` marks what no support holds."""

    def __init__(self, frame: Frame, mesh: Mesh, sections: Sections, steel: Material) -> None:
        model = self._model = _model_class()()
        modulus, shear_modulus = steel.elastic_modulus, steel.shear_modulus
        model.add_material("steel", modulus, shear_modulus, modulus / shear_modulus / 2 - 1, steel.density)
        for group, section in sections.items():
            strong, weak = section.principal_inertias
            model.add_section(f"bar {group}", section.area, weak, strong, section.torsion_constant)
            model.add_section(f"link {group}", *(_LINK_STIFFENING * each for each in (section.area, *[strong] * 3)))
        for number, point in enumerate(mesh.points.tolist()):
            model.add_node(str(number), *point)
        self.free = np.ones((len(mesh.points), 6), dtype=bool)
        for support, (_, _, node) in zip(frame.supports, mesh.supports, strict=True):
            model.def_support(str(node), *support.held)
            self.free[node] = np.logical_not(support.held)
        self._matrices: list[tuple[np.ndarray, np.ndarray]] = []
        own_stiffness: dict[tuple[str, str, float], np.ndarray] = {}
        for number, element in enumerate(mesh.elements):
            bar = frame.bars[element.bar]
            kind = "link" if element.is_link else "bar"
            member = model.members[
                model.add_member(f"{number}.", *map(str, element.nodes), "steel", f"{kind} {bar.group}")
            ]
            # PyNite bends about principal axes, and is stiffest along its local y.
            section, turn = sections[bar.group], member.T()
            _, y, z = turn[:3, :3]
            lean = math.atan2(2 * section.inertia_xy, section.inertia_x - section.inertia_y) / 2
            stiffest = math.sin(lean) * bar.axes[0] + math.cos(lean) * bar.axes[1]
            member.rotation = round(math.degrees(math.atan2(stiffest @ z, stiffest @ y)), 9)
            if (like := (kind, bar.group, member.L())) not in own_stiffness:
                own_stiffness[like] = member.ke()
            self._matrices.append((member.T() if member.rotation else turn, own_stiffness[like]))
        self.stiffness = np.array([turn.T @ own @ turn for turn, own in self._matrices])
        self._nodes = np.array([element.nodes for element in mesh.elements])

    def solve(self, forces: np.ndarray) -> np.ndarray:
        """PyNite's linear analysis. Forces and displacements are by case, node and direction."""
        model = self._model
        for case, node, direction in np.argwhere(forces):
            model.add_node_load(str(node), _DIRECTIONS[direction], forces[case, node, direction], str(case))
        cases = [str(case) for case in range(len(forces))]
        for case in cases:
            model.add_load_combo(case, {case: 1.0})
        # No load lies on a member, and summing their zeros for each case would be a third of the work.
        model.FER = lambda _: np.zeros((self.free.size, 1))
        for member, matrices in zip(model.members.values(), self._matrices, strict=True):
            member.descritize = partial(_divide, member, *matrices)
        model.analyze_linear(check_stability=False, sparse=False)
        # PyNite joins a member to any node that lies on it, as where two links overlap; that is another frame.
        if any(len(member.sub_members) > 1 for member in model.members.values()):
            return self.solve_quickly(forces)
        return np.array([model.D(case).reshape(-1, 6) for case in cases])

    def solve_quickly(self, forces: np.ndarray) -> np.ndarray:
        """The same equations for all cases at once, which is several times faster. Sizing uses it for its trials."""
        freedoms = (6 * self._nodes[:, :, None] + np.arange(6)).reshape(-1, 12)
        free = self.free.ravel()
        whole = np.zeros((free.size, free.size))
        np.add.at(whole, (freedoms[:, :, None], freedoms[:, None, :]), self.stiffness)
        moved = np.zeros((len(forces), free.size))
        moved[:, free] = np.linalg.solve(whole[np.ix_(free, free)], forces.reshape(len(forces), -1)[:, free].T).T
        return moved.reshape(forces.shape)
