"""Item numbers for order codes. The numbers are made up."""

import json
from pathlib import Path

import pytest

from cardan.datafiles.folders import read_folders, write_folders
from cardan.releases.diff import compare
from cardan.wire.loading import load_release

# The maker's references: 22 is a 6 mm bore, and 24 one of 6.35 mm.
ITEMS = "Order code,Item No.\n103.13.2224,004711\n103.13.2424,004712\n103.13.2222,004713\n"
LIGHT = "--torque 0.1Nm --speed 100 --angle 10"


@pytest.fixture
def run(cardan, bundled_files, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_folders(bundled_files, tmp_path)
    return lambda command: cardan(f"{command} --catalog catalog")


def load(run, text, flags="--merge", family="huco-acetal"):
    Path("items.csv").write_text(text, encoding="utf-8")
    return run(f"catalog import items.csv --family {family} {flags}")


def checked(run, arguments):
    return json.loads(run(f"check {arguments} {LIGHT} --json").out)["candidate"]


def test_each_order_code_has_its_own_number_and_the_part_keeps_one_for_the_rest(run):
    assert load(run, ITEMS + "103.13,9000\n").status == 0
    assert checked(run, "103.13 --input-bore 6mm --output-bore 6.35mm")["itemNumber"] == "004711"
    assert checked(run, "103.13 --bore 8mm")["itemNumber"] == "9000"
    selected = json.loads(run(f"select {LIGHT} --bore 6.35mm --family huco-acetal --json").out)
    numbers = {joint["orderCode"]: joint["itemNumber"] for joint in selected["accepted"]}
    assert {code: n for code, n in numbers.items() if n} == {"103.13.2424": "004712"}


def test_an_item_number_names_that_very_code_and_finds_its_checks_in_the_log(run, cardan):
    load(run, ITEMS)
    assert checked(run, "4711")["orderCode"] == "103.13.2224"
    assert "the order code says 6 mm" in run(f"check 004711 --bore 8mm {LIGHT}").err
    pair = checked(run, "'004711 + 004712' --db log.db")
    assert (pair["orderCode"], pair["itemNumber"], pair["arrangement"]) == (
        *("103.13.2224 + 103.13.2424", "004711 + 004712", "ARRANGEMENT_PAIR"),
    )
    logs = (cardan(f"audit list --db log.db --part {n} --json").out for n in ("004712", "004713"))
    assert [len(json.loads(log)["decisions"]) for log in logs] == [1, 0]


def test_half_a_pair_has_no_item_number(run):
    load(run, "Order code,Item No.\n103.13.2224,004711\n")
    assert checked(run, "'103.13.2224 + 103.13.2424'")["itemNumber"] == ""


def test_a_code_that_is_made_on_request_has_its_number_too(run):
    load(run, "Part No.,Item No.\nR3696.020-SQ,77\nR3696.020-RB,78\n", family="automotion-r3696")
    assert checked(run, "77")["itemNumber"] == "77"


CLASHES = {
    "103.13.2224,5": "103.13.2224 already has an item number, at items.csv:2",
    "103.13.2828,004711": "item number 004711 already names 103.13.2224, at items.csv:2",
    "103.13.2822,BP-0.500": "item number BP-0.500 already names part BP-0.500",
    "103.13.2224 + 103.13.2424,6": "give each of a pair's two codes a row of its own",
}
WRONG_CODES = {
    "103.13.2828,101.09.1818": "item number 101.09.1818 is also an order code",
    "103.13.9999,5": "'103.13.9999' is no part and no order code of huco-acetal",
    "R3696.020-RB,6": "'R3696.020-RB' is no part and no order code of huco-acetal",
}


@pytest.mark.parametrize("faults", [CLASHES, WRONG_CODES], ids=["clashes", "wrong codes"])
def test_each_bad_row_is_named_and_nothing_is_written(run, faults):
    done = load(run, ITEMS + "\n".join(faults))
    for line, message in enumerate(faults.values(), 5):
        assert f"items.csv:{line}: {message}" in done.err
    assert (done.status, Path("catalog/huco-acetal/item_numbers.csv").exists()) == (2, False)


def test_a_code_with_a_bore_that_the_part_lacks_gets_a_warning(run):
    done = load(run, "Order code,Item No.\n103.06.1418,5\n")
    assert "103.06.1418 cannot be had: it is rejected by bore.available" in done.err


def test_the_numbers_are_exported_and_come_back_unchanged(run):
    load(run, ITEMS)
    assert run("catalog export --family huco-acetal --table item_numbers -o out.xlsx").status == 0
    assert "No changes" in run("catalog import out.xlsx --family huco-acetal").out
    merged = load(run, "Order code,Item No.\n103.13.2224,4711\n103.13.2424,8\n").out
    assert "1 item number changed, 2 item numbers unchanged" in merged


def test_a_part_that_the_maker_drops_stays_while_a_code_of_it_has_a_number(run):
    load(run, ITEMS)
    rows = run("catalog export --family huco-acetal").out.splitlines(keepends=True)
    done = load(run, "".join(r for r in rows if not r.startswith(("103.13,", "103.09,"))), "")
    assert "removed  103.09" in done.out
    assert "103.13: discontinued from" in done.out
    assert checked(run, "004711")["orderCode"] == "103.13.2224"


def test_a_diff_names_the_codes_whose_numbers_changed(run, bundled_files):
    load(run, ITEMS)
    releases = load_release(bundled_files), load_release(read_folders(None, Path("catalog")))
    changes = compare(*releases, 10).changes
    assert (len(changes), changes[1].subject) == (3, "103.13.2224")
    assert changes[1].description == "item_number went from none to 004711"


def test_a_layered_plant_numbers_bundled_parts_in_a_file_of_its_own(cardan, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    cardan("init . --layered")

    def run(command):
        return cardan(f"{command} --catalog catalog --rules rules")

    assert load(run, "Part No.,Item No.\nBP-0.500,78\n", family="block-and-pin").status == 0
    assert [path.name for path in Path("catalog/block-and-pin").iterdir()] == ["item_numbers.csv"]
    assert checked(run, "78")["partNumber"] == "BP-0.500"


@pytest.mark.parametrize("number", ["4.71123E+11", '"4,71123E+11"', "4E+12"])
def test_a_number_that_a_spreadsheet_has_rounded_is_refused(run, number):
    refused = load(run, f"Order code,Item No.\n103.13.2224,{number}\n")
    assert refused.status == 2
    assert "items.csv:2:2" in refused.err
    assert not Path("catalog/huco-acetal/item_numbers.csv").exists()
