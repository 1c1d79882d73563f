"""Loads a maker's curves into one of a family's tables.

A long table has a row for each point. A wide one has the figures of one column across its header.
"""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import nan

from cardan.catalog.parts import part_key
from cardan.errors import quoted, suggestion
from cardan.imports.changes import Draft, compare, in_words
from cardan.imports.rating_methods import methods_used
from cardan.imports.requests import Request, read_settings
from cardan.imports.sources import Source
from cardan.imports.stored import StoredFamily
from cardan.imports.value_tables import Record, ValueTable, is_known, same
from cardan.imports.vocabulary import RECIPROCAL_TABLES
from cardan.imports.wide_tables import read_wide
from cardan.language.columns import Value
from cardan.language.declarations import Declaration
from cardan.language.tables import Key
from cardan.names import name_key
from cardan.sheets.cells import as_number


def curve_columns(name: str, stored: StoredFamily) -> dict[str, Declaration]:
    """The columns that a table of curves may have: figures, the parts served, and conditions."""
    curve, columns = stored.schema.curves[name], dict(stored.tables[name].declared)
    columns |= {key: stored.schema.attributes[key] for key in (*curve.named_by, *curve.same_for)}
    for table in stored.tables.values():
        argument = list(table.declared.values())[-2]
        columns.setdefault(argument.name, argument)
    return columns


def draft_curves(request: Request, source: Source, stored: StoredFamily, name: str) -> Draft:
    """The family's table, with each curve of the source in place of the one that it had."""
    source.check_repeated_columns()
    table, curve, declared = stored.tables[name], stored.schema.curves[name], source.declared
    *keys, x, y = table.columns
    settable = {key: declared[key] for key in (*keys, *curve.same_for)}
    settings = {k: v for k, v in read_settings(request.settings, settable).items() if is_known(v)}
    _check_table_fits(source, stored, name)
    for key in settings.keys() & source.by_key.keys():
        source.problems.error(source.header, f"{key} is both a column and in --set; leave out one")
    parts = stored.parts.records
    usable = [k for k in curve.named_by if k in source.by_key and any(k in p.values for p in parts)]
    label = usable[0] if usable else ""
    source.drop_footnotes(lambda text: not re.search(r"[^\W\d_]{4}", text))
    known = {*settings, *(key for key in keys if label and key in stored.parts.declared)}
    wanted = [key for key in (label, *curve.same_for) if key in source.by_key]
    if {*known, *source.by_key} >= table.columns.keys():
        points, units = read_long(
            source, [*wanted, *(k for k in table.columns if k in source.by_key)]
        )
    else:
        has_steps = stored.schema.tables[name].lookup in ("step", "grid")
        points, units = read_wide(source, list(table.columns), known, wanted, has_steps=has_steps)
    # An empty cell of a grid is kept, or a lookup would step over it.
    is_grid = stored.schema.tables[name].lookup == "grid"
    points = [point for point in points if is_grid or y in point.values]
    points = [Record(place, {y: nan} | settings | values) for place, values in points]
    # A curve serves the parts that have these figures, such as a diameter.
    of_parts = keys[:-1] if is_grid else keys
    if label:
        points = _for_named_parts(source, points, parts, label, of_parts)
    points = [point for point in points if _is_complete(source, point, [*wanted, *table.columns])]
    for attribute in curve.same_for:
        points = _for_this_kind_of_joint(source, points, parts, attribute, of_parts)
    if label:
        _check_other_parts(source, points, parts, label, of_parts, list(table.columns))
    if not any(is_known(point.values[y]) for point in points) and not source.problems.errors:
        source.problems.error(source.header, "the table has no points for this family")

    loaded = {point.key(of_parts) for point in points}
    if request.merge and not source.problems.errors:
        _refuse_lost_points(source, table, points, of_parts)
    records = [row for row in table.records if row.key(of_parts) not in loaded]
    records += _distinct(source, points, [*keys, x], y)
    records.sort(key=lambda row: [row.values[column] for column in table.columns])
    before, after = (_named(each, table) for each in (table.records, records))
    changes = compare("point", before, after, {y: declared[y]})
    shared = [in_words(declared[key], value) for key, value in settings.items()]
    if not changes:
        return Draft(changes, {}, {}, shared)
    file = stored.file(f"{name}.csv")
    written_table = replace(
        table, columns={k: units.get(k) for k in table.columns}, records=records
    )
    others = [n for pair in RECIPROCAL_TABLES.items() if name in pair for n in pair if n != name]
    deleted = tuple(stored.names[f"{n}.csv"] for n in others if f"{n}.csv" in stored.names)
    origins = {file: [record.place for record in records]}
    return Draft(changes, {file: written_table.as_csv()}, origins, shared, deleted)


