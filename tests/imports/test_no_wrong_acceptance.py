"""Each way in which a maker's table could get a joint accepted wrongly. All figures are made up."""

import re

import pytest
import xlsxwriter

from tests.imports.tables import CURVE, DIN_808, JOINTS, SHARED, with_column

RATINGS = "--table ratings"


@pytest.mark.parametrize(
    ("flags", "rule"),
    [
        ("--set arrangement=single --set ratings_from=Automotion", "data.rated"),
        ("--set arrangement=single --set standard=DIN-809", "data.rated"),
        (DIN_808, "din808.torque"),
        (f"{DIN_808} --set max_torque=500Nm", "din808.torque"),
        (f"{DIN_808} --set ratings_from=Nobody", "din808.torque"),
        (SHARED.replace("--set bearing=plain", ""), "din808.torque"),
        ("--set arrangement=single --set rating_method=huco", "huco.torque"),
        ("--set arrangement=single --set rating_method=block-pin", "block-pin.torque"),
    ],
)
def test_a_part_with_no_rating_is_not_accepted_for_the_lightest_duty(plant, flags, rule):
    done = plant.must_load(JOINTS, flags)
    assert rule in plant.stops("A-12", torque=0.001, speed=1, angle=1)
    assert rule in re.split(r"[\s(),]", done.out.partition("Not accepted, even with no load")[2])


def test_a_curve_rates_neither_another_diameter_nor_a_higher_speed(acme):
    done = acme.must_load("D [mm],n,T [Nm]\n25,100,40\n25,300,20", RATINGS)
    assert "A-16 (din808.torque)" in done.out
    assert acme.stops("A-12", speed=300) == {}
    assert acme.stops("A-12", speed=301) == acme.stops("A-16") == {"din808.torque": "unknown"}


@pytest.mark.parametrize(
    ("heading", "limit", "field", "rule"),
    [
        ("max. Beugewinkel", 9, "angle", "printed.angle"),
        ("n max [1/min]", 150, "speed", "printed.speed"),
        ("Drehmoment [Nm]", 8, "torque", "printed.torque"),
    ],
)
def test_a_printed_limit_holds_and_a_blank_one_is_unknown(plant, heading, limit, field, rule):
    plant.must_load(with_column(JOINTS, heading, limit, "", "-"), SHARED)
    assert plant.stops("A-12", **{field: limit}) == {}
    assert plant.stops("A-12", **{field: limit + 1}) == {rule: "fail"}
    assert plant.stops("A-14") == {rule: "unknown"}


def test_a_blank_swing_or_temperature_is_unknown_in_a_table_that_prints_them(plant):
    table = with_column(JOINTS, "Swing [mm]", 27, "", 34)
    plant.must_load(with_column(table, "Max temp [°C]", 40, "", 40), SHARED)
    assert plant.stops("A-14", max_diameter=26, temperature_max=50) == {
        "fit.diameter": "unknown",
        "temperature.range": "unknown",
    }


def test_a_stainless_material_brings_the_stainless_margin(plant):
    plant.must_load(
        with_column(JOINTS, "Werkstoff", "Messing", "Stahl 1.4301", "Edelstahl"), SHARED
    )
    # 27 Nm and 60 Nm are proven, and half of each in stainless.
    assert plant.stops("A-12", torque=14) == plant.stops("A-14", torque=13) == {}
    assert plant.stops("A-14", torque=14) == {"din808.stainless-rating": "fail"}
    assert plant.stops("A-16", torque=31) == {"din808.stainless-rating": "fail"}


@pytest.mark.parametrize(
    "table", [f"Edelstahl-Gelenke\n{JOINTS}", with_column(JOINTS, "Text", "", "Joint INOX", "")]
)
def test_stainless_in_a_title_or_a_column_that_is_left_out_must_be_settled(plant, table):
    assert "add --set stainless=true, or for only some" in plant.refuses(table, SHARED)
    plant.must_load(table, f"{SHARED} --set stainless=true")


def test_millimetres_under_an_inch_heading_gain_no_capacity(plant):
    done = plant.must_load("Part,OD [in],Bore [in]\nA,1,0.5\nB,25,0.5\n", SHARED)
    assert "is it in millimetres, among inches? (marked disputed)" in done.err
    assert (plant.stops("A"), plant.stops("B", torque=500)) == ({}, {"data.disputed": "fail"})


def test_a_subheading_is_not_passed_over(plant):
    table = JOINTS.replace("A-16", "Double joints,,,,\nA-16")
    assert "table.csv:4: 'Double joints' stands alone in its row" in plant.refuses(table, SHARED)


def test_a_flag_does_not_overrule_a_column(plant):
    table = with_column(JOINTS, "Type", "single", "", "double")
    assert "table.csv:4: this row has arrangement double, against" in plant.refuses(table, SHARED)


def test_an_odd_word_does_not_hide_a_column_of_kinds(plant):
    table = with_column(JOINTS, "Type", "single", "single", "twin")
    assert "table.csv:4:6: arrangement: it cannot be 'twin'" in plant.refuses(table, SHARED)


def test_a_limit_that_is_left_out_gets_a_warning(plant):
    done = plant.must_load(with_column(JOINTS, "Tk [Nm]", 5, 5, 9), SHARED)
    assert "'Tk [Nm]' is a torque and is left out" in done.err


