"""An owner changes a rule and adds a maker in Chromium, with no shell."""

import math
from contextlib import contextmanager

import httpx
import pytest

from cardan.datafiles.folders import read_folders, write_folders
from cardan.server.addresses import Address
from cardan.server.running import Settings, running
from cardan.web.routes import routes
from cardan_client import Client
from cardan_client.v1.candidate_pb2 import VERDICT_ACCEPTED, VERDICT_REJECTED
from tests.serving import PATIENCE_SECONDS, eventually
from tests.web import browsing
from tests.web.browsing import assert_sound, click, fill, words
from tests.web.visiting import MARKUP, Site

pytestmark = pytest.mark.slow

FAST = {"torque": "2 Nm", "speed": "450 rpm", "angle": "2 deg", "input_bore": "20 mm"}
LOADED = {"torque": "20 Nm", "speed": "300 rpm", "angle": "10 deg", "input_bore": "12 mm"}
# Made up, in the form in which a PDF gives up its table.
PASTED = """\
Order No. d1 d2 l2
BW-20 10 20 62
BW-25 12 25 74
"""
# The made-up maker's curves fall with the root of the speed, from these torques at 100 rpm.
CURVES = {"20 mm": 24, "25 mm": 48}
SPEEDS = (50, 200, 800)


def drawn_torque(size, rpm):
    return CURVES[size] * (rpm / 100) ** -0.5


def place(rpm, torque):
    """In pixels. The speed is logarithmic from 10 to 1000 rpm, and the torque linear to 80 Nm."""
    return 80 + 340 * math.log10(rpm / 10), 540 - 6 * torque


def diagram(browser):
    shapes = []
    for rpm in (10, 100, 1000):
        x = place(rpm, 0)[0]
        shapes.append(f'<path d="M{x} 60V540" stroke="grey"/><text x="{x}" y="560">{rpm}</text>')
    for torque in range(0, 81, 20):
        y = place(10, torque)[1]
        shapes.append(f'<path d="M80 {y}H760" stroke="grey"/><text x="50" y="{y}">{torque}</text>')
    for size in CURVES:
        points = (place(rpm, drawn_torque(size, rpm)) for rpm in range(40, 1001, 5))
        line = " ".join(f"{x},{y}" for x, y in points)
        shapes.append(f'<polyline points="{line}" fill="none" stroke="black" stroke-width="2"/>')
    with browser.new_context() as context:
        page = context.new_page()
        page.set_content(f'<svg width="800" height="600">{"".join(shapes)}</svg>')
        return {
            "name": "d.png",
            "mimeType": "image/png",
            "buffer": page.locator("svg").screenshot(),
        }


def click_at(page, rpm, torque):
    canvas, (x, y) = page.locator("#diagram"), place(rpm, torque)
    scale = canvas.bounding_box()["width"] / 800
    canvas.click(position={"x": round(x * scale), "y": round(y * scale)})


def mark_axes(page, browser):
    page.get_by_label("Open a picture").set_input_files(diagram(browser))
    page.get_by_label("Torque scale").select_option("Linear")
    fill(page, {"A low speed": "10", "A high speed": "1000"})
    fill(page, {"A low torque": "0", "A high torque": "80"})
    for rpm, torque in ((10, 0), (1000, 0), (10, 0), (10, 80)):
        click_at(page, rpm, torque)


@contextmanager
def serving(db, root=None):
    anywhere = Address("127.0.0.1", 0)
    folders = {"rules": root / "rules", "catalog": root / "catalog"} if root else {}
    with (
        running(Settings(anywhere, db, http=anywhere, **folders), pages=routes) as service,
        httpx.Client(timeout=PATIENCE_SECONDS, trust_env=False) as client,
        Client(str(service.address), timeout=PATIENCE_SECONDS) as api,
    ):
        yield Site(service, None, {}, client), api


def lower_the_limit(page, url):
    page.goto(f"{url}/rules")
    page.get_by_label("Words in a rule").fill("450 rpm is above the 1000 rpm that plain bearings")
    click(page, "button", "Search")
    click(page, "link", "din808.plain-speed")
    page.get_by_text("Change plain top speed").click()
    form = page.get_by_role("form", name="Change plain top speed")
    fill(form, {"New value": "400 rpm", "Reason": f"Ran hot {MARKUP}"})
    with page.expect_event("load"):
        form.get_by_role("button").click()


def add_the_maker(page, url):
    page.goto(f"{url}/releases")
    click(page, "link", "Add a maker")
    page.get_by_label("Paste the table").fill(PASTED)
    fill(page, {"Family": "beispiel", "Source": "Made up, page 3", "Units": "mm"})
    fill(page, {"Maker": "Beispielwerk", "Material": "steel"})
    page.get_by_label("Arrangement").select_option("Single")
    click(page, "button", "Read the table")
    for column, holds in (("B d1", "Bores"), ("C d2", "Diameter"), ("D l2", "Length")):
        page.get_by_label(column).select_option(holds)
    click(page, "button", "Read it again")
    assert "Proposed: din808, but only if the maker says" in words(page)
    page.get_by_label("Rating method").select_option("din808")
    click(page, "button", "Read it again")
    assert "It still lacks: Bearing" in words(page)
    page.get_by_label("Bearing", exact=True).select_option("Plain")
    click(page, "button", "Read it again")


