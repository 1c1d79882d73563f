"""What an expression is evaluated against, and the caches of its values.

A value is kept for as long as what it reads stays the same. `joint.diameter / 2` is kept for the
release, and `duty.speed * 2` for one duty. `given(duty.bore)` is kept for all duties of one form:
those that give the same inputs, with the same flags and choices, and differ only in numbers.
"""

from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache, partial
from math import nan
from typing import Any, NamedTuple, Protocol, TypeVar

from cardan.language import budget
from cardan.language.columns import Column, OrColumn, T, Value
from cardan.language.tables import Contents, Row

# What a value depends on, as bits. CASES is all the load cases together. Each input has a further
# bit of its own.
DUTY, JOINT, ROW, CASES = 1, 2, 4, 8
FORMS_REMEMBERED = 64
_CASE_SCOPES, _WHOLE_DUTY = object(), object()

Memory = dict[Any, Value]


def input_bit(position: int) -> int:
    """The bit of the input that a release declares at this position, counted from 0."""
    return CASES << (1 + position)


class Reader(Protocol):
    """Anything that knows what its value depends on."""

    @property
    def reads(self) -> int: ...


class Evaluable(Reader, Protocol):
    """An expression."""

    def evaluate(self, scope: "Scope") -> Value: ...


R = TypeVar("R", bound=Reader)


@dataclass(frozen=True)
class DutyValues:
    """The inputs in base units, defaults included, and the names of those that the request gave.

    Duties with equal `form` differ in nothing but the values of the inputs in `varying`.
    A duty with load `cases` holds only the inputs that they all share. `by_case` has the bits of
    the others. `overridden` has what the duty itself states and every case replaces.
    """

    values: Mapping[str, Value] = field(default_factory=dict)
    given: Collection[str] = frozenset()
    varying: int = DUTY
    form: Hashable = None
    cases: "Sequence[LoadCase]" = ()
    by_case: int = 0
    overridden: Mapping[str, Value] = field(default_factory=dict)

    @property
    def each_case(self) -> "Sequence[DutyValues]":
        """The duty of each load case; without any, this duty."""
        return [case.duty for case in self.cases] or [self]

    def is_default(self, name: str) -> bool:
        return name in self.values and name not in self.given


class LoadCase(NamedTuple):
    """One way in which the machine runs, as a whole duty. The shares add up to 1."""

    name: str
    share: float
    duty: DutyValues


class ColumnCache:
    """A release's attributes and tables, with the values computed from them.

    `memory` has one value for each expression that reads no duty. `form_memory` has one for each
    expression that reads only a duty's form, for each of the latest FORMS_REMEMBERED forms.
    """

    def __init__(self, attribute: Callable[[str], Value], tables: Mapping[str, Contents]) -> None:
        self.attribute = attribute
        self.tables = tables
        # By the name of a formula or an attribute, the set of a plant's changes to it.
        self.changes: Mapping[str, Value] = {}
        self.memory: Memory = {}
        self.form_memory: Callable[[Hashable], Memory] = lru_cache(FORMS_REMEMBERED)(lambda _: {})


