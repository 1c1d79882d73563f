"""Decides and records, so that no answer leaves before it is on disk."""

import os
import time
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass
from typing import TYPE_CHECKING, Protocol

from cardan.audit.records import CHECK, PAGE, SELECT, Decided, Record, Request, Response
from cardan.cancellation import checkpoint
from cardan.catalog.item_numbers import PLUS
from cardan.catalog.parts import part_key
from cardan.errors import (
    CardanError,
    DisagreementError,
    NotFoundError,
    UnavailableError,
    bad_field,
    quoted,
)
from cardan.selection.release import Release
from cardan.store.compression import compress, decompress
from cardan.wire.answers import Answer, as_decided, page_of, validate, work_out
from cardan.wire.pages import Page, read_page
from cardan_client.v1.selection_pb2 import (
    CheckRequest,
    SelectRequest,
    SelectResponse,
)

if TYPE_CHECKING:
    from cardan.audit.log import AuditLog


class Deciding(Protocol):
    """What a caller of the Decider does around each decision."""

    def decide(
        self, request: Request, release: Release, answer_to: Callable[[Request], Answer]
    ) -> Decided:
        """Has `answer_to` work out a request. It may complete the request, and its answer."""

    def is_repeat(self, recorded: Request, request: Request) -> bool:
        """Whether a request is the one that `decide` made into the recorded one."""

    def answer_again(self, first: Record, answer: Answer) -> Answer:
        """What a repeat of a recorded request is told."""


class _Plainly:
    """Adds nothing to a decision."""

    def decide(
        self, request: Request, release: Release, answer_to: Callable[[Request], Answer]
    ) -> Decided:
        return Decided(request, answer_to(request))

    def is_repeat(self, recorded: Request, request: Request) -> bool:
        return recorded == request

    def answer_again(self, first: Record, answer: Answer) -> Answer:
        return answer


_PLAINLY = _Plainly()


@dataclass(frozen=True)
class Decider:
    """`release` gives the release with an id, or the active one for an empty id.

    Without a log nothing is recorded, and so request ids mean nothing.
    """

    release: Callable[[str], Release]
    log: "AuditLog | None" = None
    deciding: Deciding = _PLAINLY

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
        guards = []
        for index, request in enumerate(requests):
            try:
                decided = self._work_out(request, release)
            except (UnavailableError, DisagreementError):
                raise
            except CardanError as error:
                # What the rules refuse today, they may have answered under the same request id.
                first = self._first(request, caller)
                outcomes.append(self._repeated(first, request) if first else error)
                continue
            outcomes.append(decided.answer)
            if self.log and not request.validate_only:
                new[index] = record_of(decided.request, *decided.answer, caller, note)
                guards.append(decided.guard)
        if self.log and new:
            checkpoint()
            for index, stored in zip(new, self.log.append(list(new.values()), guards), strict=True):
                if isinstance(stored, CardanError):
                    outcomes[index] = stored
                elif stored.decision_id != new[index].decision_id:
                    outcomes[index] = self._repeated(stored, requests[index])
        return outcomes

    def _work_out(self, request: Request, active: Release | None) -> Decided:
        validate_only, request = request.validate_only, as_decided(request)
        page = page_of(request)
        release = active if active and not page.release_id else self.release(page.release_id)

        def answer_to(request: Request) -> Answer:
            if validate_only:
                return validate(release, request)
            with self.log.turn() if self.log else nullcontext():
                checkpoint()
                return work_out(release, request, page.decision_id or new_id(), page.start)

        decided = self.deciding.decide(request, release, answer_to)
        if self.log and isinstance(request, SelectRequest) and request.page_token:
            _check_page(self.log.by_decision_id(page.decision_id), request, page)
        return decided

    def _repeated(self, first: Record, request: Request) -> Answer | CardanError:
        def is_same() -> bool:
            is_alike = first.kind == _kind(request)
            return is_alike and self.deciding.is_repeat(first.read_request(), request)

        error = reuse_of_request_id(first, is_same)
        if error:
            return error
        answer = Answer(first.read_response(), decompress(first.response))
        return self.deciding.answer_again(first, answer)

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


def _check_page(first: Record | None, request: SelectRequest, page: Page) -> None:
    """Anybody can make a token, so it must also fit the recorded request that it continues."""
    asked = first.read_request() if first and first.release_id == page.release_id else None
    if not isinstance(asked, SelectRequest):
        raise NotFoundError("decision", page.decision_id)
    asked.page_token, asked.release_id = request.page_token, ""
    read_page(asked)
