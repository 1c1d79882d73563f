import pytest

from cardan.releases.diff import compare
from cardan.wire.loading import load_release
from tests.releases.plant import FAMILY, PARTS, RATINGS, SPEED, parts, plant, speed_rule
from tests.small_release import ATTRIBUTES, rule

RULE, DEFINITIONS = "rules/test.yaml", "rules/definitions.yaml"


def diff(before, after, limit=200):
    return compare(load_release(plant(changes=before)), load_release(plant(changes=after)), limit)


def said(before, after):
    return [f"{c.kind} {c.subject}: {c.description}" for c in diff(before, after).changes]


def test_a_limit_is_told_with_its_figures_and_before_the_wording():
    answer = diff({}, {SPEED: speed_rule(900)})
    assert [(c.kind, c.subject, c.description, c.wording_only) for c in answer.changes] == [
        ("rule", "plant.speed", "the limit went from 1000 to 900 rpm", False),
        ("rule", "plant.speed", "the examples changed", True),
    ]
    assert answer.summary == "The changes touch 1 rule."


def test_the_summary_has_a_noun_for_a_section_whose_name_is_none():
    text = (
        "recommending: {review_within: 2, ask_in_vain: false}\n"
        "needed_to_order: {span: not given(duty.span)}\n"
    )
    summary = diff({}, {DEFINITIONS: text}).summary
    assert summary == "The changes touch 1 order requirement and 2 recommendation settings."


@pytest.mark.parametrize(
    ("before", "after", "words"),
    [
        (
            rule("joint.diameter <= 25 mm"),
            rule("joint.diameter <= 1 in"),
            "the limit went from 25 mm to 1 in",
        ),
        (
            rule("joint.diameter >= -5 mm"),
            rule("joint.diameter >= 5 mm"),
            "the limit went from -5 to 5 mm",
        ),
        (
            rule("2 * duty.torque <= 9 Nm"),
            rule("3 * duty.torque <= 9 Nm"),
            "in the requirement, a figure went from 2 to 3: now `3 * duty.torque <= 9 Nm`",
        ),
        (
            rule("duty.speed <= 9 rpm"),
            rule("duty.speed < 9 rpm"),
            "the requirement went from `duty.speed <= 9 rpm` to `duty.speed < 9 rpm`",
        ),
        (
            rule('joint.maker == "A B"'),
            rule('joint.maker == "A  B"'),
            'the requirement went from `joint.maker == "A B"` to `joint.maker == "A  B"`',
        ),
        (
            rule("true"),
            rule("true", when="joint.sealed"),
            "the condition was not stated, and is now `joint.sealed`",
        ),
        (
            rule("true"),
            rule("true", otherwise="advise"),
            "the severity went from `reject` to `advise`",
        ),
        (None, rule("joint.sealed"), "is new: A test (require joint.sealed, or else reject)"),
        (rule("joint.sealed"), None, "is gone: A test (require joint.sealed, or else reject)"),
    ],
)
def test_a_changed_rule_is_put_in_words(before, after, words):
    assert said({RULE: before}, {RULE: after}) == [f"rule test.rule: {words}"]


def test_formulas_tables_and_refusals_are_put_in_words():
    def definitions(factor, rows, refused):
        return {
            DEFINITIONS: f"""
formulas:
  derating:
    basis: house
    cases: [{{if: joint.sealed, then: {factor}}}, {{else: 1}}]
tables:
  factors: {{basis: house, columns: {{speed: rpm, factor: number}}, lookup: step, rows: {rows}}}
refusals:
  - {{when: duty.speed > {refused} rpm, fields: [speed], message: too fast}}
"""
        }

    before = definitions(0.85, [[100, 2], [200, 3], [300, 4]], 5000)
    assert said(before, definitions(0.8, [[400, 5], [200, 3.5], [100, 2]], 6000)) == [
        "formula derating: `then` of number 1 of the cases went from 0.85 to 0.8",
        "refusal when duty.speed > 5000 rpm: is gone",
        "refusal when duty.speed > 6000 rpm: is new",
        "table factors: at speed 200 rpm, the factor went from 3 to 3.5",
        "table factors: a row came: speed 400 rpm, factor 5",
        "table factors: a row went: speed 300 rpm, factor 4",
    ]


