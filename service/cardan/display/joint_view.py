"""What people are shown of one judged joint, in a selection, a check or a list of substitutes."""

from dataclasses import dataclass

from cardan.display import calculation, findings, joints
from cardan.display.wording import counted, margin_text, quantity_text, value_text, word
from cardan_client.v1.candidate_pb2 import (
    VERDICT_REJECTED,
    Arrangement,
    Candidate,
    Finding,
    Severity,
    Suggestion,
    Verdict,
)

SEARCH_NOTE = "Searched to three significant digits"


@dataclass(frozen=True)
class FindingView:
    """`outcome` reads "review" or "advice" for a failure that does not reject.

    `figures` is the message, unless the title says all. `command` is the part of the remedy that
    is for a shell.
    """

    rule_id: str
    title: str
    outcome: str
    severity: str
    message: str
    figures: str
    margin: float | None
    remedy: str
    command: str
    source: str

    @property
    def heading(self) -> str:
        """A title says what the rule wants, so by itself it would read as a pass."""
        if self.outcome == "pass":
            return self.title
        if self.outcome == "unknown":
            return f"Cannot be judged: {self.title}"
        return f"Not met: {self.title}"


@dataclass(frozen=True)
class JointView:
    """A text that is unknown is empty. So is the verdict of a substitute that was not judged.

    `reasons` are the findings that it does not meet, advice among them.
    """

    part_number: str
    arrangement: Arrangement
    used_as: str
    name: str
    family: str
    maker: str
    material: str
    item_number: str
    item: str
    verdict: str
    code: str
    order_text: str
    design_torque: str
    tightest: FindingView | None
    torque_margin: float | None
    figures: dict[str, str]
    attributes: dict[str, str]
    reasons: list[FindingView]
    suggestions: list[str]
    search_note: str

    @property
    def title(self) -> str:
        """Such as "R3688.016 pair"."""
        return f"{self.name} {self.used_as}"

    @property
    def key(self) -> str:
        """What tells it from the other joints of an answer."""
        return f"{self.used_as}:{self.part_number}"

    @property
    def headlines(self) -> str:
        """What it must carry, and how narrowly it does, in one line."""
        figures = [f"design torque {self.design_torque}"] if self.design_torque else []
        if self.tightest:
            margin = margin_text(self.tightest.margin)
            figures.append(f"tightest margin {margin} on {self.tightest.rule_id}")
        return ", ".join(figures)

    @property
    def changes(self) -> str:
        """Each change that gets it accepted: "accepted at 361 rpm; or accepted at 0.3 Nm"."""
        return "; or ".join(self.suggestions)

    @property
    def stopping(self) -> list[FindingView]:
        """The reasons that keep it from acceptance."""
        return [reason for reason in self.reasons if reason.severity != "advise"]

    @property
    def main_reasons(self) -> list[FindingView]:
        """For its row in a list: the one that says most about its verdict, or else all advice."""
        rejecting = [reason for reason in self.reasons if reason.outcome == "fail"]
        # A wrong bore or layout has no margin, and no smaller load would mend it.
        rejecting.sort(key=lambda reason: (reason.margin is not None, reason.margin))
        return rejecting[:1] or self.stopping[:1] or self.reasons

    @property
    def why(self) -> str:
        return "; ".join(reason.message for reason in self.main_reasons)

    @property
    def further(self) -> str:
        """What follows the main reason: "; and 2 more rules"."""
        count = len(self.stopping) - 1
        return f"; and {counted(count, 'more rule')}" if count > 0 else ""


def finding_view(finding: Finding, checked: Candidate | None = None) -> FindingView:
    """Given the `checked` candidate, the source refers to its numbered house assumptions."""
    outcome = findings.outcome_word(finding)
    # Advice sets no limit, so a margin would make it look like a failure.
    has_margin = finding.HasField("margin") and outcome != "advice"
    return FindingView(
        rule_id=finding.rule_id,
        title=finding.title,
        outcome=outcome,
        severity=word(Severity, finding.severity),
        message=findings.message_text(finding),
        figures=calculation.figures_text(finding),
        margin=finding.margin if has_margin else None,
        remedy=calculation.remedy_text(finding),
        command=calculation.command_text(finding),
        source=calculation.source_text(finding, checked),
    )


def joint_view(candidate: Candidate) -> JointView:
    tightest = findings.tightest_finding(candidate)
    return JointView(
        part_number=candidate.part_number,
        arrangement=candidate.arrangement,
        used_as=word(Arrangement, candidate.arrangement),
        name=joints.joint_name(candidate),
        family=candidate.family,
        maker=candidate.maker,
        material=candidate.material,
        item_number=candidate.item_number,
        item=joints.item_number_text(candidate),
        verdict=word(Verdict, candidate.verdict) if candidate.verdict else "",
        code=joints.code_with_quantity(candidate),
        order_text="" if candidate.verdict == VERDICT_REJECTED else joints.what_to_order(candidate),
        design_torque=quantity_text(candidate.design_torque),
        tightest=finding_view(tightest) if tightest else None,
        torque_margin=joints.torque_margin(candidate),
        figures=_key_figures(candidate),
        attributes={
            name.replace("_", " "): value_text(candidate.attributes[name])
            for name in sorted(candidate.attributes)
        },
        reasons=[finding_view(finding) for finding in findings.unmet_findings(candidate)],
        suggestions=[suggestion.message for suggestion in candidate.suggestions],
        search_note=SEARCH_NOTE if any(map(_was_searched, candidate.suggestions)) else "",
    )


def _was_searched(suggestion: Suggestion) -> bool:
    """False for a flag, and for a bore, which is one that the joint offers."""
    return not (suggestion.flag or suggestion.field.endswith("_bore"))


def _key_figures(candidate: Candidate) -> dict[str, str]:
    figures = {
        "working angle": quantity_text(candidate.working_angle),
        "speed fluctuation": quantity_text(candidate.fluctuation, 2),
        "diameter": quantity_text(candidate.outside_diameter),
        "length": quantity_text(candidate.length),
        "mass": quantity_text(candidate.mass),
    }
    # Most rating methods give no life, which is not worth a line.
    if candidate.HasField("life"):
        figures["bearing life"] = quantity_text(candidate.life, 3)
    return figures
