"""Writes order codes. To read one, it writes every code that a part can have and looks it up."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import product
from math import prod

import numpy as np

from cardan.catalog.parts import Parts, bare_key, part_key
from cardan.language.columns import Column, Grouping, Rows, Value, listed
from cardan.language.members import Members
from cardan.language.scope import NO_DUTY, Scope
from cardan.rulebook.order_codes import OrderCode
from cardan.selection.duties import complete
from cardan.selection.release import Release
from cardan.selection.texts import write_texts

MAX_COMBINATIONS = 10_000
_PARTS_TRIED = 6
# A code is looked for only under parts whose first few characters it holds.
_STEM = 3
CANDIDATES_CACHED = 64

# One candidate's codes by their `bare_key`, each with the values of the options that give it.
_Codes = dict[str, dict[str, list[tuple[Value, ...]]]]


class _CodeCache(dict[int, _Codes]):
    """The codes of up to CANDIDATES_CACHED candidates, by row."""


@dataclass(frozen=True)
class Identified:
    """The part that a text names, with `name` as the catalogue spells it or its order code.

    A code also fixes `inputs`, and may fix the arrangement. `is_interpreted` says that the text was
    not simply a number or a code. An order text `is_counted`, and may go on with `phrases`.
    """

    part: int
    name: str
    arrangement: str
    inputs: Mapping[str, Value] = field(default_factory=dict)
    is_interpreted: bool = False
    is_counted: bool = False
    phrases: tuple[str, ...] = ()

    @classmethod
    def of_part(cls, parts: Parts, part: int) -> "Identified":
        return cls(part, parts.numbers[part], parts.value("arrangement", part))


def write_codes(release: Release, scope: Scope, rows: Rows) -> list[str]:
    """The order code of each candidate; empty where none can be given."""
    positions: dict[str, list[int]] = defaultdict(list)
    for position, family in enumerate(listed(scope.attribute("family"), rows)):
        positions[family].append(position)
    codes = np.full(len(rows), "", object)
    for family, found in positions.items():
        form = release.rulebook.order_codes.get(family)
        if form:
            codes[found] = write_texts(form.text, scope, rows[found])
    return list(codes)


def read_code(release: Release, text: str) -> Identified | None:
    """The order code that a text is, but for letter case and spaces."""
    key = part_key(text)
    return next((found for found in codes_like(release, text) if part_key(found.name) == key), None)


@np.errstate(all="ignore")
def codes_like(release: Release, text: str) -> list[Identified]:
    """The order codes that have the letters and digits of a text."""
    parts, key = release.catalog.parts, bare_key(text)
    found: dict[str, Identified] = {}
    for part in parts.starting_like(text, _PARTS_TRIED):
        form = release.rulebook.order_codes.get(parts.value("family", part))
        if not form or bare_key(parts.numbers[part])[:_STEM] not in key:
            continue
        for arrangement, row in release.candidates.of_part(part).items():
            for code, matches in _codes(release, form, row).get(key, {}).items():
                by_input = zip(form.options, *matches, strict=True)
                agreed = {name: one for name, one, *rest in by_input if {one}.issuperset(rest)}
                found.setdefault(code, Identified(part, code, arrangement, agreed))
    return list(found.values())


def _codes(release: Release, form: OrderCode, row: int) -> _Codes:
    known = release.cache(_CodeCache)
    codes = known.get(row)
    if codes is None:
        if len(known) >= CANDIDATES_CACHED:
            known.clear()
        codes = known[row] = _write_all(release, form, row)
    return codes


def _write_all(release: Release, form: OrderCode, row: int) -> _Codes:
    cache = release.candidates.cache
    choices = []
    for node in form.options.values():
        members = node.evaluate(Scope(cache, NO_DUTY, row))
        choices.append([low for low, _ in members.ranges] if type(members) is Members else [])
    if not 0 < prod(map(len, choices)) <= MAX_COMBINATIONS:
        return {}
    combinations = list(product(*choices))
    grouping = Grouping.apart(len(combinations))
    stated: dict[str, Value] = {
        name: Column(grouping, np.array(values, node.type.member.dtype))
        for (name, node), *values in zip(form.options.items(), *combinations, strict=True)
    }
    # A code that is made on request is never written, but it can be read.
    unconditional = replace(form.text, when=None)
    codes = write_texts(unconditional, Scope(cache, complete(release, stated), row), grouping.first)
    found: _Codes = {}
    for values, code in zip(combinations, codes, strict=True):
        if code:
            found.setdefault(bare_key(code), {}).setdefault(code, []).append(values)
    return found
