"""Every bundled rule, worked a second time in ordinary Python.

It is written from the makers' sheets and the engineering basis, and imports nothing from Cardan, so
the two can only agree by both being right. When they disagree, find out which is wrong.

A duty is a dict of plain values in Nm, kW, rpm, deg, mm, N, g, h, degC, kg.m², MPa and %.
None is unknown.
"""

import math
from functools import cache
from itertools import pairwise

from tests.acceptance import plain_strength
from tests.acceptance.plain_catalog import HUCO_ADAPTOR_BORES, HUCO_BORE_REFS

ADVISE = {"din808.needle-least-angle", "cv.uneven-output", "dynamic.inertia"}
ADVISE |= {"layout.fitting", "load.intermittent-only"}
REVIEW = {
    "din808.plain-consult", "din808.needle-consult", "din808.torque", "din808.stainless-rating",
    "huco.high-speed", "huco.continuous", "huco.warm", "block-pin.steep-angle", "bore.confirmed",
    "bore.form-confirmed", "load.axial-path", "shaft.whirl", "temperature.unpublished",
    "data.rated", "data.disputed", "block-pin.continuous", "block-pin.fast", "load.peak-margin",
    "load.service-factor", "dynamic.acceleration", "environment.corrosion", "shaft.torsion",
    "hub.key", "hub.pin", "layout.stroke-reserve", "flange.lengths", "load.overridden",
}  # fmt: skip

LOAD_CLASSES = {"steady": 1, "light": 1.5, "medium": 2.5, "heavy": 3}
DRIVERS = {"electric": 1, "petrol": 1.25, "diesel": 1.5, "small-petrol": 1.5, "small-diesel": 2}
ONE_NEWTON_METRE = {"torque": 1, "service_factor": 1, "driven_inertia": 0}
# At 5°, 10°, … 45°.
ANGLE_FACTORS = {
    "plain": (1.25, 1, 0.8, 0.65, 0.55, 0.45, 0.38, 0.3, 0.25),
    "needle": (1.25, 1, 0.9, 0.8, 0.7, 0.5, 0.4, 0.3, 0.25),
}
# Speed, diameter, the torque that it carries, and that for which smaller joints are passed over.
DIAGRAM_POINTS = {
    "plain": ((230, 25, 27, 26.9), (230, 32, 60, 59.9)),
    "needle": ((2300, 28, 23, 22.8), (2300, 32, 33, 32.6)),
}
WINCO_POINTS = ((230, 25, 27, 26.9), (230, 32, 61, 60.7))


def at_most(a, b):
    return None if None in (a, b) else a <= b or math.isclose(a, b, rel_tol=1e-12)


def below(a, b):
    return None if None in (a, b) else not at_most(b, a)


def every(*truths):
    return False if False in truths else None if None in truths else True


def times(*factors):
    return None if None in factors else math.prod(factors)


def over(a, b):
    return None if a is None or not b else a / b


def near(a, b, tolerance):
    return None if None in (a, b) else every(at_most(a, b + tolerance), at_most(b, a + tolerance))


def speed_of(duty):
    return duty.get("speed", 60 if duty.get("hand_operated") else None)


def running_torque(duty):
    from_power = over(times(duty.get("power"), 1000), times(speed_of(duty), math.tau / 60))
    return duty.get("torque", from_power)


def machine_factor(duty):
    return LOAD_CLASSES[duty.get("load_class", "steady")] * DRIVERS[duty.get("driver", "electric")]


def service_factor(duty):
    return duty.get("service_factor", machine_factor(duty))


def design_torque(joint, duty):
    """An inertia whose torque is unknown adds nothing here; dynamic.acceleration reports it."""
    factored = times(running_torque(duty), service_factor(duty))
    if factored is None or "driven_inertia" not in duty:
        return factored
    return factored + duty["driven_inertia"] * (acceleration(joint, duty) or 0)


def highest_torque(joint, duty):
    torque = design_torque(joint, duty)
    return None if torque is None else max(torque, duty.get("peak_torque", 0))


