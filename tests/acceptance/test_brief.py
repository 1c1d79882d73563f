from hypothesis import given

from cardan_client.v1.candidate_pb2 import Candidate
from tests.acceptance.asking import candidates, refusal, word
from tests.acceptance.duties import cases, duties, seeded

NAMED = ("part_number", "item_number", "arrangement", "quantity", "order_code", "verdict")
OF_A_FINDING = ("rule_id", "outcome", "severity", "observed", "comparison", "limit", "load_case")
OF_A_CHECK = ("order_text", "utilisation", "working_angle", "fluctuation", "life")
OF_A_CHECK += ("items", "to_state", "design_torque")


def only(message, names):
    return {field.name: value for field, value in message.ListFields() if field.name in names}


def shortened(full, *more):
    """What the contract says that a brief candidate keeps of a full one."""
    unmet = [f for f in full.findings if word(f, "outcome") in ("fail", "unknown")]
    return Candidate(**only(full, NAMED + more), findings=[only(f, OF_A_FINDING) for f in unmet])


@seeded(30)
@given(duties)
def test_a_brief_selection_is_the_full_one_without_its_words(service, duty):
    full, brief = service.select(duty), service.select(duty, view="VIEW_BRIEF")
    assert candidates(brief) == list(map(shortened, candidates(full)))
    same = ("accepted_total", "needs_review_total", "rejected_total", "recommendation")
    assert only(brief, same) == only(full, same)
    for rule in full.rule_summary:
        rule.ClearField("title")
    assert brief.rule_summary == full.rule_summary
    assert not brief.assumptions


@seeded(60)
@given(cases)
def test_a_brief_check_is_the_full_one_without_its_words(service, case):
    joint, duty = case
    full, brief = (
        service.check(joint.part_number, duty, joint.arrangement, view=view)
        for view in ("VIEW_FULL", "VIEW_BRIEF")
    )
    assert brief.candidate == shortened(full.candidate, *OF_A_CHECK)
    assert [*brief.notes, *brief.assumptions] == []


def test_a_brief_finding_names_its_load_case(service):
    duty = {
        "torque": 1,
        "angle": 5,
        "speed": 10,
        "cases": [{"share": 50}, {"share": 50, "speed": 3500}],
    }
    findings = service.check("BP-1.000", duty, view="VIEW_BRIEF").candidate.findings
    assert {f.rule_id: f.load_case for f in findings}["block-pin.max-speed"] == "case 2"


def test_a_view_that_does_not_exist_is_refused(service):
    assert refusal(service.select, {}, view=7).keys() == {"view"}
    assert refusal(service.check, "BP-1.000", {}, view=7).keys() == {"view"}
