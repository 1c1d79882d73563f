"""Order lines and reviews, in words for people."""

from collections import Counter
from collections.abc import Sequence

from cardan.display.duties import duty_text
from cardan.display.findings import findings_text
from cardan.display.joints import joint_text, what_to_order
from cardan.display.wording import quantity_text, time_text, word
from cardan_client.v1.candidate_pb2 import (
    ARRANGEMENT_PAIR,
    VERDICT_REJECTED,
    Candidate,
    Item,
)
from cardan_client.v1.duty_pb2 import Duty
from cardan_client.v1.order_pb2 import OrderLine, Review, ReviewOutcome


def standing_word(standing: int) -> str:
    """Such as "released"."""
    return word(OrderLine.Standing, standing)


def review_text(review: Review) -> str:
    """Who decided what and when, without the reason."""
    until = f", until {time_text(review.expire_time)}" * review.HasField("expire_time")
    outcome = word(ReviewOutcome, review.outcome)
    return f"{outcome} by {review.reviewer} at {time_text(review.time)}{until}"


def open_points(line: OrderLine) -> list[str]:
    """What a reviewer must settle. One missing figure may leave several rules open."""
    return list(dict.fromkeys(finding.message for finding in line.open_findings))


def short_reason(line: OrderLine) -> str:
    """Why a line stands so, for a page that shows its open findings apart."""
    listed = f"needs review ({findings_text(line.open_findings)})"
    return line.reason.replace(listed, "it may not be ordered until a reviewer approves it", 1)


def question_text(line: OrderLine) -> str:
    """What to ask the maker about a line that needs review, as lines of plain text."""
    missing = {name for finding in line.open_findings for name in finding.missing}
    if inputs := sorted(n.removeprefix("duty.") for n in missing if n.startswith("duty.")):
        lacking = " and the ".join(inputs).replace("_", " ")
        return f"Nothing to ask the maker yet. State the {lacking}, and check the joint again."
    joint = line.candidate
    name = joint.order_code or joint.part_number
    if joint.arrangement == ARRANGEMENT_PAIR:
        name += ", as a pair of joints on an intermediate shaft,"
    angle = quantity_text(joint.working_angle)
    return "\n".join(
        [
            f"We would like to use {name} for this duty: {duty_text(line.duty)}.",
            *([f"The working angle at a joint is {angle}."] if angle else []),
            *([f"We would order: {joint.order_text}."] if joint.order_text else []),
            "Our own check against your published data left this open:",
            *(f"- {point.removeprefix('cannot be judged: ')}" for point in open_points(line)),
            "Can you confirm in writing that the joint suits this duty, and under which "
            "conditions? If it does not, which joint do you recommend?",
        ]
    )


def goods_text(candidate: Candidate) -> str:
    """What to order. A rejected joint, or one with neither text nor code, is only named."""
    is_usable = candidate.verdict != VERDICT_REJECTED
    return what_to_order(candidate) * is_usable or joint_text(candidate)


def item_name(item: Item) -> str:
    """What names an item best: its order code, or else its specification or a number."""
    return item.order_code or item.specification or item.part_number or item.item_number


def item_text(item: Item) -> str:
    """Such as "6 × R3688.016"."""
    return f"{item.pieces} × {item_name(item)}"


def enquiry_text(duty: Duty) -> str:
    """What to ask a maker when no joint of the catalogue comes near."""
    return f"We need a universal joint for this duty: {duty_text(duty)}. Which do you recommend?"


def order_label(line: OrderLine) -> str:
    """What stands before a line's order text. Nothing if the line is not to be ordered."""
    labels = {"released": "Order", "waiting": "Once approved, order"}
    return labels.get(standing_word(line.standing), "")


def order_of(reference: str) -> str:
    """The order that a line's reference belongs to: "PO-4711" for "PO-4711/10"."""
    return reference.rpartition("/")[0].strip() or reference


def tally_text(lines: Sequence[OrderLine]) -> str:
    """Such as "2 released, 1 waiting"."""
    counts = sorted(Counter(line.standing for line in lines).items())
    return ", ".join(f"{count} {standing_word(standing)}" for standing, count in counts)
