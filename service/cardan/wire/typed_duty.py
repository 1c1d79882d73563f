"""A duty as people type it, in flags, cells and form fields, turned into the `Duty` message.

The rulebook's declarations say what each input takes. Ranges and refusals are checked later, with
the request, as for any other caller.
"""

from collections.abc import Iterable, Mapping, Sequence

from cardan.errors import BadRequestError, BadValueError, Violation, quoted, suggestion
from cardan.names import name_key
from cardan.typed import FLAGS, parse_number, parse_quantity
from cardan.units import Unit, parse_unit
from cardan.wire.duty_fields import FIELD_KINDS, RESERVED_KINDS, UPGRADE, has_field, store_input
from cardan_client.v1.catalog_pb2 import Declaration
from cardan_client.v1.duty_pb2 import Duty
from cardan_client.v1.value_pb2 import Quantity, Value

BOTH_BORES = "bore"
BORE_ENDS = ("input_bore", "output_bore")

_BARE = {unit.dimension: unit for unit in map(parse_unit, ("rpm", "deg", "%"))}


class BadDutyError(BadRequestError):
    """Some typed fields cannot be read. `readable` holds the rest, which may have faults too."""

    def __init__(self, violations: Sequence[Violation], readable: Duty) -> None:
        super().__init__(violations)
        self.readable = readable


def read_duty(
    typed: Mapping[str, str],
    inputs: Iterable[Declaration],
    *,
    marks: Mapping[str, str | None] | None = None,
    bare: Mapping[str, Unit] | None = None,
) -> Duty:
    """The duty that `typed` states, by input name or `bore` for both ends. Blank text is left out.

    `inputs` comes from ListRules. A number without a unit takes the one that `bare` gives for its
    name; failing that it is rpm, degrees or percent, and for any other kind it is refused.
    `marks` gives the decimal mark of each text that has a known one.
    """
    declared = {declaration.name: declaration for declaration in inputs}
    given = {name: text for name, text in typed.items() if text.strip()}
    duty, violations = Duty(), []
    for name, text in given.items():
        targets = BORE_ENDS if name == BOTH_BORES else (name,)
        declaration = declared.get(targets[0])
        try:
            if declaration is None and name in FIELD_KINDS:
                raise BadValueError(UPGRADE)
            if declaration is None:
                extras = declared.keys() - RESERVED_KINDS
                raise BadValueError(f"the rules declare no such input{suggestion(name, extras)}")
            if name == BOTH_BORES and given.keys() & BORE_ENDS:
                raise BadValueError("give one bore for both ends or one for each, not both")
            unit, mark = (bare or {}).get(name), (marks or {}).get(name)
            value = _read(text, declaration, unit, mark)
        except BadValueError as error:
            kind = declaration.kind if declaration else FIELD_KINDS.get(name, "")
            path = name if has_field(targets[0], kind) else f"extra.{name}"
            violations.append(Violation(f"duty.{path}", str(error)))
            continue
        for target in targets:
            store_input(duty, target, value)
    if violations:
        raise BadDutyError(violations, duty)
    return duty


def read_quantity(
    field: str, text: str | None, like: str, violations: list[Violation], *, bare: bool = False
) -> Quantity | None:
    """A quantity of the same kind as the unit `like`, which a `bare` number is taken to be in."""
    if text is None:
        return None
    usual = parse_unit(like)
    try:
        number, unit = parse_quantity(text, usual.dimension, usual if bare else None)
    except BadValueError as error:
        violations.append(Violation(field, str(error)))
        return None
    return Quantity(value=number, unit=unit.symbol)


def _read(text: str, declared: Declaration, bare: Unit | None, decimal_mark: str | None) -> Value:
    match declared.kind:
        case "quantity":
            dimension = parse_unit(declared.unit).dimension
            bare = bare or _BARE.get(dimension)
            number, unit = parse_quantity(text, dimension, bare, decimal_mark)
            return Value(quantity=Quantity(value=number, unit=unit.symbol))
        case "number":
            return Value(number=parse_number(text, decimal_mark))
        case "flag":
            flag = FLAGS.get(text.strip().casefold())
            if flag is None:
                raise BadValueError(f"{quoted(text)} is not yes or no")
            return Value(flag=flag)
    text = text.strip()
    if not text.isprintable():
        raise BadValueError(f"{quoted(text)} holds a character that cannot be printed")
    text = declared.words.get(name_key(text), text)
    choices = {choice.casefold(): choice for choice in declared.choices}
    return Value(text=choices.get(text.casefold(), text))
