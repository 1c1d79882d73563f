"""All that the log says about a check and its line. It is read for many checks at once.

The line of a placed check is its position: the checks placed there, and the earlier ones whose
reference is that ORDER/POSITION. Without a placement, the line of a choice is the choices from its
selection. Any other check is a line by itself.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from sqlalchemy import Connection

from cardan.audit.in_full import answer_in_full
from cardan.audit.records import CHECK, SELECT, Record
from cardan.cancellation import checkpoint
from cardan.orders import searches
from cardan.orders.choices import why_not_chosen_then
from cardan.orders.revisions import Revision
from cardan.orders.searches import Entry
from cardan.selection.release import Release
from cardan_client.v1.candidate_pb2 import VERDICT_NEEDS_REVIEW, Candidate
from cardan_client.v1.selection_pb2 import CheckResponse

Find = Callable[[str], Release]


@dataclass(frozen=True)
class History:
    """`check` is one of the line's `revisions`, which are oldest first.

    `find` gives the release with an id. `selection` is the one that a check with no placement
    names. `not_chosen` says why a check that names a selection is no choice. With a `fault`, which
    names what cannot be trusted, nothing else may be read.
    """

    check: Revision
    revisions: Sequence[Revision]
    find: Find
    selection: Record | None = None
    not_chosen: str = ""
    superseded_by: Record | None = None
    shares_reference: bool = False
    fault: str = ""

    @property
    def is_choice(self) -> bool:
        return bool(self.check.record.selection_id) and not self.not_chosen

    @property
    def last_sequence(self) -> int:
        return max(revision.last_sequence for revision in self.revisions)

    @cached_property
    def in_full(self) -> CheckResponse:
        """The check's answer, with the words that a brief one lacks."""
        response = answer_in_full(self.check.record, self.find, self.check.response)
        assert isinstance(response, CheckResponse)
        return response

    @property
    def candidate(self) -> Candidate:
        """As much of the joint as its standing needs: open findings in words, and the maker."""
        recorded = self.check.response.candidate
        is_enough = recorded.items and recorded.verdict != VERDICT_NEEDS_REVIEW
        return recorded if is_enough else self.in_full.candidate


def history_of(connection: Connection, check: Record, find: Find) -> History:
    return histories_of(connection, [check.decision_id], find, known=[check])[0]


def histories_of(
    connection: Connection, decision_ids: Sequence[str], find: Find, known: Iterable[Record] = ()
) -> list[History]:
    """One for each check, in order. One that has left the log is left out, unless `known`."""
    checkpoint()
    lines = _Lines(connection, decision_ids, find)
    for record in known:
        lines.revisions.setdefault(record.decision_id, Revision(record))
    return [lines.history(name) for name in decision_ids if name in lines.revisions]


def choice_from(connection: Connection, selection: Record, find: Find) -> History | None:
    """The latest choice from a selection, placed or not, even if it was withdrawn."""
    for check in searches.checks_from(connection, selection.decision_id):
        if not check.is_intact or not why_not_chosen_then(check, selection, find):
            return history_of(connection, check, find)
    return None


class _Lines:
    """The records of the lines that some checks are on."""

    def __init__(self, connection: Connection, decision_ids: Sequence[str], find: Find) -> None:
        self._find = find
        self._entries = {e.decision_id: e for e in searches.entries(connection, decision_ids)}
        unplaced = [entry for entry in self._entries.values() if not entry.order_key]
        unplaced_names = {entry.name for entry in unplaced if "/" in entry.name}
        placed_names = {entry.name for entry in self._entries.values() if entry.order_key}
        placed_names |= searches.placed_names(connection, unplaced_names)
        selection_ids = {entry.selection_id for entry in unplaced} - {""}

        self._by_name: dict[str, list[Entry]] = defaultdict(list)
        self._by_selection: dict[str, list[Entry]] = defaultdict(list)
        named = searches.entries_named(connection, placed_names)
        chosen = searches.entries_from(connection, selection_ids)
        for entry in named:
            self._by_name[entry.name].append(entry)
        for entry in chosen:
            self._by_selection[entry.selection_id].append(entry)
        self._open_counts = searches.open_counts(connection, unplaced_names - placed_names)
        self._open_counts.update(entry.name for entry in named if entry.is_open)

        wanted = {*decision_ids, *selection_ids, *(e.decision_id for e in (*named, *chosen))}
        found = searches.records_by_id(connection, wanted)
        self.revisions = {
            name: Revision(first, events)
            for name, (first, *events) in found.items()
            if first.kind == CHECK
        }
        self._selections = {name: one for name, (one, *_) in found.items() if one.kind == SELECT}

    def history(self, decision_id: str) -> History:
        check, entry = self.revisions[decision_id], self._entries.get(decision_id)
        if check.fault:
            return History(check, [check], self._find, fault=check.fault)
        if entry is None and (check.request.HasField("placement") or check.record.selection_id):
            fault = f"record {check.record.sequence} is missing from the database's lookup tables"
            return History(check, [check], self._find, fault=fault)
        line, later = self._line(check, entry) if entry else ([check], [])
        # An earlier revision without events has no bearing on this one.
        bearing = [*(revision for revision in line if revision.events), *later[:1]]
        faults = [revision.fault for revision in bearing if revision.fault]
        return History(
            check,
            line,
            self._find,
            self._selections.get(check.record.selection_id),
            self._why_not_chosen(check),
            later[0].record if later else None,
            entry is not None and entry.is_open and self._open_counts[entry.name] > 1,
            faults[0] if faults else "",
        )

    def _line(self, check: Revision, entry: Entry) -> tuple[list[Revision], list[Revision]]:
        """The revisions of a check's line, and those among them that supersede it."""
        namesakes = self._by_name.get(entry.name, [])
        later_orders = [e.order_key for e in namesakes if e.sequence > entry.sequence]
        order_key = entry.order_key or next(filter(None, later_orders), "")
        if order_key:
            placed = [e for e in namesakes if e.order_key == order_key]
            adopted = [e for e in namesakes if not e.order_key and e.sequence < placed[-1].sequence]
            later = [e for e in placed if e.sequence > entry.sequence]
            return self._revisions(sorted(placed + adopted)), self._revisions(later)
        if not entry.selection_id or self._why_not_chosen(check):
            return [check], []
        siblings = self._revisions(self._by_selection[entry.selection_id])
        line = [one for one in siblings if one.fault or not self._why_not_chosen(one)]
        return line, [one for one in line if one.record.sequence > entry.sequence]

    def _revisions(self, entries: Iterable[Entry]) -> list[Revision]:
        return [self.revisions[e.decision_id] for e in entries if e.decision_id in self.revisions]

    def _why_not_chosen(self, check: Revision) -> str:
        record = check.record
        if not record.selection_id or check.response.chosen:
            return ""
        return why_not_chosen_then(record, self._selections.get(record.selection_id), self._find)
