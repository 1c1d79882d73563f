import math

import numpy as np
import pytest

from cardan_client.v1.kinematics_pb2 import GetKinematicsRequest
from tests.acceptance.asking import finding, message, not_found, refusal
from tests.acceptance.plain_catalog import CANDIDATES, POUND_INCH
from tests.vector_model import ALONG, STEPS_PER_DEG, bent, between_deg, motions

LOAD = {"torque": 8, "service_factor": 1.5, "speed": 600}
TORQUE, OMEGA = 12, 20 * math.pi
JOINTS = {joint.key: joint for joint in CANDIDATES}
DOUBLE, SHAFT = (
    next(joint for joint in CANDIDATES if joint.arrangement == kind and joint.bearing)
    for kind in ("double", "telescopic")
)
SINGLE, PAIR = JOINTS["BP-1.000", "single"], JOINTS["BP-1.000", "pair"]


def motion(service, joint, duty, **request):
    request |= {"part_number": joint.part_number, "duty": message(duty)}
    arrangement = f"ARRANGEMENT_{joint.arrangement.upper()}"
    return service.selection.GetKinematics(
        GetKinematicsRequest(arrangement=arrangement, **request), timeout=60
    )


def close(expected, scale=1):
    return pytest.approx(expected, rel=1e-4, abs=1e-6 * scale)


def seen(from_above_deg, from_the_side_deg):
    """The direction that shows these two angles to the input shaft."""
    return np.array([1, *np.tan(np.radians([from_above_deg, from_the_side_deg]))])


def offset_shafts(along, horizontal, vertical):
    return ALONG, np.array([along, horizontal, vertical]), ALONG


def halved(output):
    return ALONG, ALONG + output / np.linalg.norm(output), output


def two_bends(first, second, forks=0, planes=0):
    duty = {"input_angle": first, "output_angle": second}
    return (
        PAIR,
        duty | {"fork_phase": forks, "bend_plane_angle": planes},
        bent(first, second, planes),
    )


LAYOUTS = [
    *((SINGLE, {"angle": angle}, (ALONG, seen(angle, 0))) for angle in (2, 25, 70)),
    (SINGLE, {"angle_horizontal": 20, "angle_vertical": -30}, (ALONG, seen(20, -30))),
    (SINGLE, {"angle_vertical": -12}, (ALONG, seen(0, -12))),
    (PAIR, {"angle": 50}, halved(seen(50, 0))),
    (PAIR, {"angle": 50, "fork_phase": 30}, halved(seen(50, 0))),
    (DOUBLE, {"angle_horizontal": -40, "angle_vertical": 35}, halved(seen(-40, 35))),
    two_bends(10, 35),
    two_bends(35, 10, forks=-50),
    two_bends(20, 20, planes=90),
    two_bends(30, 15, forks=20, planes=65),
    two_bends(45, 60, forks=135, planes=-30),
    (
        DOUBLE,
        {"offset_horizontal": 6, "offset_vertical": -8},
        offset_shafts(math.sqrt(DOUBLE.centres**2 - 100), 6, -8),
    ),
    (
        SHAFT,
        {"offset_horizontal": -30, "offset_vertical": 20, "span": 150, "fork_phase": 40},
        offset_shafts(150 - SHAFT.ends, -30, 20),
    ),
    (PAIR, {"offset": 45, "span": 300}, offset_shafts(300 - PAIR.ends, 0, 45)),
]


