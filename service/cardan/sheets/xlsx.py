"""Reads an XLSX workbook through openpyxl, which gives either its formulas or their results."""

import io
import re
import warnings
from collections.abc import Iterator
from functools import cache, partial
from typing import Any

import openpyxl
from openpyxl.cell.read_only import EMPTY_CELL

from cardan.sheets.archives import Archive
from cardan.sheets.cells import date_cell, date_of_serial, error_cell, uncalculated
from cardan.sheets.grids import Workbook
from cardan.sheets.number_formats import (
    codes_within,
    formatted,
    formatted_text,
    unless_shown_otherwise,
)
from cardan.sheets.xlsx_layout import BookLayout, SheetLayout

# Built-in formats that openpyxl does not know to be dates (ECMA-376, part 1, 18.8.30).
_EAST_ASIAN_DATES = {*range(27, 37), *range(50, 59)}
_STRICT, _USUAL = "http://purl.oclc.org/ooxml/", "http://schemas.openxmlformats.org/"
_ESCAPE = re.compile("_x(00[0-9A-Fa-f]{2})_")


def read_xlsx(archive: Archive, book: Workbook) -> None:
    # It warns of what it would lose if it saved the workbook.
    warnings.filterwarnings("ignore", module=r"openpyxl\.")
    layouts = BookLayout(archive)
    book.recalculation = layouts.recalculation
    packed = archive.repacked(_in_usual_names) if _is_strict(archive) else archive.content
    results = _load(packed, data_only=True)
    with_formulas = cache(partial(_load, packed, data_only=False))
    for sheet in results.worksheets:
        layout = layouts.of_sheet(sheet.title)
        formulas = _formulas(with_formulas()[sheet.title]) if layout.has_formulas else {}
        for cell in _cells(sheet):
            content = _content(cell, layout)
            formula = formulas.get((cell.row, cell.column))
            if formula:
                if cell.value is None and cell.data_type != "str":
                    content = uncalculated(formula)
                is_nil = cell.value in (None, "", 0, "0")
                book.put_result(cell.row, cell.column, content, formula, is_nil=is_nil)
            else:
                book.put(cell.row, cell.column, content)
        book.close_sheet(sheet.title, layout.merged, hidden=sheet.sheet_state != "visible")


def _is_strict(archive: Archive) -> bool:
    """Whether it was saved as "Strict Open XML", in which openpyxl would find no sheet."""
    links = (link for _, link in archive.elements("_rels/.rels"))
    return any(link.get("Type", "").startswith(_STRICT) for link in links)


def _in_usual_names(part: bytes) -> bytes:
    for name in ("spreadsheetml/{}main", "officeDocument/{}relationships"):
        strict, usual = _STRICT + name.format(""), _USUAL + name.format("2006/")
        part = part.replace(strict.encode(), usual.encode())
    return part


def _load(packed: bytes, *, data_only: bool) -> Any:
    content = io.BytesIO(packed)
    return openpyxl.load_workbook(content, read_only=True, data_only=data_only, keep_links=False)


def _cells(sheet: Any) -> Iterator[Any]:
    # Some programs state a sheet's size wrongly, and openpyxl would stop there.
    sheet.reset_dimensions()
    return (cell for row in sheet.rows for cell in row if cell is not EMPTY_CELL)


def _formulas(sheet: Any) -> dict[tuple[int, int], str]:
    """Each formula of a sheet, by its line and column. That of an array has no plain text."""
    formulas = {}
    for cell in _cells(sheet):
        if cell.data_type == "f":
            text = cell.value.removeprefix("=") if isinstance(cell.value, str) else ""
            formulas[cell.row, cell.column] = text or "formula"
    return formulas


def _content(cell: Any, layout: SheetLayout) -> str:
    value = cell.value
    if value is None:
        return ""
    if cell.data_type == "e":
        return error_cell(value)
    if cell.data_type == "d":
        return date_cell(str(value).removesuffix(" 00:00:00"))
    if cell.data_type == "b":
        return "true" if value else "false"
    if isinstance(value, str):
        value = _ESCAPE.sub(lambda match: chr(int(match[1], 16)), value)
        content = formatted_text(value, cell.number_format)
    elif cell.style_array.numFmtId in _EAST_ASIAN_DATES:
        return date_of_serial(value)
    else:
        content = formatted(float(value), cell.number_format)
    lines = range(cell.row, cell.row + 1)
    if not cell.has_style and (layout.of_rows or layout.of_columns):
        # Programs differ in whether a cell with no style has that of its row or column.
        codes = codes_within(layout.of_columns, lines, cell.column)
        codes.append(layout.of_rows.get(cell.row, ""))
        content = unless_shown_otherwise(content, value, codes, "the format of its row or column")
    codes = codes_within(layout.conditional, lines, cell.column)
    return unless_shown_otherwise(content, value, codes, "a conditional format")
