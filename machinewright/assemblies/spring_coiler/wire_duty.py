"""What the spring asks of every station."""

from __future__ import annotations

from dataclasses import dataclass

# Shares of a cycle. The feed runs from its start; the shear strikes and returns while the wire stands.
FEED_SHARE = 0.85
CUT_SHARE = 0.125
RAMP_SHARE = 0.05
"""Of a cycle: the time that each drive takes to start, and also to stop."""


@dataclass(frozen=True)
class WireDuty:
    """The wire runs along +x at y = 0 and z = `height`; the floor is z = 0.

    Stations are as strong as `largest_diameter` needs, and are set up for `diameter`, the wire of the spring.
    `plastic_moment` and `measured_shear_force` are those of the largest wire. `output` is in springs a second.
    """

    diameter: float
    largest_diameter: float
    yield_strength: float
    tensile_strength: float
    elastic_modulus: float
    plastic_moment: float
    measured_shear_force: float | None
    coil_mass: float
    cut_length: float
    output: float
    height: float
    life: float

    @property
    def cycle_time(self) -> float:
        return 1 / self.output

    @property
    def mean_feed_speed(self) -> float:
        return self.cut_length * self.output

    @property
    def feed_speed(self) -> float:
        """Of the wire while the feed runs."""
        return self.mean_feed_speed / FEED_SHARE

    @property
    def cut_time(self) -> float:
        """For the shear's stroke out and back."""
        return CUT_SHARE * self.cycle_time
