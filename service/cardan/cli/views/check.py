"""Lays out a check: the verdict and each rule in words, and then the full working."""

from cardan.cli.views.brief import brief_row
from cardan.cli.views.screen import STYLES, Screen, Styled
from cardan.display.check_view import CASE_HEADINGS, CheckView
from cardan.display.joint_view import FindingView, JointView
from cardan.display.wording import margin_text

_BODY = 11


def calculation(view: CheckView, receipt: str) -> Screen:
    """The short form, and then the working. `receipt` says if it was recorded."""
    if view.is_brief:
        return _brief(view, receipt)
    joint, screen = view.joint, Screen()
    about = ", ".join(filter(None, (joint.item, joint.family, joint.maker, joint.material)))
    screen.heading(f"Check of {joint.title} ({about})")
    screen.text(f"Duty: {view.duty}", hang=6)
    _verdict(screen, joint)
    _order(screen, view)
    if view.load_cases:
        screen.heading("Load cases")
        screen.table(view.load_cases, CASE_HEADINGS, align="<<>>>>>>>", spare=(4, 2))
    _by_hand(screen, view)
    screen.heading("Rules")
    for finding in view.rules:
        add_finding(screen, finding)
    passes = ", ".join(finding.rule_id for finding in view.bare_passes)
    if passes:
        screen.table([[Styled("pass".ljust(_BODY - 4), "good"), passes]])
    assumed = view.house_assumptions
    if assumed:
        screen.heading("House assumptions")
        screen.table(
            [[f"H{n}", f"{text}: {value}".removesuffix(": ")] for n, text, value in assumed]
        )
    for title, texts in ("Assumptions about the duty", view.assumptions), ("Notes", view.notes):
        if texts:
            screen.heading(title)
            screen.bullets(texts)
    _steps(screen, view)
    _conditions(screen, view)
    for command in dict.fromkeys(finding.command for finding in view.rules if finding.command):
        screen.heading("From the command line")
        screen.whole_line(f"  {command}")
    # A terminal shows only the last lines, so they say it again.
    _ruling(screen, "Result for", joint)
    _order(screen, view)
    screen.text(receipt, 2, style="dim")
    screen.text(f"Release {view.release_id}", 2, style="dim")
    return screen


def add_finding(screen: Screen, finding: FindingView) -> None:
    """One rule in words."""
    label = _label(finding)
    title = f"{finding.rule_id}: {finding.title}"
    screen.table([[Styled(label.text.ljust(_BODY - 4), label.style), title]])
    margin = "" if finding.margin is None else f"; margin {margin_text(finding.margin)}"
    if finding.figures:
        screen.text(
            finding.figures + margin, _BODY, style="" if finding.outcome == "pass" else "bold"
        )
    if finding.remedy:
        screen.text(f"Remedy: {finding.remedy}", _BODY)
    screen.text(finding.source, _BODY, hang=2, style="dim")


def _brief(view: CheckView, receipt: str) -> Screen:
    screen = Screen()
    screen.table([brief_row(view.joint)])
    if view.not_chosen:
        screen.text(view.not_chosen, style="bad")
    screen.text(receipt, style="dim")
    return screen


def _order(screen: Screen, view: CheckView) -> None:
    if view.order_label and view.joint.order_text:
        screen.text(f"{view.order_label}: {view.joint.order_text}", 2, hang=2, style="bold")
    if view.not_chosen:
        screen.text(view.not_chosen, 2, hang=2, style="bad")
    elif view.is_chosen:
        screen.text("Chosen from its selection.", 2)


def _by_hand(screen: Screen, view: CheckView) -> None:
    for one in view.calculations:
        screen.heading(f"Calculation for {one.rule.rule_id}")
        for line in one.lines:
            house = " (house)" if line.is_house else ""
            result = f"{line.working} = {line.value}" if line.working else line.value
            screen.text(f"{line.meaning[:1].upper()}{line.meaning[1:]}{house}: {result}", 2, hang=4)
        screen.text(f"{one.comparison}; margin {one.margin}", 2, style="bold")


def _steps(screen: Screen, view: CheckView) -> None:
    if view.given:
        screen.heading("Given")
        screen.table(view.given)
    if view.working:
        screen.heading("Working")
    described = {""}
    for step in view.working:
        house = " (house)" if step.is_house else ""
        description = f"{step.description}{house}".strip()
        if description not in described:
            screen.text(description, 2, style="dim")
        if step.description:
            described.add(description)
        line = " = ".join((step.name, *step.sides))
        if len(line) + 4 <= screen.width:
            screen.text(line, 4)
        else:
            first, *rest = step.sides
            screen.text(f"{step.name} = {first}", 4, hang=6)
            for side in rest:
                screen.text(f"= {side}", 8, hang=2)


def _conditions(screen: Screen, view: CheckView) -> None:
    screen.heading("Conditions")
    for one in view.conditions:
        screen.text(one.rule.rule_id, 2, style="dim")
        for expression, outcome in one.comparisons:
            screen.text(f"{expression}: {outcome}", 4, hang=2)
    idle = ", ".join(finding.rule_id for finding in view.idle_rules)
    if idle:
        screen.text(f"Not applicable: {idle}", 2, hang=2, style="dim")


def _label(finding: FindingView) -> Styled:
    text = finding.outcome if finding.outcome == "pass" else finding.outcome.upper()
    return Styled(text, STYLES.get(finding.outcome, "warn"))


def _ruling(screen: Screen, lead: str, joint: JointView) -> None:
    screen.heading(f"{lead} {joint.title}: {joint.verdict.upper()}", STYLES[joint.verdict])
    screen.table([[_label(one), f"{one.rule_id}: {one.message}"] for one in joint.reasons])


def _verdict(screen: Screen, joint: JointView) -> None:
    _ruling(screen, "Verdict on", joint)
    if joint.suggestions:
        screen.text(f"With one change: {joint.changes}", 2, hang=2)
    if joint.search_note:
        screen.text(joint.search_note, 4, style="dim")
    figures = {"torque margin": margin_text(joint.torque_margin), **joint.figures}
    known = ", ".join(f"{name} {figure}" for name, figure in figures.items() if figure)
    for line in filter(None, (joint.headlines, known)):
        screen.text(line, 2)
    for name, value in joint.attributes.items():
        screen.text(f"{name} {value}", 2)
