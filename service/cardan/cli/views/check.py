"""A check for people: the verdict and each rule in words, and then the full working."""

from collections.abc import Sequence

from cardan.cli.views.screen import VERDICT_STYLES, Screen, Styled
from cardan.display.by_hand import calculations
from cardan.display.calculation import (
    command_text,
    figures_text,
    numbered_assumptions,
    remedy_text,
    source_text,
    step_sides,
    steps_of,
)
from cardan.display.duties import CASE_HEADINGS, case_rows, duty_text
from cardan.display.findings import (
    applied_findings,
    bare_passes,
    comparison_text,
    condition_text,
    findings_with_figures,
    idle_findings,
    outcome_word,
    shows_margin,
    tightest_finding,
    unmet_findings,
)
from cardan.display.joints import (
    SEARCH_NOTE,
    figures_in_a_line,
    headline_figures,
    item_number_text,
    joint_text,
    key_figures,
    suggestions_text,
    torque_margin_text,
    verdict_label,
    what_to_order,
)
from cardan.display.wording import margin_text, value_text, word
from cardan_client.v1.candidate_pb2 import (
    BASIS_HOUSE,
    OUTCOME_PASS,
    Candidate,
    Finding,
    Step,
    Verdict,
)
from cardan_client.v1.duty_pb2 import Duty
from cardan_client.v1.selection_pb2 import CheckResponse

_BODY = 11


def calculation(duty: Duty, answer: CheckResponse, receipt: str) -> Screen:
    """The short form, and then the working. `receipt` says if it was recorded."""
    candidate, screen = answer.candidate, Screen()
    findings = applied_findings(candidate)
    item = item_number_text(candidate)
    about = ", ".join(filter(None, (item, candidate.family, candidate.maker, candidate.material)))
    name = joint_text(candidate)
    screen.heading(f"Check of {name} ({about})")
    screen.text(f"Duty: {duty_text(duty)}", hang=6)
    _verdict(screen, name, candidate)
    _order(screen, answer)
    if answer.load_cases:
        screen.heading("Load cases")
        screen.table(case_rows(answer), CASE_HEADINGS, align="<<>>>>>>>", spare=(4, 2))
    _by_hand(screen, candidate)
    screen.heading("Rules")
    for finding in findings_with_figures(candidate):
        add_finding(screen, finding, candidate)
    passes = ", ".join(finding.rule_id for finding in bare_passes(candidate))
    if passes:
        screen.table([[Styled("pass".ljust(_BODY - 4), "good"), passes]])
    assumed = numbered_assumptions(candidate)
    if assumed:
        screen.heading("House assumptions")
        screen.table(
            [[f"H{n}", f"{text}: {value}".removesuffix(": ")] for n, text, value in assumed]
        )
    for title, texts in (
        ("Assumptions about the duty", answer.assumptions),
        ("Notes", answer.notes),
    ):
        if texts:
            screen.heading(title)
            screen.bullets(texts)
    _steps(screen, steps_of(candidate))
    _conditions(screen, candidate)
    for text in dict.fromkeys(filter(None, map(command_text, findings))):
        screen.heading("From the command line")
        screen.whole_line(f"  {text}")
    # A terminal shows only the last lines, so they say it again.
    _ruling(screen, f"Result for {name}", candidate)
    _order(screen, answer)
    screen.text(receipt, 2, style="dim")
    screen.text(f"Release {answer.release_id}", 2, style="dim")
    return screen


def _order(screen: Screen, answer: CheckResponse) -> None:
    candidate = answer.candidate
    label, order = verdict_label(candidate), what_to_order(candidate)
    if label and order:
        screen.text(f"{label}: {order}", 2, hang=2, style="bold")
    if answer.not_chosen_reason:
        refusal = (
            f"Not a choice from that selection, so do not order it: {answer.not_chosen_reason}"
        )
        screen.text(refusal, 2, hang=2, style="bad")
    elif answer.chosen:
        screen.text("Chosen from its selection.", 2)


