"""The whole rules also confirm a line that a later release, or a brief check, would release."""

import pytest

from cardan.engine.judges import FAIL, PASS, RuleJudge
from cardan.engine.logic import UNKNOWN
from cardan.errors import CardanError
from cardan_client.v1.selection_pb2 import VIEW_BRIEF
from tests.orders.ordering import NEEDLE, OUTDATED, RELEASED, duty

TOP_SPEED, CONSULT = "din808.plain-speed", "din808.plain-consult"


@pytest.fixture
def overlook(monkeypatch):
    """From the call on, the quick path gives another state where some rules fail."""
    state = RuleJudge.state

    def plant(*rule_ids, instead=PASS):
        def faulty(judge, scope):
            found = state(judge, scope)
            return instead if judge.rule.id in rule_ids and found == FAIL else found

        monkeypatch.setattr(RuleJudge, "state", faulty)

    return plant


# Each has a speed of its own, as a release remembers what it has judged.
@pytest.mark.parametrize(("rpm", "instead"), [(951, PASS), (952, UNKNOWN)])
def test_a_disagreement_under_a_later_release_outdates_that_line_alone(
    office, stricter, overlook, caplog, rpm, instead
):
    disputed = office.place("10", duty(rpm))
    office.review(disputed)
    office.place("20", duty(rpm), NEEDLE)
    office.recording.activate(stricter)
    overlook(TOP_SPEED, instead=instead)
    lines = office.current()
    assert [line.standing for line in lines] == [OUTDATED, RELEASED]
    assert f"disagree on {TOP_SPEED}" in lines[0].reason
    assert f"disagree on {TOP_SPEED}" in caplog.text
    with pytest.raises(CardanError, match="may not be bought"):
        office.purchase(disputed)


def test_a_brief_check_with_no_position_is_confirmed_before_it_counts_as_released(office, overlook):
    overlook(TOP_SPEED, CONSULT)
    office.check(duty(1201, torque="0.5 Nm"), view=VIEW_BRIEF, reference="PO-8/10")
    office.check(duty(1201), NEEDLE, view=VIEW_BRIEF, reference="PO-8/20")
    assert [line.standing for line in office.lines("PO-8")] == [OUTDATED, RELEASED]
