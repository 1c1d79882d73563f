"""Reads the chain out of a database, about a megabyte of records (a "run") to a message."""

from collections.abc import Callable, Iterator

from cardan.audit import queries
from cardan.audit.messages import read_record
from cardan.audit.records import BrokenChainError, Link, Record
from cardan.audit.verification import read_archived_part, release_of
from cardan.datafiles.folders import Files
from cardan.errors import CardanError
from cardan.store.database import Database
from cardan_client.v1.audit_pb2 import ExportLogRequest, ExportLogResponse

RUN_BYTES = 2**20


def export_run(database: Database, request: ExportLogRequest) -> ExportLogResponse:
    """The next run of records. It ends before a broken record, and names the fault."""
    with database.reading() as connection:
        run = ExportLogResponse(last_sequence=queries.head(connection).sequence)
    try:
        archived_part = read_archived_part(database)
        after = max(request.after_sequence, archived_part.end.sequence)
        try:
            _add_records(run, database, after, {"", *request.known_release_ids})
        except BrokenChainError:
            if read_archived_part(database) == archived_part:
                raise
            # The missing records were archived while this run was being read.
            return export_run(database, request)
    except BrokenChainError as error:
        run.broken_sequence, run.fault = error.sequence, error.fault
    return run


def exported(
    fetch: Callable[[ExportLogRequest], ExportLogResponse], after: int, through: int
) -> Iterator[Record | Files]:
    """The records in a range, with each release just before the first record that names it."""
    request = ExportLogRequest(after_sequence=after)
    while request.after_sequence < through:
        run = fetch(request)
        if run.records and run.records[0].sequence > request.after_sequence + 1:
            archived = f"records up to {run.records[0].sequence - 1} were archived meanwhile"
            raise CardanError(f"{archived}, and the log is unharmed; run this again")
        releases = {release.release_id: Files(dict(release.files)) for release in run.releases}
        request.known_release_ids.extend(releases)
        for message in run.records:
            if message.sequence > through:
                return
            if message.release_id in releases:
                yield releases.pop(message.release_id)
            yield read_record(message)
            request.after_sequence = message.sequence
        if request.after_sequence < through and run.fault:
            raise BrokenChainError(run.broken_sequence, run.fault)
        if request.after_sequence < through and not run.records:
            raise BrokenChainError(request.after_sequence + 1, "was removed")


def _add_records(run: ExportLogResponse, database: Database, after: int, known: set[str]) -> None:
    size = 0
    for record in queries.scan(database, queries.Query(kinds=(), after=after)):
        record.check_follows(Link(after, ""))
        if record.release_id not in known:
            files = release_of(database, record)
            size += run.releases.add(release_id=files.digest, files=files.contents).ByteSize()
            known.add(record.release_id)
        size += run.records.add(**record._asdict()).ByteSize()
        after = record.sequence
        if size >= RUN_BYTES:
            break
