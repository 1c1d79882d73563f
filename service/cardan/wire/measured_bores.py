"""Holds the bores that come with a part number against those that the part is made with."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from cardan.advice import substitutes
from cardan.catalog.search import SIZE_TOLERANCE, has_bore
from cardan.errors import BadRequestError, NotFoundError
from cardan.language.members import Members
from cardan.language.scope import Scope
from cardan.selection.release import Release
from cardan.wire.requests import RequestReader
from cardan.wire.selection_requests import read_candidate
from cardan.wire.typed_duty import BORE_ENDS
from cardan.wire.values import write_quantity
from cardan_client.v1.duty_pb2 import Duty
from cardan_client.v1.selection_pb2 import FindSubstitutesRequest


class Bores(NamedTuple):
    """The `request`, with each worn bore as the size that it was made with.

    `assumptions` say which those were. `doubts` name each bore that the part does not have.
    """

    request: FindSubstitutesRequest
    assumptions: Sequence[str] = ()
    doubts: Sequence[str] = ()


def as_made(release: Release, request: FindSubstitutesRequest, *, inch: bool) -> Bores:
    # Whatever is wrong with the request is said when it is read as a whole.
    with suppress(BadRequestError, NotFoundError):
        if request.part_number and release.rulebook.substitutes.keys() >= set(BORE_ENDS):
            return _as_made(release, request, inch)
    return Bores(request)


def _as_made(release: Release, asked: FindSubstitutesRequest, inch: bool) -> Bores:
    request, reader = FindSubstitutesRequest(), RequestReader(release)
    request.CopyFrom(asked)
    stated = {end: reader.quantity(request.duty, end, end) for end in BORE_ENDS}
    own, written = _own_bores(release, request, reader), release.rulebook.inputs[BORE_ENDS[0]].type
    assumptions, doubts = [], []
    for end, bore in stated.items():
        if bore is None or has_bore(own, bore) or not own.ranges:
            continue
        size = substitutes.as_size(bore, substitutes.allowance(release, bore), own)
        measured = written.write(bore, inch=inch)
        # 16 mm is near 5/8 in, but it is more likely another shaft than a worn bore.
        if size != bore and not _is_listed_anywhere(release, bore):
            write_quantity(getattr(request.duty, end), size, written.unit, inch=False)
            made = written.write(size, inch=inch)
            assumptions.append(
                f"{measured} is taken for the original's {made} bore, worn (house assumption)"
            )
        elif own.complete:
            doubts.append(
                f"{measured} is not a bore of {request.part_number.strip()}, which has "
                f"{written.write(own, inch=inch)}: check the part number and the measurement. "
                f"The substitutes are for a shaft of {measured}"
            )
    return Bores(request, list(dict.fromkeys(assumptions)), list(dict.fromkeys(doubts)))


def _own_bores(release: Release, request: FindSubstitutesRequest, reader: RequestReader) -> Members:
    """The bores of both ends: those that an order code fixes, or else all that the part has."""
    row, coded = read_candidate(release, reader, request.part_number, request.arrangement, Duty())
    scope = Scope(release.candidates.cache, coded, row)
    return Members.of(
        [
            coded.values.get(end) or release.rulebook.substitutes[end].evaluate(scope)
            for end in BORE_ENDS
        ]
    )


def _is_listed_anywhere(release: Release, bore: float) -> bool:
    return any(abs(size - bore) <= SIZE_TOLERANCE * bore for size in _listed_sizes(release))


def _listed_sizes(release: Release) -> Iterator[float]:
    for bores in release.catalog.parts.cells["bores"].values:
        for ends in Members.of([bores]).ranges:
            yield from ends
