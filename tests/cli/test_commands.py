import json
import re
import socket
from dataclasses import fields

import pytest

from cardan import __version__
from cardan.cli.duty_options import DutyOptions
from cardan_client.v1.duty_pb2 import Duty
from tests import manual
from tests.programs import ROOT

# Huco's worked example: 0.1 Nm adjusts to 0.5 Nm, which takes a size 13.
HUCO = "--torque 0.1Nm --speed 400 --angle 20"
DUTIES = [
    "",
    HUCO,
    f"{HUCO} --input-bore 5mm --output-bore 6mm --units inch",
    "--torque 10Nm --speed 200 --angle 30 --bore 16mm --constant-velocity",
    "--torque 20Nm --speed 500 --input-angle 10 --output-angle 20 --constant-velocity",
    "--torque 20Nm --speed 0 --angle 90",
    "--power 90kW --speed 5000 --offset 90mm --span 100mm --span-max 400mm --bore 7mm "
    "--bore-form hex --axial-load 9kN --temperature-max 200C --max-mass 1g --max-length 1mm",
]


def test_each_duty_field_has_a_flag():
    assert {f.name for f in fields(DutyOptions)} == {
        *Duty.DESCRIPTOR.fields_by_name,
        "bore",
        "sheet",
        "column",
    }


@pytest.mark.parametrize("columns", [100, 80])
@pytest.mark.parametrize("duty", DUTIES)
def test_a_selection_fits_one_screen(cardan, monkeypatch, duty, columns):
    monkeypatch.setenv("COLUMNS", str(columns))
    status, out, _ = cardan(f"select {duty}")
    assert status == 0
    assert len(out.splitlines()) <= 40
    assert max(map(len, out.splitlines())) <= columns
    assert "Assumptions" in out
    assert ("significant digits" in " ".join(out.split())) == ("\n0 accepted" in out)
    assert ("Nearest misses" in out) == bool(re.search(r"^0 accepted.*, [1-9]\d* rej", out, re.M))


def test_an_accepted_joint_shows_its_code_its_margin_and_its_advice(either):
    out = either(f"select {HUCO} --bore 6 mm --arrangement single").out
    # 1 − 0.5 / 0.85 Nm, and 1 / cos 20° − 1.
    assert re.search(r"101\.13\.2222 +single .* 41% +\+1 +\[1\]", out)
    assert re.search(r"\[1\] cv\.uneven-output.*6\.418%", out)


def test_all_lists_every_candidate(either):
    out = either(f"select {HUCO} --all").out
    lists = out.partition("Rejected by rule")[0]
    assert len(re.findall(r"^  \S.*? (single|pair|double|telescopic) ", lists, re.M)) == 282


def test_pages_follow_one_another(either):
    def accepted(flags):
        answer = json.loads(either(f"select {HUCO} --order-by 'mass desc' --json {flags}").out)
        return [c["partNumber"] for c in answer["accepted"]], answer["nextPageToken"]

    first, token = accepted("--page-size 3")
    assert first + accepted(f"--page-size 3 --page-token {token}")[0] == accepted("")[0][:6]


def test_all_fetches_every_page(cardan, monkeypatch):
    monkeypatch.setattr("cardan.wire.requests.DEFAULT_PAGE_SIZE", 30)
    answer = json.loads(cardan(f"select {HUCO} --bore 6mm --all --json").out)
    assert sum(len(answer[name]) for name in ("accepted", "needsReview", "rejected")) == 282
    listing = json.loads(cardan("catalog list --json").out)
    assert (len(listing["parts"]), len(listing["families"])) == (218, 11)


def test_a_check_gives_its_verdict_and_rules_in_words_before_its_working(either):
    status, out, _ = either(f"check ' 103.13.2224 U' {HUCO}")
    assert status == 0
    assert out.count("= 400 rpm * 20° = 8000 rpm·°") == 1
    short_form = out.partition("\nGiven\n")[0]
    assert "of 0.5 Nm is below the peak torque of 0.85 Nm; margin 41%" in short_form
    assert "Verdict on 103.13 single: ACCEPTED" in short_form
    assert not re.search(r"\w_\w|`|==|\b(true|false)\b", short_form)


