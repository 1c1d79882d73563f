"""What the user asks of an import, and the reading of its flags."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import nan
from pathlib import Path
from typing import NamedTuple

from cardan.catalog.cells import read_cell
from cardan.datafiles.definitions import BUNDLED
from cardan.datafiles.manifest import manifest_name
from cardan.errors import BadRequestError, BadValueError, Violation, bad_field, quoted, suggestion
from cardan.language.columns import Value
from cardan.language.declarations import Declaration
from cardan.sheets.headings import Names
from cardan.sheets.notation import Notation
from cardan.units import Unit, parse_unit


class RowSetting(NamedTuple):
    """One `--set-for`. `rows` is a pattern of part numbers, or the heading of a column."""

    rows: str
    key: str
    text: str

    def __str__(self) -> str:
        return f"{self.rows}:{self.key}={self.text}"


@dataclass(frozen=True)
class Remembered:
    """The flags of earlier imports into a family's table. `columns` are by their exact headings."""

    columns: Mapping[str, str] = field(default_factory=dict)
    units: Sequence[Unit] = ()
    set_for: Sequence[RowSetting] = ()


@dataclass(frozen=True)
class Request:
    """The file and the flags. `settings` (from `--set`) and `columns` are as typed."""

    file: Path
    catalog: Path
    rules: Path | None = None
    family: str = ""
    table: str = ""
    sheet: str | None = None
    settings: Mapping[str, str] = field(default_factory=dict)
    set_for: Sequence[RowSetting] = ()
    columns: Mapping[str, str] = field(default_factory=dict)
    units: Sequence[Unit] = ()
    merge: bool = False
    remembered: Remembered = field(default_factory=Remembered)

    @property
    def row_settings(self) -> list[RowSetting]:
        """Each `--set-for`. New ones for a key replace all that were remembered for it."""
        renewed = {setting.key for setting in self.set_for}
        return [*(s for s in self.remembered.set_for if s.key not in renewed), *self.set_for]


def read_row_settings(flags: Iterable[str]) -> list[RowSetting]:
    settings = []
    for flag in flags:
        before, _, text = flag.partition("=")
        rows, _, key = before.rpartition(":")
        settings.append(RowSetting(rows.strip(), key.strip(), text.strip()))
        if not all(settings[-1]):
            message = f"write {quoted(flag)} as ROWS:KEY=VALUE, such as '*-DG:arrangement=double'"
            raise bad_field("--set-for", message)
    return settings


def read_pairs(flags: Iterable[str]) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for flag in flags:
        key, equals, text = map(str.strip, flag.partition("="))
        if not equals or pairs.setdefault(key, text) != text:
            fault = (
                f"{quoted(key)} is set twice" if equals else f"write {quoted(flag)} as KEY=VALUE"
            )
            raise bad_field("--set", fault)
    return pairs


def read_units(symbols: Iterable[str]) -> list[Unit]:
    try:
        units = list(dict.fromkeys(map(parse_unit, symbols)))
    except BadValueError as error:
        raise bad_field("--unit", str(error)) from error
    if len({unit.dimension for unit in units}) < len(units):
        raise bad_field("--unit", "give one unit of each kind")
    return units


def read_settings(
    typed: Mapping[str, str], declared: Mapping[str, Declaration], flag: str = "--set"
) -> dict[str, Value]:
    """The values of `--set` or `--set-for`, by attribute. One that is left empty is NaN."""
    names = Names(each.field for each in declared.values())
    values, violations = {}, []
    for key, text in typed.items():
        match = names.match(key)
        if match is None:
            message = f"{quoted(key)} cannot be set{suggestion(key, declared)}"
            violations.append(Violation(flag, message))
            continue
        target = replace(declared[match.field.name], default=nan)
        try:
            notation = Notation([text], point_is_usual=True)
            values[target.name] = read_cell(target, text, match.unit, notation)
        except BadValueError as error:
            violations.append(Violation(f"{flag} {key}", str(error)))
    if violations:
        raise BadRequestError(violations)
    return values


def refuse_bundled(catalog: Path, family: str) -> None:
    """An upgrade replaces `bundled/`, and would lose what was written there."""
    manifest = Path(manifest_name("catalog")).name
    if (catalog / manifest).exists():
        message = f"this folder is Cardan's own; give the one above it, {catalog.parent}"
        raise bad_field("--catalog", message)
    if family.lower() == BUNDLED and (catalog / BUNDLED / manifest).exists():
        raise bad_field("--family", f"{BUNDLED} is Cardan's own; choose another")
