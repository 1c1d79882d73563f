"""Reads the rules' folder."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from math import nan
from typing import TypeVar

from cardan.catalog.loading import Catalog
from cardan.catalog.schema import SECTIONS_OF_RULES
from cardan.datafiles.entries import Entry, Fields
from cardan.datafiles.folders import EXAMPLES_SUFFIX, YAML_SUFFIXES, Files
from cardan.datafiles.problems import Problems
from cardan.datafiles.yaml_file import read_yaml
from cardan.errors import DataError, Place, quoted, suggestion
from cardan.language.checker import (
    CONSTANTS,
    FUNCTIONS,
    KEYWORDS,
    LATER_FUNCTIONS,
    RESULT_FUNCTIONS,
    RESULT_NAMES,
)
from cardan.language.declarations import Declaration, check_name
from cardan.language.nodes import Constant, Node, fixed
from cardan.language.scope import DUTY
from cardan.language.tables import TABLE_KEYS, Contents, read_rows, read_table
from cardan.language.types import ANY, Type
from cardan.rulebook import cautions
from cardan.rulebook.conditions import ConditionReader
from cardan.rulebook.inputs import (
    Default,
    Derivation,
    Remark,
    declare_input,
    named_input,
    read_default,
    read_derivation,
    read_remark,
)
from cardan.rulebook.namespace import Namespace, forbid
from cardan.rulebook.order_codes import OrderCode, read_order_code
from cardan.rulebook.ordering import (
    MAX_PREFERENCES,
    Exclusion,
    Phrase,
    Preference,
    Recommending,
    by_rank,
    read_exclusion,
    read_needed,
    read_phrase,
    read_preference,
    read_recommending,
)
from cardan.rulebook.results import Results
from cardan.rulebook.rules import (
    REQUIRED_KEYS,
    SECTIONS_OF_A_RULE,
    Rule,
    is_read_by_others,
    read_rule,
)
from cardan.rulebook.unused_methods import with_method
from cardan.units import ANGLE, LENGTH, MASS, NUMBER, TIME, TORQUE, parse_unit, unit_of

MAX_RULES = 2000
# The numbers that an answer gives for a candidate. The last three
# order the joints, so they cannot depend on the duty.
ANSWER_FIELDS = {
    "working_angle": ANGLE,
    "fluctuation": NUMBER,
    "first_angle": ANGLE,
    "second_angle": ANGLE,
    "phase": ANGLE,
    "torque": TORQUE,
    "life": TIME,
    "wear": NUMBER,
    "running_torque": TORQUE,
    "input_bore": LENGTH,
    "input_keyway_width": LENGTH,
    "input_keyway_depth": LENGTH,
    "output_bore": LENGTH,
    "output_keyway_width": LENGTH,
    "output_keyway_depth": LENGTH,
    "outside_diameter": LENGTH,
    "length": LENGTH,
    "mass": MASS,
}
_TOLERANCES = {"length": "mm", "share": "%"}
SIZES = ("outside_diameter", "length", "mass")

_NAMED = (
    *("inputs", "formulas", "tables", "answer", "derived"),
    *("substitutes", "measuring"),
    *("preferences", "exclusions", "recommending", "order_text", "needed_to_order"),
    *SECTIONS_OF_RULES,
)
_LISTED = ("refusals", "assumptions", "point_refusals", "point_warnings")
K = TypeVar("K")
T = TypeVar("T")


@dataclass(frozen=True)
class Rulebook:
    """The rules in order of id, and all that they use. `tables` includes the families' tables."""

    rules: tuple[Rule, ...]
    inputs: Mapping[str, Declaration]
    # Each input's bit in `Node.reads`.
    input_bits: Mapping[str, int]
    essential_inputs: frozenset[str]
    derivations: tuple[Derivation, ...]
    defaults: tuple[Default, ...]
    refusals: tuple[Remark, ...]
    assumptions: tuple[Remark, ...]
    # What is said of a point that a plant adds to a diagram. Of each, the first that holds counts.
    point_refusals: tuple[Remark, ...]
    point_warnings: tuple[Remark, ...]
    formulas: Mapping[str, Node]
    tables: Mapping[str, Contents]
    answer_fields: Mapping[str, Node]
    order_codes: Mapping[str, OrderCode]
    # The inputs that a part to be replaced implies, each with its expression: a value or a list.
    substitutes: Mapping[str, Node]
    # How far a measurement of a worn part may lie from a size: a `length`, and a `share` of it.
    measuring: Mapping[str, float]
    preferences: tuple[Preference, ...]
    exclusions: tuple[Exclusion, ...]
    recommending: Recommending
    order_text: tuple[Phrase, ...]
    # The inputs without which a joint cannot be ordered, each with the condition for that.
    needed_to_order: Mapping[str, Node]


@dataclass
class _Documents:
    """The YAML files, sorted into rules and sections."""

    rules: list[Entry]
    named: dict[str, dict[str, Entry]]
    listed: dict[str, list[Entry]]


