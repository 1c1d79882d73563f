"""A list for people at a terminal: its lines, and a summary."""

import sys
from collections import Counter
from collections.abc import Sequence

from cardan.batch.answers import Answer
from cardan.batch.columns import Listing
from cardan.cli.status import BAD_INPUT, NOT_ACCEPTED
from cardan.cli.views.batch_tables import (
    ACCEPTED,
    ERROR,
    NEEDS_REVIEW,
    REJECTED,
    answer_cells,
    reference,
    verdict_word,
)
from cardan.cli.views.screen import Cell, Screen, Style, Styled
from cardan.display.wording import counted, order_text
from cardan.errors import quoted
from cardan.sheets.columns import Column
from cardan.sheets.grids import column_letters
from cardan_client.v1.selection_pb2 import CheckResponse, LineError

MOST_ERRORS_SHOWN = 20
STYLES: dict[str, Style] = {ACCEPTED: "good", NEEDS_REVIEW: "warn", REJECTED: "bad", ERROR: "bad"}


class Summary:
    """Counts the answers as they come."""

    def __init__(self, listing: Listing, *, recorded: bool) -> None:
        self._listing, self._recorded = listing, recorded
        self._checked: Counter[str] = Counter()
        self._selected: Counter[str] = Counter()
        self._errors: list[str] = []
        self._bad = 0

    def add(self, answers: Sequence[Answer]) -> None:
        for answer in answers:
            self._count(answer)

    def _count(self, answer: Answer) -> None:
        if isinstance(answer.result, LineError):
            self._bad += 1
            if len(self._errors) < MOST_ERRORS_SHOWN:
                place = self._listing.sheet.place(answer.row.line)
                self._errors.append(f"{place}: {answer.result.message}")
        else:
            is_check = isinstance(answer.result, CheckResponse)
            (self._checked if is_check else self._selected)[verdict_word(answer)] += 1

    @property
    def status(self) -> int:
        """The exit status."""
        if self._bad:
            return BAD_INPUT
        return NOT_ACCEPTED if self._checked.keys() - {ACCEPTED} else 0

    def counts(self) -> list[str]:
        """A sentence for each kind of line that the list has."""
        texts = []
        for noun, counts in (("checked part", self._checked), ("selection", self._selected)):
            if counts:
                each = ", ".join(f"{counts[v]} {v}" for v in STYLES if counts[v])
                texts.append(f"{counted(counts.total(), noun)}: {each}")
        return texts + [counted(self._bad, "bad line")] * bool(self._bad)

    def notes(self) -> list[str]:
        """What had no part in any decision, and whether the decisions were recorded."""
        sheet = self._listing.sheet
        notes = [f"Read the sheet {quoted(sheet.title)}."] if sheet.title else []
        if others := self._listing.other_sheets:
            notes.append(f"Other sheets, not read: {', '.join(map(quoted, others))}.")
        if sheet.above:
            notes.append(f"Not read: what stands above the headings in line {sheet.heading_line}.")
        if sheet.total_line:
            notes.append(f"Not read: the total in line {sheet.total_line}.")
        if names := [_name(column) for column in self._listing.kept if not column.name]:
            notes.append(f"Carried over, not read: {', '.join(names)}.")
        if self._recorded:
            return [*notes, "Every decision is in the audit log."]
        return [*notes, "Nothing was recorded: give --db or --server to keep an audit log."]

    def show(self, ending: Sequence[str], *, with_errors: bool) -> None:
        """Writes the bad lines, the counts and the notes."""
        screen = Screen(sys.stderr)
        if with_errors:
            for text in self._errors:
                screen.whole_line(text)
            if more := self._bad - len(self._errors):
                screen.text(f"The answers name {counted(more, 'more bad line')}.")
        screen.text("; ".join(self.counts()) + ".", style="bold")
        for text in (*self.notes(), *ending):
            screen.whole_line(text)
        screen.show()


def show_lines(listing: Listing, answers: Sequence[Answer]) -> None:
    rows: list[list[Cell]] = []
    for answer in answers:
        cells, candidate = answer_cells(listing, answer), answer.candidate
        verdict = str(cells["verdict"])
        joint = (order_text(candidate) or candidate.part_number) if candidate else ""
        why = ": ".join(str(cells[name]) for name in ("governing_rule", "reason") if cells[name])
        label = reference(listing, answer)[:30]
        rows.append([str(answer.row.line), label, Styled(verdict, STYLES[verdict]), joint, why])
    screen = Screen()
    screen.table(rows, ("line", "reference", "verdict", "joint", "reason"), align=">")
    screen.show()


def _name(column: Column) -> str:
    return quoted(column.heading) if column.heading else f"column {column_letters(column.index)}"