def parts(duty, field):
    """The horizontal and vertical parts of an angle or an offset; None if it has neither."""
    names = f"{field}_horizontal", f"{field}_vertical"
    return [duty.get(name, 0) for name in names] if duty.keys() & set(names) else None


def angle_of(duty):
    """For one step along the input shaft, each view shows how far aside the output shaft goes."""
    views = parts(duty, "angle")
    if not views:
        return duty.get("angle")
    aside = [math.tan(math.radians(view)) for view in views]
    return math.degrees(math.atan2(math.dist(aside, (0, 0)), 1))


def offset_of(duty):
    both = parts(duty, "offset")
    return math.dist(both, (0, 0)) if both else duty.get("offset")


def bends(joint, duty):
    """The angle at each of two joints; a single joint's second is 0."""
    single = joint.arrangement == "single"
    angle, offset, span = angle_of(duty), offset_of(duty), duty.get("span")
    if angle is not None:
        return (angle, 0) if single else (angle / 2,) * 2
    if offset == 0:
        return 0, 0
    if "input_angle" in duty and not single:
        return duty["input_angle"], duty["output_angle"]
    if offset and joint.arrangement == "double" and at_most(offset, joint.centres):
        return (math.degrees(math.asin(min(1, offset / joint.centres))),) * 2
    if offset and joint.arrangement in ("pair", "telescopic") and None not in (span, joint.ends):
        return (math.degrees(math.atan2(offset, span - joint.ends)),) * 2
    return None, None


def working_angle(joint, duty):
    first, second = bends(joint, duty)
    return None if first is None else max(first, second)


def phase(joint, duty):
    forks = 0 if joint.arrangement in ("single", "double") else duty.get("fork_phase", 0)
    return (forks - duty.get("bend_plane_angle", 0)) % 180


def speed_ratio(joint, duty):
    if not below(working_angle(joint, duty), 90):
        return None
    c1, c2 = (math.cos(math.radians(bend)) for bend in bends(joint, duty))
    crossed = math.sin(math.radians(phase(joint, duty))) ** 2
    # This is k + 1/k − 2, in a form that loses no digits near k = 1.
    excess = ((1 - crossed) * (c1 - c2) ** 2 + crossed * (1 - c1 * c2) ** 2) / (c1 * c2)
    return 1 + excess / 2 + math.sqrt(excess + excess**2 / 4)


def fluctuation(joint, duty):
    ratio = speed_ratio(joint, duty)
    return None if ratio is None else 100 * (ratio - 1)


@cache
def steepest_slope(k):
    """The textbook acceleration of one joint with cos β = 1/k, over ω², searched for its peak."""
    sine_squared = (k - 1) * (k + 1) / k**2

    def slope(turned):
        divisor = 1 - sine_squared * math.cos(turned) ** 2
        return sine_squared * math.sin(2 * turned) / k / divisor**2

    low, high = 0, math.pi / 2
    for _ in range(60):
        left, right = (2 * low + high) / 3, (low + 2 * high) / 3
        low, high = (left, high) if slope(left) < slope(right) else (low, right)
    return slope(low)


def acceleration(joint, duty):
    k, omega = speed_ratio(joint, duty), times(speed_of(duty), math.tau / 60)
    return times(k and steepest_slope(k), omega, omega)


def needed_length(joint, duty, span):
    if span is None or not offset_of(duty):
        return span
    if joint.ends is None:
        return None
    if joint.arrangement == "double" and span < joint.ends:
        return span  # The hypotenuse would fit a joint that is folded back on itself.
    return joint.ends + math.hypot(span - joint.ends, offset_of(duty))


def angle_factor(bearing, angle):
    if not at_most(angle, 45):
        return None
    angle = min(max(angle, 5), 45)
    rows = zip(range(5, 50, 5), ANGLE_FACTORS[bearing], strict=True)
    return next(f + (g - f) * (angle - a) / 5 for (a, f), (b, g) in pairwise(rows) if angle <= b)


