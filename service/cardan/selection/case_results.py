"""How one candidate does in each load case of a duty."""

from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from cardan.language.columns import single
from cardan.language.scope import CASES, Scope
from cardan.selection.release import Release
from cardan.selection.verdicts import Judged, Verdict, score, utilisation, verdict_of


class CaseResult(NamedTuple):
    """The case that `governs` has the worst verdict, and then the highest utilisation.

    `wear_share` is its share of all the wear. An unknown figure is None.
    """

    name: str
    verdict: Verdict
    utilisation: float | None
    wear_share: float | None
    torque: float | None
    speed: float | None
    working_angle: float | None
    design_torque: float | None
    governs: bool = False

    @property
    def capacity(self) -> float | None:
        """The design torque at which it would use all of the rating."""
        if self.design_torque is None or not self.utilisation:
            return None
        return self.design_torque / self.utilisation


def case_results(release: Release, scope: Scope, trace: Sequence[Judged]) -> list[CaseResult]:
    """One for each load case, in the order of their names."""
    figures = release.rulebook.answer_fields
    wear = [case.share * figures["wear"].evaluate(own) for case, own in scope.cases]
    results = []
    for (case, own), own_wear in zip(scope.cases, wear, strict=True):
        judged = [Judged(judge, judge.state(own)) for judge, _ in trace]
        used = single(utilisation([j for j in judged if not j.judge.require.reads & CASES], own))
        results.append(
            CaseResult(
                case.name,
                Verdict(single(verdict_of(score(judged)))),
                _if_known(used),
                own_wear / sum(wear) if sum(wear) > 0 else None,
                _if_known(figures["running_torque"].evaluate(own)),
                _if_known(own.input("speed")),
                _if_known(figures["working_angle"].evaluate(own)),
                _if_known(figures["torque"].evaluate(own)),
            )
        )
    worst = max(results, key=_how_bad, default=None)
    return [result._replace(governs=result is worst) for result in results]


def _if_known(figure: float) -> float | None:
    return figure if figure == figure else None


def _how_bad(result: CaseResult) -> tuple[Verdict, float]:
    return result.verdict, inf if result.utilisation is None else result.utilisation
