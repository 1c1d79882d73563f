"""What a rule may read of other rules: whether they apply, and how much of a rating is used.

Each is a node over those rules' own conditions. So it is worked out after them wherever it is
read, and a search that moves an input sees that it depends on that input.
"""

from collections.abc import Iterable, Iterator, Sequence
from math import inf, nan

import numpy as np

from cardan.language.columns import Mask, Numbers, choose, equals, lift, unknown
from cardan.language.formulas import Branch, Formula, Heading
from cardan.language.nodes import Junction, Node, fixed
from cardan.language.operations import OPERATIONS
from cardan.language.scope import DUTY, JOINT, Scope
from cardan.language.types import FLAG, Type
from cardan.units import parse_unit


class _OfRules(Formula):
    def __init__(self, heading: Heading, *operands: Node) -> None:
        super().__init__(heading, *operands)
        self.reads |= JOINT
        # Each of those rules asks for the inputs that it needs; its reader need not ask again.
        self.inputs = self.guards = frozenset()


class AnyApplies(_OfRules):
    """Whether any of some rules' `when` holds. One that is unknown counts as `if_unknown`."""

    def __init__(self, text: str, whens: Sequence[Node], *, if_unknown: bool) -> None:
        of_joint = fixed(Junction("or", FLAG, *(w for w in whens if not w.reads & DUTY)))
        either = Junction("or", FLAG, of_joint, *(w for w in whens if w.reads & DUTY))
        super().__init__(Heading(text, FLAG, "standard"), either)
        self._if_unknown = float(if_unknown)
        # The steps and assumptions behind those rules belong to their own findings.
        self.references = ()

    def compute(self, scope: Scope) -> Numbers:
        settle = np.fmin if self._if_unknown else np.fmax
        applies = self.operands[0].evaluate(scope)
        return lift(lambda *pair: float(settle(*pair)), settle, applies, self._if_unknown)


class Utilisation(_OfRules):
    """`ratings` has each counted rule's `when`, and the share of its rating that the duty uses."""

    def __init__(self, ratings: Sequence[tuple[Node, Node]]) -> None:
        description = "The highest share of a rating that the duty uses"
        heading = Heading("utilisation", Type("number", parse_unit("%")), "standard", description)
        super().__init__(heading, *(node for rating in ratings for node in rating))
        self._ratings = list(zip(self.operands[::2], self.operands[1::2], strict=True))

    def compute(self, scope: Scope) -> Numbers:
        applying = ((scope.value(when), share) for when, share in self._ratings)
        return highest_share(((equals(a, 0), unknown(a), share) for a, share in applying), scope)

    def branches(self, scope: Scope) -> Iterator[Branch]:
        for when, share in self._ratings:
            applies = scope.value(when)
            undecided = unknown(applies)
            if undecided is not False:
                yield Branch(undecided, when, scope, None)
            counts = equals(applies, 1)
            if counts is not False:
                yield Branch(counts, share, scope, None)


def highest_share(ratings: Iterable[tuple[Mask, Mask, Node]], scope: Scope) -> Numbers:
    """The highest share that counts; unknown if any is, or if none counts.

    Each share comes with two masks: where its rule does not apply, and where that is unknown.
    """
    highest: Numbers = -inf
    for idle, undecided, node in ratings:
        if idle is not True:
            share = choose(undecided, nan, node.evaluate(scope))
            highest = lift(*OPERATIONS["max"], highest, choose(idle, -inf, share))
    return choose(equals(highest, -inf), nan, highest)
