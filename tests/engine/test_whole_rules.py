"""Whole rules give the states that the quick path gives, unknowns included."""

import random

import pytest

from cardan.engine.ruleset import EngineError, name_hash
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


def pairs(count):
    return " and ".join(f"(joint.diameter > {n} mm or joint.sealed)" for n in range(count))


def test_a_rule_that_is_too_large_to_hold_whole_is_named():
    def judge(count):
        return PlainJudge(small(rule(f"not ({pairs(count)})", pairs(8))))

    # One `and`, eight `or`s, and an `or` of five `and`s make 15 groups.
    judge(5)
    with pytest.raises(EngineError, match=r"cannot hold test\.rule whole"):
        judge(6)


def test_names_are_hashed_as_the_engine_hashes_them():
    assert name_hash("costarring") == name_hash("liquid") != name_hash("solid")
