"""Orders as the log grows tenfold: python -m tests.benchmarks.orders [--quick] [--db URL URL]

Of every five decisions, one is a selection, two are choices from it that need review, and two are
plain checks. Both choices are placed on one position. The later is approved, but for a fixed number
that wait, spread over the log. Then come a queue of outdated lines, and a list that is run again.
"""

import argparse
import random
import subprocess
import tempfile
from pathlib import Path
from statistics import median

from cardan.audit.log import chain
from cardan.audit.order_records import review_record
from cardan.datafiles.folders import read_folders
from cardan.orders import queue
from cardan.services.decider import new_id, record_of
from cardan.store.database import open_database
from cardan.wire.loading import load_release
from cardan_client.v1 import order_pb2 as pb
from tests.audit.recording import recording_on, slower, stored
from tests.benchmarks.batch import write_list
from tests.benchmarks.ratios import heading, report, timed
from tests.orders.ordering import RELEASED, Office, duty
from tests.serving import CARDAN

WAITING, ROUNDS, CALLS, FLAT = 50, 5, 40, 1.5


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="1,000 and 10,000 decisions")
    parser.add_argument("--db", nargs=2, help="two empty databases; SQLite files by default")
    arguments = parser.parse_args()
    size, release = 1_000 if arguments.quick else 10_000, load_release(read_folders())
    with tempfile.TemporaryDirectory() as folder:
        urls = arguments.db or [Path(folder, name) for name in ("large.db", "small.db")]
        with (
            open_database(urls[0]) as large,
            open_database(urls[1]) as small,
            recording_on(large, release) as on_large,
            recording_on(small, release) as on_small,
        ):
            logs = _Log(on_large, 10 * size), _Log(on_small, size)
            heading(f"{10 * size:,} decisions against {size:,}, with {WAITING} checks waiting")
            for name, measure in (
                ("GetStanding", _Log.standing),
                ("ListReviews, the whole queue", _Log.queue),
                ("ListOrderLines", _Log.order),
                ("ListLineChanges, with nothing to report", _Log.no_changes),
            ):
                rounds = [[measure(log) for log in logs] for _ in range(ROUNDS)]
                report(name, *zip(*rounds, strict=True), at_most=FLAT)
        _outdated_queue(Path(folder, "outdated.db"), release, size // 2)
        _list_run_again(Path(folder), size // 5)


def _outdated_queue(path, release, count):
    """Each line has a duty of its own, so that none is judged from a cache."""
    heading(f"A queue of {count:,} outdated lines against an empty one")
    with open_database(path) as database, recording_on(database, release) as recording:
        office = Office(recording)
        empty = [_time_of_empty_queue(office) for _ in range(ROUNDS)]
        for number in range(count):
            office.place(str(number), duty(901 + 99 * number / count))
        recording.activate(slower(release))
        seconds = timed(queue.tidy, database, recording.find, recording.active)
        print(f"  ActivateRelease tidies the queue for {seconds:.1f} s")
        report("ListReviews, the first after that", [timed(office.queue)], empty[:1])
        report("ListReviews, any later", [_time_of_empty_queue(office) for _ in empty], empty)


def _time_of_empty_queue(office):
    assert office.queue() == []
    return median(timed(office.queue) for _ in range(CALLS))


def _list_run_again(folder, count):
    def run(*flags):
        command = [*CARDAN, "batch", "list.csv", "-o", "out.csv", "--db", "list.db", *flags]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
        assert "Wrote out.csv" in done.stderr, done.stderr

    heading(f"An unchanged list of {count:,} lines against deciding it")
    write_list(folder / "list.csv", count)
    deciding, placing, again = (
        timed(run, *flags) for flags in ([], ["--reference", "PO"], ["--reference", "PO"])
    )
    report("run again / decided, on no order", [again], [deciding], at_most=1)
    report("run again / placed for the first time", [again], [placing], at_most=1)


class _Log:
    """Each measure gives the median seconds of a call, and checks the answers."""

    def __init__(self, recording, size):
        self.office = office = Office(recording)
        self.chance, self.approved = random.Random(1), []
        selection = office.select()
        self.body = office.review(office.place(selection_id=selection, order="first")).review
        for own in ("reviewer", "time", "sequence", "hash"):
            self.body.ClearField(own)
        office.check()
        _, self.selection, self.choice, self.review, self.plain = stored(office.database)
        orders = size // 5
        for start in range(0, orders, 100):
            with office.database.writing() as connection:
                for number in range(start, start + 100):
                    self._add_order(connection, number, waits=number % (orders // WAITING) == 0)
        self.cursor, has_more = "", True
        while has_more:
            page = office.changes(self.cursor)
            self.cursor, has_more = page.next_cursor, page.has_more

    def standing(self):
        return median(timed(self._is_released, c) for c, _ in self._sample())

    def order(self):
        return median(timed(self._has_four_lines, reference) for _, reference in self._sample())

    def queue(self):
        return median(timed(self._all_wait) for _ in range(3))

    def no_changes(self):
        return median(timed(self._nothing_changed) for _ in range(CALLS))

    def _nothing_changed(self):
        assert not self.office.changes(self.cursor).lines

    def _sample(self):
        return self.chance.sample(self.approved, CALLS)

    def _is_released(self, check):
        assert self.office.standing(check) == RELEASED

    def _has_four_lines(self, reference):
        assert len(self.office.lines(reference)) == 4

    def _all_wait(self):
        assert len(self.office.queue()) == WAITING

    def _add_order(self, connection, number, *, waits):
        """Repeats the records that the service made, under new ids."""
        selection = _again(self.selection, f"PO-{number}/10")
        choices = [_again(self.choice, f"PO-{number}/10", selection.decision_id) for _ in range(2)]
        plain = [_again(self.plain, f"PO-{number}/{line}") for line in (20, 30)]
        *_, choice = chain(connection, [selection, *plain, *choices])
        if not waits:
            request = pb.RecordReviewRequest.FromString(self.review.request)
            review = self.body
            request.decision_id = review.decision_id = choice.decision_id
            review.check_hash = choice.hash
            chain(connection, [review_record(choice, request, review, "rita", choice.release_id)])
            self.approved.append((choice.decision_id, f"PO-{number}"))


def _again(record, reference, selection_id=""):
    request, response = record.read_request(), record.read_response()
    request.reference, response.decision_id = reference, new_id()
    if selection_id:
        request.selection_id = selection_id
        request.placement.order = reference.partition("/")[0]
    return record_of(request, response, response.SerializeToString(), record.caller)


if __name__ == "__main__":
    main()
