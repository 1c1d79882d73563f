"""Picks out a candidate's findings by what they mean for it, and puts them into words."""

from collections.abc import Iterable

from cardan.display.wording import ALL_DIGITS, DIGITS, value_text, word
from cardan.units import format_number
from cardan_client.v1.candidate_pb2 import (
    OUTCOME_FAIL,
    OUTCOME_NOT_APPLICABLE,
    OUTCOME_PASS,
    OUTCOME_UNKNOWN,
    SEVERITY_ADVISE,
    SEVERITY_REJECT,
    SEVERITY_REVIEW,
    Candidate,
    Comparison,
    Finding,
    Outcome,
)
from cardan_client.v1.catalog_pb2 import Rule
from cardan_client.v1.value_pb2 import Value

_SIGNS = {"<=": "≤", ">=": "≥", "==": "", "!=": "other than", "in": "one of", "not in": "none of"}


def applied_findings(candidate: Candidate) -> list[Finding]:
    """The findings of the rules that apply. Those that stop the joint come first."""
    return [finding for finding in candidate.findings if finding.outcome != OUTCOME_NOT_APPLICABLE]


def unmet_findings(candidate: Candidate) -> list[Finding]:
    """The failed and unknown findings: rejections, then reviews, then unknowns, then advice."""
    return [f for f in candidate.findings if f.outcome in (OUTCOME_FAIL, OUTCOME_UNKNOWN)]


def open_findings(candidate: Candidate) -> list[Finding]:
    """The findings that keep a candidate from acceptance."""
    return [finding for finding in unmet_findings(candidate) if finding.severity != SEVERITY_ADVISE]


def rejections(candidate: Candidate) -> list[Finding]:
    """The findings that reject a candidate."""
    failed = (finding for finding in candidate.findings if finding.outcome == OUTCOME_FAIL)
    return [finding for finding in failed if finding.severity == SEVERITY_REJECT]


def tightest_finding(candidate: Candidate) -> Finding | None:
    """The finding with the least margin. Checks of Cardan 0.2 and before do not name it."""
    return next((f for f in candidate.findings if f.rule_id == candidate.tightest_rule_id), None)


def findings_text(findings: Iterable[Finding]) -> str:
    """Each message once, after the ids of the rules that give it."""
    rules: dict[str, list[str]] = {}
    for finding in findings:
        rules.setdefault(message_text(finding), []).append(finding.rule_id)
    return "; ".join(f"{', '.join(ids)}: {message}" for message, ids in rules.items())


def message_text(finding: Finding) -> str:
    """A brief finding has no message, so its figures stand in, if they say anything."""
    if finding.message:
        return finding.message
    if has_figures(finding):
        return comparison_text(finding)
    if finding.outcome == OUTCOME_UNKNOWN:
        return "cannot be judged (a full check says why)"
    return "not met (a full check says what to do)"


def has_figures(finding: Finding) -> bool:
    """False if its limit is unknown, or is a yes or a no, which says nothing by itself."""
    return finding.limit.WhichOneof("kind") not in (None, "flag")


def lacking_words(candidates: Iterable[Candidate]) -> list[Finding]:
    """The failed findings of a brief answer that their figures do not explain."""
    failed = (f for one in candidates for f in one.findings if f.outcome == OUTCOME_FAIL)
    return [finding for finding in failed if not (finding.message or has_figures(finding))]


def add_words(findings: Iterable[Finding], rules: Iterable[Rule]) -> None:
    """Gives each its rule's message, unless that has figures to be filled in."""
    messages = {rule.id: rule.message for rule in rules if "{" not in rule.message}
    for finding in findings:
        finding.message = messages.get(finding.rule_id, "")


def outcome_word(finding: Finding) -> str:
    """The outcome, where a failure that does not reject reads "review" or "advice"."""
    milder = {SEVERITY_REVIEW: "review", SEVERITY_ADVISE: "advice"}.get(finding.severity)
    return milder if milder and finding.outcome == OUTCOME_FAIL else word(Outcome, finding.outcome)


def condition_text(comparison: Comparison) -> str:
    """Such as "false (1200 rpm, must be ≤ 1000 rpm)"."""
    return f"{_truth_word(comparison)} ({comparison_text(comparison)})"


def comparison_text(compared: Finding | Comparison) -> str:
    """What was found and what was needed, with as many digits as it takes to tell them apart."""
    digits = _digits_apart(compared.observed, compared.limit)
    observed, limit = value_text(compared.observed, digits), value_text(compared.limit, digits)
    if compared.limit.WhichOneof("kind") == "list":
        limit = f"[{limit}]"
    wanted = f"{_SIGNS.get(compared.comparison, compared.comparison)} {limit}"
    return f"{observed}, must be {wanted.lstrip()}"


def _truth_word(comparison: Comparison) -> str:
    """Whether one comparison of a condition holds."""
    return {OUTCOME_PASS: "true", OUTCOME_FAIL: "false"}.get(comparison.outcome, "unknown")


def _digits_apart(observed: Value, limit: Value) -> int:
    pairs = [(a, b) for a in _numbers(observed) for b in _numbers(limit)]

    def differing(digits: int) -> int:
        return sum(format_number(a, digits) != format_number(b, digits) for a, b in pairs)

    wanted = differing(ALL_DIGITS)
    return next(digits for digits in range(DIGITS, ALL_DIGITS + 1) if differing(digits) >= wanted)


def _numbers(value: Value) -> list[float]:
    match value.WhichOneof("kind"):
        case "quantity":
            return [value.quantity.value]
        case "number":
            return [value.number]
        case "range":
            return _numbers(value.range.low) + _numbers(value.range.high)
    return [number for member in value.list.values for number in _numbers(member)]
