"""Reviews and withdrawals go wherever their check goes, and old logs gain their lookups."""

import json

import pytest
from alembic import command
from sqlalchemy import insert, select

from cardan.audit import archives
from cardan.audit.log_files import find_records, verify_files
from cardan.audit.messages import write_page
from cardan.errors import CardanError, NotFoundError
from cardan.services.decider import new_id, record_of
from cardan.store import lookups, schema, tables, times
from cardan.store.copies import copy_database
from cardan.store.database import open_database, open_empty
from cardan.wire.answers import work_out
from cardan_client.v1.audit_pb2 import GetDecisionRequest
from cardan_client.v1.selection_pb2 import CheckRequest, SelectRequest
from tests.audit.recording import recording_on, rehashed, stored, tamper, verified
from tests.orders.ordering import (
    ACCEPTED_RPM,
    NEEDLE,
    PLAIN,
    REFUSED,
    REJECTED_RPM,
    RELEASED,
    WAITING,
    WITHDRAWN,
    Office,
    duty,
)


def ignore(_):
    pass


def lookup_rows(database):
    with database.reading() as connection:
        return [set(connection.execute(select(table))) for table in lookups.TABLES]


def three_lines(office):
    """One approved, one withdrawn and one waiting."""
    checks = [office.check(reference=f"PO-1/{n}", request_review=True) for n in range(3)]
    office.review(checks[0], reason='=1+1 <b>"Müller"</b>')
    office.withdraw(checks[1], reason="Not needed")
    return checks


def test_a_copy_has_the_same_standings_and_makes_its_lookups_from_the_chain(
    office, empty_database_url, release
):
    checks = three_lines(office)
    sound = lookup_rows(office.database)
    tamper(office.database, *(f"DELETE FROM {table.name}" for table in lookups.TABLES))
    with open_empty(empty_database_url) as target:
        copy_database(office.database, target, ignore)
    with open_database(empty_database_url) as copy, recording_on(copy, release) as recording:
        restored = Office(recording)
        assert [line.standing for line in restored.lines("PO-1")] == [RELEASED, WITHDRAWN, WAITING]
        assert (restored.queue(), lookup_rows(copy)) == ([checks[2]], sound)
        assert verified(recording).intact


def test_an_archive_holds_a_check_with_its_review_and_withdrawal(each_office, tmp_path):
    office, path = each_office, tmp_path / "old.jsonl"
    checks = three_lines(office)
    requests = [GetDecisionRequest(decision_id=check) for check in checks]
    before = list(map(office.ask, requests))
    assert (len(before[0].reviews), before[1].withdrawal.reason) == (1, "Not needed")
    archives.archive(
        office.database, archives.extent(office.database, times.now()), path, "", ignore
    )

    assert verify_files([path], verified(office.recording).archived_head).intact
    assert [write_page(find_records([path], r.decision_id), r) for r in requests] == before
    [review] = [
        e for e in map(json.loads, path.read_text().splitlines()) if e.get("kind") == "review"
    ]
    assert review["asked"]["reason"] == '=1+1 <b>"Müller"</b>'
    with pytest.raises(NotFoundError):
        office.standing(checks[0])
    assert office.queue() == [checks[2]]
    office.withdraw(checks[2])
    office.check()
    later = archives.extent(office.database, times.now())
    archives.archive(office.database, later, tmp_path / "later.jsonl", "", ignore)
    assert not any(lookup_rows(office.database))
    assert verified(office.recording).intact

    path.write_text(path.read_text().replace("REVIEW_OUTCOME_APPROVED", "REVIEW_OUTCOME_REFUSED"))
    assert "record 5 was changed" in verify_files([path]).problem


def test_an_archive_ends_before_a_check_whose_review_is_newer(each_office):
    office = each_office
    office.check()
    first, second = office.check(), office.check()
    office.review(first)
    moment = times.now()
    office.withdraw(second)
    # Record 1 is the activation. The second check must stay, so the first one's review stays too.
    assert archives.extent(office.database, moment) == range(1, 3)
    assert archives.extent(office.database, moment, split=True) == range(1, 6)