def _check_table_fits(source: Source, stored: StoredFamily, name: str) -> None:
    """Refuses a column by which the table does not go, and warns if no rule will read the table."""
    curve = stored.schema.curves[name]
    allowed = {*stored.tables[name].columns, *curve.named_by, *curve.same_for}
    for key in source.by_key.keys() - allowed:
        source.problems.error(
            source.header,
            f"{name} does not go by {key}. {stored.schema.tables[name].description}. Delete the "
            f"rows that are not that, and then the column {quoted(source.by_key[key].heading)}; "
            "or see `cardan rules methods` for a method whose table has such a column",
        )
    used = [fit.method.name for fit in methods_used(stored)]
    methods = stored.schema.methods.values()
    readers = [m.name for m in methods if name in (*m.tables, *m.one_of, *m.optional)]
    if used and readers and set(used).isdisjoint(readers):
        source.problems.warn(
            source.header,
            f"{name} is for the method {' or '.join(readers)}, and this family goes by "
            f"{' and '.join(used)}, so no rule will hold its parts to this table",
        )


def _refuse_lost_points(
    source: Source, table: ValueTable, points: Sequence[Record], of_parts: list[str]
) -> None:
    """`--merge` promises to drop nothing, but an old point among new ones could overrate a part."""
    arguments = list(table.columns)[:-1]
    replaced = {point.key(of_parts) for point in points}
    listed = {point.key(arguments) for point in points}
    for row in table.records:
        if row.key(of_parts) in replaced and row.key(arguments) not in listed:
            where = ", ".join(in_words(source.declared[k], row.values[k]) for k in arguments)
            source.problems.error(
                source.header,
                f"a curve is replaced whole, and this table lacks the family's point at {where}; "
                "list every point that is to stay, or leave out --merge to drop the others",
            )
            return


def read_long(source: Source, names: list[str]) -> tuple[list[Record], dict[str, Value]]:
    columns = {name: source.use(source.by_key[name], name) for name in names}
    rows = source.read({name: (column, source.declared[name]) for name, column in columns.items()})
    return rows, {name: column.unit for name, column in columns.items()}


def _is_complete(source: Source, point: Record, names: Sequence[str]) -> bool:
    """Whether a point has all its figures. One with a result but no argument is an error."""
    if is_known(point.values[names[-1]]):
        for name in names:
            if name not in point.values:
                source.problems.error(point.place, f"{name} is empty")
    return all(point.values.get(name) is not None for name in names)


def _for_named_parts(
    source: Source, points: list[Record], parts: Sequence[Record], label: str, keys: list[str]
) -> list[Record]:
    """Gives each point that names a part that part's figures, such as its diameter."""
    named: dict[str, dict[Key, Record]] = defaultdict(dict)
    for part in parts:
        text = part.values.get(label)
        if text:
            named[part_key(text)][(text, *part.key(keys))] = part
    listed = {part_key(point.values.get(label) or "") for point in points}
    # A spreadsheet makes 3 of 03. That is not what happened if the table has 03 as well.
    shortened = defaultdict(list)
    for name in named.keys() - listed:
        shortened[as_number(name)].append(name)
    found = []
    for place, values in points:
        text = values.get(label)
        if not text:
            found.append(Record(place, values))
            continue
        meant = [part_key(text)] if part_key(text) in named else shortened[text.replace(",", ".")]
        if len(meant) > 1:
            names = " or ".join(map(quoted, sorted(meant)))
            source.problems.error(place, f"{quoted(text)} may be {names}; write it in full")
            continue
        fitting = named[meant[0]] if meant else {}
        for part in fitting.values():
            own = {key: part.values[key] for key in (label, *keys) if key in part.values}
            if all(same(values.get(key, own[key]), own[key]) for key in own if key != label):
                found.append(Record(place, values | own))
            else:
                figures = ", ".join(in_words(source.declared[k], own[k]) for k in keys if k in own)
                source.problems.error(place, f"in the family, {quoted(text)} has {figures}")
        if not fitting:
            hint = suggestion(text, {part.values.get(label, "") for part in parts[:1000]} - {""})
            source.problems.error(place, f"no part of the family has {label} {quoted(text)}{hint}")
    return found


