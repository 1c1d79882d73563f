import itertools
import math

import numpy as np
import pytest

from cardan.kinematics import speed_ratio

TURN = np.linspace(0, math.pi, 20_001)


def turned(vectors, axis, angle):
    """Vectors that are square to an axis, turned about it."""
    return vectors * np.cos(angle) + np.cross(axis, vectors) * np.sin(angle)


def other_arm(arm, shaft):
    """A cross's second arm is square to its first, and to the shaft whose fork holds it."""
    square = np.cross(shaft, arm)
    return square / np.linalg.norm(square, axis=1, keepdims=True)


def output_speeds(first_deg, second_deg, fork_phase_deg=0, bend_plane_deg=0):
    """Output speed over input speed through half a turn, from the shafts and crosses as vectors."""
    first, second, forks, planes = np.radians(
        [first_deg, second_deg, fork_phase_deg, bend_plane_deg]
    )
    _, across, middle = np.eye(3)
    driving = turned(middle, across, first)
    hinge = turned(across, middle, planes)
    driven = turned(middle, hinge, second)
    input_fork = turned(across[None, :], driving, TURN[:, None])
    far_inner_fork = turned(other_arm(input_fork, middle), middle, forks)
    output_fork = other_arm(far_inner_fork, driven)
    angles = np.arctan2(output_fork @ np.cross(driven, hinge), output_fork @ hinge)
    return np.diff(np.unwrap(angles)) / np.diff(TURN)


@pytest.mark.parametrize(
    ("first", "second"), [(0, 0), (30, 0), (0, 12), (20, 20), (10, 35), (60, 45)]
)
def test_speed_ratio_equals_a_vector_model_of_the_joints(first, second):
    for forks, planes in itertools.product([0, 1, 30, 90, 135, -60], [0, 30, 90, 180]):
        speeds = output_speeds(first, second, forks, planes)
        ratio = float(speed_ratio(first, second, forks - planes))
        assert (speeds.min(), speeds.max()) == pytest.approx((1 / ratio, ratio), rel=1e-6)


@pytest.mark.parametrize(("angle", "percent"), [(5, 0.4), (7, 0.8), (10, 1.5)])
def test_one_joint_fluctuates_as_huco_prints(angle, percent):
    assert round(100 * (float(speed_ratio(angle, 0, 0)) - 1), 1) == percent


def test_1000_rpm_through_5_degrees_swings_from_996_to_1004():
    ratio = float(speed_ratio(5, 0, 0))
    assert (round(1000 / ratio), round(1000 * ratio)) == (996, 1004)


def test_10_degrees_gives_about_3_percent_from_peak_to_peak():
    ratio = float(speed_ratio(10, 0, 0))
    assert round(100 * (ratio - 1 / ratio)) == 3


@pytest.mark.parametrize("phase", [0, 180, -180, 360])
def test_equal_bends_in_phase_cancel_exactly(phase):
    angles = np.linspace(0, 80, 161)
    assert speed_ratio(angles, angles, phase) == pytest.approx(1, abs=1e-13, rel=0)


@pytest.mark.parametrize("angle", [90, 90.01, 120, 180, math.nan])
def test_a_joint_that_cannot_turn_has_no_finite_ratio(angle):
    assert not np.isfinite(speed_ratio(angle, 0, 0))
    assert not np.isfinite(speed_ratio(angle, angle, 0))
