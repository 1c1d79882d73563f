"""Whether a check that names a selection is a choice from it, and in which arrangement."""

import math
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress

from cardan.audit.records import Record
from cardan.catalog.search import SIZE_TOLERANCE
from cardan.errors import BadRequestError, NotFoundError
from cardan.language.columns import Value
from cardan.language.scope import DutyValues, Scope
from cardan.selection import decisions
from cardan.selection.part_names import identify
from cardan.selection.release import Release
from cardan.selection.verdicts import Verdict
from cardan.wire.requests import RequestReader
from cardan_client.v1.candidate_pb2 import ARRANGEMENT_PAIR, VERDICT_REJECTED, Candidate
from cardan_client.v1.selection_pb2 import CheckRequest, SelectRequest

NOT_RECORDED = "nothing is recorded here, so there is no selection to choose from"

_SAME_FIGURE = 1e-9


def with_arrangement(
    request: CheckRequest, selection: Record, find: Callable[[str], Release]
) -> CheckRequest:
    """The request, as a pair if it names no arrangement and the selection preferred the pair.

    An order code is the same for one joint as for two, so it cannot say which was chosen.
    """
    if request.arrangement or not selection.is_intact:
        return request
    # Whatever is wrong with the request is said when it is decided.
    with suppress(BadRequestError, NotFoundError):
        asked, release = selection.read_request(), find(selection.release_id)
        assert isinstance(asked, SelectRequest)
        if not _other_duty(release, request, asked) and _prefers_pair(release, request, asked):
            as_pair = CheckRequest()
            as_pair.CopyFrom(request)
            as_pair.arrangement = ARRANGEMENT_PAIR
            return as_pair
    return request


def why_not_chosen(
    release: Release, request: CheckRequest, candidate: Candidate, selection: Record
) -> str:
    """Empty if it is a choice. `release` and `candidate` are those of the check."""
    if not selection.is_intact:
        return "the selection's record was changed; run cardan audit verify"
    asked = selection.read_request()
    assert isinstance(asked, SelectRequest)
    try:
        differing = _other_duty(release, request, asked)
    except BadRequestError as error:
        return f"the rules no longer take the selection's duty ({error}); select again"
    if differing:
        names = ", ".join(name.replace("_", " ") for name in differing)
        return f"its duty differs from the selection's in {names}"
    return "the joint is rejected" if candidate.verdict == VERDICT_REJECTED else ""


def _other_duty(release: Release, request: CheckRequest, asked: SelectRequest) -> list[str]:
    """The inputs that differ, whatever their units. An order code may add those that it fixes."""
    if request.duty == asked.duty:
        return []
    reader = RequestReader(release)
    coded = identify(release, request.part_number).inputs
    selected, checked = reader.duty(asked.duty), reader.duty(request.duty, coded)
    reader.finish()
    before, after = (
        [(case.name, round(case.share, 9)) for case in d.cases] for d in (selected, checked)
    )
    if before != after:
        return ["load_cases"]
    pairs = zip(selected.each_case, checked.each_case, strict=True)
    # A flag that is left out means no.
    unset = {name: 0.0 for name, one in release.rulebook.inputs.items() if one.kind == "flag"}
    return sorted({name for pair in pairs for name in _differing(*pair, coded, unset)})


def _differing(
    selected: DutyValues, checked: DutyValues, coded: Collection[str], unset: Mapping[str, Value]
) -> list[str]:
    before, after = {**unset, **selected.values}, {**unset, **checked.values}
    differing = [
        name
        for name in sorted({*selected.values, *checked.given})
        if (name in selected.values or name not in coded)
        and not _is_same(before.get(name), after.get(name), name in coded)
    ]
    # A default that follows from a differing input would only repeat it.
    return [n for n in differing if n in selected.given or n in checked.given] or differing


def _is_same(first: Value, second: Value, is_coded: bool) -> bool:
    if isinstance(first, float) and isinstance(second, float):
        return math.isclose(first, second, rel_tol=SIZE_TOLERANCE if is_coded else _SAME_FIGURE)
    return bool(first == second)


def _prefers_pair(release: Release, request: CheckRequest, asked: SelectRequest) -> bool:
    """Judges both as the selection did, since they may be on none of its recorded pages."""
    found = identify(release, request.part_number)
    rows = release.candidates.of_part(found.part)
    if "pair" not in rows or found.is_counted:
        return False
    reader = RequestReader(release)
    duty, filters = reader.duty(asked.duty), reader.filters(asked.filter)
    reader.finish()

    def verdict(row: int) -> Verdict:
        if not decisions.matching(Scope(release.candidates.cache, duty, row), filters):
            return Verdict.REJECTED
        return decisions.check_briefly(release, duty, row, inch=False).candidate.verdict

    return verdict(rows["pair"]) < verdict(rows["single"])
