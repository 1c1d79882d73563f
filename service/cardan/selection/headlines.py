"""The few figures that head an answer for one joint: what it carries, and how narrowly."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from cardan.engine.judges import NOT_APPLICABLE
from cardan.language.columns import single
from cardan.language.scope import Scope
from cardan.selection.findings import Finding, finding_of
from cardan.selection.release import Release
from cardan.selection.verdicts import MET, highest_over_cases, judge_all
from cardan.units import LENGTH, MASS, NUMBER

# A size that just fits, or a factor that is just met, holds nothing in reserve and need not.
_NOT_LOADS = (LENGTH, MASS, NUMBER)


class Headlines(NamedTuple):
    tightest: Finding | None
    advice: list[Finding]


@np.errstate(all="ignore")
def design_torque(release: Release, scope: Scope) -> float:
    """Of the one candidate in a scope; with load cases, the highest."""
    torque = release.rulebook.answer_fields["torque"]
    return single(highest_over_cases(lambda _, own: torque.evaluate(own), (), scope))


def tightest(findings: Iterable[Finding]) -> Finding | None:
    """The finding with the least margin, among those that limit a load, a speed or an angle."""
    by_margin = [
        (finding.settled.margin, finding)
        for finding in findings
        if finding.rule.severity != "advise"
        and finding.rule.reads_the_joint
        and finding.settled is not None
        and finding.settled.margin is not None
        and finding.settled.clause.type.dimension not in _NOT_LOADS
    ]
    return min(by_margin, key=lambda pair: pair[0])[1] if by_margin else None


@np.errstate(all="ignore")
def headlines(release: Release, scope: Scope) -> Headlines:
    """For the one candidate in a scope. Only these findings are made in full."""
    applying = {
        judge.rule: (judge, single(state))
        for judge, state in judge_all(release, scope)
        if state != NOT_APPLICABLE
    }
    least = tightest(finding_of(*judged, scope, brief=True) for judged in applying.values())
    advice = [
        finding_of(judge, state, scope)
        for judge, state in applying.values()
        if judge.rule.severity == "advise" and state not in MET
    ]
    return Headlines(least and finding_of(*applying[least.rule], scope), advice)
