"""`cardan review`: the queue of checks that need review, and a reviewer's decisions."""

from dataclasses import dataclass
from functools import partial
from typing import Annotated

import typer

from cardan.cli.backend import open_store
from cardan.cli.dates import DATE, read_end
from cardan.cli.options import (
    Json,
    PageSize,
    PageToken,
    RequestId,
    Source,
    option,
    with_groups,
)
from cardan.cli.order import CheckId
from cardan.cli.views import order as order_view
from cardan.cli.views.screen import write_json
from cardan_client.v1 import order_pb2 as pb

app = typer.Typer(help="Approve or refuse the joints that need review.", no_args_is_help=True)

_review_option = partial(option, "The review")


@dataclass(frozen=True)
class _ReviewOptions:
    """What every outcome takes."""

    decision_id: CheckId
    reason: Annotated[str, _review_option("TEXT", "Why. Required.")] = ""
    evidence: Annotated[str, _review_option("TEXT", "Text, or a link to a document.")] = ""
    evidence_digest: Annotated[str, _review_option("HEX", "That document's SHA-256.")] = ""
    seen: Annotated[
        int,
        _review_option("N", "Refuse if the line has a record after this one.", min=0, max=2**62),
    ] = 0
    request_id: RequestId = ""
    as_json: Json = False


@app.command("list")
@with_groups
def list_waiting(
    *, as_json: Json = False, page_size: PageSize = 0, page_token: PageToken = "", source: Source
) -> None:
    """List the checks that wait for a reviewer, longest waiting first."""
    request = pb.ListReviewsRequest(page_size=page_size, page_token=page_token)
    with open_store(source) as backend:
        answer = backend.call(request, pb.ListReviewsResponse)
    if as_json:
        write_json(answer)
    else:
        order_view.queue(answer).show()


@app.command()
@with_groups
def approve(
    *,
    review: _ReviewOptions,
    expires: Annotated[
        str | None, _review_option("DATE", f"Its last day or moment: {DATE}.")
    ] = None,
    source: Source,
) -> None:
    """Release a joint that needs review, for this line and duty."""
    _record(pb.REVIEW_OUTCOME_APPROVED, review, source, expires)


@app.command()
@with_groups
def refuse(*, review: _ReviewOptions, source: Source) -> None:
    """Say that a checked joint may not be ordered."""
    _record(pb.REVIEW_OUTCOME_REFUSED, review, source)


@app.command()
@with_groups
def revoke(*, review: _ReviewOptions, source: Source) -> None:
    """Take back the approval or the refusal that stands. It stays on record."""
    _record(pb.REVIEW_OUTCOME_REVOKED, review, source)


def _record(
    outcome: pb.ReviewOutcome, review: _ReviewOptions, source: Source, expires: str | None = None
) -> None:
    request = pb.RecordReviewRequest(
        decision_id=review.decision_id,
        outcome=outcome,
        reason=review.reason,
        evidence=review.evidence,
        evidence_digest=review.evidence_digest,
        expire_time=read_end("--expires", expires),
        request_id=review.request_id,
        seen_sequence=review.seen,
    )
    with open_store(source) as backend:
        answer = backend.call(request, pb.RecordReviewResponse)
    if review.as_json:
        write_json(answer)
    else:
        order_view.standing(answer.line, [answer.review]).show()
