"""Order lines for people: one line, an order, and the reviewers' queue."""

from collections.abc import Sequence

from cardan.cli.views.screen import Screen, Style, Styled
from cardan.display.duties import duty_text
from cardan.display.findings import outcome_word
from cardan.display.joints import joint_text
from cardan.display.line_keys import placed_reference
from cardan.display.order_sheet import OrderSheet
from cardan.display.orders import (
    SHARED,
    counts_text,
    goods_text,
    is_only_checked,
    item_details,
    item_name,
    items_text,
    order_label,
    place_text,
    purchase_text,
    review_text,
    standing_word,
    tally_text,
)
from cardan.display.wording import counted, time_text
from cardan_client.v1 import order_pb2 as pb

_STYLES: dict[int, Style] = {
    pb.OrderLine.STANDING_RELEASED: "good",
    pb.OrderLine.STANDING_WAITING: "warn",
    pb.OrderLine.STANDING_WITHDRAWN: "dim",
}


def standing(line: pb.OrderLine, reviews: Sequence[pb.Review] = ()) -> Screen:
    screen, label = Screen(), _label(line)
    screen.heading(f"{label.text}: {line.reason}", label.style)
    is_released = line.standing == pb.OrderLine.STANDING_RELEASED
    is_readable = line.HasField("candidate")
    goods = items_text(line).replace("\n", " and ")
    facts = {
        "joint": joint_text(line.candidate),
        "order" if is_released else "would order": goods if order_label(line) else "",
        "item number": line.candidate.item_number,
        "duty": duty_text(line.duty) if is_readable else "",
        "line": place_text(line),
        "reference": line.reference,
        "checked": f"by {line.caller} at {time_text(line.time)}" if is_readable else "",
        "decision": line.decision_id,
        "chosen from" if line.chosen else "names selection": line.selection_id,
        "last record": str(line.last_sequence) if line.HasField("open_review") else "",
    }
    if is_only_checked(line):
        facts["line"] = "it is on no order"
    screen.table([[name, fact] for name, fact in facts.items() if fact])
    if line.shares_reference:
        screen.heading(f"Warning: {SHARED}.", "warn")
    if line.open_findings and line.HasField("open_review"):
        screen.heading("Open findings")
        for finding in line.open_findings:
            screen.text(
                f"{finding.rule_id} ({outcome_word(finding)}): {finding.message}", 2, hang=2
            )
            if finding.remedy:
                screen.text(f"Remedy: {finding.remedy}", 4)
    add_reviews(screen, reviews)
    add_purchases(screen, line.purchases)
    if line.HasField("open_review"):
        _open_review(screen, line.open_review)
    return screen


def placed(line: pb.OrderLine, replaced: pb.OrderLine | None) -> Screen:
    """What became of a check on its line, and of the revision that it `replaced`."""
    screen, label = Screen(), _label(line)
    screen.heading(f"{place_text(line) or 'This choice'}: {label.text}", label.style)
    screen.text(line.reason, 2, hang=2)
    if replaced:
        before, now = replaced.placement.quantity or 1, line.placement.quantity
        text = f"It replaces {joint_text(replaced.candidate)}, for {counted(before, 'drive')}"
        screen.text(text, 2, hang=2)
        if before != now:
            screen.text(f"The quantity has changed from {before} to {now}", 2, style="warn")
    if line.shares_reference:
        screen.text(f"Warning: {SHARED}", 2, hang=2, style="warn")
    return screen


def order(sheet: OrderSheet, answer: pb.ListOrderLinesResponse, *, show_all: bool) -> Screen:
    screen = Screen()
    if answer.lines:
        screen.heading(f"Order {sheet.spelling}: {tally_text(sheet.lines)}")
    else:
        screen.text("No check has this reference.")
    for line in answer.lines if show_all else sheet.lines:
        _line(screen, line)
    if sheet.totals and len(sheet.positions) > 1:
        screen.heading("Released, in all")
        for pieces, item in sheet.totals:
            goods = "; ".join(filter(None, (item_name(item), item_details(item))))
            screen.text(f"{pieces} × {goods}", 2, hang=2)
    if sheet.since_purchase:
        screen.heading("Since the last purchase")
        for position, word, pieces, item in sheet.since_purchase:
            screen.text(f"Position {position}: {word} {pieces} × {item_name(item)}", 2, hang=2)
    if sheet.hold_note:
        screen.text(sheet.hold_note, 2, style="warn")
    earlier = len(answer.lines) - len(sheet.lines)
    if earlier and not show_all:
        screen.heading(f"--all also shows {counted(earlier, 'earlier revision')}.", "dim")
    if answer.omits_unplaced:
        screen.heading("Checks with this reference but no position are left out.", "warn")
    if answer.omits_archived and not sheet.positions:
        screen.heading("Archived checks were not searched.", "warn")
    _note_others(screen, answer.omits_others)
    return screen


