"""Decides a few real requests under a release, to learn whether it can be served.

The requests are made from the rules' own examples and inputs, so they reach a plant's rules too.
"""

import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import partial

import numpy as np

from cardan.datafiles.definitions import Key
from cardan.datafiles.entries import Fields
from cardan.datafiles.folders import Files
from cardan.datafiles.layers import flatten, index_of
from cardan.errors import BadRequestError, DataError, NotFoundError, Place, Problem
from cardan.language import budget
from cardan.language.budget import Budget, OverBudgetError
from cardan.language.columns import Value
from cardan.language.declarations import Declaration
from cardan.language.formulas import Formula
from cardan.language.scope import ROW, Scope
from cardan.rulebook.conditions import Clause
from cardan.selection.release import Release
from cardan.wire.answers import work_out
from cardan.wire.duty_fields import store_input
from cardan.wire.loading import load_release
from cardan.wire.requests import RequestReader
from cardan.wire.values import write_value
from cardan_client.v1 import value_pb2
from cardan_client.v1.duty_pb2 import Duty
from cardan_client.v1.selection_pb2 import CheckRequest, SelectRequest

# Processor time. The first decision of its kind also computes what the release then remembers.
DECISION_SECONDS = 2.0
FIRST_DECISION_SECONDS = 15.0
MEMORY_BYTES = 300_000_000
# Each limit grows by as much again for every so many parts.
PARTS_PER_BUDGET = 50_000
# Loading computes each part's size. Its time includes reading the files.
LOADING_SECONDS = 120.0
LOADING_BYTES = 1_000_000_000

_REMEDY = "give it fewer rows or members, or let fewer of the parts' figures into it"


def load_within_budget(files: Files) -> Release:
    """Raises a DataError with the faults in the files."""
    try:
        with _spending(Budget(LOADING_SECONDS, LOADING_BYTES, _can_be_blamed)):
            return load_release(files)
    except OverBudgetError as error:
        problem = _problem(files, error, "loading", LOADING_SECONDS, LOADING_BYTES)
    raise DataError(problem)


@np.errstate(all="ignore")
def try_release(release: Release) -> Problem | None:
    """Raises a DataError if the release cannot be served. Gives a problem if it is merely slow."""
    scale = 1 + release.catalog.parts.count // PARTS_PER_BUDGET
    size, slow = MEMORY_BYTES * scale, None
    limits = Budget(FIRST_DECISION_SECONDS * scale, size, _can_be_blamed)

    def overrun(decide: Callable[[], object], seconds: float) -> Problem | None:
        limits.restart(seconds)
        try:
            with _spending(limits), suppress(BadRequestError, NotFoundError):
                decide()
                limits.check()
        except OverBudgetError as error:
            problem = _problem(release.files, error, "a trial decision", seconds, size)
            return release.files.locate(problem)
        return None

    for decide in _decisions(release):
        started = time.thread_time()
        problem = overrun(decide, FIRST_DECISION_SECONDS * scale)
        if problem:
            raise DataError(problem)
        if not slow and time.thread_time() - started > DECISION_SECONDS * scale:
            slow = overrun(decide, DECISION_SECONDS * scale)
    return slow


def _decisions(release: Release) -> Iterator[Callable[[], object]]:
    usual, fullest = _duties(release)
    for duty in (usual, fullest):
        yield partial(work_out, release, SelectRequest(duty=duty), "", 0)
    for number in release.catalog.parts.numbers[:1]:
        yield partial(work_out, release, CheckRequest(part_number=number, duty=fullest), "", 0)
    yield partial(_compute_everything, release, fullest)


def _compute_everything(release: Release, duty: Duty) -> None:
    """Even what this duty does not need, since another duty will."""
    scope = Scope(release.candidates.cache, RequestReader(release).duty(duty))
    for formula in release.rulebook.formulas.values():
        formula.evaluate(scope)
    for judge in release.judges:
        judge.require.outcome(scope)


def _duties(release: Release) -> tuple[Duty, Duty]:
    """One with the essential inputs, and one with as many others as the rules let go with them."""
    book = release.rulebook
    stated = [example.duty for rule in book.rules for example in rule.examples]
    stated += _bundled_examples(release)
    stated += [{name: _plausible(declared)} for name, declared in book.inputs.items()]
    # Inputs are added as the examples state them, since some are refused without their partners.
    groups: dict[frozenset[str], Mapping[str, Value]] = {}
    for values in stated:
        groups.setdefault(frozenset(values), values)
    duties, duty, given = [], Duty(), set[str]()
    for wanted in (book.essential_inputs, book.inputs.keys()):
        for values in groups.values():
            new = {n: v for n, v in values.items() if n in wanted and n not in given}
            if new:
                with suppress(BadRequestError):
                    duty = _with(release, duty, new)
                    given.update(new)
        duties.append(duty)
    return duties[0], duties[1]


def _bundled_examples(release: Release) -> Iterator[Mapping[str, Value]]:
    """The duties that a layered folder has set aside, as far as its own inputs take them."""
    inputs = release.rulebook.inputs
    for example in release.layer.examples:
        with suppress(DataError):
            duty = Fields(example.mapping()).named("duty")
            yield {name: inputs[name].read(duty[name]) for name in duty if name in inputs}


def _with(release: Release, duty: Duty, values: Mapping[str, Value]) -> Duty:
    """Raises a BadRequestError if the rules refuse the longer duty."""
    longer, reader = Duty(), RequestReader(release)
    longer.CopyFrom(duty)
    for name, value in values.items():
        message = value_pb2.Value()
        write_value(message, value, release.rulebook.inputs[name].type, inch=False)
        store_input(longer, name, message)
    reader.duty(longer)
    reader.finish()
    return longer


def _plausible(declared: Declaration) -> Value:
    """A value for an input that no example states."""
    if declared.type.kind == "text":
        return next(iter(declared.type.choices), declared.name)
    return min(max(1.0, declared.minimum, declared.above + 1), declared.maximum)


@contextmanager
def _spending(limits: Budget) -> Iterator[None]:
    token = budget.current.set(limits)
    try:
        yield
    finally:
        budget.current.reset(token)


def _can_be_blamed(subject: object) -> bool:
    return isinstance(subject, Formula | Clause) and not subject.reads & ROW


def _problem(files: Files, error: OverBudgetError, work: str, seconds: float, size: int) -> Problem:
    limit = f"{seconds:g} s of processor time"
    if error.resource == "memory":
        limit = f"{size / 1e6:,g} MB of memory"
    over = f"{work} takes more than the {limit} allowed"
    match error.subject:
        case Formula(name=name):
            return Problem(
                _place(files, name), f"{over}, most of it in the formula {name}; {_REMEDY}"
            )
        case Clause(text=text):
            return Problem(Place("rules"), f"{over}, most of it in `{text}`; {_REMEDY}")
    return Problem(Place("rules"), f"{over}, most of it in writing the answer; use fewer rules")


def _place(files: Files, formula: str) -> Place:
    found = index_of(flatten(files)).get(Key("formula", formula))
    return found[0].entry.key_place if found else Place("rules")
