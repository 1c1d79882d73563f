"""Lists that describe the machine in an engineer's own words. All are made up."""

import csv
import io

import pytest

# BP-1.000 carries 34.46 Nm at this speed and angle, and a peak of 114.9 Nm.
HEAD, LINE = "part_number;torque [Nm];speed;angle", "BP-1.000;20;100;10"


@pytest.fixture
def batch(cardan, tmp_path):
    def run(headings, cells):
        path = tmp_path / "list.csv"
        path.write_text(f"{HEAD};{headings}\n{LINE};{cells}\n", encoding="utf-8")
        return cardan(f"batch {path}")

    return run


def row(run):
    [only] = csv.DictReader(io.StringIO(run.out), delimiter=";")
    return only


@pytest.mark.parametrize(
    ("headings", "cells", "factor"),
    [
        ("Load class;Driver", "Light;Small diesel", "3"),
        ("Lastklasse;Antriebsart", "leicht;Diesel", "2.25"),
        ("Belastung;Antrieb", "mittlere Stöße;E-Motor", "2.5"),
        ("Shock;Engine", "heavy;gasoline", "3.75"),
    ],
)
def test_a_class_and_a_driver_are_read_in_english_and_german(batch, headings, cells, factor):
    answer = row(batch(headings, cells))
    assert f"service factor {factor}:" in answer["assumptions"]
    assert answer["governing_rule"] == "block-pin.torque"


@pytest.mark.parametrize(
    ("heading", "cell", "rule"),
    [
        ("Peak torque [Nm]", "115", "load.peak-margin"),
        ("Anlaufmoment", "400 Nm", "load.peak"),
        ("Massenträgheitsmoment [kgm²]", "4,5", "block-pin.torque"),
        ("Load inertia (lb-ft²)", "107", "block-pin.torque"),
        ("J [kg·m²]", "4,5", "block-pin.torque"),
        ("Mindestreserve [%]", "45", "margin.least"),
        ("Verdrehwinkel [°]", "1", "dynamic.windup"),
        ("Wind-up [arcmin]", "20", "dynamic.windup"),
        ("Lebensdauer [h]", "8000", "life.hours"),
        ("Korrosiv", "ja", "environment.corrosion"),
    ],
)
def test_each_further_input_is_read_by_its_usual_heading(batch, heading, cell, rule):
    assert row(batch(heading, cell))["governing_rule"] == rule


def test_a_tube_is_read_by_its_two_diameters(batch):
    answer = row(batch("Anordnung;Rohrdurchmesser [mm];Rohrinnendurchmesser [mm]", "pair;30;26"))
    assert "steel tube, 30 mm outside and 26 mm inside" in answer["order_text"]


def test_a_vague_column_of_names_is_carried_over(batch):
    assert row(batch("Antrieb;Motor", "Band 3;Getriebemotor SK 12"))["verdict"] == "accepted"


@pytest.mark.parametrize(
    ("headings", "cells"), [("Motor", "Diesel 2 Zyl."), ("Antrieb;Motor", "elektrisch;Diesel")]
)
def test_a_vague_column_that_may_name_an_engine_stops_the_run(batch, headings, cells):
    run = batch(headings, cells)
    assert (run.status, run.out) == (2, "")
    assert "the column 'Motor' " in run.err


def test_an_unknown_class_is_an_error_of_its_line(batch):
    answer = row(batch("Lastklasse", "extrem"))
    assert (answer["verdict"], "cannot be 'extrem'" in answer["reason"]) == ("error", True)
