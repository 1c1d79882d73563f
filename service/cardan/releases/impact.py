"""Goes through the logged decisions under a release, once, and keeps what would change.

    scan = Scanner(library).scan(release, Query())
    while not scan.advance(seconds=10):
        print(len(scan.examined), "of", scan.total)

All callers share the scans of a process. Another process works out the same scan for itself.
"""

import threading
import time
from array import array
from collections import Counter, OrderedDict
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from sqlalchemy import func, select

from cardan import __version__
from cardan.audit import queries
from cardan.audit.records import CHECK, PAGE, SELECT, Record
from cardan.cancellation import checkpoint
from cardan.errors import BadRequestError, NotFoundError
from cardan.orders.searches import reference_of
from cardan.releases import verdict_changes
from cardan.releases.library import Library
from cardan.releases.reach import Reach, reach_of
from cardan.releases.rejudging import Changed, Rejudge
from cardan.selection.release import Release
from cardan.store.tables import records
from cardan.store.times import to_timestamp
from cardan_client.v1 import release_pb2 as pb

MAX_SCANS = 3
# Those of the releases that a scan met last. A log runs through its releases in order.
MAX_REACHES = 2


class ChangedDecision(NamedTuple):
    """`counts` has its changed verdicts by rank, and `gravest` is the most serious of them."""

    sequence: int
    counts: dict[int, int]
    gravest: pb.VerdictChange


class Scan:
    """The impact on the decisions as far as the sequence `last`.

    `examined` and `unreadable` hold sequences, and `changed` is in their order. They only grow.
    `judged` counts the decisions that had to be decided again.
    """

    def __init__(self, library: Library, release: Release, query: queries.Query, last: int) -> None:
        self.release, self.query, self.last = release, query, last
        self.examined, self.unreadable = array("q"), array("q")
        self.changed: list[ChangedDecision] = []
        self.judged = 0
        self.is_done = False
        self._library = library
        self._reaches: dict[str, Reach | None] = {}
        # What no later review, withdrawal or revision can alter; None where no verdict changes.
        self._settled: dict[int, ChangedDecision | None] = {}
        self._lock = threading.Lock()
        counting = select(func.count()).where(*query.conditions(), records.c.sequence <= last)
        with library.database.reading() as connection:
            self.total: int = connection.execute(counting).scalar_one()

    @cached_property
    def _rejudge(self) -> Rejudge:
        return Rejudge(self.release, self._library)

    def go_on_from(self, earlier: "Scan") -> None:
        """Takes over what a scan of a shorter log has settled."""
        self._settled = dict(earlier._settled)
        # A page that was fetched since has put more of its selection's joints before the caller.
        since = queries.Query(kinds=(PAGE,), after=earlier.last)
        for page in queries.scan(self._library.database, since):
            for first in queries.pages(self._library.database, page.decision_id, 1):
                self._settled.pop(first.sequence, None)

    def advance(self, seconds: float) -> bool:
        """Examines decisions for some seconds, or waits while another caller does. True if done."""
        deadline = time.monotonic() + seconds
        if self.is_done or not self._lock.acquire(timeout=seconds):
            return self.is_done
        try:
            start = len(self.examined)
            rest = replace(self.query, after=self.examined[-1] if self.examined else 0)
            for record in queries.scan(self._library.database, rest):
                checkpoint()
                if record.sequence > self.last:
                    break
                if len(self.examined) > start and time.monotonic() > deadline:
                    return False
                self._examine(record)
            self.is_done = True
            # Both hold earlier releases, which may be large.
            self._reaches.clear()
            vars(self).pop("_rejudge", None)
            return True
        finally:
            self._lock.release()

    def changes(self, decision: ChangedDecision, limit: int) -> list[pb.VerdictChange]:
        """The most serious changes of one decision, which is decided again if it has several."""
        if sum(decision.counts.values()) == 1:
            return [decision.gravest]
        found = queries.pages(self._library.database, decision.gravest.decision_id, 1)
        with self._lock:
            changed = self._rejudge.decision(found[0]) if found else None
            return list(self._most_serious(found[0], changed, limit)) if changed else []

    def _examine(self, record: Record) -> None:
        if not record.is_intact:
            self.unreadable.append(record.sequence)
        else:
            decision = self._outcome(record)
            if decision:
                self.changed.append(decision)
        self.examined.append(record.sequence)

    def _outcome(self, record: Record) -> ChangedDecision | None:
        if record.sequence in self._settled:
            return self._settled[record.sequence]
        if self._is_out_of_reach(record):
            self._settled[record.sequence] = None
            return None
        changed, decision = self._rejudge.decision(record), None
        self.judged += 1
        if changed is None:
            self.unreadable.append(record.sequence)
            return None
        if changed.joints.size:
            gravest = next(self._most_serious(record, changed, 1))
            decision = ChangedDecision(record.sequence, Counter(changed.ranks.tolist()), gravest)
        if record.kind == SELECT:
            self._settled[record.sequence] = decision
        return decision

    def _is_out_of_reach(self, record: Record) -> bool:
        # Another version of Cardan may have given other verdicts under the same rules.
        if record.version != __version__:
            return False
        if record.release_id not in self._reaches:
            if len(self._reaches) == MAX_REACHES:
                del self._reaches[next(iter(self._reaches))]
            try:
                reach = reach_of(self._library.find(record.release_id), self.release)
            except (BadRequestError, NotFoundError):
                reach = None
            self._reaches[record.release_id] = reach
        reach = self._reaches[record.release_id]
        return reach is not None and reach.misses(record.read_request())

    def _most_serious(
        self, record: Record, changed: Changed, limit: int
    ) -> Iterator[pb.VerdictChange]:
        reference = reference_of(self._library.database, record)
        for index in np.argsort(changed.ranks, kind="stable")[:limit]:
            before, after, exposure = verdict_changes.RANKED_CHANGES[changed.ranks.item(index)]
            joint = changed.joints.item(index)
            part_number, arrangement = self._rejudge.joints[joint]
            reasons = [changed.reason] if changed.reason else []
            if changed.duty and after != verdict_changes.ABSENT:
                reasons = self._rejudge.reasons(changed.duty, joint)
            yield pb.VerdictChange(
                before=before,
                after=after,
                exposure=exposure,
                part_number=part_number,
                arrangement=arrangement,
                decision_id=record.decision_id,
                time=to_timestamp(record.time),
                caller=record.caller,
                reference=reference,
                reasons=reasons,
                released=changed.is_released,
            )


class Scanner:
    """Keeps the latest few scans."""

    def __init__(self, library: Library) -> None:
        self.library = library
        self._scans: OrderedDict[tuple[str, queries.Query, int], Scan] = OrderedDict()
        self._lock = threading.Lock()

    def scan(self, release: Release, query: queries.Query, last: int | None = None) -> Scan:
        """The scan as far as a sequence; by default, as far as the log's present head."""
        query = replace(query, kinds=(SELECT, CHECK))
        with self.library.database.reading() as connection:
            head = queries.head(connection).sequence
        last = head if last is None else min(last, head)
        key = release.id, query, last
        with self._lock:
            if key not in self._scans:
                scan = Scan(self.library, release, query, last)
                shorter = [k for k in self._scans if k[:2] == key[:2] and k[2] < last]
                if shorter:
                    scan.go_on_from(self._scans[shorter[-1]])
                self._scans[key] = scan
            self._scans.move_to_end(key)
            if len(self._scans) > MAX_SCANS:
                self._scans.popitem(last=False)
            return self._scans[key]
