"""`cardan audit`: the commands that write the log to a file, or bring it back."""

import json
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from cardan.cli.backend import caller_name, open_store
from cardan.cli.dates import DATE, read_time
from cardan.cli.options import DatabaseUrl, Store, answer_option, with_groups
from cardan.cli.progress import progress
from cardan.cli.status import FAILED
from cardan.cli.views import audit as audit_view
from cardan.cli.views.screen import say, write_json
from cardan_client.v1 import audit_pb2 as pb

if TYPE_CHECKING:
    from cardan.audit.records import Link
    from cardan.store.database import Database

app = typer.Typer()

Json = Annotated[bool, answer_option(None, "Print what was done as JSON.", "--json")]


@app.command()
@with_groups
def export(
    *,
    file: Annotated[
        Path | None, typer.Argument(metavar="[FILE]", help="A new file; else the standard output.")
    ] = None,
    after: Annotated[
        int, answer_option("N", "Only the records after this one.", min=0, max=2**62)
    ] = 0,
    as_json: Json = False,
    store: Store,
) -> None:
    """Write the log and its releases as JSON Lines, which can be verified without the database."""
    from cardan.atomic import new_file
    from cardan.audit.exports import exported
    from cardan.audit.log_files import write_lines

    path = None if file in (None, Path("-")) else file
    with _refusing_broken_chain(), open_store(store) as backend, ExitStack() as stack:
        state = backend.call(pb.VerifyLogRequest(page_size=1), pb.VerifyLogResponse)
        if after < state.archived_sequence:
            warn(f"records up to {state.archived_sequence} are archived, and so are left out")
        after, through = max(after, state.archived_sequence), state.last_sequence
        if after >= through:
            _print_result(
                f"The log ends at record {through}: nothing to export.",
                {},
                as_json,
                quietly=not path,
            )
            return
        output = sys.stdout
        if path:
            draft = stack.enter_context(new_file(path))
            output = stack.enter_context(draft.open("w", encoding="ascii", newline=""))
        advance = stack.enter_context(progress("Exporting", through - after))
        items = exported(partial(backend.call, response_type=pb.ExportLogResponse), after, through)
        first, head = write_lines(items, output.write, advance)
    _print_range("Exported", first, head, path, as_json)


@app.command()
def archive(
    *,
    file: Annotated[
        Path | None,
        typer.Argument(metavar="[FILE]", help="A new file; cardan-FIRST-LAST.jsonl by default."),
    ] = None,
    before: Annotated[str, answer_option("DATE", f"Move what is older than this: {DATE}.")],
    split: Annotated[
        bool, answer_option(None, "Move a check even if its review is newer.", "--split")
    ] = False,
    as_json: Json = False,
    db: DatabaseUrl = None,
) -> None:
    """Move old records to a file like an export's. The chain can still be verified."""
    from cardan.audit import archives

    moment = read_time("--before", before)
    with _refusing_broken_chain(), _open(db) as database:
        # An earlier run may have been interrupted.
        sum(archives.remove_archived(database))
        left_behind = archives.left_behind(database, moment, split=split)
        if left_behind:
            warn(left_behind)
        numbers = archives.extent(database, moment, split=split)
        if not numbers:
            why = "can be moved yet" if left_behind else f"is older than {before}"
            _print_result(f"No decision {why}: nothing to archive.", {}, as_json)
            return
        path = file or Path(f"cardan-{numbers[0]:09}-{numbers[-1]:09}.jsonl")
        with progress("Writing, verifying, removing", archives.STEPS * len(numbers)) as advance:
            head = archives.archive(database, numbers, path, caller_name(), advance, split=split)
    _print_range("Archived", numbers[0], head, path, as_json)


@app.command()
def backup(
    *,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A new SQLite file.")],
    as_json: Json = False,
    db: DatabaseUrl = None,
) -> None:
    """Copy the database, of either kind, to one SQLite file. The service may go on running."""
    from cardan.atomic import new_file

    with _open(db, migrate=False) as source, new_file(file) as draft:
        report, _ = _copy(source, str(draft))
    _print_copy_report(f"Copied {source.name} to {file}", report, as_json)


@app.command()
def restore(
    *,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A backup.")],
    as_json: Json = False,
    db: DatabaseUrl = None,
) -> None:
    """Copy a backup into a new or empty database, of either kind."""
    with _open(str(file), migrate=False) as source:
        report, name = _copy(source, _or_default(db))
    _print_copy_report(f"Restored {source.name} to {name}", report, as_json)


def _or_default(url: str | None) -> str:
    from cardan.store.urls import default_url

    return default_url() if url is None else url


def _open(url: str | None, *, migrate: bool = True) -> "Database":
    from cardan.store.database import open_database

    return open_database(_or_default(url), create=False, migrate=migrate)


def _copy(source: "Database", url: str) -> tuple[pb.VerifyLogResponse, str]:
    """What verifying the copy found, and the copy's name."""
    from cardan.audit.queries import Query, count
    from cardan.audit.verification import verify
    from cardan.store.copies import copy_database
    from cardan.store.database import open_empty

    total = count(source, Query(kinds=()))
    with open_empty(url) as target, progress("Copying, verifying", 2 * total) as advance:
        copy_database(source, target, advance)
        return verify(target, advance=advance)[0], target.name


@contextmanager
def _refusing_broken_chain() -> Iterator[None]:
    from cardan.audit.records import BrokenChainError

    try:
        yield
    except BrokenChainError as error:
        warn(f"stopped, because {error}")
        raise typer.Exit(FAILED) from error


def _print_range(verb: str, first: int, head: "Link", path: Path | None, as_json: bool) -> None:
    facts = {"file": str(path or "-"), "firstSequence": first, "lastSequence": head.sequence}
    where = f" to {path}" if path else ""
    text = f"{verb} records {first} to {head.sequence}{where}.\nHead: {head.hash}"
    _print_result(text, facts | {"head": head.hash}, as_json, quietly=not path)


def _print_copy_report(done: str, report: pb.VerifyLogResponse, as_json: bool) -> None:
    if as_json:
        write_json(report)
    else:
        _print_result(f"{done}.", {}, as_json=False)
        audit_view.verification(report).show()
    if not report.intact:
        raise typer.Exit(FAILED)


def warn(text: str) -> None:
    say(f"cardan: {text}".split("\n"), sys.stderr)


def _print_result(
    text: str, facts: dict[str, object], as_json: bool, *, quietly: bool = False
) -> None:
    """With `quietly` it prints to standard error, as the export goes to standard output."""
    lines = [json.dumps(facts)] if as_json else text.split("\n")
    say(lines, sys.stderr if quietly else sys.stdout)
