"""One flag to each field of a duty."""

from dataclasses import dataclass
from functools import partial
from typing import Annotated

from cardan.cli.backend import Backend
from cardan.cli.options import option
from cardan.errors import Violation, quoted
from cardan.wire.duty_fields import RESERVED_KINDS
from cardan.wire.typed_duty import BOTH_BORES, BadDutyError, read_duty
from cardan_client.v1.catalog_pb2 import ListRulesRequest, ListRulesResponse
from cardan_client.v1.duty_pb2 import Duty

_load = partial(option, "Duty: load")
_layout = partial(option, "Duty: layout (an angle, both angles, or an offset)")
_motion = partial(option, "Duty: evenness")
_fit = partial(option, "Duty: shafts and surroundings")
Text = str | None
Flag = bool | None


@dataclass(frozen=True)
class DutyOptions:
    """A duty as typed."""

    torque: Annotated[Text, _load("TORQUE", 'Running torque: "10 Nm", "0.9 lb-in".')] = None
    power: Annotated[Text, _load("POWER", 'Instead of torque: "0.65 kW", "1/2 hp".')] = None
    speed: Annotated[Text, _load("RPM", "Shaft speed.")] = None
    service_factor: Annotated[Text, _load("NUMBER", "Multiplies the torque, for shock.")] = None
    axial_load: Annotated[Text, _load("FORCE", "Push or pull along the shaft.")] = None
    life: Annotated[Text, _load("TIME", 'Least bearing life: "20000 h".')] = None
    continuous: Annotated[Flag, _load(None, "Runs for long periods without rest.")] = None
    hand_operated: Annotated[Flag, _load(None, "Is turned by hand.")] = None

    angle: Annotated[Text, _layout("DEG", "Between the two shafts.")] = None
    angle_horizontal: Annotated[Text, _layout("DEG", "Instead: the angle from above.")] = None
    angle_vertical: Annotated[Text, _layout("DEG", "Instead: the angle from the side.")] = None
    input_angle: Annotated[Text, _layout("DEG", "From input to intermediate shaft.")] = None
    output_angle: Annotated[Text, _layout("DEG", "From intermediate to output shaft.")] = None
    offset: Annotated[Text, _layout("LENGTH", "Between two parallel shafts.")] = None
    offset_horizontal: Annotated[Text, _layout("LENGTH", "Instead: the offset sideways.")] = None
    offset_vertical: Annotated[Text, _layout("LENGTH", "Instead: the offset in height.")] = None
    span: Annotated[Text, _layout("LENGTH", "Room from hub face to hub face.")] = None
    span_max: Annotated[Text, _layout("LENGTH", "The longest span in travel.")] = None
    fork_phase: Annotated[Text, _layout("DEG", "Twist between the inner forks.")] = None
    bend_plane_angle: Annotated[Text, _layout("DEG", "Twist between the two bends' planes.")] = None

    constant_velocity: Annotated[Flag, _motion(None, "The output must turn evenly.")] = None
    max_fluctuation: Annotated[Text, _motion("PERCENT", "Most ± swing of the output speed.")] = None
    max_irregularity: Annotated[Text, _motion("PERCENT", "Most swing, least to greatest.")] = None

    bore: Annotated[Text, _fit("LENGTH", 'Both shafts: "16 mm", "1/4 in".')] = None
    input_bore: Annotated[Text, _fit("LENGTH", "The input shaft's diameter.")] = None
    output_bore: Annotated[Text, _fit("LENGTH", "The output shaft's diameter.")] = None
    bore_form: Annotated[Text, _fit("FORM", "round, keyway, square, hex or d.")] = None
    made_to_order: Annotated[Flag, _fit(None, "May be bored, keyed or adapted.")] = None
    temperature_min: Annotated[Text, _fit("TEMP", 'Lowest in service: "-20 C".')] = None
    temperature_max: Annotated[Text, _fit("TEMP", 'Highest in service: "140 F".')] = None
    max_diameter: Annotated[Text, _fit("LENGTH", "Largest diameter that fits.")] = None
    max_length: Annotated[Text, _fit("LENGTH", "Greatest length that fits.")] = None
    max_mass: Annotated[Text, _fit("MASS", "Greatest mass allowed.")] = None
    extra: Annotated[
        list[str] | None, _fit("NAME=VALUE", "A further input: see `cardan rules list`.")
    ] = None

    def read(self, backend: Backend, release_id: str, violations: list[Violation]) -> Duty:
        """The Duty message. A bad flag is added to `violations`, and left out."""
        typed = self._typed(violations)
        rules = backend.call(ListRulesRequest(release_id=release_id), ListRulesResponse)
        try:
            return read_duty(typed, rules.inputs)
        except BadDutyError as error:
            violations += error.violations
            return error.readable

    def _typed(self, violations: list[Violation]) -> dict[str, str]:
        typed = {n: str(v) for n, v in vars(self).items() if v is not None and n != "extra"}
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
