"""Exports and archives: records and their releases as JSON Lines, checked without a database.

The first line states the format and the first record's number, and the last line the head.
"""

import json
import re
from base64 import b64decode, b64encode
from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any, BinaryIO, TypeVar

from google.protobuf.json_format import MessageToDict

from cardan import __version__
from cardan.audit.messages import read_record, summary
from cardan.audit.order_records import read_order_request
from cardan.audit.records import (
    ABOUT_A_CHECK,
    DECISIONS,
    START,
    BrokenChainError,
    Link,
    Record,
)
from cardan.audit.verification import read_head
from cardan.datafiles.folders import Files
from cardan.errors import BadValueError, CardanError, NotFoundError
from cardan.store import times
from cardan_client.v1.audit_pb2 import LogRecord, VerifyLogResponse

Item = TypeVar("Item")

# Format 2 adds reviews, withdrawals and the request fields that Cardan 0.1 lacks. Format 3 adds
# purchases and the request fields that Cardan 0.2 lacks. The first line is written before the
# records are known, so every new file states the latest.
FORMAT, FORMAT_VERSION = "cardan-audit", 3
# The number of the last field that a message had in each earlier format, where it has grown since.
_LAST_FIELDS = {
    1: {"SelectRequest": 9, "CheckRequest": 8},
    2: {"CheckRequest": 12, "RecordReviewRequest": 7},
}
# The duty's newer fields were given numbers below that of its load cases.
_DUTY_FIELDS_OF_FORMAT_3 = range(43, 50)

_BODIES = ("request", "response")
_MALFORMED = (ValueError, TypeError, KeyError, AttributeError, OverflowError, RecursionError)


def write_lines(
    items: Iterable[Record | Files], write: Callable[[str], object], advance: Callable[[int], None]
) -> tuple[int, Link]:
    """Writes records that follow one another. Gives the first one's number, and the head."""
    first, head, waiting = 0, None, []
    for item in items:
        if isinstance(item, Files):
            waiting.append(_release_entry(item))
            continue
        item.check_follows(head or _link_before(item.sequence))
        if not first:
            first = item.sequence
            waiting.insert(0, _opening(first))
        write("".join(map(_line, [*waiting, _record_entry(item)])))
        head, waiting = item.link, []
        advance(1)
    if not head:
        raise BadValueError("there is no record to write")
    write(_line(_closing(head)))
    return first, head


def read_lines(
    path: Path, head: Link | None = None, advance: Callable[[int], None] = lambda _: None
) -> Iterator[Record | Files]:
    """What a file holds, up to the first fault, which is raised as a BrokenChainError.

    Its first record must follow `head`, if that is given. `advance` is told the bytes read.
    """
    with path.open("rb") as file:
        first, version = _read_opening(file, path)
        if head and first != head.sequence + 1:
            fault = f"is missing: the next file starts with record {first}; give the files in order"
            raise BrokenChainError(head.sequence + 1, fault)
        head, releases = head or _link_before(first), {""}
        lines = ((number, line) for number, line in enumerate(file, 2) if line.strip())
        for number, line in lines:
            advance(len(line))
            place = f"{path}:{number}"
            try:
                entry = json.loads(line, object_pairs_hook=_without_repeats)
                if head.sequence >= first and entry == _closing(head) and not next(lines, None):
                    return
                item = _read_entry(entry, head, releases, version)
            except BrokenChainError as error:
                raise BrokenChainError(error.sequence, f"{error.fault} ({place})") from None
            except (CardanError, *_MALFORMED):
                fault = f"was changed or cut off: its line cannot be read ({place})"
                raise BrokenChainError(head.sequence + 1, fault) from None
            if isinstance(item, Files):
                releases.add(item.digest)
            else:
                head = item.link
            yield item
    fault = f"or the closing line is missing: {path} was cut short"
    raise BrokenChainError(head.sequence + 1, fault)


def verify_files(
    paths: Sequence[Path], expected: str = "", advance: Callable[[int], None] = lambda _: None
) -> VerifyLogResponse:
    """Checks files that continue one another, oldest first.

    If they start after record 1, the report's `archived_` fields name the last record they lack.
    """
    expected = read_head(expected)
    report, head, lacks_expected = VerifyLogResponse(), None, bool(expected)
    try:
        for path in paths:
            for item in read_lines(path, head, advance):
                if isinstance(item, Record):
                    if not head and item.sequence > 1:
                        report.archived_sequence = item.sequence - 1
                        report.archived_head = item.previous
                    head = item.link
                    lacks_expected = lacks_expected and expected not in (item.previous, item.hash)
    except BrokenChainError as error:
        report.problem, report.broken_sequence = str(error), error.sequence
    report.head_sequence, report.head = head or START
    report.last_sequence = report.head_sequence
    if lacks_expected and not report.problem:
        report.problem = f"the head {expected} is not there: the tail was cut, or all was rewritten"
    report.intact = not report.problem
    return report


def find_records(paths: Sequence[Path], decision_id: str) -> list[Record]:
    """A decision's pages and events. Their place in the chain is not checked."""
    name = decision_id.strip().lower()
    found = _search(paths, "decision_id", f'{name}"', _read_record) if name else ()
    return sorted({record.hash: record for record in found}.values())


def find_pages(paths: Sequence[Path], decision_id: str) -> list[Record]:
    """The pages of one decision. There is at least one."""
    pages = [r for r in find_records(paths, decision_id) if r.kind in DECISIONS]
    if pages:
        return pages
    raise NotFoundError("decision", decision_id)


