"""Answers Select and Check."""

from collections.abc import Iterable

import numpy as np

from cardan.catalog.parts import part_key
from cardan.catalog.schema import ARRANGEMENTS
from cardan.errors import NotFoundError, quoted
from cardan.language.columns import spread
from cardan.language.scope import DutyValues, Scope
from cardan.selection import decisions
from cardan.selection.duties import assumptions
from cardan.selection.order_codes import Identified, write_codes
from cardan.selection.order_texts import write_order_texts
from cardan.selection.part_names import MAX_ORDER_TEXT, identify
from cardan.selection.release import Release
from cardan.selection.verdicts import Verdict
from cardan.wire import enums
from cardan.wire.candidates import CandidateWriter
from cardan.wire.encoding import framed
from cardan.wire.load_cases import case_messages
from cardan.wire.pages import Page, write_token
from cardan.wire.recommendation import write_recommendation
from cardan.wire.requests import MAX_ID_LENGTH, RequestReader
from cardan.wire.suggestions import write_suggestions
from cardan_client.v1 import duty_pb2
from cardan_client.v1 import selection_pb2 as pb
from cardan_client.v1.candidate_pb2 import Candidate

# How many candidates get suggestions when a selection accepts none.
NEAREST_MISSES = 5
# The field of a response that lists each verdict.
_LISTS = [pb.SelectResponse.DESCRIPTOR.fields_by_name[v.name.lower()].number for v in Verdict]


def encode_select(
    release: Release, request: pb.SelectRequest, decision_id: str, start: int
) -> bytes:
    """The page of a decision that begins at `start` in each list, as it is stored and sent."""
    duty, query, inch = read_select(release, request, start)
    selection = decisions.select(release, duty, query)
    writer = CandidateWriter(release, inch=inch, attributes=request.attributes, brief=query.brief)
    response = pb.SelectResponse(
        decision_id=decision_id,
        release_id=release.id,
        assumptions=() if query.brief else assumptions(release, duty, inch=inch),
    )
    response.accepted_total, response.needs_review_total, response.rejected_total = selection.totals
    write_recommendation(response.recommendation, selection.judgement, inch=inch)
    contents = list(writer.encode(selection.candidates))
    if not (response.accepted_total or start or query.brief):
        for index, candidate in enumerate(selection.candidates[:NEAREST_MISSES]):
            contents[index] += _encode_suggestions(release, duty, candidate, inch)
    for rule, failed, unknown in selection.tallies:
        response.rule_summary.add(
            rule_id=rule.id,
            title="" if query.brief else rule.title,
            severity=enums.SEVERITIES[rule.severity],
            stopped=failed + unknown,
            failed=failed,
            unknown=unknown,
        )
    if max(selection.totals) > (end := start + query.size):
        response.next_page_token = write_token(request, Page(release.id, decision_id, end))
    numbers = [_LISTS[candidate.verdict] for candidate in selection.candidates]
    return b"".join([response.SerializeToString(), *map(framed, numbers, contents)])


def encode_check(release: Release, request: pb.CheckRequest, decision_id: str) -> bytes:
    """The decision on one candidate, as it is stored and sent."""
    found, row, duty, inch = read_check(release, request)
    brief = request.view == pb.VIEW_BRIEF
    checked = (decisions.check_briefly if brief else decisions.check)(release, duty, row, inch=inch)
    response = pb.CheckResponse(
        decision_id=decision_id,
        release_id=release.id,
        load_cases=case_messages(request.duty.cases, checked.cases),
    )
    if found.is_interpreted:
        is_pair = ARRANGEMENTS[release.candidates.arrangement_of[row]] == "pair"
        response.read_as = found.name + " as a pair" * is_pair
    writer = CandidateWriter(release, inch=inch, attributes=request.attributes, brief=brief)
    if brief:
        content = next(writer.encode([checked.candidate]))
    else:
        if response.read_as:
            written = quoted(request.part_number.strip())
            response.assumptions.append(f"{written} is read as {response.read_as}")
        response.assumptions.extend(assumptions(release, duty, inch=inch))
        family = Scope(release.candidates.cache, duty, row).attribute("family")
        response.notes.extend(release.catalog.families[str(family)].notes)
        content = writer.encode_calculation(checked.candidate, checked.steps)
    if not checked.candidate.order_code:
        # A code that is made on request is never written, but it may have an item number.
        number = release.catalog.item_numbers.number_of(found.name, "")
        content += Candidate(item_number=number).SerializeToString()
    if checked.candidate.verdict is not Verdict.ACCEPTED and not brief:
        content += _encode_suggestions(release, duty, checked.candidate, inch)
    return response.SerializeToString() + framed(response.CANDIDATE_FIELD_NUMBER, content)


def judge_again(
    release: Release, request: pb.SelectRequest, earlier: Iterable[Candidate]
) -> list[Candidate]:
    """Some candidates of an earlier answer, as a selection gives them now, whatever their place.

    Each has suggestions if it had some then. One that the request no longer finds is left out.
    """
    duty, query, inch = read_select(release, request, 0)
    judgement = decisions.judge_duty(release, duty, query.filters)
    is_included = spread(judgement.included, release.candidates.count)
    rows = {}
    for old in earlier:
        part = release.catalog.parts.find(old.part_number)
        own = {} if part is None else release.candidates.of_part(part)
        row = own.get(enums.ARRANGEMENT_WORDS[old.arrangement])
        if row is not None and is_included[row]:
            rows[row] = old
    found = np.array(list(rows), np.intp)
    judged = judgement.outline(found) if query.brief else judgement.explain(found, inch=inch)
    writer = CandidateWriter(release, inch=inch, brief=query.brief)
    messages = list(map(Candidate.FromString, writer.encode(judged)))
    for message, candidate in zip(messages, judged, strict=True):
        if rows[candidate.row].suggestions:
            write_suggestions(message, release, duty, candidate, inch=inch)
    return messages


def _encode_suggestions(
    release: Release, duty: DutyValues, candidate: decisions.Candidate, inch: bool
) -> bytes:
    advice = Candidate()
    write_suggestions(advice, release, duty, candidate, inch=inch)
    return advice.SerializeToString()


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
    if unmet := _unmet_phrases(release, found, row, duty):
        reader.refuse(
            "part_number",
            f"the order text says {quoted(unmet[0])}, which does not follow from this duty; "
            f"state it in the duty, or check {found.name} alone",
        )
        reader.finish()
    return found, row, duty, inch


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
