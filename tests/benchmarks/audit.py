"""How the log behaves as it grows tenfold: python -m tests.benchmarks.audit [--quick] [--db URL]"""

import argparse
import multiprocessing
import random
import statistics
import tempfile
import time
from pathlib import Path

from cardan.audit import queries
from cardan.audit.messages import write_page
from cardan.audit.verification import verify
from cardan.datafiles.folders import read_folders
from cardan.store.database import open_database
from cardan.wire.loading import load_release
from cardan_client.v1.audit_pb2 import GetDecisionRequest
from tests.benchmarks.logs import bytes_on_disk, fill_log


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="1,000 and 10,000 decisions")
    parser.add_argument("--db", help="an empty database; a temporary SQLite file by default")
    arguments = parser.parse_args()
    small = 1_000 if arguments.quick else 10_000
    release, ids, rows = load_release(read_folders()), [], []
    with tempfile.TemporaryDirectory() as folder:
        url = arguments.db or Path(folder, "cardan.db")
        with open_database(url) as database:
            for size in (small, 10 * small):
                # Selections are the larger kind of decision.
                ids += fill_log(database, release, size - len(ids), selects=1)
                # A new process, whose peak memory is the verification's own.
                with multiprocessing.get_context("spawn").Pool(1) as pool:
                    seconds, megabytes = pool.apply(_verify, (url, size))
                rows.append(
                    (size, seconds, megabytes, _get(database, ids), bytes_on_disk(database) / size)
                )
    names = ("decisions", "verify, s", "verify, peak MB", "GetDecision, ms", "bytes a selection")
    print(f"{'':20}{'smaller':>10}{'larger':>10}{'ratio':>8}")
    for name, first, second in zip(names, *rows, strict=True):
        print(f"{name:20}{first:10.6g}{second:10.6g}{second / first:8.2f}")
    print(f"A million selections take {rows[-1][-1] / 1000:.1f} GB; the target is at most 10.")


def _verify(url, size):
    with open_database(url, create=False) as database:
        started = time.perf_counter()
        report, _ = verify(database)
        seconds = time.perf_counter() - started
    assert (report.intact, report.head_sequence) == (True, size)
    # Unlike getrusage's peak, this one is not inherited from the parent.
    peak = Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]
    return round(seconds, 3), round(int(peak) / 1000, 1)


def _get(database, ids):
    seconds = []
    for decision_id in random.Random(1).sample(ids, 500):
        started = time.perf_counter()
        request = GetDecisionRequest(decision_id=decision_id)
        assert write_page(queries.pages(database, decision_id), request).decision.intact
        seconds.append(time.perf_counter() - started)
    return round(statistics.median(seconds) * 1000, 3)


if __name__ == "__main__":
    main()