def read_rulebook(
    files: Files,
    parsed: Mapping[str, Entry],
    catalog: Catalog,
    typed_inputs: Mapping[str, str],
    optional: Collection[str],
    problems: Problems,
) -> Rulebook:
    """The rulebook, as far as it is sound. `parsed` has the files that are known to be YAML."""
    documents = _sort(files, parsed, problems)
    named = documents.named

    def each(entries: Mapping[K, Entry], read: Callable[[K, Entry], T]) -> dict[K, T]:
        results = {}
        for key, entry in entries.items():
            with problems.caught():
                results[key] = read(key, entry)
        return results

    def remarks(section: str) -> tuple[Remark, ...]:
        entries, refusal = dict(enumerate(documents.listed[section])), section == "refusals"
        found = each(entries, lambda _, entry: read_remark(entry, namespace, refusal=refusal))
        return tuple(found.values())

    def by_message(section: str) -> tuple[Remark, ...]:
        return tuple(sorted(remarks(section), key=lambda remark: remark.message.text))

    _check_names(named, catalog, problems)
    positions = {name: position for position, name in enumerate(named["inputs"])}
    inputs = each(named["inputs"], lambda n, entry: declare_input(n, entry, positions[n], problems))
    declarations = {name: declared.declaration for name, declared in inputs.items()}
    typed = {n: kind for n, kind in typed_inputs.items() if n in inputs or n not in optional}
    _check_typed_inputs(typed, named["inputs"], declarations, problems)
    tables = catalog.tables | each(
        named["tables"], lambda name, e: _read_contents(name, e, named["formulas"], problems)
    )
    namespace = Namespace(
        catalog.schema,
        {name: inputs[name].node if name in inputs else None for name in named["inputs"]},
        {n: tables[n].table if n in tables else None for n in (*tables, *named["tables"])}
        | catalog.schema.rules_tables,
        named["formulas"],
        problems,
    )
    conditions = ConditionReader(namespace)

    def rule(_: int, document: Entry) -> Rule:
        found = read_rule(document, namespace, conditions, inputs)
        cautions.warn_of_optional_inputs(found, document, inputs, problems)
        return with_method(found, catalog)

    numbered = dict(enumerate(documents.rules))
    found = each({n: entry for n, entry in numbered.items() if is_read_by_others(entry)}, rule)
    namespace.results = Results(list(found.values()), catalog.schema)
    formulas = namespace.check_formulas()
    found |= each({n: entry for n, entry in numbered.items() if not is_read_by_others(entry)}, rule)
    rules = _by_id((found[number] for number in sorted(found)), problems)
    with_default = {n: named["inputs"][n] for n in sorted(inputs) if "default" in inputs[n].fields}
    codes = {f.id: f.order_code for f in catalog.families.values() if f.order_code}
    unset: dict[str, Node] = dict.fromkeys(ANSWER_FIELDS, Constant(ANY, nan))
    rulebook = Rulebook(
        rules,
        declarations,
        {name: declared.node.bit for name, declared in inputs.items()},
        frozenset(name for name, declared in inputs.items() if declared.essential),
        tuple(each(named["derived"], lambda n, e: read_derivation(n, e, namespace)).values()),
        tuple(each(with_default, lambda name, _: read_default(inputs[name], namespace)).values()),
        by_message("refusals"),
        by_message("assumptions"),
        remarks("point_refusals"),
        remarks("point_warnings"),
        formulas,
        tables,
        unset
        | each(named["answer"], lambda name, entry: _read_answer_field(name, entry, namespace)),
        each(codes, lambda _, entry: read_order_code(entry, namespace, inputs)),
        each(named["substitutes"], lambda name, entry: _read_implied(name, entry, namespace)),
        each(named["measuring"], _read_tolerance),
        by_rank(each(named["preferences"], lambda _, e: read_preference(e, namespace))),
        tuple(each(named["exclusions"], lambda _, e: read_exclusion(e, namespace)).values()),
        read_recommending(named["recommending"], namespace),
        by_rank(each(named["order_text"], lambda _, e: read_phrase(e, namespace))),
        each(named["needed_to_order"], lambda name, entry: read_needed(name, entry, namespace)),
    )
    for entry in list(named["preferences"].values())[MAX_PREFERENCES:][:1]:
        problems.error(entry.key_place, f"a rulebook holds at most {MAX_PREFERENCES} preferences")
    cautions.warn_of_unmatched_texts(namespace, catalog.parts, tables)
    cautions.warn_of_bare_percentages(namespace, formulas, inputs)
    return rulebook


def _sort(files: Files, parsed: Mapping[str, Entry], problems: Problems) -> _Documents:
    documents = _Documents([], {s: {} for s in _NAMED}, {s: [] for s in _LISTED})
    contents = files.under("rules")
    unread = 0
    for name, content in contents.items():
        if not name.lower().endswith(YAML_SUFFIXES):
            problems.error(Place(name), "a file of rules must end in .yaml or .yml")
            continue
        unread += 1
        with problems.caught():
            document = parsed.get(name) or read_yaml(name, content)
            if name.endswith(EXAMPLES_SUFFIX) and document.mapping().keys() == {"examples"}:
                _check_examples_file(name, document, contents, problems)
            else:
                _sort_document(document, documents, problems)
            unread -= 1
    if not documents.rules and not unread:
        problems.error(Place("rules"), "there is no rule here, so every joint would be accepted")
    if len(documents.rules) > MAX_RULES:
        problems.error(Place("rules"), f"a rulebook holds at most {MAX_RULES:,} rules")
    if not documents.rules or len(documents.rules) > MAX_RULES:
        raise DataError
    return documents


