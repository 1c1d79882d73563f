"""Reads the fields that the requests of AuditService and OrderService share."""

import re
from typing import Any

from google.protobuf.message import Message

from cardan.audit import queries
from cardan.audit.records import ARCHIVE, Record
from cardan.audit.verification import read_archived_part
from cardan.errors import BadRequestError, ForbiddenError, NotFoundError, Violation
from cardan.services.application import Call
from cardan.store import times
from cardan.store.database import Database
from cardan.wire.requests import MAX_ID_LENGTH

# A version 7 UUID begins with the milliseconds since 1970.
_TIME_IN_ID = re.compile(r"([0-9a-f]{8})-([0-9a-f]{4})-7[0-9a-f-]{21}")


def find_decision(
    database: Database, decision_id: str, call: Call, limit: int | None = None
) -> list[Record]:
    """The pages of a decision that this caller may see. There is at least one."""
    pages = queries.pages(database, decision_id.strip().lower(), limit)
    archived = "" if pages else _archived(database, decision_id)
    # The refusal is the same whether or not the decision exists, unless it may have been archived.
    if call.sees_only_own and not archived and not (pages and pages[0].caller == call.caller):
        raise ForbiddenError(f"with the role select, {call.caller} may get only its own decisions")
    if not decision_id.strip():
        refuse({"decision_id": "give the decision_id of an answer"})
    if not pages:
        raise NotFoundError("decision", decision_id, cause=archived)
    return pages


def _archived(database: Database, decision_id: str) -> str:
    """Where to look for a decision that is older than the latest archive. Its id holds its time."""
    with database.reading() as connection:
        archives = queries.latest(connection, ARCHIVE, 1)
    made = _TIME_IN_ID.fullmatch(decision_id.strip().lower())
    if not (archives and made and int(made[1] + made[2], 16) * 1000 <= archives[0].time):
        return ""
    day = times.to_timestamp(archives[0].time).ToDatetime().date()
    file = read_archived_part(database).file
    return f"it is old enough to be archived: look in {file}, of {day}, or in an earlier archive"


def paging_faults(request: Any, token: re.Pattern[str]) -> dict[str, str]:
    faults = {}
    if request.page_size < 0:
        faults["page_size"] = "it cannot be negative"
    if request.page_token and not token.fullmatch(request.page_token):
        faults["page_token"] = "this is not the next_page_token of an answer"
    return faults


def text_faults(request: Message, *fields: str) -> dict[str, str]:
    """For fields that hold an id, a name or a reference."""
    texts = {field: getattr(request, field) for field in fields}
    return {
        field: f"it takes at most {MAX_ID_LENGTH} characters, and no NUL"
        for field, text in texts.items()
        if len(text) > MAX_ID_LENGTH or "\0" in text
    }


def read_time(request: Message, field: str, faults: dict[str, str]) -> int | None:
    try:
        return times.read_field(request, field)
    except ValueError:
        faults[field] = "it is not a valid time"
        return None


def refuse(faults: dict[str, str]) -> None:
    """Raises a BadRequestError if there are any. They are by field."""
    if faults:
        raise BadRequestError([Violation(*fault) for fault in faults.items()])
