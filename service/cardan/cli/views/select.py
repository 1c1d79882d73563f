"""A selection for people: a summary that fits one screen, or every candidate."""

from collections.abc import Callable, Sequence

from cardan.cli.views.screen import VERDICT_STYLES, Cell, Screen, Styled
from cardan.display.duties import duty_text
from cardan.display.findings import open_findings, unmet_findings
from cardan.display.joints import (
    MISSES_NOTE,
    SEARCH_NOTE,
    code_with_quantity,
    joint_text,
    order_label,
    suggestions_text,
    totals_text,
)
from cardan.display.wording import counted, margin_text, quantity_text, value_text, word
from cardan_client.v1.candidate_pb2 import (
    OUTCOME_FAIL,
    OUTCOME_UNKNOWN,
    SEVERITY_ADVISE,
    SEVERITY_REJECT,
    SEVERITY_REVIEW,
    VERDICT_REJECTED,
    Arrangement,
    Candidate,
    Finding,
)
from cardan_client.v1.duty_pb2 import Duty
from cardan_client.v1.selection_pb2 import SelectResponse

SCREEN_LINES = 40
_PER_FAMILY, _REVIEWS, _MISSES, _REASONS = 3, 6, 4, 3
_HEAD = ("order", "item", "used as", "family", "diameter", "length", "mass", "margin")

# A section draws itself with so many entries, and says how many it leaves out.
Section = Callable[[Screen, SelectResponse, int], None]


