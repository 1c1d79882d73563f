"""`cardan batch`. The lists are made up."""

import csv
import io
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

from cardan.batch import answers
from tests import manual
from tests.serving import CARDAN, PATIENCE_SECONDS
from tests.sheets.saving import KINDS, save

DOCS = Path(__file__).parents[2] / "docs"
PART = "R3696.016-RB"
HEAD = ["Pos", "Part No.", "Torque [Nm]", "RPM", "Angle", "Note"]
# Plain bearings allow 1000 rpm, and nothing in the catalogue carries a million Nm.
ACCEPTED = ["=A1+1", PART, 2.5, 100, 20, "+49 30"]
TOO_FAST = ["fast", PART, 0.5, 1001, 20, "@home"]
SELECTION = ["new", "", 2.5, 100, 20, "-x"]
HOPELESS = ["huge", "", 1e6, 100, 20, ""]
BAD_UNIT = ["unit", PART, "5 kg", 100, 20, ""]
UNKNOWN = ["typo", "R3696.017-RB", 2.5, 100, 20, ""]
ROWS = [ACCEPTED, BAD_UNIT, SELECTION, TOO_FAST, UNKNOWN, HOPELESS]
VERDICTS = ["accepted", "error", "accepted", "rejected", "error", "rejected"]


@pytest.fixture(autouse=True)
def _in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def listed(*rows, head=HEAD, kind="csv"):
    path = Path(f"list.{kind}")
    if kind in KINDS:
        return save(path, {"Cover": [["Made up"]], "Drives": [head, *rows]})
    with path.open("w", encoding="utf-8", newline="") as stream:
        if kind == "jsonl":
            stream.writelines(json.dumps(dict(zip(head, r, strict=True))) + "\n" for r in rows)
        else:
            csv.writer(stream, delimiter="\t" if kind == "tsv" else ",").writerows([head, *rows])
    return path


def table(text, delimiter=","):
    return list(csv.DictReader(io.StringIO(text), delimiter=delimiter))


def column(run, name):
    return [row[name] for row in table(run.out)]


def sheets(path):
    book = openpyxl.load_workbook(path)
    assert all(cell.data_type != "f" for sheet in book for row in sheet for cell in row)
    found = {sheet.title: list(sheet.values) for sheet in book}
    return {t: [dict(zip(rows[0], r, strict=True)) for r in rows[1:]] for t, rows in found.items()}


@pytest.mark.parametrize("kind", ["csv", "tsv", "jsonl", *KINDS])
def test_each_line_of_each_kind_of_file_gets_its_own_answer(either, kind):
    run = either(f"batch {listed(*ROWS, kind=kind)}")
    assert column(run, "verdict") == VERDICTS
    assert column(run, "governing_rule")[3] == "din808.plain-speed"
    assert "2 checked parts: 1 accepted, 1 rejected; 2 selections: 1 accepted, 1 rej" in run.err
    assert "2 bad lines." in run.err


@pytest.mark.parametrize(
    ("rows", "status"),
    [
        ([ACCEPTED, SELECTION, HOPELESS], 0),
        ([ACCEPTED, TOO_FAST], 1),
        ([["no duty, so a review", PART, "", "", "", ""]], 1),
        ([TOO_FAST, BAD_UNIT], 2),
        ([ACCEPTED, UNKNOWN], 2),
        ([], 2),
    ],
)
def test_the_exit_status_tells_of_bad_lines_and_then_of_checked_parts(cardan, rows, status):
    assert cardan(f"batch {listed(*rows)}").status == status


def test_the_users_columns_come_first_and_formulas_stay_text(cardan):
    first, _, third, *_ = table(cardan(f"batch {listed(*ROWS)}").out)
    ours = ["verdict", "order_code", "governing_rule", "reason", "decision_id"]
    assert list(first)[:11] == HEAD + ours
    assert list(first.values())[:8] == [
        *("'=A1+1", PART, "2.5", "100", "20", "'+49 30"),
        *("accepted", PART),
    ]
    assert third["Note"] == "'-x"


