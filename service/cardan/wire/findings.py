"""Encodes findings and the steps behind them."""

from collections.abc import Iterable
from functools import lru_cache

from cardan.language.provenance import NOTHING
from cardan.language.types import Type
from cardan.selection.findings import Compared, Finding, Outcome
from cardan.selection.steps import Step
from cardan.selection.wording import words
from cardan.wire import enums
from cardan.wire.encoding import REMEMBERED, Encoder, double_field, framed, text_field, value_field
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
    encoded = [
        _heading(about, outcome, house, missing),
        framed(_MESSAGE, message.encode()),
        _remedy(remedy),
        _sides(pb.Finding, settled, inch),
        _margin(settled.margin),
    ]
    if steps is not None or len(comparisons) > 1:
        encoded += [_comparison(compared, inch) for compared in comparisons]
    if steps:
        encoded += [_step(step, inch) for step in steps]
    return framed(_FINDINGS, b"".join(encoded))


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
    part, observed, limit, _, _ = compared
    first, sign, second = _side_fields(kind, part.comparison.comparator, part.type, inch)
    return first(observed) + sign + second(limit)


@lru_cache(REMEMBERED // 4)
def _side_fields(
    kind: type, comparator: str, written: Type, inch: bool
) -> tuple[Encoder, bytes, Encoder]:
    observed, limit = (value_field(kind, name, written, inch) for name in ("observed", "limit"))
    return observed, text_field(kind, "comparison")(comparator), limit


def _comparison(compared: Compared, inch: bool) -> bytes:
    content = _expression(compared.clause.text, compared.outcome)
    content += _sides(pb.Comparison, compared, inch)
    return framed(pb.Finding.COMPARISONS_FIELD_NUMBER, content)


@lru_cache(REMEMBERED)
def _expression(text: str, outcome: Outcome) -> bytes:
    return pb.Comparison(expression=text, outcome=_OUTCOMES[outcome]).SerializeToString()


@lru_cache(REMEMBERED)
def _step(step: Step, inch: bool) -> bytes:
    name, written, value, description, basis, expression, working = step
    content = _step_heading(name, description, basis, expression)
    content += value_field(pb.Step, "value", written, inch)(value)
    content += framed(pb.Step.WORKING_FIELD_NUMBER, working.encode())
    return framed(pb.Finding.STEPS_FIELD_NUMBER, content)


@lru_cache(REMEMBERED)
def _step_heading(name: str, description: str, basis: str | None, expression: str) -> bytes:
    known = enums.BASES[basis] if basis else None
    step = pb.Step(name=name, expression=expression, description=description, basis=known)
    return step.SerializeToString()
