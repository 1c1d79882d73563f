"""Has the lines decided, a few at a time, and keeps their order."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

from cardan.batch.lines import Line, LineReader
from cardan.batch.order import Order, Request, choice
from cardan.batch.positions import Call
from cardan.batch.vocabulary import QUANTITY, REFERENCE
from cardan.display.line_keys import reference_key
from cardan.errors import CardanError, bad_field
from cardan.sheets.grids import Row
from cardan.wire.error_kinds import line_error
from cardan_client.v1 import selection_pb2 as pb
from cardan_client.v1.candidate_pb2 import VERDICT_ACCEPTED, VERDICT_NEEDS_REVIEW, Candidate
from cardan_client.v1.order_pb2 import GetStandingRequest, GetStandingResponse, OrderLine

# Checks and selections travel in two streams. Ending both after so many lines lets their answers
# be put back in order with nothing more held in memory, however the file mixes them.
LINES_AT_A_TIME = 256
_STREAMS: dict[type, tuple[Any, Any]] = {
    pb.CheckRequest: (pb.BatchCheckRequest, pb.BatchCheckResponse),
    pb.SelectRequest: (pb.BatchSelectRequest, pb.BatchSelectResponse),
}
_COLUMNS = {"placement.position": REFERENCE, "placement.quantity": QUANTITY}
_NEW_STANDINGS = {
    VERDICT_ACCEPTED: OrderLine.STANDING_RELEASED,
    VERDICT_NEEDS_REVIEW: OrderLine.STANDING_WAITING,
}

Send = Callable[[Sequence[Any], Any], Sequence[Any]]
"""Sends messages down the stream that answers with a type, and gives the answers."""


Result = pb.SelectResponse | pb.CheckResponse | pb.LineError


@dataclass
class Answer:
    """The decision on a row, or its error, whose message names the cell.

    `result` is None for a row that was passed over as some other item, and `is_other_item` says
    that it is one. `choice` is the check of the joint that was chosen from a selection. `asked` is
    the request behind the row's check. `line` is what the row became on an order, and `is_left_off`
    says that its quantity of 0 kept it off.
    """

    row: Row
    result: Result | None
    is_other_item: bool = False
    choice: pb.CheckResponse | None = None
    standing: OrderLine.Standing = OrderLine.STANDING_UNSPECIFIED
    asked: pb.CheckRequest | None = None
    line: OrderLine | None = None
    is_left_off: bool = False

    @property
    def check(self) -> pb.CheckResponse | None:
        return self.result if isinstance(self.result, pb.CheckResponse) else self.choice

    @property
    def candidate(self) -> Candidate | None:
        """The checked or chosen part; else the first accepted joint, or else the nearest miss."""
        check = self.check
        if check:
            return check.candidate
        result = self.result
        if isinstance(result, pb.SelectResponse):
            lists = (result.accepted, result.needs_review, result.rejected)
            return next((candidates[0] for candidates in lists if candidates), None)
        return None


@dataclass(frozen=True)
class Run:
    """One run of a list. With `joints_only`, lines that are plainly no joint are passed over."""

    reader: LineReader
    send: Send
    joints_only: bool

    def decide(self, *, request_review: bool = False) -> Iterator[list[Answer]]:
        """The answers to all lines, in groups, on no order.

        With `request_review`, a recommended joint that needs a review is chosen, to be reviewed.
        """
        for lines in self._groups():
            answers = self._select(lines, lambda line: None)
            checks = [
                _check_on_no_order(line, answer, request_review)
                for line, answer in zip(lines, answers, strict=True)
            ]
            self._check(answers, checks, lambda request: None)
            yield answers

    def place(
        self, order: Order, without_position: Collection[int], advance: Callable[[int], None]
    ) -> list[Answer]:
        """The answers to all lines, each with its standing on the order once the last is placed.

        `without_position` are the numbers of the lines whose position is another line's.
        """

        def earlier_selection(line: Line) -> pb.SelectResponse | None:
            assert isinstance(line.request, pb.SelectRequest)
            return order.earlier_selection(self.reader.position(line.row), line.request)

        order.refuse_respelt(self.reader.positions())
        placed = []
        for group in self._groups():
            lines = [self._with_quantity(line) for line in group]
            answers = self._select(lines, earlier_selection)
            checks = [
                self._placed(order, line, answer)
                for line, answer in zip(lines, answers, strict=True)
            ]
            self._check(answers, checks, order.earlier_check)
            for answer in answers:
                if answer.row.line not in without_position:
                    self._enter(order, answer)
            placed += answers
            advance(len(answers))
        current = order.settle()
        for answer in placed:
            if answer.check and not answer.is_left_off:
                _take_standing(answer, current.get(reference_key(self.reader.position(answer.row))))
        return placed

    def _groups(self) -> Iterator[list[Line]]:
        lines = self.reader.lines()
        return iter(lambda: list(islice(lines, LINES_AT_A_TIME)), [])

    def _with_quantity(self, line: Line) -> Line:
        """A line of no drives is decided, but without the reference that would name the order."""
        if isinstance(line.request, CardanError):
            return line
        quantity = self.reader.quantity(line.row)
        # A line with no duty may be some other item, such as "1.5 m" of cable. Its check will tell.
        if quantity is None and self.reader.is_drive(line.row):
            said = self.reader.why_quantity_is_unclear(line.row)
            return Line(line.row, bad_field(QUANTITY, said))
        if quantity == 0:
            line.request.reference = ""
        return line

    def _placed(self, order: Order, line: Line, answer: Answer) -> pb.CheckRequest | None:
        """The check that makes a row a line of the order."""
        position, quantity = self.reader.position(line.row), self.reader.quantity(line.row)
        answer.is_left_off = quantity == 0
        request = line.request if isinstance(line.request, pb.CheckRequest) else None
        if answer.is_left_off:
            return request
        if isinstance(answer.result, pb.SelectResponse):
            assert isinstance(line.request, pb.SelectRequest)
            request = order.chosen_joint(position, answer.result.decision_id)
            request = request or choice(line.request, answer.result, answer.candidate)
        if request:
            # The service refuses the 0 that stands for an unclear quantity.
            order.place(request, position, quantity or 0)
        return request

    def _enter(self, order: Order, answer: Answer) -> None:
        position, number = self.reader.position(answer.row), answer.row.line
        if answer.is_left_off:
            order.take_off(position, number, "has a quantity of 0")
        elif answer.check:
            order.add(position, answer.check)
        elif isinstance(answer.result, pb.LineError):
            order.take_off(position, number, "can no longer be read or ordered")
        else:
            order.take_off(position, number, "no longer has a joint")

    def _select(
        self, lines: Sequence[Line], earlier: Callable[[Line], pb.SelectResponse | None]
    ) -> list[Answer]:
        """Selections go first, so that the choices and the other checks keep the list's order."""
        answers, unanswered = [], []
        for line in lines:
            answer = Answer(line.row, None)
            answers.append(answer)
            if isinstance(line.request, CardanError):
                answer.result = line_error(line.request)
            elif isinstance(line.request, pb.SelectRequest):
                answer.result = earlier(line)
                if answer.result is None:
                    unanswered.append((answer, line.request))
        results = self._results([request for _, request in unanswered])
        for (answer, _), result in zip(unanswered, results, strict=True):
            answer.result = result
        return answers

    def _check(
        self,
        answers: Sequence[Answer],
        checks: Sequence[pb.CheckRequest | None],
        earlier: Callable[[pb.CheckRequest], pb.CheckResponse | None],
    ) -> None:
        """Adds each check's result to its answer, and then puts the errors in the list's terms."""
        asked = [
            (a, check, earlier(check)) for a, check in zip(answers, checks, strict=True) if check
        ]
        sent = iter(self._results([check for _, check, known in asked if known is None]))
        for answer, check, known in asked:
            answer.asked = check
            result = next(sent) if known is None else known
            if answer.result is not None and isinstance(result, pb.CheckResponse):
                answer.choice = result
            else:
                answer.result = result
        for answer in answers:
            error = answer.result
            if isinstance(error, pb.LineError):
                answer.is_other_item = self.reader.is_other_item(answer.row, error)
                for violation in error.violations:
                    violation.field = _COLUMNS.get(violation.field, violation.field)
                error.message = self.reader.explain(answer.row, error)
                if answer.is_other_item and self.joints_only:
                    answer.result = None

    def _results(self, requests: Sequence[Request]) -> list[Result]:
        """The results of requests of one kind."""
        if not requests:
            return []
        wrapper, answer_type = _STREAMS[type(requests[0])]
        sent = self.send([wrapper(request=request) for request in requests], answer_type)
        return [getattr(answer, answer.WhichOneof("result")) for answer in sent]


