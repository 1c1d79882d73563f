import json
from hashlib import sha256

import pytest
from sqlalchemy import update

from cardan.audit.records import START, Record
from cardan.errors import BadRequestError
from cardan.store import tables
from cardan.store.compression import compress
from cardan_client.v1 import audit_pb2 as pb
from tests.audit.recording import check, rehashed, rewrite, stored, tamper, verified


def test_the_hash_is_the_one_that_the_manual_describes():
    record = Record(kind="check", caller="Jürg", version="1", request=b"a", response=b"b")
    digests = [sha256(body).hexdigest() for body in (b"a", b"b")]
    text = (
        f'[1,"{"0" * 64}","check",5,"J\\u00fcrg","","1","","","","","","",{json.dumps(digests)[1:]}'
    )
    assert record.after(START, 5).hash == sha256(text.replace(" ", "").encode()).hexdigest()


def test_a_sound_log_gives_its_head(filled):
    report = verified(filled)
    assert (report.intact, report.problem, report.next_page_token) == (True, "", "")
    assert (report.head_sequence, report.head) == (8, stored(filled.database)[-1].hash)


def test_a_change_to_any_column_is_named(filled):
    sound = stored(filled.database)
    for index in (1, 4, 7):
        for name, value in list(sound[index]._asdict().items())[1:]:
            changed = sound.copy()
            extra = {int: 1, str: "x", bytes: b"x"}[type(value)]
            changed[index] = sound[index]._replace(**{name: value + extra})
            rewrite(filled.database, changed)
            report = verified(filled)
            assert (report.intact, report.broken_sequence) == (False, index + 1), name


def test_the_first_record_that_was_removed_moved_added_or_replaced_is_named(filled):
    sound = stored(filled.database)

    def numbered(records):
        return [record._replace(sequence=n) for n, record in enumerate(records, 1)]

    forged = sound[2]._replace(caller="somebody else").after(sound[1].link, sound[2].time)
    added = forged._replace(decision_id="new").after(sound[2].link, forged.time)
    for records, sequence, says in [
        (sound[1:], 1, "removed"),
        (sound[:2] + sound[3:6] + sound[7:], 3, "removed"),
        (sound[:4] + sound[5:], 5, "removed"),
        (numbered(sound[:2] + sound[3:]), 3, "moved"),
        (numbered([*sound[:2], sound[3], sound[2], *sound[4:]]), 3, "moved"),
        ([*sound[:2], forged, *sound[3:]], 3, "replaced"),
        (numbered([*sound[:3], added, *sound[3:]]), 5, "moved"),
    ]:
        rewrite(filled.database, records)
        report = verified(filled)
        assert (report.intact, report.broken_sequence) == (False, sequence)
        assert report.problem.startswith(f"record {sequence} was")
        assert says in report.problem


def test_only_the_expected_head_shows_a_cut_tail_or_a_rewritten_chain(filled, part):
    head = verified(filled).head
    filled.ask(check(part))
    assert verified(filled, expected_head=f" {head.upper()}\n").intact
    sound = stored(filled.database)
    for records in (sound[:7], rehashed(sound[:2] + sound[3:])):
        rewrite(filled.database, records)
        assert verified(filled).intact
        report = verified(filled, expected_head=head)
        assert not report.intact
        assert f"does not contain the head {head}" in report.problem
    with pytest.raises(BadRequestError, match="64 hexadecimal"):
        verified(filled, expected_head=head[:12])


@pytest.mark.parametrize("is_there", [True, False])
def test_a_check_in_pages_remembers_the_expected_head(filled, is_there):
    head = stored(filled.database)[1].hash if is_there else "f" * 64
    reports = [verified(filled, expected_head=head, page_size=3)]
    while reports[-1].next_page_token:
        token = reports[-1].next_page_token
        reports.append(verified(filled, expected_head=head, page_size=3, page_token=token))
    assert [(r.head_sequence, r.intact) for r in reports] == [(3, False), (6, False), (8, is_there)]


def test_a_stored_rule_that_was_changed_is_named_by_the_first_record_under_it(filled, stricter):
    digest = sha256(stricter.files.contents["rules/din808/plain-speed.yaml"]).hexdigest()
    rule = update(tables.files).where(tables.files.c.digest == digest)
    tamper(filled.database, rule.values(content=compress(b"something else")))
    report = verified(filled)
    assert (report.intact, report.broken_sequence) == (False, 5)
    assert stricter.id in report.problem


@pytest.mark.parametrize(
    "damage", ["caller = CAST(x'ff00fe' AS TEXT)", "caller = x'00'", "request = 'a'", "time = 'a'"]
)
def test_what_only_sqlite_can_hold_is_named_too(on_sqlite, part, damage):
    answer = on_sqlite.ask(check(part))
    tamper(on_sqlite.database, f"UPDATE records SET {damage} WHERE sequence = 2")
    assert verified(on_sqlite).broken_sequence == 2
    kept = on_sqlite.ask(pb.GetDecisionRequest(decision_id=answer.decision_id)).decision
    assert (kept.intact, kept.WhichOneof("response")) == (False, None)
    assert not on_sqlite.ask(pb.ListDecisionsRequest()).decisions[0].intact
