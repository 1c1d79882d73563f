"""`make bench`: the measures of docs/performance.md, each printed as soon as it is taken.

It takes about six minutes. `--full` takes more rounds, and adds the catalogues in which every
figure differs and the peers on large catalogues. `--quick` only proves that it runs. Name some of
judging, calls, log, impact, workers and starting to run only those.
"""

import sys
import tempfile
from pathlib import Path

from cardan.datafiles.folders import read_folders
from cardan.store.database import open_database
from cardan.wire.loading import load_release
from tests.benchmarks import calls, impact, judging, starting
from tests.benchmarks.catalogues import generated
from tests.benchmarks.logs import bytes_a_selection
from tests.benchmarks.ratios import heading, report_size

QUICK, FULL = "--quick" in sys.argv, "--full" in sys.argv
ROUNDS, CALLS = (1, 16) if QUICK else (5, 400) if FULL else (3, 200)
SMALL, LARGE = (1000, 2000) if QUICK else (10_000, 100_000)
KINDS = {"realistic repetition": False} | ({"every figure differs": True} if FULL else {})


def measure_judging():
    heading("Every failed rule of every candidate: how many times as fast as a peer that agrees")
    heading(" bundled catalogue")
    judging.compare(read_folders(), rounds=ROUNDS, duties_a_round=CALLS // 8, at_least=6)
    judging.count_calls(read_folders(), CALLS)
    for kind, differs in KINDS.items() if FULL else ():
        heading(f" {SMALL:,} parts, {kind}")
        files = generated(SMALL, every_figure_differs=differs)
        judging.compare(files, rounds=ROUNDS, duties_a_round=1)


def measure_calls():
    heading("Over gRPC with the audit committed: how many empty calls")
    with calls.empty_call() as empty, calls.service(read_folders()) as bundled:
        heading(" bundled catalogue")
        calls.compare_selections("brief Select", bundled.brief(), empty, ROUNDS, CALLS, (22, None))
        calls.compare_selections("full Select", bundled, empty, ROUNDS, CALLS, (40, None))
        calls.compare_lines("brief BatchCheck line", bundled.brief(), empty, ROUNDS, 4 * CALLS, 5)
        calls.compare_lines("full BatchCheck line", bundled, empty, ROUNDS, 2 * CALLS, None)
        calls.compare_cases(bundled, ROUNDS, max(CALLS // 64, 1))
        for kind, differs in KINDS.items():
            heading(f" {LARGE:,} parts, {kind}")
            page, check = (None, None) if differs else (25, 1.5)
            with calls.service(generated(LARGE, every_figure_differs=differs)) as large:
                share = CALLS // 2
                name = "brief first page"
                calls.compare_selections(name, large.brief(), empty, ROUNDS, share, (page, None))
                calls.compare_selections("full first page", large, empty, ROUNDS, share)
                name = "Check against the bundled catalogue's"
                calls.compare_checks(name, large, bundled, ROUNDS, share, check)


def measure_log():
    heading("A selection in the log, in SQLite")
    release = load_release(read_folders())
    for view, target in ("brief", 3000), ("full", None):
        with tempfile.TemporaryDirectory() as folder, open_database(Path(folder, "db")) as database:
            report_size(view, bytes_a_selection(database, release, f"VIEW_{view.upper()}"), target)


def measure_impact():
    heading("The impact of one changed limit")
    impact.compare_with_deciding(load_release(read_folders()), ROUNDS, 2 * CALLS, at_most=0.3)


def measure_workers():
    heading("Throughput")
    calls.compare_workers(ROUNDS, CALLS)


def measure_starting():
    heading(f"Starting: loading {LARGE:,} parts against {SMALL:,}, and one command")
    for kind, differs in KINDS.items():
        files = [generated(count, every_figure_differs=differs) for count in (LARGE, SMALL)]
        starting.compare_loads(f"loading, {kind}", *files, ROUNDS, None if differs else 12)
    starting.compare_command(3 * ROUNDS, at_most=2.5)


MEASURES = {
    "judging": measure_judging,
    "calls": measure_calls,
    "log": measure_log,
    "impact": measure_impact,
    "workers": measure_workers,
    "starting": measure_starting,
}

print("Each line: the median ratio of the rounds, (their range), the two times, and any target.")
for name in [name for name in MEASURES if name in sys.argv] or MEASURES:
    MEASURES[name]()