def test_a_bad_line_is_named_by_its_cells(either):
    both = ["both", "", "1,450", "fast", 20, ""]
    run = either(f"batch {listed(UNKNOWN, both, ['low', '', -1, 1, 1, ''], ['title'])}")
    assert re.match(
        r"list.csv:2: Part No. \(B2\): there is no part 'R3696.017-RB'; the nearest: R3696.*\n"
        r"list.csv:3: .*RPM \(D3\): 'fast' is not a number.*\n"
        r"list.csv:4: Torque \[Nm\] \(C4\): it must be at least 0 Nm.*\n"
        r"list.csv:5: the line has no duty and no part number\n",
        run.err,
    )


def test_an_ambiguous_number_is_refused_with_its_cell_and_both_readings(cardan):
    [reason] = column(cardan(f"batch {listed(['a', PART, 2, '1,450', 20])}"), "reason")
    assert re.match(r"RPM \(D2\): '1,450' is ambiguous.*write 1450 or 1.45,", reason)


@pytest.mark.parametrize("row", [SELECTION, HOPELESS], ids=["first accepted", "nearest miss"])
def test_a_selection_reports_the_first_joint_of_select_with_its_totals(cardan, row):
    [line] = table(cardan(f"batch {listed(row)}").out)
    duty = f"--torque {row[2]}Nm --speed 100 --angle 20"
    whole = json.loads(cardan(f"select {duty} --all --json").out)
    lists = [whole[name] for name in ("accepted", "needsReview", "rejected")]
    assert line["joint"] == next(joints for joints in lists if joints)[0]["partNumber"]
    totals = [int(line[f"{name}_total"]) for name in ("accepted", "needs_review", "rejected")]
    assert totals == [len(joints) for joints in lists]


def test_checks_and_selections_stay_in_order_from_group_to_group(either, monkeypatch):
    monkeypatch.setattr(answers, "LINES_AT_A_TIME", 4)
    assert column(either(f"batch {listed(*ROWS * 3)}"), "verdict") == VERDICTS * 3


def test_a_part_number_that_a_spreadsheet_shortened_is_found(cardan):
    path = listed(["a", 105.2, 0.1, 100, 10], kind="xlsx")
    assert column(cardan(f"batch {path}"), "joint") == ["105.20"]


def test_a_workbook_has_the_answers_their_findings_and_how_the_list_was_read(cardan):
    assert cardan(f"batch {listed(*ROWS)} -o out.xlsx").out == ""
    book = sheets("out.xlsx")
    assert [row["verdict"] for row in book["Answers"]] == VERDICTS
    assert list(book["Answers"][0].values())[:6] == ACCEPTED
    failed = [row for row in book["Findings"] if row["outcome"] == "fail"]
    assert [(r["reference"], r["rule"], r["figures"]) for r in failed if r["line"] == 5] == [
        ("fast", "din808.plain-speed", "1001 rpm, must be ≤ 1000 rpm")
    ]
    assert {r["joint"] for r in failed if r["line"] == 7} == {book["Answers"][5]["joint"]}
    assert {"topic": "column", "detail": "RPM: read as speed in rpm"} in book["About"]


def test_each_kind_of_text_file_is_written(cardan):
    for suffix in ("csv", "tsv", "jsonl"):
        assert f"Wrote out.{suffix}." in cardan(f"batch {listed(*ROWS)} -o out.{suffix}").err
    for rows in (
        table(Path("out.csv").read_text("utf-8-sig")),
        table(Path("out.tsv").read_text("utf-8-sig"), "\t"),
        map(json.loads, Path("out.jsonl").read_text("utf-8").splitlines()),
    ):
        assert [row["verdict"] for row in rows] == VERDICTS


def test_json_prints_one_response_or_error_a_line(either):
    run = either(f"batch {listed(*ROWS[:3])} --json --page-size 2")
    checked, bad, selected = map(json.loads, run.out.splitlines())
    assert checked["candidate"]["verdict"] == "VERDICT_ACCEPTED"
    assert (bad["line"], bad["error"]["violations"][0]["field"]) == (3, "duty.torque")
    assert len(selected["accepted"]) == 2


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "jsonl"])
def test_a_file_of_answers_can_be_run_again_and_gets_new_answers(cardan, suffix):
    first = cardan(f"batch {listed(*ROWS)}")
    cardan(f"batch list.csv -o out.{suffix}")
    again = cardan(f"batch out.{suffix}")
    assert list(table(again.out)[0]) == list(table(first.out)[0])
    for name in ("Pos", "verdict", "joint", "accepted_total"):
        assert column(again, name) == column(first, name)


