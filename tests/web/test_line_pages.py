"""A position in the workbench: placed, revised, moved, replaced, listed, exported and bought."""

import csv
import html
import io
import re

import openpyxl
import pytest

from cardan_client.v1.order_pb2 import GetStandingRequest, ListOrderLinesRequest
from tests.orders.ordering import PLAIN, REFUSED, RELEASED, WAITING, WITHDRAWN
from tests.web.visiting import MARKUP, TO_REVIEW, text_of

ORDINARY = TO_REVIEW | {"duty.speed": "200"}
JOINT = {"joint": f"single:{PLAIN}"}
LIST = "Pos,Part No.,Qty,Md [Nm],RPM,Angle [deg],Bore [mm]\n" + "".join(
    f"{position},{PLAIN},{quantity},{torque},200,5,16\n"
    for position, quantity, torque in ((10, 20, 2), (2, 7, 2), (30, 0, 2), (40, 1, "45 (tbc)"))
)


def current(site, order):
    request = ListOrderLinesRequest(reference=order, current_only=True)
    return [
        (line.placement.position, line.placement.quantity, line.standing)
        for line in site.call(request).lines
    ]


def placed(site, order, position, duty=ORDINARY, **fields):
    """The addresses of a selection, and of the line that was chosen from it."""
    selection = site.post("/decisions", duty)
    fields = JOINT | {"order": order, "position": position} | fields
    return selection, site.post(f"{selection}/choose", fields)


def refuse(site, check, **fields):
    fields = {"outcome": "refuse", "reason": "Too hot"} | fields
    return site.request("POST", check.replace("decisions", "reviews"), fields, name="review")


def value_of(response, name):
    return html.unescape(re.search(rf'name="{name}" value="([^"]*)"', response.text)[1])


def test_a_design_change_keeps_the_position_and_its_quantity(site):
    _, first = placed(site, "2026/0815", "1/a", quantity="3")
    changed = site.post(
        "/decisions", ORDINARY | {"duty.torque": "3 Nm", "reference": "2026/0815/1/a"}
    )
    page = site.get(changed)
    assert [value_of(page, n) for n in ("order", "position", "quantity")] == [
        "2026/0815",
        "1/a",
        "3",
    ]
    site.post(f"{changed}/choose", JOINT)
    assert current(site, "2026/0815") == [("1/a", 3, RELEASED)]
    assert "Withdrawn" in text_of(site.get(first))
    assert "1 earlier revision" in text_of(site.get("/orders", {"reference": "2026/0815"}))


def test_a_line_that_the_page_did_not_show_is_replaced_only_when_that_is_confirmed(site):
    _, first = placed(site, "PO-61", "10")
    selection = site.post("/decisions", ORDINARY | {"duty.torque": "3 Nm"})
    fields = JOINT | {"order": "po-61", "position": "10", "replaces": "nothing"}
    asked = site.request("POST", f"{selection}/choose", fields)
    assert "Position 10 already has" in text_of(asked)
    assert first.endswith(value_of(asked, "replaces"))
    site.post(f"{selection}/choose", fields | {"replaces": value_of(asked, "replaces")})
    assert "Withdrawn" in text_of(site.get(first))


@pytest.mark.parametrize(
    ("typed", "field"),
    [({"order": " "}, "order"), ({"position": ""}, "position")]
    + [({"quantity": text}, "quantity") for text in ("0", "1000001", "2.5", "-1")],
)
def test_a_bad_placement_is_marked_and_records_nothing(site, typed, field):
    selection, before = site.post("/decisions", ORDINARY), site.last_sequence()
    fields = JOINT | {"order": "PO-62", "position": "10", "quantity": "2"} | typed
    response = site.request("POST", f"{selection}/choose", fields)
    assert (response.status_code, site.last_sequence()) == (400, before)
    assert re.findall(r'name="(\w+)" aria-invalid', response.text) == [field]


def test_a_line_is_moved_but_not_away_from_its_refusal(site):
    _, check = placed(site, "PO-63", "10", quantity="2")
    moved = site.post(f"{check}/enter", {"order": "PO-63", "position": "20", "quantity": "4"})
    assert current(site, "PO-63") == [("10", 2, WITHDRAWN), ("20", 4, RELEASED)]
    refuse(site, moved)
    response = site.request("POST", f"{moved}/enter", {"order": "PO-63", "position": "30"})
    assert "so it cannot move" in text_of(response)
    assert current(site, "PO-63")[1:] == [("20", 4, REFUSED)]


