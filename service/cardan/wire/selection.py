"""Answers Select and Check."""

from collections.abc import Iterable

import numpy as np

from cardan.catalog.schema import ARRANGEMENTS
from cardan.errors import quoted
from cardan.language.columns import spread
from cardan.language.scope import DutyValues
from cardan.selection import decisions
from cardan.selection.duties import assumptions_for
from cardan.selection.headlines import tightest
from cardan.selection.order_texts import inputs_to_state
from cardan.selection.release import Release
from cardan.selection.verdicts import Verdict
from cardan.wire import enums
from cardan.wire.candidates import CandidateWriter
from cardan.wire.encoding import framed
from cardan.wire.load_cases import case_messages
from cardan.wire.ordered import hub_messages, item_messages, write_design_torque
from cardan.wire.pages import Page, write_token
from cardan.wire.recommendation import write_recommendation
from cardan.wire.selection_requests import read_check, read_select
from cardan.wire.suggestions import write_suggestions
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
    judgement = selection.judgement
    response = pb.SelectResponse(decision_id=decision_id, release_id=release.id)
    if not query.brief:
        usable = judgement.not_rejected
        response.assumptions.extend(assumptions_for(release, judgement.scope, usable, inch=inch))
    response.accepted_total, response.needs_review_total, response.rejected_total = selection.totals
    write_recommendation(response.recommendation, judgement, inch=inch)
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
    end = start + query.size
    if max(selection.totals) > end:
        response.next_page_token = write_token(request, Page(release.id, decision_id, end))
    numbers = [_LISTS[candidate.verdict] for candidate in selection.candidates]
    return b"".join([response.SerializeToString(), *map(framed, numbers, contents)])


def encode_check(release: Release, request: pb.CheckRequest, decision_id: str) -> bytes:
    """The decision on one candidate, as it is stored and sent."""
    found, row, duty, inch = read_check(release, request)
    brief = request.view == pb.VIEW_BRIEF
    if brief:
        is_placed = request.HasField("placement")
        checked = decisions.check_briefly(release, duty, row, inch=inch, is_placed=is_placed)
    else:
        checked = decisions.check(release, duty, row, inch=inch)
    response = pb.CheckResponse(
        decision_id=decision_id,
        release_id=release.id,
        load_cases=case_messages(request.duty.cases, checked.cases, inch=inch),
    )
    scope = checked.scope
    if found.is_interpreted:
        is_pair = ARRANGEMENTS[release.candidates.arrangement_of[row]] == "pair"
        response.read_as = f"{found.name} as a pair" if is_pair else found.name
    writer = CandidateWriter(release, inch=inch, attributes=request.attributes, brief=brief)
    if brief:
        content = next(writer.encode([checked.candidate]))
    else:
        if response.read_as:
            written = quoted(request.part_number.strip())
            response.assumptions.append(f"{written} is read as {response.read_as}")
        response.assumptions.extend(assumptions_for(release, scope, True, inch=inch))
        family = scope.attribute("family")
        response.notes.extend(release.catalog.families[str(family)].notes)
        content = writer.encode_calculation(checked.candidate, checked.steps)
    content += _checked_alone(release, checked, found.name, inch, brief).SerializeToString()
    if checked.candidate.verdict is not Verdict.ACCEPTED and not brief:
        content += _encode_suggestions(release, duty, checked.candidate, inch)
    return response.SerializeToString() + framed(response.CANDIDATE_FIELD_NUMBER, content)


def _checked_alone(
    release: Release, checked: decisions.Checked, name: str, inch: bool, brief: bool
) -> Candidate:
    """The fields of a candidate that a selection leaves out. `name` is what the request named."""
    candidate, scope = checked.candidate, checked.scope
    message = Candidate(items=item_messages(release, scope, candidate, inch=inch))
    if not candidate.order_code:
        # A code that is made on request may be read though it is never written.
        message.item_number = release.catalog.item_numbers.number_of(name, "", "")
        if message.item_number and message.items:
            message.items[0].item_number = message.item_number
    if candidate.verdict is not Verdict.REJECTED:
        message.to_state.extend(inputs_to_state(release, scope, candidate.row))
    write_design_torque(message.design_torque, release, scope, candidate.row, inch=inch)
    if not brief:
        message.hubs.extend(hub_messages(release, scope, inch=inch))
        least = tightest(candidate.findings)
        message.tightest_rule_id = least.rule.id if least else ""
    return message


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
