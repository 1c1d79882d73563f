"""Finds the columns whose heading is vague, but whose cells name a load class or a driver.

A column headed Antrieb may hold "Diesel", or just as well a name such as "Conveyor 3".
"""

import re
from collections.abc import Iterator, Sequence

from cardan.batch.doubtful_columns import question, samples
from cardan.batch.vocabulary import VAGUE_HEADINGS
from cardan.errors import Problem
from cardan.names import name_key
from cardan.sheets.reading import Sheet
from cardan_client.v1.catalog_pb2 import Declaration

_SAMPLE = 50


def worded_columns(
    sheet: Sheet, inputs: Sequence[Declaration]
) -> tuple[dict[str, str], list[Problem]]:
    """The input of each such column, by heading; and a question about each that only seems so."""
    found: dict[str, str] = {}
    questions = []
    for declared in inputs:
        if declared.name not in VAGUE_HEADINGS or declared.name in {c.name for c in sheet.columns}:
            continue
        headings = {name_key(heading) for heading in VAGUE_HEADINGS[declared.name]}
        unread = [c for c in sheet.columns if not (c.name or c.left_out)]
        vague = [column for column in unread if name_key(column.heading) in headings]
        for column, cells in samples(sheet, vague, _SAMPLE).items():
            if all(name_key(cell) in declared.words for cell in cells):
                if declared.name in found.values():
                    questions.append(question(sheet, column, f"also looks like {declared.name}"))
                else:
                    found[column.heading] = declared.name
            # The first choice is what a duty without the input assumes.
            elif set(_choices_named(cells, declared)) - set(declared.choices[:1]):
                why = f"looks like {declared.name}"
                questions.append(question(sheet, column, why, declared.name))
    return found, questions


def _choices_named(cells: Sequence[str], declared: Declaration) -> Iterator[str]:
    """The choices that a cell, or a word in one, stands for."""
    for cell in cells:
        for key in map(name_key, (cell, *re.split(r"\W", cell))):
            if key in declared.words:
                yield declared.words[key]
