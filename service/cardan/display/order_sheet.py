"""An order as its buyer needs it: positions, totals, and what changed since it was bought."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from cardan.display.duties import duty_text
from cardan.display.joints import joint_text
from cardan.display.line_keys import position_key
from cardan.display.orders import SHARED, item_name, standing_word
from cardan.sheets.writing import Book, Cell
from cardan_client.v1.candidate_pb2 import Item
from cardan_client.v1.order_pb2 import OrderLine, Purchase

_ITEM_HEADINGS = ("pieces", "order_code", "item_number", "maker", "specification", "provided_by")
_LINE_HEADINGS = (
    *("order", "position", "standing", "drives", *_ITEM_HEADINGS),
    *("joint", "duty", "reason", "purchases", "order_line_id"),
)
_SETTLED = (OrderLine.STANDING_RELEASED, OrderLine.STANDING_WITHDRAWN)
_COLOURS = {"released": "good", "waiting": "warn", "refused": "bad", "outdated": "bad"}


class Position(NamedTuple):
    """The current revision of a position, and the earlier ones, latest first."""

    line: OrderLine
    earlier: Sequence[OrderLine]


class Total(NamedTuple):
    """How many pieces of an item. The item's own count is cleared."""

    pieces: int
    item: Item


class Change(NamedTuple):
    """Pieces that were "added" to a position or "cancelled" from it, or that are "on hold"."""

    position: str
    word: str
    pieces: int
    item: Item


