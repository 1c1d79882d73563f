from textwrap import dedent

import pytest

from cardan import __version__
from cardan.audit.replay import differences
from cardan.errors import NotFoundError
from cardan.store.compression import compress
from cardan.wire.loading import load_release
from cardan_client.v1 import audit_pb2 as pb
from cardan_client.v1.candidate_pb2 import OUTCOME_UNKNOWN, VERDICT_ACCEPTED
from cardan_client.v1.selection_pb2 import VIEW_BRIEF, VIEW_FULL, CheckResponse, Filter
from tests.audit.recording import check, rehashed, rewrite, select, stored
from tests.serving import edited

PLAIN = "R3681.16-190-220"


def replayed(recording, answer, **fields):
    return recording.ask(pb.ReplayDecisionRequest(decision_id=answer.decision_id, **fields))


def copy(answer):
    return CheckResponse.FromString(answer.SerializeToString())


def test_a_decision_replays_under_its_own_release_and_differs_under_a_stricter(
    recording, release, stricter
):
    answer = recording.ask(check(PLAIN, 0.1, 950))
    recording.activate(stricter)
    own = replayed(recording, answer)
    assert (own.identical, own.replayed_release_id) == (True, release.id)

    other = replayed(recording, answer, release_id=stricter.id[:10])
    assert (other.identical, other.replayed_release_id) == (False, stricter.id)
    found = [(d.rule_id, d.field, d.recorded, d.replayed) for d in other.differences]
    assert (found[0][1], found[0][3]) == ("verdict", "rejected")
    assert ("din808.plain-speed", "outcome", "pass", "fail") in found
    assert ("din808.plain-speed", "limit", "1000 rpm", "900 rpm") in found
    assert len(stored(recording.database)) == 3
    with pytest.raises(NotFoundError, match="release"):
        replayed(recording, answer, release_id="none")


def test_every_page_that_was_fetched_is_replayed(on_sqlite):
    only = Filter(families=["automotion-r3681"])
    first = on_sqlite.ask(select(1, filter=only, page_size=1))
    second = on_sqlite.ask(select(1, filter=only, page_size=1, page_token=first.next_page_token))
    assert replayed(on_sqlite, first).identical
    second.accepted[0].utilisation /= 2
    *rest, page = stored(on_sqlite.database)
    page = page._replace(response=compress(second.SerializeToString()))
    rewrite(on_sqlite.database, rehashed([*rest, page]))
    [difference] = replayed(on_sqlite, first).differences
    assert (difference.part_number, difference.field) == (
        second.accepted[0].part_number,
        "utilisation",
    )


def test_a_difference_names_both_versions_of_cardan(on_sqlite):
    answer = on_sqlite.ask(check(PLAIN, 0.1, 1500))
    answer.candidate.verdict = VERDICT_ACCEPTED
    activation, record = stored(on_sqlite.database)
    record = record._replace(version="0.0.1", response=compress(answer.SerializeToString()))
    rewrite(on_sqlite.database, [activation, record])
    assert "record 2 was changed" in replayed(on_sqlite, answer).problem
    rewrite(on_sqlite.database, rehashed([activation, record]))
    report = replayed(on_sqlite, answer)
    assert (report.identical, report.difference_total) == (False, 1)
    assert (report.recorded_version, report.replayed_version) == ("0.0.1", __version__)


def test_a_release_that_cannot_answer_the_request_is_no_match(on_sqlite, release):
    answer = on_sqlite.ask(check("101.13"))
    family = dict.fromkeys(release.files.under("catalog/huco-acetal"))
    other = load_release(edited(release.files, family))
    on_sqlite.activate(other)
    report = replayed(on_sqlite, answer, release_id=other.id)
    assert not report.identical
    assert report.problem.startswith("it cannot be decided again")