def test_a_page_that_was_left_open_neither_revives_nor_withdraws_a_line_that_has_moved_on(site):
    _, first = placed(site, "PO-71", "10")
    seen = {"order": "PO-71", "replaces": site.decision(first).decision_id}
    second = site.post(f"{first}/enter", seen | {"position": "10", "quantity": "2"})
    site.post(f"{second}/enter", {"order": "PO-71", "position": "20", "quantity": "2"})
    for address, fields in (
        (f"{first}/enter", seen | {"position": "30"}),
        (f"{second}/enter", seen | {"position": "10", "quantity": "5"}),
        (f"{first}/withdraw", {}),
    ):
        response = site.request("POST", address, fields)
        assert (response.status_code, "since you opened it" in text_of(response)) == (409, True)
    assert current(site, "PO-71") == [("10", 2, WITHDRAWN), ("20", 2, RELEASED)]


def test_a_move_onto_an_equal_line_is_confirmed_first(site):
    selection, first = placed(site, "PO-72", "10")
    site.post(f"{selection}/choose", JOINT | {"order": "PO-72", "position": "20"})
    move = {"order": "PO-72", "position": "20", "replaces": site.decision(first).decision_id}
    asked = site.request("POST", f"{first}/enter", move)
    assert current(site, "PO-72") == [("10", 1, RELEASED), ("20", 1, RELEASED)]
    for _ in range(2):
        site.post(f"{first}/enter", move | {"replaces": value_of(asked, "replaces")})
    assert current(site, "PO-72") == [("10", 1, WITHDRAWN), ("20", 1, RELEASED)]


def test_a_comparison_asks_before_it_replaces_a_line_that_it_did_not_show(site):
    selection = site.post("/decisions", ORDINARY | {"reference": "PO-73/10"})
    placed(site, "PO-73", "10", ORDINARY | {"duty.torque": "9 Nm"})
    page = site.get(f"{selection}/compare", {"joint": [f"single:{PLAIN}", f"pair:{PLAIN}"]})
    fields = JOINT | {"replaces": value_of(page, "replaces")}
    assert "Position 10 already has" in text_of(site.request("POST", f"{selection}/choose", fields))


def test_a_refused_line_leads_with_that_and_its_button_offers_another_joint(site):
    selection = site.post("/decisions", ORDINARY | {"reference": "PO-64/10"})
    recommended = value_of(site.get(selection), "joint")
    check = site.post(f"{selection}/choose", {"joint": recommended})
    refuse(site, check)
    assert re.search(r'<h2><span class="badge bad">Refused', site.get(check).text)
    for address in (selection, site.post(f"{check}/again")):
        page = site.get(address)
        assert value_of(page, "joint") != recommended
        assert "Order 1 ×" not in text_of(page)
    site.post(f"{address}/choose", {"joint": value_of(page, "joint")})
    assert current(site, "PO-64") == [("10", 1, RELEASED)]


def test_a_joint_that_was_only_looked_at_is_on_no_order(site):
    check = site.post("/decisions", ORDINARY | {"part_number": PLAIN, "reference": "PO-65/10"})
    address = check.partition("?")[0]
    for page in (check, f"{address}/record"):
        text = text_of(site.get(page))
        assert ("on no order" in text.lower(), "Released" in text) == (True, False)
    assert not site.call(ListOrderLinesRequest(reference="PO-65")).lines
    assert value_of(site.get(check), "position") == "10"


def test_a_review_page_that_was_left_open_does_not_override_a_refusal(site):
    _, check = placed(site, "PO-66", "10", TO_REVIEW)
    review = check.replace("decisions", "reviews")
    seen = value_of(site.get(review, name="review"), "seen_sequence")
    assert current(site, "PO-66") == [("10", 1, WAITING)]
    refuse(site, check)
    response = refuse(site, check, outcome="approve", reason="My notes", seen_sequence=seen)
    assert "refused since you opened it" in text_of(response)
    assert (response.status_code, "My notes" in response.text) == (400, True)
    assert current(site, "PO-66") == [("10", 1, REFUSED)]


def test_an_approval_holds_through_its_last_day(site):
    _, check = placed(site, "PO-67", "10", TO_REVIEW)
    refuse(site, check, outcome="approve", expire_time="2999-12-31")
    review = site.call(GetStandingRequest(decision_id=check.rpartition("/")[2])).line.review
    assert review.expire_time.ToJsonString().startswith("2999-12-31T23:59:59")


