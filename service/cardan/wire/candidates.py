"""Writes judged candidates and their findings."""

from collections.abc import Sequence

from cardan.catalog.schema import ARRANGEMENTS
from cardan.language.scope import NO_DUTY, Scope
from cardan.rulebook.loading import FIGURES, SIZES
from cardan.selection.decisions import Candidate
from cardan.selection.findings import Compared, Finding
from cardan.selection.release import Release
from cardan.selection.steps import Step
from cardan.selection.wording import words
from cardan.units import parse_unit, unit_of
from cardan.wire import enums
from cardan.wire.values import tidy, write_quantity, write_value
from cardan_client.v1 import candidate_pb2 as pb

_DEGREES, _PERCENT = parse_unit("deg"), parse_unit("%")


class CandidateWriter:
    """Writes the candidates of one answer. A finding or step that several share is built once."""

    def __init__(self, release: Release, *, inch: bool) -> None:
        self._release = release
        self._inch = inch
        self._findings: dict[int, pb.Finding] = {}
        self._steps: dict[int, pb.Step] = {}

    def write(
        self, target: pb.Candidate, candidate: Candidate, steps: Sequence[Sequence[Step]] = ()
    ) -> None:
        """With the `steps` of each finding, it writes the whole calculation."""
        self.describe(target, candidate.row)
        target.verdict = enums.VERDICTS[candidate.verdict.name.lower()]
        target.order_code = candidate.order_code
        if candidate.utilisation is not None:
            target.utilisation = tidy(candidate.utilisation)
        write_quantity(target.working_angle, candidate.working_angle, _DEGREES, inch=self._inch)
        write_quantity(target.fluctuation, candidate.fluctuation, _PERCENT, inch=self._inch)
        target.findings.extend(self._finding(f, whole=bool(steps)) for f in candidate.findings)
        for finding, behind in zip(target.findings, steps, strict=False):
            finding.steps.extend(map(self._step, behind))

    def describe(self, target: pb.Candidate, row: int) -> None:
        """Writes what is true of a candidate whatever the duty."""
        candidates = self._release.candidates
        scope = Scope(candidates.joints, NO_DUTY, row)
        for name in ("part_number", "item_number", "family", "maker", "material"):
            if isinstance(text := scope.attribute(name), str):
                setattr(target, name, text)
        arrangement = ARRANGEMENTS[candidates.arrangement_of[row]]
        target.arrangement = enums.ARRANGEMENTS[arrangement]
        target.quantity = 2 if arrangement == "pair" else 1
        for name in SIZES:
            value = self._release.rulebook.figures[name].evaluate(scope)
            write_quantity(getattr(target, name), value, unit_of(FIGURES[name]), inch=self._inch)

    def _finding(self, finding: Finding, *, whole: bool) -> pb.Finding:
        if (target := self._findings.get(id(finding))) is not None:
            return target
        rule = finding.rule
        message, remedy = words(finding, inch=self._inch)
        target = self._findings[id(finding)] = pb.Finding(
            rule_id=rule.id,
            title=rule.title,
            outcome=enums.OUTCOMES[finding.outcome.name.lower()],
            severity=enums.SEVERITIES[rule.severity],
            basis=enums.BASES[rule.basis],
            source=rule.source,
            message=message,
            remedy=remedy,
            house_assumptions=sorted(finding.house_assumptions),
            missing=sorted(finding.missing),
        )
        if finding.settled:
            self._sides(target, finding.settled)
            if finding.settled.margin is not None:
                target.margin = tidy(finding.settled.margin)
        for compared in finding.comparisons if whole or len(finding.comparisons) > 1 else ():
            outcome = enums.OUTCOMES[compared.outcome.name.lower()]
            self._sides(
                target.comparisons.add(expression=compared.part.text, outcome=outcome), compared
            )
        return target

    def _sides(self, target: pb.Finding | pb.Comparison, compared: Compared) -> None:
        target.comparison = compared.part.comparison.comparator
        write_value(target.observed, compared.observed, compared.part.type, inch=self._inch)
        write_value(target.limit, compared.limit, compared.part.type, inch=self._inch)

    def _step(self, step: Step) -> pb.Step:
        if (target := self._steps.get(id(step))) is None:
            target = self._steps[id(step)] = pb.Step(
                name=step.name,
                expression=step.expression,
                working=step.working,
                description=step.description,
                basis=enums.BASES[step.basis] if step.basis else None,
            )
            write_value(target.value, step.value, step.type, inch=self._inch)
        return target
