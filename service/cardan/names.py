"""The names that people give to an input, an attribute or a column."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from cardan.units import Dimension

_SPELT_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "#": "no"})
DIAMETER_SIGNS = re.compile("[Øø⌀∅Φφ]")


@dataclass(frozen=True)
class Field:
    """An input or attribute that a column may hold. Text and flags have no `dimension`.

    Nor has a count, such as a quantity, which takes no unit but is a figure all the same.
    """

    name: str
    aliases: tuple[str, ...] = ()
    dimension: Dimension | None = None
    is_count: bool = False


@lru_cache(maxsize=4096)
def name_key(text: str) -> str:
    """A name, less its letter case, accents, spaces and punctuation."""
    text = unicodedata.normalize("NFC", DIAMETER_SIGNS.sub("ø", text))
    text = unicodedata.normalize("NFKD", text.casefold().translate(_SPELT_OUT))
    return "".join(filter(str.isalnum, text))
