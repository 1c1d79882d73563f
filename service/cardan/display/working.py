"""The steps of a check's calculation, as its full working shows them."""

import re

from cardan.display.findings import applied_findings
from cardan.display.wording import value_text
from cardan_client.v1.candidate_pb2 import (
    Candidate,
    Step,
)


def steps_of(candidate: Candidate) -> list[Step]:
    """The steps of the rules that apply, once each."""
    findings = applied_findings(candidate)
    return list({(step.name, step.working): step for f in findings for step in f.steps}.values())


def step_sides(step: Step) -> list[str]:
    """The expression, the working and the result, less any that only repeats the next."""
    sides = [step.expression, step.working, value_text(step.value)]
    kept = {re.sub(r"[][ ]", "", side.replace(" deg", "°")): side for side in sides}
    return [side for side in kept.values() if side not in ("", step.name)] or sides[-1:]
