"""Whole rules give the states that the quick path gives, unknowns included."""

import random

import pytest

from cardan.engine.judges import FAIL, NOT_APPLICABLE
from cardan.engine.ruleset import EngineError, name_hash
from cardan.selection.decisions import check
from cardan.selection.duties import complete
from cardan.selection.plain import PlainJudge
from tests.small_release import for_each_part, rule, small

COMPARISONS = (
    *(f"joint.rating {sign} duty.torque" for sign in ("<", "<=", ">", ">=", "==", "!=")),
    "duty.bore in joint.bores",
    "duty.bore not in [6 mm, joint.diameter * joint.rating / 1 Nm]",
    'joint.bearing == "plain"',
    'joint.bearing in ["needle"]',
    "joint.sealed",
    "given(duty.bore)",
)


def condition(chance, depth):
    if not depth or chance.random() < 0.3:
        return chance.choice(["", "not "]) + chance.choice(COMPARISONS)
    word = chance.choice([" and ", " or "])
    return (
        chance.choice(["", "not "]) + f"({word.join(condition(chance, depth - 1) for _ in 'ab')})"
    )


def test_random_rules_have_the_same_states_on_both_paths():
    chance = random.Random(3)
    texts = {
        f"rules/r{n}.yaml": rule(condition(chance, 3), condition(chance, 2), rule_id=f"r{n}")
        for n in range(80)
    }
    release = small(changes=texts)
    plain, seen = PlainJudge(release), set()
    for stated in (
        {},
        {"torque": 8000.0, "bore": 6.0},
        {"torque": 1.0},
        {"torque": 8.0, "bore": 9.0},
    ):
        results = [plain.judge(complete(release, stated), row) for row in range(3)]
        for judge in release.judges:
            states = [result.states[judge.rule] for result in results]
            assert states == for_each_part(release, judge.state, **stated), judge.rule.id
            seen.update(states)
    assert len(seen) == 5


@pytest.mark.parametrize(
    ("word", "sign", "state"), [("and", "<", NOT_APPLICABLE), ("or", ">", FAIL)]
)
def test_many_rules_may_match_by_many_branches_at_once(word, sign, state):
    """The engine stops at 64 matching branches, and these rules have 3 each."""
    when = f" {word} ".join(f"joint.diameter {sign} 0.{n} mm" for n in (1, 2, 3))
    require = "joint.diameter < 0.5 mm"
    texts = {f"rules/r{n}.yaml": rule(require, when, rule_id=f"r{n}") for n in range(40)}
    release = small(changes=texts)
    states = PlainJudge(release).judge(complete(release, {}), 0).states
    assert [found for each, found in states.items() if each.id.startswith("r")] == [state] * 40


def pairs(count):
    return " and ".join(f"(joint.diameter > {n} mm or joint.sealed)" for n in range(count))


def test_a_rule_that_is_too_large_to_hold_whole_is_named():
    def judge(count):
        return PlainJudge(small(rule(f"not ({pairs(count)})", pairs(8))))

    # One `and`, eight `or`s, and an `or` of five `and`s make 15 groups.
    judge(5)
    with pytest.raises(EngineError, match=r"cannot hold test\.rule whole"):
        judge(6)


def test_a_rule_that_is_too_large_takes_the_quick_path_alone_and_lint_says_so():
    fitting, large = (small(rule(f"not ({pairs(count)})", pairs(8))) for count in (5, 6))
    assert not [warning for warning in fitting.warnings if "no second opinion" in warning.message]
    assert [warning for warning in large.warnings if "no second opinion" in warning.message]
    findings = check(large, complete(large, {}), 0).candidate.findings
    assert "test.rule" in [finding.rule.id for finding in findings]


def test_names_are_hashed_as_the_engine_hashes_them():
    assert name_hash("costarring") == name_hash("liquid") != name_hash("solid")
