"""Watched changes that are sound, but wait for a person."""

import pytest

from cardan.datafiles.folders import read_folders
from cardan.releases.holds import looks_cut
from cardan.wire.loading import load_release
from tests.releases.plant import PARTS, RATINGS, SPEED, parts, plant, save, service_on, speed_rule
from tests.serving import eventually
from tests.small_release import rule

pytestmark = pytest.mark.usefixtures("brisk")

FIRST = plant().digest
TWENTY = {f"P{n}": n + 100 for n in range(20)}
TORQUE = "rules/torque.yaml"


def edit(service, root, name, text):
    """Saves a file and waits until the service has read it. True if it went live."""
    save(root / name, text)
    digest = read_folders(root / "rules", root / "catalog").digest
    eventually(lambda: service.live() == digest or digest[:12] in service.notices())
    return service.live() == digest


def torque_rule(factor, top=99):
    return rule(
        f"{factor} * duty.torque <= joint.rating and duty.torque < {top} Nm", rule_id="plant.torque"
    )


@pytest.mark.parametrize(
    ("name", "text", "subject"),
    [
        (SPEED, speed_rule(900), "rule plant.speed"),
        (PARTS, parts(RATINGS | {"B": 2}), "part B"),
        (PARTS, parts(RATINGS | {"E": 30}), "part E"),
        ("rules/new.yaml", rule("duty.torque < 1 Nm", rule_id="new"), "rule new"),
    ],
)
def test_a_rollback_holds_until_the_folder_is_rid_of_the_change(service, root, name, text, subject):
    assert edit(service, root, name, text)
    service.activate(roll_back=True)
    # A change is live a moment before the watcher has noted it.
    assert f"still have a change that was rolled back ({subject})" in eventually(service.notices)
    assert not edit(service, root, TORQUE, torque_rule(2))
    assert f"rolled back ({subject})" in service.notices()
    assert (service.live(), service.accepted()) == (FIRST, "BC")
    undone = plant().contents.get(name, b"formulas: {}\n").decode()
    assert edit(service, root, name, undone)
    assert service.accepted() == "C"


def test_a_rollback_holds_through_an_edit_made_while_stopped(database_url, root):
    with service_on(database_url, root) as service:
        edit(service, root, SPEED, speed_rule(900))
        service.activate(roll_back=True)
    save(root / TORQUE, torque_rule(2))
    with service_on(database_url, root) as service:
        assert service.live() == FIRST
        assert "rolled back (rule plant.speed)" in service.notices()


def test_an_edit_beside_the_change_does_not_free_it(service, root):
    edit(service, root, TORQUE, torque_rule(1))
    edit(service, root, TORQUE, torque_rule(3))
    service.activate(roll_back=True)
    assert not edit(service, root, TORQUE, torque_rule(3, top=50))
    assert edit(service, root, TORQUE, torque_rule(2, top=50))


def test_a_change_that_was_undone_may_be_made_again(service, root):
    edit(service, root, SPEED, speed_rule(900))
    service.activate(roll_back=True)
    save(root / SPEED, speed_rule(1000))
    eventually(lambda: not service.notices())
    assert edit(service, root, SPEED, speed_rule(900))


def test_publishing_a_change_that_was_rolled_back_ends_the_hold(service, root):
    edit(service, root, SPEED, speed_rule(900))
    service.activate(roll_back=True)
    service.publish(plant(900))
    assert edit(service, root, TORQUE, torque_rule(2))


def test_a_table_cut_to_its_header_waits_for_publish_even_after_a_restart(db, root, cardan):
    other = {"catalog/other/family.yaml": "title: Other\nsource: Made up\n"}
    (root / "catalog/other").mkdir()
    for name, text in (other | {"catalog/other/parts.csv": parts({"Z": 1})}).items():
        save(root / name, text)
    with service_on(db, root) as service:
        assert not edit(service, root, PARTS, parts({}))
    with service_on(db, root) as service:
        assert "they drop 4 of the 4 parts of made-up" in service.notices()
        assert service.accepted() == "BC"
        cardan(f"release publish {root} --activate --server {service.address}")
        assert (service.accepted(), service.notices()) == ("", "")


@pytest.mark.parametrize(
    ("before", "after", "why"),
    [
        (parts(TWENTY), parts(dict(list(TWENTY.items())[:18])), ""),
        (parts(TWENTY), parts(dict(list(TWENTY.items())[:17])), "they drop 3 of the 20 parts"),
        (parts(TWENTY), parts(TWENTY)[:-2], f"{PARTS} ends in the middle of a line"),
        (parts(TWENTY)[:-1], parts(TWENTY)[:-2], f"{PARTS} ends in the middle of a line"),
        (parts(TWENTY)[:-1], parts(TWENTY | {"P3": 7})[:-1], ""),
        (parts(TWENTY), parts(TWENTY | {"P3": 7}).encode("utf-16"), ""),
        (parts(TWENTY), parts(TWENTY)[:-2].encode("utf-16"), f"{PARTS} ends in the middle"),
    ],
)
def test_what_looks_like_a_cut_file(before, after, why):
    found = looks_cut(*(load_release(plant(changes={PARTS: text})) for text in (before, after)))
    assert found.startswith(why)
    assert bool(found) == bool(why)