def add_standings(answers: Sequence[Answer], call: Call, *, is_live: bool) -> None:
    """For recorded checks on no order. `is_live` says that the live release has just made them."""
    for answer in answers:
        if answer.check and is_live:
            verdict = answer.check.candidate.verdict
            answer.standing = _NEW_STANDINGS.get(verdict, OrderLine.STANDING_REFUSED)
        elif answer.check:
            request = GetStandingRequest(decision_id=answer.check.decision_id)
            answer.standing = call(request, GetStandingResponse).standing


def _check_on_no_order(line: Line, answer: Answer, request_review: bool) -> pb.CheckRequest | None:
    if isinstance(line.request, pb.CheckRequest):
        return line.request
    if not (request_review and isinstance(answer.result, pb.SelectResponse)):
        return None
    assert isinstance(line.request, pb.SelectRequest)
    needs_review = answer.result.recommendation.next_step == pb.NEXT_STEP_REVIEW
    return choice(line.request, answer.result, None) if needs_review else None


def _take_standing(answer: Answer, line: OrderLine | None) -> None:
    """Another run may have revised the position meanwhile. If it asked the same, that will do."""
    if line is not None and _is_alike(line, answer):
        answer.line, answer.standing = line, line.standing
    else:
        answer.standing = OrderLine.STANDING_WITHDRAWN


def _is_alike(line: OrderLine, answer: Answer) -> bool:
    assert answer.check is not None
    assert answer.asked is not None
    if line.decision_id == answer.check.decision_id:
        return True
    joint, asked = answer.check.candidate, answer.asked
    own = joint.part_number, joint.arrangement, joint.order_code, asked.duty, asked.placement
    other = line.candidate
    return own == (
        other.part_number,
        other.arrangement,
        other.order_code,
        line.duty,
        line.placement,
    )
