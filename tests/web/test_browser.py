"""Every page in Chromium: no console error, no serious axe-core finding, and all by keyboard."""

import re

import pytest

from tests.serving import PATIENCE_SECONDS
from tests.web.browsing import assert_sound, fill, press, serious_findings, tab_to
from tests.web.visiting import DUTY, MARKUP

pytestmark = pytest.mark.slow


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
    fill(page, {"Order": "PO-51", "Position": "10"})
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
        page.get_by_role("button", name="accepted at").first.click()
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
