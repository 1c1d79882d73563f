"""Silent servers, poolers and encodings, with the real programs."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from cardan.audit.verification import verify
from cardan.errors import BadValueError, UnavailableError
from cardan.store.copies import copy_database
from cardan.store.database import Database, open_database, open_empty
from tests.audit.recording import check, recording_on, stored, verified
from tests.postgres import cluster, new_database, pgbouncer, suspended

SESSION_STATE = """SELECT current_setting('lock_timeout'),
    current_setting('idle_in_transaction_session_timeout'),
    (SELECT count(*) FROM pg_locks WHERE locktype = 'advisory' AND pid = pg_backend_pid()),
    (SELECT count(*) FROM pg_prepared_statements)"""


@pytest.fixture
def url(postgres):
    with new_database(postgres) as url:
        yield url


def encoded(encoding):
    return f"ENCODING '{encoding}' LOCALE 'C' TEMPLATE template0"


@pytest.mark.slow
def test_a_slow_statement_is_waited_for(url):
    with pgbouncer(url, 2) as pooled:
        for each in (url, pooled):
            with open_database(each) as database, database.reading() as connection:
                assert connection.exec_driver_sql("SELECT 7, pg_sleep(5)").scalar() == 7


@pytest.mark.slow
def test_one_frozen_session_is_given_up_and_replaced():
    with cluster() as postgres, open_database(postgres.url) as database:
        with database.reading() as connection:
            session = connection.exec_driver_sql("SELECT pg_backend_pid()").scalar()
        with suspended([session]):
            with pytest.raises(UnavailableError, match="it does not answer"):
                stored(database)
            assert stored(database) == []


def test_replicas_behind_pgbouncer_record_every_decision_in_one_chain(url, release, part):
    with (
        pgbouncer(url, 3) as pooled,
        open_database(pooled) as first,
        open_database(pooled) as second,
        recording_on(first, release) as one,
        recording_on(second, release) as other,
        ThreadPoolExecutor(4) as threads,
    ):
        requests = [check(part, request_id=str(number)) for number in range(60)]
        answers = list(threads.map(lambda own, r: own.ask(r), [one, other] * 30, requests))
        assert verified(one).intact
        recorded = [record.decision_id for record in stored(first) if record.decision_id]
        assert sorted(recorded) == sorted(answer.decision_id for answer in answers)


def test_no_setting_lock_or_statement_is_left_in_a_session_that_pgbouncer_hands_on(url):
    with pgbouncer(url, 1) as pooled, open_empty(pooled) as next_client:
        with next_client.reading() as connection:
            before = connection.exec_driver_sql(SESSION_STATE).one()
        with open_database(pooled) as database:
            for _ in range(10):
                with database.writing() as connection:
                    assert connection.exec_driver_sql(SESSION_STATE).one()[:3] == ("3s", "20s", 1)
            with next_client.reading() as connection:
                assert connection.exec_driver_sql(SESSION_STATE).one() == before


@pytest.mark.parametrize("encoding", ["LATIN1", "SQL_ASCII"])
def test_a_database_that_is_not_utf8_is_refused_and_untouched(postgres, on_sqlite, encoding):
    says = f"has the encoding {encoding}, and Cardan needs UTF8"
    with new_database(postgres, encoded(encoding)) as url, open_empty(url) as target:
        with pytest.raises(BadValueError, match=says):
            open_database(url)
        with pytest.raises(BadValueError, match=says):
            copy_database(on_sqlite.database, target, lambda _: None)
        with pytest.raises(BadValueError, match="is empty"):
            open_database(url, create=False)


def test_a_log_in_another_encoding_can_still_be_moved(postgres, url, release, part, monkeypatch):
    with new_database(postgres, encoded("LATIN1")) as old_url:
        with monkeypatch.context() as as_first_released:
            as_first_released.setattr(Database, "check_encoding", lambda _: None)
            with open_database(old_url) as old, recording_on(old, release) as recording:
                recording.ask(check(part, reference="Müller"))
        with open_database(old_url, create=False) as old, open_empty(url) as new:
            copy_database(old, new, lambda _: None)
            assert verify(new)[0].intact
            assert stored(new)[-1].reference == "Müller"


def test_any_text_is_stored_whatever_client_encoding_the_url_names(url, release, part):
    latin = f"{url}{'&' if '?' in url else '?'}client_encoding=latin1"
    with open_database(latin) as database, recording_on(database, release) as recording:
        recording.ask(check(part, reference="注文 17"))
        assert stored(database)[-1].reference == "注文 17"
