"""Two sprockets and the chain that lies on them.

run = ChainRun(line=..., axis=..., drive=size_chain_drive(duty))
Stand each keyed shaft with its keyway along `run.driver_keyway` or `run.driven_keyway`, `mount_wheel` on each,
and then `lay_chain`.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.loops import Role, Run, hang_loop, require_aligned, rim_centre
from machinewright.calc.chain import ChainDrive
from machinewright.calc.chain_path import ChainPath, chain_path
from machinewright.errors import BuildError
from machinewright.language.phrases import capitalised, phrase
from machinewright.parts.chain import Chain
from machinewright.parts.hub import Hub
from machinewright.parts.place import Vector, Z, angle_in
from machinewright.parts.sprocket import Sprocket
from machinewright.standards.materials import Material, material
from machinewright.units import METRE

SPROCKET_STEEL = "AISI 1045 HR"


@dataclass(frozen=True)
class ChainRun(Run):
    """A chain drive as it lies in a machine whose z is up. `name` heads its notes to the fitter."""

    drive: ChainDrive
    name: str = "Chain"

    @cached_property
    def path(self) -> ChainPath:
        drive, slack_on_top = self.drive, self.frame.y[2] < -0.1
        teeth = (drive.driver_teeth, drive.driven_teeth)
        return chain_path(drive.chain.pitch, *teeth, drive.centres.links, drive.centres.mounted, slack_on_top)

    @property
    def driver_keyway(self) -> Vector:
        """Of the directions in which the keyway may point for the rollers to seat, the one nearest to up."""
        return self._keyway(self.path.driver_gap, self.drive.driver_teeth)

    @property
    def driven_keyway(self) -> Vector:
        return self._keyway(self.path.driven_gap, self.drive.driven_teeth)

    @property
    def pull_on_driven(self) -> Vector:
        """The direction of the tight strand's pull on the driven shaft. That on the driver is opposite."""
        drive = self.drive
        rise = (drive.driven.pitch_diameter - drive.driver.pitch_diameter) / 2
        return self.direction(math.pi + math.asin(rise / drive.centres.mounted))

    def chain(self) -> Chain:
        drive = self.drive
        return Chain(
            name="Roller chain",
            designation=phrase(
                "{chain} × {links} links, with connecting link",
                chain=drive.chain.designation,
                links=drive.centres.links,
            ),
            material_name="Steel",
            assumed="the transverse pitch; confirm it before cutting the sprockets" if drive.chain.recalled else "",
            chain=drive.chain,
            rollers=self.path.rollers,
            driver_teeth=drive.driver_teeth,
            driven_teeth=drive.driven_teeth,
            centres=drive.centres.mounted,
        )

    def _keyway(self, gap: float, teeth: int) -> Vector:
        step, frame = math.tau / teeth, self.frame
        tooth, up = gap + step / 2, angle_in(frame, Z)
        return self.direction(tooth + step * round((up - tooth) / step))


def sprocket_on(hub: Hub, drive: ChainDrive, role: Role, steel: Material | None = None) -> Sprocket:
    teeth = drive.driver_teeth if role == "driver" else drive.driven_teeth
    # A small sprocket's teeth meet the chain most often, so they wear first.
    hardened = teeth <= 25 and drive.speed > 1 * METRE
    notes = (
        *(("Harden the teeth to 40 to 50 HRC.",) if hardened and (not steel or steel.name == SPROCKET_STEEL) else ()),
        *(("Confirm the pitch of the rows on the chain before cutting.",) if drive.chain.recalled else ()),
    )
    name, steel = phrase("{role} sprocket", role=capitalised(role)), steel or material(SPROCKET_STEEL)
    return Sprocket(name=name, material=steel, notes=notes, chain=drive.chain, teeth=teeth, hub=hub)


def driver_sprocket(
    drive: ChainDrive,
    bore: float,
    hub_length: float | None = None,
    steel: Material | None = None,
    chamfer: float | None = None,
) -> Sprocket:
    return sprocket_on(
        Hub.proportioned(bore, drive.driver.width, length=hub_length, chamfer=chamfer), drive, "driver", steel
    )


