import pytest

from cardan.releases.library import Library
from cardan.releases.verdict_changes import joined
from cardan.services.application import Call
from cardan.services.releases import ReleaseService
from cardan_client.v1 import release_pb2 as pb
from tests.orders.ordering import consulting_from, duty


def impact_of(office, release, **fields):
    files = [{"name": name, "content": text} for name, text in release.files.contents.items()]
    request = pb.AssessImpactRequest(release={"files": files}, **fields)
    return ReleaseService(Library(office.recording.log)).assess_impact(request, Call("paul"))


def test_released_lines_come_first_within_a_kind_of_change(office, stricter):
    approved, withdrawn = office.check(), office.check()
    office.review(approved)
    office.review(withdrawn)
    office.withdraw(withdrawn)
    selection = office.select()
    waiting = office.check(selection_id=selection)
    no_choice = office.check(duty(960), selection_id=selection)
    answer = impact_of(office, stricter)
    assert [(c.decision_id, c.exposure, c.released) for c in answer.changes[:4]] == [
        (approved, pb.EXPOSURE_CHECKED, True),
        (waiting, pb.EXPOSURE_CHOSEN, False),
        (no_choice, pb.EXPOSURE_CHECKED, False),
        (withdrawn, pb.EXPOSURE_CHECKED, False),
    ]
    first, rest = (
        pb.AssessImpactResponse(changes=c) for c in (answer.changes[:1], answer.changes[1:])
    )
    assert joined(first, rest, 1).changes[0].decision_id == approved


@pytest.mark.slow
def test_an_approval_that_a_release_would_outdate_is_a_change(office, release):
    approved, _ = office.check(), office.check()
    office.review(approved)
    [change] = impact_of(office, consulting_from(release, 400)).changes
    assert (change.decision_id, change.released) == (approved, True)
    assert change.before == change.after == pb.STANDING_NEEDS_REVIEW
    assert not impact_of(office, release).changes
