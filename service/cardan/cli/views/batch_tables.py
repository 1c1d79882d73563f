"""The answers to a list as tables: a row for each line, and a row for each finding."""

from collections.abc import Iterator

from cardan.batch.answers import Answer
from cardan.batch.columns import ANSWER_HEADINGS, Listing
from cardan.batch.vocabulary import ARRANGEMENT, PART, REFERENCE
from cardan.display.findings import (
    comparison_text,
    has_figures,
    message_text,
    open_findings,
    outcome_word,
    unmet_findings,
)
from cardan.display.joints import shown_code
from cardan.display.orders import standing_word
from cardan.display.wording import word
from cardan.errors import BadValueError
from cardan.selection.part_names import count_in
from cardan.sheets.cells import Number
from cardan.sheets.grids import Row
from cardan.sheets.writing import Cell
from cardan.typed import parse_number
from cardan_client.v1.candidate_pb2 import (
    ARRANGEMENT_PAIR,
    ARRANGEMENT_SINGLE,
    OUTCOME_PASS,
    VERDICT_ACCEPTED,
    Arrangement,
    Basis,
    Candidate,
    Finding,
    Verdict,
)
from cardan_client.v1.order_pb2 import OrderLine
from cardan_client.v1.selection_pb2 import CheckResponse, LineError, Recommendation, SelectResponse

ACCEPTED, NEEDS_REVIEW, REJECTED, ERROR = "accepted", "needs review", "rejected", "error"
OTHER_ITEM = "other item"
_NOT_TO_ORDER = (
    OrderLine.STANDING_REFUSED,
    OrderLine.STANDING_WITHDRAWN,
    OrderLine.STANDING_OUTDATED,
)
FINDING_HEADINGS = (
    *("line", "reference", "joint", "rule", "outcome", "finding", "figures", "margin [%]"),
    *("remedy", "basis", "source", "house assumptions"),
)


def verdict_word(answer: Answer) -> str:
    """A line's verdict. A selection among no candidates at all counts as rejected."""
    if answer.result is None:
        return OTHER_ITEM
    if isinstance(answer.result, LineError):
        return ERROR
    candidate = answer.candidate
    return word(Verdict, candidate.verdict) if candidate else REJECTED


def answer_cells(listing: Listing, answer: Answer) -> dict[str, Cell]:
    """What is added to a line, by heading."""
    cells: dict[str, Cell] = dict.fromkeys(ANSWER_HEADINGS)
    result, candidate = answer.result, answer.candidate
    cells["verdict"] = verdict_word(answer)
    if result is None:
        return cells
    if isinstance(result, LineError):
        return cells | {"reason": result.message}
    cells |= _order_cells(listing, answer)
    cells |= {"decision_id": result.decision_id, "release_id": result.release_id}
    cells["assumptions"] = "; ".join(result.assumptions)
    if isinstance(result, SelectResponse):
        totals = ("accepted_total", "needs_review_total", "rejected_total")
        cells |= {name: getattr(result, name) for name in totals}
    if candidate is None:
        return cells | {"reason": "no joint matches the filters"}
    if candidate.verdict == VERDICT_ACCEPTED:
        reasons = [f"Advice: {_said(finding)}" for finding in unmet_findings(candidate)]
    else:
        governing, *others = open_findings(candidate)
        cells |= {"governing_rule": governing.rule_id, "remedy": governing.remedy}
        also = f" (also: {', '.join(f.rule_id for f in others)})" if others else ""
        reasons = [_said(governing) + also]
    if answer.line and _is_not_by_verdict(answer.line):
        reasons = [answer.line.reason]
    return cells | {
        "order_code": shown_code(candidate),
        "reason": "; ".join(reasons),
        "joint": candidate.part_number,
        "joint_item_number": candidate.item_number,
        "used_as": word(Arrangement, candidate.arrangement),
        "pieces": candidate.quantity,
        "utilisation": _rounded(candidate.utilisation, candidate.HasField("utilisation")),
    }


def _is_not_by_verdict(line: OrderLine) -> bool:
    """Whether a reviewer or the live release, and not the verdict, gives a line its standing."""
    is_held_back = (
        line.candidate.verdict == VERDICT_ACCEPTED and line.standing != line.STANDING_RELEASED
    )
    return is_held_back or bool(line.decided_by) or line.standing == line.STANDING_OUTDATED


