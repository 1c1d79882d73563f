"""A buyer's work in a real Tryton, against a real Cardan."""

from contextlib import contextmanager
from decimal import Decimal
from xmlrpc.client import Fault

import pytest

from cardan_client import CardanError, Client
from cardan_client.v1 import release_pb2
from cardan_client.v1.order_pb2 import OrderLine
from tests.erp.tryton import DATABASE
from tests.programs import run
from tests.web.visiting import SLOW_RULE

pytestmark = pytest.mark.slow

SMALL = {"torque": "0.1 Nm", "speed": "400 rpm", "angle": "20 deg", "input_bore": "6 mm"}
OFFSET = {"torque": "0.2 Nm", "speed": "100 rpm", "offset": "20 mm", "span": "200 mm"}
OFFSET |= {"input_bore": "6 mm", "output_bore": "8 mm", "constant_velocity": True}
ODD_BORE = {"torque": "10 Nm", "speed": "200 rpm", "angle": "10 deg", "input_bore": "17 mm"}
# The maker wants to be asked about a plain bearing this near its top speed.
FAST = {"torque": "2 Nm", "speed": "950 rpm", "angle": "5 deg", "input_bore": "16 mm"}
# Made up, as a plant might have it.
ITEM_LIST = b"order_code,item_number\n103.13.2222,H-66\n"


def purchase_with(erp, *duties, **fields):
    """Anna's draft, with one line for each duty."""
    [supplier] = erp.anna("party.party").find([("name", "=", "Supplier")])
    purchase = erp.anna("purchase.purchase")(party=supplier, invoice_method="manual")
    for duty in duties:
        purchase.lines.new(cardan_duty=duty, **fields)
    purchase.save()
    return purchase


def select(purchase):
    """Presses the button on each line with a duty."""
    for line in [line for line in purchase.lines if line.cardan_duty]:
        line.click("cardan_select")
    purchase.reload()
    return purchase


def confirm(purchase):
    if purchase.state == "draft":
        for line in purchase.lines:
            line.unit_price = line.unit_price or Decimal(10)
        purchase.click("quote")
    purchase.click("confirm")


def refusal(action, purchase):
    """What Anna is told. The purchase stays unconfirmed."""
    with pytest.raises(Fault) as raised:
        action(purchase)
    assert raised.value.faultCode == 1, "it is no UserError"
    purchase.reload()
    assert purchase.state in ("draft", "quotation")
    return raised.value.faultString


def bought(purchase):
    return [(line.product.code, line.quantity) for line in purchase.lines]


def lines_of(cardan, purchase):
    return list(cardan.rita.order_lines(purchase.number, current_only=True))


def standing_after_the_task(erp, purchase):
    [task] = erp.admin("ir.cron").find([("method", "=", "cardan.feed|follow")])
    task.click("run_once")
    return erp.anna("purchase.line")(purchase.lines[0].id).cardan_standing


@contextmanager
def live(cardan, name, content):
    request = release_pb2.PublishReleaseRequest(
        base_release_id="live", activate=True, reason="Test"
    )
    request.files.add(name=name, content=content)
    cardan.rita.call(request, release_pb2.PublishReleaseResponse, timeout=120)
    try:
        yield
    finally:
        cardan.rita.roll_back(reason="Test")


@contextmanager
def configured(erp, **changes):
    model = erp.admin("purchase.configuration")
    context = model._config.context
    [before] = model._proxy.read([1], list(changes), context)
    model._proxy.write([1], changes, context)
    try:
        yield
    finally:
        model._proxy.write([1], {name: before[name] for name in changes}, context)


def test_an_accepted_joint_is_bought_in_the_buyers_name(erp, cardan):
    purchase = select(purchase_with(erp, SMALL, cardan_drives=4))
    [line] = purchase.lines
    assert bought(purchase) == [("SMALL-66", 4)]
    assert (line.description, line.cardan_standing) == ("101.13.2222; Huco", "released")
    assert line.cardan_record.endswith(f"/decisions/{line.cardan_decision}")

    confirm(purchase)
    assert purchase.state == "processing"
    [placed] = lines_of(cardan, purchase)
    [record] = placed.purchases
    assert (placed.caller, record.caller) == ("anna via tryton", "anna via tryton")
    assert (record.purchase_number, record.items[0].pieces) == (purchase.number, 4)


def test_a_pair_of_two_different_joints_takes_two_lines(erp, cardan):
    purchase = select(purchase_with(erp, OFFSET, cardan_drives=3))
    assert bought(purchase) == [("SMALL-68", 3), ("SMALL-88", 3)]
    assert "3 × intermediate shaft" in purchase.lines[0].cardan_notes

    purchase.lines.remove(purchase.lines[1])
    assert "101.13.2828" in refusal(confirm, purchase)
    purchase.click("draft")
    confirm(select(purchase))
    assert bought(purchase) == [("SMALL-68", 3), ("SMALL-88", 3)]
    assert len(lines_of(cardan, purchase)[0].purchases) == 1


