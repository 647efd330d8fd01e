"""Worksheets, standard sizes and the calculations of machine elements."""

from machinewright.calc.bearings import BearingDuty, BearingLoad, check_bearing
from machinewright.calc.belt import BeltDuty
from machinewright.calc.belt_sizing import size_belt_drive
from machinewright.calc.bolt_group import bolt_forces, bolt_group
from machinewright.calc.bracket import plate_in_bending
from machinewright.calc.chain import ChainDuty
from machinewright.calc.chain_sizing import size_chain_drive
from machinewright.calc.columns import round_column
from machinewright.calc.keys import KeyDuty, size_key
from machinewright.calc.motor import MotorDuty, size_motor
from machinewright.calc.power_screws import power_screw
from machinewright.calc.springs.compression import CompressionDuty
from machinewright.calc.springs.sizing import size_compression
from machinewright.calc.trace import Worksheet
from machinewright.calc.welds import WeldGroup, WeldLoad, fillet_weld
from machinewright.standards.bearings import bearing
from machinewright.standards.keys import key_for
from machinewright.standards.materials import material
from machinewright.standards.plates import thickness_for
from machinewright.standards.sections import section

__all__ = [
    "BearingDuty",
    "BearingLoad",
    "BeltDuty",
    "ChainDuty",
    "CompressionDuty",
    "KeyDuty",
    "MotorDuty",
    "WeldGroup",
    "WeldLoad",
    "Worksheet",
    "bearing",
    "bolt_forces",
    "bolt_group",
    "check_bearing",
    "fillet_weld",
    "key_for",
    "material",
    "plate_in_bending",
    "power_screw",
    "round_column",
    "section",
    "size_belt_drive",
    "size_chain_drive",
    "size_compression",
    "size_key",
    "size_motor",
    "thickness_for",
]
