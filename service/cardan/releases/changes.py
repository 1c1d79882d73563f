"""One difference between two releases, and the phrases that every kind of them shares."""

import re
from collections.abc import Sequence
from typing import NamedTuple

MAX_NAMED = 10

_FIGURE = re.compile("-?[0-9.]+")


class Change(NamedTuple):
    """As `ReleaseChange` in the proto."""

    kind: str
    subject: str
    description: str
    wording_only: bool = False
    part_numbers: Sequence[str] = ()


def went(old: str, new: str) -> str:
    """Names a shared unit once: "went from 1000 to 900 rpm"."""
    figure, _, unit = old.partition(" ")
    if _FIGURE.fullmatch(figure) and unit and new.partition(" ")[2] == unit:
        old = figure
    return f"went from {old} to {new}"


def named(names: Sequence[str]) -> str:
    """The first few of some names."""
    more = len(names) - MAX_NAMED
    return ", ".join(names[:MAX_NAMED]) + (f" and {more:,} more" if more > 0 else "")