def is_ganters(joint):
    return joint.family.startswith("ganter")


def diagram_points(joint):
    return WINCO_POINTS if is_ganters(joint) else DIAGRAM_POINTS[joint.bearing]


def winco_multiplier(angle):
    return 1 + 1.25 * max(0, angle - 10) / 20 if at_most(angle, 30) else None


def reference_torque(joint, duty, *, at_least=False):
    """With `at_least`, an angle beyond Winco's last counts as that last."""
    derating = 0.85 if joint.arrangement in ("double", "telescopic") else 1
    angle = working_angle(joint, duty)
    if is_ganters(joint):
        factor = over(1, winco_multiplier(min(angle, 30) if angle and at_least else angle))
    else:
        factor = angle_factor(joint.bearing, angle)
    if angle is None and joint.arrangement == "pair" and offset_of(duty) and "span" in duty:
        # Its length is unknown, and it would bend least if it had none.
        kindest = angle_factor(
            joint.bearing, math.degrees(math.atan2(offset_of(duty), duty["span"]))
        )
        least = over(design_torque(joint, duty), kindest)
        return least if below(proven_capacity(joint, speed_of(duty)), least) else None
    return over(design_torque(joint, duty), times(factor, derating))


def proven_capacity(joint, speed):
    if speed is None:
        return None
    capacities = []
    for its_speed, diameter, torque, _ in diagram_points(joint):
        r = joint.diameter / diameter
        size = r**3 / 2 if r < 1 else max(1, r**2 / 2)
        capacities.append(torque * size * (its_speed / speed if speed > its_speed else 1))
    return max(capacities)


def ceiling(joint, speed):
    ceilings = [
        torque * max(1, its_speed / speed)
        for its_speed, diameter, _, torque in diagram_points(joint)
        if speed and joint.diameter < diameter
    ]
    return min(ceilings, default=None)


def far_beyond(joint, speed):
    """Twice the largest example's ceiling, grown by the cube from the size that it passed over."""
    (_, smaller, *_), (its_speed, largest, _, torque) = diagram_points(joint)
    if not speed or joint.diameter < largest:
        return None
    return 2 * torque * (joint.diameter / smaller) ** 3 * max(1, its_speed / speed)


def hub_strength(joint):
    (bore,) = joint.bores + joint.unconfirmed_bores
    return 400 * math.pi * (joint.diameter**4 - bore**4) / (16 * joint.diameter) / 1000


def rated_torque(joint, duty):
    """The torque that is held against the joint's rating, and that rating."""
    if joint.flanged:
        return design_torque(joint, duty), joint.torque
    if joint.bearing:
        return reference_torque(joint, duty), proven_capacity(joint, speed_of(duty))
    speed_angle = times(speed_of(duty), working_angle(joint, duty))
    factor = None
    if joint.family == "huco-acetal" and below(speed_angle, 10_000):
        factor = 10_000 / (10_000 - speed_angle)
    if joint.family == "block-and-pin" and at_most(speed_angle, 15_000):
        factor = 10 if at_most(speed_angle, 3000) else 20 if at_most(speed_angle, 9000) else 40
    return times(design_torque(joint, duty), factor), joint.torque


def bearing_life(joint, duty):
    """In hours. A shock is too brief to wear the bearings, but an engine's pulses are not."""
    pulsing = {"service_factor": DRIVERS[duty.get("driver", "electric")]}
    torque, speed = design_torque(joint, duty | pulsing), speed_of(duty)
    angle = working_angle(joint, duty)
    if speed == 0:
        return math.inf
    if None in (torque, speed, angle):
        return None
    wear = speed * max(angle, 3) * (torque / joint.life_torque) ** (10 / 3)
    return 1.5e6 / wear if wear else math.inf


