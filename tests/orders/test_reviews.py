from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import insert

from cardan.errors import BadRequestError, ForbiddenError
from cardan.services.application import Call
from cardan.store import tables
from cardan.wire.loading import load_release
from cardan_client.v1 import order_pb2 as pb
from tests.audit.recording import stored, tamper, verified
from tests.orders.ordering import (
    ACCEPTED_RPM,
    NEEDLE,
    OUTDATED,
    PLAIN,
    REFUSED,
    REJECTED_RPM,
    RELEASED,
    REVIEW_RPM,
    WAITING,
    consulting_from,
    duty,
    in_seconds,
)
from tests.serving import edited


def test_a_review_names_its_check_and_the_findings_that_it_settles(office):
    check = office.check()
    assert (office.standing(check), office.queue()) == (WAITING, [])
    evidence = "https://example.com/letter?a=1&b=<2>\n=SUM(A1)"
    answer = office.review(check, evidence=evidence, evidence_digest="AB" * 32)
    *_, checked, reviewed = stored(office.database)
    review = answer.review
    assert (review.decision_id, review.check_hash, review.hash) == (
        check,
        checked.hash,
        reviewed.hash,
    )
    assert (review.reviewer, review.evidence, review.evidence_digest) == (
        "rita",
        evidence,
        "ab" * 32,
    )
    assert [finding.rule_id for finding in review.findings] == ["din808.plain-consult"]
    assert (answer.line.standing, answer.line.decided_by) == (RELEASED, "rita")
    assert list(office.about(check).reviews) == [review]
    assert office.standing(office.check()) == WAITING


def test_the_latest_review_stands_and_the_queue_follows_it(each_office, move_clock):
    office = each_office
    check = office.check(request_review=True)
    office.check(duty(ACCEPTED_RPM), request_review=True)
    assert office.queue() == [check]
    for outcome, standing in (
        ("refused", REFUSED),
        ("revoked", WAITING),
        ("approved", RELEASED),
        ("revoked", WAITING),
    ):
        assert office.review(check, outcome).line.standing == standing
        assert office.queue() == ([check] if standing == WAITING else [])
    assert office.review(check, expire_time=in_seconds(3600)).line.standing == RELEASED
    assert office.queue() == []
    move_clock(3601)
    assert (office.standing(check), office.queue()) == (WAITING, [check])
    assert "the approval by rita expired" in office.about(check).reason
    office.withdraw(check)
    assert (office.queue(), len(office.about(check).reviews)) == ([], 5)


def test_a_reviewer_may_stop_an_accepted_joint_and_its_requester_cannot_undo_that(office):
    check = office.check(duty(ACCEPTED_RPM))
    assert office.review(check, "refused").line.standing == REFUSED
    with pytest.raises(ForbiddenError, match="cannot lift its refusal"):
        office.review(check, "revoked", "erp")
    assert office.review(check, "revoked").line.standing == RELEASED


def test_a_requester_cannot_replace_a_refusal_with_one_that_they_could_revoke(office):
    check = office.check(duty(ACCEPTED_RPM))
    assert office.review(check, "refused", "erp").line.standing == REFUSED
    assert office.review(check, "revoked", "erp").line.standing == RELEASED
    office.review(check, "refused")
    with pytest.raises(ForbiddenError, match="cannot replace its refusal"):
        office.review(check, "refused", "erp")
    assert office.about(check).reason.startswith("refused by rita")


