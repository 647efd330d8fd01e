"""The spec of a spring test fixture."""

from __future__ import annotations

from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from machinewright.assemblies.extension_spring.spec import Spring
from machinewright.assemblies.shared.spring_spec import Coils, ExtensionToleranceTable
from machinewright.errors import InputError
from machinewright.spec.common import Spec
from machinewright.spec.fields import Factor, Force, Length, MaterialName, SpecTable, checked
from machinewright.standards.bolts import thread
from machinewright.units import KN


class Specimen(Spring):
    wire_diameter: Annotated[Length, Field(ge=0.1, le=20)]
    """The wire of the spring to be tested."""
    outside_diameter: Annotated[Length, Field(ge=0.5, le=220)]
    """The outside of its coils, and of its loops."""
    body_coils: Coils
    """The coils of its body. The fraction sets the angle between the loops."""
    test_force: Annotated[Force, Field(ge=0.05, le=50 * KN)] | None = None
    """The greatest force of the test. Halfway from the initial tension to the spring's lowest limit when left out."""


class Tester(SpecTable):
    capacity: Annotated[Force, Field(ge=1, le=200 * KN)]
    """The capacity of the load cell, all of which the adapters must stand."""
    shank_diameter: Annotated[Length, Field(ge=5, le=80)] | None = None
    """The bore of the tester's sockets. Give this or the thread."""
    thread: Annotated[str, AfterValidator(checked(lambda name: thread(name).name))] | None = None
    """The coarse metric thread of tapped sockets, such as "M12". Each adapter then gets flats and a lock nut."""
    shank_length: Annotated[Length, Field(ge=3, le=200)] | None = None
    """How far the shank enters the socket. Two diameters when left out, or one for a thread."""
    pin_diameter: Annotated[Length, Field(ge=1, le=50)] | None = None
    """The tester's own cross pin. Assumed to be half the shank when left out."""
    pin_distance: Annotated[Length, Field(ge=1, le=200)] | None = None
    """From the socket's face to that pin's axis. Assumed to be half the shank's length when left out."""

    @model_validator(mode="after")
    def _one_socket(self) -> Self:
        if self.thread and (self.shank_diameter or self.pin_diameter or self.pin_distance):
            mend = "Take out the thread, or else shank_diameter, pin_diameter and pin_distance"
            raise ValueError(InputError("a socket is tapped or has a cross pin, not both", mend, "thread"))
        if not (self.thread or self.shank_diameter):
            raise ValueError(InputError("the socket is not described", "Give shank_diameter or thread"))
        return self


class Adapter(SpecTable):
    material: MaterialName = "AISI 1045 CD"
    """The steel of both adapters."""
    safety_factor: Factor = 2.0
    """Against yield at the load cell's capacity, for the adapters and their pins."""
    fork_diameter: Annotated[Length, Field(ge=4, le=160)] | None = None
    """The thinnest that passes when left out."""
    slot_width: Annotated[Length, Field(ge=0.5, le=40)] | None = None
    """A quarter more than the wire and 0.5 mm, to the next half millimetre, when left out."""


class Pin(SpecTable):
    material: MaterialName = "AISI O1 50 HRC"
    """The steel of the pins through the hooks."""
    diameter: Annotated[Length, Field(ge=2, le=50)] | None = None
    """When left out, the thinnest that passes, from one and a half wire diameters where the hook allows."""


class SpringTestFixtureSpec(Spec):
    spring: Specimen
    tester: Tester
    adapter: Adapter = Field(default_factory=Adapter)
    pin: Pin = Field(default_factory=Pin)
    tolerance: ExtensionToleranceTable = Field(default_factory=ExtensionToleranceTable)


SPEC = SpringTestFixtureSpec
