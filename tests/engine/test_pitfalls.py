"""Each way in which durable-rules is silently wrong, or crashes, and why Cardan cannot meet it."""

import itertools
import math
import operator
import subprocess
import sys
import textwrap
from concurrent.futures import ThreadPoolExecutor

import durable_rules_engine as durable
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cardan.engine.comparisons import ask
from cardan.engine.logic import FALSE, TRUE, UNKNOWN, Logic
from cardan.engine.ruleset import EngineError, Ruleset
from tests.small_release import outcomes, problems, rule, small

COMPARATORS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}


@pytest.fixture
def facts(monkeypatch):
    """Every fact that reaches the engine."""
    seen, real = [], durable.assert_fact
    monkeypatch.setattr(durable, "assert_fact", lambda h, fact: seen.append(fact) or real(h, fact))
    return seen


def test_the_verdict_is_the_engines(monkeypatch):
    release = small(rule("duty.torque <= joint.rating"))
    assert outcomes(release, torque=500.0) == ["pass", "pass", "unknown"]
    monkeypatch.setattr(durable, "assert_fact", lambda handle, fact: (1, 1))
    assert outcomes(release, torque=500.0) == ["fail", "fail", "unknown"]


@pytest.mark.parametrize("bad", [math.nan, math.inf, -math.inf])
@pytest.mark.parametrize("comparator", COMPARATORS)
def test_an_unknown_is_settled_before_asking_and_reuses_no_verdict(comparator, bad, facts):
    ask(comparator, 1.0, 2.0)
    facts.clear()
    assert math.isnan(ask(comparator, bad, 2.0))
    assert math.isnan(ask(comparator, 2.0, bad))
    assert not facts


def test_a_ruleset_takes_no_fact_with_a_missing_or_undefined_field():
    ruleset = Ruleset({"$lt": {"a": {"$m": "b"}}}, (0, 1))
    with pytest.raises(EngineError):
        ruleset.fires((math.nan, 1.0))
    with pytest.raises(TypeError):
        ruleset.fires((1.0,))


def test_an_error_code_is_never_read_as_an_answer(monkeypatch):
    ask("<", 1.0, 2.0)
    monkeypatch.setattr(durable, "assert_fact", lambda handle, fact: (204, 1))
    with pytest.raises(EngineError, match="204"):
        ask("<", 1.0, 2.0)


NUMBERS = st.sampled_from([0.0, 1e-05, 1e16, 2.0**63, 5e-324]) | st.floats(-1e300, 1e300)


@given(st.sampled_from(list(COMPARATORS)), NUMBERS, NUMBERS)
def test_numbers_of_any_size_compare_as_in_python(comparator, left, right):
    if left == right or not math.isclose(left, right, rel_tol=1e-10):
        assert ask(comparator, left, right) == COMPARATORS[comparator](left, right)


@pytest.mark.parametrize(
    ("require", "outcome"),
    [
        ("duty.speed / 2 rpm == 3.5", "pass"),
        ("duty.speed / 1 rpm * 9223372036854775807 > 0", "pass"),
        ("duty.speed / (duty.speed - 7 rpm) > 0", "unknown"),
    ],
)
def test_arithmetic_is_done_outside_the_engine(require, outcome):
    assert outcomes(small(rule(require)), speed=7.0) == [outcome] * 3


def test_two_constants_can_be_compared():
    assert outcomes(small(rule("1 < 2"))) == ["pass"] * 3


def test_a_user_cannot_hand_the_engine_a_condition_of_its_own():
    assert "require must be text" in problems(rule('{"$lt": {"a": 1, "b": 2}}'))[0]


def test_a_condition_that_the_engine_misreads_is_refused():
    with pytest.raises(EngineError, match="misread"):
        Ruleset({"$lt": {"a": 0}}, (1,))


def test_names_with_one_hash_are_told_apart(facts):
    # These two collide under FNV-1a, the engine's hash.
    inputs = "inputs: {costarring: {kind: number}, liquid: {kind: number}}"
    release = small(rule("duty.costarring < duty.liquid"), inputs)
    assert outcomes(release, costarring=1.0, liquid=2.0) == ["pass"] * 3
    assert facts
    assert not any("liquid" in fact for fact in facts)


@pytest.mark.parametrize("text", ['a"b', "back\\slash", "Größe", "\\u0041"])
def test_text_reaches_the_engine_as_a_code(text, facts):
    release = small(rule(f"duty.name == '{text}'"))
    assert outcomes(release, name=text) == ["pass"] * 3
    assert outcomes(release, name="A") == ["fail"] * 3
    assert facts
    assert not any('"' in fact.replace('"a"', "").replace('"b"', "") for fact in facts)


