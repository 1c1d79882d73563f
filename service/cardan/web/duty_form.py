"""The form for a duty: its fields, from the rulebook's inputs, and the request that it states."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, cast

import yaml

from cardan.display.input_groups import LAYOUTS, QUESTION_OF
from cardan.display.wording import ALL_DIGITS, value_text
from cardan.errors import Violation, quoted
from cardan.units import answer_unit, parse_unit
from cardan.web import case_form
from cardan.wire.enums import ARRANGEMENT_WORDS, ARRANGEMENTS
from cardan.wire.typed_duty import BadDutyError, read_duty
from cardan_client.v1.candidate_pb2 import ARRANGEMENT_UNSPECIFIED, Arrangement, Suggestion
from cardan_client.v1.catalog_pb2 import Declaration
from cardan_client.v1.duty_pb2 import Duty
from cardan_client.v1.selection_pb2 import CheckRequest, Filter, SelectRequest
from cardan_client.v1.value_pb2 import UNITS_INCH, UNITS_METRIC, Quantity, Units, Value

Request = SelectRequest | CheckRequest

PREFIX = "duty."
FILTERS = ("families", "makers", "materials")
# Makers' names hold commas.
SEPARATOR = ";"

_LAYOUT_OF = {name: layout for layout, (own, parts) in LAYOUTS.items() for name in own + parts}


@dataclass(frozen=True)
class Form:
    """`typed` is the text of each field by its name, which is its path in a request."""

    inputs: Sequence[Declaration]
    typed: Mapping[str, str]
    errors: Mapping[str, str] = field(default_factory=dict)

    @property
    def layout(self) -> str:
        if self.typed.get("layout") in LAYOUTS:
            return self.typed["layout"]
        return next((_LAYOUT_OF[name] for name in self._duty if name in _LAYOUT_OF), "angle")

    def declared(self, names: Iterable[str]) -> list[Declaration]:
        by_name = {declaration.name: declaration for declaration in self.inputs}
        return [by_name[name] for name in names if name in by_name]

    @property
    def further(self) -> list[Declaration]:
        """The rulebook's own inputs; and any that is typed but not declared, to be refused."""
        known = {declaration.name for declaration in self.inputs}
        return [declared for declared in self.inputs if declared.name not in QUESTION_OF] + [
            Declaration(name=name, kind="text") for name in self._duty if name not in known
        ]

    def uses(self, names: Iterable[str], prefix: str = "") -> bool:
        """Whether one of some fields is filled in or at fault, and so must be in view."""
        return any(self.typed.get(prefix + name) or prefix + name in self.errors for name in names)

    def request(self, violations: list[Violation]) -> Request:
        """A check if a part is named, or else a selection. What cannot be read is left out."""
        # The fields of the other layouts are out of sight, so they must not count.
        in_sight = (None, self.layout) if self.typed.get("layout") in LAYOUTS else (None, *LAYOUTS)
        stated = {name: t for name, t in self._duty.items() if _LAYOUT_OF.get(name) in in_sight}
        try:
            duty = read_duty(stated, self.inputs)
        except BadDutyError as error:
            violations += error.violations
            duty = error.readable
        typed = self.typed
        duty.cases.extend(case_form.read(typed, self.inputs, violations))
        request: Request
        if typed.get("part_number"):
            used_as = arrangement(typed.get("arrangement", ""), "arrangement", violations)
            request = CheckRequest(part_number=typed["part_number"], arrangement=used_as)
        else:
            narrowed = read_filter(typed, violations)
            request = SelectRequest(order_by=typed.get("order_by", ""), filter=narrowed)
        request.duty.CopyFrom(duty)
        request.units, request.reference = units(typed.get("units", "")), typed.get("reference", "")
        return request

    @property
    def _duty(self) -> dict[str, str]:
        return {n.removeprefix(PREFIX): t for n, t in self.typed.items() if n.startswith(PREFIX)}


def typed_fields(sent: Iterable[tuple[str, str]]) -> dict[str, str]:
    """The fields that a browser sent, with the ticked boxes of one name as one list."""
    texts: dict[str, list[str]] = {}
    for name, text in sent:
        if text.strip():
            texts.setdefault(name, []).append(text.strip())
    return case_form.renumbered({n: f"{SEPARATOR} ".join(several) for n, several in texts.items()})


