"""The log, releases and their impact, as people use them in Chromium."""

import sqlite3
from contextlib import closing

import pytest

from cardan.audit import archives
from cardan.datafiles.folders import read_folders
from cardan.store import times
from cardan.web import release_pages
from cardan_client.v1.catalog_pb2 import ListRulesRequest
from cardan_client.v1.release_pb2 import ActivateReleaseRequest, ListReleasesRequest
from cardan_client.v1.selection_pb2 import CheckRequest
from tests.web import visiting
from tests.web.browsing import assert_sound, click, words
from tests.web.visiting import DUTY

pytestmark = pytest.mark.slow


@pytest.fixture
def own_site(tmp_path):
    with visiting.site(tmp_path, with_tokens=False) as site:
        yield site


def consulting_from(rpm):
    """The bundled rule that asks for a review of plain bearings from 500 rpm, with a new limit."""
    name = "rules/din808/plain-consult.yaml"
    text = read_folders().contents[name].decode()
    return {name: text.replace("500 rpm", f"{rpm} rpm").replace("499 rpm", f"{rpm - 1} rpm")}


def test_swapped_days_are_named_as_the_fault(page, faults):
    page.goto("/audit")
    page.get_by_label("First day").fill("2026-03-31")
    page.get_by_label("Last day").fill("2026-03-30")
    click(page, "button", "Search")
    assert "400" in faults.pop()
    assert "Last day: it is before the first day" in words(page, "[role=alert]")
    assert "No decision matches" not in words(page)
    assert_sound(page)


def test_an_archived_and_a_changed_record_each_say_what_happened(page, faults, own_site, tmp_path):
    archived, log = own_site.post("/decisions", DUTY), own_site.service.library.database
    everything = archives.extent(log, times.now() + 1)
    archives.archive(log, everything, tmp_path / "old.jsonl", "test", lambda _: None)
    page.goto(own_site.url + archived)
    assert "404" in faults.pop()
    assert "old enough to be archived: look in old.jsonl" in words(page)
    assert_sound(page)
    from_the_future = own_site.get("/decisions/0fffffff-0000-7000-8000-000000000000")
    assert "archived" not in from_the_future.text

    changed = own_site.post("/decisions", DUTY)
    with closing(sqlite3.connect(tmp_path / "cardan.db")) as database, database:
        database.execute("UPDATE records SET reference = 'forged' WHERE kind = 'select'")
    page.goto(f"{own_site.url}/audit")
    assert "it was changed after it was written" in words(page)
    assert [text for text in ("1970", "forged") if text in words(page)] == []
    assert_sound(page)
    page.goto(own_site.url + changed)
    assert "409" in faults.pop()
    assert "was changed after it was written" in words(page)


def test_a_release_out_of_use_shows_what_it_changed_and_how_it_ended(page, own_site):
    first = own_site.call(ListRulesRequest()).release_id
    second, third = (own_site.publish(consulting_from(rpm), activate=True) for rpm in (400, 200))
    page.goto(f"{own_site.url}/releases/{second}")
    assert "from 500 to 400 rpm" in words(page)
    assert f"Superseded by {third[:12]}" in words(page)
    own_site.call(ActivateReleaseRequest(roll_back=True, reason="Too strict for line 4"))
    caller = own_site.call(ListReleasesRequest()).events[0].caller
    page.goto(f"{own_site.url}/releases/{third}")
    assert "from 400 to 200 rpm" in words(page)
    assert f"Rolled back to {second[:12]}" in words(page, ".notice")
    assert f"by {caller}: Too strict for line 4" in words(page, ".notice")
    assert_sound(page)
    page.goto(f"{own_site.url}/releases/{first}")
    assert "No release was live before it" in words(page)


def test_an_impact_lists_each_decision_once_gravest_first_after_its_progress(
    page, own_site, monkeypatch
):
    def checked(rpm):
        duty = {"torque": {"value": 1, "unit": "Nm"}, "speed": {"value": rpm, "unit": "rpm"}}
        duty["angle"] = {"value": 10, "unit": "deg"}
        return own_site.call(CheckRequest(part_number="R3688.020", duty=duty)).decision_id

    def rows():
        links = page.locator(".log td:first-child a").all()
        return [link.get_attribute("href").removeprefix("/decisions/") for link in links]

    # A checked joint is graver than one that a selection only listed, however old it is.
    oldest = checked(200)
    selection = own_site.decision(own_site.post("/decisions", DUTY)).decision_id
    newer = [checked(rpm) for rpm in range(185, 230)][15:]
    impact = f"{own_site.url}/releases/{own_site.publish(consulting_from(200))}/impact"
    monkeypatch.setattr(release_pages, "PROGRESS_SECONDS", 1e-9)
    held = own_site.get(impact.removeprefix(own_site.url)).text
    page.route(impact, lambda route: route.fulfill(body=held, content_type="text/html"), times=1)
    page.goto(impact)
    assert "Deciding again: 1 of 47 decisions" in words(page)
    assert_sound(page)

    page.goto(impact, wait_until="commit")
    page.get_by_text("1 to 25 of 32 decisions").wait_for()
    page.wait_for_load_state()
    assert "47 decisions examined 32 with a changed verdict" in words(page)
    listed = rows()
    assert_sound(page)
    monkeypatch.undo()
    page.get_by_role("link", name="Next page").click()
    page.get_by_text("26 to 32 of 32 decisions").wait_for()
    page.wait_for_load_state()
    assert listed + rows() == [*reversed(newer), oldest, selection]
    click(page, "link", "see them")
    assert "R3688.020 single din808.plain-consult Verdict accepted needs review" in words(page)