@dataclass(frozen=True)
class OrderSheet:
    """`checks` are the order's, as ListOrderLines gives them."""

    name: str
    checks: Sequence[OrderLine]

    @cached_property
    def positions(self) -> list[Position]:
        """In natural order."""
        before: dict[str, list[OrderLine]] = {}
        for line in self.checks:
            before.setdefault(line.superseded_by, []).append(line)

        def earlier(line: OrderLine) -> list[OrderLine]:
            found = list(before.get(line.decision_id, ()))
            for revision in found:
                found += before.get(revision.decision_id, ())
            return sorted(found, key=lambda one: one.time.ToMicroseconds(), reverse=True)

        current = [line for line in before.get("", ()) if line.HasField("placement")]
        current.sort(key=lambda line: position_key(line.placement.position))
        return [Position(line, earlier(line)) for line in current]

    @cached_property
    def unplaced(self) -> list[OrderLine]:
        """The checks that only have the order's reference, and that nothing has superseded."""
        return [one for one in self.checks if not (one.HasField("placement") or one.superseded_by)]

    @property
    def spelling(self) -> str:
        """The order's name as its first line has it, whatever letter case it was asked for in."""
        orders = (position.line.placement.order for position in self.positions)
        return next((one for one in orders if one.casefold() == self.name.casefold()), self.name)

    @property
    def lines(self) -> list[OrderLine]:
        return [*(position.line for position in self.positions), *self.unplaced]

    @property
    def is_clean(self) -> bool:
        """Whether there is something to buy, and nothing to settle first."""
        standings = {line.standing for line in self.lines} - {OrderLine.STANDING_WITHDRAWN}
        is_doubled = any(position.line.shares_reference for position in self.positions)
        return standings == {OrderLine.STANDING_RELEASED} and not is_doubled

    @cached_property
    def totals(self) -> list[Total]:
        """The items of the released positions, by maker. What the buyer provides comes last."""
        totals = _totals(_pieces(item for one in self.positions for item in _wanted(one.line)))
        return sorted(totals, key=_by_maker)

    @cached_property
    def last_purchase(self) -> Purchase | None:
        purchases = (line.purchases[-1] for line, _ in self.positions if line.purchases)
        return max(purchases, key=lambda purchase: purchase.sequence, default=None)

    @cached_property
    def to_buy(self) -> list[OrderLine]:
        """The released lines that have not been bought as they are now."""
        released = (line for line, _ in self.positions if _wanted(line))
        return [line for line in released if _pieces(line.items) != _bought(line)]

    @cached_property
    def since_purchase(self) -> list[Change]:
        """How what is released differs from what was last bought for each position.

        Nothing counts as cancelled while its own line is unsettled, or while another that is
        unsettled asks for it, as after a move to a position that waits for its review.
        """
        if self.last_purchase is None:
            return []
        unsettled = (line for line, _ in self.positions if line.standing not in _SETTLED)
        awaited = sum((_pieces(line.items) - _bought(line) for line in unsettled), Counter[bytes]())
        changes = []
        for line, _ in self.positions:
            is_withdrawn = line.standing == OrderLine.STANDING_WITHDRAWN
            if is_withdrawn and line.last_sequence < self.last_purchase.sequence:
                continue
            bought, wanted = _bought(line), _pieces(_wanted(line))
            spare = held = bought - wanted
            if line.standing in _SETTLED:
                held = spare & awaited
                awaited -= held
            by_word = {"on hold": held, "cancelled": spare - held, "added": wanted - bought}
            for word, pieces in by_word.items():
                changes += [Change(line.placement.position, word, *one) for one in _totals(pieces)]
        return changes

    @property
    def hold_note(self) -> str:
        """Empty if nothing is on hold."""
        if any(change.word == "on hold" for change in self.since_purchase):
            return "Do not cancel what is on hold: a line that is not settled may still need it."
        return ""

    def write(self, book: Book) -> None:
        """A row for each item of each line. A workbook also gets the totals and the changes."""
        append = book.sheet("Lines", _LINE_HEADINGS, _COLOURS)
        for line in self.lines:
            for row in self._rows(line):
                append(row)
        if book.has_sheets:
            append = book.sheet("Totals", _ITEM_HEADINGS)
            for total in self.totals:
                append(_item_cells(*total))
        if book.has_sheets and self.last_purchase:
            append = book.sheet("Since the last purchase", ("position", "change", *_ITEM_HEADINGS))
            for position, word, pieces, item in self.since_purchase:
                append([position, word, *_item_cells(pieces, item)])

    def _rows(self, line: OrderLine) -> Iterator[list[Cell]]:
        """Only a released line has items, so that a sum of the pieces is what may be bought."""
        place = line.placement
        head: list[Cell] = [place.order or self.name, place.position or line.reference]
        head += [standing_word(line.standing), place.quantity or None]
        reason = f"{line.reason}; {SHARED}" if line.shares_reference else line.reason
        numbers = ", ".join(purchase.purchase_number for purchase in line.purchases)
        tail = [joint_text(line.candidate), duty_text(line.duty), reason, numbers, line.decision_id]
        no_item: list[Cell] = [None] * len(_ITEM_HEADINGS)
        for cells in [_item_cells(item.pieces, item) for item in _wanted(line)] or [no_item]:
            yield [*head, *cells, *tail]


def _wanted(line: OrderLine) -> Sequence[Item]:
    return line.items if line.standing == OrderLine.STANDING_RELEASED else ()


def _bought(line: OrderLine) -> Counter[bytes]:
    return _pieces(line.purchases[-1].items if line.purchases else ())


def _pieces(items: Iterable[Item]) -> Counter[bytes]:
    """The pieces of each distinct item, by the item without its pieces."""
    pieces: Counter[bytes] = Counter()
    for item in items:
        kind = Item()
        kind.CopyFrom(item)
        kind.pieces = 0
        pieces[kind.SerializeToString()] += item.pieces
    return pieces


def _totals(pieces: Counter[bytes]) -> list[Total]:
    return [Total(count, Item.FromString(kind)) for kind, count in pieces.items()]


def _by_maker(total: Total) -> tuple[bool, str, str]:
    return total.item.by_buyer, total.item.maker, position_key(item_name(total.item))


def _item_cells(pieces: int, item: Item) -> list[Cell]:
    provider = "buyer" if item.by_buyer else "maker"
    return [pieces, item.order_code, item.item_number, item.maker, item.specification, provider]
