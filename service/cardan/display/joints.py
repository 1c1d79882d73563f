"""The joints of an answer in words: their names, their figures, and what to order."""

from typing import Protocol

from cardan.display.wording import margin_text, quantity_text, word
from cardan_client.v1.candidate_pb2 import (
    VERDICT_ACCEPTED,
    VERDICT_REJECTED,
    Arrangement,
    Candidate,
    Finding,
    Item,
)
from cardan_client.v1.selection_pb2 import (
    FIT_UNCONFIRMED,
    NEXT_STEP_MADE_TO_ORDER,
    NEXT_STEP_ORDER,
    NEXT_STEP_REVIEW,
    Fit,
    LoadCaseResult,
    Recommendation,
    SelectResponse,
)
from cardan_client.v1.value_pb2 import Quantity

# What may stand before an order text.
ORDER, ONCE_APPROVED, WOULD_ORDER = "Order", "Once approved, order", "Would order"

SEARCH_NOTE = "Searched to three significant digits"
MISSES_NOTE = "Single changes are searched for the few nearest joints only"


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


def order_label(advice: Recommendation) -> str:
    """What stands before a recommendation's order text. Nothing if it is too early to order."""
    labels = {
        NEXT_STEP_ORDER: ORDER,
        NEXT_STEP_MADE_TO_ORDER: "Made to order",
        NEXT_STEP_REVIEW: ONCE_APPROVED,
    }
    return labels.get(advice.next_step, "")


def verdict_label(candidate: Candidate) -> str:
    """What stands before a checked joint's order text. Nothing if it is rejected."""
    if candidate.verdict == VERDICT_REJECTED:
        return ""
    return ORDER if candidate.verdict == VERDICT_ACCEPTED else ONCE_APPROVED


def item_number_text(joint: Candidate | Item) -> str:
    """Such as "item 40017". Empty if the plant has no number for it."""
    return f"item {joint.item_number}" if joint.item_number else ""


def torque_margin(rated: Candidate | LoadCaseResult) -> float | None:
    """The share of the rating that the duty leaves unused; None if nothing rates it."""
    return 1 - rated.utilisation if rated.HasField("utilisation") else None


def torque_margin_text(rated: Candidate | LoadCaseResult) -> str:
    """The torque margin in percent. Empty if it is unknown."""
    margin = torque_margin(rated)
    return "" if margin is None else margin_text(margin)


def fit_word(fit: int) -> str:
    """How a substitute fits: "fits", "may fit" or "does not fit"."""
    return "may fit" if fit == FIT_UNCONFIRMED else word(Fit, fit)


def key_figures(candidate: Candidate) -> dict[str, str]:
    """What stands beside a verdict, by name. A figure that is unknown is empty."""
    return {
        "working angle": quantity_text(candidate.working_angle),
        "speed fluctuation": quantity_text(candidate.fluctuation, 2),
        "diameter": quantity_text(candidate.outside_diameter),
        "length": quantity_text(candidate.length),
        "mass": quantity_text(candidate.mass),
        # Most rating methods give no life, which is not worth a line.
        **(
            {"bearing life": quantity_text(candidate.life, 3)} if candidate.HasField("life") else {}
        ),
    }


def headline_figures(design_torque: Quantity, tightest: Finding | None) -> dict[str, str]:
    """What a joint must carry and how narrowly it does, by name. What is unknown is left out."""
    figures = {"design torque": quantity_text(design_torque)}
    if tightest and tightest.rule_id:
        figures["tightest margin"] = f"{margin_text(tightest.margin)} on {tightest.rule_id}"
    return {name: text for name, text in figures.items() if text}


def figures_in_a_line(figures: dict[str, str]) -> str:
    """Such as "length 56 mm, mass 0.2 kg". Unknown figures are left out."""
    return ", ".join(f"{name} {figure}" for name, figure in figures.items() if figure)


def suggestions_text(candidate: Candidate) -> str:
    """Each change that gets it accepted: "accepted at 361 rpm; or accepted at 0.3 Nm"."""
    return "; or ".join(suggestion.message for suggestion in candidate.suggestions)


def totals_text(answer: SelectResponse) -> str:
    """How many joints have each verdict."""
    review = "needs" if answer.needs_review_total == 1 else "need"
    return (
        f"{answer.accepted_total} accepted, {answer.needs_review_total} {review} review, "
        f"{answer.rejected_total} rejected"
    )
