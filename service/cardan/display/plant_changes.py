"""A plant's changes, in words."""

from collections.abc import Iterable
from itertools import groupby

from cardan.display.wording import first_few
from cardan_client.v1.catalog_pb2 import PlantChange


def change_texts(changes: Iterable[PlantChange]) -> list[str]:
    """As "rule ID (disabled): We test each batch". Things that are changed alike share a line."""
    texts = []
    for (kind, what, reason), alike in groupby(changes, lambda c: (c.kind, _what(c), c.reason)):
        names = [change.name for change in alike]
        texts.append(f"{kind} {first_few(names)} ({what}): {reason}")
    return texts


def _what(change: PlantChange) -> str:
    return "disabled" if change.disabled else f"changed: {', '.join(change.keys)}"
