"""What a part may have, and which tables a family may bring."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeVar

from cardan.catalog.checks import Check, Curve, Sign, read_check, read_curve, read_sign
from cardan.catalog.methods import Method, read_method
from cardan.datafiles.entries import Entry, Fields
from cardan.datafiles.problems import Problems
from cardan.language.declarations import DECLARATION_KEYS, Declaration, read_declaration, with_words
from cardan.language.tables import TABLE_KEYS, Table, read_table
from cardan.language.types import TEXT
from cardan.names import name_key
from cardan.units import PLAIN

# The sections in which files of rules declare what they need of a catalogue.
SECTIONS_OF_RULES = ("attributes", "family_tables", "methods")

# The family table of the points that a plant has read from a diagram, and its column for where.
POINTS, SOURCE = "read_points", "source"

T = TypeVar("T")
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
    """The declarations by name. `broken` holds the names of those whose fault has been reported.

    `kept` are the attributes that a plant adds to a maker's table, and an import carries over.
    `new_family` is the text with which an import ends the file of each family that it makes.
    `renamed` has the name here of each declaration of the rules whose own name the catalogue
    already uses for something else.
    """

    attributes: dict[str, Declaration]
    tables: dict[str, Table]
    broken: set[str]
    kept: set[str] = field(default_factory=set)
    checks: list[Check] = field(default_factory=list)
    curves: dict[str, Curve] = field(default_factory=dict)
    signs: list[Sign] = field(default_factory=list)
    new_family: list[str] = field(default_factory=list)
    methods: dict[str, Method] = field(default_factory=dict)
    renamed: dict[str, str] = field(default_factory=dict)

    @property
    def rules_attributes(self) -> dict[str, Declaration]:
        """The attributes by the names that the rules use."""
        return self._as_rules_see(self.attributes)

    @property
    def rules_tables(self) -> dict[str, Table]:
        return self._as_rules_see(self.tables)

    def _as_rules_see(self, found: dict[str, T]) -> dict[str, T]:
        return found | {name: found[own] for name, own in self.renamed.items() if own in found}


_Reader = Callable[[Schema, str, Entry, Problems], None]


def read_schema(
    documents: Iterable[Entry], rule_files: Iterable[Entry], problems: Problems
) -> Schema:
    """Reads the YAML files that lie directly in the catalogue's folder, then what the rules add."""
    schema = Schema({declared.name: declared for declared in _IMPLIED + _OFFERED}, {}, set())
    taken = {FAMILY.name}
    files = [each.fields(problems, "", "attributes tables checks new_family") for each in documents]
    for section, read in (("attributes", _add_attribute), ("tables", _add_table)):
        for sections in files:
            with problems.caught():
                for name, entry in sections.named(section).items():
                    if name in taken:
                        problems.error(entry.key_place, f"{name} is already declared")
                        continue
                    taken.add(name)
                    _add(schema, name, entry, read, problems)
    for sections in files:
        with problems.caught():
            _add_relations(schema, sections, problems)
    _add_from_rules(
        schema, [Fields(f.value) for f in rule_files if type(f.value) is dict], problems
    )
    return schema


def _add(schema: Schema, name: str, entry: Entry, read: _Reader, problems: Problems) -> None:
    schema.broken.add(name)
    with problems.caught():
        read(schema, name, entry, problems)
        schema.broken.remove(name)


def _add_from_rules(schema: Schema, files: Sequence[Fields], problems: Problems) -> None:
    """The rules may be newer than the catalogue, so they must take no name or heading from it."""

    def section(key: str) -> dict[str, Entry]:
        entries: dict[str, Entry] = {}
        for sections in files:
            with problems.caught():
                entries = sections.named(key) | entries
        return entries

    headings = {name_key(h) for a in schema.attributes.values() for h in (a.name, *a.aliases)}
    taken = headings | {name_key(name) for name in schema.tables}
    added = {}
    for key, read in (("attributes", _add_attribute), ("family_tables", _add_table)):
        for name, entry in section(key).items():
            own = f"{name}_for_rules" if name_key(name) in taken else name
            _add(schema, own, entry, read, problems)
            if own != name and _shape(schema, own) == _shape(schema, name):
                for declarations in (schema.attributes, schema.tables, schema.curves):
                    declarations.pop(own, None)
                continue
            if own != name:
                schema.renamed[name] = own
            declared = schema.attributes.get(own)
            if declared:
                free = (alias for alias in declared.aliases if name_key(alias) not in headings)
                schema.attributes[own], added[own] = replace(declared, aliases=(*free,)), entry
    _add_signs(schema, added, problems)
    tables = {name: table.name for name, table in schema.rules_tables.items()}
    for name, entry in sorted(section("methods").items()):
        with problems.caught():
            method = read_method(name, entry, schema.rules_attributes, tables, problems)
            schema.methods[name] = method


