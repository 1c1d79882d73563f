"""Decides again, and compares what matters: verdicts, rule outcomes and figures."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import Any, cast

from google.protobuf.internal.enum_type_wrapper import EnumTypeWrapper
from google.protobuf.message import Message

from cardan import __version__
from cardan.audit.plain_replay import both_opinions
from cardan.audit.records import Record, Response
from cardan.cancellation import checkpoint
from cardan.display.findings import open_findings
from cardan.display.wording import word
from cardan.errors import CardanError, UnavailableError
from cardan.language.members import MAX_SHOWN
from cardan.selection.release import Release
from cardan.wire.answers import page_of, work_out
from cardan.wire.selection import judge_again
from cardan_client.v1 import candidate_pb2 as pb
from cardan_client.v1.audit_pb2 import Difference, ReplayDecisionResponse
from cardan_client.v1.selection_pb2 import SelectRequest, SelectResponse
from cardan_client.v1.value_pb2 import Quantity, Range, Value, ValueList

DIGITS = 9
MAX_DIFFERENCES = 1000

# Only these count. Old records lack a field that Cardan gains later.
_TOTALS = ("accepted_total", "needs_review_total", "rejected_total")
_RECOMMENDATION = ("part_number", "arrangement", "next_step")
_TALLY = ("failed", "unknown")
_CANDIDATE = (
    *("order_code", "quantity", "utilisation", "working_angle", "fluctuation"),
    *("outside_diameter", "length", "mass", "life"),
)
_ADVICE = ("suggested ", "recommended ")
_FINDING = ("outcome", "severity", "observed", "comparison", "limit", "margin")
_COMPARISON = ("outcome", "observed", "comparison", "limit")

# A part, its arrangement, a rule and a field; and the words and numbers of what stands there.
_Where = tuple[str, int, str, str]
_Fact = tuple[str | float, ...]


def replay(
    pages: Sequence[Record],
    find: Callable[[str], Release],
    release_id: str = "",
    *,
    plain: bool = False,
) -> ReplayDecisionResponse:
    """Compares the pages of one decision with a replay under its own release, or another.

    With `plain`, the engine is given whole rules and one candidate at a time.
    """
    first = pages[0]
    other = find(release_id) if release_id else None
    report = ReplayDecisionResponse(replayed_version=__version__, plain=plain)
    changed = [page.sequence for page in pages if not page.is_intact]
    if changed:
        report.problem = f"record {changed[0]} was changed: it does not give its hash"
        return report
    report.recorded_release_id, report.recorded_version = first.release_id, first.version
    report.replayed_release_id = other.id if other else first.release_id
    try:
        release = other or find(first.release_id)
        if plain:
            every = differences(*both_opinions(pages, release))
        else:
            every = [one for page in pages for one in _page_differences(page, release)]
        # Each page repeats the totals.
        found = {difference.SerializeToString(): difference for difference in every}
    except UnavailableError:
        raise
    except CardanError as error:
        report.problem = f"it cannot be decided again: {error}"
        return report
    report.identical, report.difference_total = not found, len(found)
    report.differences.extend(sorted(found.values(), key=_verdicts_first)[:MAX_DIFFERENCES])
    return report


def decide_again(record: Record, release: Release) -> Response:
    """The answer to a record's request under a release. It raises what the request would."""
    checkpoint()
    request = record.read_request()
    return work_out(release, request, record.decision_id, page_of(request).start).response


def _page_differences(record: Record, release: Release) -> list[Difference]:
    then, now = record.read_response(), decide_again(record, release)
    request = record.read_request()
    if then != now and isinstance(request, SelectRequest):
        pages = cast("SelectResponse", then), cast("SelectResponse", now)
        return _selection_differences(*pages, release, request)
    return differences(then, now)


def _selection_differences(
    then: SelectResponse, now: SelectResponse, release: Release, request: SelectRequest
) -> list[Difference]:
    """Compares each recorded joint with how it is judged now, whichever page it would be on.

    A joint that has only moved on or off the page is no difference. Versions of Cardan also differ
    in which misses they count as nearest, and so in which of them a page shows.
    """
    recorded = _listed(then)
    names = set(map(_name, recorded))
    is_whole = not (request.page_token or then.next_page_token)
    new = [one for one in _listed(now) if is_whole and _name(one) not in names]
    accepted_then, accepted_now = (set(map(_name, page.accepted)) for page in (then, now))
    for listed in now.accepted, now.needs_review, now.rejected:
        del listed[:]
    # Each carries its own verdict, so one list will do.
    now.rejected.extend([*judge_again(release, request, recorded), *new])
    found = differences(then, now)
    if not found and accepted_then != accepted_now:
        gone, come = accepted_then - accepted_now, accepted_now - accepted_then
        recorded_text, replayed_text = (
            ", ".join(sorted({part for part, _ in each})) for each in (gone, come)
        )
        field = "accepted joints on the page"
        found.append(Difference(field=field, recorded=recorded_text, replayed=replayed_text))
    return found


def _listed(response: Response) -> list[pb.Candidate]:
    if isinstance(response, SelectResponse):
        return [*response.accepted, *response.needs_review, *response.rejected]
    return [response.candidate]


