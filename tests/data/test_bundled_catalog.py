"""The catalogue's figures against each other and against the makers' second printing.

The files are read here without Cardan's loader, so a fault in that cannot hide one in them.
"""

import csv
import math
from pathlib import Path

import pytest
import yaml

CATALOG = Path(__file__).parents[2] / "catalog"
POUND_INCH_NM = 0.112984829


def parts(family):
    """Each row by its part number, with the units dropped from the headings."""
    with (CATALOG / family / "parts.csv").open(encoding="utf-8") as file:
        return {
            row["part_number"]: {heading.split(" [")[0]: cell for heading, cell in row.items()}
            for row in csv.DictReader(file)
        }


def figures(row, names):
    return [float(row[name]) for name in names.split()]


def family_file(family):
    return yaml.safe_load((CATALOG / family / "family.yaml").read_text(encoding="utf-8"))


def test_eleven_families_hold_218_parts_of_which_64_are_single_joints():
    families = {path.parent.name: parts(path.parent.name) for path in CATALOG.glob("*/parts.csv")}
    assert {name: len(rows) for name, rows in families.items()} == {
        "huco-acetal": 19,
        "block-and-pin": 14,
        "automotion-r3681": 61,
        "automotion-r3696": 16,
        "automotion-plain": 4,
        "automotion-needle": 2,
        "ganter-din808": 39,
        "ganter-gn808-2": 34,
        "din808-plain": 11,
        "din808-needle": 5,
        "swc-flanged": 13,
    }
    kinds = [row["arrangement"] for rows in families.values() for row in rows.values()]
    assert kinds.count("single") == 64


@pytest.mark.parametrize("family", [path.name for path in CATALOG.iterdir() if path.is_dir()])
def test_a_family_has_its_source_notes_and_errata(family):
    described = family_file(family)
    assert described["source"]
    assert len(described["notes"]) >= 3
    assert {tuple(erratum) for erratum in described["errata"]} == {
        ("where", "printed", "used", "reason")
    }


def test_a_telescopic_stroke_is_the_difference_of_its_lengths():
    for number, row in parts("automotion-r3681").items():
        closed, extended, stroke = figures(row, "length length_max stroke")
        assert extended - closed == stroke, number


def test_one_telescopic_part_number_disagrees_with_its_columns():
    assert [
        number
        for number, row in parts("automotion-r3681").items()
        if number != "R3681.{bores}-{length}-{length_max}".format(**row)
    ] == ["R3681.12-160-190"]


def test_the_telescopic_rows_that_differ_from_their_siblings_are_disputed_and_explained():
    rows = parts("automotion-r3681")
    sections = [
        figures(row, "bores diameter swing_diameter joint_length bore_depth")
        for row in rows.values()
    ]
    odd = {number for number, s in zip(rows, sections, strict=True) if sections.count(s) == 1}
    assert len(odd) == 4
    assert odd == {number for number, row in rows.items() if row["disputed"] == "true"}
    assert odd <= {erratum["where"] for erratum in family_file("automotion-r3681")["errata"]}


def test_an_r3696_is_as_long_as_its_pieces_and_its_number_gives_its_bore():
    for number, row in parts("automotion-r3696").items():
        length, end, centres = figures(row, "length face_to_centre centre_distance")
        assert length == 2 * end + centres, number
        suffix = {"round": "RB", "keyway": "KW"}[row["bore_forms"]]
        assert number == f"R3696.{row['bores']:0>3}-{suffix}" == f"{row['order_stem']}-{suffix}"


def test_a_block_and_pin_number_is_its_diameter_and_its_bore_is_half_that():
    for number, row in parts("block-and-pin").items():
        diameter, bore = figures(row, "diameter bores")
        assert (number, bore) == (f"BP-{diameter:.3f}", diameter / 2)


def test_one_block_and_pin_length_is_not_two_hubs_and_the_gap():
    assert [
        number
        for number, row in parts("block-and-pin").items()
        if float(row["length"]) != sum(figures(row, "hub_length hub_length shaft_gap"))
    ] == ["BP-1.125"]


def test_huco_figures_agree_with_each_other():
    for number, row in parts("huco-acetal").items():
        length, depth, gap = figures(row, "length bore_depth shaft_gap")
        assert length == pytest.approx(2 * depth + gap, abs=0.45), number
        rate, stiffness = figures(row, "torsional_rate torsional_stiffness")
        assert math.radians(rate) * stiffness == pytest.approx(1, rel=0.015), number
        bores = f"{row['bores']}|{row['unconfirmed_bores']}".strip("[]|").split("|")
        assert max(map(float, bores)) <= float(row["max_bore"]) + 0.01, number


# Huco's inch sheet: length in inches, inertia in 1e-5 lb.in², peak and break torque in lbf.in,
# and end load in lbf.
@pytest.mark.parametrize(
    ("number", "length", "inertia", "peak", "breaks", "end_load"),
    [
        ("101.06", 0.75, 1.0, 1.0, 4, 4),
        ("103.06", 1.07, 3.8, 1.0, 4, 4),
        ("109.06", 1.07, 2.1, 0.7, 3, 0),
        ("111.06", 1.39, 4.4, 0.7, 3, 0),
        ("101.09", 1.12, 13.7, 3.2, 17, 8.5),
        ("103.09", 1.48, 46.1, 3.2, 17, 8.5),
        ("109.09", 1.64, 20.2, 1.4, 17, 0),
        ("111.09", 2.00, 52.3, 1.4, 17, 0),
        ("101.13", 1.40, 48.9, 7.5, 40, 15),
        ("103.13", 1.82, 152, 7.5, 40, 15),
        ("109.13", 2.02, 81, 5.2, 30, 0),
        ("111.13", 2.44, 172, 5.2, 30, 0),
        ("101.16", 2.10, 110, 14, 60, 22),
        ("103.16", 2.66, 465, 14, 60, 22),
        ("109.16", 2.97, 217, 11.5, 60, 0),
        ("111.16", 3.54, 608, 11.5, 60, 0),
    ],
)
def test_huco_metric_figures_match_the_inch_sheet(number, length, inertia, peak, breaks, end_load):
    row = parts("huco-acetal")[number]
    assert float(row["length"]) / 25.4 == pytest.approx(length, abs=0.006)
    assert figures(row, "inertia peak_torque break_torque axial_rating") == pytest.approx(
        [inertia * 2.9264e-9, peak * POUND_INCH_NM, breaks * POUND_INCH_NM, end_load * 4.44822],
        rel=0.03,
    )


@pytest.mark.parametrize(
    ("ganters", "automotions", "size", "others", "twins"),
    [
        (
            "ganter-din808",
            "automotion-r3696",
            "bores diameter",
            "length centre_distance bore_depth",
            8,
        ),
        ("ganter-gn808-2", "automotion-r3681", "bores stroke length", "diameter joint_length", 29),
    ],
)
def test_ganters_inferred_columns_agree_with_automotions(ganters, automotions, size, others, twins):
    theirs = {
        (row["arrangement"], *figures(row, size)): figures(row, others)
        for row in parts(automotions).values()
        if row.get("disputed") != "true"
    }
    compared = []
    for row in parts(ganters).values():
        if row["bores"] == "[]":
            continue
        key = (row["arrangement"], *figures(row, size))
        if key in theirs:
            compared.append(figures(row, others) == theirs[key])
    assert compared == [True] * twins
