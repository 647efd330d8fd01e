"""What a shaft's spec fixes before any diameter is known: where things sit, and the load cases."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Iterator, Mapping
from itertools import accumulate

from machinewright.assemblies.shaft.spec import CaseTable, LoadTable, ShaftSpec
from machinewright.calc.shaft import LoadCase
from machinewright.calc.shaft_beam import Load
from machinewright.errors import InputError
from machinewright.language.phrases import phrase
from machinewright.parts.turned_features import thread_sizes
from machinewright.standards.bearings import bearing


class Layout:
    """Sections are counted from 0 here, and from 1 in keys and messages."""

    def __init__(self, spec: ShaftSpec) -> None:
        self.spec = spec
        self.stations = (0.0, *accumulate(section.length for section in spec.sections))
        first, second = spec.supports.values()
        self.supports = (first.at, second.at)
        self.keyed = {name: load for name, load in spec.loads.items() if _is_keyed(load)}
        self._require_sense()

    def section_of(self, at: float) -> int:
        return min(bisect_right(self.stations, at), len(self.spec.sections)) - 1

    def section_meant(self, key: str) -> int | None:
        """The section that an error's key, such as `supports.a.at`, is about."""
        table, name, *_ = f"{key}..".split(".")
        if table in ("supports", "loads"):
            return self.section_of(getattr(self.spec, table)[name].at)
        return int(name) - 1 if table == "sections" else None

    def supports_on(self, index: int) -> list[str]:
        return [name for name, support in self.spec.supports.items() if self.section_of(support.at) == index]

    def hubs_on(self, index: int) -> list[str]:
        hubs = (name for name, load in self.spec.loads.items() if name in self.keyed or load.mass)
        return [name for name in hubs if self.section_of(self.spec.loads[name].at) == index]

    def has_groove(self, index: int) -> bool:
        return any(self.section_of(groove.at) == index for groove in self.spec.grooves.values())

    def is_seat(self, index: int) -> bool:
        return bool(self.supports_on(index) or self.hubs_on(index))

    def given_diameter(self, index: int) -> float | None:
        """Written in, or fixed by a thread or by a named bearing."""
        section = self.spec.sections[index]
        named = (self.spec.supports[name].bearing for name in self.supports_on(index))
        if section.diameter or section.thread:
            return section.diameter or thread_sizes(section.thread or "")[0]
        return next((bearing(name).bore for name in named if name), None)

    def cases(self, torque_at: Mapping[str, float] | None = None) -> list[LoadCase]:
        """`torque_at` says where keys bring their torque in, however widely the forces are spread."""
        return [
            LoadCase(name, tuple(self._loads(case, torque_at or {})), case.share, case.occasional)
            for name, case in self._case_tables().items()
        ]

    def peak_torque(self, *names: str) -> float:
        """The most that these loads bring in together, in any case."""
        return max(abs(sum(load.torque for load in case.loads if load.name in names)) for case in self.cases())

    def lightest_case(self) -> float:
        """The least sum of forces across the shaft in any case."""
        return min(sum(math.hypot(load.force_y, load.force_z) for load in case.loads) for case in self.cases())

    def _case_tables(self) -> dict[str, CaseTable]:
        return self.spec.cases or {"running": CaseTable()}

    def _loads(self, case: CaseTable, torque_at: Mapping[str, float]) -> Iterator[Load]:
        for name in dict.fromkeys(case.loads or self.spec.loads):
            load = self.spec.loads[name]
            y, z, torque, x = (case.factor * each for each in (load.force_y, load.force_z, load.torque, load.force_x))
            apart = name in torque_at and bool(load.length or torque_at[name] != load.at)
            yield Load(name, load.at, y, z, 0.0 if apart else torque, x, load.length or 0.0, load.mass or 0.0)
            if apart:
                yield Load(phrase("{name} (key)", name=name), torque_at[name], torque=torque)

    def _require_sense(self) -> None:
        spec, length = self.spec, self.stations[-1]
        reaches = [(f"supports.{name}.at", each.at, 0.0) for name, each in spec.supports.items()]
        reaches += [(f"grooves.{name}.at", each.at, 0.0) for name, each in spec.grooves.items()]
        reaches += [(f"loads.{name}.at", each.at, (each.length or 0) / 2) for name, each in spec.loads.items()]
        for key, at, half in reaches:
            if at - half < -1e-6 or at + half > length + 1e-6:
                beyond = at - half if at < half else at + half
                raise InputError(
                    f"it reaches {beyond:g} mm, off the shaft", f"Keep it between 0 and {length:g} mm", key
                )
        if all(support.locating for support in spec.supports.values()):
            raise InputError("both supports are locating", "Let one float, so that the shaft can expand", "supports")
        for name, case in spec.cases.items():
            if unknown := [load for load in case.loads or () if load not in spec.loads]:
                raise InputError(
                    f"there is no load {unknown[0]!r}", f"Use {', '.join(spec.loads)}", f"cases.{name}.loads"
                )
        for name, load in spec.loads.items():
            if not any(name in (case.loads or spec.loads) for case in self._case_tables().values()):
                raise InputError("it acts in no case", "Name it in a case's loads, or take it out", f"loads.{name}")
            if load.key_length and name not in self.keyed:
                raise InputError(
                    "a key length is given where there is no key", "Take it out", f"loads.{name}.key_length"
                )
        for index, section in enumerate(spec.sections):
            if section.thread and (self.supports_on(index) or (self.hubs_on(index) and not section.thread_length)):
                mend = "Give the thread a section of its own"
                raise InputError("a bearing or hub sits on this thread", mend, f"sections.{index + 1}.thread")


def _is_keyed(load: LoadTable) -> bool:
    return bool(load.torque or load.key_length) if load.keyed is None else load.keyed
