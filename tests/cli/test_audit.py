import json
import re
import shutil
import socket
from datetime import UTC, datetime
from pathlib import Path

import pytest
import trustme

from cardan.server import tokens
from cardan.store.database import open_database
from tests.audit.recording import (
    check,
    recording_on,
    rehashed,
    rewrite,
    select,
    slower,
    stored,
    tamper,
)
from tests.serving import served, serving_application

HUCO = "--torque 0.1Nm --speed 400 --angle 20"


@pytest.fixture
def log(tmp_path, release, monkeypatch):
    """An activation, a selection and a check, in the working folder's `log.db`."""
    monkeypatch.chdir(tmp_path)
    with open_database("log.db") as database, recording_on(database, release) as log:
        log.selection = log.ask(select(reference="PO \x1b[2J17"), "erp").decision_id
        log.check = log.ask(check("R3681.16-190-220", 0.1, 950), "anna").decision_id
        yield log


@pytest.fixture(params=["in process", "over gRPC"])
def audit(request, cardan, log):
    if request.param == "in process":
        yield lambda command: cardan(f"audit {command} --db log.db")
    else:
        with serving_application(log.application) as address:
            yield lambda command: cardan(f"audit {command} --server {address}")


def test_a_command_says_whether_it_was_recorded(cardan, tmp_path):
    for command in (f"select {HUCO}", f"select {HUCO} --all", f"check 101.13 {HUCO}"):
        out = cardan(command).out
        assert "Not recorded" in out
        assert "decision 0" not in out.lower()
    assert cardan(f"select {HUCO} --json").err.startswith("Not recorded")
    db = f"--db {tmp_path}/new/log.db"
    [selection] = re.findall(r"Recorded as decision (\S+)", cardan(f"select {HUCO} {db}").out)
    _, out, err = cardan(f"check 101.13 {HUCO} --selection-id {selection} --json {db}")
    chosen = json.loads(out)["decisionId"]
    assert err == f"Recorded as decision {chosen}\n"
    assert re.search(f"chosen from +{selection}", cardan(f"audit show {chosen} {db}").out)
    for flags in (f"{selection}", f"nothing {db}"):
        status, _, err = cardan(f"check 101.13 {HUCO} --selection-id {flags}")
        assert (status, err.split(":")[1]) == (2, " --selection-id")


def test_decisions_are_listed_and_shown(audit, log):
    def found(flags):
        return [d["decisionId"] for d in json.loads(audit(f"list --json {flags}").out)["decisions"]]

    assert found("--since 2020-01-01 --before '2999-01-01 12:00+02:00'") == [
        log.check,
        log.selection,
    ]
    assert found("--caller anna") == [log.check]
    assert found("--before 2020-01-01") == found("--part 000") == found("--reference x") == []
    [token] = re.findall(r"--page-token (\S+)", audit("list --page-size 1").out)
    assert "PO \\x1b[2J17: selection" in audit(f"list --page-token {token}").out
    status, out, _ = audit(f"show {log.check.upper()}")
    assert status == 0
    assert re.search(r"caller +anna\n.*Duty: torque 0.1 Nm, speed 950 rpm.*Verdict on", out, re.S)
    assert audit("show nothing").status == audit(f"show {log.selection} --page 2").status == 2


def test_a_changed_record_fails_every_command_that_meets_it(audit, log, tmp_path, monkeypatch):
    monkeypatch.setattr("cardan.cli.audit._VERIFIED_IN_A_CALL", 1)
    status, out, _ = audit("verify")
    [head] = re.findall(r"Head: (\w+)", out)
    assert (status, audit(f"verify --expect-head {head}").status) == (0, 0)
    assert audit(f"verify --expect-head {'f' * 64}").status == 1
    assert audit("verify --expect-head ''").status == audit("verify --expect-head f").status == 2
    tamper(log.database, "UPDATE records SET caller = 'ben' WHERE caller = 'anna'")
    for command in ("verify", f"replay {log.check}", "export out.jsonl"):
        status, out, err = audit(command)
        assert status == 1
        assert "record 3 was changed" in out + err
    assert audit(f"show {log.check}").status == 1
    assert not (tmp_path / "out.jsonl").exists()


def test_an_export_is_verified_shown_and_replayed_without_a_database(audit, cardan, log, tmp_path):
    head = json.loads(audit("export out.jsonl --json").out)["head"]
    assert audit("export").out == (tmp_path / "out.jsonl").read_text()
    assert audit("export out.jsonl").status == 2
    assert audit("export --after 3")[:2] == (0, "")
    assert cardan(f"audit verify out.jsonl --expect-head {head}").status == 0
    assert cardan(f"audit show {log.check} --file out.jsonl") == audit(f"show {log.check}")
    assert cardan(f"audit replay {log.check} --file out.jsonl").status == 0
    assert cardan("audit verify absent.jsonl").status == 2


