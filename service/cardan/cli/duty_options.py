"""One flag to each field of a duty."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Annotated, TypeVar

from cardan.cli.backend import Backend
from cardan.cli.options import option
from cardan.display.input_groups import QUESTION_OF
from cardan.errors import Violation, quoted
from cardan.wire.duty_fields import RESERVED_KINDS
from cardan.wire.typed_duty import BORE_ENDS, BOTH_BORES, BadDutyError, read_duty
from cardan_client.v1.catalog_pb2 import ListRulesRequest, ListRulesResponse
from cardan_client.v1.duty_pb2 import Duty

_cases = partial(option, "Does it run in several ways?")
_NO_INPUTS = ("extra", "cases", "sheet", "column")
Text = str | None
Flag = bool | None
T = TypeVar("T")

_flag = partial(option, "Further inputs")
_LOAD_CLASSES = (
    "steady (an even conveyor, a fan), light (frequent starts, a machine tool), "
    "medium (a piston pump, a roller table) or heavy (a mixer, a press, reversing)."
)
_BORE_FORMS = "round, keyway, square, hex, d, double-d or spline."
_DRIVERS = "electric, petrol or diesel; with 1 to 3 cylinders, small-petrol or small-diesel."


def _grouped_by_question(options: type[T]) -> type[T]:
    """Puts each flag in the help's panel for the question that its input answers."""
    for name, annotation in options.__annotations__.items():
        question = QUESTION_OF.get(BORE_ENDS[0] if name == BOTH_BORES else name)
        if question:
            annotation.__metadata__[0].rich_help_panel = question
    return options