def _by_hand(screen: Screen, candidate: Candidate) -> None:
    for finding, lines in calculations(candidate):
        screen.heading(f"Calculation for {finding.rule_id}")
        for line in lines:
            house = " (house)" if line.is_house else ""
            result = f"{line.working} = {line.value}" if line.working else line.value
            screen.text(f"{line.meaning[:1].upper()}{line.meaning[1:]}{house}: {result}", 2, hang=4)
        conclusion = f"{comparison_text(finding)}; margin {margin_text(finding.margin)}"
        screen.text(conclusion, 2, style="bold")


def _steps(screen: Screen, steps: Sequence[Step]) -> None:
    given = [step for step in steps if not step.expression]
    if given:
        screen.heading("Given")
        given.sort(key=lambda step: step.name.partition(".")[0])
        screen.table([[s.name, value_text(s.value)] for s in given])
    worked = [step for step in steps if step.expression]
    if worked:
        screen.heading("Working")
    described = {""}
    for step in worked:
        house = " (house)" if step.basis == BASIS_HOUSE else ""
        description = f"{step.description}{house}".strip()
        if description not in described:
            screen.text(description, 2, style="dim")
        if step.description:
            described.add(description)
        sides = step_sides(step)
        line = " = ".join((step.name, *sides))
        if len(line) + 4 <= screen.width:
            screen.text(line, 4)
        else:
            first, *rest = sides
            screen.text(f"{step.name} = {first}", 4, hang=6)
            for side in rest:
                screen.text(f"= {side}", 8, hang=2)


def _conditions(screen: Screen, candidate: Candidate) -> None:
    screen.heading("Conditions")
    for finding in applied_findings(candidate):
        screen.text(finding.rule_id, 2, style="dim")
        for part in finding.comparisons:
            screen.text(f"{part.expression}: {condition_text(part)}", 4, hang=2)
    idle = [finding.rule_id for finding in idle_findings(candidate)]
    if idle:
        screen.text(f"Not applicable: {', '.join(idle)}", 2, hang=2, style="dim")


def add_finding(screen: Screen, finding: Finding, candidate: Candidate | None = None) -> None:
    """One rule in words. With its `candidate`, it refers to the numbered house assumptions."""
    label = _label(finding)
    title = f"{finding.rule_id}: {finding.title}"
    screen.table([[Styled(label.text.ljust(_BODY - 4), label.style), title]])
    margin = f"; margin {margin_text(finding.margin)}" if shows_margin(finding) else ""
    figures = figures_text(finding)
    if figures:
        screen.text(
            figures + margin, _BODY, style="" if finding.outcome == OUTCOME_PASS else "bold"
        )
    remedy = remedy_text(finding)
    if remedy:
        screen.text(f"Remedy: {remedy}", _BODY)
    screen.text(source_text(finding, candidate), _BODY, hang=2, style="dim")


def _label(finding: Finding) -> Styled:
    outcome = outcome_word(finding)
    if finding.outcome == OUTCOME_PASS:
        return Styled(outcome, "good")
    return Styled(outcome.upper(), "bad" if outcome == "fail" else "warn")


def _ruling(screen: Screen, lead: str, candidate: Candidate) -> None:
    verdict = word(Verdict, candidate.verdict).upper()
    screen.heading(f"{lead}: {verdict}", VERDICT_STYLES.get(candidate.verdict, "warn"))
    screen.table([[_label(f), f"{f.rule_id}: {f.message}"] for f in unmet_findings(candidate)])


def _verdict(screen: Screen, name: str, candidate: Candidate) -> None:
    _ruling(screen, f"Verdict on {name}", candidate)
    if candidate.suggestions:
        screen.text(f"With one change: {suggestions_text(candidate)}", 2, hang=2)
        screen.text(SEARCH_NOTE, 4, style="dim")
    headlines = headline_figures(candidate.design_torque, tightest_finding(candidate))
    if headlines:
        screen.text(figures_in_a_line(headlines), 2)
    figures = {"torque margin": torque_margin_text(candidate), **key_figures(candidate)}
    known = figures_in_a_line(figures)
    if known:
        screen.text(known, 2)
    for attribute, value in sorted(candidate.attributes.items()):
        screen.text(f"{attribute.replace('_', ' ')} {value_text(value)}", 2)
