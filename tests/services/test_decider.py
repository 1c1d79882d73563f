from concurrent.futures import ThreadPoolExecutor
from uuid import UUID

import pytest
from sqlalchemy import event

from cardan import __version__
from cardan.audit.queries import Query, count
from cardan.errors import BadRequestError, NotFoundError, UnavailableError
from cardan.services.decider import Decider
from cardan.store import times
from cardan.store.database import open_database
from cardan.wire.loading import load_release
from cardan.wire.pages import Page, write_token
from cardan_client.v1 import audit_pb2 as pb
from tests.audit.recording import check, recording_on, select, tamper
from tests.benchmarks.logs import bytes_a_selection
from tests.serving import edited, eventually


def test_a_decision_is_kept_as_it_was_asked_and_answered(recording, release, part):
    before = times.now()
    asked = select(reference="PO 17 'Müller' 100%")
    answer = recording.ask(asked, "erp")
    chosen = check(part, selection_id=answer.decision_id)
    checked = recording.ask(chosen)

    kept = recording.ask(pb.GetDecisionRequest(decision_id=answer.decision_id)).decision
    assert (kept.select_request, kept.select_response) == (asked, answer)
    assert (kept.caller, kept.reference, kept.release_id) == ("erp", asked.reference, release.id)
    assert (kept.cardan_version, kept.intact) == (__version__, True)
    assert before <= kept.time.ToMicroseconds() <= times.now()
    assert UUID(kept.decision_id).version == 7
    kept = recording.ask(pb.GetDecisionRequest(decision_id=checked.decision_id)).decision
    assert (kept.check_request, kept.check_response) == (chosen, checked)


def test_unknown_decisions_and_selections_are_refused_and_not_recorded(recording, part):
    checked = recording.ask(check(part))
    for name in ("nothing", "a\0b", "x" * 5000):
        with pytest.raises(NotFoundError):
            recording.ask(pb.GetDecisionRequest(decision_id=name))
        with pytest.raises(BadRequestError, match="selection_id"):
            recording.ask(check(part, selection_id=name))
    with pytest.raises(BadRequestError, match="not the decision_id of a recorded Select"):
        recording.ask(check(part, selection_id=checked.decision_id))
    with pytest.raises(BadRequestError, match="request_id"):
        recording.ask(check(part, request_id="a\0b"))
    assert count(recording.database, Query()) == 1


def test_a_request_id_belongs_to_one_request_of_one_caller(recording, part):
    first = recording.ask(select(request_id="a"))
    assert recording.ask(select(request_id="a")) == first
    assert recording.ask(select(request_id="a"), "another").decision_id != first.decision_id
    for different in (select(11, request_id="a"), check(part, request_id="a")):
        with pytest.raises(BadRequestError, match=f"different request.*{first.decision_id}"):
            recording.ask(different)
    assert count(recording.database, Query()) == 2


def test_a_repeat_gets_the_first_decision_even_when_its_part_has_left_the_catalogue(
    on_sqlite, release, part
):
    requests = [check(part, request_id="a"), select(request_id="b")]
    first = list(map(on_sqlite.ask, requests))
    folder = f"catalog/{first[0].candidate.family}"
    table = release.files.contents[f"{folder}/parts.csv"].replace(part.encode(), b"RENAMED", 1)
    on_sqlite.activate(load_release(edited(release.files, {f"{folder}/parts.csv": table})))
    with pytest.raises(NotFoundError):
        on_sqlite.ask(check(part))
    assert list(map(on_sqlite.ask, requests)) == first


def test_repeats_that_race_on_two_replicas_make_one_decision(
    recording, database_url, release, part
):
    with open_database(database_url) as again, recording_on(again, release) as replica:

        def ask(number):
            request = check(part, request_id=f"r{number // 8}")
            return (recording, replica)[number % 2].ask(request).decision_id

        with ThreadPoolExecutor(8) as threads:
            ids = list(threads.map(ask, range(80)))
    assert [len(set(ids[n : n + 8])) for n in range(0, 80, 8)] == [1] * 10
    assert count(recording.database, Query()) == 10
    assert recording.ask(pb.VerifyLogRequest()).intact