def _order_cells(listing: Listing, answer: Answer) -> dict[str, Cell]:
    """What to order: the checked or chosen joint, or else the recommended one."""
    cells: dict[str, Cell] = {}
    joint: Candidate | Recommendation = Recommendation()
    if isinstance(answer.result, SelectResponse):
        joint = answer.result.recommendation
        cells["recommendation"] = joint.message
    check = answer.check
    if check:
        joint = check.candidate
    if check and answer.standing:
        line_id = (answer.line or check).decision_id
        cells |= {"standing": standing_word(answer.standing), "order_line_id": line_id}
    drives = listing.quantities.of(answer.row)
    if joint.order_text and answer.line:
        cells["total_pieces"] = answer.line.placement.quantity * answer.line.candidate.quantity
    elif joint.order_text and drives is not None:
        written = count_in(listing.cell(answer.row, PART)) if check and check.read_as else 1
        pieces = 2 if joint.arrangement == ARRANGEMENT_PAIR else 1
        cells["total_pieces"] = drives * max(written, pieces)
    if isinstance(answer.result, CheckResponse):
        cells["read_as"] = "; ".join(_readings(listing, answer.row, answer.result))
    is_stopped = answer.standing in _NOT_TO_ORDER or answer.is_left_off
    if is_stopped and not answer.is_left_off:
        cells["total_pieces"] = None
    return cells | {"order_text": "" if is_stopped else joint.order_text}


def _readings(listing: Listing, row: Row, check: CheckResponse) -> Iterator[str]:
    """How a line's part and quantity were read, where the user may have meant something else."""
    if check.read_as:
        yield f"read as {check.read_as}"
    joint, count = check.candidate, listing.quantities.listed(row) or 1
    if count > 1 and joint.arrangement == ARRANGEMENT_PAIR:
        yield f"the quantity is taken as {count} pairs"
    is_single = joint.arrangement == ARRANGEMENT_SINGLE and not listing.cell(row, ARRANGEMENT)
    if is_single and count % 2 == 0 and joint.verdict != VERDICT_ACCEPTED:
        yield (
            f"the quantity is taken as {count} separate joints; "
            f"if two share a shaft, write 2 × {joint.order_code or joint.part_number}"
        )


def own_cells(listing: Listing, row: Row, *, figures_as_numbers: bool) -> list[Cell]:
    """The user's cells of a row. A workbook wants 0,65 as a number, which no locale can misread."""
    cells: list[Cell] = list(row.cells)
    for column in listing.figure_columns if figures_as_numbers else ():
        cell = row.cells[column.index]
        try:
            if type(cell) is not Number:
                cells[column.index] = parse_number(cell, listing.sheet.decimal_mark(cell, column))
        except BadValueError:
            continue
    return [cells[column.index] for column in listing.kept]


def finding_rows(listing: Listing, answer: Answer) -> Iterator[list[Cell]]:
    """The findings of a line's joint, the worst first. Only a check has passes."""
    candidate = answer.candidate
    if candidate is None:
        return
    passes = (finding for finding in candidate.findings if finding.outcome == OUTCOME_PASS)
    line: list[Cell] = [answer.row.line, reference(listing, answer), candidate.part_number]
    for finding in (*unmet_findings(candidate), *passes):
        yield [
            *line,
            finding.rule_id,
            outcome_word(finding),
            finding.title if finding.outcome == OUTCOME_PASS else _said(finding),
            comparison_text(finding) if has_figures(finding) else "",
            _rounded(finding.margin * 100, finding.HasField("margin")),
            finding.remedy,
            word(Basis, finding.basis) if finding.basis else "",
            finding.source,
            "; ".join(finding.house_assumptions),
        ]


def reference(listing: Listing, answer: Answer) -> str:
    return listing.cell(answer.row, REFERENCE)


def _said(finding: Finding) -> str:
    """A brief finding has no message, so its rule is named."""
    return finding.message or f"{finding.rule_id}: {message_text(finding)}"


def _rounded(number: float, is_known: bool) -> float | None:
    return float(f"{number:.4g}") if is_known else None
