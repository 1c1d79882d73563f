import json
from pathlib import Path

import pytest

EXAMPLE = Path(__file__).parents[2] / "docs/examples/made-up-cases.csv"
CHECK = "check BP-1.000 --angle 10 --cases"


def test_a_table_of_cases_gives_each_cases_margin(cardan):
    done = cardan(f"{CHECK} {EXAMPLE}")
    # The name and the torque margin of each accepted case.
    rows = [(line.partition(" accepted ")[0].strip(), line[-3:]) for line in done.out.splitlines()]
    # 3,050 lbf·in is 344.6 Nm. The cases need 250, 300 and 80 Nm of it.
    assert {("start", "27%"), ("run (governs)", "12%"), ("return", "76%")} <= set(rows)


def test_a_german_table_gives_the_same_cases(cardan, tmp_path):
    table = "Lastfall;Zeitanteil [%];Drehmoment [Nm];Drehzahl\n"
    table += "start;5,0;25;50\nrun;80;15;400\nreturn;15;2;1000\n"
    (tmp_path / "de.csv").write_text(table, encoding="cp1252")
    ours, german = (
        json.loads(cardan(f"{CHECK} {f} --json").out) for f in (EXAMPLE, tmp_path / "de.csv")
    )
    assert german["loadCases"] == ours["loadCases"]


@pytest.mark.parametrize(
    ("table", "error"),
    [
        ("share,torque [Nm],speed\n60,1,10\n30,1,10\n", "--cases: the shares add up to 90%"),
        ("share,torque,speed\n100,1,10\n", "cases.csv:2: torque (B2): which unit?"),
        ("torque [Nm],speed\n1,10\n", "no column holds each case's share"),
        ("share,torque [Nm],speed\n100,-1,10\n", "--cases, the torque of case 1"),
        ("share,torque [Nm],service factor\n100,1,3\n", "'service factor' cannot differ"),
    ],
)
def test_a_bad_table_is_refused_by_its_place(cardan, tmp_path, table, error):
    (tmp_path / "cases.csv").write_text(table, encoding="utf-8")
    done = cardan(f"{CHECK} {tmp_path / 'cases.csv'}")
    assert done.status == 2
    assert error in done.err


def test_the_brief_view_gives_a_line_to_each_joint(cardan):
    out = cardan("check R3696.016-KW --torque 1Nm --speed 1200 --angle 10 --view brief").out
    assert out.startswith(
        "  rejected  R3696.016-KW double  din808.plain-speed: 1200 rpm, must be ≤ 1000 rpm"
    )


def test_the_recommended_joint_is_among_the_sizes_that_a_summary_lists(cardan, tmp_path):
    cases = tmp_path / "cases.csv"
    cases.write_text("name,share,torque,speed\nstart,10,30 Nm,60\nrun,90,12 Nm,350\n", "utf-8")
    shown = cardan(f"select --cases {cases} --angle 14 --bore 3/4in --bore-form keyway").out
    assert shown.startswith("BP-1.250, accepted if made to order.")
    assert "  BP-1.250 single (block-and-pin): " in shown
