"""Lists that must go through as they are, or with the flags that Cardan proposes. All made up."""

import csv
import io
import json
import re
from pathlib import Path

import pytest


def followed(batch, text, unit=""):
    """The list's one answer, once every proposed flag is given."""
    flags = " ".join(re.findall(r'give (--column "[^"]*") to use it', batch(text).err))
    assert flags
    return answer(batch(text, f"--json {flags.replace('UNIT', unit)}"))


def answer(run):
    assert run.status == 0, run.err
    return json.loads(run.out) | {"decisionId": "", "nextPageToken": ""}


@pytest.fixture
def plain(batch):
    """The answer to the same duty, with its units in its cells."""
    return answer(batch("torque,speed,angle\n400 lbf.in,70 rpm,10 deg\n", "--json"))


@pytest.mark.parametrize(
    ("heading", "unit"),
    [
        ("output_torque_lb_in", ""),
        ("output_torque_in_lb", ""),
        ("output_torque_[lbf_in]", ""),
        ("Output torque", "lb-in"),
        ("Output torque (rated)", "lb-in"),
        ("Output torque $2", "lb-in"),
    ],
)
def test_a_proposed_flag_works_when_it_is_followed(batch, plain, heading, unit):
    assert followed(batch, f"output_rpm,{heading},angle\n70,400,10\n", unit) == plain


@pytest.mark.parametrize(
    "heading", ["torque_lb_in", "torque_in_lbs", "Torque in lb", "torque_lbin"]
)
def test_a_unit_of_two_words_is_read_from_a_heading(batch, plain, heading):
    assert answer(batch(f"{heading},rpm,angle\n400,70,10\n", "--json")) == plain


def test_a_cad_list_with_no_joint_is_all_other_items(batch):
    headings = "ITEM NO.,CAD PART NUMBER,CATALOG PART NUMBER,DESCRIPTION,QTY.\n"
    run = batch(headings + "1,plate-01,PL-900,Plate,1\n2,rail-02,RL-25,Rail,4\n", "--joints-only")
    assert run.status == 0
    assert [row["verdict"] for row in csv.DictReader(io.StringIO(run.out))] == ["other item"] * 2


def test_a_line_break_in_a_reference_or_a_part_is_a_space(batch):
    text = 'Pos,Part No.,Torque [Nm],RPM,Angle\n"Line\n4","Automotion\nR3696.020-RB",8,150,15\n'
    assert batch(text).status == 0


def test_a_line_break_in_the_name_of_a_case_is_a_space(cardan, tmp_path):
    path = Path(tmp_path, "cases.csv")
    answers = []
    for name in ('"start\ncold"', "start cold"):
        rows = f"{name},10,20,60,10\nrun,90,10,300,10\n"
        path.write_text(f"Name,Share [%],Torque [Nm],RPM,Angle\n{rows}")
        answers.append(answer(cardan(f"select --cases {path} --json")))
    assert answers[0] == answers[1]
    assert "start cold" in str(answers[0])
