"""How many joints a list asks for. All the lists are made up."""

import csv
import io
from datetime import datetime

import pytest

from tests.sheets.saving import save

DUTY_HEADINGS, DUTY, NO_DUTY = "Torque [Nm],RPM,Angle [deg]", "8,150,15", ",,"
JOINT = "R3696.020-RB"


def pieces(run):
    """The pieces of each joint. None where Cardan cannot tell."""
    rows = [row for row in csv.DictReader(io.StringIO(run.out)) if row["verdict"] != "other item"]
    return [int(row["total_pieces"]) if row["total_pieces"] else None for row in rows]


def indented(heading, lines):
    """Each of the `lines` is a level or a position, A for an assembly or J, and a quantity."""
    rows = [
        f"{place},{JOINT},{count},{DUTY}" if kind == "J" else f"{place},STATION,{count},{NO_DUTY}"
        for place, kind, count in (line.split(":") for line in lines.split())
    ]
    return "\n".join([f"{heading},Part No.,Qty,{DUTY_HEADINGS}", *rows])


@pytest.mark.parametrize(
    ("heading", "lines", "expected"),
    [
        ("Level", "1:A:5 2:J:2", [10]),
        ("Level", "0:A:2 1:A:5 2:J:2 2:J:1 1:J:3 1:A:4 2:J:1", [20, 10, 6, 8]),
        ("Stufe", ".1:A:5 ..2:A:3 ...3:J:2 .1:J:1", [30, 1]),
        ("BOM level", "1:A:5 1.1:A:3 1.1.1:J:2 2:J:4", [30, 4]),
        ("Item No.", "1:A:5 1.1:A:3 1.1.1:J:2 1.2:J:1 2:J:4", [30, 5, 4]),
        ("Pos", "3.1:J:2 3:A:5", [10]),
        ("Pos", "3:J:5 3.1:J:2", [5, 2]),
        ("Level", "2:J:5 2:J:2", [5, 2]),
        ("Level", "ground:A:5 roof:J:2", [2]),
        ("Level", "1:A:0 2:J:2", [0]),
        ("Level", "1:A:some 2:J:2 1:J:2", [None, 2]),
        ("Level", "1:A:5 3:J:2 :J:2 2:J:2", [None, None, 10]),
        ("Pos", "3.:A:5 3.1.:A:3 3.1.1:J:2", [30]),
        ("Pos", "3:A:5 3.1:J:2 3:A:1 4:A:2 4:A:2 4.1:J:1", [None, 2]),
        ("Pos", '"3"x:A:5 3.1:J:2 4:J:1', [None, None, 1]),
        ("Level", '1:A:5 "1"x:A:7 2:J:2 1:J:3', [None, None, 3]),
        ("Level", "1:A:2,5 2:J:2", [None, None]),
        ("Pos", "03:A:5 3.1:J:2", [10]),
        ("Pos", "3:A:5 3.01:A:3 03.01.01:J:2", [30]),
        ("Pos", "3:A:2 3.1:A:1 3.1:A:5 3.10.1:J:2", [None]),
        ("Pos", "3:A:2 3.1:A:7 3.10:A:5 3.10.1:J:2", [20]),
        ("Level", "1:A:5 :A:3 2:J:2 1:J:2", [None, 2]),
        ("Level", "1:A:5 :A: 2:J:2", [10]),
        ("Stufe", "1:J:2 2:J:2", [2, None]),
        ("Level", "1:A:5 2:J:1 3:J:2", [5, 10]),
        ("Level", "L1:A:5 L2:J:2 L1:J:3", [10, 3]),
        ("Level", "Level-1:A:5 Level-1.1:J:2", [10]),
        ("Ebene", "E1:A:5 Ebene2:J:2", [10]),
        ("Stufe", "1.:A:5 2.:J:2", [10]),
        ("Level", "+1:A:5 ++2:J:2", [10]),
        ("Level", "OG1:A:5 OG2:J:2", [2]),
    ],
)
def test_a_quantity_is_multiplied_by_those_of_its_assemblies(batch, heading, lines, expected):
    assert pieces(batch(indented(heading, lines), "--joints-only")) == expected


