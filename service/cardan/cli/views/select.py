"""A selection for people: a summary that fits one screen, or every candidate."""

from collections import Counter
from collections.abc import Callable, Sequence

from cardan.cli.views.screen import VERDICT_STYLES, Cell, Screen, Styled
from cardan.display.duties import duty_text
from cardan.display.findings import unmet_findings
from cardan.display.joints import (
    MISSES_NOTE,
    SEARCH_NOTE,
    code_with_quantity,
    figures_in_a_line,
    headline_figures,
    item_number_text,
    joint_text,
    order_label,
    suggestions_text,
    torque_margin_text,
    totals_text,
)
from cardan.display.sizes import Size, further_reasons, main_reason, sizes_with
from cardan.display.wording import counted, quantity_text, value_text, word
from cardan_client.v1.candidate_pb2 import (
    OUTCOME_FAIL,
    OUTCOME_UNKNOWN,
    SEVERITY_ADVISE,
    SEVERITY_REJECT,
    SEVERITY_REVIEW,
    VERDICT_ACCEPTED,
    VERDICT_NEEDS_REVIEW,
    VERDICT_REJECTED,
    Arrangement,
    Candidate,
    Finding,
)
from cardan_client.v1.duty_pb2 import Duty
from cardan_client.v1.selection_pb2 import SelectResponse

SCREEN_LINES = 40
_PER_FAMILY, _REVIEWS, _MISSES = 3, 6, 4
_HEAD = ("order", "item", "used as", "family", "diameter", "length", "mass", "margin")

# A section draws itself with so many entries, and says how many it leaves out.
Section = Callable[[Screen, SelectResponse, int], None]


def summary(duty: Duty, answer: SelectResponse, receipt: str) -> Screen:
    """One row for each of the best sizes, the reasons for the rest, and the assumptions.

    `receipt` says whether the decision was recorded.
    """
    accepted, to_review, rejected = (sizes_with(answer, verdict) for verdict in VERDICT_STYLES)
    counts: dict[Section, int] = {
        _accepted: len(_best_of_each_family(accepted, _PER_FAMILY)),
        _reviews: len(_best_of_each_family(to_review, _PER_FAMILY, _REVIEWS)),
        _misses: 0 if answer.accepted else min(_MISSES, len(rejected)),
        _rejections: sum(
            1 for r in answer.rule_summary if r.severity == SEVERITY_REJECT and r.failed
        ),
        _assumptions: len(answer.assumptions),
    }
    families = len({candidate.family for candidate in answer.accepted})
    # What gives way first, and how far.
    cuts: list[tuple[Section, int]] = [
        *((_rejections, 8), (_accepted, max(2 * families, 4)), (_misses, 3), (_reviews, 3)),
        *((_accepted, max(families, 3)), (_rejections, 5), (_misses, 2), (_reviews, 2)),
        *((_rejections, 3), (_reviews, 1), (_misses, 1), (_rejections, 1)),
        *((_accepted, 1), (_assumptions, 1)),
    ]
    screen = _draw(duty, answer, counts, receipt)
    for section, least in cuts:
        while len(screen.lines) > SCREEN_LINES and counts[section] > least:
            counts[section] -= 1
            screen = _draw(duty, answer, counts, receipt)
    return screen


def everything(duty: Duty, answer: SelectResponse, receipt: str) -> Screen:
    """Every candidate in the answer, with every finding."""
    screen = _opening(duty, answer)
    if answer.accepted:
        screen.heading("Accepted, with the margin on torque", "good")
        _accepted_table(screen, [Size(joint, []) for joint in answer.accepted])
    if answer.needs_review:
        screen.heading("Needs review", "warn")
        _with_every_reason(screen, answer.needs_review)
    if answer.rejected:
        screen.heading("Rejected", "bad")
        _with_every_reason(screen, answer.rejected)
    _rejections(screen, answer, len(answer.rule_summary))
    _assumptions(screen, answer, len(answer.assumptions))
    screen.heading(receipt, "dim")
    screen.text(f"Release {answer.release_id}", style="dim")
    if answer.next_page_token:
        screen.whole_line(f"Next page: --page-token {answer.next_page_token}")
    return screen


def _draw(duty: Duty, answer: SelectResponse, counts: dict[Section, int], receipt: str) -> Screen:
    screen = _opening(duty, answer)
    for section, count in counts.items():
        if count:
            section(screen, answer, count)
    screen.heading("--all lists every joint; `cardan check PART` shows one's calculation.", "dim")
    screen.text(receipt, style="dim")
    return screen


def _opening(duty: Duty, answer: SelectResponse) -> Screen:
    screen = Screen()
    advice = answer.recommendation
    if advice.message:
        screen.text(advice.message, style=VERDICT_STYLES.get(advice.verdict, "bold"))
        label = order_label(advice)
        if label:
            screen.text(f"{label}: {advice.order_text}", hang=2, style="bold")
        figures = headline_figures(advice.design_torque, advice.tightest)
        if figures:
            text = figures_in_a_line(figures)
            screen.text(text[:1].upper() + text[1:])
        for finding in advice.advice:
            screen.text(f"Advice: {finding.message}", hang=2, style="warn")
        screen.lines.append("")
    screen.text(f"Duty: {duty_text(duty)}", hang=6)
    screen.text(totals_text(answer), style="bold")
    if not answer.accepted_total and (answer.needs_review or answer.rejected):
        screen.text(f"{MISSES_NOTE}. {SEARCH_NOTE}.", style="dim")
    return screen


def _accepted(screen: Screen, answer: SelectResponse, count: int) -> None:
    sizes = sizes_with(answer, VERDICT_ACCEPTED)
    shown = _best_of_each_family(sizes, _PER_FAMILY, count)
    screen.heading(f"{_title('Accepted', shown, sizes)}, with the margin on torque", "good")
    _accepted_table(screen, shown)


