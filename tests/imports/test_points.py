"""`cardan catalog add-point`. The points in these tests are made up."""

import re
import shutil
from functools import lru_cache
from pathlib import Path

import pytest

from cardan.datafiles.folders import read_folders, write_folders
from cardan.wire.answers import work_out
from cardan.wire.loading import load_release
from cardan_client.v1.selection_pb2 import CheckRequest, SelectRequest
from tests.acceptance.asking import finding, message, word
from tests.compatibility.first_release import first_files

SINGLE, STAINLESS = "DIN 808-25-K12-56-EG", "R3696.012-KW"
DUTY = {"torque": 20, "speed": 300, "angle": 20}
ADD = "catalog add-point --catalog DIR/catalog --family ganter-din808 --diameter 25mm"
_loaded = lru_cache(1)(lambda _digest: load_release(folders()))


def folders():
    return read_folders(Path("DIR/rules"), Path("DIR/catalog"))


def ask(request):
    return work_out(_loaded(folders().digest), request, "", 0).response


def check(part, duty, **request):
    return ask(CheckRequest(part_number=part, duty=message(duty), **request)).candidate


@pytest.fixture
def layered(cardan, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert cardan("init DIR --layered").status == 0
    return cardan


@pytest.mark.parametrize(
    ("part", "duty", "figures"),
    [
        (SINGLE, DUTY, "--speed 300rpm --torque 32.5Nm"),  # 20 Nm × 1.625
        # 15 Nm / 0.85 / 0.5 = 35.29 Nm, and both figures are rounded up.
        (STAINLESS, DUTY | {"torque": 15, "speed": 400.4}, "--speed 401rpm --torque 35.3Nm"),
    ],
)
def test_the_remedys_command_gets_the_joint_accepted(layered, part, duty, figures):
    remedy = finding(check(part, duty, units="UNITS_INCH"), "din808.torque").remedy
    (command,) = re.findall(r"`cardan (.*)`\.$", remedy)
    assert figures in command
    assert "say where you read the point" in layered(command).err
    assert layered(command.replace("SOURCE", "'Diagram 3, by QA'")).status == 0
    assert word(check(part, duty), "verdict") == "accepted"


def test_only_findings_that_rest_on_a_point_name_it(layered):
    layered(f"{ADD} --speed 300 --torque 40Nm --source 'Page 3'")
    layered(f"{ADD} --speed 100 --torque 150Nm --source 'Page 4'")
    # With a round bore, since no key in a 12 mm shaft would stand these torques.
    unkeyed = SINGLE.replace("-K12", "-B12")
    candidate = check(unkeyed, DUTY | {"peak_torque": 90})
    running, peak = (finding(candidate, rule) for rule in ("din808.torque", "load.peak-margin"))
    assert (word(candidate, "verdict"), word(running, "basis")) == ("accepted", "house")
    assert running.source == "The plant, by a point read from Page 3"
    assert re.findall(r"Page \d", running.message + peak.message) == ["Page 3", "Page 4"]
    assert not finding(candidate, "din808.torque-exceeded").changes
    faster = finding(check(SINGLE, DUTY | {"speed": 301}), "din808.torque")
    assert (word(faster, "outcome"), word(faster, "basis"), faster.changes) == ("fail", "maker", [])

    # The ceiling that is assumed at 100 rpm, 60.7 Nm × 2.3, gives way up to the point's torque.
    for torque, verdict in [(150, "accepted"), (151, "rejected")]:
        slow = {"torque": torque, "speed": 100, "angle": 10}
        assert word(check(unkeyed, slow), "verdict") == verdict

    answer = ask(SelectRequest(duty=message(DUTY | {"torque": 26}), page_size=1000))
    naming = {c.part_number for c in answer.needs_review if any(f.changes for f in c.findings)}
    assert naming
    assert all(number.startswith("DIN 808-25-") for number in naming)


def test_a_second_reading_replaces_the_first_and_a_doubtful_one_is_pointed_out(layered):
    assert "Check the reading" in layered(f"{ADD} --speed 100 --torque 450Nm --source Slip").out
    in_inches = ADD.replace("25mm", "0.9843in")
    done = layered(f"{in_inches} --speed 100rpm --torque 45Nm --source 'Page 3, left'")
    assert "It replaces: 25 mm carries 450 Nm up to 100 rpm (Slip)" in done.out
    assert Path("DIR/catalog/ganter-din808/read_points.csv").read_text().splitlines() == [
        "diameter [mm],speed [rpm],torque [Nm],source",
        '25,100,45,"Page 3, left"',
    ]


def test_a_point_that_would_prove_nothing_is_refused(layered):
    before = folders().digest
    for flags, said in [
        ("--diameter 12mm", "it has 16 mm, 22 mm, 25 mm"),
        ("--torque 61Nm", "the maker finds this size too weak"),
        ("--torque 40", "--torque: which unit?"),
        ("--speed 0", "--speed"),
        ("--source -", "say where you read the point"),
        ("--family huco-acetal --diameter 23mm", "not rated by a DIN 808 diagram"),
        ("--catalog DIR/catalog/bundled", "Cardan's own"),
        ("--catalog nowhere", "cardan init DIR --layered"),
    ]:
        done = layered(f"{ADD} --speed 300 --torque 40Nm --source 'Page 3' {flags}")
        assert (done.status, folders().digest) == (2, before)
        assert said in done.err


@pytest.mark.slow
def test_a_first_release_copy_is_told_to_upgrade(cardan, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_folders(first_files(), Path("DIR"))
    flags = "--family automotion-plain --speed 300 --torque 40Nm --source 'Page 3'"
    assert "`cardan upgrade " in cardan(f"{ADD} {flags}").err
    assert folders().digest == first_files().digest
    # Its catalogue alone, served with the bundled rules, takes the point as it is.
    shutil.rmtree("DIR/rules")
    assert cardan(f"{ADD} {flags}").status == 0


@pytest.mark.slow
def test_a_plain_copy_takes_a_point_and_keeps_it_through_an_upgrade(cardan, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    cardan("init DIR")
    assert cardan(f"{ADD} --speed 300 --torque 40Nm --source 'Page 3'").status == 0
    assert word(check(SINGLE, DUTY), "verdict") == "accepted"
    assert cardan("upgrade DIR").status == 0
    assert Path("DIR/catalog/bundled").is_dir()
    assert word(check(SINGLE, DUTY), "verdict") == "accepted"
