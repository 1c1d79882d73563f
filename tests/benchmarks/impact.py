"""Shows that `release impact` is linear in time, and needs little more memory, as the log grows.

Each size is measured as the whole command, in a process of its own, on SQLite.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path

from cardan.audit.log import AuditLog
from cardan.audit.queries import Query
from cardan.datafiles.folders import read_folders, write_folders
from cardan.releases.impact import Scanner
from cardan.releases.library import Library
from cardan.store.database import open_database
from cardan.wire.answers import work_out
from cardan.wire.loading import load_release
from tests.audit.recording import slower, stored
from tests.benchmarks.logs import fill_log
from tests.benchmarks.ratios import report, timed
from tests.serving import CARDAN, edited
from tests.small_release import rule

# A process starts with its parent's peak of memory, so a small one stands in between.
_MEASURING = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True)
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss, file=sys.stderr)
"""


def measure(folder, db):
    """The answer, the seconds of processor time and the peak megabytes of one run."""
    command = [*CARDAN, "release", "impact", folder, "--db", db, "--json"]
    done = subprocess.run([sys.executable, "-c", _MEASURING, *command], capture_output=True)
    assert done.returncode == 0, done.stderr.decode()
    seconds, peak = map(float, done.stderr.split())
    return json.loads(done.stdout), seconds, peak * (1 if sys.platform == "darwin" else 1024) / 1e6


def compare_with_deciding(release, rounds, count, at_most):
    """A scan for a lower top speed of plain bearings, against answering each logged request."""
    stricter = slower(release)
    with tempfile.TemporaryDirectory() as folder, open_database(Path(folder, "db")) as database:
        fill_log(database, release, count, distinct=count)
        requests = [record.read_request() for record in stored(database)]
        library = Library(AuditLog(database))
        library.find(release.id)

        def scan():
            assert Scanner(library).scan(stricter, Query()).advance(seconds=600)

        def decide():
            for request in requests:
                work_out(release, request, "", 0)

        pairs = [(timed(scan), timed(decide)) for _ in range(rounds)]
    report("against deciding the same log", *zip(*pairs, strict=True), at_most=at_most)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="small sizes")
    sizes = (300, 3000) if parser.parse_args().quick else (10_000, 100_000)
    files = read_folders()
    release, rows = load_release(files), []
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "stricter")
        write_folders(edited(files, {"rules/slow.yaml": rule("duty.speed <= 300 rpm")}), folder)
        print("decisions  changed  processor s  peak MB")
        for size in (0, *sizes):
            db = Path(scratch, f"{size}.db")
            with open_database(db) as database:
                fill_log(database, release, size)
            answer, seconds, megabytes = measure(folder, db)
            assert int(answer["examined"]) == size
            print(f"{size:9,}  {int(answer['changed']):7,}  {seconds:11.2f}  {megabytes:7.0f}")
            rows.append((seconds, megabytes))
    (start, _), (few, little), (many, much) = rows
    print(
        f"{sizes[1] // sizes[0]} times the decisions: {(many - start) / (few - start):.1f} times "
        f"the time, less start-up, and {much / little:.2f} times the memory; "
        f"{sizes[1] / (many - start):,.0f} decisions a second"
    )


if __name__ == "__main__":
    main()
