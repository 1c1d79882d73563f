"""Which column of a table holds which field, by its heading or by the user's `--column`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from cardan.errors import BadValueError, quoted, suggestion
from cardan.names import name_key
from cardan.sheets.grids import column_letters
from cardan.sheets.headings import Match, Names, split_unit, with_own_unit, with_unit
from cardan.units import NUMBER, Unit


@dataclass(frozen=True)
class Column:
    """A table's column. `name` is the field that it holds, if any.

    `left_out` is true if the user has said, with `--column HEADING=`, that it is not to be read.
    """

    index: int
    heading: str
    name: str | None = None
    unit: Unit | None = None
    left_out: bool = False


def match_columns(
    unmatched: Sequence[Column],
    names: Names,
    keys: Mapping[int, str],
    *,
    may_repeat: bool = False,
) -> tuple[list[Column], list[tuple[Column, str]]]:
    """The columns with their fields and units, and the faults of their headings.

    `keys` has what the user says that some of them hold, by index. With `may_repeat`, two columns
    may hold the same field, and the caller decides what that means.
    """
    columns, faults, matches = list(unmatched), [], {}
    for column in unmatched:
        key = keys.get(column.index)
        try:
            if key == "":
                columns[column.index] = replace(column, left_out=True)
                continue
            match = _named(column, key, names) if key else names.match(column.heading)
            if match:
                matches[column] = match
        except BadValueError as error:
            faults.append((column, str(error)))
    holders: dict[str, Column] = {}
    for column, match in sorted(matches.items(), key=lambda pair: pair[1].rank):
        name = match.field.name
        first = holders.setdefault(name, column)
        if first is not column:
            # A second column for a text is the user's own. Of two figures, either may be meant.
            rank = matches[first].rank
            is_text = match.field.dimension is None and not match.field.is_count
            if rank != match.rank and (rank < 0 or is_text):
                continue
            if not may_repeat:
                faults.append((column, _repeated(match, first, column)))
                continue
        if match.fault:
            faults.append((column, f"{name}: {match.fault}"))
        columns[column.index] = replace(column, name=name, unit=match.unit)
    return columns, faults


def columns_meant(heading: str, columns: list[Column]) -> list[Column]:
    """The columns that a user names: as spelt, then in any spelling, then by letter."""
    heading = " ".join(heading.split())
    key = name_key(heading) or None
    return (
        [c for c in columns if heading in (c.heading, split_unit(c.heading)[0])]
        or [c for c in columns if key in (name_key(c.heading), name_key(split_unit(c.heading)[0]))]
        or [c for c in columns if heading == column_letters(c.index)]
    )


def _named(column: Column, key: str, names: Names) -> Match:
    """The field that the user names for a column, as `name` or as `name [unit]`."""
    name, symbol = split_unit(key)
    if name not in names.fields:
        raise BadValueError(f"a column cannot hold {quoted(name)}{suggestion(name, names.fields)}")
    match = Match(names.fields[name], -1)
    if symbol or match.field.dimension is None:
        return with_unit(match, symbol)
    return with_own_unit(match, column.heading)


def _repeated(match: Match, first: Column, second: Column) -> str:
    left, right = sorted((first, second), key=lambda column: column.index)
    both = f"{quoted(left.heading)} and {quoted(right.heading)}"
    remedy = (
        f"delete one, or leave it out with --column {column_letters(left.index)}= "
        f"or --column {column_letters(right.index)}="
    )
    if match.field.dimension == NUMBER:
        remedy += ". If they are factors that both apply, give their product"
    return f"the column {match.field.name} appears twice: {both}; {remedy}"
