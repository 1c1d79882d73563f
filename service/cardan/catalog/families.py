"""A family's own file: its source, notes and errata, and the values that all its parts share."""

from dataclasses import dataclass

from cardan.catalog.schema import Schema
from cardan.datafiles.entries import Entry
from cardan.datafiles.problems import Problems
from cardan.errors import quoted, suggestion
from cardan.language.columns import Value


@dataclass(frozen=True)
class Erratum:
    """A place where the catalogue departs from a maker's sheet, or doubts it."""

    where: str
    printed: str
    used: str
    reason: str


@dataclass(frozen=True, eq=False)
class Family:
    """Parts that share a maker's sheet. `order_code` is left for the rulebook to read."""

    id: str
    title: str
    source: str
    notes: tuple[str, ...]
    errata: tuple[Erratum, ...]
    attributes: dict[str, Value]
    order_code: Entry | None


def read_family(family_id: str, document: Entry, schema: Schema, problems: Problems) -> Family:
    fields = document.fields(problems, "title source", "attributes notes errata order_code")
    errata = []
    for entry in fields.each("errata"):
        erratum = entry.fields(problems, "where printed used reason")
        errata.append(Erratum(*map(erratum.text, ("where", "printed", "used", "reason"))))
    stated = fields.named("attributes")
    for name in stated.keys() & {"part_number", "family"}:
        problems.error(stated.pop(name).key_place, f"{name} cannot be set for a whole family")
    return Family(
        family_id,
        fields.text("title"),
        fields.text("source"),
        tuple(" ".join(note.text().split()) for note in fields.each("notes")),
        tuple(errata),
        read_attributes(stated, schema, problems),
        fields.get("order_code"),
    )


def read_attributes(
    entries: dict[str, Entry], schema: Schema, problems: Problems
) -> dict[str, Value]:
    """Values of attributes, as a family or an example states them. An empty one is left out."""
    values = {}
    for name, entry in entries.items():
        with problems.caught():
            if name in schema.attributes:
                if entry.value != "":
                    values[name] = schema.attributes[name].read(entry)
            elif name not in schema.broken:
                problems.error(entry.key_place, undeclared(name, schema))
    return values


def undeclared(name: str, schema: Schema) -> str:
    """The message for an attribute that nobody declared."""
    hint = suggestion(name, schema.attributes) or "; declare it in the catalogue's attributes.yaml"
    return f"there is no attribute {quoted(name)}{hint}"
