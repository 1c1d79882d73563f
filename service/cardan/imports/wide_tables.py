"""Reads a table that has figures, such as speeds, across its header."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

from cardan.catalog.cells import read_cell
from cardan.errors import BadValueError, quoted
from cardan.imports.sources import TITLE_MARK, Source
from cardan.imports.value_tables import Record
from cardan.imports.vocabulary import AND_BELOW
from cardan.language.columns import Value
from cardan.language.declarations import Declaration
from cardan.sheets.columns import Column
from cardan.sheets.grids import Grid, Row
from cardan.sheets.headings import Names, split_unit
from cardan.units import Unit, parse_unit

_LABEL = re.compile(r"(\D*?)[\s=:]*([.,]?\d.*)")
_AND_BELOW = re.compile(f" (?:{'|'.join(map(re.escape, AND_BELOW))})$", re.IGNORECASE)


def with_plain_header(grid: Grid) -> Grid:
    """The grid, altered so that its header is found though it has few known headings.

    A title such as `Torque in Nm` is marked, or it would pass for a heading. A corner such as
    `D \\ n` is cut into a heading and a title, and an empty one is filled, or a row of figures
    would be the fullest.
    """

    def rows() -> Iterator[Row]:
        remaining = grid.rows()
        for row in remaining:
            first, *others = [cell for cell in row.cells if cell] or [""]
            if not others:
                yield row._replace(cells=[TITLE_MARK + first])
                continue
            down, _, across = first.partition("\\")
            if across:
                yield Row(row.line, [TITLE_MARK + across])
            cells, at = list(row.cells), row.cells.index(first)
            cells[at] = down
            if at and first[0].isdigit():
                cells[at - 1] = "(none)"
            yield row._replace(cells=cells)
            yield from remaining

    return replace(grid, rows=rows)


def read_wide(
    source: Source,
    names: list[str],
    known: Collection[str],
    wanted: list[str],
    *,
    has_steps: bool = False,
) -> tuple[list[Record], dict[str, Unit | None]]:
    """The points, and the unit of each column. The point of an empty cell has no result.

    `names` are a point's columns, of which some are `known` already. Others may be `wanted` too.
    `has_steps` says that the table is read in steps, and not along a line between its points.
    """
    *arguments, result = names
    units = _use_row_labels(source, arguments, result)
    captions = _use_second_header_row(source)
    source.notes += [(source.header, caption) for caption in captions]
    across = [name for name in arguments if name not in source.by_key and name not in known]
    across = across or [name for name in arguments if name not in source.by_key]
    down = {
        name: source.use(source.by_key[name], name)
        for name in (*wanted, *arguments)
        if name in source.by_key
    }
    figures = (
        _figure_columns(source, source.declared[across[0]], result, captions, units)
        if len(across) == 1
        else {}
    )
    if not figures:
        missing = " or ".join(n for n in names if n not in source.by_key and n not in known)
        source.problems.error(
            source.header,
            f"no column holds {missing}. Give {', '.join(arguments)} and {result} a column each, "
            "or put the figures of one across the header; --column HEADING=KEY names a column, "
            "and --set KEY=VALUE stands for one",
        )
        return [], {}
    if not has_steps:
        _refuse_steps(source, figures)
    columns = {name: (column, source.declared[name]) for name, column in down.items()}
    columns |= {str(column.index): (column, source.declared[result]) for column in figures}
    points = [
        Record(
            replace(place, column=column.index + 1),
            {name: values[name] for name in down if name in values}
            | {across[0]: figure}
            | ({result: values[str(column.index)]} if str(column.index) in values else {}),
        )
        for place, values in source.read(columns)
        for column, figure in figures.items()
    ]
    return points, {result: next(iter(figures)).unit} | {n: c.unit for n, c in down.items()}


def _use_row_labels(source: Source, arguments: list[str], result: str) -> dict[str, Unit | None]:
    """Reads a curve that lies on its side, with Angle before the header and Factor before its row.

    Returns the units that the two labels give.
    """
    for column in source.columns if len(source.rows) == 1 else ():
        label = source.match(source.rows[0].cells[column.index])
        if column.name in arguments and label and label.field.name == result:
            source.columns[column.index] = Column(column.index, column.heading, left_out=True)
            source.mapping[column.index] = source.mapping[column.index]._replace(holds="labels")
            if label.fault:
                source.problems.error(source.sheet.place(source.rows[0].line, column), label.fault)
            return {column.name or "": column.unit, result: label.unit}
    return {}


def _use_second_header_row(source: Source) -> list[str]:
    """Takes a second header row of figures as the headings, and returns the texts above it."""
    if not source.rows or not source.by_key:
        return []
    first = min(source.by_key.values(), key=lambda column: column.index)
    cells = [" ".join(cell.split()) for cell in source.rows[0].cells]
    headings = [column.heading for column in source.columns[first.index + 1 :]]
    has_figures = all(re.search(r"\d", heading) for heading in headings)
    if cells[first.index] not in ("", first.heading) or has_figures or source.rows[0].fault:
        return []
    del source.rows[0]
    captions = []
    for column, cell in zip(source.columns, cells, strict=True):
        if cell not in ("", column.heading):
            captions.append(column.heading)
            source.columns[column.index] = Column(column.index, cell, left_out=column.left_out)
            source.mapping[column.index] = source.mapping[column.index]._replace(heading=cell)
    return captions


def _figure_columns(
    source: Source,
    across: Declaration,
    result: str,
    captions: list[str],
    units: Mapping[str, Unit | None],
) -> dict[Column, Value]:
    """The columns that are headed by a figure, each with the unit of its cells."""
    bare = units.get(across.name) or source.unit_for(across.type.dimension, captions)[0]
    labels = [(column, *_split(column.heading, across)) for column in source.unmatched()]
    labels = [label for label in labels if label[1]]
    texts = [text for column, figure, _ in labels for text in (figure, *source.texts(column))]
    notation = source.sheet.notation_of(texts)
    figures = {}
    for column, text, symbol in labels:
        try:
            own, cells = _units(symbol, across, source.declared[result])
            figure = read_cell(across, _AND_BELOW.sub("", text), own or bare, notation)
            cells = cells or units.get(result)
        except BadValueError as error:
            hint = "; give --unit UNIT" if str(error).startswith("which unit?") else ""
            place = source.sheet.place(source.sheet.heading_line, column)
            source.problems.error(place, f"{across.name}: {error}{hint}")
            figure = cells = None
        holds = f"at {across.type.write(figure, digits=12)}"
        figures[source.use(replace(column, unit=cells), result, holds, captions)] = figure
    return figures


def _refuse_steps(source: Source, figures: Mapping[Column, Value]) -> None:
    """Below its first point a curve is level, so only that one may be "5° and under"."""
    lowest = min((figure for figure in figures.values() if figure is not None), default=None)
    for column, figure in figures.items():
        if _AND_BELOW.search(split_unit(column.heading)[0]) and figure != lowest:
            source.problems.error(
                source.sheet.place(source.sheet.heading_line, column),
                f"{quoted(column.heading)} is a step, but this table is read along a line between "
                "its points; give each step as two points, one at each end",
            )


def _split(heading: str, across: Declaration) -> tuple[str, str]:
    """A heading's figure and unit: `100 rpm` and `Nm` of `T at 100 rpm [Nm]`."""
    name, symbol = split_unit(heading)
    label = _LABEL.fullmatch(name)
    if not label:
        return "", ""
    before, figure = label.groups()
    # The 2 of l2 is no figure.
    stands_apart = not before.strip(" Øø⌀∅≤<") or name[len(before)] in " =:"
    return (figure, symbol) if stands_apart or Names([across.field]).match(before) else ("", "")


def _units(symbol: str, across: Declaration, result: Declaration) -> tuple[Unit | None, ...]:
    """A heading's unit belongs either to its own figure or to its cells. The other is None."""
    if not symbol:
        return None, None
    try:
        return parse_unit(symbol, across.type.dimension), None
    except BadValueError:
        return None, parse_unit(symbol, result.type.dimension)
