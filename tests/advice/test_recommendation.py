import pytest
from hypothesis import given

from cardan_client.v1.selection_pb2 import NextStep
from cardan_client.v1.value_pb2 import Value
from tests.acceptance import plain_calculation as plain
from tests.acceptance.asking import candidates, finding, key, refusal, word
from tests.acceptance.duties import duties, seeded
from tests.acceptance.plain_catalog import CANDIDATES
from tests.acceptance.variations import bundled_with

README_DUTY = {"torque": 10, "speed": 200, "angle": 30, "input_bore": 16, "constant_velocity": True}
AUTOMOTION = {"makers": ["Automotion"]}


def step(answer):
    return NextStep.Name(answer.recommendation.next_step).removeprefix("NEXT_STEP_").lower()


def order_text(service, part, duty, arrangement="unspecified", **request):
    return service.check(part, duty, arrangement, **request).candidate.order_text


def test_one_piece_is_recommended_before_a_smaller_pair_whatever_the_page(service):
    first = service.select(README_DUTY, filter=AUTOMOTION, page_size=1)
    assert key(first.accepted[0]) == ("R3688.016", "pair")
    advice = first.recommendation
    assert (key(advice), word(advice, "verdict")) == (("R3696.016-KW", "double"), "accepted")
    assert (step(first), advice.order_text) == ("order", "1 × R3696.016-KW; Automotion")
    token = first.next_page_token
    second = service.select(README_DUTY, filter=AUTOMOTION, page_size=1, page_token=token)
    assert second.recommendation == advice


def test_a_plant_can_put_its_own_supplier_first(service, service_of, tmp_path):
    own = 'preferences:\n  our_supplier: {rank: 5, prefer: joint.maker == "Huco"}\n'
    plant = service_of(bundled_with(tmp_path, {"rules/own/preference.yaml": own}))
    duty = {"torque": 0.1, "speed": 400, "angle": 20}
    # With no bore, a Huco joint has no order code. Its first that is accepted in one piece:
    expected = next(c for c in plant.select(duty).accepted if c.maker == "Huco" and c.quantity == 1)
    assert key(plant.select(duty).recommendation) == key(expected)
    assert key(service.select(duty).recommendation) != key(expected)


def test_a_bore_that_must_be_bored_out_is_accepted_if_made_to_order(service):
    duty = {"power": 0.75, "speed": 90, "angle": 12, "input_bore": 25, "service_factor": 1.5}
    answer = service.select(duty)
    advice = answer.recommendation
    assert (step(answer), advice.message) == (
        "made_to_order",
        "BP-1.750, accepted if made to order.",
    )
    assert (word(advice, "verdict"), advice.change.field) == ("needs_review", "made_to_order")
    # The article gives the 1¾ in size a length of 5 in and 14,000 lbf·in.
    assert advice.order_text == (
        "1 × BP-1.750; block-and-pin universal joint; 44.45 mm diameter, 127 mm long; static "
        "torque rating at least 1581.8 Nm; both bores Ø25 H7, no keyway; bored out to size; "
        "alloy steel; any maker may supply it"
    )
    again = service.select(duty | {"made_to_order": True})
    assert (step(again), again.recommendation.order_text) == ("order", advice.order_text)
    assert step(service.select(duty | {"made_to_order": False})) == "review"


def test_the_nearest_miss_is_the_one_whose_duty_must_change_least(service):
    answer = service.select({"torque": 5, "speed": 3000, "angle": 30, "input_bore": 6})
    (nearest,) = (joint for joint in answer.rejected[:2] if joint.quantity == 2)
    assert key(nearest) == key(answer.recommendation) == ("R3686.014", "pair")
    assert [one.message for one in nearest.suggestions] == ["accepted with 14 mm bores"]
    assert step(answer) == "change_duty"
    assert answer.recommendation.message.endswith("as a pair is accepted with 14 mm bores.")
    assert not answer.recommendation.order_text
    # The size 09 joints are rated 0.16 to 0.36 Nm.
    assert not [c for c in answer.rejected[:20] if c.part_number.endswith(".09")]


