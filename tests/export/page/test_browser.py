"""The review page as a person uses it. The clamp's base is 200 × 120 × 12, and its strap 140 × 60 × 8 lies on that."""

import html
import json
import math
import shutil
from dataclasses import replace
from hashlib import sha256

import pytest

from machinewright.cache.location import opened_store
from machinewright.export.build import build_package
from machinewright.parts.envelope import Envelope, cylinder
from machinewright.parts.motion import STEPS, Cycle, Movement, Reshaping
from machinewright.parts.place import Place
from machinewright.parts.product import Instance
from tests.export.packages import longer

MARKUP = "</script><img src=x onerror=alert(1)>{{ 1 }}"


def ram(out):
    """A Ø10 rod, 30 long and `out`, that stands on a body 10 high."""
    bodies = cylinder(20, 0, 10), cylinder(10, 10, 40 + out)
    return Envelope(name="Ram", designation="Ram", bodies=bodies, named_ports=(), unit_mass=1e-4)


def moving(design):
    """The jaw rises 60 mm in a cycle while all turns once about z. A ram stands under the base, and pushes down."""
    product, times = design.product, [step / STEPS for step in range(STEPS)]
    stand = Instance("TC-003", "TC-003.1", ram(0), Place((0.0, 30.0, 0.0)).flipped())
    product = replace(product, instances=(*product.instances, stand))
    lifted = Movement(("TC-101.1",), Place(), False, tuple(60 * t for t in times))
    turned = Movement(("TC-101.1",), Place((100.0, 0.0, 0.0)), True, tuple(math.tau * t for t in times))
    pushed = Reshaping(stand.name, tuple((step, ram(20 * step / STEPS)) for step in Cycle((lifted,)).positions))
    return replace(design, product=replace(product, cycle=Cycle((lifted, turned), (pushed,))))


@pytest.fixture(scope="module")
def build(source):
    with opened_store(lasting=False) as store:
        yield lambda design, folder, **options: build_package(design, source, folder, store=store, **options)


@pytest.fixture(scope="module")
def folder(tab, tmp_path_factory, build, clamp):
    folder = tmp_path_factory.mktemp("page")
    build(clamp(MARKUP, strap=MARKUP), folder)
    return folder


@pytest.fixture
def quiet(tab):
    """The page must log no error, and ask for nothing but itself."""
    yield tab
    tab.value("0")
    assert tab.errors == []
    assert [url for url in tab.requests if not url.startswith("blob:") and not url.endswith("/index.html")] == []


@pytest.fixture
def page(quiet, folder, tmp_path):
    return quiet.open(shutil.copy(folder / "index.html", tmp_path / "index.html"))


def pixel(page, x, y, z):
    """Where a point of the machine, in mm, is on the screen."""
    return page.value(f"""{{
      viewer.draw();
      const seen = new THREE.Vector3({x}, {z}, {-y}).divideScalar(1000).project(viewer.camera);
      const box = canvas.getBoundingClientRect();
      [box.left + (seen.x + 1) * box.width / 2, box.top + (1 - seen.y) * box.height / 2] }}""")


def extent(page, name):
    """Of a body's mesh as it is now drawn: the least and the most x, y and z of the machine, in mm."""
    low, high = page.value(f"""{{
      const box = new THREE.Box3().setFromObject(viewer.bodies.find((each) => each.name === "{name}").mesh, true);
      [box.min.toArray(), box.max.toArray()] }}""")
    return [round(1000 * each, 1) for each in (low[0], high[0], -high[2], -low[2], low[1], high[1])]


def shown(page):
    return page.value("viewer.bodies.filter((body) => body.mesh.visible).length")


def camera(page):
    return page.value("[viewer.azimuth, viewer.elevation, viewer.span, ...viewer.target.toArray()]")


def test_a_click_on_a_part_selects_its_rows_and_opens_its_sheet(page):
    assert page.text("#size").startswith("200 × 120 × ")
    page.click_at(pixel(page, 0, 0, 20))
    assert page.value("all('.selected').map((row) => row.tagName + row.dataset.number)") == ["SPANTC-101", "TRTC-101"]
    page.wait_for("one('.card:not([hidden]) img').naturalWidth")
    assert page.text("h1") == page.text(".card:not([hidden]) h3") == MARKUP
    page.click(".card:not([hidden]) .sheet")
    page.wait_for("one('dialog[open] img').naturalWidth")
    assert page.text("dialog h3") == "TC-101"
    page.click("dialog button")
    page.click('tr[data-number="TC-001"] td')
    assert page.text(".card:not([hidden]) h3") == "Base"
    assert page.value("one('#player')") is None


