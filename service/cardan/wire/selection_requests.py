"""Reads a Select or a Check: the duty, and the query or the candidate that it names."""

import numpy as np

from cardan.catalog.parts import part_key
from cardan.errors import NotFoundError, quoted
from cardan.language.scope import DutyValues, Scope
from cardan.selection import decisions
from cardan.selection.order_codes import Identified, write_codes
from cardan.selection.order_texts import write_order_texts
from cardan.selection.part_names import MAX_ORDER_TEXT, identify
from cardan.selection.release import Release
from cardan.wire.requests import MAX_ID_LENGTH, RequestReader
from cardan_client.v1 import duty_pb2
from cardan_client.v1 import selection_pb2 as pb


def read_select(
    release: Release, request: pb.SelectRequest, start: int
) -> tuple[DutyValues, decisions.Query, bool]:
    """The duty, the query, and whether to answer in inches. Raises if the request is bad."""
    reader = RequestReader(release)
    duty = reader.duty(request.duty)
    filters, order = reader.filters(request.filter), reader.order(request.order_by)
    size, inch = reader.page_size(request.page_size), reader.inch(request.units)
    reader.short_texts(request, "request_id", "reference")
    reader.attributes(request.attributes)
    brief = reader.is_brief(request.view)
    reader.finish()
    return duty, decisions.Query(filters, order, start, size, inch, brief), inch


def read_check(
    release: Release, request: pb.CheckRequest
) -> tuple[Identified, int, DutyValues, bool]:
    """What is named, its candidate, the duty, and whether to answer in inches. Raises if bad."""
    reader = RequestReader(release)
    inch = reader.inch(request.units)
    reader.short_texts(request, "request_id", "reference")
    reader.attributes(request.attributes)
    reader.is_brief(request.view)
    found, row, duty = _read_named(
        release, reader, request.part_number, request.arrangement, request.duty
    )
    unmet = _unmet_phrases(release, found, row, duty)
    if unmet:
        reader.refuse(
            "part_number",
            f"the order text says {quoted(unmet[0])}, which does not follow from this duty; "
            f"state it in the duty, or check {found.name} alone",
        )
        reader.finish()
    return found, row, duty, inch


def read_candidate(
    release: Release, reader: RequestReader, text: str, arrangement: int, message: duty_pb2.Duty
) -> tuple[int, DutyValues]:
    """The candidate and the duty that a request names. This finishes the reader."""
    return _read_named(release, reader, text, arrangement, message)[1:]


def _read_named(
    release: Release, reader: RequestReader, text: str, arrangement: int, message: duty_pb2.Duty
) -> tuple[Identified, int, DutyValues]:
    wanted = reader.arrangement("arrangement", arrangement) if arrangement else ""
    # The phrases of an order text, after its first semicolon, may be longer.
    if not 0 < len(text.partition(";")[0].strip()) <= MAX_ID_LENGTH or text[MAX_ORDER_TEXT:]:
        reader.refuse("part_number", f"give a part number of 1 to {MAX_ID_LENGTH} characters")
    try:
        found = identify(release, text)
    except NotFoundError:
        reader.duty(message)
        reader.finish()
        raise
    duty = reader.duty(message, found.inputs)
    rows = release.candidates.of_part(found.part)
    if wanted and wanted not in rows:
        number = release.catalog.parts.numbers[found.part]
        reader.refuse("arrangement", f"{number} is used as {' or '.join(rows)}, not as {wanted}")
    reader.finish()
    return found, rows[wanted or found.arrangement], duty


@np.errstate(all="ignore")
def _unmet_phrases(release: Release, found: Identified, row: int, duty: DutyValues) -> list[str]:
    """What a pasted order text specifies, such as its bores, and this check would not judge."""
    if not found.phrases:
        return []
    scope, rows = Scope(release.candidates.cache, duty, row), np.array([row])
    codes = write_codes(release, scope, rows)
    texts = (write_order_texts(release, scope, rows, codes, inch=inch)[0] for inch in (False, True))
    judged = {part_key(phrase) for text in texts for phrase in text.split(";")}
    return [phrase for phrase in found.phrases if part_key(phrase) not in judged]
