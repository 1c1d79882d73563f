"""A recorded decision and the plain path's second opinion, as two answers that can be compared.

Both hold only what judging decides: the totals, the tally of each rule, and for each recorded
candidate its verdict, its rules' outcomes, and the two sides of their comparisons.
"""

from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np

from cardan.audit.records import Record, Response
from cardan.engine.judges import FAIL, NOT_APPLICABLE, PASS, UNDECIDED
from cardan.selection.findings import OUTCOMES
from cardan.selection.plain import PlainJudge, PlainResult, matching_rows
from cardan.selection.release import Release
from cardan.selection.verdicts import Verdict
from cardan.wire import enums
from cardan.wire.candidates import name_candidate
from cardan.wire.selection_requests import read_check, read_select
from cardan.wire.values import write_value
from cardan_client.v1 import candidate_pb2 as pb
from cardan_client.v1.selection_pb2 import VIEW_BRIEF, CheckResponse, SelectRequest, SelectResponse


def both_opinions(pages: Sequence[Record], release: Release) -> tuple[Response, Response]:
    """What the pages of one decision say, and what whole rules say now."""
    opinions = _opinions(pages, release)
    requests = [page.read_request() for page in pages]
    if any(request.duty.cases or request.view == VIEW_BRIEF for request in requests):
        # Their findings show the figures of one case, or of one comparison. Choosing it is no part
        # of judging, so only outcomes are compared.
        for answer in opinions:
            candidates = (
                answer.rejected if isinstance(answer, SelectResponse) else [answer.candidate]
            )
            for finding in (finding for one in candidates for finding in one.findings):
                finding.ClearField("comparisons")
    return opinions


def _opinions(pages: Sequence[Record], release: Release) -> tuple[Response, Response]:
    request, judge = pages[0].read_request(), PlainJudge(release)
    if isinstance(request, SelectRequest):
        recorded = _recorded_selection(page.read_response() for page in pages)
        shown = {(one.part_number, one.arrangement) for one in recorded.rejected}
        duty, query, inch = read_select(release, request, 0)
        results = (judge.judge(duty, row) for row in matching_rows(release, duty, query.filters))
        return recorded, _plain_selection(release, results, shown, inch)
    _, row, duty, inch = read_check(release, request)
    response = pages[0].read_response()
    assert isinstance(response, CheckResponse)
    every_rule = request.view != VIEW_BRIEF
    candidate = _plain_candidate(release, judge.judge(duty, row), inch, every_rule=every_rule)
    return CheckResponse(candidate=_recorded(response.candidate)), CheckResponse(
        candidate=candidate
    )


def _recorded_selection(pages: Iterable[Response]) -> SelectResponse:
    """The candidates of all pages stand in one list, as each carries its own verdict."""
    whole = SelectResponse()
    for number, page in enumerate(pages):
        assert isinstance(page, SelectResponse)
        if not number:
            whole.accepted_total = page.accepted_total
            whole.needs_review_total = page.needs_review_total
            whole.rejected_total = page.rejected_total
            whole.rule_summary.extend(page.rule_summary)
        whole.rejected.extend(map(_recorded, (*page.accepted, *page.needs_review, *page.rejected)))
    return whole


def _recorded(candidate: pb.Candidate) -> pb.Candidate:
    kept = pb.Candidate(
        part_number=candidate.part_number,
        arrangement=candidate.arrangement,
        verdict=candidate.verdict,
    )
    for finding in candidate.findings:
        comparisons = kept.findings.add(
            rule_id=finding.rule_id, outcome=finding.outcome
        ).comparisons
        if finding.outcome != pb.OUTCOME_NOT_APPLICABLE:
            # A selection gives a rule's only comparison in the finding itself.
            sides: Sequence[pb.Comparison | pb.Finding] = finding.comparisons or [finding]
            for one in sides:
                comparisons.add(observed=one.observed, limit=one.limit)
    return kept


def _plain_selection(
    release: Release,
    results: Iterable[PlainResult],
    shown: set[tuple[str, pb.Arrangement]],
    inch: bool,
) -> SelectResponse:
    response = SelectResponse()
    verdicts: Counter[Verdict] = Counter()
    stopped: Counter[tuple[str, bool]] = Counter()
    for result in results:
        verdicts[result.verdict] += 1
        stopped.update((rule.id, result.states[rule] == FAIL) for rule in result.stopping)
        if name_candidate(release, result.row) in shown:
            response.rejected.append(_plain_candidate(release, result, inch, every_rule=False))
    response.accepted_total = verdicts[Verdict.ACCEPTED]
    response.needs_review_total = verdicts[Verdict.NEEDS_REVIEW]
    response.rejected_total = verdicts[Verdict.REJECTED]
    for rule in release.rulebook.rules:
        failed, unknown = stopped[rule.id, True], stopped[rule.id, False]
        response.rule_summary.add(rule_id=rule.id, failed=failed, unknown=unknown)
    return response


@np.errstate(all="ignore")
def _plain_candidate(
    release: Release, result: PlainResult, inch: bool, *, every_rule: bool
) -> pb.Candidate:
    """A check shows every rule; a selection shows those that failed or are unknown."""
    candidate = pb.Candidate(verdict=enums.VERDICTS[result.verdict])
    candidate.part_number, candidate.arrangement = name_candidate(release, result.row)
    for rule, state in result.states.items():
        if not every_rule and state in (PASS, NOT_APPLICABLE):
            continue
        outcome = enums.OUTCOMES[OUTCOMES[state]]
        finding = candidate.findings.add(rule_id=rule.id, outcome=outcome)
        condition = rule.when if rule.when and state == UNDECIDED else rule.require
        for clause in condition.clauses if state != NOT_APPLICABLE else ():
            comparison = finding.comparisons.add()
            sides = comparison.observed, comparison.limit
            for side, node in zip(sides, clause.comparison.operands, strict=False):
                write_value(side, node.evaluate(result.scope), clause.type, inch=inch)
    return candidate
