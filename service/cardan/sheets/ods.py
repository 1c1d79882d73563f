"""Reads an OpenDocument spreadsheet (OASIS OpenDocument 1.3, part 3, chapter 9)."""

import re

from cardan.sheets.archives import Archive, Attributes
from cardan.sheets.cells import LostValue, formatted
from cardan.sheets.grids import Span, Workbook

_SPACES = {"s": " ", "tab": "\t", "line-break": "\n"}
_CELLS = ("table-cell", "covered-table-cell")
# What lies on a cell without being its content.
_OVERLAYS = ("annotation", "frame", "custom-shape", "shapes")
_DECIMAL = re.compile(r"([0-9]{1,20})(?:[.,]([0-9]{1,20}))?")
_WITH_UNIT = re.compile(r"([-0-9.,/'\s]{1,40}+)(.{1,20})")


def read_ods(archive: Archive, book: Workbook) -> None:
    reader = _Content(book)
    archive.walk("content.xml", reader.start, reader.end)


class _Content:
    def __init__(self, book: Workbook) -> None:
        self._book = book
        self._hidden_styles: set[str] = set()
        self._style = ""
        self._table: Attributes = {}
        self._cell: Attributes = {}
        self._merged: list[Span] = []
        self._line = self._column = self._repeats = self._overlays = 0
        self._texts: list[str] = []
        self._in_paragraph = False

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag in _OVERLAYS or self._overlays:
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
        elif tag == "table":
            self._table, self._line, self._merged = attributes, 1, []
        elif tag == "style":
            self._style = attributes.get("style:name", "")
        elif tag == "table-properties" and attributes.get("table:display") == "false":
            self._hidden_styles.add(self._style)

    def end(self, tag: str, text: str) -> None:
        if self._overlays:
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
            hidden = self._table.get("table:style-name") in self._hidden_styles
            self._book.close_sheet(self._table.get("table:name", ""), self._merged, hidden=hidden)

    def _end_cell(self) -> None:
        first = self._column
        self._column += _count(self._cell, "table:number-columns-repeated")
        if (content := self._content("".join(self._texts).removesuffix("\n"))).strip():
            for column in range(first, self._column):
                self._book.put(self._line, column, content)
            if (rows := _count(self._cell, "table:number-rows-spanned")) > 1:
                self._merged.append((self._line, self._line + rows - 1, first, first))

    def _content(self, shown: str) -> str:
        cell = self._cell
        kind = cell.get("office:value-type")
        if cell.get("calcext:value-type") == "error":
            return LostValue(shown if shown.startswith("#") else f"#{shown}")
        if kind in ("date", "time"):
            return LostValue(cell.get(f"office:{kind}-value", shown))
        if kind == "boolean":
            return cell["office:boolean-value"]
        if kind == "percentage":
            return formatted(float(cell["office:value"]), "0%")
        if kind in ("float", "currency"):
            return _number(float(cell["office:value"]), shown)
        if kind is None and not shown and "table:formula" in cell:
            return LostValue("=" + cell["table:formula"].partition("=")[2])
        return shown or cell.get("office:string-value", "")


def _number(value: float, shown: str) -> str:
    """The file keeps a number as it was shown, which tells its format."""
    if match := _DECIMAL.fullmatch(shown):
        whole, decimals = match.groups("")
        zeros = "0" * (len(whole) if whole.startswith("0") else 1)
        # Three digits after the mark may be thousands, and no decimals at all.
        if decimals and float(f"{whole}.{decimals}") == value:
            zeros += "." + "0" * len(decimals)
        return formatted(value, zeros)
    if (match := _WITH_UNIT.fullmatch(shown)) and not _is_scaled(match[1], value):
        return formatted(value, "0" + "".join(f"\\{character}" for character in match[2]))
    return formatted(value, "")


def _is_scaled(figure: str, value: float) -> bool:
    """Whether a number is shown in thousands, so that the unit beside it is not its own."""
    digits = int(re.sub("[^0-9]", "", figure) or 0)
    last = re.search(r"[.,]([0-9]+)\s*$", figure)
    readings = (digits, digits / 10 ** len(last[1])) if last else (digits,)
    return "/" not in figure and all(abs(reading - abs(value)) > 1 for reading in readings)


def _count(attributes: Attributes, name: str) -> int:
    return max(int(attributes.get(name, 1)), 1)
