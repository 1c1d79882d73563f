"""Finds the table in text that was copied from a PDF, in which only spaces part the columns.

Its rows are the lines with many figures. Its headings stand above them, on one line or many.
"""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from itertools import chain
from typing import NamedTuple

from cardan.errors import quoted
from cardan.sheets.grids import Grid, Row
from cardan.sheets.headings import Names
from cardan.sheets.limits import MAX_TITLE_ROWS
from cardan.sheets.spaced_headings import headings_of, known_headings, pieces_of
from cardan.units import is_unit

# A text in quotation marks, or a word, whose brackets may hold spaces.
_WORD = re.compile(r'"([^"]{1,120})"(?![^ ])|((?:\([^()]{1,40}\)|\[[^\[\]]{1,40}\]|[^ ])+)')
_NUMBER = r"[-+−±Øø]?[.,]?[0-9]+(?:[.,][0-9]+)?"
_FIGURE = re.compile(rf"[-–—]|{_NUMBER}(?:[-–/x×|]{_NUMBER})* ?[^\s,0-9]{{0,6}}")
_DELIMITER = re.compile(r"[;\t]|(?<![0-9]),|,(?![0-9])|,[0-9]+[.,]")
_WIDE_GAP = re.compile(" {2,}")
_MOST_WORDS_SHOWN = 40
# No printed page has a longer one.
_LONGEST_LINE = 2000


class _Line(NamedTuple):
    number: int
    text: str
    words: list[str]


def spaced_grid(text: str, names: Names, named: Collection[str]) -> Grid | None:
    """The text's table, if it has one. `named` are the headings that the user has named."""
    texts = [line.strip() for line in text.split("\n")]
    if max(map(len, texts)) > _LONGEST_LINE:
        return None
    lines = [_Line(number, line, _words(line)) for number, line in enumerate(texts, 1) if line]
    cells = _cells_of_rows([line for line in lines if _is_row(line)])
    if len(cells) <= sum(bool(_DELIMITER.search(line.text)) for line in lines) / 2:
        return None
    counts = Counter(map(len, cells.values()))
    width = max(counts, key=lambda count: (counts[count], count))
    first = next(i for i, line in enumerate(lines) if len(cells.get(line.number, ())) == width)
    while first and lines[first - 1].number in cells and lines[first].number - 1 in cells:
        first -= 1
    above, below = lines[:first][-MAX_TITLE_ROWS:], lines[first:]
    if names.match(cells[below[0].number][0]) and len(cells[below[0].number]) == width:
        # The headings are figures, as the speeds of a curve are.
        titles, header, below = above, below[:1], below[1:]
        pieces = headings = cells[header[0].number]
        unsettled = ""
    else:
        titles, header = _part_titles_from_header(above, width, names, named)
        pieces = _pieces(header, width, names, named)
        headings = headings_of(pieces, width, names) or []
        unsettled = "" if headings else _unsettled(pieces, width)
    if width < 2 or sum(len(line.words) for line in header) < width:
        return None
    rows = [Row(line.number, [line.text]) for line in titles]
    rows.append(Row(header[0].number, headings or [""] * width))
    rows += [_row(line, cells, width) for line in _less_repeated(header, below)]
    return Grid(lambda: iter(rows), delimiter=" ", header_line=header[0].number, fault=unsettled)


def _words(text: str) -> list[str]:
    return [quoted_text or word for quoted_text, word in _WORD.findall(text)]


def _is_row(line: _Line) -> bool:
    cells = _with_words_joined(_with_units_joined(line.words))
    figures = sum(bool(_FIGURE.fullmatch(cell)) for cell in cells)
    is_prose = sum(word.isalpha() and not is_unit(word) for word in line.words) > 2 + figures
    return (
        len(cells) > 1
        and 3 * figures >= len(cells)
        and not (is_prose or _DELIMITER.search(line.text))
    )


