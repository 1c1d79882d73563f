"""The few figures that head an answer for one joint: what it carries, and how narrowly."""

from collections.abc import Iterable
from functools import partial
from typing import NamedTuple

import numpy as np

from cardan.engine.judges import NOT_APPLICABLE
from cardan.language.columns import Column, listed
from cardan.language.scope import Scope
from cardan.selection.decisions import Judgement
from cardan.selection.findings import Finding, finding_of
from cardan.selection.release import Release
from cardan.selection.verdicts import MET, highest_over_cases


class Headlines(NamedTuple):
    tightest: Finding | None
    advice: list[Finding]


@np.errstate(all="ignore")
def design_torque(release: Release, scope: Scope, row: int) -> float | None:
    """With load cases, the highest."""
    torque = release.rulebook.answer_fields["torque"]
    highest = highest_over_cases(lambda _, own: torque.evaluate(own), (), scope)
    found: float | None = listed(highest, np.array([row]))[0]
    return found


def tightest(findings: Iterable[Finding]) -> Finding | None:
    """The finding with the least margin, among those that limit a load, a speed or an angle.

    A size that just fits holds nothing in reserve, and need not.
    """
    by_margin = [
        (finding.settled.margin, finding)
        for finding in findings
        if finding.rule.severity != "advise" and finding.rule.limits_a_load
        if finding.settled and finding.settled.margin is not None
    ]
    return min(by_margin, key=lambda pair: pair[0])[1] if by_margin else None


@np.errstate(all="ignore")
def headlines(judgement: Judgement, row: int) -> Headlines:
    """Only the findings that it gives are made in full."""
    finding = partial(finding_of, scope=judgement.scope_of(row))
    limits, advice = {}, []
    for judge, states in judgement.trace:
        state = states.at(row) if type(states) is Column else states
        if judge.rule.severity == "advise":
            if state not in MET:
                advice.append(finding(judge, state))
        elif judge.rule.limits_a_load and state != NOT_APPLICABLE:
            limits[judge.rule] = judge, state
    least = tightest(finding(*judged, brief=True) for judged in limits.values())
    return Headlines(finding(*limits[least.rule]) if least else None, advice)
