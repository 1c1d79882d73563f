"""A list for people at a terminal: its lines, and a summary."""

import re
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from math import inf

from cardan.batch.answers import Answer
from cardan.batch.columns import Listing
from cardan.batch.order import Order
from cardan.cli.status import BAD_INPUT, NOT_ACCEPTED
from cardan.cli.views.batch_tables import (
    ACCEPTED,
    ERROR,
    NEEDS_REVIEW,
    OTHER_ITEM,
    REJECTED,
    answer_cells,
    reference,
    verdict_word,
)
from cardan.cli.views.screen import Cell, Screen, Style, Styled
from cardan.display.orders import pieces_to_buy, standing_word
from cardan.display.wording import counted, first_few, word
from cardan.errors import quoted
from cardan.sheets.columns import Column
from cardan.sheets.grids import Row, column_letters
from cardan_client.v1.candidate_pb2 import Verdict
from cardan_client.v1.order_pb2 import OrderLine
from cardan_client.v1.selection_pb2 import NEXT_STEP_ORDER, CheckResponse, LineError, SelectResponse

MOST_ERRORS_SHOWN = 20
STYLES: dict[str, Style] = {ACCEPTED: "good", NEEDS_REVIEW: "warn", REJECTED: "bad", ERROR: "bad"}
_JOINT_WORD = re.compile(
    r"(?:universal|cardan|\bu)[ -]joint|(?:kreuz|kardan|wellen)gelenk|gelenkwelle", re.I
)


class Summary:
    """Counts the answers as they come. There is an `order` if they are placed on one."""

    def __init__(self, listing: Listing, order: Order | None, *, is_recorded: bool) -> None:
        self._listing, self._order, self._is_recorded = listing, order, is_recorded
        self._checked: Counter[str] = Counter()
        self._selected: Counter[str] = Counter()
        self._standings: Counter[int] = Counter()
        self._errors: list[str] = []
        self._bad = self._bad_other_items = self._passed_over = 0
        self._speaking_of_joints: list[str] = []
        self._has_quantities = self._has_assemblies = False
        self._unclear_quantities: list[str] = []
        self._left_off: list[str] = []
        self._pieces = 0

    def add(self, answers: Sequence[Answer]) -> None:
        for answer in answers:
            self._count(answer)

    def _count(self, answer: Answer) -> None:
        if answer.result is None:
            self._passed_over += 1
            if any(map(_JOINT_WORD.search, answer.row.cells)):
                self._speaking_of_joints.append(str(answer.row.line))
            return
        if answer.is_left_off:
            self._left_off.append(str(answer.row.line))
        else:
            self._standings[answer.standing] += 1
        if answer.line and answer.standing == OrderLine.STANDING_RELEASED:
            self._pieces += pieces_to_buy(answer.line)
        if isinstance(answer.result, LineError):
            self._bad += 1
            self._bad_other_items += answer.is_other_item
            if len(self._errors) < MOST_ERRORS_SHOWN:
                place = self._listing.sheet.place(answer.row.line)
                self._errors.append(f"{place}: {answer.result.message}")
        else:
            is_check = isinstance(answer.result, CheckResponse)
            (self._checked if is_check else self._selected)[verdict_word(answer)] += 1
            self._count_quantity(answer.row)

    def _count_quantity(self, row: Row) -> None:
        quantities = self._listing.quantities
        self._has_quantities |= quantities.of(row) != 1
        if quantities.of(row) is None:
            self._unclear_quantities.append(str(row.line))
        self._has_assemblies |= quantities.assemblies(row) != 1

    @property
    def status(self) -> int:
        """The exit status."""
        if self._bad:
            return BAD_INPUT
        if self._order:
            return NOT_ACCEPTED if self._standings.keys() - {OrderLine.STANDING_RELEASED} else 0
        return NOT_ACCEPTED if self._checked.keys() - {ACCEPTED} else 0

    def counts(self) -> list[str]:
        """A sentence for each kind of line that the list has."""
        texts = []
        for noun, counts in (("checked part", self._checked), ("selection", self._selected)):
            if counts:
                each = ", ".join(f"{counts[v]} {v}" for v in STYLES if counts[v])
                texts.append(f"{counted(counts.total(), noun)}: {each}")
        if self._passed_over:
            texts.append(f"{counted(self._passed_over, OTHER_ITEM)} carried over")
        if self._bad:
            texts.append(counted(self._bad, "bad line"))
        return texts

    def _about_order(self, order: Order) -> Iterator[str]:
        each = [
            f"{count} {standing_word(standing) if standing else 'left off it'}"
            for standing, count in sorted(self._standings.items(), key=lambda s: s[0] or inf)
        ]
        yield f"Order {order.name}: {', '.join(each) or 'no line'}."
        if self._has_quantities and self._pieces:
            yield f"The released lines come to {counted(self._pieces, 'piece')}."
        if self._left_off:
            numbers = first_few(self._left_off, MOST_ERRORS_SHOWN)
            yield f"Not on the order, as the quantity is 0: line {numbers}."
        if order.kept:
            yield f"Unchanged, and kept: {counted(len(order.kept), 'line')}."
        for positions, text in (
            (order.revised, "Decided anew, and the earlier line withdrawn"),
            (order.withdrawn, "Withdrawn, as the list no longer gives them a joint to order"),
            (order.left, "Still on the order, though this run did not decide them"),
        ):
            if positions:
                references = [f"{order.name}/{position}" for position in positions]
                yield f"{text}: {first_few(references, MOST_ERRORS_SHOWN)}."

    def _about_lines(self) -> Iterator[str]:
        if self._order:
            yield from self._about_order(self._order)
        others = self._bad_other_items
        if others:
            yield f"--joints-only would pass over {counted(others, 'line')} with no duty or joint."
        lines = self._speaking_of_joints
        if lines:
            numbers = first_few(lines, MOST_ERRORS_SHOWN)
            yield f"Passed over, but a joint is mentioned: line {numbers}."
        if self._has_quantities:
            yield "An order text is for one drive; total_pieces has the whole quantity."
        if self._has_assemblies:
            yield (
                "The list is indented, so each quantity is multiplied by those of its assemblies; "
                "--quantities-as-listed turns that off."
            )
        lines = self._unclear_quantities
        if lines:
            yield f"The quantity is unclear: line {first_few(lines, MOST_ERRORS_SHOWN)}."

    def notes(self) -> list[str]:
        """What became of the order, what was not read, and whether the decisions were recorded."""
        sheet = self._listing.sheet
        notes = list(self._about_lines())
        if sheet.title:
            notes.append(f"Read the sheet {quoted(sheet.title)}.")
        others = self._listing.other_sheets
        if others:
            notes.append(f"Other sheets, not read: {', '.join(map(quoted, others))}.")
        if sheet.above:
            notes.append(f"Not read: what stands above the headings in line {sheet.heading_line}.")
        if sheet.total_line:
            notes.append(f"Not read: the total in line {sheet.total_line}.")
        level = self._listing.quantities.level
        names = [_name(c) for c in self._listing.kept if not c.name and c != level]
        if names:
            notes.append(f"Carried over, not read: {', '.join(names)}.")
        if self._is_recorded:
            return [*notes, "Every decision is in the audit log."]
        return [*notes, "Nothing was recorded: give --db or --server to keep an audit log."]

    def show(self, ending: Sequence[str], *, with_errors: bool) -> None:
        """Writes the bad lines, the counts and the notes."""
        screen = Screen(sys.stderr)
        if with_errors:
            for text in self._errors:
                screen.whole_line(text)
            more = self._bad - len(self._errors)
            if more:
                screen.text(f"The answers name {counted(more, 'more bad line')}.")
        screen.text("; ".join(self.counts()) + ".", style="bold")
        for text in (*self.notes(), *ending):
            screen.whole_line(text)
        screen.show()


