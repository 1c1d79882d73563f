"""What a part may have, and which tables a family may bring."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from cardan.datafiles.entries import Entry
from cardan.datafiles.problems import Problems
from cardan.language.declarations import DECLARATION_KEYS, Declaration, read_declaration
from cardan.language.tables import TABLE_KEYS, Table, read_table
from cardan.language.types import TEXT

# In the order that ranks joints of one diameter.
ARRANGEMENTS = ("single", "double", "pair", "telescopic")

PART_NUMBER = Declaration("part_number", TEXT, "The catalogue's number for the part")
FAMILY = Declaration("family", TEXT, "The id of the part's family")
ARRANGEMENT = Declaration("arrangement", replace(TEXT, choices=ARRANGEMENTS), "How it is used")
_IMPLIED = (PART_NUMBER, FAMILY, ARRANGEMENT)
# Declared for every catalogue, but a catalogue may describe them itself.
_OFFERED = (
    Declaration("item_number", TEXT, "The plant's own number for the part"),
    Declaration("maker", TEXT, "Who makes the part"),
    Declaration("material", TEXT, "What the part is made of"),
)


@dataclass(frozen=True)
class Schema:
    """The declarations by name. `broken` holds the names of those whose fault has been reported."""

    attributes: dict[str, Declaration]
    tables: dict[str, Table]
    broken: set[str]


def read_schema(documents: Iterable[Entry], problems: Problems) -> Schema:
    """Reads the YAML files that lie directly in the catalogue's folder."""
    schema = Schema({declared.name: declared for declared in _IMPLIED + _OFFERED}, {}, set())
    taken = {declared.name for declared in _IMPLIED}
    for document in documents:
        sections = document.fields(problems, "", "attributes tables")
        for section, read in (("attributes", _add_attribute), ("tables", _add_table)):
            with problems.caught():
                for name, entry in sections.named(section).items():
                    if name in taken:
                        problems.error(entry.key_place, f"{name} is already declared")
                        continue
                    taken.add(name)
                    schema.broken.add(name)
                    with problems.caught():
                        read(schema, name, entry, problems)
                        schema.broken.remove(name)
    return schema


def _add_attribute(schema: Schema, name: str, entry: Entry, problems: Problems) -> None:
    fields = entry.fields(problems, "", f"{DECLARATION_KEYS} list default")
    declared = read_declaration(name, entry, fields)
    if name in schema.attributes and TEXT.common(declared.type) is None:
        raise entry.error(f"{name} must be one text")
    if declared.type.is_list and declared.type.kind == "flag":
        raise fields["list"].error("a list holds figures or text, not flags")
    if "default" in fields:
        declared = replace(declared, default=declared.read(fields["default"], declared.type.unit))
    schema.attributes[name] = declared


def _add_table(schema: Schema, name: str, entry: Entry, problems: Problems) -> None:
    if name == "parts":
        raise entry.error("parts.csv holds the parts; give this table another name")
    fields = entry.fields(problems, "basis columns", TABLE_KEYS)
    schema.tables[name] = read_table(name, entry, fields, [FAMILY])
