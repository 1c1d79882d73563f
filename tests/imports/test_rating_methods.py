"""Each method needs one import for each file, and no YAML. All the figures are made up."""

from pathlib import Path

import pytest

from tests.compatibility.first_release import first_files
from tests.imports.tables import JOINTS, with_column

SINGLE = "--set arrangement=single"
RATED = "Part,Bore [mm],Rated Torque [Nm],Peak Torque [Nm],Max Angle\nS,10,14,70,45\n"
WEAR = "Part,Wear limit [rpm.deg.Nm],Max torque [Nm],Max speed,Max angle\nW,40000,50,1000,30\n"
LIFE = "Part,Life torque [Nm],Max torque [Nm],Max speed,Max angle\nL,100,300,3000,25\n"
TORQUES = "Torque in Nm\nSize,Angle,100,300,500\n4,5,40,-,20\n4,15,30,-,10\n5,15,60,45,\n"


@pytest.fixture
def old_plant(plant):
    """Its catalogue declares only what that of the first release did."""
    Path("catalog/attributes.yaml").write_bytes(first_files().contents["catalog/attributes.yaml"])
    return plant


def test_a_rated_torque_holds_up_to_its_stated_speed_and_angle(old_plant):
    conditions = "--set 'rated_speed=100 rpm' --set 'rated_angle=10 deg'"
    old_plant.must_load(RATED, f"{SINGLE} {conditions}")
    assert "rating_method: rated-torque" in old_plant.read("family.yaml")
    assert old_plant.stops("S", torque=14, speed=100, angle=10) == {}
    assert old_plant.stops("S", torque=14, speed=100, angle=11) == {"rated-torque.angle": "fail"}


def test_a_torque_table_is_read_wide_and_keeps_its_empty_cells(old_plant):
    done = old_plant.must_load(JOINTS, f"{SINGLE} --set rating_method=torque-table")
    assert "The method torque-table still lacks" in done.out
    assert "--family acme --table torque_table" in done.out
    assert "still lacks" not in old_plant.must_load(TORQUES, "").out
    assert old_plant.stops("A-12", torque=30, speed=90, angle=6) == {}
    assert old_plant.stops("A-12", torque=31, speed=90, angle=6) == {"torque-table.torque": "fail"}
    assert old_plant.stops("A-12", torque=1, speed=200) == {"torque-table.torque": "unknown"}


def test_a_wear_limit_takes_its_factors_on_the_speed(old_plant):
    old_plant.must_load(WEAR, f"{SINGLE} --set rating_method=wear-product")
    assert "falls with angle" in old_plant.refuses("Angle,Factor\n10,1\n20,0.5\n")
    old_plant.must_load("Angle,Factor\n10,1\n20,2\n", "")
    assert old_plant.stops("W", torque=19, speed=200, angle=10) == {}
    assert old_plant.stops("W", torque=21, speed=200, angle=10) == {"wear-product.wear": "fail"}
    assert old_plant.stops("W", torque=1, speed=501, angle=15) == {"wear-product.speed": "fail"}


def test_half_the_life_torque_lasts_5040_hours_at_500_rpm_and_6_degrees(old_plant):
    old_plant.must_load(LIFE, f"{SINGLE} --set rating_method=bearing-life")
    assert old_plant.stops("L", torque=50, speed=500, angle=6) == {}
    assert old_plant.stops("L", torque=51, speed=500, angle=6) == {"life.hours": "fail"}


@pytest.mark.parametrize(
    ("table", "methods"),
    [
        # A peak torque and a largest angle are all that Huco's method needs, but it is Huco's.
        (RATED, ["rated-torque"]),
        (WEAR, ["wear-product"]),
        (LIFE, ["bearing-life"]),
        (JOINTS, ["din808", "torque-table"]),
        (with_column(JOINTS, "Static torque [Nm]", 9, 9, 9), ["block-pin"]),
    ],
)
@pytest.mark.slow
def test_an_import_proposes_the_methods_that_its_columns_fit(plant, table, methods):
    said = plant.must_load(table, SINGLE).out.partition("methods that these columns fit\n")[2]
    assert [line.split()[0][:-1] for line in said.splitlines() if ", only if" in line] == methods
