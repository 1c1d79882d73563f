"""Reads an Office Open XML workbook (ECMA-376, part 1)."""

import posixpath
import re
from functools import lru_cache

from cardan.sheets.archives import Archive, Attributes
from cardan.sheets.cells import LostValue, formatted
from cardan.sheets.grids import Span, Workbook

# The built-in formats that change what a number means (18.8.30).
_FORMATS = {"2": "0.00", "9": "0%", "10": "0%"} | {
    str(number): "d" for number in (*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59))
}
_ESCAPE = re.compile("_x(00[0-9A-Fa-f]{2})_")


def read_xlsx(archive: Archive, book: Workbook) -> None:
    main = next(path for kind, path in _related(archive, "").values() if kind == "officeDocument")
    related = _related(archive, main)
    by_kind = dict(related.values())
    strings = _strings(archive, by_kind["sharedStrings"]) if "sharedStrings" in by_kind else []
    formats = _formats(archive, by_kind["styles"]) if "styles" in by_kind else []
    for tag, sheet in archive.elements(main):
        if tag == "sheet":
            kind, path = related[next(sheet[key] for key in sheet if key.endswith(":id"))]
            if kind == "worksheet":
                reader = _Sheet(book, strings, formats)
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


def _formats(archive: Archive, part: str) -> list[str]:
    """The number format of each cell style."""
    codes, formats, in_cells = dict(_FORMATS), [], False
    for tag, attributes in archive.elements(part):
        if tag == "numFmt" and not in_cells:
            codes[attributes["numFmtId"]] = attributes.get("formatCode", "")
        elif tag == "xf" and in_cells:
            formats.append(codes.get(attributes.get("numFmtId", ""), ""))
        in_cells = in_cells or tag == "cellXfs"
    return formats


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
    def __init__(self, book: Workbook, strings: list[str], formats: list[str]) -> None:
        self._book, self._strings, self._formats = book, strings, formats
        self.merged: list[Span] = []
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
        elif tag == "mergeCell" and (
            span := re.fullmatch(r"([A-Z]+)(\d+):([A-Z]+)(\d+)", attributes["ref"])
        ):
            self.merged.append((int(span[2]), int(span[4]), _column(span[1]), _column(span[3])))

    def end(self, tag: str, text: str) -> None:
        if tag == "v":
            self._value = text
        elif tag == "c":
            self._book.put(self._line, self._column, self._content())
        elif tag == "f":
            self._formula = text
        else:
            self._inline.end(tag, text)

    def _content(self) -> str:
        kind, value = self._cell.get("t", "n"), self._value
        if kind == "inlineStr":
            return self._inline.take()
        if not value:
            return "" if self._formula is None or kind == "str" else LostValue(f"={self._formula}")
        if kind == "n":
            style = int(self._cell.get("s", 0))
            return _number(value, self._formats[style] if style < len(self._formats) else "")
        if kind == "s":
            return self._strings[int(value)]
        if kind == "b":
            return "true" if value in ("1", "true") else "false"
        return LostValue(value) if kind in ("e", "d") else value


@lru_cache(maxsize=4096)
def _number(value: str, code: str) -> str:
    return formatted(float(value), code)


@lru_cache(maxsize=4096)
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError("no such column")
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters)))
