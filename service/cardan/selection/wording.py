"""Puts a finding into words."""

from collections.abc import Callable, Sequence
from functools import lru_cache

from cardan.language.columns import Value
from cardan.language.types import Type
from cardan.rulebook.templates import Wording
from cardan.selection.changes_behind import changed_text
from cardan.selection.findings import Compared, Finding, Outcome

VALUES_CACHED = 4096
# `Type.write`, or a cached form of it.
Writer = Callable[..., str]

_RELATIONS = {
    "<": "below ",
    "<=": "at most ",
    ">": "above ",
    ">=": "at least ",
    "==": "",
    "!=": "other than ",
    "in": "among ",
    "not in": "outside ",
}


def cached_writer() -> Writer:
    """For `Release.cache`: a release's sizes and limits are put into words over and over."""
    return lru_cache(VALUES_CACHED)(Type.write)


def words(finding: Finding, *, inch: bool, write: Writer = Type.write) -> tuple[str, str]:
    """A finding's message and remedy."""
    message, remedy = _words(finding, inch, write)
    if finding.changes:
        message += f" ({changed_text(finding.changes)})"
    return message, remedy


def _words(finding: Finding, inch: bool, write: Writer) -> tuple[str, str]:
    rule, settled = finding.rule, finding.settled
    if settled is None:
        return "does not apply", ""
    observed, limit = _sides(settled, inch, write)

    def filled(wording: Wording, values: Sequence[Value]) -> str:
        template, own = wording.chosen(values)
        texts = [write(n.type, v, inch=inch) for n, v in zip(template.holes, own, strict=True)]
        return template.fill([observed, limit, *texts])

    if finding.outcome is Outcome.PASS:
        wanted = _wanted(settled, limit)
        has_sides = settled.clause.type.kind != "flag" and wanted != observed
        plain = f"{observed} is {wanted}" if has_sides else "the rule holds"
        own = "" if _may_misattribute(finding, "passed") else filled(rule.passed, finding.holes)
        return own or plain, ""
    split = len(rule.message.holes)
    end = split + len(rule.remedy.holes)
    remedy = filled(rule.remedy, finding.holes[split:end])
    if finding.outcome is Outcome.UNKNOWN:
        # The rule's remedy is for a limit that is too low or not known, and needs its figures.
        remedy_applies = settled.observed is not None and None not in finding.holes[split:end]
        why = filled(rule.undefined, finding.holes[end:])
        return _unknown(finding, why, remedy if remedy_applies else "")
    message = (
        "" if _may_misattribute(finding, "message") else filled(rule.message, finding.holes[:split])
    )
    return (
        message or f"{rule.title}: found {observed}, but it must be {_wanted(settled, limit)}",
        remedy,
    )


def _may_misattribute(finding: Finding, key: str) -> bool:
    """Whether the rule's own words could give a figure that the plant changed as the maker's."""
    if not finding.changes or finding.rule.basis != "maker" or not finding.settled:
        return False
    is_plants = any(change.key.kind == "rule" and key in change.sets for change in finding.changes)
    return finding.settled.clause.type.kind == "number" and not is_plants


def _wanted(compared: Compared, limit: str) -> str:
    return _RELATIONS[compared.clause.comparison.comparator] + limit


def _sides(compared: Compared, inch: bool, write: Writer) -> tuple[str, str]:
    """The observed value and the limit, with enough digits to tell them apart."""
    written, observed, limit = compared.clause.type, compared.observed, compared.limit
    digits = _digits(written, observed, limit, inch) if compared.margin else 4
    return write(written, observed, inch=inch, digits=digits), write(
        written, limit, inch=inch, digits=digits
    )


def _digits(written: Type, observed: Value, limit: Value, inch: bool) -> int:
    if abs(observed - limit) > 0.01 * abs(limit):
        return 4
    for digits in range(4, 12):
        if len({written.write(side, inch=inch, digits=digits) for side in (observed, limit)}) > 1:
            return digits
    return 12


def _unknown(finding: Finding, why: str, remedy: str) -> tuple[str, str]:
    """`why` is the rule's own reason for an undefined figure, if it has one."""
    lacking: dict[str, list[str]] = {"duty": [], "joint": [], "": []}
    for name in sorted(finding.missing):
        owner, _, key = name.rpartition(".")
        lacking[owner].append(key.replace("_", " "))
    inputs, attributes, others = lacking.values()
    if why:
        remedy = "Ask the maker whether the joint suits this duty, or choose another joint."
    causes = (
        inputs and f"the duty gives no {' or '.join(inputs)}",
        attributes and f"the catalogue gives no {' or '.join(attributes)}",
        others and (why or f"the {' or '.join(others)} is not defined for this joint and duty"),
    )
    steps = (
        inputs and f"State the {' and '.join(inputs)}.",
        attributes
        and f"Ask the maker for the {' and '.join(attributes)}, and add it to the catalogue.",
        others and not inputs and remedy,
    )
    cause = "; ".join(text for text in causes if text) or "a figure is undefined for this duty"
    advice = " ".join(text for text in steps if text) or "Have an engineer judge it."
    return f"cannot be judged: {cause}", advice
