"""The catalogue, a part and its substitutes, as people use them in Chromium."""

import pytest

from cardan.datafiles.folders import read_folders
from tests.web import visiting
from tests.web.browsing import assert_sound, click, fill, words

pytestmark = pytest.mark.slow


def listed(page):
    return [" ".join(cell.split()) for cell in page.locator("td:first-child").all_inner_texts()]


def test_a_stainless_joint_with_a_bore_is_found_and_the_search_is_kept(page):
    page.goto("/parts")
    fill(page, {"Words or part number": "stainless", "Listed bore": "20mm H7"})
    page.get_by_label("Maker").select_option("Automotion")
    page.get_by_label("Material").select_option("stainless steel")
    page.get_by_label("Used as").select_option("double")
    click(page, "button", "Search")
    assert listed(page) == ["R3696.020-KW", "R3696.020-RB"]
    assert_sound(page)
    search = page.url
    click(page, "link", "R3696.020-KW")
    with page.expect_event("load"):
        page.click(".back")
    assert page.url == search


def test_a_search_that_finds_nothing_says_what_to_try(page):
    page.goto("/parts?query=R3696.02O-RB")
    assert "The nearest part numbers: R3696.020-RB" in words(page)
    page.goto("/parts?bore=21mm")
    assert_sound(page)
    click(page, "link", "Select a joint that can be bored to order")
    assert page.input_value("[name='duty.input_bore']") == "21mm"


def test_an_order_code_opens_as_its_variant_which_the_links_keep(page):
    page.goto("/parts")
    fill(page, {"Words or part number": "R3696.020-SQ"})
    click(page, "button", "Search")
    click(page, "link", "Inch")
    assert words(page, "h1") == "R3696.020-SQ"
    assert "an order code of R3696.020-RB, with bore form square" in words(page)
    assert_sound(page)
    for link in ("Substitutes", "Check for a duty"):
        with page.expect_event("load"):
            page.locator("main").get_by_role("link", name=link).click()
        assert page.input_value("#part_number") == "R3696.020-SQ"
        page.go_back()
    page.goto("/substitutes?part_number=r3696.020-sq")
    assert words(page, "h1") == "Substitutes for R3696.020-SQ"
    assert "R3696.020-SQ itself can still be ordered" in words(page)


def test_substitutes_begin_with_the_twin_and_say_that_the_part_can_be_ordered(page):
    page.goto("/substitutes")
    fill(page, {"Part number": "R3696.016-KW"})
    click(page, "button", "Find")
    # The generic double of this size has the same bore and keyway.
    assert page.locator(".joints h3").first.inner_text() == "UJ-D-32-16"
    assert "R3696.016-KW itself can still be ordered" in words(page, ".notice")
    assert_sound(page)


def test_discontinued_and_disputed_parts_are_marked(page, tmp_path):
    name = "catalog/automotion-r3681/family.yaml"
    family = read_folders().contents[name].decode()
    withdrawn = family.replace("  bore_tolerance:", "  discontinued: true\n  bore_tolerance:", 1)
    with visiting.site(tmp_path, with_tokens=False) as site:
        site.publish({name: withdrawn}, activate=True)
        page.goto(f"{site.url}/parts?query=R3681.12-1")
        assert "R3681.12-160-190 Discontinued Disputed" in listed(page)
        assert_sound(page)
        click(page, "link", "R3681.12-160-190")
        assert words(page, "h1") == "R3681.12-160-190 Discontinued Disputed"
        page.goto(f"{site.url}/substitutes?part_number=R3681.12-160-190")
        assert "R3681.12-160-190 is discontinued" in words(page, ".notice")