def _accepted_table(screen: Screen, sizes: Sequence[Size]) -> None:
    advice: dict[str, int] = {}
    asked = sorted({name for size in sizes for name in size.best.attributes})
    rows: list[list[Cell]] = []
    for joint, others in sizes:
        marks = [advice.setdefault(_reason(f), len(advice) + 1) for f in joint.findings]
        figures = (joint.outside_diameter, joint.length, joint.mass)
        alike = sum(other.verdict == VERDICT_ACCEPTED for other in others)
        rows.append(
            [
                Styled(code_with_quantity(joint) or f"{joint.part_number} *", "bold"),
                joint.item_number,
                word(Arrangement, joint.arrangement),
                joint.family,
                *(quantity_text(figure) or "?" for figure in figures),
                torque_margin_text(joint) or "?",
                *(
                    value_text(joint.attributes[name]) if name in joint.attributes else "?"
                    for name in asked
                ),
                f"+{alike}" if alike else "",
                Styled("".join(f"[{mark}]" for mark in marks), "warn"),
            ]
        )
    head = (*_HEAD, *(name.replace("_", " ") for name in asked), "more", "advice")
    screen.table(rows, head, align="<<<<>>>>", spare=(3, 6, 5))
    if not all(size.best.order_code for size in sizes):
        screen.text("* no order code: `cardan check PART` gives a specification to order by", 2)
    for text, mark in advice.items():
        screen.text(f"[{mark}] {text}", 2, hang=4)


def _reviews(screen: Screen, answer: SelectResponse, count: int) -> None:
    sizes = sizes_with(answer, VERDICT_NEEDS_REVIEW)
    shown = _best_of_each_family(sizes, _PER_FAMILY, count)
    screen.heading(_title("Needs review", shown, sizes), "warn")
    _with_one_reason(screen, shown)


def _misses(screen: Screen, answer: SelectResponse, count: int) -> None:
    screen.heading("Nearest misses", "bad")
    nearest = sizes_with(answer, VERDICT_REJECTED)[: _MISSES * _PER_FAMILY]
    _with_one_reason(screen, _best_of_each_family(nearest, _MISSES, count))


def _with_one_reason(screen: Screen, sizes: Sequence[Size]) -> None:
    for joint, _ in sizes:
        reason = main_reason(joint)
        further = further_reasons(joint)
        more = f"; and {counted(further, 'more rule')}" if further else ""
        screen.text(f"{_named(joint)}: {_reason(reason) if reason else ''}{more}", 2, hang=4)
        _suggestions(screen, joint)


def _with_every_reason(screen: Screen, candidates: Sequence[Candidate]) -> None:
    for joint in candidates:
        screen.text(_named(joint), 2, style="bold")
        for finding in unmet_findings(joint):
            screen.text(_reason(finding, rejected=joint.verdict == VERDICT_REJECTED), 4, hang=2)
        _suggestions(screen, joint)


def _named(joint: Candidate) -> str:
    about = ", ".join(filter(None, (item_number_text(joint), joint.family)))
    return f"{joint_text(joint)} ({about})"


def _suggestions(screen: Screen, joint: Candidate) -> None:
    if joint.suggestions:
        screen.text(f"with one change: {suggestions_text(joint)}", 4, hang=2, style="good")


def _rejections(screen: Screen, answer: SelectResponse, count: int) -> None:
    rules = [r for r in answer.rule_summary if r.severity == SEVERITY_REJECT and r.failed]
    rules.sort(key=lambda rule: -rule.failed)
    if not rules:
        return
    nearest = {
        f.rule_id: f"{c.part_number}: {f.message}"
        for c in reversed(answer.rejected)
        for f in c.findings
        if f.outcome == OUTCOME_FAIL
    }
    screen.heading("Rejected by rule, with the nearest joint (one may fail several)", "bad")
    rows = [[str(r.failed), r.rule_id, nearest.get(r.rule_id, r.title)] for r in rules[:count]]
    screen.table(rows, align=">")
    if rules[count:]:
        screen.text(f"and {counted(len(rules[count:]), 'more rule')}", 2)


def _assumptions(screen: Screen, answer: SelectResponse, count: int) -> None:
    if answer.assumptions:
        left_out = len(answer.assumptions[count:])
        screen.heading("Assumptions")
        more = f"; and {left_out} more" if left_out else ""
        screen.text("; ".join(answer.assumptions[:count]) + more, 2)


def _title(title: str, shown: Sequence[Size], sizes: Sequence[Size]) -> str:
    if len(shown) == len(sizes):
        return title
    return f"{title}: {len(shown)} of {len(sizes)} sizes, the best of each family"


def _best_of_each_family(sizes: Sequence[Size], each: int, most: int | None = None) -> list[Size]:
    """Every family's first before any family's second, but shown in the answer's order."""
    seen: Counter[str] = Counter()
    ranked = []
    for position, size in enumerate(sizes):
        seen[size.best.family] += 1
        if seen[size.best.family] <= each:
            ranked.append((seen[size.best.family], position))
    chosen = sorted(position for _, position in sorted(ranked)[:most][:SCREEN_LINES])
    return [sizes[position] for position in chosen]


def _reason(finding: Finding, *, rejected: bool = False) -> str:
    notes = []
    if finding.outcome == OUTCOME_UNKNOWN:
        notes.append(" (unknown)")
    elif rejected and finding.severity == SEVERITY_REVIEW:
        notes.append(" (review)")
    if finding.severity == SEVERITY_ADVISE:
        notes.append(" (advice)")
    return f"{finding.rule_id}{''.join(notes)}: {finding.message}"