def utilisation(joint, duty):
    if joint.flanged:
        life, share = bearing_life(joint, duty), over(*rated_torque(joint, duty))
        return None if None in (life, share) else max(share, (duty.get("life", 5000) / life) ** 0.3)
    doubled = joint.stainless or (joint.family == "block-and-pin" and duty.get("continuous"))
    return times(over(*rated_torque(joint, duty)), 2 if doubled else 1)


def trusted_peak(joint, duty):
    """Huco's peak torque, a third of a static rating, or the share of a diagram at rest."""
    if not joint.bearing:
        return joint.torque / (3 if joint.family == "block-and-pin" else 1)
    per_newton_metre = reference_torque(joint, duty | ONE_NEWTON_METRE)
    return over(proven_capacity(joint, 0) / (2 if joint.stainless else 1), per_newton_metre)


def windup(joint, duty):
    return times(running_torque(duty), joint.twist, 2 if joint.arrangement == "pair" else 1)


def load_rules(joint, duty):
    stated, peak = duty.get("service_factor"), duty.get("peak_torque")
    compared = stated is not None and bool(duty.keys() & {"load_class", "driver"})
    yield "load.service-factor", compared, at_most(machine_factor(duty), stated)
    stands = below if joint.family == "huco-acetal" else at_most
    yield (
        "load.peak",
        peak is not None and not (joint.bearing or joint.flanged),
        stands(peak, joint.torque),
    )
    if peak is not None:
        yield "load.peak-margin", True, at_most(peak, trusted_peak(joint, duty))
    shaking, inertia = acceleration(joint, duty), duty.get("driven_inertia")
    yield "dynamic.inertia", inertia is None and shaking is not None, at_most(shaking, 300)
    yield "dynamic.acceleration", bool(inertia), shaking is not None
    allowed = duty.get("max_windup")
    yield "dynamic.windup", allowed is not None, at_most(windup(joint, duty), allowed)
    if "min_margin" in duty:
        yield "margin.least", True, at_most(utilisation(joint, duty), 1 - duty["min_margin"] / 100)
    yield "environment.corrosion", bool(duty.get("corrosive")), joint.stainless


def din808_rules(joint, duty):
    speed, angle = speed_of(duty), working_angle(joint, duty)
    plain, needle = joint.bearing == "plain", joint.bearing == "needle"
    reference, capacity = rated_torque(joint, duty)
    least, limit = reference_torque(joint, duty, at_least=True), ceiling(joint, speed)
    yield "din808.max-angle", True, at_most(angle, 45)
    yield "din808.plain-speed", plain, at_most(speed, 1000)
    yield "din808.needle-speed", needle, at_most(speed, 4000)
    yield "din808.plain-consult", every(plain, at_most(speed, 1000)), below(speed, 500)
    in_range = every(needle, at_most(speed, 4000))
    yield "din808.needle-consult", in_range, at_most(times(speed, angle), 57_500)
    yield "din808.needle-least-angle", needle, at_most(0.5, angle)
    yield "din808.torque", True, at_most(reference, capacity)
    yield "din808.torque-exceeded", limit is not None, at_most(least, limit)
    limit = far_beyond(joint, speed)
    yield "din808.far-beyond", limit is not None, at_most(least, limit)
    yield "din808.stainless-rating", joint.stainless, at_most(reference, over(capacity, 2))
    yield "din808.hub-shear", True, at_most(highest_torque(joint, duty), hub_strength(joint))


def flange_rules(joint, duty):
    torque, span = design_torque(joint, duty), duty.get("span")
    yield "bearing-life.torque", True, at_most(torque, joint.torque)
    yield "bearing-life.speed", True, None  # The table has no top speed.
    yield "bearing-life.angle", True, at_most(working_angle(joint, duty), joint.angle)
    yield "flange.oversize", True, at_most(joint.torque / 10, torque)
    yield "flange.lengths", True, False  # Nor a closed length or a slip.
    yield "flange.span", span is not None, below(joint.ends, span)


