"""Runs `cardan catalog import` and `add-point` on a release's files, in a scratch folder."""

import io
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from cardan.datafiles.folders import Files, read_folders, write_folders
from cardan.errors import CardanError, DataError, Problem
from cardan.imports import points
from cardan.imports.plans import Plan, plan_import
from cardan.imports.requests import Request
from cardan.sheets.writing import write_csv

# The table that holds a family's curves of torque against speed.
CURVES = "ratings"
PASTED = "pasted.txt"

_LONGEST_NAME = 60


class Table(NamedTuple):
    """A file that was uploaded, or text that was pasted."""

    name: str
    content: bytes


def import_table(files: Files, table: Table, flags: Request) -> Plan:
    """The plan of an import. `flags` is a request whose paths are yet to be filled in.

    Its problems name the table and the release's files as the user knows them.
    """
    with _scratch(files) as root:
        # The name may say what the table is for, as in needle-curves.csv.
        name = re.sub(r"[^\w .,()+-]", "_", table.name)[-_LONGEST_NAME:].strip(". ") or "table"
        file = root / "table" / name
        file.parent.mkdir()
        file.write_bytes(table.content)
        request = replace(flags, file=file, rules=root / "rules", catalog=root / "catalog")
        try:
            plan = plan_import(request)
        except DataError as error:
            raise DataError(*_without(root, error.problems)) from error
    return replace(plan, errors=_without(root, plan.errors), warnings=_without(root, plan.warnings))


def flags_for(family: str, table: str, *, merge: bool = False) -> Request:
    return Request(Path(), Path(), family=family, table=table, merge=merge)


def as_table(name: str, headings: Sequence[str], rows: Sequence[Sequence[str]]) -> Table:
    """A table whose first row is on line 2."""
    text = io.StringIO()
    append = write_csv(text, headings)
    for row in rows:
        append(row)
    return Table(name, text.getvalue().encode())


def add_point(files: Files, family: str, typed: Mapping[str, str]) -> tuple[Files, points.Added]:
    with _scratch(files) as root:
        added = points.add_point(root / "catalog", root / "rules", family, typed)
        return Files(read_folders(root / "rules", root / "catalog").contents), added


@contextmanager
def _scratch(files: Files) -> Iterator[Path]:
    try:
        with TemporaryDirectory(prefix="cardan-draft-") as folder:
            write_folders(files, Path(folder))
            yield Path(folder)
    except OSError as error:
        raise CardanError(f"the service cannot write a scratch folder: {error.strerror}") from error


def _without(root: Path, problems: Sequence[Problem]) -> list[Problem]:
    def plain(text: str) -> str:
        return text.replace(f"{root / 'table'}/", "").replace(f"{root}/", "")

    return [
        Problem(replace(each.place, file=plain(each.place.file)), plain(each.message))
        for each in problems
    ]
