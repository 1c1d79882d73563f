"""Reads an Excel 97–2003 workbook, through xlrd."""

import io
from typing import Any

import xlrd

from cardan.sheets.cells import LostValue, formatted
from cardan.sheets.grids import Workbook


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
        for line, cells in enumerate(sheet.get_rows(), 1):
            for column, cell in enumerate(cells, 1):
                book.put(line, column, _content(source, cell))
        merged = [(top + 1, end, left + 1, right) for top, end, left, right in sheet.merged_cells]
        book.close_sheet(sheet.name, merged, hidden=bool(sheet.visibility))
        source.unload_sheet(index)


def _content(source: Any, cell: Any) -> str:
    if cell.ctype == xlrd.XL_CELL_DATE:
        return formatted(cell.value, "d")
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        style = source.format_map.get(source.xf_list[cell.xf_index].format_key)
        return formatted(cell.value, (style and style.format_str) or "")
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "true" if cell.value else "false"
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return LostValue(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    return str(cell.value)
