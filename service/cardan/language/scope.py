"""What an expression is evaluated against, and the memory that spares evaluating it twice."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from typing import Any, Protocol, TypeVar

from cardan.language.columns import Column, Value
from cardan.language.tables import Contents, Row

# What a value depends on, as bits.
DUTY, JOINT, ROW = 1, 2, 4


class Reader(Protocol):
    """Anything that knows what its value depends on."""

    @property
    def reads(self) -> int: ...


class Evaluable(Reader, Protocol):
    """An expression."""

    def evaluate(self, scope: "Scope") -> Value: ...


R = TypeVar("R", bound=Reader)


@dataclass(frozen=True)
class Duty:
    """The inputs in base units, defaults included, and the names of those that the request gave."""

    values: Mapping[str, Value] = field(default_factory=dict)
    given: Collection[str] = frozenset()


@dataclass(frozen=True)
class Joints:
    """The candidates' attributes and the tables' rows, with all that follows from them alone."""

    attribute: Callable[[str], Value]
    tables: Mapping[str, Contents]
    memory: dict[Any, Value] = field(default_factory=dict)


class Scope:
    """A duty against all the candidates, or against the one at `candidate`. For one thread."""

    __slots__ = ("_memory", "candidate", "duty", "joints", "row")

    def __init__(
        self,
        joints: Joints,
        duty: Duty,
        candidate: int | None = None,
        row: Row | None = None,
        memory: dict[Any, Value] | None = None,
    ) -> None:
        self.joints = joints
        self.duty = duty
        self.candidate = candidate
        self.row = row
        self._memory = {} if memory is None else memory

    def at(self, row: Row) -> "Scope":
        """This scope, with `row.…` reading a row of a table."""
        return Scope(self.joints, self.duty, self.candidate, row, self._memory)

    def attribute(self, name: str) -> Value:
        value = self.joints.attribute(name)
        if self.candidate is not None and type(value) is Column:
            return value.at(self.candidate)
        return value

    def value(self, node: "Evaluable") -> Value:
        """The value of an expression, computed once."""
        return self.recall(_evaluate, node)

    def recall(self, compute: Callable[[R, "Scope"], Value], subject: R) -> Value:
        """`compute(subject, scope)`, once for this duty, or once for all if it reads no duty."""
        reads = subject.reads
        key = (compute, subject, self.row) if reads & ROW else (compute, subject)
        if reads & DUTY:
            if (value := self._memory.get(key)) is None:
                value = self._memory[key] = compute(subject, self)
            return value
        if (value := self.joints.memory.get(key)) is None:
            value = compute(subject, Scope(self.joints, NO_DUTY, None, self.row))
            self.joints.memory[key] = value
        if self.candidate is not None and type(value) is Column:
            return value.at(self.candidate)
        return value


NO_DUTY = Duty()


def _evaluate(node: Evaluable, scope: Scope) -> Value:
    return node.evaluate(scope)
