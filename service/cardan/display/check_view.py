"""What people are shown of a check. The command line, the workbench and the record lay it out."""

from dataclasses import dataclass

from cardan.display import by_hand, calculation, findings, orders
from cardan.display.duties import duty_text
from cardan.display.joint_view import FindingView, JointView, finding_view, joint_view
from cardan.display.joints import ONCE_APPROVED, ORDER, torque_margin
from cardan.display.wording import margin_text, quantity_text, value_text, word
from cardan.units import format_number
from cardan_client.v1.audit_pb2 import ExplainCandidateResponse
from cardan_client.v1.candidate_pb2 import (
    BASIS_HOUSE,
    OUTCOME_NOT_APPLICABLE,
    OUTCOME_PASS,
    SEVERITY_ADVISE,
    Finding,
    Verdict,
)
from cardan_client.v1.order_pb2 import OrderLine
from cardan_client.v1.selection_pb2 import VIEW_BRIEF, CheckRequest, CheckResponse

CASE_HEADINGS = (
    *("load case", "verdict", "torque", "speed", "working angle"),
    *("design torque", "capacity", "torque margin", "share of the wear"),
)
_ORDER_LABELS = {"accepted": ORDER, "needs review": ONCE_APPROVED}


@dataclass(frozen=True)
class Calculation:
    """The way to one rule's figure, as a checker would follow it by hand."""

    rule: FindingView
    lines: list[by_hand.Line]
    comparison: str
    margin: str


@dataclass(frozen=True)
class WorkedStep:
    """`sides` lead from the formula to its value."""

    name: str
    description: str
    is_house: bool
    sides: list[str]


@dataclass(frozen=True)
class Conditions:
    """Each comparison of a rule as it is written, with how it came out."""

    rule: FindingView
    comparisons: list[tuple[str, str]]


@dataclass(frozen=True)
class CheckView:
    """`order_label` goes by the standing of the check's line or, without one, by its verdict.

    Of the rules that apply, those whose titles say all are `bare_passes`, and the rest `rules`.
    """

    duty: str
    is_brief: bool
    joint: JointView
    order_label: str
    is_chosen: bool
    not_chosen: str
    load_cases: list[list[str]]
    calculations: list[Calculation]
    rules: list[FindingView]
    bare_passes: list[FindingView]
    idle_rules: list[FindingView]
    house_assumptions: list[calculation.HouseAssumption]
    assumptions: list[str]
    notes: list[str]
    given: list[tuple[str, str]]
    working: list[WorkedStep]
    conditions: list[Conditions]
    release_id: str


def check_view(
    request: CheckRequest, answer: CheckResponse, line: OrderLine | None = None
) -> CheckView:
    candidate, joint = answer.candidate, joint_view(answer.candidate)
    applied, steps = findings.applied_findings(candidate), calculation.steps_of(candidate)
    # Nobody needs to hear of the rules of a method that no part goes by.
    idle = [f for f in candidate.findings if f.outcome == OUTCOME_NOT_APPLICABLE and not f.unused]
    order_label, not_chosen = _ORDER_LABELS.get(joint.verdict, ""), ""
    if line:
        order_label = orders.order_label(line)
    if order_label and request.placement.quantity > 1:
        order_label += f" for each of {request.placement.quantity} drives"
    if answer.not_chosen_reason:
        refusal = "Not a choice from that selection, so do not order it"
        order_label, not_chosen = "", f"{refusal}: {answer.not_chosen_reason}"
    return CheckView(
        duty=duty_text(request.duty),
        # A recorded brief answer may have been given its words since.
        is_brief=request.view == VIEW_BRIEF and not answer.assumptions,
        joint=joint,
        order_label=order_label,
        is_chosen=answer.chosen,
        not_chosen=not_chosen,
        load_cases=_case_rows(answer),
        calculations=[
            Calculation(finding_view(f), lines, findings.comparison_text(f), margin_text(f.margin))
            for f, lines in by_hand.calculations(candidate)
        ],
        rules=[finding_view(f, candidate) for f in applied if not _is_bare_pass(f)],
        bare_passes=[finding_view(f) for f in applied if _is_bare_pass(f)],
        idle_rules=[finding_view(f) for f in idle],
        house_assumptions=calculation.numbered_assumptions(candidate),
        assumptions=list(answer.assumptions),
        notes=list(answer.notes),
        given=sorted((step.name, value_text(step.value)) for step in steps if not step.expression),
        working=[
            WorkedStep(s.name, s.description, s.basis == BASIS_HOUSE, calculation.step_sides(s))
            for s in steps
            if s.expression
        ],
        conditions=[_conditions(finding) for finding in applied],
        release_id=answer.release_id,
    )


def explanation_view(answer: ExplainCandidateResponse) -> CheckView:
    """What a selection made of one part, as a check of that part."""
    checked = CheckResponse(
        candidate=answer.candidate, release_id=answer.release_id, assumptions=answer.assumptions
    )
    return check_view(CheckRequest(duty=answer.duty), checked)


def _case_rows(answer: CheckResponse) -> list[list[str]]:
    """A row under CASE_HEADINGS for each load case of a check. An unknown figure is empty."""
    rows = []
    for case in answer.load_cases:
        name = f"{case.name} (governs)" if case.governs else case.name
        figures = (case.torque, case.speed, case.working_angle, case.design_torque, case.capacity)
        margin = margin_text(torque_margin(case))
        wear = f"{format_number(100 * case.wear_share, 3)}%" if case.HasField("wear_share") else ""
        rows.append([name, word(Verdict, case.verdict), *map(quantity_text, figures), margin, wear])
    return rows


def _is_bare_pass(finding: Finding) -> bool:
    """Whether it has no figure, and rests on nothing worth naming."""
    has_figure = finding.HasField("margin") or finding.limit.HasField("quantity")
    has_footnote = finding.severity != SEVERITY_ADVISE and (
        finding.house_assumptions or finding.changes
    )
    return finding.outcome == OUTCOME_PASS and not has_figure and not has_footnote


def _conditions(finding: Finding) -> Conditions:
    parts = [(part.expression, findings.condition_text(part)) for part in finding.comparisons]
    return Conditions(finding_view(finding), parts)
