"""A brief answer for people: a line to each joint, with the figures of what stops it."""

from collections.abc import Iterable

from cardan.cli.views.screen import VERDICT_STYLES, Screen, Styled
from cardan.display.findings import comparison_text, open_findings
from cardan.display.joints import joint_text, order_label, totals_text
from cardan.display.wording import word
from cardan_client.v1.candidate_pb2 import Candidate, Verdict
from cardan_client.v1.selection_pb2 import CheckResponse, SelectResponse


def answer(response: SelectResponse | CheckResponse, receipt: str) -> Screen:
    screen = Screen()
    if isinstance(response, SelectResponse):
        advice = response.recommendation
        screen.text(advice.message, style="bold")
        label = order_label(advice)
        if label:
            screen.text(f"{label}: {advice.order_text}", hang=2, style="bold")
        screen.heading(totals_text(response))
        _joints(screen, [*response.accepted, *response.needs_review, *response.rejected])
        if response.next_page_token:
            screen.whole_line(f"Next page: --page-token {response.next_page_token}")
    else:
        _joints(screen, [response.candidate])
        if response.not_chosen_reason:
            screen.text(
                f"Not a choice from that selection: {response.not_chosen_reason}", style="bad"
            )
    screen.text(receipt, style="dim")
    return screen


def _joints(screen: Screen, candidates: Iterable[Candidate]) -> None:
    screen.table(
        [
            [
                Styled(word(Verdict, one.verdict), VERDICT_STYLES[one.verdict]),
                joint_text(one),
                "; ".join(
                    f"{finding.rule_id}: {comparison_text(finding)}"
                    for finding in open_findings(one)
                )
                or one.order_code,
            ]
            for one in candidates
        ]
    )
