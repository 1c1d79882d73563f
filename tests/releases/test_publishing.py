from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from hashlib import sha256

import pytest
from sqlalchemy import update

from cardan.audit.log import AuditLog
from cardan.datafiles.folders import Files, read_folders
from cardan.errors import UnavailableError
from cardan.store import tables
from cardan.store.compression import compress
from cardan.store.database import open_database
from cardan.store.files import save_release
from cardan_client import BadRequestError, CardanError, NotFoundError
from cardan_client.v1 import release_pb2 as pb
from tests.releases.plant import FAMILY, PARTS, SPEED, plant, service_on, speed_rule
from tests.serving import edited, eventually

FIRST, SLOWER = plant().digest, plant(900).digest
WRONG = plant(changes={SPEED: speed_rule(1000).replace("<= 1000", "<= 900")})


def get(service, release_id="", **fields):
    return service.call(
        pb.GetReleaseRequest(release_id=release_id, **fields), pb.GetReleaseResponse
    )


def test_each_step_is_recorded_with_who_when_and_why(on_each_database):
    service = on_each_database
    assert service.validate(plant(900), "checking").valid
    assert service.publish(plant(900), "new guards", activate=False).created
    assert service.accepted() == "BC"
    assert service.activate(SLOWER[:8], reason="approved").previous_release_id == FIRST
    assert service.accepted() == ""
    assert service.activate(roll_back=True, reason="too slow").release.release_id == FIRST
    assert service.accepted() == "BC"
    events = service.listing().events[3::-1]
    assert [(e.action, e.release_id, e.reason) for e in events] == [
        (pb.RELEASE_ACTION_VALIDATED, SLOWER, "checking"),
        (pb.RELEASE_ACTION_PUBLISHED, SLOWER, "new guards"),
        (pb.RELEASE_ACTION_ACTIVATED, SLOWER, "approved"),
        (pb.RELEASE_ACTION_RESTORED, FIRST, "too slow"),
    ]
    assert all("127.0.0.1" in event.caller and event.time.seconds for event in events)


def test_a_release_is_stored_whole_and_once(on_each_database):
    service, files = on_each_database, plant(900)
    service.publish(files, "first")
    windows = Files(
        {n: b"\xef\xbb\xbf" + c.replace(b"\n", b"\r\n") for n, c in files.contents.items()}
    )
    again = service.publish(windows, "second")
    assert (again.created, again.release.reason) == (False, "first")
    found = get(service, include_files=True)
    assert {file.name: file.content for file in found.files} == files.contents
    assert (found.rule_total, found.part_total) == (2, 4)


def test_files_that_fail_an_example_are_neither_valid_nor_stored(service):
    (problem,) = service.validate(WRONG).problems
    assert (problem.file, problem.line) == (SPEED, 8)
    with pytest.raises(BadRequestError, match=f"{SPEED}:8:.*the example expects pass"):
        service.publish(WRONG)
    with pytest.raises(NotFoundError):
        service.activate(WRONG.digest)
    assert service.history()[2:] == [("refused", WRONG.digest)] * 2
    assert service.live() == FIRST


def test_a_stored_release_that_fails_an_example_cannot_be_activated(service, db):
    with open_database(db) as database:
        save_release(database, WRONG, "a command", "")
    with pytest.raises(BadRequestError, match="the example expects pass"):
        service.activate(WRONG.digest)
    assert service.live() == FIRST


def test_each_rollback_goes_one_further_back(service):
    service.publish(plant(900))
    service.publish(plant(800), "rollback: only a reason")
    assert [service.activate(roll_back=True).release.release_id for _ in "12"] == [SLOWER, FIRST]
    with pytest.raises(BadRequestError, match="nothing to roll back to"):
        service.activate(roll_back=True)


def test_publishers_at_one_moment_all_succeed_and_the_last_is_live(on_each_database):
    service, versions = on_each_database, [plant(900 + n % 4) for n in range(8)]
    with ThreadPoolExecutor(8) as threads:
        answers = list(threads.map(service.publish, versions))
    assert sum(answer.created for answer in answers) == 4
    assert service.live() == service.listing().active_release_id != FIRST


def test_the_list_comes_in_pages_newest_first(service):
    ids = [FIRST, *(service.publish(plant(rpm)).release.release_id for rpm in (900, 800))]
    pages = [service.listing(page_size=2)]
    while pages[-1].next_page_token:
        pages.append(service.listing(page_size=2, page_token=pages[-1].next_page_token))
    assert [r.release_id for page in pages for r in page.releases] == ids[::-1]
    assert [event for page in pages for event in page.events] == list(service.listing().events)


