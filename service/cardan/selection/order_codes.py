"""Writes order codes, and reads one by writing all that a part can have."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import product
from math import prod

import numpy as np

from cardan.catalog.parts import part_key
from cardan.errors import NotFoundError
from cardan.language.columns import Column, Grouping, Rows, Value, listed
from cardan.language.members import Members
from cardan.language.scope import NO_DUTY, Scope
from cardan.rulebook.order_codes import OrderCode
from cardan.selection.duties import complete
from cardan.selection.release import Release

MAX_COMBINATIONS = 10_000
_PARTS_TRIED = 6


@dataclass(frozen=True)
class Identified:
    """The part that a text names. An order code also fixes inputs, and may fix the arrangement."""

    part: int
    arrangement: str
    inputs: Mapping[str, Value] = field(default_factory=dict)


def write_codes(release: Release, scope: Scope, rows: Rows) -> list[str]:
    """The order code of each candidate; empty where none can be given."""
    by_family: dict[str, list[int]] = defaultdict(list)
    for position, family in enumerate(listed(scope.attribute("family"), rows)):
        by_family[family].append(position)
    codes = [""] * len(rows)
    for family, positions in by_family.items():
        if form := release.rulebook.order_codes.get(family):
            if form.when:
                allowed = listed(scope.value(form.when), rows[positions])
                positions = [p for p, flag in zip(positions, allowed, strict=True) if flag]
            for position, code in zip(positions, _write(form, scope, rows[positions]), strict=True):
                codes[position] = code
    return codes


@np.errstate(all="ignore")
def identify(release: Release, text: str) -> Identified:
    """Reads a part number or an order code."""
    parts, candidates = release.catalog.parts, release.candidates
    if (part := parts.find(text)) is not None:
        return Identified(part, parts.value("arrangement", part))
    for part in parts.starting_like(text, _PARTS_TRIED):
        if form := release.rulebook.order_codes.get(parts.value("family", part)):
            for arrangement, row in candidates.of_part(part).items():
                if (inputs := _read(release, form, row, part_key(text))) is not None:
                    return Identified(part, arrangement, inputs)
    raise NotFoundError("part", text.strip(), parts.nearest(text))


def _write(form: OrderCode, scope: Scope, rows: Rows) -> list[str]:
    codes = [""] * len(rows)
    pending = list(range(len(rows)))
    for test, template in form.cases:
        if not pending:
            break
        flags = listed(scope.value(test) if test else 1.0, rows[pending])
        taken = [position for position, flag in zip(pending, flags, strict=True) if flag == 1]
        pending = [position for position, flag in zip(pending, flags, strict=True) if flag == 0]
        if not taken:
            continue
        holes = [
            [v if v is None or type(v) is str else hole.type.write(v, digits=12) for v in values]
            for hole in template.holes
            for values in [listed(scope.value(hole), rows[taken])]
        ]
        for position, *texts in zip(taken, *holes, strict=True):
            codes[position] = "" if None in texts else template.fill(texts)
    return codes


def _read(release: Release, form: OrderCode, row: int, key: str) -> dict[str, Value] | None:
    """The inputs on which all the options that give this code agree; None if none gives it."""
    joints = release.candidates.joints
    choices = []
    for node in form.options.values():
        members = node.evaluate(Scope(joints, NO_DUTY, row))
        choices.append([low for low, _ in members.ranges] if type(members) is Members else [])
    if not 0 < prod(map(len, choices)) <= MAX_COMBINATIONS:
        return None
    combinations = list(product(*choices))
    grouping = Grouping.apart(len(combinations))
    stated = {
        name: Column(grouping, np.array(values, node.type.member.dtype))
        for (name, node), *values in zip(form.options.items(), *combinations, strict=True)
    }
    codes = _write(form, Scope(joints, complete(release, stated), row), grouping.first)
    matches = [
        values for values, code in zip(combinations, codes, strict=True) if part_key(code) == key
    ]
    if not key or not matches:
        return None
    by_input = zip(form.options, *matches, strict=True)
    return {name: values[0] for name, *values in by_input if len(set(values)) == 1}
