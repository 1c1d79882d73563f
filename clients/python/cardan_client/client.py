"""Cardan's methods, with Python arguments. The answers are the messages of `cardan_client.v1`."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import datetime
from typing import Any, TypeVar

from typing_extensions import Unpack

from cardan_client.arguments import (
    ArrangementName,
    DutyFields,
    DutyMessageFields,
    Measure,
    UnitsName,
    ViewName,
    enum,
    make_duty,
    make_filter,
    make_quantities,
    make_times,
)
from cardan_client.errors import BadRequestError, CardanError, NotFoundError, Violation
from cardan_client.orders import OrderMethods
from cardan_client.v1 import (
    audit_pb2,
    catalog_pb2,
    envelope_pb2,
    kinematics_pb2,
    order_pb2,
    release_pb2,
    selection_pb2,
)
from cardan_client.v1.duty_pb2 import Duty

Line = TypeVar("Line", selection_pb2.BatchSelectRequest, selection_pb2.BatchCheckRequest)


class Client(OrderMethods):
    """A connection to Cardan. Use it in a `with` block, or close it."""

    def select(
        self,
        duty: Duty | None = None,
        *,
        families: str | Iterable[str] = (),
        makers: str | Iterable[str] = (),
        materials: str | Iterable[str] = (),
        arrangements: ArrangementName | Iterable[ArrangementName] = (),
        only_with_item_number: bool = False,
        order_by: str = "",
        attributes: str | Iterable[str] = (),
        view: ViewName | None = None,
        units: UnitsName = "metric",
        page_size: int = 0,
        page_token: str = "",
        release_id: str = "",
        request_id: str = "",
        reference: str = "",
        validate_only: bool = False,
        timeout: float | None = None,
        **fields: Unpack[DutyFields],
    ) -> selection_pb2.SelectResponse:
        """Holds every candidate against a duty, given as a message, as keywords or as both."""
        request = selection_pb2.SelectRequest(
            duty=make_duty(duty, fields),
            filter=make_filter(
                arrangements,
                only_with_item_number,
                families=families,
                makers=makers,
                materials=materials,
            ),
            order_by=order_by,
            attributes=[attributes] if isinstance(attributes, str) else attributes,
            view=enum("view", view),
            units=enum("units", units),
            page_size=page_size,
            page_token=page_token,
            release_id=release_id,
            request_id=request_id,
            reference=reference,
            validate_only=validate_only,
        )
        return self.call(request, selection_pb2.SelectResponse, timeout=timeout)

    def check(
        self,
        part_number: str,
        duty: Duty | None = None,
        *,
        arrangement: ArrangementName | int | None = None,
        units: UnitsName = "metric",
        release_id: str = "",
        request_id: str = "",
        reference: str = "",
        selection_id: str = "",
        request_review: bool = False,
        order: str | None = None,
        position: str | None = None,
        quantity: int | None = None,
        attributes: str | Iterable[str] = (),
        view: ViewName | None = None,
        validate_only: bool = False,
        timeout: float | None = None,
        **fields: Unpack[DutyFields],
    ) -> selection_pb2.CheckResponse:
        """Holds one part, or a whole order code, against a duty, and gives the calculation.

        With `selection_id`, the decision_id of a selection with the same duty, it chooses the part.
        `request_review` puts a check that needs review in the reviewers' queue, as a choice does.
        With `order` and `position` it becomes that position's line, for a `quantity` of drives.
        """
        placement = None
        if (order, position, quantity) != (None, None, None):
            placement = selection_pb2.Placement(order=order, position=position, quantity=quantity)
        request = selection_pb2.CheckRequest(
            part_number=part_number,
            arrangement=enum("arrangement", arrangement),
            duty=make_duty(duty, fields),
            units=enum("units", units),
            release_id=release_id,
            request_id=request_id,
            reference=reference,
            selection_id=selection_id,
            request_review=request_review,
            placement=placement,
            attributes=[attributes] if isinstance(attributes, str) else attributes,
            view=enum("view", view),
            validate_only=validate_only,
        )
        return self.call(request, selection_pb2.CheckResponse, timeout=timeout)

    def envelope(
        self,
        part_number: str,
        duty: Duty | None = None,
        *,
        arrangement: ArrangementName | int | None = None,
        max_speed: Measure | None = None,
        max_angle: Measure | None = None,
        release_id: str = "",
        timeout: float | None = None,
        **fields: Unpack[DutyFields],
    ) -> envelope_pb2.GetEnvelopeResponse:
        """Where a part is accepted, over speed and angle."""
        request = envelope_pb2.GetEnvelopeRequest(
            part_number=part_number,
            arrangement=enum("arrangement", arrangement),
            duty=make_duty(duty, fields),
            release_id=release_id,
            **make_quantities(max_speed=max_speed, max_angle=max_angle),
        )
        return self.call(request, envelope_pb2.GetEnvelopeResponse, timeout=timeout)

    def kinematics(
        self,
        part_number: str,
        duty: Duty | None = None,
        *,
        arrangement: ArrangementName | int | None = None,
        units: UnitsName = "metric",
        release_id: str = "",
        timeout: float | None = None,
        **fields: Unpack[DutyFields],
    ) -> kinematics_pb2.GetKinematicsResponse:
        """How a part moves over one turn."""
        request = kinematics_pb2.GetKinematicsRequest(
            part_number=part_number,
            arrangement=enum("arrangement", arrangement),
            duty=make_duty(duty, fields),
            units=enum("units", units),
            release_id=release_id,
        )
        return self.call(request, kinematics_pb2.GetKinematicsResponse, timeout=timeout)

    def substitutes(
        self,
        part_number: str = "",
        duty: Duty | None = None,
        *,
        bore: Measure | None = None,
        diameter: Measure | None = None,
        length: Measure | None = None,
        arrangement: ArrangementName | int | None = None,
        families: str | Iterable[str] = (),
        makers: str | Iterable[str] = (),
        materials: str | Iterable[str] = (),
        arrangements: ArrangementName | Iterable[ArrangementName] = (),
        only_with_item_number: bool = False,
        units: UnitsName = "metric",
        limit: int = 0,
        release_id: str = "",
        reference: str = "",
        validate_only: bool = False,
        timeout: float | None = None,
        **fields: Unpack[DutyMessageFields],
    ) -> selection_pb2.FindSubstitutesResponse:
        """What can replace a part: `substitutes("101.13", torque="0.1 Nm", speed="400 rpm")`.

        For a part that the catalogue lacks, give its measured `bore`, `diameter` and `length`.
        """
        request = selection_pb2.FindSubstitutesRequest(
            part_number=part_number,
            arrangement=enum("arrangement", arrangement),
            duty=make_duty(duty, fields) if duty or fields else None,
            filter=make_filter(
                arrangements,
                only_with_item_number,
                families=families,
                makers=makers,
                materials=materials,
            ),
            units=enum("units", units),
            limit=limit,
            release_id=release_id,
            reference=reference,
            validate_only=validate_only,
            **make_quantities(bore=bore, diameter=diameter, length=length),
        )
        return self.call(request, selection_pb2.FindSubstitutesResponse, timeout=timeout)

    @staticmethod
    def duty(**fields: Unpack[DutyFields]) -> Duty:
        """The message for a duty, to use in several calls or in the lines of a batch."""
        return make_duty(None, fields)

    def batch_select(
        self,
        requests: Iterable[selection_pb2.SelectRequest],
        *,
        view: ViewName | None = None,
        timeout: float | None = None,
    ) -> Iterator[selection_pb2.SelectResponse | CardanError]:
        """Answers each request, in order and under one release. A bad one gives its error.

        `view` applies to each request that states none.
        """
        lines = _lines(selection_pb2.BatchSelectRequest, requests, view)
        for answer in self.stream(lines, selection_pb2.BatchSelectResponse, timeout=timeout):
            yield _line_error(answer.error) if answer.HasField("error") else answer.response

    def batch_check(
        self,
        requests: Iterable[selection_pb2.CheckRequest],
        *,
        view: ViewName | None = None,
        timeout: float | None = None,
    ) -> Iterator[selection_pb2.CheckResponse | CardanError]:
        """The same as `batch_select`, for checks."""
        lines = _lines(selection_pb2.BatchCheckRequest, requests, view)
        for answer in self.stream(lines, selection_pb2.BatchCheckResponse, timeout=timeout):
            yield _line_error(answer.error) if answer.HasField("error") else answer.response

    def parts(
        self,
        query: str = "",
        *,
        bore: Measure | None = None,
        families: str | Iterable[str] = (),
        makers: str | Iterable[str] = (),
        materials: str | Iterable[str] = (),
        arrangements: ArrangementName | Iterable[ArrangementName] = (),
        only_with_item_number: bool = False,
        units: UnitsName = "metric",
        page_size: int = 0,
        release_id: str = "",
        timeout: float | None = None,
    ) -> Iterator[catalog_pb2.Part]:
        """Every part that matches: `parts("stainless", bore="20 mm")`.

        They are fetched a page at a time, and the deadline is each page's.
        """
        request = catalog_pb2.ListPartsRequest(
            query=query,
            filter=make_filter(
                arrangements,
                only_with_item_number,
                families=families,
                makers=makers,
                materials=materials,
            ),
            units=enum("units", units),
            page_size=page_size,
            release_id=release_id,
            **make_quantities(bore=bore),
        )
        for page in self._pages(request, catalog_pb2.ListPartsResponse, timeout):
            yield from page.parts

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

    def decision(
        self,
        decision_id: str,
        *,
        page: int = 0,
        in_full: bool = False,
        timeout: float | None = None,
    ) -> audit_pb2.Decision:
        """What was asked and answered, by whom and when. `in_full` gives a brief one its words."""
        request = audit_pb2.GetDecisionRequest(decision_id=decision_id, page=page, in_full=in_full)
        return self.call(request, audit_pb2.GetDecisionResponse, timeout=timeout).decision

    def explain(
        self,
        decision_id: str,
        part_number: str,
        *,
        arrangement: ArrangementName | int | None = None,
        timeout: float | None = None,
    ) -> audit_pb2.ExplainCandidateResponse:
        """Why a recorded selection gave a part its verdict, with the whole calculation."""
        request = audit_pb2.ExplainCandidateRequest(
            decision_id=decision_id,
            part_number=part_number,
            arrangement=enum("arrangement", arrangement),
        )
        return self.call(request, audit_pb2.ExplainCandidateResponse, timeout=timeout)

    def choice(
        self, selection_id: str, *, timeout: float | None = None
    ) -> order_pb2.OrderLine | None:
        """The latest choice from a selection, with its standing; None if nothing was chosen."""
        request = audit_pb2.GetDecisionRequest(decision_id=selection_id)
        answer = self.call(request, audit_pb2.GetDecisionResponse, timeout=timeout)
        return answer.choice if answer.HasField("choice") else None

    def decisions(
        self,
        *,
        start_time: datetime | None = None,
        end_time: datetime | None = None,
        caller: str = "",
        reference: str = "",
        part_number: str = "",
        release_id: str = "",
        page_size: int = 0,
        timeout: float | None = None,
    ) -> Iterator[audit_pb2.Decision]:
        """Every decision that matches, newest first, fetched a page at a time."""
        request = audit_pb2.ListDecisionsRequest(
            caller=caller,
            reference=reference,
            part_number=part_number,
            release_id=release_id,
            page_size=page_size,
            **make_times(start_time=start_time, end_time=end_time),
        )
        for page in self._pages(request, audit_pb2.ListDecisionsResponse, timeout):
            yield from page.decisions

    def replay(
        self,
        decision_id: str,
        *,
        release_id: str = "",
        plain: bool = False,
        timeout: float | None = None,
    ) -> audit_pb2.ReplayDecisionResponse:
        """Decides again, under the decision's own release or another, and compares.

        `plain` asks for a second opinion from whole rules; the answer's `plain` confirms it.
        """
        request = audit_pb2.ReplayDecisionRequest(
            decision_id=decision_id, release_id=release_id, plain=plain
        )
        return self.call(request, audit_pb2.ReplayDecisionResponse, timeout=timeout)

    def release(
        self, release_id: str = "", *, include_files: bool = False, timeout: float | None = None
    ) -> release_pb2.GetReleaseResponse:
        """One release; the live one by default."""
        request = release_pb2.GetReleaseRequest(release_id=release_id, include_files=include_files)
        return self.call(request, release_pb2.GetReleaseResponse, timeout=timeout)

    def releases(
        self, *, page_size: int = 0, timeout: float | None = None
    ) -> Iterator[release_pb2.Release]:
        """Every stored release, newest first, fetched a page at a time."""
        request = release_pb2.ListReleasesRequest(page_size=page_size)
        for page in self._pages(request, release_pb2.ListReleasesResponse, timeout):
            yield from page.releases

    def publish(
        self,
        files: Mapping[str, bytes],
        *,
        reason: str,
        activate: bool = False,
        timeout: float | None = None,
    ) -> release_pb2.PublishReleaseResponse:
        """Stores a release. The files are named as in `rules/din808/plain-speed.yaml`."""
        request = release_pb2.PublishReleaseRequest(reason=reason, activate=activate)
        for name, content in files.items():
            request.files.add(name=name, content=content)
        return self.call(request, release_pb2.PublishReleaseResponse, timeout=timeout)

    def activate(
        self, release_id: str, *, reason: str, timeout: float | None = None
    ) -> release_pb2.ActivateReleaseResponse:
        """Makes a stored release the live one."""
        request = release_pb2.ActivateReleaseRequest(release_id=release_id, reason=reason)
        return self.call(request, release_pb2.ActivateReleaseResponse, timeout=timeout)

    def roll_back(
        self, *, reason: str, timeout: float | None = None
    ) -> release_pb2.ActivateReleaseResponse:
        """Undoes the latest activation that has not been undone."""
        request = release_pb2.ActivateReleaseRequest(roll_back=True, reason=reason)
        return self.call(request, release_pb2.ActivateReleaseResponse, timeout=timeout)


def _lines(kind: type[Line], requests: Iterable[Any], view: ViewName | None) -> Iterator[Line]:
    default = selection_pb2.SelectRequest(view=enum("view", view)).view
    for request in requests:
        line = kind(request=request)
        if default and not line.request.view:
            line.request.view = default
        yield line


def _line_error(line: selection_pb2.LineError) -> CardanError:
    error = CardanError(line.message)
    if line.violations:
        error = BadRequestError([Violation(v.field, v.description) for v in line.violations])
    elif line.code == NotFoundError.code:
        kind = line.reason.removesuffix("_NOT_FOUND").replace("_", " ").lower()
        error = NotFoundError(line.message, kind, nearest=line.nearest)
    error.code, error.reason = line.code, line.reason
    return error
