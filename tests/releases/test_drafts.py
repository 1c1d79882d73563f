"""A release that is made from a base, and what keeps it from being overwritten unseen."""

import pytest

from cardan.datafiles.folders import read_folders
from cardan_client import CardanError
from cardan_client.v1 import release_pb2 as pb
from tests.releases.plant import PARTS, RATINGS, SPEED, parts, plant, save, service_on, speed_rule
from tests.releases.test_holds import TORQUE, edit, torque_rule
from tests.serving import eventually

pytestmark = pytest.mark.usefixtures("brisk")

FIRST = plant().digest


def draft(service, base, changes, **fields):
    files = [pb.ReleaseFile(name=name, content=text.encode()) for name, text in changes.items()]
    request = pb.PublishReleaseRequest(base_release_id=base, files=files, **fields)
    return service.call(request, pb.PublishReleaseResponse).release


def test_files_are_laid_over_their_base_and_change_no_answer(on_each_database):
    service = on_each_database
    first = draft(service, "live", {SPEED: speed_rule(900)})
    assert (first.release_id, first.base_release_id) == (plant(900).digest, FIRST)
    second = draft(service, first.release_id[:12], {}, removed_files=[TORQUE])
    assert second.release_id == plant(900, changes={TORQUE: None}).digest
    assert (second.base_release_id, second.earlier_draft_id) == (FIRST, first.release_id)
    assert service.accepted() == "BC"
    live = service.activate(second.release_id, expected_live_release_id=FIRST).release
    assert (live.active, live.base_release_id, service.accepted()) == (True, "", "")


def test_a_draft_that_returns_to_earlier_files_has_its_own_reason(service):
    live = draft(service, FIRST, {SPEED: speed_rule(900)}, activate=True).release_id
    back = draft(service, live, {SPEED: speed_rule(1000)}, reason="Cool again")
    assert (back.release_id, back.base_release_id, back.reason) == (FIRST, live, "Cool again")


def test_validating_takes_a_base_too(service):
    file = pb.ReleaseFile(name=SPEED, content=speed_rule(900).encode())
    request = pb.ValidateReleaseRequest(base_release_id="live", files=[file])
    answer = service.call(request, pb.ValidateReleaseResponse)
    assert (answer.valid, answer.release_id) == (True, plant(900).digest)


@pytest.mark.parametrize(
    ("base", "removed", "said"),
    [
        ("live", "rules/none.yaml", "removed_files: the base has no file"),
        ("live", SPEED, "is among the files too"),
        ("", TORQUE, "removed_files: it needs a base_release_id"),
        ("ffff", TORQUE, "there is no release 'ffff'"),
    ],
)
def test_a_bad_base_or_removal_is_named(untouched, base, removed, said):
    with pytest.raises(CardanError, match=said):
        draft(untouched, base, {SPEED: speed_rule(900)}, removed_files=[removed])


def test_the_second_of_two_drafts_from_one_release_does_not_replace_the_first(service):
    first = draft(service, FIRST, {SPEED: speed_rule(900)}, activate=True).release_id
    second = draft(service, FIRST, {TORQUE: torque_rule(2)}).release_id
    for attempt in (
        lambda: service.activate(second, expected_live_release_id=FIRST),
        lambda: service.activate(roll_back=True, expected_live_release_id=second),
        lambda: draft(service, FIRST, {TORQUE: torque_rule(3)}, activate=True),
    ):
        with pytest.raises(CardanError, match=f"release {first[:12]} is live, not") as refused:
            attempt()
        assert refused.value.code == "FAILED_PRECONDITION"
    assert service.live() == first


@pytest.mark.parametrize(
    ("name", "text", "subject"),
    [(SPEED, speed_rule(900), "rule plant.speed"), (PARTS, parts(RATINGS | {"B": 2}), "part B")],
)
def test_watched_folders_wait_until_they_have_a_live_drafts_edits(
    service, root, name, text, subject
):
    live = draft(service, FIRST, {name: text}, activate=True).release_id
    assert f"lack the edits of a live draft ({subject})" in service.notices()
    assert not edit(service, root, TORQUE, torque_rule(2))
    assert service.live() == live
    assert edit(service, root, name, text)


def test_folders_that_were_edited_while_stopped_do_not_undo_drafts(database_url, root):
    with service_on(database_url, root) as service:
        draft(service, "live", {SPEED: speed_rule(900)}, activate=True)
        live = draft(service, "live", {PARTS: parts(RATINGS | {"B": 2})}, activate=True).release_id
    save(root / PARTS, parts(RATINGS | {"B": 2}))
    with service_on(database_url, root) as service:
        assert service.live() == live
        assert "lack the edits of a live draft (rule plant.speed)" in service.notices()


def test_once_the_folders_have_had_a_drafts_edit_they_may_change_it(service, root):
    draft(service, FIRST, {SPEED: speed_rule(900)}, activate=True)
    save(root / SPEED, speed_rule(900))
    eventually(lambda: not service.notices())
    assert edit(service, root, SPEED, speed_rule(800))


def test_a_draft_that_was_rolled_back_holds_nothing(service, root):
    draft(service, FIRST, {SPEED: speed_rule(900)}, activate=True)
    service.activate(roll_back=True)
    assert edit(service, root, TORQUE, torque_rule(2))
    assert service.live() == read_folders(root / "rules", root / "catalog").digest
