"""`cardan upgrade`."""

import os
from pathlib import Path

import pytest

from cardan.datafiles.folders import read_folders, write_folders
from cardan.upgrades import conversion, saving
from cardan.wire.loading import load_release
from tests.compatibility.first_release import first_files
from tests.releases.plant import FAMILY, PARTS, RATINGS, SPEED, parts
from tests.serving import edited
from tests.small_release import rule
from tests.upgrades.layered import (
    CHANGES,
    DEFINITIONS,
    FORMULAS,
    SPEED_RULE,
    bundled,
    changes,
    checked,
    finding,
    release_in,
    snapshot,
)

OURS = """\
changes:
  # Asked for by line 4.
  - formula: base
    reason: Ran hot
    set: {value: 900 rpm}
  # Stays.
  - {part: C, reason: Ours, set: {item_number: X7}}
"""
CORRECTED = DEFINITIONS.replace("1000 rpm}", "1100 rpm, description: Corrected}")
NEWER = {"rules/new.yaml": rule("true", rule_id="new"), PARTS: parts(RATINGS | {"E": 30})}


def limit(root):
    return finding(release_in(root)).limit.quantity.value


def put(root, files):
    for name, text in files.items():
        (root / name).parent.mkdir(exist_ok=True)
        (root / name).write_text(text)


def test_a_long_diff_opens_with_the_rules_and_all_lists_the_rest(root, install, cardan):
    many = "".join(f"  extra_{n}: {{basis: house, value: {n}}}\n" for n in range(50))
    install(bundled(NEWER | {"rules/many.yaml": f"formulas:\n{many}"}))
    short, whole = (cardan(f"upgrade {root} --dry-run {flag}").out for flag in ("", "--all"))
    assert "new is new" in short
    assert ("extra_49" in short, "extra_49" in whole) == (False, True)


def test_an_upgrade_brings_the_new_and_keeps_the_plants(root, install, cardan):
    put(root, {CHANGES: OURS, "rules/notes.md": "Ours"})
    install(bundled(NEWER))
    before = snapshot(root)
    dry = cardan(f"upgrade {root} --dry-run")
    assert (dry.status, snapshot(root)) == (0, before)
    real = cardan(f"upgrade {root}")
    for said in ("rule new is new", "1 part came: E", "formula base: Ran hot"):
        assert said in dry.out
        assert said in real.out
    assert (limit(root), checked(release_in(root), "X7").candidate.part_number) == (900, "C")
    assert [(root / name).read_text() for name in (CHANGES, "rules/notes.md")] == [OURS, "Ours"]
    assert sorted(path.name for path in root.iterdir()) == ["catalog", "rules"]
    assert "already has" in cardan(f"upgrade {root}").out


@pytest.mark.parametrize(("flag", "rpm"), [("--keep", 900), ("--take", 1100)])
def test_neither_side_of_a_definition_that_both_changed_is_lost_silently(
    root, install, cardan, flag, rpm
):
    put(root, {CHANGES: OURS})
    install(bundled({FORMULAS: CORRECTED}))
    before, stopped = snapshot(root), cardan(f"upgrade {root}")
    assert (stopped.status, snapshot(root)) == (1, before)
    for said in ("old: 1000 rpm", "new: 1100 rpm", "yours: 900 rpm", "Ran hot", "--keep base"):
        assert said in stopped.out
    assert cardan(f"upgrade {root} {flag} base").status == 0
    assert limit(root) == rpm
    assert release_in(root).rulebook.formulas["base"].description == "Corrected"
    if flag == "--take":
        assert (root / CHANGES).read_text() == "changes:\n" + OURS[OURS.index("  # Stays") :]
        assert (root / "before-upgrade" / CHANGES).read_text() == OURS


def test_comments_examples_and_moves_are_no_conflict(root, install, cardan):
    put(root, {CHANGES: changes("rule: speed, reason: R, set: {otherwise: review}") + OURS[9:]})
    reworked = (
        "# New\n" + SPEED_RULE.replace("speed: 1000", "speed: 5") + DEFINITIONS.split("refusals")[0]
    )
    install(bundled({SPEED: None, FORMULAS: None, "rules/moved.yaml": reworked}))
    assert cardan(f"upgrade {root}").status == 0
    assert limit(root) == 900