def test_a_bad_review_is_refused_by_name_and_records_nothing(office):
    waiting, withdrawn, selection = office.check(), office.check(), office.select()
    office.withdraw(withdrawn)
    offset = duty(angle=None, offset="10 mm")
    cases = [
        (office.check(duty(REJECTED_RPM)), {}, "decision_id: the joint is rejected"),
        (office.check(duty(ACCEPTED_RPM)), {}, "decision_id: the joint is accepted"),
        (office.check(duty(torque=None)), {}, "decision_id: its duty lacks the torque"),
        (office.check(duty(speed=None)), {}, "decision_id: its duty lacks the speed"),
        (office.check(duty(angle=None)), {}, "decision_id: its duty lacks the angle"),
        (office.check(duty(0, torque=None, power="1 kW")), {}, "lacks the torque"),
        (office.check(offset, arrangement="ARRANGEMENT_PAIR"), {}, "lacks the span"),
        (office.check(duty(900), selection_id=selection), {}, "decision_id: .* is no choice"),
        (withdrawn, {}, "decision_id: it is withdrawn"),
        (selection, {}, "decision_id: this is a selection"),
        (waiting, {"reason": ""}, "reason: say why"),
        (waiting, {"reason": " \u200b\n"}, "reason: say why"),
        (waiting, {"reason": "x" * 1001}, "reason: it is longer"),
        (waiting, {"evidence": "a\0b"}, "evidence: it holds a control character"),
        (waiting, {"evidence": "letter", "evidence_digest": "abc"}, "evidence_digest: "),
        (waiting, {"expire_time": in_seconds(-1)}, "expire_time: it is in the past"),
        (waiting, {"expire_time": {"seconds": 2**60}}, "expire_time: it is not a valid time"),
        (waiting, {"outcome": "refused", "expire_time": in_seconds(99)}, "expire_time: only an"),
        (waiting, {"outcome": "unspecified"}, "outcome: "),
        (waiting, {"outcome": "revoked"}, "none can be revoked"),
        (waiting, {"request_id": "a\0b"}, "request_id: "),
    ]
    before = stored(office.database)
    for check, fields, says in cases:
        with pytest.raises(BadRequestError, match=says):
            office.review(check, **fields)
    with pytest.raises(ForbiddenError, match="nobody approves their own request"):
        office.review(waiting, caller="erp")
    assert stored(office.database) == before


def test_a_duty_whose_speeds_are_in_its_load_cases_can_be_approved(office):
    stated = duty(speed=None, torque=None)
    for name, rpm in (("fast", REVIEW_RPM), ("slow", ACCEPTED_RPM)):
        power, speed = {"value": 0.05, "unit": "kW"}, {"value": rpm, "unit": "rpm"}
        stated.cases.add(name=name, share={"value": 50, "unit": "%"}, power=power, speed=speed)
    check = office.check(stated)
    assert "950 rpm" in office.about(check).line.open_review.question.partition("\n")[0]
    assert office.review(check).line.standing == RELEASED


def test_without_tokens_a_name_does_not_bar_an_approval(office):
    request = pb.RecordReviewRequest(
        decision_id=office.check(), outcome=pb.REVIEW_OUTCOME_APPROVED, reason="Bench test 12"
    )
    assert office.recording.application.answer(request, Call("erp")).line.standing == RELEASED


def test_two_reviewers_at_once_leave_one_outcome_standing_and_both_on_record(each_office):
    office, check = each_office, each_office.check()
    with ThreadPoolExecutor(2) as threads:
        list(threads.map(office.review, [check] * 2, ["approved", "refused"], ["rita", "omar"]))
    answer = office.about(check)
    assert sorted(review.reviewer for review in answer.reviews) == ["omar", "rita"]
    last = answer.reviews[-1].reviewer
    assert answer.standing == {"rita": RELEASED, "omar": REFUSED}[last]
    assert answer.line.decided_by == last
    assert verified(office.recording).intact


def test_a_repeated_request_id_records_once(each_office, move_clock):
    office, check = each_office, each_office.check(request_id="used")
    fields = {"request_id": "r1", "expire_time": in_seconds(3600)}
    with ThreadPoolExecutor(4) as threads:
        first, *others = threads.map(lambda _: office.review(check, **fields).review, range(4))
    assert others == [first] * 3
    move_clock(3601)
    again = office.review(check, **fields)
    assert (again.review, again.line.standing) == (first, WAITING)
    with pytest.raises(BadRequestError, match="request_id: 'r1' was used for a different"):
        office.review(check, "refused", request_id="r1")
    with pytest.raises(BadRequestError, match="request_id: 'used' was used for a different"):
        office.withdraw(check, request_id="used")
    assert len(office.about(check).reviews) == 1


