"""Parses a CSV file of the catalogue."""

import csv
import io
import re
from dataclasses import dataclass

from cardan.datafiles.folders import check_size
from cardan.datafiles.text import decode
from cardan.errors import DataError, Place, Problem


@dataclass(frozen=True)
class Grid:
    """A table of text. Every row is as long as the headings, and `lines` has each one's line."""

    name: str
    heading_line: int
    headings: list[str]
    rows: list[list[str]]
    lines: list[int]


def read_csv(name: str, content: bytes) -> Grid:
    """The rows of a file separated by commas, semicolons or tabs. Empty rows are dropped."""
    check_size(name, content)
    text = decode(content)
    first = re.match(r"\s*(.*)", text)
    delimiter = max(",;\t", key=first[1].count) if first else ","
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, strict=True)
    rows, lines = [], []
    try:
        for row in reader:
            if "".join(row).strip():
                rows.append(row)
                lines.append(reader.line_num)
    except csv.Error as error:
        raise DataError(Problem(Place(name, reader.line_num), f"not valid CSV: {error}")) from error
    if not rows:
        raise DataError(Problem(Place(name, 1), "the file is empty"))
    width = len(rows[0])
    if ragged := [
        Problem(Place(name, line), f"the row has {len(row)} cells under {width} headings")
        for row, line in zip(rows, lines, strict=True)
        if len(row) != width
    ]:
        raise DataError(*ragged)
    return Grid(name, lines[0], rows[0], rows[1:], lines[1:])