def orders(answer: pb.ListOrdersResponse) -> Screen:
    screen = Screen()
    rows = [[one.order, counts_text(one), time_text(one.change_time)] for one in answer.orders]
    if rows:
        screen.table(rows, ("order", "lines", "last changed"))
    else:
        screen.text("No line has been placed on an order.")
    if answer.next_page_token:
        screen.whole_line(f"More: --page-token {answer.next_page_token}")
    _note_others(screen, answer.omits_others)
    return screen


def changes(answer: pb.ListLineChangesResponse) -> Screen:
    screen = Screen()
    if not answer.lines:
        screen.text("No line has changed.")
    for line in answer.lines:
        _line(screen, line)
    _note_others(screen, answer.omits_others)
    screen.whole_line(f"Next time: --cursor {answer.next_cursor}")
    return screen


def queue(answer: pb.ListReviewsResponse) -> Screen:
    screen = Screen()
    if not answer.lines:
        screen.text("No check waits for a review.")
        return screen
    for line in answer.lines:
        name = joint_text(line.candidate)
        screen.heading(f"{line.reference}: {name}" if line.reference else name)
        screen.whole_line(f"  {line.decision_id}  {time_text(line.time)}  {line.caller}")
        screen.text(f"Duty: {duty_text(line.duty)}", 2, hang=2)
        for finding in line.open_findings:
            screen.text(f"{finding.rule_id}: {finding.message}", 2, hang=2)
        if not line.open_findings:
            screen.text(line.reason, 2, hang=2)
        earlier = line.open_review.earlier_reviews
        if earlier:
            latest = review_text(earlier[0])
            screen.text(f"The same part and rule, in another check: {latest}", 2, hang=2)
        if line.open_review.obstacle:
            screen.text(f"Cannot be approved: {line.open_review.obstacle}", 2, hang=2, style="warn")
    shown = counted(len(answer.lines), "check")
    screen.heading(f"{shown}. `cardan order show ID` gives the question for the maker.", "dim")
    if answer.next_page_token:
        screen.whole_line(f"More: --page-token {answer.next_page_token}")
    return screen


def add_reviews(screen: Screen, reviews: Sequence[pb.Review]) -> None:
    """A check's own reviews, as a section."""
    if reviews:
        screen.heading("Reviews")
    for review in reviews:
        _review(screen, review)


def add_purchases(screen: Screen, purchases: Sequence[pb.Purchase]) -> None:
    """A line's purchases, as a section."""
    if purchases:
        screen.heading("Purchases")
    for purchase in purchases:
        screen.text(purchase_text(purchase), 2, hang=2)


def _line(screen: Screen, line: pb.OrderLine) -> None:
    label = _label(line)
    name = placed_reference(line.placement) if line.HasField("placement") else line.reference
    screen.heading(f"{name}: {label.text}", label.style)
    for text in goods_text(line).splitlines():
        screen.text(text, 2, hang=2, style="bold")
    screen.text(line.reason, 2, hang=2)
    if line.shares_reference:
        screen.text(f"Warning: {SHARED}", 2, hang=2, style="warn")
    if line.purchases:
        screen.text(f"Last bought as {purchase_text(line.purchases[-1])}", 2, hang=2)
    screen.text(f"{line.decision_id}, checked by {line.caller}", 2, style="dim")


def _note_others(screen: Screen, omits_others: bool) -> None:
    if omits_others:
        screen.heading("Only your own lines are shown. The role orders reads them all.", "warn")


def _open_review(screen: Screen, open_review: pb.OpenReview) -> None:
    if open_review.earlier_reviews:
        screen.heading("Earlier reviews of this part and rule, which do not settle this check")
    for review in open_review.earlier_reviews:
        _review(screen, review)
        screen.text(f"For: {joint_text(review)}, {duty_text(review.duty)}", 4, hang=2)
    if open_review.question:
        screen.heading("Question for the maker")
    for paragraph in open_review.question.splitlines():
        screen.text(paragraph, 2, hang=2 if paragraph.startswith("- ") else 0)
    if open_review.obstacle:
        screen.heading(f"Cannot be approved: {open_review.obstacle}", "warn")


def _review(screen: Screen, review: pb.Review) -> None:
    screen.text(review_text(review), 2, hang=2)
    screen.text(f"Reason: {review.reason}", 4, hang=2)
    for name, text in (("Evidence", review.evidence), ("SHA-256", review.evidence_digest)):
        if text:
            # A link that was wrapped could not be copied.
            screen.whole_line(f"    {name}: {' '.join(text.split())}")


def _label(line: pb.OrderLine) -> Styled:
    return Styled(standing_word(line.standing).upper(), _STYLES.get(line.standing, "bad"))
