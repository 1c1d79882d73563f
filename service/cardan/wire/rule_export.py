"""The rules and one duty's facts, as JSON that the stock `durable` package loads and runs."""

import json
from collections.abc import Iterator
from math import inf, nextafter

import numpy as np

from cardan.engine.whole_rules import Question, operands_of, whole_rulesets
from cardan.errors import bad_field
from cardan.selection.plain import matching_rows, scope_alone
from cardan.selection.release import Release
from cardan.wire import enums
from cardan.wire.candidates import name_candidate
from cardan.wire.selection_requests import read_select
from cardan_client.v1.selection_pb2 import SelectRequest


class RuleExport:
    """Each rule fires for the candidates that fail it. Raises if the request is bad."""

    def __init__(self, release: Release, request: SelectRequest) -> None:
        if request.duty.cases:
            raise bad_field("duty.cases", "export one case at a time, as the duty")
        self._release = release
        self._duty, query, _ = read_select(release, request, 0)
        self.rows = matching_rows(release, self._duty, query.filters)
        rulesets = whole_rulesets(release.rulebook.rules, Question.FAILS)
        self.rulesets = {f"cardan_{n}": ruleset for n, ruleset in enumerate(rulesets, 1)}

    def rulesets_json(self) -> str:
        """By ruleset and rule id. `run` names the rule's action, which is its id again."""
        definitions = {
            name: {rule_id: {**rule, "run": rule_id} for rule_id, rule in one.definition().items()}
            for name, one in self.rulesets.items()
        }
        return json.dumps(definitions, indent=1) + "\n"

    def facts_json(self) -> Iterator[str]:
        """A list, a line at a time. Each item has one candidate's fact for each ruleset."""
        fields = {name: ruleset.fields for name, ruleset in self.rulesets.items()}
        yield "["
        for index, row in enumerate(self.rows):
            with np.errstate(all="ignore"):
                scope = scope_alone(self._release, self._duty, row)
                operands = operands_of(self._release.rulebook.rules, scope)
            number, arrangement = name_candidate(self._release, row)
            label = {"part_number": number, "arrangement": enums.ARRANGEMENT_WORDS[arrangement]}
            facts = {
                name: label
                | dict(zip(fields[name], map(_readable, one.fact(operands)), strict=True))
                for name, one in self.rulesets.items()
            }
            yield (",\n" if index else "\n") + json.dumps(facts)
        yield "\n]\n"


def _readable(number: float) -> float:
    """The engine refuses `1e-05`, as Python prints it, but reads 1.0000000000000003e-05.

    The step is far below the 12 digits at which two operands were already made equal.
    """
    while "." not in repr(number):
        number = nextafter(number, inf)
    return number