@pytest.mark.parametrize(("flag", "has_rule"), [("--keep", True), ("--take", False)])
def test_a_changed_rule_that_is_dropped_can_become_the_plants(
    root, install, cardan, flag, has_rule
):
    put(root, {CHANGES: changes("rule: speed, reason: R, set: {otherwise: review}")})
    install(bundled({SPEED: None}))
    assert "Cardan has dropped it" in cardan(f"upgrade {root}").out
    assert cardan(f"upgrade {root} {flag} all").status == 0
    rules = {rule.id: rule.severity for rule in release_in(root).rulebook.rules}
    assert rules.get("speed") == ("review" if has_rule else None)


def test_disabling_what_is_dropped_needs_no_choice(root, install, cardan):
    put(root, {CHANGES: changes("part: [A, B], reason: R, disable: true")})
    install(bundled({PARTS: parts({"B": 8, "C": 20})}))
    assert cardan(f"upgrade {root}").status == 0
    assert release_in(root).catalog.parts.numbers == ["C"]


@pytest.mark.parametrize(("flag", "rpm"), [("--keep", 5), ("--take", 7)])
def test_a_new_bundled_name_may_already_be_the_plants(root, install, cardan, flag, rpm):
    put(root, {"rules/ours.yaml": rule("duty.speed < 5 rpm", rule_id="new")})
    install(bundled({"rules/new.yaml": rule("duty.speed < 7 rpm", rule_id="new")}))
    assert cardan(f"upgrade {root}").status == 1
    assert cardan(f"upgrade {root} {flag} new").status == 0
    assert finding(release_in(root), "new").limit.quantity.value == rpm


@pytest.mark.parametrize("own_family", ["ours", "theirs"])
@pytest.mark.parametrize(("flag", "rating"), [("--keep", 3), ("--take", 30)])
def test_new_bundled_part_numbers_may_already_be_the_plants(
    root, install, cardan, own_family, flag, rating
):
    family = bundled().contents[FAMILY].decode()
    ours = "part_number,arrangement,rating [Nm],item_number\ne,double,3,X7\nF,double,3,\n"
    put(
        root, {f"catalog/{own_family}/family.yaml": family, f"catalog/{own_family}/parts.csv": ours}
    )
    new = parts({"E": 30, "F": 30, "G": 30})
    theirs = {
        "catalog/theirs/family.yaml": family + "notes: [New]\n",
        "catalog/theirs/parts.csv": new,
    }
    install(bundled(theirs))
    stopped = cardan(f"upgrade {root}")
    assert (stopped.status, "1 conflict" in stopped.out) == (1, True)
    assert f"{flag} {own_family}" in stopped.out
    assert cardan(f"upgrade {root} {flag} {own_family}").status == 0
    assert finding(release_in(root), "plant.torque", part="X7").limit.quantity.value == rating


def test_a_name_that_settles_nothing_is_refused(root, cardan):
    assert "no conflict is named 'speed'" in cardan(f"upgrade {root} --keep speed").err


def test_a_result_that_does_not_validate_leaves_the_folder_as_it_was(root, install, cardan):
    put(root, {"rules/ours.yaml": rule("duty.speed < base", rule_id="ours")})
    as_torque = DEFINITIONS.replace("base * share", "1000 rpm * share").replace(
        "unit: rpm, value: 1000 rpm}", "unit: Nm, value: 1000 Nm}"
    )
    install(bundled({FORMULAS: as_torque}))
    before, result = snapshot(root), cardan(f"upgrade {root}")
    assert (result.status, snapshot(root)) == (2, before)
    assert f"{root}/rules/ours.yaml:3:" in result.err
    assert "cannot compare a speed with a torque" in result.err


def test_an_edit_under_bundled_is_discarded_only_when_asked(root, cardan):
    before = release_in(root).id
    put(root, {"rules/bundled/speed.yaml": "broken: ["})
    assert "--restore" in cardan(f"upgrade {root}").err
    assert cardan(f"upgrade {root} --restore").status == 0
    assert release_in(root).id == before


@pytest.mark.parametrize("fault", [KeyboardInterrupt(), OSError(28, "No space left")])
@pytest.mark.parametrize(("step", "call"), [("write_durably", 2), ("exchange", 1), ("exchange", 2)])
def test_an_interrupted_upgrade_leaves_the_folder_as_it_was(
    root, install, cardan, monkeypatch, fault, step, call
):
    real, calls = getattr(saving, step), []

    def failing(*arguments, **keywords):
        calls.append(real(*arguments, **keywords))
        if len(calls) == call:
            raise fault

    monkeypatch.setattr(saving, step, failing)
    install(bundled(NEWER))
    before = snapshot(root)
    assert cardan(f"upgrade {root}").status in (2, 130)
    assert snapshot(root) == before