def driven_sprocket(
    drive: ChainDrive,
    bore: float,
    hub_length: float | None = None,
    steel: Material | None = None,
    chamfer: float | None = None,
) -> Sprocket:
    return sprocket_on(
        Hub.proportioned(bore, drive.driven.width, length=hub_length, chamfer=chamfer), drive, "driven", steel
    )


def lay_chain(assembly: Assembly, item: int, run: ChainRun, driver: Placed, driven: Placed) -> Placed:
    """Lay the chain on two sprockets that are in place, and tell the fitter how to set it."""
    chain = hang_loop(assembly, item, run.chain(), run, driver)
    set_chain(assembly, run, chain, driver, driven)
    return chain


def set_chain(assembly: Assembly, run: ChainRun, chain: Placed, driver: Placed, driven: Placed) -> None:
    """Check that a chain in place lies on both sprockets, and put its setting on the assembly sheet."""
    drive, centres = run.drive, run.drive.centres
    require_aligned(run, centres.mounted, driver, driven)
    assembly.join(chain["driven"], driven["rim"])
    _require_phased(driver, run, run.driver_keyway, drive.driver_teeth)
    _require_phased(driven, run, run.driven_keyway, drive.driven_teeth)
    assembly.show_distance(phrase("{run} centres", run=run.name), rim_centre(driver), rim_centre(driven))
    assembly.note(
        phrase(
            "{run}: align the sprockets' faces within {error:.1f} mm. With the driving strand taut, set the "
            "centres so that the middle of the other moves {sag} mm in all. Leave {take_up:g} mm of take-up "
            "for wear.",
            run=run.name,
            error=max(0.5, centres.mounted / 1000),
            sag=math.ceil(2 * centres.sag),
            take_up=centres.take_up,
        )
    )
    assembly.note(
        phrase(
            "{run}: fit the connecting link's clip closed end first. Lubrication: {lubrication}.",
            run=run.name,
            lubrication=drive.lubrication,
        )
    )


def _require_phased(sprocket: Placed, run: ChainRun, keyway: Vector, teeth: int) -> None:
    wanted = run.frame.turned(angle_in(run.frame, keyway))
    angle = angle_in(wanted, sprocket.place.x)
    if abs(miss := math.remainder(angle, math.tau / teeth)) > 1e-5:
        raise BuildError(
            f"the teeth of {sprocket.part.name} stand {abs(math.degrees(miss)):.2f}° from the chain's rollers",
            "Turn its shaft so that the keyway points as the chain's run gives",
        )


def publish_chain(results: Results, drive: ChainDrive, id: str = "chain") -> None:
    """Put a chain drive's sizes in the results and its calculation in the report."""
    results.choice(f"{id}.size", drive.chain.size)
    results.choice(f"{id}.lubrication", drive.lubrication)
    results.tabulate(
        id,
        ("pitch", drive.chain.pitch, "mm"),
        ("strands", drive.chain.strands, ""),
        ("driver_teeth", drive.driver_teeth, ""),
        ("driven_teeth", drive.driven_teeth, ""),
        ("driver_pitch_diameter", drive.driver.pitch_diameter, "mm"),
        ("driven_pitch_diameter", drive.driven.pitch_diameter, "mm"),
        ("driver_outside_diameter", drive.driver.tip_diameter, "mm"),
        ("driven_outside_diameter", drive.driven.tip_diameter, "mm"),
        ("links", drive.centres.links, ""),
        ("length", drive.centres.links * drive.chain.pitch, "mm"),
        ("centre_distance", drive.centres.exact, "mm"),
        ("mounted_centre_distance", drive.centres.mounted, "mm"),
        ("take_up", drive.centres.take_up, "mm"),
        ("wrap_angle", drive.centres.wrap, "deg"),
        ("driven_speed", drive.driven_speed, "rpm"),
        ("speed", drive.speed, "m/s"),
        ("design_power", drive.rating.design_power, "kW"),
        ("rated_power", drive.rating.allowable_power, "kW"),
        ("pull", drive.pull, "N"),
        ("static_factor", drive.static_factor, ""),
        ("shaft_load", drive.shaft_load, "N"),
    )
    results.add(id, drive.trace)
