"""An exported table imports back unchanged."""

import shutil
from pathlib import Path

import openpyxl
import pytest

from cardan.catalog.loading import read_catalog
from cardan.datafiles.folders import bundled_folder, read_folders
from cardan.datafiles.problems import Problems
from tests.imports.tables import CURVE

FAMILIES = sorted(path.name for path in bundled_folder("catalog").iterdir() if path.is_dir())


def figures(catalog, family):
    """Every attribute of every part, to 13 digits, as the service reads them."""
    attributes, parts = catalog.schema.attributes, catalog.parts
    return [
        {n: d.type.write(parts.value(n, part), digits=13) for n, d in attributes.items()}
        for part in range(parts.count)
        if parts.value("family", part) == family
    ]


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "tsv", "jsonl"])
@pytest.mark.slow
def test_each_bundled_family_comes_back_whole_in_an_empty_catalogue(plant, release, suffix):
    for family in FAMILIES if suffix in ("csv", "xlsx") else ["huco-acetal"]:
        assert plant.run(f"catalog export --family {family} -o {family}.{suffix}").status == 0
        done = plant.run(f"catalog import {family}.{suffix} --catalog catalog")
        assert (done.status, done.err, "left out" in done.out) == (0, "", False)
        again = read_catalog(read_folders(None, Path("catalog")), Problems())
        assert figures(again, family) == figures(release.catalog, family) != []


@pytest.mark.slow
@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_each_bundled_family_imports_over_itself_without_a_change(plant, suffix):
    shutil.copytree(bundled_folder("catalog"), "catalog", dirs_exist_ok=True)
    before = plant.files()
    for family in FAMILIES:
        plant.run(f"catalog export --family {family} --catalog catalog -o out.{suffix}")
        assert "No changes" in plant.must_load(None, f"--family {family}", f"out.{suffix}").out
    assert plant.files() == before


def test_a_curve_is_exported_to_standard_output(acme):
    acme.must_load(CURVE, "")
    assert acme.run("catalog export --catalog catalog --family acme --table ratings").out == CURVE


def test_text_that_looks_like_a_formula_stays_text_and_comes_back(plant):
    plant.must_load('Part,Finish,OD [mm]\n"=1+1",@SUM(A1),25\n')
    for name in ("out.csv", "out.xlsx"):
        plant.run(f"catalog export --catalog catalog --family acme -o {name}")
        assert "No changes" in plant.must_load(None, "", name).out
    assert "\n'=1+1,'@SUM(A1),25" in Path("out.csv").read_text(encoding="utf-8")
    cell = openpyxl.load_workbook("out.xlsx").active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ("", "--family: name one; expected one of: acme"),
        ("--family acme --table curve", "there is no table 'curve'"),
        ("--family acme -o catalog/acme/parts.csv", "it would become part of the catalogue"),
    ],
)
def test_a_bad_export_says_why(acme, flags, said):
    done = acme.run(f"catalog export --catalog catalog {flags}")
    assert (done.status, said in done.err) == (2, True), done.err
