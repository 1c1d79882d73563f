import random
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cardan_client.v1.catalog_pb2 import ListRulesRequest
from cardan_client.v1.duty_pb2 import Duty
from tests.acceptance import plain_calculation as plain
from tests.acceptance.asking import (
    UNITS,
    candidates,
    figure,
    key,
    outcomes,
    unmet,
    verdicts,
    word,
)
from tests.acceptance.duties import cases, draw, duties, seeded
from tests.acceptance.plain_catalog import CANDIDATES, INCH, POUND_FORCE, POUND_INCH

BEST_FIRST = ["accepted", "needs_review", "rejected"]
ONLY_IN_A_CHECK = ("items", "to_state", "design_torque", "tightest_rule_id", "hubs")
SAMPLE = [draw(random.Random(seed)) for seed in range(300)]
IN_INCH_UNITS = {
    "Nm": lambda torque: (torque / POUND_INCH, "lbf.in"),
    "kW": lambda power: (power * 1000 / (6600 * POUND_INCH), "hp"),
    "mm": lambda length: (length / INCH, "in"),
    "N": lambda force: (force / POUND_FORCE, "lbf"),
    "kg.m^2": lambda inertia: (inertia / 0.45359237 / 0.3048**2, "lb.ft^2"),
    "MPa": lambda stress: (stress * INCH**2 / POUND_FORCE, "psi"),
    "g": lambda mass: (mass / 453.59237, "lb"),
    "degC": lambda temperature: (temperature * 1.8 + 32, "degF"),
}


def close(expected):
    return None if expected is None else pytest.approx(expected, rel=1e-6, abs=1e-6)


def test_the_made_up_duties_use_every_input_and_pass_and_fail_every_rule(service):
    fields = {field for _, duty in SAMPLE for field in duty}
    assert fields == set(Duty.DESCRIPTOR.fields_by_name) - {"extra", "cases"}
    seen = defaultdict(set)
    for _, duty in SAMPLE:
        for joint in CANDIDATES[::3]:
            for rule, outcome in plain.outcomes(joint, duty).items():
                seen[rule].add(outcome)
    listed = service.catalog.ListRules(ListRulesRequest()).rules
    # No bundled part is rated by printed limits, or has a curve or two fixed bores. These duties
    # have no load cases, and test_load_cases.py has those.
    unused = ("printed.", "din808.borrowed-factor", "bore.two-sizes", "load.overridden")
    rules = [rule for rule in listed if not (rule.unused or rule.id.startswith(unused))]
    assert {rule.id: word(rule, "severity") for rule in rules} == {
        rule: plain.severity(rule) for rule in seen
    }
    # Every bundled part has a rating method, and none is discontinued. No flanged shaft has a top
    # speed or lengths.
    one_sided = {rule for rule in seen if not seen[rule] >= {"pass", "fail"}}
    assert one_sided == {"data.rated", "data.discontinued", "bearing-life.speed", "flange.lengths"}


@seeded(150)
@given(duties)
def test_select_equals_the_plain_calculation(service, duty):
    answer = service.select(duty)
    expected = {joint.key: plain.outcomes(joint, duty) for joint in CANDIDATES}
    for candidate in candidates(answer):
        assert outcomes(candidate) == unmet(expected[key(candidate)]), key(candidate)
    assert verdicts(answer) == {name: plain.verdict(found) for name, found in expected.items()}


@seeded(300)
@given(cases)
def test_check_equals_the_plain_calculation(service, case):
    joint, duty = case
    candidate = service.check(joint.part_number, duty, joint.arrangement).candidate
    assert outcomes(candidate) == plain.outcomes(joint, duty)
    assert figure(candidate, "working_angle") == close(plain.working_angle(joint, duty))
    assert figure(candidate, "fluctuation") == close(plain.fluctuation(joint, duty))
    if word(candidate, "verdict") == "accepted":
        assert candidate.utilisation <= 1 + 1e-9
        assert candidate.utilisation >= plain.over(*plain.rated_torque(joint, duty)) - 1e-9


@seeded(25)
@given(duties)
def test_the_verdict_follows_from_the_findings(service, duty):
    answer = service.select(duty)
    for verdict in BEST_FIRST:
        assert getattr(answer, f"{verdict}_total") == len(getattr(answer, verdict))
        for candidate in getattr(answer, verdict):
            found = {(word(f, "severity"), word(f, "outcome")) for f in candidate.findings}
            stopped = any(severity != "advise" for severity, _ in found)
            expected = BEST_FIRST[stopped + (("reject", "fail") in found)]
            assert word(candidate, "verdict") == verdict == expected


@seeded(25)
@given(cases)
def test_select_and_check_say_the_same_of_a_candidate(service, case):
    joint, duty = case
    (selected,) = (c for c in candidates(service.select(duty)) if key(c) == joint.key)
    checked = service.check(joint.part_number, duty, joint.arrangement).candidate
    kept = [f for f in checked.findings if word(f, "outcome") in ("fail", "unknown")]
    del checked.findings[:]
    checked.findings.extend(kept)
    for found in [*checked.findings, *selected.findings]:
        found.ClearField("steps")
        found.ClearField("comparisons")
    for candidate in (selected, checked):
        for field in ("suggestions", *ONLY_IN_A_CHECK):
            candidate.ClearField(field)
    assert selected == checked


@pytest.mark.slow
@seeded(40)
@given(duties)
def test_an_inch_duty_and_its_metric_twin_agree(service, duty):
    twin = {
        field: IN_INCH_UNITS.get(UNITS.get(field), lambda same: same)(value)
        for field, value in duty.items()
    }
    metric, inch = service.select(duty), service.select(twin, units="UNITS_INCH")
    assert {key(c): (c.verdict, c.order_code, outcomes(c)) for c in candidates(inch)} == {
        key(c): (c.verdict, c.order_code, outcomes(c)) for c in candidates(metric)
    }


@seeded(30)
@given(duties, st.sampled_from([1.001, 1.3, 2, 50]))
def test_more_torque_never_improves_a_verdict(service, duty, factor):
    field = "power" if "power" in duty else "torque"
    lighter = duty | {field: duty.get(field) or 1}
    lighter.pop("peak_torque", None)  # A running torque above it would be refused.
    first = service.select(lighter)
    # A flanged shaft is not offered to a drive that is far too small for it.
    oversize = {key(c) for c in first.rejected if outcomes(c).get("flange.oversize") == "fail"}
    before = {name: verdict for name, verdict in verdicts(first).items() if name not in oversize}
    after = verdicts(service.select(lighter | {field: lighter[field] * factor}))
    assert not [c for c in before if BEST_FIRST.index(after[c]) < BEST_FIRST.index(before[c])]


@pytest.mark.slow
def test_16_callers_at_once_get_the_answers_that_one_gets(service):
    def ask(case):
        joint, duty = case
        answers = service.select(duty), service.check(joint.part_number, duty, joint.arrangement)
        for answer in answers:
            answer.ClearField("decision_id")
        return answers

    # Duties that no other test sends, and the crowd first, so that nothing is yet remembered.
    unseen = [draw(random.Random(f"crowd {seed}")) for seed in range(32)]
    with ThreadPoolExecutor(16) as callers:
        together = list(callers.map(ask, unseen))
    assert together == list(map(ask, unseen))
    for (_, duty), (answer, _) in zip(unseen, together, strict=True):
        expected = {joint.key: plain.verdict(plain.outcomes(joint, duty)) for joint in CANDIDATES}
        assert verdicts(answer) == expected
