"""What a buyer is told to cancel: only what nobody may still want."""

import pytest

from cardan.cli.views import order as order_view
from cardan.display.order_sheet import OrderSheet
from cardan_client.v1.order_pb2 import ListOrderLinesResponse
from tests.orders.ordering import ACCEPTED_RPM, NEEDLE, PLAIN, REJECTED_RPM, REVIEW_RPM, duty


@pytest.fixture
def bought(office):
    """Three joints on position 10, which were released and bought."""
    line = office.place("10", duty(ACCEPTED_RPM), quantity=3)
    office.purchase(line)
    return line


def changes(office):
    sheet = OrderSheet("PO-8", office.lines("PO-8"))
    return [(c.position, c.word, c.pieces, c.item.order_code) for c in sheet.since_purchase]


@pytest.mark.usefixtures("bought")
def test_a_bought_line_that_waits_for_a_review_is_on_hold_until_it_is_approved(office):
    waiting = office.place("10", duty(REVIEW_RPM), quantity=2)
    assert changes(office) == [("10", "on hold", 3, PLAIN)]
    lines = office.lines("PO-8")
    answer = ListOrderLinesResponse(lines=lines)
    screen = order_view.order(OrderSheet("PO-8", lines), answer, show_all=False)
    assert f"  Position 10: on hold 3 × {PLAIN}" in screen.lines
    office.review(waiting)
    assert changes(office) == [("10", "cancelled", 1, PLAIN)]


@pytest.mark.usefixtures("bought")
def test_a_refused_revision_holds_the_purchase_until_another_joint_is_released(office):
    office.place("10", duty(REJECTED_RPM), quantity=3)
    assert changes(office) == [("10", "on hold", 3, PLAIN)]
    office.place("10", duty(REJECTED_RPM), NEEDLE, quantity=3)
    assert changes(office) == [("10", "cancelled", 3, PLAIN), ("10", "added", 3, NEEDLE)]


def test_an_outdated_line_is_on_hold_as_a_rollback_would_release_it(office, stricter):
    line = office.place("10", duty(REVIEW_RPM))
    office.review(line)
    office.purchase(line)
    office.recording.activate(stricter)
    assert changes(office) == [("10", "on hold", 1, PLAIN)]


def test_a_withdrawn_line_is_cancelled(office, bought):
    office.withdraw(bought)
    assert changes(office) == [("10", "cancelled", 3, PLAIN)]


def test_what_moved_to_a_position_that_waits_is_on_hold(office, bought):
    office.place("20", duty(REVIEW_RPM), quantity=2)
    office.withdraw(bought)
    assert changes(office) == [("10", "on hold", 2, PLAIN), ("10", "cancelled", 1, PLAIN)]
