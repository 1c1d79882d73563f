"""An impact is worked out once, and decides again only what a change can reach."""

from itertools import islice

import pytest

from cardan.audit.log import AuditLog
from cardan.audit.queries import Query
from cardan.releases import impact
from cardan.releases.library import Library
from cardan.store.database import open_database
from cardan.upgrades.plant_folder import new_layered
from tests.benchmarks.duties import duties
from tests.releases.plant import RATINGS, plant
from tests.serving import edited
from tests.small_release import rule
from tests.upgrades.layered import changes

SLOW, FAST = ({"speed": f"{rpm} rpm", "torque": "5 Nm"} for rpm in (100, 950))
METHOD = "methods: {m: {source: Made up, attributes: [rating], chosen_by: {bearing: plain}}}\n"


@pytest.fixture
def scanner(service, db):
    with open_database(db) as database:
        yield impact.Scanner(Library(AuditLog(database)))


def scanned(scanner, files):
    scan = scanner.scan(scanner.library.load(files), Query())
    assert scan.advance(100)
    return scan


def test_decisions_that_a_change_cannot_reach_are_not_decided_again(service, scanner):
    for duty in (SLOW, FAST):
        service.select(**duty)
        service.check("B", **duty)
        service.check("C", **duty)
    slower = scanned(scanner, plant(900))
    assert (len(slower.examined), slower.judged, len(slower.changed)) == (6, 3, 3)
    weaker = scanned(scanner, plant(ratings=RATINGS | {"B": 2}))
    assert (weaker.judged, len(weaker.changed)) == (4, 4)


def test_a_longer_log_is_not_gone_through_again(service, scanner):
    service.select(**FAST)
    first = scanned(scanner, plant(900))
    assert scanned(scanner, plant(900)) is first
    service.select(**FAST)
    second = scanned(scanner, plant(900))
    assert (second.judged, len(second.changed)) == (1, 2)


def test_a_page_that_is_fetched_later_counts_in_the_next_impact(service):
    first = service.select(**FAST, page_size=1)

    def listed():
        found = service.impact(plant(900)).changes
        return sum(change.exposure == found[0].exposure for change in found[:2])

    assert listed() == 1
    service.select(**FAST, page_size=1, page_token=first.next_page_token)
    assert listed() == 2


def test_a_rule_that_reads_another_rules_result_is_reached(service, scanner):
    def files(factor):
        torque = f"{factor} * duty.torque <= joint.rating"
        return plant(
            changes={
                "rules/methods.yaml": METHOD,
                "rules/torque.yaml": rule(torque, rule_id="torque", more="utilisation: true\n"),
                "rules/margin.yaml": rule("utilisation <= 70 %", rule_id="margin"),
            }
        )

    service.publish(files(1))
    service.check("B", **SLOW)
    # 5 of 8 Nm is 62%, and 1.2 times that is 75%. The changed rule itself still passes.
    (changed,) = scanned(scanner, files(1.2)).changed
    assert changed.gravest.reasons[0].startswith("margin: ")


@pytest.mark.slow
def test_tracing_a_changes_reach_hides_no_change(service, scanner, bundled_files, monkeypatch):
    service.publish(bundled_files)
    for duty in islice(duties(), 12):
        answer = service.select(duty)
        for candidate in [*answer.accepted[:2], *answer.needs_review[:1], *answer.rejected[:1]]:
            service.check(candidate.part_number, duty)
    skipped = 0
    for change in (
        "formula: plain_top_speed, set: {value: 400 rpm}",
        "formula: two_joint_share, set: {value: 0.2}",
        "rule: din808.plain-consult, set: {otherwise: reject}",
        "rule: din808.torque, disable: true",
        "input: service_factor, set: {default: 3}",
        "family: huco-acetal, set: {peak_torque: 0.01 Nm}",
    ):
        text = changes(f"{change}, reason: Why")
        files = edited(new_layered(bundled_files), {"rules/changes.yaml": text})
        traced = scanned(scanner, files)
        with monkeypatch.context() as patch:
            patch.setattr(impact, "reach_of", lambda before, after: None)
            whole = scanned(impact.Scanner(scanner.library), files)
        assert traced.changed == whole.changed, change
        skipped += whole.judged - traced.judged
    assert skipped > 0
