"""A `when` or `require`, taken apart into the comparisons that the engine will judge."""

from dataclasses import dataclass
from functools import cached_property

from cardan.datafiles.entries import Entry
from cardan.language.formulas import Cases
from cardan.language.nodes import Apply, Comparison, Constant, Fixed, Junction, Node
from cardan.language.provenance import label
from cardan.language.types import FLAG, PLAIN_NUMBER, Type
from cardan.rulebook.namespace import Namespace
from cardan.units import TEMPERATURE

# Keeps a ruleset below the 30 or so `and` and `or` markers that durable-rules can hold.
MAX_COMPARISONS = 16

# The index of a clause, or "and" or "or" with its operands. Negations are folded into the clauses.
Shape = int | tuple[str, tuple["Shape", ...]]

_DIRECTIONS = {"<": 1, "<=": 1, ">": -1, ">=": -1, "==": 0}
_OPPOSITES = {"<": ">=", "<=": ">", "==": "!=", "in": "not in", "and": "or"}
_OPPOSITES |= {second: first for first, second in _OPPOSITES.items()}


@dataclass(frozen=True, eq=False)
class Clause:
    """One comparison. A bare yes-or-no value is compared with true or false."""

    text: str
    comparison: Comparison
    reads: int
    # The type that both sides are written in.
    type: Type

    @cached_property
    def direction(self) -> int | None:
        """1 for a ceiling, -1 for a floor, 0 for an exact figure; None if it has no margin."""
        is_figure = self.type.kind == "number" and self.type.dimension != TEMPERATURE
        return _DIRECTIONS.get(self.comparison.comparator) if is_figure else None

    @cached_property
    def is_among_figures(self) -> bool:
        """Whether it asks for a figure to be in a list, as a bore must be."""
        is_figure = self.type.kind == "number" and self.type.dimension != TEMPERATURE
        return is_figure and self.comparison.comparator == "in"


@dataclass(frozen=True, eq=False)
class Condition:
    """`house` names the house formulas whose expressions were written out into the clauses."""

    text: str
    node: Node
    clauses: tuple[Clause, ...]
    shape: Shape
    house: frozenset[str]
    reads: int


class ConditionReader:
    """Reads conditions. Equal comparisons become one clause, so they are judged once for a duty."""

    def __init__(self, namespace: Namespace) -> None:
        self._namespace = namespace
        self._clauses: dict[str, Clause] = {}

    def read(self, entry: Entry) -> Condition:
        root = self._namespace.test(entry)
        clauses: list[Clause] = []
        house: set[str] = set()

        def shape(node: Node, negated: bool) -> Shape:
            if isinstance(node, Fixed):
                return shape(node.operands[0], negated)
            if isinstance(node, Cases) and node.plain:
                house.update(label(node))
                return shape(node.plain, negated)
            if isinstance(node, Junction):
                word = _OPPOSITES[node.operation] if negated else node.operation
                return word, tuple(shape(operand, negated) for operand in node.operands)
            if isinstance(node, Apply) and node.operation == "not":
                return shape(node.operands[0], not negated)
            if len(clauses) == MAX_COMPARISONS:
                raise entry.error(
                    f"a condition holds at most {MAX_COMPARISONS} comparisons, counting those of"
                    " its yes-or-no formulas; split the rule, or use `in` with a list"
                )
            clauses.append(self._clause(node, negated))
            return len(clauses) - 1

        whole = shape(root, False)
        text = " ".join(entry.text().split())
        return Condition(text, root, tuple(clauses), whole, frozenset(house), root.reads)

    def _clause(self, node: Node, negated: bool) -> Clause:
        text = node.text
        if not isinstance(node, Comparison):
            text = f"not {text}" if negated else text
            comparison = Comparison("==", node, Constant(FLAG, 0.0 if negated else 1.0))
        elif negated:
            text, comparison = (
                f"not ({text})",
                Comparison(_OPPOSITES[node.comparator], *node.operands),
            )
        else:
            comparison = node
        left, right = (operand.type.member for operand in comparison.operands[:2])
        # Sides that have no common type are a quantity and a bare 0.
        written = left.common(right) or (right if left == PLAIN_NUMBER else left)
        clause = Clause(text, comparison, comparison.reads, written)
        return self._clauses.setdefault(text, clause)