@pytest.mark.slow
def test_a_decision_replays_when_its_files_are_long_gone(cardan, release, tmp_path, monkeypatch):
    monkeypatch.setenv("CARDAN_DB", str(tmp_path / "log.db"))
    for name, content in slower(release).files.contents.items():
        path = tmp_path / "own" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    asked = "check R3681.16-190-220 --torque 0.1Nm --speed 950 --angle 10 --json"
    decided = json.loads(cardan(f"{asked} --rules {tmp_path}/own/rules").out)["decisionId"]
    shutil.rmtree(tmp_path / "own")
    cardan(asked)
    assert cardan(f"audit replay {decided}").status == 0
    status, out, _ = cardan(f"audit replay {decided} --release {release.id[:12]}")
    assert status == 1
    assert "din808.plain-speed, limit: was 900 rpm, now 1000 rpm" in out


def test_an_archive_leaves_the_command_that_verifies_it(cardan, log):
    assert "nothing to archive" in cardan("audit archive --before 2020-01-01 --db log.db").out
    assert cardan("audit archive --before 01/02/2999 --db log.db").status == 2
    archived = json.loads(cardan("audit archive --before 2999-01-01 --db log.db --json").out)
    [command] = re.findall(r"cardan (audit verify FILE.*)", cardan("audit verify --db log.db").out)
    assert "records 1 to 3" in cardan(command.replace("FILE...", archived["file"])).out
    assert "--file" in cardan(f"audit show {log.check} --db log.db").err


def test_an_archive_passes_a_future_record_and_names_a_recent_one_that_stops_it(cardan, log):
    def archive_with_first_record_in(year):
        pairs = zip(stored(log.database), (year, 2001, 2002), strict=True)
        dated = (r._replace(time=(y - 1970) * 365 * 86_400 * 10**6) for r, y in pairs)
        rewrite(log.database, rehashed(dated))
        return cardan("audit archive --before 2010-01-01 --db log.db")

    _, out, err = archive_with_first_record_in(2015)
    assert "record 1 is dated 2014-12" in err
    assert "No decision is older" not in out
    assert "Archived records 1 to 3" in archive_with_first_record_in(2999).out
    assert cardan("audit verify --db log.db").status == 0


def test_files_that_lack_the_first_records_verify_with_a_warning(cardan, log):
    cardan("audit export whole.jsonl --db log.db")
    cardan("audit export rest.jsonl --after 2 --db log.db")
    for flag in ("", "--json"):
        assert cardan(f"audit verify whole.jsonl {flag}").err == ""
        status, _, err = cardan(f"audit verify rest.jsonl {flag}")
        assert status == 0
        assert "warning: the files lack the start of the log, up to record 2" in err


def test_what_leaves_out_archived_decisions_says_so(cardan, log):
    commands = ("audit list --part R3681.16-190-220", "release impact live")
    for command in commands:
        assert "Archived" not in cardan(f"{command} --db log.db").out
    cardan("audit archive --before 2999-01-01 --db log.db")
    for command in commands:
        assert "Archived decisions were not" in cardan(f"{command} --db log.db").out
        assert "Archived" not in cardan(f"{command} --since 2999-01-01 --db log.db").out
    assert "records up to 3 are archived" in cardan("audit export --after 1 --db log.db").err
    assert "archived" not in cardan("audit export --after 3 --db log.db").err


def test_a_later_page_does_not_pass_for_the_first_when_that_is_archived(cardan, log):
    first = log.ask(select(page_size=1))
    between = datetime.now(UTC).isoformat()
    log.ask(select(page_size=1, page_token=first.next_page_token))
    show = f"audit show {first.decision_id} --db log.db"
    assert "1 of the 2 that were fetched" in cardan(show).out
    cardan(f"audit archive --before {between} --db log.db")
    assert "a later one; the first is in an earlier archive" in cardan(show).out


def test_live_names_the_active_release(audit, log, release):
    assert log.check in audit("list --release live").out
    log.activate(slower(release))
    assert "No decision matches" in audit("list --release live").out
    assert "was 1000 rpm, now 900 rpm" in audit(f"replay {log.check} --release live").out


def test_a_backup_of_either_database_restores_to_either(cardan, log, empty_database_url, tmp_path):
    head = json.loads(cardan("audit backup first.db --db log.db --json").out)["head"]
    assert cardan(f"audit restore first.db --db {empty_database_url}").status == 0
    assert cardan(f"audit restore first.db --db {empty_database_url}").status == 2
    assert cardan(f"audit backup first.db --db {empty_database_url}").status == 2
    assert cardan(f"audit backup second.db --db {empty_database_url}").status == 0
    assert [path.name for path in tmp_path.glob("second*")] == ["second.db"]
    assert cardan(f"audit verify --db second.db --expect-head {head}").status == 0
    assert cardan(f"audit replay {log.check} --db {empty_database_url}").status == 0


