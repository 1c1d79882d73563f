"""Runs the examples that the rules carry."""

import numpy as np

from cardan.datafiles.problems import Problems
from cardan.engine.judges import RuleJudge
from cardan.errors import Problem
from cardan.language.columns import single
from cardan.language.scope import ColumnCache, Scope
from cardan.language.tables import Contents
from cardan.rulebook.examples import Example
from cardan.selection.case_duties import StatedCase, duty_with_cases
from cardan.selection.duties import complete, derivations, refusals
from cardan.selection.findings import OUTCOMES, finding_of
from cardan.selection.release import Release
from cardan.selection.wording import words


@np.errstate(all="ignore")
def run_examples(release: Release) -> list[Problem]:
    """A problem for each example that does not give its outcome."""
    failures = []
    for judge in release.judges:
        for example in judge.rule.examples:
            fault = _fault(release, judge, example)
            if fault:
                problem = Problem(example.place, f"{judge.rule.id}: {fault}")
                failures.append(release.files.locate(problem))
    return failures


def _fault(release: Release, judge: RuleJudge, example: Example) -> str:
    stated = {**example.duty, **derivations(release, example.duty)}
    refused = refusals(release, stated)
    if refused:
        return f"the example's duty would be refused: {refused[0][1]}"
    scope = scope_of(release, example)
    state = single(judge.state(scope))
    found = OUTCOMES[state].name.lower()
    if found == example.outcome:
        return ""
    message, _ = words(finding_of(judge, state, scope), inch=False)
    return f"the example expects {example.outcome}, but the outcome is {found} ({message})"


def scope_of(release: Release, example: Example) -> Scope:
    """The made-up joint of an example, under its duty."""
    schema = release.catalog.schema
    # The made-up joint belongs to no family of the catalogue, and has only the rows that it states.
    empty = {name: Contents(table, (), Problems()) for name, table in schema.tables.items()}
    cache = ColumnCache(
        lambda name: example.joint.get(name, schema.attributes[name].default),
        {**release.rulebook.tables, **empty, **example.tables},
    )
    stated = {**example.duty, **derivations(release, example.duty)}
    cases = [
        StatedCase(f"case {number}", 1 / len(example.cases), own)
        for number, own in enumerate(example.cases, 1)
    ]
    duty = duty_with_cases(release, stated, cases) if cases else complete(release, stated)
    # The made-up joint is the only candidate.
    return Scope(cache, duty, candidate=0 if cases else None)
