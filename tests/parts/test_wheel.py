from machinewright.parts.hub import Hub
from machinewright.parts.sprocket import Sprocket
from machinewright.standards.chains import roller_chain
from machinewright.standards.materials import material


def sprocket(teeth, bore, length):
    hub = Hub.proportioned(bore, 23.9, length=length)
    return Sprocket(name="S", material=material("AISI 1045 HR"), chain=roller_chain("140"), teeth=teeth, hub=hub)


def test_a_small_wheel_is_turned_from_bar_and_its_blank_leaves_stock_in_the_bore():
    small = sprocket(17, 60, 70)
    assert small.stock == "Round bar Ø280 × 75"
    assert small.blanks()[0].contours[1].bounds == (-28, -28, 28, 28)


def test_a_large_wheel_is_a_plate_with_a_welded_boss():
    large = sprocket(51, 105, 135)
    assert [(cut.stock, cut.length) for cut in large.cuts()] == [("Plate 25 × Ø755", 755), ("Round bar Ø180", 140)]
    assert "weld" in large.instructions()[-1]