def test_the_summary_says_that_quantities_were_multiplied_and_a_flag_turns_that_off(batch):
    text = indented("Level", "1:A:5 2:J:2")
    assert "each quantity is multiplied" in batch(text, "--joints-only").err
    as_listed = batch(text, "--joints-only --quantities-as-listed")
    assert pieces(as_listed) == [2]
    assert "multiplied" not in as_listed.err


def test_the_summary_names_a_line_whose_quantity_is_unclear(batch):
    assert "The quantity is unclear: line 3." in batch(indented("Pos", "1:J:2 2:J:1.000")).err


def test_of_two_quantities_the_user_must_choose_one(batch):
    text = f"Quantity,Part No.,Qty,{DUTY_HEADINGS}\n1,{JOINT},6,{DUTY}\n"
    refused = batch(text)
    assert refused.status == 2
    assert "quantity appears twice: 'Quantity' and 'Qty'" in refused.err
    assert pieces(batch(text, "--column A=")) == pieces(batch(text, "--column Qty=quantity")) == [6]


@pytest.mark.parametrize("heading", ["Qty [pcs]", "QTY REQD", "Menge (Stk)", "Qty per assy"])
def test_a_quantity_is_known_by_its_usual_headings(batch, heading):
    assert pieces(batch(f"Part No.,{heading},{DUTY_HEADINGS}\n{JOINT},6,{DUTY}\n")) == [6]


@pytest.mark.parametrize("heading", ["Order qty", "Bestellmenge", "Count", "Qty [box]", "Quantiy"])
def test_a_column_that_may_hold_the_quantities_stops_the_run(batch, heading):
    text = f"Part No.,{heading},{DUTY_HEADINGS}\n{JOINT},6,{DUTY}\n"
    refused = batch(text)
    assert (refused.status, refused.out) == (2, "")
    assert f'--column "{heading}=quantity"' in refused.err
    assert pieces(batch(text, f'--column "{heading}=quantity"')) == [6]
    assert pieces(batch(text, f'--column "{heading}="')) == [1]


@pytest.mark.parametrize(
    ("headings", "expected"),
    [
        ("Qty,Total qty", 6),
        ("Qty in stock,Mindestmenge", 1),
        ("Teeth qty,Number of teeth", 1),
        ("Ölmenge [l],Fördermenge", 1),
        ("Qty of bolts,Stk/Stunde", 1),
    ],
)
def test_a_column_that_counts_something_else_is_carried_over(batch, headings, expected):
    text = f"Part No.,{headings},{DUTY_HEADINGS}\n{JOINT},6,30,{DUTY}\n"
    assert pieces(batch(text)) == [expected]


def test_only_a_word_for_pieces_may_follow_a_quantity(batch):
    clear = "1:J:2pcs 2:J:2Stk. 3:J:2x 4:J:2EA 5:J:2Stück 10:J:2joints"
    unclear = "6:J:2pairs 7:J:2dozen 8:J:2k 9:J:1O"
    assert pieces(batch(indented("Pos", f"{clear} {unclear}"))) == [2] * 6 + [None] * 4


def test_an_order_says_when_it_is_the_assembly_whose_quantity_is_unclear(batch):
    run = batch(indented("Level", "1:A:some 2:J:2"), "--joints-only --reference PO-1 --db log.db")
    assert run.status == 2
    assert "how many there are of this line's assembly" in run.err


def test_a_workbook_is_multiplied_out_as_a_text_file_is(cardan, tmp_path):
    headings = ["Level", "Part No.", "Qty", *DUTY_HEADINGS.split(",")]
    rows = [headings, [1, "STATION", 5], [2, JOINT, 2, 8, 150, 15]]
    assert pieces(cardan(f"batch {save(tmp_path / 'l.xlsx', {'L': rows})} --joints-only")) == [10]


