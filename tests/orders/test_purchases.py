import json

import pytest

from cardan.audit.log_files import verify_files
from cardan.errors import BadRequestError, CardanError
from cardan.store.files import save_release
from cardan.wire.error_kinds import kind_of
from cardan_client.v1.audit_pb2 import GetDecisionRequest
from cardan_client.v1.candidate_pb2 import ARRANGEMENT_PAIR
from tests.audit.recording import stored
from tests.orders.ordering import ACCEPTED_RPM, NEEDLE, PLAIN, REJECTED_RPM, duty

SLOW = duty(ACCEPTED_RPM)


def test_a_released_line_may_be_bought_many_times_and_a_retry_once(each_office, tmp_path):
    office = each_office
    first = office.place("10", SLOW, quantity=3, arrangement=ARRANGEMENT_PAIR)
    held = {"items": [{"order_code": PLAIN.lower(), "pieces": 6}], "request_id": "a"}
    held["duty"] = duty(ACCEPTED_RPM, torque="2000 Nmm", output_bore="16 mm")
    assert not office.purchase(first, "", validate_only=True, **held).HasField("purchase")
    purchase = office.purchase(first, "0045", **held).purchase
    second = office.place("10", SLOW, quantity=4)
    assert office.purchase(first, "0045", **held).purchase == purchase
    line = office.purchase(second, "=46").line
    bought = [(one.purchase_number, one.items[0].pieces, one.caller) for one in line.purchases]
    assert bought == [("0045", 6, "buyer"), ("=46", 4, "buyer")]
    assert list(office.ask(GetDecisionRequest(decision_id=first)).purchases) == [purchase]

    office.archive(tmp_path / "old.jsonl")
    assert verify_files([tmp_path / "old.jsonl"]).intact
    entries = map(json.loads, (tmp_path / "old.jsonl").read_text().splitlines())
    numbers = [e["asked"]["purchase_number"] for e in entries if e.get("kind") == "purchase"]
    assert numbers == ["0045", "=46"]


def test_a_purchase_that_would_be_wrong_says_why_and_records_nothing(office):
    superseded, good = office.place("10", SLOW), office.place("10", SLOW, quantity=2)
    cases = [
        (superseded, {}, "is withdrawn, and may not be bought: superseded"),
        (office.place("20"), {}, "is waiting, and may not be bought: needs review"),
        (office.place("30", duty(REJECTED_RPM)), {}, "is refused, .*din808.plain-speed"),
        (good, {"duty": duty(ACCEPTED_RPM, torque="3 Nm")}, "differs from the line's in torque"),
        (good, {"duty": duty(ACCEPTED_RPM, input_bore=None)}, "differs from the line's in input"),
        (good, {"items": [{"order_code": PLAIN, "pieces": 3}]}, f"not for 3 × {PLAIN}"),
        (good, {"items": [{"order_code": NEEDLE, "pieces": 2}]}, f"is for 2 × {PLAIN}"),
        (good, {"items": [{"order_code": PLAIN, "maker": "Huco", "pieces": 2}]}, "and not for"),
    ]
    before = stored(office.database)
    for check, fields, says in cases:
        for validate_only in (False, True):
            with pytest.raises(CardanError, match=says) as raised:
                office.purchase(check, validate_only=validate_only, **fields)
            assert kind_of(raised.value).code == "FAILED_PRECONDITION"
    for number, items, says in (
        (" ", [], "purchase_number: "),
        ("a\nb", [], "purchase_number: "),
        ("1", [{"order_code": PLAIN}], r"items\[0\].pieces: "),
        ("1", [{"pieces": 2}], r"items\[0\]: "),
    ):
        with pytest.raises(BadRequestError, match=says):
            office.purchase(good, number, items=items)
    assert stored(office.database) == before


def test_a_replica_that_lags_behind_an_activation_sells_nothing_that_it_outdates(office, stricter):
    check = office.place()
    office.review(check)
    save_release(office.database, stricter.files, "paul", "")
    office.recording.log.activate(stricter.id, "paul", "on another replica")
    with pytest.raises(CardanError, match="is outdated"):
        office.purchase(check)
