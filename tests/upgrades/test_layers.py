# ruff: noqa: E501
"""What a plant's own files and changes do to the bundled ones."""

from json import dumps

import pytest

from cardan.datafiles.folders import read_folders
from cardan.datafiles.layers import index_of
from cardan.errors import DataError
from cardan.selection.examples import run_examples
from cardan.units import parse_unit
from cardan.upgrades.plant_folder import new_layered
from cardan.wire.answers import work_out
from cardan.wire.catalog import answer_list_rules
from cardan.wire.duty_fields import RESERVED_KINDS
from cardan.wire.loading import load_release
from cardan_client.v1 import candidate_pb2 as pb
from cardan_client.v1.selection_pb2 import SelectRequest
from tests.releases.plant import parts, service_on
from tests.serving import edited, eventually
from tests.small_release import rule
from tests.upgrades.layered import (
    CHANGES,
    SPEED_RULE,
    bundled,
    changes,
    checked,
    finding,
    layered,
    release_in,
)

NM = parse_unit("Nm").to_base(1)
SLOWER = "formula: base, reason: Ran hot, set: {value: 900 rpm}"


def changed(*texts, more=None):
    return load_release(layered(*texts, more=more))


def test_an_untouched_layered_folder_answers_as_the_bundled_files_do(release):
    duty = {"torque": {"value": 5, "unit": "Nm"}, "speed": {"value": 300, "unit": "rpm"}}
    request = SelectRequest(duty=duty | {"angle": {"value": 10, "unit": "deg"}})
    answers = [
        work_out(each, request, "", 0).response
        for each in (release, load_release(new_layered(release.files)))
    ]
    for answer in answers:
        answer.ClearField("release_id")
        answer.ClearField("next_page_token")
    assert answers[0] == answers[1]


def test_every_bundled_definition_can_be_named_by_a_change(release):
    index = index_of(release.files)
    named = {}
    for key, (definition, *_) in index.items():
        field = next(name for name in definition.fields if name != "id")
        value = definition.fields[field].value
        if not isinstance(value, str):
            continue
        named[key] = f"{key.kind}: {dumps(key.name)}, reason: R, set: {{{field}: {dumps(value)}}}"
    files = edited(new_layered(release.files), {CHANGES: changes(*named.values())})
    assert load_release(files).layer.changes.keys() == named.keys()
    assert {"rule", "formula", "input", "table", "family", "attribute"} <= {k.kind for k in named}


def test_a_changed_limit_is_the_plants_and_no_longer_the_makers():
    found = finding(changed(SLOWER))
    assert (found.outcome, found.basis) == (pb.OUTCOME_FAIL, pb.BASIS_HOUSE)
    assert found.changes == ["formula base: Ran hot"]
    assert found.message == (
        "Top speed: found 950 rpm, but it must be at most 900 rpm"
        " (the plant changed the base from 1000 rpm to 900 rpm: Ran hot)"
    )
    assert {step.name: step.basis for step in found.steps}["base"] == pb.BASIS_HOUSE
    assert not finding(changed(SLOWER), "plant.torque").changes


@pytest.mark.parametrize(
    "change",
    [
        "rule: speed, reason: Why, set: {require: duty.speed <= 900 rpm}",
        "formula: curve_share, reason: Why, set: {cases: [{else: 0.9}]}",
        "table: shares, reason: Why, set: {rows: [[0.9]]}",
    ],
)
def test_a_finding_names_a_change_at_any_depth(change):
    found = finding(changed(change))
    assert (found.limit.quantity.value, found.basis) == (900, pb.BASIS_HOUSE)
    assert found.message.endswith(": Why)")
    assert "maker prints" not in found.message


@pytest.mark.parametrize(
    "change", [SLOWER, "rule: speed, reason: R, set: {require: duty.speed < 9 rpm}"]
)
def test_a_pass_under_a_changed_limit_does_not_name_the_maker_either(change):
    worded = SPEED_RULE + "passed: {cases: [{else: the maker allows it}]}\n"
    files = edited(new_layered(bundled({"rules/speed.yaml": worded})), {CHANGES: changes(change)})
    assert finding(load_release(files), rpm=5).message.startswith("5 rpm is ")


def test_a_change_of_wording_leaves_the_basis_alone():
    found = finding(changed("rule: speed, reason: Ours, set: {message: zu schnell}"), rpm=2000)
    assert (found.message, found.basis, found.changes) == ("zu schnell", pb.BASIS_MAKER, [])


def test_a_rule_that_a_change_keeps_from_applying_says_so():
    found = finding(changed("rule: speed, reason: Why, set: {when: duty.speed < 1 rpm}"))
    assert found.message == "does not apply (the plant changed rule speed: Why)"


