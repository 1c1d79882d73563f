"""Orders as the log grows tenfold: python -m tests.benchmarks.orders [--quick] [--db URL URL]

Of every five decisions, one is a selection, two are choices from it that need review, and two are
plain checks. The later choice is approved, but for a fixed number that wait, spread over the log.
"""

import argparse
import random
import tempfile
from pathlib import Path
from statistics import median

from cardan.audit.log import chain
from cardan.audit.order_records import review_record
from cardan.datafiles.folders import read_folders
from cardan.services.decider import new_id, record_of
from cardan.store.database import open_database
from cardan.wire.loading import load_release
from cardan_client.v1 import order_pb2 as pb
from tests.audit.recording import recording_on, stored
from tests.benchmarks.ratios import heading, report, timed
from tests.orders.ordering import RELEASED, Office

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
            ):
                rounds = [[measure(log) for log in logs] for _ in range(ROUNDS)]
                report(name, *zip(*rounds, strict=True), at_most=FLAT)


class _Log:
    """Each measure gives the median seconds of a call, and checks the answers."""

    def __init__(self, recording, size):
        self.office = office = Office(recording)
        self.chance, self.approved = random.Random(1), []
        selection = office.select()
        self.body = office.review(office.check(selection_id=selection)).review
        for own in ("reviewer", "time", "sequence", "hash"):
            self.body.ClearField(own)
        office.check()
        _, self.selection, self.choice, self.review, self.plain = stored(office.database)
        orders = size // 5
        for start in range(0, orders, 100):
            with office.database.writing() as connection:
                for number in range(start, start + 100):
                    self._add_order(connection, number, waits=number % (orders // WAITING) == 0)

    def standing(self):
        return median(timed(self._is_released, c) for c, _ in self._sample())

    def order(self):
        return median(timed(self._has_four_lines, reference) for _, reference in self._sample())

    def queue(self):
        return median(timed(self._all_wait) for _ in range(3))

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
    return record_of(request, response, response.SerializeToString(), record.caller)


if __name__ == "__main__":
    main()
