"""Times as they are stored: whole microseconds since 1970 UTC, which every database keeps alike."""

import time
from datetime import UTC, date, datetime, timedelta

from google.protobuf.message import Message
from google.protobuf.timestamp_pb2 import Timestamp

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_MICROSECOND = timedelta(microseconds=1)


def now() -> int:
    return time.time_ns() // 1000


def to_timestamp(microseconds: int) -> Timestamp:
    return Timestamp(seconds=microseconds // 10**6, nanos=microseconds % 10**6 * 1000)


def read_field(message: Message, name: str) -> int | None:
    """The time in a Timestamp field, if it is set. Raises a ValueError if it is out of range."""
    return getattr(message, name).ToMicroseconds() if message.HasField(name) else None


def to_datetime(microseconds: int) -> datetime:
    return _EPOCH + microseconds * _MICROSECOND


def end_of_day(day: date) -> int:
    """The last microsecond of a day in UTC."""
    return from_datetime(datetime.combine(day, datetime.max.time(), UTC))


def from_datetime(moment: datetime) -> int:
    return (moment - _EPOCH) // _MICROSECOND
