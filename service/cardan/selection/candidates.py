"""The candidates of a catalogue: each part in each arrangement, smallest first."""

from collections.abc import Mapping
from functools import cache

import numpy as np

from cardan.catalog.parts import Parts
from cardan.catalog.schema import ARRANGEMENTS, Schema
from cardan.language.columns import Array, Column, Grouping, Rows, Value, spread
from cardan.language.nodes import Node
from cardan.language.scope import NO_DUTY, ColumnCache, Scope
from cardan.language.tables import Contents

_PAIR = ARRANGEMENTS.index("pair")


class Candidates:
    """Candidate i is part `part_of[i]` in arrangement `ARRANGEMENTS[arrangement_of[i]]`."""

    def __init__(
        self,
        parts: Parts,
        schema: Schema,
        tables: Mapping[str, Contents],
        part_of: Rows,
        arrangement_of: Array,
    ) -> None:
        self.count = len(part_of)
        self.part_of = part_of
        self.arrangement_of = arrangement_of
        groupings: dict[bytes, Grouping] = {}

        @cache
        def attribute(name: str) -> Value:
            codes, values = parts.cells[name]
            if name == "arrangement":
                codes, values = arrangement_of, ARRANGEMENTS
            else:
                codes = codes[part_of]
            grouping = Grouping.of(codes, groupings)
            if grouping.size == 1:
                return values[codes.item(0)]
            distinct: Array = np.fromiter(values, schema.attributes[name].type.dtype)
            return Column(grouping, distinct[codes[grouping.first]])

        self.cache = ColumnCache(attribute, tables)
        # All candidates in one group, for turning a plain value into a column.
        self.whole = Grouping.of(np.zeros(self.count, np.uint8), groupings)
        self._rows = np.full((parts.count, len(ARRANGEMENTS)), -1, np.int32)
        self._rows[part_of, arrangement_of] = np.arange(self.count)

    def of_part(self, part: int) -> dict[str, int]:
        """The candidates that a part gives, by arrangement; its own comes first."""
        rows = zip(ARRANGEMENTS, self._rows[part].tolist(), strict=True)
        return {arrangement: row for arrangement, row in rows if row >= 0}


def make_candidates(
    parts: Parts, schema: Schema, tables: Mapping[str, Contents], answer_fields: Mapping[str, Node]
) -> Candidates:
    """Ordered by outside diameter, arrangement, mass and part number, with unknowns last."""
    codes, names = parts.cells["arrangement"]
    own = np.array([ARRANGEMENTS.index(name) for name in names], np.uint8)[codes]
    singles = np.flatnonzero(own == ARRANGEMENTS.index("single"))
    part_of = np.concatenate([np.arange(parts.count), singles])
    arrangement_of = np.concatenate([own, np.full(len(singles), _PAIR, np.uint8)])
    scope = Scope(Candidates(parts, schema, tables, part_of, arrangement_of).cache, NO_DUTY)
    diameter, mass = (
        sort_key(spread(answer_fields[name].evaluate(scope), len(part_of)))
        for name in ("outside_diameter", "mass")
    )
    order = np.lexsort((parts.number_ranks[part_of], mass, arrangement_of, diameter))
    return Candidates(parts, schema, tables, part_of[order], arrangement_of[order])


def sort_key(numbers: Array) -> Array:
    """The numbers rounded to about 11 digits, so that 25.4 mm and 1 in sort as equals."""
    fractions, exponents = np.frexp(numbers)
    rounded: Array = np.ldexp(np.round(fractions, 11), exponents)
    return rounded
