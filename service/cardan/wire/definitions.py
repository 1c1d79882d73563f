"""Describes what a release's expressions can name, and the plant's changes to it."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from cardan.datafiles.definitions import PREFIXES, Definition, Key, Plain, definitions_in, written
from cardan.datafiles.layers import flatten, index_of
from cardan.datafiles.plant_changes import PlantChange
from cardan.datafiles.yaml_file import read_yaml
from cardan.language.formulas import Cases
from cardan.language.nodes import Node
from cardan.selection.release import Release
from cardan.wire import enums
from cardan_client.v1 import catalog_pb2 as pb

MAX_ROWS = 200
# Where the workbench writes the preference for a supplier.
SUPPLIER_FILE = "rules/preferred-supplier.yaml"

_FIGURE = re.compile(r"[-−]?[0-9.]+(e[+-]?[0-9]+)? ?[^\s*+()]*")
_MAKER = re.compile(r"""joint\.maker == (["'])(.*)\1""")
_OVER_CASES = {"mean_over_cases": "the mean", "max_over_cases": "the highest"}
_FOLDS = {"max": "the highest", "min": "the lowest", "list": "each", "count": "the number of"}


@dataclass
class _Kept:
    """For `Release.cache`: a message for each of the release's definitions."""

    definitions: list[pb.Definition] = field(default_factory=list)


def describe_change(change: PlantChange, part_number: str = "") -> pb.PlantChange:
    """A family's change may replace another figure in each of its parts."""
    figures = change.shared_figures
    if part_number:
        figures = [*change.figures.get("", ()), *change.figures.get(part_number, ())]
    return pb.PlantChange(
        kind=change.key.kind,
        name=change.key.name,
        reason=change.reason,
        disabled=change.disables,
        keys=sorted(change.keys),
        place=f"{change.place.file}:{change.place.line}",
        figures=[pb.ChangedFigure(**figure._asdict()) for figure in figures],
    )


def describe_definitions(release: Release) -> list[pb.Definition]:
    """In order of name. A release works them out once."""
    kept = release.cache(_Kept)
    if not kept.definitions:
        by_name = {definition.name: definition for definition in _definitions(release)}
        kept.definitions = [by_name[name] for name in sorted(by_name)]
    return kept.definitions


def preferred_supplier(release: Release) -> str:
    """The maker that SUPPLIER_FILE names; empty if there is none, or it was since rewritten."""
    content = release.files.contents.get(SUPPLIER_FILE)
    documents = definitions_in(SUPPLIER_FILE, read_yaml(SUPPLIER_FILE, content)) if content else ()
    for definition in documents:
        named = _MAKER.fullmatch(written(definition.plain.get("prefer", "")))
        if named:
            return named[2]
    return ""


def _definitions(release: Release) -> Iterator[pb.Definition]:
    declarations = {
        "input": release.rulebook.inputs,
        "attribute": release.catalog.schema.attributes,
    }
    for kind, by_name in declarations.items():
        for name, declared in by_name.items():
            yield pb.Definition(
                name=PREFIXES[kind] + name,
                kind=kind,
                description=declared.description,
                unit=declared.type.unit.symbol,
                choices=["true", "false"] if declared.kind == "flag" else declared.type.choices,
                change=_change(release, Key(kind, name)),
            )
    rule_sources = {rule.place.file: rule.source for rule in release.rulebook.rules}
    for key, (definition, *_) in index_of(flatten(release.files)).items():
        if PREFIXES.get(key.kind) == "":
            yield _formula_or_table(release, definition, rule_sources.get(definition.file, ""))


def _formula_or_table(release: Release, definition: Definition, rule_source: str) -> pb.Definition:
    fields, (kind, name) = definition.plain, definition.key
    texts = {key: written(value) for key, value in fields.items()}
    bases = {str(word): number for word, number in enums.BASES.items()}
    described = pb.Definition(
        name=name,
        kind="formula" if kind == "formula" else "table",
        description=texts.get("description", ""),
        unit=texts.get("unit", ""),
        basis=bases.get(texts.get("basis", "")),
        source=texts.get("source", rule_source),
        change=_change(release, definition.key),
    )
    if kind != "formula":
        described.rows.extend(_rows(release, name))
        return described
    described.cases.extend(_cases(fields))
    if _FIGURE.fullmatch(texts.get("value", "")) and _is_constant(release.rulebook.formulas, name):
        described.limit = texts["value"]
    return described


def _is_constant(formulas: Mapping[str, Node], name: str) -> bool:
    formula = formulas.get(name)
    return isinstance(formula, Cases) and not any(each.references for each in formula.operands)


def _cases(fields: Mapping[str, Plain]) -> Iterator[pb.DefinitionCase]:
    if "value" in fields:
        yield pb.DefinitionCase(value=written(fields["value"]))
    for key in _OVER_CASES.keys() & fields.keys():
        value = f"{_OVER_CASES[key]} over the load cases of ({written(fields[key])})"
        yield pb.DefinitionCase(value=value)
    for fold in _FOLDS.keys() & fields.keys():
        value = f"{_FOLDS[fold]} {written(fields[fold])} in {written(fields['over'])}"
        yield pb.DefinitionCase(condition=written(fields.get("where", "")), value=value)
    for case in fields.get("cases") or fields.get("text") or ():
        assert isinstance(case, dict)
        value = written(case["then"] if "then" in case else case["else"])
        yield pb.DefinitionCase(condition=written(case.get("if", "")), value=value)


def _rows(release: Release, name: str) -> Iterator[str]:
    if name not in release.rulebook.tables:
        return
    contents = release.rulebook.tables[name]
    columns = contents.table.columns
    yield "\t".join(column.name for column in columns)
    for row in contents.rows[:MAX_ROWS]:
        yield "\t".join(column.type.write(row.cells[column.name], digits=6) for column in columns)


def _change(release: Release, key: Key) -> pb.PlantChange | None:
    change = release.layer.changes.get(key)
    return describe_change(change) if change else None
