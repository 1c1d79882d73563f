"""`cardan batch` from a whole bill of material to the lines of an order. The lists are made up."""

import json
from pathlib import Path

import pytest

from cardan.batch import answers
from cardan.datafiles.folders import write_folders
from cardan.services import recording
from tests.cli.test_batch import HEAD, PART, column, listed, table
from tests.orders.ordering import OUTDATED, RELEASED, WITHDRAWN, Office
from tests.serving import serving_application

ORDER = "batch list.csv --reference PO-7 --db log.db"
GOOD = ["10", PART, 2.5, 100, 20]
# Above 500 rpm the maker of a plain bearing asks to be consulted, and above 1000 it is rejected.
TO_REVIEW = ["20", PART, 0.5, 800, 10]
TOO_FAST = ["30", PART, 0.5, 1001, 20]
DUTY = ["40", "", 2.5, 100, 20]
HOPELESS = ["50", "", 1e6, 100, 20]
NO_SPEED = ["60", "", 2.5, "", 20]
MACHINE = [["1", "FRAME-100", "", "", ""], GOOD, ["3", "", "", "", ""], ["4", "M6X20", "", "", ""]]


@pytest.fixture(autouse=True)
def _in_own_folder(tmp_path, monkeypatch, release):
    monkeypatch.chdir(tmp_path)
    # Each command with --db would compile the bundled files again.
    load = recording.load_release
    monkeypatch.setattr(
        recording, "load_release", lambda files: release if files == release.files else load(files)
    )


def order_lines(cardan):
    lines = json.loads(cardan("order list PO-7 --db log.db --json").out)["lines"]
    return [(one["reference"], one["standing"][9:].lower()) for one in lines]


def queue(cardan):
    lines = json.loads(cardan("review list --db log.db --json").out)["lines"]
    return [line["reference"] for line in lines]


def test_every_part_and_duty_of_a_list_becomes_a_line_of_the_order(cardan):
    listed(GOOD, TO_REVIEW, TOO_FAST, DUTY, HOPELESS, NO_SPEED, ["70", *GOOD[1:]])
    run = cardan(ORDER)
    standings = ["released", "waiting", "refused", "released", "refused", "waiting", "released"]
    assert (run.status, column(run, "standing")) == (1, standings)
    assert order_lines(cardan) == [(f"PO-7/{n}0", s) for n, s in enumerate(standings, 1)]
    assert "Order PO-7: 3 released, 2 waiting, 2 refused." in run.err
    assert column(run, "order_text")[:3] == [f"1 × {PART}; Automotion"] * 2 + [""]
    chosen = table(run.out)[3]
    line = json.loads(cardan(f"order show {chosen['order_line_id']} --db log.db --json").out)[
        "line"
    ]
    assert (line["chosen"], line["selectionId"]) == (True, chosen["decision_id"])
    assert line["candidate"]["orderText"] == chosen["order_text"]
    assert chosen["recommendation"] == f"{chosen['joint']} is accepted."
    assert queue(cardan) == ["PO-7/20", "PO-7/60"]


def test_a_list_that_is_run_again_keeps_its_lines_and_their_approvals(cardan, bundled_files):
    listed(GOOD, TO_REVIEW, DUTY)
    first = column(cardan(f"{ORDER} --request-review"), "order_line_id")
    assert queue(cardan) == ["PO-7/20"]
    assert cardan(f"review approve {first[1]} --reason 'The maker agrees' --db log.db").status == 0
    write_folders(bundled_files, Path())
    Path("rules/later.yaml").write_text(
        "formulas:\n  spare: {description: Unused, basis: house, value: 1}\n"
    )
    for flags in ("", "--rules rules"):
        again = cardan(f"{ORDER} {flags}")
        assert (again.status, column(again, "order_line_id")) == (0, first)
    assert order_lines(cardan) == [(f"PO-7/{n}0", "released") for n in (1, 2, 4)]


