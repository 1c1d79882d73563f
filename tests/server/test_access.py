from queue import SimpleQueue

import grpc
import pytest
from google.protobuf.message_factory import GetMessageClass
from grpc_health.v1 import health_pb2, health_pb2_grpc

from cardan.errors import ForbiddenError, UnauthenticatedError
from cardan.server import access, tokens
from cardan.server.gateway import Credentials
from cardan_client.v1 import audit_pb2, catalog_pb2, order_pb2, release_pb2, selection_pb2
from tests.server.asking import (
    SELECT,
    TRANSPORTS,
    ask,
    bearing,
    channel_to,
    http,
    path_of,
    selection,
)

METHODS = {
    method.name: method
    for module in (selection_pb2, catalog_pb2, order_pb2, audit_pb2, release_pb2)
    for service in module.DESCRIPTOR.services_by_name.values()
    for method in service.methods
}
# Written out from docs/security.md, not taken from the code.
OPEN_TO = {
    "select": "Select Check BatchSelect BatchCheck GetEnvelope FindSubstitutes GetKinematics "
    "ListParts GetPart ListRules GetRule ListOrderLines ListOrders ListLineChanges",
    "orders": "GetDecision ExplainCandidate GetStanding ListOrderLines ListOrders "
    "ListLineChanges RecordPurchase",
    "review": "GetDecision ExplainCandidate GetStanding ListOrderLines WithdrawChoice "
    "ListOrders ListLineChanges ListReviews RecordReview",
    "audit": "GetDecision ListDecisions ReplayDecision VerifyLog ExportLog "
    "ExplainCandidate GetStanding ListOrderLines ListOrders ListLineChanges ListReviews "
    "GetRelease ListReleases DiffReleases AssessImpact",
    "publish": "ValidateRelease PublishRelease ActivateRelease "
    "ListParts GetPart ListRules GetRule "
    "GetRelease ListReleases DiffReleases AssessImpact",
}
WRONG = "cardan_" + "0" * 64
CASES = [
    (name, transport)
    for name, method in METHODS.items()
    for transport in TRANSPORTS
    if transport == "grpc" or not method.client_streaming
]


def test_every_method_of_the_contract_has_a_role():
    assert set(METHODS) == set(access.ROLES) == set(" ".join(OPEN_TO.values()).split())


@pytest.mark.parametrize(("name", "transport"), CASES)
def test_a_method_opens_to_its_roles_and_to_nobody_else(guarded, token_of, name, transport):
    request = GetMessageClass(METHODS[name].input_type)()
    for token in (None, WRONG):
        assert ask(guarded, transport, request, token).code == "UNAUTHENTICATED"
    for role, token in token_of.items():
        code = ask(guarded, transport, request, token).code
        if name in OPEN_TO[role].split():
            assert code in ("OK", "INVALID_ARGUMENT", "NOT_FOUND"), role
        else:
            assert code == "PERMISSION_DENIED", role


@pytest.mark.parametrize("path", ["/healthz", "/readyz", "/metrics", "/openapi.json"])
def test_monitoring_needs_no_token_and_names_no_caller(guarded, token_of, path):
    ask(guarded, "http", selection(), token_of["select"])
    for token in (None, WRONG, *token_of.values()):
        answer = http.get(f"http://{guarded.http}{path}", headers=bearing(token))
        assert answer.status_code == 200
        assert "select-caller" not in answer.text


def test_the_grpc_health_check_needs_no_token(guarded):
    with channel_to(guarded.address) as channel:
        answer = health_pb2_grpc.HealthStub(channel).Check(health_pb2.HealthCheckRequest())
    assert answer.status == answer.SERVING


def test_http_gives_401_with_a_challenge_and_403_with_the_missing_role(guarded, token_of):
    url = f"http://{guarded.http}{SELECT}"
    answer = http.post(url, json={})
    assert (answer.status_code, answer.headers["www-authenticate"]) == (401, "Bearer")
    answer = http.post(url, json={}, headers=bearing(token_of["audit"]))
    assert answer.status_code == 403
    assert (
        answer.json()["message"] == "Select needs the role select; the token audit-caller has audit"
    )


