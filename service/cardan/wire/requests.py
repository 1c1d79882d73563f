"""Checks the fields of a request, and gathers every fault before refusing it."""

from collections.abc import Mapping, Sequence
from math import nan
from typing import Any

from google.protobuf.unknown_fields import UnknownFieldSet

from cardan.catalog.search import SIZE_TOLERANCE
from cardan.errors import BadRequestError, BadValueError, Violation, quoted, suggestion
from cardan.language.columns import Value
from cardan.language.scope import DutyValues
from cardan.selection.duties import complete, derivations, refusals
from cardan.selection.filters import Filters
from cardan.selection.order_by import ORDER_KEYS
from cardan.selection.release import Release
from cardan.wire.duty_fields import RESERVED_KINDS, UPGRADE, has_field, input_path
from cardan.wire.enums import ARRANGEMENT_WORDS
from cardan.wire.load_cases import read_load_cases
from cardan.wire.values import read_value
from cardan_client.v1 import duty_pb2, selection_pb2, value_pb2

DEFAULT_PAGE_SIZE = 200
MAX_PAGE_SIZE = 1000
MAX_ID_LENGTH = 200
MAX_ORDER_KEYS = 5
MAX_ENTRIES = 100

_FILTERS = {"families": "family", "makers": "maker", "materials": "material"}


