"""Assemblies, mates, and sub-assemblies that size themselves."""

from machinewright.assemblies.assembly import Anchor, Assembly, Placed
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.belt_drive import lay_belts
from machinewright.assemblies.shared.bolted_joint import bolted_joint
from machinewright.assemblies.shared.chain_drive import ChainRun, lay_chain
from machinewright.assemblies.shared.chain_spec import ChainTable
from machinewright.assemblies.shared.frame_plates import Pad
from machinewright.assemblies.shared.geared_drive import mount_geared_drive, size_geared_drive
from machinewright.assemblies.shared.gearmotor import GearmotorTable
from machinewright.assemblies.shared.hubs import fit_wheel
from machinewright.assemblies.shared.line_shaft import Carried, ShaftTable, mount_line_shaft, size_line_shaft
from machinewright.assemblies.shared.loops import Run
from machinewright.assemblies.shared.motor import mount_motor
from machinewright.assemblies.shared.roller import mount_roller, size_roller
from machinewright.assemblies.shared.shaft import fit_key
from machinewright.assemblies.shared.tube_frame import FloorFoot, FrameTable, size_tube_frame, stand_frame
from machinewright.calc.frame.model import Bar, LineLoad, Load

__all__ = [
    "Anchor",
    "Assembly",
    "Bar",
    "Carried",
    "ChainRun",
    "ChainTable",
    "FloorFoot",
    "FrameTable",
    "GearmotorTable",
    "LineLoad",
    "Load",
    "Pad",
    "Placed",
    "Results",
    "Run",
    "ShaftTable",
    "bolted_joint",
    "fit_key",
    "fit_wheel",
    "lay_belts",
    "lay_chain",
    "mount_geared_drive",
    "mount_line_shaft",
    "mount_motor",
    "mount_roller",
    "size_geared_drive",
    "size_line_shaft",
    "size_roller",
    "size_tube_frame",
    "stand_frame",
]
