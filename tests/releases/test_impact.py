from collections import Counter
from itertools import islice

import pytest
from sqlalchemy import delete, update

from cardan.cli import release as commands
from cardan.datafiles.folders import write_folders
from cardan.display.wording import word
from cardan.releases.verdict_changes import joined
from cardan.store.database import open_database
from cardan.store.tables import records, releases
from cardan_client.v1 import release_pb2 as pb
from tests.benchmarks.duties import duties
from tests.releases.plant import FAMILY, PARTS, plant, service_on
from tests.serving import edited
from tests.small_release import rule

DUTY = {"speed": "950 rpm", "torque": "5 Nm"}


def told(answer):
    return [
        " ".join((c.part_number, word(pb.Exposure, c.exposure), word(pb.Standing, c.before)))
        + f" > {word(pb.Standing, c.after)}"
        for c in answer.changes
    ]


def test_joints_that_may_be_in_machines_come_first(on_each_database):
    service = on_each_database
    selection = service.select(**DUTY, reference="asked")
    chosen = service.check("B", **DUTY, selection_id=selection.decision_id, reference="ordered")
    service.check("B", **DUTY)
    service.check("A", **DUTY)
    service.check("B", speed="950 rpm", torque="1 Nm")
    answer = service.impact(plant(ratings={"A": 6, "B": 4, "C": "", "D": 2, "E": 9, "F": 1}))
    assert told(answer) == [
        "B chosen accepted > rejected",
        "B checked accepted > rejected",
        "B listed accepted > rejected",
        "C listed accepted > needs review",
        "D listed needs review > rejected",
        "A checked rejected > accepted",
        "A listed rejected > accepted",
        "E unlisted absent > accepted",
    ]
    assert (answer.examined, answer.changed, answer.decision_total) == (5, 4, 5)
    first = answer.changes[0]
    assert (first.decision_id, first.reference) == (chosen.decision_id, "ordered")
    (reason,) = first.reasons
    assert reason.startswith("plant.torque: ")
    assert "4 Nm" in reason


def test_assessing_stores_and_activates_nothing(service):
    service.select(**DUTY)
    history = service.history()
    assert service.impact(plant(900)).changed == 1
    assert service.impact(plant()).examined == 1
    assert (service.history(), service.accepted()) == (history, "BC")


def test_the_verdict_as_given_counts_and_not_the_live_one(service):
    service.check("B", **DUTY)
    service.publish(plant(900))
    assert told(service.impact(plant(800))) == ["B checked accepted > rejected"]


def test_a_part_that_goes_and_a_request_that_is_refused_are_changes(service):
    service.check("B", **DUTY)
    service.select(**DUTY)
    gone = service.impact(plant(ratings={"C": 20, "D": ""}))
    assert told(gone) == ["B checked accepted > absent", "B listed accepted > absent"]
    refusal = "refusals: [{when: duty.speed > 900 rpm, fields: [speed], message: too fast}]"
    refused = service.impact(plant(changes={"rules/refusals.yaml": refusal}))
    assert told(refused)[:2] == ["B checked accepted > refused", "B listed accepted > refused"]
    assert {reason for c in refused.changes for reason in c.reasons} == {"duty.speed: too fast"}


def test_an_item_number_that_moves_to_another_part_hides_nothing(service):
    def table(rows):
        return plant(changes={PARTS: "part_number,arrangement,rating [Nm],item_number\n" + rows})

    service.publish(table("B,double,8,4711\nC,double,20,\n"))
    service.check("4711", **DUTY)
    answer = service.impact(table("B,double,2,\nC,double,20,4711\n"))
    assert told(answer) == ["B checked accepted > rejected"]


