"""Recommends one accepted joint or, if there is none, the first way forward that exists."""

from collections.abc import Iterator, Mapping, Sequence
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from cardan.language.columns import Codes, Mask, Rows, Value, both, equals, lift, listed, spread
from cardan.language.scope import Scope
from cardan.selection import ranking
from cardan.selection.decisions import Candidate, Judgement
from cardan.selection.duties import lacking_essentials
from cardan.selection.order_codes import write_codes
from cardan.selection.order_texts import write_order_texts
from cardan.selection.release import Release
from cardan.selection.suggestions import BORES, MADE_TO_ORDER, Suggester, Suggestion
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

    `lacking` names what the duty must still state.
    """

    way: Way
    candidate: Candidate | None = None
    change: Suggestion | None = None
    lacking: Sequence[str] = ()


@np.errstate(all="ignore")
def recommend(judgement: Judgement, units: Mapping[str, Unit], *, inch: bool) -> Recommendation:
    """`units` names the inputs whose figures may change, with the unit to give each in."""

    def explained(rows: Rows) -> list[Candidate]:
        return judgement.explain(rows, inch=inch) if len(rows) else []

    if lacking := lacking_essentials(judgement.scope.duty):
        return Recommendation(Way.COMPLETE_DUTY, lacking=lacking)
    release, scope = judgement.release, judgement.scope
    if len(best := _preferred(release, scope, _accepted(judgement, judgement.scores))):
        return Recommendation(Way.ORDER, _to_order(judgement, best, Verdict.ACCEPTED, inch))
    if len(best := _accepted_if_made_to_order(judgement)):
        verdict = Verdict(listed(verdict_of(judgement.scores), best)[0])
        joint = _to_order(judgement, best, verdict, inch)
        return Recommendation(Way.MADE_TO_ORDER, joint, Suggestion(MADE_TO_ORDER))
    _, to_review, rejected = ranking.heads(judgement.keys, [0, JOINTS_TRIED, 1])
    if candidates := explained(to_review):
        # No reviewer can settle a finding that waits for an input.
        nearest = min(candidates, key=lambda candidate: bool(_awaited_inputs(candidate)))
        if lacking := _awaited_inputs(nearest):
            return Recommendation(Way.COMPLETE_DUTY, lacking=lacking)
        return Recommendation(Way.REVIEW, nearest)
    if changes := list(_changes(judgement, units)):
        change, row = min(changes, key=lambda found: found[0].factor)
        return Recommendation(Way.CHANGE_DUTY, explained(np.array([row]))[0], change)
    return Recommendation(Way.OUTSIDE_CATALOG, next(iter(explained(rejected)), None))


def _awaited_inputs(candidate: Candidate) -> list[str]:
    """The inputs that the duty must state before a candidate can be judged."""
    missing = {name for finding in candidate.stopping_findings for name in finding.missing}
    return sorted(name.removeprefix("duty.") for name in missing if name.startswith("duty."))


def _to_order(judgement: Judgement, rows: Rows, verdict: Verdict, inch: bool) -> Candidate:
    """One candidate with what to order. Its findings are slow to make, and are not needed."""
    release, scope = judgement.release, judgement.scope
    codes = write_codes(release, scope, rows)
    texts = write_order_texts(release, scope, rows, codes, inch=inch)
    return Candidate(rows.item(), verdict, codes[0], (), texts[0] * (verdict != Verdict.REJECTED))


def _accepted(judgement: Judgement, scores: Codes) -> Mask:
    return both(judgement.included, equals(scores, 0))


def _preferred(release: Release, scope: Scope, accepted: Mask) -> Rows:
    """The accepted candidate that the rules prefer; no row if none is accepted."""
    count = release.candidates.count
    rows = spread(accepted, count).nonzero()[0]
    if not len(rows):
        return rows
    # One bit for each preference that a candidate misses, the weightiest first.
    missed = np.zeros(len(rows), np.int64)
    code_bit = 0
    for preference in release.rulebook.preferences:
        missed, code_bit = 2 * missed, 2 * code_bit + (preference.test is None)
        if preference.test:
            missed += ~spread(equals(scope.value(preference.test), 1), count)[rows]
    # Codes are slow to write, so write them best first, until no later candidate can win.
    order, tried = missed.argsort(kind="stable"), 8
    while True:
        head = order[:tried]
        is_uncoded = np.array([not code for code in write_codes(release, scope, rows[head])])
        whole = missed[head] + code_bit * is_uncoded
        if tried >= len(rows) or whole.min() <= missed[order[tried]]:
            return rows[head[[whole.argmin()]]]
        tried *= 16


def _accepted_if_made_to_order(judgement: Judgement) -> Rows:
    release, duty = judgement.release, judgement.scope.duty
    declared = release.rulebook.inputs.get(MADE_TO_ORDER)
    if declared is None or declared.kind != "flag" or MADE_TO_ORDER in duty.given:
        return np.empty(0, np.intp)
    if not len(_nearest_stopped_only_by(judgement, [MADE_TO_ORDER])):
        return np.empty(0, np.intp)
    varied = varied_input(release, MADE_TO_ORDER)
    scope = Scope(release.candidates.cache, moved(release, duty, varied, 1.0))
    # The rules that do not read the input cannot change.
    trace = [judged for judged in judgement.stoppers if judged.judge.rule not in varied.judges]
    trace += [Judged(judge, judge.state(scope)) for judge in varied.judges.values()]
    return _preferred(release, scope, _accepted(judgement, score(trace)))


def _changes(judgement: Judgement, units: Mapping[str, Unit]) -> Iterator[tuple[Suggestion, int]]:
    """For each input, the nearest candidate that a modest change of it gets accepted."""
    suggester = Suggester(judgement.release, judgement.scope.duty, units, LARGEST_CHANGE)
    for names in (BORES, *((name,) for name in units if name not in BORES)):
        for row in _nearest_stopped_only_by(judgement, names).tolist():
            stopping = judgement.rules_stopping(row)
            if names is BORES:
                change = suggester.other_bores(row, stopping)
            else:
                change = suggester.other_figure(row, stopping, names[0])
            if change:
                yield change, row
                break


def _nearest_stopped_only_by(judgement: Judgement, names: Sequence[str]) -> Rows:
    """The nearest candidates whose stopping rules all read one of some inputs."""
    reading = {rule for name in names for rule in varied_input(judgement.release, name).judges}
    others = [judged for judged in judgement.stoppers if judged.judge.rule not in reading]
    hopeful = _accepted(judgement, score(others))
    if hopeful is False:
        return np.empty(0, np.intp)
    keys: Value = lift(np.where, np.where, hopeful, judgement.keys, ranking.EXCLUDED)
    return np.concatenate(ranking.heads(keys, [0, JOINTS_TRIED, JOINTS_TRIED]))[:JOINTS_TRIED]
