"""What a calling system says beside its request: for whom it calls, its trace and its retry key."""

import logging

import pytest

from cardan.callers import may_be_one_person
from cardan.server import tokens
from cardan_client.arguments import make_duty
from cardan_client.v1 import order_pb2
from cardan_client.v1.audit_pb2 import GetDecisionRequest, ListDecisionsRequest, VerifyLogRequest
from cardan_client.v1.catalog_pb2 import ListRulesRequest
from cardan_client.v1.selection_pb2 import BatchSelectRequest, CheckRequest
from tests.server.asking import TRANSPORTS, ask, selection

TRACE = "00-4bf92f3577b34da6a3ce929d0e0e4736-00f067aa0ba902b7-01"


def person(name):
    return [("cardan-on-behalf-of", name)]


@pytest.fixture(scope="module")
def erp(token_file, token_of):
    return tokens.create(token_file, "erp-2", ["select", "review", "orders", "delegate"])


@pytest.mark.parametrize("transport", TRANSPORTS)
def test_the_log_names_the_person_and_the_system(guarded, erp, token_of, transport):
    answer = ask(guarded, transport, selection(), erp, person("J%C3%BCrgen Berg")).response
    for name in ("Jürgen Berg", "erp-2", "Jürgen Berg via erp-2"):
        asked = ListDecisionsRequest(caller=name, page_size=1)
        [found] = ask(guarded, transport, asked, token_of["audit"]).response.decisions
        assert (found.decision_id, found.caller) == (answer.decision_id, "Jürgen Berg via erp-2")
    for name in ("Jürgen", "rp-2"):
        asked = ListDecisionsRequest(caller=name)
        assert not ask(guarded, transport, asked, token_of["audit"]).response.decisions
    assert ask(guarded, transport, VerifyLogRequest(), token_of["audit"]).response.intact


def test_a_stream_names_them_too(guarded, erp):
    line = ask(guarded, "grpc", BatchSelectRequest(request=selection()), erp, person("anna"))
    asked = GetDecisionRequest(decision_id=line.response.response.decision_id)
    assert ask(guarded, "grpc", asked, erp).response.decision.caller == "anna via erp-2"


@pytest.mark.parametrize("transport", TRANSPORTS)
def test_only_a_delegate_may_name_a_person(guarded, token_of, transport):
    for name in ("anna", ""):
        refused = ask(guarded, transport, selection(), token_of["select"], person(name))
        assert refused.code == "PERMISSION_DENIED"
        assert "needs the role delegate" in refused.message


@pytest.mark.parametrize(
    "names", [[""], ["%20"], ["a" * 101], ["a%0Ab"], ["%FF"], ["a (sso)"], ["a via b"], ["a", "b"]]
)
def test_a_name_that_could_mislead_is_refused(guarded, erp, names):
    sent = [pair for name in names for pair in person(name)]
    for transport in TRANSPORTS:
        refused = ask(guarded, transport, selection(), erp, sent)
        assert refused.code == "INVALID_ARGUMENT"
        assert refused.message.startswith("cardan-on-behalf-of")


def test_through_one_system_a_second_person_approves_and_the_first_cannot(guarded, erp):
    duty = make_duty(
        None, {"torque": "2 Nm", "speed": "950 rpm", "angle": "5 deg", "bore": "16 mm"}
    )
    check = CheckRequest(part_number="R3688.016", duty=duty, request_review=True)
    decision_id = ask(guarded, "grpc", check, erp, person("anna")).response.decision_id
    approval = order_pb2.RecordReviewRequest(
        decision_id=decision_id, outcome=order_pb2.REVIEW_OUTCOME_APPROVED, reason="maker agrees"
    )
    for headers in (person("anna"), person("ANNA"), []):
        refused = ask(guarded, "grpc", approval, erp, headers)
        assert "nobody approves their own request" in refused.message
    review = ask(guarded, "grpc", approval, erp, person("ben")).response.review
    assert review.reviewer == "ben via erp-2"


@pytest.mark.parametrize(
    ("first", "second", "is_one"),
    [
        ("anna", "anna (sso)", True),
        ("Anna (command line)", "anna via erp", True),
        ("anna via erp", "anna via plm (sso)", True),
        ("Jürgen (sso)", "Ju\u0308rgen via erp", True),
        ("erp", "anna via erp", True),
        ("anna via erp", "ben via erp", False),
        ("erp", "anna (sso)", False),
        ("erp", "anna via plm", False),
        ("anna (sso)", "ben (sso)", False),
    ],
)
def test_a_person_is_one_whichever_way_they_come_in(first, second, is_one):
    assert may_be_one_person(first, second) == may_be_one_person(second, first) == is_one


@pytest.mark.parametrize("transport", TRANSPORTS)
def test_a_sound_traceparent_is_logged_and_any_other_is_ignored(open_service, transport, caplog):
    caplog.set_level(logging.INFO, "cardan.calls")
    for sent in (TRACE, "nonsense", f"00-{'0' * 32}-00f067aa0ba902b7-01"):
        assert ask(open_service, transport, selection(), None, [("traceparent", sent)]).code == "OK"
    calls = [record.facts for record in caplog.records if record.name == "cardan.calls"]
    assert [facts.get("traceparent") for facts in calls] == [TRACE, None, None]


def test_an_idempotency_key_is_the_request_id(guarded, token_of):
    def send(request, key):
        return ask(guarded, "http", request, token_of["select"], [("Idempotency-Key", key)])

    first = send(selection(), "order-77").response.decision_id
    assert send(selection(), '"order-77"').response.decision_id == first
    assert send(selection(request_id="order-77"), "order-77").response.decision_id == first
    over_grpc = ask(guarded, "grpc", selection(request_id="order-77"), token_of["select"])
    assert over_grpc.response.decision_id == first
    assert send(selection(), "order-78").response.decision_id != first
    assert "different request" in send(selection(reference="other"), "order-77").message
    assert "Idempotency-Key is 'order-79'" in send(selection(request_id="x"), "order-79").message
    assert send(selection(), "k" * 1000).code == "INVALID_ARGUMENT"
    assert send(ListRulesRequest(), "order-77").code == "OK"
