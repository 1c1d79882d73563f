"""Judges a recorded decision under another release: the verdicts alone, which is quick."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain

import numpy as np

from cardan.audit import queries
from cardan.audit.records import SUBSTITUTE, Record
from cardan.catalog.parts import part_key
from cardan.errors import BadRequestError, DisagreementError, NotFoundError
from cardan.language.columns import Array, Rows, single, spread
from cardan.language.scope import DutyValues, Scope
from cardan.orders.goods import other_goods
from cardan.orders.history import history_of
from cardan.orders.live import judge_again, read_again
from cardan.orders.standing import RELEASED, recorded_standing, why_outdated
from cardan.releases.library import MAX_LOADED, Library
from cardan.releases.verdict_changes import (
    ABSENT,
    ACCEPTED,
    RANKED_CHANGES,
    REFUSED,
    REJECTED,
    REVIEW,
)
from cardan.selection.decisions import most_serious_first
from cardan.selection.filters import matching
from cardan.selection.findings import finding_of
from cardan.selection.release import Release
from cardan.selection.verdicts import judge_all, score, stopping, verdict_of
from cardan.selection.wording import words
from cardan.store import times
from cardan.wire.candidates import name_candidate
from cardan.wire.requests import RequestReader
from cardan_client.v1 import candidate_pb2 as pb
from cardan_client.v1.release_pb2 import (
    EXPOSURE_CHECKED,
    EXPOSURE_CHOSEN,
    EXPOSURE_LISTED,
    EXPOSURE_UNLISTED,
    STANDING_UNSPECIFIED,
)
from cardan_client.v1.selection_pb2 import (
    CheckRequest,
    CheckResponse,
    SelectRequest,
    SelectResponse,
)

Joint = tuple[str, pb.Arrangement]

# In the order of `Verdict`.
_STANDINGS = (ACCEPTED, REVIEW, REJECTED)
_UNUSABLE = (ABSENT, REJECTED)
_UNKNOWN = STANDING_UNSPECIFIED
_RECORDED = {
    pb.VERDICT_ACCEPTED: ACCEPTED,
    pb.VERDICT_NEEDS_REVIEW: REVIEW,
    pb.VERDICT_REJECTED: REJECTED,
}
# Indexed by a joint's standing before, its standing after, and its exposure.
_RANKS = np.full(np.max(RANKED_CHANGES, axis=0) + 1, -1, np.int8)
_RANKS[tuple(np.transpose(RANKED_CHANGES))] = range(len(RANKED_CHANGES))


@dataclass(frozen=True)
class Changed:
    """The numbers of the joints whose verdicts would change, each with the rank of its change.

    There is either the `duty` as the release reads it, from which each joint's reasons follow, or
    one `reason` for all, such as why the release refuses the request.
    """

    joints: Rows
    ranks: Array
    duty: DutyValues | None
    reason: str
    # Whether it is a check that the log releases for ordering, whatever the live release says.
    is_released: bool = False


class Rejudge:
    """`joints` lists the release's candidates in order, then recorded joints that it lacks."""

    def __init__(self, release: Release, library: Library) -> None:
        self.release = release
        self.joints: list[Joint] = []
        self._library = library
        self._numbers: dict[tuple[str, int], int] = {}
        self._earlier: dict[str, tuple[Release, Rows] | None] = {}
        self._number_all(release)

    def decision(self, record: Record) -> Changed | None:
        """None if the record is not as it was written."""
        if not record.is_intact:
            return None
        match record.read_request(), record.read_response():
            case CheckRequest() as request, CheckResponse() as response:
                return self._check(record, request, response.candidate)
            case SelectRequest() as asked, SelectResponse() as first:
                return self._selection(asked, first)
        return None

    @np.errstate(all="ignore")
    def reasons(self, duty: DutyValues, joint: int) -> list[str]:
        """What stops one of the release's joints, most serious first."""
        scope = Scope(self.release.candidates.cache, duty, joint)
        trace = stopping(judge_all(self.release, scope))
        trace.sort(key=most_serious_first)
        return [
            f"{judge.rule.id}: {words(finding_of(judge, single(state), scope), inch=False)[0]}"
            for judge, state in trace
        ]

    @np.errstate(all="ignore")
    def _check(self, record: Record, request: CheckRequest, recorded: pb.Candidate) -> Changed:
        joint = self._number(recorded.part_number, recorded.arrangement)
        before, duty, reason = _RECORDED[recorded.verdict], None, ""
        try:
            row, duty = read_again(self.release, request, recorded)
        except NotFoundError as error:
            after, reason = ABSENT, str(error)
        except BadRequestError as error:
            after, reason = REFUSED, str(error)
        else:
            scope = Scope(self.release.candidates.cache, duty, row)
            after = _STANDINGS[single(verdict_of(score(judge_all(self.release, scope))))]
            if before == after == ACCEPTED:
                duty, reason = None, _other_goods(self.release, request, recorded)
        unchanged = Changed(np.empty(0, np.intp), np.empty(0, np.int8), None, "")
        if before == after != REVIEW and not reason:
            return unchanged
        with self._library.database.reading() as connection:
            history = history_of(connection, record, self._library.find)
        standing = recorded_standing(history, self.release, times.now()).standing
        is_released = record.note != SUBSTITUTE and standing == RELEASED
        if before == after and not (is_released and why_outdated(history, self.release)):
            return unchanged
        rank = _RANKS[before, after, EXPOSURE_CHOSEN if history.is_choice else EXPOSURE_CHECKED]
        return Changed(np.array([joint]), np.array([rank]), duty, reason, is_released)

    def _selection(self, request: SelectRequest, first: SelectResponse) -> Changed:
        before, exposure = self._recorded_standings(request, first)
        after = np.full(len(before), ABSENT, np.int8)
        duty, refusal = None, ""
        try:
            duty, after[: self.release.candidates.count] = _standings(self.release, request)
        except BadRequestError as error:
            after[before != ABSENT], refusal = REFUSED, str(error)
        # A rejected joint that is added to the catalogue, or removed from it, is not reported.
        is_irrelevant = np.isin(before, _UNUSABLE) & np.isin(after, _UNUSABLE)
        joints = np.flatnonzero((before != after) & (before != _UNKNOWN) & ~is_irrelevant)
        return Changed(joints, _RANKS[before, after, exposure][joints], duty, refusal)

    def _recorded_standings(
        self, request: SelectRequest, first: SelectResponse
    ) -> tuple[Array, Array]:
        """Each joint's standing and exposure. One on no recorded page is judged again."""
        on_pages = {
            self._number(candidate.part_number, candidate.arrangement): _RECORDED[candidate.verdict]
            for page in self._pages(first)
            for candidate in chain(page.accepted, page.needs_review, page.rejected)
        }
        total = first.accepted_total + first.needs_review_total + first.rejected_total
        earlier = self._find(first.release_id) if len(on_pages) < total else None
        stood = np.full(len(self.joints), _UNKNOWN if len(on_pages) < total else ABSENT, np.int8)
        if earlier:
            release, numbers = earlier
            with suppress(BadRequestError):
                standings = _standings(release, request)[1]
                stood[:] = ABSENT
                stood[numbers] = standings
        exposure = np.full(len(stood), EXPOSURE_UNLISTED, np.int8)
        stood[list(on_pages)], exposure[list(on_pages)] = list(on_pages.values()), EXPOSURE_LISTED
        return stood, exposure

    def _pages(self, first: SelectResponse) -> Iterator[SelectResponse]:
        yield first
        if first.next_page_token:
            for record in queries.pages(self._library.database, first.decision_id)[1:]:
                page = record.read_response() if record.is_intact else None
                if isinstance(page, SelectResponse):
                    yield page

    def _find(self, release_id: str) -> tuple[Release, Rows] | None:
        """An earlier release with the numbers of its candidates; None if it no longer loads."""
        if release_id not in self._earlier:
            # A log runs through its releases in order, so a few are enough to remember.
            if len(self._earlier) == MAX_LOADED:
                del self._earlier[next(iter(self._earlier))]
            try:
                release = self._library.find(release_id)
                self._earlier[release_id] = release, self._number_all(release)
            except (NotFoundError, BadRequestError):
                self._earlier[release_id] = None
        return self._earlier[release_id]

    def _number(self, part_number: str, arrangement: pb.Arrangement) -> int:
        number = self._numbers.setdefault((part_key(part_number), arrangement), len(self.joints))
        if number == len(self.joints):
            self.joints.append((part_number, arrangement))
        return number

    def _number_all(self, release: Release) -> Rows:
        rows = range(release.candidates.count)
        return np.array([self._number(*name_candidate(release, row)) for row in rows], np.intp)


def _other_goods(release: Release, request: CheckRequest, recorded: pb.Candidate) -> str:
    """Why a joint that is still accepted could not be bought as recorded; empty if it could."""
    try:
        goods = other_goods(recorded, judge_again(release, request, recorded))
    except DisagreementError as error:
        return f"the release cannot confirm it: {error}"
    return f"the release {goods}" if goods else ""


@np.errstate(all="ignore")
def _standings(release: Release, request: SelectRequest) -> tuple[DutyValues, Array]:
    """The duty, and how each of a release's candidates stands."""
    reader, count = RequestReader(release), release.candidates.count
    duty, filters = reader.duty(request.duty), reader.filters(request.filter)
    reader.finish()
    scope = Scope(release.candidates.cache, duty)
    verdicts = spread(verdict_of(score(judge_all(release, scope))), count)
    is_included = spread(matching(release, scope, filters), count)
    return duty, np.where(is_included, np.take(_STANDINGS, verdicts), ABSENT)