def test_a_second_archive_leaves_a_waiting_check_that_was_approved_since(each_office, tmp_path):
    office = each_office
    check = office.check(reference="PO-1/10", request_review=True)
    office.archive(tmp_path / "first.jsonl")
    office.check()
    moment = times.now()
    office.review(check)
    numbers = archives.extent(office.database, moment)
    archives.archive(office.database, numbers, tmp_path / "second.jsonl", "", ignore)
    assert [(one.decision_id, one.standing) for one in office.lines("PO-1")] == [(check, RELEASED)]
    assert verified(office.recording).intact


def test_a_recent_choice_keeps_its_position_through_an_archive_and_a_backup(
    office, empty_database_url, release, tmp_path
):
    selection = office.select(duty(ACCEPTED_RPM), reference="PO-8/10")
    moment = times.now()
    choice = office.check(duty(ACCEPTED_RPM), selection_id=selection)
    numbers = archives.extent(office.database, moment)
    archives.archive(office.database, numbers, tmp_path / "old.jsonl", "", ignore)
    with open_empty(empty_database_url) as target:
        copy_database(office.database, target, ignore)
    with open_database(empty_database_url) as copy, recording_on(copy, release) as recording:
        restored = Office(recording)
        found = [(one.decision_id, one.standing) for one in restored.lines("PO-8")]
        assert found == [(choice, RELEASED)]
        restored.place("10")
        assert restored.standing(choice) == WITHDRAWN
        assert verified(recording).intact


def test_an_archive_gives_way_to_a_review_that_is_recorded_while_it_writes(each_office, tmp_path):
    office, path = each_office, tmp_path / "old.jsonl"
    check = office.check()
    waiting = [check]
    numbers = archives.extent(office.database, times.now())

    def review_once(_):
        if waiting:
            office.review(waiting.pop())

    with pytest.raises(CardanError, match="record 2 was reviewed or withdrawn meanwhile"):
        archives.archive(office.database, numbers, path, "", review_once)
    assert (path.exists(), office.standing(check)) == (False, RELEASED)
    archives.archive(office.database, numbers, path, "", ignore, split=True)
    assert [record.kind for record in find_records([path], check)] == ["check"]


@pytest.mark.parametrize("act", [Office.review, Office.withdraw])
def test_nothing_is_recorded_for_a_check_that_an_archive_is_about_to_remove(
    each_office, tmp_path, monkeypatch, act
):
    office = each_office
    check = office.check()
    monkeypatch.setattr(archives, "remove_archived", lambda _: ())
    numbers = archives.extent(office.database, times.now())
    archives.archive(office.database, numbers, tmp_path / "old.jsonl", "", ignore)
    with pytest.raises(NotFoundError):
        act(office, check)
    assert [record.kind for record in stored(office.database)] == ["activation", "check", "archive"]


def first_version_records(release, requests):
    """Records as the first version made them: a check says nothing of being chosen."""
    records = []
    for request in requests:
        if isinstance(request, CheckRequest):
            request.selection_id = records[0].decision_id
        records.append(record_of(request, *work_out(release, request, new_id(), 0), "erp"))
    return rehashed(records)


def test_a_first_version_log_is_migrated_and_its_true_choices_are_found(
    empty_database_url, release
):
    old = first_version_records(
        release,
        [
            SelectRequest(duty=duty(), page_size=1, reference="PO-1/Pump"),
            CheckRequest(part_number=NEEDLE, duty=duty()),
            CheckRequest(part_number=PLAIN, duty=duty(output_bore="16 mm")),
            CheckRequest(part_number=NEEDLE, duty=duty(torque="1 Nm")),
            CheckRequest(part_number=PLAIN, duty=duty(900)),
            CheckRequest(part_number=PLAIN, duty=duty(REJECTED_RPM)),
        ],
    )
    with open_empty(empty_database_url) as database, database.writing() as connection:
        command.upgrade(schema.alembic_config(connection), "0001")
        connection.execute(insert(tables.records), [record._asdict() for record in old])
    with (
        open_database(empty_database_url) as database,
        recording_on(database, release) as recording,
    ):
        office, chosen = Office(recording), old[2].decision_id
        assert stored(database)[:-1] == old
        standings = [line.standing for line in office.lines("po-1")]
        assert standings == [WITHDRAWN, WAITING, REFUSED, REFUSED, REFUSED]
        assert office.queue() == [chosen]
        assert office.review(chosen).line.standing == RELEASED
        selection = office.ask(GetDecisionRequest(decision_id=old[0].decision_id))
        assert selection.choice.decision_id == chosen
        assert verified(recording).intact
