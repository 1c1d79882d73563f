"""A real service, while its database fails or it is killed."""

import random
import resource
import sqlite3
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager, nullcontext
from itertools import count

import grpc
import httpx
import pytest
from grpc_health.v1.health_pb2 import HealthCheckRequest, HealthCheckResponse
from grpc_health.v1.health_pb2_grpc import HealthStub
from sqlalchemy import event

from cardan.audit.verification import verify
from cardan.errors import CardanError
from cardan.store.database import open_database
from cardan_client import Client, UnavailableError
from cardan_client.v1 import audit_pb2 as pb
from cardan_client.v1.selection_pb2 import CheckResponse, SelectResponse
from tests.audit.recording import check, select, stored
from tests.postgres import cluster, new_database, pgbouncer
from tests.programs import attempt
from tests.serving import CARDAN, PATIENCE_SECONDS, eventually, served

pytestmark = pytest.mark.slow

CALLERS = 4


def connect(service):
    return Client(service.grpc, timeout=PATIENCE_SECONDS, retries=0)


def health(service):
    """What gRPC's health and /readyz say."""
    with grpc.insecure_channel(service.grpc) as channel:
        status = HealthStub(channel).Check(HealthCheckRequest(), timeout=PATIENCE_SECONDS).status
    ready = httpx.get(f"{service.url}/readyz", trust_env=False, timeout=PATIENCE_SECONDS)
    return HealthCheckResponse.ServingStatus.Name(status), ready.status_code


def ride_out(service, outage, says):
    """Calls are refused during the outage, and health says so. Then all is well, unaided."""
    with connect(service) as client:
        before = client.call(check("101.13"), CheckResponse)
        with outage:
            with pytest.raises(UnavailableError, match=f"cannot be recorded.*({says})") as refusal:
                client.call(check("101.13", request_id="refused"), CheckResponse)
            assert refusal.value.code == "UNAVAILABLE"
            assert health(service) == ("NOT_SERVING", 503)
        eventually(lambda: health(service) == ("SERVING", 200))
        after = client.call(check("101.13", request_id="refused"), CheckResponse)
        listed = client.call(pb.ListDecisionsRequest(), pb.ListDecisionsResponse).decisions
        assert [d.decision_id for d in listed] == [after.decision_id, before.decision_id]
        assert client.call(pb.VerifyLogRequest(), pb.VerifyLogResponse).intact
    eventually(lambda: "decisions can be stored again" in service.log)
    assert "decisions are refused" in service.log
    assert "Traceback" not in service.log


@pytest.mark.skipif(not hasattr(resource, "prlimit"), reason="it needs Linux")
def test_a_full_disk_is_refused_and_recovered_from(tmp_path):
    @contextmanager
    def no_room(process):
        """No file of the process may grow past the present end of SQLite's journal."""
        size = (tmp_path / "cardan.db-wal").stat().st_size
        usual = resource.prlimit(process.pid, resource.RLIMIT_FSIZE)
        resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (size, usual[1]))
        yield
        resource.prlimit(process.pid, resource.RLIMIT_FSIZE, usual)

    with served("--db", tmp_path / "cardan.db") as service:
        ride_out(service, no_room(service.process), "disk .*full")


def test_a_locked_sqlite_file_is_refused_and_recovered_from(tmp_path):
    @contextmanager
    def locked():
        with closing(sqlite3.connect(tmp_path / "cardan.db", timeout=PATIENCE_SECONDS)) as other:
            other.execute("BEGIN EXCLUSIVE")
            yield

    with served("--db", tmp_path / "cardan.db") as service:
        ride_out(service, locked(), "locked by another program")


def test_many_callers_are_refused_together_and_not_one_after_another(on_sqlite):
    attempts = []
    event.listen(on_sqlite.database._engine, "handle_error", attempts.append)
    with (
        closing(sqlite3.connect(on_sqlite.database.file)) as other,
        ThreadPoolExecutor(12) as threads,
    ):
        other.execute("BEGIN EXCLUSIVE")
        calls = [threads.submit(on_sqlite.ask, check("101.13")) for _ in range(12)]
        assert all("locked" in str(call.exception()) for call in calls)
    assert len(attempts) <= 2


