"""Sizes, headings and layouts as makers print them. Every figure is made up."""

import pytest

from tests.imports.tables import DIN_808

SIZES = "Part No.,Size,Bore [mm],OD [mm]\nZ-SMALL,{},10,22\nZ-LARGE,{},20,42\n"
CURVE = "Torque in Nm\nSize;100 rpm;200 rpm\n{};240;168\n"


def points(plant, name):
    return plant.read(f"{name}.csv").splitlines()[1:]


@pytest.mark.parametrize(
    ("sizes", "named", "diameter"),
    [(("03", "3"), "3", 42), (("03", "3"), "03", 22), (("03", "4"), "3", 22)],
)
def test_a_curve_goes_only_to_the_size_that_it_names(plant, sizes, named, diameter):
    plant.must_load(SIZES.format(*sizes))
    plant.must_load(CURVE.format(named), "--table ratings")
    assert points(plant, "ratings") == [f"{diameter},100,240", f"{diameter},200,168"]


def test_a_shortened_size_that_fits_two_is_refused(plant):
    plant.must_load(SIZES.format("03", "003"))
    assert "'3' may be '003' or '03'" in plant.refuses(CURVE.format("3"), "--table ratings")


def test_a_size_is_not_short_for_one_that_the_same_table_lists(plant):
    plant.must_load(SIZES.format("03", "4"))
    table = "Size,speed [rpm],torque [Nm]\n03,200,20\n3,100,240\n"
    assert "no part of the family has size '3'" in plant.refuses(table, "--table ratings")


@pytest.mark.parametrize("word", ["Allowable", "Max. permissible"])
def test_an_allowable_figure_is_a_limit(plant, word):
    limits = ("rotating speed (min-1)", "operating angle(°)", "torque(N.m)")
    headings = ",".join(f"{word} {limit}" for limit in limits)
    plant.must_load(
        f"Part No.,{headings},Static breaking torque(N.m)\nZ-7,2400,30,6.5,19\n", DIN_808
    )
    assert plant.read("parts.csv").splitlines() == [
        "part_number,max_speed [rpm],max_angle [deg],max_torque [Nm],break_torque [Nm]",
        "Z-7,2400,30,6.5,19",
    ]


def test_factors_may_lie_across_the_table(acme):
    table = "Angle,5° and under,10°,20°,30°\nAngle coefficient,1.0,1.1,1.5,2.4\n"
    acme.must_load(table, "--table speed_factors")
    assert points(acme, "speed_factors") == ["5,1", "10,1.1", "20,1.5", "30,2.4"]
    acme.must_load(table, "--table angle_factors")
    assert points(acme, "angle_multipliers") == ["5,1", "10,1.1", "20,1.5", "30,2.4"]


def test_a_curve_that_lies_across_has_the_units_of_its_labels(acme):
    flags = "--table ratings --set diameter=25mm --unit Nm"
    acme.must_load("Speed [rps],1,2\nTorque [Ncm],4000,2000\n", flags)
    assert acme.read("ratings.csv").splitlines() == [
        "diameter [mm],speed [rpm],torque [Ncm]",
        "25,60,4000",
        "25,120,2000",
    ]


def test_steps_are_not_taken_for_the_points_of_a_line(acme):
    table = "Angle,10° and under,20° and under\nFactor,1,0.5\n"
    assert "'20° and under' is a step" in acme.refuses(table, "--table angle_factors")
