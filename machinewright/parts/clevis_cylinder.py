"""A round hydraulic cylinder that hangs on a fork at its closed end."""

from __future__ import annotations

from dataclasses import dataclass

from machinewright.language.phrases import phrase
from machinewright.parts.contour import Contour
from machinewright.parts.envelope import Envelope, Prism
from machinewright.parts.outlines import eye_bar
from machinewright.parts.place import Place, X, Y
from machinewright.parts.ports import Bore, Face
from machinewright.parts.turned_features import thread_sizes
from machinewright.standards.materials import material
from machinewright.units import rounded_up

# Bore: rod, and the thread on its end. They are the usual sizes of industrial cylinders, as recalled.
_SIZES = {
    25.0: (18.0, "M14x1.5"),
    32.0: (22.0, "M16x1.5"),
    40.0: (28.0, "M20x1.5"),
    50.0: (36.0, "M27x2"),
    63.0: (45.0, "M33x2"),
    80.0: (56.0, "M42x2"),
    100.0: (70.0, "M48x2"),
}
BORES = tuple(_SIZES)
_ROD_SHOWS, _BASE, _OIL_BOSS = 10.0, 10.0, 22.0


@dataclass(frozen=True)
class Fork:
    """Two cheeks with `gap` between them, which reach so far from the pin and have a radius of one pin round it."""

    pin: float
    gap: float
    cheek: float
    reach: float

    @property
    def width(self) -> float:
        return self.gap + 2 * self.cheek

    @property
    def outline(self) -> Contour:
        return eye_bar(self.pin, self.reach)


def rod_of(bore: float) -> float:
    return _SIZES[bore][0]


def barrel_of(bore: float) -> float:
    return rounded_up(1.2 * bore + 10, 2)


@dataclass(frozen=True)
class ClevisCylinder:
    bore: float
    stroke: float
    fork: Fork

    @property
    def rod_thread(self) -> str:
        return _SIZES[self.bore][1]

    @property
    def thread_length(self) -> float:
        return thread_sizes(self.rod_thread)[0]

    @property
    def closed_length(self) -> float:
        """From the pin to the shoulder behind the rod's thread."""
        return self.fork.reach + _BASE + self.stroke + self.bore + 30 + _ROD_SHOWS

    def part(self, out: float = 0.0) -> Envelope:
        """The pin lies on z, and the rod runs along x and is `out` of its stroke. The oil goes in from -z.

        Ports: `fork`, the bore through both cheeks; `shoulder`, behind the rod's thread.
        """
        fork, barrel, along = self.fork, barrel_of(self.bore), Place(x=Y, z=X)
        start, gland, shoulder = fork.reach + _BASE, self.closed_length - _ROD_SHOWS, self.closed_length + out

        def round_bar(diameter: float, first: float, last: float) -> Prism:
            return Prism(Contour.circle(diameter), last - first, along.shifted(z=first))

        base = Prism(Contour.rectangle(2 * fork.pin, fork.width), _BASE, along.shifted(z=fork.reach))
        cheeks = (
            Prism(fork.outline, fork.cheek, Place().shifted(z=z), (Contour.circle(fork.pin),))
            for z in (-fork.width / 2, fork.gap / 2)
        )
        oil = (
            Prism(Contour.circle(_OIL_BOSS, (x, 0)), barrel / 2 + 6, Place().flipped())
            for x in (start + 15, gland - 15)
        )
        body = round_bar(barrel, start, gland)
        rod = round_bar(rod_of(self.bore), gland, shoulder)
        end = round_bar(thread_sizes(self.rod_thread)[0], shoulder, shoulder + self.thread_length)
        return Envelope(
            name="Hydraulic cylinder",
            designation=phrase(
                "Cylinder, double acting, {bore:g}/{rod:g} × {stroke:g} stroke, {rod_thread} rod end, "
                "rear fork {gap:g} wide for a Ø{pin:g} pin, {closed_length:g} from pin to rod shoulder "
                "when closed",
                bore=self.bore,
                rod=rod_of(self.bore),
                stroke=self.stroke,
                rod_thread=self.rod_thread,
                gap=fork.gap,
                pin=fork.pin,
                closed_length=self.closed_length,
            ),
            material_name="Steel",
            assumed="its body is proportioned from the bore and its fork is made to order; "
            "compare its closed length with the maker's drawing, and cut the link to suit",
            bodies=(body, base, *cheeks, *oil, rod, end),
            named_ports=(
                ("fork", Bore(Place().shifted(z=-fork.width / 2), fork.pin, fork.width)),
                ("shoulder", Face(along.shifted(z=shoulder))),
            ),
            unit_mass=(0.75 * body.volume + base.volume) * material("C45+C").density,
        )
