"""Times, as they are typed."""

from contextlib import suppress
from datetime import UTC, date, datetime

from google.protobuf.timestamp_pb2 import Timestamp

from cardan.errors import bad_field, quoted
from cardan.store.times import end_of_day, from_datetime, to_timestamp

DATE = '2031-03-01 or "2031-03-01 14:30", in UTC unless it ends in an offset such as +01:00'


def read_time(flag: str, text: str) -> int:
    """Microseconds since 1970. Only ISO 8601 is taken, as 01/03/2031 has two readings."""
    try:
        moment = datetime.fromisoformat(text.strip().upper().removesuffix(" UTC"))
        return from_datetime(
            moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)
        )
    except (ValueError, OverflowError):
        fault = f"{quoted(text)} is not a date; write {DATE}"
        raise bad_field(flag, fault) from None


def read_timestamp(flag: str, text: str | None) -> Timestamp | None:
    return None if text is None else to_timestamp(read_time(flag, text))


def read_end(flag: str, text: str | None) -> Timestamp | None:
    """The moment at which something ends. A date alone is the end of that day."""
    if text is None:
        return None
    with suppress(ValueError):
        return to_timestamp(end_of_day(date.fromisoformat(text.strip())))
    return read_timestamp(flag, text)


def read_period(since: str | None, before: str | None) -> tuple[Timestamp | None, Timestamp | None]:
    """The times of --since and --before."""
    start, end = read_timestamp("--since", since), read_timestamp("--before", before)
    if start and end and end.ToMicroseconds() < start.ToMicroseconds():
        raise bad_field("--before", "it is earlier than --since; swap the two")
    return start, end
