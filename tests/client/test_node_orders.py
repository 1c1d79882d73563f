import json

import pytest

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