def test_one_that_was_killed_between_the_halves_is_undone_by_the_next(
    root, install, cardan, monkeypatch
):
    install(bundled(NEWER))
    before, exchange = snapshot(root), saving.exchange
    with monkeypatch.context() as killed:
        killed.setattr(saving, "recover", lambda _: None)
        killed.setattr(saving, "exchange", lambda *paths: exchange(*paths) or os.close(-1))
        cardan(f"upgrade {root}")
    assert snapshot(root) != before
    with pytest.raises(Exception, match="an upgrade was interrupted"):
        release_in(root)
    assert cardan(f"upgrade {root} --keep nothing").status == 2
    assert snapshot(root) == before


def test_a_plain_copy_says_the_same_once_it_is_layered(tmp_path, install, cardan):
    install(bundled())
    own = "  # Ours.\n  ours: {basis: house, value: 2}\ntables:"
    copy = bundled(
        {
            FORMULAS: DEFINITIONS.replace("tables:", own)
            .replace("[[1]]", "[[1], [1.5]]")
            .replace("9000", "8000"),
            SPEED: SPEED_RULE.replace("message:", "remedy:"),
            PARTS: parts({"B": 9, "C": "", "D": "", "E": 4}),
            FAMILY: "title: Ours\nsource: Made up\nattributes: {bearing: plain}\n",
            "catalog/made-up/curve.csv": "speed [rpm],torque [Nm]\n100,7\n",
        }
    )
    write_folders(copy, tmp_path / "plant")
    result = cardan(f"upgrade {tmp_path}/plant")
    assert (result.status, "What can change an answer" in result.out) == (0, False), result
    assert (tmp_path / "plant" / FORMULAS).read_text().startswith(f"formulas:\n{own[:-7]}refusals:")
    assert (
        read_folders(*(tmp_path / "plant/before-upgrade" / h for h in ("rules", "catalog"))) == copy
    )


def test_a_copy_is_layered_though_a_cell_of_its_parts_has_a_line_break(tmp_path, install, cardan):
    install(bundled())
    wrapped = parts(RATINGS | {"E": 4}).replace("B,double", 'B,"double\n"')
    write_folders(bundled({PARTS: wrapped}), tmp_path / "plant")
    assert cardan(f"upgrade {tmp_path}/plant").status == 0
    assert (tmp_path / "plant" / PARTS).read_text() == parts({"E": 4})


def test_the_package_carries_the_first_releases_files():
    assert (
        conversion._unpacked(Path(conversion.__file__).with_name("first-release.zip"))
        == first_files()
    )


@pytest.mark.slow
def test_a_copy_from_the_first_release_keeps_all_of_its_own_and_gains_the_new(
    tmp_path, cardan, release
):
    first, root = first_files(), tmp_path / "plant"
    old = load_release(first)
    brought = sorted({*release.catalog.parts.numbers} - {*old.catalog.parts.numbers})
    own_numbers = ["OURS-1", *brought[:2]]
    slower = first.contents["rules/din808/plain-speed.yaml"].decode().replace("100", "40")
    copy = edited(
        first,
        {
            "rules/ours.yaml": rule("duty.speed < 5000 rpm", rule_id="ours"),
            "rules/din808/plain-speed.yaml": slower,
            "rules/huco/warm.yaml": None,
            "catalog/ours/family.yaml": "title: Ours\nsource: Made up\n",
            "catalog/ours/parts.csv": "part_number,arrangement,diameter [mm]\n"
            + "".join(f"{number},single,17\n" for number in own_numbers),
        },
    )
    write_folders(copy, root)
    assert cardan(f"upgrade {root}").status == 1
    assert release_in(root).id == copy.digest
    result = cardan(f"upgrade {root} --keep all")
    assert result.status == 0, result
    now = release_in(root)
    bundled_rules = {rule.id for rule in release.rulebook.rules}
    assert {rule.id for rule in now.rulebook.rules} == bundled_rules - {"huco.warm"} | {"ours"}
    assert finding(now, "din808.plain-speed", part="R3688.020").limit.quantity.value == 400
    found = now.catalog.parts
    assert {*found.numbers} == {*release.catalog.parts.numbers, "OURS-1"}
    assert [found.value("family", found.find(n)) for n in own_numbers] == ["ours"] * len(
        own_numbers
    )
