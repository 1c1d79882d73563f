"""Replicas that start together, and a primary that loses its standby."""

import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest

from cardan.server.addresses import Address
from cardan.server.running import Settings, running
from cardan.store.database import WAIT_SECONDS, open_database, open_empty
from cardan_client import UnavailableError
from cardan_client.v1.selection_pb2 import CheckResponse
from tests.audit.recording import check, stored
from tests.audit.test_outages import connect, ride_out
from tests.postgres import cluster, new_database
from tests.serving import PATIENCE_SECONDS, eventually, served

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("opened", [open_empty, open_database])
def test_a_replica_that_starts_waits_while_another_makes_tables_or_a_release(postgres, opened):
    def start(url):
        with running(Settings(Address("127.0.0.1", 0), url)) as service:
            return service.library.find().id

    def longest_wait_is_over():
        """Whether a session has waited for the lock, and has begun to wait a second time."""
        assert not started.done(), started.exception()
        with other.reading() as connection:
            waiting = "SELECT xact_start FROM pg_stat_activity WHERE wait_event = 'advisory'"
            waits.update(connection.exec_driver_sql(waiting).scalars())
        return waits and (max(waits) - min(waits)).total_seconds() > 2 * WAIT_SECONDS

    waits = set()
    with new_database(postgres) as url, opened(url) as other, ThreadPoolExecutor() as threads:
        with other.writing():
            started = threads.submit(start, url)
            eventually(longest_wait_is_over)
        assert started.result()


@pytest.fixture
def replicated():
    """A primary, and the standby that must confirm each of its commits."""
    psycopg = pytest.importorskip("psycopg")
    with cluster() as primary, cluster(primary) as standby:
        with psycopg.connect(primary.url, autocommit=True) as connection:
            connection.execute("ALTER SYSTEM SET synchronous_standby_names = '*'")
            connection.execute("SELECT pg_reload_conf()")
            states = "SELECT sync_state FROM pg_stat_replication"
            eventually(lambda: connection.execute(states).fetchone() == ("sync",))
        yield primary, standby


@contextmanager
def lost(standby):
    standby.crash()
    try:
        yield
    finally:
        standby.start()


def test_a_lost_standby_refuses_calls_until_it_is_back_and_holds_up_no_stop(replicated):
    primary, standby = replicated
    with served("--db", primary.url) as service:
        ride_out(service, lost(standby), "no synchronous standby")
        with open_database(primary.url) as own, open_database(standby.url, create=False) as copy:
            eventually(lambda: stored(copy) == stored(own))
        with lost(standby), connect(service) as client, ThreadPoolExecutor() as threads:
            calls = [threads.submit(client.call, check("101.13"), CheckResponse) for _ in range(3)]
            time.sleep(0.5)  # A commit is by then waiting for the standby.
            service.process.terminate()
            assert service.process.wait(PATIENCE_SECONDS) == 0
            assert all(isinstance(call.exception(), UnavailableError) for call in calls)
