"""The keys of a chain drive."""

from __future__ import annotations

from pydantic import Field

from machinewright.assemblies.shared.chain_spec import ChainSizes
from machinewright.assemblies.shared.loop_spec import LoopDutyTable, WheelsTable
from machinewright.spec.common import Spec


class ChainTable(WheelsTable, ChainSizes):
    """The chain, and the bores and material of its sprockets."""


class ChainDriveSpec(Spec):
    duty: LoopDutyTable
    chain: ChainTable = Field(default_factory=ChainTable)


SPEC = ChainDriveSpec
