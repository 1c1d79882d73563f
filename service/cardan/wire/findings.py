"""Encodes findings and the steps behind them."""

from collections.abc import Iterable
from functools import lru_cache

from cardan.language.provenance import NOTHING
from cardan.selection.findings import Compared, Finding, Outcome
from cardan.selection.steps import Step
from cardan.selection.wording import words
from cardan.wire import enums
from cardan.wire.pieces import REMEMBERED, double_field, framed, text_field, value_field
from cardan.wire.values import write_value
from cardan_client.v1 import candidate_pb2 as pb

_OUTCOMES = {outcome: enums.OUTCOMES[outcome.name.lower()] for outcome in Outcome}
_MESSAGE, _FINDINGS = pb.Finding.MESSAGE_FIELD_NUMBER, pb.Candidate.FINDINGS_FIELD_NUMBER
_remedy, _margin = text_field(pb.Finding, "remedy"), double_field(pb.Finding.MARGIN_FIELD_NUMBER)


def encode_finding(finding: Finding, inch: bool, steps: Iterable[Step] | None = None) -> bytes:
    """One of a candidate's `findings`. With its steps, it is the whole calculation."""
    rule, outcome, settled, comparisons, house, missing, _ = finding
    message, remedy = words(finding, inch=inch)
    about = rule.id, rule.title, rule.severity, rule.basis, rule.source
    if settled is None:
        return _idle(about, outcome, message)
    pieces = [
        _heading(about, outcome, house, missing),
        framed(_MESSAGE, message.encode()),
        _remedy(remedy),
        _sides(pb.Finding, settled, inch),
        _margin(settled.margin),
    ]
    if steps is not None or len(comparisons) > 1:
        pieces += [_comparison(compared, inch) for compared in comparisons]
    if steps:
        pieces += [_step(step, inch) for step in steps]
    return framed(_FINDINGS, b"".join(pieces))


@lru_cache(REMEMBERED)
def _idle(about: tuple[str, ...], outcome: Outcome, message: str) -> bytes:
    content = _heading(about, outcome, NOTHING, NOTHING) + framed(_MESSAGE, message.encode())
    return framed(_FINDINGS, content)


@lru_cache(REMEMBERED)
def _heading(
    about: tuple[str, ...], outcome: Outcome, house: frozenset[str], missing: frozenset[str]
) -> bytes:
    rule_id, title, severity, basis, source = about
    return pb.Finding(
        rule_id=rule_id,
        title=title,
        outcome=_OUTCOMES[outcome],
        severity=enums.SEVERITIES[severity],
        basis=enums.BASES[basis],
        source=source,
        house_assumptions=sorted(house),
        missing=sorted(missing),
    ).SerializeToString()


def _sides(kind: type, compared: Compared, inch: bool) -> bytes:
    part = compared.part
    return (
        value_field(kind, "observed", compared.observed, part.type, inch)
        + text_field(kind, "comparison")(part.comparison.comparator)
        + value_field(kind, "limit", compared.limit, part.type, inch)
    )


def _comparison(compared: Compared, inch: bool) -> bytes:
    content = _expression(compared.part.text, compared.outcome)
    content += _sides(pb.Comparison, compared, inch)
    return framed(pb.Finding.COMPARISONS_FIELD_NUMBER, content)


@lru_cache(REMEMBERED)
def _expression(text: str, outcome: Outcome) -> bytes:
    return pb.Comparison(expression=text, outcome=_OUTCOMES[outcome]).SerializeToString()


@lru_cache(REMEMBERED)
def _step(step: Step, inch: bool) -> bytes:
    message = pb.Step(
        name=step.name,
        expression=step.expression,
        working=step.working,
        description=step.description,
        basis=enums.BASES[step.basis] if step.basis else None,
    )
    write_value(message.value, step.value, step.type, inch=inch)
    return framed(pb.Finding.STEPS_FIELD_NUMBER, message.SerializeToString())
