"""Reads an Excel 97–2003 workbook, through xlrd."""

import io
import struct
from typing import Any

import xlrd

from cardan.sheets.cells import error_cell
from cardan.sheets.grids import Workbook
from cardan.sheets.number_formats import formatted, formatted_text

# The types of two records ([MS-XLS] 2.3).
_FORMULA, _END_OF_SHEET = 6, 10


def read_xls(content: bytes, book: Workbook) -> None:
    source = xlrd.open_workbook(
        file_contents=content,
        logfile=io.StringIO(),
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
    )
    for index in range(source.nsheets):
        sheet = source.sheet_by_index(index)
        formulas = _formula_cells(source, index)
        for line, cells in enumerate(sheet.get_rows(), 1):
            for column, cell in enumerate(cells, 1):
                text = _content(source, cell)
                if (line, column) in formulas:
                    book.put_result(line, column, text, "formula", is_nil=not cell.value)
                else:
                    book.put(line, column, text)
        merged = [(top + 1, end, left + 1, right) for top, end, left, right in sheet.merged_cells]
        book.close_sheet(sheet.name, merged, hidden=bool(sheet.visibility))
        source.unload_sheet(index)


def _formula_cells(source: Any, index: int) -> set[tuple[int, int]]:
    """The line and column of each formula in a sheet. xlrd gives only their results."""
    found, position, kind = set(), source._sh_abs_posn[index], 0
    while kind != _END_OF_SHEET:
        kind, length = struct.unpack_from("<HH", source.mem, position)
        if kind == _FORMULA:
            row, column = struct.unpack_from("<HH", source.mem, position + 4)
            found.add((row + 1, column + 1))
        position += 4 + length
    return found


def _content(source: Any, cell: Any) -> str:
    if cell.ctype in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
        return ""
    style = source.format_map.get(source.xf_list[cell.xf_index].format_key)
    code = (style and style.format_str) or ("d" if cell.ctype == xlrd.XL_CELL_DATE else "")
    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        return formatted(cell.value, code)
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "true" if cell.value else "false"
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return error_cell(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    return formatted_text(cell.value, code)
