"""A table of values, and how to write it so that it reads back the same."""

import io
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import isclose, isnan, nan
from typing import NamedTuple

from cardan.catalog.cells import Cells
from cardan.errors import Place
from cardan.language.columns import Value
from cardan.language.declarations import Declaration
from cardan.language.members import Members
from cardan.language.tables import Key, curve_key
from cardan.sheets.cells import Number
from cardan.sheets.writing import write_csv
from cardan.units import PLAIN, Unit

_LIKE_THOUSANDS = re.compile(r"(?<![0-9.])[1-9][0-9]{0,2}\.[0-9]{3}(?![0-9])")


class Record(NamedTuple):
    """A row, and where it was read. An empty cell is not among its `values`; a bad one is None."""

    place: Place
    values: dict[str, Value]

    def key(self, names: Iterable[str]) -> Key:
        return curve_key(self.values.get(name, nan) for name in names)


@dataclass(frozen=True)
class ValueTable:
    """Rows to write. `columns` has each column's unit, or None for the declared one."""

    declared: Mapping[str, Declaration]
    columns: Mapping[str, Unit | None]
    records: Sequence[Record]

    def headings(self) -> list[str]:
        return [
            name if unit is PLAIN else f"{name} [{unit.symbol}]" for name, unit in self._units()
        ]

    def rows(self, *, between_commas: bool = True) -> Iterator[list[str]]:
        """The cells. Outside a CSV file, 3.175 is written 3.1750, or it could be read as 3175."""
        columns = [(self.declared[name], unit) for name, unit in self._units()]
        for record in self.records:
            cells = [cell_text(d, record.values.get(d.name), unit) for d, unit in columns]
            if not between_commas:
                cells = [
                    _LIKE_THOUSANDS.sub(r"\g<0>0", cell) if d.type.kind == "number" else cell
                    for (d, _), cell in zip(columns, cells, strict=True)
                ]
            yield cells

    def as_csv(self) -> bytes:
        text = io.StringIO()
        append = write_csv(text, self.headings())
        for cells in self.rows():
            append(cells)
        return text.getvalue().encode()

    def _units(self) -> list[tuple[str, Unit]]:
        return [(n, unit or self.declared[n].type.unit) for n, unit in self.columns.items()]


def is_known(value: Value) -> bool:
    """An unknown value of any kind is NaN."""
    return not (isinstance(value, float) and isnan(value))


def records_of(places: Sequence[Place], cells: Mapping[str, Cells]) -> list[Record]:
    records = [Record(place, {}) for place in places]
    for name, (codes, values) in cells.items():
        for record, code in zip(records, codes.tolist(), strict=True):
            value = values[code]
            if is_known(value):
                record.values[name] = value
    return records


def cell_text(declared: Declaration, value: Value, unit: Unit, suffix: str = "") -> str:
    """A value as the catalogue's own files write it. `suffix` follows each figure."""

    def one(member: Value) -> str:
        if declared.type.kind == "number":
            # The last digits of a double are the noise of converting units.
            return Number(f"{unit.from_base(member):.14g}{suffix}")
        return str(member) if declared.type.kind == "text" else str(bool(member)).lower()

    if value is None or not is_known(value):
        return ""
    if type(value) is not Members:
        return one(value)
    members = (one(a) if a == b else f"{one(a)} to {one(b)}" for a, b in value.ranges)
    return "|".join(members) or "[]"


def as_yaml(declared: Declaration, value: Value) -> str:
    """An attribute's value as a family's file or a change states it: each figure with its unit."""
    unit = declared.type.unit
    return str(cell_text(declared, value, unit, unit.symbol and f" {unit.symbol}"))


def same(first: Value, second: Value) -> bool:
    """Whether two values are equal, apart from rounding. Two unknown values count as equal."""
    if type(first) is Members and type(second) is Members:
        ends = [[end for pair in each.ranges for end in pair] for each in (first, second)]
        return len(ends[0]) == len(ends[1]) and all(map(same, *ends))
    if isinstance(first, float) and isinstance(second, float):
        return isclose(first, second, rel_tol=1e-12) or (isnan(first) and isnan(second))
    return bool(first == second)
