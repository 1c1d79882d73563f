"""The service's log on standard error, written by a thread so that it never holds up a call."""

import json
import logging
import os
import select
import sys
import threading
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from typing import Any

from cardan.errors import escaped

MAX_UNWRITTEN = 10_000

_WRITE_SECONDS = 0.05
# Windows has no such figure; 512 is the least that POSIX allows.
_ATOMIC_WRITE_BYTES = getattr(select, "PIPE_BUF", 512)


@contextmanager
def logging_to_stderr(level: str, *, as_json: bool) -> Iterator[None]:
    handler = _Writer()
    handler.setFormatter(_Json() if as_json else _Text())
    logging.getLogger().addHandler(handler)
    logging.getLogger("cardan").setLevel(level.upper())
    logging.captureWarnings(True)
    try:
        yield
    finally:
        logging.getLogger().removeHandler(handler)
        handler.finish()


class _Json(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        entry: dict[str, Any] = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "message": record.getMessage().strip(),
            **getattr(record, "facts", {}),
            "pid": record.process,
        }
        if record.exc_info:
            entry["exception"] = self.formatException(record.exc_info)
        return json.dumps(entry)


class _Text(logging.Formatter):
    def formatMessage(self, record: logging.LogRecord) -> str:  # noqa: N802
        facts = "".join(f" {name}={value}" for name, value in getattr(record, "facts", {}).items())
        text = escaped(record.message + facts)
        return f"{self.formatTime(record, '%H:%M:%S')} {record.levelname.lower()}: {text}"


class _Writer(logging.Handler):
    """If nobody reads the log, lines are dropped and counted; the service goes on."""

    def __init__(self) -> None:
        super().__init__()
        self._records: deque[logging.LogRecord] = deque()
        self._dropped = 0
        self._finished = threading.Event()
        self._thread = threading.Thread(target=self._keep_writing, name="log", daemon=True)
        self._thread.start()

    def emit(self, record: logging.LogRecord) -> None:
        if len(self._records) >= MAX_UNWRITTEN:
            self._dropped += 1
            return
        if self._dropped:
            said = f"{self._dropped} lines of this log were dropped, as it was not read in time"
            self._records.append(
                logging.LogRecord(__name__, logging.WARNING, "", 0, said, (), None)
            )
            self._dropped = 0
        self._records.append(record)

    def finish(self) -> None:
        self._finished.set()
        self._thread.join(2)

    def _keep_writing(self) -> None:
        while not self._finished.wait(_WRITE_SECONDS):
            self._write_all()
        self._write_all()

    def _write_all(self) -> None:
        # A pipe keeps a short write whole, so the lines of several workers do not mix.
        chunk = b""
        for _ in range(len(self._records)):
            line = self._line(self._records.popleft())
            if len(chunk) + len(line) > _ATOMIC_WRITE_BYTES:
                _write(chunk)
                chunk = b""
            chunk += line
        _write(chunk)

    def _line(self, record: logging.LogRecord) -> bytes:
        try:
            return f"{self.format(record)}\n".encode(errors="backslashreplace")
        except Exception:
            self.handleError(record)
            return b""


def _write(content: bytes) -> None:
    with suppress(OSError):
        while content:
            content = content[os.write(sys.stderr.fileno(), content) :]