@pytest.mark.parametrize(
    ("command", "verdict"),
    [(f"101.09 {HUCO}", "REJECTED"), (f"101.13 {HUCO} --continuous", "NEEDS REVIEW")],
)
def test_a_part_that_is_not_accepted_exits_1_with_a_remedy(either, command, verdict):
    status, out, _ = either(f"check {command}")
    assert status == 1
    assert f"single: {verdict}" in out
    assert "Remedy: " in out


def test_every_bad_flag_is_named_at_once(either):
    status, out, err = either(
        "select --torque 10 --speed -3 --input-angle nan --output-angle 3 --bore -1mm --span '' "
        "--family nobody --units cubits --extra colour=red --order-by price --arrangement triple"
    )
    assert (status, out) == (2, "")
    assert sorted(re.findall(r"^cardan: --([^:]+):", err, re.M)) == [
        *("arrangement", "bore", "extra colour", "family", "input-angle", "order-by"),
        *("span", "speed", "torque", "units"),
    ]


def test_an_extra_input_is_typed_by_the_rules(either):
    out = either(f"check 103.13 {HUCO} --bore 6mm --extra american_socket=yes --json").out
    assert json.loads(out)["candidate"]["orderCode"].endswith("U")


@pytest.mark.parametrize("command", ["check", "catalog show"])
def test_an_unknown_part_exits_2_with_the_nearest(either, command):
    status, _, err = either(f"{command} R3696.011-RB")
    assert status == 2
    assert "R3696.010-RB" in err


def test_no_service_exits_3(cardan):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        status, _, err = cardan(f"select --server 127.0.0.1:{closed.getsockname()[1]}")
    assert status == 3
    assert "no service at 127.0.0.1" in err


def test_a_service_is_not_asked_when_the_flags_name_other_rules(cardan, address):
    status, _, err = cardan(f"select --server {address} --rules mine")
    assert status == 2
    assert "--rules" in err


def test_the_catalogue_and_the_rules_can_be_read(either):
    assert "19 parts" in either("catalog list --family huco-acetal").out
    assert re.search(r"peak_torque +0\.85 Nm", either("catalog show 101.13").out)
    assert re.search(r"din808\.plain-speed +reject +maker", either("rules list").out)
    assert "1000 rpm" in either("rules show din808.plain-speed").out


@pytest.mark.slow
def test_a_copy_of_the_rules_is_tested_linted_and_never_overwritten(cardan, tmp_path):
    flags = f"--rules {tmp_path}/rules --catalog {tmp_path}/catalog"
    assert cardan(f"init {tmp_path}").status == 0
    assert cardan(f"rules test {flags}").status == 0
    assert "no errors" in cardan(f"rules lint {flags}").out
    rule = tmp_path / "rules/din808/plain-speed.yaml"
    text = rule.read_text("utf-8")

    rule.write_text(text.replace("value: 1000 rpm", "value: 900 rpm"), "utf-8")
    status, out, _ = cardan(f"rules test {flags}")
    assert status == 1
    assert re.search(r"plain-speed\.yaml:\d+.*expects pass", out)

    rule.write_text(text.replace("value: 1000 rpm", "value: 1000 Nm"), "utf-8")
    assert cardan(f"init {tmp_path}").status == 2
    for command in ("rules lint", "select"):
        status, _, err = cardan(f"{command} {flags}")
        assert status == 2
        assert re.search(r"plain-speed\.yaml:\d+:\d+: ", err)


def test_the_version_is_printed(cardan):
    assert cardan("--version") == (0, f"cardan {__version__}\n", "")


def test_the_manual_shows_real_output(cardan, monkeypatch):
    monkeypatch.chdir(ROOT)
    assert manual.run_examples("docs/command-line.md", cardan) == [0, 0, 2, 0, 0, 1, 0, 0, 0]


def test_the_catalogue_is_searched_and_says_what_is_special_about_a_part(either):
    found = either("catalog list stainless telescopic --bore '18mm H7'").out
    assert "R3681.18-290-400 (disputed)" in found
    assert set(re.findall(r"R3\d+\.\d+", found)) == {"R3681.18"}
    assert "No part matches." in either("catalog list wooden").out
    assert "of R3696.020-RB, with bore form square" in either("catalog show R3696.020-SQ").out
    assert "R3696.016-KW itself can still be ordered" in either("substitutes R3696.016-KW").out
