"""Plain aligned text for a terminal. Whatever a file or a server says is shown as text."""

import os
import re
import shutil
import sys
import textwrap
import unicodedata
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple, TextIO

from google.protobuf.message import Message

from cardan.errors import escaped

Style = Literal["", "bold", "dim", "good", "warn", "bad"]
STYLES: dict[str, Style] = {"accepted": "good", "needs review": "warn", "rejected": "bad"}
STYLES |= {"pass": "good", "fail": "bad"}

_ANSI = {"bold": "1", "dim": "2", "good": "1;32", "warn": "1;33", "bad": "1;31"}
_IN_ASCII = {"°": " deg", "×": "x", "≤": "<=", "≥": ">=", "≠": "!=", "±": "+/-", "…": "..."} | {
    "−": "-",
    "–": "-",
    "·": ".",
    "Ø": "dia ",
}
_BEFORE_UNIT = re.compile(r"(?<=\d) (?=(?:°|mm|Nm|rpm|lb|kW|deg))")
_WIDEST, _NARROWEST, _LEAST_COLUMN = 100, 40, 28


class Styled(NamedTuple):
    """A table's cell with a style."""

    text: str
    style: Style


Cell = str | Styled


class Screen:
    """Lines that are wrapped to the terminal's width, to be shown together."""

    def __init__(self, stream: TextIO | None = None) -> None:
        self.stream = stream or sys.stdout
        self.width = max(_NARROWEST, min(_WIDEST, shutil.get_terminal_size((_WIDEST, 0)).columns))
        self.lines: list[str] = []
        plain = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
        self._colour = self.stream.isatty() and not plain

    def heading(self, text: str, style: Style = "bold") -> None:
        """Begins a section."""
        if self.lines:
            self.lines.append("")
        self.text(text, style=style)

    def text(self, text: str, indent: int = 0, *, hang: int = 0, style: Style = "") -> None:
        """A paragraph, whose later lines are indented by `hang` more."""
        for number, line in enumerate(_wrap(self._clean(text), self.width - indent, hang)):
            margin = indent if number == 0 else indent + hang
            self.lines.append(" " * margin + self._paint(line, style))

    def whole_line(self, text: str) -> None:
        """A line that is never wrapped, because it is to be copied or read by a program."""
        self.lines.append(self._clean(text))

    def bullets(self, texts: Sequence[str]) -> None:
        """A list."""
        for text in texts:
            self.text(f"- {text}", 2, hang=2)

    def table(
        self,
        rows: Sequence[Sequence[Cell]],
        head: Sequence[str] = (),
        align: str = "",
        spare: Sequence[int] = (),
    ) -> None:
        """Columns, of which the last is wrapped and the empty ones are left out.

        `align` has a ">" for each column that is set to the right. The `spare` columns are left
        out, one by one, while the table is too wide.
        """
        cells = [[self._styled(cell) for cell in row] for row in rows]
        used = [
            i for i, column in enumerate(zip(*cells, strict=True)) if any(c.text for c in column)
        ]
        if not used:
            return
        if head:
            cells.insert(0, [self._styled(Styled(text, "dim")) for text in head])
        widths = {i: max(len(row[i].text) for row in cells) for i in used}
        for column in spare:
            if column in used and sum(widths[i] + 2 for i in used) > self.width:
                used.remove(column)
        *fixed, last = used
        start = 2 + sum(widths[i] + 2 for i in fixed)
        for row in cells:
            padded = [
                (str.rjust if align[i : i + 1] == ">" else str.ljust)(row[i].text, widths[i])
                for i in used
            ]
            left = "  " + "".join(
                self._paint(padded[n], row[i].style) + "  " for n, i in enumerate(fixed)
            )
            self._row(left, start, Styled(padded[-1].rstrip(), row[last].style))

    def show(self) -> None:
        """Writes the lines."""
        write("".join(f"{line}\n" for line in self.lines), self.stream)
        self.lines.clear()

    def _row(self, left: str, start: int, last: Styled) -> None:
        room = self.width - start
        if len(last.text) <= max(room, 0):
            self.lines.append((left + self._paint(*last)).rstrip())
        elif room < _LEAST_COLUMN:
            self.lines.append(left.rstrip())
            self.text(last.text, 6, style=last.style)
        else:
            first = len(self.lines)
            self.text(last.text, start, style=last.style)
            self.lines[first] = left + self.lines[first][start:]

    def _styled(self, cell: Cell) -> Styled:
        text, style = cell if isinstance(cell, Styled) else Styled(cell, "")
        return Styled(self._clean(text), style)

    def _paint(self, text: str, style: Style) -> str:
        return f"\x1b[{_ANSI[style]}m{text}\x1b[0m" if self._colour and style and text else text

    def _clean(self, text: str) -> str:
        if not text.isprintable():
            text = escaped(" ".join(text.split()))
        encoding = self.stream.encoding or "utf-8"
        return text if text.isascii() else "".join(_encodable(c, encoding) for c in text)


def say(lines: Iterable[str], stream: TextIO | None = None) -> None:
    """Shows some whole lines."""
    screen = Screen(stream)
    for line in lines:
        screen.whole_line(line)
    screen.show()


def write(text: str, stream: TextIO) -> None:
    """Writes at once. A reader that has left, such as `head`, changes no exit status."""
    try:
        stream.write(text)
        stream.flush()
    except OSError as error:
        # Python would flush again as it exits, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        if not isinstance(error, BrokenPipeError):
            raise


def write_json(message: Message) -> None:
    """Prints a response as proto JSON, which is plain ASCII. Empty lists and zeros are kept."""
    from google.protobuf.json_format import MessageToJson

    write(MessageToJson(message, always_print_fields_with_no_presence=True) + "\n", sys.stdout)


def _wrap(text: str, width: int, hang: int) -> list[str]:
    if len(text) <= width:
        return [text]
    glued = _BEFORE_UNIT.sub("\xa0", text)
    lines = textwrap.wrap(glued, width, subsequent_indent=" " * hang, break_on_hyphens=False)
    return [line.strip().replace("\xa0", " ") for line in lines]


def _encodable(character: str, encoding: str) -> str:
    if character.encode(encoding, "ignore"):
        return character
    bare = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return _IN_ASCII.get(character) or bare or "?"
