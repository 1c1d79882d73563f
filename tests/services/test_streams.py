"""BatchSelect and BatchCheck, through real gRPC."""

import threading
import time
from contextlib import contextmanager
from itertools import count
from queue import SimpleQueue

import grpc
import pytest

from cardan.server.settings import Limits
from cardan.services.read_ahead import ReadAhead
from cardan.store.database import open_database
from cardan.wire.loading import load_release
from cardan_client import Client
from cardan_client.v1 import audit_pb2
from cardan_client.v1 import selection_pb2 as pb
from cardan_client.v1.candidate_pb2 import VERDICT_ACCEPTED, VERDICT_REJECTED
from tests.audit.recording import check, recording_on, select
from tests.serving import PATIENCE_SECONDS, edited, eventually, serving_application

PART = "R3696.016-RB"
PLAIN_SPEED = "rules/din808/plain-speed.yaml"


@pytest.fixture
def recording(tmp_path, release):
    with open_database(tmp_path / "cardan.db") as database, recording_on(database, release) as own:
        yield own


@pytest.fixture
def client(recording):
    with (
        serving_application(recording.application) as address,
        Client(address, timeout=PATIENCE_SECONDS) as client,
    ):
        yield client


def line(request):
    is_check = isinstance(request, pb.CheckRequest)
    return (pb.BatchCheckRequest if is_check else pb.BatchSelectRequest)(request=request)


def checks(client, requests):
    return client.stream(map(line, requests), pb.BatchCheckResponse, timeout=PATIENCE_SECONDS)


@contextmanager
def conversation(client):
    """Sends one line at a time, and waits for its answer."""
    outbox = SimpleQueue()
    answers = checks(client, iter(outbox.get, None))
    try:
        yield lambda request: outbox.put(request) or next(answers)
    finally:
        answers.close()
        outbox.put(None)


def recorded(client, decision_id):
    request = audit_pb2.GetDecisionRequest(decision_id=decision_id)
    return client.call(request, audit_pb2.GetDecisionResponse).decision


def readers():
    return [thread for thread in threading.enumerate() if thread.name == "read-ahead"]


@pytest.mark.slow
def test_every_check_is_answered_in_order_and_recorded(client):
    requests = [check(PART, 1, 900 + n, reference=str(n)) for n in range(200)]
    answers = [answer.response for answer in checks(client, requests)]
    # Plain bearings allow 1000 rpm.
    assert [a.candidate.verdict == VERDICT_REJECTED for a in answers] == [
        n > 100 for n in range(200)
    ]
    for request, answer in zip(requests, answers, strict=True):
        decision = recorded(client, answer.decision_id)
        assert (decision.check_request, decision.check_response) == (request, answer)


def test_a_line_of_selections_gets_what_a_single_call_would(client):
    requests = [select(torque, page_size=2) for torque in range(1, 21)]
    answers = client.stream(map(line, requests), pb.BatchSelectResponse)
    for request, answer in zip(requests, answers, strict=True):
        assert recorded(client, answer.response.decision_id).select_response == answer.response
        single = client.call(request, pb.SelectResponse)
        for response in (single, answer.response):
            response.decision_id = response.next_page_token = ""
        assert answer.response == single


def test_an_answer_comes_without_waiting_for_more_lines_and_is_recorded_by_then(client):
    with conversation(client) as ask:
        answer = ask(check(PART)).response
        assert recorded(client, answer.decision_id).check_response == answer


def test_a_bad_line_gets_its_own_error_and_stops_nothing(client):
    requests = [check(PART, release_id="0" * 64), check(PART, -1), check(PART + "X"), check(PART)]
    *good, last = [line(request).SerializeToString() for request in requests]
    with grpc.insecure_channel(client.address, [("grpc.enable_http_proxy", 0)]) as channel:
        send = channel.stream_stream("/cardan.v1.SelectionService/BatchCheck")
        answers = list(map(pb.BatchCheckResponse.FromString, send(iter([*good, b"\xff", last]))))
    assert [(a.error.code, [v.field for v in a.error.violations]) for a in answers] == [
        ("NOT_FOUND", []),
        ("INVALID_ARGUMENT", ["duty.torque"]),
        ("NOT_FOUND", []),
        ("INVALID_ARGUMENT", ["request"]),
        ("", []),
    ]
    assert (answers[2].error.reason, answers[2].error.nearest[0]) == ("PART_NOT_FOUND", PART)
    assert answers[-1].response.candidate.part_number == PART


def test_a_line_that_is_sent_again_under_its_request_id_is_decided_once(client):
    first, again = checks(client, [check(PART, request_id="row 1")] * 2)
    assert first.response.decision_id
    assert again == first


def test_a_stream_keeps_its_release_across_an_activation(client, recording, release):
    rule = release.files.contents[PLAIN_SPEED].replace(b"value: 1000 rpm", b"value: 50 rpm")
    stricter = load_release(edited(release.files, {PLAIN_SPEED: rule}))
    request = check(PART, 1, 100)
    with conversation(client) as ask:
        before = ask(request).response
        recording.activate(stricter)
        after = ask(request).response
        [refusal] = ask(check(PART, release_id=stricter.id)).error.violations
    [new] = (answer.response for answer in checks(client, [request]))
    assert [(a.release_id, a.candidate.verdict) for a in (before, after, new)] == [
        (release.id, VERDICT_ACCEPTED),
        (release.id, VERDICT_ACCEPTED),
        (stricter.id, VERDICT_REJECTED),
    ]
    assert refusal.field == "release_id"


def test_a_stream_with_no_line_ends(client):
    assert list(checks(client, [])) == []


@pytest.mark.parametrize("is_idle", [True, False], ids=["idle", "at work"])
def test_a_cancelled_stream_frees_its_threads_and_no_longer_counts(client, is_idle):
    for _ in range(Limits().streams + 1):
        if is_idle:
            with conversation(client) as ask:
                assert ask(check(PART)).HasField("response")
        else:
            answers = checks(client, (check(PART) for _ in count()))
            assert next(answers).HasField("response")
            answers.close()
        eventually(lambda: not readers())


@pytest.mark.parametrize(("size", "most_read"), [(10, 64), (400_000, 3)])
def test_the_service_reads_only_a_little_ahead(size, most_read):
    taken = []

    def endless():
        while True:
            taken.append(1)
            yield pb.CheckRequest(reference="x" * size)

    with ReadAhead(endless(), 64, lambda _: None) as groups:
        eventually(lambda: len(taken) >= most_read)
        time.sleep(0.05)
        assert len(taken) == most_read == len(next(groups))
    eventually(lambda: not readers())


@pytest.mark.slow
def test_a_caller_that_reads_no_answers_cannot_make_the_service_hoard_lines(client):
    sent = []

    def large():
        for number in range(5000):
            sent.append(number)
            yield check(PART, selection_id="x" * 100_000 * (number % 2))

    def has_stalled():
        before = len(sent)
        time.sleep(1)
        return len(sent) == before

    answers = checks(client, large())
    next(answers)
    eventually(has_stalled)
    assert len(sent) < 5000
    answers.close()
