"""Every page in Chromium: no console error, no serious axe-core finding, and all by keyboard."""

import re
import shutil
from pathlib import Path

import pytest

from tests.serving import PATIENCE_SECONDS
from tests.web.visiting import DUTY, MARKUP

pytestmark = pytest.mark.slow

AXE = Path(__file__).with_name("node_modules") / "axe-core" / "axe.min.js"
WIDE, PHONE = {"width": 1280, "height": 900}, {"width": 360, "height": 740}
# Without these, Chromium calls its maker's hosts.
QUIET = (
    "--disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync"
)


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api")
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("chromium is not on PATH")
    if not AXE.exists():
        pytest.skip("axe-core is missing: run `npm ci --prefix tests/web`")
    with playwright.sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=chromium, args=QUIET.split())
        yield browser
        browser.close()


@pytest.fixture
def faults():
    """What the page has complained of. A test that expects something takes it out."""
    found = []
    yield found
    assert found == []


@pytest.fixture
def page(browser, site, faults):
    with browser.new_context(base_url=site.url, viewport=WIDE) as context:
        context.set_default_timeout(PATIENCE_SECONDS * 1000)
        context.add_cookies(
            [{"name": "cardan_token", "value": site.tokens["all"], "url": site.url}]
        )
        page = context.new_page()
        page.on("console", lambda said: said.type == "error" and faults.append(said.text))
        page.on("pageerror", faults.append)
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        yield page


def serious_findings(page):
    page.evaluate(AXE.read_text("utf-8"))
    # Its preload fetches the style sheets again, which the page's policy forbids.
    found = page.evaluate("axe.run({resultTypes: ['violations'], preload: false})")["violations"]
    serious = [finding for finding in found if finding["impact"] in ("serious", "critical")]
    return {finding["id"]: finding["nodes"][0]["html"] for finding in serious}


def assert_sound(page):
    assert page.locator("[data-planted]").count() == 0
    # The folds that are left shut hold a hundred more rows like those above them.
    page.evaluate("document.querySelectorAll('details:not(.rest)').forEach(d => d.open = true)")
    for size in (PHONE, WIDE):
        page.set_viewport_size(size)
        assert page.evaluate("document.documentElement.scrollWidth") <= size["width"], page.url
        assert serious_findings(page) == {}, page.url


def tab_to(page, role, name):
    """Moves the focus to a control by the Tab key alone."""
    control = page.get_by_role(role, name=name, exact=True).first.element_handle()
    for _ in range(200):
        if control.evaluate("control => control === document.activeElement"):
            return
        page.keyboard.press("Tab")
    raise AssertionError(f"Tab does not reach the {role} {name}")


def press(page, role, name):
    tab_to(page, role, name)
    with page.expect_navigation():
        page.keyboard.press("Enter")


def test_every_page_is_sound_wide_and_on_a_phone(page, tour):
    for address in tour.values():
        assert page.goto(address).ok
        assert_sound(page)


def test_the_checks_notice_a_fault_and_the_policy_stops_a_script(page, faults):
    page.goto("/sign-in")
    page.evaluate(
        """() => {
            document.querySelector("label").remove();
            const script = document.createElement("script");
            script.textContent = "document.title = 'ran'";
            document.body.append(script, document.createElement("button"));
        }"""
    )
    assert "button-name" in serious_findings(page)
    assert page.title() != "ran"
    assert "Content Security Policy" in faults.pop()


def test_an_engineer_goes_from_signing_in_to_a_record_by_keyboard(page, site):
    page.context.clear_cookies()
    page.goto("/")
    tab_to(page, "textbox", "Token")
    page.keyboard.type(site.tokens["select"])
    press(page, "button", "Sign in")
    assert page.evaluate("document.cookie") == ""
    for name, text in (("Power", "0,65 kW"), ("Speed", "230"), ("Angle", "30°")):
        tab_to(page, "textbox", name)
        page.keyboard.type(text)
    press(page, "button", "Select joints")
    for name in ("BP-1.250 pair", "R3688.020 single"):
        tab_to(page, "checkbox", f"Compare {name}")
        page.keyboard.press("Space")
    press(page, "button", "Compare")
    press(page, "button", "BP-1.250")
    press(page, "button", "Inch")
    assert "1.25 in" in page.locator(".verdict").inner_text()
    press(page, "button", "Choose this joint")
    before = site.last_sequence()
    page.reload()
    press(page, "link", "Calculation record")
    assert "Chosen from" in page.inner_text("main")
    assert site.last_sequence() == before
    press(page, "button", "Sign out")
    page.goto("/rules")
    assert page.inner_text("h1") == "Sign in"


def test_the_sketch_and_the_fields_follow_the_layout(page):
    page.goto("/")
    tab_to(page, "radio", "Angle")
    page.keyboard.press("ArrowRight")
    [sketch] = page.locator(".layout-sketch:visible").all()
    assert "parallel shafts" in sketch.get_attribute("aria-label")
    assert page.get_by_role("textbox", name="Offset", exact=True).is_visible()
    assert page.get_by_role("textbox", name="Angle", exact=True).count() == 0


def test_typed_markup_comes_back_as_text_beside_its_field(page, faults):
    page.goto("/")
    torque = page.get_by_label("Torque", exact=True)
    torque.fill(MARKUP)
    press(page, "button", "Select joints")
    assert torque.input_value() == MARKUP
    assert "<i data-planted>" in page.inner_text(
        f"[id='{torque.get_attribute('aria-describedby')}']"
    )
    assert_sound(page)
    assert "400" in faults.pop()


def test_markup_stored_in_a_rule_appears_as_text(page, changed):
    site, _ = changed
    address = site.post("/decisions", DUTY | {"duty.washdown": "yes", "part_number": "BP-1.250"})
    page.goto(site.url + address)
    assert f"Rusts {MARKUP}" in page.locator(".verdict").inner_text()
    assert_sound(page)
    with page.expect_navigation():
        page.get_by_role("button", name="Judge substitutes").click()
    assert_sound(page)


def test_the_pages_work_without_scripts(browser, changed):
    site, _ = changed
    with browser.new_context(java_script_enabled=False) as context:
        context.set_default_timeout(PATIENCE_SECONDS * 1000)
        page = context.new_page()
        page.goto(site.url)
        page.get_by_role("link", name="Too little room").click()
        page.get_by_role("button", name="Select joints").click()
        page.get_by_role("link", name="accepted at").first.click()
        page.get_by_role("button", name="Select joints").click()
        page.get_by_role("heading", name="Accepted", exact=True).wait_for()


@pytest.mark.parametrize(("paper", "width_points"), [("A4", 595), ("Letter", 612)])
def test_the_record_prints_on_either_paper_without_the_frame(page, tour, paper, width_points):
    page.goto(tour["/decisions/{id}/record"])
    sheets = re.findall(rb"/MediaBox \[0 0 ([0-9.]+)", page.pdf(format=paper))
    assert 2 <= len(sheets) <= 6
    assert float(sheets[0]) == pytest.approx(width_points, abs=2)
    page.emulate_media(media="print")
    assert not page.locator(".masthead").is_visible()
    assert page.locator(".signatures").is_visible()