def _cells_of_rows(rows: Sequence[_Line]) -> dict[int, list[str]]:
    """The cells of each row, by its line. One space is within a cell if all rows agree on that."""
    by_word = {row.number: _with_units_joined(row.words) for row in rows}
    by_wide_gap = {row.number: _WIDE_GAP.split(row.text) for row in rows}
    by_phrase = {number: _with_words_joined(words) for number, words in by_word.items()}
    if _are_even(by_wide_gap) and all(map(_is_one_cell, chain(*by_wide_gap.values()))):
        return by_wide_gap
    return by_phrase if _are_even(by_phrase) and not _are_even(by_word) else by_word


def _are_even(rows: dict[int, list[str]]) -> bool:
    widths = set(map(len, rows.values()))
    return len(widths) == 1 and widths != {1}


def _is_one_cell(text: str) -> bool:
    return sum(bool(_FIGURE.fullmatch(word)) for word in text.split()) <= 1


def _with_units_joined(words: list[str]) -> list[str]:
    cells: list[str] = []
    for word in words:
        # A letter, or a code such as H7 or PS, may as well be a cell of its own.
        is_symbol = is_unit(word) and not re.fullmatch("[A-Z0-9]+|[a-z][0-9]*", word)
        if cells and is_symbol and re.fullmatch(_NUMBER, cells[-1]):
            cells[-1] += f" {word}"
        else:
            cells.append(word)
    return cells


def _with_words_joined(words: list[str]) -> list[str]:
    """`Round Bore` as one cell."""
    cells: list[str] = []
    for word in words:
        if cells and word.isalpha() and cells[-1].replace(" ", "").isalpha():
            cells[-1] += f" {word}"
        else:
            cells.append(word)
    return cells


def _part_titles_from_header(
    above: list[_Line], width: int, names: Names, named: Collection[str]
) -> tuple[list[_Line], list[_Line]]:
    """The header is a last line of known headings, or starts with that of the part numbers."""
    if above and known_headings(_pieces(above[-1:], width, names, named), width, names):
        return above[:-1], above[-1:]
    for index, line in enumerate(above):
        matches = (names.match(" ".join(line.words[:count])) for count in (1, 2, 3))
        if any(match and match.field.name == "part_number" for match in matches):
            return above[:index], above[index:]
    return [], above


def _pieces(header: list[_Line], width: int, names: Names, named: Collection[str]) -> list[str]:
    if len(header) == 1:
        by_wide_gap = _WIDE_GAP.split(header[0].text)
        if len(by_wide_gap) == width:
            return by_wide_gap
    return pieces_of([line.words for line in header], names, named)


def _unsettled(pieces: list[str], width: int) -> str:
    shown = " | ".join(quoted(piece)[1:-1] for piece in pieces[:_MOST_WORDS_SHOWN])
    return (
        f"the rows have {width} cells, and it is not certain which words head each: {shown}. "
        "Delete any title, and put quotation marks around each heading of several words, or name "
        'it with --column "HEADING=KEY". Or give every column by its letter: --column A=KEY, or '
        "--column A= to leave it out"
    )


def _less_repeated(header: list[_Line], lines: list[_Line]) -> list[_Line]:
    """The lines, without the header where a new page repeats it."""
    wanted, kept = [line.words for line in header], []
    for line in lines:
        kept.append(line)
        if [each.words for each in kept[-len(wanted) :]] == wanted:
            del kept[-len(wanted) :]
    return kept


def _row(line: _Line, cells: dict[int, list[str]], width: int) -> Row:
    """An empty cell leaves no trace, so the cells of a short row may be under any heading."""
    found = cells.get(line.number, line.words)
    if len(found) == width:
        return Row(line.number, found)
    if line.number not in cells:
        return Row(line.number, [line.text] + [""] * (width - 1))
    remedy = "write - in an empty cell, and put quotation marks around one that has a space"
    return Row(line.number, found, f"the row has {len(found)} cells, not {width}; {remedy}")
