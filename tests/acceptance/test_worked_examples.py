"""The makers' own worked examples, with the figures that they print."""

import pytest

from tests.acceptance.asking import finding, outcomes, word

HUCO = {"speed": 400, "angle": 20}
TWO_BENDS = {"input_angle": 20, "output_angle": 20, "bend_plane_angle": 90}


def smallest_accepted(service, family, duty, **request):
    """The accepted single joints of a family that share the least diameter."""
    only = {"families": [family], "arrangements": ["ARRANGEMENT_SINGLE"]}
    accepted = service.select(duty, filter=only, **request).accepted
    return [c.part_number for c in accepted if c.outside_diameter == accepted[0].outside_diameter]


def observed(service, part, duty, rule, **request):
    quantity = finding(service.check(part, duty, **request).candidate, rule).observed.quantity
    return quantity.value, quantity.unit


@pytest.mark.parametrize(
    ("torque", "units", "adjusted", "parts"),
    [
        ((0.1, "Nm"), "UNITS_METRIC", 0.5, ["101.13", "103.13"]),
        ((0.9, "lbf.in"), "UNITS_INCH", 4.5, ["101.13", "103.13"]),
        ((1, "Nm"), "UNITS_METRIC", 5, ["105.25"]),
    ],
)
def test_hucos_examples_give_its_adjusted_torque_and_size(service, torque, units, adjusted, parts):
    duty = HUCO | {"torque": torque}
    assert smallest_accepted(service, "huco-acetal", duty) == parts
    found = observed(service, parts[0], duty, "huco.torque", units=units)
    assert found == (pytest.approx(adjusted), torque[1])


def test_5_hp_at_300_rpm_and_15_degrees_takes_a_2_inch_block_and_pin_joint(service):
    duty = {"power": (5, "hp"), "speed": 300, "angle": 15}
    assert smallest_accepted(service, "block-and-pin", duty) == ["BP-2.000"]
    found = observed(service, "BP-2.000", duty, "block-pin.torque", units="UNITS_INCH")
    # The article rounds 63,025 lbf.in.rpm/hp to 63,000.
    assert found == (pytest.approx(21_000, rel=5e-4), "lbf.in")


@pytest.mark.parametrize(("angle", "top_speed"), [(10, 1500), (25, 600)])
def test_block_and_pin_joints_run_up_to_the_articles_speeds(service, angle, top_speed):
    for speed, outcome in [(top_speed, "pass"), (top_speed + 1, "fail")]:
        checked = service.check("BP-1.000", {"torque": 1, "speed": speed, "angle": angle})
        assert outcomes(checked.candidate)["block-pin.speed-angle"] == outcome


@pytest.mark.parametrize(
    ("family", "power", "speed", "angle", "torque", "parts"),
    [
        ("automotion-plain", 0.65, 230, 10, 27, ["R3688.016", "R3689.012"]),
        ("automotion-plain", 0.65, 230, 30, 60, ["R3688.020", "R3689.016"]),
        ("automotion-needle", 5.5, 2300, 10, 23, ["R3686.014"]),
        ("automotion-needle", 5.5, 2300, 25, 33, ["R3686.016"]),
    ],
)
def test_automotions_examples_give_its_torque_and_parts(
    service, family, power, speed, angle, torque, parts
):
    duty = {"power": power, "speed": speed, "angle": angle}
    assert smallest_accepted(service, family, duty) == parts
    value, unit = observed(service, parts[0], duty, "din808.torque")
    assert (round(value), unit) == (torque, "Nm")


@pytest.mark.parametrize(
    ("load", "angle", "torque", "diameter"),
    [({"power": 0.65}, 10, 27, 25), ({"torque": 27}, 30, 61, 32)],
)
def test_wincos_examples_give_its_torque_and_size(service, load, angle, torque, diameter):
    duty = load | {"speed": 230, "angle": angle}
    found = observed(service, "DIN 808-25-K12-56-EG", duty, "din808.torque")
    assert (round(found[0]), found[1]) == (torque, "Nm")
    # The catalogue has 32 mm only as a shaft, which halves the angle and carries 85%.
    derated = {name: 0.85 * value for name, value in load.items()} | {"angle": 2 * angle}
    accepted = service.select(duty | derated, filter={"families": ["ganter-gn808-2"]}).accepted
    assert accepted[0].part_number.startswith(f"GN 808.2-{diameter}-")


@pytest.mark.parametrize(
    ("torque", "angle", "verdict"),
    [
        (16.6, 20, "accepted"),  # 27 Nm / 1.625. A line in F would give 19.5 Nm.
        (16.7, 20, "needs_review"),
        (27.1, 5, "needs_review"),  # Automotion's F would give 33.75 Nm.
        (0.1, 30.1, "needs_review"),
        (27, 40, "rejected"),  # Already above the ceiling of 60.7 Nm at 30°.
    ],
)
def test_a_25_mm_ganter_single_goes_by_wincos_multiplier(service, torque, angle, verdict):
    duty = {"torque": torque, "speed": 230, "angle": angle}
    assert word(service.check("DIN 808-25-K12-56-EG", duty).candidate, "verdict") == verdict


@pytest.mark.parametrize(
    ("rule", "assumption"),
    [
        ("din808.torque", "borrowed_derating"),
        ("din808.torque", "linear_multiplier"),
        ("din808.plain-speed", "borrowed_speed_limits"),
        ("din808.plain-consult", "borrowed_speed_limits"),
    ],
)
def test_what_winco_does_not_print_is_a_house_assumption(service, rule, assumption):
    def assumed(part):
        candidate = service.check(part, {"torque": 5, "speed": 200, "angle": 40}).candidate
        return [text.partition(":")[0] for text in finding(candidate, rule).house_assumptions]

    assert assumption in assumed("DIN 808-25-K12-86-DG")
    assert assumption not in assumed("R3696.012-KW")


@pytest.mark.parametrize(("part", "power", "speed", "angle"), [
    ("R3688.016", 0.65, 230, 30),
    ("R3686.014", 5.5, 2300, 25),
])  # fmt: skip
def test_a_size_that_automotion_passes_over_is_rejected(service, part, power, speed, angle):
    candidate = service.check(part, {"power": power, "speed": speed, "angle": angle}).candidate
    assert word(candidate, "verdict") == "rejected"
    assert outcomes(candidate)["din808.torque-exceeded"] == "fail"


@pytest.mark.parametrize(
    ("arrangement", "layout", "percent"),
    [
        ("single", {"angle": 5}, 0.4),
        ("single", {"angle": 7}, 0.8),
        ("single", {"angle": 10}, 1.5),
        ("pair", {"angle": 40}, 0),
        ("pair", TWO_BENDS, 13.2),
        ("pair", TWO_BENDS | {"fork_phase": 90}, 0),
    ],
)
def test_fluctuation_is_as_published(service, arrangement, layout, percent):
    fluctuation = service.check("101.16", layout, arrangement).candidate.fluctuation
    assert (round(fluctuation.value, 1), fluctuation.unit) == (percent, "%")