def test_later_pages_are_recorded_under_the_first_pages_decision(recording):
    first = recording.ask(select(page_size=3, request_id="a"))
    asked = select(page_size=3, request_id="a", page_token=first.next_page_token)
    second = recording.ask(asked)
    assert second.decision_id == first.decision_id
    assert second.rejected != first.rejected
    kept = recording.ask(pb.GetDecisionRequest(decision_id=first.decision_id, page=1))
    assert (kept.page_count, kept.decision.select_response) == (2, second)
    assert len(recording.ask(pb.ListDecisionsRequest()).decisions) == 1
    with pytest.raises(BadRequestError, match="pages fetched: 2"):
        recording.ask(pb.GetDecisionRequest(decision_id=first.decision_id, page=2))


def test_a_made_up_token_cannot_add_a_page_to_a_decision(on_sqlite, release):
    first = on_sqlite.ask(select(page_size=3))
    other = select(99)
    other.page_token = write_token(other, Page(release.id, first.decision_id, 3))
    with pytest.raises(BadRequestError, match="page_token"):
        on_sqlite.ask(other)
    other.page_token = write_token(other, Page(release.id, "unknown", 3))
    with pytest.raises(NotFoundError):
        on_sqlite.ask(other)


def commits_of(database):
    commits = []
    event.listen(database._engine, "commit", commits.append)
    return commits


def test_a_list_of_requests_shares_one_commit_and_a_bad_one_stops_nothing(recording, part):
    commits = commits_of(recording.database)
    repeated = check(part, request_id="a")
    requests = [repeated, check("no such part"), select(), repeated, check(part, 9, request_id="a")]
    answers = Decider(recording.find, recording.log).decide_all(requests, "tester")
    assert isinstance(answers[1], NotFoundError)
    assert answers[3] == answers[0]
    assert isinstance(answers[4], BadRequestError)
    assert (len(commits), count(recording.database, Query())) == (1, 2)


def test_calls_that_arrive_during_a_commit_share_the_next(recording, part):
    commits = commits_of(recording.database)
    with ThreadPoolExecutor(8) as threads:

        def seven_more_arrive(_):
            if len(commits) == 1:
                later.extend(threads.submit(recording.ask, check(part)) for _ in range(7))
                eventually(lambda: len(recording.log._waiting) == 7)

        later = []
        event.listen(recording.database._engine, "commit", seven_more_arrive)
        answers = [recording.ask(check(part)), *(call.result() for call in later)]
    assert (len({answer.decision_id for answer in answers}), len(commits)) == (8, 2)


def test_an_activation_that_expects_an_older_one_does_nothing(recording, release):
    log = recording.log
    seen = log.active().sequence
    assert log.activate(release.id, "anna", "again", expected=seen).sequence == seen + 1
    assert log.activate(release.id, "ben", "too late", expected=seen) is None
    assert [(a.caller, a.note) for a in log.activations()] == [
        ("anna", "again"),
        ("tester", "for a test"),
    ]


@pytest.mark.slow
@pytest.mark.parametrize("view", ["VIEW_FULL", "VIEW_BRIEF"])
def test_a_selection_takes_at_most_10_kb_on_disk_for_every_147_candidates(database, release, view):
    """The first release stayed within 10 kB with 147 candidates. A brief one needs under half."""
    limit = 10_000 * release.candidates.count / 147 / (2 if view == "VIEW_BRIEF" else 1)
    assert bytes_a_selection(database, release, view) <= limit


def test_no_answer_leaves_while_it_cannot_be_stored(recording, part):
    tamper(recording.database, "ALTER TABLE records RENAME TO elsewhere")
    with pytest.raises(UnavailableError, match="cannot be recorded"):
        recording.ask(check(part))
    assert "records" in recording.log.health.problem
    tamper(recording.database, "ALTER TABLE elsewhere RENAME TO records")
    recording.ask(check(part))
    assert (recording.log.health.problem, count(recording.database, Query())) == ("", 1)
