"""A decision from the log, as the pages need it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from cardan.display.check_view import CheckView, check_view
from cardan.display.joint_view import JointView, joint_view
from cardan.display.joints import NamesJoint
from cardan.display.line_keys import placed_reference
from cardan.display.selection_view import SelectionView, selection_view
from cardan.errors import CardanError, bad_field
from cardan.web import duty_form
from cardan.web.addresses import address
from cardan.web.duty_form import Request
from cardan.web.targets import Target, name_of, target_at, target_named
from cardan.web.visits import Visit
from cardan_client.v1.audit_pb2 import Decision, GetDecisionRequest, GetDecisionResponse
from cardan_client.v1.candidate_pb2 import ARRANGEMENT_TELESCOPIC
from cardan_client.v1.order_pb2 import REVIEW_OUTCOME_REFUSED, OrderLine, Review

# Begins the request id of a decision that repeats another in other units.
REPEATS = "workbench-units:"


@dataclass(frozen=True)
class Recorded:
    """One page of a decision. `page` counts from 0.

    `origin` names the page of a selection from which a check was opened. The check's links carry
    it on, so that the way back is not lost. It also has the reference of the position that a check
    is `meant_for`, before it is placed there. `choice` is a selection's latest choice.
    """

    decision: Decision
    page: int
    page_count: int
    origin: Mapping[str, str]
    choice: OrderLine | None
    visit: Visit

    @cached_property
    def view(self) -> CheckView | SelectionView:
        """All that a page says of the answer."""
        decision = self.decision
        if self.is_check:
            return check_view(decision.check_request, decision.check_response)
        return selection_view(decision.select_request, decision.select_response)

    @cached_property
    def target(self) -> Target:
        """The position that this check is on, or that a joint from this decision is meant for."""
        asked = self.decision.check_request
        if asked.HasField("placement"):
            return target_at(self.visit, asked.placement)
        if self.choice and self.choice.HasField("placement"):
            return target_at(self.visit, self.choice.placement)
        return target_named(self.visit, self.meant_for)

    @property
    def meant_for(self) -> str:
        """The reference of that position, as far as one is known."""
        asked = self.decision.check_request
        if asked.HasField("placement"):
            return placed_reference(asked.placement)
        if self.choice and name_of(self.choice):
            return name_of(self.choice)
        return self.decision.reference or self.origin["meant_for"]

    @property
    def typed_fields(self) -> dict[str, str]:
        """The form's fields that would state the request again, for the same position."""
        fields = duty_form.typed_request(self.request)
        return {**fields, "reference": self.meant_for} if self.meant_for else fields

    def refusal_of(self, joint: NamesJoint) -> Review | None:
        """The refusal that stands against a joint, on this selection's choice or its position."""
        review = self.choice.review if self.choice else Review()
        is_this = (review.part_number, review.arrangement) == (joint.part_number, joint.arrangement)
        if is_this and review.outcome == REVIEW_OUTCOME_REFUSED:
            return review
        return self.target.refusal_of(joint)

    @property
    def next_accepted(self) -> JointView | None:
        """A selection's first accepted joint that was not refused.

        Without a span, every length of a telescopic shaft is accepted, so none is put forward.
        """
        accepted = list(self.decision.select_response.accepted)
        if not self.decision.select_request.duty.HasField("span"):
            accepted = [joint for joint in accepted if joint.arrangement != ARRANGEMENT_TELESCOPIC]
        return next((joint_view(joint) for joint in accepted if not self.refusal_of(joint)), None)

    @property
    def is_check(self) -> bool:
        return self.decision.HasField("check_request")

    @property
    def request(self) -> Request:
        return self.decision.check_request if self.is_check else self.decision.select_request

    @property
    def original_id(self) -> str:
        """The decision that this one repeats in other units, if it does."""
        request_id = self.request.request_id
        return request_id.removeprefix(REPEATS) if request_id.startswith(REPEATS) else ""

    def address(self, *segments: str, **query: object) -> str:
        return address("/decisions", self.decision.decision_id, *segments, **self.origin, **query)

    @property
    def own_address(self) -> str:
        """The address to give to others."""
        return address("/decisions", self.decision.decision_id)


def origin_of(visit: Visit) -> dict[str, str]:
    return {name: visit.field(name) for name in ("selection", "selection_page", "meant_for")}


def read(visit: Visit, *, check: bool | None = None) -> Recorded:
    """The decision that a page's address names. `check` says which kind it must be."""
    number = visit.field("page") or "0"
    if not (number.isascii() and number.isdigit() and len(number) < 9):
        raise bad_field("page", "it takes a whole number, from 0")
    request = GetDecisionRequest(decision_id=visit.subject, page=int(number), in_full=True)
    return _read(visit, request, check)


def by_id(visit: Visit, decision_id: str) -> Recorded | None:
    """The first page of a decision, if the visitor may read it."""
    try:
        return _read(visit, GetDecisionRequest(decision_id=decision_id), None)
    except CardanError:
        return None


def selection_of(visit: Visit, shown: Recorded) -> Recorded:
    """The selection to choose from: the one shown, or the one from which a check was opened.

    A selection and its repetition in other units share one choice, which the first of them holds.
    """
    if shown.is_check:
        shown = _read(visit, GetDecisionRequest(decision_id=shown.origin["selection"]), False)
    if shown.original_id:
        return _read(visit, GetDecisionRequest(decision_id=shown.original_id), False)
    return shown


def _read(visit: Visit, request: GetDecisionRequest, check: bool | None) -> Recorded:
    answer = visit.call(request, GetDecisionResponse)
    if not answer.decision.intact:
        raise CardanError(
            f"record {answer.decision.sequence} of the log was changed after it was written, so "
            "it cannot be trusted and is not shown. Ask whoever runs this service to verify the log"
        )
    choice = answer.choice if answer.HasField("choice") else None
    recorded = Recorded(
        answer.decision, request.page, answer.page_count, origin_of(visit), choice, visit
    )
    if check not in (None, recorded.is_check):
        wanted = "the check of one part" if check else "a selection"
        raise bad_field("decision", f"this page is only for {wanted}")
    return recorded
