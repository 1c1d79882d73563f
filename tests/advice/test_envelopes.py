import random
from itertools import pairwise

import pytest

from cardan_client.v1.envelope_pb2 import GetEnvelopeRequest
from tests.acceptance import plain_calculation as plain
from tests.acceptance.asking import message, not_found, refusal, word
from tests.acceptance.duties import draw


def envelope(service, part_number, duty, arrangement="unspecified", **ends):
    request = GetEnvelopeRequest(
        part_number=part_number,
        arrangement=f"ARRANGEMENT_{arrangement.upper()}",
        duty=message(duty),
        **{
            name: {"value": v, "unit": "rpm" if "speed" in name else "deg"}
            for name, v in ends.items()
        },
    )
    return service.selection.GetEnvelope(request, timeout=60)


def made_up(seed):
    """A joint, and a duty with a load and no layout but an angle."""
    chance = random.Random(f"envelope {seed}")
    while True:
        joint, duty = draw(chance)
        if "power" in duty:  # At a low speed its torque passes any peak, which a check refuses.
            duty.pop("peak_torque", None)
        layouts = ("input_angle", "offset", "offset_horizontal", "offset_vertical")
        if duty.keys() & {"torque", "power"} and duty.keys().isdisjoint(layouts):
            return chance, joint, duty


def at(duty, speed, angle):
    held = {name: value for name, value in duty.items() if not name.startswith("angle")}
    return held | {"speed": speed, "angle": angle}


def judged(service, joint, duty):
    """The verdict of a check and, unless it accepts, its first rule."""
    candidate = service.check(joint.part_number, duty, joint.arrangement).candidate
    is_accepted = word(candidate, "verdict") == "accepted"
    return candidate.verdict, "" if is_accepted else candidate.findings[0].rule_id


@pytest.mark.slow
def test_the_envelope_agrees_with_check_at_the_ends_of_its_bands_and_within_them(service):
    seen = set()
    for seed in range(35):
        chance, joint, duty = made_up(seed)
        answer = envelope(service, joint.part_number, duty, joint.arrangement)
        step = answer.speed_step_rpm
        for row in answer.rows:
            assert row.bands[0].low_speed_rpm == 0
            assert row.bands[-1].high_speed_rpm == answer.max_speed_rpm
            for band, following in pairwise(row.bands):
                assert following.low_speed_rpm == pytest.approx(band.high_speed_rpm + step)
        for row in chance.sample(list(answer.rows), 2):
            for band in row.bands:
                low, high = band.low_speed_rpm, band.high_speed_rpm
                for speed in {
                    low,
                    high,
                    low + step * chance.randint(0, round((high - low) / step)),
                }:
                    point = at(duty, speed, row.angle_deg)
                    assert judged(service, joint, point) == (band.verdict, band.rule_id), seed
                    assert plain.verdict(plain.outcomes(joint, point)) == word(band, "verdict")
                seen.add(word(band, "verdict"))
    assert seen == {"accepted", "needs_review", "rejected"}


def test_one_step_beyond_an_edge_its_rule_gives_the_worse_verdict(service):
    rules = set()
    for seed in range(25, 40):
        chance, joint, duty = made_up(seed)
        answer = envelope(service, joint.part_number, duty, joint.arrangement)
        across, up = answer.speed_step_rpm, answer.angle_step_deg
        for edge in answer.edges:
            point = chance.choice(edge.points)
            speed, angle = point.speed_rpm, point.angle_deg
            beside = [(speed + s * across, angle) for s in (-1, 1)]
            beside += [(speed, angle + s * up) for s in (-1, 1)]
            outside = [at(duty, *p) for p in beside if min(p) >= 0 and p[1] <= 180]
            assert judged(service, joint, at(duty, speed, angle))[0] == edge.inside < edge.outside
            assert (edge.outside, edge.rule_id) in [judged(service, joint, d) for d in outside]
            rules.add(edge.rule_id)
    assert len(rules) > 5


def test_at_900_watts_and_10_degrees_the_envelope_has_three_accepted_bands(service):
    answer = envelope(service, "BP-1.000", {"power": 0.9}, max_speed=2000, max_angle=20)
    (row,) = (row for row in answer.rows if row.angle_deg == 10)
    assert [(b.low_speed_rpm, b.high_speed_rpm, b.rule_id) for b in row.bands] == [
        (0, 0, "block-pin.torque"),
        (5, 245, "block-pin.torque"),
        (250, 300, ""),
        (305, 495, "block-pin.torque"),
        (500, 900, ""),
        (905, 995, "block-pin.torque"),
        (1000, 1500, ""),
        (1505, 2000, "block-pin.speed-angle"),
    ]
    assert "service factor 1 assumed" in answer.assumptions
    assert not any("no speed" in text or "no angle" in text for text in answer.assumptions)


@pytest.mark.parametrize(
    ("part", "duty"),
    [
        ("BP-1.000", {"torque": 1}),
        ("BP-1.000", {"power": 0.9}),
        ("BP-1.000", {"torque": 1, "max_fluctuation": 1.4}),
        ("109.13", {"torque": 0.1}),
        ("R3686.016", {"torque": 20}),
    ],
)
def test_the_default_ranges_cut_off_nothing_that_is_accepted(service, part, duty):
    rows = envelope(service, part, duty).rows
    assert any(word(band, "verdict") == "accepted" for row in rows for band in row.bands)
    border = [*rows[-1].bands, *(row.bands[-1] for row in rows)]
    assert "accepted" not in {word(band, "verdict") for band in border}


def test_the_default_ranges_include_the_dutys_own_point(service):
    answer = envelope(service, "BP-1.000", {"torque": 1, "speed": 9000, "angle_vertical": 70})
    assert (answer.max_speed_rpm, answer.max_angle_deg) == (10_000, 80)
    extreme = envelope(service, "BP-1.000", {"torque": 1, "speed": 1e12, "angle": 180})
    assert (extreme.max_speed_rpm, extreme.max_angle_deg) == (1.2e12, 180)


def test_a_part_that_nothing_gets_accepted_has_no_edge(service):
    answer = envelope(service, "BP-1.000", {"torque": 1, "input_bore": 40})
    assert {word(band, "verdict") for row in answer.rows for band in row.bands} == {"rejected"}
    assert not answer.edges


def test_a_bad_request_for_an_envelope_names_every_bad_field(service):
    bad = refusal(envelope, service, "BP-1.000", {"offset": 5}, max_speed=0, max_angle=181)
    assert bad.keys() == {"duty.torque", "duty.offset", "max_speed", "max_angle"}
    assert "BP-1.000" in not_found(envelope, service, "BP-1.001", {"torque": 1})


def test_speeds_at_which_a_power_passes_the_peak_torque_are_not_drawn_as_accepted(service):
    # 0.1 kW is 10 Nm at 95.5 rpm, and more below that.
    duty = {"power": 0.1, "peak_torque": 10}
    answer = envelope(service, "BP-2.000", duty, max_speed=400, max_angle=10)
    _at_rest, refused, accepted = answer.rows[0].bands
    assert (word(refused, "verdict"), refused.rule_id) == ("rejected", "")
    assert (refused.high_speed_rpm, word(accepted, "verdict")) == (95, "accepted")
    assert "duty.peak_torque" in refusal(service.check, "BP-2.000", at(duty, 95, 0))
    assert not answer.edges
    assert answer.assumptions[-1].endswith("contradict the peak torque")