@pytest.mark.parametrize(
    ("flags", "status", "says"),
    [
        ("--db postgresql://anna:hunter2@127.0.0.1:{port}/log", 3, "postgresql://anna@127.0.0.1"),
        ("--db postgres://127.0.0.1:{port}/log?password=hunter2", 3, "cannot use the database"),
        ("--db postgresql://anna:hunter2@x@127.0.0.1:{port}/log", 2, "%40"),
        ("--db postgresql://anna:hunter2/log", 2, "must be a file's path"),
        ("--db postgresql:/anna:hunter2@127.0.0.1/log", 2, "must be a file's path"),
        ("--db 'host=127.0.0.1 password=hunter2'", 2, "must be a file's path"),
        ("--db mysql://anna:hunter2@127.0.0.1/log", 2, "must be a file's path"),
        ("--db sqlite://log.db", 2, "three slashes"),
        ("--db :memory:", 2, "outlast"),
        ("--db ''", 2, "outlast"),
        ("--db .", 2, "is a folder"),
        ("--db postgresql://a:hunter2@127.0.0.1/x --server 127.0.0.1:{port}", 2, "--db: a service"),
        ("--server 127.0.0.1:{port} --token 'hunter2 x'", 2, "--token: "),
        ("--server 127.0.0.1:{port} --tls-ca absent.pem", 2, "--tls-ca: cannot read"),
    ],
)
@pytest.mark.parametrize("command", ["select", "audit list"])
def test_a_bad_database_or_credential_is_explained_without_its_secret(
    cardan, command, flags, status, says, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        run = cardan(f"{command} {flags.format(port=closed.getsockname()[1])}")
    assert (run.status, run.out) == (status, "")
    assert says in run.err
    assert "hunter2" not in run.err
    assert not list(tmp_path.iterdir())


def test_reading_makes_no_database(cardan, tmp_path):
    status, _, err = cardan(f"audit verify --db {tmp_path}/mistyped.db")
    assert (status, list(tmp_path.iterdir())) == (2, [])
    assert "there is no database at" in err


def test_a_miss_says_which_one_change_gets_it_accepted(cardan):
    # 0.1 Nm × 10,000 / (10,000 − 20° × speed) stays below 0.36 Nm up to 361.1 rpm.
    assert re.search("With one change: .*accepted at 361 rpm", cardan(f"check 101.09 {HUCO}").out)
    out = cardan(
        "select --torque 0.1Nm --speed 501 --angle 20 --family huco-acetal --arrangement single"
    ).out
    assert re.search(r"Nearest misses\n.*\n.*\n    with one change: accepted at ", out)
    assert len(out.splitlines()) <= 40


@pytest.mark.slow
def test_a_token_is_the_caller_and_opens_only_its_roles(cardan, tmp_path, monkeypatch):
    file = tmp_path / "tokens"
    erp, auditor = tokens.create(file, "erp", ["select"]), tokens.create(file, "anna", ["audit"])
    authority = trustme.CA()
    authority.cert_pem.write_to_path(tmp_path / "ca.pem")
    authority.issue_cert("127.0.0.1").private_key_and_cert_chain_pem.write_to_path(
        tmp_path / "own.pem"
    )
    own = tmp_path / "own.pem"
    tls = ("--tls-cert", own, "--tls-key", own, "--tls-client-ca", tmp_path / "ca.pem")
    with served("--tokens", file, *tls) as service:
        flags = (
            f"--server {service.grpc} --tls-ca {tmp_path}/ca.pem --tls-cert {own} --tls-key {own}"
        )
        status, _, err = cardan(f"select {flags}")
        assert (status, "CARDAN_TOKEN" in err) == (2, True)
        monkeypatch.setenv("CARDAN_TOKEN", erp)
        assert "Recorded as decision" in cardan(f"check 101.13 {HUCO} {flags}").out
        assert cardan(f"audit list {flags}").status == 2
        assert " erp\n" in cardan(f"audit list {flags} --token {auditor}").out
        assert cardan(f"audit export {tmp_path}/out {flags} --token {auditor}").status == 0


def test_the_manual_shows_real_output(cardan, tmp_path, monkeypatch):
    """Its ids, hashes and times differ from run to run, but must be used consistently."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("CARDAN_DB", "cardan.db")
    monkeypatch.setattr("getpass.getuser", lambda: "anna")
    page = (Path(__file__).parents[2] / "docs/audit.md").read_text("utf-8")
    examples = re.findall(r"^\$ cardan (.*)\n((?:(?!\$ |```).*\n)*)", page, re.M)
    varying, real = r"[0-9a-f-]{36,64}|\d{4}-\d\d-\d\d [\d:]{8}", {}
    assert examples
    for command, shown in examples:
        out = cardan(re.sub(varying, lambda found: real[found[0]], command)).out
        pieces = (
            f"({varying})".join(map(re.escape, re.split(varying, p))) for p in shown.split("…\n")
        )
        match = re.fullmatch(".*".join(pieces), out, re.S)
        assert match, out
        for written, given in zip(re.findall(varying, shown), match.groups(), strict=True):
            assert real.setdefault(written, given) == given or " " in written


@pytest.mark.parametrize("command", ["audit list", "release impact live"])
def test_two_days_that_are_swapped_are_refused(cardan, log, command):
    result = cardan(f"{command} --db log.db --since 2031-03-02 --before 2031-03-01")
    assert (result.status, result.out) == (2, "")
    assert "--before: it is earlier than --since; swap the two" in result.err
