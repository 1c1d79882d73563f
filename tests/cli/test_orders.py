import json
import re
import shutil
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest

from tests.programs import ROOT

DUTY = "--torque 2Nm --speed 950 --angle 5 --bore 16mm"
ID = "[0-9a-f]{8}-[0-9a-f-]{27}"


@pytest.fixture(autouse=True)
def _own_log(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("CARDAN_DB", "log.db")


def decided(run):
    return re.search(f"Recorded as decision ({ID})", run.out)[1]


def flat(run):
    return " ".join(run.out.split())


@pytest.mark.slow
def test_a_choice_is_reviewed_released_and_withdrawn(cardan):
    selection = decided(cardan(f"select {DUTY} --reference PO-7/10"))
    check = decided(cardan(f"check R3688.016 {DUTY} --selection-id {selection}"))
    assert check in cardan("review list").out
    waiting = cardan(f"order show {check}")
    assert (waiting.status, cardan("order list PO-7").status) == (1, 1)
    assert "Question for the maker We would like to use R3688.016" in flat(waiting)

    refused = cardan(f"review approve {check} --expires 2020-01-01")
    assert (refused.status, re.findall(r"--\w+", refused.err)) == (2, ["--reason", "--expires"])
    link = "https://example.com/" + "long/" * 30
    assert cardan(f"review approve {check} --reason 'Letter\u202e 3' --evidence {link}").status == 0
    released = cardan(f"order show {check}")
    assert (released.status, cardan("order list po-7").status) == (0, 0)
    assert link in released.out
    assert r"Reason: Letter\u202e 3" in released.out
    assert f"R3688.016 single, released, in check {check}" in cardan(f"audit show {selection}").out
    assert cardan("review list").out == "No check waits for a review.\n"

    assert cardan(f"order withdraw {check} --reason Dropped").out.startswith("WITHDRAWN: ")
    assert json.loads(cardan("order list PO-7 --json").out)["lines"][0]["decidedBy"]
    cardan("audit export all.jsonl")
    shown = cardan(f"audit show {check} --file all.jsonl")
    assert shown == cardan(f"audit show {check}")
    assert re.search("Reviews approved by .* Withdrawn by .* Reason: Dropped", flat(shown))


def test_a_line_is_placed_approved_through_a_day_bought_and_followed(cardan):
    placed = cardan(f"check R3688.016 {DUTY} --order 2026/0815 --position 10 --quantity 3")
    check = decided(placed)
    assert (placed.status, "position 10, 3 drives: WAITING" in placed.out) == (1, True)
    early = cardan(f"order purchase {check} 4500001")
    assert (early.status, "the line is waiting, and may not be bought" in early.err) == (2, True)
    day = datetime.now(UTC).date() + timedelta(1)
    approved = cardan(f"review approve {check} --reason Agreed --expires {day}")
    assert f"until {day} 23:59:59 UTC" in flat(approved)
    assert "4500001: 3 × R3688.016" in cardan(f"order purchase {check} 4500001").out
    cursor = json.loads(cardan("order changes --json").out)["nextCursor"]
    assert (
        cardan(f"check R3688.016 {DUTY} --order 2026/0815 --position 10 --quantity 5").status == 0
    )
    assert "5 × R3688.016" in cardan(f"order changes --cursor {cursor}").out
    assert "Position 10: added 2 × R3688.016" in flat(cardan("order list 2026/0815 -o order.csv"))
    assert "2026/0815,10,released,5,5,R3688.016" in Path("order.csv").read_text("utf-8-sig")
    assert "2026/0815 1 released" in flat(cardan("order list"))
    bad = cardan(f"check R3688.016 {DUTY} --order PO-1 --quantity 0")
    assert (bad.status, re.findall(r"--\w+", bad.err)) == (2, ["--position", "--quantity"])


def test_a_check_that_is_no_choice_says_why(cardan):
    selection = decided(cardan("select --torque 8Nm --speed 300 --angle 15 --bore 16mm"))
    lighter = "--torque 1Nm --speed 300 --angle 15"
    checked = cardan(f"check R3696.012-KW {lighter} --selection-id {selection}")
    assert "Not a choice from that selection, so do not order it: its duty" in flat(checked)
    listed = flat(cardan("audit list"))
    assert "accepted; no choice, as its duty differs" in listed
    assert "chosen" not in listed


@pytest.mark.slow
def test_why_a_part_was_not_offered_fits_a_screen(cardan):
    selection = decided(cardan("select --torque 8Nm --speed 300 --angle 15 --bore 16mm"))
    answer = cardan(f"audit why {selection} R3689.012")
    assert answer.out.startswith("R3689.012 single: rejected\n")
    assert "a bore of 16 mm is not available" in answer.out
    assert "As a pair: rejected" in answer.out
    assert len(answer.out.splitlines()) < 30
    assert "design_torque = " in cardan(f"audit why {selection} R3689.012 --all").out
    cardan("audit archive old.jsonl --before 2100-01-01")
    assert "name the archive with --file" in cardan(f"audit why {selection} R3689.012").err
    assert cardan(f"audit why {selection} R3689.012 --file old.jsonl") == answer


def test_an_archive_says_when_a_newer_review_holds_a_check_back(cardan):
    check = decided(cardan(f"check R3688.016 {DUTY} --request-review"))
    moment = datetime.now(UTC).isoformat()
    cardan(f"review refuse {check} --reason Hot")
    held = cardan(f"audit archive --before {moment}")
    assert "the check in record 1 was reviewed or withdrawn after that time" in held.err
    assert cardan(f"order show {check}").out.startswith("REFUSED: ")
    assert "Archived records 1 to 1" in cardan(f"audit archive --before {moment} --split").out


def test_restoring_a_first_version_backup_leaves_the_backup_as_it_was(cardan):
    backup = Path(shutil.copy(ROOT / "tests/compatibility/fixtures/188428a/cardan.db", "old.db"))
    before = backup.read_bytes()
    assert cardan("audit restore old.db").status == 0
    assert backup.read_bytes() == before
    assert "R3681.16-190-220 telescopic" in cardan("review list").out
    assert "1 waiting" in cardan("order list 'bestellung 2 FÜR köln'").out


def test_a_revision_says_what_it_replaces_and_withdrawing_the_old_id_warns_of_it(cardan):
    place = f"check R3688.016 {DUTY} --order PO-1 --position 10"
    first = cardan(f"{place} --quantity 4")
    assert "Once approved, order for each of 4 drives: 1 × R3688.016" in flat(first)
    assert "It replaces" not in first.out
    question = flat(cardan(f"order show {decided(first)}"))
    assert "For each of 4 drives, we would order: 1 × R3688.016" in question
    second = cardan(f"{place} --view brief")
    assert flat(second).endswith(
        "It replaces R3688.016 single, for 4 drives The quantity has changed from 4 to 1"
    )
    stale = cardan(f"order withdraw {decided(first)}")
    assert (stale.status, f"revision {decided(second)} had taken" in stale.err) == (0, True)
    assert cardan(f"order withdraw {decided(second)}").out.startswith("WITHDRAWN: ")
    assert "It replaces" not in cardan(f"{place} --view brief").out


def test_a_placed_check_says_to_order_only_what_its_line_allows(cardan):
    accepted = "check R3688.016 --torque 2Nm --speed 300 --angle 5 --order PO-1 --position 10"
    first = cardan(accepted)
    assert "Order: 1 × R3688.016" in first.out
    cardan(f"review refuse {decided(first)} --reason Hot")
    assert "1 × R3688.016" not in cardan(accepted).out
    doubtful = f"check R3688.016 {DUTY} --order PO-1 --position 20"
    cardan(f"review approve {decided(cardan(doubtful))} --reason Agreed")
    assert "Order: 1 × R3688.016" in cardan(doubtful).out


def test_only_a_named_order_is_written_to_a_file(cardan):
    refused = cardan("order list --output orders.csv")
    assert (refused.status, refused.err.startswith("cardan: --output: ")) == (2, True)
