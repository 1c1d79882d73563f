"""What an XLSX workbook says beside its cells (ECMA-376, part 1), and openpyxl does not stream.

That is its merged cells, the formats of its rows, columns and conditions, and whether it has been
calculated.
"""

import posixpath

from cardan.sheets.archives import Archive, Attributes
from cardan.sheets.grids import Recalculation, Span, spans_of
from cardan.sheets.limits import MAX_COLUMNS, MAX_ROWS
from cardan.sheets.number_formats import RangeFormat

_TRUE = ("1", "true")
# The built-in formats that add a percent sign (18.8.30).
_PERCENT_FORMATS = {"9": "0%", "10": "0%"}


class BookLayout:
    """A workbook's state of calculation, and the way to each sheet's layout."""

    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        main = dict(_related(archive, "").values())["officeDocument"]
        related, elements = _related(archive, main), archive.elements(main)
        self.recalculation = _recalculation(dict(elements))
        self._paths = {
            sheet["name"]: related[next(sheet[key] for key in sheet if key.endswith(":id"))][1]
            for tag, sheet in elements
            if tag == "sheet"
        }
        styles = dict(related.values()).get("styles")
        self._codes = _Codes(archive.elements(styles) if styles else [])

    def of_sheet(self, title: str) -> "SheetLayout":
        layout = SheetLayout(self._codes)
        self._archive.walk(self._paths[title], layout.start, layout.end)
        return layout


class _Codes:
    """The number format of each cell style, and of each style of conditional formatting."""

    def __init__(self, styles: list[tuple[str, Attributes]]) -> None:
        self.of_cells: list[str] = []
        self.conditional: list[str] = []
        by_id, section = dict(_PERCENT_FORMATS), ""
        for tag, attributes in styles:
            if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs", "extLst"):
                section = tag
            elif (section, tag) == ("numFmts", "numFmt"):
                by_id[attributes["numFmtId"]] = attributes.get("formatCode", "")
            elif (section, tag) == ("cellXfs", "xf"):
                self.of_cells.append(by_id.get(attributes.get("numFmtId", ""), ""))
            elif (section, tag) == ("dxfs", "dxf"):
                self.conditional.append("")
            elif (section, tag) == ("dxfs", "numFmt"):
                self.conditional[-1] = attributes.get("formatCode", "")


class SheetLayout:
    """Gathers a sheet's layout from the elements that it is shown."""

    def __init__(self, codes: _Codes) -> None:
        self.merged: list[Span] = []
        self.conditional: list[RangeFormat] = []
        self.of_columns: list[RangeFormat] = []
        self.of_rows: dict[int, str] = {}
        self.has_formulas = False
        self._codes = codes
        self._line = 0
        # The ranges and the formats of the conditional formatting that is being read.
        self._spans: list[Span] = []
        self._rule_codes: list[str] = []

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag in ("c", "v"):
            return
        if tag == "f":
            self.has_formulas = True
        elif tag == "row":
            self._start_row(attributes)
        elif tag == "col":
            self._add_column(attributes)
        elif tag == "mergeCell":
            self.merged += spans_of(attributes["ref"])
        elif tag == "conditionalFormatting":
            self._spans, self._rule_codes = spans_of(attributes.get("sqref", "")), []
        elif tag == "cfRule":
            self._rule_codes.append(_at(self._codes.conditional, attributes.get("dxfId")))
        elif tag == "numFmt":  # The form of Excel 2010 has its format inside the rule.
            self._rule_codes.append(attributes.get("formatCode", ""))

    def end(self, tag: str, text: str) -> None:
        if tag == "sqref":  # The form of Excel 2010 has its ranges after the rules.
            self._spans = spans_of(text)
        elif tag == "conditionalFormatting":
            codes = set(filter(None, self._rule_codes))
            self.conditional += [
                RangeFormat(s, code) for s in self._spans for code in sorted(codes)
            ]

    def _add_column(self, attributes: Attributes) -> None:
        code = _at(self._codes.of_cells, attributes.get("style"))
        if code:
            span = (1, MAX_ROWS, int(attributes["min"]), min(int(attributes["max"]), MAX_COLUMNS))
            self.of_columns.append(RangeFormat(span, code))

    def _start_row(self, attributes: Attributes) -> None:
        line = int(attributes.get("r", self._line + 1))
        # openpyxl would pass over a row that is out of order, and count up to any other.
        if not self._line < line <= MAX_ROWS:
            raise ValueError("no spreadsheet has such a row")
        self._line = line
        code = _at(self._codes.of_cells, attributes.get("s"))
        if code:
            self.of_rows[line] = code


def _at(codes: list[str], index: str | None) -> str:
    return codes[int(index)] if index and int(index) < len(codes) else ""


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
    """openpyxl fills in these settings where a file has none, so they are read here."""
    settings = workbook.get("calcPr", {})
    if settings.get("calcMode") == "manual" and settings.get("calcOnSave", "1") not in _TRUE:
        return Recalculation.SWITCHED_OFF
    if settings.get("fullCalcOnLoad") in _TRUE or settings.get("calcId") == "0":
        return Recalculation.PENDING
    is_excel = workbook.get("fileVersion", {}).get("appName") == "xl" and "calcId" in settings
    return Recalculation.DONE if is_excel else Recalculation.UNKNOWN
