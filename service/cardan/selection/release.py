"""A release: the rules and the catalogue together, checked, compiled and never changed."""

from collections.abc import Callable, Collection, Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

import numpy as np

from cardan.catalog.loading import Catalog, parse_rule_files, read_catalog
from cardan.datafiles.folders import Files
from cardan.datafiles.layers import flatten
from cardan.datafiles.plant_changes import Layer
from cardan.datafiles.problems import Problems
from cardan.engine.judges import RuleJudge
from cardan.engine.whole_rules import fits_whole
from cardan.errors import DataError, Problem
from cardan.rulebook.loading import Rulebook, read_rulebook
from cardan.selection.candidates import Candidates, make_candidates
from cardan.selection.changes_behind import changes_by_name

T = TypeVar("T")
_TOO_LARGE = (
    "{id} has too many groups of `and` and `or` for durable-rules to hold it whole, so a check"
    " gets no second opinion on it; split the rule"
)


@dataclass(frozen=True, eq=False)
class Release:
    """`id` is the digest of `files`. `judges` has one for each rule, in order of id."""

    id: str
    files: Files
    layer: Layer
    catalog: Catalog
    rulebook: Rulebook
    candidates: Candidates
    judges: tuple[RuleJudge, ...]
    warnings: tuple[Problem, ...]
    _caches: dict[Hashable, Any] = field(default_factory=dict, init=False, repr=False)

    def cache(self, kind: Callable[..., T], *arguments: Hashable) -> T:
        """This release's one `kind(*arguments)`, made when first needed and freed with it.

        Whatever is kept of a release between requests is kept here, or in `candidates.cache`.
        Threads share it, and its class states its size.
        """
        key = (kind, *arguments)
        if key not in self._caches:
            self._caches.setdefault(key, kind(*arguments))
        found: T = self._caches[key]
        return found


@np.errstate(all="ignore")
def compile_release(
    files: Files, typed_inputs: Mapping[str, str], optional: Collection[str] = ()
) -> Release:
    """Raises a DataError with every fault in the files.

    The rules must declare each of `typed_inputs` with its kind, but may leave out the `optional`.
    """
    problems, plain = Problems(), flatten(files)
    with problems.caught():
        rule_files = parse_rule_files(plain)
        catalog = read_catalog(plain, problems, rule_files)
        rulebook = read_rulebook(plain, rule_files, catalog, typed_inputs, optional, problems)
    if problems.errors:
        raise DataError(*map(files.locate, sorted(problems.errors)))
    for rule in rulebook.rules:
        if not fits_whole(rule):
            problems.warn(rule.place, _TOO_LARGE.format(id=rule.id))
    candidates = make_candidates(
        catalog.parts, catalog.schema, rulebook.tables, rulebook.answer_fields
    )
    candidates.cache.changes = changes_by_name(
        plain.layer.changes, catalog.schema, candidates.cache
    )
    return Release(
        files.digest,
        files,
        plain.layer,
        catalog,
        rulebook,
        candidates,
        tuple(map(RuleJudge, rulebook.rules)),
        tuple(map(files.locate, sorted(problems.warnings))),
    )
