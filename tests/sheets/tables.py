"""Reads a made-up table of drives, as any user of the reader would."""

from cardan.errors import BadValueError
from cardan.names import Field
from cardan.sheets.cells import is_blank, text_of
from cardan.sheets.reading import read_sheet
from cardan.typed import parse_quantity
from cardan.units import LENGTH, NUMBER, SPEED, TORQUE, parse_unit

FIELDS = (
    Field("part_number", ("part no",)),
    Field("torque", ("Drehmoment", "Nm"), TORQUE),
    Field("speed", ("rpm", "Drehzahl"), SPEED),
    Field("bore", ("Bohrung",), LENGTH),
    Field("swing", (), NUMBER),
)
_UNITS = {"torque": "Nm", "speed": "rpm", "bore": "mm", "swing": "%"}


def sheet_of(source, **options):
    """The table in a file, in bytes, or in a text."""
    if isinstance(source, str | bytes):
        content = source.encode() if isinstance(source, str) else source
        return read_sheet("list.csv", FIELDS, content=content, **options)
    return read_sheet(source, FIELDS, **options)


def read(source, **options):
    """Each row's values in Nm, rpm, mm and percent. A fault stands in the place of what it hit."""
    sheet = sheet_of(source, **options)
    assert not sheet.problems
    return [row.fault or _values(sheet, row) for row in sheet.rows()]


def _values(sheet, row):
    cells = {c: row.cells[c.index] for c in sheet.columns if c.name}
    return {c.name: _value(sheet, c, cell) for c, cell in cells.items() if not is_blank(cell)}


def _value(sheet, column, cell):
    try:
        if column.name not in _UNITS:
            return text_of(cell)
        wanted = parse_unit(_UNITS[column.name])
        mark = sheet.decimal_mark(cell, column)
        number, unit = parse_quantity(cell, wanted.dimension, column.unit, mark)
    except BadValueError as error:
        return str(error)
    return round(wanted.from_base(unit.to_base(number)), 9)
