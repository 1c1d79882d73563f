import pytest

from cardan.datafiles.folders import Files
from cardan.errors import DataError
from cardan.selection.examples import run_examples
from cardan.wire.loading import load_release
from tests.serving import edited
from tests.small_release import outcomes, problems, rule, small

RULE = "rules/test/rule.yaml"
TABLE = "tables: {t: {basis: maker, columns: {kind: text, a: mm, b: mm}, rows: [[x, 1, 2]], %s}}"


@pytest.mark.parametrize(
    ("require", "column", "words"),
    [
        ("duty.speed <= 1000 Nm", 24, "compare a speed with a torque; did you mean 1000 rpm?"),
        ("duty.speed <= 1000", 24, "did you mean 1000 rpm?"),
        ("duty.sped <= 1000 rpm", 10, "did you mean speed?"),
        ("speed <= 1000 rpm", 10, "did you mean duty.speed?"),
        ("joint.diamter < 1 mm", 10, "did you mean diameter?"),
        ("duty.speed <= 1000 rpn", 29, "did you mean rpm?"),
        ('joint.bearing == "plane"', 27, "did you mean plain?"),
        ('joint.bearing in ["plain", "nedle"]', 27, "did you mean needle?"),
        ("joint.bearing == plain", 27, "unknown name 'plain'"),
        ('joint.bearing < "plain"', 10, "has no order"),
        ("duty.speed = 1 rpm", 21, "write == to compare"),
        ("duty.speed <= 1,5 rpm", 25, "decimal point"),
        ("1 rpm < duty.speed < 2 rpm", 29, "two values at a time"),
        ("duty.speed <=", 23, "ends too soon"),
        ("duty.speed", 10, "expected a condition, not a speed"),
        ("duty.speed + 1 mm > 0", 23, "cannot add a length to a speed"),
        ("duty.heat - 1 degC > 0", 10, "can only be compared"),
        ("duty.heat > 0", 22, "did you mean 0 degC?"),
        ("2 ^ (joint.diameter / 1 mm) > 1", 14, "must be a literal"),
        ("sin(0.5) > 0", 14, "expected an angle"),
        ("sine(1 deg) > 0", 10, "did you mean sin?"),
        ("given(joint.rating)", 16, "did you mean known?"),
        ("duty.bore in joint.diameter", 23, "takes a list"),
        ("duty.speed in joint.bores", 24, "cannot look for a speed"),
        ("joint.bores == joint.bores", 10, "did you mean `in`?"),
        ("duty.bore * 2 in joint.bores", 27, "means inches"),
        ("row.size > 0", 10, "only under `over`"),
        ("duty.bore < max(1 mm, 0,5 mm)", 33, "decimal point"),
        ("duty.speed < 1 000 rpm", 25, "no thousands separator"),
        ("duty.bore in [5 mm to 3 mm]", 24, "runs backwards"),
        ("duty.bore in [3 to 5 mm]", 29, "did you mean 3 mm?"),
        ("duty.bore in 3 mm to 5 mm", 28, "stands in a list"),
        ("duty.bore in (3 mm, 5 mm)", 28, "stands in [ ]"),
        ("duty.bore in joint.bores within -1 mm", 42, "negative tolerance"),
        ("0 < duty.heat", 14, "did you mean 0 degC?"),
        ("duty.bore <= 3/16 in", 23, "did you mean 3 in / 16?"),
        ("duty.bore <= 1 1/2 in", 25, "as a decimal"),
        ("duty.torque < 10 lb-in", 30, "joined by . or /"),
        ("10 Nm/duty.speed > 0", 13, "spaces around the /"),
        ("duty.speed => 1 rpm", 21, "write >="),
        ("joint.sealed AND true", 23, "write `and`"),
        ("joint.sealed == yes", 26, "did you mean true?"),
        ("joint.rating != unknown", 10, "did you mean known(…)?"),
        ('("plane") in [joint.bearing]', 10, "did you mean plain?"),
        ("1e999 > 0", 10, "too large"),
        ("__import__('os') == 1", 10, "no function or table"),
    ],
)
def test_an_error_gives_file_line_column_and_a_way_out(require, column, words):
    (problem,) = problems(rule(require))
    assert problem.startswith(f"{RULE}:3:{column}: ")
    assert words in problem


def test_a_column_is_right_in_quoted_and_in_folded_text():
    assert problems(rule('"true and nope"'))[0].startswith(f"{RULE}:3:20:")
    assert problems(rule(">-\n  true\n  and nope"))[0].startswith(f"{RULE}:5:7:")