def test_parts_that_came_went_or_changed_are_named():
    after = {PARTS: parts({"B": 7.5, "C": 20, "D": 3, "E": 1, "F": 1})}
    assert said({}, after) == [
        "family made-up: 2 parts came: E, F",
        "family made-up: 1 part went: A",
        "part B: rating went from 8 to 7.5 Nm",
        "part D: rating went from unknown to 3 Nm",
    ]
    assert diff({}, after).summary == "The changes touch 5 parts."


def test_a_familys_rating_is_named_but_not_each_row_of_a_new_family():
    table = "tables:\n  curve: {basis: maker, columns: {speed: rpm, torque: Nm}, lookup: linear}\n"

    def curve(torque):
        return f"speed [rpm],torque [Nm]\n100,{torque}\n1000,10\n"

    before = {"catalog/tables.yaml": table, "catalog/made-up/curve.csv": curve(40)}
    after = before | {
        "catalog/made-up/curve.csv": curve(35),
        "catalog/other/family.yaml": "title: Other\nsource: Made up\n",
        "catalog/other/parts.csv": parts({"X": 1}),
        "catalog/other/curve.csv": curve(20),
    }
    assert said(before, after) == [
        "family other: is new: Other",
        "table curve: at family made-up, speed 100 rpm, the torque went from 40 to 35 Nm",
        "family other: 1 part came: X",
    ]


def test_a_small_change_is_shown_with_enough_digits():
    after = {PARTS: parts(RATINGS | {"B": 8.00000001})}
    assert said({}, after) == ["part B: rating went from 8 to 8.00000001 Nm"]


def test_what_a_family_shares_is_one_change():
    def family(bores):
        return {FAMILY: f"title: Made up\nsource: Made up\nattributes: {{bores: {bores}}}\n"}

    assert said(family("[6 mm]"), family("[8 mm]")) == [
        "family made-up: bores went from [6 mm] to [8 mm] in all 4 parts"
    ]


def test_a_new_default_shows_in_the_parts_that_take_it():
    declared = ATTRIBUTES.replace("rating: {unit: Nm}", "rating: {unit: Nm, default: 5 Nm}")
    assert said({}, {"catalog/attributes.yaml": declared}) == [
        "attribute rating: the default was not stated, and is now `5 Nm`",
        "part D: rating went from unknown to 5 Nm",
    ]


def test_a_long_list_of_parts_is_cut_in_words_but_whole_as_data():
    new = {f"N{number:02}": 1 for number in range(25)}
    answer = diff({}, {PARTS: parts(RATINGS | new | {"A": 2})}, limit=1)
    (change,) = answer.changes
    assert change.description.endswith("N08, N09 and 15 more")
    assert (list(change.part_numbers), answer.change_total) == (list(new), 2)


def test_comments_layout_units_and_file_names_are_no_change():
    after = {
        SPEED: None,
        "rules/moved/speed.yml": "# Moved.\n" + speed_rule(1000).replace(" <= ", "<="),
        PARTS: "rating [Ncm];part_number;arrangement\n;D;double\n"
        "2000;C;double\n800;B;double\n100;A;double\n",
    }
    answer = diff({}, after)
    assert not answer.changes
    assert answer.summary.startswith("Only comments, layout or the names of files differ")


def test_new_wording_is_said_to_change_no_verdict():
    answer = diff({RULE: rule("true")}, {RULE: rule("true", more="remedy: Ask.\n")})
    assert [change.description for change in answer.changes] == ['the remedy is now "Ask."']
    assert answer.summary == "Only wording differs: no verdict can change."


def test_a_changed_order_code_is_no_mere_layout():
    def family(code):
        return {FAMILY: f"title: T\nsource: S\norder_code:\n  cases: [{{else: {code}}}]\n"}

    (change,) = diff(family("A-B"), family("A - B")).changes
    assert not change.wording_only


def test_every_kind_of_bundled_definition_can_be_told(release):
    small = load_release(plant())
    for answer in (compare(small, release, 10_000), compare(release, small, 10_000)):
        kinds = {change.kind for change in answer.changes}
        assert kinds >= {"rule", "formula", "table", "input", "refusal", "attribute", "family"}