def test_a_released_line_that_gets_another_order_code_or_maker_is_a_change(service):
    def files(code, maker):
        family = f"title: A\nsource: B\nattributes: {{maker: {maker}}}\n"
        return plant(changes={FAMILY: family + f"order_code: {{cases: [else: {code}]}}\n"})

    def reasons(code, maker):
        return [list(change.reasons) for change in service.impact(files(code, maker)).changes]

    service.publish(files("'{joint.part_number}-1'", "Acme"))
    service.check("B", **DUTY)
    service.withdraw(service.check("C", **DUTY).decision_id)
    assert reasons("'{joint.part_number}-2'", "Acme") == [
        ["the release gives it the order code B-2"]
    ]
    assert reasons("'{joint.part_number}-1'", "Other") == [["the release gives its maker as Other"]]
    assert reasons("'{joint.part_number}-1' ", "Acme") == []


def test_only_joints_on_pages_that_were_fetched_count_as_listed(service):
    service.publish(plant(ratings={"A": 9, "B": 9, "C": 9}))
    first = service.select(**DUTY, page_size=1)
    service.select(**DUTY, page_size=1, page_token=first.next_page_token)
    service.publish(plant(900))
    answer = service.impact(plant(ratings={"A": 1, "B": 1, "C": 1}))
    assert [line[:10] for line in told(answer)] == ["A listed a", "B listed a", "C unlisted"]
    assert (answer.examined, answer.changes[2].before) == (1, pb.STANDING_ACCEPTED)


def test_listed_joints_are_still_compared_when_their_release_is_lost(service, db):
    service.select(**DUTY, page_size=1)
    service.publish(plant(990))
    with open_database(db) as database, database.writing() as connection:
        connection.execute(delete(releases).where(releases.c.id == plant().digest))
    assert told(service.impact(plant(ratings={"B": 1, "C": 20, "D": ""}))) == [
        "B listed accepted > rejected"
    ]


def test_a_joint_that_the_filter_left_out_is_no_change(service):
    service.publish(plant(changes={PARTS: "part_number,arrangement,rating [Nm]\nB,single,8\n"}))
    service.select(**DUTY, arrangements="pair")
    slower = plant(900, changes={PARTS: "part_number,arrangement,rating [Nm]\nB,single,8\n"})
    assert len(service.impact(slower).changes) == 1


def test_pages_join_to_the_answer_of_one_call_though_the_log_grows(on_each_database):
    service, files = on_each_database, plant(900)
    for number in range(6):
        service.check("BCD"[number % 3], **DUTY, reference=str(number))
    answer = service.impact(files, limit=3, page_seconds=1e-9)
    assert answer.examined == 1
    # With a time, this is another scan.
    whole = service.impact(files, limit=3, start_time={"seconds": 1})
    assert [change.reference for change in whole.changes] == ["4", "3", "1"]
    assert [tally.count for tally in whole.tallies] == [4, 2]
    while answer.next_page_token:
        service.check("B", **DUTY)
        page = service.impact(files, limit=3, page_seconds=1e-9, page_token=answer.next_page_token)
        answer = joined(answer, page, 3)
    assert answer == whole


def test_the_command_goes_through_every_page(service, cardan, tmp_path, monkeypatch):
    monkeypatch.setattr(commands, "PAGE_SECONDS", 1e-9)
    write_folders(plant(900), tmp_path / "new")
    for _ in range(3):
        service.check("B", **DUTY)
    out = cardan(f"release impact {tmp_path / 'new'} --server {service.address}").out
    assert "would change 3 of 3 logged decisions" in out


def test_times_narrow_the_decisions(service):
    for part in "BCB":
        service.check(part, **DUTY)
    third, second, _ = (change.time for change in service.impact(plant(900)).changes)
    answer = service.impact(plant(900), start_time=second, end_time=third)
    assert (told(answer), answer.decision_total) == (["C checked accepted > rejected"], 1)


def test_an_altered_record_is_counted_and_not_believed(service, db):
    service.check("B", **DUTY)
    with open_database(db) as database, database.writing() as connection:
        connection.execute(update(records).where(records.c.kind == "check").values(caller="x"))
    answer = service.impact(plant(900))
    assert (answer.unreadable, answer.changed) == (1, 0)


