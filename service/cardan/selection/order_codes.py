"""Writes order codes, and reads one by writing all that a part can have."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product
from math import prod
from weakref import WeakKeyDictionary

import numpy as np

from cardan.catalog.parts import part_key
from cardan.errors import NotFoundError
from cardan.language.columns import Array, Column, Grouping, Rows, Value, equals, listed
from cardan.language.members import Members
from cardan.language.nodes import Node
from cardan.language.scope import NO_DUTY, Scope
from cardan.rulebook.order_codes import OrderCode
from cardan.selection.duties import complete
from cardan.selection.release import Release

MAX_COMBINATIONS = 10_000
_PARTS_TRIED = 6
# A code is looked for only under parts whose first few characters it holds.
_STEM = 3
_CANDIDATES_REMEMBERED = 64

# The values of the options that give each code of one candidate.
_Codes = dict[str, list[tuple[Value, ...]]]
_remembered: WeakKeyDictionary[Release, dict[int, _Codes]] = WeakKeyDictionary()


@dataclass(frozen=True)
class Identified:
    """The part that a text names. An order code also fixes inputs, and may fix the arrangement."""

    part: int
    arrangement: str
    inputs: Mapping[str, Value] = field(default_factory=dict)


def write_codes(release: Release, scope: Scope, rows: Rows) -> list[str]:
    """The order code of each candidate; empty where none can be given."""
    by_form: dict[OrderCode | None, list[int]] = defaultdict(list)
    forms = map(release.rulebook.order_codes.get, listed(scope.attribute("family"), rows))
    for position, form in enumerate(forms):
        by_form[form].append(position)
    codes = np.full(len(rows), "", object)
    for form, found in by_form.items():
        if form:
            positions = np.array(found)
            if form.when:
                positions = positions[_holds(scope.value(form.when), 1, rows[positions])]
            codes[positions] = _write(form, scope, rows[positions])
    return list(codes)


@np.errstate(all="ignore")
def identify(release: Release, text: str) -> Identified:
    """Reads a part number or an order code."""
    parts, candidates = release.catalog.parts, release.candidates
    if (part := parts.find(text)) is not None:
        return Identified(part, parts.value("arrangement", part))
    key = part_key(text)
    for part in parts.starting_like(text, _PARTS_TRIED):
        form = release.rulebook.order_codes.get(parts.value("family", part))
        if form and part_key(parts.numbers[part])[:_STEM] in key:
            for arrangement, row in candidates.of_part(part).items():
                if matches := _codes(release, form, row).get(key):
                    by_input = zip(form.options, *matches, strict=True)
                    agreed = {
                        name: first for name, first, *rest in by_input if {first}.issuperset(rest)
                    }
                    return Identified(part, arrangement, agreed)
    raise NotFoundError("part", text.strip(), parts.nearest(text))


def _write(form: OrderCode, scope: Scope, rows: Rows) -> Array:
    codes, pending = np.full(len(rows), "", object), np.arange(len(rows))
    for test, template in form.cases:
        if not len(taken := pending):
            break
        if test:
            flags = scope.value(test)
            taken, pending = (pending[_holds(flags, flag, rows[pending])] for flag in (1, 0))
        if len(taken):
            holes = [_texts(hole, scope, rows[taken]) for hole in template.holes]
            filled = ["" if None in row else template.fill(row) for row in zip(*holes, strict=True)]
            codes[taken] = filled if holes else template.fill(())
    return codes


def _holds(flags: Value, wanted: float, rows: Rows) -> Array | slice:
    """Picks out the rows that have this flag."""
    mask = equals(flags, wanted)
    return mask.take(rows) if type(mask) is Column else slice(None if mask else 0)


def _texts(hole: Node, scope: Scope, rows: Rows) -> Sequence[Value]:
    values = listed(scope.value(hole), rows)
    if hole.type.kind == "text" and not hole.type.is_list:
        return values
    return [None if value is None else hole.type.write(value, digits=12) for value in values]


def _codes(release: Release, form: OrderCode, row: int) -> _Codes:
    known = _remembered.setdefault(release, {})
    if (codes := known.get(row)) is None:
        if len(known) >= _CANDIDATES_REMEMBERED:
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
    stated = {
        name: Column(grouping, np.array(values, node.type.member.dtype))
        for (name, node), *values in zip(form.options.items(), *combinations, strict=True)
    }
    codes = _write(form, Scope(cache, complete(release, stated), row), grouping.first)
    found: _Codes = defaultdict(list)
    for values, code in zip(combinations, codes, strict=True):
        if code:
            found[part_key(code)].append(values)
    return found
