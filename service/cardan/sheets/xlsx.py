"""Reads an Office Open XML workbook (ECMA-376, part 1)."""

import posixpath
import re
from functools import lru_cache
from typing import NamedTuple

from cardan.sheets.archives import Archive, Attributes
from cardan.sheets.cells import date_cell, error_cell, uncalculated
from cardan.sheets.grids import Recalculation, Span, Workbook
from cardan.sheets.number_formats import (
    adds_meaning,
    formatted,
    formatted_text,
    unless_shown_otherwise,
)

# The built-in formats that change what a number means (18.8.30).
_FORMATS = {"2": "0.00", "9": "0%", "10": "0%"} | {
    str(number): "d" for number in (*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59))
}
_ESCAPE = re.compile("_x(00[0-9A-Fa-f]{2})_")
_RANGE = re.compile(r"([A-Z]+)(\d+)(?::([A-Z]+)(\d+))?")
_TRUE = ("1", "true")


class _Formats(NamedTuple):
    """The number format of each cell style, and of each style of conditional formatting."""

    of_cells: dict[str, str]
    conditional: dict[str, str]


def read_xlsx(archive: Archive, book: Workbook) -> None:
    main = next(path for kind, path in _related(archive, "").values() if kind == "officeDocument")
    related = _related(archive, main)
    by_kind = dict(related.values())
    strings = _strings(archive, by_kind["sharedStrings"]) if "sharedStrings" in by_kind else []
    formats = _formats(archive.elements(by_kind["styles"]) if "styles" in by_kind else [])
    elements = archive.elements(main)
    book.recalculation = _recalculation(dict(elements))
    for tag, sheet in elements:
        if tag == "sheet":
            kind, path = related[next(sheet[key] for key in sheet if key.endswith(":id"))]
            if kind == "worksheet":
                reader = _Sheet(book, strings, formats.of_cells)
                if formats.conditional:
                    reader.conditional = _conditional_ranges(archive, path, formats.conditional)
                archive.walk(path, reader.start, reader.end)
                hidden = sheet.get("state", "visible") != "visible"
                book.close_sheet(sheet["name"], reader.merged, hidden=hidden)


def _related(archive: Archive, part: str) -> dict[str, tuple[str, str]]:
    """The kind and the path of each part that a part refers to, by id."""
    folder, name = posixpath.split(part)
    return {
        link["Id"]: (
            link["Type"].rpartition("/")[2],
            posixpath.normpath(posixpath.join(folder, link["Target"])).lstrip("/"),
        )
        for tag, link in archive.elements(posixpath.join(folder, "_rels", f"{name}.rels"))
        if tag == "Relationship"
    }


def _recalculation(workbook: dict[str, Attributes]) -> Recalculation:
    settings = workbook.get("calcPr", {})
    if settings.get("calcMode") == "manual" and settings.get("calcOnSave", "1") not in _TRUE:
        return Recalculation.SWITCHED_OFF
    if settings.get("fullCalcOnLoad") in _TRUE or settings.get("calcId") == "0":
        return Recalculation.PENDING
    is_excel = workbook.get("fileVersion", {}).get("appName") == "xl" and "calcId" in settings
    return Recalculation.DONE if is_excel else Recalculation.UNKNOWN


def _formats(styles: list[tuple[str, Attributes]]) -> _Formats:
    codes, formats, section, conditional_styles = dict(_FORMATS), _Formats({}, {}), "", 0
    for tag, attributes in styles:
        if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs", "extLst"):
            section = tag
        elif tag == "dxf":
            conditional_styles += 1
        elif (section, tag) == ("numFmts", "numFmt"):
            codes[attributes["numFmtId"]] = attributes.get("formatCode", "")
        elif (section, tag) == ("cellXfs", "xf"):
            code = codes.get(attributes.get("numFmtId", ""), "")
            formats.of_cells[str(len(formats.of_cells))] = code
        elif tag == "numFmt" and adds_meaning(code := attributes.get("formatCode", "")):
            formats.conditional[str(conditional_styles - 1)] = code
    return formats


def _conditional_ranges(
    archive: Archive, part: str, codes: dict[str, str]
) -> list[tuple[Span, str]]:
    """Where conditional formatting may set one of the `codes`. A sheet says so after its cells."""
    found: list[tuple[Span, str]] = []
    spans: list[Span] = []

    def start(tag: str, attributes: Attributes) -> None:
        if tag == "conditionalFormatting":
            spans[:] = _spans(attributes.get("sqref", ""))
        elif tag == "cfRule" and (code := codes.get(attributes.get("dxfId", ""))):
            found.extend((span, code) for span in spans)

    archive.walk(part, start)
    return found


