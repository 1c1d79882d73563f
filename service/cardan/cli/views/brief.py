"""Lays out a joint of a brief answer: one row, with what stops it."""

from cardan.cli.views.screen import STYLES, Cell, Styled
from cardan.display.joint_view import JointView


def brief_row(joint: JointView) -> list[Cell]:
    reasons = "; ".join(f"{reason.rule_id}: {reason.message}" for reason in joint.stopping)
    return [Styled(joint.verdict, STYLES[joint.verdict]), joint.title, reasons or joint.code]
