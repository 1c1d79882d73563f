"""Turns the plain calculation's duties into requests, and answers back into plain values."""

import grpc
import pytest
from google.rpc import error_details_pb2
from grpc_status import rpc_status

from cardan_client.v1 import candidate_pb2, catalog_pb2_grpc, selection_pb2_grpc
from cardan_client.v1.duty_pb2 import Duty
from cardan_client.v1.selection_pb2 import CheckRequest, SelectRequest

UNITS = {
    field: unit
    for unit, fields in {
        "Nm": "torque peak_torque",
        "kg.m^2": "driven_inertia",
        "kW": "power",
        "rpm": "speed",
        "deg": """angle angle_horizontal angle_vertical input_angle output_angle fork_phase
            bend_plane_angle max_windup""",
        "mm": """offset offset_horizontal offset_vertical span span_max input_bore output_bore
            max_diameter max_length intermediate_diameter intermediate_bore pin_diameter""",
        "MPa": "shaft_yield",
        "%": "max_fluctuation max_irregularity min_margin",
        "h": "life",
        "N": "axial_load",
        "degC": "temperature_min temperature_max",
        "g": "max_mass",
    }.items()
    for field in fields.split()
}


def message(duty):
    """A quantity is a number in the plain calculation's unit, or a number and a unit."""
    fields = dict(duty)
    for field in UNITS.keys() & duty.keys():
        value, unit = duty[field] if isinstance(duty[field], tuple) else (duty[field], UNITS[field])
        fields[field] = {"value": value, "unit": unit}
    fields["cases"] = [
        {
            name: {"value": v, "unit": UNITS.get(name, "%")} if name != "name" else v
            for name, v in case.items()
        }
        for case in duty.get("cases", ())
    ]
    return Duty(**fields)


class Service:
    def __init__(self, channel):
        self.channel = channel
        self.selection = selection_pb2_grpc.SelectionServiceStub(channel)
        self.catalog = catalog_pb2_grpc.CatalogServiceStub(channel)

    def select(self, duty, **request):
        """Every candidate is on the first page, unless the request has a `page_size`."""
        request.setdefault("page_size", 1000)
        return self.selection.Select(SelectRequest(duty=message(duty), **request), timeout=60)

    def check(self, part_number, duty, arrangement="unspecified", **request):
        request |= {"part_number": part_number, "arrangement": f"ARRANGEMENT_{arrangement.upper()}"}
        return self.selection.Check(CheckRequest(duty=message(duty), **request), timeout=60)


def word(answer, field):
    """An enum's value without its prefix: "needs_review"."""
    enum = getattr(candidate_pb2, field.title())
    return enum.Name(getattr(answer, field)).partition("_")[2].lower()


def key(candidate):
    return candidate.part_number, word(candidate, "arrangement")


def candidates(answer):
    return [*answer.accepted, *answer.needs_review, *answer.rejected]


def verdicts(answer):
    return {key(candidate): word(candidate, "verdict") for candidate in candidates(answer)}


def outcomes(candidate):
    """Each applicable rule's outcome, by id."""
    found = {finding.rule_id: word(finding, "outcome") for finding in candidate.findings}
    return {rule: outcome for rule, outcome in found.items() if outcome != "not_applicable"}


def unmet(by_rule):
    return {rule: outcome for rule, outcome in by_rule.items() if outcome != "pass"}


def finding(candidate, rule_id):
    (only,) = (found for found in candidate.findings if found.rule_id == rule_id)
    return only


def figure(candidate, field):
    """A number or a quantity's magnitude, or None if it is unset."""
    value = getattr(candidate, field) if candidate.HasField(field) else None
    return getattr(value, "value", value)


def refusal(call, *arguments, **options):
    """The bad fields of a call that must be refused, each with what is wrong with it."""
    with pytest.raises(grpc.RpcError) as caught:
        call(*arguments, **options)
    assert caught.value.code() == grpc.StatusCode.INVALID_ARGUMENT, caught.value.details()
    bad_request = error_details_pb2.BadRequest()
    assert any(detail.Unpack(bad_request) for detail in rpc_status.from_call(caught.value).details)
    return {violation.field: violation.description for violation in bad_request.field_violations}


def not_found(call, *arguments, **options):
    """The message of a call that must find nothing."""
    with pytest.raises(grpc.RpcError) as caught:
        call(*arguments, **options)
    assert caught.value.code() == grpc.StatusCode.NOT_FOUND, caught.value.details()
    return caught.value.details()
