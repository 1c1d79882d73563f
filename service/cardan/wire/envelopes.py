"""Answers GetEnvelope."""

from cardan.advice.envelopes import NO_RULE, envelope
from cardan.selection.duties import assumptions
from cardan.selection.release import Release
from cardan.wire import enums
from cardan.wire.candidates import name_candidate
from cardan.wire.requests import RequestReader
from cardan.wire.selection_requests import read_candidate
from cardan_client.v1 import envelope_pb2 as pb

_AXES = ("speed", "angle")
OTHER_LAYOUTS = ("input_angle", "output_angle", "offset", "offset_horizontal", "offset_vertical")


def answer_envelope(release: Release, request: pb.GetEnvelopeRequest) -> pb.GetEnvelopeResponse:
    reader = RequestReader(release)
    speed, angle = (reader.quantity(request, f"max_{axis}", axis) for axis in _AXES)
    for axis, end in zip(_AXES, (speed, angle), strict=True):
        if end == 0:
            reader.refuse(f"max_{axis}", "it must be above 0")
    if request.duty.cases:
        reader.refuse(
            "duty.cases", "an envelope holds one load, so it has no meaning for load cases"
        )
    elif not (request.duty.HasField("torque") or request.duty.HasField("power")):
        reader.refuse("duty.torque", "give the torque, or the power, at which to draw the envelope")
    for field, _ in request.duty.ListFields():
        if field.name in OTHER_LAYOUTS:
            reader.refuse(
                f"duty.{field.name}", "an envelope is drawn over the angle between the shafts"
            )
    row, duty = read_candidate(
        release, reader, request.part_number, request.arrangement, request.duty
    )
    found = envelope(release, duty, row, _AXES, (speed, angle))
    rules = release.rulebook.rules
    response = pb.GetEnvelopeResponse(
        release_id=release.id,
        max_speed_rpm=found.across[-1],
        speed_step_rpm=found.across[1],
        max_angle_deg=found.up[-1],
        angle_step_deg=found.up[1],
        assumptions=assumptions(release, found.corner),
    )
    response.assumptions.extend(
        f"rejected by no rule: the speeds and angles that contradict the {name.replace('_', ' ')}"
        for name in found.refused
    )
    response.part_number, response.arrangement = name_candidate(release, row)
    for index, angle_deg in enumerate(found.up.tolist()):
        bands = response.rows.add(angle_deg=angle_deg).bands
        for low, high, verdict, rule in found.bands(index):
            bands.add(
                low_speed_rpm=low,
                high_speed_rpm=high,
                verdict=enums.VERDICTS[verdict],
                rule_id="" if rule == NO_RULE else rules[rule].id,
            )
    for (inside, outside, rule), points in found.edges().items():
        response.edges.add(
            rule_id=rules[rule].id,
            title=rules[rule].title,
            inside=enums.VERDICTS[inside],
            outside=enums.VERDICTS[outside],
            points=[pb.EnvelopePoint(angle_deg=up, speed_rpm=across) for up, across in points],
        )
    return response
