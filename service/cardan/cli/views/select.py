"""Lays out a selection: a summary that fits one screen, or every joint."""

from collections import Counter
from collections.abc import Callable, Sequence

from cardan.cli.views.brief import brief_row
from cardan.cli.views.screen import STYLES, Cell, Screen, Styled
from cardan.display.joint_view import SEARCH_NOTE, FindingView, JointView
from cardan.display.selection_view import SelectionView, Size
from cardan.display.wording import counted, margin_text

SCREEN_LINES = 40
_PER_FAMILY, _REVIEWS, _MISSES = 3, 6, 4
_FIGURES = ("diameter", "length", "mass")
_HEAD = ("order", "item", "used as", "family", *_FIGURES, "margin")

# A section draws itself with so many entries, and says how many it leaves out.
Section = Callable[[Screen, SelectionView, int], None]


def selection(view: SelectionView, receipt: str, *, show_all: bool) -> Screen:
    """`receipt` says whether the decision was recorded."""
    if view.is_brief:
        return _brief(view, receipt)
    return _everything(view, receipt) if show_all else _summary(view, receipt)


def _summary(view: SelectionView, receipt: str) -> Screen:
    """One row for each of the best sizes, the reasons for the rest, and the assumptions."""
    counts: dict[Section, int] = {
        _accepted: len(_best_of_each_family(view.accepted.sizes, _PER_FAMILY)),
        _reviews: len(_best_of_each_family(view.needs_review.sizes, _PER_FAMILY, _REVIEWS)),
        _misses: 0 if view.accepted.joints else min(_MISSES, len(view.rejected.sizes)),
        _rejections: len(view.rejections),
        _assumptions: len(view.assumptions),
    }
    families = len({joint.family for joint in view.accepted.joints})
    # What gives way first, and how far.
    cuts: list[tuple[Section, int]] = [
        *((_rejections, 8), (_accepted, max(2 * families, 4)), (_misses, 3), (_reviews, 3)),
        *((_accepted, max(families, 3)), (_rejections, 5), (_misses, 2), (_reviews, 2)),
        *((_rejections, 3), (_reviews, 1), (_misses, 1), (_rejections, 1)),
        *((_accepted, 1), (_assumptions, 1)),
    ]
    screen = _draw(view, counts, receipt)
    for section, least in cuts:
        while len(screen.lines) > SCREEN_LINES and counts[section] > least:
            counts[section] -= 1
            screen = _draw(view, counts, receipt)
    return screen


def _everything(view: SelectionView, receipt: str) -> Screen:
    """Every joint in the answer, with every finding."""
    screen = _opening(view)
    if view.accepted.joints:
        screen.heading("Accepted, with the margin on torque", "good")
        _accepted_table(screen, [Size(joint, []) for joint in view.accepted.joints])
    for group in view.needs_review, view.rejected:
        if group.joints:
            screen.heading(group.verdict.capitalize(), STYLES[group.verdict])
            _with_every_reason(screen, group.joints)
    _rejections(screen, view, len(view.rejections))
    _assumptions(screen, view, len(view.assumptions))
    screen.heading(receipt, "dim")
    screen.text(f"Release {view.release_id}", style="dim")
    if view.next_page_token:
        screen.whole_line(f"Next page: --page-token {view.next_page_token}")
    return screen


def _draw(view: SelectionView, counts: dict[Section, int], receipt: str) -> Screen:
    screen = _opening(view)
    for section, count in counts.items():
        if count:
            section(screen, view, count)
    screen.heading("--all lists every joint; `cardan check PART` shows one's calculation.", "dim")
    screen.text(receipt, style="dim")
    return screen


def _brief(view: SelectionView, receipt: str) -> Screen:
    screen = _recommendation(view)
    screen.heading(view.totals)
    screen.table([brief_row(joint) for joint in view.joints])
    if view.next_page_token:
        screen.whole_line(f"Next page: --page-token {view.next_page_token}")
    screen.text(receipt, style="dim")
    return screen


def _recommendation(view: SelectionView) -> Screen:
    screen, advice = Screen(), view.recommendation
    if advice:
        screen.text(advice.message, style=STYLES.get(advice.joint.verdict, "bold"))
    if advice and advice.order_label:
        screen.text(f"{advice.order_label}: {advice.joint.order_text}", hang=2, style="bold")
    return screen


def _opening(view: SelectionView) -> Screen:
    screen, advice = _recommendation(view), view.recommendation
    if advice:
        figures = advice.joint.headlines
        if figures:
            screen.text(figures[:1].upper() + figures[1:])
        for finding in advice.joint.reasons:
            screen.text(f"Advice: {finding.message}", hang=2, style="warn")
        screen.lines.append("")
    screen.text(f"Duty: {view.duty}", hang=6)
    screen.text(view.totals, style="bold")
    if view.misses_note:
        screen.text(f"{view.misses_note}. {SEARCH_NOTE}.", style="dim")
    return screen


