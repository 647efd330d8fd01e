import pytest

from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import BoreStep, Section
from machinewright.standards.materials import material
from tests.drawings.audit import words_on
from tests.drawings.sampling import assert_sound


@pytest.mark.parametrize(("stock_bore", "bore", "machined"), [(True, "(Ø50)", False), (False, "Ø50", True)])
def test_a_tube_that_is_only_cut_off_has_no_machining_symbol_and_no_toleranced_bore(stock_bore, bore, machined):
    tube = Turned(
        name="Spacer",
        material=material("ASTM A36"),
        sections=(Section("outside", 60, 90),),
        bores=(BoreStep("inside", 50, 0, 90),),
        from_stock="Tube Ø60 × 5",
        stock_bore=stock_bore,
    )
    words = words_on(assert_sound(tube)[0])
    assert {"(Ø60)", bore} <= set(words)
    assert ("Ra 3.2" in words) == machined
