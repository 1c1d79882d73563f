"""Cardan's methods, with Python arguments. The answers are the messages of `cardan_client.v1`."""

from collections.abc import Iterable, Iterator
from typing import Unpack

from cardan_client.arguments import (
    ArrangementName,
    DutyFields,
    UnitsName,
    enum,
    make_duty,
    make_filter,
)
from cardan_client.connection import Connection
from cardan_client.errors import BadRequestError, CardanError, NotFoundError, Violation
from cardan_client.v1 import catalog_pb2, selection_pb2
from cardan_client.v1.duty_pb2 import Duty


class Client(Connection):
    """A connection to Cardan. Use it in a `with` block, or close it."""

    def select(
        self,
        duty: Duty | None = None,
        *,
        families: str | Iterable[str] = (),
        makers: str | Iterable[str] = (),
        materials: str | Iterable[str] = (),
        arrangements: ArrangementName | Iterable[ArrangementName] = (),
        order_by: str = "",
        units: UnitsName = "metric",
        page_size: int = 0,
        page_token: str = "",
        release_id: str = "",
        request_id: str = "",
        reference: str = "",
        timeout: float | None = None,
        **fields: Unpack[DutyFields],
    ) -> selection_pb2.SelectResponse:
        """Holds every candidate against a duty, given as a message, as keywords or as both."""
        request = selection_pb2.SelectRequest(
            duty=make_duty(duty, fields),
            filter=make_filter(arrangements, families=families, makers=makers, materials=materials),
            order_by=order_by,
            units=enum("units", units),
            page_size=page_size,
            page_token=page_token,
            release_id=release_id,
            request_id=request_id,
            reference=reference,
        )
        return self.call(request, selection_pb2.SelectResponse, timeout=timeout)

    def check(
        self,
        part_number: str,
        duty: Duty | None = None,
        *,
        arrangement: ArrangementName | None = None,
        units: UnitsName = "metric",
        release_id: str = "",
        request_id: str = "",
        reference: str = "",
        timeout: float | None = None,
        **fields: Unpack[DutyFields],
    ) -> selection_pb2.CheckResponse:
        """Holds one part, or a whole order code, against a duty, and gives the calculation."""
        request = selection_pb2.CheckRequest(
            part_number=part_number,
            arrangement=enum("arrangement", arrangement),
            duty=make_duty(duty, fields),
            units=enum("units", units),
            release_id=release_id,
            request_id=request_id,
            reference=reference,
        )
        return self.call(request, selection_pb2.CheckResponse, timeout=timeout)

    @staticmethod
    def duty(**fields: Unpack[DutyFields]) -> Duty:
        """The message for a duty, to put in the lines of a batch."""
        return make_duty(None, fields)

    def batch_select(
        self, requests: Iterable[selection_pb2.SelectRequest], *, timeout: float | None = None
    ) -> Iterator[selection_pb2.SelectResponse | CardanError]:
        """Answers each request, in order and under one release. A bad one gives its error."""
        lines = (selection_pb2.BatchSelectRequest(request=request) for request in requests)
        for answer in self.stream(lines, selection_pb2.BatchSelectResponse, timeout=timeout):
            yield _line_error(answer.error) if answer.HasField("error") else answer.response

    def batch_check(
        self, requests: Iterable[selection_pb2.CheckRequest], *, timeout: float | None = None
    ) -> Iterator[selection_pb2.CheckResponse | CardanError]:
        """Answers each request, in order and under one release. A bad one gives its error."""
        lines = (selection_pb2.BatchCheckRequest(request=request) for request in requests)
        for answer in self.stream(lines, selection_pb2.BatchCheckResponse, timeout=timeout):
            yield _line_error(answer.error) if answer.HasField("error") else answer.response

    def parts(
        self,
        *,
        families: str | Iterable[str] = (),
        makers: str | Iterable[str] = (),
        materials: str | Iterable[str] = (),
        arrangements: ArrangementName | Iterable[ArrangementName] = (),
        units: UnitsName = "metric",
        page_size: int = 0,
        release_id: str = "",
        timeout: float | None = None,
    ) -> Iterator[catalog_pb2.Part]:
        """Every part that matches, fetched a page at a time. The deadline is each page's."""
        request = catalog_pb2.ListPartsRequest(
            filter=make_filter(arrangements, families=families, makers=makers, materials=materials),
            units=enum("units", units),
            page_size=page_size,
            release_id=release_id,
        )
        while True:
            page = self.call(request, catalog_pb2.ListPartsResponse, timeout=timeout)
            yield from page.parts
            if not page.next_page_token:
                return
            request.page_token = page.next_page_token

    def part(
        self,
        part_number: str,
        *,
        units: UnitsName = "metric",
        release_id: str = "",
        timeout: float | None = None,
    ) -> catalog_pb2.GetPartResponse:
        """One part, with its family and its notes."""
        request = catalog_pb2.GetPartRequest(
            part_number=part_number, units=enum("units", units), release_id=release_id
        )
        return self.call(request, catalog_pb2.GetPartResponse, timeout=timeout)

    def rules(
        self, *, release_id: str = "", timeout: float | None = None
    ) -> catalog_pb2.ListRulesResponse:
        """Every rule, and the inputs that a duty may state."""
        request = catalog_pb2.ListRulesRequest(release_id=release_id)
        return self.call(request, catalog_pb2.ListRulesResponse, timeout=timeout)

    def rule(
        self, rule_id: str, *, release_id: str = "", timeout: float | None = None
    ) -> catalog_pb2.Rule:
        """The rule behind a finding."""
        request = catalog_pb2.GetRuleRequest(rule_id=rule_id, release_id=release_id)
        return self.call(request, catalog_pb2.GetRuleResponse, timeout=timeout).rule


def _line_error(line: selection_pb2.LineError) -> CardanError:
    error = CardanError(line.message)
    if line.violations:
        error = BadRequestError([Violation(v.field, v.description) for v in line.violations])
    elif line.code == NotFoundError.code:
        kind = line.reason.removesuffix("_NOT_FOUND").replace("_", " ").lower()
        error = NotFoundError(line.message, kind, nearest=line.nearest)
    error.code, error.reason = line.code, line.reason
    return error
