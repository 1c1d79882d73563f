import os
import re
import threading
from pathlib import Path

import pytest

from cardan.errors import DataError
from tests.sheets.tables import read, sheet_of

HEAD = "part_number,torque [Nm],speed [rpm],bore [mm]\n"
BODY = "Rühr-1,12.5,1450,20\nB,1250.5,90,6.35\n"
CLEAN = HEAD + BODY
GERMAN = CLEAN.replace(",", ";").replace(".", ",")
ROWS = [
    {"part_number": "Rühr-1", "torque": 12.5, "speed": 1450, "bore": 20},
    {"part_number": "B", "torque": 1250.5, "speed": 90, "bore": 6.35},
]
AS_SAVED = {
    "clean": CLEAN,
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")},
    "UTF-16 with the other mark": ("\ufeff" + CLEAN).encode("utf-16-be"),
    "NUL as padding": CLEAN.replace("B,", "B\0\0,").replace("20\n", "20\0\n"),
    "Ctrl-Z at the end": CLEAN + "\x1a",
    "spaces alone": "Part No. Torque [Nm] RPM Bore mm\n" + BODY.replace(",", " "),
    "a Markdown fence": f"```csv\n{CLEAN}```\n",
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.strip(),
    "semicolons": CLEAN.replace(",", ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "Excel's Unicode text": GERMAN.replace(";", "\t").replace("\n", "\r\n").encode("utf-16"),
    "sep line": "sep=|\n" + CLEAN.replace(",", "|"),
    "decimal commas": GERMAN,
    "quoted decimal commas": HEAD + 'Rühr-1,"12,5",1450,20\nB,"1250,5",90,"6,35"\n',
    "thousands points": GERMAN.replace("1450", "1.450").replace("1250", "1.250"),
    "thousands commas": CLEAN.replace("1450", '"1,450"').replace("1250.5", '"1,250.5"'),
    "thousands spaces": GERMAN.replace("1450", "1\xa0450").replace("1250", "1 250"),
    "thousands apostrophes": CLEAN.replace("1450", "1'450"),
    "title": "Drives, line 4\nTorque\n\n" + GERMAN,
    "empty rows": HEAD + "\n,,,\n" + BODY.replace("\n", "\n , ,,\n"),
    "empty columns": "".join(f",{line},,\n" for line in CLEAN.splitlines()),
    "a delimiter ends each row": HEAD + BODY.replace("\n", ",\n"),
    "spaces": CLEAN.replace(",", " , "),
    "capitals": HEAD.upper() + BODY,
    "column order": "".join(",".join(x.split(",")[::-1]) + "\n" for x in CLEAN.splitlines()),
    "usual names": "Part No.,Drehmoment in Nm,RPM,Bohrung Ø (mm)\n" + BODY,
    "symbols from a drawing": "Part No.,Drehmoment M [Nm],Drehzahl n [rpm],d2 Bohrung H7 (mm)\n"
    + BODY,
    "units after commas": "Part No.;Torque, Nm;Speed, rpm;Bore, mm\n" + BODY.replace(",", ";"),
    "units after spaces": "Part No.,Torque Nm,Speed rpm,Bore mm\n" + BODY,
    "a heading of two lines": HEAD.replace("torque [Nm]", '"torque\n[Nm]"') + BODY,
    "units in cells": "part no,torque,speed,bore\n"
    'Rühr-1,1250 Ncm,1450 1/min,2 cm\nB,1250.5 Nm,1.5 rps,1/4"\n',
    "a cell's unit over the heading's": CLEAN.replace("6.35", "1/4 in"),
    "a row of units": "part no,torque,speed,bore\n,Nm,1/min,[mm]\n" + BODY,
    "words among the units": "part no,torque,speed,bore,price\n-,Nm,1/min,mm,EUR\n" + BODY,
    "units given twice": HEAD + ",Nm,rpm,mm\n" + BODY,
    "the header again": CLEAN.replace("B,", HEAD + "B,"),
    "a total": CLEAN + "Total,1263,,\n",
    "Excel's text formulas": CLEAN.replace("B,", '="B",'),
    "JSON Lines": '{"partNumber": "Rühr-1", "torque": "12.5 Nm", "rpm": 1450, "bore [mm]": 20}\n\n'
    '{"rpm": 90, "partNumber": "B", "bore [mm]": 6.35, "swing": null,'
    ' "duty": {"torque": {"value": 1250.5, "unit": "Nm"}}}\n',
}


@pytest.mark.parametrize("form", AS_SAVED)
def test_a_file_as_people_save_it_gives_the_clean_result(form):
    assert read(AS_SAVED[form]) == ROWS


@pytest.mark.parametrize(
    ("rows", "speed"),
    [
        ("1.450;12,5", 1450),
        ("1,450;12.5", 1450),
        ("1.450;1.000.000", 1450),
        ("1,450;12", None),
        ("1.450;12", None),
        ("1.450;12,5\n1;12.5", None),
    ],
)
def test_only_the_other_numbers_settle_a_mark_before_three_digits(rows, speed):
    found = read(f"rpm;torque [Nm]\n{rows}\n")[0]["speed"]
    assert found == speed if speed else "do not settle it: write 1450 or 1.45," in found


@pytest.mark.parametrize("rows", ["1.450;12.5", "1,450;12,5", "1.450;0.5 Nm", '"1.450 rpm";1.25'])
def test_no_other_figure_makes_a_speed_a_thousand_times_lower(rows):
    assert "as a speed: write 1450 or 1.45," in read(f"rpm;torque [Nm]\n{rows}\n")[0]["speed"]


@pytest.mark.parametrize(("heading", "unit"), [("bore", " in"), ("bore [in]", "")])
def test_a_point_in_inches_settles_only_other_inches(heading, unit):
    first, second = read(f"torque [Nm];{heading}\n1.450;0.5{unit}\n1;1.125{unit}\n")
    assert "inches does not settle it: write 1450 or 1.45," in first["torque"]
    assert second["bore"] == 28.575


def test_decimal_commas_elsewhere_do_not_make_a_point_in_inches_a_thousand():
    assert "in inches: write 1125 or" in read("torque [Nm];bore\n0,5;1.125 in\n")[0]["bore"]


def test_between_commas_a_point_is_decimal_except_in_a_speed():
    [row] = read("bore [mm],rpm\n3.175,1.450\n")
    assert row["bore"] == 3.175
    assert "write 1450 or 1.45," in row["speed"]


def test_a_letter_after_a_name_is_its_unit_if_it_can_be():
    assert read("bore m\n0.02\n") == [{"bore": 20}]


def test_a_single_column_keeps_its_decimal_commas():
    assert read("torque [Nm]\n0,5\n") == [{"torque": 0.5}]


def test_a_dash_is_an_empty_cell():
    assert read(HEAD + "A,-,n/a,–\n") == [{"part_number": "A"}]


@pytest.mark.parametrize(
    ("row", "fault"),
    [
        ("C,0,5,100,8", "5 cells under 4 headings; a number with a comma"),
        ("C,0,5,100,", "5 cells under 4 headings; a number with a comma"),
        ('"C" x,1,100,8', "text follows a closing quotation mark"),
    ],
)
def test_a_row_whose_cells_may_have_moved_is_a_fault_and_the_rest_is_read(row, fault):
    first, *rest = read(f"{HEAD}{row}\n{BODY}")
    assert fault in first
    assert rest == ROWS


def test_a_row_called_total_is_read_unless_it_is_the_last():
    assert read(HEAD + "Total,1,2,3\n" + BODY)[0]["part_number"] == "Total"


def test_a_row_keeps_the_number_of_its_line():
    sheet = sheet_of(f'sep=,\nTitle\n\n{HEAD}"two\nlines",1,2,3\n\nB,1,2,3\n')
    assert [sheet.address(row.line, sheet.columns[1]) for row in sheet.rows()] == ["B5", "B8"]


@pytest.mark.parametrize(
    ("line", "fault"),
    [
        ("{", "not valid JSON"),
        ("[1]", "one JSON object"),
        ('{"rpm": 1, "rpm": 2}', "a key appears twice"),
        ('{"rpm": "\\ud800"}', "surrogate"),
        pytest.param('{"a":' * 100_000, "nests too deep", id="deep"),
    ],
)
def test_a_bad_line_of_json_spoils_no_other(line, fault):
    first, bad, last = read(f'{{"rpm": 1}}\n{line}\n{{"rpm": 3.175}}\n')
    assert (first, last) == ({"speed": 1}, {"speed": 3.175})
    assert fault in bad


def test_a_nested_key_keeps_the_name_of_its_parent():
    sheet = sheet_of('{"rpm": 90, "motor": {"rpm": 1450}}')
    assert [(c.heading, c.name) for c in sheet.columns] == [("rpm", "speed"), ("motor rpm", None)]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "list.csv:1: the file is empty"),
        ("a,b\n1,2\n", "no row names a known column, such as part_number"),
        (b"%PDF-1.7\n\0\0", "this is not a table"),
        (CLEAN.replace("90", "9\x000"), r"list.csv:3: the line holds the character NUL"),
        ("<html><table>", "a web page or XML"),
        ('[{"rpm": 1}]', "a JSON array"),
        (b"PK\x03\x04 cut short", "the workbook is damaged"),
        (b"\xd0\xcf\x11\xe0 cut short", "the workbook is damaged"),
        (HEAD + '"A,1,2,3\n' + BODY, "list.csv:2: not valid CSV.*quotation mark left open"),
        (CLEAN + HEAD.replace("Nm", "kNm") + BODY, "list.csv:4: a second table"),
        ("torque [kNm],rpm\n1,2\n" + CLEAN, "list.csv:3: a second table"),
        ("torque,bore\nNm,mm\n1,2\ntorque,bore\nlbf.in,in\n1,2\n", "list.csv:5: a second table"),
    ],
)
def test_a_file_that_cannot_be_read_is_refused_with_the_cause(content, message):
    with pytest.raises(DataError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("header", "problem"),
    [
        ("torque [Nm],Drehmoment [Nm]", "list.csv:1:2: the column torque appears twice"),
        ("rpm,torque [kg]", "list.csv:1:2: torque: 'kg' is a mass"),
        ("rpm,torque (peak)", "list.csv:1:2: torque: 'peak' is not a known unit"),
    ],
)
def test_a_doubtful_heading_is_a_problem(header, problem):
    [found] = sheet_of(f"{header}\n1,2\n").problems
    assert str(found).startswith(problem)


def test_the_user_may_say_what_a_column_holds():
    wishes = {"load": "torque [Ncm]", "B": "speed [rpm]", "Shaft": "bore", "Part No": ""}
    found = read("Load,,Shaft (in),Part No\n50,100,1,A\n", columns=wishes)
    assert found == [{"torque": 0.5, "speed": 100, "bore": 25.4}]


def test_a_wish_for_a_column_that_is_not_there_is_refused():
    with pytest.raises(DataError, match="no column is headed 'prt_number'; did you mean part_"):
        read(CLEAN, columns={"prt_number": ""})


def test_a_pipe_is_read(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    threading.Thread(target=pipe.write_bytes, args=[CLEAN.encode()], daemon=True).start()
    assert read(pipe) == ROWS


def test_the_two_files_of_the_manual_give_the_same_result():
    page = (Path(__file__).parents[2] / "docs/batch.md").read_text("utf-8")
    row = {"part_number": "A", "torque": 12.5, "speed": 1450, "bore": 6.35}
    assert list(map(read, re.findall("```csv\n(.*?)```", page, re.S))) == [[row], [row]]