def test_all_errors_are_reported_at_once_and_each_only_once():
    found = problems(
        rule("broken > 0", when="nope", otherwise="rejct", more="message: '{x} {observed}'\n"),
        "formulas:\n  broken: {basis: house, value: 1 mm + 1}\n",
        {"catalog/made-up/parts.csv": "part_number,arrangement,diameter [mm]\nA,double,x\n"},
    )
    places = [problem.split(": ")[0] for problem in found]
    assert places == [
        "catalog/made-up/parts.csv:2:3",
        "rules/definitions.yaml:2:40",
        f"{RULE}:4:12",
        f"{RULE}:7:7",
        f"{RULE}:8:12",
    ]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({RULE: rule("true", more="whn: false\n")}, "unknown key 'whn'; did you mean when?"),
        ({RULE: rule("true", more="require: false\n")}, "already on line 3"),
        ({RULE: rule("true") + "---\n" + rule("false", rule_id="b")}, "one YAML document"),
        ({RULE: rule("true", more="when:\n")}, "when is empty"),
        ({RULE: rule("true").replace("id: test.rule\n", "")}, "the key id is missing"),
        ({RULE: None}, "there is no rule here"),
        ({"rules/test/other.yaml": rule("false")}, "the id test.rule is already used"),
        ({"rules/test/other.yaml": "colour: red\n"}, "unknown key 'colour'"),
        ({"rules/test/other.yaml": "# to do\n"}, "the file is empty"),
        ({"rules/test/other.yaml.txt": rule("false", rule_id="b")}, "must end in .yaml"),
        ({RULE: rule("true", more="format: 999\n")}, "from a newer Cardan"),
        ({RULE: rule("true", more="utilisation: true\n")}, "load <= rating"),
    ],
)
def test_no_rule_is_silently_left_out(changes, words):
    assert words in "\n".join(problems(changes=changes))


@pytest.mark.parametrize(
    ("definitions", "words"),
    [
        ("formulas: {a: {basis: house, value: b}, b: {basis: house, value: a}}", "a → b → a"),
        ("formulas: {a: {basis: house, value: 1 mm}}", "add `unit: mm`"),
        ("formulas: {a: {basis: house, unit: Nm, value: 1 mm}}", "the unit says a torque"),
        ("formulas: {a: {basis: mine, value: 1}}", "house"),
        ("formulas: {a: {basis: house, cases: [{else: 1}, {else: 2}]}}", "must be the last"),
        ("formulas: {a: {basis: house, value: row.x}}", "no formula with `over` uses it"),
        ("formulas: {max: {basis: house, value: 1}}", "the name max is taken"),
        ("inputs: {speed: {unit: rpm}}", "speed is already defined"),
        ("inputs: {x: {unit: mm, default: 1 rpm}}", "the default must be a length"),
        ("inputs: {x: {kind: number, min: 1, default: 0}}", "at least 1, not 0"),
        ("inputs: {x: {kind: text, choices: [wet], default: wte}}", "cannot be 'wte'"),
        ("inputs: {x: {kind: text, choices: [wet], default: '\"wte\"'}}", "cannot be 'wte'"),
        ("inputs: {x: {kind: text, choices: [wet, Wet]}}", "would be read as 'wet'"),
        ("inputs: {x: {kind: number, min: 2, max: 1}}", "runs backwards"),
        (TABLE % "lookup: step, below: unknown", "`below` goes with"),
        (TABLE % "lookup: exact, above: hold", "`above` goes with"),
        (TABLE % "lookup: exact, within: -1 mm", "at least 0 mm"),
        ("answer: {mass: duty.max_mass}", "cannot read the duty"),
        ("assumptions: [{when: true, message: '{joint.sealed}'}]", "cannot read the joint"),
        (
            "tables: {t: {basis: maker, columns: {a: mm, b: mm}, lookup: step,"
            " rows: [[1, 2], [1, 3]]}}",
            "has the same arguments",
        ),
    ],
)
def test_a_broken_definition_is_refused_even_if_no_rule_uses_it(definitions, words):
    (problem,) = problems(definitions=definitions)
    assert words in problem


def chain(length):
    lines = [
        f"  f{i}: {{basis: house, value: f{i + 1} + duty.speed / 1 rpm}}" for i in range(length)
    ]
    return "\n".join(["formulas:", *lines[:-1], f"  f{length - 1}: {{basis: house, value: 1}}"])


@pytest.mark.parametrize(
    ("make", "limit", "words"),
    [
        (lambda n: [rule("1" + " " * (n - 4) + "> 0")], 2000, "longer than 2,000"),
        (lambda n: [rule("(" * n + "true" + ")" * n)], 32, "more than 32 deep"),
        (lambda n: [rule(" or ".join(["joint.sealed"] * n))], 16, "at most 16 comparisons"),
        (lambda n: [rule("f0 > 0"), chain(n)], 30, "more than 30 formulas"),
    ],
)
def test_each_limit_holds_exactly(make, limit, words):
    assert len(outcomes(small(*make(limit)))) == 3
    assert words in problems(*make(limit + 1))[0]


def test_formulas_that_double_at_each_step_are_refused_quickly():
    lines = [f"  f{i}: {{basis: house, value: f{i + 1} and f{i + 1}}}" for i in range(28)]
    definitions = "\n".join(["formulas:", *lines, "  f28: {basis: house, value: joint.sealed}"])
    assert "at most 16 comparisons" in problems(rule("f0"), definitions)[0]


