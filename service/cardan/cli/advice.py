"""`cardan substitutes`, `cardan envelope` and `cardan kinematics`."""

from dataclasses import dataclass
from typing import Annotated

import typer

from cardan.cli.backend import ask, open_backend
from cardan.cli.duty_options import DutyOptions
from cardan.cli.options import (
    Filters,
    Json,
    PartName,
    Reference,
    Release,
    Source,
    UnitsName,
    UsedAs,
    answer_option,
    filter_option,
    option,
    read_arrangement,
    read_units,
    with_groups,
)
from cardan.cli.views import advice as advice_view
from cardan.cli.views.screen import write_json
from cardan.errors import Violation
from cardan.wire.typed_duty import read_quantity
from cardan_client.v1.envelope_pb2 import GetEnvelopeRequest, GetEnvelopeResponse
from cardan_client.v1.kinematics_pb2 import GetKinematicsRequest, GetKinematicsResponse
from cardan_client.v1.selection_pb2 import FindSubstitutesRequest, FindSubstitutesResponse

app = typer.Typer()

_ORIGINAL = "Instead of PART, with --bore"


@dataclass(frozen=True)
class _Filters(Filters):
    """Here --arrangement describes the original, as it does the part in `cardan check`."""

    arrangement_flag = "--as"

    arrangement: Annotated[
        list[str] | None, filter_option("KIND", "Only this arrangement.", arrangement_flag)
    ] = None


@app.command()
@with_groups
def substitutes(
    *,
    part: PartName = "",
    diameter: Annotated[str | None, option(_ORIGINAL, "LENGTH", "Its outside diameter.")] = None,
    length: Annotated[str | None, option(_ORIGINAL, "LENGTH", "Its overall length.")] = None,
    duty: DutyOptions,
    filters: _Filters,
    used_as: UsedAs = "",
    limit: Annotated[int, answer_option("N", "List this many at most.", min=1, max=200)] = 5,
    units: UnitsName = "",
    as_json: Json = False,
    reference: Reference = "",
    source: Source,
    release: Release = "",
) -> None:
    """Find the parts that can replace one, and list every difference.

    Name the PART, or give its --bore, --diameter and --length. Without a duty only the fit is
    judged, and nothing is called accepted.
    """
    violations: list[Violation] = []
    with open_backend(source) as backend:
        request = FindSubstitutesRequest(
            part_number=part,
            arrangement=read_arrangement(used_as, violations),
            diameter=read_quantity("diameter", diameter, "mm", violations),
            length=read_quantity("length", length, "mm", violations),
            duty=duty.read(backend, release, violations),
            filter=filters.read(violations),
            units=read_units(units, violations),
            limit=limit,
            release_id=release,
            reference=reference,
        )
        if not part and request.duty.HasField("input_bore"):
            # The bore was measured, so the duty must not hold it as an exact size.
            request.bore.CopyFrom(request.duty.input_bore)
            if request.duty.output_bore == request.bore:
                request.duty.ClearField("output_bore")
            request.duty.ClearField("input_bore")
        answer = ask(backend, request, FindSubstitutesResponse, violations)
    if as_json:
        write_json(answer)
    else:
        advice_view.substitutes(request.duty, answer, is_recorded=source.is_recorded).show()


@app.command()
@with_groups
def envelope(
    *,
    part: PartName,
    duty: DutyOptions,
    used_as: UsedAs = "",
    max_speed: Annotated[str | None, answer_option("RPM", "The highest speed to try.")] = None,
    max_angle: Annotated[str | None, answer_option("DEG", "The largest angle to try.")] = None,
    as_json: Json = False,
    source: Source,
    release: Release = "",
) -> None:
    """Show the speeds and angles at which a part is accepted, at one torque or power."""
    violations: list[Violation] = []
    with open_backend(source) as backend:
        request = GetEnvelopeRequest(
            part_number=part,
            arrangement=read_arrangement(used_as, violations),
            duty=duty.read(backend, release, violations),
            max_speed=read_quantity("max_speed", max_speed, "rpm", violations, bare=True),
            max_angle=read_quantity("max_angle", max_angle, "deg", violations, bare=True),
            release_id=release,
        )
        answer = ask(backend, request, GetEnvelopeResponse, violations)
    if as_json:
        write_json(answer)
    else:
        advice_view.envelope(request.duty, answer).show()


@app.command()
@with_groups
def kinematics(
    *,
    part: PartName,
    duty: DutyOptions,
    used_as: UsedAs = "",
    units: UnitsName = "",
    as_json: Json = False,
    source: Source,
    release: Release = "",
) -> None:
    """Show how unevenly a part turns, and what that does to the shafts and their bearings."""
    violations: list[Violation] = []
    with open_backend(source) as backend:
        request = GetKinematicsRequest(
            part_number=part,
            arrangement=read_arrangement(used_as, violations),
            duty=duty.read(backend, release, violations),
            units=read_units(units, violations),
            release_id=release,
        )
        answer = ask(backend, request, GetKinematicsResponse, violations)
    if as_json:
        write_json(answer)
    else:
        advice_view.kinematics(request.duty, answer).show()