@pytest.mark.parametrize(("speed", "expected"), [(8000, "change_duty"), (8100, "outside_catalog")])
def test_a_figure_may_change_by_a_factor_of_two_and_no_more(service, speed, expected):
    # Needle bearings allow 4,000 rpm, and nothing else with a 14 mm bore is as fast.
    answer = service.select({"torque": 2, "speed": speed, "angle": 10, "input_bore": 14})
    assert step(answer) == expected
    assert "4000 rpm" in answer.recommendation.message
    assert bool(answer.recommendation.part_number) == (expected == "change_duty")


def test_a_review_is_recommended_with_what_it_must_settle(service):
    duty = {"torque": 5, "speed": 700, "angle": 10, "input_bore": 20, "bore_form": "keyway"}
    answer = service.select(duty, filter={"families": ["automotion-r3696"]})
    assert (step(answer), key(answer.recommendation)) == ("review", ("R3696.020-KW", "double"))
    assert "700 rpm" in answer.recommendation.message


@pytest.mark.parametrize(
    ("duty", "opening"),
    [
        ({"torque": 1, "angle": 5}, "State the speed."),
        ({"speed": 5}, "State the torque or power, and the angle or offset."),
        ({"torque": 30, "speed": 100, "offset": 20, "input_bore": 19}, "State the span."),
    ],
)
def test_what_the_duty_lacks_is_said_first(service, duty, opening):
    answer = service.select(duty)
    assert step(answer) == "complete_duty"
    assert answer.recommendation.message.startswith(opening)


def shortcomings(candidate, duty):
    """What speaks against recommending an accepted joint, the weightiest first."""
    (joint,) = (joint for joint in CANDIDATES if joint.key == key(candidate))
    is_calm = "driven_inertia" in duty or plain.at_most(plain.acceleration(joint, duty), 1000)
    return (
        not is_calm,
        not plain.at_most(plain.utilisation(joint, duty), 0.9),
        joint.length is None,
        joint.arrangement != "single",
        joint.arrangement == "pair",
        not candidate.order_code,
        joint.stainless,
    )


@seeded(60)
@given(duties)
def test_every_recommendation_holds_by_the_plain_calculation(service, duty):
    answer = service.select(duty, page_size=1000)
    advice, change = answer.recommendation, answer.recommendation.change
    for candidate in candidates(answer):
        assert bool(candidate.order_text) == (word(candidate, "verdict") != "rejected")
        assert not candidate.order_text or candidate.order_code in candidate.order_text
    # A telescopic shaft needs a span, and a joint with only unconfirmed bores needs a bore.
    usable = [c for c in answer.accepted if "span" in duty or key(c)[1] != "telescopic"]
    unconfirmed = {joint.key for joint in CANDIDATES if not joint.bores}
    usable = [c for c in usable if key(c) not in unconfirmed]
    assert (step(answer) == "order") == bool(usable)
    if usable:
        assert key(advice) == key(min(usable, key=lambda candidate: shortcomings(candidate, duty)))
    elif change.field:
        (joint,) = (joint for joint in CANDIDATES if joint.key == key(advice))
        fields = [change.field, "output_bore"] if change.both_bores else [change.field]
        kept = {name: v for name, v in duty.items() if not name.startswith(f"{change.field}_")}
        changed = kept | dict.fromkeys(fields, change.flag or change.value.value)
        assert plain.verdict(plain.outcomes(joint, changed)) == "accepted"


def test_a_pair_names_its_intermediate_shaft(service):
    duty = {"torque": 1, "speed": 50, "angle": 10, "input_bore": (0.5, "in")}
    shaft = "intermediate shaft by the buyer, 1/2 in diameter"
    assert f"{shaft};" in order_text(service, "BP-1.000", duty, "pair", units="UNITS_INCH")
    # Each joint is 3⅜ in long with 1 in between its shafts' ends, so each shaft enters 1 3/16 in.
    # 12 − 2 × 3⅜ + 2 × 1 3/16 = 7⅝ in.
    spanned = order_text(
        service, "BP-1.000", duty | {"span": (12, "in")}, "pair", units="UNITS_INCH"
    )
    assert spanned.startswith("2 × BP-1.000; ")
    assert f"{shaft}, 7.625 in long;" in spanned


