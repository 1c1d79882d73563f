"""The saved result of a formula is read only if a spreadsheet seems to have calculated it."""

import shutil
from zipfile import ZipFile

import openpyxl
import pytest
import xlsxwriter
import xlwt
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P

from tests.sheets.saving import KINDS, saved_by_libreoffice
from tests.sheets.tables import read

HEADING = "torque [Nm]"
REFUSED = "refused"


def torques(path):
    found = [row.get("torque") for row in read(path)]
    return [REFUSED if "no saved result" in str(torque) else torque for torque in found]


def by_xlsxwriter(path, *results, mode="auto"):
    with xlsxwriter.Workbook(path) as book:
        book.set_calc_mode(mode)
        sheet = book.add_worksheet()
        sheet.write(0, 0, HEADING)
        for line, result in enumerate(results, 1):
            sheet.write_formula(line, 0, "=25*2", None, result)
    return path


def by_openpyxl(path, *formulas):
    book = openpyxl.Workbook()
    for cell in (HEADING, *formulas):
        book.active.append([cell])
    book.save(path)
    return path


def test_openpyxl_saves_no_result(tmp_path):
    assert torques(by_openpyxl(tmp_path / "list.xlsx", "=25*2", 0)) == [REFUSED, 0]


def test_xlsxwriter_saves_a_zero_unless_it_is_given_the_result(tmp_path):
    assert torques(by_xlsxwriter(tmp_path / "list.xlsx", 0, "", 50)) == [REFUSED, REFUSED, 50]


def test_no_result_is_trusted_in_a_workbook_that_is_not_calculated_when_saved(tmp_path):
    assert torques(by_xlsxwriter(tmp_path / "list.xlsx", 0, 40, mode="manual")) == [REFUSED] * 2


def test_a_zero_is_read_once_excel_no_longer_asks_for_a_calculation(tmp_path):
    source = by_xlsxwriter(tmp_path / "source.xlsx", 0)
    with ZipFile(source) as before, ZipFile(tmp_path / "list.xlsx", "w") as after:
        for name in before.namelist():
            after.writestr(name, before.read(name).replace(b' fullCalcOnLoad="1"', b""))
    assert torques(tmp_path / "list.xlsx") == [0]


def test_xlwt_saves_an_empty_text(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("List")
    for line, cell in enumerate((HEADING, xlwt.Formula("25*2"), 0)):
        sheet.write(line, 0, cell)
    book.save(tmp_path / "list.xls")
    assert torques(tmp_path / "list.xls") == [REFUSED, 0]


@pytest.mark.parametrize(
    ("results", "expected"),
    [
        ([({}, None)], [REFUSED]),
        ([({"valuetype": "float"}, None)], [REFUSED]),
        ([({"valuetype": "float", "value": 0}, "0")], [REFUSED]),
        ([({"valuetype": "float", "value": value}, None) for value in (0, 50)], [REFUSED, 50]),
        ([({"valuetype": "float", "value": value}, str(value)) for value in (0, 50)], [0, 50]),
    ],
)
def test_an_ods_zero_is_read_only_if_shown_and_beside_another_result(tmp_path, results, expected):
    book = OpenDocumentSpreadsheet()
    table = Table(name="List")
    book.spreadsheet.addElement(table)
    formulas = [(attributes | {"formula": "of:=25*2"}, shown) for attributes, shown in results]
    for attributes, shown in [({"valuetype": "string"}, HEADING), *formulas]:
        row = TableRow()
        table.addElement(row)
        cell = TableCell(**attributes)
        row.addElement(cell)
        if shown:
            cell.addElement(P(text=shown))
    book.save(str(tmp_path / "list.ods"))
    assert torques(tmp_path / "list.ods") == expected


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
@pytest.mark.parametrize("kind", KINDS)
def test_libreoffice_keeps_a_placeholder_but_calculates_a_missing_result(tmp_path, kind):
    kept = by_xlsxwriter(tmp_path / "kept.xlsx", 0, 0)
    missing = by_openpyxl(tmp_path / "missing.xlsx", "=25*2", "=2-2", '=IF(1,"",1)')
    # Whether it recalculates is a setting of its own, so either answer is right, but never 0.
    assert torques(saved_by_libreoffice(kept, kind)) in ([REFUSED] * 2, [50] * 2)
    assert torques(saved_by_libreoffice(missing, kind)) == [50, 0]
