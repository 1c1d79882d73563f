"""Columns, bisecting and memory give what asking the engine about every candidate gives."""

import random

import numpy as np
import pytest

from cardan.engine.judges import NOT_APPLICABLE, PASS
from cardan.selection.decisions import Query, check, select
from cardan.selection.findings import finding_of
from cardan.wire.loading import load_release
from cardan.wire.requests import RequestReader
from tests.acceptance.asking import message
from tests.acceptance.duties import draw
from tests.benchmarks.catalogues import generated
from tests.small_release import plain_scope

FIGURES = ("torque", "power", "speed", "angle", "offset", "bore", "temperature_max")


def told(findings):
    """By rule: its outcome, what it rested on and lacked, and each comparison's outcome."""
    return {
        f.rule.id: (f.outcome, f.house_assumptions, f.missing, [c.outcome for c in f.comparisons])
        for f in findings
    }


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
    for stated in (stated for _ in range(duties) for stated in related(chance)):
        duty = RequestReader(release).duty(message(stated))
        selected = select(release, duty, Query(size=count)).candidates
        assert sorted(candidate.row for candidate in selected) == list(range(count))
        for candidate in chance.sample(selected, candidates_a_duty):
            scope = plain_scope(release, duty, candidate.row)
            plain = [finding_of(judge, judge.state(scope), scope) for judge in release.judges]
            unmet = [f for f in plain if f.outcome not in (PASS, NOT_APPLICABLE)]
            assert told(candidate.findings) == told(unmet)
            assert told(check(release, duty, candidate.row).candidate.findings) == told(plain)


def test_every_bundled_candidate_gets_the_findings_that_it_gets_alone(release):
    compare(release, duties=2, candidates_a_duty=release.candidates.count)


def test_a_duty_inherits_nothing_from_earlier_ones_of_its_form(release):
    compare(release, duties=60, candidates_a_duty=3)


@pytest.mark.parametrize("every_figure_differs", [False, True])
def test_a_large_catalogue_gets_the_findings_that_its_candidates_get_alone(every_figure_differs):
    release = load_release(generated(6000, every_figure_differs=every_figure_differs))
    compare(release, duties=2, candidates_a_duty=30)
