"""The calculation record, its words, and load cases, in Chromium."""

import re

import pytest

from tests.web.browsing import WIDE, assert_sound, click, fill, words

pytestmark = pytest.mark.slow

# A telescopic shaft that travels, to which many rules apply.
SHAFT = {"part_number": "R3681.20-270-340", "duty.torque": "70 lbf.in", "duty.speed": "300"}
SHAFT |= {"duty.offset": "1.5 in", "duty.span": "12 in", "duty.span_max": "13 in", "units": "inch"}
PROGRAM_TEXT = re.compile(r"\w_\w|`|==|\b(?:duty|joint)\.[a-z]|\b(?:true|false)\b|rpm\.deg|\^")


def sheets(page):
    return len(re.findall(rb"/MediaBox", page.pdf(format="A4")))


def test_the_record_is_three_sheets_of_words_and_its_working_can_be_added(page, site):
    page.goto(site.post("/decisions", SHAFT))
    assert not PROGRAM_TEXT.search(words(page))
    click(page, "link", "Calculation record")
    text = words(page, ".record")
    assert not PROGRAM_TEXT.search(text)
    # Only the bores keep their own system.
    assert not re.search(r"\d (mm|Nm)\b", text.replace(words(page, "figcaption .named"), ""))
    assert re.search(r"trusted with this share of the proven capacity 0\.5 ", text)
    assert sheets(page) <= 3
    assert_sound(page)
    page.get_by_label("With the full working").check()
    assert "design_torque = " in words(page, ".record")
    assert sheets(page) > 3
    assert_sound(page)


def test_a_remedy_and_a_default_are_in_words(page, site):
    duty = {"duty.torque": "27 Nm", "duty.speed": "300", "duty.angle": "10"}
    page.goto(site.post("/decisions", duty | {"part_number": "R3688.016"}))
    assert "Check that the maker's diagram gives this size" in words(page)
    assert not PROGRAM_TEXT.search(words(page))
    page.goto(site.post("/decisions", duty | {"part_number": "103.13"}))
    assert "Continuous, which the duty leaves out no" in words(page)


def test_the_bores_are_on_the_first_screen(page):
    page.goto("/")
    box = page.get_by_role("textbox", name="Input bore").bounding_box()
    assert box["y"] + box["height"] <= page.locator(".submit").bounding_box()["y"] < WIDE["height"]


def test_load_cases_are_typed_in_rows_and_survive_every_way_on_and_back(page, site, faults):
    def cases():
        duty = site.decision(page.url.removeprefix(site.url)).check_request.duty
        return [(case.name, case.share.value, case.torque.value) for case in duty.cases]

    stated = [("run", 80, 2), ("start", 15, 8), ("jam", 5, 12)]
    page.goto("/")
    page.get_by_text("Does it run in several ways?").click()
    fill(page, {"Speed": "200", "Angle": "10", "Input bore": "16 mm"})
    for number, (name, share, torque) in enumerate(stated, 1):
        if number == 3:
            click(page, "button", "Add more cases")
            # A row that is left empty does not count, and the rows after it move up.
            number = 4
        row = {"name": name, "share": str(share), "torque": f"{torque} Nm"}
        fill(page, {f"Case {number}, {column}": text for column, text in row.items()})
    fill(page, {"Case 4, speed": "5 kg", "Case 2, angle": "-3"})
    with page.expect_event("load"):
        page.keyboard.press("Enter")
    assert "400" in faults.pop()
    marked = {field.get_attribute("name") for field in page.locator("[aria-invalid]").all()}
    assert marked == {"cases.1.angle", "cases.2.speed"}
    assert_sound(page)
    fill(page, {"Case 3, speed": "", "Case 2, angle": ""})
    click(page, "button", "Select joints")
    page.go_back()
    assert page.get_by_label("Case 3, name").input_value() == "jam"
    click(page, "button", "Select joints")
    assert page.get_by_label("Case 3, torque").input_value() == "12 Nm"
    fill(page, {"Order": "PO-53", "Position": "10"})
    click(page, "button", "Choose this joint")
    assert "Released Order PO-53, position 10" in words(page)
    assert cases() == stated
    assert "jam (governs)" in words(page)
    assert "have no meaning for several cases" in words(page)
    assert "Not available" not in words(page)
    assert_sound(page)
    click(page, "button", "Inch")
    assert cases() == stated
    click(page, "link", "Change the duty")
    click(page, "button", "Check this part")
    assert cases() == stated
    click(page, "link", "Calculation record")
    assert "jam (governs)" in words(page)
    assert_sound(page)
