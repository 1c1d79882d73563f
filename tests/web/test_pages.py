"""What the pages say, over real HTTP."""

import html
import re
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from cardan.audit import archives
from cardan.store import times
from cardan.web import duty_form
from cardan_client.v1.candidate_pb2 import VERDICT_ACCEPTED
from cardan_client.v1.catalog_pb2 import ListRulesRequest
from cardan_client.v1.duty_pb2 import Duty
from cardan_client.v1.selection_pb2 import SelectRequest
from cardan_client.v1.value_pb2 import Quantity
from tests.web import visiting
from tests.web.visiting import DUTY, MARKUP, text_of

# 900 W at 200 rpm is 42.97 Nm. Times a use factor of 10, that is above this size's 344.6 Nm.
TOO_SLOW = {
    "part_number": "BP-1.000",
    "duty.power": "900 W",
    "duty.speed": "200",
    "duty.angle": "10",
}


def errors_of(response):
    assert response.status_code == 400
    found = re.findall(r'<p class="error" id="([^"]*)-error">([^<]*)', response.text)
    return {name: html.unescape(text) for name, text in found}


def link(response, words):
    return html.unescape(re.search(rf'href="([^"]*)">{words}', response.text)[1])


def submitted(site, address):
    """Where the form leads that an address fills in."""
    return site.post("/decisions", dict(site.get(address).url.params))


@pytest.mark.slow
def test_no_page_decides_runs_inline_code_or_lets_markup_through(site, tour):
    before = site.last_sequence()
    for address in [*tour.values(), "/?duty.torque=1+Nm&duty.speed=1&duty.angle=1", "/nowhere"]:
        response = site.get(address)
        assert response.headers["content-security-policy"].startswith("default-src 'none'; ")
        assert "unsafe" not in response.headers["content-security-policy"]
        assert not re.search(
            r"<i data-planted|<script>|<style|<[^<>]* (style|on\w+)=", response.text
        )
        assert not re.search(r'(src|href|action)="(?![/#?])', response.text)
    assert site.last_sequence() == before


@pytest.mark.parametrize("page", ["/decisions/{id}/record", "/rules/{id}", "/audit", "/releases"])
def test_stored_markup_is_shown_as_text(site, tour, page):
    assert MARKUP in text_of(site.get(tour[page]))


def test_the_manual_opens_with_a_real_answer(site):
    manual = (Path(__file__).parents[2] / "docs" / "workbench.md").read_text("utf-8")
    address = re.search(r"8080(/\?\S+)", manual)[1]
    totals = re.search(r"(\d+) accepted, (\d+) to review and (\d+) rejected", manual).groups()
    text = text_of(site.get(submitted(site, address)))
    assert "{} Accepted {} Needs review {} Rejected".format(*totals) in text


def test_values_are_read_as_people_type_them(site):
    typed = {"duty.torque": "0.9 lb-in", "duty.speed": "1 450", "duty.angle": "12°30'"}
    address = site.post("/decisions", typed | {"duty.input_bore": '1/4"', "duty.continuous": "no"})
    assert site.decision(address).select_request.duty == Duty(
        torque=Quantity(value=0.9, unit="lbf.in"),
        speed=Quantity(value=1450, unit="rpm"),
        angle=Quantity(value=12.5, unit="deg"),
        input_bore=Quantity(value=0.25, unit="in"),
        continuous=False,
    )


def test_the_fields_of_a_layout_that_is_out_of_sight_do_not_count(site):
    address = site.post("/decisions", DUTY | {"layout": "offset", "duty.offset": "5 mm"})
    duty = site.decision(address).select_request.duty
    assert (duty.HasField("angle"), duty.offset.value) == (False, 5)


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ({"duty.power": "5", "duty.speed": "1,450"}, {"duty.power": "unit", "duty.speed": "ambig"}),
        ({"duty.span": "3 kg", "duty.max_mass": "-1 g"}, {"duty.span": "kg", "duty.max_mass": "0"}),
        ({"duty.span": "3 kg", "part_number": "none"}, {"duty.span": "kg", "part_number": "none"}),
        ({"duty.torque": "1 Nm"}, {"duty.torque": "not both", "duty.power": "not both"}),
        ({"duty.offset": "5 mm"}, {"duty.angle": "one layout", "duty.offset": "one layout"}),
        ({"duty.max_mass": "-1 g"}, {"duty.max_mass": "0 g"}),
        ({"duty.washdown": "yes"}, {"duty.washdown": "no such input"}),
        ({"filter.makers": "Huco; Nobody, Inc."}, {"filter.makers": "'Nobody, Inc.'"}),
        ({"part_number": "BP-1.001"}, {"part_number": "BP-1.000"}),
        ({"part_number": "BP-1.000", "arrangement": "triple"}, {"arrangement": "triple"}),
        ({"cases.0.share": "60", "cases.1.share": "30"}, {"duty.cases": "add up to 90%"}),
        ({"cases.0.name": "idle"}, {"cases.0.share": "share of the running time"}),
        ({"reference": "x" * 201}, {"reference": "200 characters"}),
    ],
)
def test_an_error_stands_beside_its_field_and_loses_nothing(site, tour, typed, expected):
    before = site.last_sequence()
    response = site.request("POST", "/decisions", DUTY | typed)
    errors = errors_of(response)
    assert errors.keys() == expected.keys()
    assert all(words in errors[name] for name, words in expected.items())
    assert all(text in html.unescape(response.text) for text in (DUTY | typed).values())
    assert site.last_sequence() == before


