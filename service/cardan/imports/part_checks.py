"""Stops, or warns of, each way in which a table of parts could get a joint accepted wrongly.

A message here may name a flag only if following it blindly cannot overrate a part.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import combinations

from cardan.errors import quoted
from cardan.imports.changes import in_words
from cardan.imports.part_rows import PartRow
from cardan.imports.rating_methods import goes_by
from cardan.imports.sources import Source
from cardan.imports.stored import StoredFamily
from cardan.imports.value_tables import Record, same
from cardan.imports.vocabulary import LIMIT_WORDS, LIMITS_OF_ONE_METHOD
from cardan.language.columns import Value
from cardan.names import name_key
from cardan.sheets.columns import Column
from cardan.sheets.headings import Names
from cardan.sheets.measures import after_figures, measured
from cardan.units import ANGLE, SPEED, TEMPERATURE, TORQUE

_SAY_WHICH = (
    "--set-for 'ROWS:arrangement=KIND', where ROWS is a pattern of part numbers such as *-D, "
    "or the heading of a column that only those rows fill"
)
_LENGTH_HEADING = re.compile(r"l ?\d?\b|.*(?:length|länge)", re.IGNORECASE)


def check_columns(source: Source, stored: StoredFamily, given: Collection[str]) -> None:
    """Refuses a table that lacks part numbers, rows, or a column of the family.

    To drop the family's column would drop its limit, and to keep it could keep outdated figures.
    """
    lost = stored.parts.columns.keys() - given - stored.schema.kept
    hint = " (if this is a curve, name it with --table)" if stored.tables else ""
    if "part_number" not in given:
        message = "no column holds the part numbers; name it with --column HEADING=part_number"
        source.problems.error(source.header, message + hint)
    elif lost and not source.request.merge:
        source.problems.error(
            source.header,
            f"the family has {', '.join(sorted(lost))}, and this table does not. Name each column "
            f"with --column HEADING=KEY, or keep the old values with --merge{hint}. Only for a "
            "figure that the maker has withdrawn, --set KEY= drops it",
        )
    if not source.rows:
        source.problems.error(source.header, "the table has no rows")


def check_arrangement(source: Source, rows: Sequence[PartRow], for_all: Value) -> None:
    """`rows` do not say what kind of joint they are, and so would take the kind `for_all`."""
    if not rows or "part_number" not in source.by_key:
        return
    signs = list(_signs_of_kinds(source, rows))
    against = [why for kind, why in signs if kind != for_all]
    if against:
        fault = f"these parts may not all be {for_all}" if for_all else "the table may mix kinds"
        if for_all or len({kind for kind, _ in signs} - {""}) != 1:
            message = f"{fault}, since {against[0]}. Say which are single, double or telescopic"
            source.problems.error(source.header, f"{message} with {_SAY_WHICH}")
            return
    if not for_all:
        kind = max((kind for kind, _ in signs), default="single")
        source.problems.error(
            source.header,
            "nothing says which parts are single, double or telescopic. Look at the maker's "
            f"drawing: if every one is {kind}, add --set arrangement={kind}. If they differ, name "
            f"a column with --column HEADING=arrangement, or give {_SAY_WHICH}",
        )


def _signs_of_kinds(source: Source, rows: Sequence[PartRow]) -> Iterator[tuple[str, str]]:
    """Each arrangement that something in the table points to, and what does. "" is a mixture."""
    lines = {row.place.line for row in rows}
    indices = {index for index, row in enumerate(source.rows) if row.line in lines}
    lengths = {
        column.heading: source.filled_rows(column) & indices
        for column in source.columns
        if _LENGTH_HEADING.match(column.heading)
    }
    for (first, some), (second, others) in combinations(lengths.items(), 2):
        if some and others and not some & others:
            yield "", f"some rows fill {quoted(first)} and the others {quoted(second)}"
    if any(row.cells.get("centre_distance") for row in rows):
        yield "double", "a row has the distance between two joint centres"
    declared = source.declared["arrangement"]
    kinds = {kind: kind for kind in declared.type.choices} | dict(declared.words or {})
    unread = [column for column in source.columns if not column.name]
    cells = {source.rows[index].cells[column.index] for index in indices for column in unread}
    # A title names all the kinds below it, so it says nothing of rows that are left over.
    for text in [*sorted(cells), *(source.captions if len(rows) == len(source.rows) else ())]:
        for word in map(name_key, re.findall(r"[^\W\d_]{4,}", text)):
            kind = kinds.get(word) or (word[-1:] in "se" and kinds.get(word[:-1]))
            if kind:
                yield kind, f"{quoted(text)} speaks of {kind} joints"


def check_settings(source: Source, rows: Sequence[PartRow], settings: Mapping[str, Value]) -> None:
    """Refuses a `--set` that a row contradicts. What `--set-for` says is no contradiction."""
    for name, wanted in settings.items():
        by_flag = any(setting.key == name for setting in source.set_for_rows)
        for row in rows:
            is_own = name in row.cells and name in source.by_key and not by_flag
            value = row.cells[name] if is_own else row.inferred.get(name)
            if value is not None and not same(value, wanted):
                why = "" if is_own else f" by {source.inferred_from[name]}"
                source.problems.error(
                    row.place,
                    f"this row has {in_words(source.declared[name], value)}{why}, against --set; "
                    f"leave out --set {name}, and give any row that lacks it --set-for",
                )
                break


def check_lengths(
    source: Source,
    row: PartRow,
    carried: Mapping[str, Value],
    values: Mapping[str, Value],
    settings: Mapping[str, Value],
) -> None:
    """Refuses to move a shaft's stop by one new figure, since either old one may be outdated.

    `carried` are the part's old values that a merge keeps, and `values` its new ones.
    """
    given = {"length", "length_max", "stroke"} & {*row.cells, *settings}
    if len(given) != 1:
        return
    for name in ({"length", "length_max"} - given) & carried.keys() & values.keys():
        if not same(values[name], carried[name]):
            source.problems.error(
                row.place,
                f"this row gives only {min(given)}, which with the part's old figures would make "
                f"{in_words(source.declared[name], values[name])}; "
                "give two of length, length_max and stroke",
            )


def check_left_out(source: Source, stored: StoredFamily, given: Collection[str]) -> None:
    """Reports each column or title that is not imported, but could have ruled a joint out."""
    texts = list(source.captions)
    for column in source.columns:
        if not column.name:
            texts += sorted(text for text in source.texts(column) if text.lower() != text.upper())
    for column in source.unmatched():
        noun = _kind_of_limit(source, column)
        if noun:
            source.problems.warn(
                source.sheet.place(source.sheet.heading_line, column),
                f"{quoted(column.heading)} is {noun} and is left out; if it is a limit, "
                "name it with --column, or no rule will hold to it",
            )
    for column in source.columns if "bores" in source.by_key else ():
        is_dropped = source.keys.get(column.index) == ""
        if is_dropped and Names([source.declared["bores"].field]).match(column.heading):
            source.problems.warn(
                source.sheet.place(source.sheet.heading_line, column),
                f"{quoted(column.heading)} is left out, so both ends are taken to have the bores "
                "of the other column; if they differ, name the two first_bore and second_bore",
            )
    for sign in stored.schema.signs:
        telling = {sign.flag, *(s.of for s in stored.schema.signs if s.flag == sign.flag)}
        if not sign.words or not telling.isdisjoint(given):
            continue
        text = next(filter(sign.words.search, texts), "")
        if text:
            source.problems.error(
                source.header,
                f"{quoted(text)} suggests {sign.flag} parts, and no column says which; add --set "
                f"{sign.flag}=true, or for only some of them --set-for 'ROWS:{sign.flag}=true'",
            )


def check_unread_limits(source: Source, stored: StoredFamily, records: Sequence[Record]) -> None:
    """Warns of a column that is imported, but that the family's method takes no notice of."""
    used = [method for method in stored.schema.methods.values() if goes_by(method, records)]
    for name in source.by_key.keys() & LIMITS_OF_ONE_METHOD if used else ():
        if not any(name in (*method.attributes, *method.optional) for method in used):
            source.problems.warn(
                source.sheet.place(source.sheet.heading_line, source.by_key[name]),
                f"the method {used[0].name} does not read {name}, so no rule will hold to it; "
                "if it is a limit, make it max_speed, max_angle or max_torque with --column",
            )


