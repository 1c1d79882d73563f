"""Workers on one machine, and replicas on one PostgreSQL."""

import os
import shutil
import signal
import socket
import subprocess
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import count, cycle, islice
from pathlib import Path

import httpx
import pytest

from cardan.datafiles.folders import bundled_folder
from cardan.server.addresses import Address
from cardan_client.v1.audit_pb2 import ExportLogRequest, VerifyLogRequest
from cardan_client.v1.release_pb2 import (
    ActivateReleaseRequest,
    ListReleasesRequest,
    PublishReleaseRequest,
    ReleaseFile,
)
from tests.postgres import new_database
from tests.server.asking import TRANSPORTS, ask, metric, selection
from tests.serving import CARDAN, PATIENCE_SECONDS, eventually, served

pytestmark = pytest.mark.slow


def workers_of(service, number):
    """Process ids, in the order in which they first had a live release."""

    def started():
        entries = service.entries()
        pids = list(dict.fromkeys(e["pid"] for e in entries if " is live" in e["message"]))
        return len(pids) >= number and pids

    return eventually(started)


def is_free(address):
    try:
        socket.create_server(("127.0.0.1", Address.parse(address).port)).close()
    except OSError:
        return False
    return True


def test_workers_share_the_calls_and_their_metrics_and_a_dead_one_is_replaced():
    with served("--workers", 2) as service:
        first, second = workers_of(service, 2)
        for transport in TRANSPORTS * 30:
            assert ask(service, transport, selection()).code == "OK"

        def answering():
            return [e["pid"] for e in service.entries() if e["message"] == "call"]

        eventually(lambda: len(answering()) == 60)
        assert set(answering()) == {first, second}
        assert {metric(service.http, "cardan_calls_total") for _ in range(10)} == {60}
        os.kill(first, signal.SIGKILL)
        third = workers_of(service, 3)[2]
        eventually(lambda: ask(service, "grpc", selection()) and third in answering())
        assert metric(service.http, "cardan_workers") == 2
        assert metric(service.http, "cardan_calls_total") > 60
        assert f"worker {first} ended with status -9" in service.log


def test_workers_die_with_their_parent_and_leave_nothing_behind(tmp_path):
    with served("--workers", 2, env={"TMPDIR": tmp_path}) as service:
        assert list(tmp_path.iterdir())
        assert not is_free(service.grpc)
        service.process.kill()
        eventually(lambda: is_free(service.grpc) and is_free(service.http))
        eventually(lambda: not list(tmp_path.iterdir()))


def test_a_worker_that_cannot_start_says_why_once(tmp_path):
    flags = ["--listen", "127.0.0.1:0", "--http", "off", "--tokens", tmp_path / "absent"]
    done = subprocess.run(
        [*CARDAN, "serve", "--workers", "2", *flags],
        capture_output=True,
        text=True,
        timeout=PATIENCE_SECONDS,
    )
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.count("there is no token file") == len(done.stderr.splitlines()) == 1


def test_one_worker_watches_the_folders_and_all_follow(tmp_path):
    rules = Path(shutil.copytree(bundled_folder("rules"), tmp_path / "rules"))
    with served("--workers", 2, "--rules", rules) as service:
        with (rules / "formulas.yaml").open("a") as file:
            file.write("# edited\n")
        eventually(lambda: service.log.count("is live (folder watcher: changed") == 2)
        (rules / "broken.yaml").write_text("id: [")
        eventually(lambda: "NOT LIVE" in service.log)
        listings = [ask(service, "grpc", ListReleasesRequest()).response for _ in range(20)]
        assert all("NOT LIVE" in "".join(listing.notices) for listing in listings)
        assert service.log.count("NOT LIVE") == 1


def test_two_replicas_lose_and_double_nothing_through_an_activation_and_a_kill(
    postgres, bundled_files
):
    answers, is_done = [], threading.Event()

    def keep_asking(name, transport, replicas):
        """As a client does: it sends the same request id again, elsewhere, until it is answered."""
        turns = cycle(replicas)
        for number in count():
            if is_done.is_set():
                return
            request = selection(request_id=f"{name}-{number}")
            for replica in islice(turns, 10):
                with suppress(httpx.TransportError):
                    outcome = ask(replica, transport, request)
                    if outcome.code != "UNAVAILABLE":
                        break
            assert outcome.code == "OK", outcome
            answers.append((request.request_id, replica, outcome.response))

    def has_answered(replica, release_id, times=1):
        return sum(r is replica and a.release_id == release_id for _, r, a in answers) >= times

    contents = {**bundled_files.contents}
    contents["rules/formulas.yaml"] += b"# edited\n"
    files = [ReleaseFile(name=name, content=content) for name, content in contents.items()]
    with (
        new_database(postgres) as url,
        served("--db", url) as doomed,
        served("--db", url) as survivor,
        ThreadPoolExecutor(6) as threads,
    ):
        callers = [
            threads.submit(keep_asking, number, transport, [doomed, survivor])
            for number, transport in enumerate(TRANSPORTS * 3)
        ]
        try:
            old = bundled_files.digest
            eventually(lambda: has_answered(doomed, old, 20) and has_answered(survivor, old, 20))
            new = ask(
                doomed, "grpc", PublishReleaseRequest(files=files, reason="a test")
            ).response.release.release_id
            assert (
                ask(doomed, "http", ActivateReleaseRequest(release_id=new, reason="a test")).code
                == "OK"
            )
            eventually(lambda: has_answered(doomed, new, 20) and has_answered(survivor, new, 20))
            doomed.process.kill()
            wanted = len(answers) + 100
            eventually(lambda: len(answers) >= wanted)
        finally:
            is_done.set()
        for caller in callers:
            caller.result()
        assert ask(survivor, "grpc", VerifyLogRequest()).response.intact
        records = []
        while True:
            request = ExportLogRequest(after_sequence=len(records))
            page = ask(survivor, "grpc", request).response.records
            if not page:
                break
            records += page
    recorded = Counter((r.request_id, r.decision_id) for r in records if r.request_id)
    assert recorded == Counter((asked, answer.decision_id) for asked, _, answer in answers)
