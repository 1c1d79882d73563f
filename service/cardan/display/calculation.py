"""A check in words, for `cardan check` and the calculation record.

Only the steps of the full working name a variable or quote an expression.
"""

import re
from typing import NamedTuple

from cardan.display.by_hand import sum_text
from cardan.display.findings import applied_findings
from cardan.display.wording import value_text
from cardan_client.v1.candidate_pb2 import (
    BASIS_HOUSE,
    OUTCOME_PASS,
    Candidate,
    Finding,
    Step,
)

# Ends the message of a pass that has no figures. Cardan 0.1 put an expression before it.
_HOLDS = " holds"
# A command after a colon, or in parentheses.
_APPENDED_COMMAND = re.compile(r": `[^`]*`| \([^()`]*`[^()]*\)")
_SENTENCE_END = re.compile(r"(?<=[.!?])\s+(?=[A-Z`])")


class HouseAssumption(NamedTuple):
    """`value` is what it came to in this check: several for a table's rows, or none."""

    number: int
    meaning: str
    value: str


def figures_text(finding: Finding) -> str:
    """What a rule found. It is empty for a pass of which the rule's title says all."""
    message = finding.message.removesuffix(
        f" (load case {finding.load_case.removeprefix('case ')})"
    )
    is_bare = finding.outcome == OUTCOME_PASS and message.endswith(_HOLDS)
    return "" if is_bare else finding.message


def remedy_text(finding: Finding) -> str:
    """The remedy without its commands. A sentence that makes no sense without one is left out."""
    sentences = _SENTENCE_END.split(_APPENDED_COMMAND.sub("", finding.remedy))
    return " ".join(sentence for sentence in sentences if "`" not in sentence)


def command_text(finding: Finding) -> str:
    """The remedy's sentences that hold a command."""
    return " ".join(sentence for sentence in _SENTENCE_END.split(finding.remedy) if "`" in sentence)


def source_text(finding: Finding, candidate: Candidate | None = None) -> str:
    """Where a rule comes from and, given its candidate, its house assumptions by their numbers."""
    is_marked = finding.basis != BASIS_HOUSE or finding.source.lower().startswith("house")
    text = f"Source: {finding.source.rstrip('.')}{'' if is_marked else ' (house assumption)'}."
    if candidate is None or not finding.house_assumptions:
        return text
    listed = _house_assumptions(candidate)
    numbers = [f"H{listed.index(each) + 1}" for each in sorted(finding.house_assumptions)]
    return f"{text} Rests on {', '.join(numbers)}."


def numbered_assumptions(candidate: Candidate) -> list[HouseAssumption]:
    """Each house assumption that a finding rests on, with its value."""
    values: dict[str, dict[str, None]] = {}
    for step in steps_of(candidate):
        # A step's name may go on with a table's row, a load case or a lookup's arguments.
        name = step.name.partition("(")[0].strip()
        values.setdefault(name, {})[_value_in_context(step)] = None
    found = []
    for number, text in enumerate(_house_assumptions(candidate), 1):
        name, _, meaning = text.partition(": ")
        spoken = name.removeprefix("duty.").replace("_", " ").capitalize()
        meaning = f"{spoken}, which the duty leaves out" if name.startswith("duty.") else meaning
        found.append(HouseAssumption(number, meaning or spoken, "; ".join(values.get(name, ()))))
    return found


def steps_of(candidate: Candidate) -> list[Step]:
    """The steps of the rules that apply, once each."""
    findings = applied_findings(candidate)
    return list({(step.name, step.working): step for f in findings for step in f.steps}.values())


def step_sides(step: Step) -> list[str]:
    """The expression, the working and the result, less any that only repeats the next."""
    sides = [step.expression, step.working, value_text(step.value)]
    kept = {re.sub(r"[][ ]", "", side.replace(" deg", "°")): side for side in sides}
    return [side for side in kept.values() if side not in ("", step.name)] or sides[-1:]


def _value_in_context(step: Step) -> str:
    """A bare factor says nothing without the sum that gave it, and a bare yes says nothing."""
    if step.value.HasField("flag") and not step.name.startswith("duty."):
        return ""
    working = sum_text(step) if step.value.HasField("number") else ""
    return f"{working} = {value_text(step.value)}" if working else value_text(step.value)


def _house_assumptions(candidate: Candidate) -> list[str]:
    """The house assumptions behind all the findings, once each."""
    return sorted({text for finding in candidate.findings for text in finding.house_assumptions})
