"""What keeps a family's parts from being accepted, even at rest and with no load."""

from typing import NamedTuple

from cardan.selection import decisions
from cardan.selection.duties import complete
from cardan.selection.filters import Filters
from cardan.selection.findings import Finding
from cardan.selection.release import Release

_NO_LOAD = {"torque": 0.0, "speed": 0.0, "angle": 0.0}


class Obstacle(NamedTuple):
    """One rule that stops parts: its first finding, some part numbers, and their count."""

    finding: Finding
    numbers: list[str]
    parts: int


def obstacles(release: Release, family: str) -> list[Obstacle]:
    filters = {"family": {family}, "arrangement": {"single", "double", "telescopic"}}
    selection = decisions.select(
        release, complete(release, _NO_LOAD), decisions.Query(Filters(filters))
    )
    numbers, part_of = release.catalog.parts.numbers, release.candidates.part_of
    found = []
    for rule, failed, unknown in selection.tallies:
        stopped = {
            numbers[part_of[candidate.row]]: finding
            for candidate in selection.candidates
            for finding in candidate.findings
            if finding.rule is rule
        }
        if stopped:
            found.append(Obstacle(next(iter(stopped.values())), list(stopped), failed + unknown))
    return found
