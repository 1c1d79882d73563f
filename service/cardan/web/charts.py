"""The envelope and the speed over a turn, in the coordinates of their pictures."""

from collections.abc import Iterable
from copy import deepcopy
from dataclasses import dataclass
from math import ceil, dist, floor, log10
from typing import Any

from cardan.display.calculation import steps_of
from cardan.units import ANGLE, SPEED, Dimension, format_number, parse_unit
from cardan.wire.envelopes import OTHER_LAYOUTS
from cardan_client.v1.candidate_pb2 import ARRANGEMENT_SINGLE, Candidate, Verdict
from cardan_client.v1.duty_pb2 import Duty
from cardan_client.v1.envelope_pb2 import EnvelopeEdge, GetEnvelopeResponse
from cardan_client.v1.kinematics_pb2 import GetKinematicsResponse
from cardan_client.v1.value_pb2 import Quantity

WIDTH, HEIGHT = 560, 350
LEFT, RIGHT, TOP, BOTTOM = 76, 534, 16, 290

Point = tuple[float, float]

_LABEL_SPACING = 26
# An envelope's axes reach at least this many times as far as the duty.
_AXIS_REACH = 2
_LEAST_SPEED_AXIS_RPM = 100
_ANGLE_AXES_DEG = (20, 30, 50, 100)
_THEIR_DETAILS = ("bend_plane_angle", "span", "span_max")


@dataclass(frozen=True)
class Axis:
    """Maps the figures from `low` to `high` onto the picture, from `start` to `end`."""

    low: float
    high: float
    start: float
    end: float

    def at(self, figure: float) -> float:
        share = min(max((figure - self.low) / (self.high - self.low), 0), 1)
        return round(self.start + share * (self.end - self.start), 1)

    def ticks(self, step: float | None = None) -> list[tuple[float, str]]:
        step = step or _round_up((self.high - self.low) / 6)
        counts = range(ceil(self.low / step - 1e-9), floor(self.high / step + 1e-9) + 1)
        return [(self.at(count * step), format_number(count * step)) for count in counts]


@dataclass(frozen=True)
class Edge:
    """An edge as a path, and the place for its number."""

    about: EnvelopeEdge
    path: str
    label: Point


@dataclass(frozen=True)
class EnvelopeChart:
    """`duty` is the duty's speed and angle, if they can be shown."""

    across: Axis
    up: Axis
    regions: dict[Verdict, str]
    edges: list[Edge]
    duty: Point | None


@dataclass(frozen=True)
class TurnChart:
    """The speeds of the output and of an intermediate shaft, in percent above the input's."""

    across: Axis
    up: Axis
    output: str
    intermediate: str


def has_other_layout(duty: Duty) -> bool:
    """Whether the layout is not one angle between the shafts, over which an envelope is drawn."""
    return any(field.name in OTHER_LAYOUTS for field, _ in duty.ListFields())


def over_one_angle(duty: Duty, candidate: Candidate) -> Duty:
    """The duty, with an offset or two bends restated as two equal bends of the working angle."""
    is_bent = candidate.HasField("working_angle") and candidate.arrangement != ARRANGEMENT_SINGLE
    if not (has_other_layout(duty) and is_bent):
        return duty
    restated = deepcopy(duty)
    for field, _ in duty.ListFields():
        if field.name in OTHER_LAYOUTS + _THEIR_DETAILS:
            restated.ClearField(field.name)
    restated.angle.CopyFrom(candidate.working_angle)
    restated.angle.value *= 2
    return restated


def envelope_range(duty: Duty, candidate: Candidate) -> dict[str, Any]:
    """The fields of an envelope's request that put the duty well inside the picture."""
    restated = over_one_angle(duty, candidate)
    fields: dict[str, Any] = {"duty": restated}
    point = _duty_point(restated, candidate)
    if point:
        speed_rpm, angle_deg = point
        top_speed = _round_up(max(_AXIS_REACH * speed_rpm, _LEAST_SPEED_AXIS_RPM))
        top_angle = next((end for end in _ANGLE_AXES_DEG if end >= _AXIS_REACH * angle_deg), None)
        fields["max_speed"] = Quantity(value=top_speed, unit="rpm")
        fields["max_angle"] = Quantity(value=top_angle, unit="deg") if top_angle else None
    return fields


