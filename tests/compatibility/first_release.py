"""The rules and the catalogue that commit 188428a, the first release, came with."""

from functools import cache
from pathlib import Path

from cardan.audit.log_files import read_lines

FOLDER = Path(__file__).with_name("fixtures") / "188428a"


@cache
def first_files():
    """They open the archive that the first release wrote."""
    files, *_ = read_lines(FOLDER / "archive.jsonl")
    return files
