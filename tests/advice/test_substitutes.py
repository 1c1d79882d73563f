"""The family that is added here, and its figures, are made up."""

import random

import pytest

from cardan_client.v1.selection_pb2 import FindSubstitutesRequest, Fit
from tests.acceptance import plain_calculation as plain
from tests.acceptance.asking import key, message, not_found, outcomes, refusal, word
from tests.acceptance.plain_catalog import CANDIDATES
from tests.acceptance.variations import bundled_with

LOAD = {"torque": 0.1, "speed": 400, "angle": 20}
FAMILY = """
title: Made-up joints
source: Made up for this test
attributes: {rating_method: block-pin, arrangement: single}
"""
PARTS = f"""\
part_number,diameter [mm],length [mm],bores [mm],bore_forms,static_torque [Nm],discontinued
OLD,40,150,14|16,round,400,true
TWIN,40,150,14|16,round,400,
SLIM,30,150,14|16,round,100,
NEARLY,39,150.5,14|16,round,400,
ONE-BORE,40,150,16,round,400,
NO-LENGTH,40,,14|16,round,400,
GONE,40,150,14|16,round,400,true
FAT,40.5,150,14|16,round,400,
TWO-FORMS,60,200,14|16,round|keyway,400,
KEYED,60,200,16,keyway,400,
MANY,90,300,{"|".join(map(str, range(1, 66)))},round,400,
"""


@pytest.fixture(scope="module")
def own(service_of, tmp_path_factory):
    added = {"catalog/made-up/family.yaml": FAMILY, "catalog/made-up/parts.csv": PARTS}
    return service_of(bundled_with(tmp_path_factory.mktemp("substitutes"), added))


def find(service, part_number="", duty=None, **request):
    for size in request.keys() & {"bore", "diameter", "length"}:
        request[size] = {"value": request[size], "unit": "mm"}
    return service.selection.FindSubstitutes(
        FindSubstitutesRequest(part_number=part_number, duty=message(duty or {}), **request),
        timeout=60,
    )


def find_own(service, part_number, duty=None, **request):
    return find(service, part_number, duty, filter={"families": ["made-up"]}, **request)


def fits(substitutes):
    return {s.candidate.part_number: Fit.Name(s.fit)[4:].lower() for s in substitutes}


def named(answer, part_number):
    (only,) = (s for s in answer.substitutes if s.candidate.part_number == part_number)
    return only


def test_substitutes_are_the_parts_that_go_in_its_place_the_most_alike_first(own):
    answer = find_own(own, "OLD")
    assert list(fits(answer.substitutes).items()) == [
        ("TWIN", "fits"),
        ("NEARLY", "fits"),
        ("SLIM", "fits"),
        ("ONE-BORE", "fits"),
        ("NO-LENGTH", "unconfirmed"),
    ]
    assert (answer.original.part_number, answer.substitutes_total) == ("OLD", 5)
    assert not answer.nearest
    limited = find_own(own, "OLD", limit=2)
    assert (list(fits(limited.substitutes)), limited.substitutes_total) == (["TWIN", "NEARLY"], 5)


def test_every_difference_is_listed_and_nothing_else(own):
    answer = find_own(own, "OLD", units="UNITS_INCH")
    assert [d.name for d in named(answer, "TWIN").differences] == ["discontinued"]
    slim = {d.name: d for d in named(answer, "SLIM").differences}
    assert slim.keys() == {"discontinued", "diameter", "static_torque"}
    sides = slim["diameter"].original.quantity, slim["diameter"].substitute.quantity
    assert [side.value for side in sides] == pytest.approx([40 / 25.4, 30 / 25.4])
    unknown = {d.name: d for d in named(answer, "NO-LENGTH").differences}["length"]
    assert (unknown.HasField("original"), unknown.HasField("substitute")) == (True, False)