@pytest.mark.parametrize("example", duty_form.examples(), ids=lambda example: example["title"])
def test_an_example_shows_what_it_promises(site, example):
    answer = site.decision(site.post("/decisions", example["fields"])).select_response
    if "Nothing is accepted" in example["about"]:
        assert not answer.accepted
        assert [*answer.needs_review, *answer.rejected][0].suggestions
    else:
        assert answer.accepted


def test_a_decision_fills_the_form_with_its_very_request(site):
    typed = DUTY | {"duty.input_bore": "5/64 in", "duty.service_factor": "1,25", "units": "inch"}
    typed |= {"duty.american_socket": "yes", "filter.arrangements": ["pair", "double"]}
    first = site.decision(site.post("/decisions", typed | {"order_by": "mass"})).select_request
    again = site.post("/decisions", duty_form.typed_request(first))
    assert site.decision(again).select_request == first
    assert len(first.filter.arrangements) == 2


def test_a_suggestion_leads_to_an_accepted_check(site):
    check = site.post("/decisions", TOO_SLOW)
    page = site.get(check)
    assert "429.7 Nm is above the static rating of 344.6 Nm" in text_of(page)
    # 900 W × 10 / 344.6 Nm is 249.4 rpm.
    mended = site.post(f"{check}/change", {"suggestion": "accepted at 250 rpm"})
    assert site.decision(mended).check_response.candidate.verdict == VERDICT_ACCEPTED
    assert "The duty was changed: speed from 200 rpm to 250 rpm." in text_of(site.get(mended))


def test_one_copy_of_the_form_makes_one_decision_for_the_same_entries(site):
    one, another = (re.search(r'"form_id" value="([^"]+)', site.get("/").text)[1] for _ in range(2))
    first = site.post("/decisions", DUTY | {"form_id": one})
    assert site.post("/decisions", DUTY | {"form_id": one}) == first
    assert site.post("/decisions", DUTY | {"form_id": one, "duty.speed": "231"}) != first
    assert site.post("/decisions", DUTY | {"form_id": another}) != first


def test_opening_a_part_twice_is_one_decision_and_no_choice(site):
    selection = site.post("/decisions", DUTY)
    first, second = (site.post(f"{selection}/check", {"joint": "pair:BP-1.250"}) for _ in range(2))
    assert first == second
    assert not site.decision(first).check_request.selection_id


def test_choosing_a_joint_records_the_selection_and_asks_the_live_rules(changed):
    site, selection = changed
    check = site.post(f"{selection}/check", {"joint": "single:R3688.020"})
    assert site.decision(check).check_response.candidate.verdict == VERDICT_ACCEPTED
    selection_id = site.decision(selection).decision_id
    fields = {"selection": selection_id, "order": "PO-1", "position": "10"}
    chosen = site.post(f"{check.partition('?')[0]}/choose", fields)
    assert site.decision(chosen).check_request.selection_id == selection_id
    assert "Not a choice from that selection, so do not order it" in text_of(site.get(chosen))


def test_a_decision_of_an_earlier_release_says_so(changed):
    site, selection = changed
    page = site.get(selection)
    assert "The rules or the catalogue have changed" in text_of(page)
    assert "have changed" not in text_of(site.get(submitted(site, link(page, "Decide again"))))


