"""Which of a plant's changes a finding rests on. They may differ from candidate to candidate."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import partial

from cardan.catalog.changes import changed_attributes
from cardan.catalog.parts import part_key
from cardan.catalog.schema import POINTS, SOURCE, Schema
from cardan.datafiles.definitions import PREFIXES, WORDING_KEYS, Key
from cardan.datafiles.entries import Entry
from cardan.datafiles.plant_changes import Figure, PlantChange
from cardan.engine.judges import ConditionJudge, RuleJudge
from cardan.language.columns import OrColumn, Sets, each, equals, single
from cardan.language.formulas import Fold
from cardan.language.nodes import Input, Named, Node
from cardan.language.operations import compare_numbers
from cardan.language.provenance import NOTHING, below, only, union
from cardan.language.scope import ColumnCache, Scope
from cardan.rulebook.rules import Rule

# How a trace names each kind of definition that it can name.
_PREFIXES = {"rule": "rule ", **PREFIXES}
# A message has no room for a whole expression or table. The rule's page shows those.
_LONGEST_FIGURE = 40
_NUMBERED_BY = {"part": "part_number", "family": "family"}


class ReadPoint(PlantChange):
    """A point that the plant read from a diagram. A finding names it as a change to a family."""


def changes_by_name(
    changes: Mapping[Key, PlantChange], schema: Schema, cache: ColumnCache
) -> dict[str, Sets[PlantChange]]:
    """For each name that a trace may use, the set of changes to it, or a column of such sets."""
    found: dict[str, list[Sets[PlantChange]]] = defaultdict(list)
    of_some: dict[tuple[str, str], dict[str, PlantChange]] = defaultdict(dict)
    for (kind, name), change in changes.items():
        if kind in _PREFIXES and not (change.is_wording or change.disables):
            found[_PREFIXES[kind] + name].append(frozenset({change}))
        elif kind in _NUMBERED_BY:
            names = [f"joint.{attribute}" for attribute in changed_attributes(change, schema)]
            for touched in (*names, *change.sets.keys() & schema.tables):
                of_some[touched, kind][part_key(name)] = change
    for (touched, kind), by_number in of_some.items():
        found[touched].append(_by_candidate(by_number, cache.attribute(_NUMBERED_BY[kind])))
    points = schema.rules_tables.get(POINTS)
    for row in cache.tables[points.name].rows if points else ():
        # Which rows a finding uses depends on the duty, so each has a name of its own.
        family, source = row.cells["family"], row.cells[SOURCE]
        key, reason = Key("family", family), f"a point read from {source}"
        point = ReadPoint(key, reason, row.place, Entry(source, row.place), {}, {}, (), False)
        found[f"point {family} {source}"] = [frozenset({point})]
        found[f"rows of {row.table}"] = []
    return {name: union(sets) for name, sets in found.items()}


def changes_behind(
    judge: RuleJudge, scope: Scope, *conditions: ConditionJudge | None
) -> Sets[PlantChange]:
    """The change to a rule, and those to the things that some of its conditions used."""
    if not scope.cache.changes:
        return NOTHING
    used = [_used(condition.condition.node, scope) for condition in conditions if condition]
    return union([scope.cache.changes.get(f"rule {judge.rule.id}", NOTHING), *used])


def changes_touching(rule: Rule, changes: Mapping[Key, PlantChange]) -> list[PlantChange]:
    """The change to a rule, and those to each definition that it can use for some joint."""
    nodes = [condition.node for condition in (rule.when, rule.require) if condition and changes]
    used: set[Named] = set()
    while nodes:
        for named in set(nodes.pop().references) - used:
            used.add(named)
            nodes += named.operands
    names = {f"rule {rule.id}", *(named.name for named in used)}
    return [
        change
        for (kind, name), change in changes.items()
        if kind in _PREFIXES and _PREFIXES[kind] + name in names and not change.disables
    ]


def in_words(changes: Iterable[PlantChange]) -> list[str]:
    """Each as "rule din808.plain-speed: Bearings ran hot"."""
    return sorted(f"{change.key}: {change.reason}" for change in changes)


def changed_text(changes: Iterable[PlantChange]) -> str:
    """For a message, which names no variable: "the plant changed the top speed from … to …"."""
    texts = []
    for change in changes:
        is_variable = change.key.kind not in ("rule", *_NUMBERED_BY)
        name = f"the {change.key.name.replace('_', ' ')}" if is_variable else change.key
        moves = [_move(figure) for figure in change.shared_figures if _is_brief(figure)]
        texts.append(f"{name}{''.join(moves)}: {change.reason}")
    return f"the plant changed {'; and '.join(sorted(texts))}"


def _is_brief(figure: Figure) -> bool:
    lengths = len(figure.before), len(figure.after)
    return figure.key not in WORDING_KEYS and min(lengths) > 0 and max(lengths) <= _LONGEST_FIGURE


def _move(figure: Figure) -> str:
    subject = "" if figure.key == "value" else f", its {figure.key.replace('_', ' ')}"
    return f"{subject} from {figure.before} to {figure.after}"


def disabled_rules(changes: Mapping[Key, PlantChange], judges: Iterable[RuleJudge]) -> list[str]:
    """What an answer says of them, among its assumptions."""
    disabled = [c for key, c in sorted(changes.items()) if key.kind == "rule" and c.disables]
    own = {judge.rule.id for judge in judges} if disabled else set()
    return [
        f"the plant {'replaced' if c.key.name in own else 'disabled'} the {c.key}: {c.reason}"
        for c in disabled
    ]


def _by_candidate(
    by_number: Mapping[str, PlantChange], numbers: OrColumn[str]
) -> Sets[PlantChange]:
    sets = {number: frozenset({change}) for number, change in by_number.items()}
    return each(lambda number: sets.get(part_key(number), NOTHING), object, numbers)


def _used(node: Node, scope: Scope) -> Sets[PlantChange]:
    return union(scope.recall(_behind, named, named.path_reads) for named in node.references)


def _behind(named: Named, scope: Scope) -> Sets[PlantChange]:
    if isinstance(named, Input) and not scope.duty.is_default(named.key):
        return NOTHING
    names = (named.name, named.table.name) if isinstance(named, Fold) else (named.name,)
    own = [scope.own(scope.cache.changes.get(name, NOTHING)) for name in names]
    is_over_points = f"rows of {names[-1]}" in scope.cache.changes
    if is_over_points and isinstance(named, Fold) and named.basis == "house":
        own.append(named.gather(partial(_point_of_row, named), scope)[1])
    return union([*own, below(_used, named, scope)])


def _point_of_row(fold: Fold, node: Node, scope: Scope) -> Sets[PlantChange]:
    """The point in a row, unless the fold takes the highest or lowest and that is another's."""

    def point(family: str, source: str) -> frozenset[PlantChange]:
        found: frozenset[PlantChange] = single(scope.cache.changes[f"point {family} {source}"])
        return found

    points = each(point, object, scope.cell("family"), scope.cell(SOURCE))
    if fold.fold not in ("max", "min") or node.type.kind != "number":
        return points
    is_taken = compare_numbers("==", node.evaluate(scope), fold.evaluate(scope))
    return only(equals(is_taken, 1), points)
