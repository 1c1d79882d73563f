"""The motion of universal joints. Each function takes numbers or NumPy arrays, in degrees."""

from typing import Any

import numpy as np


def speed_ratio(first_deg: Any, second_deg: Any, phase_deg: Any) -> Any:
    """k, where the output speed of two joints in series lies between 1/k and k of the input.

    From k + 1/k = cos²ψ (c1/c2 + c2/c1) + sin²ψ (c1 c2 + 1/(c1 c2)), rearranged so that joints
    which cancel give exactly 1. A joint bent by 90° or more cannot turn, and gives NaN.
    """
    first, second = np.cos(np.radians(first_deg)), np.cos(np.radians(second_deg))
    turns = (np.abs(first_deg) < 90) & (np.abs(second_deg) < 90)
    both = np.where(turns, first * second, np.nan)
    crossed = np.sin(np.radians(phase_deg % 180)) ** 2
    excess = ((1 - crossed) * (first - second) ** 2 + crossed * (1 - both) ** 2) / both
    return 1 + excess / 2 + np.sqrt(excess + excess**2 / 4)
