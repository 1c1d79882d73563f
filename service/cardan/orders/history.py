"""All that the log says about one check: its choice, its reviews and its withdrawal."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from cardan.audit import queries
from cardan.audit.in_full import answer_in_full
from cardan.audit.order_records import read_review, read_withdrawal
from cardan.audit.records import REVIEW, WITHDRAWAL, Record
from cardan.errors import BadRequestError, NotFoundError
from cardan.orders import searches
from cardan.orders.choices import why_not_chosen
from cardan.selection.release import Release
from cardan.store.database import Database
from cardan_client.v1.order_pb2 import Review, Withdrawal
from cardan_client.v1.selection_pb2 import CheckRequest, CheckResponse


@dataclass(frozen=True)
class History:
    """`not_chosen` says why a check that names a selection is no choice.

    `fault` names a record that cannot be trusted. All but `check` is then empty.
    """

    check: Record
    request: CheckRequest
    response: CheckResponse
    not_chosen: str = ""
    superseded_by: Record | None = None
    reviews: Sequence[Review] = ()
    withdrawal: Withdrawal | None = None
    fault: str = ""

    @property
    def is_choice(self) -> bool:
        return bool(self.request.selection_id) and not self.not_chosen


@dataclass(frozen=True)
class Histories:
    """Reads them from a database. `find` gives the release with an id."""

    database: Database
    find: Callable[[str], Release]

    def of(self, check: Record) -> History:
        notes = queries.reviews_and_withdrawals(self.database, check.decision_id)
        later = searches.checks_from(self.database, check.selection_id, after=check.sequence)
        if changed := [record for record in (check, *notes, *later) if not record.is_intact]:
            return _faulty(check, f"record {changed[0].sequence} of the log was changed")
        reviews = [read_review(record) for record in notes if record.kind == REVIEW]
        withdrawals = [read_withdrawal(record) for record in notes if record.kind == WITHDRAWAL]
        if {n.check_hash for n in reviews} - {check.hash}:
            return _faulty(check, f"record {check.sequence} is not the one that was reviewed")
        # A reviewer needs the findings of a brief check in words.
        request, response = check.read_request(), answer_in_full(check, self.find)
        assert isinstance(request, CheckRequest)
        assert isinstance(response, CheckResponse)
        not_chosen = self._why_not_chosen(check, request, response)
        return History(
            check,
            request,
            response,
            not_chosen,
            None if not_chosen else next(filter(self._is_choice, later), None),
            reviews,
            next(iter(withdrawals), None),
        )

    def choice_from(self, selection_id: str) -> History | None:
        """The latest choice from a selection, even if it was withdrawn."""
        for check in reversed(searches.checks_from(self.database, selection_id)):
            if not check.is_intact or self._is_choice(check):
                return self.of(check)
        return None

    def _is_choice(self, check: Record) -> bool:
        return not self._why_not_chosen(check, *_read_check(check))

    def _why_not_chosen(self, check: Record, request: CheckRequest, response: CheckResponse) -> str:
        if response.chosen or response.not_chosen_reason or not request.selection_id:
            return response.not_chosen_reason
        # The first version recorded any check with a selection_id, and did not say which it was.
        if not (selection := queries.pages(self.database, request.selection_id, 1)):
            return "its selection was archived, so the two duties cannot be compared"
        try:
            release = self.find(check.release_id)
            return why_not_chosen(release, request, response.candidate, selection[0])
        except (BadRequestError, NotFoundError) as error:
            return f"its duty cannot be compared with the selection's: {error}"


def _read_check(check: Record) -> tuple[CheckRequest, CheckResponse]:
    request, response = check.read_request(), check.read_response()
    assert isinstance(request, CheckRequest)
    assert isinstance(response, CheckResponse)
    return request, response


def _faulty(check: Record, fault: str) -> History:
    return History(check, CheckRequest(), CheckResponse(), fault=fault)
