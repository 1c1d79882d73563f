from cardan.display.differences import rows
from cardan_client.v1.audit_pb2 import Difference
from cardan_client.v1.candidate_pb2 import ARRANGEMENT_SINGLE


def test_joints_that_change_alike_share_a_row_but_each_verdict_has_its_own():
    def of(parts, **fields):
        return [Difference(part_number=p, arrangement=ARRANGEMENT_SINGLE, **fields) for p in parts]

    found = [
        *of("AB", field="verdict", recorded="accepted", replayed="rejected"),
        Difference(field="accepted_total", recorded="2", replayed="0"),
        *of("ABC", rule_id="slow", field="outcome", replayed="fail"),
        *of("D", rule_id="slow", field="outcome", replayed="unknown"),
    ]
    assert [row.joints for row in rows(found)] == [
        "A single",
        "B single",
        "",
        "3 joints",
        "D single",
    ]
    assert [row.difference for row in rows(found, fold=False)] == found
