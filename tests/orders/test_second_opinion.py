"""The whole rules in durable-rules confirm each check that may lead to an order."""

from concurrent.futures import ThreadPoolExecutor

import grpc
import pytest

from cardan.engine.judges import PASS, RuleJudge
from cardan.errors import DisagreementError
from cardan_client.v1.candidate_pb2 import VERDICT_ACCEPTED, VERDICT_REJECTED
from cardan_client.v1.selection_pb2 import VIEW_BRIEF, VIEW_FULL, CheckRequest
from cardan_client.v1.selection_pb2_grpc import SelectionServiceStub
from tests.orders.ordering import ACCEPTED_RPM, PLAIN, REJECTED_RPM, duty

TOO_FAST = duty(REJECTED_RPM, torque="0.5 Nm")


@pytest.fixture
def faulty_quick_path(monkeypatch):
    """The quick path passes plain bearings at any speed."""
    state = RuleJudge.state

    def faulty(judge, scope):
        return PASS if judge.rule.id == "din808.plain-speed" else state(judge, scope)

    monkeypatch.setattr(RuleJudge, "state", faulty)


@pytest.mark.usefixtures("faulty_quick_path")
@pytest.mark.parametrize("view", [VIEW_BRIEF, VIEW_FULL])
def test_a_fault_in_the_quick_path_fails_a_placed_check_and_releases_nothing(office, view):
    assert office.answer(TOO_FAST, view=VIEW_BRIEF).candidate.verdict == VERDICT_ACCEPTED
    with pytest.raises(DisagreementError, match=r"din808\.plain-speed"):
        office.place("10", TOO_FAST, view=view)
    assert not office.lines("PO-8")


@pytest.mark.usefixtures("faulty_quick_path")
def test_a_full_check_fails_too_and_the_log_names_the_rule(channel, caplog):
    with pytest.raises(grpc.RpcError) as failure:
        SelectionServiceStub(channel).Check(CheckRequest(part_number=PLAIN, duty=TOO_FAST))
    assert failure.value.code() == grpc.StatusCode.INTERNAL
    assert "disagree on din808.plain-speed" in caplog.text


def test_checks_on_many_threads_share_the_whole_rules(channel):
    def verdict(rpm):
        request = CheckRequest(part_number=PLAIN, duty=duty(rpm))
        return SelectionServiceStub(channel).Check(request).candidate.verdict

    with ThreadPoolExecutor(4) as threads:
        verdicts = list(threads.map(verdict, [ACCEPTED_RPM, REJECTED_RPM] * 8))
    assert verdicts == [VERDICT_ACCEPTED, VERDICT_REJECTED] * 8
