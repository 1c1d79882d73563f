"""Reads a duty's load cases, and writes how a candidate does in each."""

from collections.abc import Iterator, Mapping, Sequence
from math import nan
from typing import Protocol

from google.protobuf.unknown_fields import UnknownFieldSet

from cardan.errors import BadValueError, quoted
from cardan.language.columns import Value
from cardan.language.declarations import Declaration
from cardan.language.scope import DutyValues
from cardan.language.types import Type
from cardan.selection.case_duties import CASE_INPUTS, StatedCase, duty_with_cases, merged
from cardan.selection.case_results import CaseResult
from cardan.selection.duties import complete, refusals
from cardan.selection.release import Release
from cardan.units import ANGLE, SPEED, TORQUE, parse_unit, unit_of
from cardan.wire import enums
from cardan.wire.values import read_value, tidy, write_quantity
from cardan_client.v1 import duty_pb2
from cardan_client.v1.selection_pb2 import LoadCaseResult

MAX_CASES = 50
MAX_NAME_LENGTH = 60

_SHARE = Declaration("share", Type("number", parse_unit("%")), minimum=0, maximum=1)
# Three shares of 33.3% are the whole.
_ROUNDING = 0.00101
_FIGURES = {
    "torque": TORQUE,
    "speed": SPEED,
    "working_angle": ANGLE,
    "design_torque": TORQUE,
    "capacity": TORQUE,
}


class Refuser(Protocol):
    """Gathers the faults of a request."""

    def refuse(self, field: str, description: str) -> None: ...

    def refuse_input(self, name: str, description: str) -> None: ...


def case_names(cases: Sequence[duty_pb2.LoadCase]) -> list[str]:
    """The name of each load case, or its number if it has none."""
    return [" ".join(case.name.split()) or f"case {number}" for number, case in enumerate(cases, 1)]


def read_load_cases(
    release: Release,
    cases: Sequence[duty_pb2.LoadCase],
    shared: Mapping[str, Value],
    faults: Refuser,
) -> DutyValues:
    """The duty with its cases. `shared` has the inputs that the duty itself states."""
    if len(cases) > MAX_CASES:
        faults.refuse("duty.cases", f"it has {len(cases)} cases, and at most {MAX_CASES} are taken")
        return complete(release, shared)
    names, read = case_names(cases), []
    refused: dict[tuple[str, str], None] = {}
    for index, (name, case) in enumerate(zip(names, cases, strict=True)):
        path = f"duty.cases[{index}]"
        fault = _fault_in_name(name, names[:index])
        if fault:
            faults.refuse(f"{path}.name", fault)
        own = dict(_own_values(release, case, path, faults))
        if "share" not in own:
            faults.refuse(f"{path}.share", "give its share of the running time, in %")
        share = own.pop("share", nan)
        for field, description in refusals(release, merged(release, shared, own)):
            if field in own:
                faults.refuse(f"{path}.{field}", description)
            else:
                refused[field, description] = None
        read.append(StatedCase(name, share, own))
    for field, description in refused:
        faults.refuse_input(field, description)
    total = sum(case.share for case in read)
    if abs(total - 1) > _ROUNDING:
        faults.refuse("duty.cases", f"the shares add up to {100 * total:.6g}%, and must make 100%")
    scaled = [case._replace(share=case.share / total if total else nan) for case in read]
    return duty_with_cases(release, shared, scaled)


def case_messages(
    cases: Sequence[duty_pb2.LoadCase], results: Sequence[CaseResult], *, inch: bool
) -> Iterator[LoadCaseResult]:
    """The results, in the order of the request's cases."""
    by_name = {result.name: result for result in results}
    for result in map(by_name.__getitem__, case_names(cases)):
        message = LoadCaseResult(
            name=result.name,
            verdict=enums.VERDICTS[result.verdict],
            utilisation=result.utilisation and tidy(result.utilisation),
            wear_share=result.wear_share and tidy(result.wear_share),
            governs=result.governs,
        )
        for field, dimension in _FIGURES.items():
            figure = getattr(result, field)
            write_quantity(getattr(message, field), figure, unit_of(dimension), inch=inch)
        yield message


def _fault_in_name(name: str, earlier: Sequence[str]) -> str:
    if len(name) > MAX_NAME_LENGTH or not name.isprintable():
        return f"a name has at most {MAX_NAME_LENGTH} characters, all printable"
    return f"{quoted(name)} is the name of an earlier case" if name in earlier else ""


def _own_values(
    release: Release, case: duty_pb2.LoadCase, path: str, faults: Refuser
) -> Iterator[tuple[str, Value]]:
    """The share and the inputs that a case states. A bad value becomes unknown."""
    if len(UnknownFieldSet(case)):
        faults.refuse(path, "it has a field that this version of Cardan does not know")
    for field, sent in case.ListFields():
        if field.name != "name":
            try:
                yield (
                    field.name,
                    read_value(
                        sent,
                        release.rulebook.inputs[field.name]
                        if field.name in CASE_INPUTS
                        else _SHARE,
                    ),
                )
            except BadValueError as error:
                faults.refuse(f"{path}.{field.name}", str(error))
                yield field.name, nan
