"""`cardan audit`: the commands that read the log."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Annotated

import typer
from google.protobuf.message import Message

from cardan.cli import audit_files
from cardan.cli.backend import Backend, Response, open_store
from cardan.cli.dates import DATE, read_period
from cardan.cli.options import (
    Json,
    PageSize,
    PageToken,
    PartName,
    Store,
    UsedAs,
    answer_option,
    option,
    read_arrangement,
    with_groups,
)
from cardan.cli.progress import progress
from cardan.cli.status import FAILED
from cardan.cli.views import audit as audit_view
from cardan.cli.views.screen import write_json
from cardan.errors import BadRequestError, CardanError, NotFoundError, Violation, bad_field
from cardan_client.v1 import audit_pb2 as pb
from cardan_client.v1.candidate_pb2 import ARRANGEMENT_PAIR, ARRANGEMENT_SINGLE

app = typer.Typer(help="Find, replay, verify and export decisions.", no_args_is_help=True)

# Few enough that a call ends well within its deadline, and the progress bar moves.
_VERIFIED_IN_A_CALL = 5000

DecisionId = Annotated[str, typer.Argument(metavar="ID", help="The id of a decision.")]
InFiles = Annotated[
    list[Path] | None,
    option("Where to ask", "FILE", "An export or an archive, instead of a database.", "--file"),
]


def _filter_option(metavar: str, text: str) -> object:
    return option("Filters", metavar, text)


@app.command("list")
@with_groups
def list_decisions(
    *,
    since: Annotated[str | None, _filter_option("DATE", f"From this time on: {DATE}.")] = None,
    before: Annotated[str | None, _filter_option("DATE", "Before this time.")] = None,
    caller: Annotated[str, _filter_option("NAME", "Asked by this caller.")] = "",
    reference: Annotated[
        str, _filter_option("TEXT", "With this order or item number; po-17 finds PO-17/10.")
    ] = "",
    release: Annotated[str, _filter_option("ID", "Decided under this release, or `live`.")] = "",
    part: Annotated[str, _filter_option("NUMBER", "Where this part was checked or accepted.")] = "",
    as_json: Json = False,
    page_size: PageSize = 0,
    page_token: PageToken = "",
    store: Store,
) -> None:
    """List decisions, newest first."""
    start, end = read_period(since, before)
    request = pb.ListDecisionsRequest(
        start_time=start,
        end_time=end,
        caller=caller,
        reference=reference,
        release_id=release,
        part_number=part,
        page_size=page_size,
        page_token=page_token,
    )
    with open_store(store) as backend:
        answer = backend.call(request, pb.ListDecisionsResponse)
    if as_json:
        write_json(answer)
    else:
        audit_view.listing(answer).show()


@app.command()
@with_groups
def show(
    *,
    decision_id: DecisionId,
    page: Annotated[
        int, answer_option("N", "A later page, if one was fetched.", min=1, max=10**9)
    ] = 1,
    show_all: Annotated[
        bool, answer_option(None, "List every joint and finding.", "--all")
    ] = False,
    as_json: Json = False,
    files: InFiles = None,
    store: Store,
) -> None:
    """Show who asked what, and the answer as it was given.

    The exit status is 1 if its record was changed.
    """
    request = pb.GetDecisionRequest(decision_id=decision_id, page=page - 1, in_full=not as_json)
    if files:
        from cardan.audit.log_files import find_records
        from cardan.audit.messages import write_page

        answer = write_page(find_records(files, decision_id), request)
    else:
        with open_store(store) as backend:
            answer = _about_decision(backend, request, pb.GetDecisionResponse)
    if as_json:
        write_json(answer)
    else:
        audit_view.decision(answer, page, show_all=show_all).show()
    if not answer.decision.intact:
        raise typer.Exit(FAILED)


@app.command()
@with_groups
def why(
    *,
    decision_id: DecisionId,
    part: PartName,
    used_as: UsedAs = "",
    show_all: Annotated[bool, answer_option(None, "Show every rule and step.", "--all")] = False,
    as_json: Json = False,
    files: InFiles = None,
    store: Store,
) -> None:
    """Say why a recorded selection gave a part its verdict. Nothing is recorded."""
    violations: list[Violation] = []
    arrangement = read_arrangement(used_as, violations)
    if violations:
        raise BadRequestError(violations)
    request = pb.ExplainCandidateRequest(
        decision_id=decision_id, part_number=part, arrangement=arrangement
    )
    with _explaining(files, store) as explain:
        answer, as_pair = explain(request), None
        if not (as_json or arrangement) and answer.candidate.arrangement == ARRANGEMENT_SINGLE:
            request.arrangement = ARRANGEMENT_PAIR
            as_pair = explain(request).candidate
    if as_json:
        write_json(answer)
    else:
        audit_view.explanation(answer, as_pair, show_all=show_all).show()


@app.command()
@with_groups
def replay(
    *,
    decision_id: DecisionId,
    release: Annotated[str, answer_option("ID", "Decide under this release, or `live`.")] = "",
    plain: Annotated[
        bool, answer_option(None, "A second opinion: whole rules, one joint at a time.", "--plain")
    ] = False,
    show_all: Annotated[bool, answer_option(None, "List up to 1000 differences.", "--all")] = False,
    as_json: Json = False,
    files: InFiles = None,
    store: Store,
) -> None:
    """Decide again from the stored release, and compare.

    The exit status is 1 unless every verdict, rule outcome and figure is the same.
    """
    if files:
        from cardan.audit.log_files import find_pages, find_release
        from cardan.audit.replay import replay as replay_pages
        from cardan.wire.loading import load_release

        pages = find_pages(files, decision_id)
        report = replay_pages(
            pages, lambda name: load_release(find_release(files, name)), release, plain=plain
        )
    else:
        request = pb.ReplayDecisionRequest(decision_id=decision_id, release_id=release, plain=plain)
        with open_store(store) as backend:
            report = _about_decision(backend, request, pb.ReplayDecisionResponse)
        if plain and not report.plain:
            report = pb.ReplayDecisionResponse(problem="this service is too old for --plain")
    if as_json:
        write_json(report)
    else:
        audit_view.replay(report, show_all=show_all).show()
    if not report.identical:
        raise typer.Exit(FAILED)


@app.command()
@with_groups
def verify(
    *,
    files: Annotated[
        list[Path] | None,
        typer.Argument(
            metavar="[FILE]...", help="Exports or archives, oldest first, instead of the database."
        ),
    ] = None,
    expect_head: Annotated[
        str | None, answer_option("HASH", "A head that you noted. It must still be in the chain.")
    ] = None,
    as_json: Json = False,
    store: Store,
) -> None:
    """Check that no record was changed, removed or moved, and print the chain's head.

    The exit status is 1 if one was.
    """
    # An unset shell variable must not drop the check without a word.
    if expect_head is not None and not expect_head.strip():
        raise bad_field("--expect-head", "is empty")
    expect_head = expect_head or ""
    if files:
        from cardan.audit.log_files import verify_files

        with progress(
            "Verifying kilobytes", sum(f.stat().st_size for f in files) // 1000
        ) as advance:
            report = verify_files(files, expect_head, lambda size: advance(size // 1000))
        lacking = report.archived_sequence
        if lacking:
            audit_files.warn(
                f"warning: the files lack the start of the log, up to record {lacking}. If that "
                "was not archived or exported earlier, it was removed"
            )
    else:
        with open_store(store) as backend:
            report = _verify_log(backend, expect_head)
    if as_json:
        write_json(report)
    else:
        audit_view.verification(report, expect_head, in_files=bool(files)).show()
    if not report.intact:
        raise typer.Exit(FAILED)


app.add_typer(audit_files.app)


@contextmanager
def _explaining(
    files: list[Path] | None, store: Store
) -> Iterator[Callable[[pb.ExplainCandidateRequest], pb.ExplainCandidateResponse]]:
    if not files:
        with open_store(store) as backend:
            yield lambda request: _about_decision(backend, request, pb.ExplainCandidateResponse)
        return
    from cardan.audit.explanations import explain_candidate
    from cardan.audit.log_files import find_pages, find_release
    from cardan.wire.loading import load_release

    find = cache(lambda name: load_release(find_release(files, name)))
    yield lambda asked: explain_candidate(find_pages(files, asked.decision_id)[0], asked, find)


def _verify_log(backend: Backend, expected: str) -> pb.VerifyLogResponse:
    request = pb.VerifyLogRequest(expected_head=expected, page_size=_VERIFIED_IN_A_CALL)
    report = backend.call(request, pb.VerifyLogResponse)
    done, total = report.archived_sequence, report.last_sequence - report.archived_sequence
    with progress("Verifying", total, wanted=bool(report.next_page_token)) as advance:
        while report.next_page_token:
            advance(report.head_sequence - done)
            done, request.page_token = report.head_sequence, report.next_page_token
            report = backend.call(request, pb.VerifyLogResponse)
    return report


def _about_decision(backend: Backend, request: Message, response_type: type[Response]) -> Response:
    try:
        return backend.call(request, response_type)
    except NotFoundError as error:
        if error.kind != "decision":
            raise
        raise CardanError(f"{error}; if it was archived, name the archive with --file") from error
