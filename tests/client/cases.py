"""Requests, each as proto JSON, as a command and as a call of the Python client."""

from collections.abc import Callable
from typing import NamedTuple

from cardan_client.v1.catalog_pb2 import ListPartsRequest, ListPartsResponse


class Case(NamedTuple):
    """`holds` is true of the answer, so that the doors cannot all agree on a wrong one."""

    method: str
    request: dict
    command: str
    call: Callable
    holds: Callable
    status: int = 0


def duty(**fields):
    def quantity(text):
        value, unit = text.split()
        return {"value": float(value), "unit": unit}

    return {name: quantity(v) if isinstance(v, str) else v for name, v in fields.items()}


def refuses(*fields):
    return lambda error: (error.code, set(error.violations)) == ("INVALID_ARGUMENT", set(fields))


def lacks(reason, nearest=""):
    return lambda error: error.reason == reason and nearest in ["", *error.nearest]


def gives(verdict):
    return lambda answer: answer["candidate"]["verdict"] == f"VERDICT_{verdict}"


# Huco's worked example, which takes a size 13.
HUCO = {"torque": "0.1 Nm", "speed": "400 rpm", "angle": "20 deg"}
FLAGS = "--torque '0.1 Nm' --speed 400 --angle 20"
SELECT, CHECK = "SelectionService/Select", "SelectionService/Check"

