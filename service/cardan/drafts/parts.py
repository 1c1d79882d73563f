"""Changes a part's figures."""

from collections.abc import Mapping

from cardan.datafiles.definitions import Key, unlayered
from cardan.datafiles.folders import Files
from cardan.drafts import edits, makers
from cardan.errors import BadRequestError, DataError, NotFoundError, Violation
from cardan.imports.requests import read_settings
from cardan.imports.value_tables import Record, ValueTable, as_yaml, same
from cardan.language.columns import Value
from cardan.language.declarations import Declaration
from cardan.selection.release import Release

_FIXED = ("part_number", "family", "arrangement")


def changeable(release: Release) -> dict[str, Declaration]:
    attributes = release.catalog.schema.attributes
    return {name: declared for name, declared in attributes.items() if name not in _FIXED}


def figures_of(release: Release, number: str) -> dict[str, str]:
    """Each attribute as it would be typed. An unknown one is empty."""
    part, parts = _find(release, number), release.catalog.parts
    return {
        name: as_yaml(declared, parts.value(name, part))
        for name, declared in changeable(release).items()
    }


def change_part(release: Release, number: str, typed: Mapping[str, str], reason: str) -> Files:
    """A BadRequestError names the attributes at fault."""
    files = release.files
    part, parts, declared = _find(release, number), release.catalog.parts, changeable(release)
    values = {
        name: value
        for name, value in _read(typed, declared).items()
        if not same(value, parts.value(name, part))
    }
    if not values:
        return files
    number, family = parts.numbers[part], parts.value("family", part)
    file = parts.place(part).file
    if file.lower().endswith(".csv") and unlayered(file) == file:
        return _merge(files, release, family, {"part_number": number, **values})
    originals = {
        figure.key: figure.before
        for change in release.layer.changes.values()
        if change.key.kind == "part"
        for figure in change.figures.get(number, ())
    }
    restored = {
        name
        for name, value in values.items()
        if originals.get(name) == declared[name].type.write(value, digits=12)
    }
    texts = {name: as_yaml(declared[name], value) for name, value in values.items()}
    return edits.write_change(files, Key("part", number), texts, reason, restored)


def _find(release: Release, number: str) -> int:
    part = release.catalog.parts.with_part_number(number)
    if part is None:
        raise NotFoundError("part", number, release.catalog.parts.nearest(number))
    return part


def _read(typed: Mapping[str, str], declared: Mapping[str, Declaration]) -> dict[str, Value]:
    try:
        return read_settings(typed, declared, flag="")
    except BadRequestError as error:
        named = [Violation(each.field.strip(), each.description) for each in error.violations]
        raise BadRequestError(named) from error


def _merge(files: Files, release: Release, family: str, values: dict[str, Value]) -> Files:
    """As an import of one row, with --merge."""
    advice = "this part is your own, and a figure of it is emptied by importing its table again"
    emptied = [Violation(name, advice) for name, value in values.items() if value != value]
    if emptied:
        raise BadRequestError(emptied)
    attributes = release.catalog.schema.attributes
    row = Record(release.catalog.parts.place(0), values)
    content = ValueTable(attributes, dict.fromkeys(values), [row]).as_csv()
    flags = makers.flags_for(family, "parts", merge=True)
    plan = makers.import_table(files, makers.Table("figures.csv", content), flags)
    if plan.release is None:
        raise DataError(*plan.errors)
    return plan.release.files