@pytest.mark.parametrize(("joint", "layout", "shafts"), LAYOUTS)
def test_the_motion_equals_that_of_a_vector_model(service, joint, layout, shafts):
    answer = motion(service, joint, LOAD | layout)
    first, *middle, last = motions(shafts, layout.get("fork_phase", 0))
    expected = {
        "fluctuation": 100 * (last.speed.max() - 1),
        "output_speed_min": 600 * last.speed.min(),
        "output_speed_max": 600 * last.speed.max(),
        "torque_ripple": 100 * (last.torque.max() - 1),
        "output_torque_min": TORQUE * last.torque.min(),
        "output_torque_max": TORQUE * last.torque.max(),
        "phase_error": last.lead_deg.max(),
        "peak_acceleration": OMEGA**2 * abs(last.acceleration).max(),
        "input_couple": TORQUE * first.couple.max(),
        "output_couple": TORQUE * last.couple.max(),
    }
    for between in middle:
        expected["intermediate_peak_acceleration"] = OMEGA**2 * abs(between.acceleration).max()
        expected["intermediate_speed_min"] = 600 * between.speed.min()
        expected["intermediate_speed_max"] = 600 * between.speed.max()
    assert {name: getattr(answer, name).value for name in expected} == close(expected, 100)
    bends = list(map(between_deg, shafts, shafts[1:]))
    assert [angle.value for angle in answer.joint_angles] == close(bends)

    curves = {
        "speed_ratio": last.speed,
        "phase_error_deg": last.lead_deg,
        "input_couple_ratio": first.couple,
        "output_couple_ratio": last.couple,
    }
    for between in middle:
        curves["intermediate_speed_ratio"] = between.speed
    assert [point.input_deg for point in answer.turn] == list(range(0, 361, 2))
    for name, curve in curves.items():
        assert [getattr(p, name) for p in answer.turn] == close(curve[:: 2 * STEPS_PER_DEG]), name
    assert answer.turn[0].HasField("intermediate_speed_ratio") == bool(middle)
    assert answer.HasField("intermediate_speed_max") == bool(middle)
    assert answer.HasField("intermediate_peak_acceleration") == bool(middle)

    checked = service.check(joint.part_number, LOAD | layout, joint.arrangement).candidate
    # The rules have their own closed formula for this.
    shaking = finding(checked, "dynamic.inertia").observed.quantity.value
    assert shaking == close(expected["peak_acceleration"], 1000)
    assert checked.working_angle.value == close(max(bends))
    assert checked.fluctuation.value == close(expected["fluctuation"], 100)


@pytest.mark.parametrize(("angle", "percent"), [(5, 0.4), (7, 0.8), (10, 1.5)])
def test_one_joint_fluctuates_as_published(service, angle, percent):
    assert round(motion(service, SINGLE, {"angle": angle}).fluctuation.value, 1) == percent


def test_1000_rpm_swings_from_996_to_1004_at_5_degrees_and_by_3_percent_at_10(service):
    gentle, steeper = (motion(service, SINGLE, {"angle": a, "speed": 1000}) for a in (5, 10))
    assert round(gentle.output_speed_min.value) == 996
    assert round(gentle.output_speed_max.value) == 1004
    assert round((steeper.output_speed_max.value - steeper.output_speed_min.value) / 10) == 3


def test_two_bends_in_planes_at_right_angles_cancel_only_with_the_forks_turned(service):
    in_line, turned = (motion(service, *two_bends(20, 20, forks, 90)[:2]) for forks in (0, 90))
    assert round(in_line.fluctuation.value, 1) == 13.2
    assert turned.fluctuation.value == 0
    assert {(point.speed_ratio, point.phase_error_deg) for point in turned.turn} == {(1, 0)}


def test_a_power_gives_the_torque_and_inch_units_are_kept(service):
    answer = motion(service, SINGLE, {"power": 2, "speed": 600, "angle": 30}, units="UNITS_INCH")
    couple = 2000 / OMEGA * math.tan(math.radians(30)) / POUND_INCH
    assert (answer.input_couple.value, answer.input_couple.unit) == (close(couple), "lbf.in")


def test_a_figure_that_the_duty_does_not_settle_is_unset(service):
    answer = motion(service, SINGLE, {"angle": 10})
    assert answer.HasField("phase_error")
    for name in "output_speed_max", "peak_acceleration", "output_torque_max", "input_couple":
        assert not answer.HasField(name)


@pytest.mark.parametrize(
    ("joint", "layout", "reason"),
    [
        (SINGLE, {}, "does not settle"),
        (SINGLE, {"offset": 5}, "take two joints"),
        (SINGLE, {"input_angle": 5, "output_angle": 5}, "take two joints"),
        (PAIR, {"offset": 5}, "does not settle"),
        (DOUBLE, {"offset": 500}, "does not settle"),
        (SINGLE, {"angle": 90}, "cannot turn"),
        (PAIR, {"angle": 180}, "cannot turn"),
    ],
)
def test_a_layout_without_a_motion_says_why(service, joint, layout, reason):
    answer = motion(service, joint, LOAD | layout)
    assert reason in answer.undefined_reason
    assert not answer.turn
    assert not answer.HasField("fluctuation")


def test_a_bad_request_for_the_motion_is_refused(service):
    both = {"angle": 5, "angle_vertical": 3, "speed": -1}
    assert refusal(motion, service, SINGLE, both).keys() == {"duty.angle", "duty.speed"}
    unknown = GetKinematicsRequest(part_number="BP-1.001")
    assert "BP-1.000" in not_found(service.selection.GetKinematics, unknown)