@pytest.mark.slow
@pytest.mark.parametrize("page_size", [1000, 3])
def test_the_tallies_agree_with_asking_again_under_the_bundled_rules(
    service, bundled_files, page_size
):
    removed = (
        "rules/block-pin/max-speed.yaml",
        "rules/din808/torque.yaml",
        "rules/data/rated.yaml",
    )
    stricter = rule("duty.speed <= 300 rpm", when='joint.arrangement == "pair"')
    files = edited(bundled_files, dict.fromkeys(removed) | {"rules/x.yaml": stricter})
    service.publish(bundled_files)
    asked = list(islice(duties(), 8))
    for duty in asked:
        service.select(duty, page_size=page_size)
    found = Counter()
    for tally in service.impact(files).tallies:
        found[word(pb.Standing, tally.before), word(pb.Standing, tally.after)] += tally.count

    def verdicts():
        return {
            (number, candidate.part_number, candidate.arrangement): name.replace("_", " ")
            for number, duty in enumerate(asked)
            for answer in [service.select(duty, page_size=1000)]
            for name in ("accepted", "needs_review", "rejected")
            for candidate in getattr(answer, name)
        }

    then = verdicts()
    service.publish(files)
    now = verdicts()
    assert found == Counter((then[key], now[key]) for key in then if then[key] != now[key])
    assert len(found) >= 3


def test_by_decision_every_changed_decision_is_listed_once_however_the_work_is_cut(service):
    ids = {"selected": service.select(**DUTY).decision_id}
    ids |= {name: service.check(name[0], **DUTY).decision_id for name in ("B1", "A", "B2", "C")}
    service.check("B", speed="950 rpm", torque="1 Nm")
    files = plant(ratings={"A": 6, "B": 4, "C": "", "D": 2})
    options = {"by_decision": True, "limit": 2, "page_seconds": 1e-9}
    token, listed = "", []
    for examined in range(1, 6):
        answer = service.impact(files, page_token=token, **options)
        assert (answer.examined, answer.decision_total) == (examined, 6)
        token = answer.next_page_token
    for skipped in (0, 2, 4):
        answer = service.impact(files, page_token=token, **options)
        token = answer.next_list_token
        assert (answer.examined, answer.changed, answer.skipped) == (6, 5, skipped)
        listed += [(change.decision_id, change.other_changes) for change in answer.changes]
        service.check("B", **DUTY)
    assert not token
    order = [("B2", 0), ("B1", 0), ("selected", 3), ("C", 0), ("A", 0)]
    assert listed == [(ids[name], others) for name, others in order]
    assert [tally.count for tally in answer.tallies] == [2, 1, 1, 1]
    before = service.impact(files, page_token=answer.previous_list_token, **options)
    assert [change.decision_id for change in before.changes] == [ids["selected"], ids["C"]]
    options |= {"limit": 5, "released_first": True}
    first = service.impact(files, page_token=answer.first_list_token, **options)
    order = ["B2", "B1", "C", "selected", "A"]
    assert [change.decision_id for change in first.changes] == [ids[name] for name in order]
    assert first.released_total == 3


def test_a_choice_without_a_reference_has_its_selections(service):
    selection = service.select(**DUTY, reference="PO-7/10")
    service.check("B", **DUTY, selection_id=selection.decision_id)
    chosen = service.impact(plant(900)).changes[0]
    assert (chosen.exposure, chosen.reference) == (pb.EXPOSURE_CHOSEN, "PO-7/10")


def test_another_replica_goes_on_from_a_token(service, db):
    for part in "BCB":
        service.check(part, **DUTY)
    options = {"by_decision": True, "limit": 2}
    token = service.impact(plant(900), **options).next_list_token
    service.check("C", **DUTY)
    with service_on(db) as other:
        rest = other.impact(plant(900), page_token=token, **options)
    assert (told(rest), rest.skipped, rest.changed) == (["B checked accepted > rejected"], 2, 3)
