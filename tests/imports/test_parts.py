"""A maker's table becomes a family. All the figures are made up."""

from datetime import date
from pathlib import Path

import pytest

from tests.imports.tables import DIN_808, JOINTS, SHARED, with_column
from tests.sheets.saving import KINDS, save

CLEAN = """\
part_number,arrangement,bores [mm],diameter [mm],mass [kg],bore_forms
105.20,single,10|12.5,25,0.15,round
G-32,double,16,32.5,1.25,keyway
"""
GERMAN = [
    ["Musterwerk Wellengelenke, Maße in mm"],
    [],
    ["BESTELL-NR.", "Ausführung", "Bohrung H7", "Außen-Ø", "Gewicht", "Bohrungsform", "Preis"],
    [None, None, None, None, "kg", None, None],
    ["105.20", "einfach", "10; 12,5", 25, 0.15, "rund", 12.5],
    [],
    ["G-32", "Doppelgelenk", "16 H7", 32.5, 1.25, "mit Nut", 31],
    ["Änderungen vorbehalten"],
]


def german_cell(cell):
    return f'"{cell}"' if isinstance(cell, str) else str(cell or "").replace(".", ",")


@pytest.mark.parametrize("kind", [*KINDS, "csv"])
def test_a_german_sheet_gives_the_clean_files_family(plant, kind):
    path = Path(f"gelenke.{kind}")
    if kind == "csv":
        texts = [map(german_cell, row) for row in GERMAN]
        path.write_bytes("\r\n".join(map(";".join, texts)).encode("cp1252"))
    else:
        save(path, {"Deckblatt": [["Katalog"]], "Gelenke": GERMAN})
    done = plant.must_load(None, "--set Norm=DIN-808 --set Lager=Gleitlager", path)
    assert plant.read("parts.csv") == CLEAN
    assert "standard: DIN 808\n  bearing: plain\n" in plant.read("family.yaml")
    lines = [" ".join(line.split()) for line in done.out.splitlines()]
    assert {"D Außen-Ø diameter [mm] unit from the title", "G Preis left out"} <= set(lines)
    assert "left out as a footnote: 'Änderungen vorbehalten'" in done.err


def test_columns_and_sheets_that_are_not_known_are_named_and_stop_nothing(plant):
    own = {"l3": 13, "SW": 10, "VPE": 1, "Einsatz bis °C": 80, "Kurzzeitig": "90 Nm"}
    rows = [["Catalog No.", "OD [mm]", *own], ["A", 25, *own.values()]]
    save(Path("t.xlsx"), {"Hinweise": [["Made up"]], "Gelenke": rows})
    done = plant.must_load(None, DIN_808, "t.xlsx")
    assert done.out.count("left out") == len(own)
    assert "Other sheets, not read: 'Hinweise'" in done.out
    assert "'Einsatz bis °C' is a temperature and is left out" in done.err
    assert "'Kurzzeitig' is a torque and is left out" in done.err


def test_flags_correct_the_mapping_and_give_units(plant):
    table = "Code,d1,d2,l1\nA,1,1/2,2-1/4\n"
    flags = f"{DIN_808} --column Code=part_number --column l1=length"
    assert "which unit?" in plant.refuses(table, flags)
    assert "bores 25.4 mm is not below diameter 12.7 mm; are two columns swapped" in plant.refuses(
        table, f"{flags} --unit in"
    )
    plant.must_load(table, f"{flags} --unit in --column d1=diameter --column d2=bores")
    assert plant.read("parts.csv").splitlines() == [
        "part_number,diameter [in],bores [in],length [in]",
        "A,1,0.5,2.25",
    ]


def test_a_missing_figure_that_stops_several_rules_is_said_once(plant):
    done = plant.must_load(JOINTS, "--set standard=DIN808 --set arrangement=single")
    assert " ".join(done.out.split()).count("the catalogue gives no bearing.") == 1


def test_a_dry_run_shows_all_and_writes_nothing(plant):
    before = plant.files()
    done = plant.must_load(JOINTS, f"{DIN_808} --dry-run")
    assert "acme: 3 parts added\nDry run: nothing was written." in done.out
    assert plant.files() == before


