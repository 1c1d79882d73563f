import pytest

from cardan.errors import BadRequestError, NotFoundError
from cardan.services.application import Call
from cardan.services.wiring import application_for
from cardan_client.v1 import audit_pb2
from cardan_client.v1.candidate_pb2 import (
    ARRANGEMENT_PAIR,
    ARRANGEMENT_SINGLE,
    OUTCOME_FAIL,
    VERDICT_ACCEPTED,
    VERDICT_REJECTED,
)
from cardan_client.v1.selection_pb2 import CheckRequest, Filter, SelectRequest
from tests.audit.recording import stored
from tests.orders.ordering import (
    NEEDLE,
    PLAIN,
    REFUSED,
    RELEASED,
    WAITING,
    WITHDRAWN,
    duty,
)

ORDINARY = duty(300, torque="8 Nm", angle="15 deg")
README_DUTY = duty(200, torque="10 Nm", angle="30 deg", constant_velocity=True)


def choice_from(office, selection):
    answer = office.ask(audit_pb2.GetDecisionRequest(decision_id=selection))
    return (
        (answer.choice.decision_id, answer.choice.standing) if answer.HasField("choice") else None
    )


def test_a_check_of_another_duty_is_answered_and_recorded_but_is_no_choice(office):
    selection = office.select(ORDINARY)
    lighter = duty(300, torque="1 Nm", angle="15 deg", input_bore=None)
    answer = office.answer(lighter, "R3696.012-KW", selection_id=selection)
    assert (answer.candidate.verdict, answer.chosen) == (VERDICT_ACCEPTED, False)
    assert answer.not_chosen_reason == "its duty differs from the selection's in input bore, torque"
    assert office.standing(answer.decision_id) == REFUSED
    assert choice_from(office, selection) is None
    [listed, _] = office.ask(audit_pb2.ListDecisionsRequest()).decisions
    assert listed.check_response.not_chosen_reason == answer.not_chosen_reason


@pytest.mark.parametrize(
    ("stated", "is_choice"),
    [
        (duty(300, torque="8000 Nmm", angle="15 deg"), True),
        (duty(300, torque="8 Nm", angle="15 deg", output_bore="16 mm", service_factor=1), True),
        (duty(300, torque="8 Nm", angle="15 deg", made_to_order=False, corrosive=False), True),
        (duty(300, torque="8 Nm", angle="15 deg", made_to_order=True), False),
        (duty(300, torque="7.999 Nm", angle="15 deg"), False),
        (duty(300, torque="8 Nm", angle="15 deg", continuous=True), False),
        (duty(300, torque="8 Nm", angle="15 deg", temperature_max="20 degC"), False),
        (duty(300, torque="8 Nm", angle="15 deg", input_bore=None), False),
    ],
)
def test_duties_are_compared_by_what_they_mean(office, stated, is_choice):
    assert office.answer(stated, selection_id=office.select(ORDINARY)).chosen == is_choice


def test_an_order_code_may_narrow_the_bores_but_not_change_them(office):
    light = {"torque": "0.1 Nm", "angle": "20 deg"}
    open_bores, six = (duty(400, input_bore=bore, **light) for bore in (None, "6 mm"))
    for selected, checked, code, is_choice in (
        (open_bores, open_bores, "101.13.2222", True),
        (open_bores, six, "101.13.2222", True),
        (six, open_bores, "101.13.2222", True),
        (six, open_bores, "101.13.2224", False),
        (open_bores, six, "101.13", False),
    ):
        answer = office.answer(checked, code, selection_id=office.select(selected))
        assert answer.chosen == is_choice, answer.not_chosen_reason


def test_the_code_of_an_accepted_pair_is_checked_as_the_pair(office):
    selection = office.ask(SelectRequest(duty=README_DUTY))
    first = selection.accepted[0]
    assert (first.order_code, first.arrangement) == ("DIN 808-25-B16-74-EG", ARRANGEMENT_PAIR)
    fields = {"selection_id": selection.decision_id, "request_id": "line 10"}
    answer = office.answer(README_DUTY, first.order_code, **fields)
    joint = answer.candidate
    assert (joint.arrangement, joint.verdict) == (ARRANGEMENT_PAIR, VERDICT_ACCEPTED)
    assert answer.chosen
    assert office.answer(README_DUTY, first.order_code, **fields) == answer
    assert stored(office.database)[-1].read_request().arrangement == ARRANGEMENT_PAIR
    assert office.ask(audit_pb2.ReplayDecisionRequest(decision_id=answer.decision_id)).identical


