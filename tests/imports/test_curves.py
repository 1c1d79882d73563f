"""Curves load from long and wide tables. All the figures are made up."""

import re
from pathlib import Path

import pytest

from tests.acceptance.asking import finding
from tests.imports.tables import CURVE, JOINTS
from tests.sheets.saving import save

RATINGS = "--table ratings"
SAME_CURVE = {
    "long, found unasked": ("n;Md [Nm];D [mm]\n1.000;4,0;25\n100;40;25\n100;80;32\n1000;8;32", ""),
    "speeds across": ("Torque in Nm\nOD [mm],100,1000\n25,40,4\n32,80,8", RATINGS),
    "diameters across": ("Speed,Ø25,D 32\n100,40,80\n1000,4,8", f"{RATINGS} --unit mm --unit Nm"),
    "units in each heading": (
        "D [mm];Md bei 100 1/min [Nm];Md bei 1.000 1/min [Nm]\n25;40;4,0\n32;80;8",
        RATINGS,
    ),
    "two header rows": ("D [mm],Torque [Nm] at speed [rpm],\n,100,1000\n25,40,4\n32,80,8", RATINGS),
    "a split corner": ("D [mm] \\ n [rpm],100,1000\n25,40,4\n32,80,8", f"{RATINGS} --unit Nm"),
    "an empty corner": (
        "Torque in Nm\n,100,1000\n25,40,4\n32,80,8",
        f"{RATINGS} --column 'A=diameter [mm]'",
    ),
    "by size": ("Size,n=100 [Nm],n=1000 [Nm]\n4,40,4\n5,80,8", RATINGS),
    "beside the parts": (
        "Part,Bore [mm],OD [mm],l2,100 rpm [Nm],1000 rpm [Nm]\n"
        "A-12,12,25,56,40,4\nA-14,14,25,56,40,4\nA-16,16,32,68,80,8",
        RATINGS,
    ),
    "with another bearing's": (
        "Version,D [mm],100,1000\nGleitlager,25,40,4\nGleitlager,32,80,8\nNadellager,25,90,50",
        f"{RATINGS} --unit Nm",
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("form", SAME_CURVE)
def test_each_form_of_table_gives_the_same_curve(acme, form):
    acme.must_load(*SAME_CURVE[form])
    assert acme.read("ratings.csv") == CURVE


def test_the_command_in_a_reviews_remedy_turns_it_into_an_acceptance(acme):
    assert acme.stops("A-12") == {"din808.torque": "unknown"}
    remedy = finding(acme.check("A-12"), "din808.torque").remedy
    Path("CURVE.csv").write_text(CURVE, encoding="utf-8")
    command = re.search("`cardan (catalog import .*?)`", remedy)[1]
    assert acme.run(command.replace("DIR", ".")).status == 0
    # 4000 / 200 rpm is 20 Nm.
    assert acme.stops("A-12", torque=20) == {}
    assert acme.stops("A-12", torque=20.1)["din808.torque-exceeded"] == "fail"


def test_a_workbooks_parts_and_curve_each_find_their_own_sheet(plant):
    joints = [line.split(",") for line in JOINTS.splitlines()]
    curve = [["Torque (Nm)"], ["OD [mm]", 100, 1000], [25, 40, 4], [32, 80, 8]]
    save(Path("book.xlsx"), {"Curves": curve, "Joints": joints})
    plant.must_load(None, name="book.xlsx")
    plant.must_load(None, RATINGS, "book.xlsx")
    assert plant.read("ratings.csv") == CURVE


def test_a_new_curve_replaces_its_diameters_whole_and_leaves_the_others(acme):
    acme.must_load(CURVE, RATINGS)
    done = acme.must_load("RPM,Torque [Ncm]\n100,3500\n400,800\n", f"{RATINGS} --set diameter=25mm")
    assert "changed  25 mm at 100 rpm: torque from 40 Nm to 35 Nm" in done.out
    assert "removed  25 mm at 1000 rpm" in done.out
    rows = ["25,100,3500", "25,400,800", "32,100,8000", "32,1000,800"]
    assert acme.read("ratings.csv").splitlines()[1:] == rows


def test_a_makers_own_angle_factors_load_as_percentages(acme):
    acme.must_load(CURVE, RATINGS)
    assert "factor: it must be at most 2, not 100" in acme.refuses("Winkel,Faktor\n10,100\n20,50")
    acme.must_load("Winkel,Faktor [%]\n10,100\n20,50", "")
    assert acme.check("A-12", torque=5, angle=20).utilisation == pytest.approx(5 / 0.5 / 20)


@pytest.mark.parametrize(
    ("table", "said"),
    [
        (CURVE.replace("1000,4", "1000,44"), "table.csv:3: torque rises with speed, from 40 Nm"),
        ("D [mm],100 [Nm],200 [Nm]\n25,40,41", "table.csv:2:3: torque rises with speed"),
        (CURVE + "25,100,39", "table.csv:6: diameter 25 mm, speed 100 rpm already has torque 40"),
        (CURVE + "25,0,50", "table.csv:6:2: speed: it must be above 0 rpm"),
        (CURVE + ",50,50", "table.csv:6: diameter is empty"),
        (CURVE.replace("[Nm]", "[kW]"), "'kW' is a power"),
        ("D [mm],100,1000\n25,40,4", "torque: which unit?"),
        ("D [mm];100 [Nm];1.000 [Nm]\n25;40;4", "'1.000' is ambiguous"),
        ("Speed,25,32\n100,40 Nm,80 Nm", "diameter: which unit?"),
        ("D [mm],100 [Nm],200 [Nm]\n,40,20\n32,80,40", "table.csv:2:2: diameter is empty"),
        ('D [mm],Torque [Nm]\n"2"5,4\n25,40', "no column holds speed"),
        ('D [mm],100 [Nm]\n"2"5,4\n25,40', "table.csv:2: not valid CSV"),
        ("RPM,Torque [Nm]\n100,40", "no column holds diameter"),
        ("D [mm],100 [Nm]\n25,-", "the table has no points"),
        ("Part,RPM,Torque [Nm]\nA-61,100,40", "no part of the family has part_number 'A-61'"),
        ("Part,D [mm],RPM,T [Nm]\nA-16,25,100,40", "in the family, 'A-16' has diameter 32 mm"),
    ],
)
def test_a_bad_curve_is_refused_at_its_cell(acme, table, said):
    assert said in acme.refuses(table, RATINGS)


def test_a_curve_needs_its_family_and_says_if_no_part_uses_it(acme):
    assert "no family 'acne'; did you mean acme?" in acme.refuses(CURVE, "--family acne")
    done = acme.must_load(CURVE + "52,100,90", RATINGS)
    assert "table.csv:6: warning: no part of the family has diameter 52 mm" in done.err


def test_a_merge_drops_no_point_of_a_curve(acme):
    headings, merge = "diameter [mm],speed [rpm],torque [Nm]\n", f"{RATINGS} --merge"
    acme.must_load(headings + "25,100,40\n25,500,10\n", RATINGS)
    assert "25 mm, speed 100 rpm" in acme.refuses(headings + "25,800,5\n", merge)
    acme.must_load(headings + "25,100,40\n25,500,9\n25,800,5\n", merge)
    acme.must_load(headings + "32,100,80\n", merge)
    assert acme.read("ratings.csv") == headings + "25,100,40\n25,500,9\n25,800,5\n32,100,80\n"
