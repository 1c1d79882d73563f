"""Checks the order codes that have item numbers. That takes the rules, which write the codes."""

from dataclasses import replace

import numpy as np

from cardan.datafiles.problems import Problems
from cardan.engine.judges import FAIL
from cardan.errors import DataError, quoted
from cardan.language.scope import Scope
from cardan.selection.duties import complete
from cardan.selection.order_codes import Identified, read_code
from cardan.selection.release import Release


@np.errstate(all="ignore")
def with_items_checked(release: Release) -> Release:
    """The release with any new warnings. Raises a DataError for a code that does not exist."""
    problems, parts = Problems(), release.catalog.parts
    for family, code, number, place in release.catalog.item_numbers.by_code.values():
        found = read_code(release, code)
        if found is None or parts.value("family", found.part) != family:
            problems.error(place, f"{quoted(code)} is no part and no order code of {family}")
        else:
            rules = _rejecting(release, found)
            if rules:
                problems.warn(place, f"{code} cannot be had: it is rejected by {', '.join(rules)}")
        other = read_code(release, number)
        if other and other != found:
            problems.error(place, f"item number {number} is also an order code")
    if problems.errors:
        raise DataError(*map(release.files.locate, sorted(problems.errors)))
    warnings = tuple(map(release.files.locate, sorted(problems.warnings)))
    return replace(release, warnings=release.warnings + warnings) if warnings else release


def _rejecting(release: Release, found: Identified) -> list[str]:
    """The rules that reject a code for what it fixes, such as a bore that the part lacks."""
    row = release.candidates.of_part(found.part)[found.arrangement]
    scope = Scope(release.candidates.cache, complete(release, found.inputs), row)
    rejecting = (judge for judge in release.judges if judge.rule.severity == "reject")
    return [judge.rule.id for judge in rejecting if judge.state(scope) == FAIL]
