import json
import re

import pytest

LOAD = "--torque 0.1Nm --speed 400 --angle 20"
SIZE = "--bore 6mm --diameter 15mm --length 46mm"


def test_substitutes_without_a_duty_are_never_called_accepted(either):
    status, out, _ = either(f"substitutes {SIZE}")
    assert status == 0
    assert "103.13 single (huco-acetal): fits\n" in out
    assert "accepted" not in out
    assert "not the strength" in " ".join(out.split())
    (only,) = json.loads(either(f"substitutes {SIZE} --json").out)["substitutes"]
    assert (only["fit"], only["candidate"]["verdict"]) == ("FIT_FITS", "VERDICT_UNSPECIFIED")


def test_each_verdict_on_a_substitute_is_a_recorded_check(cardan, tmp_path):
    db = f"--db {tmp_path / 'cardan.db'}"
    assert "Recorded as" not in cardan(f"substitutes {SIZE} {LOAD}").out
    out = cardan(f"substitutes {SIZE} {LOAD} --reference JOB-7 {db}").out
    assert "103.13 single (huco-acetal): fits, accepted" in out
    (decision_id,) = re.findall(r"Recorded as decision (\S+)", out)
    recorded = cardan(f"audit show {decision_id} --json {db}").out
    for text in "JOB-7", "103.13.2222", "VERDICT_ACCEPTED", '"span"', '"maxDiameter"':
        assert text in recorded


def test_arrangement_describes_the_original_and_as_narrows_the_substitutes(cardan):
    command = "substitutes 101.13 --arrangement pair --as pair --limit 2 --json"
    answer = json.loads(cardan(command).out)
    shown = [answer["original"], *(one["candidate"] for one in answer["substitutes"])]
    assert [candidate["arrangement"] for candidate in shown] == ["ARRANGEMENT_PAIR"] * 3
    assert "The first 2 of" in cardan(command.removesuffix("--json")).out


def test_every_difference_in_the_answer_is_on_the_screen(cardan):
    out = " ".join(cardan("substitutes 103.13").out.split())
    answer = json.loads(cardan("substitutes 103.13 --json").out)
    assert "No substitute The nearest that will not do" in out
    names = {d["name"] for one in answer["nearest"] for d in one["differences"]}
    assert len(names) > 20
    assert [name for name in names if name.replace("_", " ") not in out] == []


def test_an_envelope_and_the_motion_come_as_json(either):
    envelope = json.loads(either("envelope BP-1.000 --power 900W --max-speed 2000 --json").out)
    assert (envelope["maxSpeedRpm"], len(envelope["rows"])) == (2000, 101)
    motion = json.loads(either("kinematics BP-1.000 --angle 60 --speed 100 --json").out)
    assert motion["outputSpeedMax"] == {"value": pytest.approx(200), "unit": "rpm"}


def test_the_end_of_an_accepted_band_is_not_rounded_past_its_limit(cardan):
    # Speed × angle may reach 15,000, so 1500 rpm at 10°. The steps are 1999.8 / 400 = 4.9995 rpm.
    out = cardan("envelope BP-1.000 --torque 1Nm --max-speed 1999.8 --max-angle 10").out
    assert re.search(r"10° +0 +1499\.85 +accepted\n +1504\.8495 +1999\.8 +rejected", out)


def test_a_joint_that_cannot_turn_says_so(cardan):
    assert "cannot turn" in cardan("kinematics BP-1.000 --angle 90").out


@pytest.mark.parametrize(
    ("command", "flags"),
    [
        ("substitutes", ["--bore, --diameter, --length"]),
        ("substitutes --bore 6mm --diameter 15 --length 4kg", ["--diameter", "--length"]),
        ("substitutes 103.13 --as triple --arrangement quad", ["--arrangement", "--as"]),
        ("substitutes 103.13 --length 46mm", ["--length"]),
        (
            "envelope BP-1.000 --max-speed fast --offset 5mm",
            ["--max-speed", "--torque", "--offset"],
        ),
        ("kinematics BP-1.000 --arrangement double", ["--arrangement"]),
    ],
)
def test_bad_input_names_each_flag_once(either, command, flags):
    status, out, err = either(command)
    assert (status, out) == (2, "")
    assert [line.split(": ")[1] for line in err.splitlines()] == flags


def test_a_typed_bore_counts_as_a_measurement(cardan):
    out = cardan("substitutes --bore 16.05mm --diameter 31.95mm --length 104mm").out
    assert re.findall(r"^(\S+) \w+ \(.*\): fits$", out, re.M) == [
        "R3696.016-KW",
        "R3696.016-RB",
        "UJ-D-32-16",
    ]
