"""A plant's changes, in words."""

from collections.abc import Iterable
from itertools import groupby

from cardan_client.v1.catalog_pb2 import PlantChange

MAX_NAMED = 10


def change_texts(changes: Iterable[PlantChange]) -> list[str]:
    """As "rule ID (disabled): We test each batch". Things that are changed alike share a line."""
    texts = []
    for (kind, what, reason), alike in groupby(changes, lambda c: (c.kind, _what(c), c.reason)):
        names = [change.name for change in alike]
        more = f" and {len(names) - MAX_NAMED:,} more" if names[MAX_NAMED:] else ""
        texts.append(f"{kind} {', '.join(names[:MAX_NAMED])}{more} ({what}): {reason}")
    return texts


def _what(change: PlantChange) -> str:
    return "disabled" if change.disabled else f"changed: {', '.join(change.keys)}"
