"""Exports and archives."""

import json
from base64 import b64decode
from functools import partial

import pytest

from cardan.audit import archives, exports, queries
from cardan.audit.log_files import find_pages, find_release, verify_files, write_lines
from cardan.audit.records import BrokenChainError
from cardan.errors import BadValueError, CardanError, NotFoundError
from cardan.store import times
from cardan_client.v1 import audit_pb2 as pb
from cardan_client.v1.selection_pb2 import VIEW_BRIEF, SelectRequest
from tests.audit.recording import check, rehashed, rewrite, select, stored, tamper, verified


def ignore(_):
    pass


def export(recording, path, after=0, through=8):
    items = exports.exported(recording.ask, after, through)
    with path.open("w") as file:
        write_lines(items, file.write, ignore)
    return path


def archive(recording, before, path, advance=ignore):
    """Archives the records before the one with this number."""
    found = [r.time for r in stored(recording.database) if r.sequence == before]
    numbers = archives.extent(recording.database, found[0] if found else times.now())
    return archives.archive(recording.database, numbers, path, "tester", advance)


def kinds(recording):
    return {record.sequence: record.kind for record in stored(recording.database)}


def test_an_export_holds_every_record_and_each_release_once(
    filled, stricter, tmp_path, monkeypatch
):
    monkeypatch.setattr(exports, "RUN_BYTES", 1)
    path, records = export(filled, tmp_path / "log"), stored(filled.database)
    report = verify_files([path], records[3].hash)
    assert (report.intact, report.head) == (True, records[-1].hash)
    assert not verify_files([path], "f" * 64).intact
    entries = list(map(json.loads, path.read_text().splitlines()))
    assert [entry.get("sequence", 0) for entry in entries] == [0, 0, 1, 2, 3, 4, 0, 5, 6, 7, 8, 0]
    assert entries[3]["asked"]["duty"]["torque"] == {"value": 10, "unit": "Nm"}
    assert SelectRequest.FromString(b64decode(entries[3]["request"])).reference == "order 0"
    assert find_pages([path], records[5].decision_id.upper()) == [records[5]]
    assert find_release([path, path], stricter.id[:8]) == stricter.files
    with pytest.raises(NotFoundError):
        find_pages([path], records[5].decision_id[:-1])


def test_exports_that_continue_one_another_verify_in_order_only(filled, tmp_path):
    first, second, third = (
        export(filled, tmp_path / str(after), after, through)
        for after, through in ((0, 3), (3, 6), (6, 8))
    )
    assert verify_files([first, second, third]).head == verified(filled).head
    assert verify_files([second]).archived_head == verify_files([first]).head
    assert verify_files([first, third]).broken_sequence == 4
    assert not verify_files([second, first]).intact


def test_a_broken_chain_is_not_exported_as_sound(filled, tmp_path):
    sound = stored(filled.database)
    replaced = sound[2]._replace(caller="x").after(sound[1].link, 0)
    for third in ([], [sound[2]._replace(caller="x")], [replaced]):
        rewrite(filled.database, [*sound[:2], *third, *sound[3:]])
        with pytest.raises(BrokenChainError, match="record 3 was"):
            export(filled, tmp_path / "log")
        assert not verify_files([tmp_path / "log"]).intact
        assert verify_files([export(filled, tmp_path / "rest", 3)]).intact


@pytest.fixture
def lines(on_sqlite, tmp_path):
    """The opening, a release, an activation, three checks and the closing."""
    for torque in (100, 200, 300):
        on_sqlite.ask(check("101.13", torque))
    return export(on_sqlite, tmp_path / "log", through=4).read_text().splitlines(keepends=True)


