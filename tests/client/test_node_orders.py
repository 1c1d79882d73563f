import json

import pytest

from cardan_client import Client, ForbiddenError
from cardan_client.v1.candidate_pb2 import Item
from tests.orders.ordering import PLAIN, duty
from tests.programs import run


@pytest.mark.slow
def test_the_node_client_reviews_and_withdraws_a_check(node_client, plant, engineer):
    check = engineer.check(PLAIN, duty(), reference="node/10").decision_id
    review = {"decisionId": check, "outcome": "REVIEW_OUTCOME_APPROVED", "reason": "Bench test"}

    def answer(method, request):
        script, env = node_client / "dist/test/answer.js", {"CARDAN_TOKEN": plant.review_token}
        requests = json.dumps([(f"OrderService/{method}", request)])
        [outcome] = json.loads(run("node", script, plant.grpc, env=env, stdin=requests))
        return outcome["answer"]

    assert answer("RecordReview", review)["review"]["reviewer"] == "rita"
    assert answer("GetStanding", {"decisionId": check})["standing"] == "STANDING_RELEASED"
    answer("WithdrawChoice", {"decisionId": check})
    [line] = answer("ListOrderLines", {"reference": "node"})["lines"]
    assert (line["standing"], line["decidedBy"]) == ("STANDING_WITHDRAWN", "rita")


@pytest.mark.slow
def test_a_buyer_needs_no_other_role_in_either_client(node_client, plant, engineer):
    check = engineer.check(PLAIN, duty(300), order="clients", position="1", quantity=3).decision_id
    script, env = node_client / "dist/test/answer.js", {"CARDAN_TOKEN": plant.orders_token}
    asked = [{"validateOnly": True}, {"purchaseNumber": "45"}]
    requests = [("OrderService/RecordPurchase", {"decisionId": check, **one}) for one in asked]
    outcomes = json.loads(run("node", script, plant.grpc, env=env, stdin=json.dumps(requests)))
    assert ["purchase" in outcome["answer"] for outcome in outcomes] == [False, True]
    with Client(plant.grpc, token=plant.orders_token) as buyer:
        cursor = buyer.line_changes(page_size=1).next_cursor
        buyer.purchase(check, validate_only=True, duty=duty(300))
        buyer.purchase(check, "46", items=[Item(order_code=PLAIN, pieces=3)])
        [line] = buyer.line_changes(cursor).lines
        assert [purchase.purchase_number for purchase in line.purchases] == ["45", "46"]
        assert list(buyer.order_lines("clients", current_only=True)) == [line]
        assert next(buyer.orders()).order == "clients"
        with pytest.raises(ForbiddenError):
            buyer.withdraw(check)