def test_wording_and_the_eleventh_digit_do_not_count_but_the_ninth_does(on_sqlite):
    then = on_sqlite.ask(check("101.09", 0.1, 900))
    now = copy(then)
    now.notes.append("New advice")
    now.candidate.maker = "Renamed"
    for finding in now.candidate.findings:
        finding.message = finding.remedy = finding.title = "Reworded"
        for step in finding.steps:
            step.working = step.description = "Reworded"
    now.candidate.utilisation *= 1 + 1e-11
    assert differences(then, now) == []

    def changed(change):
        now = copy(then)
        change(now.candidate)
        return [d.field for d in differences(then, now)]

    def nudge(quantity):
        quantity.value *= 1 + 1e-8

    step = next(s for s in then.candidate.findings[0].steps if s.value.quantity.value)
    index = list(then.candidate.findings[0].steps).index(step)
    assert changed(lambda c: nudge(c.working_angle)) == ["working_angle"]
    assert changed(lambda c: nudge(c.findings[0].limit.quantity)) == ["limit"]
    assert changed(lambda c: nudge(c.findings[0].steps[index].value.quantity)) == [
        f"step {step.name}"
    ]
    assert changed(lambda c: nudge(c.suggestions[0].value))[0].startswith("suggested")
    assert changed(lambda c: setattr(c.findings[0], "outcome", OUTCOME_UNKNOWN)) == ["outcome"]
    assert changed(lambda c: c.findings.pop(0)) == ["outcome"]
    assert changed(lambda c: c.ClearField("utilisation")) == ["utilisation"]


@pytest.fixture(scope="module")
def with_speed_limit(release):
    rule = """
        id: plant.slow
        title: Plain bearings turn slowly here
        when: joint.standard == "DIN 808" and joint.bearing == "plain"
        require: duty.speed <= 200 rpm
        otherwise: review
        basis: house
        source: Made up
        examples:
          - {joint: {standard: DIN 808, bearing: plain}, duty: {speed: 200 rpm}, outcome: pass}
          - {joint: {standard: DIN 808, bearing: plain}, duty: {speed: 201 rpm}, outcome: fail}
    """
    return load_release(edited(release.files, {"rules/plant/slow.yaml": dedent(rule)}))


def changes_of_verdict(report):
    verdicts = [d for d in report.differences if d.field == "verdict"]
    return {d.part_number: (d.recorded, d.replayed, *d.cause_rule_ids) for d in verdicts}


@pytest.mark.parametrize("view", [VIEW_FULL, VIEW_BRIEF])
def test_a_joint_that_leaves_its_page_has_its_new_verdict_and_the_rule_behind_it(
    on_sqlite, release, with_speed_limit, view
):
    request = select(2, 300, filter=Filter(families=["automotion-r3681"]), page_size=5, view=view)
    answer = on_sqlite.ask(request)
    assert answer.accepted
    assert answer.next_page_token
    on_sqlite.activate(with_speed_limit)
    report = replayed(on_sqlite, answer, release_id=with_speed_limit.id)
    assert changes_of_verdict(report) == {
        one.part_number: ("accepted", "needs review", "plant.slow") for one in answer.accepted
    }
    shown = {one.part_number for one in (*answer.accepted, *answer.needs_review, *answer.rejected)}
    assert {d.part_number for d in report.differences} <= {"", *shown}

    back = replayed(on_sqlite, on_sqlite.ask(request), release_id=release.id)
    assert set(changes_of_verdict(back).values()) == {("needs review", "accepted", "plant.slow")}


def test_a_page_that_lists_other_accepted_joints_is_not_identical(on_sqlite):
    first = on_sqlite.ask(select(1, page_size=1))
    other = on_sqlite.ask(select(1, page_size=9)).accepted[-1]
    first.accepted[0].CopyFrom(other)
    activation, record, last = stored(on_sqlite.database)
    record = record._replace(response=compress(first.SerializeToString()))
    rewrite(on_sqlite.database, rehashed([activation, record, last]))
    [difference] = replayed(on_sqlite, first).differences
    assert difference.field == "accepted joints on the page"
    assert difference.recorded == other.part_number