def test_deciding_again_keeps_the_load_cases(site):
    rows = {"cases.0.share": "75", "cases.1.share": "25%", "cases.1.power": "1 hp"}
    first = site.decision(site.post("/decisions", DUTY | rows)).select_request
    assert len(first.duty.cases) == 2
    again = site.post("/decisions", duty_form.typed_request(first))
    assert site.decision(again).select_request == first


def test_a_rulebooks_own_input_has_a_field_that_counts(changed):
    site, _ = changed
    assert f"Washdown Not stated Yes No Hosed down {MARKUP}" in text_of(site.get("/"))
    typed = TOO_SLOW | {"duty.washdown": "yes"}
    assert f"Rusts {MARKUP}" in text_of(site.get(site.post("/decisions", typed)))


def test_switching_units_and_back_makes_one_decision(site):
    metric = site.post("/decisions", TOO_SLOW)
    inch = site.post(f"{metric}/units", {"units": "inch"})
    assert "static rating of 3050 lbf.in" in text_of(site.get(inch))
    before = site.last_sequence()
    assert site.post(f"{inch}/units", {"units": "metric"}) == metric
    assert site.post(f"{metric}/units", {"units": "inch"}) == inch
    assert site.last_sequence() == before


def test_a_long_selection_has_pages_under_one_address(site):
    request = site.decision(site.post("/decisions", DUTY)).select_request
    whole = site.call(request)
    paged = site.call(SelectRequest(duty=request.duty, page_size=2))
    address = f"/decisions/{paged.decision_id}"
    assert site.post(f"{address}/more") == site.post(f"{address}/more") == f"{address}?page=1"
    shown = re.findall(
        r'type="checkbox" form="compare"[^>]*:([^"]*)"', site.get(address, {"page": 1}).text
    )
    assert shown[:2] == [candidate.part_number for candidate in whole.accepted[2:4]]


def test_the_record_has_every_rule_with_its_source_and_a_line_to_sign(site):
    address = site.post("/decisions", TOO_SLOW)
    decision, text = site.decision(address), text_of(site.get(f"{address}/record"))
    for rule in site.call(ListRulesRequest()).rules:
        found = re.search(rf" {re.escape(rule.id)} .*?{re.escape(rule.source)}", text)
        assert bool(found) != rule.unused
    expected = (decision.decision_id, decision.release_id, "Power 900 W", "Intermittent duty")
    assert all(words in text for words in (*expected, "Rejected", "Checked by Signature Date"))


def test_substitutes_are_accepted_only_under_a_duty(site):
    assert "Accepted" not in text_of(site.get("/substitutes", {"part_number": "R3696.030-KW"}))
    check = site.post(
        "/decisions", DUTY | {"part_number": "R3696.030-KW", "duty.bore_form": "round"}
    )
    page = site.request("POST", f"{check}/substitutes")
    assert "For the duty Accepted" in text_of(page)
    assert (
        site.decision(link(page, "R3696.030-RB")).check_response.candidate.verdict
        == VERDICT_ACCEPTED
    )


def test_substitutes_are_found_by_sizes_as_typed(site):
    sizes = {"bore": '1/2"', "diameter": "1 in", "length": "3-3/8 in"}
    assert re.search(r"BP-1.000 [^F]* Fit Fits", text_of(site.get("/substitutes", sizes)))
    assert errors_of(site.get("/substitutes", sizes | {"bore": "12"})).keys() == {"bore"}


def test_the_audit_finds_a_decision_by_reference_and_day(site):
    address = site.post("/decisions", DUTY | {"reference": "PO 4711"})
    day = site.decision(address).time.ToDatetime().date().isoformat()
    query = {"reference": "PO 4711", "start_time": day, "end_time": day}
    assert address in site.get("/audit", query).text
    assert "No decision matches" in text_of(site.get("/audit", {"end_time": "2001-01-01"}))
    assert errors_of(site.get("/audit", {"start_time": "1.2.2026"})).keys() == {"start_time"}


def test_a_replay_a_diff_and_an_impact_show_what_a_new_rule_does(tmp_path):
    # An impact reads the whole log, so this one holds no other test's decisions.
    with visiting.site(tmp_path, with_tokens=False) as site:
        selection, release = site.post("/decisions", DUTY), site.publish()
        assert "Identical" in text_of(site.get(f"{selection}/replay"))
        replay = text_of(site.get(f"{selection}/replay?release={release}"))
        assert "R3688.020 single plant.slow Verdict accepted rejected" in replay
        assert "Rule plant.slow" in text_of(site.get(f"/releases/{release}"))
        impact = text_of(site.get(f"/releases/{release}/impact"))
    others = r"(and \d+ other joints?: see them )?"
    assert re.search(f"Accepted would be Rejected {others}plant.slow: 230 rpm is above 200", impact)


