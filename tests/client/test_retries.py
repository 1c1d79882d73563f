from uuid import uuid4

import pytest

from cardan_client import Client, DeadlineError, OverloadedError, TooLargeError, UnavailableError
from cardan_client.retries import pauses, repeatable
from cardan_client.v1 import release_pb2, selection_pb2

DUTY = {"torque": "0.1 Nm", "speed": "400 rpm", "angle": "20 deg"}


@pytest.fixture
def reference():
    return str(uuid4())


def recorded(engineer, reference):
    return [decision.decision_id for decision in engineer.decisions(reference=reference)]


def test_a_lost_answer_is_fetched_again_and_recorded_once(plant, lossy, engineer, reference):
    with Client(lossy, token=plant.token) as cardan:
        selection = cardan.select(**DUTY, reference=reference)
        check = cardan.check("101.13", **DUTY, reference=reference)
        assert cardan.rule("huco.torque").id == "huco.torque"
    assert recorded(engineer, reference) == [check.decision_id, selection.decision_id]


def test_sending_one_message_twice_is_two_decisions(engineer, reference):
    request = selection_pb2.CheckRequest(part_number="101.13", reference=reference)
    for _ in range(2):
        engineer.call(request, selection_pb2.CheckResponse)
    assert len(recorded(engineer, reference)) == 2
    assert not request.request_id


def test_the_callers_own_request_id_is_kept(plant, lossy, engineer, reference):
    with Client(lossy, token=plant.token) as cardan:
        answer = cardan.check("101.13", request_id=reference)
    assert engineer.decision(answer.decision_id).check_request.request_id == reference


def test_a_later_page_is_sent_once(plant, lossy, engineer):
    first = engineer.select(**DUTY, page_size=1)
    with Client(lossy, token=plant.token) as cardan, pytest.raises(UnavailableError):
        cardan.select(**DUTY, page_size=1, page_token=first.next_page_token)


@pytest.mark.parametrize(
    "request_type",
    [
        selection_pb2.FindSubstitutesRequest,
        release_pb2.ValidateReleaseRequest,
        release_pb2.PublishReleaseRequest,
        release_pb2.ActivateReleaseRequest,
    ],
)
def test_what_records_without_a_request_id_is_sent_once(request_type):
    assert repeatable(request_type()) is None


def test_a_busy_service_is_asked_again_unless_retries_are_off(plant, busy):
    with Client(busy, token=plant.token) as cardan:
        assert cardan.rule("huco.torque").id == "huco.torque"
    with Client(busy, token=plant.token, retries=0) as cardan, pytest.raises(OverloadedError):
        cardan.rules()


@pytest.mark.parametrize("size", [2 * 2**20, 65 * 2**20])
def test_a_request_that_is_too_large_is_not_called_overload(engineer, size):
    with pytest.raises(TooLargeError):
        engineer.part("x" * size)


def test_a_missed_deadline_names_the_request_id_to_ask_again_under(silent):
    with Client(silent, timeout=0.2) as cardan, pytest.raises(DeadlineError) as caught:
        cardan.select(**DUTY)
    assert len(caught.value.request_id) == 36


def test_the_pauses_double_up_to_four_seconds():
    for pause, most in zip(pauses(7), [0.25, 0.5, 1, 2, 4, 4, 4], strict=True):
        assert most / 2 <= pause <= most
