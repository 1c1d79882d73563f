"""Brief decisions and load cases in the log."""

from itertools import islice

import pytest

from cardan.store.compression import compress
from cardan_client.arguments import make_duty
from cardan_client.v1 import audit_pb2 as pb
from cardan_client.v1.candidate_pb2 import VERDICT_ACCEPTED
from cardan_client.v1.order_pb2 import GetStandingRequest, OrderLine
from cardan_client.v1.selection_pb2 import CheckRequest, SelectRequest
from tests.audit.recording import check, rehashed, rewrite, stored
from tests.benchmarks.duties import duties

PLAIN = "R3681.16-190-220"


def shown(recording, answer, **fields):
    decision = recording.ask(
        pb.GetDecisionRequest(decision_id=answer.decision_id, **fields)
    ).decision
    return (
        decision.select_response
        if decision.HasField("select_response")
        else decision.check_response
    )


def replays(recording, answer, **fields):
    request = pb.ReplayDecisionRequest(decision_id=answer.decision_id, **fields)
    return recording.ask(request).identical


def with_cases(top_speed, **fields):
    cases = [
        {"name": "slow", "share": "70 %", "speed": "100 rpm"},
        {"name": "fast", "share": "30 %", "speed": f"{top_speed} rpm"},
    ]
    return make_duty(None, {"torque": "0.1 Nm", "angle": "10 deg", "cases": cases} | fields)


@pytest.mark.parametrize("seed", [0, *(pytest.param(n, marks=pytest.mark.slow) for n in (1, 2, 3))])
@pytest.mark.slow
def test_a_brief_decision_replays_and_is_explained_in_full_after_the_rules_change(
    on_sqlite, stricter, seed
):
    (duty,) = islice(duties(seed), 1)
    requests = SelectRequest(duty=duty, page_size=9), CheckRequest(duty=duty, part_number=PLAIN)
    pairs = []
    for request in requests:
        full = on_sqlite.ask(request)
        request.view = "VIEW_BRIEF"
        pairs.append((full, on_sqlite.ask(request)))
    on_sqlite.activate(stricter)
    for full, brief in pairs:
        assert shown(on_sqlite, brief) == brief
        assert replays(on_sqlite, brief)
        assert replays(on_sqlite, brief, plain=True)
        in_full = shown(on_sqlite, brief, in_full=True)
        for answer in full, in_full:
            for field in {"decision_id", "next_page_token"} & {*answer.DESCRIPTOR.fields_by_name}:
                answer.ClearField(field)
        assert in_full == full
    full, brief = pairs[0]
    asked = pb.ExplainCandidateRequest(decision_id=brief.decision_id, part_number=PLAIN)
    assert on_sqlite.ask(asked).candidate == pairs[1][0].candidate


def test_a_brief_decision_that_does_not_replay_is_shown_as_it_was_recorded(on_sqlite):
    answer = on_sqlite.ask(check(PLAIN, 0.1, 1500, view="VIEW_BRIEF"))
    answer.candidate.verdict = VERDICT_ACCEPTED
    activation, record = stored(on_sqlite.database)
    record = record._replace(response=compress(answer.SerializeToString()))
    rewrite(on_sqlite.database, rehashed([activation, record]))
    assert shown(on_sqlite, answer, in_full=True) == answer


def test_the_reviewer_of_a_brief_check_gets_its_findings_in_words(on_sqlite):
    answer = on_sqlite.ask(check(PLAIN, 0.1, 700, view="VIEW_BRIEF", request_review=True))
    line = on_sqlite.ask(GetStandingRequest(decision_id=answer.decision_id)).line
    assert line.standing == OrderLine.STANDING_WAITING
    assert "700 rpm" in line.open_findings[0].message


@pytest.mark.slow
def test_load_cases_replay_and_a_tighter_rule_outdates_them_by_their_worst_case(
    on_sqlite, stricter
):
    selection = on_sqlite.ask(SelectRequest(duty=with_cases(950), page_size=5))
    choice = on_sqlite.ask(
        CheckRequest(part_number=PLAIN, duty=with_cases(950), selection_id=selection.decision_id)
    )
    assert choice.chosen
    for answer in selection, choice:
        assert replays(on_sqlite, answer)
        assert replays(on_sqlite, answer, plain=True)
    asked = GetStandingRequest(decision_id=choice.decision_id)
    waiting = on_sqlite.ask(asked)
    assert waiting.standing == OrderLine.STANDING_WAITING
    assert "fast (30%, speed 950 rpm)" in waiting.line.open_review.question
    on_sqlite.activate(stricter)
    outdated = on_sqlite.ask(asked)
    assert outdated.standing == OrderLine.STANDING_OUTDATED
    assert "load case fast" in outdated.reason


def test_a_check_with_milder_load_cases_is_no_choice(on_sqlite):
    selection = on_sqlite.ask(SelectRequest(duty=with_cases(950), page_size=1))
    for duty in with_cases(200), with_cases(200, cases=None, speed="100 rpm"):
        request = CheckRequest(part_number=PLAIN, duty=duty, selection_id=selection.decision_id)
        assert "its duty differs" in on_sqlite.ask(request).not_chosen_reason
