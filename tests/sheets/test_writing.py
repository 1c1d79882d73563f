import csv
import json

import openpyxl
import pytest

from cardan.errors import DataError
from cardan.sheets import writing as module
from cardan.sheets.cells import Number
from cardan.sheets.writing import SUFFIXES, writing
from tests.sheets.tables import sheet_of

FORMULAS = ["=A1+1", "+49 30", "-2+3", "@SUM(A1)", "\t=1", "'=quoted"]


def written(path, rows, headings=("part_number",), **options):
    with writing(path, **options) as book:
        append = book.sheet("List", headings)
        for row in rows:
            append(row)
    return path


def test_in_csv_what_a_spreadsheet_would_run_gets_an_apostrophe(tmp_path):
    path = written(tmp_path / "out.csv", [[text] for text in (*FORMULAS, " =1", "-20")], ["=head"])
    cells = [cell for [cell] in csv.reader(path.read_text("utf-8-sig").splitlines())]
    assert cells == ["'=head", *(f"'{text}" for text in FORMULAS), "' =1", "-20"]


def test_in_a_workbook_every_text_is_a_text_cell(tmp_path):
    texts = [*FORMULAS, "{=1+1}", "https://example.org", "105.20", "<r><t>x</t></r>"]
    sheet = openpyxl.load_workbook(written(tmp_path / "out.xlsx", [[t] for t in texts])).active
    cells = [(cell.value, cell.data_type, cell.hyperlink) for cell in sheet["A"][1:]]
    assert cells == [(text, "s", None) for text in texts]


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_what_is_written_is_read_back_unchanged(tmp_path, suffix):
    rows = [[text, "x"] for text in (*FORMULAS, " =1", 'a,b;"c"', "two\nlines", "Rühr", "0042")]
    path = written(tmp_path / f"out{suffix}", rows, ("part_number", "note"))
    assert [row.cells for row in sheet_of(path).rows()] == rows


def test_between_semicolons_numbers_get_a_decimal_comma_and_texts_do_not(tmp_path):
    path = written(tmp_path / "out.csv", [[0.5, Number("1.25"), "105.20"]], "abc", delimiter=";")
    assert path.read_bytes() == b"\xef\xbb\xbfa;b;c\n0,5;1,25;105.20\n"


def test_json_keeps_both_of_two_columns_with_one_heading(tmp_path):
    path = written(tmp_path / "out.jsonl", [[Number("1.5"), Number("105.20")]], "aa")
    assert json.loads(path.read_text()) == {"a": 1.5, "a (2)": "105.20"}


def test_a_full_sheet_goes_on_in_another(tmp_path, monkeypatch):
    monkeypatch.setattr(module, "MAX_ROWS", 3)
    book = openpyxl.load_workbook(written(tmp_path / "out.xlsx", [[1], [2], [3]], "n"))
    found = {sheet.title: [cell.value for cell in sheet["A"]] for sheet in book}
    assert found == {"List": ["n", 1, 2], "List 2": ["n", 3]}


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_an_interrupted_write_leaves_the_old_file_and_nothing_else(tmp_path, suffix):
    def rows():
        yield ["A"]
        raise KeyboardInterrupt

    path = tmp_path / f"out{suffix}"
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt):
        written(path, rows())
    assert [(file, file.read_text()) for file in tmp_path.iterdir()] == [(path, "old")]


@pytest.mark.parametrize(
    ("name", "message"), [("out.pdf", "end the name with"), ("no/out.csv", "cannot write it")]
)
def test_a_file_that_cannot_be_written_is_named(tmp_path, name, message):
    with pytest.raises(DataError, match=f"{name}: {message}"):
        written(tmp_path / name, [])
