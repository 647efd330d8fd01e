"""The braked reel stand that was published with the cable winch: 11806 N on a reel of 1200 mm."""

from tests.designing import from_template
from tests.validation.published import WINCH

PUBLISHED = (
    "duty.line_pull=11806 N",
    "reel.flange_diameter=1200 mm",
    "reel.barrel_diameter=600 mm",
    "reel.width=851 mm",
    "reel.mass=1743 kg",
    "supply.pressure=3000 psi",
)


def stand(*settings):
    return from_template("reel-stand", *PUBLISHED, *settings)


def test_the_published_duty_needs_7084_newton_metres():
    """Printed to the whole N m."""
    design = stand()
    assert design.ok
    assert WINCH.gives(
        "Torque of the stand's brake", design.values["brake.required_torque"].value, 7084, "N*m", abs=0.5
    )


def test_the_published_drum_is_refused():
    """7084 N m on a radius of 100 mm is 70.8 kN."""
    design = stand("brake.drum_diameter=200 mm", "brake.drum_width=100 mm")
    assert not design.ok
    assert "70.8 kN of friction" in str(design.obstacle)
    sized, why = stand().values["brake.drum_diameter"].value, "Its drum is far too small for its lining."
    assert WINCH.differs("Diameter of the stand's brake drum", sized, 200, "mm", why=why)
