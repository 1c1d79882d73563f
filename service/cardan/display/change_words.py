"""A plant's changes, in words."""

from collections.abc import Iterable
from itertools import groupby

from cardan.display.wording import first_few
from cardan_client.v1.catalog_pb2 import PlantChange

_LONGEST_FIGURE = 80


def change_texts(changes: Iterable[PlantChange]) -> list[str]:
    """As "rule ID (disabled): We test each batch". Things that are changed alike share a line."""
    texts = []
    for (kind, what, reason), alike in groupby(changes, lambda c: (c.kind, what_of(c), c.reason)):
        names = [change.name for change in alike]
        texts.append(f"{kind} {first_few(names)} ({what}): {reason}")
    return texts


def what_of(change: PlantChange) -> str:
    """As "disabled", or "value from 1000 rpm to 400 rpm". What is too long to give is named."""
    if change.disabled:
        return "disabled"
    moves = {
        figure.key: f"{figure.key} from {figure.before or 'none'} to {figure.after or 'none'}"
        for figure in change.figures
        if max(len(figure.before), len(figure.after)) <= _LONGEST_FIGURE
    }
    texts = list(moves.values())
    others = [key for key in change.keys if key not in moves]
    if others:
        texts.append(f"changed: {', '.join(others)}")
    return "; ".join(texts)
