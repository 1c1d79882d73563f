"""The log for people: a list, a decision, an explanation, a replay and a verification."""

from cardan.cli.views import check as check_layout
from cardan.cli.views import select as select_layout
from cardan.cli.views.order import add_purchases, add_reviews
from cardan.cli.views.screen import STYLES, Screen, Style
from cardan.display import differences
from cardan.display.check_view import check_view, explanation_view
from cardan.display.joints import joint_text, shown_code, totals_text
from cardan.display.orders import standing_word
from cardan.display.selection_view import selection_view
from cardan.display.wording import counted, time_text, word
from cardan_client.v1 import audit_pb2 as pb
from cardan_client.v1.candidate_pb2 import (
    Arrangement,
    Candidate,
    Verdict,
)
from cardan_client.v1.selection_pb2 import VIEW_BRIEF, SelectRequest

_DIFFERENCES = 50
_CHANGED = "its record was changed; run cardan audit verify"


def listing(answer: pb.ListDecisionsResponse) -> Screen:
    screen = Screen()
    for found in answer.decisions:
        time = time_text(found.time) if found.intact else "?"
        screen.whole_line("  ".join(filter(None, (time, found.decision_id, found.caller))))
        reference = f"{found.reference}: " if found.reference else ""
        screen.text(reference + _outcome(found), 2, hang=2, style="dim" if found.intact else "bad")
    if not answer.decisions:
        screen.text("No decision matches.")
    if answer.next_page_token:
        screen.whole_line(f"Older ones: the same flags, and --page-token {answer.next_page_token}")
    elif answer.omits_archived:
        screen.text(
            "Archived decisions were not searched; their files are plain text.", style="warn"
        )
    return screen


def decision(answer: pb.GetDecisionResponse, page: int, *, show_all: bool) -> Screen:
    found, screen = answer.decision, Screen()
    screen.heading(f"Decision {found.decision_id}")
    if not found.intact:
        screen.text(f"It cannot be shown: {_CHANGED}.", 2, style="bad")
        return screen
    is_check = found.HasField("check_request")
    check, select = found.check_request, found.select_request
    facts = {
        "time": time_text(found.time),
        "caller": found.caller,
        "reference": found.reference,
        "request id": check.request_id or select.request_id,
        "part asked": check.part_number,
        "chosen from" if found.check_response.chosen else "names selection": check.selection_id,
        "choice": _choice(answer),
        "narrowed to": _narrowing(select),
        "view": "brief" if VIEW_BRIEF in (check.view, select.view) else "",
        "ordered by": select.order_by,
        "page": _page(answer, page),
        "release": found.release_id,
        "Cardan": found.cardan_version,
        f"record {found.sequence}": found.hash,
    }
    screen.table([[name, fact] for name, fact in facts.items() if fact])
    receipt = "The record gives its hash. `cardan audit verify` checks its place in the chain."
    if is_check:
        body = check_layout.calculation(check_view(check, found.check_response), receipt)
    else:
        view = selection_view(select, found.select_response)
        body = select_layout.selection(view, receipt, show_all=show_all)
    screen.lines += ["", *body.lines]
    add_reviews(screen, answer.reviews)
    if answer.HasField("withdrawal"):
        withdrawal = answer.withdrawal
        screen.heading(f"Withdrawn by {withdrawal.caller} at {time_text(withdrawal.time)}")
        if withdrawal.reason:
            screen.text(f"Reason: {withdrawal.reason}", 2, hang=2)
    add_purchases(screen, answer.purchases)
    return screen


def explanation(
    answer: pb.ExplainCandidateResponse, as_pair: Candidate | None, *, show_all: bool
) -> Screen:
    """The verdict and the rules behind it, or with `show_all` the whole calculation."""
    view, screen = explanation_view(answer), Screen()
    joint = view.joint
    verdict = f"{joint.title}: {joint.verdict}"
    left_out = ", but not offered, as the selection's filter left it out"
    if answer.filtered_out:
        screen.heading(verdict + left_out, "warn")
    else:
        screen.heading(verdict, STYLES[joint.verdict])
    receipt = "Judged again from the selection's stored release."
    if show_all:
        screen.lines += ["", *check_layout.calculation(view, receipt).lines]
    else:
        screen.text(f"Duty: {view.duty}", hang=6)
        for finding in joint.reasons:
            check_layout.add_finding(screen, finding)
        if joint.suggestions:
            screen.text(f"With one change: {joint.changes}", hang=2)
        screen.text(f"{receipt} --all shows every rule and step.", style="dim")
    if as_pair:
        verdict = word(Verdict, as_pair.verdict)
        screen.heading(f"As a pair: {verdict}. --arrangement pair shows why.")
    return screen


