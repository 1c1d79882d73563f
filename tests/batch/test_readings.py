"""Lists that could get a joint accepted for less than the duty they state. All are made up."""

import csv
import io
from pathlib import Path

import pytest
import xlsxwriter

from cardan.datafiles.folders import write_folders
from tests.compatibility.first_release import first_files

# 0.2 Nm at 300 rpm and 10° counts as 0.29 Nm, against this part's 2.8 Nm.
HEAD, LINE = "part_number;torque [Nm];speed;angle", "105.20;0.2;300;10"
# At 24°, k = 1/cos 24° = 1.0946: the speed swings by ±9.5%, or by k − 1/k = 18.1% in all.
SWING = "Artikelnummer;Drehmoment [Nm];Drehzahl;Winkel;{}\nBP-1.000;1;100;24;10\n"


def answer(run, delimiter=";"):
    [row] = csv.DictReader(io.StringIO(run.out), delimiter=delimiter)
    return row["verdict"], row["governing_rule"]


@pytest.mark.parametrize(
    "heading",
    ["Safety factor", "SF", "Application factor", "Stoßfaktor", "Sicherheitsfaktor S", "SF [-]"],
)
def test_a_factor_on_the_load_is_the_service_factor(batch, heading):
    assert answer(batch(f"{HEAD};{heading}\n{LINE};30\n")) == ("rejected", "huco.torque")


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        *((heading, "30") for heading in ("KA", "K_A", "fB", "Sicherheit", "Safety", "Faktor")),
        *((heading, "2") for heading in ("Load factor", "Lastfaktor", "Stoßzuschlag", "FoS", "S")),
        ("Coefficient de sécurité", "2"),
        ("Margin [%]", "50"),
        ("Gear ratio", "3:1"),
        ("Service", "1.5"),
        ("Overload", "x2"),
        ("Shock", "severe"),
        ("Reversing", "yes"),
        ("Braking torque", "ca. 90"),
        ("Ripple [%]", "1"),
        ("Duty cycle", "100%"),
        *((heading, "16") for heading in ("Shaft Ø", "Ø shaft", "Wellen-Ø", "Motor shaft d")),
    ],
)
def test_a_column_that_may_add_to_the_duty_stops_the_run(batch, heading, cell):
    run = batch(f"{HEAD};{heading}\n{LINE};{cell}\n")
    assert (run.status, run.out) == (2, "")
    assert f"the column '{heading}' " in run.err


def test_factors_and_margins_of_trade_are_carried_over(batch):
    own = ["Safety stock", "Sicherheitsbestand", "Conversion factor", "Preisfaktor", "Factory"]
    own += ["Gross margin", "Operation", "Service"]
    assert answer(batch(f"{HEAD};{';'.join(own)}\n{LINE}{';2' * len(own)}\n")) == ("accepted", "")


@pytest.mark.parametrize(
    ("headings", "flags"),
    [
        ("Safety factor;Shock factor", ""),
        ("service_factor;Stoßfaktor", ""),
        ("Safety factor;KA", ""),
        ("Safety factor;KA", "--column KA=service_factor"),
        ("Sicherheit;KA", "--column KA=service_factor --column Sicherheit=service_factor"),
    ],
)
def test_of_two_factors_neither_is_dropped(batch, headings, flags):
    run = batch(f"{HEAD};{headings}\n{LINE};4;4\n", flags)
    assert (run.status, run.out) == (2, "")
    assert "give their product" in run.err or "may be a factor on the load" in run.err


def test_a_factor_in_percent_is_not_read_as_a_plain_number(batch):
    assert "write 1.5 for 150%" in batch(f"{HEAD};Service factor [%]\n{LINE};150\n").err


def test_irregularity_is_the_whole_swing_and_fluctuation_the_swing_to_either_side(batch):
    assert answer(batch(SWING.format("Ungleichförmigkeit [%]"))) == ("rejected", "cv.irregularity")
    assert answer(batch(SWING.format("Fluctuation [%]"))) == ("accepted", "")


@pytest.mark.parametrize(
    ("head", "why"),
    [
        (SWING.format("Ungleichförmigkeit [%]"), "would read it as max_fluctuation"),
        (SWING.format("Irregularity [%]"), "may limit the swing"),
        (f"{HEAD};Safety factor\n{LINE};30\n", "may be a factor on the load"),
    ],
)
def test_the_first_releases_rules_stop_at_a_column_that_they_would_misread(batch, head, why):
    write_folders(first_files(), Path("old"))
    run = batch(head, "--rules old/rules")
    assert (run.status, run.out, why in run.err) == (2, "", True), run.err


def test_the_user_may_say_that_an_irregularity_is_the_swing_to_either_side(batch):
    run = batch(SWING.format("Ungleichförmigkeit"), "--column Ungleichförmigkeit=max_fluctuation")
    assert answer(run) == ("accepted", "")


def test_a_unit_may_follow_a_comma(batch):
    run = batch("Part No.\tTorque, Nm\tSpeed, rpm\tAngle, deg\nR3696.020-RB\t8\t150\t15\n")
    assert answer(run, ",") == ("accepted", "")


@pytest.mark.parametrize("delimiter", [";", ","])
def test_a_speed_with_two_readings_still_has_them_in_the_workbook_of_answers(
    batch, cardan, delimiter
):
    batch(f"{HEAD}\n105.20;0.2;1.450;10\n".replace(";", delimiter), "-o out.xlsx")
    assert "'1.450' is ambiguous" in cardan("batch out.xlsx").err


@pytest.mark.parametrize("heading", ["angle", "Braking torque"])
def test_a_formula_with_no_result_is_never_a_zero_or_an_empty_cell(batch, cardan, heading):
    with xlsxwriter.Workbook("list.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row("A1", ["part_number", "torque [Nm]", "speed", heading])
        sheet.write_row("A2", ["105.20", 0.2, 300, "=25*2"])
    run = cardan("batch list.xlsx")
    assert run.status == 2
    assert ("no saved result" if heading == "angle" else "looks like torque") in run.err
