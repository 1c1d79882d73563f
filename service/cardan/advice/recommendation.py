"""Recommends one accepted joint or, if there is none, the first way forward that exists."""

import operator
from collections.abc import Iterator, Mapping, Sequence
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from cardan.advice.preferences import most_preferred, not_excluded
from cardan.advice.suggestions import BORES, MADE_TO_ORDER, Suggester, Suggestion
from cardan.engine.judges import FAIL
from cardan.language.columns import Codes, Mask, Rows, Value, both, equals, lift, listed, spread
from cardan.language.scope import Scope
from cardan.selection import ranking
from cardan.selection.candidates import sort_key
from cardan.selection.decisions import Candidate, Judgement
from cardan.selection.duties import lacking_essentials
from cardan.selection.nearness import worst_ratio
from cardan.selection.order_codes import write_codes
from cardan.selection.order_texts import write_order_texts
from cardan.selection.varied_inputs import moved, varied_input
from cardan.selection.verdicts import Judged, Verdict, score, verdict_of
from cardan.units import Unit

# A figure of the duty may change by this factor, and it is still much the same drive.
LARGEST_CHANGE = 2
# How many of the nearest joints are tried for a review, and for a change of each input.
JOINTS_TRIED = 5


class Way(Enum):
    """What to do next."""

    COMPLETE_DUTY = auto()
    ORDER = auto()
    MADE_TO_ORDER = auto()
    REVIEW = auto()
    CHANGE_DUTY = auto()
    OUTSIDE_CATALOG = auto()


class Recommendation(NamedTuple):
    """`candidate` is as judged for the stated duty, and `change` would get it accepted.

    `lacking` names what the duty leaves out. With COMPLETE_DUTY or OUTSIDE_CATALOG the candidate
    is not recommended, and only shows what comes nearest.
    """

    way: Way
    candidate: Candidate | None = None
    change: Suggestion | None = None
    lacking: Sequence[str] = ()


@np.errstate(all="ignore")
def recommend(judgement: Judgement, units: Mapping[str, Unit], *, inch: bool) -> Recommendation:
    """`units` names the inputs whose figures may change, with the unit to give each in."""
    lacking = lacking_essentials(judgement.scope.duty)
    if lacking and _is_worth_asking(judgement):
        return Recommendation(Way.COMPLETE_DUTY, lacking=lacking)
    if lacking:
        nearest = _nearest_rejected(judgement, inch)
        return Recommendation(Way.OUTSIDE_CATALOG, nearest, lacking=lacking)
    exclusions = judgement.release.rulebook.exclusions
    allowed = both(judgement.included, not_excluded(exclusions, judgement.scope))
    return (
        _order(judgement, allowed, inch)
        or _ask_for_accepted(judgement, inch)
        or _review(judgement, allowed, inch)
        or _ask_for_reviewed(judgement, inch)
        or _change(judgement, allowed, units, inch)
        or Recommendation(Way.OUTSIDE_CATALOG, _nearest_rejected(judgement, inch))
    )


def _is_worth_asking(judgement: Judgement) -> bool:
    """A rule that fails while a figure is missing fails whatever that figure is."""
    accepted, to_review, rejected = ranking.totals(judgement.keys)
    is_hopeless = rejected > 0 and accepted + to_review == 0
    return judgement.release.rulebook.recommending.asks_in_vain or not is_hopeless


def _order(judgement: Judgement, allowed: Mask, inch: bool) -> Recommendation | None:
    """The preferred joint that is accepted as it is, or else once it is made to order."""
    release = judgement.release
    row = most_preferred(release, judgement.scope, _accepted(judgement, allowed, judgement.scores))
    if row is not None:
        return Recommendation(Way.ORDER, _to_order(judgement, row, inch))
    made = _if_made_to_order(judgement, allowed)
    if made is None:
        return None
    scope, scores = made
    row = most_preferred(release, scope, _accepted(judgement, allowed, scores))
    if row is None:
        return None
    joint = _to_order(judgement, row, inch)
    return Recommendation(Way.MADE_TO_ORDER, joint, Suggestion(MADE_TO_ORDER))


