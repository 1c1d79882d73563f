"""A selection reads like a maker's configurator, and a record like a calculation."""

import re

import pytest

from tests.web import browsing
from tests.web.visiting import DUTY, text_of

CONVEYOR = {"duty.power": "0.37 kW", "duty.speed": "140", "duty.angle": "15"}
CONVEYOR |= {"duty.input_bore": "20 mm", "duty.bore_form": "keyway"}
# Nearly every joint needs review, so nearly every row has a reason, a bar and other lengths.
WORDIEST = {"duty.torque": "30 Nm", "duty.speed": "50", "duty.angle": "20", "duty.corrosive": "yes"}
CORRODING = CONVEYOR | {
    "duty.power": "0.6 kW",
    "duty.peak_torque": "90 Nm",
    "duty.corrosive": "yes",
}


@pytest.fixture(scope="module")
def selection(site):
    return site.post("/decisions", CONVEYOR)


@pytest.fixture(scope="module")
def check(site):
    return site.post("/decisions", CONVEYOR | {"part_number": "UJ-S-42-20"})


@pytest.mark.parametrize("duty", [DUTY, CONVEYOR, WORDIEST])
def test_a_selections_page_is_under_150_kb(site, duty):
    assert len(site.get(site.post("/decisions", duty)).content) < 150_000


def test_a_size_has_one_row_with_its_other_lengths_folded_under_it(site, selection):
    page = site.get(selection).text
    leading = re.findall(r'<h3><button[^>]*value="telescopic:(R3681\.20-[\d-]+)"', page)
    assert leading == ["R3681.20-250-300"]
    row = page.partition('value="telescopic:R3681.20-250-300"')[2].partition("</details>")[0]
    # The sheet lists seven lengths with a 20 mm bore.
    assert "6 more lengths and bores" in row
    assert "R3681.20-500-800" in row


def test_the_design_torque_and_the_tightest_margin_head_a_selection(site, selection):
    text = text_of(site.get(selection))
    assert "Design torque 25.24 Nm Tightest margin 47%" in text
    assert "UJ-S-42-20 single · any maker · steel Recommended" in text


def test_side_by_side_can_choose_and_marks_the_chosen_joint(site):
    selection = site.post("/decisions", CONVEYOR)
    compared = f"{selection}/compare?joint=single:UJ-S-42-20&joint=double:R3696.020-KW"
    assert site.get(compared).text.count('form="choose"') == 2
    placed = {"joint": "double:R3696.020-KW", "order": "SIDE-1", "position": "10", "quantity": "1"}
    site.post(f"{selection}/choose", placed)
    page = site.get(compared)
    assert page.text.count('form="choose"') == 1
    assert re.search("R3696.020-KW Double .* Chosen Released", text_of(page))


def test_a_record_leads_from_the_load_to_the_governing_figure_without_its_appendix(site, check):
    text = text_of(site.get(f"{check}/record")).partition("Appendix")[0]
    way = [
        "0.37 kW / 140 rpm 25.24 Nm",
        "25.24 Nm × 1 25.24 Nm",
        "table(Automotion, plain, 15°) 0.8",
        "25.24 Nm / 0.8 / 1 31.55 Nm",
        "max(1, 0.5 × (42 mm / 32 mm)²) 1",
        "31.55 Nm, must be ≤ 60 Nm margin 47%",
    ]
    assert re.search(".*".join(map(re.escape, way)), text)


def test_no_house_assumption_shows_a_bare_one(site, check):
    table = (
        site.get(f"{check}/record").text.partition('class="assumed"')[2].partition("</table>")[0]
    )
    assert "230 rpm / max(140 rpm, 230 rpm) = 1" in table
    assert "<td>1</td>" not in table


def test_passes_with_no_figure_share_one_line(site, check):
    (line,) = re.findall(r'<p class="passes">(.*?)</p>', site.get(f"{check}/record").text, re.S)
    assert {"bore.available", "data.rated"} <= set(re.findall(r">([\w.-]+)</a>", line))
    assert "hub.key" not in line


def test_the_table_of_load_cases_has_each_ones_torque_speed_and_capacity(site):
    duty = {"duty.angle": "10", "part_number": "BP-1.000"}
    for number, (torque, speed) in enumerate([("25 Nm", "50"), ("15 Nm", "400")]):
        case = {"share": "50", "torque": torque, "speed": speed}
        duty |= {f"cases.{number}.{name}": text for name, text in case.items()}
    text = text_of(site.get(f"{site.post('/decisions', duty)}/record"))
    # 3050 lbf·in is 344.6 Nm, and the use factors are 10 and 20.
    assert "25 Nm 50 rpm 10° 25 Nm 34.46 Nm 27%" in text
    assert "15 Nm 400 rpm 10° 15 Nm 17.23 Nm 12%" in text


def test_the_sketch_shows_the_bore_and_keyway_that_are_ordered(site):
    duty = CONVEYOR | {"duty.input_bore": "25 mm", "duty.output_bore": "7/8 in"}
    text = text_of(site.get(site.post("/decisions", duty | {"part_number": "BP-1.750"})))
    assert "Ø25 mm, keyway 8 mm × 3.3 mm. Output: Ø7/8 in, keyway 3/16 in × 3/32 in" in text


def test_the_envelopes_axes_suit_a_slow_drive(site, check):
    # Twice 140 rpm and twice 15°, as round figures, in 400 and 100 steps.
    assert "every 1.25 rpm and 0.3°" in text_of(site.get(check))


@pytest.mark.slow
@pytest.mark.parametrize("duty", [CONVEYOR, CORRODING, {"duty.torque": "1 Nm"}])
def test_the_next_step_is_on_a_phones_first_screen(page, site, duty):
    page.set_viewport_size(browsing.PHONE)
    page.goto(site.post("/decisions", duty))
    button = page.locator("[aria-label=Recommendation] .primary").bounding_box()
    assert button["y"] + button["height"] <= browsing.PHONE["height"]
