"""An order text holds all that the buyer and the maker need to supply the joint as judged."""

import pytest

from tests.acceptance.asking import finding, word

LIGHT = {"torque": 0.05, "speed": 100, "angle": 10}
TO_ORDER = LIGHT | {"made_to_order": True}
TWO_PLANES = {"torque": 1, "speed": 100, "input_angle": 20, "output_angle": 20}
TWO_PLANES |= {"bend_plane_angle": 70, "fork_phase": 70, "constant_velocity": True}


def phrases(service, part_number, duty, arrangement="unspecified"):
    return service.check(part_number, duty, arrangement).candidate.order_text.split("; ")


# A 101.13 has bores of 6, 6.35 and 8 mm, and Huco's adaptors fit the last two.
@pytest.mark.parametrize("bores", [(3, 3), (4, 8), (8, 5)])
def test_an_adaptor_is_ordered_with_the_hub_bore_that_takes_it(service, bores):
    duty = TO_ORDER | {"input_bore": bores[0], "output_bore": bores[1]}
    expected = "with the maker's bore adaptors, and a hub bore of 1/4 in at each adapted end"
    assert expected in phrases(service, "101.13", duty)


def test_a_pair_on_an_adapted_shaft_whirls_as_that_thin_shaft_does(service):
    duty = TO_ORDER | {"angle": 2, "span": 535.6, "speed": 1300, "input_bore": 3}
    pair = service.check("101.13", duty, "pair").candidate
    assert "intermediate shaft by the buyer, 3 mm diameter" in pair.order_text
    assert word(pair, "verdict") == "needs_review"
    # Half of 1.21 × 10⁸ × 3 / 500².
    assert finding(pair, "shaft.whirl").limit.quantity.value == pytest.approx(726)


def test_a_square_bore_is_not_ordered_by_the_round_bores_number_alone(service):
    assert phrases(service, "R3696.020-RB", TO_ORDER | {"bore_form": "square"}) == [
        "1 × R3696.020-SQ",
        "Automotion",
        "bore form square, made to order",
    ]


def test_an_unconfirmed_bore_is_flagged_when_the_duty_leaves_the_bores_open(service):
    assert phrases(service, "DIN 808-22-V10-48-EG", LIGHT) == [
        "1 × DIN 808-22-V10-48-EG",
        "Elesa+Ganter",
        "the maker to confirm the bores, which are taken to be 10 mm",
    ]
    assert len(phrases(service, "DIN 808-22-K10-48-EG", LIGHT)) == 2


def test_american_sockets_stay_on_an_order_that_has_no_code(service):
    duty = TO_ORDER | {"input_bore": 3, "extra": {"american_socket": {"flag": True}}}
    assert "set screws with an American socket" in phrases(service, "103.13", duty)


@pytest.mark.parametrize("stated", [{}, {"bore_form": "square", "input_bore": 10}])
def test_a_pair_with_square_bores_gets_a_shaft_with_square_ends(service, stated):
    written = phrases(service, "DIN 808-22-V10-48-EG", LIGHT | stated, "pair")
    assert "shaft ends of form square, to fit the bores" in written


@pytest.mark.parametrize(
    ("part_number", "arrangement"), [("BP-1.000", "pair"), ("GN 808.2-22-K10-140-30", "telescopic")]
)
def test_forks_that_were_judged_as_turned_are_ordered_so(service, part_number, arrangement):
    written = phrases(service, part_number, TWO_PLANES, arrangement)
    assert "inner forks turned 70° to each other" in written