def trace_the_curves(page, browser):
    mark_axes(page, browser)
    for size in CURVES:
        page.get_by_label("The curve for").select_option(size)
        for rpm in SPEEDS:
            click_at(page, rpm, drawn_torque(size, rpm))
    fill(page, {"Source": "Made up, page 4"})


def mend_a_rising_curve(page, faults):
    """The form comes back with the picture and its marks, so the point can be clicked again."""
    fill(page, {"Point 6, torque": "99"})
    click(page, "button", "Save as a draft")
    assert "400" in faults.pop()
    assert page.get_by_label("Point 6, torque").get_attribute("aria-invalid") == "true"
    fill(page, {"Point 6, speed": "", "Point 6, torque": ""})
    click_at(page, SPEEDS[-1], drawn_torque("25 mm", SPEEDS[-1]))


@pytest.fixture
def plant(database_url, tmp_path):
    """On SQLite the service watches plain folders. On PostgreSQL there are two replicas."""
    root = tmp_path / "plant" if database_url.startswith("sqlite") else None
    if root:
        write_folders(read_folders(), root)
    return database_url, root


def test_an_owner_lowers_a_limit_and_adds_a_maker_and_both_last(browser, faults, plant):
    def verdict(api, part, duty):
        return api.check(part, **duty).candidate.verdict

    db, root = plant
    # The pages are the same on either database.
    look = assert_sound if root else lambda page: None
    with (
        serving(db, root) as (site, api),
        serving(db) as (other, other_api),
        browsing.new_page(browser, faults) as page,
    ):
        api.check("R3688.020", **FAST, order="PO-4711", position="10")
        lower_the_limit(page, site.url)
        assert "Changed plain top speed from 1000 rpm to 400 rpm: Ran hot" in words(page)
        assert "Released line" in words(page, ".log")
        assert verdict(api, "R3688.020", FAST) == VERDICT_ACCEPTED
        look(page)
        draft = page.url.removeprefix(site.url)
        page.goto(other.url + draft)
        click(page, "button", "Make live")
        eventually(lambda: verdict(api, "R3688.020", FAST) == VERDICT_REJECTED)
        page.goto(f"{site.url}/orders?reference=PO-4711")
        assert "Outdated" in words(page)
        page.goto(site.url + draft)
        fill(page, {"Reason for rolling back": "Not approved yet"})
        click(page, "button", "Roll back")
        assert verdict(api, "R3688.020", FAST) == VERDICT_ACCEPTED
        click(page, "button", "Make live")

        add_the_maker(page, site.url)
        look(page)
        click(page, "button", "Save as a draft")
        click(page, "link", "trace the diagram of beispiel")
        trace_the_curves(page, browser)
        mend_a_rising_curve(page, faults)
        look(page)
        click(page, "button", "Save as a draft")
        click(page, "button", "Make live")
        eventually(lambda: other_api.rules().release_id == api.rules().release_id)
        assert verdict(other_api, "BW-25", LOADED) == VERDICT_ACCEPTED
        rows = site.service.library.find().files.contents["catalog/beispiel/ratings.csv"]
    points = [list(map(float, row.split(","))) for row in rows.decode().splitlines()[1:]]
    assert len(points) == len(CURVES) * len(SPEEDS)
    for diameter, rpm, torque in points:
        assert torque == pytest.approx(drawn_torque(f"{diameter:g} mm", rpm), rel=0.03)
    if root:
        (root / "rules/note.yaml").write_text("formulas: {note: {basis: house, value: 1}}\n")
    with serving(db, root) as (_, api):
        assert verdict(api, "BW-25", LOADED) == VERDICT_ACCEPTED
        assert verdict(api, "R3688.020", FAST) == VERDICT_REJECTED


def test_a_rule_is_written_from_the_names_on_offer_and_tried(page, faults):
    page.goto("/drafts/rule")
    fill(page, {"Title": MARKUP, "Id": "plant.guard", "Source": MARKUP})
    page.get_by_label("Find a name").fill("duty.speed")
    page.get_by_role("button", name="duty.speed", exact=True).click()
    page.keyboard.type(" <= 400 Nm")
    fill(page, {"Duty to try": "torque = 2 Nm; speed = 450 rpm"})
    click(page, "button", "Try it")
    assert "400" in faults.pop()
    assert "speed with a torque" in words(page, "#require-error")
    fill(page, {"What it requires": "duty.speed <= 400 rpm"})
    click(page, "button", "Try it")
    assert "found 450 rpm, but it must be at most 400 rpm" in words(page, "#tried")
    assert_sound(page)
