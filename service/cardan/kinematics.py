"""The motion of universal joints. Each function takes numbers or NumPy arrays, in degrees."""

from typing import Any, NamedTuple

import numpy as np

# A right angle, less what an arcsine near 1 makes of one rounding error.
_LOCKED_DEG = 89.999


def speed_ratio(first_deg: Any, second_deg: Any, phase_deg: Any) -> Any:
    """k, where the output speed of two joints in series lies between 1/k and k of the input.

    From k + 1/k = cos²ψ (c1/c2 + c2/c1) + sin²ψ (c1 c2 + 1/(c1 c2)), rearranged so that joints
    which cancel give exactly 1. A joint bent by 90° or more cannot turn, and gives NaN.
    """
    first, second = np.cos(np.radians(first_deg)), np.cos(np.radians(second_deg))
    turns = (np.abs(first_deg) < _LOCKED_DEG) & (np.abs(second_deg) < _LOCKED_DEG)
    both = np.where(turns, first * second, np.nan)
    crossed = np.sin(np.radians(phase_deg % 180)) ** 2
    excess = ((1 - crossed) * (first - second) ** 2 + crossed * (1 - both) ** 2) / both
    return 1 + excess / 2 + np.sqrt(excess + excess**2 / 4)


def peak_acceleration(k: Any) -> Any:
    """The output's highest angular acceleration, over the square of the input speed.

    Any two joints turn their output as one joint with the same k does. At an input position θ the
    speed ratio is 1 / (a − b cos 2θ), and so its slope is 2b sin 2θ / (a − b cos 2θ)².
    """
    a, b = (k + 1 / k) / 2, np.abs(k - 1 / k) / 2
    cosine_at_peak = 4 * b / (a + np.sqrt(a**2 + 8 * b**2))
    return 2 * b * np.sqrt(1 - cosine_at_peak**2) / (a - b * cosine_at_peak) ** 2


class Turn(NamedTuple):
    """The motion at each position of the input, which turns steadily. Friction is left out.

    Accelerations are over the square of the input speed, and couples over the input torque.
    """

    speed_ratio: Any
    intermediate_speed_ratio: Any
    phase_error_deg: Any
    acceleration: Any
    intermediate_acceleration: Any
    input_couple: Any
    output_couple: Any


def turn(input_deg: Any, first_deg: float, second_deg: float, phase_deg: float) -> Turn:
    """The motion of two joints in series.

    `input_deg` covers whole half turns evenly, and is 0 where the input fork's pin lies in the
    plane of the first bend. `phase_deg` is how far the second inner fork leads the first.
    """
    position = np.radians(input_deg)
    first = _joint(position, np.radians(first_deg))
    # The two pins of a cross are at right angles, and the inner forks' pins are parallel.
    second = _joint(position + first.lead + np.radians(90 + phase_deg), np.radians(second_deg))
    lead = np.degrees(first.lead + second.lead)
    return Turn(
        first.ratio * second.ratio,
        first.ratio,
        lead - (lead.max() + lead.min()) / 2,
        first.slope * second.ratio + first.ratio**2 * second.slope,
        first.slope,
        first.driving_couple,
        second.driven_couple / first.ratio,
    )


def single_turn(input_deg: Any, angle_deg: float) -> Turn:
    """The motion of one joint, whose driven shaft is the output."""
    joint = _joint(np.radians(input_deg), np.radians(angle_deg))
    return turn(input_deg, angle_deg, 0, 0)._replace(output_couple=joint.driven_couple)


class _Joint(NamedTuple):
    lead: Any
    ratio: Any
    slope: Any
    driving_couple: Any
    driven_couple: Any


def _joint(position: Any, bend: float) -> _Joint:
    """One joint, in radians, from tan(driven) = tan(driving) / cos(bend)."""
    sine, cosine = np.sin(position), np.cos(position)
    divisor = 1 - (np.sin(bend) * cosine) ** 2
    lead = np.arctan2(sine * cosine * (1 - np.cos(bend)), np.cos(bend) * cosine**2 + sine**2)
    slope = -np.cos(bend) * np.sin(bend) ** 2 * 2 * sine * cosine / divisor**2
    # A cross can pass on only a moment normal to its plane. What of it is not torque bends a shaft.
    driving = np.abs(np.tan(bend) * sine)
    driven = np.abs(np.tan(bend) * cosine) * np.sqrt(divisor)
    return _Joint(lead, np.cos(bend) / divisor, slope, driving, driven)
