"""Every part of the catalogue, as columns, and the finding of one by its number."""

import re
import unicodedata
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cached_property
from itertools import count as counting
from math import nan

import numpy as np

from cardan.catalog.cells import Cells
from cardan.errors import Place
from cardan.language.columns import Array, Value
from cardan.language.declarations import Declaration
from cardan.sheets.cells import as_number
from cardan.units import Unit

_DASHES = dict.fromkeys(map(ord, "‐‑‒–—−"), "-")
_NEIGHBOURS = 150
# A number is like a text if this share of the two agrees, or if they start with so much in common.
_LEAST_LIKENESS, _LEAST_SHARED_START = 0.7, 4
_SEPARATORS = re.compile(r"[\W_]+")


@dataclass(frozen=True)
class Batch:
    """The parts of one file. An attribute that has no cells has the value in `shared`."""

    file: str
    lines: Sequence[int]
    cells: Mapping[str, Cells]
    shared: Mapping[str, Value]
    units: Mapping[str, Unit | None]


def part_key(number: str) -> str:
    """A part number or order code, less its letter case, spaces and kind of dash."""
    if not number.isascii():
        number = unicodedata.normalize("NFKC", number).translate(_DASHES)
    return "".join(number.split()).casefold()


def pieces_of(text: str) -> list[str]:
    """The runs of letters and digits: r3696, 020 and rb of R3696.020-RB."""
    return [part_key(piece) for piece in _SEPARATORS.split(text) if piece]


def bare_key(text: str) -> str:
    """The letters and digits alone: r3696020rb."""
    return _SEPARATORS.sub("", part_key(text))


