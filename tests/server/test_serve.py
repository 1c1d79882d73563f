"""Starting, watching and stopping the service."""

import json
import logging
import signal
import socket
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from functools import partial
from queue import SimpleQueue

import httpx
import pytest

from cardan.cli.serve_options import ServeOptions
from cardan.errors import BadRequestError, BadValueError
from cardan.server import logs, tokens
from cardan.server.ports import taken
from cardan.server.settings import Settings
from cardan_client.v1.selection_pb2 import BatchSelectRequest
from tests.server.asking import (
    ANY_PORT,
    SELECT,
    TRANSPORTS,
    ask,
    bearing,
    channel_to,
    http,
    metric,
    over_grpc,
    path_of,
    selection,
    service_in,
)
from tests.serving import CARDAN, PATIENCE_SECONDS, eventually, served

LINE = BatchSelectRequest(request=selection())


def refuses_connections(address):
    try:
        http.get(f"http://{address}/readyz")
    except httpx.TransportError as error:
        return isinstance(error, httpx.ConnectError)
    return False


@pytest.mark.parametrize("flag", ["listen", "http"])
def test_an_open_address_needs_tokens_or_a_proxy(flag, tmp_path):
    # Only the settings are made, so nothing listens.
    with pytest.raises(BadRequestError, match=f"--{flag}: .*cardan token create.*--behind-proxy"):
        ServeOptions(**{flag: "0.0.0.0:0"}).settings()
    for remedy in ({"behind_proxy": True}, {"tokens": tmp_path / "tokens"}):
        assert (
            getattr(ServeOptions(**{flag: "0.0.0.0:0"}, **remedy).settings(), flag).host
            == "0.0.0.0"
        )


@pytest.mark.parametrize("typed", ["8081", ":8081"])
def test_a_port_without_its_host_is_shown_with_one(typed):
    with pytest.raises(BadRequestError, match=r"--http: .* such as 127\.0\.0\.1:8081"):
        ServeOptions(http=typed).settings()


def test_a_missing_token_file_stops_the_start(tmp_path):
    with (
        pytest.raises(BadValueError, match="no token file"),
        service_in(tmp_path, tokens=tmp_path / "t"),
    ):
        pass


def test_an_empty_token_file_opens_nothing(tmp_path):
    file = tmp_path / "tokens"
    file.touch()
    with service_in(tmp_path, tokens=file) as service:
        assert {ask(service, t, selection()).code for t in TRANSPORTS} == {"UNAUTHENTICATED"}


@pytest.mark.parametrize("workers", ["1", "2"])
@pytest.mark.parametrize("flag", ["--listen", "--http"])
def test_a_port_in_use_is_refused_even_if_its_owner_would_share(flag, workers):
    with socket.create_server(("127.0.0.1", 0), reuse_port=True) as owner:
        address = f"127.0.0.1:{owner.getsockname()[1]}"
        ports = {"--listen": "127.0.0.1:0", "--http": "127.0.0.1:0", flag: address}
        command = [*CARDAN, "serve", "--workers", workers, *map("=".join, ports.items())]
        done = subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE_SECONDS)
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith(f"cardan: {flag}: cannot listen on {address}: the port is in use")
    assert f"`{flag} 127.0.0.1:0` takes any free one" in done.stderr
    assert ("`--http off`" in done.stderr) == (flag == "--http")


def test_the_ports_of_a_service_that_is_still_starting_are_in_use():
    with taken(Settings(ANY_PORT, "", http=ANY_PORT)) as ports:
        for address in ports.addresses():
            with pytest.raises(BadRequestError, match="in use"), taken(Settings(address, "")):
                pass


def test_a_restart_may_take_the_same_ports_at_once(tmp_path):
    with ExitStack() as connections, service_in(tmp_path) as first:
        client = connections.enter_context(httpx.Client(trust_env=False))
        client.get(f"http://{first.http}/healthz")
        over_grpc(connections.enter_context(channel_to(first.address)), selection())
    with taken(Settings(first.address, "", http=first.http)) as ports:
        assert ports.addresses() == (first.address, first.http)


def test_readiness_follows_the_database_and_liveness_does_not(tmp_path):
    with service_in(tmp_path) as service:
        ready = f"http://{service.http}/readyz"
        assert (http.get(ready).status_code, metric(service.http, "cardan_ready")) == (200, 1)
        (tmp_path / "cardan.db").rename(tmp_path / "away")
        eventually(lambda: http.get(ready).status_code == 503)
        assert str(tmp_path) not in http.get(ready).text
        assert http.get(f"http://{service.http}/healthz").status_code == 200
        assert metric(service.http, "cardan_ready") == 0
        assert http.post(f"http://{service.http}{SELECT}", json={}).status_code == 503
        (tmp_path / "away").rename(tmp_path / "cardan.db")
        eventually(lambda: http.get(ready).status_code == 200)


