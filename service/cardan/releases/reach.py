"""Which recorded decisions a change from one release to another cannot reach.

An impact need not decide those again. Whatever cannot be traced here reaches every decision.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from cardan.audit.records import Request
from cardan.catalog.parts import part_key
from cardan.datafiles.definitions import NAME, PREFIXES, WORDING_KEYS, Key, Plain, written
from cardan.datafiles.layers import flatten, index_of
from cardan.engine.judges import NOT_APPLICABLE, PASS, RuleJudge
from cardan.errors import BadRequestError, NotFoundError
from cardan.language.checker import RESULT_FUNCTIONS, RESULT_NAMES
from cardan.language.columns import Array, spread
from cardan.language.scope import Scope
from cardan.releases.catalog_diff import part_differences, row_changes
from cardan.selection.release import Release
from cardan.wire.requests import RequestReader
from cardan.wire.selection_requests import read_candidate
from cardan_client.v1.selection_pb2 import CheckRequest, SelectRequest

# The kinds of definition that lead to a verdict only through a rule, and those that lead to none.
_TRACED = ("rule", "formula", "table", "family_table", "family")
_HARMLESS = (
    *("preference", "exclusion", "recommending", "needed_to_order"),
    *("answer", "assumption", "substitute", "measuring", "check"),
    *("point_refusal", "point_warning"),
)
# It changes no verdict, but may change what a line is to order.
_ORDER_TEXT = "order_text"


@dataclass(frozen=True)
class Reach:
    """All that differs between two releases: some rules, and some parts, by `part_key`."""

    before: Release
    after: Release
    rules: frozenset[str]
    parts: frozenset[str]
    has_order_text: bool

    @np.errstate(all="ignore")
    def misses(self, request: Request) -> bool:
        """True only if the two releases give every joint of the request the same verdict."""
        try:
            if isinstance(request, CheckRequest):
                return not self.has_order_text and self._misses_check(request)
            return not self.parts and self._misses_selection(request)
        except (BadRequestError, NotFoundError):
            return False

    def _misses_check(self, request: CheckRequest) -> bool:
        """A finding that is open in both may have become worse, which voids an approval."""
        joints = set()
        for release in (self.before, self.after):
            row, duty = read_candidate(
                release,
                RequestReader(release),
                request.part_number,
                request.arrangement,
                request.duty,
            )
            number = part_key(release.catalog.parts.numbers[release.candidates.part_of[row]])
            joints.add(number)
            scope = Scope(release.candidates.cache, duty, row)
            states = (judge.state(scope) for judge in self._judges(release))
            if number in self.parts or any(s not in (PASS, NOT_APPLICABLE) for s in states):
                return False
        return len(joints) == 1

    def _misses_selection(self, request: SelectRequest) -> bool:
        before, after = (self._stops(release, request) for release in (self.before, self.after))
        return before.keys() == after.keys() and all(
            np.array_equal(before[rule], after[rule]) for rule in before
        )

    def _stops(self, release: Release, request: SelectRequest) -> dict[tuple[str, str], Array]:
        """Each candidate's state under those of the rules that some candidate does not meet."""
        reader = RequestReader(release)
        scope = Scope(release.candidates.cache, reader.duty(request.duty))
        reader.finish()
        stops: dict[tuple[str, str], Array] = {}
        for judge in self._judges(release):
            states = spread(judge.state(scope), release.candidates.count)
            states = np.where(states == NOT_APPLICABLE, PASS, states)
            if (states != PASS).any():
                stops[judge.rule.id, judge.rule.severity] = states
        return stops

    def _judges(self, release: Release) -> list[RuleJudge]:
        return [j for j in release.judges if j.rule.id in self.rules and not j.rule.is_unused]


def reach_of(before: Release, after: Release) -> Reach | None:
    """None if the change may reach any decision, as one to an input does."""
    old, new = _substance(before), _substance(after)
    changed = {key for key in old.keys() | new.keys() if old.get(key) != new.get(key)}
    changed |= {Key("table", change.subject) for change in row_changes(before, after)}
    reached = _with_readers(changed, [*old.items(), *new.items()])
    if any(key.kind not in (*_TRACED, *_HARMLESS, _ORDER_TEXT) for key in reached):
        return None
    if before.catalog.item_numbers.by_code.keys() != after.catalog.item_numbers.by_code.keys():
        return None
    parts = {
        number
        for difference in part_differences(before.catalog, after.catalog)
        for number in difference.numbers
    }
    for each in (before.catalog.parts, after.catalog.parts):
        for part, number in enumerate(each.numbers):
            # A family's definition holds its order codes.
            if Key("family", each.value("family", part)) in reached:
                parts.add(number)
    # A selection's candidates are compared by their place in the catalogue.
    if not parts and before.catalog.parts.numbers != after.catalog.parts.numbers:
        return None
    rules = frozenset(key.name for key in reached if key.kind == "rule")
    has_order_text = any(key.kind == _ORDER_TEXT for key in reached)
    return Reach(before, after, rules, frozenset(map(part_key, parts)), has_order_text)


def _substance(release: Release) -> dict[Key, list[dict[str, Plain]]]:
    """What each definition says, less its wording. One may be declared in both halves."""
    return {
        key: [
            {name: value for name, value in each.plain.items() if name not in WORDING_KEYS}
            for each in definitions
        ]
        for key, definitions in index_of(flatten(release.files)).items()
    }


def _with_readers(
    changed: set[Key], definitions: Iterable[tuple[Key, list[dict[str, Plain]]]]
) -> set[Key]:
    """The changed definitions, and all that read one of them, however indirectly."""
    readers: Mapping[str, set[Key]] = defaultdict(set)
    for key, versions in definitions:
        values = [value for fields in versions for value in fields.values()]
        for name in NAME.findall(written(values)):
            readers[name].add(key)
    reached, waiting = set(changed), list(changed)
    while waiting:
        for name in _names_of(waiting.pop()):
            waiting += readers[name] - reached
            reached |= readers[name]
    return reached


def _names_of(key: Key) -> tuple[str, ...]:
    """The names by which an expression can learn something of a definition."""
    if key.kind == "rule":
        return (*RESULT_FUNCTIONS, *RESULT_NAMES)
    return (PREFIXES[key.kind] + key.name,) if key.kind in PREFIXES else ()
