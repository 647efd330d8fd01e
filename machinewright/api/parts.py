"""Part families, their features, and parts from a solid of your own."""

from machinewright.assemblies.shared.belt_drive import driven_pulley, driver_pulley
from machinewright.assemblies.shared.chain_drive import driven_sprocket, driver_sprocket
from machinewright.assemblies.shared.springs import compression_spring
from machinewright.parts.bent_sheet import Bend, BentSheet, Flat
from machinewright.parts.block import Block
from machinewright.parts.contour import Contour
from machinewright.parts.holes import bolt_circle, bored, clearance, counterbored, drilled, grid, slotted, tapped
from machinewright.parts.member import Drilling, Member
from machinewright.parts.own_solid import bought_solid, made_solid
from machinewright.parts.place import Place
from machinewright.parts.plate import Plate
from machinewright.parts.ports import Bore, Face, Holes, Seat
from machinewright.parts.shaft_hardware import bearing_part
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import BoreStep, CrossHole, Keyseat, Section
from machinewright.parts.weldment import Machined, Piece, Weld, Weldment

__all__ = [
    "Bend",
    "BentSheet",
    "Block",
    "Bore",
    "BoreStep",
    "Contour",
    "CrossHole",
    "Drilling",
    "Face",
    "Flat",
    "Function",
    "Holes",
    "Keyseat",
    "Machined",
    "Member",
    "Piece",
    "Place",
    "Plate",
    "Seat",
    "Section",
    "Turned",
    "Weld",
    "Weldment",
    "bearing_part",
    "bolt_circle",
    "bored",
    "bought_solid",
    "clearance",
    "compression_spring",
    "counterbored",
    "drilled",
    "driven_pulley",
    "driven_sprocket",
    "driver_pulley",
    "driver_sprocket",
    "grid",
    "made_solid",
    "slotted",
    "tapped",
]