def test_a_postgresql_that_crashes_and_restarts_is_refused_and_recovered_from():
    @contextmanager
    def down(postgres):
        postgres.crash()
        try:
            yield
        finally:
            postgres.start()

    with cluster() as postgres, served("--db", postgres.url.replace("@", ":hunter2@")) as service:
        ride_out(service, down(postgres), "cannot use the database postgresql://cardan@")
        assert "hunter2" not in service.log


@pytest.mark.parametrize("is_pooled", [False, True], ids=["direct", "behind PgBouncer"])
def test_a_frozen_postgresql_is_refused_and_recovered_from(is_pooled):
    with (
        cluster() as postgres,
        pgbouncer(postgres.url, 4) if is_pooled else nullcontext(postgres.url) as url,
        served("--db", url) as service,
    ):
        ride_out(service, postgres.frozen(), "it does not answer")
        assert "locked" not in service.log


def test_a_frozen_postgresql_is_noticed_without_calls_and_holds_up_no_reader_command_or_stop():
    with cluster() as postgres, served("--db", postgres.url) as service, postgres.frozen():
        eventually(lambda: health(service) == ("NOT_SERVING", 503))
        with connect(service) as client, pytest.raises(UnavailableError, match="does not answer"):
            client.call(pb.ListDecisionsRequest(), pb.ListDecisionsResponse)
        for command in (["audit", "verify"], ["serve", "--listen", "127.0.0.1:0"]):
            done = attempt(
                *CARDAN, *command, "--db", postgres.url, env={"CARDAN_HTTP": "127.0.0.1:0"}
            )
            assert (done.returncode, "it does not answer" in done.stderr) == (3, True), done.stderr
        service.process.terminate()
        assert service.process.wait(PATIENCE_SECONDS) == 0


def test_sigterm_ends_a_service_whose_postgresql_has_just_frozen():
    with cluster() as postgres, served("--db", postgres.url) as service, postgres.frozen():
        time.sleep(1)  # The service's own threads are by then waiting for replies.
        service.process.terminate()
        assert service.process.wait(PATIENCE_SECONDS) == 0
        assert "Traceback" not in service.log


def test_a_replica_that_freezes_with_the_write_lock_loses_it(postgres):
    @contextmanager
    def frozen_replica(url):
        with open_database(url) as replica, ExitStack() as transaction:
            transaction.enter_context(replica.writing())
            yield
            eventually(lambda: health(service) == ("SERVING", 200))
            with pytest.raises(CardanError, match="cannot use the database"):
                transaction.close()

    with new_database(postgres) as url, served("--db", url) as service:
        ride_out(service, frozen_replica(url), "another program holds the lock")


def test_no_acknowledged_decision_is_lost_in_ten_kills_under_load(database_url):
    acknowledged, numbers, chance = {}, count(), random.Random(1)
    # What each caller had sent when its service died. It is sent again to the next.
    unanswered = {}

    def keep_calling(service, caller):
        with connect(service) as client:
            while True:
                name = f"request {next(numbers)}"
                new = check("101.13", request_id=name) if caller else select(request_id=name)
                request = unanswered.setdefault(caller, new)
                try:
                    answer = client.call(request, CheckResponse if caller else SelectResponse)
                except UnavailableError:
                    return
                acknowledged[unanswered.pop(caller).request_id] = answer

    for _ in range(10):
        with served("--db", database_url) as service, ThreadPoolExecutor(CALLERS) as threads:
            goal = len(acknowledged) + 20
            callers = [threads.submit(keep_calling, service, n) for n in range(CALLERS)]
            try:
                eventually(lambda goal=goal: len(acknowledged) >= goal)
                time.sleep(chance.uniform(0, 0.05))
            finally:
                service.process.kill()
            for caller in callers:
                caller.result()

    with open_database(database_url, create=False) as database:
        assert verify(database)[0].intact
        decisions = [record for record in stored(database) if record.decision_id]
    kept = {record.request_id: record.read_response() for record in decisions}
    assert len(acknowledged) <= len(kept) == len(decisions) <= len(acknowledged) + CALLERS
    assert [name for name, answer in acknowledged.items() if kept.get(name) != answer] == []
