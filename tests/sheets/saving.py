"""Saves workbooks for tests."""

import subprocess
from datetime import date

import openpyxl
import xlwt
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P

KINDS = ("xlsx", "xls", "ods")


def save(path, sheets):
    """`sheets` has the rows of each title. A cell is a text, a number, a flag, a date or None."""
    {".xlsx": _xlsx, ".xls": _xls, ".ods": _ods}[path.suffix](str(path), sheets)
    return path


def saved_by_libreoffice(source, kind):
    """The workbook as LibreOffice saves it again, in a folder beside it."""
    profile = f"-env:UserInstallation={(source.parent / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", kind, "--outdir", "saved", source]
    subprocess.run(command, cwd=source.parent, check=True, capture_output=True, timeout=300)
    return source.parent / "saved" / f"{source.stem}.{kind}"


def _xlsx(path, sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for line, row in enumerate(rows, 1):
            for column, value in enumerate(row, 1):
                cell = sheet.cell(line, column, value)
                if isinstance(value, str):
                    cell.data_type = "s"
    book.save(path)


def _xls(path, sheets):
    book, dated = xlwt.Workbook(), xlwt.easyxf(num_format_str="DD.MM.YYYY")
    for title, rows in sheets.items():
        sheet = book.add_sheet(title)
        for line, row in enumerate(rows):
            for column, value in enumerate(row):
                look = [dated] if isinstance(value, date) else []
                sheet.write(line, column, value, *look)
    book.save(path)


def _ods(path, sheets):
    book = OpenDocumentSpreadsheet()
    for title, rows in sheets.items():
        table = Table(name=title)
        book.spreadsheet.addElement(table)
        for row in rows:
            element = TableRow()
            table.addElement(element)
            for value in row or [None]:
                element.addElement(_ods_cell(value))
    book.save(path)


def _ods_cell(value):
    match value:
        case None:
            return TableCell()
        case bool():
            cell = TableCell(valuetype="boolean", booleanvalue=str(value).lower())
        case int() | float():
            cell = TableCell(valuetype="float", value=value)
        case date():
            cell = TableCell(valuetype="date", datevalue=value.isoformat())
        case _:
            cell = TableCell(valuetype="string")
    cell.addElement(P(text=str(value)))
    return cell