def test_selecting_again_drops_a_line_that_is_no_longer_needed(erp):
    purchase = select(purchase_with(erp, OFFSET, cardan_drives=3, cardan_joint="2 x 101.13"))
    assert bought(purchase) == [("SMALL-68", 3), ("SMALL-88", 3)]
    purchase.lines[0].cardan_duty = OFFSET | {"output_bore": "6 mm"}
    assert bought(select(purchase)) == [("SMALL-66", 6)]


def test_selecting_again_keeps_the_agreed_price_and_the_buyers_words(erp):
    purchase = select(purchase_with(erp, SMALL, description="For the labeller"))
    purchase.lines[0].unit_price = Decimal("7.50")
    [line] = select(purchase).lines
    assert (line.unit_price, line.description) == (7.5, "101.13.2222; Huco\nFor the labeller")
    line.cardan_joint = "103.13"
    [line] = select(purchase).lines
    assert (line.unit_price, line.description) == (None, "103.13.2222; Huco\nFor the labeller")


def test_a_joint_that_is_made_to_order_is_bought_by_its_specification(erp):
    purchase = purchase_with(erp, ODD_BORE)
    assert "accepted if made to order" in refusal(select, purchase)
    purchase.lines[0].cardan_duty = ODD_BORE | {"made_to_order": True}
    [line] = select(purchase).lines
    assert bought(purchase) == [("OTHER", 1)]
    assert "both bores Ø17 H7" in line.description

    line.description = line.description.replace("Ø17", "Ø18")
    assert "the description must begin" in refusal(confirm, purchase)
    purchase.click("draft")
    confirm(select(purchase))
    assert purchase.state == "processing"
    assert "Ø18" not in purchase.lines[0].description


def test_a_doubtful_joint_waits_for_a_second_person(erp, cardan):
    purchase = select(purchase_with(erp, FAST, cardan_joint="R3688.016"))
    [line] = purchase.lines
    assert (bought(purchase), line.cardan_standing) == ([("PLAIN-16", 1)], "waiting")
    assert "the line is waiting" in refusal(confirm, purchase)

    anna = Client(cardan.service.address, token=cardan.portal_token, on_behalf_of="anna")
    with anna, pytest.raises(CardanError, match="own"):
        anna.review(line.cardan_decision, "approved", reason="It will do")
    assert standing_after_the_task(erp, purchase) == "waiting"

    cardan.rita.review(line.cardan_decision, "approved", reason="The maker's letter")
    assert standing_after_the_task(erp, purchase) == "released"
    label = f"{purchase.number}/{line.id} is now released"
    [notification] = erp.admin("res.notification").find([("label", "=", label)])
    assert notification.user.login == "anna"
    confirm(purchase)
    assert purchase.state == "processing"


def test_trytons_own_scheduler_brings_a_refusal_and_another_joint_gets_past_it(erp, cardan):
    purchase = select(purchase_with(erp, FAST, cardan_joint="R3688.016"))
    cardan.rita.review(purchase.lines[0].cardan_decision, "refused", reason="It will run hot")
    cardan.rita.check("103.13", **SMALL, order="Of another system", position="1²")
    run("trytond-cron", "--database", DATABASE, "--once", env=erp.settings)
    line = erp.anna("purchase.line")(purchase.lines[0].id)
    assert line.cardan_standing == "refused"
    assert "It will run hot" in line.cardan_reason
    assert select(purchase).lines[0].cardan_standing == "refused"

    purchase.lines[0].cardan_joint = ""
    assert select(purchase).lines[0].cardan_standing == "released"


def test_no_line_is_recorded_as_bought_while_another_stops_the_purchase(erp, cardan):
    purchase = purchase_with(erp, SMALL, FAST)
    purchase.lines[1].cardan_joint = "R3688.016"
    refusal(confirm, select(purchase))
    assert [len(line.purchases) for line in lines_of(cardan, purchase)] == [0, 0]


@pytest.mark.parametrize(
    ("field", "value", "said"),
    [
        ("cardan_duty", SMALL | {"torque": "0.3 Nm"}, "differs from the line's in torque"),
        ("cardan_duty", None, "the duty differs"),
        ("cardan_drives", 2, "number of drives"),
        ("quantity", 5, "not for 5 × 101.13.2222"),
        ("product", "SMALL-88", "the product is not"),
    ],
)
def test_an_edited_line_cannot_be_confirmed(erp, field, value, said):
    purchase = select(purchase_with(erp, SMALL))
    if field == "product":
        [value] = erp.anna("product.product").find([("code", "=", value)])
    setattr(purchase.lines[0], field, value)
    assert said in refusal(confirm, purchase)