@pytest.mark.parametrize(
    ("header", "status"),
    [("bearer {}", 200), ("Bearer   {}", 200), ("{}", 401), ("Basic {}", 401), ("Bearer", 401)],
)
def test_only_the_bearer_scheme_carries_a_token(guarded, token_of, header, status):
    headers = {"authorization": header.format(token_of["select"])}
    assert (
        http.post(f"http://{guarded.http}{SELECT}", json={}, headers=headers).status_code == status
    )


def test_the_stored_hash_is_no_token(guarded, token_file):
    digest = tokens.read(token_file)[0].digest
    for token in (digest, digest.removeprefix("sha256:")):
        assert ask(guarded, "grpc", selection(), token).code == "UNAUTHENTICATED"


@pytest.mark.parametrize("transport", TRANSPORTS)
def test_a_select_token_gets_its_own_decisions_only(guarded, token_file, token_of, transport):
    other = tokens.create(token_file, f"other-{transport}", ["select"])
    decided = ask(guarded, transport, selection(), other).response
    request = audit_pb2.GetDecisionRequest(decision_id=decided.decision_id)
    for token in (other, token_of["audit"]):
        assert (
            ask(guarded, transport, request, token).response.decision.caller == f"other-{transport}"
        )
    refused = ask(guarded, transport, request, token_of["select"])
    assert refused.code == "PERMISSION_DENIED"
    request.decision_id = "no such decision"
    assert ask(guarded, transport, request, token_of["select"]) == refused


@pytest.mark.parametrize("transport", TRANSPORTS)
def test_without_tokens_the_caller_is_its_address(open_service, transport):
    decided = ask(open_service, transport, selection()).response
    request = audit_pb2.GetDecisionRequest(decision_id=decided.decision_id)
    assert ask(open_service, transport, request).response.decision.caller == "127.0.0.1"


@pytest.mark.parametrize("transport", TRANSPORTS)
def test_a_method_with_no_role_is_closed_even_without_tokens(open_service, transport, monkeypatch):
    monkeypatch.delitem(access.ROLES, "ListRules")
    assert ask(open_service, transport, catalog_pb2.ListRulesRequest()).code == "PERMISSION_DENIED"


def test_the_pages_pass_the_same_checks(guarded, token_of):
    gateway = guarded.gateway
    assert gateway.call(selection(), Credentials(token_of["select"])).decision_id
    with pytest.raises(UnauthenticatedError):
        gateway.call(selection(), Credentials(peer="127.0.0.1"))
    with pytest.raises(ForbiddenError):
        gateway.call(selection(), Credentials(token_of["audit"]))


@pytest.mark.parametrize("transport", TRANSPORTS)
def test_making_and_revoking_count_from_the_next_call(guarded, token_file, transport):
    token = tokens.create(token_file, "brief", ["select"])
    assert ask(guarded, transport, selection(), token).code == "OK"
    tokens.revoke(token_file, "brief")
    assert ask(guarded, transport, selection(), token).code == "UNAUTHENTICATED"


def test_revoking_ends_an_open_stream(guarded, token_file):
    token = tokens.create(token_file, "streamer", ["select"])
    line, lines = selection_pb2.BatchSelectRequest(request=selection()), SimpleQueue()
    with channel_to(guarded.address) as channel:
        send = channel.stream_stream(path_of(line))
        answers = send(iter(lines.get, None), metadata=tuple(bearing(token).items()))
        lines.put(line.SerializeToString())
        assert next(answers)
        tokens.revoke(token_file, "streamer")
        lines.put(line.SerializeToString())
        lines.put(None)
        with pytest.raises(grpc.RpcError) as raised:
            next(answers)
    assert raised.value.code().name == "UNAUTHENTICATED"


@pytest.mark.parametrize("name", ["../outside.yaml", "rules/../../outside.yaml", "{}/outside.yaml"])
def test_a_published_file_cannot_lie_outside_its_release(open_service, tmp_path, name):
    files = [release_pb2.ReleaseFile(name=name.format(tmp_path), content=b"id: x")]
    outcome = ask(open_service, "http", release_pb2.PublishReleaseRequest(files=files))
    assert outcome.code == "INVALID_ARGUMENT"
    assert outcome.message.startswith("files: ")
    assert not list(tmp_path.iterdir())
