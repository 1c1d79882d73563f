"""AuditService."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

from google.protobuf.descriptor import ServiceDescriptor

from cardan.audit import messages, queries, verification
from cardan.audit.explanations import explain_candidate
from cardan.audit.exports import export_run
from cardan.audit.records import ACTIVATION, CHECK, DECISIONS, SELECT, Link
from cardan.audit.replay import replay
from cardan.errors import NotFoundError
from cardan.orders.searches import reference_of
from cardan.releases.ids import LIVE
from cardan.selection.release import Release
from cardan.services.application import Call
from cardan.services.log_requests import (
    find_decision,
    paging_faults,
    read_time,
    refuse,
    text_faults,
)
from cardan.services.orders import OrderService
from cardan.store.database import Database
from cardan.store.files import find_release_id
from cardan.wire.requests import MAX_PAGE_SIZE
from cardan_client.v1 import audit_pb2 as pb

DEFAULT_PAGE_SIZE = 50

_NUMBER = "([0-9]{1,18})"
_LIST_TOKEN = re.compile(rf"{_NUMBER}\.{_NUMBER}")
_VERIFY_TOKEN = re.compile(rf"{_NUMBER}\.([0-9a-f]{{64}})\.(awaited|passed)")


@dataclass(frozen=True)
class AuditService:
    """`release` gives the release with an id."""

    DESCRIPTOR: ClassVar[ServiceDescriptor] = pb.DESCRIPTOR.services_by_name["AuditService"]

    release: Callable[[str], Release]
    database: Database
    orders: OrderService

    def get_decision(self, request: pb.GetDecisionRequest, call: Call) -> pb.GetDecisionResponse:
        pages = find_decision(self.database, request.decision_id, call)
        decision_id = pages[0].decision_id
        if pages[0].kind == CHECK:
            pages += queries.events_of(self.database, decision_id)
            return messages.write_page(pages, request, self.release)
        response = messages.write_page(pages, request, self.release)
        choice = self.orders.choice_from(pages[0], call)
        if choice:
            response.choice.CopyFrom(choice)
        return response

    def explain_candidate(
        self, request: pb.ExplainCandidateRequest, call: Call
    ) -> pb.ExplainCandidateResponse:
        [selection] = find_decision(self.database, request.decision_id, call, limit=1)
        return explain_candidate(selection, request, self.release)

    def list_decisions(
        self, request: pb.ListDecisionsRequest, call: Call
    ) -> pb.ListDecisionsResponse:
        faults = paging_faults(request, _LIST_TOKEN)
        faults |= text_faults(request, "caller", "reference", "part_number")
        since, until = (read_time(request, field, faults) for field in ("start_time", "end_time"))
        refuse(faults)
        query = queries.Query(
            since,
            until,
            request.caller,
            request.reference,
            self._release_id(request.release_id),
            request.part_number,
            DECISIONS if request.part_number else (SELECT, CHECK),
        )
        size = min(request.page_size, MAX_PAGE_SIZE) or DEFAULT_PAGE_SIZE
        token = _LIST_TOKEN.fullmatch(request.page_token)
        before = (int(token[1]), int(token[2])) if token else None
        found = queries.newest(
            self.database, queries.widened(self.database, query), size + 1, before
        )
        response = pb.ListDecisionsResponse(
            omits_archived=queries.omits_archived(self.database, query)
        )
        for record in found[:size]:
            decision = messages.write_decision(record, messages.listed_answer)
            if decision.intact:
                decision.reference = reference_of(self.database, record)
            response.decisions.append(decision)
        if len(found) > size:
            response.next_page_token = f"{found[size - 1].time}.{found[size - 1].sequence}"
        return response

    def replay_decision(
        self, request: pb.ReplayDecisionRequest, call: Call
    ) -> pb.ReplayDecisionResponse:
        pages = find_decision(self.database, request.decision_id, call)
        return replay(
            pages, self.release, self._release_id(request.release_id), plain=request.plain
        )

    def verify_log(self, request: pb.VerifyLogRequest, call: Call) -> pb.VerifyLogResponse:
        refuse(paging_faults(request, _VERIFY_TOKEN))
        token = _VERIFY_TOKEN.fullmatch(request.page_token)
        report, is_awaited = verification.verify(
            self.database,
            "" if token and token[3] == "passed" else request.expected_head,
            Link(int(token[1]), token[2]) if token else None,
            request.page_size or None,
        )
        if not (report.intact or report.problem):
            state = "awaited" if is_awaited else "passed"
            report.next_page_token = f"{report.head_sequence}.{report.head}.{state}"
        return report

    def export_log(self, request: pb.ExportLogRequest, call: Call) -> pb.ExportLogResponse:
        return export_run(self.database, request)

    def _release_id(self, name: str) -> str:
        """The whole id for the start of one, or for `live`."""
        if name != LIVE:
            return name and find_release_id(self.database, name)
        with self.database.reading() as connection:
            activations = queries.latest(connection, ACTIVATION, 1)
            if not activations:
                raise NotFoundError("release", LIVE)
        return activations[0].release_id