def test_a_pair_of_two_different_joints_takes_one_of_each(service):
    duty = {"torque": 0.1, "speed": 50, "angle": 10, "input_bore": 6, "output_bore": 8}
    assert order_text(service, "101.13", duty, "pair") == (
        "101.13.2228 + 101.13.2828; Huco; intermediate shaft by the buyer, 8 mm diameter; "
        "shaft of steel with a yield strength of at least 235 MPa"
    )


def test_attributes_come_on_request_and_an_unknown_one_is_left_out(service):
    asked = {"attributes": ["bore_depth", "bore_forms"], "filter": AUTOMOTION}
    found = {key(c): c.attributes for c in service.select(README_DUTY, **asked).accepted}
    assert found["R3696.016-KW", "double"]["bore_forms"].list.values[0].text == "keyway"
    assert not found["R3688.016", "pair"]
    checked = service.check("BP-1.000", README_DUTY, attributes=["length"], units="UNITS_INCH")
    assert checked.candidate.attributes["length"].quantity.value == 3.375
    bad = refusal(service.select, README_DUTY, attributes=["maker", "bore_dept"])
    assert "did you mean bore_depth?" in bad["attributes[1]"]


@pytest.mark.parametrize("name", ["bore_depth", "maker", "bores", "stainless"])
@pytest.mark.parametrize("direction", ["", " desc"])
def test_any_attribute_orders_the_accepted_with_unknowns_last(service, name, direction):
    def value(candidate):
        own = candidate.attributes[name]
        least = (own.list.values or [own])[0]
        return least.text or least.quantity.value or least.flag

    duty = {"torque": 0.05, "speed": 100, "angle": 10}
    accepted = service.select(duty, order_by=name + direction, attributes=[name]).accepted
    # An empty list has no least member, and so counts as unknown.
    known = [c for c in accepted if name in c.attributes and c.attributes[name] != Value(list={})]
    values = [value(candidate) for candidate in known]
    assert len(set(values)) > 1
    assert values == sorted(values, reverse=bool(direction))
    assert list(accepted[: len(known)]) == known


# Automotion's singles have no length in the catalogue, so across an offset their angle is unknown.
ACROSS = {"speed": 400, "offset": 30, "span": 400, "input_bore": 16}
NO_LENGTH = {"families": ["automotion-plain"]}


def test_a_missing_length_does_not_hide_that_a_joint_is_too_weak(service):
    # At 5° or less F is 1.25, so 300 Nm counts as 240 Nm. The 25 mm size has a ceiling of 59.9 Nm.
    answer = service.select(ACROSS | {"torque": 300}, filter=NO_LENGTH)
    assert ("R3688.016", "pair") in map(key, answer.rejected)
    assert "reference torque of 240 Nm is above" in answer.recommendation.message
    stronger = service.check("R3689.016", ACROSS | {"torque": 100}, "pair").candidate
    assert "look up at least 80 Nm at 400 rpm" in finding(stronger, "din808.torque").message


def test_a_review_says_when_the_torque_is_not_judged(service):
    advice = service.select(ACROSS | {"torque": 10}, filter=NO_LENGTH).recommendation
    assert advice.message.endswith("the catalogue gives no length, so the torque is not judged.")


def test_a_third_open_point_is_named_and_not_only_counted(service):
    duty = {"torque": 10, "speed": 100, "angle": 10, "input_bore": 17, "bore_form": "keyway"}
    assert "in stainless steel" in service.select(duty | {"corrosive": True}).recommendation.message


def test_a_power_at_rest_asks_for_the_torque_and_not_for_a_review(service):
    answer = service.select({"power": 1, "speed": 0, "angle": 10})
    assert step(answer) == "complete_duty"
    assert answer.recommendation.message.startswith("State the torque, which a power does not")