@pytest.mark.parametrize(("first_view", "next_view"), [("full", "brief"), ("brief", "full")])
def test_another_view_of_a_list_undoes_no_refusal_and_no_approval(cardan, first_view, next_view):
    listed(GOOD, TO_REVIEW, DUTY)
    ids = column(cardan(f"{ORDER} --view {first_view}"), "order_line_id")
    for outcome, line_id in zip(("refuse", "approve", "refuse"), ids, strict=True):
        assert cardan(f"review {outcome} {line_id} --reason 'As agreed' --db log.db").status == 0
    again = cardan(f"{ORDER} --view {next_view}")
    assert column(again, "standing") == ["refused", "released", "refused"]
    assert column(again, "order_line_id") == ids
    assert all(column(again, "assumptions"))


def test_a_changed_line_replaces_its_earlier_one_and_a_missing_line_is_named(cardan):
    listed(GOOD, TOO_FAST, DUTY)
    cardan(ORDER)
    listed(["30", PART, 0.5, 100, 20], ["40", "", 3, 100, 20])
    run = cardan(ORDER)
    assert "the earlier line withdrawn: PO-7/30, PO-7/40." in run.err
    assert "this run did not decide them: PO-7/10." in run.err
    standings = [standing for _, standing in order_lines(cardan)]
    assert standings == ["released", "withdrawn", "withdrawn", "released", "released"]


def test_quantities_are_on_the_order_and_a_changed_quantity_is_a_change(cardan):
    def run(*counts):
        parts = (PART, f"4 × {PART}", "")
        rows = [
            [n, part, *GOOD[2:], count]
            for n, (part, count) in enumerate(zip(parts, counts, strict=True), 1)
        ]
        return cardan(ORDER.replace("list.csv", str(listed(*rows, head=[*HEAD[:5], "Qty"]))))

    first = run(15, 2, 4)
    assert "The released lines come to 27 pieces." in first.err
    assert f"23 × {PART}" in cardan("order list PO-7 --db log.db").out
    second = run(16, 2, 5)
    assert "withdrawn: PO-7/1, PO-7/3." in second.err
    assert column(second, "total_pieces") == ["16", "8", "5"]
    assert column(second, "decision_id")[1:] == column(first, "decision_id")[1:]


@pytest.mark.parametrize(
    ("cells", "status"),
    [(["45 (tbc)", 100, 20, 1], 2), ([2.5, 100, 20, "some"], 2), ([2.5, 100, 20, 0], 0)],
)
def test_a_line_that_became_unreadable_or_has_no_quantity_is_withdrawn(cardan, cells, status):
    head, other = [*HEAD[:5], "Qty"], ["20", *GOOD[1:], 6]
    listed([*GOOD, 1], other, head=head)
    cardan(ORDER)
    listed(["10", PART, *cells], other, head=head)
    run = cardan(ORDER)
    assert (run.status, column(run, "standing")) == (status, ["", "released"])
    assert order_lines(cardan) == [("PO-7/10", "withdrawn"), ("PO-7/20", "released")]
    assert f"6 × {PART}" in cardan("order list PO-7 --db log.db").out


def test_a_position_that_two_lines_of_no_quantity_share_is_withdrawn_once(cardan):
    head = [*HEAD[:5], "Qty"]
    listed([*GOOD, 1], head=head)
    cardan(ORDER)
    listed([*GOOD, 0], [*GOOD, 0], head=head)
    assert cardan(ORDER).err.count("PO-7/10") == 1
    assert order_lines(cardan) == [("PO-7/10", "withdrawn")]


def test_two_joints_on_one_position_are_refused_before_anything_is_recorded(cardan):
    listed(["1", *GOOD[1:]], ["2.1", *GOOD[1:]], ["2.1", *DUTY[1:]])
    run = cardan(ORDER)
    assert (run.status, order_lines(cardan)) == (2, [])
    assert "list.csv:4: the position '2.1' is also that of line 3" in run.err
    listed(GOOD, ["10", "FRAME-100", "", "", ""])
    for _ in range(2):
        assert cardan(f"{ORDER} --joints-only").status == 0
    assert order_lines(cardan) == [("PO-7/10", "released")]