def _accepted(screen: Screen, view: SelectionView, count: int) -> None:
    sizes = view.accepted.sizes
    shown = _best_of_each_family(sizes, _PER_FAMILY, count)
    screen.heading(f"{_title('Accepted', shown, sizes)}, with the margin on torque", "good")
    _accepted_table(screen, shown)


def _accepted_table(screen: Screen, sizes: Sequence[Size]) -> None:
    advice: dict[str, int] = {}
    asked = sorted({name for size in sizes for name in size.best.attributes})
    rows: list[list[Cell]] = []
    for size in sizes:
        joint = size.best
        marks = [advice.setdefault(_reason(one), len(advice) + 1) for one in joint.main_reasons]
        alike = sum(other.verdict == joint.verdict for other in size.others)
        rows.append(
            [
                Styled(joint.code or f"{joint.part_number} *", "bold"),
                joint.item_number,
                joint.used_as,
                joint.family,
                *(joint.figures[name] or "?" for name in _FIGURES),
                margin_text(joint.torque_margin) or "?",
                *(joint.attributes.get(name, "?") for name in asked),
                f"+{alike}" if alike else "",
                Styled("".join(f"[{mark}]" for mark in marks), "warn"),
            ]
        )
    screen.table(rows, (*_HEAD, *asked, "more", "advice"), align="<<<<>>>>", spare=(3, 6, 5))
    if not all(size.best.code for size in sizes):
        screen.text("* no order code: `cardan check PART` gives a specification to order by", 2)
    for text, mark in advice.items():
        screen.text(f"[{mark}] {text}", 2, hang=4)


def _reviews(screen: Screen, view: SelectionView, count: int) -> None:
    sizes = view.needs_review.sizes
    shown = _best_of_each_family(sizes, _PER_FAMILY, count)
    screen.heading(_title("Needs review", shown, sizes), "warn")
    _with_one_reason(screen, shown)


def _misses(screen: Screen, view: SelectionView, count: int) -> None:
    screen.heading("Nearest misses", "bad")
    nearest = view.rejected.sizes[: _MISSES * _PER_FAMILY]
    _with_one_reason(screen, _best_of_each_family(nearest, _MISSES, count))


def _with_one_reason(screen: Screen, sizes: Sequence[Size]) -> None:
    for joint in (size.best for size in sizes):
        reasons = "; ".join(map(_reason, joint.main_reasons))
        screen.text(f"{_named(joint)}: {reasons}{joint.further}", 2, hang=4)
        _suggestions(screen, joint)


def _with_every_reason(screen: Screen, joints: Sequence[JointView]) -> None:
    for joint in joints:
        screen.text(_named(joint), 2, style="bold")
        for finding in joint.reasons:
            screen.text(_reason(finding, rejected=joint.verdict == "rejected"), 4, hang=2)
        _suggestions(screen, joint)


def _named(joint: JointView) -> str:
    return f"{joint.title} ({', '.join(filter(None, (joint.item, joint.family)))})"


def _suggestions(screen: Screen, joint: JointView) -> None:
    if joint.suggestions:
        screen.text(f"with one change: {joint.changes}", 4, hang=2, style="good")


def _rejections(screen: Screen, view: SelectionView, count: int) -> None:
    rules = view.rejections
    if not rules:
        return
    screen.heading("Rejected by rule, with the nearest joint (one may fail several)", "bad")
    rows = [
        [str(rule.failed), rule.rule_id, rule.nearest or f"not met: {rule.title}"]
        for rule in rules[:count]
    ]
    screen.table(rows, align=">")
    if rules[count:]:
        screen.text(f"and {counted(len(rules[count:]), 'more rule')}", 2)


def _assumptions(screen: Screen, view: SelectionView, count: int) -> None:
    if view.assumptions:
        left_out = len(view.assumptions[count:])
        screen.heading("Assumptions")
        more = f"; and {left_out} more" if left_out else ""
        screen.text("; ".join(view.assumptions[:count]) + more, 2)


def _title(title: str, shown: Sequence[Size], sizes: Sequence[Size]) -> str:
    if len(shown) == len(sizes):
        return title
    return f"{title}: {len(shown)} of {len(sizes)} sizes, the best of each family"


def _best_of_each_family(sizes: Sequence[Size], each: int, most: int | None = None) -> list[Size]:
    """Every family's first before any family's second, but shown in the answer's order.

    The recommended size is its family's first.
    """
    seen: Counter[str] = Counter()
    ranked = []
    for position, size in sorted(enumerate(sizes), key=lambda one: not one[1].is_recommended):
        seen[size.best.family] += 1
        if seen[size.best.family] <= each:
            ranked.append((seen[size.best.family], not size.is_recommended, position))
    chosen = sorted(position for *_, position in sorted(ranked)[:most][:SCREEN_LINES])
    return [sizes[position] for position in chosen]


def _reason(finding: FindingView, *, rejected: bool = False) -> str:
    notes = []
    if finding.outcome == "unknown" or (rejected and finding.outcome == "review"):
        notes.append(f" ({finding.outcome})")
    if finding.severity == "advise":
        notes.append(" (advice)")
    return f"{finding.rule_id}{''.join(notes)}: {finding.message}"
