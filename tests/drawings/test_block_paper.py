from machinewright.drawings.part_sheets import part_sheets
from machinewright.drawings.sheet import SheetInfo
from machinewright.parts.block import Block
from machinewright.parts.holes import tapped
from machinewright.parts.solids import solid_of
from machinewright.standards.materials import material
from tests.drawings.audit import legibility_faults


def test_a_long_bar_is_not_enlarged_for_the_sake_of_its_end_views():
    ends = tuple((side, tapped(f"{side} hole", "M12", depth=24)) for side in ("top", "bottom"))
    pillar = Block(name="Pillar", material=material("AISI 1018 CD"), length=40, width=40, height=220, holes=ends)
    (sheet,) = part_sheets(pillar, solid_of(pillar), SheetInfo(number="T-1", name="Pillar"))
    assert sheet.size in ("A4", "A3")
    assert not legibility_faults(sheet)
