"""What the workbench's buttons add to an order, and what they must not."""

import re
import shutil
from pathlib import Path

import pytest

from cardan_client.v1.audit_pb2 import GetDecisionRequest, ListDecisionsRequest
from cardan_client.v1.order_pb2 import GetStandingRequest, ListOrderLinesRequest
from cardan_client.v1.selection_pb2 import VIEW_BRIEF, CheckRequest
from tests.orders.ordering import RELEASED, WAITING, WITHDRAWN
from tests.web import visiting
from tests.web.visiting import DUTY, TO_REVIEW, text_of

APPROVAL = {"outcome": "approve", "reason": "The maker's letter"}


def standings(site, reference):
    return [line.standing for line in site.call(ListOrderLinesRequest(reference=reference)).lines]


def chosen_for_review(site, reference):
    """The addresses of a selection, of its choice, and of that choice's review."""
    selection = site.post("/decisions", TO_REVIEW | {"reference": reference})
    choice = site.post(f"{selection}/choose", {"joint": "single:R3688.016"})
    return selection, choice, choice.replace("decisions", "reviews")


def test_looking_at_joints_adds_no_line_to_the_order(site):
    selection = site.post("/decisions", DUTY | {"reference": "PO-31/10"})
    looked_at = site.post(f"{selection}/check", {"joint": "pair:BP-1.250"})
    assert "Released" not in text_of(site.get(looked_at))
    assert standings(site, "PO-31/10") == []
    choice = site.post(f"{selection}/choose", {"joint": "pair:BP-1.250"})
    site.post(f"{choice}/units", {"units": "inch"})
    assert site.request("POST", f"{choice}/substitutes").is_success
    assert standings(site, "PO-31/10") == [RELEASED]


def test_a_check_that_a_program_asked_for_briefly_is_shown_with_its_calculation(site):
    full = site.post("/decisions", TO_REVIEW | {"part_number": "R3688.016"})
    decision = site.call(GetDecisionRequest(decision_id=full.rpartition("/")[2])).decision
    request = CheckRequest(
        part_number="R3688.016", duty=decision.check_request.duty, view=VIEW_BRIEF
    )
    brief = f"/decisions/{site.call(request).decision_id}"
    stopping = decision.check_response.candidate.findings[0]
    for page in (brief, f"{brief}/record"):
        assert stopping.title in text_of(site.get(page))


def test_trying_a_suggestion_adds_no_line_to_the_order(site):
    _, choice, _ = chosen_for_review(site, "PO-38/10")
    slower = site.post(f"{choice}/change", {"suggestion": "accepted at 499 rpm"})
    assert "Put it on an order" in text_of(site.get(slower))
    assert 'name="position" value="10"' in site.get(slower).text
    assert standings(site, "PO-38/10") == [WAITING]


def test_choosing_the_chosen_joint_again_keeps_its_review_also_in_other_units(site):
    selection, choice, review = chosen_for_review(site, "PO-32/10")
    site.post(review, APPROVAL, name="review")
    in_inches = site.post(f"{selection}/units", {"units": "inch"})
    for address in (selection, in_inches):
        assert site.post(f"{address}/choose", {"joint": "single:R3688.016"}) == choice
        assert "Chosen: R3688.016 single" in text_of(site.get(address))
    assert standings(site, "PO-32/10") == [RELEASED]


def test_a_joint_can_be_chosen_again_after_another_or_a_withdrawal(site):
    selection = site.post("/decisions", DUTY | {"reference": "PO-33/10"})
    for joint in ("pair:BP-1.250", "single:R3688.020", "pair:BP-1.250"):
        choice = site.post(f"{selection}/choose", {"joint": joint})
    site.post(f"{choice}/withdraw")
    site.post(f"{selection}/choose", {"joint": "pair:BP-1.250"})
    assert standings(site, "PO-33/10") == [WITHDRAWN, WITHDRAWN, WITHDRAWN, RELEASED]


def test_asking_for_a_review_leaves_the_joint_on_its_order_once(site):
    check = site.post("/decisions", TO_REVIEW | {"part_number": "R3688.016", "reference": "PO-34"})
    assert site.post(f"{check}/enter") == site.post(f"{check}/enter")
    assert standings(site, "PO-34") == [WITHDRAWN, WAITING]
    assert "PO-34" in text_of(site.get("/reviews"))


@pytest.mark.parametrize(
    ("name", "typed", "status", "said"),
    [
        ("all", {}, 403, "nobody approves their own request"),
        ("review", {"expire_time": "next spring"}, 400, "'next spring' is not a date"),
        ("review", {"evidence_digest": "abc"}, 400, "64 hexadecimal digits"),
        ("review", {"outcome": "revoke"}, 400, "none can be revoked"),
        ("review", {"outcome": "maybe"}, 400, "Outcome : it must be"),
    ],
)
def test_a_refused_review_records_nothing_and_loses_nothing(site, name, typed, status, said):
    *_, review = chosen_for_review(site, "PO-35/10")
    response = site.request("POST", review, APPROVAL | typed, name=name)
    assert response.status_code == status
    assert said in text_of(response)
    assert APPROVAL["reason"] in text_of(response)
    assert not site.call(GetStandingRequest(decision_id=review.rpartition("/")[2])).reviews


def test_only_a_reviewer_reviews_only_from_this_site_and_once_for_one_form(site):
    *_, review = chosen_for_review(site, "PO-36/10")
    for name in ("select", "audit", "publish"):
        assert site.request("POST", review, APPROVAL, name=name).status_code == 403
    foreign = {"Origin": "http://other.example"}
    assert site.request("POST", review, APPROVAL, name="review", headers=foreign).status_code == 403
    for _ in range(2):
        site.post(review, APPROVAL | {"form_id": "one"}, name="review")
    assert len(site.call(GetStandingRequest(decision_id=review.rpartition("/")[2])).reviews) == 1
    *_, another = chosen_for_review(site, "PO-37/10")
    assert APPROVAL["reason"] in text_of(site.get(another, name="review"))


@pytest.mark.parametrize(
    ("typed", "button"),
    [
        ({"duty.speed": "100"}, "Complete the duty"),
        ({"duty.torque": "9000 kNm", "duty.speed": "100", "duty.angle": "5"}, "Copy the enquiry"),
    ],
)
def test_a_recommendation_without_a_joint_has_its_button_too(site, typed, button):
    assert button in text_of(site.get(site.post("/decisions", typed)))


@pytest.mark.slow
def test_every_decision_of_the_first_release_has_its_pages(tmp_path):
    shutil.copy(Path(__file__).parents[1] / "compatibility/fixtures/188428a/cardan.db", tmp_path)
    with visiting.site(tmp_path, with_tokens=False) as site:
        decisions = site.call(ListDecisionsRequest()).decisions
        checks = [old.decision_id for old in decisions if old.HasField("check_request")]
        assert 0 < len(checks) < len(decisions)
        for old in decisions:
            assert site.get(f"/decisions/{old.decision_id}").is_success
        for check in checks:
            assert site.get(f"/reviews/{check}").is_success
            short_form = text_of(site.get(f"/decisions/{check}/record")).partition("Appendix")[0]
            assert "Rules that apply" in short_form
            assert not re.findall(r"\S*(?:==|`|[a-z]_[a-z])\S*", short_form)
