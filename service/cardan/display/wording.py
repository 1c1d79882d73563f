"""The figures of an answer, in words and numbers for people."""

import math
import re

from google.protobuf.internal.enum_type_wrapper import EnumTypeWrapper
from google.protobuf.timestamp_pb2 import Timestamp

from cardan.units import format_number, format_quantity
from cardan_client.v1.candidate_pb2 import (
    OUTCOME_FAIL,
    OUTCOME_NOT_APPLICABLE,
    OUTCOME_PASS,
    SEVERITY_ADVISE,
    SEVERITY_REVIEW,
    VERDICT_REJECTED,
    Candidate,
    Comparison,
    Finding,
    Outcome,
    Step,
    Verdict,
)
from cardan_client.v1.duty_pb2 import Duty, LoadCase
from cardan_client.v1.kinematics_pb2 import GetKinematicsResponse
from cardan_client.v1.selection_pb2 import (
    FIT_UNCONFIRMED,
    NEXT_STEP_MADE_TO_ORDER,
    NEXT_STEP_ORDER,
    NEXT_STEP_REVIEW,
    CheckResponse,
    Fit,
    Recommendation,
    SelectResponse,
)
from cardan_client.v1.value_pb2 import Quantity, Value

DIGITS = 4
# Rules count two numbers as equal when they agree this far.
ALL_DIGITS = 12
SEARCH_NOTE = "Searched to three significant digits"
MISSES_NOTE = "Single changes are searched for the few nearest joints only"
MOTION_NOTE = (
    "Rigid joints without friction; the inertia of a shaft between them is ignored. "
    "Torques and couples include the service factor and any driven inertia."
)
CASE_HEADINGS = ("load case", "verdict", "torque margin", "share of the wear")
_SIGNS = {"<=": "≤", ">=": "≥", "==": "", "!=": "other than", "in": "one of", "not in": "none of"}


def word(enum: EnumTypeWrapper, number: int) -> str:
    """An enum's value in words: "needs review" for VERDICT_NEEDS_REVIEW."""
    values = enum.DESCRIPTOR.values_by_number
    if number not in values:
        return str(number)
    prefix = values[0].name.removesuffix("UNSPECIFIED")
    return str(values[number].name).removeprefix(prefix).replace("_", " ").lower()


def counted(count: int, noun: str) -> str:
    """A count and its noun: "1 rule", "2 rules"."""
    return f"{count} {noun}{'s' * (count != 1)}"


def time_text(moment: Timestamp) -> str:
    return f"{moment.ToDatetime():%Y-%m-%d %H:%M:%S} UTC"


def quantity_text(quantity: Quantity, digits: int = DIGITS) -> str:
    """A quantity with its unit; nothing for one that is unset."""
    return format_quantity(quantity.value, quantity.unit, digits) if quantity.unit else ""


def value_text(value: Value, digits: int = DIGITS) -> str:
    """Any value."""
    match value.WhichOneof("kind"):
        case "quantity":
            return format_quantity(value.quantity.value, value.quantity.unit, digits)
        case "number":
            return format_number(value.number, digits)
        case "text":
            return value.text
        case "flag":
            return "yes" if value.flag else "no"
        case "range":
            return " to ".join(
                value_text(end, digits) for end in (value.range.low, value.range.high)
            )
        case "list":
            members = dict.fromkeys(value_text(member, digits) for member in value.list.values)
            unit = next(iter(members), "").rpartition(" ")[2]
            more = f" and {value.list.omitted:,} more" if value.list.omitted else ""
            if value.list.values and not value.list.values[0].HasField("text"):
                return ", ".join(members).replace(f" {unit}, ", ", ") + more
            return ", ".join(members) + more or "none"
    return "unknown"


def comparison_text(compared: Finding | Comparison) -> str:
    """What was found and what was needed, with as many digits as it takes to tell them apart."""
    digits = _digits_apart(compared.observed, compared.limit)
    observed, limit = value_text(compared.observed, digits), value_text(compared.limit, digits)
    if compared.limit.WhichOneof("kind") == "list":
        limit = f"[{limit}]"
    wanted = f"{_SIGNS.get(compared.comparison, compared.comparison)} {limit}"
    return f"{observed}, must be {wanted.lstrip()}"


def margin_text(margin: float) -> str:
    """A margin in percent. It is never rounded up, nor to zero."""
    percent = round(margin * 100, ALL_DIGITS - 2)
    if not math.isfinite(percent):
        return f"{percent}%"
    return f"{format_number(math.floor(percent) if abs(percent) >= 1 else percent, 2)}%"


def shown_code(candidate: Candidate) -> str:
    """The order code for people. A rejected joint shows none, so that nobody orders it."""
    return "" if candidate.verdict == VERDICT_REJECTED else candidate.order_code


def code_with_quantity(candidate: Candidate) -> str:
    """The order code with its quantity: "2 × 103.13.2224". Nothing if there is no code to show."""
    code = shown_code(candidate)
    several = code and candidate.quantity > 1 and " + " not in code
    return f"{candidate.quantity} × {code}" if several else code


def order_label(advice: Recommendation) -> str:
    """What stands before a recommendation's order text. Nothing if it is too early to order."""
    labels = {
        NEXT_STEP_ORDER: "Order",
        NEXT_STEP_MADE_TO_ORDER: "Made to order",
        NEXT_STEP_REVIEW: "Once approved, order",
    }
    return labels.get(advice.next_step, "")


def what_to_order(candidate: Candidate) -> str:
    """The order text. A decision of Cardan 0.1 has none, and gives its code instead."""
    return candidate.order_text or code_with_quantity(candidate)


