"""Part numbers as people, CAD systems, ERP systems and Cardan itself write them."""

import pytest

from cardan.errors import BadRequestError, NotFoundError
from cardan.wire.answers import work_out
from cardan.wire.loading import load_release
from cardan_client.v1.candidate_pb2 import ARRANGEMENT_PAIR, ARRANGEMENT_SINGLE
from cardan_client.v1.selection_pb2 import CheckRequest, SelectRequest
from tests.acceptance.asking import message

LIGHT = {"torque": 0.05, "speed": 100, "angle": 10}


def check(release, text, duty=LIGHT, **fields):
    request = CheckRequest(part_number=text, duty=message(duty), **fields)
    return work_out(release, request, "", 0).response


def hints(release, text):
    with pytest.raises(NotFoundError) as caught:
        check(release, text)
    return list(caught.value.nearest)


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        *((text, "101.09.1818") for text in ("101 09 1818", "101-09-1818", "101091818")),
        ("Huco 101.09.1818", "101.09.1818"),
        ("HUCO_101_09_1818.SLDPRT", "101.09.1818"),
        ("103-13-2224-U", "103.13.2224 U"),
        *((f"R3696.020{end}", "R3696.020-RB") for end in (" RB", "RB", "-RB:1", "-RB<12>")),
        ("[R3696.020-RB] Joint for the capper", "R3696.020-RB"),
        ("Doppelgelenk R3696.020-RB (Automotion, DIN 808)", "R3696.020-RB"),
        ("R3696 020 sq", "R3696.020-SQ"),
        ("BP 1,750", "BP-1.750"),
        ("1 × R3688.016", "R3688.016"),
        ("2 × R3688.016", "R3688.016 as a pair"),
        ("2x R3688.016", "R3688.016 as a pair"),
        ("R3688.016 + R3688.016", "R3688.016 as a pair"),
        ("4 × R3688.016", "R3688.016"),
        ("2 × R3696.020-RB", "R3696.020-RB"),
        ("103-13-2224 + 103-13-2424", "103.13.2224 + 103.13.2424 as a pair"),
    ],
)
def test_a_number_is_read_as_people_write_it_and_the_answer_says_how(release, text, meant):
    answer = check(release, text)
    assert (answer.read_as, answer.assumptions[0]) == (meant, f"{text!r} is read as {meant}")
    arrangement = ARRANGEMENT_PAIR if meant.endswith("pair") else None
    plain = check(release, meant.removesuffix(" as a pair"), arrangement=arrangement)
    assert (answer.candidate, plain.read_as) == (plain.candidate, "")


@pytest.mark.parametrize(
    "text",
    [
        *("101 09 1819 5", "101.09.18", "BP-17.50", "10109", "R3696.020", "R3696.020-RB-2"),
        *("Boot for R3696.020-RB", "Huco R3696.020-RB", "R3688.016 double", "R3688.016 stainless"),
        *("R3696.020-RB KW", "[R3696.020-RB] R3696.020-KW", "R3688.016 + R3688.020"),
        *("2 × 103.13.2224 + 103.13.2424", "R3696.020-RB as a pair", "R3696.020-RB; square bore"),
    ],
)
def test_a_text_that_may_mean_something_else_is_not_found_but_has_hints(release, text):
    assert hints(release, text)


def test_two_possible_parts_are_both_named_and_neither_is_taken(bundled_files):
    name = "catalog/automotion-needle/parts.csv"
    rows = bundled_files.contents[name] + b"A-1.2,single,14,28\nA-1-2,single,16,32\n"
    release = load_release(type(bundled_files)({**bundled_files.contents, name: rows}))
    assert sorted(hints(release, "A 1 2")) == ["A-1-2", "A-1.2"]
    assert check(release, "a-1-2").candidate.part_number == "A-1-2"


def test_a_designation_gets_the_parts_of_its_sizes_and_another_item_gets_none(release):
    assert hints(release, "DIN 808-40-B20-128-DG") == ["R3696.020-RB", "R3696.020-KW", "UJ-D-42-20"]
    # Ganter's numbers are more like this one, but none of its parts has these sizes.
    assert hints(release, "DIN 808-32-K16-104-DG") == ["R3696.016-RB", "R3696.016-KW", "UJ-D-32-16"]
    assert hints(release, "DIN 808-25-K12-56-EF")[0] == "DIN 808-25-K12-56-EG"
    for other in ("FRAME-100", "SCR-M6X20", "DIN 912 M6x20", "6204-2RS"):
        assert hints(release, other) == []


def test_a_stated_arrangement_counts_before_the_number_of_pieces(release):
    answer = check(release, "2 × R3688.016", arrangement=ARRANGEMENT_SINGLE)
    assert (answer.read_as, answer.candidate.arrangement) == ("R3688.016", ARRANGEMENT_SINGLE)


@pytest.mark.parametrize("more", [{}, {"input_bore": 6, "output_bore": 6.35}, {"input_bore": 25}])
def test_every_order_text_of_a_selection_checks_as_the_same_joint(release, more):
    selection = work_out(release, SelectRequest(duty=message(LIGHT | more)), "", 0).response
    joints = [*selection.accepted, *selection.needs_review]
    assert len(joints) > 5
    for joint in joints:
        again = check(release, joint.order_text, LIGHT | more).candidate
        assert (again.order_text, again.verdict) == (joint.order_text, joint.verdict)


def test_an_order_text_is_refused_if_the_duty_lacks_the_bores_that_it_specifies(release):
    text = check(release, "BP-1.750", LIGHT | {"input_bore": 25}).candidate.order_text
    with pytest.raises(BadRequestError, match="the order text says 'both bores Ø25 H7"):
        check(release, text)