def test_each_way_to_change_a_file_is_named(lines, tmp_path):
    def swapped(index, old, new):
        assert old in lines[index]
        return [*lines[:index], lines[index].replace(old, new, 1), *lines[index + 1 :]]

    for changed, sequence, says in [
        (swapped(4, '"tester"', '"other"'), 3, "does not give its hash"),
        (swapped(4, '"time":"2', '"time":"1'), 3, "does not give its hash"),
        (swapped(4, '"response":"K', '"response":"L'), 3, "does not give its hash"),
        (swapped(4, "VERDICT_REJECTED", "VERDICT_ACCEPTED"), 3, "says what its content does not"),
        (swapped(4, '"value":200.0', '"value":2.0'), 3, "says what its content does not"),
        (swapped(4, "{", '{"approved":true,'), 3, "says what its content does not"),
        (swapped(4, "{", '{"caller":"other",'), 3, "cannot be read"),
        (swapped(4, '"sequence":3', '"sequence":3.0'), 3, "cannot be read"),
        (swapped(4, '"note":""', '"note":null'), 3, "says what its content does not"),
        (swapped(1, "1000 rpm", "2000 rpm"), 1, "files were changed"),
        (swapped(6, '"head":"', '"head":"0'), 5, "closing line"),
        (lines[:1] + lines[2:], 1, "files were removed"),
        (lines[:2] + lines[3:], 1, "removed"),
        (lines[:4] + lines[5:], 3, "removed"),
        (lines[:5] + lines[6:], 4, "removed"),
        ([*lines[:3], lines[4], lines[3], *lines[5:]], 2, "moved"),
        (lines[:5], 4, "cut short"),
        ([*lines[:5], lines[5][:-50]], 4, "cut off"),
        ([*lines, lines[3]], 5, "closing line"),
        *(([*lines[:4], junk + "\n"], 3, "cannot be read") for junk in ("[]", "7", "[" * 10**5)),
    ]:
        (tmp_path / "changed").write_text("".join(changed))
        report = verify_files([tmp_path / "changed"])
        assert (report.intact, report.broken_sequence) == (False, sequence), says
        assert says in report.problem


def test_a_file_that_was_only_saved_another_way_still_verifies(lines, tmp_path):
    spaced = [json.dumps(json.loads(line), ensure_ascii=False, sort_keys=True) for line in lines]
    (tmp_path / "saved").write_bytes("\r\n".join([*spaced, "", ""]).encode("utf-8-sig"))
    assert verify_files([tmp_path / "saved"]).intact


@pytest.mark.parametrize(
    ("content", "says"),
    [
        (b'{"format":"cardan-audit","format_version":4}', "newer Cardan"),
        *((junk, "not the first line") for junk in (b"", b"{}", b"[1]", b"SQLite format 3\0\xff")),
    ],
)
def test_another_kind_of_file_is_refused(tmp_path, content, says):
    (tmp_path / "other").write_bytes(content)
    with pytest.raises(BadValueError, match=says):
        verify_files([tmp_path / "other"])


def test_a_new_file_states_a_format_that_the_first_version_refuses_as_newer(lines):
    assert json.loads(lines[0])["format_version"] == 3


def test_a_first_format_file_may_leave_a_newer_clients_field_out_of_asked(on_sqlite, tmp_path):
    request = check("101.13", 100)
    request.view = VIEW_BRIEF
    on_sqlite.ask(request)
    path = export(on_sqlite, tmp_path / "log", through=2)
    as_first_version_wrote = path.read_text().replace(',"view":"VIEW_BRIEF"', "")
    path.write_text(as_first_version_wrote)
    assert "record 2 was changed" in verify_files([path]).problem
    path.write_text(as_first_version_wrote.replace('"format_version":3', '"format_version":1'))
    assert verify_files([path]).intact


def test_archives_and_the_database_form_one_chain(filled, stricter, part, tmp_path):
    first, second = tmp_path / "first", tmp_path / "second"
    gone, kept = (stored(filled.database)[index] for index in (1, 7))
    assert archive(filled, 4, first).sequence == 3
    assert list(kinds(filled)) == [1, 4, 5, 6, 7, 8, 9]
    with pytest.raises(NotFoundError):
        filled.ask(pb.GetDecisionRequest(decision_id=gone.decision_id))
    assert find_pages([first], gone.decision_id) == [gone]
    assert filled.ask(pb.ReplayDecisionRequest(decision_id=kept.decision_id)).identical

    archive(filled, None, second)
    filled.ask(check(part))
    assert kinds(filled) == {1: "activation", 5: "activation", 10: "archive", 11: "check"}
    assert filled.log.active().release_id == stricter.id
    report = verified(filled)
    assert (report.intact, report.archived_sequence) == (True, 9)
    assert verify_files([first, second], report.archived_head).intact
    assert (
        verify_files([first, second, export(filled, tmp_path / "rest", 9, 11)]).head == report.head
    )
    assert not archives.extent(filled.database, stored(filled.database)[-1].time)


def redate(recording, days_ago):
    """Gives each record the time that its writer's clock showed. Returns the time 30 days ago."""
    now, day = times.now(), 86_400 * 10**6
    pairs = zip(stored(recording.database), days_ago, strict=True)
    rewrite(recording.database, rehashed(r._replace(time=now - d * day) for r, d in pairs))
    return now - 30 * day


