"""A bore that is given with a part number. R3696.012-RB is made with 12 mm."""

import pytest

from tests.advice.test_substitutes import LOAD, find, fits

PART = "R3696.012-RB"


def both(bore):
    return {"input_bore": bore, "output_bore": bore}


@pytest.mark.parametrize("duty", [both(12.05), {"input_bore": 11.85}, both(12.15) | LOAD])
def test_a_worn_bore_finds_what_the_new_one_does(service, duty):
    new = find(service, PART, {name: 12 if "bore" in name else duty[name] for name in duty})
    worn = find(service, PART, duty)
    assert fits(worn.substitutes) == fits(new.substitutes) != {}
    assert "is taken for the original's 12 mm bore" in worn.assumptions[0]
    assert worn.assumptions[1:] == new.assumptions
    assert worn.doubts == new.doubts == []


def test_each_end_of_an_order_code_has_its_own_bore(service):
    new = find(service, "103.13.2224")
    worn = find(service, "103.13.2224", {"input_bore": 5.92, "output_bore": 6.41})
    assert fits([*worn.substitutes, *worn.nearest]) == fits([*new.substitutes, *new.nearest])
    assert not worn.doubts


@pytest.mark.parametrize("bore", [12.3, 20])
def test_a_bore_that_the_part_never_had_is_questioned(service, bore):
    [doubt] = find(service, PART, both(bore)).doubts
    assert doubt.startswith(f"{bore} mm is not a bore of {PART}, which has 12 mm")


def test_a_size_that_makers_list_is_not_taken_for_a_worn_neighbour(service):
    # The part is made with 5/8 in, which is 15.875 mm, and not with 16 mm.
    answer = find(service, "BP-1.250", both(16))
    assert answer.doubts
    assert not any("worn" in text for text in answer.assumptions)
