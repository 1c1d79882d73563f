import pytest

from cardan_client import Client, ForbiddenError
from cardan_client.v1.selection_pb2 import CheckRequest, Placement
from tests.orders.ordering import NEEDLE, PLAIN, RELEASED, duty


def test_another_select_token_cannot_choose_from_a_selection_or_revise_a_line(plant, engineer):
    stated = duty(300)
    selection = engineer.select(stated).decision_id
    line = engineer.check(PLAIN, stated, selection_id=selection, order="others", position="1")
    placements = (Placement(order="others", position=position) for position in "12")
    requests = [CheckRequest(part_number=NEEDLE, duty=stated, placement=one) for one in placements]
    with Client(plant.grpc, token=plant.select_token) as other:
        with pytest.raises(ForbiddenError) as raised:
            other.check(NEEDLE, stated, selection_id=selection)
        taken, free = other.batch_check(requests)
    assert raised.value.code == taken.code == "PERMISSION_DENIED"
    assert engineer.standing(line.decision_id).standing == RELEASED
    # With the role orders as well, the engineer may revise the other's line.
    engineer.check(PLAIN, stated, order="others", position="2")
    assert engineer.standing(free.decision_id).line.superseded_by
