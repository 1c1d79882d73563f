"""Reads and judges a recorded check under another release, by its recorded part."""

from contextlib import suppress

import numpy as np

from cardan.catalog.parts import part_key
from cardan.display.findings import open_findings
from cardan.errors import BadRequestError, NotFoundError
from cardan.language.columns import single
from cardan.language.scope import DutyValues, Scope
from cardan.selection import decisions
from cardan.selection.part_names import identify
from cardan.selection.release import Release
from cardan.selection.verdicts import Verdict, judge_all, score, verdict_of
from cardan.wire.candidates import CandidateWriter
from cardan.wire.requests import RequestReader
from cardan.wire.selection import encode_check
from cardan.wire.selection_requests import read_candidate
from cardan_client.v1.candidate_pb2 import VERDICT_ACCEPTED, Candidate
from cardan_client.v1.selection_pb2 import VIEW_BRIEF, CheckRequest, CheckResponse, Placement

JUDGED_CACHED = 10_000


class _Judged(dict[bytes, bytes]):
    """Up to JUDGED_CACHED candidates, each with its unmet findings alone, by their requests."""


def read_again(
    release: Release, request: CheckRequest, recorded: Candidate
) -> tuple[int, DutyValues]:
    """The recorded joint's row, and the duty with the bores that an order code fixed."""
    name, reader = _name_now(release, request, recorded), RequestReader(release)
    return read_candidate(release, reader, name, recorded.arrangement, request.duty)


def judge_again(release: Release, request: CheckRequest, recorded: Candidate) -> Candidate:
    """The recorded joint as a release judges it. Raises what a check of it would.

    The check counts as placed, so that the whole rules confirm it.
    """
    again = CheckRequest(
        part_number=_name_now(release, request, recorded),
        arrangement=recorded.arrangement,
        duty=request.duty,
        units=request.units,
        view=VIEW_BRIEF,
        placement=Placement(),
    )
    key, known = again.SerializeToString(deterministic=True), release.cache(_Judged)
    content = known.get(key)
    if content is None:
        if len(known) >= JUDGED_CACHED:
            known.clear()
        content = known[key] = _judge(release, again).SerializeToString()
    return Candidate.FromString(content)


@np.errstate(all="ignore")
def is_rejected(release: Release, request: CheckRequest, recorded: Candidate) -> bool:
    """Whether a release rejects the recorded joint, or cannot judge it. It makes no findings."""
    try:
        row, duty = read_again(release, request, recorded)
    except (BadRequestError, NotFoundError):
        return True
    scope = Scope(release.candidates.cache, duty, row)
    return bool(single(verdict_of(score(judge_all(release, scope)))) == Verdict.REJECTED)


def _judge(release: Release, request: CheckRequest) -> Candidate:
    """Only a joint that is not accepted needs its findings in words."""
    candidate = CheckResponse.FromString(encode_check(release, request, "")).candidate
    if candidate.verdict == VERDICT_ACCEPTED:
        return candidate
    inch = RequestReader(release).inch(request.units)
    row, duty = read_again(release, request, candidate)
    explained = Candidate()
    CandidateWriter(release, inch=inch).write(
        explained, decisions.check(release, duty, row).candidate
    )
    del candidate.findings[:]
    candidate.findings.extend(open_findings(explained))
    return candidate


def _name_now(release: Release, request: CheckRequest, recorded: Candidate) -> str:
    """What names the recorded joint in a release.

    The text that was typed may fix bores, so it comes first. But an item number may since have
    been dropped, or given to another part or code.
    """
    part, parts = release.catalog.parts.with_number(recorded.part_number), release.catalog.parts
    if part is None:
        raise NotFoundError("part", recorded.part_number)
    if part_key(request.part_number) != part_key(recorded.part_number):
        for text in (request.part_number, recorded.order_code):
            with suppress(NotFoundError, BadRequestError):
                found = identify(release, text)
                is_same_code = recorded.order_code in ("", found.name)
                if found.part == part and (is_same_code or found.name == parts.numbers[part]):
                    return found.name
    return recorded.part_number