def test_another_makers_table_does_not_inherit_a_familys_ratings(acme):
    assert "has none of the parts of acme" in acme.refuses(JOINTS.replace("A-", "Z-"))


def test_a_curve_does_not_pass_to_another_bearing(acme):
    acme.must_load(CURVE, RATINGS)
    assert "not loaded for parts with bearing needle" in acme.refuses(
        JOINTS, "--set bearing=needle"
    )
    mixed = with_column(JOINTS, "Bearing", "plain", "", "plain")
    assert "parts that differ in bearing would share this curve" in acme.refuses(mixed)


@pytest.mark.parametrize(
    ("table", "said"),
    [
        (f"Nadellager\n{CURVE}", "title suggests bearing needle"),
        (with_column(CURVE, "Bearing", *["needle"] * 4), "no points for this family"),
        (with_column(CURVE, "Angle", *[5] * 4), "ratings does not go by angle"),
        ("Part,RPM,T [Nm]\nA-12,100,40", "would also serve A-14"),
        ("Part,D [mm],100 [Nm],400 [Nm]\nA-12,25,40,10\nA-14,25,40,-", "would also serve A-14"),
    ],
)
def test_a_curve_for_other_parts_or_conditions_is_refused(acme, table, said):
    assert said in acme.refuses(table, RATINGS)


def test_a_curve_that_two_materials_share_gets_a_warning(plant):
    plant.must_load(with_column(JOINTS, "Material", "steel", "acetal", "steel"))
    assert "differ in material share this curve" in plant.must_load(CURVE, RATINGS).err


def test_a_factor_below_zero_is_refused(acme):
    assert "factor: it must be above 0" in acme.refuses("Angle,F\n10,1\n20,-1")


def test_a_speed_with_two_readings_is_not_imported(acme):
    errors = acme.refuses("D [mm];n;T [Nm]\n25;100;40.5\n25;1.000;20", RATINGS)
    assert "'1.000' is ambiguous as a speed" in errors


def test_a_catalogue_that_already_has_such_a_speed_loads_with_a_warning(acme):
    (acme.folder / "ratings.csv").write_text(
        "diameter [mm],speed [rpm],torque [Nm]\n25,1.125,40.5\n25,300,20\n"
    )
    done = acme.run("rules lint --catalog catalog")
    assert (done.status, "'1.125' is ambiguous as a speed" in done.out + done.err) == (0, True), (
        done
    )


def test_a_workbook_is_imported_with_the_units_of_its_formats_and_no_placeholder(acme):
    def write(torque):
        with xlsxwriter.Workbook("table.xlsx") as book:
            sheet = book.add_worksheet()
            sheet.write_row("A1", ["D [mm]", "n", "T [Nm]"])
            sheet.write_row("A2", [25, 300])
            sheet.write("C2", torque, book.add_format({"num_format": '0 "Ncm"_)'}))

    write("=25*20")
    assert "no saved result" in acme.refuses(None, RATINGS, "table.xlsx")
    write(500)
    acme.must_load(None, RATINGS, "table.xlsx")
    assert acme.stops("A-12", torque=4) == {}
    assert acme.stops("A-12", torque=6)["din808.torque"] == "fail"


@pytest.mark.parametrize(
    ("table", "fault"),
    [
        (f"Torque in Nm x 0.1\n{CURVE}", "1: 'Torque in Nm x 0.1' seems to scale"),
        (f"{CURVE}Torque values ×10⁻¹\n", "6: 'Torque values ×10⁻¹' seems to scale"),
        ("D [mm],T in Nm x 0.1,\n,100 rpm [Nm],200 rpm [Nm]\n25,400,300\n", "seems to scale"),
        (f"{CURVE}All torques in Ncm\n", "speaks of Ncm, but the torques would be read in Nm"),
        (f"Torque in Ncm\n{CURVE}", "speaks of Ncm"),
    ],
)
def test_a_curve_under_a_note_that_changes_its_figures_is_refused(acme, table, fault):
    assert fault in acme.refuses(table, RATINGS)


def test_parts_under_a_note_that_changes_their_figures_are_refused(plant):
    table = with_column(JOINTS, "Max torque [Nm]", 80, 80, 160)
    assert "seems to scale" in plant.refuses(f'{table}"Drehmomente x 0,1"\n', SHARED)
    assert "speaks of lbf.in" in plant.refuses(f"{table}Torques in lb-in\n", SHARED)


def test_one_merged_length_does_not_move_a_shaft_s_other_stop(plant):
    shaft = "Part No.,Bore [mm],OD [mm],Length [mm],Stroke [mm]\nT,12,25,200,50\n"
    plant.must_load(shaft, SHARED.replace("--set arrangement=single", ""))
    for heading, figure in (("length_max", 230), ("length", 220), ("stroke", 80)):
        said = plant.refuses(f"Part No.,{heading} [mm]\nT,{figure}\n", "--merge")
        assert "give two of length, length_max and stroke" in said
    plant.must_load("Part No.,length [mm]\nT,200\n", "--merge")
    plant.must_load("Part No.,length [mm],length_max [mm]\nT,200,230\n", "--merge")
    plant.refuses("Part No.,length [mm]\nT,200\n", "--merge")
    assert plant.stops("T", span=190)["layout.span"] == "fail"
    assert plant.stops("T", span=240)["layout.span"] == "fail"
    assert "layout.span" not in plant.stops("T", span=215)