class Scope:
    """A duty against all the candidates, or against the one at `candidate`. For one thread."""

    __slots__ = ("_form_memory", "_memory", "_varying", "cache", "candidate", "duty", "row")

    def __init__(
        self,
        cache: ColumnCache,
        duty: DutyValues,
        candidate: int | None = None,
        row: Row | None = None,
        memories: tuple[Memory, Memory] | None = None,
    ) -> None:
        self.cache = cache
        self.duty = duty
        self.candidate = candidate
        self.row = row
        self._varying = duty.varying
        self._memory, self._form_memory = memories or ({}, cache.form_memory(duty.form))

    def at(self, row: Row) -> "Scope":
        """This scope, with `row.…` reading a row of a table."""
        return Scope(self.cache, self.duty, self.candidate, row, (self._memory, self._form_memory))

    def narrowed(self, candidate: int) -> "Scope":
        """A scope for one of these candidates. It reuses what has been computed for them all."""
        return _Narrowed(self, candidate)

    @property
    def cases(self) -> "Sequence[tuple[LoadCase, Scope]]":
        """Each load case of the duty, with a scope of its own."""
        if not self.duty.cases:
            return ()
        if _CASE_SCOPES not in self._memory:
            scopes = self._new_case_scopes()
            for scope in scopes:
                scope._memory[_WHOLE_DUTY] = self
            self._memory[_CASE_SCOPES] = list(zip(self.duty.cases, scopes, strict=True))
        found: Sequence[tuple[LoadCase, Scope]] = self._memory[_CASE_SCOPES]
        return found

    def _new_case_scopes(self) -> "list[Scope]":
        return [Scope(self.cache, case.duty, self.candidate) for case in self.duty.cases]

    @property
    def each_case(self) -> "Sequence[Scope]":
        """The scope of each load case; without any, this scope."""
        return [scope for _, scope in self.cases] or [self]

    @property
    def whole_duty(self) -> "Scope":
        """The scope whose load case this is; else this scope."""
        whole: Scope = self._memory.get(_WHOLE_DUTY, self)
        return whole

    def attribute(self, name: str) -> Value:
        return self.own(self.cache.attribute(name))

    def own(self, value: OrColumn[T]) -> OrColumn[T]:
        """Of a value for all the candidates, the part that this scope is about."""
        if self.candidate is not None and type(value) is Column:
            return value.at(self.candidate)
        return value

    def input(self, name: str) -> Value:
        return self.duty.values.get(name, nan)

    def cell(self, name: str) -> Value:
        assert self.row is not None
        return self.row.cells[name]

    def value(self, node: "Evaluable") -> Value:
        """The value of an expression, computed once."""
        return self.recall(_evaluate, node)

    def recall(
        self, compute: Callable[[R, "Scope"], OrColumn[T]], subject: R, reads: int = 0
    ) -> OrColumn[T]:
        """`compute(subject, scope)`, remembered. `reads` is given if it needs less than all."""
        value: OrColumn[T] | None
        reads = reads or subject.reads
        key = (compute, subject, self.row) if reads & ROW else (compute, subject)
        # Kept for longer than one duty, the values of each row would take rows × parts of memory.
        if reads & (self._varying | ROW):
            value = self._memory.get(key)
            if value is None:
                limits = budget.current.get()
                if limits:
                    value = limits.compute(subject, partial(compute, subject, self), for_duty=True)
                else:
                    value = compute(subject, self)
                self._memory[key] = value
            return value
        memory = self._form_memory if reads & DUTY else self.cache.memory
        value = memory.get(key)
        if value is None:
            whole = Scope(self.cache, self.duty, None, self.row, ({}, self._form_memory))
            work, limits = partial(compute, subject, whole), budget.current.get()
            value = memory[key] = (
                limits.compute(subject, work, for_duty=False) if limits else work()
            )
        if self.candidate is not None and type(value) is Column:
            return value.at(self.candidate)
        return value


class _Narrowed(Scope):
    def __init__(self, wider: Scope, candidate: int) -> None:
        super().__init__(wider.cache, wider.duty, candidate)
        self._wider, self._candidate = wider, candidate

    def _new_case_scopes(self) -> list[Scope]:
        return [own.narrowed(self._candidate) for _, own in self._wider.cases]

    def recall(
        self, compute: Callable[[R, Scope], OrColumn[T]], subject: R, reads: int = 0
    ) -> OrColumn[T]:
        for_all: OrColumn[T] | None = self._wider._memory.get((compute, subject))
        return super().recall(compute, subject, reads) if for_all is None else self.own(for_all)


NO_DUTY = DutyValues()


def _evaluate(node: Evaluable, scope: Scope) -> Value:
    return node.evaluate(scope)
