"""Reads a rule's examples."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from cardan.catalog.families import read_attributes
from cardan.datafiles.entries import Entry
from cardan.errors import Place, quoted, suggestion
from cardan.language.columns import Value
from cardan.language.tables import Contents, read_rows
from cardan.rulebook.inputs import DeclaredInput
from cardan.rulebook.namespace import Namespace

OUTCOMES = ("pass", "fail", "unknown", "not_applicable")
_PLACEHOLDERS = {"arrangement": "single", "family": "example", "part_number": "example"}


@dataclass(frozen=True)
class Example:
    """A joint and a duty, with the outcome that the rule must give.

    `tables` are those that it states for its family. `cases` are the duty's load cases, which share
    the time equally.
    """

    joint: Mapping[str, Value]
    duty: Mapping[str, Value]
    tables: Mapping[str, Contents]
    outcome: str
    place: Place
    cases: Sequence[Mapping[str, Value]] = ()


def read_example(
    entry: Entry, namespace: Namespace, inputs: Mapping[str, DeclaredInput]
) -> Example:
    problems, schema = namespace.problems, namespace.schema
    fields = entry.fields(problems, "outcome", "joint duty cases tables")
    given = {schema.renamed.get(name, name): e for name, e in fields.named("joint").items()}
    joint = _PLACEHOLDERS | read_attributes(given, schema, problems)
    joint |= {sign.flag: 1.0 for sign in schema.signs if sign.is_shown_by(joint)}
    duty = _read_inputs(fields.named("duty"), namespace, inputs)
    cases = [_read_inputs(case.mapping(), namespace, inputs) for case in fields.each("cases")]
    stated = {schema.renamed.get(name, name): e for name, e in fields.named("tables").items()}
    for name in stated.keys() - schema.tables.keys() - schema.broken:
        hint = suggestion(name, schema.tables)
        problems.error(stated[name].key_place, f"there is no family table {quoted(name)}{hint}")
    tables = {}
    for name in stated.keys() & schema.tables.keys():
        table = schema.tables[name]
        rows = read_rows(table, stated[name].items(), problems, [joint["family"]])
        tables[name] = Contents(table, rows, problems)
    return Example(joint, duty, tables, fields["outcome"].choice(OUTCOMES), entry.place, cases)


def _read_inputs(
    entries: Mapping[str, Entry], namespace: Namespace, inputs: Mapping[str, DeclaredInput]
) -> dict[str, Value]:
    problems = namespace.problems
    duty = {}
    for name, value in entries.items():
        with problems.caught():
            if name in inputs:
                duty[name] = inputs[name].declaration.read(value)
            elif name not in namespace.inputs:
                hint = suggestion(name, inputs)
                problems.error(value.key_place, f"there is no input {quoted(name)}{hint}")
    return duty
