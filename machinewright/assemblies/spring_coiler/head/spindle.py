"""The spindle: the mandrel, pinned in a splined shaft that slides in two bushes pressed into the sleeve."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.orient import attach_along
from machinewright.assemblies.shared.shaft import analyse_shaft, fit_ring, ring_groove
from machinewright.assemblies.shared.splines import publish_spline
from machinewright.assemblies.spring_coiler.coiling import FRICTION, WIRE_PLAY, Coiling
from machinewright.calc.hardening import ToothSteel
from machinewright.calc.pins import cross_pin
from machinewright.calc.press_fit import press_fit
from machinewright.calc.selection import first_passing
from machinewright.calc.shaft import LoadCase, ShaftDuty
from machinewright.calc.shaft_beam import Load
from machinewright.calc.spline_sizing import SplineJoint, SplineWishes, size_spline
from machinewright.calc.spline_strength import SplineDuty
from machinewright.calc.trace import Trace
from machinewright.calc.wire_forming import plastic_moment, slotted_mandrel, winding_torque
from machinewright.parts.fasteners import dowel
from machinewright.parts.spline import splined_bore, splined_section
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import BoreStep, CrossHole, EndSlot, Section
from machinewright.standards.bearings import DeepGroove, FlangeUnit, deep_groove_bearings, flange_units
from machinewright.standards.materials import material
from machinewright.standards.splines import StraightSize, straight_sizes
from machinewright.units import KG

SHAFT_STEEL = material("AISI 1045 CD")
TOOL_STEEL = material("AISI O1 50 HRC")
HARDEN = "Machine annealed. Harden and temper to 48-52 HRC, then grind the fitted diameters."
_TEETH = ToothSteel(SHAFT_STEEL, "induction hardened")
NECK, SOCKET, COLLAR = 15.0, 40.0, 6.0
"""Lengths above the spline: the cutter's run-out, the shaft's head, and the mandrel's collar."""
_SHANK = 28.0
_BUSH_FIT = "s6"
_SMALLEST_CORE = 18.0
# Shank, pin and outside of the socket.
_SOCKETS = ((16.0, 6.0, 30.0), (20.0, 8.0, 36.0), (25.0, 10.0, 45.0), (32.0, 12.0, 55.0))
_PIN_STRENGTH = 900.0
_FACTOR = 1.5
# The torque comes once a spring. Dudley's table ends here, which is taken as the steel's endurance limit.
_ENDURANCE = 1e7


@dataclass(frozen=True)
class Socket:
    shank: float
    pin: float
    outside: float
    trace: Trace


@dataclass(frozen=True)
class Spindle:
    """`unit` carries the sleeve, and `thrust` joins the shaft to its carriage. `trace` holds spline and fit."""

    coiling: Coiling
    joint: SplineJoint
    unit: FlangeUnit
    thrust: DeepGroove
    press: Trace
    socket: Socket

    @property
    def trace(self) -> Trace:
        return Trace("Spindle", (self.joint.trace, self.press))

    @cached_property
    def bush(self) -> Turned:
        joint = self.joint
        return Turned(
            name="Splined bush",
            material=_TEETH.material,
            notes=_TEETH.notes,
            sections=(Section("outside", joint.hub_diameter, joint.length, Function.PRESS, fit=_BUSH_FIT),),
            bores=(splined_bore("spline", joint.geometry, 0.0, joint.length),),
            chamfer=1.0,
        )

    def sleeve_bores(self, length: float) -> tuple[BoreStep, ...]:
        diameter, bush = self.joint.hub_diameter, self.joint.length
        return (
            BoreStep("lower bush", diameter, 0.0, bush, Function.PRESS),
            BoreStep("passage", diameter - 4, bush, length - 2 * bush),
            BoreStep("upper bush", diameter, length - bush, bush, Function.PRESS),
        )

    def shaft(self, splined_length: float) -> Turned:
        geometry, socket, thrust = self.joint.geometry, self.socket, self.thrust
        journal = thrust.width + 5
        length = journal + splined_length + NECK + SOCKET
        return Turned(
            name="Splined shaft",
            material=_TEETH.material,
            finish="Oil",
            notes=(*_TEETH.notes, "Ream the pin hole together with the mandrel."),
            sections=(
                Section("journal", thrust.bore, journal, Function.BEARING, thrust.corner_radius),
                splined_section("spline", geometry, splined_length),
                Section("neck", math.floor(geometry.shaft.root.least), NECK, fillet=1.5),
                Section("head", max(socket.outside, math.ceil(geometry.shaft.tip.most) + 4), SOCKET),
            ),
            bores=(BoreStep("socket", socket.shank, length - _SHANK - 2, _SHANK + 2, Function.SLIP),),
            grooves=(ring_groove("ring", thrust.bore, journal - thrust.width, -1),),
            cross_holes=(CrossHole("pin", length - _SHANK / 2, socket.pin, fit="H7"),),
            chamfer=0.5,
            bore_chamfer=0.5,
        )

    def mandrel(self, working_length: float) -> Turned:
        coiling, socket = self.coiling, self.socket
        collar = max(socket.shank + 8, 2.0 * math.ceil(coiling.mandrel / 2 + 2))
        return Turned(
            name="Mandrel",
            material=TOOL_STEEL,
            finish="Oil",
            notes=(HARDEN, "Round and polish the edges of the slot to R0.3, so that they do not nick the wire."),
            sections=(
                Section("shank", socket.shank, _SHANK, Function.SLIP, 0.4),
                Section("collar", collar, COLLAR),
                Section("working", coiling.mandrel, working_length, Function.SLIDING, 2.0),
            ),
            cross_holes=(CrossHole("pin", _SHANK / 2, socket.pin, fit="H7"),),
            end_slot=EndSlot(round(coiling.wire + WIRE_PLAY, 2), round(1.5 * coiling.wire + WIRE_PLAY, 1)),
            chamfer=0.3,
        )