def _name(candidate: pb.Candidate) -> tuple[str, int]:
    return candidate.part_number, candidate.arrangement


def differences(then: Response, now: Response) -> list[Difference]:
    """What differs between two answers to one request, verdicts first."""
    if then == now:
        return []
    before, after = dict(_facts(then)), dict(_facts(now))
    # A later version may suggest more, and recommend where an earlier one did not.
    after = {w: fact for w, fact in after.items() if w in before or not w[3].startswith(_ADVICE)}
    changed = [w for w in before | after if not _same(before.get(w, ()), after.get(w, ()))]
    # A candidate or a finding that one answer lacks is one difference, and not one for each figure.
    lacking = {w for w in changed if w not in before or w not in after}
    stops_then, stops_now = _stops(then), _stops(now)
    found = []
    for where in changed:
        part, arrangement, rule, field = where
        wholes = {(part, arrangement, "", "verdict")}
        if field != "verdict":
            wholes.add((part, arrangement, rule, "outcome"))
        if not (wholes - {where}) & lacking:
            difference = Difference(part_number=part, rule_id=rule, field=field)
            difference.arrangement = arrangement  # type: ignore[assignment]
            difference.recorded = _written(before.get(where, ()))
            difference.replayed = _written(after.get(where, ()))
            if field == "verdict" and where not in lacking:
                causes = stops_then[part, arrangement] ^ stops_now[part, arrangement]
                difference.cause_rule_ids.extend(sorted({rule_id for rule_id, *_ in causes}))
            found.append(difference)
    return sorted(found, key=_verdicts_first)


def _stops(response: Response) -> dict[tuple[str, int], set[tuple[str, int, int]]]:
    """For each joint, the rules that keep it from acceptance, and how they do."""
    return {
        _name(one): {(f.rule_id, f.outcome, f.severity) for f in open_findings(one)}
        for one in _listed(response)
    }


def _verdicts_first(difference: Difference) -> bool:
    return difference.field != "verdict"


def _facts(response: Response) -> Iterator[tuple[_Where, _Fact]]:
    if isinstance(response, SelectResponse):
        for field in _TOTALS:
            yield ("", 0, "", field), _read(response, field)
        for field in _RECOMMENDATION if response.HasField("recommendation") else ():
            yield ("", 0, "", f"recommended {field}"), _read(response.recommendation, field)
        for tally in response.rule_summary:
            for field in _TALLY:
                if getattr(tally, field):
                    yield ("", 0, tally.rule_id, field), _read(tally, field)
    else:
        for case in response.load_cases:
            for field in ("verdict", "utilisation", "wear_share"):
                yield ("", 0, "", f"{field} of {case.name}"), _read(case, field)
    for candidate in _listed(response):
        joint = _name(candidate)
        for field in ("verdict", *_CANDIDATE):
            yield (*joint, "", field), _read(candidate, field)
        for suggestion in candidate.suggestions:
            value = _read(suggestion, "flag" if suggestion.flag else "value")
            yield (*joint, "", f"suggested {suggestion.field}"), value
        for finding in candidate.findings:
            for field, fact in _finding_facts(finding):
                yield (*joint, finding.rule_id, field), fact


def _finding_facts(finding: pb.Finding) -> Iterator[tuple[str, _Fact]]:
    for field in _FINDING:
        yield field, _read(finding, field)
    for number, comparison in enumerate(finding.comparisons, 1):
        for field in _COMPARISON:
            yield f"{field} of comparison {number}", _read(comparison, field)
    # A formula that is worked out for each end of a joint gives several steps of one name.
    seen: Counter[str] = Counter()
    for step in finding.steps:
        seen[step.name] += 1
        again = f" ({seen[step.name]})" if seen[step.name] > 1 else ""
        yield f"step {step.name}{again}", _read(step, "value")


def _read(message: Message, name: str) -> _Fact:
    field: Any = message.DESCRIPTOR.fields_by_name[name]
    if field.has_presence and not message.HasField(name):
        return ()
    if field.enum_type:
        return (word(EnumTypeWrapper(field.enum_type), getattr(message, name)),)
    return _flat(getattr(message, name))


def _flat(value: Any) -> _Fact:
    match value:
        case Value():
            kind = value.WhichOneof("kind")
            return _flat(getattr(value, kind)) if kind else ()
        case Quantity():
            return value.value, value.unit
        case ValueList():
            # Early records hold a long list whole, and later ones its first members and a count.
            more = len(value.values[MAX_SHOWN:]) + value.omitted
            shown = (part for member in value.values[:MAX_SHOWN] for part in _flat(member))
            return ("[", *shown, *([f"and {more:,} more"] if more else []), "]")
        case Range():
            return (*_flat(value.low), "to", *_flat(value.high))
        case float():
            return (value,)
    return (str(value),)


def _same(then: _Fact, now: _Fact) -> bool:
    return len(then) == len(now) and all(
        math.isclose(a, b, rel_tol=10**-DIGITS, abs_tol=1e-12)
        if isinstance(a, float) and isinstance(b, float)
        else a == b
        for a, b in zip(then, now, strict=True)
    )


def _written(fact: _Fact) -> str:
    return " ".join(f"{part:.{DIGITS + 2}g}" if isinstance(part, float) else part for part in fact)
