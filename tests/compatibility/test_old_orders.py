"""Orders that Cardan 0.2.0 recorded, and the calls of its client."""

import json
import shutil
from pathlib import Path

import grpc
import pytest
from google.protobuf import descriptor_pool, json_format, message_factory
from google.protobuf.descriptor_pb2 import FileDescriptorSet

from cardan.services.application import Call
from cardan.services.decider import new_id, record_of
from cardan.services.recording import recording
from cardan.store.database import open_database
from cardan.wire.answers import work_out
from cardan_client.v1 import order_pb2 as pb
from cardan_client.v1.selection_pb2 import CheckRequest, Placement
from tests.orders.ordering import NEEDLE, PLAIN, REFUSED, RELEASED, WITHDRAWN, Office, duty
from tests.programs import ROOT
from tests.serving import serving_application

FOLDER = Path(__file__).with_name("fixtures") / "0.2.0-orders"
OLD = json.loads((FOLDER / "standings.json").read_text())
# Cardan 0.2.0 released these, though a reviewer's refusal stood.
MENDED = dict.fromkeys(
    ("chosen again after its refusal", "revoked by its requester"), "STANDING_REFUSED"
)


@pytest.fixture(scope="module")
def ask(tmp_path_factory):
    copy = shutil.copy(FOLDER / "cardan.db", tmp_path_factory.mktemp("old"))
    with open_database(copy) as database, recording(database, None, None, "erp") as application:
        yield lambda request: application.answer(request, Call("erp"))


def line_of(ask, name):
    return ask(pb.GetStandingRequest(decision_id=OLD[name][0])).line


def test_a_log_of_0_2_0_keeps_its_standings_and_its_reviews_follow_onto_a_position(ask):
    before = {name: standing for name, (_, standing) in OLD.items()}
    assert {before[name] for name in MENDED} == {"STANDING_RELEASED"}
    now = {name: pb.OrderLine.Standing.Name(line_of(ask, name).standing) for name in OLD}
    assert now == before | MENDED
    assert [name for name in OLD if line_of(ask, name).shares_reference] == [
        "accepted",
        "accepted twice",
    ]
    assert [line.decision_id for line in ask(pb.ListReviewsRequest()).lines] == [OLD["waiting"][0]]

    def placed(position, stated):
        placement = Placement(order="PO-1", position=position, quantity=2)
        check = ask(CheckRequest(part_number=PLAIN, duty=stated, placement=placement))
        return ask(pb.GetStandingRequest(decision_id=check.decision_id)).standing

    assert (placed("20", duty()), placed("40", duty(300))) == (RELEASED, REFUSED)
    assert line_of(ask, "approved").standing == WITHDRAWN


def test_a_check_of_0_2_0_has_items_from_its_code_or_its_text(ask):
    def items(name):
        return [(item.order_code, item.maker, item.pieces) for item in line_of(ask, name).items]

    assert items("accepted twice") == [(NEEDLE, "Automotion", 1)]
    assert items("pair") == [("103.13.2224", "Huco", 1), ("103.13.2424", "Huco", 1)]
    assert items("rejected") == []
    [item] = line_of(ask, "no code").items
    assert (item.order_code, "BP-1.250" in item.specification) == ("", True)


def test_a_choice_of_0_1_0_that_is_sent_again_is_still_a_choice(on_sqlite, release):
    office = Office(on_sqlite)
    selection = office.select()
    for name, stated, is_chosen in (("same", duty(), True), ("other", duty(900), False)):
        request = CheckRequest(
            part_number=PLAIN, duty=stated, selection_id=selection, request_id=name
        )
        # The first version's answer said nothing of being chosen.
        [first] = on_sqlite.log.append(
            [record_of(request, *work_out(release, request, new_id(), 0), "erp")]
        )
        again = office.ask(request)
        assert (again.decision_id, again.chosen) == (first.decision_id, is_chosen)
        assert bool(again.not_chosen_reason) != is_chosen


def test_a_client_with_the_released_protos_takes_a_duty_to_an_order(on_sqlite):
    pool = descriptor_pool.DescriptorPool()
    for file in FileDescriptorSet.FromString((ROOT / ".ci/buf-baseline.binpb").read_bytes()).file:
        pool.Add(file)

    def call(name, **fields):
        method = pool.FindMethodByName(f"cardan.v1.{name}")
        asked, answered = map(
            message_factory.GetMessageClass, (method.input_type, method.output_type)
        )
        path = f"/{method.containing_service.full_name}/{method.name}"
        send = channel.unary_unary(path, asked.SerializeToString, answered.FromString)
        return send(json_format.ParseDict(fields, asked()))

    stated = json_format.MessageToDict(duty())
    with (
        serving_application(on_sqlite.application) as address,
        grpc.insecure_channel(address) as channel,
    ):
        selection = call("SelectionService.Select", duty=stated, reference="PO-1/10").decision_id
        first, check = (
            call(
                "SelectionService.Check", duty=stated, part_number=part, selection_id=selection
            ).decision_id
            for part in (NEEDLE, PLAIN)
        )
        assert [line.decision_id for line in call("OrderService.ListReviews").lines] == [check]
        call("OrderService.RecordReview", decision_id=check, outcome=1, reason="Agreed")
        lines = call("OrderService.ListOrderLines", reference="PO-1").lines
        assert [(one.decision_id, one.standing) for one in lines] == [
            (first, WITHDRAWN),
            (check, RELEASED),
        ]
        assert call("OrderService.WithdrawChoice", decision_id=check).line.standing == WITHDRAWN
