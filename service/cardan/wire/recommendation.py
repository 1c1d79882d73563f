"""Puts the recommendation into words."""

from collections.abc import Sequence

from cardan.selection.decisions import Candidate, Judgement
from cardan.selection.findings import Finding, Outcome
from cardan.selection.nearness import furthest
from cardan.selection.recommendation import Recommendation, Way, recommend
from cardan.selection.wording import words
from cardan.wire import enums
from cardan.wire.candidates import name_candidate
from cardan.wire.suggestions import changeable_inputs, write_suggestion
from cardan_client.v1 import selection_pb2 as pb
from cardan_client.v1.candidate_pb2 import ARRANGEMENT_PAIR

_POINTS_SHOWN = 3


def write_recommendation(target: pb.Recommendation, judgement: Judgement, *, inch: bool) -> None:
    release, duty = judgement.release, judgement.scope.duty
    found = recommend(judgement, changeable_inputs(release, duty, inch=inch), inch=inch)
    target.next_step = pb.NextStep.Value(f"NEXT_STEP_{found.way.name}")  # type: ignore[assignment]
    if found.change:
        write_suggestion(target.change, found.change)
    if found.way is Way.COMPLETE_DUTY:
        target.message = f"{_asking_for(found.lacking)}. No joint can be recommended until then."
        return
    if found.candidate is None:
        target.message = "Outside this catalogue: no joint matches the filter."
        return
    number, arrangement = name_candidate(release, found.candidate.row)
    name = f"{number} as a pair" if arrangement == ARRANGEMENT_PAIR else number
    target.message = _message(found, found.candidate, name, target.change.message, inch)
    if judgement.filters and found.way is Way.OUTSIDE_CATALOG:
        target.message = target.message.replace("this catalogue", "this part of the catalogue", 1)
    if found.way is not Way.OUTSIDE_CATALOG:
        target.part_number, target.arrangement = number, arrangement
        target.verdict = enums.VERDICTS[found.candidate.verdict]
        target.order_text = found.candidate.order_text


def _message(
    found: Recommendation, candidate: Candidate, name: str, change: str, inch: bool
) -> str:
    findings = candidate.stopping_findings
    match found.way:
        case Way.ORDER:
            return f"{name} is accepted."
        case Way.MADE_TO_ORDER:
            return f"{name}, {change}."
        case Way.REVIEW:
            return f"{name} needs a review. To settle: {_open_points(findings, inch)}."
        case Way.CHANGE_DUTY:
            return f"No joint fits this duty as it stands. {name} is {change}."
    reason = words(furthest(findings), inch=inch)[0]
    return f"Outside this catalogue. Even for the nearest joint, {name}, {reason}."


def _open_points(findings: Sequence[Finding], inch: bool) -> str:
    """Each message once. A figure that is missing must not hide that no rule judged the torque."""
    leaves_torque: dict[str, bool] = {}
    for finding in findings:
        text = words(finding, inch=inch)[0].removeprefix("cannot be judged: ")
        is_unjudged = finding.outcome is Outcome.UNKNOWN and "torque" in finding.rule.covers
        leaves_torque[text] = leaves_torque.get(text) or is_unjudged
    points = [text + ", so the torque is not judged" * so for text, so in leaves_torque.items()]
    if len(points) > _POINTS_SHOWN:
        kept = _POINTS_SHOWN - 1
        points[kept:] = [f"and {len(points) - kept} more"]
    return "; ".join(points)


def _asking_for(inputs: Sequence[str]) -> str:
    *others, last = (f"the {name.replace('_', ' ')}" for name in inputs)
    return f"State {', '.join(others)}{', and ' * bool(others)}{last}"