def test_a_substitute_for_only_some_of_the_originals_bores_says_which(own):
    answer = find_own(own, "OLD")
    assert named(answer, "TWIN").proviso == ""
    assert named(answer, "ONE-BORE").proviso == "only for input bore 16 mm"
    assert "ONE-BORE" not in fits(find_own(own, "OLD", {"input_bore": 14}).substitutes)
    assert named(find_own(own, "OLD", {"input_bore": 16}), "ONE-BORE").proviso == ""
    keyed = named(find_own(own, "TWO-FORMS"), "KEYED")
    assert keyed.proviso == "only for input bore 16 mm with bore form keyway"


def test_no_order_code_is_guessed_until_the_originals_bores_are_known(service):
    room = {"span": 35.6}
    assert named(find(service, "103.13", room), "101.13").candidate.order_code == ""
    assert named(find(service, "103.13.2224", room), "101.13").candidate.order_code == "101.13.2224"


def test_without_a_duty_no_substitute_has_a_verdict(service):
    listed = 0
    for joint in random.Random(1).sample(CANDIDATES, 25):
        for duty in {}, {"input_bore": joint.diameter / 2, "max_diameter": 500}:
            answer = find(
                service,
                joint.part_number,
                duty,
                arrangement=f"ARRANGEMENT_{joint.arrangement.upper()}",
            )
            assert "no duty: only the fit is judged, not the strength" in answer.assumptions
            assert not answer.original.verdict
            for one in (*answer.substitutes, *answer.nearest):
                assert one.candidate.part_number != joint.part_number
                assert (one.candidate.verdict, one.decision_id) == (0, "")
                assert not one.candidate.HasField("utilisation")
            listed += len(answer.substitutes)
    assert listed > 25


def test_with_a_duty_the_substitutes_are_those_that_the_plain_calculation_allows(service):
    chance, accepted = random.Random(2), 0
    known = [joint for joint in CANDIDATES if joint.bores and joint.forms and joint.length]
    for joint in chance.sample([joint for joint in known if joint.arrangement != "pair"], 40):
        duty = {"torque": chance.choice([0.05, 3, 30]), "speed": 50, "angle": 10}
        duty |= {"input_bore": joint.bores[0], "max_diameter": 2 * joint.diameter}
        place = {"span": joint.length, "bore_form": joint.forms[0]}
        if chance.random() < 0.6:
            # Few bundled parts are of one length, so the shafts may move to suit another.
            alike = [other for other in known if joint.bores[0] in other.bores]
            duty["span"] = place["span"] = chance.choice(alike).length
        elif joint.length_max:
            # It is taken to have kept 3 mm, or a twentieth of its stroke, from each stop.
            reserve = max(3, (joint.length_max - joint.length) / 20)
            place |= {"span": joint.length + reserve, "span_max": joint.length_max - reserve}
        verdicts = {
            other.key: plain.verdict(plain.outcomes(other, duty | place))
            for other in CANDIDATES
            if other.part_number != joint.part_number
            and other.arrangement != "pair"
            and (other.arrangement == "single") == (joint.arrangement == "single")
        }
        expected = {key: verdict for key, verdict in verdicts.items() if verdict != "rejected"}
        found = find(service, joint.part_number, duty, limit=200).substitutes
        assert {key(s.candidate): word(s.candidate, "verdict") for s in found} == expected
        accepted += list(expected.values()).count("accepted")
    assert accepted > 3


def test_a_duty_removes_what_fits_but_is_too_weak(own):
    answer = find_own(own, "OLD", {"torque": 20, "speed": 100, "angle": 10})
    assert {s.candidate.part_number: word(s.candidate, "verdict") for s in answer.substitutes} == {
        "TWIN": "accepted",
        "NEARLY": "accepted",
        "ONE-BORE": "accepted",
        "NO-LENGTH": "needs_review",
    }