def _for_this_kind_of_joint(
    source: Source, points: list[Record], parts: Sequence[Record], attribute: str, keys: list[str]
) -> list[Record]:
    """Leaves out the curves for another kind of joint, such as those for another bearing."""
    declared = source.declared[attribute]
    kinds = {part.values.get(attribute) for part in parts}
    if all(attribute not in point.values for point in points):
        words = (name_key(word) for word in re.findall(r"\w+", " ".join(source.captions)))
        titled = {declared.words.get(word) for word in words if declared.words} - {None}
        if titled and not titled & kinds and kinds != {None}:
            kind = in_words(declared, titled.pop())
            source.problems.error(
                source.header,
                f"the table's name or title suggests {kind}, which no part of the family has; "
                "import the curve into the family that has it, or mend the name or title",
            )
        return points
    served = {(part.key(keys), part.values.get(attribute)) for part in parts}
    fitting = []
    others: dict[tuple[Key, Value], Record] = {}
    for point in points:
        if (point.key(keys), point.values[attribute]) in served:
            fitting.append(point)
        else:
            others.setdefault((point.key(keys), point.values[attribute]), point)
    for place, values in others.values():
        kind = " and ".join(in_words(source.declared[k], values[k]) for k in (*keys, attribute))
        source.problems.warn(place, f"left out: no part of the family has {kind}")
    return fitting


def _check_other_parts(
    source: Source,
    points: list[Record],
    parts: Sequence[Record],
    label: str,
    keys: list[str],
    columns: list[str],
) -> None:
    """Refuses a curve that would also rate a part of equal diameter that the table omits."""
    curves: dict[Key, dict[str, set[Key]]] = defaultdict(lambda: defaultdict(set))
    firsts: dict[Key, Record] = {}
    for point in points:
        curves[point.key(keys)][point.values[label]].add(point.key(columns))
        firsts.setdefault(point.key(keys), point)
    for part in parts:
        first, given = firsts.get(part.key(keys)), curves[part.key(keys)]
        if first and given.get(part.values.get(label, "")) != given[first.values[label]]:
            del firsts[part.key(keys)]
            source.problems.error(
                first.place,
                f"this curve would also serve {part.values['part_number']}, which has the same "
                f"{' and '.join(keys) or 'family'} and is not given the same points; "
                "give it a family of its own, or list it if the maker rates it alike",
            )


def _distinct(source: Source, points: list[Record], arguments: list[str], y: str) -> list[Record]:
    firsts: dict[Key, Record] = {}
    for point in points:
        first = firsts.setdefault(point.key(arguments), point)
        if not same(first.values[y], point.values[y]):
            where = ", ".join(in_words(source.declared[k], point.values[k]) for k in arguments)
            earlier = in_words(source.declared[y], first.values[y])
            source.problems.error(point.place, f"{where} already has {earlier}, at {first.place}")
    return list(firsts.values())


def _named(records: Sequence[Record], table: ValueTable) -> Mapping[str, Mapping[str, Value]]:
    arguments = [table.declared[name] for name in list(table.columns)[:-1]]
    return {
        " at ".join(
            column.type.write(values[column.name], digits=12) for column in arguments
        ): values
        for _, values in records
    }
