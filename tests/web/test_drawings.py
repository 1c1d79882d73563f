"""The sketches are to scale, and the charts put each figure in its place."""

import math
import re

import pytest

from cardan.web import charts, sketches
from cardan_client.v1.candidate_pb2 import VERDICT_ACCEPTED, VERDICT_REJECTED
from cardan_client.v1.catalog_pb2 import ListPartsRequest, Part
from cardan_client.v1.envelope_pb2 import GetEnvelopeRequest
from cardan_client.v1.kinematics_pb2 import GetKinematicsRequest
from cardan_client.v1.value_pb2 import UNITS_INCH, UNITS_METRIC
from tests.web.visiting import text_of


def checked(site, part_number, **typed):
    fields = {f"duty.{name}": text for name, text in typed.items()} | {"part_number": part_number}
    decision = site.decision(site.post("/decisions", fields))
    return decision.check_request.duty, decision.check_response.candidate


def envelope(site, part_number, **typed):
    duty, candidate = checked(site, part_number, **typed)
    request = GetEnvelopeRequest(
        part_number=part_number, duty=charts.over_one_angle(duty, candidate)
    )
    return charts.envelope(site.call(request), duty, candidate), candidate


@pytest.mark.parametrize("units", [UNITS_METRIC, UNITS_INCH])
def test_every_part_is_drawn_to_scale_within_its_picture(site, units):
    parts = site.call(ListPartsRequest(units=units)).parts
    assert parts
    for part in parts:
        drawn = sketches.sketch(part)
        size = {name: value.quantity.value for name, value in part.attributes.items()}
        scale = 2 * drawn.radius / size["diameter"]
        assert drawn.right - drawn.left == pytest.approx(scale * size.get("length", 0))
        if "centre_distance" in size:
            first, last = drawn.centres
            assert last - first == pytest.approx(scale * size["centre_distance"])
        assert drawn.left >= 0
        assert drawn.end_view + drawn.radius <= sketches.WIDTH


def test_a_part_without_a_diameter_is_not_drawn():
    assert sketches.sketch(Part(part_number="made up")) is None


@pytest.mark.parametrize(
    ("typed", "point"),
    [
        ({"speed": "2 rps", "angle": "0.1 rad"}, (120, math.degrees(0.1))),
        ({"hand_operated": "yes", "angle": "20"}, (60, 20)),
        ({"speed": "50", "angle_vertical": "7"}, (50, 7)),
        ({"speed": "50", "input_angle": "7", "output_angle": "7"}, (50, 14)),
    ],
)
def test_the_dutys_point_is_in_rpm_and_degrees_however_it_was_stated(site, typed, point):
    chart, _ = envelope(site, "R3696.030-KW", torque="1 Nm", **typed)
    assert chart.duty == pytest.approx(point)


def test_an_offset_that_is_rejected_is_never_marked_in_the_accepted_region(site):
    typed = {"torque": "1 Nm", "speed": "50", "offset": "10 mm", "span": "400 mm"}
    chart, candidate = envelope(site, "R3696.030-KW", **typed)
    assert candidate.verdict == VERDICT_REJECTED
    assert VERDICT_ACCEPTED in chart.regions
    assert chart.duty is None


def test_an_upright_edge_is_an_unbroken_line(site):
    chart, _ = envelope(site, "BP-1.000", torque="1 Nm", speed="100", angle="2")
    (top_speed,) = (edge for edge in chart.edges if edge.about.rule_id == "block-pin.max-speed")
    tops, bottoms = zip(*re.findall(r" ([0-9.]+)V([0-9.]+)", top_speed.path), strict=True)
    assert len(tops) > 5
    assert tops[:-1] == bottoms[1:]


def test_the_power_in_a_unit_is_raised(site, tour):
    assert "rad/s²" in text_of(site.get(tour["/decisions/{id} of a check"]))
    assert "g.cm²" in text_of(site.get("/part", {"number": "101.13"}))


def test_a_single_joint_swings_between_the_cosine_and_its_inverse(site):
    duty, _ = checked(site, "BP-1.000", angle="30")
    chart = charts.turn(site.call(GetKinematicsRequest(part_number="BP-1.000", duty=duty)))
    heights = [float(point.partition(",")[2]) for point in chart.output.split()]
    cosine = math.cos(math.radians(30))
    assert min(heights) == chart.up.at(100 / cosine - 100) > charts.TOP
    assert max(heights) == chart.up.at(100 * cosine - 100) < charts.BOTTOM