@pytest.mark.parametrize(
    "name",
    [
        "../x.yaml",
        "/rules/x.yaml",
        "rules/../../x.yaml",
        "rules//x.yaml",
        "rules/..\\x.yaml",
        "rules/C:x.yaml",
        "rules/x\0.yaml",
        "rules/x.py",
        "rules",
        "rules/" + "x/" * 9 + "x.yaml",
    ],
)
def test_a_name_outside_the_release_is_refused(untouched, name):
    with pytest.raises(BadRequestError) as refused:
        untouched.publish(plant(changes={name: "formulas: {}"}))
    assert refused.value.violations[0].description.startswith(repr(name))


def test_sent_files_are_neither_looked_for_nor_written_on_the_disk(service, root, monkeypatch):
    monkeypatch.chdir(root)
    lacking = service.validate(plant(changes={PARTS: None}))
    assert "has no parts.csv" in lacking.problems[0].message
    tagged = service.validate(plant(changes={SPEED: f"id: !include {root / SPEED}"}))
    assert "tags are not allowed" in tagged.problems[0].message
    service.publish(plant(900, {"Z": 9}))
    assert service.accepted(rpm=900) == "Z"
    assert read_folders(root / "rules", root / "catalog") == plant()


@pytest.mark.parametrize(
    ("request_", "field"),
    [
        (pb.PublishReleaseRequest(), "files"),
        (pb.PublishReleaseRequest(files=[pb.ReleaseFile(name=SPEED)] * 2), "files"),
        (pb.ActivateReleaseRequest(), "release_id"),
        (pb.ActivateReleaseRequest(release_id=FIRST, roll_back=True), "release_id"),
        (pb.ActivateReleaseRequest(release_id=FIRST, reason="x" * 1001), "reason"),
        (pb.ActivateReleaseRequest(release_id=FIRST, reason="a\0b"), "reason"),
        (pb.ListReleasesRequest(page_size=-1), "page_size"),
        (pb.ListReleasesRequest(page_token="-1"), "page_token"),
        (pb.DiffReleasesRequest(after={"release_id": FIRST, "files": [{}]}), "after"),
        (pb.DiffReleasesRequest(before={"files": [{"name": SPEED}]}), "before.files"),
        (pb.AssessImpactRequest(page_seconds=float("nan")), "page_seconds"),
        (pb.AssessImpactRequest(start_time={"seconds": 2**62}), "start_time"),
        (pb.AssessImpactRequest(page_token=f"{SLOWER}.1.2"), "page_token"),
    ],
)
def test_a_bad_request_names_its_field(untouched, request_, field):
    response_type = getattr(pb, request_.DESCRIPTOR.name.replace("Request", "Response"))
    with pytest.raises(BadRequestError) as refused:
        untouched.call(request_, response_type)
    assert {violation.field for violation in refused.value.violations} == {field}


def test_a_format_that_is_stated_or_left_out_is_the_first(service):
    files = plant()
    stated = {name: b"format: 1\n" + files.contents[name] for name in (SPEED, FAMILY)}
    assert service.validate(edited(files, stated)).valid


def test_the_tables_of_a_newer_family_are_not_read(service):
    newer = {FAMILY: "format: 2\nnew key: x\n", PARTS: "a table,of\nanother,kind"}
    (problem,) = service.validate(plant(changes=newer)).problems
    assert (problem.file, problem.line) == (FAMILY, 1)
    assert "format 2 is from a newer Cardan" in problem.message


def test_a_newer_release_is_not_served_but_can_be_fetched_and_replaced(service, db, cardan):
    newer = plant(changes={SPEED: "format: 2\n"})
    with open_database(db) as database:
        save_release(database, newer, "a newer Cardan", "")
        with closing(AuditLog(database)) as log:
            log.activate(newer.digest, "a newer Cardan", "")
    eventually(lambda: "does not load in this version" in service.notices())
    assert service.live() == FIRST
    with pytest.raises(BadRequestError, match="does not load in this version"):
        service.accepted(release_id=newer.digest)
    assert len(get(service, include_files=True).files) == len(newer.contents)
    with pytest.raises(UnavailableError, match="activate another"), service_on(db):
        pass
    assert cardan(f"release rollback --db {db}").status == 0
    eventually(lambda: not service.notices())


def test_a_stored_file_that_was_altered_is_never_served(service, db):
    with open_database(db) as database:
        save_release(database, plant(900), "tester", "")
        digest = sha256(plant(900).contents[SPEED]).hexdigest()
        altering = update(tables.files).where(tables.files.c.digest == digest)
        with database.writing() as connection:
            connection.execute(altering.values(content=compress(speed_rule(9000).encode())))
    with pytest.raises(CardanError, match="were changed"):
        service.activate(SLOWER)
