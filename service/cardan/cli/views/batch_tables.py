"""The answers to a list as tables: a row for each line, and a row for each finding."""

from collections.abc import Iterator

from cardan.batch.answers import Answer, remarks
from cardan.batch.columns import ANSWER_HEADINGS, REFERENCE, Listing
from cardan.display.wording import comparison_text, outcome_word, shown_code, word
from cardan.errors import BadValueError
from cardan.sheets.cells import Number
from cardan.sheets.grids import Row
from cardan.sheets.writing import Cell
from cardan.typed import parse_number
from cardan_client.v1.candidate_pb2 import (
    OUTCOME_PASS,
    SEVERITY_ADVISE,
    VERDICT_ACCEPTED,
    Arrangement,
    Basis,
    Verdict,
)
from cardan_client.v1.selection_pb2 import LineError, SelectResponse

ACCEPTED, NEEDS_REVIEW, REJECTED, ERROR = "accepted", "needs review", "rejected", "error"
FINDING_HEADINGS = (
    *("line", "reference", "joint", "rule", "outcome", "finding", "figures", "margin [%]"),
    *("remedy", "basis", "source", "house assumptions"),
)


def verdict_word(answer: Answer) -> str:
    """A line's verdict. A selection among no candidates at all counts as rejected."""
    if isinstance(answer.result, LineError):
        return ERROR
    return word(Verdict, candidate.verdict) if (candidate := answer.candidate) else REJECTED


def answer_cells(listing: Listing, answer: Answer) -> dict[str, Cell]:
    """What is added to a line, by heading."""
    cells: dict[str, Cell] = dict.fromkeys(ANSWER_HEADINGS)
    result, candidate = answer.result, answer.candidate
    cells["verdict"] = verdict_word(answer)
    if isinstance(result, LineError):
        return cells | {"reason": result.message}
    cells |= {"decision_id": result.decision_id, "release_id": result.release_id}
    cells["assumptions"] = "; ".join(result.assumptions)
    if isinstance(result, SelectResponse):
        totals = ("accepted_total", "needs_review_total", "rejected_total")
        cells |= {name: getattr(result, name) for name in totals}
    if candidate is None:
        return cells | {"reason": "no joint matches the filters"}
    found = remarks(candidate)
    if candidate.verdict == VERDICT_ACCEPTED:
        reasons = [f"Advice: {finding.message}" for finding in found]
    else:
        governing, *others = (f for f in found if f.severity != SEVERITY_ADVISE)
        cells |= {"governing_rule": governing.rule_id, "remedy": governing.remedy}
        also = f" (also: {', '.join(f.rule_id for f in others)})" * bool(others)
        reasons = [governing.message + also]
    return cells | {
        "order_code": shown_code(candidate),
        "reason": "; ".join(reasons),
        "joint": candidate.part_number,
        "joint_item_number": candidate.item_number,
        "used_as": word(Arrangement, candidate.arrangement),
        "pieces": candidate.quantity,
        "utilisation": _rounded(candidate.utilisation, candidate.HasField("utilisation")),
    }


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
    if (candidate := answer.candidate) is None:
        return
    passes = (finding for finding in candidate.findings if finding.outcome == OUTCOME_PASS)
    line: list[Cell] = [answer.row.line, reference(listing, answer), candidate.part_number]
    for finding in (*remarks(candidate), *passes):
        yield [
            *line,
            finding.rule_id,
            outcome_word(finding),
            finding.title if finding.outcome == OUTCOME_PASS else finding.message,
            comparison_text(finding) if finding.comparison else "",
            _rounded(finding.margin * 100, finding.HasField("margin")),
            finding.remedy,
            word(Basis, finding.basis),
            finding.source,
            "; ".join(finding.house_assumptions),
        ]


def reference(listing: Listing, answer: Answer) -> str:
    column = listing.held.get(REFERENCE)
    return answer.row.cells[column.index] if column else ""


def _rounded(number: float, is_known: bool) -> float | None:
    return float(f"{number:.4g}") if is_known else None