def _kind_of_limit(source: Source, column: Column) -> str:
    """What a column of figures measures, such as `a torque`, if makers limit such a thing."""
    kind = measured(column.heading, source.texts(column))
    if kind:
        return kind.noun if kind in (TORQUE, SPEED, ANGLE, TEMPERATURE) else ""
    heading = name_key(column.heading) if after_figures(source.texts(column)) else ""
    return next(
        (noun for noun, words in LIMIT_WORDS.items() if any(w in heading for w in words)), ""
    )


def check_curves(source: Source, stored: StoredFamily, records: Sequence[Record]) -> None:
    """A curve that was loaded for one kind of part must not come to serve another."""
    for name, table in stored.tables.items():
        keys = list(table.columns)[:-2]
        curves = {row.key(keys) for row in table.records}
        for attribute in stored.schema.curves[name].same_for if curves else ():
            served = defaultdict(set)
            for record in stored.parts.records:
                if attribute in record.values:
                    served[record.key(keys)].add(record.values[attribute])
            anywhere = set().union(*served.values())
            for record in records:
                key, value = record.key(keys), record.values.get(attribute)
                if key in curves and value and anywhere and value not in served.get(key, anywhere):
                    source.problems.error(
                        source.header,
                        f"the family's {name} were not loaded for parts with "
                        f"{in_words(source.declared[attribute], value)}; choose a new --family, "
                        f"or delete {name}.csv and load the right one",
                    )
