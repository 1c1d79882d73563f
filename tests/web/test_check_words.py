"""What a check's page and its record say, and what they leave out."""

import re

from cardan_client.v1.catalog_pb2 import ListPartsRequest
from tests.web import visiting
from tests.web.visiting import text_of

LIGHT = {"duty.torque": "2 lbf.in", "duty.speed": "100", "duty.angle": "10"}
# Made up. Its life torque lasts 500 h at 500 rpm and 6°.
WITH_A_LIFE = {
    "catalog/made-up/family.yaml": "title: Made up\nsource: Made up\n"
    "attributes: {rating_method: bearing-life}\n",
    "catalog/made-up/parts.csv": "part_number,arrangement,diameter [mm],life_torque [Nm],"
    "max_torque [Nm],max_speed [rpm],max_angle [deg]\nLIFE-1,single,60,200,500,3000,25\n",
}


def test_a_check_says_how_it_read_a_loosely_written_number(site):
    loose, exact = (
        text_of(site.get(site.post("/decisions", LIGHT | {"part_number": number})))
        for number in ("Huco 103-09-1818", "103.09.1818")
    )
    assert "“Huco 103-09-1818” was read as 103.09.1818" in loose
    assert "was read as" not in exact


def test_a_remedy_is_shown_without_its_command(site):
    duty = {"duty.torque": "45 Nm", "duty.speed": "300", "duty.angle": "10"}
    check = site.post("/decisions", duty | {"part_number": "R3688.016"})
    findings = site.decision(check).check_response.candidate.findings
    assert any("`cardan catalog" in finding.remedy for finding in findings)
    for page in (check, f"{check}/record", check.replace("decisions", "reviews")):
        text = text_of(site.get(page))
        assert "Check that the maker's diagram gives" in text
        assert not re.search("`|cardan catalog", text)
    assert "<code>cardan catalog add-point" in site.get("/rules/din808.torque").text


def test_no_familys_notes_put_millimetres_into_an_inch_answer(site):
    parts = site.call(ListPartsRequest(page_size=1000)).parts
    for number in {part.family: part.part_number for part in parts}.values():
        check = site.post("/decisions", LIGHT | {"part_number": number, "units": "inch"})
        assert not re.search(r"\d mm", " ".join(site.decision(check).check_response.notes))


def test_each_load_case_shows_its_share_of_the_wear(tmp_path):
    fields = {"duty.angle": "6", "duty.torque": "100 Nm", "part_number": "LIFE-1"}
    for number, (name, speed) in enumerate([("slow", "100"), ("fast", "300")]):
        row = {"name": name, "share": "50", "speed": speed}
        fields |= {f"cases.{number}.{column}": text for column, text in row.items()}
    with visiting.site(tmp_path, with_tokens=False) as site:
        site.publish(WITH_A_LIFE, activate=True)
        check = site.post("/decisions", fields)
        for page in (check, f"{check}/record"):
            # At one torque and angle, the wear goes with the number of turns.
            assert re.search(r"slow [^%]*80% 25% fast [^%]*80% 75%", text_of(site.get(page)))


def test_the_title_of_a_rule_that_is_not_met_does_not_read_as_a_pass(site):
    duty = {"duty.torque": "45 Nm", "duty.speed": "300", "duty.angle": "10"}
    check = site.post("/decisions", duty | {"part_number": "R3688.016"})
    for page in (check, f"{check}/record"):
        assert "Not met: The torque is within what the maker's diagram" in text_of(site.get(page))
    light = site.post("/decisions", LIGHT | {"part_number": "R3688.016"})
    assert "Not met" not in text_of(site.get(light))


def test_only_a_suggested_figure_is_said_to_be_searched(site):
    overloaded = {"duty.power": "900 W", "duty.speed": "400", "duty.angle": "10"}
    bored = LIGHT | {"duty.input_bore": "14 mm", "duty.output_bore": "14 mm"}
    figure, flag = (
        text_of(site.get(site.post("/decisions", duty | {"part_number": "BP-1.000"})))
        for duty in (overloaded, bored)
    )
    assert "Searched to three significant digits" in figure
    assert "accepted if made to order" in flag
    assert "Searched" not in flag