def show_lines(listing: Listing, answers: Sequence[Answer]) -> None:
    """A row for each line that is not passed over. Recorded checks also show their standing."""
    has_standing = any(answer.standing for answer in answers)
    rows: list[list[Cell]] = []
    for answer in (answer for answer in answers if answer.result is not None):
        cells = answer_cells(listing, answer)
        verdict, joint, why = _shown(answer, {key: str(cell or "") for key, cell in cells.items()})
        standing = [str(cells["standing"] or "")] if has_standing else []
        line: list[Cell] = [str(answer.row.line), reference(listing, answer)[:30]]
        rows.append([*line, Styled(verdict, STYLES[verdict]), *standing, joint, why])
    headings = ["line", "reference", "verdict", "standing", "joint", "reason"]
    if not has_standing:
        headings.remove("standing")
    screen = Screen()
    screen.table(rows, headings, align=">")
    screen.show()


def _shown(answer: Answer, cells: dict[str, str]) -> tuple[str, str, str]:
    """The verdict, the joint and the reason. A selection gives those of its recommendation."""
    verdict, joint = cells["verdict"], cells["joint"]
    why = ": ".join(filter(None, (cells["governing_rule"], cells["reason"])))
    if isinstance(answer.result, SelectResponse) and cells["recommendation"]:
        advice = answer.result.recommendation
        why = "" if advice.next_step == NEXT_STEP_ORDER else advice.message
        joint = advice.part_number
        if advice.verdict and not answer.choice:
            verdict = word(Verdict, advice.verdict)
    goods = cells["order_text"].partition(";")[0].removeprefix("1 × ")
    return verdict, goods or joint, "; ".join(filter(None, (cells["read_as"], why)))


def _name(column: Column) -> str:
    return quoted(column.heading) if column.heading else f"column {column_letters(column.index)}"
