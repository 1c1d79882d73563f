"""Made-up duties. Each is drawn around one candidate, to land on and beside its limits."""

import math
import os

from hypothesis import Phase, settings
from hypothesis import strategies as st

from tests.acceptance import plain_calculation as plain
from tests.acceptance.plain_catalog import CANDIDATES, HUCO_BORE_REFS

SPEEDS = (0, 60, 200, 230, 300, 400, 500, 600, 1000, 1500, 1800, 2300, 3000, 4000)
ANGLES = (0, 0.5, 1, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 70, 80, 90)
SPEED_ANGLES = (3000, 9000, 10_000, 15_000, 57_500)
BORE_FORMS = ("round", "keyway", "keyway", "square", "hex", "d", "double-d", "spline")
FAMILIES = sorted({joint.family for joint in CANDIDATES})


def seeded(examples):
    """Settings for a property. `make test` tries a third of the duties, and `make test-slow` all.

    THOROUGHNESS=100 tries a hundred times as many.
    """
    return settings(
        max_examples=math.ceil(examples * float(os.environ.get("THOROUGHNESS", 1 / 3))),
        phases=[Phase.generate],  # A duty comes from one seed, so there is nothing to shrink.
    )


def around(chance, *limits, most=None):
    """One of the limits exactly, a hair to either side of it, or anything up to `most`."""
    limit = chance.choice([limit for limit in limits if limit is not None] or [most])
    anything = round(chance.uniform(0, most or 2 * limit), 2)
    return chance.choice([limit, limit, limit * 1.0001, limit * 0.9999, anything, anything])


def whole_or_parts(chance, field, size):
    """An angle or an offset: mostly whole, else by one or both of its two parts."""
    if chance.random() < 0.75 or (field == "angle" and size >= 89):
        return [(field, size)]
    names = chance.sample([f"{field}_horizontal", f"{field}_vertical"], 2)
    if chance.random() < 0.3:
        return [(names[0], chance.choice([size, -size]))]
    direction = chance.uniform(0, math.tau)
    shares = math.cos(direction), math.sin(direction)
    if field == "offset":
        return zip(names, [size * share for share in shares], strict=True)
    slope = math.tan(math.radians(size))
    return zip(names, [math.degrees(math.atan(slope * share)) for share in shares], strict=True)


def layout(chance, joint):
    angle = around(chance, *ANGLES, most=30)
    kind = chance.choice(["angle"] * 5 + ["two angles"] * 2 + ["offset"] * 3 + ["none"])
    if kind == "angle":
        yield from whole_or_parts(chance, "angle", angle)
    if kind == "two angles":
        yield "input_angle", min(angle, 89)
        yield "output_angle", min(chance.choice([angle, angle + 0.5, angle + 0.51, angle / 2]), 89)
        if chance.random() < 0.5:
            yield "bend_plane_angle", chance.choice([0, 1, 30, 90, -90, 179, 180])
    if kind == "offset":
        reach = plain.times(joint.centres, math.sqrt(0.5))
        offset = around(chance, 0, 5, joint.radial, joint.centres, reach, most=40)
        yield from whole_or_parts(chance, "offset", offset)
    if chance.random() < 0.2:
        yield "fork_phase", chance.choice([0, 1, 1.01, -1, 30, 31, 90, 179, 180, 181, -90])
    if chance.random() < (0.8 if kind == "offset" else 0.3):
        length = joint.length or 100
        ends = length, length + 1, length - 1, joint.length_max
        reserves = (length + 3, length + (joint.depth or 0)) if joint.length_max else ()
        span = (
            around(chance, *ends, *reserves, joint.ends if joint.flanged else None, most=900) or 1
        )
        yield "span", span
        if chance.random() < 0.4:
            yield "span_max", max(span, around(chance, joint.length_max, span, most=2 * span))


def speed(chance, joint, duty):
    limits = list(SPEEDS)
    angle = plain.working_angle(joint, duty)
    if angle:
        limits += [min(product / angle, 9000) for product in SPEED_ANGLES]
    if chance.random() < 0.1:
        yield "hand_operated", chance.random() < 0.7
    if chance.random() < (0.3 if duty.get("hand_operated") else 0.95):
        yield "speed", around(chance, *limits, most=500)


