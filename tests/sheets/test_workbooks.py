import shutil
from datetime import date
from zipfile import ZipFile

import pytest
import xlsxwriter

from cardan.errors import DataError
from tests.sheets.saving import KINDS, save, saved_by_libreoffice
from tests.sheets.tables import read

HEAD = ["Part No.", "Torque [Nm]", "RPM"]
TABLE = [HEAD, ["105.20", 12.5, 1450], [], ["Rühr", 3.175, "90 rpm"]]
ROWS = [
    {"part_number": "105.20", "torque": 12.5, "speed": 1450},
    {"part_number": "Rühr", "torque": 3.175, "speed": 90},
]


@pytest.fixture(params=KINDS)
def saved(request, tmp_path):
    return lambda **sheets: save(tmp_path / f"list.{request.param}", sheets)


def test_the_table_is_found_under_a_title_and_behind_a_cover_sheet(saved):
    table = [["Drives"], [], *([None, *row] for row in TABLE)]
    assert read(saved(Cover=[["Torque"], ["as measured"]], List=table, Empty=[])) == ROWS


def test_content_decides_the_format_and_not_the_name(saved):
    path = saved(List=TABLE)
    assert read(path.rename(path.with_suffix(".csv"))) == ROWS


def test_a_strict_open_xml_workbook_reads_as_a_usual_one(tmp_path):
    """ISO/IEC 29500 gives its Strict form these namespaces."""
    names = {
        b"schemas.openxmlformats.org/spreadsheetml/2006/": b"purl.oclc.org/ooxml/spreadsheetml/",
        b"schemas.openxmlformats.org/officeDocument/2006/": b"purl.oclc.org/ooxml/officeDocument/",
    }
    usual, strict = save(tmp_path / "usual.xlsx", {"List": TABLE}), tmp_path / "strict.xlsx"
    with ZipFile(usual) as source, ZipFile(strict, "w") as target:
        for name in source.namelist():
            part = source.read(name)
            for old, new in names.items():
                part = part.replace(old, new)
            target.writestr(name, part)
    assert read(strict) == ROWS


def test_of_two_tables_the_user_must_choose_one(saved):
    path = saved(Old=[HEAD, ["A", 1, 2]], New=TABLE)
    with pytest.raises(DataError, match="'Old', 'New'; take one at a time"):
        read(path)
    assert read(path, sheet="new") == read(path, sheet="2") == ROWS
    with pytest.raises(DataError, match="no sheet 'Nev'; did you mean New"):
        read(path, sheet="Nev")


def test_a_typed_number_keeps_its_point_beside_text_with_decimal_commas(saved):
    found = read(saved(List=[HEAD, [None, 1.125, "1.450"], [None, "0,5", 1]]))
    assert found == [{"torque": 1.125, "speed": 1450}, {"torque": 0.5, "speed": 1}]


def test_a_figure_that_became_a_date_is_not_read_as_its_serial_number(saved):
    [row] = read(saved(List=[HEAD, ["A", date(2024, 5, 12), 1]]))
    assert "made a date or a time of it (2024-05-12)" in row["torque"]


def formatted_workbook(path):
    with xlsxwriter.Workbook(path) as book:
        book.add_worksheet("Old").write_column(0, 0, ["torque [Nm]", 1])
        book.worksheets()[0].write_column(0, 1, ["rpm", 1])
        sheet = book.add_worksheet("List")
        sheet.activate()
        book.worksheets()[0].hide()
        sheet.write_row(0, 0, [*HEAD, "swing", "bore [mm]"])
        for cell, value, code in [
            ("A2", 105.2, "0.00"),
            ("A3", 42, "0000"),
            ("B2", 1250, '#,##0 "Ncm"'),
            ("B3", 1.26, "0.0"),
            ("B4", 2500, '0.0, "kNm"'),
            ("D2", 0.05, "0%"),
            ("E2", 0.25, '# ?/?\\"'),
        ]:
            sheet.write(cell, value, book.add_format({"num_format": code}))
        sheet.merge_range("C2:C3", 1450, None)
        sheet.write_rich_string("A4", "R", book.add_format({"bold": True}), "16")
        sheet.write_comment("A4", "99")
        sheet.write_formula("C4", "=30*3", None, 90)
        sheet.write_formula("D4", "=1/0", None, "#DIV/0!")
    return path


FORMATTED = [
    {"part_number": "105.20", "torque": 12.5, "speed": 1450, "swing": 5, "bore": 6.35},
    {"part_number": "0042", "torque": 1.26, "speed": 1450},
    {
        "part_number": "R16",
        "torque": 2500,
        "speed": 90,
        "swing": "the cell holds the error '#DIV/0!'; mend its formula",
    },
]


def test_formats_merges_formulas_and_hidden_sheets_are_read_as_they_are_meant(tmp_path):
    assert read(formatted_workbook(tmp_path / "list.xlsx")) == FORMATTED


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
@pytest.mark.parametrize("kind", KINDS)
def test_so_they_are_when_libreoffice_has_saved_them(tmp_path, kind):
    source = formatted_workbook(tmp_path / "list.xlsx")
    assert read(saved_by_libreoffice(source, kind)) == FORMATTED