def test_a_list_is_shown_before_it_is_run_and_its_pieces_add_up(site):
    def send(name="all", **sent):
        cookie = {"Cookie": f"cardan_token={site.tokens[name]}"}
        return site.client.post(f"{site.url}/orders/list?reference=PO-68", headers=cookie, **sent)

    file = {"file": ("Stückliste.csv", LIST.encode())}
    assert send("orders", files=file).status_code == 403
    assert send(files={"file": ("list.xlsx", b"PK\x03\x04 broken")}).status_code == 400
    preview = send(files=file, data={"columns": "Md [Nm]=torque [Nm]"})
    assert "Md [Nm] torque in Nm 2 · 2 · 2 · 45 (tbc)" in text_of(preview)
    assert current(site, "PO-68") == []
    carried = {name: (None, value_of(preview, name)) for name in ("name", "content")}
    text = text_of(send(files=carried, data={"run": "yes", "columns": "Md [Nm]=torque [Nm]"}))
    assert current(site, "PO-68") == [("2", 7, RELEASED), ("10", 20, RELEASED)]
    assert "1 line could not be placed: Line 5: Md [Nm] (D5)" in text
    assert "quantity is 0: line 4" in text
    assert f"Maker 27 {PLAIN}" in text


def test_a_buyer_buys_what_the_page_showed_and_then_sees_what_changed(site):
    _, first = placed(site, "PO-69", "10", quantity="5")
    _, second = placed(site, "PO-69", "20")
    order = {"reference": "PO-69"}
    stale = value_of(site.get("/orders", order, name="orders"), "seen")
    first = site.post(f"{first}/enter", {"order": "PO-69", "position": "10", "quantity": "6"})
    fields = order | {"purchase_number": "4500001", "seen": stale}
    assert site.request("POST", "/orders/purchase", fields, name="orders").status_code == 409
    fields["seen"] = value_of(site.get("/orders", order, name="orders"), "seen")
    for path in ("/orders/purchase", f"{first}/purchase"):
        assert site.request("POST", path, fields, name="review").status_code == 403
    site.post("/orders/purchase", fields, name="orders")
    assert "Nothing was added or cancelled" in text_of(site.get("/orders", order, name="orders"))

    site.post(f"{first}/enter", {"order": "PO-69", "position": "10", "quantity": "8"})
    site.post(f"{second}/withdraw")
    text = text_of(site.get("/orders", order, name="orders"))
    assert f"10 Added 2 {PLAIN}" in text
    assert f"20 Cancelled 1 {PLAIN}" in text
    refusal = site.request("POST", f"{second}/purchase", fields, name="orders")
    assert "the line is withdrawn, and may not be bought" in text_of(refusal).lower()


def test_an_export_keeps_orders_positions_and_purchase_numbers_as_text(site):
    order = f"=1+1 {MARKUP}"
    _, check = placed(site, order, "0010", quantity="3")
    placed(site, order, "@20", TO_REVIEW)
    site.post(f"{check}/purchase", {"purchase_number": "0045"}, name="orders")
    assert (
        "data-planted>"
        not in site.get("/orders", {"reference": order}).text + site.get("/orders").text
    )
    assert site.get("/orders/export", {"reference": order}, name="publish").status_code == 403

    workbook = site.get("/orders/export", {"reference": order}, name="orders")
    assert re.fullmatch(r'attachment; filename="[\w.-]+"', workbook.headers["content-disposition"])
    heads, bought, _ = openpyxl.load_workbook(io.BytesIO(workbook.content))["Lines"].iter_rows()
    cells = {head.value: cell for head, cell in zip(heads, bought, strict=True)}
    for name, text in (("order", order), ("position", "0010"), ("purchases", "0045")):
        assert (cells[name].value, cells[name].data_type) == (text, "s")
    table = site.get("/orders/export", {"reference": order, "format": "csv"}).content
    rows = list(csv.DictReader(io.StringIO(table.decode("utf-8-sig"))))
    assert [(row["position"], row["pieces"]) for row in rows] == [("0010", "3"), ("'@20", "")]
    assert rows[0]["order"] == f"'{order}"


def test_no_telescopic_shaft_takes_a_refused_joints_place_without_a_span(site):
    duty = {"duty.torque": "5 Nm", "duty.speed": "10", "duty.angle": "25", "duty.corrosive": "yes"}
    duty |= {"duty.input_bore": "12 mm", "duty.bore_form": "keyway"}
    selection, check = placed(site, "PO-90", "10", duty, joint="double:R3696.012-KW")
    refuse(site, check)
    text = text_of(site.get(selection))
    assert "R3681.12-180-225 telescopic" in text
    assert "No other joint can be recommended for this duty." in text
    assert "Would order" not in text
