"""Logs that earlier versions of Cardan wrote. When one fails, mend the code and never the log."""

import shutil
from pathlib import Path

import pytest

from cardan.audit.log_files import read_lines, verify_files
from cardan.audit.replay import replay
from cardan.services.application import Call
from cardan.services.recording import recording
from cardan.store.database import open_database
from cardan.wire.loading import load_release
from cardan_client.v1 import audit_pb2 as pb
from cardan_client.v1.order_pb2 import ListOrderLinesRequest, OrderLine
from cardan_client.v1.release_pb2 import RELEASE_ACTION_RESTORED, ListReleasesRequest
from tests.audit.recording import check, stored

FIXTURES = Path(__file__).with_name("fixtures")


@pytest.mark.parametrize(
    ("folder", "version"),
    [("0.1.0", "0.1.0"), ("188428a", "0.1.0"), ("0.2.0", "0.2.0"), ("0.3.0", "0.3.0")],
)
@pytest.mark.parametrize("plain", [False, pytest.param(True, marks=pytest.mark.slow)])
def test_an_old_log_opens_verifies_replays_and_goes_on(folder, version, plain, tmp_path):
    archive = FIXTURES / folder / "archive.jsonl"
    copy = shutil.copy(FIXTURES / folder / "cardan.db", tmp_path)
    with open_database(copy) as database, recording(database, None, None, "tester") as application:

        def ask(request):
            return application.answer(request, Call("tester"))

        report = ask(pb.VerifyLogRequest())
        assert report.intact
        assert verify_files([archive], report.archived_head).intact

        records = stored(database)
        assert {r.kind for r in records} >= {"activation", "archive", "select", "page", "check"}
        for name in {record.decision_id for record in records} - {""}:
            assert ask(pb.GetDecisionRequest(decision_id=name)).decision.cardan_version == version
            replayed = ask(pb.ReplayDecisionRequest(decision_id=name, plain=plain))
            assert (replayed.identical, replayed.plain) == (True, plain), replayed
        files, *archived = read_lines(archive)
        release = load_release(files)
        for record in archived[1:]:
            assert replay([record], lambda _: release).identical

        releases = ask(ListReleasesRequest())
        assert releases.events[0].action == RELEASE_ACTION_RESTORED
        assert ask(check("101.13")).release_id == releases.active_release_id == files.digest
        assert ask(pb.VerifyLogRequest(expected_head=report.head)).intact


def test_the_order_in_the_log_of_0_2_0_keeps_its_standing(tmp_path):
    copy = shutil.copy(FIXTURES / "0.2.0/cardan.db", tmp_path)
    with open_database(copy) as database, recording(database, None, None, "tester") as application:
        lines = application.answer(ListOrderLinesRequest(reference="order 3"), Call("tester")).lines
    assert [(line.standing, line.decided_by) for line in lines] == [
        (OrderLine.STANDING_WITHDRAWN, "erp"),
        (OrderLine.STANDING_RELEASED, "rita"),
    ]


def test_the_placed_order_in_the_log_of_0_3_0_keeps_its_lines_and_its_purchase(tmp_path):
    copy = shutil.copy(FIXTURES / "0.3.0/cardan.db", tmp_path)
    request = ListOrderLinesRequest(reference="PO-4", current_only=True)
    with open_database(copy) as database, recording(database, None, None, "tester") as application:
        lines = application.answer(request, Call("tester")).lines
    assert [
        (line.placement.position, line.placement.quantity, line.standing) for line in lines
    ] == [
        ("10", 6, OrderLine.STANDING_RELEASED),
        ("20", 1, OrderLine.STANDING_REFUSED),
        ("30", 1, OrderLine.STANDING_WAITING),
    ]
    (purchase,) = lines[0].purchases
    assert (purchase.purchase_number, purchase.placement.quantity) == ("B-77", 4)
