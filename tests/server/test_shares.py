"""One caller cannot shut out the rest, and what it leaves idle is ended."""

import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from itertools import repeat
from queue import SimpleQueue
from select import select

import grpc
import pytest

from cardan.errors import OverloadedError
from cardan.server import limits, tokens
from cardan.server.limits import ConcurrencyLimit
from cardan.server.settings import Limits
from cardan_client.v1.release_pb2 import ValidateReleaseRequest
from cardan_client.v1.selection_pb2 import BatchSelectRequest
from tests.server.asking import (
    SELECT,
    TRANSPORTS,
    ask,
    bearing,
    channel_to,
    http,
    metric,
    path_of,
    selection,
    service_in,
)
from tests.serving import PATIENCE_SECONDS, eventually

LINE = BatchSelectRequest(request=selection())
BATCH, VALIDATE = path_of(LINE), path_of(ValidateReleaseRequest())
MIB = 2**20


@pytest.fixture(scope="module")
def small(tmp_path_factory, token_file, token_of):
    """A service with tokens, for one call, one that waits, two streams and 4 MiB of bodies."""
    folder, sizes = tmp_path_factory.mktemp("small"), Limits(1, 1, 2, 10 * PATIENCE_SECONDS)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(limits, "MAX_BODIES_BYTES", 4 * MIB)
        with service_in(folder, tokens=token_file, limits=sizes) as service:
            yield service


@pytest.fixture(scope="module")
def impatient(tmp_path_factory):
    """A service that waits one second for a caller."""
    folder = tmp_path_factory.mktemp("impatient")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("cardan.server.grpc_server.upload_seconds", lambda _: 1)
        with service_in(folder, limits=Limits(stream_idle_seconds=1)) as service:
            yield service


@pytest.fixture
def greedy(token_file, token_of):
    yield tokens.create(token_file, "greedy", ["select", "publish"])
    if "greedy" in token_file.read_text():
        tokens.revoke(token_file, "greedy")


@contextmanager
def call_to(service, path, token=None, lines=None):
    """An open gRPC call that sends nothing unless it is given lines, and reads nothing."""
    silence = SimpleQueue()
    with channel_to(service.address) as channel:
        call = channel.stream_stream(path)(
            lines or iter(silence.get, None),
            metadata=tuple(bearing(token).items()),
            timeout=2 * PATIENCE_SECONDS,
        )
        try:
            yield call
        finally:
            call.cancel()
            silence.put(None)


def ending_of(call):
    with pytest.raises(grpc.RpcError) as ended:
        list(call)
    return ended.value


def upload(service, size, token=None):
    """A connection that has sent all of a body but its end."""
    connection = socket.create_connection((service.http.host, service.http.port), PATIENCE_SECONDS)
    head = f"POST {VALIDATE} HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n"
    head += f"Authorization: Bearer {token}\r\nContent-Length: {size + 10**5}\r\n\r\n"
    connection.sendall(head.encode() + b" " * size)
    return connection


def wait_for_streams(service, count):
    eventually(lambda: metric(service.http, "cardan_streams_open") == count)


def test_one_caller_may_hold_a_whole_limit_and_four_more_a_quarter_each():
    limit, held = ConcurrencyLimit(8, "full"), []
    for caller in "abcdef":
        with suppress(OverloadedError):
            for _ in range(20):
                limit.acquire(caller)
                held.append(caller)
    assert "".join(held) == "aaaaaaaabbccddee"


def test_a_caller_with_every_stream_stops_no_other_batch(small, greedy, token_of):
    with call_to(small, BATCH, greedy), call_to(small, BATCH, greedy):
        wait_for_streams(small, 2)
        assert ask(small, "grpc", LINE, greedy).code == "RESOURCE_EXHAUSTED"
        assert ask(small, "grpc", LINE, token_of["select"]).code == "OK"
    wait_for_streams(small, 0)


@pytest.mark.parametrize("transport", TRANSPORTS)
def test_a_caller_that_fills_the_queue_stops_no_other(small, greedy, token_of, gate, transport):
    with ThreadPoolExecutor(2) as threads:
        held = selection(reference="held")
        calls = [threads.submit(ask, small, transport, held, greedy) for _ in range(2)]
        try:
            eventually(lambda: metric(small.http, "cardan_calls_waiting") == 1)
            assert ask(small, transport, selection(), greedy).code == "RESOURCE_EXHAUSTED"
            assert ask(small, transport, selection(), token_of["select"]).code == "OK"
        finally:
            gate.opened.set()
    assert [call.result().code for call in calls] == ["OK", "OK"]


def test_calls_that_never_send_their_request_stop_no_other(small, greedy, token_of):
    with ExitStack() as stack:
        count = small.gateway.limits.threads
        calls = [stack.enter_context(call_to(small, SELECT, greedy)) for _ in range(count)]
        eventually(lambda: sum(not call.done() for call in calls) == 2)
        assert ask(small, "grpc", selection(), token_of["select"]).code == "OK"


def test_revoking_ends_an_idle_stream(small, greedy, token_file):
    with call_to(small, BATCH, greedy) as call:
        wait_for_streams(small, 1)
        tokens.revoke(token_file, "greedy")
        assert ending_of(call).code().name == "UNAUTHENTICATED"


def test_an_idle_stream_is_ended_and_told_why(impatient):
    with call_to(impatient, BATCH) as call:
        ended = ending_of(call)
    assert ended.code().name == "UNAVAILABLE"
    assert "no line for 1 s" in ended.details()


@pytest.mark.parametrize(
    "path", [SELECT, "/grpc.reflection.v1.ServerReflection/ServerReflectionInfo"]
)
def test_a_call_that_sends_nothing_is_cancelled(impatient, path):
    with call_to(impatient, path) as call:
        assert ending_of(call).code().name == "CANCELLED"


@pytest.mark.slow
def test_a_stream_that_reads_no_answers_is_ended(impatient):
    line = BatchSelectRequest(request={"duty": selection().duty}).SerializeToString()
    with call_to(impatient, BATCH, lines=repeat(line)) as call:
        next(call)
        wait_for_streams(impatient, 0)


def test_bodies_count_against_a_limit_with_a_share_for_each_caller(small, greedy, token_of):
    def post(size, token):
        headers = {"content-type": "application/json", **bearing(token)}
        url = f"http://{small.http}{SELECT}"
        return http.post(url, content=b'{"pageSize": 1}'.ljust(size), headers=headers).status_code

    with ExitStack() as stack:
        stalled = [stack.enter_context(upload(small, 3 * MIB, greedy)) for _ in range(2)]
        [refused, *_] = select(stalled, [], [], PATIENCE_SECONDS)[0]
        assert refused.recv(12) == b"HTTP/1.1 429"
        assert post(MIB, token_of["select"]) == post(100, greedy) == 200
    eventually(lambda: [post(MIB, greedy) for _ in range(5)] == [200] * 5)


def test_a_body_that_trickles_is_given_up(impatient, monkeypatch):
    monkeypatch.setattr(limits, "MAX_SILENCE_SECONDS", 0.5)
    with upload(impatient, 1) as connection:
        eventually(lambda: select([connection], [], [], 0)[0] or not connection.send(b" "))
        assert connection.recv(12) == b"HTTP/1.1 400"
