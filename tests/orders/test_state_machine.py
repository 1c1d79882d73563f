"""Random lives of an order, held against a model that knows only the design's rules.

The joint is accepted at 200 and 300 rpm. It needs review at 950 rpm, where the stricter release
rejects it. A needle joint is always accepted.
"""

import random
from dataclasses import dataclass, field
from itertools import count

import pytest

from cardan.errors import CardanError, ForbiddenError
from cardan.store import times
from tests.audit.recording import verified
from tests.orders.ordering import (
    NEEDLE,
    OUTDATED,
    PLAIN,
    REFUSED,
    RELEASED,
    WAITING,
    WITHDRAWN,
    duty,
    in_seconds,
)

POSITIONS, SPEEDS = ("1", "2"), (200, 300, 950, 950)
# Both ask for joints. "erp" also reviews, and "shop" may touch only its own lines.
CALLERS, REVIEWERS = ("erp", "shop"), ("rita", "rita", "erp")


@dataclass
class Check:
    position: str
    part: str
    rpm: int
    quantity: int
    caller: str
    request_id: str
    is_rejected: bool
    decision_id: str = ""
    is_withdrawn: bool = False
    may_be_archived: bool = False

    @property
    def needs_review(self):
        return (self.part, self.rpm) == (PLAIN, 950)


@dataclass
class Review:
    number: int
    outcome: str
    reviewer: str
    ends: int | None


@dataclass
class Model:
    """`reviews` has the latest by position, part and speed."""

    checks: list[Check] = field(default_factory=list)
    reviews: dict[tuple[str, str, int], Review] = field(default_factory=dict)
    is_strict: bool = False

    def current(self, position):
        return next((c for c in reversed(self.checks) if c.position == position), None)

    def standing(self, check):
        if check.is_withdrawn or check is not self.current(check.position):
            return WITHDRAWN
        own = self.reviews.get((check.position, check.part, check.rpm))
        if check.is_rejected or (own and own.outcome == "refused"):
            return REFUSED
        if check.needs_review and self.is_strict:
            return OUTDATED
        refusals = [
            review.number
            for key, review in self.reviews.items()
            if key[:2] == (check.position, check.part) and review.outcome == "refused"
        ]
        if not (check.needs_review or refusals):
            return RELEASED
        is_approved = own and own.outcome == "approved" and own.number > max(refusals, default=-1)
        return RELEASED if is_approved and (not own.ends or own.ends > times.now()) else WAITING


