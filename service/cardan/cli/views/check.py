"""A check for people, set out as a hand calculation: the figures, the working, then each rule."""

from collections.abc import Sequence

from cardan.cli.views.screen import VERDICT_STYLES, Screen, Styled
from cardan.display.wording import (
    CASE_HEADINGS,
    SEARCH_NOTE,
    case_rows,
    comparison_text,
    duty_text,
    house_assumptions,
    key_figures,
    margin_text,
    outcome_word,
    step_sides,
    steps_of,
    suggestions_text,
    truth_word,
    value_text,
    what_to_order,
    word,
)
from cardan_client.v1.candidate_pb2 import (
    BASIS_HOUSE,
    OUTCOME_NOT_APPLICABLE,
    OUTCOME_PASS,
    VERDICT_ACCEPTED,
    VERDICT_REJECTED,
    Arrangement,
    Basis,
    Candidate,
    Finding,
    Step,
    Verdict,
)
from cardan_client.v1.duty_pb2 import Duty
from cardan_client.v1.selection_pb2 import CheckResponse

_BODY = 11


def calculation(duty: Duty, answer: CheckResponse, receipt: str) -> Screen:
    """The whole calculation, which ends in the verdict. `receipt` says if it was recorded."""
    candidate, screen = answer.candidate, Screen()
    findings = [f for f in candidate.findings if f.outcome != OUTCOME_NOT_APPLICABLE]
    item = candidate.item_number and f"item {candidate.item_number}"
    about = ", ".join(filter(None, (item, candidate.family, candidate.maker, candidate.material)))
    name = f"{candidate.part_number} {word(Arrangement, candidate.arrangement)}"
    screen.heading(f"Check of {name} ({about})")
    screen.text(f"Duty: {duty_text(duty)}", hang=6)
    _steps(screen, steps_of(candidate))
    screen.heading("Rules")
    for finding in findings:
        add_finding(screen, finding)
    in_use = (f for f in candidate.findings if not f.unused)
    if idle := [f.rule_id for f in in_use if f.outcome == OUTCOME_NOT_APPLICABLE]:
        screen.text(f"Not applicable: {', '.join(idle)}", 2, hang=2, style="dim")
    for title, texts in (
        ("House assumptions", house_assumptions(candidate)),
        ("Assumptions about the duty", answer.assumptions),
        ("Notes", answer.notes),
    ):
        if texts:
            screen.heading(title)
            screen.bullets(texts)
    if answer.load_cases:
        screen.heading("Load cases")
        screen.table(case_rows(answer), CASE_HEADINGS, align="<<>>")
    _verdict(screen, name, candidate)
    if answer.not_chosen_reason:
        refusal = (
            f"Not a choice from that selection, so do not order it: {answer.not_chosen_reason}"
        )
        screen.text(refusal, 2, hang=2, style="bad")
    elif answer.chosen:
        screen.text("Chosen from its selection.", 2)
    screen.text(receipt, 2, style="dim")
    screen.text(f"Release {answer.release_id}", 2, style="dim")
    return screen


def _steps(screen: Screen, steps: Sequence[Step]) -> None:
    if given := [step for step in steps if not step.expression]:
        screen.heading("Given")
        given.sort(key=lambda step: step.name.partition(".")[0])
        screen.table([[s.name, value_text(s.value)] for s in given])
    if worked := [step for step in steps if step.expression]:
        screen.heading("Working")
    described = {""}
    for step in worked:
        house = " (house)" * (step.basis == BASIS_HOUSE)
        if (description := f"{step.description}{house}".strip()) not in described:
            screen.text(description, 2, style="dim")
        if step.description:
            described.add(description)
        sides = step_sides(step)
        if len(line := " = ".join((step.name, *sides))) + 4 <= screen.width:
            screen.text(line, 4)
        else:
            first, *rest = sides
            screen.text(f"{step.name} = {first}", 4, hang=6)
            for side in rest:
                screen.text(f"= {side}", 8, hang=2)


def add_finding(screen: Screen, finding: Finding) -> None:
    """One rule's outcome, figures, remedy and source."""
    label = _label(finding)
    title = finding.title + f" ({finding.load_case})" * bool(finding.load_case)
    screen.table(
        [[Styled(label.text.ljust(_BODY - 4), label.style), f"{finding.rule_id}: {title}"]]
    )
    margin = f"; margin {margin_text(finding.margin)}" if finding.HasField("margin") else ""
    if len(finding.comparisons) > 1:
        for part in finding.comparisons:
            holds = truth_word(part)
            screen.text(f"{part.expression}: {holds} ({comparison_text(part)})", _BODY, hang=2)
    if finding.comparison and (margin or len(finding.comparisons) <= 1):
        screen.text(comparison_text(finding) + margin, _BODY, hang=2)
    if finding.outcome != OUTCOME_PASS:
        screen.text(finding.message, _BODY, style="bold")
        if finding.remedy:
            screen.text(f"Remedy: {finding.remedy}", _BODY)
    if finding.house_assumptions:
        names = ", ".join(text.partition(":")[0] for text in finding.house_assumptions)
        screen.text(f"Rests on house assumptions: {names}", _BODY, hang=2, style="dim")
    screen.text(
        f"Source ({word(Basis, finding.basis)}): {finding.source}", _BODY, hang=2, style="dim"
    )


def _label(finding: Finding) -> Styled:
    outcome = outcome_word(finding)
    if finding.outcome == OUTCOME_PASS:
        return Styled(outcome, "good")
    return Styled(outcome.upper(), "bad" if outcome == "fail" else "warn")


def _verdict(screen: Screen, name: str, candidate: Candidate) -> None:
    verdict = word(Verdict, candidate.verdict).upper()
    screen.heading(f"Verdict on {name}: {verdict}", VERDICT_STYLES.get(candidate.verdict, "warn"))
    remarks = [
        f for f in candidate.findings if f.outcome not in (OUTCOME_PASS, OUTCOME_NOT_APPLICABLE)
    ]
    screen.table([[_label(f), f"{f.rule_id}: {f.message}"] for f in remarks])
    if candidate.suggestions:
        screen.text(f"With one change: {suggestions_text(candidate)}", 2, hang=2)
        screen.text(SEARCH_NOTE, 4, style="dim")
    margin = margin_text(1 - candidate.utilisation) * candidate.HasField("utilisation")
    figures = {"torque margin": margin, **key_figures(candidate)}
    if known := [f"{what} {figure}" for what, figure in figures.items() if figure]:
        screen.text(", ".join(known), 2)
    for attribute, value in sorted(candidate.attributes.items()):
        screen.text(f"{attribute.replace('_', ' ')} {value_text(value)}", 2)
    if candidate.verdict != VERDICT_REJECTED and (order := what_to_order(candidate)):
        label = "Order" if candidate.verdict == VERDICT_ACCEPTED else "Once approved, order"
        screen.text(f"{label}: {order}", 2, hang=2, style="bold")
