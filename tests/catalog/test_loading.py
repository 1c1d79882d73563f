"""Files that were edited by hand are held to the same checks as an import. Figures are made up."""

import pytest

from cardan.catalog.loading import read_catalog
from cardan.datafiles.folders import Files
from cardan.datafiles.problems import Problems
from cardan.wire.loading import load_release
from tests.serving import edited

HEADER = "part_number,item_number,bores [mm],diameter [mm],length [mm],length_max [mm]\n"
FAMILY = "title: Made up\nsource: Made up\nattributes: {arrangement: telescopic}\n"


@pytest.fixture
def faults(bundled_files):
    def read(rows="A,,12,25,100,150", more=None):
        own = {"catalog/m/family.yaml": FAMILY, "catalog/m/parts.csv": HEADER + rows}
        declared = {"catalog/attributes.yaml": bundled_files.contents["catalog/attributes.yaml"]}
        problems = Problems()
        with problems.caught():
            read_catalog(edited(Files(declared), own | (more or {})), problems)
        return [str(error) for error in sorted(problems.errors)] + [
            f"{warning.place}: warning: {warning.message}" for warning in sorted(problems.warnings)
        ]

    return read


def test_figures_that_only_just_hold_are_no_fault(faults):
    assert faults("A,1,24.9,25,100,100\nB,B,6 to 12|14,1 in,100,\nC,,,,,") == []


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ("A-1,,,,,\na–1,,,,,", "3: part a–1 is already at catalog/m/parts.csv:2"),
        ("A,7,,,,\nB,7,,,,", "3: item number 7 already names part A"),
        ("A,B,,,,\nB,,,,,", "2: item number B already names part B"),
        ("A,,10|20 to 25,25,,", "2: bores 25 mm is not below diameter 25 mm"),
        ("A,,,,151,150", "2: length 151 mm is above length_max 150 mm"),
        (
            "A,,0.5,25,,",
            "2: warning: bores 0.5 mm is outside the usual 2 mm to 100 mm; is it in in",
        ),
        ("1.2,,,,,\n1.20,,,,,", "3: warning: a spreadsheet turns the numbers of 1.2 and 1.20"),
        ('A,,"6,8",25.5,,', "2:3: bores: '6,8' is ambiguous: write 6.8 or 6|8"),
    ],
)
def test_lint_names_the_line_of_what_goes_wrong_in_real_tables(faults, rows, said):
    (fault,) = faults(rows)
    assert fault.startswith(f"catalog/m/parts.csv:{said}")


def test_a_family_that_has_lost_its_rows_is_named(faults):
    assert "catalog/m/parts.csv: warning: the family has no parts" in faults("")


def test_a_curve_may_be_flat_but_may_not_rise(faults):
    curve = "diameter [mm],speed [rpm],torque [Nm]\n25,400,21\n25,100,20\n25,200,20\n"
    (fault,) = faults(more={"catalog/m/ratings.csv": curve})
    assert "ratings.csv:2: torque rises with speed, from 20 Nm at 200 rpm to 21 Nm at 400" in fault


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("checks: [{of: mass, below: length, otherwise: error}]", "cannot compare a mass with"),
        ("checks: [{of: mass, usual: 3 g, otherwise: error}]", "as LOW to HIGH"),
        ("checks: [{of: mass, usual: 1 g to 2 g, otherwise: error, marks: size}]", "not a flag"),
        ("attributes: {x: {kind: text, implied_by: {mass: any}}}", "x is not a flag"),
        ("attributes: {x: {kind: flag, implied_by: {mas: any}}}", "did you mean mass?"),
        ("attributes: {x: {kind: flag, implied_by: {mass: [heavy]}}}", "write `any`"),
        ("attributes: {x: {kind: flag, implied_by: mass}}", "must be a mapping"),
        ("tables: {t: {basis: maker, columns: {a: mm, b: mm}, above_zero: [c]}}", "cannot be 'c'"),
    ],
)
def test_a_bad_declaration_is_named_with_its_line(faults, text, said):
    (fault,) = faults(more={"catalog/more.yaml": text})
    assert (fault.startswith("catalog/more.yaml:1:"), said in fault) == (True, True), fault


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_rules_and_catalogue_saved_on_windows_say_the_same(bundled_files, release, encoding):
    def saved(content):
        try:
            return content.decode().replace("\n", "\r\n").encode(encoding)
        except UnicodeEncodeError:  # Notepad offers only Unicode for such a file
            return content

    def said(loaded):
        parts = loaded.catalog.parts
        return (
            [(r.id, r.message.text, r.remedy.text) for r in loaded.rulebook.rules],
            [(f.title, f.notes, f.errata) for f in loaded.catalog.families.values()],
            [repr(parts.value(name, p)) for name in parts.cells for p in range(parts.count)],
        )

    files = Files({name: saved(content) for name, content in bundled_files.contents.items()})
    assert said(load_release(files)) == said(release)