def _ask_for_accepted(judgement: Judgement, inch: bool) -> Recommendation | None:
    """Asks for an input that would let an accepted joint be recommended, and names the smallest."""
    for name, allowed in _allowed_once_stated(judgement):
        rows = _accepted(judgement, allowed, judgement.scores)
        made = None if len(rows) else _if_made_to_order(judgement, allowed)
        if made:
            rows = _accepted(judgement, allowed, made[1])
        if len(rows):
            smallest = _to_order(judgement, rows.item(0), inch)
            return Recommendation(Way.COMPLETE_DUTY, smallest, lacking=[name])
    return None


def _review(judgement: Judgement, allowed: Mask, inch: bool) -> Recommendation | None:
    rows = _nearest_to_review(judgement, allowed)
    if not len(rows):
        return None
    # No reviewer can settle a finding that waits for an input.
    candidates = judgement.explain(rows, inch=inch)
    nearest = min(candidates, key=lambda candidate: bool(_awaited_inputs(candidate)))
    lacking = _awaited_inputs(nearest)
    if lacking:
        return Recommendation(Way.COMPLETE_DUTY, lacking=lacking)
    return Recommendation(Way.REVIEW, nearest)


def _ask_for_reviewed(judgement: Judgement, inch: bool) -> Recommendation | None:
    """Asks for an input that would let a joint be recommended for a review."""
    for name, allowed in _allowed_once_stated(judgement):
        if len(_nearest_to_review(judgement, allowed)):
            return Recommendation(Way.COMPLETE_DUTY, lacking=[name])
    return None


def _change(
    judgement: Judgement, allowed: Mask, units: Mapping[str, Unit], inch: bool
) -> Recommendation | None:
    changes = list(_changes(judgement, allowed, units))
    if not changes:
        return None
    change, row = min(changes, key=lambda found: found[0].factor)
    (candidate,) = judgement.explain(np.array([row]), inch=inch)
    return Recommendation(Way.CHANGE_DUTY, candidate, change)


def _nearest_rejected(judgement: Judgement, inch: bool) -> Candidate | None:
    """One that would fit but is overloaded says more than one of the wrong size or kind."""
    would_fit = not_excluded(judgement.release.rulebook.exclusions, judgement.scope)
    for judge, state in judgement.stoppers:
        if judge.rule.severity == "reject" and not judge.rule.limits_a_load:
            would_fit = both(would_fit, lift(operator.ne, np.not_equal, state, FAIL))
    for wanted in (would_fit, True):
        rows = ranking.heads(_keys_of(judgement, wanted), [0, 0, 1])[Verdict.REJECTED]
        if len(rows):
            return judgement.explain(rows, inch=inch)[0]
    return None


def _allowed_once_stated(judgement: Judgement) -> Iterator[tuple[str, Mask]]:
    """Each missing input that an exclusion asks for, with the joints that it would let through."""
    exclusions = judgement.release.rulebook.exclusions
    stated = judgement.scope.duty.each_case[0].given
    for name in sorted({exclusion.ask_for for exclusion in exclusions}):
        if name and name not in stated:
            others = [exclusion for exclusion in exclusions if exclusion.ask_for != name]
            yield name, both(judgement.included, not_excluded(others, judgement.scope))


def _awaited_inputs(candidate: Candidate) -> list[str]:
    """The inputs that the duty must state before a candidate can be judged."""
    missing = {name for finding in candidate.stopping_findings for name in finding.missing}
    return sorted(name.removeprefix("duty.") for name in missing if name.startswith("duty."))


def _to_order(judgement: Judgement, row: int, inch: bool) -> Candidate:
    """One candidate with what to order. Its findings are slow to make, and are not needed."""
    release, scope, rows = judgement.release, judgement.scope_of(row), np.array([row])
    verdict = Verdict(listed(verdict_of(judgement.scores), rows)[0])
    codes = write_codes(release, scope, rows)
    if verdict is Verdict.REJECTED:
        return Candidate(row, verdict, codes[0], ())
    (text,) = write_order_texts(release, scope, rows, codes, inch=inch)
    return Candidate(row, verdict, codes[0], (), text)


def _accepted(judgement: Judgement, allowed: Mask, scores: Codes) -> Rows:
    return _rows(judgement, both(allowed, equals(scores, 0)))