def test_a_changed_part_alone_rests_on_its_change():
    release = changed("part: b, reason: Letter, set: {rating: 4 Nm, item_number: X7}")
    duty = {"torque": {"value": 50, "unit": "Nm"}, "speed": {"value": 1, "unit": "rpm"}}
    answer = work_out(release, SelectRequest(duty=duty), "", 0).response
    assert {c.part_number: list(c.findings[0].changes) for c in answer.rejected} == {
        "A": [],
        "B": ["part b: Letter"],
        "C": [],
    }
    assert finding(release, "plant.torque", part="X7").limit.quantity.value == 4


def test_a_family_takes_an_attribute_in_place_of_its_column():
    release = changed("family: made-up, reason: Worn, set: {rating: 2 Nm}")
    found = finding(release, "plant.torque", part="C")
    assert (found.limit.quantity.value, found.changes) == (2, ["family made-up: Worn"])


def test_a_disabled_rule_is_among_the_assumptions():
    answer = checked(changed("rule: speed, reason: 'We test {each}', disable: true"), rpm=2000)
    assert answer.candidate.verdict == pb.VERDICT_ACCEPTED
    assert "the plant disabled the rule speed: We test {each}" in answer.assumptions


def test_a_plant_adds_rows_and_parts_to_what_is_bundled():
    release = changed(
        "part: A, reason: Gone, disable: true",
        more={
            "rules/rows.yaml": "tables: {shares: {rows: [[2]]}}",
            "catalog/made-up/curve.csv": "speed [rpm],torque [kNm]\n200,0.004\n",
            "catalog/made-up/parts.csv": parts({"E": 3}),
        },
    )
    assert finding(release).limit.quantity.value == 2000
    assert release.catalog.parts.numbers == ["B", "C", "D", "E"]
    rows = release.catalog.tables["curve"].rows
    assert [(row.cells["torque"] / NM, row.place.file) for row in rows] == [
        (9, "catalog/bundled/made-up/curve.csv"),
        (4, "catalog/made-up/curve.csv"),
    ]


def test_a_change_replaces_a_bundled_curve():
    release = changed("family: made-up, reason: New sheet, set: {curve: [[100, 7]]}")
    assert [row.cells["torque"] / NM for row in release.catalog.tables["curve"].rows] == [7]


def test_the_bundled_rules_never_read_a_plants_formula_of_the_same_name():
    release = changed(
        "formula: base, reason: Ours is older, disable: true",
        more={
            "rules/ours.yaml": "formulas: {base: {basis: house, unit: Nm, value: 3 Nm}}",
            "rules/rule.yaml": rule("duty.torque <= base", rule_id="ours"),
        },
    )
    assert finding(release).limit.quantity.value == 1000
    assert finding(release, "ours").limit.quantity.value == 3


def test_a_plant_can_keep_its_own_input_under_each_later_bundled_name(release):
    names = sorted(release.rulebook.inputs.keys() - RESERVED_KINDS)
    own = "inputs:\n" + "".join(f"  {name}: {{unit: N}}\n" for name in names)
    kept = changes(f"input: [{', '.join(names)}], reason: Ours, disable: true")
    files = edited(new_layered(release.files), {CHANGES: kept, "rules/ours.yaml": own})
    rules = load_release(files).rulebook.rules
    read = {name for r in rules for c in (r.when, r.require) if c for name in c.node.inputs}
    assert read.isdisjoint(names)
    assert any(name.startswith("cardan_") for name in read)


def test_bundled_examples_test_the_bundled_definitions(root, cardan):
    (root / CHANGES).write_text(changes(SLOWER))
    assert run_examples(release_in(root)) == []
    result = cardan(f"rules test --rules {root}/rules --catalog {root}/catalog")
    assert (result.status, "1 example of 2 rules: all passed" in result.out) == (0, True)


def test_the_api_says_which_rules_are_the_plants_or_changed():
    more = {"rules/ours.yaml": rule("true", rule_id="ours")}
    answer = answer_list_rules(
        changed(SLOWER, "rule: plant.torque, reason: No, disable: true", more=more)
    )
    assert {r.id: (r.own, [(c.name, c.reason) for c in r.changes]) for r in answer.rules} == {
        "ours": (True, []),
        "speed": (False, [("base", "Ran hot")]),
    }
    assert [(c.name, c.disabled, c.place) for c in answer.changes] == [
        ("base", False, f"{CHANGES}:2"),
        ("plant.torque", True, f"{CHANGES}:3"),
    ]