class RequestReader:
    """Each method reads one field. Nothing that it returns may be used before `finish`."""

    def __init__(self, release: Release) -> None:
        self._release = release
        self._violations: list[Violation] = []
        self._in_extra: set[str] = set()

    def refuse(self, field: str, description: str) -> None:
        self._violations.append(Violation(field, description))

    def refuse_input(self, name: str, description: str) -> None:
        """Refuses a declared input, by the path at which the caller sent it."""
        usual = input_path(name, self._release.rulebook.inputs[name].kind)
        self.refuse(f"duty.extra.{name}" if name in self._in_extra else usual, description)

    def finish(self) -> None:
        if self._violations:
            raise BadRequestError(self._violations)

    def duty(self, message: duty_pb2.Duty, fixed: Mapping[str, Value] | None = None) -> DutyValues:
        """The duty with its defaults. `fixed` are the inputs that an order code has set."""
        stated = self.stated(message)
        if fixed:
            self._agree(complete(self._release, stated), fixed)
            stated = {**fixed, **stated}
        if message.cases:
            return read_load_cases(self._release, message.cases, stated, self)
        for name, description in refusals(self._release, stated):
            self.refuse_input(name, description)
        return complete(self._release, stated)

    def stated(self, message: duty_pb2.Duty) -> dict[str, Value]:
        """The inputs that a duty states. A bad value is noted as a fault, and becomes unknown."""
        inputs = self._release.rulebook.inputs
        if len(UnknownFieldSet(message)):
            self.refuse("duty", "it has a field that this version of Cardan does not know")
        stated = {}
        for name, value in self._sent(message).items():
            try:
                stated[name] = read_value(value, inputs[name])
            except BadValueError as error:
                stated[name] = nan
                self.refuse_input(name, str(error))
        derived = derivations(self._release, stated)
        for name in sorted(derived.keys() & stated.keys()):
            self.refuse_input(name, "give it or the parts that it follows from, not both")
        return stated | derived

    def quantity(self, request: Any, field: str, like: str) -> float | None:
        """Reads a field with the unit and range of the input `like`. None if it is not set."""
        try:
            if request.HasField(field):
                return float(
                    read_value(getattr(request, field), self._release.rulebook.inputs[like])
                )
        except BadValueError as error:
            self.refuse(field, str(error))
            return nan
        return None

    def filters(self, message: selection_pb2.Filter) -> Filters:
        filters: dict[str, set[str]] = {}
        for field, attribute in _FILTERS.items():
            wanted = getattr(message, field)
            if not wanted or not self._is_short(f"filter.{field}", wanted):
                continue
            values = self._release.catalog.parts.cells[attribute].values
            present = [value for value in values if isinstance(value, str)]
            for index, text in enumerate(wanted):
                matches = {
                    value for value in present if value.casefold() == text.strip().casefold()
                }
                filters.setdefault(attribute, set()).update(matches)
                if not matches:
                    lacking = f"the catalogue has no {attribute} {quoted(text)}"
                    self.refuse(
                        f"filter.{field}[{index}]", lacking + suggestion(text, present[:500])
                    )
        if message.arrangements and self._is_short("filter.arrangements", message.arrangements):
            filters["arrangement"] = {
                self.arrangement(f"filter.arrangements[{index}]", number)
                for index, number in enumerate(message.arrangements)
            }
        return Filters(filters, message.only_with_item_number)

    def arrangement(self, field: str, number: int) -> str:
        if number not in ARRANGEMENT_WORDS:
            self.refuse(field, f"it must be one of: {', '.join(ARRANGEMENT_WORDS.values())}")
        return ARRANGEMENT_WORDS.get(number, "")

    def order(self, text: str) -> list[tuple[str, bool]]:
        """Each key, and whether it descends."""
        order, keys = [], [*ORDER_KEYS, *self._release.catalog.schema.attributes]
        for term in text.lower().split(",", MAX_ORDER_KEYS) if text.strip() else ():
            key, _, direction = " ".join(term.split()).partition(" ")
            key = "outside_diameter" if key == "diameter" else key
            if key not in keys or direction not in ("", "asc", "desc"):
                self.refuse("order_by", f"cannot order by {quoted(term)}{suggestion(key, keys)}")
            order.append((key, direction == "desc"))
        return order

    def attributes(self, names: Sequence[str]) -> None:
        """Checks the attributes to return with each candidate."""
        declared = self._release.catalog.schema.attributes
        for index, name in enumerate(names if self._is_short("attributes", names) else ()):
            if name not in declared:
                lacking = f"the catalogue has no attribute {quoted(name)}"
                self.refuse(f"attributes[{index}]", lacking + suggestion(name, declared))

    def page_size(self, size: int) -> int:
        if size < 0:
            self.refuse("page_size", "it cannot be negative")
        return min(size, MAX_PAGE_SIZE) or DEFAULT_PAGE_SIZE

    def inch(self, units: int) -> bool:
        if units not in value_pb2.Units.values():
            self.refuse("units", "it must be metric or inch")
        return units == value_pb2.UNITS_INCH

    def is_brief(self, view: int) -> bool:
        if view not in selection_pb2.View.values():
            self.refuse("view", "it must be full or brief")
        return view == selection_pb2.VIEW_BRIEF

    def short_texts(self, request: object, *fields: str) -> None:
        """Checks fields that hold an id or a reference."""
        for field in fields:
            text = getattr(request, field)
            if len(text) > MAX_ID_LENGTH:
                self.refuse(field, f"it is longer than {MAX_ID_LENGTH} characters")
            elif "\0" in text:
                self.refuse(field, "it holds a NUL character")

    def _sent(self, message: duty_pb2.Duty) -> dict[str, Any]:
        """What the fields and `extra` hold for the declared inputs. The rest is refused."""
        inputs = self._release.rulebook.inputs
        sent = {}
        for field, value in message.ListFields():
            if field.name in ("extra", "cases"):
                continue
            name = field.name
            if name in inputs and has_field(name, inputs[name].kind):
                sent[name] = value
            elif name in inputs:
                own = f"these rules have their own {name}, which takes a {inputs[name].kind}"
                self.refuse(f"duty.{name}", f"{own}; send that in extra, or upgrade the rules")
            else:
                self.refuse(f"duty.{name}", UPGRADE)
        for name in sorted(message.extra) if self._is_short("duty.extra", message.extra) else ():
            if name in RESERVED_KINDS:
                self.refuse(f"duty.extra.{name}", f"send it as duty.{name}")
            elif name in sent:
                self.refuse(f"duty.extra.{name}", f"give it or duty.{name}, not both")
            elif name in inputs:
                sent[name] = message.extra[name]
                self._in_extra.add(name)
            else:
                hint = suggestion(name, inputs.keys() - RESERVED_KINDS)
                self.refuse(f"duty.extra.{name[:64]}", f"the rules declare no such input{hint}")
        return sent

    def _is_short(self, field: str, entries: Any) -> bool:
        if len(entries) > MAX_ENTRIES:
            self.refuse(field, f"it has more than {MAX_ENTRIES} entries")
        return len(entries) <= MAX_ENTRIES

    def _agree(self, duty: DutyValues, fixed: Mapping[str, Value]) -> None:
        # A default that follows from a stated input, as one bore does from the other, counts too.
        implied = {
            default.name
            for default in self._release.rulebook.defaults
            if default.value.inputs & set(duty.given) and default.name in duty.values
        }
        for name in sorted(fixed.keys() & {*duty.given, *implied}):
            coded, stated = fixed[name], duty.values[name]
            is_figure = isinstance(coded, float)
            if stated == stated and not (
                abs(stated - coded) <= SIZE_TOLERANCE * abs(coded) if is_figure else stated == coded
            ):
                write = self._release.rulebook.inputs[name].type.write
                says = f"the order code says {write(coded)}, but the duty says {write(stated)}"
                self.refuse_input(name, f"{says}; leave it out, or check the part number alone")
