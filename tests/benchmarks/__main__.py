"""`make bench`: every measure of docs/performance.md, side by side in one run.

Name some of judging, calls, workers and starting to run only those. `--quick` proves that it runs.
"""

import sys

from cardan.datafiles.folders import read_folders
from tests.benchmarks import calls, judging, starting
from tests.benchmarks.catalogues import generated
from tests.benchmarks.ratios import heading

QUICK = "--quick" in sys.argv
ROUNDS, CALLS, SMALL, LARGE = (1, 16, 1000, 2000) if QUICK else (5, 400, 10_000, 100_000)
KINDS = {"realistic repetition": False, "every figure differs": True}


def measure_judging():
    heading("Every failed rule of every candidate: how many times as fast as a peer that agrees")
    heading(" bundled catalogue")
    judging.compare(read_folders(), rounds=ROUNDS, duties_a_round=CALLS // 8, at_least=1)
    for kind, differs in KINDS.items():
        for count, duties in ((SMALL, 1 if QUICK else 8), (LARGE, 1)):
            heading(f" {count:,} parts, {kind}")
            files = generated(count, every_figure_differs=differs)
            target = 30 if count == LARGE and not differs else None
            judging.compare(files, rounds=ROUNDS, duties_a_round=duties, at_least=target)


def measure_calls():
    heading("Over gRPC with the audit committed: how many empty calls")
    with calls.empty_call() as empty, calls.service(read_folders()) as bundled:
        heading(" bundled catalogue")
        calls.compare_selections("full Select", bundled, empty, ROUNDS, CALLS, (10, 25))
        with calls.unrecorded_service() as unrecorded:
            name = "full Select with no audit log"
            calls.compare_selections(name, unrecorded, empty, ROUNDS, CALLS, (25, None))
        calls.compare_lines(bundled, empty, ROUNDS, 4 * CALLS, at_most=2)
        for kind, differs in KINDS.items():
            for count in (SMALL, LARGE):
                heading(f" {count:,} parts, {kind}")
                page, check = (50, 1.5) if count == LARGE and not differs else (None, None)
                with calls.service(generated(count, every_figure_differs=differs)) as large:
                    share = CALLS // 4
                    calls.compare_selections(
                        "first page", large, empty, ROUNDS, share, (page, None)
                    )
                    name = "Check against the bundled catalogue's"
                    calls.compare_checks(name, large, bundled, ROUNDS, share, check)


def measure_workers():
    heading("Throughput")
    calls.compare_workers(ROUNDS, 2 * CALLS)


def measure_starting():
    heading(f"Starting: loading {LARGE:,} parts against {SMALL:,}, and one command")
    for kind, differs in KINDS.items():
        files = [generated(count, every_figure_differs=differs) for count in (LARGE, SMALL)]
        starting.compare_loads(f"loading, {kind}", *files, ROUNDS, None if differs else 12)
    starting.compare_command(3 * ROUNDS, at_most=3)


MEASURES = {
    "judging": measure_judging,
    "calls": measure_calls,
    "workers": measure_workers,
    "starting": measure_starting,
}

print("Each line: the median ratio of the rounds, (their range), the two times, and any target.")
for name in [name for name in MEASURES if name in sys.argv] or MEASURES:
    MEASURES[name]()
