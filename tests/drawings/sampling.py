"""Shared by each family's property test: `from tests.drawings.sampling import assert_sound, seeds`."""

import os

from machinewright.drawings.part_sheets import part_sheets
from machinewright.drawings.sheet import SheetInfo
from machinewright.parts.solids import solid_of
from tests.drawings.audit import legibility_faults


def seeds(quick=3):
    """Seeds to parametrise over: a quick few, or as many as MACHINEWRIGHT_SAMPLES says."""
    return range(int(os.environ.get("MACHINEWRIGHT_SAMPLES", quick)))


def assert_sound(part, **info):
    """Fail on an invalid solid, an unclaimed feature or an illegible sheet. Returns the sheets."""
    sheets = part_sheets(part, solid_of(part), SheetInfo("T-001", part.name, **info))
    faults = [fault for sheet in sheets for fault in legibility_faults(sheet)]
    assert sheets
    assert not faults, f"{faults} on the sheets of {part}"
    return sheets