def replay(report: pb.ReplayDecisionResponse, *, show_all: bool) -> Screen:
    screen = Screen()
    if report.identical:
        screen.heading("Identical: every verdict, rule outcome and figure is the same.", "good")
    elif report.problem:
        screen.heading(f"Not replayed: {report.problem}", "bad")
    else:
        screen.heading(f"Not the same: {counted(report.difference_total, 'difference')}", "bad")
    if report.recorded_release_id:
        sides = (
            ("recorded", report.recorded_version, report.recorded_release_id),
            ("replayed", report.replayed_version, report.replayed_release_id),
        )
        screen.table([[side, f"Cardan {v}", f"release {release}"] for side, v, release in sides])
        if report.plain:
            screen.text("Judged with whole rules. Advice and order codes were not compared.", 2)
    rows = differences.rows(report.differences, fold=not show_all)
    shown = rows if show_all else rows[:_DIFFERENCES]
    if shown:
        screen.heading("Differences, verdicts first")
    for joints, d, _ in shown:
        field = d.field.replace("_total", " total")
        where = ", ".join(filter(None, (joints, d.rule_id, field)))
        change = f"was {d.recorded or 'absent'}, now {d.replayed or 'absent'}"
        if d.cause_rule_ids:
            change += f", by {', '.join(d.cause_rule_ids)}"
        screen.text(f"{where}: {change}", 2, hang=2)
    more = report.difference_total - sum(row.number for row in shown)
    if more:
        screen.text(f"and {more} more{'' if show_all else '; --all lists them'}", 2)
    return screen


def verification(
    report: pb.VerifyLogResponse, expected: str = "", *, in_files: bool = False
) -> Screen:
    screen, first = Screen(), report.archived_sequence + 1
    if not report.intact:
        screen.heading(f"NOT INTACT: {report.problem}", "bad")
        if report.head_sequence >= first:
            screen.whole_line(f"Last sound link: record {report.head_sequence}, {report.head}")
        return screen
    if report.head_sequence:
        style: Style = "warn" if in_files and report.archived_sequence else "good"
        screen.heading(f"Intact: records {first} to {report.head_sequence}.", style)
    else:
        screen.heading("The log is empty.")
    screen.whole_line(f"Head: {report.head}")
    if report.archived_sequence:
        where = "are not in what was given" if in_files else "are archived"
        screen.text(f"Records up to {report.archived_sequence} {where}. To check them too:")
        screen.whole_line(f"  cardan audit verify FILE... --expect-head {report.archived_head}")
    if expected:
        screen.text("The expected head is in the chain.")
    else:
        screen.text(
            "Keep the head elsewhere: only --expect-head shows a cut or rewritten chain.",
            style="dim",
        )
    return screen


def _outcome(found: pb.Decision) -> str:
    if not found.intact:
        return _CHANGED
    if found.HasField("check_response"):
        c = found.check_response.candidate
        # A check that the first version recorded does not say whether it was a choice.
        chosen = ", naming a selection" if found.check_request.selection_id else ""
        chosen = ", chosen from a selection" if found.check_response.chosen else chosen
        joint = f"{shown_code(c) or c.part_number} {word(Arrangement, c.arrangement)}"
        reason = found.check_response.not_chosen_reason
        if reason:
            return f"check of {joint}: {word(Verdict, c.verdict)}; no choice, as {reason}"
        return f"check of {joint}{chosen}: {word(Verdict, c.verdict)}"
    page = "later page of a " if found.select_request.page_token else ""
    return f"{page}selection: {totals_text(found.select_response)}"


def _choice(answer: pb.GetDecisionResponse) -> str:
    if not answer.HasField("choice"):
        return ""
    line = answer.choice
    check = f", in check {line.decision_id}" if line.decision_id else ""
    return f"{joint_text(line.candidate)}, {standing_word(line.standing)}{check}"


def _page(answer: pb.GetDecisionResponse, page: int) -> str:
    if page == 1 and answer.decision.select_request.page_token:
        return "a later one; the first is in an earlier archive or export"
    return f"{page} of the {answer.page_count} that were fetched" if answer.page_count > 1 else ""


def _narrowing(request: SelectRequest) -> str:
    only = request.filter
    kinds = [word(Arrangement, arrangement) for arrangement in only.arrangements]
    lists = (only.families, only.makers, only.materials, kinds)
    said = [" or ".join(names) for names in lists if names]
    if only.only_with_item_number:
        said.append("with an item number")
    return "; ".join(said)
