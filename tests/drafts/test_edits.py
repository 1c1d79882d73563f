"""What the workbench writes is what an engineer would."""

import pytest

from cardan.datafiles.definitions import Key
from cardan.datafiles.yaml_file import read_document
from cardan.drafts import edits, own_rules, parts, redoing
from cardan.drafts.bases import proven
from cardan.errors import BadRequestError, BadValueError
from tests.small_release import rule
from tests.upgrades.layered import CHANGES, bundled, checked, finding, layered
from tests.upgrades.layered import new_layered as fresh

BASE, SPEED = Key("formula", "base"), Key("rule", "speed")
EMPTY = fresh(bundled())
OWN = """\
# Ours
formulas:
  ours:
    basis: house
    # From the guard's test
    value: 300 rpm
    unit: rpm
"""


def limit(files, rpm, reason="Hot"):
    return edits.set_values(files, BASE, {"value": f"{rpm} rpm"}, reason)


def reasons(files):
    return {str(key): change.reason for key, change in proven(files).layer.changes.items()}


@pytest.mark.parametrize(
    ("typed", "present", "unit", "written"),
    [
        ("400rpm", "1000 rpm", "rpm", "400 rpm"),
        ("0,8", "0.85", "", "0.8"),
        ("12,5%", "10 %", "%", "12.5 %"),
        ("-5 °C", "40 degC", "degC", "-5 degC"),
        ('1/2"', "10 mm", "mm", "0.5 in"),
    ],
)
def test_a_limit_is_read_as_people_type_it(typed, present, unit, written):
    assert edits.read_limit(typed, present, unit) == written


@pytest.mark.parametrize(
    ("typed", "present", "unit", "said"),
    [
        ("75", "80 %", "%", "as in 75 %"),
        ("400", "1000 rpm", "rpm", "as in 400 rpm"),
        ("400 Nm", "1000 rpm", "rpm", "speed"),
        ("1 or true", "0.85", "", "not a plain number"),
    ],
)
def test_a_limit_without_its_unit_is_refused(typed, present, unit, said):
    with pytest.raises(BadValueError, match=said):
        edits.read_limit(typed, present, unit)


@pytest.mark.parametrize(
    "reason",
    ["a: b # c", "x\"'} - rule: speed", "- disable: true", "&a *a !!str |", "null", "%", "[ä]"],
)
def test_a_reason_cannot_break_out_of_its_file(reason):
    assert reasons(limit(EMPTY, 400, reason)) == {"formula base": reason}


def test_a_second_edit_replaces_the_first_and_cardans_own_figure_undoes_it():
    twice = limit(limit(EMPTY, 400), 500, "Cooler now")
    assert reasons(twice) == {"formula base": "Cooler now"}
    assert finding(proven(twice)).limit.quantity.value == 500
    assert limit(twice, 1000) == edits.undo(twice, BASE) == EMPTY


def test_edits_to_two_keys_of_one_rule_keep_both_reasons():
    files = edits.set_values(EMPTY, SPEED, {"otherwise": "review"}, "Ask first")
    files = edits.set_values(files, SPEED, {"require": "duty.speed <= 5 rpm"}, "Slow")
    assert reasons(files) == {"rule speed": "Ask first; Slow"}
    assert proven(files).layer.changes[SPEED].keys == {"otherwise", "require"}


def test_one_part_of_a_shared_change_is_changed_alone():
    release = proven(layered("part: [a, b], reason: Gone, set: {sealed: true}"))
    files = parts.change_part(release, "B", {"rating": "4 Nm"}, "Tested")
    assert reasons(files) == {"part a": "Gone", "part B": "Gone; Tested"}
    assert not checked(proven(files)).candidate.findings[0].message.startswith("5 Nm is at most")
    restored = parts.change_part(proven(files), "B", {"rating": "8 Nm"}, "Retested")
    assert proven(restored).layer.changes[Key("part", "B")].keys == {"sealed"}


def test_a_wrong_unit_names_its_attribute():
    with pytest.raises(BadRequestError) as refused:
        parts.change_part(proven(EMPTY), "B", {"rating": "4 mm"}, "Tested")
    assert [violation.field for violation in refused.value.violations] == ["rating"]


def test_the_plants_own_definitions_are_edited_in_place():
    own = {"rules/ours.yaml": OWN, "rules/guard.yaml": rule("duty.speed <= ours", rule_id="guard")}
    files = edits.set_values(layered(more=own), Key("formula", "ours"), {"value": "9 rpm"}, "Why")
    assert files.contents["rules/ours.yaml"].decode() == OWN.replace("300 rpm", "9 rpm")
    assert reasons(files) == {}
    assert "rules/guard.yaml" not in edits.disable_rule(files, "guard", "Why").contents


def test_an_edited_rule_keeps_the_examples_that_its_form_cannot_hold():
    with_cases = "  - {duty: {torque: 1 Nm}, cases: [{speed: 1 rpm}], outcome: pass}\n"
    many = "".join(f"  - {{duty: {{speed: {n} rpm}}, outcome: pass}}\n" for n in range(60))
    name, beside = "rules/guard.yaml", "rules/guard.examples.yaml"
    own = {name: f"id: guard\nexamples:\n{with_cases}{many}"}
    own[beside] = "examples: [{duty: {speed: 301 rpm}, outcome: fail}]"
    files = layered(more=own)
    written = own_rules.write_rule(files, own_rules.texts_of(files, "guard"), "guard", [])
    examples = read_document(written.files, name).mapping()["examples"].items()
    assert (len(examples), written.outcomes) == (62, {"pass", "fail"})
    assert "cases" in examples[0].mapping()
    assert not own.keys() & edits.disable_rule(files, "guard", "Why").contents.keys()


def test_a_drafts_edits_are_made_again_beside_anothers():
    draft, live = limit(EMPTY, 400), edits.disable_rule(EMPTY, "plant.torque", "Tested")
    draft = edits.prefer_supplier(draft, 'The "Best"', "Cheap")
    files, clashes = redoing.redo(EMPTY, draft, live, {})
    assert (reasons(files), clashes) == ({"rule plant.torque": "Tested", "formula base": "Hot"}, [])
    assert len(proven(files).rulebook.preferences) == 1


def test_what_both_have_changed_is_a_clash_that_only_a_choice_overwrites():
    draft, live = limit(EMPTY, 400), limit(EMPTY, 500, "Warm")
    files, (clash,) = redoing.redo(EMPTY, draft, live, {})
    assert (files, clash.name, "500 rpm" in clash.live) == (live, "formula base", True)
    files, _ = redoing.redo(EMPTY, draft, live, {clash.name: True})
    assert files.contents[CHANGES] == draft.contents[CHANGES]