@_grouped_by_question
@dataclass(frozen=True)
class DutyOptions:
    """A duty as typed."""

    torque: Annotated[Text, _flag("TORQUE", 'Running torque: "10 Nm", "0.9 lb-in".')] = None
    power: Annotated[Text, _flag("POWER", 'Instead of torque: "0.65 kW", "1/2 hp".')] = None
    speed: Annotated[Text, _flag("RPM", "Shaft speed.")] = None

    angle: Annotated[Text, _flag("DEG", "Between the two shafts.")] = None
    angle_horizontal: Annotated[Text, _flag("DEG", "Instead: the angle from above.")] = None
    angle_vertical: Annotated[Text, _flag("DEG", "Instead: the angle from the side.")] = None
    offset: Annotated[Text, _flag("LENGTH", "Or: between two parallel shafts.")] = None
    offset_horizontal: Annotated[Text, _flag("LENGTH", "Instead: the offset sideways.")] = None
    offset_vertical: Annotated[Text, _flag("LENGTH", "Instead: the offset in height.")] = None
    input_angle: Annotated[Text, _flag("DEG", "Or: from input to intermediate shaft,")] = None
    output_angle: Annotated[Text, _flag("DEG", "and from there to the output shaft.")] = None
    bend_plane_angle: Annotated[Text, _flag("DEG", "Twist between the two bends' planes.")] = None
    span: Annotated[Text, _flag("LENGTH", "Room from hub face to hub face.")] = None
    span_max: Annotated[Text, _flag("LENGTH", "The longest span in travel.")] = None

    bore: Annotated[Text, _flag("LENGTH", 'Both shafts: "16 mm", "1/4 in".')] = None
    input_bore: Annotated[Text, _flag("LENGTH", "The input shaft's diameter.")] = None
    output_bore: Annotated[Text, _flag("LENGTH", "The output shaft's diameter.")] = None
    bore_form: Annotated[Text, _flag("FORM", _BORE_FORMS)] = None
    made_to_order: Annotated[Flag, _flag(None, "May be bored, keyed or adapted.")] = None

    load_class: Annotated[Text, _flag("CLASS", _LOAD_CLASSES)] = None
    driver: Annotated[Text, _flag("KIND", _DRIVERS)] = None
    service_factor: Annotated[Text, _flag("NUMBER", "Instead: your own factor for shock.")] = None
    peak_torque: Annotated[Text, _flag("TORQUE", "Brief, at a start, stall or stop.")] = None
    driven_inertia: Annotated[Text, _flag("INERTIA", 'Of the load: "0.005 kgm2".')] = None
    axial_load: Annotated[Text, _flag("FORCE", "Push or pull along the shaft.")] = None

    shaft_yield: Annotated[Text, _flag("STRESS", 'Of the shafts and keys: "430 MPa".')] = None
    pin_diameter: Annotated[Text, _flag("LENGTH", "Of a spring pin through each hub.")] = None

    continuous: Annotated[Flag, _flag(None, "Runs for long periods without rest.")] = None
    hand_operated: Annotated[Flag, _flag(None, "Is turned by hand.")] = None
    life: Annotated[Text, _flag("TIME", 'Least bearing life: "20000 h".')] = None
    min_margin: Annotated[Text, _flag("PERCENT", "Least torque rating to spare.")] = None

    constant_velocity: Annotated[Flag, _flag(None, "The output must turn evenly.")] = None
    max_fluctuation: Annotated[Text, _flag("PERCENT", "Most ± swing of the output speed.")] = None
    max_irregularity: Annotated[Text, _flag("PERCENT", "Most swing, least to greatest.")] = None
    max_windup: Annotated[Text, _flag("DEG", "Most twist under the running torque.")] = None

    temperature_min: Annotated[Text, _flag("TEMP", 'Lowest in service: "-20 C".')] = None
    temperature_max: Annotated[Text, _flag("TEMP", 'Highest in service: "140 F".')] = None
    corrosive: Annotated[Flag, _flag(None, "Meets water, salt or chemicals.")] = None

    max_diameter: Annotated[Text, _flag("LENGTH", "Largest diameter that fits.")] = None
    max_length: Annotated[Text, _flag("LENGTH", "Greatest length that fits.")] = None
    max_mass: Annotated[Text, _flag("MASS", "Greatest mass allowed.")] = None

    intermediate_diameter: Annotated[Text, _flag("LENGTH", "A pair's steel shaft or tube.")] = None
    intermediate_bore: Annotated[Text, _flag("LENGTH", "That tube's inside diameter.")] = None
    fork_phase: Annotated[Text, _flag("DEG", "Twist between the inner forks.")] = None

    extra: Annotated[
        list[str] | None, _flag("NAME=VALUE", "A further input: see `cardan rules list`.")
    ] = None

    cases: Annotated[Path | None, _cases("FILE", "A table: name, share, torque, speed, angle.")] = (
        None
    )
    sheet: Annotated[Text, _cases("NAME", "The workbook's sheet to read.")] = None
    column: Annotated[list[str] | None, _cases("HEADING=KEY", "What one of its columns holds.")] = (
        None
    )

    def read(self, backend: Backend, release_id: str, violations: list[Violation]) -> Duty:
        """The Duty message. A bad flag is added to `violations`, and left out."""
        typed = self._typed(violations)
        rules = backend.call(ListRulesRequest(release_id=release_id), ListRulesResponse)
        try:
            duty = read_duty(typed, rules.inputs)
        except BadDutyError as error:
            violations += error.violations
            duty = error.readable
        if self.cases:
            from cardan.batch.case_table import read_cases
            from cardan.sheets.headings import read_overrides

            overrides = read_overrides(self.column or [])
            duty.cases.extend(read_cases(self.cases, rules.inputs, self.sheet, overrides))
        elif self.sheet or self.column:
            violations.append(Violation("--cases", "--sheet and --column go with this flag"))
        return duty

    def _typed(self, violations: list[Violation]) -> dict[str, str]:
        typed = {n: str(v) for n, v in vars(self).items() if v is not None and n not in _NO_INPUTS}
        # An unset shell variable must not drop a requirement without a word.
        violations += [
            Violation(f"duty.{n}", "is empty") for n, t in typed.items() if not t.strip()
        ]
        for entry in self.extra or ():
            name, _, text = (part.strip() for part in entry.partition("="))
            if not name or not text:
                violations.append(Violation("--extra", f"{quoted(entry)} is not NAME=VALUE"))
            elif name in (*RESERVED_KINDS, BOTH_BORES, "extra"):
                violations.append(Violation("--extra", f"{name} has a flag of its own"))
            elif name in typed:
                violations.append(Violation("--extra", f"{quoted(name)} is given twice"))
            else:
                typed[name] = text
        return typed
