"""From a duty to an order, against a real `cardan serve` with tokens."""

from contextlib import ExitStack, contextmanager
from datetime import datetime, timedelta

import pytest

from cardan.server import tokens
from cardan_client import Client, ForbiddenError
from cardan_client.v1.candidate_pb2 import VERDICT_NEEDS_REVIEW
from tests.orders.ordering import NEEDLE, OUTDATED, PLAIN, RELEASED, WAITING, WITHDRAWN, duty
from tests.serving import served

pytestmark = pytest.mark.slow

ROLES = {"erp": ["select", "review"], "shop": ["select"], "rita": ["review"], "paul": ["publish"]}


@pytest.fixture
def service(empty_database_url, tmp_path):
    """Starts the service on one database, and gives a client for each of the ROLES."""
    file = tmp_path / "tokens"
    held = [tokens.create(file, name, roles) for name, roles in ROLES.items()]

    @contextmanager
    def started():
        with served("--tokens", file, "--db", empty_database_url) as server, ExitStack() as stack:
            yield [stack.enter_context(Client(server.grpc, token=token)) for token in held]

    return started


def test_a_duty_is_released_through_a_review_until_a_tighter_rule_outdates_it(service, stricter):
    with service() as (erp, shop, rita, _):
        selection = erp.select(duty(), reference="PO-4711/10").decision_id
        explained = rita.explain(selection, PLAIN).candidate
        chosen = erp.check(PLAIN, duty(), selection_id=selection, reference="PO-4711/10")
        check = chosen.decision_id
        assert chosen.chosen
        assert chosen.candidate.verdict == explained.verdict == VERDICT_NEEDS_REVIEW
        assert erp.standing(check).standing == WAITING
        assert [line.decision_id for line in rita.reviews()] == [check]
        with pytest.raises(ForbiddenError, match="nobody approves their own request"):
            erp.review(check, "approved", reason="It is urgent")
        next_year = datetime.now().astimezone() + timedelta(365)
        rita.review(check, "approved", reason="The maker allows 5°", expire_time=next_year)
        assert erp.standing(check).standing == RELEASED

        # The role select reaches its own checks, and no others.
        own = shop.check(PLAIN, duty(), reference="PO-4711/20", request_review=True).decision_id
        assert not shop.standing(own).line.open_review.earlier_reviews
        assert rita.standing(own).line.open_review.earlier_reviews[0].decision_id == check
        assert [line.decision_id for line in shop.order_lines("PO-4711")] == [own]
        for call in (shop.standing, shop.withdraw, lambda name: shop.explain(name, NEEDLE)):
            for name in (check, selection, "unknown"):
                with pytest.raises(ForbiddenError, match="only its own"):
                    call(name)
        shop.withdraw(own)

    with service() as (erp, _, rita, paul):
        lines = [
            (line.standing, line.decided_by) for line in erp.order_lines("po-4711", page_size=1)
        ]
        assert lines == [(RELEASED, "rita"), (WITHDRAWN, "shop")]
        assert (erp.choice(selection).decision_id, list(rita.reviews())) == (check, [])

        paul.publish(stricter.files.contents, reason="Plain bearings to 900 rpm", activate=True)
        answer = erp.standing(check)
        assert answer.standing == OUTDATED
        assert "din808.plain-speed" in answer.reason
        assert [review.reviewer for review in answer.reviews] == ["rita"]
