"""Made-up tables, laid out as text is when it is copied from a PDF."""

import pytest

from tests.imports.tables import DIN_808

HEADER = """\
Order No. d1
tol. h7

d2 l1
min.

l1
max.

l3 stroke l4 w1
tol. JS9

Shaft Weight
g

"""
FIRST, SECOND = (
    "T-10 10 22 140 170 30 12 3 11x14x6 310\n",
    "T-12 12 25 180 225 45 13 4 13x16x6 560\n",
)
SHAFTS = f"Telescopic joints\n\n{HEADER}{FIRST}\n{HEADER}{SECOND}\nMade to order.\n"
NAMED = '--column "l3 stroke=stroke" --column "d1 tol. h7=bores" --column "l1 min.=length"'
FLAGS = "--unit mm --set standard=DIN808 --set bearing=plain"
PARTS = """\
part_number,bores [mm],diameter [mm],length [mm],stroke [mm],mass [g]
T-10,10,22,140,30,310
T-12,12,25,180,45,560
"""


def figures(text):
    """The columns of PARTS in a family's file."""
    columns = {
        heading: cells
        for heading, *cells in zip(*(x.split(",") for x in text.split("\n") if x), strict=True)
    }
    return {heading: columns.get(heading) for heading in PARTS.partition("\n")[0].split(",")}


def test_headings_that_could_be_shared_out_in_two_ways_are_not_guessed(plant):
    said = plant.refuses(SHAFTS, FLAGS)
    assert "the rows have 10 cells" in said
    assert "| l1 max. | l3 | stroke | l4 | w1 tol. JS9 | Shaft | Weight g." in said
    assert "1 error" in said


def test_to_name_the_heading_of_two_words_settles_them_all_and_is_remembered(plant):
    plant.must_load(SHAFTS, f"{FLAGS} {NAMED}")
    assert figures(plant.read("parts.csv")) == figures(PARTS)
    assert "2 parts unchanged" in plant.must_load(SHAFTS, "").out


def test_so_does_naming_every_column_by_its_letter_but_not_only_some(plant):
    keys = "A=part_number B=bores C=diameter D=length E= F=stroke G= H= I="
    flags = FLAGS + "".join(f" --column {key}" for key in keys.split())
    assert "the rows have 10 cells" in plant.refuses(SHAFTS, flags)
    plant.must_load(SHAFTS, f'{flags} --column "J=mass [g]"')
    assert figures(plant.read("parts.csv")) == figures(PARTS)


@pytest.mark.parametrize(
    "table",
    [
        "Part No. Bore type Bore OD Max speed\nA-6 round 6 16 900\nA-8 mit Nut 8 16 800\n",
        "Part No.  Bore type  Bore  OD  Max speed\nA-6  round  6  16  900\nA-8  key  8  16  800\n",
        'Part No. "Bore type" Bore OD "Max speed"\nA-6 round 6 mm 16 900\nA-8 key 8 mm 16 800\n',
        "Part\nNo.\nBore type\nBore\nmm\nOD\nSpeed\n[rpm]\nA-6 round 6 16 900\nA-8 key 8 16 800",
    ],
)
def test_headings_that_fit_in_one_way_need_no_help(plant, table):
    plant.must_load(table, f"{DIN_808} --unit mm")
    lines = plant.read("parts.csv").splitlines()
    assert lines[0] == "part_number,bore_forms,bores [mm],diameter [mm],max_speed [rpm]"
    assert lines[1:] == ["A-6,round,6,16,900", "A-8,keyway,8,16,800"]


@pytest.mark.parametrize(
    ("table", "said"),
    [
        ("Part No. Bore OD L\nA-6 6 16 40\nA-8 16 40\nA-9 9 18 44\n", ":3: the row has 3 cells"),
        ("Part No. Bore OD L\nA-8 16 40\nA-6 6 16 40\nA-9 9 18 44\n", ":2: the row has 3 cells"),
        ("Part No. Bore OD L\nA-6 6 16 40\nDouble joints\nA-8 8 16 60\n", "stands alone"),
        ("Part No. l1 l2 Bore OD\nA-6 40 6 16\nA-8 60 8 16\n", "not certain which words"),
        ("Part No. Torque Torque\nNm lb-in\nA-6 10 88\nA-8 20 177\n", "not certain which words"),
        ("Part No. Bore max Torque Speed\nA-6 6 10 900\nA-8 8 20 800\n", "not certain which words"),
    ],
)
def test_a_figure_that_may_stand_under_another_heading_stops_the_import(plant, table, said):
    assert said in plant.refuses(table, f"{DIN_808} --unit mm")


def test_curves_are_pasted_as_parts_are(acme):
    acme.must_load("Working angle a° Correction value F\n\n5° 1,25\n10° 1,00\n\n30° 0,45\n", "")
    assert acme.read("angle_factors.csv").splitlines()[1:] == ["5,1.25", "10,1", "30,0.45"]
    acme.must_load("Torque in Nm\nSize 100 rpm 200 rpm\n04 40 20\n05 80 40\n", "--table ratings")
    points = acme.read("ratings.csv").splitlines()[1:]
    assert points == ["25,100,40", "25,200,20", "32,100,80", "32,200,40"]