class Parts:
    """The parts, numbered from 0. `cells` has a column for every attribute."""

    def __init__(self, attributes: Mapping[str, Declaration], batches: Sequence[Batch]) -> None:
        self._files = [batch.file for batch in batches]
        self._ends = np.cumsum([len(batch.lines) for batch in batches])
        self._lines = np.array([line for batch in batches for line in batch.lines], np.int32)
        self.count = len(self._lines)
        self.cells = {name: _merge(declared, batches) for name, declared in attributes.items()}
        codes, numbers = self.cells["part_number"]
        self.numbers: list[str] = [str(numbers[code]) for code in codes.tolist()]
        # Built backwards, so that a repeated number finds its first row.
        self._by_key = {part_key(self.numbers[p]): p for p in range(self.count - 1, -1, -1)}
        self._index_items()

    def _index_items(self) -> None:
        codes, items = self.cells["item_number"]
        keys = [part_key(item) if isinstance(item, str) else "" for item in items]
        self._item_keys = [(p, keys[code]) for p, code in enumerate(codes.tolist()) if keys[code]]
        self._by_item = {key: part for part, key in reversed(self._item_keys)}

    def value(self, name: str, part: int) -> Value:
        codes, values = self.cells[name]
        return values[codes.item(part)]

    def mark(self, flag: str, chosen: Array) -> None:
        """Sets a flag of some parts, while the catalogue is being read."""
        if chosen.any():
            codes, values = self.cells[flag]
            values = values if 1.0 in values else [*values, 1.0]
            codes[chosen] = values.index(1.0)
            self.cells[flag] = Cells(codes, values)

    def set_item_numbers(self, numbers: Mapping[int, str]) -> None:
        """Gives some parts an item number, while the catalogue is being read."""
        if numbers:
            codes, values = self.cells["item_number"]
            codes = codes.astype(np.int32)
            codes[list(numbers)] = len(values) + np.arange(len(numbers))
            self.cells["item_number"] = Cells(codes, [*values, *numbers.values()])
            self._index_items()
            vars(self).pop("by_shortened", None)

    def place(self, part: int) -> Place:
        """The file and line of a part."""
        file = self._files[np.searchsorted(self._ends, part, "right")]
        return Place(file, self._lines.item(part))

    def find(self, number: str) -> int | None:
        """The part with this part or item number, even as a spreadsheet has shortened it."""
        part = self.with_number(number)
        if part is None:
            fitting = self.shortened_to(part_key(number))
            return fitting[0] if len(fitting) == 1 else None
        return part

    def with_number(self, number: str) -> int | None:
        """The part with this part or item number."""
        key = part_key(number)
        return self._by_key.get(key, self._by_item.get(key))

    def with_part_number(self, number: str) -> int | None:
        """The part with this part number. An item number finds none."""
        return self._by_key.get(part_key(number))

    def with_bare_key(self, key: str) -> list[int]:
        """The parts whose numbers have these letters and digits."""
        return self._by_bare_key.get(key, [])

    def numbered_with(self, text: str) -> Array:
        """A mask of the parts whose part or item number holds this text."""
        wanted, found = part_key(text), np.zeros(self.count, bool)
        for by_key in (self._by_key, self._by_item):
            found[[part for key, part in by_key.items() if wanted in key]] = True
        return found

    def shortened_to(self, text: str) -> list[int]:
        """The parts whose part or item number a spreadsheet would turn into this text."""
        return self.by_shortened.get(text.replace(",", "."), []) if as_number(text) else []

    @cached_property
    def by_shortened(self) -> dict[str, list[int]]:
        found: dict[str, list[int]] = defaultdict(list)
        for key, part in (*self._by_key.items(), *self._by_item.items()):
            number = as_number(key)
            if number and part not in found[number]:
                found[number].append(part)
        return dict(found)

    def item_clashes(self) -> list[tuple[int, int]]:
        """Each part whose item number would find another part, with that other."""
        found = ((p, self._by_key.get(key, self._by_item[key])) for p, key in self._item_keys)
        return [(part, other) for part, other in found if other != part]

    def repeats(self) -> list[tuple[int, int]]:
        """Each part whose number an earlier one has, with that earlier one."""
        if len(self._by_key) == self.count:
            return []
        firsts = (self._by_key[part_key(number)] for number in self.numbers)
        return [(part, first) for part, first in enumerate(firsts) if first != part]

    def starting_like(self, text: str, count: int) -> list[int]:
        """The parts whose numbers share the longest start with a text, separators aside."""
        key, known = bare_key(text), self._by_bare_key
        stems = [key[:end] for end in range(len(key), 0, -1) if key[:end] in known]
        near = sorted(_around(self._bare_keys, key, count), key=lambda k: -_shared_start(key, k))
        return [part for other in dict.fromkeys(stems + near) for part in known[other]][:count]

    def nearest(self, text: str, count: int = 3) -> list[str]:
        """The part numbers most like a text. A slip leaves either its start or its end intact."""
        key = part_key(text)
        fitting = self.shortened_to(key)
        if fitting:
            return sorted(self.numbers[part] for part in fitting)
        near = _around(self._keys, key) + [k[::-1] for k in _around(self._reversed_keys, key[::-1])]
        scores = {k: SequenceMatcher(None, k, key).ratio() for k in set(near)}
        best = sorted(scores, key=lambda k: (-scores[k], -_shared_start(key, k), k))
        alike = (
            k
            for k in best
            if scores[k] >= _LEAST_LIKENESS or _shared_start(key, k) >= _LEAST_SHARED_START
        )
        return [self.numbers[self._by_key[k]] for k in alike][:count]

    @cached_property
    def number_ranks(self) -> Array:
        """Each part's position in the order of part numbers."""
        ranks = np.empty(self.count, np.intp)
        ranks[sorted(range(self.count), key=self.numbers.__getitem__)] = np.arange(self.count)
        return ranks

    @cached_property
    def _by_bare_key(self) -> dict[str, list[int]]:
        found = defaultdict(list)
        for key, part in self._by_key.items():
            found[bare_key(key)].append(part)
        return dict(found)

    @cached_property
    def _bare_keys(self) -> list[str]:
        return sorted(self._by_bare_key)

    @cached_property
    def _keys(self) -> list[str]:
        return sorted(self._by_key)

    @cached_property
    def _reversed_keys(self) -> list[str]:
        return sorted(key[::-1] for key in self._by_key)


def _shared_start(first: str, second: str) -> int:
    pairs = enumerate(zip(first, second, strict=False))
    return next((index for index, (a, b) in pairs if a != b), min(len(first), len(second)))


def _around(keys: list[str], key: str, reach: int = _NEIGHBOURS) -> list[str]:
    middle = bisect_left(keys, key)
    return keys[max(middle - reach, 0) : middle + reach]


def _merge(declared: Declaration, batches: Sequence[Batch]) -> Cells:
    code_of: dict[Value, int] = defaultdict(counting().__next__)

    def codes(values: Sequence[Value]) -> Array:
        # Every unknown is the one object `nan`, which a dictionary finds by its identity.
        return np.array([code_of[nan if v is None or v != v else v] for v in values], np.int32)

    pieces = [np.empty(0, np.int32)]
    for batch in batches:
        cells = batch.cells.get(declared.name)
        if cells:
            pieces.append(codes(cells.values)[cells.codes])
        elif batch.lines:
            shared = batch.shared.get(declared.name, declared.default)
            pieces.append(codes([shared]).repeat(len(batch.lines)))
    return Cells(np.concatenate(pieces).astype(np.min_scalar_type(len(code_of))), list(code_of))