def summary(duty: Duty, answer: SelectResponse, receipt: str) -> Screen:
    """The best of each family, the reasons for the rest, and the assumptions.

    `receipt` says whether the decision was recorded.
    """
    sizes: dict[Section, int] = {
        _accepted: len(_best_of_each_family(answer.accepted, _PER_FAMILY)),
        _reviews: len(_best_of_each_family(answer.needs_review, _PER_FAMILY, _REVIEWS)),
        _misses: 0 if answer.accepted else min(_MISSES, len(answer.rejected)),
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
    screen = _draw(duty, answer, sizes, receipt)
    for section, least in cuts:
        while len(screen.lines) > SCREEN_LINES and sizes[section] > least:
            sizes[section] -= 1
            screen = _draw(duty, answer, sizes, receipt)
    return screen


def everything(duty: Duty, answer: SelectResponse, receipt: str) -> Screen:
    """Every candidate in the answer, with every finding."""
    screen = _opening(duty, answer)
    if answer.accepted:
        screen.heading("Accepted, with the margin on torque", "good")
        _accepted_table(screen, answer.accepted)
    if answer.needs_review:
        screen.heading("Needs review", "warn")
        _with_reasons(screen, answer.needs_review)
    if answer.rejected:
        screen.heading("Rejected", "bad")
        _with_reasons(screen, answer.rejected)
    _rejections(screen, answer, len(answer.rule_summary))
    _assumptions(screen, answer, len(answer.assumptions))
    screen.heading(receipt, "dim")
    screen.text(f"Release {answer.release_id}", style="dim")
    if answer.next_page_token:
        screen.whole_line(f"Next page: --page-token {answer.next_page_token}")
    return screen


def _draw(duty: Duty, answer: SelectResponse, sizes: dict[Section, int], receipt: str) -> Screen:
    screen = _opening(duty, answer)
    for section, size in sizes.items():
        if size:
            section(screen, answer, size)
    screen.heading("--all lists every joint; `cardan check PART` shows one's calculation.", "dim")
    screen.text(receipt, style="dim")
    return screen


def _opening(duty: Duty, answer: SelectResponse) -> Screen:
    screen = Screen()
    if (advice := answer.recommendation).message:
        screen.text(advice.message, style=VERDICT_STYLES.get(advice.verdict, "bold"))
        if label := order_label(advice):
            screen.text(f"{label}: {advice.order_text}", hang=2, style="bold")
        screen.lines.append("")
    screen.text(f"Duty: {duty_text(duty)}", hang=6)
    screen.text(totals_text(answer), style="bold")
    if not answer.accepted_total and (answer.needs_review or answer.rejected):
        screen.text(f"{MISSES_NOTE}. {SEARCH_NOTE}.", style="dim")
    return screen


def _accepted(screen: Screen, answer: SelectResponse, size: int) -> None:
    shown = _best_of_each_family(answer.accepted, _PER_FAMILY, size)
    title = _title("Accepted", len(shown), answer.accepted_total)
    screen.heading(f"{title}, with the margin on torque", "good")
    _accepted_table(screen, shown)


def _accepted_table(screen: Screen, candidates: Sequence[Candidate]) -> None:
    advice: dict[str, int] = {}
    asked = sorted({name for candidate in candidates for name in candidate.attributes})
    rows: list[list[Cell]] = []
    for c in candidates:
        marks = [advice.setdefault(_reason(f), len(advice) + 1) for f in c.findings]
        rows.append(
            [
                Styled(code_with_quantity(c) or f"{c.part_number} *", "bold"),
                c.item_number,
                word(Arrangement, c.arrangement),
                c.family,
                *(quantity_text(size) or "?" for size in (c.outside_diameter, c.length, c.mass)),
                margin_text(1 - c.utilisation) if c.HasField("utilisation") else "?",
                *(
                    value_text(c.attributes[name]) if name in c.attributes else "?"
                    for name in asked
                ),
                Styled("".join(f"[{mark}]" for mark in marks), "warn"),
            ]
        )
    head = (*_HEAD, *(name.replace("_", " ") for name in asked), "advice")
    screen.table(rows, head, align="<<<<>>>>", spare=(3, 6, 5))
    if not all(c.order_code for c in candidates):
        screen.text("* no order code: `cardan check PART` gives a specification to order by", 2)
    for text, mark in advice.items():
        screen.text(f"[{mark}] {text}", 2, hang=4)


def _reviews(screen: Screen, answer: SelectResponse, size: int) -> None:
    shown = _best_of_each_family(answer.needs_review, _PER_FAMILY, size)
    screen.heading(_title("Needs review", len(shown), answer.needs_review_total), "warn")
    _with_reasons(screen, shown, _REASONS)


def _misses(screen: Screen, answer: SelectResponse, size: int) -> None:
    screen.heading("Nearest misses", "bad")
    first = _best_of_each_family(answer.rejected[: _MISSES * _PER_FAMILY], _MISSES, size)
    _with_reasons(screen, first, _REASONS)


def _with_reasons(screen: Screen, candidates: Sequence[Candidate], most: int | None = None) -> None:
    for c in candidates:
        findings = unmet_findings(c) if most is None else open_findings(c)
        item = c.item_number and f"item {c.item_number}, "
        name = f"{joint_text(c)} ({item}{c.family})"
        screen.text(name, 2, style="bold")
        for finding in findings[:most]:
            screen.text(_reason(finding, rejected=c.verdict == VERDICT_REJECTED), 4, hang=2)
        if most and findings[most:]:
            screen.text(f"also {', '.join(f.rule_id for f in findings[most:])}", 4, hang=2)
        if c.suggestions:
            screen.text(f"with one change: {suggestions_text(c)}", 4, hang=2, style="good")


def _rejections(screen: Screen, answer: SelectResponse, size: int) -> None:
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
    rows = [[str(r.failed), r.rule_id, nearest.get(r.rule_id, r.title)] for r in rules[:size]]
    screen.table(rows, align=">")
    if rules[size:]:
        screen.text(f"and {counted(len(rules[size:]), 'more rule')}", 2)


def _assumptions(screen: Screen, answer: SelectResponse, size: int) -> None:
    if answer.assumptions:
        left_out = len(answer.assumptions[size:])
        screen.heading("Assumptions")
        screen.text(
            "; ".join(answer.assumptions[:size]) + f"; and {left_out} more" * bool(left_out), 2
        )


def _title(title: str, shown: int, total: int) -> str:
    return title if shown == total else f"{title}: {shown} of {total}, the best of each family"


def _best_of_each_family(
    candidates: Sequence[Candidate], each: int, most: int | None = None
) -> list[Candidate]:
    """Every family's first before any family's second, but shown in the answer's order."""
    seen: dict[str, int] = {}
    ranked = []
    for position, candidate in enumerate(candidates):
        rank = seen[candidate.family] = seen.get(candidate.family, 0) + 1
        if rank <= each:
            ranked.append((rank, position))
    chosen = sorted(position for _, position in sorted(ranked)[:most][:SCREEN_LINES])
    return [candidates[position] for position in chosen]


def _reason(finding: Finding, *, rejected: bool = False) -> str:
    notes = ["unknown"] * (finding.outcome == OUTCOME_UNKNOWN)
    notes += ["review"] * (rejected and not notes and finding.severity == SEVERITY_REVIEW)
    notes += ["advice"] * (finding.severity == SEVERITY_ADVISE)
    return f"{finding.rule_id}{''.join(f' ({note})' for note in notes)}: {finding.message}"