@pytest.mark.parametrize("meanwhile", ["interrupt", "the same run", "a stricter release"])
def test_whatever_happens_during_a_run_each_position_has_one_true_line(
    cardan, on_sqlite, stricter, monkeypatch, meanwhile
):
    def positions():
        lines = Office(on_sqlite).lines("PO-7")
        return sorted(
            (one.placement.position, one.standing) for one in lines if one.standing != WITHDRAWN
        )

    def midway(self, *arguments):
        monkeypatch.setattr(answers.Run, "_enter", enter)
        if meanwhile == "interrupt":
            raise KeyboardInterrupt
        if meanwhile == "the same run":
            assert cardan(command).status == 0
        else:
            on_sqlite.activate(stricter)
        enter(self, *arguments)

    monkeypatch.setattr(answers, "LINES_AT_A_TIME", 2)
    enter = answers.Run._enter
    with serving_application(on_sqlite.application) as address:
        command = f"batch list.csv --reference PO-7 --server {address}"
        listed(*([n, PART, 0.5, 950, 10] for n in range(4)))
        for line_id in column(cardan(command), "order_line_id"):
            Office(on_sqlite).review(line_id)
        listed(*([n, PART, 0.5, 950, 10, 2] for n in range(4)), head=[*HEAD[:5], "Qty"])
        monkeypatch.setattr(answers.Run, "_enter", midway)
        run = cardan(command)
    standing = OUTDATED if meanwhile == "a stricter release" else RELEASED
    assert positions() == [(str(n), standing) for n in range(4)]
    assert run.status == {"interrupt": 130, "the same run": 0, "a stricter release": 1}[meanwhile]
    if standing == OUTDATED:
        assert column(run, "standing") == ["outdated"] * 4
        assert column(run, "order_text") == [""] * 4


def test_an_archive_changes_nothing_for_a_list_that_is_run_again(cardan):
    listed(GOOD, TO_REVIEW, DUTY)
    ids = column(cardan(ORDER), "order_line_id")
    cardan(f"review refuse {ids[0]} --reason Hot --db log.db")
    assert cardan("audit archive old.jsonl --before 2100-01-01 --db log.db").status == 0
    again = cardan(ORDER)
    assert column(again, "standing") == ["refused", "waiting", "released"]
    assert (column(again, "order_line_id"), queue(cardan)) == (ids, ["PO-7/20"])
    assert cardan("audit verify --db log.db").status == 0


def test_a_joint_that_somebody_chose_instead_stays_chosen(cardan):
    listed(DUTY)
    [selection] = column(cardan(ORDER), "decision_id")
    duty = "--torque 2.5Nm --speed 100 --angle 20"
    assert cardan(f"check R3696.030-KW {duty} --selection-id {selection} --db log.db").status == 0
    [row] = table(cardan(ORDER).out)
    assert (row["order_code"], row["standing"]) == ("R3696.030-KW", "released")


def test_a_line_of_an_order_waits_in_the_queue_once_and_any_other_only_on_request(cardan):
    listed(TO_REVIEW)
    for flags in ("", "--request-review", ""):
        cardan(f"{ORDER} {flags}")
        assert queue(cardan) == ["PO-7/20"]
    for flags, waiting in (("", 1), ("--request-review", 2)):
        cardan(f"batch list.csv --db log.db {flags}")
        assert len(queue(cardan)) == waiting
    assert "give --db or --server" in cardan("batch list.csv --request-review").err


def test_a_service_takes_an_order_whose_list_has_no_positions(cardan, on_sqlite):
    listed(GOOD[1:], GOOD[1:], DUTY[1:], head=HEAD[1:5])
    with serving_application(on_sqlite.application) as address:
        for _ in range(2):
            assert cardan(f"batch list.csv --reference No-Pos --server {address}").status == 0
        lines = json.loads(cardan(f"order list No-Pos --server {address} --json").out)["lines"]
    assert [line["reference"] for line in lines] == ["No-Pos/2", "No-Pos/3", "No-Pos/4"]


