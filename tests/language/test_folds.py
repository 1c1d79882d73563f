"""Folds over long tables, against the same sums done row by row in plain Python."""

import random

import pytest

from cardan.audit.replay import differences
from cardan.language import nodes, row_batches
from cardan.language.provenance import house_assumptions, unknown_names
from cardan.language.scope import Scope
from cardan.selection.decisions import check
from cardan.selection.duties import complete
from cardan.wire import encoding
from cardan.wire.answers import work_out
from cardan_client.v1.selection_pb2 import CheckRequest
from tests.small_release import for_each_part, rule, small

DIAMETERS = (10, 20, 30)
WHERE = "where: row.d < joint.diameter and row.n >= duty.speed"


def folding(body, count, more=""):
    chance = random.Random(count)
    rows = [[chance.randint(8, 40), chance.randint(1, 900)] for _ in range(count)]
    definitions = (
        f"formulas: {{x: {{basis: maker, over: t, {body}}}, {more}}}\n"
        f"tables: {{t: {{basis: maker, columns: {{d: mm, n: rpm}}, rows: {rows}}}}}"
    )
    return small(rule("known(x)" if "list" in body else "x > 0"), definitions), rows


@pytest.mark.parametrize("pairs", [1, 70, 50_000])
@pytest.mark.parametrize("fold", [max, min])
def test_the_size_of_a_batch_changes_no_result(monkeypatch, fold, pairs):
    monkeypatch.setattr(row_batches, "MAX_PAIRS", pairs)
    term = "row.n / duty.speed * joint.diameter / row.d"
    release, rows = folding(f"{WHERE}, {fold.__name__}: {term}", 60)
    expected = [
        fold((n / 700 * size / d for d, n in rows if d < size and n >= 700), default=None)
        for size in DIAMETERS
    ]
    found = for_each_part(release, release.rulebook.formulas["x"].evaluate, speed=700.0)
    assert found == pytest.approx(expected)


def test_a_list_has_the_rows_that_each_joint_takes():
    release, rows = folding(f"{WHERE}, list: row.n, unit: rpm", 2000)
    found = for_each_part(release, release.rulebook.formulas["x"].evaluate, speed=700.0)
    assert [[low for low, _ in members.ranges] for members in found] == [
        sorted({n for d, n in rows if d < size and n >= 700}) for size in DIAMETERS
    ]


def test_a_fold_evaluates_its_rows_together(monkeypatch):
    reads = []
    evaluate = nodes.Cell.evaluate
    monkeypatch.setattr(nodes.Cell, "evaluate", lambda *given: reads.append(1) or evaluate(*given))
    release, _ = folding(f"{WHERE}, max: row.n / duty.speed", 2000)
    scope = Scope(release.candidates.cache, complete(release, {"speed": 700.0}))
    release.rulebook.formulas["x"].evaluate(scope)
    assert 0 < len(reads) < 10


def test_a_check_keeps_nothing_for_each_row():
    def kept(count):
        share = "share: {basis: house, value: joint.diameter / row.d}"
        release, _ = folding("max: share * row.n / duty.speed", count, share)
        check(release, complete(release, {"speed": 700.0}), 0)
        return len(release.candidates.cache.memory)

    assert kept(20) == kept(200)


def test_a_fold_rests_on_what_the_rows_of_each_joint_use():
    cases = "[{if: row.d < joint.diameter - 15 mm, then: guess}, {else: joint.rating / 1 Nm}]"
    more = f"term: {{basis: maker, cases: {cases}}}, guess: {{basis: house, value: 2}}"
    release, _ = folding("max: term", 200, more)
    x = release.rulebook.formulas["x"]
    assert for_each_part(release, lambda scope: house_assumptions(x, scope)) == [
        set(),
        set(),
        {"guess"},
    ]
    assert for_each_part(release, lambda scope: unknown_names(x, scope)) == [
        set(),
        set(),
        {"joint.rating"},
    ]


def test_an_answer_shows_the_start_of_a_long_list_and_an_old_whole_one_still_replays(monkeypatch):
    definitions = (
        "formulas: {x: {basis: maker, over: t, list: row.n, unit: rpm}}\n"
        f"tables: {{t: {{basis: maker, columns: {{n: rpm}}, rows: {[[n] for n in range(4000)]}}}}}"
    )

    def answer():
        request = CheckRequest(part_number="A", duty={"speed": {"value": 0.5, "unit": "rpm"}})
        return work_out(small(rule("duty.speed in x"), definitions), request, "", 0)

    now = answer()
    (finding,) = now.response.candidate.findings
    assert finding.message.endswith("98, 99 rpm and 3,900 more")
    assert (len(finding.limit.list.values), finding.limit.list.omitted) == (100, 3900)
    assert len(now.content) < 20_000
    monkeypatch.setattr(encoding, "MAX_SHOWN", None)
    whole = answer().response
    assert len(whole.candidate.findings[0].limit.list.values) == 4000
    assert differences(whole, now.response) == []
