"""`cardan rules methods`, and what people are shown of a method. The tables are made up."""

import re

import pytest


def test_each_method_is_listed_with_what_it_needs(either):
    shown = either("rules methods").out
    assert re.search(r"rating_method=rated-torque\s+needs +max_torque, rated_speed", shown)
    assert re.search(r"standard=DIN 808\s+needs +diameter, .* ratings or ratings_from", shown)
    assert len(re.findall("used by +no part", shown)) == 3


@pytest.mark.parametrize("command", ["rules list", "check 101.13 --torque 0.1Nm --angle 5"])
def test_the_rules_of_a_method_that_no_part_uses_are_not_shown(cardan, command):
    shown = cardan(command).out
    assert "block-pin.torque" in shown
    assert "wear-product" not in shown


def test_an_undeclared_method_stops_an_import_and_a_declared_one_needs_no_rule(cardan, tmp_path):
    cardan(f"init {tmp_path}")
    folders = f"--rules {tmp_path}/rules --catalog {tmp_path}/catalog"
    (tmp_path / "made-up.csv").write_text(
        "Part No,Joint type,OD [mm],Rated torque [Nm],Rated speed [rpm],Rated angle [deg]\n"
        "M-30,single,30,50,500,15\n"
    )
    importing = f"catalog import {tmp_path}/made-up.csv {folders} --set rating_method="
    status, _, err = cardan(f"{importing}rated-tork")
    assert status == 2
    assert re.search(r"made-up.csv:2: .*did you mean rated-torque\?", err)
    assert not (tmp_path / "catalog/made-up").exists()

    assert cardan(f"{importing}rated-torque").status == 0
    assert cardan(f"check M-30 --torque 50Nm --speed 500 --angle 15 {folders}").status == 0
