import itertools

import pytest

from tests.acceptance.asking import candidates, key, not_found, outcomes, refusal, unmet, word
from tests.acceptance.plain_catalog import HUCO_BORE_REFS, PARTS

LIGHT = {"torque": 0.01, "speed": 100, "angle": 10}
AMERICAN = {"extra": {"american_socket": {"flag": True}}}


def bores(first, second):
    return LIGHT | {"input_bore": first, "output_bore": second}


@pytest.mark.parametrize(
    ("part", "arrangement", "duty", "code"),
    [
        ("103.13", "single", bores(6, 6.35), "103.13.2224"),
        ("103.13", "single", bores(6.35, 6), "103.13.2422"),
        ("103.13", "single", bores((3 / 16, "in"), (1 / 4, "in")), "103.13.1924"),
        ("103.13", "single", LIGHT | {"output_bore": 6}, "103.13.2222"),
        ("103.13", "single", bores(6, 6.35) | AMERICAN, "103.13.2224U"),
        ("111.09", "double", bores(3, 5), "111.09.1420"),
        ("103.13", "pair", bores(6, 6), "103.13.2222"),
        ("103.13", "pair", bores(4, 6), "103.13.1822+103.13.2222"),
        ("103.13", "pair", bores(6, 4), "103.13.2222+103.13.2218"),
        ("R3696.016-RB", "double", bores(16, 16), "R3696.016-RB"),
        ("R3681.16-190-220", "telescopic", bores(16, 16), "R3681.16-190-220"),
    ],
)
def test_an_order_code_names_the_part_and_its_bores(service, part, arrangement, duty, code):
    assert service.check(part, duty, arrangement).candidate.order_code.replace(" ", "") == code


@pytest.mark.parametrize(
    ("part", "duty"),
    [
        pytest.param("103.13", LIGHT, id="no bore"),
        pytest.param("103.16", bores(8, 8), id="unconfirmed"),
        pytest.param("101.13", bores(4, 6), id="adapted"),
        pytest.param("103.06", bores(3, 4), id="not made"),
        pytest.param("103.13", bores(6, 6) | {"bore_form": "d"}, id="form on request"),
        pytest.param("BP-1.000", bores(12.7, 12.7), id="generic size"),
        pytest.param("R3696.016-RB", bores(16, 20), id="another bore"),
    ],
)
def test_no_order_code_is_guessed(service, part, duty):
    assert service.check(part, duty).candidate.order_code == ""


@pytest.mark.parametrize(("part", "bore"), [("101.13", 6), ("103.16", 6), ("105.20", 10)])
def test_only_small_sleeved_joints_come_with_an_american_socket(service, part, bore):
    assert "U" not in service.check(part, bores(bore, bore) | AMERICAN).candidate.order_code


def test_every_huco_code_reads_back_as_its_part_and_bores(service):
    for joint in (joint for joint in PARTS if joint.family == "huco-acetal"):
        for first, second in itertools.pairwise(joint.bores + joint.bores[:1]):
            code = f"{joint.part_number}.{HUCO_BORE_REFS[first]}{HUCO_BORE_REFS[second]}"
            read = service.check(code, LIGHT).candidate
            assert (read.part_number, read.order_code) == (joint.part_number, code)
            assert outcomes(read)["bore.confirmed"] == "pass"


def test_every_code_that_select_gives_checks_to_the_same_verdict(service):
    offered = [c for c in candidates(service.select(bores(6, 6.35))) if c.order_code]
    assert any(" + " in candidate.order_code for candidate in offered)
    for candidate in offered:
        read = service.check(candidate.order_code, LIGHT, word(candidate, "arrangement")).candidate
        assert key(read) == key(candidate)
        assert (read.verdict, read.order_code) == (candidate.verdict, candidate.order_code)


@pytest.mark.parametrize(
    ("typed", "part"),
    [
        ("r3696.010-rb", "R3696.010-RB"),
        (" R3696.010-RB ", "R3696.010-RB"),
        ("103.13.2224 U", "103.13"),
        ("103.13.2224u", "103.13"),
    ],
)
def test_letter_case_and_spaces_do_not_matter(service, typed, part):
    assert service.check(typed, LIGHT).candidate.part_number == part


def test_a_code_keeps_its_american_socket(service):
    assert service.check("103.13.2224 U", LIGHT).candidate.order_code.endswith("U")


def test_hucos_own_example_code_names_a_bore_that_the_joint_lacks(service):
    candidate = service.check("103.06.1418 U", LIGHT).candidate
    assert word(candidate, "verdict") == "rejected"
    assert unmet(outcomes(candidate))["bore.available"] == "fail"


def test_a_duty_may_repeat_a_codes_bores_but_not_contradict_them(service):
    agreed = service.check("103.13.1924", bores((3 / 16, "in"), (0.25, "in"))).candidate
    assert agreed.order_code == "103.13.1924"
    assert refusal(service.check, "103.13.2224", bores(6, 5)).keys() == {"duty.output_bore"}


@pytest.mark.parametrize("code", ["103.13.9999", "103.13.22", "101.13.2224 U"])
def test_a_code_that_the_maker_does_not_write_is_not_found(service, code):
    assert code[:6] in not_found(service.check, code, LIGHT).partition("nearest")[2]
