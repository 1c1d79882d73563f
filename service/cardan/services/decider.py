"""Decides and records, so that no answer leaves before it is on disk."""

import os
import time
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass
from typing import TYPE_CHECKING

from cardan.audit.records import CHECK, PAGE, SELECT, Record, Request, Response
from cardan.cancellation import checkpoint
from cardan.catalog.item_numbers import PLUS
from cardan.catalog.parts import part_key
from cardan.errors import (
    CardanError,
    NotFoundError,
    UnavailableError,
    bad_field,
    quoted,
)
from cardan.orders import choices
from cardan.selection.release import Release
from cardan.store.compression import compress, decompress
from cardan.wire.answers import Answer, as_decided, page_of, validate, work_out
from cardan.wire.pages import Page, read_page
from cardan_client.v1.selection_pb2 import (
    CheckRequest,
    CheckResponse,
    SelectRequest,
    SelectResponse,
)

if TYPE_CHECKING:
    from cardan.audit.log import AuditLog


@dataclass(frozen=True)
class Decider:
    """`release` gives the release with an id, or the active one for an empty id.

    Without a log nothing is recorded, and so request ids and selection ids mean nothing.
    """

    release: Callable[[str], Release]
    log: "AuditLog | None" = None

    def answer(self, request: Request, caller: str) -> Answer:
        [outcome] = self.answer_all([request], caller)
        if isinstance(outcome, CardanError):
            raise outcome
        return outcome

    def decide_all(
        self, requests: Sequence[Request], caller: str, *, note: str = ""
    ) -> list[Response | CardanError]:
        outcomes = self.answer_all(requests, caller, note=note)
        return [o if isinstance(o, CardanError) else o.response for o in outcomes]

    def answer_all(
        self,
        requests: Sequence[Request],
        caller: str,
        release: Release | None = None,
        *,
        note: str = "",
    ) -> list[Answer | CardanError]:
        """Answers in order, under one commit. A bad request's error stands in its place.

        `release` stands in for the active one. `note` goes into each record.
        """
        outcomes: list[Answer | CardanError] = []
        new: dict[int, Record] = {}
        for index, request in enumerate(requests):
            try:
                decided, answer = self._work_out(request, release)
            except UnavailableError:
                raise
            except CardanError as error:
                # What the rules refuse today, they may have answered under the same request id.
                first = self._first(request, caller)
                outcomes.append(_repeated(first, request) if first else error)
                continue
            outcomes.append(answer)
            if self.log and not request.validate_only:
                new[index] = record_of(decided, *answer, caller, note)
        if self.log and new:
            checkpoint()
            for index, stored in zip(new, self.log.append(list(new.values())), strict=True):
                if stored.decision_id != new[index].decision_id:
                    outcomes[index] = _repeated(stored, requests[index])
        return outcomes

    def _work_out(self, request: Request, active: Release | None) -> tuple[Request, Answer]:
        """The request as it is recorded, and its answer."""
        validate_only, request = request.validate_only, as_decided(request)
        page = page_of(request)
        release = active if active and not page.release_id else self.release(page.release_id)
        selection = None
        if self.log and isinstance(request, CheckRequest) and request.selection_id:
            selection = self.log.by_decision_id(request.selection_id)
            if selection and selection.kind == SELECT:
                request = choices.with_arrangement(request, selection, self.release)
        if validate_only:
            answer = validate(release, request)
        else:
            with self.log.turn() if self.log else nullcontext():
                checkpoint()
                answer = work_out(release, request, page.decision_id or new_id(), page.start)
        if isinstance(request, CheckRequest) and request.selection_id:
            if self.log:
                _check_selection(selection, request)
            if not validate_only:
                answer = _with_choice(answer, release, request, selection)
        if self.log and isinstance(request, SelectRequest) and request.page_token:
            _check_page(self.log.by_decision_id(page.decision_id), request, page)
        return request, answer

    def _first(self, request: Request, caller: str) -> Record | None:
        if self.log is None or not request.request_id or "\0" in request.request_id:
            return None
        if request.validate_only or _kind(request) == PAGE:
            return None
        return self.log.by_request_id(caller, request.request_id)


def new_id() -> str:
    """A version 7 UUID. These rise with time, so the index of them grows at one end."""
    random = os.urandom(10).hex()
    digits = (
        f"{time.time_ns() // 10**6:012x}7{random[:3]}{8 + int(random[3], 16) % 4:x}{random[5:]}"
    )
    return "-".join((digits[:8], digits[8:12], digits[12:16], digits[16:20], digits[20:]))


def _kind(request: Request) -> str:
    if isinstance(request, CheckRequest):
        return CHECK
    return PAGE if request.page_token else SELECT


def record_of(
    request: Request, response: Response, content: bytes, caller: str, note: str = ""
) -> Record:
    kind = _kind(request)
    listed = response.accepted if isinstance(response, SelectResponse) else [response.candidate]
    names = dict.fromkeys(
        name
        for c in listed
        for name in (c.part_number, *c.item_number.split(PLUS), *c.order_code.split(PLUS))
    )
    # Folding them in one piece is much quicker. NUL parts them, because folding drops a newline.
    parts = part_key("\0".join(["", *filter(None, names), ""])).replace("\0", "\n")
    return Record(
        kind=kind,
        caller=caller,
        release_id=response.release_id,
        decision_id=response.decision_id,
        # A client may send the first page's id with every page, and a page needs no guarding.
        request_id="" if kind == PAGE else request.request_id,
        reference=request.reference,
        selection_id=request.selection_id if isinstance(request, CheckRequest) else "",
        note=note,
        parts=parts,
        request=request.SerializeToString(deterministic=True),
        response=compress(content),
    )


def reuse_of_request_id(first: Record, is_same: Callable[[], bool]) -> CardanError | None:
    """The error for a request that has an earlier record's id, unless it only repeats that one."""
    if not first.is_intact:
        return CardanError(f"record {first.sequence} of the log was changed")
    if is_same():
        return None
    used = f"{quoted(first.request_id)} was used for a different request"
    description = f"{used}, in decision {first.decision_id}; give each request its own id"
    return bad_field("request_id", description)


def _repeated(first: Record, request: Request) -> Answer | CardanError:
    def is_same() -> bool:
        if first.kind != _kind(request):
            return False
        asked = first.read_request()
        if asked != request and isinstance(asked, CheckRequest) and asked.selection_id:
            # The record may have the arrangement that the selection settled.
            asked.ClearField("arrangement")
        return asked == request

    error = reuse_of_request_id(first, is_same)
    return error or Answer(first.read_response(), decompress(first.response))


def _with_choice(
    answer: Answer, release: Release, request: CheckRequest, selection: Record | None
) -> Answer:
    response, reason = answer.response, choices.NOT_RECORDED
    assert isinstance(response, CheckResponse)
    if selection:
        reason = choices.why_not_chosen(release, request, response.candidate, selection)
    response.chosen, response.not_chosen_reason = not reason, reason
    return Answer(response, response.SerializeToString())


def _check_selection(selection: Record | None, request: CheckRequest) -> None:
    if selection is None or selection.kind != SELECT:
        description = f"{quoted(request.selection_id)} is not the decision_id of a recorded Select"
        raise bad_field("selection_id", description)


def _check_page(first: Record | None, request: SelectRequest, page: Page) -> None:
    """Anybody can make a token, so it must also fit the recorded request that it continues."""
    asked = first.read_request() if first and first.release_id == page.release_id else None
    if not isinstance(asked, SelectRequest):
        raise NotFoundError("decision", page.decision_id)
    asked.page_token, asked.release_id = request.page_token, ""
    read_page(asked)
