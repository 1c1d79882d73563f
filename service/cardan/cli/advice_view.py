"""Substitutes, an envelope and the motion over a turn, for people."""

from collections.abc import Sequence
from itertools import groupby

from cardan.cli.screen import Cell, Screen, Style, Styled
from cardan.units import format_number, format_quantity
from cardan.wire.figures import (
    counted,
    duty_text,
    order_text,
    outcome_word,
    quantity_text,
    value_text,
    word,
)
from cardan_client.v1.candidate_pb2 import (
    VERDICT_ACCEPTED,
    VERDICT_NEEDS_REVIEW,
    VERDICT_REJECTED,
    Arrangement,
    Verdict,
)
from cardan_client.v1.duty_pb2 import Duty
from cardan_client.v1.envelope_pb2 import GetEnvelopeResponse
from cardan_client.v1.kinematics_pb2 import GetKinematicsResponse
from cardan_client.v1.selection_pb2 import (
    FIT_DOES_NOT_FIT,
    FIT_FITS,
    FIT_UNCONFIRMED,
    Distinction,
    FindSubstitutesResponse,
    Substitute,
)
from cardan_client.v1.value_pb2 import Quantity

_FITS = {FIT_FITS: "fits", FIT_UNCONFIRMED: "may fit", FIT_DOES_NOT_FIT: "does not fit"}
_STYLES: dict[int, Style] = {
    VERDICT_ACCEPTED: "good",
    VERDICT_NEEDS_REVIEW: "warn",
    VERDICT_REJECTED: "bad",
}
# An envelope's table has one in so many of its angles.
_ROW_STEP = 10


def substitutes(duty: Duty, answer: FindSubstitutesResponse, *, is_recorded: bool) -> Screen:
    """Each substitute with its fit, its findings and its differences from the original."""
    original, shown, total = answer.original, len(answer.substitutes), answer.substitutes_total
    name = _name(original.part_number, original.arrangement) or "a part"
    sizes = {"diameter": original.outside_diameter, "length": original.length}
    known = [f"{what} {quantity_text(size)}" for what, size in sizes.items() if size.unit]
    screen = _opening(f"Substitutes for {name} ({', '.join(known) or 'size unknown'})", duty)
    if shown < total:
        screen.text(f"The first {shown} of {total}; --limit shows more", style="bold")
    else:
        screen.text(counted(total, "substitute") if total else "No substitute", style="bold")
    for substitute in answer.substitutes:
        _substitute(screen, substitute, is_recorded)
    if answer.nearest:
        screen.heading("The nearest that will not do", "bad")
    for substitute in answer.nearest:
        _substitute(screen, substitute, is_recorded)
    screen.heading("Assumptions")
    screen.text("; ".join(answer.assumptions), 2)
    return screen


def envelope(duty: Duty, answer: GetEnvelopeResponse) -> Screen:
    """The bands of speed at some of the angles."""
    screen = _opening(f"Envelope of {_name(answer.part_number, answer.arrangement)}", duty)
    rows: list[list[Cell]] = []
    for row in answer.rows[::_ROW_STEP]:
        angle = format_quantity(row.angle_deg, "deg")
        for verdict, run in groupby(row.bands, lambda band: band.verdict):
            bands = list(run)
            low, high = map(format_number, (bands[0].low_speed_rpm, bands[-1].high_speed_rpm))
            rules = ", ".join(dict.fromkeys(band.rule_id for band in bands))
            rows.append([angle, low, high, Styled(word(Verdict, verdict), _STYLES[verdict]), rules])
            angle = ""
    screen.heading(f"Verdicts, in steps of {format_quantity(answer.speed_step_rpm, 'rpm')}")
    screen.table(rows, ("angle", "from rpm", "to rpm", "verdict", "governed by"), align=">>>")
    screen.heading("Assumptions")
    screen.text("; ".join(answer.assumptions), 2)
    step = format_quantity(answer.angle_step_deg, "deg")
    screen.heading(f"--json has every {step}. Between the steps, only `cardan check` knows.", "dim")
    return screen


def kinematics(duty: Duty, answer: GetKinematicsResponse) -> Screen:
    """The extremes over a turn."""
    screen = _opening(f"Motion of {_name(answer.part_number, answer.arrangement)}", duty)
    if answer.undefined_reason:
        screen.heading(f"There is none to give: {answer.undefined_reason}", "warn")
        return screen
    figures = {
        "angle at each joint": ", ".join(map(quantity_text, answer.joint_angles)),
        "forks out of phase by": quantity_text(answer.phase),
        "speed fluctuation": _swing(answer.fluctuation),
        "output speed": _range(answer.output_speed_min, answer.output_speed_max),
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
    screen.heading("Over a turn")
    screen.table([[what, figure] for what, figure in figures.items() if figure])
    screen.heading("This judges nothing: `cardan check` says if the part is accepted.", "dim")
    return screen


def _opening(title: str, duty: Duty) -> Screen:
    screen = Screen()
    screen.heading(title)
    if duty.ListFields():
        screen.text(f"Duty: {duty_text(duty)}", hang=6)
    return screen


def _substitute(screen: Screen, substitute: Substitute, is_recorded: bool) -> None:
    candidate = substitute.candidate
    verdict = word(Verdict, candidate.verdict) if candidate.verdict else ""
    standing = ", ".join(filter(None, (_FITS[substitute.fit], verdict, substitute.proviso)))
    name = _name(candidate.part_number, candidate.arrangement)
    screen.heading(f"{name} ({candidate.family}): {standing}")
    if candidate.order_code and substitute.fit != FIT_DOES_NOT_FIT:
        screen.text(f"Order code: {order_text(candidate)}", 2)
    for finding in candidate.findings:
        screen.text(f"{outcome_word(finding)} {finding.rule_id}: {finding.message}", 2, hang=2)
    _differences(screen, substitute.differences)
    if is_recorded and substitute.decision_id:
        screen.text(f"Recorded as decision {substitute.decision_id}", 2, style="dim")


def _differences(screen: Screen, differences: Sequence[Distinction]) -> None:
    """A table of what is known for both parts, and then the rest in brief."""
    rows, ours, theirs = [], [], []
    for one in differences:
        name = one.name.replace("_", " ")
        before, after = value_text(one.original), value_text(one.substitute)
        if not one.HasField("substitute"):
            ours.append(f"{name} {before}")
        elif not one.HasField("original"):
            theirs.append(f"{name} {after}")
        else:
            rows.append([name, f"{before} -> {after}"])
    screen.table(rows)
    for whose, figures in ("the original", ours), ("this one", theirs):
        if figures:
            screen.text(f"Known only for {whose}: {'; '.join(figures)}", 2, hang=2, style="dim")


def _name(part_number: str, arrangement: int) -> str:
    return f"{part_number} {word(Arrangement, arrangement)}" if part_number else ""


def _swing(quantity: Quantity) -> str:
    return f"±{quantity_text(quantity)}" if quantity.value else "none"


def _range(low: Quantity, high: Quantity) -> str:
    return " to ".join(dict.fromkeys(map(quantity_text, (low, high))))
