"""Shafts, forks and crosses as vectors in space. It knows no formula of a universal joint.

The input turns steadily under a torque of 1. Speeds and accelerations are finite differences.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

STEPS_PER_DEG = 20
# One step more at each end, for the differences.
_INPUT = np.radians(np.arange(-1, 360 * STEPS_PER_DEG + 2) / STEPS_PER_DEG)
_STEP = np.radians(1 / STEPS_PER_DEG)
ALONG, ACROSS, UP = np.eye(3)


class Motion(NamedTuple):
    """One shaft through a turn of the input. `couple` is the moment that bends it."""

    lead_deg: np.ndarray
    speed: np.ndarray
    acceleration: np.ndarray
    torque: np.ndarray
    couple: np.ndarray


def unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def turned(vectors, axis, angle):
    """Vectors that are square to an axis, turned about it."""
    return vectors * np.cos(angle) + np.cross(axis, vectors) * np.sin(angle)


def between_deg(first, second):
    return np.degrees(np.arctan2(np.linalg.norm(np.cross(first, second)), first @ second))


def bent(first_deg, second_deg, bend_plane_deg=0):
    """Three shafts, with the second bend's plane twisted about the middle one."""
    first, second, planes = np.radians([first_deg, second_deg, bend_plane_deg])
    hinge = turned(ACROSS, ALONG, planes)
    return turned(ALONG, ACROSS, first), ALONG, turned(ALONG, hinge, second)


def motions(shafts, fork_phase_deg=0):
    """The motion of each shaft, given as a direction. The input's pin starts in the first bend."""
    shafts = [unit(np.array(shaft, float)) for shaft in shafts]
    hinge = np.cross(*shafts[:2])
    start = unit(np.cross(shafts[0], hinge if hinge.any() else ACROSS))
    pin = turned(start, shafts[0], _INPUT[:, None])
    torque, found = np.ones(len(_INPUT)), []
    for driving, driven in pairwise(shafts):
        # A cross's arms are square to each other, and each to the shaft whose fork holds it.
        other = unit(np.cross(driven, pin))
        # It turns freely about both arms, so the moment that it passes on is square to both.
        normal = np.cross(pin, other)
        moment = normal * (torque / (normal @ driving))[:, None]
        found = found or [_motion(driving, pin, moment)]
        found.append(_motion(driven, other, moment))
        torque, pin = moment @ driven, turned(other, driven, np.radians(fork_phase_deg))
    return found


def _motion(shaft, pin, moment):
    angle = np.unwrap(np.arctan2(pin @ np.cross(shaft, pin[0]), pin @ pin[0]))
    lead = np.degrees(angle - _INPUT)[1:-1]
    return Motion(
        lead - lead[:-1].mean(),
        (angle[2:] - angle[:-2]) / (2 * _STEP),
        np.diff(angle, 2) / _STEP**2,
        (moment @ shaft)[1:-1],
        np.linalg.norm(np.cross(moment, shaft), axis=1)[1:-1],
    )
