"""How references, orders and positions are compared and sorted."""

import re

from cardan_client.v1.selection_pb2 import Placement

_DIGITS = re.compile("[0-9]+")


def reference_key(reference: str) -> str:
    """A reference or an order without its letter case. Each database would fold it its own way."""
    return reference.strip().casefold()


def position_key(position: str) -> str:
    """Equal for two spellings of one position. By its bytes, 2 sorts before 10 and 2.9 before 2.10.

    The text itself follows, so that 010 and 10 stay two positions.
    """
    folded = reference_key(position)
    return f"{_DIGITS.sub(_sortable, folded)}\x01{folded}"


def placed_reference(placement: Placement) -> str:
    """ORDER/POSITION."""
    return f"{placement.order}/{placement.position}"


def _sortable(number: re.Match[str]) -> str:
    digits = number[0].lstrip("0")
    return f"{len(digits):03}{digits}"