def typed_request(request: Request) -> dict[str, str]:
    """The fields that would state a request again."""
    sent = [(PREFIX + name, _typed(value)) for name, value in stated(request.duty).items()]
    sent += [
        (f"cases.{number}.{column.name}", cell if isinstance(cell, str) else _typed_quantity(cell))
        for number, case in enumerate(request.duty.cases)
        for column, cell in case.ListFields()
    ]
    units = "inch" if request.units == UNITS_INCH else ""
    sent += [("reference", request.reference), ("units", units)]
    if isinstance(request, CheckRequest):
        sent += [("part_number", request.part_number)]
        sent += [("arrangement", ARRANGEMENT_WORDS.get(request.arrangement, ""))]
    else:
        sent += [("order_by", request.order_by)]
        sent += [(f"filter.{n}", text) for n in FILTERS for text in getattr(request.filter, n)]
        sent += [("filter.arrangements", ARRANGEMENT_WORDS[n]) for n in request.filter.arrangements]
        if request.filter.only_with_item_number:
            sent += [("filter.only_with_item_number", "yes")]
    return typed_fields(sent)


def with_suggestion(request: Request, suggestion: Suggestion) -> dict[str, str]:
    """The fields of a request with one input changed, which then stands for its parts too."""
    name = PREFIX + suggestion.field
    parts = (f"{name}_horizontal", f"{name}_vertical")
    typed = {n: text for n, text in typed_request(request).items() if n not in parts}
    value = Value(flag=True) if suggestion.flag else Value(quantity=suggestion.value)
    names = [name, f"{PREFIX}output_bore"] if suggestion.both_bores else [name]
    return typed | dict.fromkeys(names, _typed(value))


def stated(duty: Duty) -> dict[str, Value]:
    """Each input that a duty states, apart from its load cases."""
    kinds = {Quantity: "quantity", bool: "flag", float: "number", str: "text"}
    own = {
        field.name: Value(**{kinds[type(content)]: content})
        for field, content in duty.ListFields()
        if field.name not in ("extra", "cases")
    }
    return own | dict(sorted(duty.extra.items()))


def read_filter(typed: Mapping[str, str], violations: list[Violation]) -> Filter:
    """The fields whose names begin with "filter."."""
    kinds = entries(typed.get("filter.arrangements", ""))
    return Filter(
        arrangements=filter(
            None, (arrangement(k, "filter.arrangements", violations) for k in kinds)
        ),
        only_with_item_number=bool(typed.get("filter.only_with_item_number")),
        **{name: entries(typed.get(f"filter.{name}", "")) for name in FILTERS},
    )


def entries(text: str) -> list[str]:
    return [entry.strip() for entry in text.split(SEPARATOR) if entry.strip()]


def arrangement(text: str, path: str, violations: list[Violation]) -> Arrangement:
    if text and text not in ARRANGEMENTS:
        violations.append(
            Violation(path, f"{quoted(text)} is not one of: {', '.join(ARRANGEMENTS)}")
        )
    return cast(Arrangement, ARRANGEMENTS.get(text, ARRANGEMENT_UNSPECIFIED))


def units(text: str) -> Units:
    return UNITS_INCH if text == "inch" else UNITS_METRIC


def label(name: str) -> str:
    """An input's or an attribute's name in words: "Service factor"."""
    in_case = case_form.FIELD.fullmatch(name)
    if in_case:
        return f"Case {int(in_case[1]) + 1}, {in_case[2]}"
    words = name.removeprefix(PREFIX).removeprefix("filter.").replace("_", " ")
    if words == "max fluctuation":
        words += " (±)"
    return words[:1].upper() + words[1:]


def usual_units(declared: Declaration) -> str:
    """The units to show in an empty field: "Nm or lbf.in"."""
    if not declared.unit:
        return ""
    unit = parse_unit(declared.unit)
    return " or ".join(dict.fromkeys(answer_unit(unit, inch=inch).symbol for inch in (False, True)))


@cache
def examples() -> Any:
    """Duties to start from."""
    return yaml.safe_load(Path(__file__).with_name("examples.yaml").read_text("utf-8"))


def _typed(value: Value) -> str:
    if value.HasField("quantity"):
        return _typed_quantity(value.quantity)
    return value_text(value, ALL_DIGITS + 3)


def _typed_quantity(quantity: Quantity) -> str:
    return f"{quantity.value:.15g} {quantity.unit}"
