"""One difference between two releases, and the phrase that every kind of them shares."""

import re
from collections.abc import Sequence
from typing import NamedTuple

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
