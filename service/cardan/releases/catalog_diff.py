"""What differs in the parts and in the rows of tables. Values are compared, not their spelling."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import cache
from math import nan
from typing import NamedTuple

import numpy as np

from cardan.catalog.loading import Catalog
from cardan.catalog.parts import Parts, part_key
from cardan.display.wording import ALL_DIGITS, first_few
from cardan.language.columns import Rows, Value
from cardan.language.declarations import Declaration
from cardan.language.tables import Contents
from cardan.language.types import Type
from cardan.releases.changes import Change, went
from cardan.selection.release import Release

SHOWN_DIGITS = 6


def row_changes(before: Release, after: Release) -> Iterator[Change]:
    """A row is known by its arguments, so that a new result reads as one change."""
    old_tables, new_tables = before.rulebook.tables, after.rulebook.tables
    for name in sorted(old_tables.keys() & new_tables.keys()):
        # A family that was added or removed is reported once, and not again for each row.
        skipped_families = before.catalog.families.keys() ^ after.catalog.families.keys()
        if name not in after.catalog.tables:
            skipped_families = set()
        was, now = (
            _rows(old_tables[name], skipped_families),
            _rows(new_tables[name], skipped_families),
        )
        gone, came = list(was - now), list(now - was)
        table = new_tables[name].table
        results = {row[:-1]: row[-1] for row in gone} if table.lookup else {}
        for row in came:
            old = results.pop(row[:-1], None)
            if old:
                column, new = row[-1]
                moved = f"at {_cells(row[:-1])}, the {column} {went(old[1], new)}"
                yield Change("table", name, moved)
            else:
                yield Change("table", name, f"a row came: {_cells(row)}")
        for row in gone:
            if not table.lookup or row[:-1] in results:
                yield Change("table", name, f"a row went: {_cells(row)}")


class PartDifference(NamedTuple):
    """The parts of one family that differ alike. `text` is "came", "went" or what changed."""

    family: str
    text: str
    numbers: list[str]


def item_changes(before: Catalog, after: Catalog) -> Iterator[Change]:
    """The order codes whose item numbers differ."""
    was, now = before.item_numbers.by_code, after.item_numbers.by_code
    for key, item in sorted((was | now).items()):
        old, new = (items[key].item_number if key in items else "none" for items in (was, now))
        if old != new:
            yield Change("order code", item.order_code, f"item_number {went(old, new)}")


def part_changes(before: Catalog, after: Catalog) -> Iterator[Change]:
    """The parts of a family that changed alike are one change."""
    sizes = Counter(after.parts.value("family", part) for part in range(after.parts.count))
    for family, text, numbers in part_differences(before, after):
        if text in ("came", "went"):
            count = f"{len(numbers):,} parts" if numbers[1:] else "1 part"
            yield Change("family", family, f"{count} {text}: {first_few(numbers)}", False, numbers)
        elif len(numbers) == 1:
            yield Change("part", numbers[0], text)
        elif len(numbers) == sizes[family]:
            yield Change("family", family, f"{text} in all {len(numbers):,} parts")
        else:
            yield Change("family", family, f"{text} in {first_few(numbers)}", False, numbers)


def part_differences(before: Catalog, after: Catalog) -> Iterator[PartDifference]:
    old, new = before.parts, after.parts
    was, now = ({part_key(n): part for part, n in enumerate(p.numbers)} for p in (old, new))
    for verb, parts, own, other in (("came", new, now, was), ("went", old, was, now)):
        by_family = defaultdict(list)
        for key, part in own.items():
            if key not in other:
                by_family[parts.value("family", part)].append(parts.numbers[part])
        for family, numbers in sorted(by_family.items()):
            yield PartDifference(family, verb, numbers)
    kept = [(was[key], part) for key, part in now.items() if key in was]
    pairs = np.array(kept, np.intp).reshape(-1, 2)
    for name, declared in after.schema.attributes.items():
        alike = _alike(old, new, pairs, before.schema.attributes.get(name), declared)
        for (family, move), numbers in alike.items():
            yield PartDifference(family, f"{name} {move}", numbers)


def _alike(
    old: Parts, new: Parts, pairs: Rows, earlier: Declaration | None, declared: Declaration
) -> dict[tuple[str, str], list[str]]:
    """The parts in which one attribute changed, by their family and the change."""
    codes, values = new.cells[declared.name]
    old_codes, old_values = old.cells.get(declared.name) or (np.zeros(old.count, np.intp), [nan])
    code_of = {value: code for code, value in enumerate(values)}
    translated = np.array([code_of.get(value, -1) for value in old_values])

    @cache
    def move(was: int, now: int) -> str:
        return _value_change(
            (earlier or declared).type, old_values[was], declared.type, values[now]
        )

    found = defaultdict(list)
    for was, now in pairs[translated[old_codes[pairs[:, 0]]] != codes[pairs[:, 1]]].tolist():
        text = move(old_codes.item(was), codes.item(now))
        if text:
            found[new.value("family", now), text].append(new.numbers[now])
    return found


def _value_change(old_type: Type, old: Value, new_type: Type, new: Value) -> str:
    """The change in words, with enough digits to show it. Empty if no rule could notice it."""
    for digits in (SHOWN_DIGITS, ALL_DIGITS):
        was, now = old_type.write(old, digits=digits), new_type.write(new, digits=digits)
        if was != now:
            return went(f"[{was}]", f"[{now}]") if new_type.is_list else went(was, now)
    # An empty cell reads like the text "unknown", but a rule tells them apart.
    return "changed" if isinstance(old, str) != isinstance(new, str) else ""


def _rows(
    contents: Contents, skipped_families: Collection[str]
) -> Counter[tuple[tuple[str, str], ...]]:
    """Each row as the names and the words of its cells."""
    columns = contents.table.columns
    return Counter(
        tuple((c.name, c.type.write(row.cells[c.name], digits=ALL_DIGITS)) for c in columns)
        for row in contents.rows
        if row.cells.get("family") not in skipped_families
    )


def _cells(row: Sequence[tuple[str, str]]) -> str:
    return ", ".join(map(" ".join, row))