def test_a_wrong_clock_neither_stops_an_archive_in_silence_nor_adds_recent_records_to_it(filled):
    for days_ago, last, named in [
        ([-999, 90, 80, 70, 60, 3, 2, 1], 5, None),
        ([99, 90, -999, -999, 60, 3, 2, 1], 5, None),
        ([99, 90, 80, -999, 4, 3, 2, 1], 3, None),
        ([99, 90, 80, 70, 60, 50, 40, -999], 7, None),
        ([99, 90, 5, 70, 60, 3, 2, 1], 2, 3),
        ([5, 90, 80, 70, 60, 3, 2, 1], 0, 1),
        ([99, 90, 6, 5, 4, 3, 20_000, 1], 2, 3),
    ]:
        before = redate(filled, days_ago)
        assert list(archives.extent(filled.database, before)) == list(range(1, last + 1)), days_ago
        warning = archives.left_behind(filled.database, before)
        assert warning.startswith(f"record {named} is dated") if named else not warning


def test_an_archive_hides_no_later_tampering(filled, tmp_path):
    archive(filled, 7, tmp_path / "old")
    sound = stored(filled.database)
    for sequence, named in ((1, 6), (5, 6), (7, 7), (9, 2)):
        rewrite(filled.database, [record for record in sound if record.sequence != sequence])
        assert verified(filled).broken_sequence == named
    rewrite(filled.database, sound[1:])
    with pytest.raises(BrokenChainError, match="activation"):
        archive(filled, None, tmp_path / "laundered")


def test_nothing_is_removed_unless_the_file_is_new_and_the_records_are_sound(filled, tmp_path):
    folder = tmp_path / "archives"
    folder.mkdir()
    (folder / "taken").write_text("mine")
    for path, says in (
        (folder / "taken", "never overwritten"),
        (folder / "no/file", "cannot write"),
    ):
        with pytest.raises(BadValueError, match=says):
            archive(filled, 7, path)
    tamper(filled.database, "UPDATE records SET caller = 'x' WHERE sequence = 4")
    with pytest.raises(BrokenChainError, match="record 4"):
        archive(filled, 7, folder / "new")
    assert len(stored(filled.database)) == 8
    assert {path.name: path.read_text() for path in folder.iterdir()} == {"taken": "mine"}


def test_an_archive_may_stop_after_any_step_and_be_finished_later(filled, tmp_path, monkeypatch):
    monkeypatch.setattr(queries, "CHUNK", 2)
    steps = []

    def watch(done):
        steps.append(verified(filled).intact)
        if 2 not in kinds(filled):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        archive(filled, 8, tmp_path / "old", watch)
    assert all(steps)
    assert list(kinds(filled)) == [1, 4, 5, 6, 7, 8, 9]
    list(archives.remove_archived(filled.database))
    assert list(kinds(filled)) == [1, 5, 8, 9]
    assert verify_files([tmp_path / "old"], verified(filled).archived_head).intact


def test_of_two_archives_at_once_only_one_removes(on_sqlite, tmp_path):
    on_sqlite.ask(select(page_size=1))
    rival = [partial(archive, on_sqlite, None, tmp_path / "rival")]
    with pytest.raises(CardanError, match="another archive"):
        archive(on_sqlite, None, tmp_path / "slow", lambda _: rival and rival.pop()())
    assert kinds(on_sqlite) == {1: "activation", 3: "archive"}
    assert verified(on_sqlite).intact


@pytest.mark.parametrize(
    ("module", "name"), [(exports, "RUN_BYTES"), (queries, "CHUNK")], ids=["between", "within"]
)
@pytest.mark.parametrize("through", [2, 4])
def test_an_export_that_an_archive_overtakes_between_or_within_its_runs_says_so(
    on_sqlite, part, tmp_path, monkeypatch, module, name, through
):
    for torque in (1, 2, 3):
        on_sqlite.ask(check(part, torque))
    rival, release_of = [partial(archive, on_sqlite, 4, tmp_path / "old")], exports.release_of

    def overtaken(*arguments):
        if rival:
            rival.pop()()
        return release_of(*arguments)

    monkeypatch.setattr(module, name, 1)
    monkeypatch.setattr(exports, "release_of", overtaken)
    with pytest.raises(CardanError, match="records up to 3 were archived meanwhile"):
        export(on_sqlite, tmp_path / "log", through=through)
