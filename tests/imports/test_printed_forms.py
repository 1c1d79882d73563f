"""Tables as makers print them. All the figures are made up."""

import pytest

from tests.imports.tables import CURVE, JOINTS, SHARED, with_column

MIXED = "Code,d1,d2 H7,l1,l2\nQ 808-25-B12-50-EG,25.0,12,50,-\nQ 808-25-K12-80-DG,25,12,-,80\n"
UNMARKED = "Part,OD [mm],l1 [mm],l2 [mm]\nQ1,25,50,-\nQ2,25,-,80\n"
SINGLE = "--set arrangement=single"


def rows(plant):
    return plant.read("parts.csv").splitlines()


def test_a_designation_shows_the_kind_the_bore_form_and_what_the_symbols_are(plant):
    assert "arrangement double by the part number" in plant.refuses(MIXED, f"--unit mm {SINGLE}")
    plant.must_load(MIXED, "--unit mm")
    assert rows(plant) == [
        "part_number,diameter [mm],bores [mm],length [mm],arrangement,bearing,bore_forms",
        "Q 808-25-B12-50-EG,25,12,50,single,plain,round",
        "Q 808-25-K12-80-DG,25,12,80,double,plain,keyway",
    ]


@pytest.mark.slow
def test_alternating_lengths_are_told_apart_by_the_flag_that_the_message_names(plant):
    for flags in ("", SINGLE):
        errors = plant.refuses(UNMARKED, flags)
        assert "--set-for 'ROWS:arrangement=KIND'" in errors
        assert SINGLE not in errors
    lengths = "--column l1=length --column l2=length"
    plant.must_load(UNMARKED, f"{lengths} {SINGLE} --set-for l2:arrangement=double")
    assert rows(plant)[1:] == ["Q1,25,50,single", "Q2,25,80,double"]
    # The flags are remembered, but a new row that they do not name is not guessed at.
    assert "2 parts unchanged\nNo changes" in plant.must_load(UNMARKED, "").out
    assert "nothing says which parts" in plant.refuses(UNMARKED + "Q3,32,60,-\n")


@pytest.mark.slow
def test_a_square_bore_in_doubt_is_unconfirmed_and_the_only_one(plant):
    table = "code,d1,d2,s,l1\nQ-25-B12-56-EG,25,12,,56\nQ-25-V12-56-EG,25,,12,56\n"
    plant.must_load(table, f"{SHARED} --unit mm --column s=unconfirmed_bores")
    assert rows(plant)[2] == "Q-25-V12-56-EG,25,[],12,56,square"
    assert plant.stops("Q-25-V12-56-EG", input_bore=12) == {"bore.confirmed": "fail"}


@pytest.mark.parametrize(
    ("number", "lengths", "flags"),
    [
        ("T-24-K11-150-35", "150-35", ""),
        ("T1", "150 - 185", "--column l1-l2=length"),
        ("T1", "185/35", "--column l1-l2=length_max-stroke"),
    ],
)
@pytest.mark.slow
def test_two_lengths_in_a_cell_give_a_telescopic_shaft(plant, number, lengths, flags):
    plant.must_load(f"Part,OD [mm],Bore [mm],l1-l2 [mm]\n{number},24,K 11,{lengths}\n", flags)
    part = dict(zip(*(row.split(",") for row in rows(plant)), strict=True))
    wanted = {"bores [mm]": "11", "length [mm]": "150", "length_max [mm]": "185"}
    assert (wanted | {"arrangement": "telescopic", "bore_forms": "keyway"}).items() <= part.items()


@pytest.mark.slow
def test_a_fraction_of_an_inch_is_one_length(plant):
    plant.must_load("Part,Length [in]\nA,2-1/4\nB,15/16\n", SINGLE)
    assert rows(plant)[1:] == ["A,2.25", "B,0.9375"]


@pytest.mark.slow
def test_a_plus_minus_angle_is_a_limit(plant):
    plant.must_load(with_column(JOINTS, "Max bend", "+/-20deg", "±20°", "± 20"), SHARED)
    for part in ("A-12", "A-14", "A-16"):
        assert plant.stops(part, angle=20) == {}
        assert plant.stops(part, torque=1, angle=21) == {"printed.angle": "fail"}


@pytest.mark.slow
def test_a_limit_under_an_unknown_heading_gets_a_warning_even_with_no_unit(plant):
    table = with_column(with_column(JOINTS, "Flex", *["+/-20deg"] * 3), "Idle speed", 9, 9, 9)
    table = with_column(table, "Nominal speed", 90, 90, 90)
    errors = plant.must_load(table, f"{SHARED} --dry-run").err
    assert "'Flex' is an angle and is left out" in errors
    assert "'Idle speed' is a speed and is left out" in errors
    assert "the method din808 does not read rated_speed" in errors


@pytest.mark.slow
def test_rising_factors_multiply_the_torque_and_replace_the_familys_f(acme):
    acme.must_load(CURVE, "")
    (acme.folder / "angle_factors.csv").write_text("angle [deg],factor\n10,1\n30,0.9\n")
    done = acme.must_load("Working angle,Correction value\n10,1.0\n20,1.6\n30,2.4\n", "")
    assert "multipliers of the duty's torque" in done.out
    assert not (acme.folder / "angle_factors.csv").exists()
    # The curve gives 20 Nm at 200 rpm. Midway between 1.6 and 2.4, F is 1/2 and not 0.521.
    for angle, factor in ((20, 0.625), (25, 0.5)):
        assert acme.check("A-12", torque=5, angle=angle).utilisation == pytest.approx(
            5 / factor / 20
        )
    assert acme.stops("A-12", torque=1, angle=31)["din808.torque"] == "unknown"


@pytest.mark.parametrize(
    ("table", "flags", "said"),
    [
        ("Part,Length [mm]\nT1,185-150\n", "", "'Length [mm]=KEY-KEY'"),
        (f"Doppelgelenke\n{JOINTS}", SINGLE, "'Doppelgelenke' speaks of double joints"),
        (f"Double joints\n{JOINTS}", "", "if every one is double, add --set arrangement=double"),
        (
            with_column(JOINTS, "Type", "single", "single", "double"),
            f"{SINGLE} --column Type=",
            "may not all be single",
        ),
        ("Part,Length [mm],Stroke [mm]\nT,150,35\n", SINGLE, "arrangement telescopic by the"),
        ("Part,Rated torque [Nm],Max torque [Nm]\nA,5,20\n", SINGLE, "the higher of two limits"),
        ("Part,Bore [mm],Bore [in]\nA,12,0.5\n", SINGLE, "the column bores appears twice"),
        (MIXED.replace(",25,", ",26,"), "--unit mm", "the column bores appears twice"),
        ("Part,Torque\nA,5\n", SINGLE, "as in 'Torque [UNIT]', or give --unit UNIT"),
        ("Part,Lengths\nT1,150-0\n", "--column 'B=length-stroke [mm]'", "csv:2:2: stroke: it must"),
        (JOINTS, "--set-for arrangement=double", "as ROWS:KEY=VALUE"),
        (JOINTS, f"{SINGLE} --set-for '*-D:arrangement=double'", "'*-D' is neither the heading"),
        (JOINTS, f"{SINGLE} --set-for A-12:diameter=32mm", "diameter 25 mm, against --set-for"),
    ],
)
@pytest.mark.slow
def test_what_could_be_misread_is_refused_with_no_flag_that_would_misread_it(
    plant, table, flags, said
):
    assert said in plant.refuses(table, flags)
