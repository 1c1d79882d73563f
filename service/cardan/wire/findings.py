"""Encodes findings and the steps behind them."""

from collections.abc import Iterable
from functools import lru_cache

from google.protobuf.message import Message

from cardan.datafiles.plant_changes import PlantChange
from cardan.language.types import Basis, Type
from cardan.rulebook.rules import Rule
from cardan.selection.changes_behind import ReadPoint, in_words
from cardan.selection.findings import Compared, Finding, Outcome
from cardan.selection.steps import Step
from cardan.selection.wording import Writer, words
from cardan.wire import enums
from cardan.wire.encoding import Encoder, double_field, framed, text_field, value_field
from cardan_client.v1 import candidate_pb2 as pb

# The sizes of a FindingEncoder's caches: of each kind of fragment, of the encoders of values, and
# of the values that each such encoder keeps.
FRAGMENTS_CACHED, ENCODERS_CACHED, VALUES_CACHED = 2048, 256, 256

_MESSAGE, _FINDINGS = pb.Finding.MESSAGE_FIELD_NUMBER, pb.Candidate.FINDINGS_FIELD_NUMBER
_load_case = text_field(pb.Finding, "load_case")
_remedy, _margin = text_field(pb.Finding, "remedy"), double_field(pb.Finding.MARGIN_FIELD_NUMBER)


class FindingEncoder:
    """Keeps the bytes of what recurs in findings. A release has one for each system of units."""

    def __init__(self, write: Writer, inch: bool) -> None:
        self._write = write
        self._inch = inch
        self._heading = lru_cache(FRAGMENTS_CACHED)(_heading)
        self._brief_heading = lru_cache(FRAGMENTS_CACHED)(_brief_heading)
        self._expression = lru_cache(FRAGMENTS_CACHED)(_expression)
        self._step_heading = lru_cache(FRAGMENTS_CACHED)(_step_heading)
        self._step = lru_cache(FRAGMENTS_CACHED)(self._encode_step)
        self._side_fields = lru_cache(ENCODERS_CACHED)(self._make_side_fields)
        self._value_field = lru_cache(ENCODERS_CACHED)(self._make_value_field)

    def encode(self, finding: Finding, steps: Iterable[Step] | None = None) -> bytes:
        """One of a candidate's `findings`. With its steps, it is the whole calculation."""
        rule, outcome, settled, comparisons, house, missing, _, load_case, changes = finding
        message, remedy = words(finding, inch=self._inch, write=self._write)
        if load_case:
            message += f" (load case {load_case.removeprefix('case ')})"
        encoded = [
            self._heading(rule, outcome, house, missing, changes),
            framed(_MESSAGE, message.encode()),
        ]
        if load_case:
            encoded.append(_load_case(load_case))
        if settled is not None:
            encoded += _remedy(remedy), self._sides(pb.Finding, settled), _margin(settled.margin)
            if steps is not None or len(comparisons) > 1:
                encoded += map(self._comparison, comparisons)
            if steps:
                encoded += map(self._step, steps)
        return framed(_FINDINGS, b"".join(encoded))

    def encode_brief(self, finding: Finding) -> bytes:
        """A failed or unknown finding, without its words."""
        assert finding.settled is not None
        content = self._brief_heading(finding.rule, finding.outcome)
        content += self._sides(pb.Finding, finding.settled) + _load_case(finding.load_case)
        return framed(_FINDINGS, content)

    def _sides(self, kind: type, compared: Compared) -> bytes:
        clause, observed, limit, _, _ = compared
        first, sign, second = self._side_fields(kind, clause.comparison.comparator, clause.type)
        return first(observed) + sign + second(limit)

    def _comparison(self, compared: Compared) -> bytes:
        content = self._expression(compared.clause.text, compared.outcome)
        content += self._sides(pb.Comparison, compared)
        return framed(pb.Finding.COMPARISONS_FIELD_NUMBER, content)

    def _encode_step(self, step: Step) -> bytes:
        name, written, value, description, basis, expression, working = step
        content = self._step_heading(name, description, basis, expression)
        content += self._value_field(pb.Step, "value", written)(value)
        content += framed(pb.Step.WORKING_FIELD_NUMBER, working.encode())
        return framed(pb.Finding.STEPS_FIELD_NUMBER, content)

    def _make_side_fields(
        self, kind: type, comparator: str, written: Type
    ) -> tuple[Encoder, bytes, Encoder]:
        observed, limit = (self._value_field(kind, name, written) for name in ("observed", "limit"))
        return observed, text_field(kind, "comparison")(comparator), limit

    def _make_value_field(self, kind: type[Message], name: str, written: Type) -> Encoder:
        return lru_cache(VALUES_CACHED)(value_field(kind, name, written, self._inch))


def _heading(
    rule: Rule,
    outcome: Outcome,
    house: frozenset[str],
    missing: frozenset[str],
    changes: frozenset[PlantChange],
) -> bytes:
    # A changed rule states its own basis, but one that uses a changed figure is the house's.
    basis = "house" if any(change.key.kind != "rule" for change in changes) else rule.basis
    points = sorted(change.reason for change in changes if isinstance(change, ReadPoint))
    return pb.Finding(
        rule_id=rule.id,
        title=rule.title,
        outcome=enums.OUTCOMES[outcome],
        severity=enums.SEVERITIES[rule.severity],
        basis=enums.BASES[basis],
        source=f"The plant, by {' and '.join(points)}" if points else rule.source,
        house_assumptions=sorted(house),
        missing=sorted(missing),
        changes=in_words(changes),
        unused=rule.is_unused,
    ).SerializeToString()


def _brief_heading(rule: Rule, outcome: Outcome) -> bytes:
    severity = enums.SEVERITIES[rule.severity]
    return pb.Finding(
        rule_id=rule.id, outcome=enums.OUTCOMES[outcome], severity=severity
    ).SerializeToString()


def _expression(text: str, outcome: Outcome) -> bytes:
    return pb.Comparison(expression=text, outcome=enums.OUTCOMES[outcome]).SerializeToString()


def _step_heading(name: str, description: str, basis: Basis | None, expression: str) -> bytes:
    known = enums.BASES[basis] if basis else None
    step = pb.Step(name=name, expression=expression, description=description, basis=known)
    return step.SerializeToString()
