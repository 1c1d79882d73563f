import pytest

from cardan.errors import BadRequestError
from cardan.store.database import open_database
from tests.audit.recording import recording_on
from tests.orders.ordering import OUTDATED, RELEASED, WAITING, Office, in_seconds


def test_a_cursor_gives_what_an_event_an_expiry_or_a_release_changed(
    each_office, stricter, move_clock
):
    office, cursor = each_office, ""

    def changed():
        nonlocal cursor
        found, has_more = {}, True
        while has_more:
            page = office.changes(cursor, page_size=2)
            found |= {line.placement.position: line.standing for line in page.lines}
            cursor, has_more = page.next_cursor, page.has_more
        return found

    assert changed() == {}
    checks = [office.place(position) for position in "12345"]
    office.check(reference="PO-8/6")
    assert (changed(), changed()) == (dict.fromkeys("12345", WAITING), {})
    expiry = in_seconds(60)
    for check in checks[:3]:
        office.review(check, expire_time=expiry)
    assert changed() == dict.fromkeys("123", RELEASED)
    move_clock(61)
    assert (changed(), changed()) == (dict.fromkeys("123", WAITING), {})
    office.recording.activate(stricter)
    assert (changed(), changed()) == (dict.fromkeys("12345", OUTDATED), {})


def test_a_cursor_of_another_log_is_refused(office, release, tmp_path):
    office.place()
    with open_database(tmp_path / "other.db") as database, recording_on(database, release) as log:
        other, foreign = Office(log), ["nonsense"]
        for position in "12":
            other.place(position)
            foreign.append(other.changes().next_cursor)
    for cursor in foreign:
        with pytest.raises(BadRequestError, match="cursor: "):
            office.changes(cursor)