CASES = {
    "the whole catalogue": Case(
        SELECT,
        {"duty": duty(**HUCO)},
        f"select {FLAGS}",
        lambda cardan: cardan.select(**HUCO),
        lambda answer: answer["accepted"] and answer["needsReview"] and answer["rejected"],
    ),
    "a filtered page": Case(
        SELECT,
        {
            "duty": duty(**HUCO, inputBore="6 mm", outputBore="6 mm"),
            "filter": {"makers": ["Huco"], "arrangements": ["ARRANGEMENT_SINGLE"]},
            "pageSize": 1,
            "reference": "Müller № 7",
        },
        f"select {FLAGS} --bore '6 mm' --maker Huco --arrangement single --page-size 1"
        " --reference 'Müller № 7'",
        lambda cardan: cardan.select(
            **HUCO,
            bore="6 mm",
            makers="Huco",
            arrangements="single",
            page_size=1,
            reference="Müller № 7",
        ),
        lambda answer: [c["partNumber"] for c in answer["accepted"]] == ["101.13"],
    ),
    "inches, a power and a flag that is false": Case(
        SELECT,
        {
            "duty": duty(power="0.5 hp", speed="900 rpm", offset="1 in", span="10 in")
            | {"serviceFactor": 1.5, "continuous": False},
            "units": "UNITS_INCH",
            "orderBy": "mass desc",
            "pageSize": 3,
        },
        "select --power '0.5 hp' --speed 900 --offset '1 in' --span '10 in' --service-factor 1.5"
        " --no-continuous --units inch --order-by 'mass desc' --page-size 3",
        lambda cardan: cardan.select(
            power="0.5 hp",
            speed="900 rpm",
            offset="1 in",
            span="10 in",
            service_factor=1.5,
            continuous=False,
            units="inch",
            order_by="mass desc",
            page_size=3,
        ),
        lambda answer: answer["rejected"][0]["outsideDiameter"]["unit"] == "in",
    ),
    "an accepted part with an extra input": Case(
        CHECK,
        {
            "partNumber": "103.13",
            "duty": duty(**HUCO, inputBore="6 mm", extra={"american_socket": {"flag": True}}),
        },
        f"check 103.13 {FLAGS} --input-bore '6 mm' --extra american_socket=yes",
        lambda c: c.check("103.13", **HUCO, input_bore="6 mm", extra={"american_socket": True}),
        gives("ACCEPTED"),
    ),
    "a rejected part": Case(
        CHECK,
        {"partNumber": "101.09", "duty": duty(**HUCO)},
        f"check 101.09 {FLAGS}",
        lambda cardan: cardan.check("101.09", **HUCO),
        gives("REJECTED"),
        status=1,
    ),
    "a pair without a duty": Case(
        CHECK,
        {"partNumber": "101.13", "arrangement": "ARRANGEMENT_PAIR"},
        "check 101.13 --arrangement pair",
        lambda cardan: cardan.check("101.13", arrangement="pair"),
        gives("NEEDS_REVIEW"),
        status=1,
    ),
    "an envelope": Case(
        "SelectionService/GetEnvelope",
        {"partNumber": "101.13", "duty": duty(torque="0.1 Nm"), **duty(maxSpeed="1000 rpm")},
        "envelope 101.13 --torque '0.1 Nm' --max-speed 1000",
        lambda cardan: cardan.envelope("101.13", torque="0.1 Nm", max_speed="1000 rpm"),
        lambda answer: answer["maxSpeedRpm"] == 1000,
    ),
    "kinematics": Case(
        "SelectionService/GetKinematics",
        {"partNumber": "101.13", "duty": duty(**HUCO)},
        f"kinematics 101.13 {FLAGS}",
        lambda cardan: cardan.kinematics("101.13", **HUCO),
        lambda answer: round(answer["outputSpeedMax"]["value"], 1) == 425.7,  # 400 / cos 20°
    ),
    "substitutes": Case(
        "SelectionService/FindSubstitutes",
        {"partNumber": "101.13", "duty": duty(**HUCO), "limit": 2},
        f"substitutes 101.13 {FLAGS} --limit 2",
        lambda cardan: cardan.substitutes("101.13", cardan.duty(**HUCO), limit=2),
        lambda answer: answer["substitutes"] or answer["nearest"],
    ),
    "a part": Case(
        "CatalogService/GetPart",
        {"partNumber": "r3696.010-rb"},
        "catalog show r3696.010-rb",
        lambda cardan: cardan.part("r3696.010-rb"),
        lambda answer: answer["part"]["partNumber"] == "R3696.010-RB",
    ),
    "the rules": Case(
        "CatalogService/ListRules",
        {},
        "rules list",
        lambda cardan: cardan.rules(),
        lambda answer: "huco.torque" in [rule["id"] for rule in answer["rules"]],
    ),
    "a search of the catalogue": Case(
        "CatalogService/ListParts",
        {"query": "stainless double", **duty(bore="20 mm")},
        "catalog list stainless double --bore 20mm",
        lambda cardan: cardan.call(
            ListPartsRequest(query="stainless double", **duty(bore="20 mm")), ListPartsResponse
        ),
        lambda answer: [part["partNumber"][-2:] for part in answer["parts"]] == ["KW", "RB"],
    ),
    "two bad quantities": Case(
        SELECT,
        {"duty": duty(torque="5 kg", speed="-1 rpm")},
        "select --torque '5 kg' --speed=-1",
        lambda cardan: cardan.select(torque="5 kg", speed="-1 rpm"),
        refuses("duty.torque", "duty.speed"),
        status=2,
    ),
    "two layouts": Case(
        SELECT,
        {"duty": duty(**HUCO, offset="5 mm")},
        f"select {FLAGS} --offset '5 mm'",
        lambda cardan: cardan.select(**HUCO, offset="5 mm"),
        refuses("duty.angle", "duty.offset"),
        status=2,
    ),
    "an unknown maker and order": Case(
        SELECT,
        {"filter": {"makers": ["Hüco"]}, "orderBy": "colour"},
        "select --maker Hüco --order-by colour",
        lambda cardan: cardan.select(makers="Hüco", order_by="colour"),
        refuses("filter.makers[0]", "order_by"),
        status=2,
    ),
    "a made-up page token": Case(
        SELECT,
        {"pageToken": "next"},
        "select --page-token next",
        lambda cardan: cardan.select(page_token="next"),
        refuses("page_token"),
        status=2,
    ),
    "an unknown part": Case(
        CHECK,
        {"partNumber": "R3696.011-RB"},
        "check R3696.011-RB",
        lambda cardan: cardan.check("R3696.011-RB"),
        lacks("PART_NOT_FOUND", "R3696.010-RB"),
        status=2,
    ),
    "an unknown release": Case(
        SELECT,
        {"releaseId": "0" * 64},
        f"select --release {'0' * 64}",
        lambda cardan: cardan.select(release_id="0" * 64),
        lacks("RELEASE_NOT_FOUND"),
        status=2,
    ),
}
