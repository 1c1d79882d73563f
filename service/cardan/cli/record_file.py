"""`cardan check --pdf`: the calculation record as a file."""

import os
from pathlib import Path

from cardan import __version__
from cardan.cli.backend import Backend, caller_name
from cardan.cli.options import Source, read_view
from cardan.errors import CardanError, Violation
from cardan_client.v1.audit_pb2 import Decision, GetDecisionRequest, GetDecisionResponse
from cardan_client.v1.catalog_pb2 import GetPartRequest, GetPartResponse
from cardan_client.v1.order_pb2 import GetStandingRequest, GetStandingResponse
from cardan_client.v1.selection_pb2 import CheckRequest, CheckResponse


def faults(path: Path, view: str) -> list[Violation]:
    """What would keep the file from being made. It is asked before the check is recorded."""
    from cardan.web.record_pdf import load_weasyprint

    found = []
    if path.suffix.lower() != ".pdf":
        found.append("end the name with .pdf")
    elif not os.access(path.parent, os.W_OK | os.X_OK):
        found.append(f"cannot write {path}; name a file in a folder that you can write to")
    if read_view(view, []) == "VIEW_BRIEF":
        found.append("a brief answer has no calculation; leave out --view")
    try:
        load_weasyprint()
    except CardanError as error:
        found.append(str(error))
    return [Violation("--pdf", "; ".join(found))] if found else []


def make(backend: Backend, source: Source, request: CheckRequest, answer: CheckResponse) -> bytes:
    from cardan.web.record_pdf import record_pdf

    asked = GetPartRequest(
        part_number=answer.candidate.part_number, units=request.units, release_id=answer.release_id
    )
    part = backend.call(asked, GetPartResponse)
    if not source.is_recorded:
        return record_pdf(_unrecorded(request, answer), part, None)
    recorded = backend.call(GetDecisionRequest(decision_id=answer.decision_id), GetDecisionResponse)
    standing = backend.call(GetStandingRequest(decision_id=answer.decision_id), GetStandingResponse)
    return record_pdf(recorded.decision, part, standing)


def save(path: Path, content: bytes) -> None:
    from cardan.sheets.writing import replacing

    with replacing(path) as draft:
        draft.write_bytes(content)


def _unrecorded(request: CheckRequest, answer: CheckResponse) -> Decision:
    decision = Decision(
        caller=caller_name(),
        release_id=answer.release_id,
        cardan_version=__version__,
        reference=request.reference,
        check_request=request,
        check_response=answer,
    )
    decision.time.GetCurrentTime()
    return decision