def test_a_users_column_called_reason_is_kept_beside_ours(cardan):
    [row] = table(cardan(f"batch {listed(TOO_FAST, head=[*HEAD[:5], 'Reason'])}").out)
    assert row["Reason"] == "'@home"
    assert row["cardan_reason"].startswith("1001 rpm is above")


@pytest.mark.parametrize("output", ["list.csv", "./sub/../list.csv", "soft.csv", "hard.csv"])
def test_the_list_itself_is_never_overwritten(cardan, output):
    before = listed(ACCEPTED).read_bytes()
    Path("sub").mkdir()
    Path("soft.csv").symlink_to("list.csv")
    Path("hard.csv").hardlink_to("list.csv")
    run = cardan(f"batch list.csv -o {output}")
    assert (run.status, Path(output).read_bytes()) == (2, before)
    assert "is the list itself" in run.err


def test_nor_is_it_appended_to(cardan, monkeypatch):
    before = listed(ACCEPTED).read_bytes()
    with Path("list.csv").open("a") as stream, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", stream)
        assert cardan("batch list.csv").status == 2
    assert Path("list.csv").read_bytes() == before


def test_the_summary_says_whether_the_decisions_were_recorded(cardan):
    assert "Nothing was recorded" in cardan(f"batch {listed(*ROWS)}").err
    run = cardan("batch list.csv --db log.db")
    assert "Every decision is in the audit log." in run.err
    log = json.loads(cardan("audit list --db log.db --json").out)["decisions"]
    assert {decision["reference"]: decision["decisionId"] for decision in log} == {
        row["Pos"].lstrip("'"): row["decision_id"]
        for row in table(run.out)
        if row["verdict"] != "error"
    }


@pytest.mark.parametrize(
    ("heading", "cell", "why"),
    [
        ("Max temprature", "hot", "looks like temperature_max"),
        ("Braking torque", "90", "looks like torque"),
        ("Continous", "always", "looks like continuous"),
        ("Runs continuously", "yes", "looks like continuous"),
        ("Oven [°C]", "300", "holds a temperature"),
        ("Oven", "300 °C", "holds a temperature"),
        ("Running in h", "20000", "holds a time"),
        ("Shaft length [mm]", "300", "holds a length"),
        ("Available length", "80 mm", "holds a length"),
        ("Length (limit)", "80", "looks like max_length"),
        ("Weight limit [kg]", "1", "holds a mass"),
        ("Zul. Gewicht [kg]", "1", "holds a mass"),
        ("Misalignment [mm]", "3", "holds a length"),
        ("d [mm]", "16", "holds a length"),
        ("Max angle", "30", "looks like angle"),
        ("Welle", "16", "looks like bore"),
        ("Motor", "0.75 kW", "looks like power"),
        ("Motor speed", "1450", "looks like speed"),
        ("Temp. inside", "90", "looks like temperature_max"),
        ("Load [kg]", "50", "looks like axial_load"),
        ("", "300", "holds figures under no heading"),
    ],
)
def test_a_column_that_may_state_a_requirement_is_not_passed_over(cardan, heading, cell, why):
    rows = [[*ACCEPTED, ""]] * 60 + [[*ACCEPTED, cell]]
    run = cardan(f"batch {listed(*rows, head=[*HEAD, heading])}")
    assert (run.status, run.out) == (2, "")
    assert f"list.csv:1:7: the column '{heading or 'G'}' {why}, but would not be judged" in run.err


def test_the_user_then_says_what_it_holds_or_that_it_is_their_own(cardan):
    listed([*ACCEPTED, 10], head=[*HEAD, "Room [mm]"])
    read = cardan("batch list.csv --column Room=max_diameter")
    assert column(read, "governing_rule") == ["fit.diameter"]
    own = cardan("batch list.csv --column 'Room [mm]='")
    assert column(own, "verdict") == ["accepted"]
    assert "Carried over, not read: 'Note', 'Room [mm]'." in own.err