def huco_rules(joint, duty):
    speed, angle = speed_of(duty), working_angle(joint, duty)
    in_range = below(times(speed, angle), 10_000)
    yield "huco.max-angle", True, at_most(angle, 40 if joint.part_number[:3] == "105" else 45)
    yield "huco.speed-angle", True, in_range
    yield "huco.torque", in_range, below(*rated_torque(joint, duty))
    yield "huco.overload", not in_range, below(design_torque(joint, duty), joint.torque)
    yield "huco.high-speed", True, at_most(speed, 4000)
    yield "huco.continuous", True, not duty.get("continuous")
    yield "huco.warm", bool(temperatures(duty)), all(at_most(t, 40) for t in temperatures(duty))


def block_and_pin_rules(joint, duty):
    speed, angle = speed_of(duty), working_angle(joint, duty)
    in_range = at_most(times(speed, angle), 15_000)
    yield "block-pin.max-angle", True, at_most(angle, 35)
    yield "block-pin.steep-angle", at_most(angle, 35), at_most(angle, 25)
    yield "block-pin.speed-angle", True, in_range
    yield "block-pin.max-speed", True, at_most(speed, 3000)
    needed, static = rated_torque(joint, duty)
    yield "block-pin.torque", in_range, at_most(needed, static)
    yield "block-pin.overload", not in_range, at_most(times(design_torque(joint, duty), 10), static)
    continuous = bool(duty.get("continuous"))
    yield "block-pin.continuous", every(continuous, in_range), at_most(times(2, needed), static)
    yield "block-pin.fast", continuous, at_most(speed, 1800)


def velocity_rules(joint, duty):
    single, wanted = joint.arrangement == "single", bool(duty.get("constant_velocity"))
    twist, ratio = phase(joint, duty), speed_ratio(joint, duty)
    yield "cv.two-joints", single and wanted, at_most(working_angle(joint, duty), 0)
    yield "cv.equal-angles", wanted and not single, near(*bends(joint, duty), 0.5)
    yield "cv.fork-phase", wanted and not single, near(twist, 0, 1) or near(twist, 180, 1)
    allowed = duty.get("max_fluctuation")
    yield "cv.fluctuation", allowed is not None, at_most(ratio, 1 + (allowed or 0) / 100)
    allowed, swing = duty.get("max_irregularity"), ratio and 100 * (ratio - 1 / ratio)
    yield "cv.irregularity", allowed is not None, at_most(swing, allowed)
    yield "cv.uneven-output", True, at_most(ratio, 1.005)


def shafts(duty):
    return [duty[end] for end in ("input_bore", "output_bore") if end in duty]


def among(shaft, bores):
    return any(near(shaft, bore, 0.01) for bore in bores)


def can_take(joint, shaft):
    bores = joint.bores + joint.unconfirmed_bores
    if joint.family == "huco-acetal":
        largest = max((bore for bore in bores if bore in HUCO_ADAPTOR_BORES), default=0)
        bores += tuple(size for size in HUCO_BORE_REFS if size < largest)
    if joint.family == "block-and-pin":
        return at_most(bores[0] / 2, shaft + 0.01) and at_most(shaft, 0.6 * joint.diameter + 0.01)
    return among(shaft, bores)


def is_made_on_request(joint, shaft):
    if joint.family == "huco-acetal":
        # The adaptors for bores above 10 mm are inferred.
        seats = [bore for bore in joint.bores if bore in HUCO_ADAPTOR_BORES and bore <= 10]
        adapted = [size for size in HUCO_BORE_REFS if size < max(seats, default=0)]
        return among(shaft, adapted) and not among(shaft, joint.unconfirmed_bores)
    return joint.family == "block-and-pin" and can_take(joint, shaft)


