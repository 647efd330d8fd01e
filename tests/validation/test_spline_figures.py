"""Splines against published figures."""

import pytest

from machinewright.calc.spline_geometry import inch_spline, metric_spline, straight_spline
from machinewright.parts.spline import splined_section
from machinewright.standards.splines import straight_size, stub_pitch
from tests.validation.published import COILER, Source

ISO_4156 = Source("Fits and splines", "ISO 4156's example of 25 teeth")


def test_internal_metric_spline():
    """ISO 4156's example INT 25z x 1m x 30P x 5H, as quoted by a third party, to its printed rounding."""
    spline = metric_spline(1, 25, 12.5, tolerance_class=5)
    hub = spline.hub
    assert ISO_4156.gives("Base diameter", spline.flanks(0).base_diameter, 21.6506, "mm", abs=5e-5)
    diameters = (hub.root.most, hub.form, hub.tip.least)
    assert ISO_4156.gives("Hub's major; form; minor diameter", diameters, (26.74, 26.2, 24.09), "mm", abs=0.005)
    assert ISO_4156.gives(
        "Its effective; widest space", (hub.effective, hub.width.most), (1.571, 1.626), "mm", abs=5e-4
    )


def test_external_metric_spline():
    """ISO 4156's example EXT 25z x 1m x 30P x 4h, as quoted by a third party, to its printed rounding."""
    shaft = metric_spline(1, 25, 12.5, tolerance_class=4).shaft
    diameters = (shaft.tip.most, shaft.form, shaft.root.least)
    assert ISO_4156.gives("Shaft's major; form; minor diameter", diameters, (26.0, 23.89, 23.26), "mm", abs=0.005)
    assert ISO_4156.gives("Its thinnest tooth", shaft.width.least, 1.536, "mm", abs=5e-4)


def test_coiler_spline():
    """The published spring coiler: 6 teeth of pitch 8/16."""
    spline = inch_spline(stub_pitch("8/16"), 6)
    sizes = (spline.pitch_diameter, spline.shaft.tip.most, spline.shaft.effective)
    assert COILER.gives("Spline's pitch; major diameter; tooth", sizes, (19.05, 22.22, 4.99), "mm", abs=0.0051)


def test_coiler_spline_where_the_publication_is_wrong():
    spline = inch_spline(stub_pitch("8/16"), 6)
    blank, dedendum = (
        splined_section("spline", spline, 40).diameter,
        (spline.pitch_diameter - spline.shaft.root.most) / 2,
    )
    assert blank == pytest.approx(22.225)
    assert dedendum == pytest.approx(1.96, abs=0.005)
    why = "Its shaft is smaller than its teeth, and their roots have no clearance."
    assert COILER.differs("Spline's blank; dedendum", (blank, dedendum), (18, 1.59), "mm", why=why)


def test_straight_sided_limits():
    """ISO 14's sliding fit (as tabled by RoyMech), with the deviations of ISO 286-2."""
    spline = straight_spline(straight_size("6 x 23 x 28"), sliding=True)
    assert (*spline.shaft.tip, *spline.shaft.root, *spline.shaft.width) == (27.57, 27.7, 22.959, 22.98, 5.922, 5.97)
    assert (*spline.hub.tip, *spline.hub.root, *spline.hub.width) == (23, 23.021, 28, 28.084, 6, 6.03)
