"""The plant's own numbers for order codes, from each family's `item_numbers.csv`."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from cardan.catalog.parts import Parts, part_key
from cardan.datafiles.problems import Problems
from cardan.errors import Place
from cardan.language.declarations import Declaration
from cardan.language.types import TEXT
from cardan.sheets.cells import as_number

TABLE = "item_numbers"
COLUMNS = {name: Declaration(name, TEXT) for name in ("order_code", "item_number")}
# Stands between the codes of a pair of two different joints, and between their item numbers.
PLUS = " + "


class Item(NamedTuple):
    """One row of the file."""

    family: str
    order_code: str
    item_number: str
    place: Place


class ItemNumbers:
    """The items that are not simply a part, by the `part_key` of their order code."""

    def __init__(self, items: Iterable[Item]) -> None:
        self.by_code = {part_key(item.order_code): item for item in items}
        self._by_number = {part_key(item.item_number): item for item in self.by_code.values()}
        self._by_shortened = defaultdict(list)
        for key, item in self._by_number.items():
            number = as_number(key)
            if number:
                self._by_shortened[number].append(item)

    def find(self, number: str) -> Item | None:
        return self._by_number.get(part_key(number))

    def shortened_to(self, text: str) -> list[Item]:
        """The items whose number a spreadsheet would turn into this text, as 0042 into 42."""
        return self._by_shortened.get(part_key(text).replace(",", "."), [])

    def number_of(self, order_code: str, part_number: str, parts_number: str) -> str:
        """The item number of a code, or else `parts_number`, which is that of its part.

        Two codes give two numbers, or none if one is lacking: half a pair is nothing to order.
        """
        if order_code and part_number not in order_code:
            # It names another product, such as the same joint with square bores.
            parts_number = ""
        items = [self.by_code.get(part_key(code)) for code in order_code.split(PLUS)]
        if not any(items):
            return parts_number
        numbers = [item.item_number if item else parts_number for item in items]
        return PLUS.join(numbers) if all(numbers) else ""


def gather_items(items: Iterable[Item], parts: Parts, problems: Problems) -> ItemNumbers:
    """Reports clashes. A row that names a part of its family sets that part's `item_number`."""
    codes: dict[str, Item] = {}
    numbers: dict[str, Item] = {}
    of_parts, of_codes = {}, []
    for item in items:
        part, named = parts.find(item.order_code), parts.with_number(item.item_number)
        key = part_key(item.order_code if part is None else parts.numbers[part])
        same_code = codes.setdefault(key, item)
        same_number = numbers.setdefault(part_key(item.item_number), item)
        taken = f"item number {item.item_number} already names"
        if same_code is not item:
            fault = f"{item.order_code} already has an item number, at {same_code.place}"
        elif same_number is not item:
            fault = f"{taken} {same_number.order_code}, at {same_number.place}"
        elif named is not None and named != part:
            fault = f"{taken} part {parts.numbers[named]}, at {parts.place(named)}"
        elif "+" in item.order_code and part is None:
            fault = "give each of a pair's two codes a row of its own"
        else:
            if part is not None and parts.value("family", part) == item.family:
                of_parts[part] = item.item_number
            else:
                of_codes.append(item)
            continue
        problems.error(item.place, fault)
    parts.set_item_numbers(of_parts)
    return ItemNumbers(of_codes)