def test_a_position_that_became_a_date_leaves_its_quantity_unclear(cardan, tmp_path):
    headings = ["Pos", "Part No.", "Qty", *DUTY_HEADINGS.split(",")]
    rows = [headings, [3, "STATION", 5], [datetime(2031, 1, 3), JOINT, 2, 8, 150, 15]]
    assert pieces(cardan(f"batch {save(tmp_path / 'l.xlsx', {'L': rows})} --joints-only")) == [None]


def with_units(heading, *units):
    rows = [f"{JOINT},2,{unit},{DUTY}" for unit in units]
    return "\n".join([f"Part No.,Qty,{heading},{DUTY_HEADINGS}", *rows, f"CABLE,1.5,m,{NO_DUTY}"])


@pytest.mark.parametrize(
    ("heading", "units", "expected"),
    [
        ("UoM", ["pcs", "EA", "Unit(s)", "", "-", "pair", "Dozens", "CS"], [2] * 5 + [None] * 3),
        ("ME", ["ST", "Stück", "PAA", "100 ST"], [2, 2, None, None]),
        ("Einheit", ["Paar"], [None]),
        ("Unit", ["box of 10"], [None]),
        ("Unit", ["100 pcs"], [None]),
        ("Unit", ["Filler", "Unit 3", "1", "2"], [2, 2, 2, 2]),
    ],
)
def test_a_quantity_whose_unit_is_not_pieces_is_unclear(batch, heading, units, expected):
    assert pieces(batch(with_units(heading, *units), "--joints-only")) == expected


def test_a_line_of_pairs_is_left_off_an_order_unless_the_units_are_left_out(batch):
    text, flags = with_units("UoM", "pair", "EA"), "--joints-only --reference PO-1 --db log.db"
    run = batch(text, flags)
    assert (run.status, pieces(run)) == (2, [None, 2])
    assert "its unit is 'pair'" in run.err
    assert "not read" not in run.err
    assert pieces(batch(text, f"{flags} --column UoM=")) == [2, 2]


def test_of_two_columns_of_units_the_one_after_the_quantity_counts(batch):
    text = f"Part No.,Order unit,Qty,UoM,{DUTY_HEADINGS}\n{JOINT},box,6,EA,{DUTY}\n"
    assert pieces(batch(text)) == [6]


@pytest.mark.parametrize(("heading", "places"), [("Level", "1 2 2"), ("Pos", "1 1.1 1.2")])
def test_a_temperature_makes_no_drive_of_an_assembly_or_another_item(batch, heading, places):
    station, joint, cable = places.split()
    text = (
        f"{heading},Part No.,Qty,{DUTY_HEADINGS},Max temp [°C]\n{station},STATION,5,{NO_DUTY},40\n"
        f"{joint},{JOINT},2,{DUTY},40\n{cable},CABLE,1.5,{NO_DUTY},40\n"
    )
    run = batch(text, "--joints-only --reference PO-1 --db log.db")
    assert (run.status, pieces(run)) == (0, [10])


def test_a_joint_with_only_a_temperature_and_an_unclear_quantity_is_not_ordered(batch):
    text = f"Part No.,Qty,Max temp [°C]\n{JOINT},2 pairs,40\n"
    run = batch(text, "--joints-only --reference PO-1 --db log.db")
    assert (run.status, pieces(run)) == (2, [None])


@pytest.mark.parametrize("pos", ["1.1", "1.1.1"])
@pytest.mark.parametrize(("stations", "expected"), [(5, None), (1, 2)])
def test_under_an_unknown_part_with_a_duty_the_quantity_is_unclear(batch, pos, stations, expected):
    text = (
        f"Pos,Part No.,Qty,{DUTY_HEADINGS}\n1,STATION,{stations},,150,\n"
        f"{pos},{JOINT},2,{DUTY}\n2,{JOINT},3,{DUTY}\n"
    )
    assert pieces(batch(text))[1:] == [expected, 3]