def load(chance, joint, duty):
    if chance.random() < 0.3:
        yield "service_factor", chance.choice([1, 1.25, 2, 3.5])
    if chance.random() < 0.2:
        yield "load_class", chance.choice(list(plain.LOAD_CLASSES))
    if chance.random() < 0.2:
        yield "driver", chance.choice(list(plain.DRIVERS))
    per_newton_metre, rating = plain.rated_torque(joint, duty | {"torque": 1})
    ratings = [rating, plain.over(rating, 2)]
    limits = []
    if joint.bearing:
        ratings.append(plain.ceiling(joint, plain.speed_of(duty)))
        ratings.append(plain.far_beyond(joint, plain.speed_of(duty)))
        limits.append(plain.hub_strength(joint) / plain.service_factor(duty))
    else:
        limits += [joint.torque / factor / plain.service_factor(duty) for factor in (1, 10)]
    # Where the keys and a pair's shaft reach what ordinary steel is allowed.
    for stresses, allowed in (plain.key_pressures, 211.5), (plain.shaft_stresses, 136.3 / 1.5):
        per_newton_metre_of = stresses(joint, duty, plain.service_factor(duty))
        limits += [plain.over(allowed, stress) for stress in per_newton_metre_of]
    limits += [plain.over(rating, per_newton_metre) for rating in ratings]
    torque = around(chance, *limits, most=None if any(limits) else 5)
    kind = chance.choice(["torque"] * 14 + ["power"] * 5 + ["none"])
    if kind == "torque":
        yield "torque", torque
    if kind == "power":
        yield "power", torque * (plain.speed_of(duty) or 100) * math.tau / 60_000


def demands(chance, joint, duty):
    """What else the machine and its engineer ask, each near the limit that it would meet."""
    running = plain.running_torque(duty) or 0
    if chance.random() < 0.2:
        shaking = plain.acceleration(joint, duty) or 100
        yield "driven_inertia", chance.choice([0, 0.01, 0.3, 5]) * (running or 1) / max(shaking, 1)
    if chance.random() < 0.2:
        peak = around(chance, plain.trusted_peak(joint, duty), joint.torque, most=50)
        yield "peak_torque", max(peak, running)
    if chance.random() < 0.1:
        yield "max_windup", around(chance, plain.windup(joint, duty), most=10)
    if chance.random() < 0.15:
        spare = 100 - 100 * (plain.utilisation(joint, duty) or 0)
        yield "min_margin", min(100, max(0, chance.choice([spare - 0.01, spare + 0.01, 0, 30])))
    if chance.random() < 0.1:
        yield "corrosive", chance.random() < 0.8
    if chance.random() < 0.15:
        yield "shaft_yield", chance.choice([100, 235, 430, 900])
    if chance.random() < 0.2:
        yield "intermediate_diameter", chance.choice([4, 12, 40])
        if chance.random() < 0.6:
            yield "intermediate_bore", duty["intermediate_diameter"] * chance.choice([0, 0.5, 0.9])


def conditions(chance, joint, duty):
    own = chance.choice(joint.bores + joint.unconfirmed_bores or (60,))
    bores = [own, own, own, own + 0.01, own - 0.011, 0.6 * joint.diameter, own / 2, 7.3]
    bores.append(chance.choice(list(HUCO_BORE_REFS)))
    degrees = sorted(chance.choices([-20.1, -20, -0.1, 0, 20, 20, 40, 40.1, 60, 60.1], k=2))
    return {
        "input_bore": chance.choice(bores),
        "output_bore": chance.choice(bores),
        "bore_form": chance.choice(BORE_FORMS),
        "made_to_order": chance.random() < 0.8,
        "constant_velocity": chance.random() < 0.8,
        "continuous": chance.random() < 0.5,
        "max_fluctuation": around(chance, 0, 0.5, 2, most=20),
        "max_irregularity": around(chance, 0, 1, 4, most=40),
        "axial_load": around(chance, 0, joint.axial, most=100),
        "temperature_min": degrees[0],
        "temperature_max": degrees[1],
        "max_diameter": around(chance, plain.fit_diameter(joint), joint.diameter) or 1,
        "max_length": around(chance, joint.length, duty.get("span"), most=900) or 1,
        "max_mass": around(chance, joint.mass, most=5000) or 1,
    }


def draw(chance):
    """A candidate, and a duty near its limits."""
    family = chance.choice(FAMILIES)
    joint = chance.choice([joint for joint in CANDIDATES if joint.family == family])
    duty = {}
    later = (stage(chance, joint, duty) for stage in (speed, load, demands))
    for stage in layout(chance, joint), *later:
        for field, value in stage:
            duty[field] = value
    share = chance.choice([0, 0.15, 0.15, 0.3, 0.6])
    optional = conditions(chance, joint, duty).items()
    if chance.random() < 0.02:
        duty["life"] = 5000
    duty |= {field: value for field, value in optional if chance.random() < share}
    pin = chance.choice([1, 2, 4, 4.5, 7, 8])
    if chance.random() < 0.15 and all(pin < shaft for shaft in plain.shafts(duty)):
        duty["pin_diameter"] = pin
    return joint, duty


cases = st.randoms(use_true_random=True).map(draw)
duties = cases.map(lambda case: case[1])