def _shape(schema: Schema, name: str) -> object:
    """Two declarations of the same shape can be read by the same rules."""
    table = schema.tables.get(name)
    if table:
        return table.lookup, [(c.name, c.type.kind, c.type.dimension) for c in table.columns]
    attribute = schema.attributes.get(name)
    if attribute:
        return replace(attribute.type, unit=PLAIN), attribute.type.dimension
    return name


def _add_signs(schema: Schema, attributes: Mapping[str, Entry], problems: Problems) -> None:
    for flag, declared in attributes.items():
        if flag not in schema.broken:
            with problems.caught():
                for entry in Fields(declared.mapping()).named("implied_by").values():
                    with problems.caught():
                        schema.signs.append(
                            read_sign(flag, entry, schema.attributes, schema.broken)
                        )


def _add_relations(schema: Schema, sections: Fields, problems: Problems) -> None:
    """What names other attributes, and so must wait for them all."""
    known = schema.attributes, schema.broken
    for entry in sections.each("checks"):
        with problems.caught():
            schema.checks.append(read_check(entry, *known, problems))
    _add_signs(schema, sections.named("attributes"), problems)
    if "new_family" in sections:
        schema.new_family.append(sections["new_family"].text())


def _add_attribute(schema: Schema, name: str, entry: Entry, problems: Problems) -> None:
    if name in (PART_NUMBER.name, ARRANGEMENT.name):
        fields = entry.fields(problems, "", "aliases words")
        aliases = tuple(alias.text() for alias in fields.each("aliases"))
        schema.attributes[name] = with_words(
            replace(schema.attributes[name], aliases=aliases), fields
        )
        return
    fields = entry.fields(problems, "", f"{DECLARATION_KEYS} list default kept implied_by")
    if fields.flag("kept"):
        schema.kept.add(name)
    declared = read_declaration(name, entry, fields)
    if name in schema.attributes and TEXT.common(declared.type) is None:
        raise entry.error(f"{name} must be one text")
    if declared.type.is_list and declared.type.kind == "flag":
        raise fields["list"].error("a list holds figures or text, not flags")
    if "default" in fields:
        declared = replace(declared, default=declared.read(fields["default"], declared.type.unit))
    schema.attributes[name] = declared


def _add_table(schema: Schema, name: str, entry: Entry, problems: Problems) -> None:
    if name == "parts" or name in schema.attributes:
        raise entry.error(f"the name {name} is taken; give this table another")
    optional = f"{TABLE_KEYS} aliases above_zero at_most never_rises never_falls"
    optional += " same_for alike_in named_by"
    fields = entry.fields(problems, "basis columns", optional)
    table = read_table(name, entry, fields, [FAMILY])
    columns = {column.name: column for column in table.columns[1:]}
    aliases, limits = (
        fields[key].fields(problems, "", " ".join(columns)) if key in fields else Fields()
        for key in ("aliases", "at_most")
    )
    for key, column in columns.items():
        inherited = schema.attributes[key].aliases if key in schema.attributes else ()
        own = (alias.text() for alias in aliases.each(key))
        columns[key] = replace(column, aliases=(*own, *inherited))
    figures = [key for key, column in columns.items() if column.type.kind == "number"]
    for key in [stated.choice(figures) for stated in fields.each("above_zero")]:
        columns[key] = replace(columns[key], above=0.0)
    for key in limits.keys() & figures:
        column = columns[key]
        columns[key] = replace(column, maximum=column.read(limits[key], column.type.unit))
    schema.tables[name] = replace(table, columns=(FAMILY, *columns.values()))
    schema.curves[name] = read_curve(table, fields, schema.attributes, schema.broken)
