"""A selection as a maker's configurator shows it: one row for each size of joint."""

from collections.abc import Iterable
from typing import NamedTuple

from cardan.display.findings import open_findings, rejections, unmet_findings
from cardan_client.v1.candidate_pb2 import VERDICT_REJECTED, Candidate, Finding
from cardan_client.v1.selection_pb2 import SelectResponse


class Size(NamedTuple):
    """The joints of one family, arrangement and diameter. They differ in length or bores.

    `best` is the recommended one, or else the one that the answer lists first.
    """

    best: Candidate
    others: list[Candidate]


def sizes_with(answer: SelectResponse, verdict: int) -> list[Size]:
    """The sizes whose best joint has a verdict, in the answer's order."""
    groups: dict[tuple[str, int, float], list[Candidate]] = {}
    for joint in (*answer.accepted, *answer.needs_review, *answer.rejected):
        size = joint.family, joint.arrangement, joint.outside_diameter.value
        group = groups.setdefault(size, [])
        if is_recommended(joint, answer) and group and group[0].verdict == joint.verdict:
            group.insert(0, joint)
        else:
            group.append(joint)
    return [Size(best, others) for best, *others in groups.values() if best.verdict == verdict]


def is_recommended(joint: Candidate, answer: SelectResponse) -> bool:
    advice = answer.recommendation
    return (joint.part_number, joint.arrangement) == (advice.part_number, advice.arrangement)


def main_reason(candidate: Candidate) -> Finding | None:
    """The one finding that says most about its verdict; for an accepted joint, its first advice."""
    rejecting = rejections(candidate)
    if rejecting:
        # A wrong bore or layout has no margin, and no smaller load would mend it.
        return min(rejecting, key=lambda finding: (finding.HasField("margin"), finding.margin))
    return next(iter(unmet_findings(candidate)), None)


def reason_text(candidate: Candidate) -> str:
    reason = main_reason(candidate)
    return reason.message if reason else ""


def further_reasons(candidate: Candidate) -> int:
    """How many findings stop it besides the main one."""
    return max(len(open_findings(candidate)) - 1, 0)


def rejected_by_reason(candidates: Iterable[Candidate]) -> dict[str, list[Candidate]]:
    """Those of some joints that are rejected, by the words of their main reason."""
    found: dict[str, list[Candidate]] = {}
    for candidate in candidates:
        if candidate.verdict == VERDICT_REJECTED:
            found.setdefault(reason_text(candidate), []).append(candidate)
    return found