def find_release(paths: Sequence[Path], prefix: str) -> Files:
    """The one release whose files give an id with this prefix."""
    start = prefix.lower()
    found = {files.digest: files for files in _search(paths, "release", start, _read_release)}
    ids = [name for name in found if name.startswith(start)]
    if len(ids) != 1:
        raise NotFoundError("release", prefix, ids)
    return found[ids[0]]


def _link_before(first: int) -> Link:
    """The link before a file's first record. Its hash is unknown, unless the chain starts there."""
    return START if first == 1 else Link(first - 1, "")


def _line(entry: dict[str, Any]) -> str:
    return json.dumps(entry, separators=(",", ":")) + "\n"


def _opening(first: int, version: int = FORMAT_VERSION) -> dict[str, Any]:
    return {"format": FORMAT, "format_version": version, "first_sequence": first}


def _closing(head: Link) -> dict[str, Any]:
    return {"last_sequence": head.sequence, "head": head.hash}


def _release_entry(files: Files) -> dict[str, Any]:
    names = sorted(files.contents)
    texts = {name: files.contents[name].decode(errors="surrogateescape") for name in names}
    return {"release": files.digest, "files": texts}


def _record_entry(record: Record, version: int = FORMAT_VERSION) -> dict[str, Any]:
    """`asked` and `answered` are for readers without Cardan. They follow from the bodies."""
    entry = record._asdict()
    entry["time"] = times.to_datetime(record.time).isoformat(timespec="microseconds")
    if record.kind in DECISIONS:
        asked, answered = record.read_request(), summary(record.read_response())
        entry["asked"] = _asked(asked, version)
        entry["answered"] = MessageToDict(answered, preserving_proto_field_name=True)
    elif record.kind in ABOUT_A_CHECK:
        entry["asked"] = _asked(read_order_request(record), version)
    for name in _BODIES:
        entry[name] = b64encode(entry.pop(name)).decode()
    return entry


def _asked(request: Any, version: int) -> dict[str, Any]:
    """A newer client may have sent fields that the Cardan of a format recorded without a name."""
    last = _LAST_FIELDS.get(version, {}).get(request.DESCRIPTOR.name)
    for field, value in request.ListFields():
        if last and field.number > last:
            request.ClearField(field.name)
        elif field.name == "duty" and version < 3:
            for newer, _ in value.ListFields():
                if newer.number in _DUTY_FIELDS_OF_FORMAT_3:
                    value.ClearField(newer.name)
    return MessageToDict(request, preserving_proto_field_name=True)


def _read_opening(file: BinaryIO, path: Path) -> tuple[int, int]:
    """The number of the first record, and the version of the format."""
    try:
        entry = json.loads(file.readline(1000))
        if entry["format"] == FORMAT and entry["format_version"] > FORMAT_VERSION:
            known = f"Cardan {__version__} reads format {FORMAT_VERSION}"
            raise BadValueError(f"{path} was written by a newer Cardan ({known}); upgrade Cardan")
        first, version = int(entry["first_sequence"]), int(entry["format_version"])
        if entry == _opening(first, version) and version > 0 and 0 < first < 2**63:
            return first, version
    except _MALFORMED:
        pass
    raise BadValueError(
        f"{path}:1: this is not the first line of an export or an archive, in UTF-8; "
        "give a database with --db"
    )


def _read_entry(entry: Any, head: Link, releases: set[str], version: int) -> Record | Files:
    sequence = head.sequence + 1
    if "head" in entry:
        raise BrokenChainError(sequence, "was removed or moved: the closing line does not fit here")
    if "release" in entry:
        files = _read_release(entry)
        if entry != _release_entry(files):
            raise BrokenChainError(sequence, "names a release whose files were changed")
        return files
    record = _read_record(entry)
    record.check_follows(head)
    if entry != _record_entry(record, version):
        raise BrokenChainError(sequence, "was changed: its line says what its content does not")
    if record.release_id not in releases:
        raise BrokenChainError(sequence, "names a release whose files were removed")
    return record


def _read_release(entry: Any) -> Files:
    return Files({n: text.encode(errors="surrogateescape") for n, text in entry["files"].items()})


def _read_record(entry: Any) -> Record:
    stored = entry | {name: b64decode(entry[name]) for name in _BODIES}
    stored["time"] = times.from_datetime(datetime.fromisoformat(entry["time"]))
    # The message refuses a value of the wrong type or size.
    return read_record(LogRecord(**{name: stored[name] for name in Record._fields}))


def _search(
    paths: Sequence[Path], key: str, start: str, read: Callable[[Any], Item]
) -> Iterator[Item]:
    """The lines whose `key` has a value that begins with `start`. No other line is parsed."""
    wanted = re.compile(rf'"{key}": ?"{re.escape(start)}'.encode())
    for path in paths:
        with path.open("rb") as file:
            _read_opening(file, path)
            for number, line in enumerate(file, 2):
                try:
                    if wanted.search(line):
                        yield read(json.loads(line))
                except _MALFORMED:
                    raise BadValueError(f"{path}:{number}: this line is damaged") from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Refuses a repeated key, as another JSON reader might use the value that was not checked."""
    entry = dict(pairs)
    if len(entry) != len(pairs):
        raise ValueError("a name is repeated")
    return entry
