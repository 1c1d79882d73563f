"""The joints of an answer in words: their names, and what to order."""

from typing import Protocol

from cardan.display.wording import word
from cardan_client.v1.candidate_pb2 import (
    VERDICT_REJECTED,
    Arrangement,
    Candidate,
    Item,
)
from cardan_client.v1.selection_pb2 import (
    FIT_UNCONFIRMED,
    Fit,
    LoadCaseResult,
    SelectResponse,
)

# What may stand before an order text.
ORDER, ONCE_APPROVED, WOULD_ORDER = "Order", "Once approved, order", "Would order"


class NamesJoint(Protocol):
    """Any message that names a joint, such as a candidate or a review."""

    part_number: str
    arrangement: Arrangement


def joint_text(joint: NamesJoint) -> str:
    """A part and its arrangement: "R3688.016 pair". Empty if the message names no part."""
    return joint.part_number and f"{joint_name(joint)} {word(Arrangement, joint.arrangement)}"


def joint_name(joint: NamesJoint) -> str:
    """Its part number, or its order code if that names another product, as -SQ does for -RB."""
    code: str = getattr(joint, "order_code", "")
    return code if code and joint.part_number not in code else joint.part_number


def shown_code(candidate: Candidate) -> str:
    """The order code for people. A rejected joint shows none, so that nobody orders it."""
    return "" if candidate.verdict == VERDICT_REJECTED else candidate.order_code


def code_with_quantity(candidate: Candidate) -> str:
    """The order code with its quantity: "2 × 103.13.2224". Nothing if there is no code to show."""
    code = shown_code(candidate)
    several = code and candidate.quantity > 1 and " + " not in code
    return f"{candidate.quantity} × {code}" if several else code


def what_to_order(candidate: Candidate) -> str:
    """The order text. A decision of Cardan 0.1 has none, and gives its code instead."""
    return candidate.order_text or code_with_quantity(candidate)


def item_number_text(joint: Candidate | Item) -> str:
    """Such as "item 40017". Empty if the plant has no number for it."""
    return f"item {joint.item_number}" if joint.item_number else ""


def torque_margin(rated: Candidate | LoadCaseResult) -> float | None:
    """The share of the rating that the duty leaves unused; None if nothing rates it."""
    return 1 - rated.utilisation if rated.HasField("utilisation") else None


def fit_word(fit: int) -> str:
    """How a substitute fits: "fits", "may fit" or "does not fit"."""
    return "may fit" if fit == FIT_UNCONFIRMED else word(Fit, fit)


def totals_text(answer: SelectResponse) -> str:
    """How many joints have each verdict."""
    review = "needs" if answer.needs_review_total == 1 else "need"
    return (
        f"{answer.accepted_total} accepted, {answer.needs_review_total} {review} review, "
        f"{answer.rejected_total} rejected"
    )