def test_the_live_release_is_compared_with_the_one_before(changed):
    site, _ = changed
    live = site.call(ListRulesRequest()).release_id
    assert "Rule plant.slow" in text_of(site.get(f"/releases/{live}"))


def test_a_record_that_was_changed_is_not_shown_as_a_decision(tmp_path):
    with visiting.site(tmp_path, with_tokens=False) as site:
        address = site.post("/decisions", TOO_SLOW)
        with closing(sqlite3.connect(tmp_path / "cardan.db")) as database, database:
            database.execute("UPDATE records SET reference = 'forged' WHERE kind = 'check'")
        assert "of the log was changed" in text_of(site.get(f"{address}/record"))
        assert "no longer gives its hash" in text_of(site.get("/audit"))


@pytest.mark.slow
def test_a_search_and_an_impact_say_that_they_leave_out_archived_decisions(tmp_path):
    with visiting.site(tmp_path, with_tokens=False) as site:
        site.post("/decisions", DUTY)
        pages, log = ("/audit", f"/releases/{site.publish()}/impact"), site.service.library.database
        assert not any("Archived decisions" in text_of(site.get(page)) for page in pages)
        everything = archives.extent(log, times.now() + 1)
        archives.archive(log, everything, tmp_path / "old.jsonl", "test", lambda _: None)
        search, impact = (text_of(site.get(page)) for page in pages)
    assert "Archived decisions were not searched" in search
    assert "No decision has been recorded" not in search
    assert "Archived decisions were not tried" in impact


def test_rules_are_searched_by_their_words(site):
    text = text_of(site.get("/rules", {"words": "PLAIN top speed"}))
    assert "din808.plain-speed" in text
    assert "fit.mass" not in text


@pytest.mark.parametrize(
    ("address", "status"),
    [
        ("/decisions/none", 404),
        ("/decisions/%00", 404),
        ("SELECTION?page=1", 400),
        ("SELECTION?page=-1", 400),
        ("SELECTION/record", 400),
        ("SELECTION/compare?joint=pair:BP-1.250", 400),
        ("SELECTION/compare?joint=a&joint=b", 404),
        ("SELECTION/replay?release=ffffffffffff", 404),
        ("/part", 400),
        ("/part?number=%ff", 400),
        ("/parts?after=x", 400),
        ("/rules/none", 404),
        ("/releases/ffffffffffff/impact", 404),
        ("/audit?end_time=9999-12-31", 400),
        ("/audit?after=x", 400),
        ("RELEASE/impact?after=x", 400),
        ("/sign-in?next=%ff", 400),
        pytest.param("/?" + "a=1&" * 501, 400, id="too many fields"),
    ],
)
def test_a_bad_address_gets_a_page_that_says_why(site, tour, address, status):
    address = address.replace("RELEASE", tour["/releases/{id}"])
    response = site.get(address.replace("SELECTION", tour["/decisions/{id}"]))
    assert response.status_code == status
    assert "<h1>" in response.text


@pytest.mark.parametrize(
    "typed",
    [
        {},
        {"duty.torque": "1 Nm", "duty.speed": "0", "duty.angle": "0"},
        {"duty.torque": "1e9 Nm", "duty.speed": "1e9", "duty.angle": "90"},
        {"duty.torque": "1 Nm", "duty.speed": "1e-200", "duty.angle": "89.9999"},
        {"duty.torque": "1 Nm", "duty.speed": "9", "duty.offset": "5 mm"},
    ],
)
def test_a_duty_that_is_empty_or_extreme_still_has_its_pages(site, typed):
    for part in ({"part_number": "R3688.016"}, {"part_number": "109.09"}):
        address = site.post("/decisions", typed | part)
        assert site.get(address).status_code == site.get(f"{address}/record").status_code == 200


def test_a_bore_beside_a_part_number_says_which_bore_the_original_has(site):
    asked = {"part_number": "103.13"}
    assert "Input bore " in text_of(site.get("/substitutes", asked))
    narrowed = site.get("/substitutes", asked | {"bore": "6 mm"})
    assert narrowed.status_code == 200
    assert "Input bore " not in text_of(narrowed)
    assert 'id="bore-error"' in site.get("/substitutes", asked | {"bore": "-6 mm"}).text
