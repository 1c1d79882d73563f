"""Substitutes, an envelope and the motion over a turn, for people."""

from collections.abc import Sequence
from itertools import groupby

from cardan.cli.views.screen import STYLES, Cell, Screen, Styled
from cardan.display.duties import duty_text
from cardan.display.joint_view import joint_view
from cardan.display.joints import fit_word, joint_text
from cardan.display.motion import MOTION_NOTE, motion_figures
from cardan.display.parts import availability_text
from cardan.display.wording import ALL_DIGITS, counted, quantity_text, value_text, word
from cardan.units import format_number, format_quantity
from cardan_client.v1.candidate_pb2 import Arrangement, Verdict
from cardan_client.v1.duty_pb2 import Duty
from cardan_client.v1.envelope_pb2 import GetEnvelopeResponse
from cardan_client.v1.kinematics_pb2 import GetKinematicsResponse
from cardan_client.v1.selection_pb2 import (
    FIT_DOES_NOT_FIT,
    Distinction,
    FindSubstitutesResponse,
    Substitute,
)

# An envelope's table has one in so many of its angles.
_ROW_STEP = 10


def substitutes(duty: Duty, answer: FindSubstitutesResponse, *, is_recorded: bool) -> Screen:
    """Each substitute with its fit, its findings and its differences from the original."""
    original, shown, total = answer.original, len(answer.substitutes), answer.substitutes_total
    number = original.order_code or original.part_number
    name = f"{number} {word(Arrangement, original.arrangement)}" if number else "a part"
    sizes = {"diameter": original.outside_diameter, "length": original.length}
    known = [f"{what} {quantity_text(size)}" for what, size in sizes.items() if size.unit]
    screen = _opening(f"Substitutes for {name} ({', '.join(known) or 'size unknown'})", duty)
    availability = availability_text(answer)
    if availability:
        screen.text(availability)
    for doubt in answer.doubts:
        screen.text(f"{doubt}.", style="warn")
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
    screen = _opening(f"Envelope of {joint_text(answer)}", duty)
    rows: list[list[Cell]] = []
    for row in answer.rows[::_ROW_STEP]:
        angle = format_quantity(row.angle_deg, "deg", ALL_DIGITS)
        for verdict, run in groupby(row.bands, lambda band: band.verdict):
            bands = list(run)
            # Rounding could move the end of an accepted band past a limit.
            low = format_number(bands[0].low_speed_rpm, ALL_DIGITS)
            high = format_number(bands[-1].high_speed_rpm, ALL_DIGITS)
            rules = ", ".join(dict.fromkeys(band.rule_id for band in bands))
            said = Styled(word(Verdict, verdict), STYLES[word(Verdict, verdict)])
            rows.append([angle, low, high, said, rules])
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
    screen = _opening(f"Motion of {joint_text(answer)}", duty)
    if answer.undefined_reason:
        screen.heading(f"There is none to give: {answer.undefined_reason}", "warn")
        return screen
    screen.heading("Over a turn")
    screen.table(list(motion_figures(answer).items()))
    screen.heading(MOTION_NOTE, "dim")
    screen.text("This judges nothing: `cardan check` says if the part is accepted.", style="dim")
    return screen


def _opening(title: str, duty: Duty) -> Screen:
    screen = Screen()
    screen.heading(title)
    if duty.ListFields():
        screen.text(f"Duty: {duty_text(duty)}", hang=6)
    return screen


def _substitute(screen: Screen, substitute: Substitute, is_recorded: bool) -> None:
    joint = joint_view(substitute.candidate)
    said = filter(None, (fit_word(substitute.fit), joint.verdict, substitute.proviso))
    screen.heading(f"{joint.title} ({joint.family}): {', '.join(said)}")
    if joint.code and substitute.fit != FIT_DOES_NOT_FIT:
        screen.text(f"Order code: {joint.code}", 2)
    for finding in joint.reasons:
        screen.text(f"{finding.outcome} {finding.rule_id}: {finding.message}", 2, hang=2)
    _differences(screen, substitute.differences)
    if is_recorded and substitute.decision_id:
        screen.text(f"Recorded as decision {substitute.decision_id}", 2, style="dim")


def _differences(screen: Screen, differences: Sequence[Distinction]) -> None:
    """A table of what is known for both parts, and then the rest in a line."""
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