def test_a_single_joint_stays_single_unless_the_selection_preferred_the_pair(office):
    def arrangement(stated, selection, **fields):
        return office.answer(stated, selection_id=selection, **fields).candidate.arrangement

    assert arrangement(ORDINARY, office.select(ORDINARY)) == ARRANGEMENT_SINGLE
    only_pairs = office.select(ORDINARY, filter=Filter(arrangements=[ARRANGEMENT_PAIR]))
    assert arrangement(ORDINARY, only_pairs) == ARRANGEMENT_PAIR
    selection = office.select(README_DUTY)
    assert arrangement(README_DUTY, selection, arrangement=ARRANGEMENT_SINGLE) == ARRANGEMENT_SINGLE
    assert arrangement(README_DUTY, "") == ARRANGEMENT_SINGLE


def test_a_selection_shows_its_one_choice_which_can_be_withdrawn(each_office):
    office = each_office
    selection = office.select()
    first = office.check(selection_id=selection)
    assert (choice_from(office, selection), office.queue()) == ((first, WAITING), [first])
    second = office.check(part=NEEDLE, selection_id=selection)
    assert (choice_from(office, selection), office.queue()) == ((second, RELEASED), [])
    line = office.about(first).line
    assert (line.standing, line.superseded_by, line.decided_by) == (WITHDRAWN, second, "erp")

    line = office.withdraw(second, reason="The drive was dropped").line
    assert (line.standing, line.reason) == (WITHDRAWN, "withdrawn by erp: The drive was dropped")
    assert choice_from(office, selection) == (second, WITHDRAWN)
    assert office.standing(first) == WITHDRAWN
    office.withdraw(second)
    assert [record.kind for record in stored(office.database)].count("withdrawal") == 1


def test_a_joint_that_a_rule_has_since_rejected_is_no_choice(office, stricter):
    selection = office.select()
    chosen = office.check(part=NEEDLE, selection_id=selection)
    office.recording.activate(stricter)
    answer = office.answer(selection_id=selection)
    assert (answer.chosen, answer.not_chosen_reason) == (False, "the joint is rejected")
    assert office.standing(answer.decision_id) == REFUSED
    assert choice_from(office, selection) == (chosen, RELEASED)


def test_nothing_is_chosen_where_nothing_is_recorded(release):
    request = CheckRequest(part_number=PLAIN, duty=ORDINARY, selection_id="any")
    answer = application_for(release).answer(request, Call("erp"))
    assert not answer.chosen
    assert "nothing is recorded" in answer.not_chosen_reason


def test_any_candidate_of_a_selection_is_explained_from_its_own_release(office, stricter):
    def explained(selection, part, **fields):
        request = audit_pb2.ExplainCandidateRequest(
            decision_id=selection, part_number=part, **fields
        )
        return office.ask(request)

    selection = office.select(ORDINARY, filter=Filter(makers=["Huco"]))
    fast, check = office.select(), office.check()
    office.recording.activate(stricter)
    before = stored(office.database)

    answer = explained(selection, "r3696.012-kw")
    [stop, *_] = answer.candidate.findings
    assert (answer.candidate.verdict, answer.filtered_out) == (VERDICT_REJECTED, True)
    assert (stop.rule_id, stop.outcome, bool(stop.steps)) == ("bore.available", OUTCOME_FAIL, True)
    pair = explained(selection, "101.13.2222", arrangement=ARRANGEMENT_PAIR)
    assert (pair.candidate.arrangement, pair.filtered_out) == (ARRANGEMENT_PAIR, False)
    assert explained(fast, PLAIN).candidate.findings[0].rule_id == "din808.plain-consult"
    with pytest.raises(NotFoundError, match="no part"):
        explained(selection, "R9999")
    with pytest.raises(BadRequestError, match="this is a check, not a selection"):
        explained(check, PLAIN)
    assert stored(office.database) == before
