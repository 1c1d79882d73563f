"""A second import shows what changed, and loses nothing. All the figures are made up."""

import pytest

from tests.imports.tables import DIN_808, JOINTS, with_column

ITEMS = "Part No.,Item No.\nA-12,0042\nA-14,0043\n"


def test_the_same_table_changes_nothing_and_needs_no_flags(acme):
    before = acme.files()
    assert "3 parts unchanged\nNo changes" in acme.must_load(JOINTS, "").out
    in_cm = "Size,Part,OD [cm],Bore [cm],L [cm]\n5,A-16,3.2,1.6,6.8\n4,A-14,2.5,1.4,5.6\n"
    assert "No changes" in acme.must_load(in_cm + "4,A-12,2.5,1.2,5.6\n", "").out
    assert acme.files() == before


def test_added_changed_and_removed_parts_are_shown(acme):
    table = JOINTS.replace("A-14,04,14", "A-10,04,10").replace("68", "70")
    assert acme.must_load(table, "").out.split("\n\n")[1].splitlines() == [
        "acme: 1 part added, 1 part changed, 1 part removed, 1 part unchanged",
        "  added    A-10",
        "  removed  A-14",
        "  changed  A-16: length from 68 mm to 70 mm",
        "Wrote parts.csv in catalog/acme",
    ]


def test_item_numbers_outlive_the_makers_next_table_and_a_dropped_part_is_discontinued(acme):
    acme.must_load(ITEMS, "--merge")
    assert acme.read("parts.csv").splitlines()[1:] == [
        "A-12,04,12,25,56,0042",
        "A-14,04,14,25,56,0043",
        "A-16,05,16,32,68,",
    ]
    next_year = JOINTS.replace("A-14,04,14,25,56\n", "").replace("56", "57")
    assert "A-14: discontinued from false to true" in acme.must_load(next_year, "").out
    assert acme.check("0042").length.value == 57
    assert acme.stops("0043")["data.discontinued"] == "fail"


def test_an_item_number_may_move_to_the_part_that_succeeds_its_own(acme):
    acme.must_load(ITEMS, "--merge")
    acme.must_load(with_column(JOINTS.replace("A-14", "B-14"), "Item No.", "", "0043", ""), "")
    assert [line[:4] + line[-5:] for line in acme.read("parts.csv").splitlines()[1:3]] == [
        "A-12,0042",
        "B-14,0043",
    ]


def test_numbers_that_a_spreadsheet_shortened_find_their_parts(plant):
    table = "Part,Item No,OD [mm]\n105.20,0042,25\n"
    plant.must_load(table)
    assert "No changes" in plant.must_load("Part;Item No;OD [mm]\n105,2;42;25\n", "").out


def test_a_repeated_row_is_an_error_even_if_nothing_else_changed(acme):
    assert "table.csv:5: part A-16 is already at table.csv:4" in acme.refuses(
        JOINTS + "A-16,05,16,32,68\n"
    )


def test_a_column_is_not_lost_unasked(acme):
    renamed = JOINTS.replace("Length", "l2")
    assert "the family has length, and this table does not" in acme.refuses(renamed)
    assert "length from 68 mm to unknown" in acme.must_load(renamed, "--set length=").out
    assert "length" not in acme.read("parts.csv")


def test_merging_sets_values_for_the_tables_own_rows_alone(acme):
    acme.must_load("Part,OD [mm]\nD-16,32\n", "--merge --set arrangement=double")
    assert [line.rpartition(",")[2] for line in acme.read("parts.csv").splitlines()] == [
        "arrangement",
        *["single"] * 3,
        "double",
    ]
    assert "arrangement" not in acme.read("family.yaml")


@pytest.mark.parametrize(
    ("attributes", "expected"),
    [
        (
            "attributes:\n    # Why.\n    bearing: plain # stricter\n    maker: >-\n      Old\n"
            "    arrangement: single\n",
            "attributes:\n    # Why.\n    bearing: plain # stricter\n    arrangement: single\n"
            '    maker: "New: #1"\n',
        ),
        (
            "attributes: {maker: Old, arrangement: single}\n",
            'attributes:\n  maker: "New: #1"\n  arrangement: single\n',
        ),
    ],
)
def test_a_familys_notes_comments_and_other_files_stay(acme, attributes, expected):
    form = "# Mine.\ntitle: {}\nsource: S\n{}\n# Care.\nnotes:\n  - Grease it.\n"
    windows = form.format("T", attributes).replace("\n", "\r\n").encode("utf-16")
    (acme.folder / "family.yaml").write_bytes(windows)
    (acme.folder / "sheet.pdf").write_bytes(b"the maker's")
    acme.must_load(JOINTS, "--set 'maker=New: #1' --set title=Joints")
    assert acme.read("family.yaml") == form.format("Joints", expected)
    assert acme.read("sheet.pdf") == "the maker's"


def test_a_family_of_a_newer_format_is_left_alone(acme):
    (acme.folder / "family.yaml").write_text("format: 2\n", encoding="utf-8")
    assert "format 2 is from a newer Cardan" in acme.refuses(JOINTS, DIN_808)
    assert acme.run("catalog export --catalog catalog --family acme").status == 2


@pytest.mark.slow
def test_columns_and_units_are_remembered_by_their_headings(plant):
    plant.must_load(
        "Nr,a,b\nA,25,56\n",
        f"{DIN_808} --column Nr=part_number --column a=diameter --column C=length --unit mm",
    )
    done = plant.must_load("b,Nr,a\n57,A,25\n", "")
    assert "remembered" in done.out
    assert "A: length from 56 mm to 57 mm" in done.out
    in_inches = plant.must_load("Sizes in inches\nNr,a,b\nA,1,2\n", "--dry-run")
    assert "diameter from 25 mm to 25.4 mm" in in_inches.out
    (plant.folder / "import-flags.txt").write_text("\nparts --colum a=mass\n", encoding="utf-8")
    assert "import-flags.txt:2: expected a table's name" in plant.refuses(JOINTS)
