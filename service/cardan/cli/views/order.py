"""Order lines for people: one line, an order, and the reviewers' queue."""

from collections.abc import Sequence

from cardan.cli.views.screen import Screen, Style, Styled
from cardan.display.duties import duty_text
from cardan.display.findings import outcome_word
from cardan.display.joints import joint_text, what_to_order
from cardan.display.orders import goods_text, review_text, standing_word, tally_text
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
    may_order = is_released or line.standing == pb.OrderLine.STANDING_WAITING
    is_readable = line.HasField("candidate")
    facts = {
        "joint": joint_text(line.candidate),
        "order" if is_released else "would order": what_to_order(line.candidate) * may_order,
        "item number": line.candidate.item_number,
        "duty": duty_text(line.duty) * is_readable,
        "reference": line.reference,
        "checked": f"by {line.caller} at {time_text(line.time)}" * is_readable,
        "decision": line.decision_id,
        "chosen from" if line.chosen else "names selection": line.selection_id,
    }
    screen.table([[name, fact] for name, fact in facts.items() if fact])
    if line.open_findings and line.HasField("open_review"):
        screen.heading("Open findings")
        for finding in line.open_findings:
            screen.text(
                f"{finding.rule_id} ({outcome_word(finding)}): {finding.message}", 2, hang=2
            )
            if finding.remedy:
                screen.text(f"Remedy: {finding.remedy}", 4)
    add_reviews(screen, reviews)
    if line.HasField("open_review"):
        _open_review(screen, line.open_review)
    return screen


def order(reference: str, answer: pb.ListOrderLinesResponse) -> Screen:
    screen = Screen()
    if answer.lines:
        screen.heading(f"Order {reference}: {tally_text(answer.lines)}")
    else:
        screen.text("No check has this reference.")
    for line in answer.lines:
        label = _label(line)
        screen.heading(f"{line.reference}: {label.text}", label.style)
        screen.text(goods_text(line.candidate), 2, hang=2, style="bold")
        screen.text(line.reason, 2, hang=2)
        screen.text(f"{line.decision_id}, checked by {line.caller}", 2, style="dim")
    if answer.omits_archived:
        screen.heading("Archived checks were not searched.", "warn")
    return screen


def queue(answer: pb.ListReviewsResponse) -> Screen:
    screen = Screen()
    if not answer.lines:
        screen.text("No check waits for a review.")
        return screen
    for line in answer.lines:
        screen.heading(f"{line.reference}: " * bool(line.reference) + joint_text(line.candidate))
        screen.whole_line(f"  {line.decision_id}  {time_text(line.time)}  {line.caller}")
        screen.text(f"Duty: {duty_text(line.duty)}", 2, hang=2)
        for finding in line.open_findings:
            screen.text(f"{finding.rule_id}: {finding.message}", 2, hang=2)
        if earlier := line.open_review.earlier_reviews:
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


def _open_review(screen: Screen, open_review: pb.OpenReview) -> None:
    if open_review.earlier_reviews:
        screen.heading("Earlier reviews of this part and rule, which do not settle this check")
    for review in open_review.earlier_reviews:
        _review(screen, review)
        screen.text(f"For: {joint_text(review)}, {duty_text(review.duty)}", 4, hang=2)
    screen.heading("Question for the maker")
    for paragraph in open_review.question.split("\n"):
        screen.text(paragraph, 2, hang=2 * paragraph.startswith("- "))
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