def bore_rules(joint, duty):
    if joint.flanged:
        return
    ends, form = shafts(duty), duty.get("bore_form")
    available = all(can_take(joint, shaft) for shaft in ends)
    yield "bore.available", bool(ends), available
    to_order = duty.get("made_to_order")
    worked = to_order and not (joint.family == "huco-acetal" and form == "d")
    confirmed = (among(s, joint.bores) or (worked and is_made_on_request(joint, s)) for s in ends)
    yield "bore.confirmed", bool(ends) and available, all(confirmed)
    offered = joint.forms and form in joint.forms + joint.forms_on_request
    yield "bore.form", bool(form), offered
    listed = joint.forms and form in joint.forms
    yield "bore.form-confirmed", every(bool(form), offered), offered if to_order else listed


def ordered_shafts(joint, duty):
    """The stated shafts, or else the part's only bore. Empty if neither settles them."""
    return shafts(duty) or (list(joint.bores) if len(joint.bores) == 1 else [])


def is_keyed(joint, duty):
    if not joint.forms:
        return False
    if "bore_form" in duty:
        return duty["bore_form"] == "keyway" and "keyway" in joint.forms + joint.forms_on_request
    return joint.forms == ("keyway",)


def key_pressures(joint, duty, torque):
    """That at each end whose key can be checked."""
    ends = ordered_shafts(joint, duty) if joint.depth and is_keyed(joint, duty) else []
    keyed = [shaft for shaft in ends if plain_strength.key_of(shaft)]
    return [times(torque, plain_strength.key_pressure(1, shaft, joint.depth)) for shaft in keyed]


def shaft_stresses(joint, duty, torque):
    """Those in a pair's stated shaft or tube and in its ends, as far as they are known."""
    sections = [(max(ends), 0) for ends in [ordered_shafts(joint, duty)] if ends]
    if "intermediate_diameter" in duty:
        sections.append((duty["intermediate_diameter"], duty.get("intermediate_bore", 0)))
    if joint.arrangement != "pair":
        return []
    return [times(torque, plain_strength.shear_stress(1, *section)) for section in sections]


def pin_capacity(joint, duty):
    ends, stainless = ordered_shafts(joint, duty), bool(duty.get("corrosive"))
    if not ends or "pin_diameter" not in duty:
        return None
    return plain_strength.pin_capacity(duty["pin_diameter"], min(ends), stainless=stainless)


def strength_rules(joint, duty):
    torque, strength = highest_torque(joint, duty), duty.get("shaft_yield", 235)

    def all_within(stresses, limit):
        return None if None in stresses else all(at_most(each, limit) for each in stresses)

    pressures, stresses = key_pressures(joint, duty, torque), shaft_stresses(joint, duty, torque)
    yield "hub.key", bool(pressures), all_within(pressures, 0.9 * strength)
    yield "shaft.torsion", bool(stresses), all_within(stresses, 0.58 * strength / 1.5)
    utmost = 0.58 * strength if "shaft_yield" in duty else 400
    yield "shaft.torsion-exceeded", bool(stresses), all_within(stresses, utmost)
    is_pinned = "pin_diameter" in duty and not joint.flanged
    yield "hub.pin", is_pinned, at_most(torque, pin_capacity(joint, duty))


def continuous_rules(joint, duty):
    """Judges the duty again as a continuous one, to see whether any rule would then object."""
    if "continuous" not in duty:
        rules = OWN_RULES.get(joint.family, din808_rules)(joint, duty | {"continuous": True})
        about = ("huco.continuous", "block-pin.continuous", "block-pin.fast")
        suits = every(*(holds for rule, _, holds in rules if rule in about))
        yield "load.intermittent-only", bool(at_most(utilisation(joint, duty), 1)), suits


