"""Puts the recommendation into words."""

from collections.abc import Sequence

from cardan.advice.recommendation import Recommendation, Way, recommend
from cardan.selection.decisions import Candidate, Judgement
from cardan.selection.findings import Finding, Outcome
from cardan.selection.headlines import headlines
from cardan.selection.nearness import furthest
from cardan.selection.order_texts import inputs_to_state
from cardan.selection.release import Release
from cardan.selection.wording import words
from cardan.wire import enums
from cardan.wire.candidates import CandidateWriter, name_candidate
from cardan.wire.ordered import item_messages, write_design_torque
from cardan.wire.suggestions import changeable_inputs, write_suggestion
from cardan_client.v1 import selection_pb2 as pb
from cardan_client.v1.candidate_pb2 import ARRANGEMENT_PAIR

_POINTS_SHOWN = 4


def write_recommendation(target: pb.Recommendation, judgement: Judgement, *, inch: bool) -> None:
    release, duty = judgement.release, judgement.scope.duty
    found = recommend(judgement, changeable_inputs(release, duty, inch=inch), inch=inch)
    target.next_step = pb.NextStep.Value(f"NEXT_STEP_{found.way.name}")  # type: ignore[assignment]
    if found.change:
        write_suggestion(target.change, found.change)
    if found.way is Way.COMPLETE_DUTY:
        target.message = _asking(release, found)
        return
    if found.way is Way.OUTSIDE_CATALOG or found.candidate is None:
        target.message = _nothing_fits(judgement, found, inch)
        return
    candidate = found.candidate
    scope = judgement.scope_of(candidate.row)
    target.part_number, target.arrangement = name_candidate(release, candidate.row)
    target.verdict = enums.VERDICTS[candidate.verdict]
    target.message = _message(release, found.way, candidate, target.change.message, inch)
    target.order_text = candidate.order_text
    target.items.extend(item_messages(release, scope, candidate, inch=inch))
    if found.way is Way.CHANGE_DUTY:
        # Its figures would be those of the duty as it stands, and not as it will be.
        return
    to_state = inputs_to_state(release, scope, candidate.row)
    if to_state:
        target.message += f" To order it, state {_named(to_state)}."
    write_design_torque(target.design_torque, release, scope, candidate.row, inch=inch)
    tightest, advice = headlines(judgement, candidate.row)
    writer = CandidateWriter(release, inch=inch)
    if tightest:
        target.tightest.CopyFrom(writer.finding_messages([tightest])[0])
    target.advice.extend(writer.finding_messages(advice))


def _name(release: Release, candidate: Candidate) -> str:
    """Its part number, or its order code if that names another product than the part."""
    number, arrangement = name_candidate(release, candidate.row)
    if candidate.order_code and number not in candidate.order_code:
        number = candidate.order_code
    return f"{number} as a pair" if arrangement == ARRANGEMENT_PAIR else number


def _message(release: Release, way: Way, candidate: Candidate, change: str, inch: bool) -> str:
    name = _name(release, candidate)
    match way:
        case Way.ORDER:
            return f"{name} is accepted."
        case Way.MADE_TO_ORDER:
            return f"{name}, {change}."
        case Way.REVIEW:
            points = _open_points(candidate.stopping_findings, inch)
            return f"{name} needs a review. To settle: {points}."
    return f"No joint fits this duty as it stands. {name} is {change}."


def _asking(release: Release, found: Recommendation) -> str:
    request = f"State {_named(found.lacking)}."
    if found.candidate is None:
        return f"{request} No joint can be recommended until then."
    smallest = _name(release, found.candidate)
    return f"{request} The smallest joint that carries the load is {smallest}, if it fits that."


def _nothing_fits(judgement: Judgement, found: Recommendation, inch: bool) -> str:
    """It names a rule that rejects: one that only asks for a review would seem to leave hope."""
    if judgement.included is False and judgement.filters.only_with_item_number:
        return "Outside the item list: no joint that matches has an item number for these bores."
    if judgement.included is False:
        return "Outside this catalogue: no joint matches the filter."
    searched = "this part of the catalogue" if judgement.filters.narrows else "this catalogue"
    opening = f"Outside {searched}"
    if found.lacking:
        is_load = found.lacking[0].startswith("torque")
        unstated = "at any load" if is_load else f"whatever {_named(found.lacking)}"
        opening += f": nothing fits {unstated}"
    if found.candidate is None:
        return f"{opening}. No joint comes near enough to be worth a review."
    rejections = [
        finding
        for finding in found.candidate.findings
        if finding.outcome is Outcome.FAIL and finding.rule.severity == "reject"
    ]
    reason = furthest(rejections)
    name = _name(judgement.release, found.candidate)
    message = words(reason, inch=inch)[0]
    return f"{opening}. Even for the nearest joint, {name}, {message} ({reason.rule.id})."


def _open_points(findings: Sequence[Finding], inch: bool) -> str:
    """Each message once. A figure that is missing must not hide that no rule judged the torque."""
    leaves_torque: dict[str, bool] = {}
    for finding in findings:
        text = words(finding, inch=inch)[0].removeprefix("cannot be judged: ")
        is_unjudged = finding.outcome is Outcome.UNKNOWN and "torque" in finding.rule.covers
        leaves_torque[text] = leaves_torque.get(text) or is_unjudged
    points = [
        f"{text}, so the torque is not judged" if is_unjudged else text
        for text, is_unjudged in leaves_torque.items()
    ]
    if len(points) > _POINTS_SHOWN:
        kept = _POINTS_SHOWN - 1
        points[kept:] = [f"and {len(points) - kept} more"]
    return "; ".join(points)


def _named(inputs: Sequence[str]) -> str:
    """Such as "the speed, and the angle or offset"."""
    *others, last = (f"the {name.replace('_', ' ')}" for name in inputs)
    return f"{', '.join(others)}, and {last}" if others else last
