"""Reads an OpenDocument spreadsheet (OASIS OpenDocument 1.3, part 3, chapter 9)."""

import re
from bisect import bisect_left

from cardan.sheets.archives import Archive, Attributes
from cardan.sheets.cells import Number, date_cell, error_cell, uncalculated
from cardan.sheets.grids import Span, Workbook, spans_of
from cardan.sheets.number_formats import (
    RangeFormat,
    codes_within,
    formatted,
    unless_shown_otherwise,
)
from cardan.sheets.ods_styles import Styles

_SPACES = {"s": " ", "tab": "\t", "line-break": "\n"}
_CELLS = ("table-cell", "covered-table-cell")
# What lies on a cell without being its content.
_OVERLAYS = ("annotation", "frame", "custom-shape", "shapes")
_NUMBERS = ("float", "currency", "percentage")
_BARE_FIGURE = re.compile(r"[-−+0-9.,'\sEe#]*")
# The sheet's name before an address, as in 'Line 4'.C2 and Sheet1.C2.
_SHEET_NAME = re.compile(r"(?:'(?:[^']|'')*'|[^\s.:']*)\.")


def read_ods(archive: Archive, book: Workbook) -> None:
    styles = Styles()
    if "styles.xml" in archive.parts:
        archive.walk("styles.xml", styles.start, styles.end)
    reader = _Content(book, styles, _conditional_styles(archive))
    archive.walk("content.xml", reader.start, reader.end)


def _conditional_styles(archive: Archive) -> list[list[tuple[Span, str]]]:
    """For each sheet, the styles that LibreOffice's conditions may set. They follow its cells."""
    sheets: list[list[tuple[Span, str]]] = []
    spans: list[Span] = []

    def start(tag: str, attributes: Attributes) -> None:
        if tag == "table":
            sheets.append([])
        elif tag == "conditional-format":
            spans[:] = spans_of(_SHEET_NAME.sub("", attributes["calcext:target-range-address"]))
        elif tag in ("condition", "date-is"):
            style = attributes.get("calcext:apply-style-name") or attributes.get("calcext:style")
            sheets[-1] += [(span, style) for span in spans if style]

    archive.walk("content.xml", start)
    return sheets


class _Content:
    def __init__(
        self, book: Workbook, styles: Styles, conditional: list[list[tuple[Span, str]]]
    ) -> None:
        self._book, self._styles = book, styles
        self._conditional_by_sheet = iter(conditional)
        self._conditional: list[RangeFormat] = []
        self._is_past_styles = False
        # The last column of each run of columns, and the style of its cells that have none.
        self._column_ends: list[int] = []
        self._column_styles: list[str] = []
        self._row_style = ""
        self._table: Attributes = {}
        self._cell: Attributes = {}
        self._merged: list[Span] = []
        self._line = self._column = self._repeats = self._overlays = 0
        self._texts: list[str] = []
        self._in_paragraph = False

    def start(self, tag: str, attributes: Attributes) -> None:
        self._is_past_styles = self._is_past_styles or tag == "table"
        # A drawing may hold a table too.
        conditional = next(self._conditional_by_sheet) if tag == "table" else []
        if not self._is_past_styles:
            self._styles.start(tag, attributes)
        elif tag in _OVERLAYS or self._overlays:
            self._overlays += tag in _OVERLAYS
        elif tag in _CELLS:
            self._cell, self._texts = attributes, []
        elif tag == "p":
            self._in_paragraph = True
        elif tag in _SPACES:
            self._texts.append(_SPACES[tag])
        elif tag == "table-row":
            self._repeats = _count(attributes, "table:number-rows-repeated")
            self._column = 1
            self._row_style = attributes.get("table:default-cell-style-name", "")
        elif tag == "table-column":
            columns = _count(attributes, "table:number-columns-repeated")
            self._column_ends.append(max(self._column_ends[-1:], default=0) + columns)
            self._column_styles.append(attributes.get("table:default-cell-style-name", ""))
        elif tag == "table":
            self._table, self._line, self._merged = attributes, 1, []
            self._column_ends, self._column_styles = [], []
            codes = ((span, self._styles.code(style)) for span, style in conditional)
            self._conditional = [RangeFormat(span, code) for span, code in codes if code]

    def end(self, tag: str, text: str) -> None:
        if not self._is_past_styles:
            self._styles.end(tag, text)
        elif self._overlays:
            self._overlays -= tag in _OVERLAYS
        elif self._in_paragraph:
            self._in_paragraph = tag != "p"
            self._texts.append(text if self._in_paragraph else text + "\n")
        elif tag in _CELLS:
            self._end_cell()
        elif tag == "table-row":
            self._book.repeat(self._line, self._repeats - 1)
            self._line += self._repeats
        elif tag == "table":
            hidden = self._table.get("table:style-name") in self._styles.hidden_tables
            self._book.close_sheet(self._table.get("table:name", ""), self._merged, hidden=hidden)

    def _end_cell(self) -> None:
        first = self._column
        self._column += _count(self._cell, "table:number-columns-repeated")
        shown = "".join(self._texts).removesuffix("\n")
        formula = self._cell.get("table:formula", "").partition("=")[2]
        if not (formula or self._content(shown, first).strip()):
            return
        for column in range(first, self._column):
            content = self._content(shown, column)
            if not formula:
                self._book.put(self._line, column, content)
                continue
            value = self._cell.get("office:value")
            is_nil = float(value) == 0 if value else content in ("", "0", "false")
            # A program that calculates also saves the result as it shows it, in a paragraph.
            if is_nil and not self._texts:
                content = uncalculated(formula)
            self._book.put_result(self._line, column, content, formula, is_nil=is_nil)
        rows = _count(self._cell, "table:number-rows-spanned")
        if rows > 1:
            self._merged.append((self._line, self._line + rows - 1, first, first))

    def _content(self, shown: str, column: int) -> str:
        cell = self._cell
        kind = cell.get("office:value-type")
        if cell.get("calcext:value-type") == "error":
            return error_cell(shown if shown.startswith("#") else f"#{shown}")
        if kind in ("date", "time"):
            return date_cell(cell.get(f"office:{kind}-value", shown))
        if kind == "boolean":
            return cell.get("office:boolean-value", shown)
        if kind in _NUMBERS and cell.get("office:value"):
            value, style = float(cell["office:value"]), self._style(column)
            code = self._styles.code(style)
            if not code and kind == "percentage":
                code = "0%"
            number = formatted(value, code) if code else _without_format(value, shown)
            lines = range(self._line, self._line + self._repeats)
            codes = self._styles.conditional_codes(style)
            codes += codes_within(self._conditional, lines, column)
            return unless_shown_otherwise(number, value, codes, "a conditional format")
        return shown or cell.get("office:string-value", "")

    def _style(self, column: int) -> str:
        run = bisect_left(self._column_ends, column)
        of_column = self._column_styles[run] if run < len(self._column_styles) else ""
        return self._cell.get("table:style-name") or self._row_style or of_column


def _without_format(value: float, shown: str) -> str:
    """A number with no format of its own: the file's text for it may still add zeros or a unit."""
    if re.fullmatch(r"[0-9]+(?:\.[0-9]+)?", shown) and float(shown) == value:
        return Number(shown)
    return formatted(value, "") if _BARE_FIGURE.fullmatch(shown) else shown


def _count(attributes: Attributes, name: str) -> int:
    return max(int(attributes.get(name, 1)), 1)
