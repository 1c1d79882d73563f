"""Shafts, keys and pins, for the plain calculation, in mm, Nm and MPa."""

import math

INCH = 25.4
# The largest shaft, and its key's width, height and depth in the shaft, to DIN 6885-1.
METRIC_KEYS = [
    (8, 2, 2, 1.2), (10, 3, 3, 1.8), (12, 4, 4, 2.5), (17, 5, 5, 3), (22, 6, 6, 3.5),
    (30, 8, 7, 4), (38, 10, 8, 5), (44, 12, 8, 5), (50, 14, 9, 5.5), (58, 16, 10, 6),
    (65, 18, 11, 7), (75, 20, 12, 7.5), (85, 22, 14, 9), (95, 25, 14, 9), (110, 28, 16, 10),
    (130, 32, 18, 11),
]  # fmt: skip
# The largest shaft and its square key, both in 32nds of an inch, to ANSI B17.1.
INCH_KEYS = [
    (14, 3), (18, 4), (28, 6), (40, 8), (44, 10), (56, 12), (72, 16), (88, 20), (104, 24),
    (120, 28), (144, 32), (176, 40), (208, 48), (240, 56), (288, 64), (352, 80),
]  # fmt: skip
# The double-shear loads in kN of ISO 8752, in spring steel and in stainless.
PINS = {
    1: (0.7, None), 1.5: (1.58, 0.98), 2: (2.82, 1.81), 2.5: (4.38, 2.84), 3: (6.32, 4.07),
    3.5: (9.06, 5.8), 4: (11.24, 7.25), 4.5: (15.36, None), 5: (17.54, 10.75), 6: (26.04, 16.17),
    8: (42.76, 26.46),
}  # fmt: skip


def standard_size(shaft):
    """A shaft's size, and its system: "metric", "inch" or None."""
    steps = {"metric": 1, "inch": INCH / 32}
    sizes = [(round(shaft / step) * step, system) for system, step in steps.items()]
    size, system = min(sizes, key=lambda found: abs(found[0] - shaft))
    return (size, system) if abs(size - shaft) < 0.01 + 1e-12 else (shaft, None)


def key_of(shaft):
    """The width and the flank of a shaft's standard key; None if it has none."""
    size, system = standard_size(shaft)
    if system == "metric" and size > 6:
        return next(((b, h - t) for most, b, h, t in METRIC_KEYS if size <= most), None)
    steps = round(size * 32 / INCH)
    if system == "inch" and steps > 10:
        widths = (width * INCH / 32 for most, width in INCH_KEYS if steps <= most)
        return next(((width, width / 2) for width in widths), None)
    return None


def key_pressure(torque, shaft, depth):
    """None where no length of the key is left to bear."""
    (width, flank), (size, _) = key_of(shaft), standard_size(shaft)
    bearing = min(depth - width / 2, 1.3 * size)
    force = 1000 * torque / (size / 2)
    return force / (flank * bearing) if bearing > 0 else None


def shear_stress(torque, outside, inside=0):
    polar_moment = math.pi * (outside**4 - inside**4) / 32
    return 1000 * torque * (outside / 2) / polar_moment


def pin_capacity(pin, shaft, *, stainless):
    """The torque at a third of the load that shears the pin; None for a pin that is not listed."""
    load = PINS.get(pin, (None, None))[stainless]
    return load and load / 3 * standard_size(shaft)[0] / 2