def test_a_requirement_without_a_load_is_still_judged_and_accepts_nothing(service):
    size = {"bore": 6, "diameter": 15, "length": 46}
    assert fits(find(service, **size).substitutes) == {"103.13": "fits"}
    (mild,) = find(service, duty={"temperature_max": 30}, **size).substitutes
    assert word(mild.candidate, "verdict") == "needs_review"
    hot = find(service, duty={"temperature_max": 90}, **size)
    assert not hot.substitutes
    (too_hot,) = (s for s in hot.nearest if s.candidate.part_number == "103.13")
    assert outcomes(too_hot.candidate)["temperature.range"] == "fail"


def test_a_part_may_be_given_by_its_bore_diameter_and_length(service):
    answer = find(service, duty=LOAD, bore=6, diameter=15, length=46)
    (only,) = answer.substitutes
    assert (only.candidate.order_code, word(only.candidate, "verdict")) == (
        "103.13.2222",
        "accepted",
    )
    assert [d.name for d in only.differences] == ["bore", "diameter", "length", "bore_forms"]
    assert (answer.original.outside_diameter.value, answer.original.length.value) == (15, 46)


@pytest.mark.parametrize("sizes", [(16.05, 31.95, 104), (15.8, 31.7, 105.04), (16.2, 32.3, 103)])
def test_a_measurement_of_a_worn_joint_counts_as_the_size_that_it_is_close_to(service, sizes):
    answer = find(service, **dict(zip(("bore", "diameter", "length"), sizes, strict=True)))
    first = answer.substitutes[:2]
    assert [one.candidate.order_code for one in first] == ["R3696.016-KW", "R3696.016-RB"]
    assert set(fits(first).values()) == {"fits"}
    forms = [one.differences[-1].substitute.list.values[0].text for one in first]
    assert forms == ["keyway", "round"]
    assert any("within 0.2 mm or 1%" in text and "house" in text for text in answer.assumptions)


@pytest.mark.parametrize("sizes", [(16.21, 32, 104), (16, 31.6, 104), (16, 32, 105.1)])
def test_a_measurement_beyond_the_allowance_does_not(service, sizes):
    answer = find(service, **dict(zip(("bore", "diameter", "length"), sizes, strict=True)))
    assert "R3696.016-KW" not in [one.candidate.part_number for one in answer.substitutes]
    assert answer.nearest[0].candidate.outside_diameter.value == 32


def test_the_nearest_that_will_not_do_are_the_most_alike_in_size(service):
    answer = find(service, "R3696.016-KW", filter={"makers": ["Automotion"]})
    assert answer.nearest[0].candidate.part_number == "R3696.016-RB"


def test_when_none_fits_the_nearest_are_given_with_their_reasons(own):
    answer = find_own(own, "", bore=14, diameter=29, length=150)
    assert not answer.substitutes
    assert set(fits(answer.nearest).values()) == {"does_not_fit"}
    assert len(answer.nearest) == 5
    assert answer.nearest[0].candidate.part_number == "SLIM"
    assert outcomes(answer.nearest[0].candidate) == {"fit.diameter": "fail"}


@pytest.mark.parametrize("original", [("NO-LENGTH", "SINGLE"), ("TWIN", "PAIR")])
def test_nothing_surely_fits_a_place_whose_length_is_unknown(own, original):
    answer = find_own(own, original[0], arrangement=f"ARRANGEMENT_{original[1]}")
    assert set(fits(answer.substitutes).values()) == {"unconfirmed"}
    assert "the original's span is not known: fit unconfirmed" in answer.assumptions


def test_a_bad_request_for_substitutes_names_every_bad_field(service, own):
    assert refusal(find, service).keys() == {"bore", "diameter", "length"}
    bad = refusal(find, service, bore=0, diameter=-1, length=float("nan"), limit=-1)
    assert bad.keys() == {"bore", "diameter", "length", "limit"}
    assert refusal(find, service, "103.13", bore=6).keys() == {"bore"}
    offset = refusal(find, service, duty={"offset": 5}, bore=6, diameter=15, length=46)
    assert offset.keys() == {"duty.span"}
    assert refusal(find, own, "MANY") == {
        "duty.input_bore": "this part is made in 65 ways; say which"
    }
    assert "103.13" in not_found(find, service, "103.14")