def test_a_tighter_rule_outdates_a_line_until_it_is_rolled_back(office, release, stricter):
    approved, waiting = (office.check(request_review=True) for _ in range(2))
    accepted, slow = office.check(duty(450)), office.check(duty(ACCEPTED_RPM))
    office.review(approved)
    checks = approved, waiting, accepted, slow

    office.recording.activate(stricter)
    assert list(map(office.standing, checks)) == [OUTDATED, OUTDATED, RELEASED, RELEASED]
    assert "din808.plain-speed" in office.about(approved).reason
    assert office.queue() == []
    with pytest.raises(BadRequestError, match="it is outdated, and cannot be approved"):
        office.review(waiting)
    office.review(waiting, "refused")
    with pytest.raises(BadRequestError, match="it is outdated, and cannot be approved"):
        office.review(waiting)
    office.review(waiting, "revoked")

    # The reviewer saw 950 rpm against 500, and never against 400.
    office.recording.activate(consulting_from(release, 400))
    assert list(map(office.standing, checks)) == [OUTDATED, OUTDATED, OUTDATED, RELEASED]

    office.recording.activate(release)
    assert list(map(office.standing, checks)) == [RELEASED, WAITING, RELEASED, RELEASED]
    assert office.queue() == [waiting]


def test_a_part_that_left_the_catalogue_is_outdated(office, release):
    check, name = office.check(duty(ACCEPTED_RPM), NEEDLE), "catalog/automotion-needle/parts.csv"
    table = release.files.contents[name].replace(NEEDLE.encode(), b"RENAMED")
    office.recording.activate(load_release(edited(release.files, {name: table})))
    assert office.standing(check) == OUTDATED


def test_a_waiting_check_has_its_question_and_the_reviews_of_its_part_and_rule(each_office):
    office = each_office
    office.review(office.check(duty(700)), reason="Fine up to 8 degrees")
    office.review(office.check(duty(ACCEPTED_RPM)), "refused", reason="Another rule")
    office.review(office.check(duty(input_bore=None), "R3688.020"), reason="Another part")
    check = office.check(request_review=True)

    [line] = office.ask(pb.ListReviewsRequest(), "rita").lines
    assert line == office.about(check).line
    assert [finding.rule_id for finding in line.open_findings] == ["din808.plain-consult"]
    [earlier] = line.open_review.earlier_reviews
    assert (earlier.reason, earlier.duty.speed.value) == ("Fine up to 8 degrees", 700)
    for figure in (
        PLAIN,
        "torque 2 Nm",
        "speed 950 rpm",
        "angle 5°",
        line.open_findings[0].message,
    ):
        assert figure in line.open_review.question
    assert not line.open_review.obstacle
    assert "their own request" in office.about(check, "erp").line.open_review.obstacle


def test_the_queue_is_paged_longest_waiting_first(office):
    checks = [office.check(request_review=True) for _ in range(3)]
    first = office.ask(pb.ListReviewsRequest(page_size=2))
    rest = office.ask(pb.ListReviewsRequest(page_size=2, page_token=first.next_page_token))
    assert [line.decision_id for line in (*first.lines, *rest.lines)] == checks
    assert not rest.next_page_token


def test_only_the_chain_can_release_a_line(office):
    check, accepted = office.check(request_review=True), office.check(duty(ACCEPTED_RPM))
    tamper(office.database, "UPDATE review_queue SET waits_from = NULL")
    forged = insert(tables.review_queue).values(decision_id=accepted, waits_from=1, event=3)
    tamper(office.database, forged)
    assert (office.standing(check), office.queue()) == (WAITING, [])

    office.review(check)
    tamper(office.database, "UPDATE records SET caller = 'omar' WHERE kind = 'review'")
    answer = office.about(check)
    assert (answer.standing, answer.reason) == (
        REFUSED,
        "record 4 of the log was changed; run cardan audit verify",
    )


def test_the_maker_is_not_asked_for_what_the_duty_leaves_out(office):
    line = office.about(office.check(duty(300, torque=None))).line
    assert line.open_review.question == (
        "Nothing to ask the maker yet. State the torque, and check the joint again."
    )


@pytest.mark.parametrize(("limit", "standing"), [(b"30 degC", OUTDATED), (b"45 degC", RELEASED)])
def test_an_approval_does_not_cover_a_lower_temperature_limit(office, release, limit, standing):
    warm = duty(200, torque="0.1 Nm", input_bore="6 mm", temperature_max="50 degC")
    check, name = office.check(warm, "101.13"), "rules/huco/warm.yaml"
    office.review(check)
    rule = release.files.contents[name].replace(b"value: 40 degC", b"value: " + limit)
    office.recording.activate(load_release(edited(release.files, {name: rule})))
    assert office.standing(check) == standing
