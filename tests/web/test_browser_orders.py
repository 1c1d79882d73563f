"""From a duty to a released line of an order, in Chromium.

Automotion's plain-bearing joints need the maker's advice from 500 to 1000 rpm. The fixture
`stricter` rejects them above 900 rpm.
"""

import re
from contextlib import contextmanager
from urllib.parse import urlencode

import pytest

from cardan.server import tokens
from cardan_client.v1.order_pb2 import GetStandingRequest, ListReviewsRequest
from tests.orders.ordering import OUTDATED, PLAIN, RELEASED, WAITING
from tests.serving import eventually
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
        folder = tmp_path / name
        folder.mkdir()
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
        fill(page, {"Order": "PO-4711", "Position": "10"})
        click(page, "button", "Choose it and ask for a review")
        check = page.url.rpartition("/")[2]
        assert "Waiting Order PO-4711, position 10, 1 drive" in words(page)
        assert standing() == WAITING
        assert_sound(page)

        sign_in(page, site, "review")
        page.goto("/")
        assert "PO-4711/10" in words(page)
        assert_sound(page)
        click(page, "link", "R3688.016 single")
        assert "torque 2 Nm, speed 950 rpm, angle 5°" in pasted(page, "Copy the question")
        typed = {"Evidence": f"{LINK}\n{MARKUP}", "Approval holds through": "2001-01-01"}
        fill(page, typed)
        click(page, "button", "Approve")
        assert "400" in faults.pop()
        marked = {field.get_attribute("name") for field in page.locator("[aria-invalid]").all()}
        assert marked == {"reason", "expire_time"}
        assert {name: page.get_by_label(name).input_value() for name in typed} == typed
        assert standing() == WAITING
        assert_sound(page)
        fill(page, {"Reason": "The maker allows it", "Approval holds through": "2999-01-01"})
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
        assert "Decided by review, 2" in words(page, ".lines td:last-child")
        assert_sound(page)
        click(page, "link", "10")
        click(page, "link", "Calculation record")
        assert "Approved by review at" in words(page)
        assert f"Reason The maker allows it Evidence {LINK}" in words(page)

        site.publish(
            {n: text.decode() for n, text in stricter.files.contents.items()}, activate=True
        )
        page.goto("/orders?reference=po-4711")
        assert "Outdated The live release rejects it" in words(page)
        assert standing() == OUTDATED
        click(page, "link", "10")
        assert page.locator(".order-text").count() == 0
        assert "Find another joint" in words(page)


def test_a_check_is_sent_for_review_refused_revoked_and_withdrawn(page, site):
    page.goto(site.post("/decisions", TO_REVIEW | {"part_number": "R3688.016"}, name="select"))
    sign_in(page, site, "select")
    fill(page, {"Order": "PO-20", "Position": "1"})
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
    fill(page, {"Order": "PO-21", "Position": "1"})
    click(page, "button", "Choose this joint")
    assert words(page, ".verdict h2") == "Released"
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


def test_four_people_take_an_order_through_a_design_change_and_a_tighter_rule(
    browser, faults, tmp_path, stricter
):
    def row(position):
        return page.locator(".lines tr", has=page.get_by_role("link", name=position, exact=True))

    def open_order(name):
        sign_in(page, site, name)
        page.goto("/orders")
        click(page, "link", "PO-8")

    def buy(number, lines):
        open_order("orders")
        fill(page, {"Purchase number": number})
        click(page, "button", f"Record the purchase of {lines}")
        assert "Nothing was added or cancelled" in words(page)

    bill = tmp_path / "machine.csv"
    bill.write_text(
        "Pos;Part No.;Qty;Torque [Nm];RPM;Angle [deg];Bore [mm]\n"
        f"10;{PLAIN};20;2;200;5;16\n2;{PLAIN};7;2;950;5;16\n"
    )
    with visiting.site(tmp_path) as site, new_page(browser, faults, base_url=site.url) as page:
        site.tokens["ben"] = tokens.create(site.token_file, "ben", ["select", "orders"])
        # The first engineer starts the order from a list.
        sign_in(page, site, "select")
        page.goto("/orders")
        fill(page, {"Order": "PO-8"})
        click(page, "button", "Open")
        page.get_by_label("List", exact=True).set_input_files(bill)
        click(page, "button", "Read the list")
        assert "Torque [Nm] torque in Nm" in words(page)
        assert_sound(page)
        click(page, "button", "Place 2 lines on the order")
        assert "2 lines: 1 released, 1 waiting" in words(page)
        assert_sound(page)

        sign_in(page, site, "review")
        page.goto("/reviews")
        click(page, "link", f"{PLAIN} single")
        fill(page, {"Reason": "The maker allows it"})
        click(page, "button", "Approve")
        buy("4500001", "2 lines")
        assert f"27 {PLAIN}" in words(page, "[aria-labelledby=totals]")

        # The second engineer finds that position 10 must turn far faster.
        eventually(lambda: site.get("/orders", name="ben").is_success)
        open_order("ben")
        click(page, "link", "10")
        click(page, "link", "Change the duty")
        fill(page, {"Speed": "1200"})
        click(page, "button", "Check this part")
        assert words(page, ".verdict h2") == "Rejected"
        click(page, "button", "Find another joint")
        assert "On position 10 it takes the place of" in words(page)
        assert_sound(page)
        click(page, "button", "Choose this joint")
        assert "Released Order PO-8, position 10, 20 drives" in words(page)
        assert_sound(page)

        rules = {name: text.decode() for name, text in stricter.files.contents.items()}
        site.publish(rules, activate=True)
        open_order("select")
        assert "Outdated The live release rejects it" in " ".join(row("2").inner_text().split())
        click(page, "button", "Find another joint for 2")
        click(page, "button", "Choose this joint")

        open_order("orders")
        assert_sound(page)
        changes = words(page, "[aria-labelledby=since]")
        assert re.search(
            f"2 Cancelled 7 {PLAIN}.* 2 Added 7 .* 10 Cancelled 20 .* 10 Added 20", changes
        )
        with page.expect_download() as download:
            page.get_by_role("link", name="Export CSV").click()
        assert download.value.path().read_text("utf-8-sig").count(",released,") == 2
        buy("4500002", "2 lines")
        assert "2 lines: 2 released" in words(page)
        assert PLAIN not in words(page, "[aria-labelledby=totals]")
        assert not site.call(ListReviewsRequest()).lines
        page.goto("/orders")
        assert "PO-8 2 Released" in words(page)
        assert_sound(page)
