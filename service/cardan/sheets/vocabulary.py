"""Reads the words that people put in headings. They are data, in a package's `headings.yaml`."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

import yaml

from cardan.names import name_key


@cache
def vocabulary(package: str) -> dict[str, Any]:
    """What the `headings.yaml` of a package holds. Every value in it is a text."""
    text = files(package).joinpath("headings.yaml").read_text(encoding="utf-8")
    return dict(yaml.load(text, yaml.BaseLoader))


@dataclass(frozen=True)
class Clues:
    """Words by which to know a kind of heading, whatever its letter case, accents and spaces.

    They may stand `anywhere` in it, be `words` of it, be the `beginnings` of words, or be the
    `whole` heading, perhaps with a digit after it. A heading that is one of `never` does not count.
    """

    anywhere: Sequence[str] = ()
    words: Sequence[str] = ()
    beginnings: Sequence[str] = ()
    whole: Sequence[str] = ()
    never: Sequence[str] = ()

    def are_in(self, heading: str) -> bool:
        key = name_key(heading)
        if key in map(name_key, self.never):
            return False
        words = _spaced(heading)
        return (
            any(name_key(clue) in key for clue in self.anywhere)
            or any(_spaced(clue) in words for clue in self.words)
            or any(_spaced(clue).rstrip() in words for clue in self.beginnings)
            or re.sub("[0-9]$", "", key) in map(name_key, self.whole)
        )


def _spaced(text: str) -> str:
    """The keys of a text's words, with a space on both sides of each."""
    keys = filter(None, map(name_key, re.split(r"[\W_]", text)))
    return f" {' '.join(keys)} "