def _check_examples_file(
    name: str, document: Entry, names: Collection[str], problems: Problems
) -> None:
    """`read_document` gives the examples to their rule."""
    document.mapping()["examples"].items()
    rule_file = name.removesuffix(EXAMPLES_SUFFIX) + ".yaml"
    if rule_file not in names:
        problems.warn(document.place, f"these examples are not run, as there is no {rule_file}")


def _sort_document(document: Entry, documents: _Documents, problems: Problems) -> None:
    keys = document.mapping().keys()
    sections = " ".join(_NAMED + _LISTED)
    if keys & REQUIRED_KEYS.split():
        documents.rules.append(document)
        fields = Fields({key: document.mapping()[key] for key in keys & SECTIONS_OF_A_RULE.split()})
    elif keys:
        fields = document.fields(problems, "", sections)
    else:
        raise document.error(f"a file holds a rule, with an id, or some of: {sections}")
    for section in _LISTED:
        documents.listed[section] += fields.each(section)
    for section in _NAMED:
        for name, entry in fields.named(section).items():
            first = documents.named[section].setdefault(name, entry)
            if first is not entry:
                problems.error(entry.key_place, f"{name} is already defined at {first.key_place}")


def _check_names(named: dict[str, dict[str, Entry]], catalog: Catalog, problems: Problems) -> None:
    functions = set(FUNCTIONS).difference(LATER_FUNCTIONS)
    taken = {*CONSTANTS, *functions, *KEYWORDS, *catalog.tables, "observed", "limit"}
    if named["methods"]:
        taken |= {*RESULT_FUNCTIONS, *RESULT_NAMES}
    for name, entry in (*named["tables"].items(), *named["formulas"].items()):
        with problems.caught():
            check_name(name, entry)
        if name in taken:
            problems.error(entry.key_place, f"the name {name} is taken; choose another")
        taken.add(name)


def _check_typed_inputs(
    typed: Mapping[str, str],
    entries: Mapping[str, Entry],
    declarations: Mapping[str, Declaration],
    problems: Problems,
) -> None:
    absent = [name for name in typed if name not in entries]
    if absent:
        where = Place(next(iter(entries.values())).place.file, 1) if entries else Place("rules")
        problems.error(where, f"`inputs` must declare every field of a duty: {', '.join(absent)}")
    for name in typed.keys() & declarations.keys():
        if declarations[name].kind != typed[name]:
            problems.error(entries[name].key_place, f"{name} must be of the kind {typed[name]}")


def _read_contents(
    name: str, entry: Entry, formulas: Mapping[str, Entry], problems: Problems
) -> Contents:
    fields = entry.fields(problems, "basis columns rows", TABLE_KEYS)
    tolerance = formulas.get(fields.text("within"))
    if tolerance:
        fields["within"] = tolerance.mapping().get("value", tolerance)
    table = read_table(name, entry, fields)
    return Contents(table, read_rows(table, fields["rows"].items(), problems), problems)


def _read_answer_field(name: str, entry: Entry, namespace: Namespace) -> Node:
    if name not in ANSWER_FIELDS:
        raise entry.error(
            f"a candidate has no figure {quoted(name)}{suggestion(name, ANSWER_FIELDS)}"
        )
    node = namespace.expression(entry).node
    if Type("number", unit_of(ANSWER_FIELDS[name])).common(node.type) is None:
        raise entry.error(f"{name} must be {ANSWER_FIELDS[name].noun}, not {node.type.noun}")
    return fixed(forbid(node, DUTY, entry) if name in SIZES else node)


def _read_implied(name: str, entry: Entry, namespace: Namespace) -> Node:
    wanted, node = named_input(name, entry, namespace).type, namespace.expression(entry).node
    if wanted.common(node.type.member) is None:
        raise entry.error(f"{name} must be {wanted.noun} or a list of them, not {node.type.noun}")
    return fixed(node)


def _read_tolerance(name: str, entry: Entry) -> float:
    if name not in _TOLERANCES:
        raise entry.error(f"unknown key {quoted(name)}{suggestion(name, _TOLERANCES)}")
    unit = parse_unit(_TOLERANCES[name])
    return float(Declaration(name, Type("number", unit), minimum=0).read(entry))


def _by_id(rules: Iterable[Rule], problems: Problems) -> tuple[Rule, ...]:
    by_id: dict[str, Rule] = {}
    for rule in rules:
        first = by_id.setdefault(rule.id, rule)
        if first is not rule:
            problems.error(rule.place, f"the id {rule.id} is already used at {first.place}")
    return tuple(by_id[rule_id] for rule_id in sorted(by_id))
