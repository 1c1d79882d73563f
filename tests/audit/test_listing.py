import pytest
from google.protobuf.timestamp_pb2 import Timestamp

from cardan.errors import BadRequestError, NotFoundError
from cardan_client.v1 import audit_pb2 as pb
from cardan_client.v1.selection_pb2 import Filter
from tests.audit.recording import check, select

HUCO = Filter(families=["huco-acetal"])


def listed(recording, **fields):
    return recording.ask(pb.ListDecisionsRequest(**fields))


def numbers(recording, **fields):
    return [decision.sequence for decision in listed(recording, **fields).decisions]


def test_decisions_are_found_by_time_caller_reference_and_release(filled, release, part):
    filled.ask(check(part, reference="50%_'x"), "erp")
    assert numbers(filled) == [9, 8, 7, 6, 4, 3, 2]
    sixth, third = (listed(filled).decisions[index].time for index in (3, 5))
    assert numbers(filled, start_time=third, end_time=sixth) == [4, 3]
    assert numbers(filled, caller="erp") == numbers(filled, reference="50%_'x") == [9]
    assert numbers(filled, reference="order 0") == [2]
    assert numbers(filled, release_id=release.id[:8]) == [4, 3, 2]
    assert numbers(filled, reference="order 0", caller="erp") == []
    assert numbers(filled, reference="order") == numbers(filled, reference="%") == []
    with pytest.raises(NotFoundError, match="release"):
        numbers(filled, release_id="nothing")


def test_a_part_finds_its_checks_and_the_pages_that_accepted_it(recording):
    # 0.1 Nm at 400 rpm and 10° adjusts to 0.167 Nm, and a 109.09 takes 0.16 Nm at most.
    first = recording.ask(select(0.1, 400, filter=HUCO, page_size=1))
    second = recording.ask(select(0.1, 400, filter=HUCO, page_token=first.next_page_token))
    recording.ask(check("103.13.2224", 50))
    recording.ask(select(50, filter=HUCO))
    late = second.accepted[-1].part_number
    assert numbers(recording, part_number=late) == [3]
    assert numbers(recording, part_number=" 103. 13") == [4, 3]
    assert numbers(recording, part_number="103.13.2224") == [4]
    for near in ("103.1", "03.13", "103_13", "%"):
        assert numbers(recording, part_number=near) == []


def test_pages_neither_skip_nor_repeat_while_decisions_arrive(filled, part):
    seen, token = [], ""
    for _ in range(3):
        page = listed(filled, page_size=2, page_token=token)
        seen += [decision.sequence for decision in page.decisions]
        token = page.next_page_token
        filled.ask(check(part))
    assert (seen, token) == ([8, 7, 6, 4, 3, 2], "")


def test_every_bad_field_of_a_listing_is_named(on_sqlite):
    bad = {
        "page_size": -1,
        "page_token": "9" * 30,
        "caller": "a\0",
        "reference": "x" * 201,
        "start_time": Timestamp(seconds=2**62),
    }
    with pytest.raises(BadRequestError) as refusal:
        listed(on_sqlite, **bad)
    assert {violation.field for violation in refusal.value.violations} == set(bad)
