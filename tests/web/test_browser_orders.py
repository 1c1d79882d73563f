"""From a duty to a released line of an order, in Chromium.

Automotion's plain-bearing joints need the maker's advice from 500 to 1000 rpm. The fixture
`stricter` rejects them above 900 rpm.
"""

from contextlib import contextmanager
from urllib.parse import urlencode

import pytest

from cardan_client.v1.order_pb2 import GetStandingRequest
from tests.orders.ordering import OUTDATED, RELEASED, WAITING
from tests.web import visiting
from tests.web.browsing import assert_sound, click, fill, new_page, sign_in, words
from tests.web.visiting import MARKUP, TO_REVIEW

pytestmark = pytest.mark.slow

LINK = "https://maker.example/letters/17.pdf"


def pasted(page, button):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.get_by_role("button", name=button).click()
    page.get_by_role("button", name="Copied").wait_for()
    return page.evaluate("navigator.clipboard.readText()")


def test_a_duty_is_released_through_a_review_until_a_tighter_rule_outdates_it(
    browser, faults, database_url, tmp_path, stricter
):
    @contextmanager
    def started(name):
        (folder := tmp_path / name).mkdir()
        with (
            visiting.site(folder, db=database_url) as site,
            new_page(browser, faults, base_url=site.url) as page,
        ):
            page.on("request", lambda sent: sent.url.startswith(site.url) or faults.append(sent))
            sign_in(page, site, "select")
            yield site, page

    def standing():
        return site.call(GetStandingRequest(decision_id=check)).standing

    with started("first") as (site, page):
        page.goto(f"/?{urlencode(TO_REVIEW)}")
        click(page, "button", "Select joints")
        selection = page.url.removeprefix(site.url)
        assert "needs a review" in words(page, "[aria-label=Recommendation]")
        fill(page, {"Order reference": "PO-4711/10"})
        click(page, "button", "Choose it and ask for a review")
        check = page.url.rpartition("/")[2]
        assert "Recorded as chosen Waiting" in words(page)
        assert standing() == WAITING
        assert_sound(page)

        sign_in(page, site, "review")
        page.goto("/")
        assert "PO-4711/10" in words(page)
        assert_sound(page)
        click(page, "link", "R3688.016 single")
        assert "torque 2 Nm, speed 950 rpm, angle 5°" in pasted(page, "Copy the question")
        typed = {"Evidence": f"{LINK}\n{MARKUP}", "Approval ends on": "2001-01-01"}
        fill(page, typed)
        click(page, "button", "Approve")
        assert "400" in faults.pop()
        marked = {field.get_attribute("name") for field in page.locator("[aria-invalid]").all()}
        assert marked == {"reason", "expire_time"}
        assert {name: page.get_by_label(name).input_value() for name in typed} == typed
        assert standing() == WAITING
        assert_sound(page)
        fill(page, {"Reason": "The maker allows it", "Approval ends on": "2999-01-01"})
        page.keyboard.press("Enter")
        click(page, "button", "Approve")
        assert standing() == RELEASED
        assert f"Evidence {LINK} {MARKUP}" in words(page)
        assert page.locator("[href*='maker.example'], [data-planted]").count() == 0

    with started("second") as (site, page):
        page.goto(selection)
        assert "Released Approved by review until 2999-01-01" in words(page, "[aria-label=Choice]")
        assert "R3688.016" in pasted(page, "Copy the order text")
        assert_sound(page)
        click(page, "link", "Order PO-4711")
        assert "1 line: 1 released" in words(page)
        assert words(page, ".lines td:last-child").startswith("review 2")
        assert_sound(page)
        click(page, "link", "PO-4711/10")
        click(page, "link", "Calculation record")
        assert "Approved by review at" in words(page)
        assert f"Reason The maker allows it Evidence {LINK}" in words(page)

        site.publish(
            {n: text.decode() for n, text in stricter.files.contents.items()}, activate=True
        )
        page.goto("/orders?reference=po-4711")
        assert "Outdated The live release rejects it" in words(page)
        assert standing() == OUTDATED
        click(page, "link", "PO-4711/10")
        assert page.locator(".order-text").count() == 0
        assert "Decide again" in words(page)


def test_a_check_is_sent_for_review_refused_revoked_and_withdrawn(page, site):
    page.goto(site.post("/decisions", TO_REVIEW | {"part_number": "R3688.016"}, name="select"))
    sign_in(page, site, "select")
    fill(page, {"Order reference": "PO-20/1"})
    click(page, "button", "Ask for a review")
    assert "It is in the reviewers' queue" in words(page)
    check = page.url
    sign_in(page, site, "review")
    click(page, "link", "The review, and the question for the maker")
    for button, standing in (("Refuse", "Refused by review: Too hot"), ("Revoke", "Waiting")):
        fill(page, {"Reason": "Too hot"})
        click(page, "button", button)
        assert standing in words(page, ".standing")
    assert_sound(page)
    sign_in(page, site, "select")
    page.goto(check)
    page.get_by_text("Withdraw this line").click()
    fill(page, {"Why it is withdrawn": "The drive was dropped"})
    click(page, "button", "Withdraw for good")
    click(page, "link", "Order PO-20")
    assert "Withdrawn by select: The drive was dropped" in words(page)
    page.emulate_media(media="print")
    assert page.locator(".lines").is_visible()
    assert not page.get_by_role("search").is_visible()


def test_a_joint_made_to_order_is_released_in_two_clicks(page, site):
    duty = {"duty.power": "0.75 kW", "duty.speed": "90", "duty.angle": "12"}
    duty |= {"duty.input_bore": "25 mm", "duty.service_factor": "1.5"}
    page.goto(site.post("/decisions", duty))
    click(page, "button", "Select again, made to order")
    assert "The duty was changed: made to order set to yes." in words(page)
    assert_sound(page)
    click(page, "button", "Choose this joint")
    assert "Released" in words(page, ".standing")
    assert "BP-1.750" in pasted(page, "Copy the order text")


def test_a_selection_says_why_a_part_was_not_offered(page, site, faults):
    page.goto(site.post("/decisions", TO_REVIEW))
    before = site.last_sequence()
    fill(page, {"Why not this part?": "R3688.0166"})
    click(page, "button", "Explain")
    assert "400" in faults.pop()
    assert "R3688.016" in words(page, ".error")
    fill(page, {"Why not this part?": "R3686.016"})
    click(page, "button", "Explain")
    assert "The selection's filter left it out" in words(page)
    assert site.last_sequence() == before
    assert_sound(page)