def test_nothing_has_a_standing_unless_it_is_recorded(cardan):
    run = cardan(f"batch {listed(GOOD, DUTY)} --reference PO-7")
    assert column(run, "standing") == ["", ""]
    advice = json.loads(cardan("select --torque 2.5Nm --speed 100 --angle 20 --json").out)
    assert column(run, "order_text")[1] == advice["recommendation"]["orderText"]


def test_other_items_are_counted_and_carried_over_on_request(either):
    run = either(f"batch {listed(*MACHINE)} --joints-only")
    assert (run.status, column(run, "Part No.")) == (0, [row[1] for row in MACHINE])
    assert column(run, "verdict") == ["other item", "accepted", "other item", "other item"]
    assert "1 accepted; 3 other items carried over." in run.err
    plain = either("batch list.csv")
    assert (plain.status, "--joints-only would pass over 3 lines" in plain.err) == (2, True)
    assert "nearest" not in plain.err


@pytest.mark.parametrize(
    ("cells", "verdict"),
    [
        (["FRAME-100", 5, "", ""], "error"),
        (["R3696.021-RB", "", "", ""], "error"),
        (["DIN 808-40-B20-128-DG", "", "", ""], "error"),
        ([PART, "", "", ""], "needs review"),
    ],
)
def test_a_line_with_a_duty_or_a_likely_joint_is_never_passed_over(cardan, cells, verdict):
    run = cardan(f"batch {listed(['1', *cells])} --joints-only")
    assert column(run, "verdict") == [verdict]


def test_a_passed_over_line_that_speaks_of_a_joint_is_named(cardan):
    run = cardan(f"batch {listed(['1', 'ZX-9', '', '', '', 'Kreuzgelenk'])} --joints-only")
    assert "Passed over, but a joint is mentioned: line 2." in run.err


def test_a_quantity_counts_drives_and_never_makes_a_pair(cardan):
    parts = [("R3688.016", "2"), ("2 × R3688.016", "3 pcs"), (f"4 × {PART}", "2"), (PART, "1.000")]
    rows = [["1", part, 1, 100, 50, count] for part, count in parts]
    run = cardan(f"batch {listed(*rows, head=[*HEAD[:5], 'Qty'])}")
    assert column(run, "used_as") == ["single", "pair", "double", "double"]
    assert column(run, "total_pieces") == ["", "6", "8", ""]
    separate, pairs, *others = column(run, "read_as")
    assert separate.endswith("2 separate joints; if two share a shaft, write 2 × R3688.016")
    assert pairs == "read as R3688.016 as a pair; the quantity is taken as 3 pairs"
    assert others == [f"read as {PART}", ""]


@pytest.mark.parametrize(("placed", "saved"), [("0010", "10"), ("3.10", "3.1"), ("3.1", "3,1")])
def test_a_position_that_a_spreadsheet_respelt_is_not_ordered_twice(cardan, placed, saved):
    listed([placed, *GOOD[1:]])
    assert cardan(ORDER).status == 0
    listed([saved, *GOOD[1:]])
    refused = cardan(ORDER)
    assert refused.status == 2
    assert f"position {saved} where PO-7 has {placed}" in refused.err
    assert order_lines(cardan) == [(f"PO-7/{placed}", "released")]


def test_positions_that_differ_by_a_zero_may_stand_in_one_list(cardan):
    listed(["3.1", *GOOD[1:]])
    cardan(ORDER)
    listed(["3.1", *GOOD[1:]], ["3.10", *GOOD[1:]])
    assert cardan(ORDER).status == 0
    assert order_lines(cardan) == [("PO-7/3.1", "released"), ("PO-7/3.10", "released")]
