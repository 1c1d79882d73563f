"""Every door gives the answer, or the error, that plain gRPC gives."""

import json
import shlex
from typing import NamedTuple

import grpc
import httpx
import pytest
from google.protobuf import descriptor_pool, json_format, message_factory
from google.rpc import code_pb2, error_details_pb2, status_pb2
from grpc_status import rpc_status

from cardan.cli.main import main
from cardan_client import CardanError
from tests.client.cases import CASES
from tests.client.lossy import DIRECT
from tests.programs import attempt, need, run

each_case = pytest.mark.parametrize("name", CASES)


class Refusal(NamedTuple):
    code: str
    reason: str
    message: str
    violations: dict
    nearest: list


def types_of(case):
    method = descriptor_pool.Default().FindMethodByName(
        f"cardan.v1.{case.method}".replace("/", ".")
    )
    return map(message_factory.GetMessageClass, (method.input_type, method.output_type))


def answer_of(message):
    """Each asking is a new decision, so only whether its ids are there can be compared."""

    def timeless(fields):
        return {
            k: bool(v) if k in ("decisionId", "nextPageToken") else v for k, v in fields.items()
        }

    text = json_format.MessageToJson(message, always_print_fields_with_no_presence=True)
    return json.loads(text, object_hook=timeless)


def answer_from_json(case, fields):
    _, response_type = types_of(case)
    return answer_of(json_format.ParseDict(fields, response_type()))


def refusal_of(status):
    info, bad = error_details_pb2.ErrorInfo(), error_details_pb2.BadRequest()
    for detail in status.details:
        assert detail.Unpack(info) or detail.Unpack(bad)
    violations = {v.field: v.description for v in bad.field_violations}
    code, nearest = code_pb2.Code.Name(status.code), info.metadata["nearest"].splitlines()
    return Refusal(code, info.reason, status.message, violations, nearest)


def refusal_from_json(fields):
    fields.pop("status", None)
    return refusal_of(json_format.ParseDict(fields, status_pb2.Status()))


@pytest.fixture(scope="module")
def expected(plant):
    outcomes = {}
    with grpc.insecure_channel(plant.grpc, DIRECT) as channel:
        for name, case in CASES.items():
            request_type, response_type = types_of(case)
            content = json_format.ParseDict(case.request, request_type()).SerializeToString()
            send = channel.unary_unary(f"/cardan.v1.{case.method}")
            try:
                answer = send(content, metadata=[("authorization", f"Bearer {plant.token}")])
                outcomes[name] = answer_of(response_type.FromString(answer))
            except grpc.RpcError as failure:
                outcomes[name] = refusal_of(rpc_status.from_call(failure))
    return outcomes


@each_case
def test_grpc_gives_the_right_answer(name, expected):
    assert isinstance(expected[name], Refusal) == (CASES[name].status == 2), expected[name]
    assert CASES[name].holds(expected[name])


@pytest.fixture(scope="module")
def http(plant):
    headers = {"Authorization": f"Bearer {plant.token}"}
    url = f"http://{plant.http}"
    with httpx.Client(base_url=url, headers=headers, timeout=60, trust_env=False) as client:
        yield client


@each_case
def test_http_agrees(name, expected, http):
    case = CASES[name]
    reply = http.post(f"/cardan.v1.{case.method}", json=case.request)
    found = (
        answer_from_json(case, reply.json())
        if reply.is_success
        else refusal_from_json(reply.json())
    )
    assert found == expected[name]


@each_case
def test_the_python_client_agrees(name, expected, engineer):
    try:
        found = answer_of(CASES[name].call(engineer))
    except CardanError as error:
        violations, nearest = getattr(error, "violations", ()), getattr(error, "nearest", ())
        found = Refusal(error.code, error.reason, str(error), dict(violations), list(nearest))
    assert found == expected[name]


@each_case
@pytest.mark.parametrize("where", ["with a server", "by itself"])
def test_the_command_line_agrees(name, where, expected, plant, release, capsys, monkeypatch):
    case, wanted = CASES[name], expected[name]
    if where == "with a server":
        monkeypatch.setenv("CARDAN_SERVER", plant.grpc)
        monkeypatch.setenv("CARDAN_TOKEN", plant.token)
    else:
        monkeypatch.setattr("cardan.cli.backend.load_folders", lambda *_: release)
    with pytest.raises(SystemExit) as stopped:
        main([*shlex.split(case.command), "--json"])
    out, err = capsys.readouterr()
    assert stopped.value.code == case.status
    if isinstance(wanted, Refusal):
        # It names a flag where the others name a field, and otherwise uses the same words.
        assert [
            text for text in wanted.violations.values() or [wanted.message] if text not in err
        ] == []
    else:
        assert answer_from_json(case, json.loads(out)) == wanted


@pytest.fixture(scope="module")
def node_outcomes(node_client, plant):
    requests = json.dumps([(case.method, case.request) for case in CASES.values()])
    script, env = node_client / "dist/test/answer.js", {"CARDAN_TOKEN": plant.token}
    outcomes = json.loads(run("node", script, plant.grpc, env=env, stdin=requests))
    return dict(zip(CASES, outcomes, strict=True))


@pytest.mark.slow
@each_case
def test_the_node_client_agrees(name, expected, node_outcomes):
    error = node_outcomes[name].get("error")
    if error:
        violations = {v["field"]: v["description"] for v in error.get("violations", ())}
        nearest = error.get("nearest", [])
        found = Refusal(error["code"], error["reason"], error["message"], violations, nearest)
    else:
        found = answer_from_json(CASES[name], node_outcomes[name]["answer"])
    assert found == expected[name]


@pytest.mark.slow
@each_case
def test_grpcurl_agrees_by_reflection_alone(name, expected, plant):
    need("grpcurl")
    case = CASES[name]
    flags = ["-plaintext", "-format-error", "-H", f"authorization: Bearer {plant.token}", "-d", "@"]
    method, request = f"cardan.v1.{case.method}", json.dumps(case.request)
    done = attempt("grpcurl", *flags, plant.grpc, method, stdin=request)
    if done.returncode:
        assert refusal_from_json(json.loads(done.stderr)) == expected[name]
    else:
        assert answer_from_json(case, json.loads(done.stdout)) == expected[name]
