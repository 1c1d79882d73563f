import json
import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from functools import partial
from queue import SimpleQueue

import grpc
import pytest
from grpc_reflection.v1alpha.reflection_pb2 import ServerReflectionRequest
from starlette.responses import PlainTextResponse
from starlette.routing import Route

from cardan.server import limits
from cardan.server.settings import Limits
from cardan.wire.loading import load_release
from cardan_client import Client
from cardan_client.v1.audit_pb2 import ExportLogRequest, ListDecisionsRequest
from cardan_client.v1.catalog_pb2 import GetPartRequest, ListPartsRequest, ListRulesRequest
from cardan_client.v1.release_pb2 import (
    GetReleaseRequest,
    PublishReleaseRequest,
    ReleaseFile,
    ValidateReleaseRequest,
)
from cardan_client.v1.selection_pb2 import BatchSelectRequest, SelectRequest
from tests.benchmarks.catalogues import generated
from tests.server.asking import (
    SELECT,
    TRANSPORTS,
    ask,
    channel_to,
    http,
    metric,
    over_grpc,
    path_of,
    selection,
    service_in,
)
from tests.serving import PATIENCE_SECONDS, eventually, serving

MIB = 2**20


@pytest.fixture(scope="module")
def narrow(tmp_path_factory):
    """A service that works on one call, and lets two wait."""
    with service_in(tmp_path_factory.mktemp("narrow"), limits=Limits(calls=1, queue=2)) as service:
        yield service


def of_size(request, holder, field, size):
    """The request, padded in one field to exactly this many bytes."""
    setattr(holder, field, "x" * (size - 20))
    setattr(holder, field, "x" * (size - 20 + size - request.ByteSize()))
    assert request.ByteSize() == size
    return request


def recorded(service, reference):
    return ask(service, "grpc", ListDecisionsRequest(reference=reference)).response.decisions


def posted(service, body, length=None):
    """A connection on which a Select has been sent, and which the test may close."""
    connection = socket.create_connection((service.http.host, service.http.port), PATIENCE_SECONDS)
    head = f"POST {SELECT} HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n"
    connection.sendall(f"{head}Content-Length: {length or len(body)}\r\n\r\n{body}".encode())
    return connection


@pytest.mark.parametrize(
    ("kind", "field", "limit"),
    [(GetPartRequest, "part_number", MIB), (PublishReleaseRequest, "reason", 64 * MIB)],
)
@pytest.mark.slow
def test_the_size_of_a_grpc_request(open_service, kind, field, limit):
    request = kind()
    read = ask(open_service, "grpc", of_size(request, request, field, limit))
    assert read.code in ("INVALID_ARGUMENT", "NOT_FOUND")
    refused = ask(open_service, "grpc", of_size(request, request, field, limit + 1))
    assert refused.code == "RESOURCE_EXHAUSTED"


def test_the_size_of_a_line_of_a_stream(open_service):
    line = BatchSelectRequest()
    for size, code in ((MIB, "OK"), (MIB + 1, "RESOURCE_EXHAUSTED")):
        assert (
            ask(open_service, "grpc", of_size(line, line.request, "reference", size)).code == code
        )


@pytest.mark.parametrize("is_chunked", [False, True])
@pytest.mark.parametrize(
    ("path", "limit", "status"),
    [(SELECT, MIB, 200), (path_of(PublishReleaseRequest()), 64 * MIB, 400)],
)
def test_the_size_of_an_http_body(open_service, path, limit, status, is_chunked):
    def post(size):
        body = b"{}".ljust(size)
        content = (body[at : at + MIB] for at in range(0, size, MIB)) if is_chunked else body
        headers = {"content-type": "application/json"}
        return http.post(f"http://{open_service.http}{path}", content=content, headers=headers)

    assert post(limit).status_code == status
    refusal = post(limit + 1)
    assert (refusal.status_code, refusal.json()["status"]) == (413, "RESOURCE_EXHAUSTED")


@pytest.mark.parametrize("is_chunked", [False, True])
def test_the_size_of_what_a_page_is_sent(tmp_path, is_chunked):
    async def upload(request):
        return PlainTextResponse(str(len(await request.body())))

    with service_in(tmp_path, lambda _: [Route("/", upload, methods=["POST"])]) as service:
        for size, status in ((MIB, 200), (MIB + 1, 413)):
            content = iter([bytes(1000), bytes(size - 1000)]) if is_chunked else bytes(size)
            assert http.post(f"http://{service.http}/", content=content).status_code == status


def test_a_page_holds_at_most_1000():
    with serving(load_release(generated(2000))) as address, channel_to(address) as channel:
        for asked, given in ((999, 999), (1000, 1000), (1001, 1000)):
            parts = over_grpc(channel, ListPartsRequest(page_size=asked)).response.parts
            request = SelectRequest(page_size=asked)
            unsure = over_grpc(channel, request).response.needs_review
            assert len(parts) == len(unsure) == given


@pytest.mark.slow
def test_a_catalogue_of_100000_parts_can_be_sent_over_http(tmp_path):
    files = generated(100_000, every_figure_differs=True)
    request = ValidateReleaseRequest(
        files=[ReleaseFile(name=name, content=content) for name, content in files.contents.items()]
    )
    assert request.ByteSize() > 10 * MIB
    with service_in(tmp_path) as service:
        assert ask(service, "http", request).response.release_id == files.digest


