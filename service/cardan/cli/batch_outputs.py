"""Where the answers to a list go: a file, standard output, or both."""

import io
import json
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from google.protobuf.json_format import MessageToDict

from cardan import __version__
from cardan.batch.answers import Answer
from cardan.batch.columns import Listing
from cardan.cli.views import batch_tables as tables
from cardan.cli.views.batch import STYLES, Summary
from cardan.cli.views.screen import write
from cardan.errors import CardanError
from cardan.sheets.writing import Cell, write_csv, writing
from cardan_client.v1.selection_pb2 import LineError

Output = Callable[[Sequence[Answer]], None]

_OUTCOME_STYLES = {"pass": "good", "fail": "bad", "review": "warn", "unknown": "warn"}


def refuse_overwriting(file: Path, output: Path | None) -> None:
    """Refuses to write to the list itself, by any path or link, or through standard output."""
    with suppress(OSError):
        if output and file.samefile(output):
            raise CardanError(f"--output: {output} is the list itself; choose another name")
    with suppress(OSError, ValueError):
        if os.path.samestat(file.stat(), os.fstat(sys.stdout.fileno())):
            raise CardanError(f"standard output goes to {file}, which is the list itself")


@contextmanager
def to_file(path: Path, listing: Listing, summary: Summary, release_id: str) -> Iterator[Output]:
    """A table of answers. A workbook also gets the findings, and a sheet about the run."""
    with writing(path, _delimiter(listing)) as book:
        lines, findings = book.sheet("Answers", listing.headings, STYLES), None
        if book.has_sheets:
            findings = book.sheet("Findings", tables.FINDING_HEADINGS, _OUTCOME_STYLES)

        def output(answers: Sequence[Answer]) -> None:
            for answer in answers:
                lines(_row(listing, answer, figures_as_numbers=book.has_sheets))
                if findings:
                    for row in tables.finding_rows(listing, answer):
                        findings(row)

        yield output
        if book.has_sheets:
            about = book.sheet("About", ("topic", "detail"))
            for topic, texts in {
                "list": [Path(listing.sheet.file).name],
                "result": summary.counts(),
                "note": summary.notes(),
                "column": list(_readings(listing)),
                "decided by": [f"Cardan {__version__}", f"release {release_id}"],
            }.items():
                for text in texts:
                    about([topic, text])


def as_csv(listing: Listing) -> Output:
    """The table of answers on standard output, in UTF-8 whatever the locale."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    text = io.StringIO()
    append = write_csv(text, listing.headings, _delimiter(listing))

    def output(answers: Sequence[Answer]) -> None:
        for answer in answers:
            append(_row(listing, answer, figures_as_numbers=False))
        write(text.getvalue(), sys.stdout)
        text.seek(0)
        text.truncate()

    return output


def as_json(answers: Sequence[Answer]) -> None:
    """One response a line, as `select` and `check` print it. A bad line gives `{"error": …}`."""
    for answer in answers:
        write(json.dumps(_fields(answer)) + "\n", sys.stdout)


def _fields(answer: Answer) -> dict[str, Any]:
    if answer.result is None:
        return {"otherItem": True, "line": answer.row.line}
    fields = MessageToDict(answer.result, always_print_fields_with_no_presence=True)
    return (
        {"error": fields, "line": answer.row.line}
        if isinstance(answer.result, LineError)
        else fields
    )


def _row(listing: Listing, answer: Answer, *, figures_as_numbers: bool) -> list[Cell]:
    own = tables.own_cells(listing, answer.row, figures_as_numbers=figures_as_numbers)
    return [*own, *tables.answer_cells(listing, answer).values()]


def _delimiter(listing: Listing) -> str:
    """Answers use semicolons if the list did, so that the same spreadsheet opens them."""
    return ";" if listing.sheet.delimiter == ";" else ","


def _readings(listing: Listing) -> Iterator[str]:
    for name, column in listing.held.items():
        unit = f" in {column.unit.symbol}" if column.unit else ""
        yield f"{column.heading}: read as {name}{unit}"
