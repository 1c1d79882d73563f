"""Every failed rule of every candidate, in process, against the peers."""

import cProfile
import pstats
from itertools import islice
from time import perf_counter

import numpy as np

from cardan.engine.judges import FAIL
from cardan.engine.whole_rules import Question, operands_of, whole_rulesets
from cardan.language.columns import equals, spread
from cardan.language.scope import Scope
from cardan.selection.verdicts import judge_all
from cardan.wire.answers import work_out
from cardan.wire.loading import load_release
from cardan.wire.requests import RequestReader
from cardan_client.v1.selection_pb2 import VIEW_BRIEF, SelectRequest
from tests.benchmarks.duties import duties
from tests.benchmarks.peers import PlainDurable, Zen
from tests.benchmarks.ratios import report

WARM_UP = 100
FACTS_AT_ONCE = 2000


def rules_in_use(release):
    """Cardan skips the rules of a method that no part goes by, so the peers do not get them."""
    return [rule for rule in release.rulebook.rules if not rule.is_unused]


def failed(release, duty):
    """For each rule, which candidates fail it."""
    trace = judge_all(release, Scope(release.candidates.cache, duty))
    return [spread(equals(state, FAIL), release.candidates.count) for _, state in trace]


def facts_of(release, duty, rulesets, rows):
    """For each ruleset, the fact of each candidate."""
    scopes = (Scope(release.candidates.cache, duty, row) for row in rows)
    operands = [operands_of(rules_in_use(release), scope) for scope in scopes]
    return [
        [dict(zip(fields, ruleset.fact(own), strict=True)) for own in operands]
        for ruleset in rulesets
        for fields in [ruleset.fields]
    ]


@np.errstate(all="ignore")
def compare(files, *, rounds, duties_a_round, at_least=None):
    """Prints how many times as fast Cardan is. It stops if a peer finds other failures."""
    release = load_release(files)
    rulesets = whole_rulesets(rules_in_use(release), Question.FAILS)
    peers = {kind: list(map(kind, rulesets)) for kind in (Zen, PlainDurable)}
    asked = (RequestReader(release).duty(duty) for duty in duties())
    for duty in islice(asked, WARM_UP):
        failed(release, duty)
    seconds = {one: [0.0] * rounds for one in (None, *peers)}
    for number in range(rounds):
        for duty in islice(asked, duties_a_round):
            start = perf_counter()
            ours = failed(release, duty)
            seconds[None][number] += (perf_counter() - start) / duties_a_round
            ours = np.transpose(ours)
            for first in range(0, len(ours), FACTS_AT_ONCE):
                rows = range(first, min(first + FACTS_AT_ONCE, len(ours)))
                facts = facts_of(release, duty, rulesets, rows)
                for peer, engines in peers.items():
                    start = perf_counter()
                    theirs = [e.failed(own) for e, own in zip(engines, facts, strict=True)]
                    seconds[peer][number] += (perf_counter() - start) / duties_a_round
                    assert np.array_equal(np.hstack(theirs), ours[rows]), f"{peer.name}: {duty}"
    for peer, target in zip(peers, (at_least, None), strict=True):
        report(peer.name, seconds[peer], seconds[None], at_least=target)


def count_calls(files, count):
    """Python's function calls for a brief Select, which do not drift as times do."""
    release = load_release(files)
    requests = (SelectRequest(duty=duty, view=VIEW_BRIEF) for duty in duties())

    def answer_some():
        for request in islice(requests, count):
            work_out(release, request, "", 0)

    answer_some()
    profile = cProfile.Profile()
    profile.runcall(answer_some)
    calls = pstats.Stats(profile).total_calls / count
    print(f"  {'function calls for a brief Select':<46}{calls:>6,.0f}", flush=True)
