"""The joints of an answer in words: their names, their figures, and what to order."""

from typing import Protocol

from cardan.display.wording import margin_text, quantity_text, word
from cardan_client.v1.candidate_pb2 import VERDICT_REJECTED, Arrangement, Candidate, Finding
from cardan_client.v1.selection_pb2 import (
    FIT_UNCONFIRMED,
    NEXT_STEP_MADE_TO_ORDER,
    NEXT_STEP_ORDER,
    NEXT_STEP_REVIEW,
    Fit,
    Recommendation,
    SelectResponse,
)
from cardan_client.v1.value_pb2 import Quantity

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
        NEXT_STEP_ORDER: "Order",
        NEXT_STEP_MADE_TO_ORDER: "Made to order",
        NEXT_STEP_REVIEW: "Once approved, order",
    }
    return labels.get(advice.next_step, "")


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