def layout_rules(joint, duty):
    kind, offset, span = joint.arrangement, offset_of(duty), duty.get("span")
    shortest = needed_length(joint, duty, span)
    longest = needed_length(joint, duty, duty.get("span_max", span))
    yield "layout.two-joints", bool(offset) or "input_angle" in duty, kind != "single"
    reach = joint.radial or times(joint.centres, math.sqrt(0.5))
    yield "layout.offset", kind == "double" and offset is not None, at_most(offset, reach)

    if joint.flanged:
        fits = None
    elif kind == "telescopic":
        lengths = shortest, longest
        fits = all(at_most(joint.length, x) and at_most(x, joint.length_max) for x in lengths)
        if fits:
            reserve = max(3, (joint.length_max - joint.length) / 20)
            is_clear = at_most(joint.length + reserve, shortest)
            is_clear = is_clear and at_most(longest, joint.length_max - reserve)
            yield "layout.stroke-reserve", True, is_clear
        if fits and joint.depth:
            yield "layout.fitting", True, at_most(joint.length + joint.depth, shortest)
    elif kind == "pair":
        fits = at_most(joint.length, shortest)
    else:
        fits = near(shortest, joint.length, 1)
    yield "layout.span", span is not None and not joint.flanged, fits
    yield "layout.travel", bool(below(span, duty.get("span_max"))), kind == "telescopic"

    critical, drawn_out = None, joint.length_max if span is None else longest
    if None not in (drawn_out, joint.ends):
        shaft = joint.tube or min(joint.bores + joint.unconfirmed_bores)
        if kind == "pair" and shafts(duty) and all(can_take(joint, s) for s in shafts(duty)):
            shaft = shaft if joint.bearing else min(shaft, max(shafts(duty)))
        if kind == "pair" and "intermediate_diameter" in duty:
            shaft = math.hypot(duty["intermediate_diameter"], duty.get("intermediate_bore", 0))
        critical = 1.21e8 * shaft / max(1, drawn_out - joint.ends) ** 2
    is_long = kind in ("pair", "telescopic") and span is not None
    whirls = is_long or (kind == "telescopic" and not joint.flanged)
    yield "shaft.whirl", whirls, at_most(speed_of(duty), over(critical, 2))

    length = joint.length and max(joint.length, longest or 0)
    for name, size in [("diameter", fit_diameter(joint)), ("length", length), ("mass", joint.mass)]:
        yield f"fit.{name}", f"max_{name}" in duty, at_most(size, duty.get(f"max_{name}"))


def fit_diameter(joint):
    return max(joint.diameter, joint.swing)


def temperatures(duty):
    return [duty[end] for end in ("temperature_min", "temperature_max") if end in duty]


def service_rules(joint, duty):
    load, degrees = duty.get("axial_load", 0), temperatures(duty)
    yield "load.axial", load > 0, at_most(load, joint.axial)
    yield "load.axial-path", load > 0, joint.arrangement == "single" and not joint.set_screws
    published = joint.family == "huco-acetal"
    within = all(at_most(-20 if published else 0, t) and at_most(t, 60) for t in degrees)
    yield "temperature.range", bool(degrees) and published, within
    yield "temperature.unpublished", bool(degrees) and not published, within
    life = bearing_life(joint, duty) if joint.flanged else None
    yield "life.hours", "life" in duty or joint.flanged, at_most(duty.get("life", 5000), life)
    yield "data.rated", True, True
    yield "data.disputed", True, not joint.disputed
    yield "data.discontinued", True, True  # No bundled part is.


OWN_RULES = {
    "huco-acetal": huco_rules,
    "block-and-pin": block_and_pin_rules,
    "swc-flanged": flange_rules,
}


def outcomes(joint, duty):
    """Each applicable rule's outcome, by id: "pass", "fail" or "unknown"."""
    groups = OWN_RULES.get(joint.family, din808_rules), velocity_rules, bore_rules, layout_rules
    return {
        rule: "unknown" if None in (applies, holds) else "pass" if holds else "fail"
        for rules in (*groups, service_rules, load_rules, strength_rules, continuous_rules)
        for rule, applies, holds in rules(joint, duty)
        if applies is not False
    }


def severity(rule):
    return "advise" if rule in ADVISE else "review" if rule in REVIEW else "reject"


def verdict(by_rule):
    found = {(severity(rule), outcome) for rule, outcome in by_rule.items() if outcome != "pass"}
    if ("reject", "fail") in found:
        return "rejected"
    return "needs_review" if any(weight != "advise" for weight, _ in found) else "accepted"