def _spans(ranges: str) -> list[Span]:
    """The spans of a text such as `A1:B9 D4`."""
    return [
        (int(top), int(bottom or top), _column(left), _column(right or left))
        for left, top, right, bottom in _RANGE.findall(ranges)
    ]


class _Text:
    """Joins the runs of a string, less their phonetic reading."""

    def __init__(self) -> None:
        self._runs: list[str] = []

    def end(self, tag: str, text: str) -> None:
        if tag == "t":
            self._runs.append(text)
        elif tag == "rPh" and self._runs:
            self._runs.pop()

    def take(self) -> str:
        text, self._runs = "".join(self._runs), []
        return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text)


def _strings(archive: Archive, part: str) -> list[str]:
    strings: list[str] = []
    runs = _Text()

    def end(tag: str, text: str) -> None:
        runs.end(tag, text)
        if tag == "si":
            strings.append(runs.take())

    archive.walk(part, lambda tag, attributes: None, end)
    return strings


class _Sheet:
    def __init__(self, book: Workbook, strings: list[str], formats: dict[str, str]) -> None:
        self._book, self._strings, self._formats = book, strings, formats
        self.merged: list[Span] = []
        self.conditional: list[tuple[Span, str]] = []
        self._column_formats: list[tuple[range, str]] = []
        self._row_format = ""
        self._line = self._column = 0
        self._cell: Attributes = {}
        self._value = ""
        self._formula: str | None = None
        self._inline = _Text()

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "c":
            self._cell, self._value, self._formula = attributes, "", None
            address = attributes.get("r")
            self._column = _column(address.rstrip("0123456789")) if address else self._column + 1
        elif tag == "row":
            self._line, self._column = int(attributes.get("r", self._line + 1)), 0
            self._row_format = self._formats.get(attributes.get("s", ""), "")
        elif tag == "col" and "style" in attributes:
            if adds_meaning(code := self._formats.get(attributes["style"], "")):
                columns = range(int(attributes["min"]), int(attributes["max"]) + 1)
                self._column_formats.append((columns, code))
        elif tag == "mergeCell":
            self.merged += _spans(attributes["ref"])

    def end(self, tag: str, text: str) -> None:
        if tag == "v":
            self._value = text
        elif tag == "c" and self._formula is None:
            self._book.put(self._line, self._column, self._content())
        elif tag == "c":
            self._put_result(self._formula or "formula")
        elif tag == "f":
            self._formula = text
        else:
            self._inline.end(tag, text)

    def _put_result(self, formula: str) -> None:
        cell = self._content()
        if not cell and self._cell.get("t") != "str":
            cell = uncalculated(formula)
        is_nil = self._cell.get("t") != "s" and not (
            self._value.strip("0.") if self._value else cell
        )
        self._book.put_result(self._line, self._column, cell, formula, is_nil=is_nil)

    def _content(self) -> str:
        kind, value = self._cell.get("t", "n"), self._value
        code = self._formats.get(self._cell.get("s", "0"), "")
        if kind == "inlineStr":
            return formatted_text(self._inline.take(), code)
        if not value:
            return ""
        if kind == "n":
            return self._number(value, code)
        if kind == "b":
            return "true" if value in _TRUE else "false"
        if kind in ("e", "d"):
            return error_cell(value) if kind == "e" else date_cell(value)
        return formatted_text(self._strings[int(value)] if kind == "s" else value, code)

    def _number(self, value: str, code: str) -> str:
        cell, line, column = _number(value, code), self._line, self._column
        if "s" not in self._cell and (self._row_format or self._column_formats):
            # Programs differ in whether a cell with no style has that of its row or column.
            codes = [self._row_format, *(c for span, c in self._column_formats if column in span)]
            source = "the format of its row or column"
            cell = unless_shown_otherwise(cell, float(value), codes, source)
        if self.conditional:
            codes = [
                code
                for (top, bottom, left, right), code in self.conditional
                if top <= line <= bottom and left <= column <= right
            ]
            cell = unless_shown_otherwise(cell, float(value), codes, "a conditional format")
        return cell


@lru_cache(maxsize=4096)
def _number(value: str, code: str) -> str:
    return formatted(float(value), code)


@lru_cache(maxsize=4096)
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError("no such column")
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters)))