@pytest.mark.parametrize("heading", ["Typ", "Item", "Material"])
def test_parts_under_another_heading_are_not_taken_for_selections(either, heading):
    rows = [row[1:] for row in (UNKNOWN, TOO_FAST)]
    run = either(f"batch {listed(*rows, head=[heading, *HEAD[2:]])}")
    assert (run.status, run.out) == (2, "")
    assert f"'{heading}' holds part numbers, but" in run.err
    assert either(f"batch list.csv --column {heading}=reference").status == 0


def test_the_usual_columns_of_a_plant_do_not_stop_the_run(cardan):
    own = {"Department": "4711", "Type": "mixer", "Duty": "heavy", "Motor": "M12", "Qty": "2"}
    own |= {"Price [EUR]": "12.50", "Discount [%]": "5", "Date": "2024-03-14", "Order": "88"}
    own |= {"Comment": "2 spares", "Peak torque": "", "Drawing No.": "12-345", "Rev": "C"}
    path = listed([2, 100, 20, *own.values()], head=[*HEAD[2:5], *own])
    assert column(cardan(f"batch {path}"), "verdict") == ["accepted"]


ENGLISH_ERP = {"Level": "1", "Description": "20 mm", "UoM": "EA", "Weight (kg)": "0.9"}
ENGLISH_ERP |= {"Net weight": "900 g", "Length": "120", "Width [mm]": "40", "H": "40"}
ENGLISH_ERP |= {"OD [mm]": "32", "Diameter": "32", "Size": "16", "Volume [m3]": "0.001"}
ENGLISH_ERP |= {"Price/kg": "4", "Supplier": "Acme", "Lead time (days)": "14", "Min": "2"}
ENGLISH_ERP |= {"Max": "8", "Stock min": "2", "Setup time [h]": "1", "Owner": "Stores"}
ENGLISH_ERP |= {"Template": "12", "Drive": "3", "Tightening torque [Nm]": "4", "Spare": "x"}
GERMAN_ERP = {"Benennung": "Gelenk", "ME": "ST", "Gewicht": "0,9 kg", "Länge [mm]": "120"}
GERMAN_ERP |= {"Bruttogewicht in kg": "1", "Außen-Ø": "32 mm", "Masse": "1", "Preis": "45,20 €"}
GERMAN_ERP |= {"Lieferant": "70012", "Bemerkung": "2 Stück Reserve", "Rüstzeit [min]": "5"}
GERMAN_ERP |= {"Spannung": "400", "Betrieb": "1000", "Leistungsart": "1410", "Leitung": "Nord"}


@pytest.mark.parametrize("own", [ENGLISH_ERP, GERMAN_ERP], ids=["English", "German"])
def test_columns_that_describe_the_item_are_carried_to_the_output(cardan, own):
    run = cardan(f"batch {listed([*ACCEPTED, *own.values()], head=[*HEAD, *own])}")
    assert run.status == 0, run.err
    [row] = table(run.out)
    assert row.items() >= own.items()


def test_a_diameter_with_no_part_to_describe_may_be_the_shafts(cardan):
    run = cardan(f"batch {listed([2, 100, 20, 16], head=[*HEAD[2:5], 'Diameter [mm]'])}")
    assert (run.status, "'Diameter [mm]' looks like" in run.err) == (2, True)


def test_the_makers_number_is_found_beside_the_plants(cardan):
    row = ["4711", *ACCEPTED[1:5]]
    listed(row, head=["Sachnummer", "Herstellerteilenummer", *HEAD[2:5]])
    assert column(cardan("batch list.csv"), "joint") == [PART]
    listed(row, head=["Part Number", "Vendor code", *HEAD[2:5]])
    assert '--column "Vendor code=part_number"' in cardan("batch list.csv").err
    assert cardan("batch list.csv --column 'Vendor code=part_number'").status == 0


