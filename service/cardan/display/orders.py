"""Order lines and reviews, in words for people."""

from collections import Counter
from collections.abc import Sequence

from cardan.display.duties import duty_text
from cardan.display.findings import findings_text
from cardan.display.joints import (
    ONCE_APPROVED,
    ORDER,
    WOULD_ORDER,
    item_number_text,
    joint_text,
    what_to_order,
)
from cardan.display.wording import counted, quantity_text, time_text, word
from cardan_client.v1.candidate_pb2 import (
    ARRANGEMENT_PAIR,
    VERDICT_REJECTED,
    Item,
)
from cardan_client.v1.duty_pb2 import Duty
from cardan_client.v1.order_pb2 import Order, OrderLine, Purchase, Review, ReviewOutcome

STANDINGS = ("released", "waiting", "refused", "withdrawn", "outdated")
SHARED = "another check that stands has the same reference, so this position could be bought twice"


def standing_word(standing: int) -> str:
    """Such as "released"."""
    return word(OrderLine.Standing, standing)


def review_text(review: Review) -> str:
    """Who decided what and when, without the reason."""
    text = f"{word(ReviewOutcome, review.outcome)} by {review.reviewer} at {time_text(review.time)}"
    if review.HasField("expire_time"):
        text += f", until {time_text(review.expire_time)}"
    return text


def open_points(line: OrderLine) -> list[str]:
    """What a reviewer must settle. One missing figure may leave several rules open."""
    return list(dict.fromkeys(finding.message for finding in line.open_findings))


def short_reason(line: OrderLine) -> str:
    """Why a line stands so, for a page that shows its open findings apart."""
    if is_only_checked(line):
        return "the rules accept it, but it has been put on no order"
    if is_superseded(line):
        return f"superseded by a later revision, from {line.decided_by}"
    listed = f"needs review ({findings_text(line.open_findings)})"
    return line.reason.replace(listed, "it may not be ordered until a reviewer approves it", 1)


def question_text(line: OrderLine) -> str:
    """What to ask the maker about a line that needs review, as lines of plain text."""
    missing = {name for finding in line.open_findings for name in finding.missing}
    inputs = sorted(n.removeprefix("duty.") for n in missing if n.startswith("duty."))
    if inputs:
        lacking = " and the ".join(inputs).replace("_", " ")
        return f"Nothing to ask the maker yet. State the {lacking}, and check the joint again."
    if not line.open_findings:
        return ""
    joint = line.candidate
    name = joint.order_code or joint.part_number
    if joint.arrangement == ARRANGEMENT_PAIR:
        name += ", as a pair of joints on an intermediate shaft,"
    angle = quantity_text(joint.working_angle)
    would_order = "We would order"
    if line.placement.quantity > 1:
        would_order = f"For each of {line.placement.quantity} drives, we would order"
    return "\n".join(
        [
            f"We would like to use {name} for this duty: {duty_text(line.duty)}.",
            *([f"The working angle at a joint is {angle}."] if angle else []),
            *([f"{would_order}: {joint.order_text}."] if joint.order_text else []),
            "Our own check against your published data left this open:",
            *(f"- {point.removeprefix('cannot be judged: ')}" for point in open_points(line)),
            "Can you confirm in writing that the joint suits this duty, and under which "
            "conditions? If it does not, which joint do you recommend?",
        ]
    )


def goods_text(line: OrderLine) -> str:
    """What to order. A rejected joint, or one with neither text nor code, is only named."""
    is_usable = line.candidate.verdict != VERDICT_REJECTED
    return (items_text(line) if is_usable else "") or joint_text(line.candidate)


def item_name(item: Item) -> str:
    """What names an item best: its order code, or else its specification or a number."""
    return item.order_code or item.specification or item.part_number or item.item_number


def item_text(item: Item) -> str:
    """Such as "6 × R3688.016"."""
    return f"{item.pieces} × {item_name(item)}"


def item_details(item: Item) -> str:
    """What a supplier must know besides an item's name."""
    details = [item.maker] if item.maker not in item.specification else []
    if item.order_code and item.specification:
        details.append(item.specification)
    if item.item_number:
        details.append(item_number_text(item))
    if item.by_buyer and "buyer" not in item.specification:
        details.append("provided by the buyer")
    return "; ".join(details)


def items_text(line: OrderLine) -> str:
    """What to order for a line's whole quantity, an item to a row."""
    if not line.HasField("placement") or line.placement.quantity == 1:
        return what_to_order(line.candidate)
    texts = ("; ".join(filter(None, (item_text(i), item_details(i)))) for i in line.items)
    return "\n".join(texts)


def pieces_to_buy(line: OrderLine) -> int:
    """How many pieces a line takes from its makers."""
    return sum(item.pieces for item in line.items if not item.by_buyer)


def is_on_order(line: OrderLine) -> bool:
    """False for a joint that was only looked at."""
    return line.HasField("placement") or bool(line.reference or line.selection_id)


def is_only_checked(line: OrderLine) -> bool:
    """Whether the rules accept a joint that nobody has put on an order or approved."""
    is_released = line.standing == OrderLine.STANDING_RELEASED
    return is_released and bool(line.decision_id) and not (is_on_order(line) or line.decided_by)


def is_superseded(line: OrderLine) -> bool:
    """Whether a later revision ended it, and not a withdrawal."""
    return bool(line.superseded_by) and line.reason.startswith("superseded")


def standing_label(line: OrderLine) -> str:
    """The word that leads a page about a line."""
    return "on no order" if is_only_checked(line) else standing_word(line.standing)


def place_text(line: OrderLine) -> str:
    """Such as "Order PO-8, position 10, 3 drives". Empty for a check with no placement."""
    if not line.HasField("placement"):
        return ""
    place = line.placement
    return f"Order {place.order}, position {place.position}, {counted(place.quantity, 'drive')}"


def purchase_text(purchase: Purchase) -> str:
    """What was bought, under which number, by whom and when."""
    items = " and ".join(item_text(item) for item in purchase.items if not item.by_buyer)
    who = f"by {purchase.caller} at {time_text(purchase.time)}"
    return f"{purchase.purchase_number}: {items}, {who}"


def counts_text(order: Order) -> str:
    """Such as "2 released, 1 waiting"."""
    counts = {name: getattr(order, name) for name in STANDINGS}
    return ", ".join(f"{count} {name}" for name, count in counts.items() if count)


def enquiry_text(duty: Duty) -> str:
    """What to ask a maker when no joint of the catalogue comes near."""
    return f"We need a universal joint for this duty: {duty_text(duty)}. Which do you recommend?"


def order_label(line: OrderLine) -> str:
    """What stands before a line's order text. Nothing if the line is not to be ordered."""
    if is_only_checked(line):
        return WOULD_ORDER
    labels = {"released": ORDER, "waiting": ONCE_APPROVED}
    return labels.get(standing_word(line.standing), "")


def order_of(line: OrderLine) -> str:
    """A line's order. Without a placement, that is "PO-4711" for the reference "PO-4711/10"."""
    return line.placement.order or line.reference.rpartition("/")[0].strip() or line.reference


def tally_text(lines: Sequence[OrderLine]) -> str:
    """Such as "2 released, 1 waiting"."""
    counts = sorted(Counter(line.standing for line in lines).items())
    return ", ".join(f"{count} {standing_word(standing)}" for standing, count in counts)
