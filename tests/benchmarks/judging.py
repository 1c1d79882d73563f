"""Every failed rule of every candidate, in process, against the peers."""

from itertools import islice
from time import perf_counter

import numpy as np

from cardan.engine.judges import FAIL
from cardan.language.columns import equals, spread
from cardan.language.scope import Scope
from cardan.selection.verdicts import judge_all
from cardan.wire.loading import load_release
from cardan.wire.requests import RequestReader
from tests.benchmarks.duties import duties
from tests.benchmarks.peers import Failures, PlainDurable, Zen
from tests.benchmarks.ratios import report

WARM_UP = 100


def failed(release, duty):
    """For each rule, which candidates fail it."""
    trace = judge_all(release, Scope(release.candidates.cache, duty))
    return [spread(equals(state, FAIL), release.candidates.count) for _, state in trace]


@np.errstate(all="ignore")
def compare(files, *, rounds, duties_a_round, at_least=None):
    """Prints how many times as fast Cardan is. It stops if a peer finds other failures."""
    release = load_release(files)
    failures = Failures(release)
    peers = Zen(failures), PlainDurable(failures)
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
            for facts in failures.facts(Scope(release.candidates.cache, duty), len(ours)):
                for peer in peers:
                    start = perf_counter()
                    theirs = peer.failed(facts)
                    seconds[peer][number] += (perf_counter() - start) / duties_a_round
                    assert np.array_equal(theirs, ours[: len(facts)]), f"{peer.name}: {duty}"
                ours = ours[len(facts) :]
    for peer, target in zip(peers, (at_least, None), strict=True):
        report(peer.name, seconds[peer], seconds[None], at_least=target)
