"""Decides which of a family's tables a file holds: its parts, its item numbers or a curve."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

from cardan.catalog import item_numbers
from cardan.errors import DataError
from cardan.imports.curves import curve_columns, read_long
from cardan.imports.item_list import lists_order_codes
from cardan.imports.rating_methods import tables_used
from cardan.imports.requests import Remembered, Request
from cardan.imports.sources import Source
from cardan.imports.stored import StoredFamily
from cardan.imports.vocabulary import RECIPROCAL_TABLES
from cardan.imports.wide_tables import read_wide, with_plain_header
from cardan.sheets.grids import Grid
from cardan.sheets.reading import Sheet


@dataclass(frozen=True)
class TableChoice:
    """Opens a file's `grids` as one table or another, with the flags `remembered` for that one."""

    request: Request
    grids: list[Grid]
    stored: StoredFamily
    remembered: Mapping[str, Remembered]

    def choose(self) -> tuple[str, Source]:
        """The table that `--table` names, or else the one that the file's columns fit."""
        name = self.request.table or self._by_columns()
        if name not in self.stored.tables:
            return name, self._as_parts(name)
        if self._holds_multipliers(name):
            name = RECIPROCAL_TABLES[name]
        return name, self._as_curve(name)

    def _by_columns(self) -> str:
        with suppress(DataError):
            source = self._as_parts("parts")
            if "part_number" in source.by_key:
                is_items = lists_order_codes(self.request, source, self.stored)
                return item_numbers.TABLE if is_items else "parts"
        # A column headed "Factor" is a different thing under each method.
        used = tables_used(self.stored)
        for name in dict.fromkeys([*used, *self.stored.tables]):
            with suppress(DataError):
                source, columns = self._as_curve(name), self.stored.tables[name].columns.keys()
                is_wide = name in used and _has_figures_across(source.sheet)
                may_lack = 2 if is_wide else 0
                lacking = columns - source.by_key.keys()
                if len(lacking) <= may_lack and source.by_key.keys() & columns:
                    return name
        return "parts"

    def _holds_multipliers(self, name: str) -> bool:
        """F falls as the angle grows. Factors that rise past 1 multiply the torque instead."""
        other = RECIPROCAL_TABLES.get(name, "")
        if other not in self.stored.tables:
            return False
        source = self._as_curve(other)
        x, y = self.stored.tables[other].columns
        is_long = source.by_key.keys() >= {x, y}
        records, _ = read_long(source, [x, y]) if is_long else read_wide(source, [x, y], (), [])
        points = sorted((v[x], v[y]) for _, v in records if v.get(x) is not None and v.get(y))
        if not points:
            return False
        most = self.stored.tables[name].declared[y].maximum
        return bool(1 / most <= points[0][1] <= points[-1][1] and points[-1][1] > 1)

    def _as_parts(self, name: str) -> Source:
        def has_part_numbers(sheet: Sheet) -> bool:
            return bool(_count_columns(sheet, ["part_number"]))

        return Source(self._request(name), self.grids, self.stored.parts.declared, has_part_numbers)

    def _as_curve(self, name: str) -> Source:
        def is_curve(sheet: Sheet) -> bool:
            columns = self.stored.tables[name].columns
            return _count_columns(sheet, columns) > 1 or _has_figures_across(sheet)

        grids = [with_plain_header(grid) for grid in self.grids]
        return Source(self._request(name), grids, curve_columns(name, self.stored), is_curve)

    def _request(self, name: str) -> Request:
        return replace(
            self.request, remembered=self.remembered.get(remembered_as(name), Remembered())
        )


def remembered_as(table: str) -> str:
    """Factors and multipliers share their flags, since only the figures tell them apart."""
    return next((first for first, other in RECIPROCAL_TABLES.items() if other == table), table)


def _count_columns(sheet: Sheet, names: Iterable[str]) -> int:
    return len({column.name for column in sheet.columns} & set(names))


def _has_figures_across(sheet: Sheet) -> bool:
    return sum(bool(re.match(r"\W*\d", column.heading)) for column in sheet.columns) > 1