def test_metrics_count_calls_by_method_transport_and_code(tmp_path):
    with service_in(tmp_path) as service:
        for transport in ("grpc", "http", "http"):
            ask(service, transport, selection())
        ask(service, "grpc", selection(order_by="colour"))
        ask(service, "grpc", LINE)
        calls = partial(metric, service.http, "cardan_calls_total", method="Select")
        assert calls(transport="http", code="OK") == 2
        assert calls(transport="grpc", code="OK") == calls(code="INVALID_ARGUMENT") == 1
        assert metric(service.http, "cardan_call_seconds_count", method="Select") == 4
        assert metric(service.http, "cardan_stream_lines_total") == 1
        assert metric(service.http, "cardan_release_info", id=service.library.find().id) == 1
        lines = http.get(f"http://{service.http}/metrics").text.splitlines()
    assert all(line.startswith(("cardan_", "#")) for line in lines)


@pytest.mark.parametrize(("seconds", "code"), [(PATIENCE_SECONDS, "OK"), (0, "UNAVAILABLE")])
def test_draining_lets_calls_finish_until_its_time_is_up(tmp_path, gate, seconds, code):
    with ThreadPoolExecutor(3) as threads, ExitStack() as stack:
        service = stack.enter_context(service_in(tmp_path, drain_seconds=seconds))
        calls = [threads.submit(ask, service, t, selection(reference="held")) for t in TRANSPORTS]
        eventually(lambda: len(gate.entered) == 2)
        stopped = threads.submit(stack.pop_all().close)
        try:
            eventually(lambda: refuses_connections(service.http))
            assert ask(service, "grpc", selection()).code == "UNAVAILABLE"
            assert seconds or eventually(lambda: len(gate.cancelled) == 2)
        finally:
            gate.opened.set()
        assert [call.result().code for call in calls] == [code, code]
        stopped.result()


@pytest.mark.parametrize(
    ("stop", "workers"),
    [
        (signal.SIGTERM, 1),
        pytest.param(signal.SIGINT, 1, marks=pytest.mark.slow),
        pytest.param(signal.SIGTERM, 2, marks=pytest.mark.slow),
    ],
)
@pytest.mark.slow
def test_a_signal_drains_the_service_and_its_log_is_json(tmp_path, stop, workers):
    token, lines = tokens.create(tmp_path / "tokens", "erp", ["select"]), SimpleQueue()
    flags = ("--workers", workers, "--drain-seconds", PATIENCE_SECONDS)
    with (
        served(*flags, env={"CARDAN_TOKENS": tmp_path / "tokens"}) as service,
        channel_to(service.grpc) as channel,
    ):
        decided = ask(service, "http", selection(reference='a "b"\nc'), token).response
        ask(service, "grpc", selection(), "a wrong token")
        send = channel.stream_stream(path_of(LINE))
        answers = send(iter(lines.get, None), metadata=tuple(bearing(token).items()))
        lines.put(LINE.SerializeToString())
        next(answers)
        service.process.send_signal(stop)
        eventually(lambda: refuses_connections(service.http))
        lines.put(LINE.SerializeToString())
        lines.put(None)
        assert len(list(answers)) == 1
        assert service.process.wait(PATIENCE_SECONDS) == 0
        calls = {(e["method"], e["code"]): e for e in service.entries() if e["message"] == "call"}
        assert token not in service.log
        assert "a wrong token" not in service.log
    logged = calls["Select", "OK"]
    assert (logged["decision_id"], logged["caller"]) == (decided.decision_id, "erp")
    assert logged["reference"] == 'a "b"\nc'
    assert calls["Select", "UNAUTHENTICATED"]["peer"] == "127.0.0.1"
    assert calls["BatchSelect", "OK"]["lines"] == 2


def test_a_log_that_nobody_reads_drops_lines_and_says_so(monkeypatch, caplog):
    is_read, is_stuck, written = threading.Event(), threading.Event(), []
    monkeypatch.setattr(
        logs, "_write", lambda text: (is_stuck.set(), is_read.wait(), written.append(text))
    )
    log = logging.getLogger("cardan")
    caplog.set_level("ERROR", log.name)
    with logs.logging_to_stderr("error", as_json=True):
        is_stuck.wait()
        for _ in range(logs.MAX_UNWRITTEN + 3):
            log.error("a line")
        is_read.set()
        eventually(lambda: b"".join(written).count(b"\n") == logs.MAX_UNWRITTEN)
        log.error("the last line")
        eventually(lambda: b"the last line" in b"".join(written))
    notice = json.loads(b"".join(written).splitlines()[-2])
    assert notice["message"].startswith("3 lines of this log were dropped")
