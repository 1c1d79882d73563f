"""One position, one line: its revisions, its reviews and who may touch it."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest

from cardan.errors import BadRequestError, CardanError, ForbiddenError, NotFoundError
from cardan.orders import queue
from cardan.store.database import open_database
from cardan.wire.loading import load_release
from cardan_client.v1 import order_pb2 as pb
from cardan_client.v1.audit_pb2 import ListDecisionsRequest
from cardan_client.v1.candidate_pb2 import ARRANGEMENT_PAIR
from cardan_client.v1.selection_pb2 import VIEW_BRIEF, CheckRequest, Placement
from tests.audit.recording import recording_on, stored, tamper, verified
from tests.orders.ordering import (
    ACCEPTED_RPM,
    NEEDLE,
    OUTDATED,
    PLAIN,
    REFUSED,
    REJECTED_RPM,
    RELEASED,
    WAITING,
    WITHDRAWN,
    Office,
    consulting_from,
    duty,
    in_seconds,
)
from tests.serving import edited

SLOW, SLOWER = duty(ACCEPTED_RPM), duty(200)


def test_choosing_again_for_a_higher_torque_leaves_one_line(each_office):
    office, checks = each_office, []
    for stated in (SLOW, duty(ACCEPTED_RPM, torque="3 Nm")):
        checks.append(office.place("10", stated, selection_id=office.select(stated)))
    assert list(map(office.standing, checks)) == [WITHDRAWN, RELEASED]
    [line] = office.current("po-8")
    assert (line.decision_id, line.reference, line.chosen) == (checks[1], "PO-8/10", True)
    assert line.placement == Placement(order="PO-8", position="10", quantity=1)


def test_a_rejected_revision_still_supersedes_the_joint_for_the_old_duty(office):
    checks = office.place("A", SLOW), office.place(" a ", duty(REJECTED_RPM))
    assert list(map(office.standing, checks)) == [WITHDRAWN, REFUSED]
    office.place("a", SLOW)
    assert office.standing(checks[1]) == WITHDRAWN


def test_a_rollback_does_not_revive_a_line_that_was_replaced(office, release, stricter):
    old = office.place()
    office.review(old)
    office.recording.activate(stricter)
    assert office.standing(old) == OUTDATED
    new = office.place(part=NEEDLE)
    office.recording.activate(release)
    assert (office.standing(old), office.standing(new)) == (WITHDRAWN, RELEASED)


def test_positions_come_in_natural_order_and_an_order_is_never_split(each_office):
    office, selection = each_office, each_office.select(SLOW)
    positions = ["2", "2.9", "2.10", "010", "10", "A1", "a02", "Ä"]
    for position in reversed(positions):
        office.place(position, SLOW, order="2026/0815", selection_id=selection)
    office.place("0815", SLOW, order="2026")
    request = pb.ListOrderLinesRequest(reference="2026/0815", current_only=True, page_size=5)
    first = office.ask(request)
    request.page_token = first.next_page_token
    lines = [*first.lines, *office.ask(request).lines]
    assert [(line.placement.position, line.standing) for line in lines] == [
        (position, RELEASED) for position in positions
    ]
    assert (len(office.lines("2026")), len(office.lines("2026/0815"))) == (1, len(positions))
    page = office.ask(pb.ListOrdersRequest(page_size=1))
    rest = office.ask(pb.ListOrdersRequest(page_token=page.next_page_token))
    listed = [(order.order, order.released) for order in (*page.orders, *rest.orders)]
    assert listed == [("2026", 1), ("2026/0815", len(positions))]


@pytest.mark.parametrize("view", [None, VIEW_BRIEF])
def test_a_line_has_the_pieces_for_its_whole_quantity(office, view):
    check = office.place("10", SLOW, quantity=27, arrangement=ARRANGEMENT_PAIR, view=view)
    joint, *others = office.about(check).line.items
    assert (joint.order_code, joint.maker, joint.pieces) == (PLAIN, "Automotion", 54)
    assert [(item.by_buyer, item.pieces) for item in others] == [(True, 27)]


@pytest.mark.parametrize(
    ("fields", "named"),
    [
        ({"order": " "}, ["placement.order"]),
        ({"position": "", "quantity": 0}, ["placement.position", "placement.quantity"]),
        ({"quantity": 1_000_001, "stated": duty(-1)}, ["placement.quantity", "duty.speed"]),
        ({"quantity": -1}, ["placement.quantity"]),
        ({"position": "1\0"}, ["placement.position"]),
        ({"order": "x" * 198}, ["placement.order"]),
        ({"part": f"4 × {PLAIN}"}, ["part_number"]),
        (
            {"part": "101.13", "stated": duty(100, torque="0.1 Nm", input_bore=None)},
            ["duty.input_bore"],
        ),
    ],
)
@pytest.mark.parametrize("validate_only", [False, True])
def test_a_bad_placement_is_refused_by_name_and_records_nothing(
    office, fields, named, validate_only
):
    before = stored(office.database)
    with pytest.raises(BadRequestError) as raised:
        office.place(**fields, validate_only=validate_only)
    assert [violation.field for violation in raised.value.violations][: len(named)] == named
    assert stored(office.database) == before


def test_a_retry_of_a_superseded_check_changes_nothing(office):
    first = office.place(" 10", SLOW, request_id="one")
    second = office.place("10", SLOWER)
    assert office.place(" 10", SLOW, request_id="one") == first
    assert [line.decision_id for line in office.current()] == [second]


def test_an_approval_covers_a_new_quantity_but_no_other_duty_part_or_position(each_office):
    office = each_office
    office.review(office.place())
    assert office.standing(office.place(quantity=5, stated=duty(torque="2000 Nmm"))) == RELEASED
    assert office.queue() == []
    others = office.place(stated=duty(940)), office.place("20")
    assert (list(map(office.standing, others)), office.queue()) == ([WAITING] * 2, list(others))
    assert office.standing(office.place(arrangement=ARRANGEMENT_PAIR)) == WAITING
    assert office.about(office.place()).line.decided_by == "rita"


def test_an_approval_does_not_cover_a_finding_that_got_worse(office, release):
    office.review(office.place())
    office.recording.activate(consulting_from(release, 400))
    assert office.standing(office.place()) == WAITING


def test_an_approval_that_was_carried_over_expires_into_the_queue(office, move_clock):
    office.review(office.place(), expire_time=in_seconds(60))
    check = office.place(quantity=2)
    assert office.queue() == []
    move_clock(61)
    assert office.queue() == [check]


@pytest.mark.parametrize("is_placed", [True, False])
def test_a_refusal_outlasts_asking_again_and_withdrawing(office, is_placed):
    selection = office.select(SLOW)

    def ask(stated=SLOW):
        if is_placed:
            return office.place("10", stated)
        return office.check(stated, selection_id=selection)

    office.review(ask(), "refused")
    again = ask(duty(ACCEPTED_RPM, output_bore="16 mm", service_factor=1))
    assert office.standing(again) == REFUSED
    office.withdraw(again)
    last = ask()
    assert office.standing(last) == REFUSED
    for check in (again, last):
        with pytest.raises(ForbiddenError):
            office.review(check, "revoked", "erp")
    assert office.review(last, "revoked", "omar").line.standing == RELEASED


def test_after_a_refusal_the_part_waits_for_a_reviewer_with_any_other_duty(each_office):
    office = each_office
    office.review(office.place("10", SLOW), "refused")
    other = office.place("10", SLOWER, caller="ben")
    assert (office.standing(other), office.queue()) == (WAITING, [other])
    for requester in ("erp", "ben"):
        with pytest.raises(ForbiddenError):
            office.review(other, caller=requester)
    assert office.review(other, caller="omar").line.standing == RELEASED
    assert office.standing(office.place("10", SLOW)) == REFUSED
    assert office.standing(office.place("10", SLOW, NEEDLE)) == RELEASED


def test_a_requester_who_refuses_on_another_replica_cannot_then_revoke(
    each_office, database_url, release
):
    def refuse_and_revoke(check):
        with suppress(CardanError):
            replica.review(check, "refused", "erp")
            replica.review(check, "revoked", "erp")

    with open_database(database_url) as database, recording_on(database, release) as recording:
        replica = Office(recording)
        for position in range(12):
            check = each_office.place(str(position), SLOW)
            with ThreadPoolExecutor(1) as thread:
                racing = thread.submit(refuse_and_revoke, check)
                each_office.review(check, "refused")
            racing.result()
            assert each_office.standing(check) == REFUSED


def test_a_review_of_a_line_that_has_moved_on_is_refused(office):
    check = office.place()
    seen = office.about(check).line.last_sequence
    latest = office.review(check, "refused", "omar", seen_sequence=seen).line.last_sequence
    with pytest.raises(
        BadRequestError, match=r"seen_sequence: .*refused since you opened it, by omar"
    ):
        office.review(check, seen_sequence=seen)
    office.place(quantity=2)
    before = stored(office.database)
    with pytest.raises(BadRequestError, match="seen_sequence: it was revised since"):
        office.review(check, "revoked", seen_sequence=latest)
    assert stored(office.database) == before


def test_the_role_select_alone_touches_only_its_own_lines_and_free_positions(each_office):
    office, selection = each_office, each_office.select(SLOW)
    chosen, placed = office.check(SLOW, selection_id=selection), office.place("10", SLOW)
    office.check(SLOW, reference="PO-8/30")
    before = stored(office.database)
    with pytest.raises(ForbiddenError):
        office.ask(CheckRequest(part_number=NEEDLE, duty=SLOW, selection_id=selection), "shop")
    for position in ("10", "30"):
        with pytest.raises(ForbiddenError):
            office.place(position, SLOW, caller="shop")
    assert (stored(office.database), office.standing(chosen)) == (before, RELEASED)

    office.withdraw(placed)
    own = [office.place(position, SLOW, caller="shop") for position in ("10", "20", "20")]
    office.check(SLOW, reference="PO-8/20")
    own[2] = office.place("20", SLOW, caller="shop")
    office.place("10", SLOWER)
    answer = office.ask(pb.ListOrderLinesRequest(reference="PO-8", current_only=True), "shop")
    assert ([line.decision_id for line in answer.lines], answer.omits_others) == (own[2:], True)
    changed = {(line.decision_id, line.standing) for line in office.changes(caller="shop").lines}
    assert changed == {(own[0], WITHDRAWN), (own[2], RELEASED)}


def test_a_position_that_is_taken_while_a_check_is_decided_stays_closed(office, monkeypatch):
    append = office.recording.log.append

    def overtaken(*arguments):
        monkeypatch.undo()
        office.place("10", SLOW)
        return append(*arguments)

    monkeypatch.setattr(office.recording.log, "append", overtaken)
    with pytest.raises(ForbiddenError):
        office.place("10", SLOW, caller="shop")
    assert [line.caller for line in office.lines("PO-8")] == ["erp"]


def test_a_placed_check_supersedes_those_with_its_reference_and_keeps_their_reviews(each_office):
    office = each_office
    refused = office.check(SLOW, reference="PO-8/10")
    chosen = office.check(SLOW, NEEDLE, selection_id=office.select(SLOW, reference="po-8/10"))
    apart = [office.check(SLOW, reference=name) for name in ("PO-8", "PO-8", "PO-8/100")]
    office.review(refused, "refused")
    assert [line.shares_reference for line in office.lines("PO-8")] == [True] * 2 + [False] * 3
    placed = office.place("10", SLOW)
    standings = list(map(office.standing, (refused, chosen, placed, *apart)))
    assert standings == [WITHDRAWN, WITHDRAWN, REFUSED, RELEASED, RELEASED, RELEASED]
    later = office.check(SLOW, reference="PO-8/10")
    assert [line.decision_id for line in office.lines("PO-8") if line.shares_reference] == [
        placed,
        later,
    ]


def test_the_audit_finds_a_choice_by_the_reference_of_its_selection(each_office):
    selection = each_office.select(reference="PO-8/10")
    check = each_office.check(selection_id=selection)
    for reference in ("PO-8/10", "po-8"):
        found = each_office.ask(ListDecisionsRequest(reference=reference)).decisions
        assert [(one.decision_id, one.reference) for one in found] == [
            (check, "PO-8/10"),
            (selection, "PO-8/10"),
        ]


def test_a_line_is_judged_again_by_its_part_and_outdated_by_another_maker(office, release):
    def activate(changes):
        office.recording.activate(load_release(edited(release.files, changes)))

    items = "catalog/automotion-plain/item_numbers.csv"
    activate({items: f"item_number,order_code\nA-100,{PLAIN}\n"})
    by_item, needle = office.place("10", SLOW, "A-100"), office.place("20", SLOW, NEEDLE)
    name = "catalog/automotion-needle/family.yaml"
    family = release.files.contents[name].replace(b"maker: Automotion", b"maker: Another")
    activate({items: "item_number,order_code\nA-100,R3688.020\n", name: family})
    assert office.standing(by_item) == RELEASED
    assert (office.standing(needle), "maker as Another" in office.about(needle).reason) == (
        OUTDATED,
        True,
    )


def test_an_outdated_line_is_judged_for_the_queue_only_once(office, release, stricter, monkeypatch):
    checks = [office.place(str(position)) for position in range(3)]
    office.recording.activate(stricter)
    queue.tidy(office.database, office.recording.find, stricter)
    with monkeypatch.context() as patch:
        patch.setattr(queue, "_is_rejected_now", None)
        assert office.queue() == []
    office.recording.activate(release)
    assert office.queue() == checks


def test_nobody_approves_their_own_request_once_its_revision_is_old_enough_to_archive(
    office, tmp_path
):
    office.place("10", caller="rita")
    revised = office.place("10", quantity=3)
    assert office.archive(tmp_path / "old.jsonl")
    with pytest.raises(ForbiddenError, match="nobody approves their own request"):
        office.review(revised, caller="rita")


def test_archiving_leaves_lines_refusals_and_waiting_reviews_as_they_were(each_office, tmp_path):
    office = each_office
    dropped = office.place("10", SLOWER)
    office.review(office.place("10", SLOW, selection_id=office.select(SLOW)), "refused")
    office.place("10", SLOW, NEEDLE)
    office.purchase(office.place("20", SLOW, caller="shop"))
    office.review(office.place("30"))
    office.withdraw(office.place("40"))
    office.place("50")
    office.check(request_review=True)

    def seen():
        return list(office.current()), list(office.current(caller="shop")), office.queue()

    before = seen()
    for name in ("first", "second"):
        office.check()
        assert office.archive(tmp_path / name)
        assert (seen(), verified(office.recording).intact) == (before, True)
    with pytest.raises(NotFoundError, match="archived"):
        office.about(dropped, "shop")
    assert office.standing(office.place("10", SLOW)) == REFUSED
    assert office.standing(office.place("30", quantity=2)) == RELEASED
    assert office.purchase(before[1][0].decision_id).line.standing == RELEASED

    tamper(office.database, "DELETE FROM records WHERE kind = 'review'")
    assert "a line's record was since removed" in verified(office.recording).problem