def test_all_bad_cells_and_lint_come_at_once_with_their_places_in_the_users_file(plant):
    rows = [
        ["Part", "Bore [mm]", "OD [mm]", "Min temp [°C]", "Max temp [°C]"],
        ["A", "twelve", "5 kg", 0, 60],
        ["B", 30, 25, 0, 60],
        ["b", 12, 25, 80, 60],
        [None, 12, 25, 0, 60],
        ["C", date(2026, 10, 12), 25, 0, 60],
        ["D", 0.5, 1.25, 0, 60],
    ]
    save(Path("t.xlsx"), {"S": [["Title"], *rows]})
    lines = plant.refuses(None, DIN_808, "t.xlsx").splitlines()
    expected = [
        ("8", "warning: bores 0.5 mm is outside the usual 2 mm to 100 mm; is it in inches"),
        ("8", "warning: diameter 1.25 mm is outside"),
        ("3:2", "bores: 'twelve' is not a number"),
        ("3:3", "diameter: 'kg' is a mass"),
        ("4", "bores 30 mm is not below diameter 25 mm"),
        ("5", "part b is already at t.xlsx[S]:4"),
        ("5", "temperature_min 80 °C is above temperature_max 60 °C"),
        ("6", "part_number is empty"),
        ("7:2", "bores: the spreadsheet made a date"),
    ]
    assert lines.pop() == "cardan: 7 errors; nothing was written"
    for line, (place, start) in zip(lines, expected, strict=True):
        assert line.startswith(f"t.xlsx[S]:{place}: {start}")


@pytest.mark.parametrize(
    ("table", "flags", "said"),
    [
        (JOINTS, "", "add --set arrangement=single"),
        (JOINTS, "--set arrangement=pair", "--set arrangement: it cannot be 'pair'"),
        (JOINTS, "--set arrangement=", "table.csv:2: arrangement is empty"),
        (JOINTS, "--set baering=plain", "did you mean bearing?"),
        (JOINTS, "--set part_number=X", "'part_number' cannot be set"),
        (JOINTS, "--set mass=3", "--set mass: which unit?"),
        (JOINTS, "--set bearing", "write 'bearing' as KEY=VALUE"),
        (JOINTS, "--set bearing=plain --set bearing=needle", "'bearing' is set twice"),
        (JOINTS, "--unit mm --unit in", "one unit of each kind"),
        (JOINTS, "--column Lenght=length", "no column is headed 'Lenght'"),
        (JOINTS, "--table rating", "did you mean ratings?"),
        (JOINTS, "--family ../acme", "name the family with letters"),
        (JOINTS.replace("Part No.", "Kürzel"), DIN_808, "--column HEADING=part_number"),
        (JOINTS.splitlines()[0], DIN_808, "the table has no rows"),
        (JOINTS[:-7], DIN_808, "table.csv:4: the row has 3 cells under 5 headings"),
        ("", DIN_808, "the file is empty"),
    ],
)
def test_bad_input_is_refused_with_what_to_do(plant, table, flags, said):
    assert said in plant.refuses(table, flags)


def test_the_bundled_catalogue_is_never_written_to(plant):
    done = plant.run("catalog import table.csv")
    assert (done.status, "`cardan init DIR --layered`" in done.err) == (2, True)


def test_a_family_is_named_after_its_file_and_may_not_take_anothers_part_numbers(acme):
    Path("Größen 2026.csv").write_text(JOINTS, encoding="utf-8")
    command = f"catalog import 'Größen 2026.csv' --catalog catalog {DIN_808}"
    assert "2026.csv:2: part A-12 is already at catalog/acme/parts.csv:2" in acme.run(command).err
    Path("Größen 2026.csv").write_text(JOINTS.replace("A-", "B-"), encoding="utf-8")
    assert acme.run(command).status == 0
    assert Path("catalog/grossen-2026/parts.csv").exists()


def test_a_part_number_is_an_order_code_only_if_it_fixes_the_bore(plant):
    plant.must_load(JOINTS.replace(",16,", ",16|18,"), SHARED)
    assert plant.check("A-12", input_bore=12).order_code == "A-12"
    assert plant.check("A-12", input_bore=13).order_code == ""
    assert plant.check("A-16", input_bore=16).order_code == ""


def test_answers_give_the_item_number_check_takes_it_and_a_discontinued_part_is_rejected(plant):
    table = with_column(JOINTS, "SAP-Nr.", "004711", "", "4713")
    plant.must_load(with_column(table, "Discontinued", "", "", "x"), SHARED)
    found = plant.check("4711")
    assert (found.part_number, found.item_number) == ("A-12", "004711")
    assert plant.stops("004711") == {}
    assert plant.stops("4713") == {"data.discontinued": "fail"}