class Life:
    """Each public method is one step."""

    def __init__(self, office, releases, chance, move_clock, folder):
        self._office, self._releases, self._chance = office, releases, chance
        self._move_clock, self._folder = move_clock, folder
        self._model, self._numbers, self._seconds = Model(), count(), 0
        self._cursor, self._followed = "", {}

    def place(self):
        pick = self._chance.choice
        part, rpm = pick((PLAIN, PLAIN, PLAIN, NEEDLE)), pick(SPEEDS)
        self._place(pick(POSITIONS), part, rpm)

    def revise_quantity(self):
        check = self._pick()
        self._place(check.position, check.part, check.rpm)

    def retry(self):
        check = self._pick(among=self._model.checks)
        assert self._send(check) == check.decision_id

    def approve(self):
        self._review("approved", self._chance.choice((None, in_seconds(100))))

    def refuse(self):
        self._review("refused")

    def revoke(self):
        self._review("revoked")

    def expire(self):
        self._seconds += 60
        self._move_clock(self._seconds)

    def withdraw(self):
        check = self._pick()
        self._office.withdraw(check.decision_id)
        check.is_withdrawn = True

    def activate_or_roll_back(self):
        self._model.is_strict = not self._model.is_strict
        self._office.recording.activate(self._releases[self._model.is_strict])

    def purchase(self):
        check = self._pick()
        try:
            pieces = self._office.purchase(check.decision_id).purchase.items[0].pieces
        except CardanError:
            pieces = None
        assert pieces == (check.quantity if self._model.standing(check) == RELEASED else None)

    def archive(self):
        self._office.archive(self._folder / f"{next(self._numbers)}.jsonl")
        for check in self._model.checks:
            check.may_be_archived = check is not self._model.current(check.position)
        assert verified(self._office.recording).intact

    def follow(self):
        has_more = True
        while has_more:
            page = self._office.changes(self._cursor, page_size=1)
            self._followed |= {one.placement.position: _facts(one) for one in page.lines}
            self._cursor, has_more = page.next_cursor, page.has_more
        assert self._followed == self._expected()

    def _hold(self):
        lines = self._office.lines("PO-8")
        latest = {line.placement.position: _facts(line) for line in lines}
        standing = [line.placement.position for line in lines if line.standing != WITHDRAWN]
        assert len(standing) == len(set(standing))
        assert latest == self._expected()
        waiting = {name for name, standing in latest.values() if standing == WAITING}
        assert set(self._office.queue()) == waiting

    def _expected(self):
        current = filter(None, map(self._model.current, POSITIONS))
        return {one.position: (one.decision_id, self._model.standing(one)) for one in current}

    def _pick(self, among=None):
        """Mostly a current revision."""
        if among is None and self._chance.random() < 0.8:
            among = filter(None, map(self._model.current, POSITIONS))
        return self._chance.choice(
            [c for c in among or self._model.checks if not c.may_be_archived]
        )

    def _place(self, position, part, rpm):
        caller, old = self._chance.choice(CALLERS), self._model.current(position)
        is_rejected = self._model.is_strict and (part, rpm) == (PLAIN, 950)
        quantity, request_id = self._chance.randint(1, 9), str(next(self._numbers))
        check = Check(position, part, rpm, quantity, caller, request_id, is_rejected)
        if caller == "shop" and old and old.caller != caller and not old.is_withdrawn:
            with pytest.raises(ForbiddenError):
                self._send(check)
        else:
            check.decision_id = self._send(check)
            self._model.checks.append(check)

    def _send(self, check):
        asked = check.position, duty(check.rpm), check.part, check.quantity, check.caller
        return self._office.place(*asked, request_id=check.request_id)

    def _review(self, outcome, expiry=None):
        check, reviewer = self._pick(), self._chance.choice(REVIEWERS)
        key = check.position, check.part, check.rpm
        try:
            self._office.review(check.decision_id, outcome, reviewer, expire_time=expiry)
        except CardanError:
            is_plain = reviewer == "rita" and not check.is_rejected
            assert not (is_plain and outcome == "refused")
            assert not (
                is_plain and outcome == "approved" and self._model.standing(check) == WAITING
            )
            return
        before = self._model.reviews.get(key)
        if reviewer == check.caller:
            assert outcome != "approved"
            assert not (before and before.outcome == "refused" and before.reviewer != reviewer)
        ends = expiry.ToMicroseconds() if expiry else None
        self._model.reviews[key] = Review(next(self._numbers), outcome, reviewer, ends)


STEPS = [step for name, step in vars(Life).items() if not name.startswith("_")]
STEPS += [Life.place, Life.place, Life.approve, Life.approve, Life.follow]


def _facts(line):
    return line.decision_id, line.standing


@pytest.mark.parametrize(
    ("seed", "steps"),
    [(0, 60), *(pytest.param(seed, 150, marks=pytest.mark.slow) for seed in (1, 2, 3))],
)
def test_every_life_of_an_order_keeps_to_the_rules(
    each_office, release, stricter, move_clock, tmp_path, seed, steps
):
    chance = random.Random(seed)
    life = Life(each_office, (release, stricter), chance, move_clock, tmp_path)
    life.place()
    for step in chance.choices(STEPS, k=steps):
        step(life)
        life._hold()
    life.follow()
