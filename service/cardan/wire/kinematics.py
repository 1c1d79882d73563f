"""Answers GetKinematics."""

from math import atan, degrees, isfinite, nan, sqrt

import numpy as np

from cardan import kinematics
from cardan.language.scope import Scope
from cardan.selection.release import Release
from cardan.units import parse_unit
from cardan.wire.candidates import name_candidate
from cardan.wire.requests import RequestReader
from cardan.wire.selection_requests import read_candidate
from cardan.wire.values import tidy, write_quantity
from cardan_client.v1 import kinematics_pb2 as pb
from cardan_client.v1.candidate_pb2 import ARRANGEMENT_SINGLE

# Peaks are found on the fine steps, of which the answer keeps every hundredth.
_POSITIONS_DEG = np.arange(18001) / 50
_KEPT = slice(None, None, 100)


@np.errstate(all="ignore")
def answer_kinematics(
    release: Release, request: pb.GetKinematicsRequest
) -> pb.GetKinematicsResponse:
    reader = RequestReader(release)
    inch = reader.inch(request.units)
    if request.duty.cases:
        reader.refuse("duty.cases", "the motion is that of one load case; state that as the duty")
    row, duty = read_candidate(
        release, reader, request.part_number, request.arrangement, request.duty
    )
    response = pb.GetKinematicsResponse(release_id=release.id)
    response.part_number, response.arrangement = name_candidate(release, row)
    scope = Scope(release.candidates.cache, duty, row)
    first, second, phase, torque = (
        release.rulebook.answer_fields[name].evaluate(scope)
        for name in ("first_angle", "second_angle", "phase", "torque")
    )
    is_single = response.arrangement == ARRANGEMENT_SINGLE
    k = float(kinematics.speed_ratio(first, second, phase))
    if not isfinite(k):
        if isfinite(first + second + phase):
            response.undefined_reason = "a joint bent by 90° or more cannot turn"
        elif is_single and not {"offset", "input_angle"}.isdisjoint(duty.given):
            response.undefined_reason = "an offset or two bends take two joints, such as a pair"
        else:
            response.undefined_reason = (
                "the duty does not settle the angle at each joint of this part"
            )
        return response
    turn = (
        kinematics.single_turn(_POSITIONS_DEG, first)
        if is_single
        else kinematics.turn(_POSITIONS_DEG, first, second, phase)
    )
    speed = duty.values.get("speed", nan)
    first_k = nan if is_single else float(kinematics.speed_ratio(first, 0, 0))
    for angle in (first,) if is_single else (first, second):
        write_quantity(response.joint_angles.add(), angle, parse_unit("deg"), inch=inch)
    for target, value, symbol in (
        (response.phase, nan if is_single else phase, "deg"),
        (response.fluctuation, k - 1, "%"),
        (response.output_speed_min, speed / k, "rpm"),
        (response.output_speed_max, speed * k, "rpm"),
        (response.intermediate_speed_min, speed / first_k, "rpm"),
        (response.intermediate_speed_max, speed * first_k, "rpm"),
        (response.torque_ripple, k - 1, "%"),
        (response.output_torque_min, torque / k, "Nm"),
        (response.output_torque_max, torque * k, "Nm"),
        (response.phase_error, degrees(atan((k - 1) / (2 * sqrt(k)))), "deg"),
        (response.input_couple, torque * float(turn.input_couple.max()), "Nm"),
        (response.output_couple, torque * float(turn.output_couple.max()), "Nm"),
    ):
        write_quantity(target, value, parse_unit(symbol), inch=inch)
    squared = np.square(parse_unit("rad/s").from_base(speed))
    for target, ratios in (
        (response.peak_acceleration, turn.acceleration),
        (
            response.intermediate_peak_acceleration,
            nan if is_single else turn.intermediate_acceleration,
        ),
    ):
        peak = squared * _rounded(np.max(ratios))
        if isfinite(peak):
            target.value, target.unit = tidy(peak), "rad/s^2"
    for position, *point in zip(_POSITIONS_DEG[_KEPT], *(a[_KEPT] for a in turn), strict=True):
        at = kinematics.Turn(*map(_rounded, point))
        response.turn.add(
            input_deg=position,
            speed_ratio=at.speed_ratio,
            intermediate_speed_ratio=None if is_single else at.intermediate_speed_ratio,
            phase_error_deg=at.phase_error_deg,
            input_couple_ratio=at.input_couple,
            output_couple_ratio=at.output_couple,
        )
    return response


def _rounded(ratio: float) -> float:
    """Rounds away the error of arithmetic, so that joints that cancel give exactly 0."""
    return round(float(ratio), 12) + 0.0
