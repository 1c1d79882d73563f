"""Columns, bisecting and caches give what whole rules give for each candidate alone."""

import random
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from cardan.engine.judges import NOT_APPLICABLE, PASS
from cardan.selection.decisions import Query, check, select
from cardan.selection.findings import finding_of
from cardan.selection.plain import PlainJudge
from cardan.wire.candidates import name_candidate
from cardan.wire.loading import load_release
from cardan.wire.requests import RequestReader
from cardan.wire.selection import encode_check, encode_select
from cardan_client.v1.selection_pb2 import CheckRequest, SelectRequest
from tests.acceptance.asking import message
from tests.acceptance.duties import draw
from tests.benchmarks.catalogues import generated

FIGURES = ("torque", "power", "speed", "angle", "offset", "bore", "temperature_max")


def told(findings):
    """By rule: its outcome, what it rested on and lacked, and each comparison's outcome."""
    return {
        f.rule.id: (f.outcome, f.house_assumptions, f.missing, [c.outcome for c in f.comparisons])
        for f in findings
    }


def figures(findings):
    """By rule and comparison: the observed value, the limit and the margin."""
    return {
        (f.rule.id, index, side): getattr(compared, side)
        for f in findings
        for index, compared in enumerate(f.comparisons)
        for side in ("observed", "limit", "margin")
    }


def assert_same(quick, plain):
    assert told(quick) == told(plain)
    # NumPy and Python round some functions differently in the last digit.
    expected = figures(plain)
    assert figures(quick).keys() == expected.keys()
    for key, found in figures(quick).items():
        assert found == expected[key] or found == pytest.approx(expected[key], 1e-11, 1e-12), key


def related(chance):
    """A duty, then one that gives the same inputs with other figures, then with other flags."""
    duty = draw(chance)[1]
    yield duty
    duty = {name: value * 0.8 if name.endswith(FIGURES) else value for name, value in duty.items()}
    yield duty
    yield {name: not value if type(value) is bool else value for name, value in duty.items()}


@np.errstate(all="ignore")
def compare(release, duties, candidates_a_duty):
    chance, count = random.Random(7), release.candidates.count
    judge = PlainJudge(release)
    for stated in (stated for _ in range(duties) for stated in related(chance)):
        duty = RequestReader(release).duty(message(stated))
        selected = select(release, duty, Query(size=count)).candidates
        assert sorted(candidate.row for candidate in selected) == list(range(count))
        for candidate in chance.sample(selected, candidates_a_duty):
            result = judge.judge(duty, candidate.row)
            assert candidate.verdict == result.verdict
            plain = [finding_of(j, result.states[j.rule], result.scope) for j in release.judges]
            unmet = [f for f in plain if f.outcome not in (PASS, NOT_APPLICABLE)]
            assert_same(candidate.findings, unmet)
            assert_same(check(release, duty, candidate.row).candidate.findings, plain)


@pytest.mark.slow
def test_every_bundled_candidate_gets_the_findings_that_it_gets_alone(release):
    compare(release, duties=2, candidates_a_duty=release.candidates.count)


@pytest.mark.slow
def test_a_duty_inherits_nothing_from_earlier_ones_of_its_form(release):
    compare(release, duties=60, candidates_a_duty=3)


@pytest.mark.parametrize(
    "every_figure_differs", [False, pytest.param(True, marks=pytest.mark.slow)]
)
@pytest.mark.slow
def test_a_large_catalogue_gets_the_findings_that_its_candidates_get_alone(every_figure_differs):
    release = load_release(generated(6000, every_figure_differs=every_figure_differs))
    compare(release, duties=2, candidates_a_duty=30)


@pytest.mark.slow
def test_threads_that_fill_a_releases_caches_together_give_the_same_bytes(bundled_files):
    chance = random.Random(11)
    duties = [message(stated) for _ in range(4) for stated in related(chance)]

    def answers(release, number):
        duty, units = duties[number % len(duties)], 1 + number % 2
        part, arrangement = name_candidate(release, 7 * number % release.candidates.count)
        asked = CheckRequest(duty=duty, units=units, part_number=part, arrangement=arrangement)
        selected = encode_select(release, SelectRequest(duty=duty, units=units), "", 0)
        return selected, encode_check(release, asked, "")

    quiet, shared = load_release(bundled_files), load_release(bundled_files)
    expected = [answers(quiet, number) for number in reversed(range(36))][::-1]
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(6) as pool:
            assert list(pool.map(lambda number: answers(shared, number), range(36))) == expected
    finally:
        sys.setswitchinterval(interval)