def test_an_or_with_several_true_branches_leaves_nothing_behind():
    ruleset = Ruleset({"$or": [{"$gt": {"a": 0.5}}, {"$gt": {"b": 0.5}}]}, (1, 1))
    answers = [ruleset.fires(fact) for fact in [(1, 1), (0, 0), (1, 1), (1, 0), (0, 0)] * 50]
    assert answers == [True, False, True, True, False] * 50


def test_no_action_is_started_on_a_ruleset_in_use(monkeypatch):
    release = small(rule("duty.speed < 5 rpm or joint.sealed"))
    in_use, started, real = (
        release.judges[0].require.logic._ruleset._handle,
        [],
        durable.start_action,
    )
    monkeypatch.setattr(durable, "start_action", lambda h: started.append(h) or real(h))
    assert outcomes(release, speed=9.0) == ["pass", "fail", "unknown"]
    assert in_use not in started


def test_threads_share_a_ruleset_safely():
    def wrong_answers(_):
        return sum(ask("<", float(i % 4), 2.0) != (i % 4 < 2) for i in range(5000))

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(8) as threads:
            assert sum(threads.map(wrong_answers, range(8))) == 0
    finally:
        sys.setswitchinterval(interval)


def nested(count, word="and"):
    """a and (b or (c and …)): the shape with the most markers."""
    shape = count - 1
    for index in reversed(range(count - 1)):
        shape = (word if index % 2 == 0 else {"and": "or", "or": "and"}[word], (index, shape))
    return shape


def balanced(low, high, word="and"):
    if high - low == 1:
        return low
    middle, inner = (low + high) // 2, {"and": "or", "or": "and"}[word]
    return word, (balanced(low, middle, inner), balanced(middle, high, inner))


def kleene(shape, outcomes):
    if isinstance(shape, int):
        return {FALSE: 0, UNKNOWN: 0.5, TRUE: 1}[outcomes[shape]]
    return {"and": min, "or": max}[shape[0]](kleene(operand, outcomes) for operand in shape[1])


def assert_kleene(logic, shape, parts):
    found = logic[sum(outcome * 3**index for index, outcome in enumerate(parts))]
    assert kleene(0, [found]) == kleene(shape, parts)


@pytest.mark.parametrize(
    "shape", [nested(4), nested(4, "or"), balanced(0, 4), balanced(0, 4, "or")]
)
def test_parts_combine_by_three_valued_logic(shape):
    logic = Logic(shape)
    for parts in itertools.product((FALSE, TRUE, UNKNOWN), repeat=4):
        assert_kleene(logic, shape, parts)


@st.composite
def shapes(draw, low=0, high=16):
    if high - low == 1:
        return low
    cuts = [low, *sorted(draw(st.sets(st.integers(low + 1, high - 1), min_size=1))), high]
    operands = tuple(draw(shapes(a, b)) for a, b in itertools.pairwise(cuts))
    return draw(st.sampled_from(["and", "or"])), operands


@pytest.mark.slow
@given(shapes() | st.sampled_from([nested(16), nested(16, "or"), balanced(0, 16)]), st.randoms())
def test_the_largest_condition_allowed_is_within_the_engines_limits(shape, random):
    logic = Logic(shape)
    for _ in range(20):
        assert_kleene(logic, shape, random.choices((FALSE, TRUE, UNKNOWN), k=16))


def test_a_condition_that_would_hang_the_engine_is_refused_at_load():
    assert "at most 16" in problems(rule(" or ".join(["1>2"] * 280)))[0]


def test_more_rules_can_match_at_once_than_one_ruleset_could_hold():
    rules = {
        f"rules/r/{i}.yaml": rule(f"duty.speed < {i + 2} rpm", rule_id=f"r{i}") for i in range(99)
    }
    release = small(changes=rules)
    assert len(release.judges) == 100
    assert outcomes(release, speed=1.0) == ["pass"] * 3


@pytest.mark.skipif(sys.platform != "linux", reason="reads the resident size as Linux gives it")
def test_a_thousand_rulesets_come_and_go_with_no_leak_and_no_crash():
    script = """
        import pathlib
        from cardan.engine.logic import logic_of

        def cycle(count):
            for index in range(count):
                logic = logic_of(("or", (0, ("and", (1, 2)))))
                if index % 2:
                    assert logic[13] == 1
            return int(pathlib.Path("/proc/self/statm").read_text().split()[1]) * 4096

        print(-cycle(100) + cycle(1000))
    """
    command = [sys.executable, "-c", textwrap.dedent(script)]
    growth = int(subprocess.run(command, capture_output=True, text=True, check=True).stdout)
    assert growth < 10_000_000, "each leaked ruleset would be about 300 KB"
