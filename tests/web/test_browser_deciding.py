"""The form, a selection and a check, as people use them in Chromium."""

from urllib.parse import urlencode

import pytest

from cardan_client.v1.selection_pb2 import SelectRequest
from tests.web.browsing import WIDE, assert_sound, click, fill, sign_in, words
from tests.web.visiting import DUTY

pytestmark = pytest.mark.slow


def test_every_error_of_a_form_comes_at_once(page, faults):
    page.goto("/")
    fill(page, {"Torque": "12 kg", "Speed": "230", "Angle": "10", "Input bore": "-25 mm"})
    click(page, "button", "Select joints")
    marked = [field.get_attribute("name") for field in page.locator("[aria-invalid]").all()]
    assert marked == ["duty.torque", "duty.input_bore"]
    assert "400" in faults.pop()
    assert_sound(page)


def test_back_finds_what_was_typed_also_after_an_error(page, faults):
    def typed():
        return [page.input_value(f"[name='duty.{name}']") for name in ("power", "offset", "span")]

    page.goto("/")
    page.get_by_role("radio", name="Offset").check()
    fill(page, {"Power": "0,65", "Speed": "230", "Offset": '1-1/4"'})
    click(page, "button", "Select joints")
    assert "400" in faults.pop()
    fill(page, {"Power": "0,65 kW", "Span": "300 mm"})
    click(page, "button", "Select joints")
    page.go_back()
    assert typed() == ["0,65 kW", '1-1/4"', "300 mm"]
    assert page.get_by_role("radio", name="Offset").is_checked()
    page.go_back()
    assert typed() == ["0,65", '1-1/4"', ""]
    assert_sound(page)


def test_a_double_click_sends_the_form_once(page, site):
    page.goto(f"/?{urlencode(DUTY)}")
    page.evaluate("sent = 0; addEventListener('submit', (e) => (e.preventDefault(), sent++))")
    page.get_by_role("button", name="Select joints").dblclick()
    assert page.evaluate("sent") == 1
    page.reload()
    # Reviews take places in the chain too, so the count starts from a new decision.
    site.post("/decisions", DUTY)
    before = site.last_sequence()
    with page.expect_event("load"):
        page.get_by_role("button", name="Select joints").dblclick()
    assert site.last_sequence() == before + 1


def test_every_way_back_to_a_check_keeps_its_selection_and_its_choice(page, site):
    duty = site.decision(site.post("/decisions", DUTY)).select_request.duty
    page.goto(f"/decisions/{site.call(SelectRequest(duty=duty, page_size=2)).decision_id}")
    click(page, "button", "Next page")
    selection = page.url
    with page.expect_event("load"):
        page.locator("#accepted h3 button").first.click()
    check = page.url
    for role, name in [
        ("link", "Calculation record"),
        ("link", "Replay"),
        ("button", "Judge substitutes for this duty"),
    ]:
        click(page, role, name)
        with page.expect_event("load"):
            page.click(".back")
        assert page.url == check
    assert_sound(page)
    fill(page, {"Order": "PO-52", "Position": "10"})
    click(page, "button", "Choose this joint")
    click(page, "link", "Selection")
    assert page.url == selection


def test_an_auditor_sees_who_when_and_which_release_first_and_no_method(page, site, tour, faults):
    address = tour["/decisions/{id} of a check"]
    decision = site.decision(address)
    sign_in(page, site, "audit")
    page.goto(address)
    day = decision.time.ToDatetime().date()
    for text in ("Asked by select", str(day), f"Release {decision.release_id[:12]}", "Replay"):
        assert page.get_by_text(text).first.bounding_box()["y"] < WIDE["height"] / 3
    assert "needs the role" not in words(page)
    assert "Not available" not in words(page)
    assert_sound(page)
    page.goto("/parts")
    assert "403" in faults.pop()
    assert "signed in as audit, with the role audit" in words(page)
    assert "ListParts" not in words(page)