def test_an_edited_duty_is_confirmed_once_it_is_selected_again(erp, cardan):
    purchase = select(purchase_with(erp, SMALL))
    purchase.lines[0].cardan_duty = SMALL | {"torque": "0.12 Nm"}
    confirm(select(purchase))
    first, second = cardan.rita.order_lines(purchase.number)
    assert (first.standing, len(first.purchases)) == (OrderLine.STANDING_WITHDRAWN, 0)
    assert (second.duty.torque.value, len(second.purchases)) == (0.12, 1)


def test_a_tighter_rule_stops_a_line_at_once_and_the_task_shows_it(erp, cardan):
    purchase = select(purchase_with(erp, SMALL))
    with live(cardan, "rules/plant/slow.yaml", SLOW_RULE.encode()):
        assert "the line is outdated" in refusal(confirm, purchase)
        assert standing_after_the_task(erp, purchase) == "outdated"
        purchase.click("draft")
        assert bought(select(purchase)) != [("SMALL-66", 1)]
        confirm(purchase)
    assert purchase.state == "processing"


def test_a_position_that_is_revised_elsewhere_shows_as_withdrawn(erp, cardan):
    purchase = select(purchase_with(erp, SMALL))
    cardan.rita.check("103.13", **SMALL, order=purchase.number, position=str(purchase.lines[0].id))
    assert standing_after_the_task(erp, purchase) == "withdrawn"
    assert "the line is withdrawn" in refusal(confirm, purchase)


def test_a_plant_may_keep_to_its_item_list(erp, cardan):
    with (
        live(cardan, "catalog/huco-acetal/item_numbers.csv", ITEM_LIST),
        configured(erp, cardan_only_with_item_number=True),
    ):
        purchase = select(purchase_with(erp, SMALL))
        assert bought(purchase) == [("H-66", 1)]
        confirm(purchase)


def test_nothing_is_placed_while_a_product_is_lacking(erp, cardan):
    purchase = select(purchase_with(erp, SMALL))
    purchase.lines[0].cardan_joint = "103.13"
    with configured(erp, cardan_other_product=None):
        assert 'no product for "103.13.2222; Huco"' in refusal(select, purchase)
    assert [line.candidate.part_number for line in lines_of(cardan, purchase)] == ["101.13"]


@pytest.mark.parametrize(
    ("changes", "joint", "said"),
    [
        ({"torque": "10"}, "", "duty.torque: '10' is not a plain number and its unit"),
        ({"speed": "3 kg"}, "", "duty.speed"),
        ({"torque": "1e8 Nm"}, "", "Outside this catalogue"),
        ({"torque": "5 Nm"}, "101.13", "101.13 is rejected"),
        ({}, "100% <b>none</b>", "100% <b>none</b>"),
    ],
)
def test_the_buyer_is_told_why_nothing_is_selected(erp, changes, joint, said):
    purchase = purchase_with(erp, SMALL | changes, cardan_joint=joint)
    assert said in refusal(select, purchase)


def test_a_copy_must_be_selected_again(erp):
    original = select(purchase_with(erp, OFFSET))
    [copy] = original.duplicate()
    assert "has not been selected" in refusal(confirm, copy)
    copy.click("draft")
    confirm(select(copy))
    original.reload()
    assert bought(copy) == bought(original) == [("SMALL-68", 1), ("SMALL-88", 1)]
    assert [line.description for line in copy.lines] == ["101.13.2228; Huco", "101.13.2828; Huco"]


def test_a_return_needs_no_release(erp):
    [returned] = select(purchase_with(erp, SMALL)).duplicate()
    returned.lines[0].quantity = -1
    confirm(returned)
    assert returned.state == "processing"


def test_a_deleted_or_cancelled_line_is_withdrawn(erp, cardan):
    purchase = select(purchase_with(erp, OFFSET, SMALL))
    purchase.lines[0].delete()
    purchase.reload()
    assert bought(purchase) == [("SMALL-66", 1)]
    withdrawn, released = OrderLine.STANDING_WITHDRAWN, OrderLine.STANDING_RELEASED
    assert [line.standing for line in lines_of(cardan, purchase)] == [withdrawn, released]
    purchase.click("cancel")
    assert [line.standing for line in lines_of(cardan, purchase)] == [withdrawn, withdrawn]


def test_nothing_with_a_duty_is_confirmed_while_cardan_is_out_of_reach(erp, cardan):
    purchase = select(purchase_with(erp, SMALL))
    ordinary = purchase_with(erp, None, description="Grease", quantity=1)
    cardan.service.stop()
    try:
        said = refusal(confirm, purchase)
        confirm(ordinary)
    finally:
        cardan.service.start()
    assert "Cardan is out of reach" in said
    assert cardan.service.address in said
    confirm(purchase)
    assert purchase.state == "processing"


def test_the_form_and_the_list_have_the_button(erp):
    lines = erp.anna("purchase.line")
    for kind in ("form", "tree"):
        view = lines.fields_view_get(None, kind, lines._config.context)
        assert 'name="cardan_select"' in view["arch"]