@pytest.mark.parametrize(("heading", "load"), [("M [Nm]", 2), ("T2 (Nm)", 2), ("P [kW]", 0.02)])
def test_a_formulas_symbol_with_its_unit_heads_a_column(cardan, heading, load):
    head = ["Artikel", heading, "n [1/min]", "Winkel", "Dauerbetrieb"]
    run = cardan(f"batch {listed([PART, load, 100, 20, 'J'], head=head)}")
    assert (column(run, "verdict"), column(run, "joint")) == (["accepted"], [PART])


@pytest.mark.parametrize("speeds", ["0-300", "0 … 300 rpm", "100 bis 300", "0..300"])
def test_a_range_is_called_one(cardan, speeds):
    [reason] = column(cardan(f"batch {listed(['a', PART, 2, speeds, 20])}"), "reason")
    assert reason == f"RPM (D2): '{speeds}' is a range; give one figure"


def test_no_sheet_is_passed_over_in_silence(cardan):
    book = {"Cover": [["Made up"]], "Line 1": [HEAD, ACCEPTED], "Spares": [HEAD[:2], TOO_FAST[:2]]}
    save(Path("list.xlsx"), book | {"Empty": []})
    assert "Other sheets, not read: 'Cover', 'Spares'." in cardan("batch list.xlsx").err
    save(Path("list.xlsx"), book | {"Line 2": [HEAD, TOO_FAST]})
    assert "'Line 1', 'Line 2'; take one at a time" in cardan("batch list.xlsx").err
    assert column(cardan("batch list.xlsx --sheet 'line 2'"), "verdict") == ["rejected"]


def test_a_cross_means_yes_and_a_dash_nothing(cardan):
    rows = [[*ACCEPTED, mark] for mark in "x-"]
    run = cardan(f"batch {listed(*rows, head=[*HEAD, 'Continuous (y/n)'])}")
    assert ["intermittent duty" in text for text in column(run, "assumptions")] == [False, True]


def test_a_line_may_narrow_its_own_selection(cardan):
    head = ["torque [Nm]", "rpm", "angle", "Family", "Arrangement"]
    rows = [[0.1, 100, 10, "huco-acetal", "double"], [0.1, 100, 10, "hucko", ""]]
    good, bad = table(cardan(f"batch {listed(*rows, head=head)}").out)
    assert (good["joint"][:3] in ("109", "111"), good["used_as"]) == (True, "double")
    assert bad["reason"].startswith("Family (D3): the catalogue has no family 'hucko'")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("nowhere.csv", "nowhere.csv: cannot read it"),
        (".", "cannot read it"),
        ("list.csv --family hucko", "--family: the catalogue has no family"),
        ("list.csv --column Note", "--column: write 'Note' as HEADING=KEY"),
        ("list.csv --column Note=torqe", "did you mean torque?"),
        ("list.csv --sheet 2", "only a workbook has sheets"),
        ("list.csv -o out.xls", "end the name with one of"),
    ],
)
def test_a_bad_command_decides_nothing(cardan, arguments, message):
    listed(ACCEPTED)
    run = cardan(f"batch {arguments}")
    assert (run.status, run.out, message in run.err) == (2, "", True), run.err


def test_a_terminal_shows_progress_while_a_file_is_written():
    terminal, far_end = os.openpty()
    command = [*CARDAN, "batch", listed(ACCEPTED, SELECTION), "-o", "out.csv"]
    with os.fdopen(terminal, "rb", 0) as screen, os.fdopen(far_end, "wb") as errors:
        env = os.environ | {"TERM": "xterm", "TTY_INTERACTIVE": "1"}
        subprocess.run(command, stderr=errors, env=env, check=True, timeout=PATIENCE_SECONDS)
        shown = b""
        while b"Wrote out.csv" not in shown:
            shown += screen.read(4096)
    assert re.search(rb"Deciding.*2/2", shown)


def test_the_manual_shows_what_a_terminal_does(cardan, monkeypatch):
    shutil.copytree(DOCS / "examples", "docs/examples")
    monkeypatch.setenv("NO_COLOR", "1")
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    assert manual.run_examples("docs/batch.md", cardan) == [2, 0, 1, 2, 1]
