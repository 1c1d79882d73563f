"""`cardan release`."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Annotated, TypeVar

import typer
from google.protobuf.message import Message

from cardan.cli.backend import Backend, load_folders, open_store
from cardan.cli.dates import DATE, read_period
from cardan.cli.options import Json, PageSize, PageToken, Store, answer_option, option, with_groups
from cardan.cli.progress import progress
from cardan.cli.release_sources import (
    Folders,
    files_in,
    read_arguments,
    read_files,
    read_id,
    read_source,
    rewording_errors,
    to_send,
)
from cardan.cli.status import BAD_INPUT
from cardan.cli.views import release as view
from cardan.cli.views.screen import Screen, write_json
from cardan.datafiles.folders import write_folders
from cardan.releases.ids import LIVE
from cardan_client.v1 import release_pb2 as pb

# Short enough for a lively progress bar, and long enough that sending the files again costs little.
PAGE_SECONDS = 2.0

app = typer.Typer(help="Publish, activate, compare and roll back releases.", no_args_is_help=True)

Answer = TypeVar("Answer", bound=Message)
_only = partial(option, "Only the decisions")
_FOLDER = "A folder that holds rules/, catalog/ or both."
_EITHER = "A folder, the start of a release's id, or `live`."
Folder = Annotated[str | None, typer.Argument(metavar="[DIR]", help=_FOLDER, show_default=False)]
Either = Annotated[
    str | None, typer.Argument(metavar="[RELEASE]", help=_EITHER, show_default=False)
]
Reason = Annotated[str, option("The change", "TEXT", "Why, for the record.", "--reason", "-m")]


@app.command()
@with_groups
def validate(
    *,
    folder: Folder = None,
    reason: Reason = "",
    as_json: Json = False,
    store: Store,
    flags: Folders,
) -> None:
    """Lint files and run their examples, as a service would. The exit status is 2 on a fault."""
    (named,) = read_arguments([folder], flags)
    with open_store(store, create=True) as backend, rewording_errors(files=named):
        request = pb.ValidateReleaseRequest(
            files=to_send(read_files(backend, named)), reason=reason
        )
        answer = backend.call(request, pb.ValidateReleaseResponse)
    _print(answer, lambda screen, _: view.validation(screen, answer, named), as_json=as_json)
    if not answer.valid:
        raise typer.Exit(BAD_INPUT)


@app.command()
@with_groups
def publish(
    *,
    folder: Folder = None,
    activate: Annotated[
        bool, option("The change", None, "Make it live too.", "--activate")
    ] = False,
    reason: Reason = "",
    as_json: Json = False,
    store: Store,
    flags: Folders,
) -> None:
    """Store files as a release, if they are valid."""
    (named,) = read_arguments([folder], flags)
    with open_store(store, create=True) as backend, rewording_errors(files=named):
        files = to_send(read_files(backend, named))
        request = pb.PublishReleaseRequest(files=files, reason=reason, activate=activate)
        answer = backend.call(request, pb.PublishReleaseResponse)
    _print(answer, lambda screen, _: view.publication(screen, answer, named), as_json=as_json)


@app.command()
@with_groups
def activate(
    *,
    release: Annotated[str, typer.Argument(metavar="RELEASE", help=_EITHER, show_default=False)],
    reason: Reason = "",
    as_json: Json = False,
    store: Store,
) -> None:
    """Make a published release the live one."""
    (named,) = read_arguments([release], Folders())
    with open_store(store) as backend, rewording_errors():
        release_id = read_id(backend, named) or _get(backend, "").release.release_id
        request = pb.ActivateReleaseRequest(release_id=release_id, reason=reason)
        answer = backend.call(request, pb.ActivateReleaseResponse)
    _print(answer, view.activation, as_json=as_json)


@app.command()
@with_groups
def rollback(*, reason: Reason = "", as_json: Json = False, store: Store) -> None:
    """Undo the latest activation. Each further rollback goes one further back."""
    with open_store(store) as backend, rewording_errors():
        request = pb.ActivateReleaseRequest(roll_back=True, reason=reason)
        answer = backend.call(request, pb.ActivateReleaseResponse)
    _print(answer, view.activation, as_json=as_json)


@app.command("list")
@with_groups
def list_releases(
    *, page_size: PageSize = 0, page_token: PageToken = "", as_json: Json = False, store: Store
) -> None:
    """List the latest releases, and what was done or refused."""
    with open_store(store) as backend:
        request = pb.ListReleasesRequest(page_size=page_size, page_token=page_token)
        answer = backend.call(request, pb.ListReleasesResponse)
    _print(answer, view.listing, as_json=as_json)


@app.command()
@with_groups
def show(
    *,
    release: Either = LIVE,
    save: Annotated[Path | None, answer_option("DIR", "Write its files there.", "--save")] = None,
    as_json: Json = False,
    store: Store,
) -> None:
    """Show one release and its history; the live one by default."""
    (named,) = read_arguments([release], Folders())
    with open_store(store) as backend, rewording_errors():
        answer = _get(backend, read_id(backend, named), include_files=bool(save))
    if save:
        write_folders(files_in(answer), save)
        answer.ClearField("files")
    _print(answer, lambda screen, _: view.description(screen, answer, save), as_json=as_json)


@app.command()
@with_groups
def diff(
    *,
    first: Either = None,
    second: Either = None,
    limit: Annotated[
        int, answer_option("N", "List this many changes: 200.", "--limit", min=1, max=10_000)
    ] = 200,
    as_json: Json = False,
    store: Store,
    flags: Folders,
) -> None:
    """Say what changes from one release to another. With only one, from the live release to it."""
    *_, before, after = "", *read_arguments([first, second], flags, most=2)
    whole = [n for n in (before, after) if isinstance(n, Folders) and n.rules and n.catalog]
    if len(whole) == 2 and not store.is_recorded:
        from cardan.releases.diff import compare

        old, new = (load_folders(folders.rules, folders.catalog) for folders in whole)
        answer = compare(old, new, limit)
    else:
        with open_store(store) as backend, rewording_errors(before=before, after=after):
            request = pb.DiffReleasesRequest(
                before=read_source(backend, before), after=read_source(backend, after), limit=limit
            )
            answer = backend.call(request, pb.DiffReleasesResponse)
    _print(answer, view.differences, as_json=as_json)


@app.command()
@with_groups
def impact(
    *,
    release: Either = None,
    limit: Annotated[
        int, answer_option("N", "List this many joints: 50.", "--limit", min=1, max=1000)
    ] = 50,
    since: Annotated[str | None, _only("DATE", f"From this time on: {DATE}.")] = None,
    before: Annotated[str | None, _only("DATE", "Before this time.")] = None,
    as_json: Json = False,
    store: Store,
    flags: Folders,
) -> None:
    """Decide the logged requests again under a release, and list the verdicts that would change."""
    from cardan.releases.verdict_changes import joined

    (named,) = read_arguments([release], flags)
    start, end = read_period(since, before)
    request = pb.AssessImpactRequest(
        start_time=start,
        end_time=end,
        limit=limit,
        page_seconds=min(PAGE_SECONDS, store.timeout / 4),
    )
    with open_store(store) as backend, rewording_errors(release=named):
        request.release.CopyFrom(read_source(backend, named))
        answer = backend.call(request, pb.AssessImpactResponse)
        if not request.release.files:
            request.release.release_id = answer.release_id
        is_long = bool(answer.next_page_token)
        with progress("Deciding again", answer.decision_total, wanted=is_long) as advance:
            advance(answer.examined)
            while answer.next_page_token:
                request.page_token = answer.next_page_token
                page = backend.call(request, pb.AssessImpactResponse)
                answer = joined(answer, page, limit)
                advance(page.examined)
    _print(answer, view.impact, as_json=as_json)


def _get(
    backend: Backend, release_id: str, *, include_files: bool = False
) -> pb.GetReleaseResponse:
    request = pb.GetReleaseRequest(release_id=release_id, include_files=include_files)
    return backend.call(request, pb.GetReleaseResponse)


def _print(answer: Answer, draw: Callable[[Screen, Answer], None], *, as_json: bool) -> None:
    if as_json:
        write_json(answer)
        return
    screen = Screen()
    draw(screen, answer)
    screen.show()