def _rows(judgement: Judgement, mask: Mask) -> Rows:
    return spread(mask, judgement.release.candidates.count).nonzero()[0]


def _if_made_to_order(judgement: Judgement, allowed: Mask) -> tuple[Scope, Codes] | None:
    """The same duty made to order, with its scores. None if that could get no joint accepted."""
    release, duty = judgement.release, judgement.scope.duty
    declared = release.rulebook.inputs.get(MADE_TO_ORDER)
    if declared is None or declared.kind != "flag" or MADE_TO_ORDER in duty.given:
        return None
    if not len(_nearest_stopped_only_by(judgement, allowed, [MADE_TO_ORDER])):
        return None
    varied = varied_input(release, MADE_TO_ORDER)
    scope = Scope(release.candidates.cache, moved(release, duty, varied, 1.0))
    # The rules that do not read the input cannot change.
    trace = [judged for judged in judgement.stoppers if judged.judge.rule not in varied.judges]
    trace += [Judged(judge, judge.state(scope)) for judge in varied.judges.values()]
    return scope, score(trace)


def _nearest_to_review(judgement: Judgement, allowed: Mask) -> Rows:
    """A few joints that a reviewer could approve, the most promising first."""
    release, scope = judgement.release, judgement.scope
    within = release.rulebook.recommending.review_within
    if within is None:
        return ranking.heads(_keys_of(judgement, allowed), [0, JOINTS_TRIED, 0])[1]
    needs_review = equals(verdict_of(judgement.scores), Verdict.NEEDS_REVIEW)
    rows = _rows(judgement, both(allowed, needs_review))
    # A rule that objects to the duty itself is no miss of any joint's.
    stoppers = [judged for judged in judgement.stoppers if judged.judge.rule.reads_the_joint]
    count = release.candidates.count
    misses = sort_key(spread(worst_ratio(stoppers, scope, without_figure=1.0), count)[rows])
    rows, misses = rows[misses <= within], misses[misses <= within]
    if not len(rows):
        return rows
    distances = sort_key(spread(worst_ratio(stoppers, scope), count)[rows])
    open_points = spread(judgement.scores, count)[rows]
    keys = np.array([open_points, misses, distances])
    order = np.lexsort(keys)
    are_nearest = (keys.T[order[0]] == keys.T).all(axis=1)
    best = most_preferred(release, scope, rows[are_nearest])
    others = [row for row in rows[order[:JOINTS_TRIED]].tolist() if row != best]
    return np.array([best, *others])


def _changes(
    judgement: Judgement, allowed: Mask, units: Mapping[str, Unit]
) -> Iterator[tuple[Suggestion, int]]:
    """For each input, the nearest candidate that a modest change of it gets accepted."""
    suggester = Suggester(judgement.release, judgement.scope.duty, units, LARGEST_CHANGE)
    for names in (BORES, *((name,) for name in units if name not in BORES)):
        for row in _nearest_stopped_only_by(judgement, allowed, names).tolist():
            stopping = judgement.rules_stopping(row)
            if names is BORES:
                change = suggester.other_bores(row, stopping)
            else:
                change = suggester.other_figure(row, stopping, names[0])
            if change:
                yield change, row
                break


def _nearest_stopped_only_by(judgement: Judgement, allowed: Mask, names: Sequence[str]) -> Rows:
    """The nearest candidates whose stopping rules all read one of some inputs."""
    reading = {rule for name in names for rule in varied_input(judgement.release, name).judges}
    others = [judged for judged in judgement.stoppers if judged.judge.rule not in reading]
    hopeful = both(allowed, equals(score(others), 0))
    if hopeful is False:
        return np.empty(0, np.intp)
    heads = ranking.heads(_keys_of(judgement, hopeful), [0, JOINTS_TRIED, JOINTS_TRIED])
    return np.concatenate(heads)[:JOINTS_TRIED]


def _keys_of(judgement: Judgement, wanted: Mask) -> Value:
    """The keys that put the candidates in order, with all but the wanted ones left out."""
    return lift(np.where, np.where, wanted, judgement.keys, ranking.EXCLUDED)