def envelope(answer: GetEnvelopeResponse, duty: Duty, candidate: Candidate) -> EnvelopeChart:
    across = Axis(0, answer.max_speed_rpm, LEFT, RIGHT)
    up = Axis(0, answer.max_angle_deg, BOTTOM, TOP)
    regions: dict[Verdict, str] = {}
    # Each point of the grid colours the cell around it.
    wide, high = answer.speed_step_rpm / 2, answer.angle_step_deg / 2
    for row in answer.rows:
        top, bottom = up.at(row.angle_deg + high), up.at(row.angle_deg - high)
        for band in row.bands:
            start, end = across.at(band.low_speed_rpm - wide), across.at(band.high_speed_rpm + wide)
            cell = f"M{start} {top}H{end}V{bottom}H{start}z"
            regions[band.verdict] = regions.get(band.verdict, "") + cell
    point = _duty_point(over_one_angle(duty, candidate), candidate)
    # A restated layout escapes some rules, and must not be shown as better than it is.
    if point and has_other_layout(duty) and _verdict_at(answer, *point) != candidate.verdict:
        point = None
    taken = [(across.at(point[0]), up.at(point[1]))] if point else []
    edges = []
    for edge in answer.edges:
        dots = [(across.at(dot.speed_rpm), up.at(dot.angle_deg)) for dot in edge.points]
        taken.append(_free_place(dots, taken))
        # Strokes as tall as their cells join up into a line.
        strokes = (
            f"M{x} {up.at(dot.angle_deg + high)}V{up.at(dot.angle_deg - high)}"
            for (x, _), dot in zip(dots, edge.points, strict=True)
        )
        edges.append(Edge(edge, "".join(strokes), taken[-1]))
    return EnvelopeChart(across, up, regions, edges, point)


def turn(answer: GetKinematicsResponse) -> TurnChart:
    output = [(point.input_deg, 100 * (point.speed_ratio - 1)) for point in answer.turn]
    intermediate = [
        (point.input_deg, 100 * (point.intermediate_speed_ratio - 1))
        for point in answer.turn
        if point.HasField("intermediate_speed_ratio")
    ]
    # The floor keeps the rounding errors of an even output from filling the chart.
    reach = _round_up(max(0.1, *(abs(swing) for _, swing in output + intermediate)) / 2) * 2
    across, up = Axis(0, 360, LEFT, RIGHT), Axis(-reach, reach, BOTTOM, TOP)

    def line(points: Iterable[Point]) -> str:
        return " ".join(f"{across.at(x)},{up.at(y)}" for x, y in points)

    return TurnChart(across, up, line(output), line(intermediate))


def _duty_point(duty: Duty, candidate: Candidate) -> Point | None:
    """The calculation has a speed that was assumed, and an angle that was given by its parts."""
    used = {step.name: step.value.quantity for step in steps_of(candidate)}

    def figure(stated: Quantity, name: str, dimension: Dimension) -> float | None:
        quantity = stated if stated.unit else used.get(name, stated)
        if not quantity.unit:
            return None
        return parse_unit(quantity.unit, dimension).to_base(quantity.value)

    speed, angle = figure(duty.speed, "duty.speed", SPEED), figure(duty.angle, "duty.angle", ANGLE)
    return None if speed is None or angle is None else (speed, angle)


def _verdict_at(answer: GetEnvelopeResponse, speed_rpm: float, angle_deg: float) -> Verdict:
    row = min(answer.rows, key=lambda row: abs(row.angle_deg - angle_deg))
    return [band.verdict for band in row.bands if band.low_speed_rpm <= speed_rpm][-1]


def _free_place(dots: list[Point], taken: list[Point]) -> Point:
    """The dot nearest to the middle of an edge that is clear of other marks, or the clearest."""
    middle = dots[len(dots) // 2]

    def merit(dot: Point) -> tuple[float, float]:
        return min([_LABEL_SPACING, *(dist(dot, other) for other in taken)]), -dist(dot, middle)

    # On an axis it would hide the figures there.
    clear = _LABEL_SPACING / 2
    return max(((max(x, LEFT + clear), min(y, BOTTOM - clear)) for x, y in dots), key=merit)


def _round_up(figure: float) -> float:
    decade = 10.0 ** floor(log10(figure))
    return next(step * decade for step in (1, 2, 5, 10) if step * decade >= figure * (1 - 1e-9))