def test_lint_warns_of_an_optional_input_without_given():
    (warning,) = small(rule("duty.max_mass > 1 g")).warnings
    assert "add `when: given(duty.max_mass)`" in warning.message
    assert not small(rule("duty.max_mass > 1 g", when="given(duty.max_mass)")).warnings


@pytest.mark.parametrize(
    ("text", "formula", "words"),
    [
        (rule("true", when='joint.family == "made-pu"'), "value: 1", "did you mean made-up?"),
        (rule('joint.family != "made-pu"'), "value: 1", "did you mean made-up?"),
        (rule('not "made-pu" == joint.family'), "value: 1", "did you mean made-up?"),
        (rule("f > 0"), "cases: [{if: joint.family == 'made-pu', then: 1}]", "mean made-up?"),
        (rule("f > 0"), "over: t, where: row.kind == 'X', count: rows", "no row of t has"),
        (rule('duty.name != "wet"'), "value: 1", "declare its `choices`"),
    ],
)
def test_lint_warns_of_a_text_that_may_never_match(text, formula, words):
    definitions = f"formulas: {{f: {{basis: house, {formula}}}}}\n{TABLE % 'lookup: step'}"
    (warning,) = small(text, definitions).warnings
    assert words in warning.message


@pytest.mark.parametrize(
    ("place", "words"),
    [
        ("limit", "rules/test/rule.yaml:3:10"),
        ("default", "rules/definitions.yaml:2:"),
        ("case", "rules/definitions.yaml:4:"),
    ],
)
def test_lint_warns_of_a_percentage_without_its_unit(place, words):
    def warnings(written):
        figures = {"limit": "3 %", "default": "3 %", "case": "0"} | {place: written}
        definitions = """inputs:
  swing: {{unit: "%", default: {default}}}
formulas:
  most: {{basis: house, unit: "%", cases: [{{if: joint.sealed, then: {case}}}, {{else: 1 %}}]}}
""".format_map(figures)
        require = "duty.swing <= most or duty.swing <= {limit} or duty.swing * 2 > duty.swing"
        return [str(w) for w in small(rule(require.format_map(figures)), definitions).warnings]

    (warning,) = warnings("2")
    assert warning.startswith(words)
    assert "2 without its unit is 200 %; did you mean 2 %?" in warning
    assert warnings("2 %") == warnings("0") == []


def test_a_cell_that_cannot_be_read_does_not_hinder_the_search_for_a_text():
    parts = f"part_number,arrangement,material\nA,double,steel\nB,double,{'x' * 201}\n"
    (problem,) = problems(
        rule('joint.material == "steel"'), changes={"catalog/made-up/parts.csv": parts}
    )
    assert "longer than 200" in problem


@pytest.mark.parametrize("written", ["in door", '"in door"', "'\"in door\"'", "place"])
def test_a_default_text_may_be_bare_or_quoted_or_a_formula(written):
    definitions = f"""
inputs: {{site: {{kind: text, default: {written}}}}}
formulas: {{place: {{basis: maker, value: '"in door"'}}}}
"""
    assert outcomes(small(rule('duty.site == "in door"'), definitions)) == ["pass"] * 3


def test_a_comparison_that_starts_with_a_bare_zero_is_written_in_its_unit():
    (part,) = small(rule("0 < duty.speed")).rulebook.rules[0].require.clauses
    assert part.type.write(0.0) == "0 rpm"


def test_a_failing_example_names_its_line():
    examples = """examples:
  - {joint: {rating: 2 Nm}, duty: {torque: 2 Nm}, outcome: pass}
  - {joint: {rating: 2 Nm}, duty: {torque: 3 Nm}, outcome: pass}
  - {duty: {torque: 3 Nm}, outcome: unknown}
"""
    (problem,) = run_examples(small(rule("duty.torque <= joint.rating", more=examples)))
    assert str(problem).startswith(f"{RULE}:9:5: test.rule: the example expects pass")


def test_a_rulebook_must_declare_each_field_of_a_duty(bundled_files):
    inputs = bundled_files.contents["rules/inputs.yaml"].replace(b"max_mass:", b"heaviest:")
    with pytest.raises(DataError, match="must declare every field of a duty: max_mass"):
        load_release(edited(bundled_files, {"rules/inputs.yaml": inputs}))


def test_an_error_names_the_file_as_the_user_knows_it(bundled_files):
    broken = edited(bundled_files, {RULE: rule("nope")})
    with pytest.raises(DataError, match=r"^plant.our-rules.test.rule\.yaml:3:10"):
        load_release(Files(broken.contents, {"rules": "plant/our-rules"}))


@pytest.mark.parametrize(
    "use",
    [
        "inputs: {room: {unit: mm, default: guess}}",
        "derived: {bore: {when: given(duty.speed), value: guess}}",
    ],
)
def test_a_house_formula_cannot_hide_behind_an_input(use):
    guess = "formulas: {guess: {basis: house, unit: mm, value: 5 mm}}\n"
    [problem] = problems(definitions=guess + use)
    assert "`basis: house`" in problem
    assert not problems(definitions=guess.replace("house", "maker") + use)