def size_spindle(coiling: Coiling, results: Results) -> Spindle:
    torque, spec = coiling.winding.torque, coiling.spec
    strengths = (_PIN_STRENGTH, TOOL_STEEL.tensile_strength, SHAFT_STEEL.tensile_strength)

    def pinned(sizes: tuple[float, float, float]) -> Socket:
        shank, pin, outside = sizes
        return Socket(shank, pin, outside, cross_pin(pin, shank, outside, torque, strengths))

    socket = first_passing("socket for the mandrel", _SOCKETS, pinned, lambda each: f"a Ø{each.shank:g} shank")
    duty = SplineDuty(
        torque=torque,
        speed=coiling.mandrel_speed,
        life=spec.duty.life,
        sliding=True,
        service_factor=_FACTOR,
        torque_cycles=_ENDURANCE,
    )

    def splined(size: StraightSize) -> Spindle:
        outside, length = 2.0 * math.ceil(size.major / 2 + 6), 5.0 * math.floor(1.6 * size.major / 5)
        wishes = SplineWishes(standard="ISO 14", size=size, length=length, hub_diameter=outside)
        unit = next(each for each in flange_units() if each.bore >= outside + 10)
        thrust = max(
            (each for each in deep_groove_bearings() if each.designation[:2] == "62" and each.bore <= size.minor - 3),
            key=lambda each: each.bore,
        )
        press = press_fit((size.major, outside, unit.bore), length, f"H7/{_BUSH_FIT}", torque, SHAFT_STEEL, _FACTOR)
        return Spindle(coiling, size_spline(wishes, duty, (_TEETH, _TEETH)), unit, thrust, press, socket)

    sizes = [size for size in straight_sizes() if size.series == "medium" and _SMALLEST_CORE <= size.minor <= 42]
    spindle = first_passing("spline", sizes, splined, lambda each: each.joint.geometry.designation)
    # Another wire has a mandrel of its own, so this one need only bend the spring's.
    moment = plastic_moment(coiling.wire, spec.wire.yield_strength).moment
    own = winding_torque(moment, coiling.mandrel + coiling.wire, coiling.reach, FRICTION).torque
    results.add(
        "mandrel", slotted_mandrel(coiling.mandrel, coiling.wire + WIRE_PLAY, coiling.wire, own, TOOL_STEEL, _FACTOR)
    )
    results.add("mandrel.pin", socket.trace, "Pin of the mandrel")
    publish_spline(results, spindle.joint)
    results.add("spline.bush", spindle.press, "Splined bush in the sleeve")
    return spindle


def check_splined_shaft(spindle: Spindle, shaft: Turned, bushes: tuple[float, float], thrust: float) -> Trace:
    """At the top of its stroke, where `bushes` lie from its foot. The stripper takes the wire's side force."""
    coiling = spindle.coiling
    loads = (
        Load("lower bush", bushes[0], torque=coiling.winding.torque),
        Load("mandrel", shaft.cross_holes[0].at, torque=-coiling.winding.torque, force_x=-thrust, mass=0.5 * KG),
    )
    duty = ShaftDuty(
        speed=coiling.mandrel_speed,
        safety_factor=_FACTOR,
        torque_cycle="repeated",
        gravity=(0.0, 0.0),
        support_names=("lower bush", "upper bush"),
    )
    return analyse_shaft(shaft, bushes, [LoadCase("Coiling", loads)], duty).trace


def fit_spindle(
    assembly: Assembly, spindle: Spindle, parts: tuple[Turned, Turned], thrust: Placed, sleeve: Placed
) -> tuple[list[Placed], list[Placed]]:
    """Stand the shaft and the mandrel in the thrust bearing. Gives what slides, the mandrel last, and the bushes."""
    offset = spindle.thrust.width - parts[0].sections[0].length
    shaft = attach_along(assembly, 531, parts[0], "journal", thrust["bore"], offset=offset)
    assembly.join(shaft["journal.end"], thrust["end"])
    ring = fit_ring(assembly, 532, shaft, "ring")
    mandrel = attach_along(assembly, 533, parts[1], "shank", shaft["socket"], offset=2.0)
    assembly.join(mandrel["shank.end"], shaft["end"])
    across = parts[0].diameter
    length = 2.0 * math.floor(across / 2 - 1)
    pin = assembly.attach(534, dowel(spindle.socket.pin, length), "outside", shaft["pin"], offset=(across - length) / 2)
    assembly.join(pin["outside"], mandrel["pin"])
    bushes = [attach_along(assembly, 535, spindle.bush, "outside", sleeve[f"{end} bush"]) for end in ("lower", "upper")]
    for bush in bushes:
        assembly.keep_engaged(shaft["spline"], bush["spline"])
    assembly.note(
        "Press both bushes home with the splined shaft through them, so that their teeth line up. Then lap them until "
        "the shaft slides under its own weight. Grease the spline each shift."
    )
    assembly.note("Fit the pin with retaining compound. To change the mandrel, lift off the tool plate.")
    return [shaft, ring, pin, mandrel], bushes