def outcome_word(finding: Finding) -> str:
    """The outcome, where a failure that does not reject reads "review" or "advice"."""
    milder = {SEVERITY_REVIEW: "review", SEVERITY_ADVISE: "advice"}.get(finding.severity)
    return milder if milder and finding.outcome == OUTCOME_FAIL else word(Outcome, finding.outcome)


def truth_word(comparison: Comparison) -> str:
    """Whether one comparison of a condition holds."""
    return {OUTCOME_PASS: "true", OUTCOME_FAIL: "false"}.get(comparison.outcome, "unknown")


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


def motion_figures(answer: GetKinematicsResponse) -> dict[str, str]:
    """The extremes over a turn that the duty settles, by name."""
    figures = {
        "angle at each joint": ", ".join(map(quantity_text, answer.joint_angles)),
        "forks out of phase by": quantity_text(answer.phase),
        "speed fluctuation": _swing(answer.fluctuation),
        "output speed": _range(answer.output_speed_min, answer.output_speed_max),
        "speed between the joints": _range(
            answer.intermediate_speed_min, answer.intermediate_speed_max
        ),
        "torque ripple": _swing(answer.torque_ripple),
        "output torque": _range(answer.output_torque_min, answer.output_torque_max),
        "phase error": _swing(answer.phase_error),
        "peak acceleration of the output": quantity_text(answer.peak_acceleration),
        "peak acceleration between the joints": quantity_text(
            answer.intermediate_peak_acceleration
        ),
        "secondary couple on the input shaft": quantity_text(answer.input_couple),
        "secondary couple on the output shaft": quantity_text(answer.output_couple),
    }
    return {name: figure for name, figure in figures.items() if figure}


def house_assumptions(candidate: Candidate) -> list[str]:
    """The house assumptions behind all the findings, once each."""
    return sorted({text for finding in candidate.findings for text in finding.house_assumptions})


def steps_of(candidate: Candidate) -> list[Step]:
    """The steps of the rules that apply, once each."""
    findings = [f for f in candidate.findings if f.outcome != OUTCOME_NOT_APPLICABLE]
    return list({(step.name, step.working): step for f in findings for step in f.steps}.values())


def step_sides(step: Step) -> list[str]:
    """The expression, the working and the result, less any that only repeats the next."""
    sides = [step.expression, step.working, value_text(step.value)]
    kept = {re.sub(r"[][ ]", "", side.replace(" deg", "°")): side for side in sides}
    return [side for side in kept.values() if side not in ("", step.name)] or sides[-1:]


def suggestions_text(candidate: Candidate) -> str:
    """Each change that gets it accepted: "accepted at 361 rpm; or accepted at 0.3 Nm"."""
    return "; or ".join(suggestion.message for suggestion in candidate.suggestions)


def case_text(case: LoadCase) -> str:
    """A load case as it was stated: "start (5%, torque 40 Nm, speed 50 rpm)"."""
    stated = [
        f"{field.name} {quantity_text(value, ALL_DIGITS)}".removeprefix("share ")
        for field, value in case.ListFields()
        if field.name != "name"
    ]
    return f"{case.name} ({', '.join(stated)})".lstrip()


def case_rows(answer: CheckResponse) -> list[list[str]]:
    """A row under CASE_HEADINGS for each load case of a check. An unknown figure is empty."""
    return [
        [
            case.name + " (governs)" * case.governs,
            word(Verdict, case.verdict),
            margin_text(1 - case.utilisation) * case.HasField("utilisation"),
            f"{format_number(100 * case.wear_share, 3)}%" * case.HasField("wear_share"),
        ]
        for case in answer.load_cases
    ]


def duty_text(duty: Duty) -> str:
    """A duty as it was understood: "torque 10 Nm, speed 200 rpm, constant velocity"."""
    parts: dict[str, str] = {}
    for field, value in duty.ListFields():
        name = field.name.replace("_", " ")
        if field.name == "extra":
            parts |= {key: f"{key} {value_text(value[key], ALL_DIGITS)}" for key in sorted(value)}
        elif field.name == "cases":
            parts[name] = "load cases " + "; ".join(map(case_text, value))
        elif isinstance(value, Quantity):
            parts[name] = f"{name} {quantity_text(value, ALL_DIGITS)}"
        elif isinstance(value, bool):
            parts[name] = name if value else f"not {name}"
        else:
            text = value if isinstance(value, str) else format_number(value, ALL_DIGITS)
            parts[name] = f"{name} {text}"
    if duty.HasField("input_bore") and duty.input_bore == duty.output_bore:
        parts["input bore"] = parts.pop("output bore").replace("output bore", "bores")
    return ", ".join(parts.values()) or "nothing stated"


def _swing(quantity: Quantity) -> str:
    return f"±{quantity_text(quantity)}" if quantity.value else "none"


def _range(low: Quantity, high: Quantity) -> str:
    return " to ".join(dict.fromkeys(map(quantity_text, (low, high))))


def _digits_apart(observed: Value, limit: Value) -> int:
    pairs = [(a, b) for a in _numbers(observed) for b in _numbers(limit)]

    def differing(digits: int) -> int:
        return sum(format_number(a, digits) != format_number(b, digits) for a, b in pairs)

    wanted = differing(ALL_DIGITS)
    return next(digits for digits in range(DIGITS, ALL_DIGITS + 1) if differing(digits) >= wanted)


def _numbers(value: Value) -> list[float]:
    match value.WhichOneof("kind"):
        case "quantity":
            return [value.quantity.value]
        case "number":
            return [value.number]
        case "range":
            return _numbers(value.range.low) + _numbers(value.range.high)
    return [number for member in value.list.values for number in _numbers(member)]