@pytest.mark.slow
def test_a_large_release_passes_the_default_of_stubs_but_not_the_clients(tmp_path):
    files = generated(40_000, every_figure_differs=True)
    with service_in(tmp_path) as service, Client(str(service.address)) as client:
        client.publish(files.contents, reason="a test", activate=True, timeout=PATIENCE_SECONDS)
        for request in (GetReleaseRequest(include_files=True), ExportLogRequest()):
            assert ask(service, "grpc", request).code == "RESOURCE_EXHAUSTED"
        assert client.release(include_files=True, timeout=PATIENCE_SECONDS).ByteSize() > 4 * MIB


def test_a_body_that_says_it_is_too_large_is_refused_unread(open_service):
    with posted(open_service, "", MIB + 1) as connection:
        assert connection.recv(12) == b"HTTP/1.1 413"


def test_a_body_that_stops_short_is_given_up(open_service, monkeypatch):
    monkeypatch.setattr(limits, "MAX_SILENCE_SECONDS", 0.05)
    with posted(open_service, "{", 100) as connection:
        assert connection.recv(12) == b"HTTP/1.1 400"


@pytest.mark.parametrize("transport", TRANSPORTS)
def test_16_calls_work_and_64_wait_and_the_next_is_refused(open_service, gate, transport):
    with ThreadPoolExecutor(80) as threads:
        held = selection(reference="held")
        calls = [threads.submit(ask, open_service, transport, held) for _ in range(80)]
        try:
            eventually(lambda: metric(open_service.http, "cardan_calls_waiting") == 64)
            assert len(gate.entered) == metric(open_service.http, "cardan_calls_working") == 16
            assert ask(open_service, "grpc", selection()).code == "RESOURCE_EXHAUSTED"
            refusal = http.post(f"http://{open_service.http}{SELECT}", json={})
            assert (refusal.status_code, refusal.headers["retry-after"]) == (429, "1")
            assert http.get(f"http://{open_service.http}/readyz").status_code == 200
        finally:
            gate.opened.set()
        assert {call.result().code for call in calls} == {"OK"}
    assert metric(open_service.http, "cardan_calls_working") == 0


def test_calls_leave_the_queue_in_the_order_they_came(narrow, gate):
    with ThreadPoolExecutor(3) as threads:
        for number, name in enumerate(["working", "waiting", "waiting"]):
            threads.submit(ask, narrow, "grpc", selection(reference=f"held {number}"))
            wanted = max(number, 1)
            eventually(lambda: metric(narrow.http, f"cardan_calls_{name}") == wanted)  # noqa: B023
        gate.opened.set()
    assert gate.entered == ["held 0", "held 1", "held 2"]


@pytest.mark.parametrize(
    ("path", "line", "limit"),
    [
        (path_of(BatchSelectRequest()), BatchSelectRequest(request=selection()), 8),
        (
            "/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo",
            ServerReflectionRequest(list_services=""),
            16,
        ),
    ],
    ids=["batch", "reflection"],
)
def test_streams_are_limited_and_a_cancelled_one_no_longer_counts(narrow, path, line, limit):
    def opened():
        lines = SimpleQueue()
        lines.put(line.SerializeToString())
        stack.callback(lines.put, None)
        stream = channel.stream_stream(path)(iter(lines.get, None), timeout=PATIENCE_SECONDS)
        try:
            return next(stream) and stream
        except grpc.RpcError as error:
            refusals.append(error.code().name)

    refusals = []
    with channel_to(narrow.address) as channel, ExitStack() as stack:
        streams = [opened() for _ in range(limit)]
        assert not refusals
        opened()
        assert refusals == ["RESOURCE_EXHAUSTED"]
        assert over_grpc(channel, selection()).code == "OK"
        streams[0].cancel()
        eventually(opened)
    eventually(lambda: metric(narrow.http, "cardan_streams_open") == 0)


def test_a_cancelled_grpc_call_stops_its_work(narrow, gate):
    with channel_to(narrow.address) as channel:
        call = channel.unary_unary(SELECT).future(selection(reference="held a").SerializeToString())
        eventually(lambda: gate.entered)
        call.cancel()
        eventually(lambda: gate.cancelled)
    assert not recorded(narrow, "held a")


def test_an_http_caller_who_hangs_up_stops_the_work(narrow, gate):
    with posted(narrow, json.dumps({"reference": "held b"})):
        eventually(lambda: gate.entered)
    eventually(lambda: gate.cancelled)
    assert not recorded(narrow, "held b")


def test_a_call_that_expires_in_the_queue_leaves_it_and_is_never_decided(narrow, gate):
    with posted(narrow, json.dumps({"reference": "held"})), channel_to(narrow.address) as channel:
        eventually(lambda: gate.entered)
        cancelled = partial(metric, narrow.http, "cardan_calls_total", code="CANCELLED")
        before = cancelled()

        def has_expired():
            assert over_grpc(channel, selection(reference="late"), timeout=0.3).code != "OK"
            return cancelled() > before

        eventually(has_expired)
        eventually(lambda: metric(narrow.http, "cardan_calls_waiting") == 0)
        gate.opened.set()
        assert over_grpc(channel, ListRulesRequest()).code == "OK"
    assert not recorded(narrow, "late")