def test_orbit_pan_zoom_hide_and_isolate(page):
    (x, y), start = pixel(page, 0, 0, 20), camera(page)
    page.drag((x, y), (x + 50, y))
    assert camera(page)[0] < start[0] and page.text(".card:not([hidden]) code") == "TC-000"
    x, y = pixel(page, 0, 0, 20)
    page.drag((x, y), (x + 40, y - 30), "right")
    assert pixel(page, 0, 0, 20) == pytest.approx([x + 40, y - 30], abs=1)
    page.mouse("mouseWheel", (x, y), deltaX=0, deltaY=-120)
    page.wait_for(f"viewer.span < {0.9 * start[2]}")

    page.click('#tree [data-number="TC-100"] input')
    assert shown(page) == 1
    page.click("#show-all")
    page.click_at(pixel(page, 0, 0, 20))
    page.click('#tree [data-number="TC-120"] .isolate')
    assert shown(page) == 2


def test_measure_section_and_explode(page):
    page.click("#measure")
    page.click_at(pixel(page, -99.5, -59.5, 12))
    page.click_at(pixel(page, 99.5, 59.5, 12))
    assert page.text("#hint").split() == ["233.2", "mm", "x", "200.0", "y", "120.0", "z", "0.0"]

    page.type("#axis", "x")  # cuts at x = 0, so that the cut faces are seen from the right
    page.click_at(pixel(page, 0, -50, 3))
    page.click_at(pixel(page, 0, 10, 17))
    assert float(page.text("#hint").split()[0]) == pytest.approx(math.hypot(60, 14), abs=0.6)

    reading, gap = page.text("#hint"), extent(page, "TC-101.1")[4] - extent(page, "TC-001.1")[5]
    page.click("#explode", 0.9)
    assert gap == 0 and extent(page, "TC-101.1")[4] - extent(page, "TC-001.1")[5] > 10
    assert page.text("#hint") == reading


def test_the_declared_motion_plays(quiet, tmp_path, build, clamp):
    build(moving(clamp(force=8000)), tmp_path)  # a failing design is written although its strap hits the bolts
    page = quiet.open(tmp_path / "index.html")
    assert page.text("#status") == "NOT FOR MANUFACTURE"
    page.value("player.seek(0.25)")
    # A quarter turn about x = 100 takes the strap's middle from the origin to (100, -100).
    assert extent(page, "TC-101.1") == [70, 130, -170, -30, 12 + 15, 20 + 15]
    assert extent(page, "TC-003.1")[4:] == [-40 - 5, 0]
    page.click("#time", 0.5)
    assert page.value("player.time") == pytest.approx(0.5, abs=0.02)
    page.click("#play")
    page.wait_for("player.time > 0.53")
    page.click("#play")
    paused = extent(page, "TC-101.1")
    page.click("#only-moving")
    assert shown(page) == 2 and extent(page, "TC-101.1") == paused and paused[4] != 12
    page.click("#rest")
    assert extent(page, "TC-101.1") == [-70, 70, -30, 30, 12, 20]


def signal(folder, error=""):
    said = {"build": sha256((folder / "manifest.json").read_bytes()).hexdigest(), "error": error}
    (folder / "draft").write_text(f"window.machinewrightWatch({json.dumps(said)})")
    (folder / "draft").replace(folder / ".watch.js")


def test_a_watching_page_refreshes_and_keeps_its_view(tab, tmp_path, build, clamp):
    build(clamp(), tmp_path, watching=True)
    signal(tmp_path)
    page = tab.open(tmp_path / "index.html")
    x, y = pixel(page, 0, 0, 20)
    page.click_at((x, y))
    page.drag((x, y), (x + 60, y + 20))
    page.click('#tree [data-number="TC-121"] input')
    before = camera(page), shown(page)

    signal(tmp_path, MARKUP)
    page.wait_for("!one('#banner').hidden")
    assert page.text("#banner pre") == MARKUP

    build(longer(clamp(force=3000)), tmp_path, watching=True)
    signal(tmp_path)
    page.wait_for("one('#changes') && await watched.then(() => true)")
    assert page.text("#size").startswith("210 × ") and page.value("one('#banner').hidden")
    assert (camera(page), shown(page)) == before
    assert page.text(".card:not([hidden]) code") == "TC-101"
    # F L / (4 Z) with L = 100 mm and Z = 640 mm³
    assert "78.12 MPa → 117.2 MPa" in page.text("#changes")
    assert page.value("all('#tree .changed').map((row) => row.dataset.number)") == ["TC-001"]
    assert page.errors == [] and all(url.startswith(("blob:", tmp_path.as_uri())) for url in page.requests)


def test_a_users_text_is_never_markup_and_a_plain_page_never_polls(tmp_path, build, clamp):
    for design in (clamp(MARKUP), clamp("Plain")):
        build(replace(design, product=replace(design.product, children=(), overlaps=())), tmp_path, release=True)
    page = (tmp_path / "index.html").read_text("utf-8")
    assert "<img src=x" not in page and f"Project {html.escape(MARKUP)} → Plain" in page
    assert ".watch.js" not in page