def test_a_watched_layered_folder_takes_a_change(root, tmp_path):
    with service_on(tmp_path / "cardan.db", root) as service:
        assert service.accepted() == "BC"
        (root / CHANGES).write_text(changes(SLOWER))
        eventually(lambda: service.accepted() == "")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_another_editors_encoding_and_line_ends_are_no_edit(root, encoding):
    (root / "rules/bundled/speed.yaml").write_text(SPEED_RULE, encoding, newline="\r\n")
    (root / CHANGES).write_text(
        changes(SLOWER.replace("Ran hot", "55 °C")), encoding, newline="\r\n"
    )
    assert finding(release_in(root)).changes == ["formula base: 55 °C"]


EDITED = SPEED_RULE.replace("<= top", "<= 5 rpm")


@pytest.mark.parametrize(
    ("texts", "more", "expected"),
    [
        (["rule: sped, reason: R, disable: true"], {}, f"{CHANGES}:2:12: there is no rule 'sped'; did you mean speed?"),
        (["rule: base, reason: R, disable: true"], {}, "there is no rule 'base'; it is a formula"),
        (["rul: speed, reason: R, disable: true"], {}, "cannot name a 'rul'; did you mean rule?"),
        (["part: BB, reason: R, disable: true"], {}, f"{CHANGES}:2:12: there is no part 'BB'; `cardan catalog list` gives"),
        ([SLOWER, SLOWER], {}, f"{CHANGES}:3:15: the formula base is already changed at {CHANGES}:2:15; make the two"),
        (["part: [A, a], reason: R, disable: true"], {}, "the part A is already changed"),
        (["rule: speed, disable: true"], {}, f"{CHANGES}:2:5: this change has no reason; add `reason:`"),
        (["rule: speed, reason: ' ', disable: true"], {}, "this change has no reason"),
        (["rule: speed, reason: R"], {}, "either `disable: true`, or `set`"),
        (["rule: speed, reason: R, otherwise: review"], {}, "put `otherwise` under `set`"),
        (["rule: speed, reason: R, set: {otherwize: review}"], {}, f"{CHANGES}:2:36: unknown key 'otherwize'"),
        (["formula: base, reason: R, set: {value: 5 Nm}"], {}, f"{CHANGES}:2:45: this is a torque"),
        (["rule: speed, reason: R, unset: wen"], {}, "it has no 'wen' to unset"),
        (["part: A, reason: R, set: {ratng: 1 Nm}"], {}, "no attribute 'ratng'; did you mean rating?"),
        (["formula: base, reason: R, disable: true"], {}, f"{CHANGES}:2:15: the formula base cannot be disabled"),
        ([], {"rules/ours.yaml": SPEED_RULE}, "rules/ours.yaml:1:1: Cardan already has the rule speed; rename yours"),
        ([], {"rules/bundled/speed.yaml": EDITED}, "rules/bundled/speed.yaml:3: this is one of Cardan's own files, and was edited; undo"),
        ([], {"catalog/bundled/made-up/parts.csv": parts({"A": 1, "B": 80})}, "parts.csv:3: this is one of Cardan's"),
        ([], {"rules/bundled/speed.yaml": None}, "Cardan's speed.yaml was removed; undo"),
        ([], {"rules/bundled/ours.yaml": rule("true")}, "rules/bundled/ours.yaml:1: only Cardan's own files belong"),
    ],
)  # fmt: skip
def test_a_slip_gives_the_file_the_line_and_the_next_step(texts, more, expected):
    with pytest.raises(DataError) as raised:
        changed(*texts, more=more)
    assert expected in str(raised.value)


def test_changes_in_a_plain_copy_say_how_to_layer_it():
    with pytest.raises(DataError, match=r"changes.yaml:1: .*`cardan upgrade DIR`"):
        load_release(bundled({CHANGES: changes(SLOWER)}))


def test_an_import_adds_to_a_bundled_family_and_never_writes_under_bundled(root, cardan, tmp_path):
    before = read_folders(root / "rules", root / "catalog").under("catalog/bundled")
    (tmp_path / "curve.csv").write_text("speed [rpm],torque [Nm]\n200,4\n")
    (tmp_path / "parts.csv").write_text(parts({"A": 5}))
    flags = f"--catalog {root}/catalog --rules {root}/rules --family made-up"
    assert cardan(f"catalog import {tmp_path}/curve.csv {flags}").status == 0
    assert "made-up is Cardan's own" in cardan(f"catalog import {tmp_path}/parts.csv {flags}").err
    assert len(release_in(root).catalog.tables["curve"].rows) == 2
    assert release_in(root).files.under("catalog/bundled") == before
