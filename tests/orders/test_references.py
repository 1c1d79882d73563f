import pytest
from sqlalchemy import event

from cardan.errors import BadRequestError
from cardan_client.v1 import order_pb2 as pb
from cardan_client.v1.audit_pb2 import GetDecisionRequest, ListDecisionsRequest
from cardan_client.v1.selection_pb2 import FindSubstitutesRequest
from tests.orders.ordering import ACCEPTED_RPM, PLAIN, RELEASED, WAITING, duty

REFERENCES = ("PO-4101", "PO-4711/Pump", "PO-4711/Fan", "PO-47110", "PO-4711.2", "Müller_%", "PO-9")


def listed(office, reference):
    found = office.ask(ListDecisionsRequest(reference=reference)).decisions
    return [decision.reference for decision in reversed(found)]


def test_a_reference_is_found_in_any_case_or_by_its_order_and_an_exact_one_alone(each_office):
    for reference in (*REFERENCES, "PO-9/10", "po-9"):
        each_office.check(duty(ACCEPTED_RPM), reference=reference)
    assert listed(each_office, "po-4101") == ["PO-4101"]
    assert listed(each_office, "PO-4711") == ["PO-4711/Pump", "PO-4711/Fan"]
    assert listed(each_office, "MÜLLER_%") == ["Müller_%"]
    assert listed(each_office, "PO-47") == listed(each_office, "%") == []
    assert listed(each_office, "PO-9") == ["PO-9"]
    assert [line.reference for line in each_office.lines("PO-9")] == ["PO-9", "PO-9/10", "po-9"]


def test_an_order_lists_its_checks_and_those_chosen_from_its_selections(each_office):
    office = each_office
    chosen = office.check(selection_id=office.select(reference="PO-1/10"))
    office.review(office.check(reference="PO-1/20"))
    office.check(selection_id=office.select(reference="PO-1/30"), reference="PO-2")
    lines = office.lines("PO-1")
    assert [(line.reference, line.standing, line.decided_by) for line in lines] == [
        ("PO-1/10", WAITING, ""),
        ("PO-1/20", RELEASED, "rita"),
    ]
    assert (lines[0].decision_id, lines[0].chosen, lines[1].chosen) == (chosen, True, False)
    assert "R3688.016" in lines[0].candidate.order_text
    first = office.ask(pb.ListOrderLinesRequest(reference="PO-1", page_size=1))
    rest = office.ask(pb.ListOrderLinesRequest(reference="PO-1", page_token=first.next_page_token))
    assert [*first.lines, *rest.lines] == list(lines)


@pytest.mark.parametrize("reference", ["", " ", "a\0b", "x" * 201])
def test_a_bad_reference_is_refused(office, reference):
    with pytest.raises(BadRequestError, match="reference: "):
        office.lines(reference)


def test_no_search_for_an_order_or_a_review_reads_the_whole_log(office):
    selection = office.select(reference="PO-1/10")
    check = office.check(selection_id=selection)
    statements = []

    def note(_connection, _cursor, statement, parameters, *_):
        statements.append((statement, parameters))

    event.listen(office.database._engine, "before_cursor_execute", note)
    assert listed(office, "po-1") == listed(office, "PO-1/10") == ["PO-1/10"] * 2
    assert [line.decision_id for line in office.lines("PO-1")] == office.queue() == [check]
    assert office.ask(GetDecisionRequest(decision_id=selection)).choice.decision_id == check
    placed = [office.place("20", caller="shop") for _ in range(2)][-1]
    cursor = office.changes().next_cursor
    office.review(placed)
    office.purchase(placed)
    assert list(office.changes(cursor).lines) == list(office.current())
    event.remove(office.database._engine, "before_cursor_execute", note)

    with office.database.reading() as connection:
        steps = {
            row.detail
            for statement, parameters in statements
            if "WHERE" in statement and not isinstance(parameters, list)
            for row in connection.exec_driver_sql(f"EXPLAIN QUERY PLAN {statement}", parameters)
        }
    assert any("records_by_reference" in step for step in steps)
    assert [step for step in steps if step.startswith("SCAN") or "(rowid>" in step] == []


def test_a_substitute_is_no_order_line_until_somebody_checks_it(each_office):
    office, stated = each_office, duty(ACCEPTED_RPM)
    found = office.ask(FindSubstitutesRequest(part_number=PLAIN, duty=stated, reference="PO-1/10"))
    best = found.substitutes[0]
    assert office.standing(best.decision_id) == RELEASED
    assert len(listed(office, "PO-1")) == len(found.substitutes) + len(found.nearest)
    assert not office.lines("PO-1")
    checked = office.check(stated, best.candidate.part_number, reference="PO-1/10")
    assert [line.decision_id for line in office.lines("PO-1")] == [checked]
