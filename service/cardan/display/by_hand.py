"""The way from the stated load to the governing figure, as a checker would follow it by hand."""

import re
from math import isclose
from typing import NamedTuple

from cardan.display.findings import applied_findings, tightest_finding
from cardan.display.wording import value_text
from cardan.units import TORQUE, is_unit, parse_unit
from cardan_client.v1.candidate_pb2 import BASIS_HOUSE, Candidate, Finding, Step

_FUNCTIONS = (
    "abs|a?cos|a?sin|a?tan2?|exp|hypot|ln|max|min|mod|round|round_up|sqrt"
    "|speed_ratio|peak_acceleration"
)
# The call of a table, which stands alone or within a sum.
_LOOKUP = re.compile(rf"\b(?!(?:{_FUNCTIONS})\()[a-z][a-z0-9_]*\(([^()]*)\)")
_OF_ONE_TERM = re.compile(r"(?:max|min)\(([^,]*)\)")
_POWERS = {" ^ 2": "²", " ^ 3": "³", " ^ 4": "⁴"}


class Line(NamedTuple):
    """One figure: what it is, its sum with the figures put in, and its value."""

    meaning: str
    working: str
    value: str
    is_house: bool


def calculations(candidate: Candidate) -> list[tuple[Finding, list[Line]]]:
    """That of the torque rating, and then that of the tightest rule if it is another."""
    findings = [_torque_finding(candidate), tightest_finding(candidate)]
    by_rule = {finding.rule_id: finding for finding in findings if finding}
    shown: set[tuple[str, str]] = set()
    found = []
    for finding in by_rule.values():
        lines = [line for line in _lines(finding) if _identity(line) not in shown]
        shown.update(map(_identity, lines))
        found.append((finding, lines))
    return found


def sum_text(step: Step) -> str:
    """A step's working in the signs of school arithmetic. Empty if it only names its value."""
    text = step.working
    one_term = _OF_ONE_TERM.fullmatch(text)
    if one_term:
        text = one_term[1]
    text = _LOOKUP.sub(r"table(\1)", text).replace(" * ", " × ").replace(" - ", " − ")
    text = re.sub(r"\bpi\b", "π", text).replace(" deg", "°")
    for written, raised in _POWERS.items():
        text = re.sub(rf"{re.escape(written)}(?![\d.])", raised, text)
    is_sum = any(sign in text for sign in ("(", " × ", " / ", " + ", " − ", "²", "³", "^"))
    return text if is_sum else ""


def _identity(line: Line) -> tuple[str, str]:
    """Two rules may come by one sum under different names."""
    return line.working or line.meaning, line.value


def _torque_finding(candidate: Candidate) -> Finding | None:
    """The finding that gives the utilisation; without one, the tightest limit on a torque."""
    torques = [finding for finding in applied_findings(candidate) if _limits_a_torque(finding)]
    rated = (f for f in torques if isclose(1 - f.margin, candidate.utilisation, rel_tol=1e-9))
    return next(rated, min(torques, key=lambda finding: finding.margin, default=None))


def _limits_a_torque(finding: Finding) -> bool:
    unit = finding.limit.quantity.unit
    return finding.HasField("margin") and is_unit(unit) and parse_unit(unit).dimension == TORQUE


def _lines(finding: Finding) -> list[Line]:
    lines: list[Line] = []
    previous_name = ""
    for step in finding.steps:
        if not step.expression or step.value.WhichOneof("kind") not in ("quantity", "number"):
            continue
        is_house = step.basis == BASIS_HOUSE
        line = Line(_meaning(step), sum_text(step), value_text(step.value), is_house)
        if lines and step.expression == previous_name:
            # It only gives the line before a name, which must not hide a house assumption.
            if not lines[-1].is_house:
                lines[-1] = line._replace(working=lines[-1].working)
        elif not _repeats(step, line, lines):
            lines.append(line)
        previous_name = step.name
    return lines


def _repeats(step: Step, line: Line, earlier: list[Line]) -> bool:
    """Whether a step is only another name for the value of an earlier line."""
    is_a_name = step.expression.replace(".", "_").isidentifier()
    return is_a_name and any(other.value == line.value for other in earlier)


def _meaning(step: Step) -> str:
    """Its description, with the table's row or the load case that it is for."""
    name, _, detail = step.name.partition(" (")
    if name.startswith("duty."):
        return f"{name.removeprefix('duty.').replace('_', ' ')}, as assumed"
    meaning = step.description or name.replace("_", " ")
    return f"{meaning} (for {detail}" if detail else meaning
