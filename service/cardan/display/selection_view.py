"""What people are shown of a selection. The command line and the workbench only lay it out.

As in a maker's configurator, there is one row for each size of joint.
"""

from dataclasses import dataclass, replace

from cardan.display.duties import duty_text
from cardan.display.joint_view import JointView, finding_view, joint_view
from cardan.display.joints import ONCE_APPROVED, ORDER, totals_text
from cardan.display.wording import word
from cardan_client.v1.candidate_pb2 import Candidate, Severity
from cardan_client.v1.selection_pb2 import (
    VIEW_BRIEF,
    NextStep,
    Recommendation,
    SelectRequest,
    SelectResponse,
)

# For any other next step, it is too early to order.
_ORDER_LABELS = {"order": ORDER, "made to order": "Made to order", "review": ONCE_APPROVED}
_MISSES_NOTE = "Single changes are searched for the few nearest joints only"


@dataclass(frozen=True)
class RecommendationView:
    """The `joint` has only its headline figures and its order text. Its reasons are the advice."""

    message: str
    next_step: str
    has_change: bool
    order_label: str
    joint: JointView


@dataclass(frozen=True)
class Size:
    """The joints of one family, arrangement and diameter. They differ in length or bores.

    `best` is the recommended one, or else the one that the answer lists first.
    """

    best: JointView
    others: list[JointView]
    is_recommended: bool = False

    @property
    def rejected_by_reason(self) -> dict[str, list[JointView]]:
        """Those of the others that are rejected, by the words of their main reason."""
        found: dict[str, list[JointView]] = {}
        for joint in self.others:
            if joint.verdict == "rejected":
                found.setdefault(joint.why, []).append(joint)
        return found


@dataclass(frozen=True)
class Group:
    """The joints with one verdict. `total` also counts those of other pages.

    A size stands under the verdict of its best joint, so there may be joints and yet no size.
    """

    verdict: str
    total: int
    order: str
    joints: list[JointView]
    sizes: list[Size]


@dataclass(frozen=True)
class Stop:
    """A rule that stopped some joints. `nearest` is what it said of the nearest that it rejects.

    That is empty if the answer's page holds none of them.
    """

    rule_id: str
    title: str
    severity: str
    failed: int
    unknown: int
    nearest: str


@dataclass(frozen=True)
class SelectionView:
    """`assumptions` also say what is not checked. Cardan 0.1 gave no recommendation."""

    duty: str
    is_brief: bool
    recommendation: RecommendationView | None
    totals: str
    misses_note: str
    accepted: Group
    needs_review: Group
    rejected: Group
    stops: list[Stop]
    assumptions: list[str]
    release_id: str
    next_page_token: str

    @property
    def groups(self) -> tuple[Group, Group, Group]:
        return self.accepted, self.needs_review, self.rejected

    @property
    def joints(self) -> list[JointView]:
        return [joint for group in self.groups for joint in group.joints]

    @property
    def rejections(self) -> list[Stop]:
        """The rules that reject some joints. The one that rejects most comes first."""
        rejecting = [stop for stop in self.stops if stop.severity == "reject" and stop.failed]
        return sorted(rejecting, key=lambda stop: -stop.failed)


def selection_view(request: SelectRequest, answer: SelectResponse) -> SelectionView:
    advice = answer.recommendation
    recommendation = _recommendation(advice)
    candidates = (*answer.accepted, *answer.needs_review, *answer.rejected)
    joints = [joint_view(candidate) for candidate in candidates]
    sizes = _sizes(joints, recommendation.joint.key)

    def group(verdict: str, total: int, order: str = "nearest to acceptance first") -> Group:
        own_joints = [joint for joint in joints if joint.verdict == verdict]
        own_sizes = [size for size in sizes if size.best.verdict == verdict]
        return Group(verdict, total, order, own_joints, own_sizes)

    order = f"by {request.order_by.replace('_', ' ')}" if request.order_by else "smallest first"
    return SelectionView(
        duty=duty_text(request.duty),
        # A recorded brief answer may have been given its words since.
        is_brief=request.view == VIEW_BRIEF and not answer.assumptions,
        recommendation=recommendation if advice.message else None,
        totals=totals_text(answer),
        misses_note=_MISSES_NOTE if joints and not answer.accepted_total else "",
        accepted=group("accepted", answer.accepted_total, order),
        needs_review=group("needs review", answer.needs_review_total),
        rejected=group("rejected", answer.rejected_total),
        stops=_stops(answer, joints),
        assumptions=list(answer.assumptions),
        release_id=answer.release_id,
        next_page_token=answer.next_page_token,
    )


def _recommendation(advice: Recommendation) -> RecommendationView:
    candidate = Candidate(
        part_number=advice.part_number,
        arrangement=advice.arrangement,
        verdict=advice.verdict,
        design_torque=advice.design_torque,
        findings=advice.advice,
    )
    tightest = finding_view(advice.tightest) if advice.tightest.rule_id else None
    step = word(NextStep, advice.next_step)
    return RecommendationView(
        message=advice.message,
        next_step=step,
        has_change=advice.HasField("change"),
        order_label=_ORDER_LABELS.get(step, ""),
        joint=replace(joint_view(candidate), order_text=advice.order_text, tightest=tightest),
    )


def _sizes(joints: list[JointView], recommended: str) -> list[Size]:
    by_size: dict[tuple[str, str, str], list[JointView]] = {}
    for joint in joints:
        alike = by_size.setdefault((joint.family, joint.used_as, joint.figures["diameter"]), [])
        if joint.key == recommended and alike and alike[0].verdict == joint.verdict:
            alike.insert(0, joint)
        else:
            alike.append(joint)
    return [Size(best, others, best.key == recommended) for best, *others in by_size.values()]


def _stops(answer: SelectResponse, joints: list[JointView]) -> list[Stop]:
    nearest = {
        reason.rule_id: f"{joint.part_number}: {reason.message}"
        for joint in reversed(joints)
        for reason in joint.reasons
        if reason.outcome == "fail"
    }
    return [
        Stop(
            rule.rule_id,
            rule.title,
            word(Severity, rule.severity),
            rule.failed,
            rule.unknown,
            nearest.get(rule.rule_id, ""),
        )
        for rule in answer.rule_summary
    ]
