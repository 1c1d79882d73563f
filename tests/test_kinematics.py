import itertools
import math

import numpy as np
import pytest

from cardan.kinematics import speed_ratio
from tests.vector_model import bent, motions


@pytest.mark.parametrize(
    ("first", "second"), [(0, 0), (30, 0), (0, 12), (20, 20), (10, 35), (60, 45)]
)
def test_speed_ratio_equals_a_vector_model_of_the_joints(first, second):
    for forks, planes in itertools.product([0, 1, 30, 90, 135, -60], [0, 30, 90, 180]):
        speeds = motions(bent(first, second, planes), forks)[-1].speed
        ratio = float(speed_ratio(first, second, forks - planes))
        assert (speeds.min(), speeds.max()) == pytest.approx((1 / ratio, ratio), rel=1e-5)


@pytest.mark.parametrize("phase", [0, 180, -180, 360])
def test_equal_bends_in_phase_cancel_exactly(phase):
    angles = np.linspace(0, 80, 161)
    assert speed_ratio(angles, angles, phase) == pytest.approx(1, abs=1e-13, rel=0)


@pytest.mark.parametrize("angle", [90, 90.01, 120, 180, math.nan])
def test_a_joint_that_cannot_turn_has_no_finite_ratio(angle):
    assert not np.isfinite(speed_ratio(angle, 0, 0))
    assert not np.isfinite(speed_ratio(angle, angle, 0))
