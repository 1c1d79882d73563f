"""The forms that make a draft, on a few made-up rules."""

import csv
import html
import re

import pytest

from cardan.cli.release_sources import to_send
from cardan.upgrades import plans
from cardan_client.v1 import release_pb2 as pb
from cardan_client.v1.catalog_pb2 import ListRulesRequest
from cardan_client.v1.selection_pb2 import CheckRequest
from tests.upgrades.layered import DEFINITIONS, FORMULAS, bundled, layered
from tests.web import visiting
from tests.web.visiting import MARKUP, text_of

FIRST = layered("part: A, reason: Measured, set: {rating: 2 Nm}")
RULE = {
    "id": "plant.guard",
    "title": f"Guards {MARKUP}",
    "require": "duty.speed <= 400 rpm",
    "otherwise": "reject",
    "message": "{observed}: too fast # for 'our' guards",
    "basis": "house",
    "source": "Made up",
    "examples.0.duty": "speed = 400 rpm, torque = 0,5 Nm",
    "examples.0.outcome": "pass",
    "examples.2.duty": "duty.speed: 401 rpm",
    "examples.2.outcome": "fail",
    "action": "save",
}


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    with visiting.site(tmp_path_factory.mktemp("forms")) as site:
        yield site


@pytest.fixture
def plant(served):
    served.call(pb.PublishReleaseRequest(files=to_send(FIRST), activate=True))
    return served


def edit(action, kind="", name="", value="", reason="Ran hot", release=FIRST.digest):
    fields = {"release": release, "form": "f", "edit": action, "kind": kind, "name": name}
    return fields | {"f.value": value, "f.reason": reason}


def limit(value, **more):
    fields = edit("limit", "formula", "base", value, **more)
    return {name.replace("f.", "limit-base."): text for name, text in fields.items()} | {
        "form": "limit-base"
    }


def draft_of(site, path, fields):
    return site.post(path, fields, name="publish").removeprefix("/releases/")


def make_live(site, draft, expected=FIRST.digest):
    fields = {"expected": expected, "reason": "Agreed"}
    return site.request("POST", f"/releases/{draft}/activate", fields, name="publish")


def live(site):
    return site.call(pb.ListReleasesRequest()).active_release_id


def errors_of(response):
    assert response.status_code == 400
    found = re.findall(r'<p class="error" id="([^"]*)-error">([^<]*)', response.text)
    return {name: html.unescape(text) for name, text in found}


def test_a_changed_limit_is_not_credited_to_the_maker_and_its_draft_is_not_live(plant):
    before = text_of(plant.get("/rules/speed"))
    assert "1000 rpm Base A maker's figure" in before
    assert "not live" not in before
    draft = draft_of(plant, "/rules/speed", limit("400 rpm", reason=MARKUP))
    assert live(plant) == FIRST.digest
    for path in ("/rules/speed", "/rules", "/formulas/base"):
        response = plant.get(path, {"release": draft})
        assert f"400 rpm , in place of Cardan's 1000 rpm. Reason: {MARKUP}" in text_of(response)
        assert f"release {draft[:12]}, which is not live" in text_of(response)
        assert "<i data-planted" not in response.text
    after = text_of(plant.get("/rules/speed", {"release": draft}))
    assert "Basis The plant's own" in after
    assert "that the maker prints" not in after


def test_a_changed_part_shows_both_figures(plant):
    fields = {"release": FIRST.digest, "number": "B", "figure.rating": "4 Nm", "reason": "Tested"}
    draft = draft_of(plant, "/drafts/part", fields)
    page = text_of(plant.get("/part", {"number": "B", "release": draft}))
    assert "B Changed by the plant" in page
    assert "Rating 4 Nm , in place of Cardan's 8 Nm. Reason: Tested" in page
    assert "which is not live" in page
    refused = plant.request("POST", "/drafts/part", fields | {"figure.rating": "4 mm"})
    assert list(errors_of(refused)) == ["figure.rating"]
    assert 'value="4 mm"' in refused.text


def test_a_check_and_its_record_mark_a_changed_part(plant):
    duty = {"duty.torque": "1 Nm", "duty.speed": "100", "part_number": "A"}
    check = plant.post("/decisions", duty).partition("?")[0]
    for page in (check, f"{check}/record"):
        assert "2 Nm , in place of Cardan's 1 Nm. Reason: Measured" in text_of(plant.get(page))


def test_each_fault_of_an_edit_is_at_its_field_and_what_was_typed_stays(plant):
    refused = plant.request("POST", "/rules/speed", limit("400 Nm", reason=""))
    assert errors_of(refused).keys() == {"limit-base.value", "limit-base.reason"}
    assert 'value="400 Nm"' in refused.text
    same = plant.request("POST", "/formulas/base", limit("1000rpm"))
    assert errors_of(same) == {"limit-base.value": "That is what it is now"}


def test_edits_gather_in_one_draft_and_a_disabled_rule_is_still_found(plant):
    first = draft_of(plant, "/rules", edit("otherwise", "rule", "plant.torque", "review"))
    disable = edit("disable", "rule", "speed", reason="Tested each batch", release=first)
    second = draft_of(plant, "/rules", disable)
    third = draft_of(plant, "/rules", edit("undo", "part", "A", release=second))
    page = text_of(plant.get(f"/releases/{third}"))
    assert re.search("severity of plant.torque to review.*Disabled speed.*Undid the change", page)
    for words in ("each batch", "that the maker prints"):
        found = text_of(plant.get("/rules", {"release": third, "words": words}))
        assert "Disabled Rule speed Top speed" in found
    drafts = plant.get("/releases").text.partition("<h2>Stored")[0]
    assert [draft in drafts for draft in (first, second, third)] == [False, False, True]


def test_a_second_owner_cannot_overwrite_the_first_unseen(plant):
    first = draft_of(plant, "/rules/speed", limit("400 rpm"))
    second = draft_of(plant, "/rules/speed", limit("500 rpm", reason="Warm"))
    second = draft_of(plant, "/rules", edit("disable", "rule", "plant.torque", release=second))
    assert make_live(plant, first).status_code == 303
    refused = make_live(plant, second)
    assert (refused.status_code, live(plant)) == (409, first)
    assert "Make the same edits on the live release" in text_of(refused)
    redo, fields = f"/releases/{second}/redo", {"base": FIRST.digest, "summary": "Again"}
    asked = text_of(plant.request("POST", redo, fields))
    assert re.search("Both have changed formula base.*400 rpm.*500 rpm", asked)
    third = draft_of(plant, redo, fields | {"live": first, "clash.formula base": "live"})
    assert make_live(plant, third, first).status_code == 303
    assert re.search(r"400 rpm.*Disabled Rule plant.torque", text_of(plant.get("/rules")))
    late = plant.request("POST", f"/releases/{first}/rollback", {"reason": "No"})
    assert (late.status_code, live(plant)) == (409, third)


@pytest.mark.parametrize("is_rolled_back", [False, True])
def test_a_draft_keeps_its_edits_when_an_earlier_step_of_it_went_live(plant, is_rolled_back):
    step = draft_of(plant, "/rules", edit("disable", "rule", "speed"))
    step = draft_of(plant, "/rules/speed", edit("undo", "part", "A", release=step))
    draft = draft_of(plant, "/rules", edit("undo", "rule", "speed", release=step))
    assert make_live(plant, step).status_code == 303
    if is_rolled_back:
        plant.post(f"/releases/{step}/rollback", {"reason": "No"})
    other = edit("otherwise", "rule", "plant.torque", "review", release=live(plant))
    assert make_live(plant, draft_of(plant, "/rules", other), live(plant)).status_code == 303
    page = plant.get(f"/releases/{draft}").text
    (base,) = re.findall(r'name="base" value="(\w+)"', page)
    redone = draft_of(plant, f"/releases/{draft}/redo", {"base": base, "summary": "Again"})
    rules = plant.call(ListRulesRequest(release_id=redone)).rules
    assert "speed" in [rule.id for rule in rules]
    assert "Measured" not in text_of(plant.get("/rules", {"release": redone}))


def test_the_first_release_can_be_rolled_back_once_it_is_live_again(tmp_path):
    with visiting.site(tmp_path) as site:
        first = live(site)
        other = site.publish(activate=True)
        site.call(pb.ActivateReleaseRequest(release_id=first))
        assert f'action="/releases/{first}/rollback"' in site.get(f"/releases/{first}").text
        site.post(f"/releases/{first}/rollback", {"reason": "No"})
        assert live(site) == other


def test_an_impact_marks_released_lines_and_is_exported(plant):
    duty = {"speed": {"value": 777, "unit": "rpm"}, "torque": {"value": 5, "unit": "Nm"}}
    plant.call(CheckRequest(part_number="B", duty=duty, reference="=PO-1"))
    impact = f"/releases/{draft_of(plant, '/rules/speed', limit('776 rpm'))}/impact"
    assert re.search(r"Released line [-\d :]* UTC =PO-1", text_of(plant.get(impact)))
    exported = plant.request("POST", impact, name="audit").content.decode("utf-8-sig")
    (row,) = csv.DictReader(exported.splitlines())
    assert list(row.values())[:6] == ["yes", "'=PO-1", "B", "double", "accepted", "rejected"]


def test_a_rule_is_written_and_edited_again(plant):
    draft = draft_of(plant, "/drafts/rule", RULE)
    page = plant.get("/rules/plant.guard", {"release": draft})
    assert f"Guards {MARKUP}" in text_of(page)
    assert "‹speed› : too fast # for 'our' guards" in text_of(page)
    form = plant.get("/drafts/rule", {"release": draft, "edited": "plant.guard"})
    assert 'value="speed = 400 rpm; torque = 0,5 Nm"' in form.text
    again = RULE | {"release": draft, "edited": "plant.guard", "otherwise": "advise"}
    page = plant.get("/rules/plant.guard", {"release": draft_of(plant, "/drafts/rule", again)})
    assert "On failure Advise" in text_of(page)


def test_the_old_id_of_a_renamed_rule_is_free_for_a_new_one(plant):
    draft = draft_of(plant, "/drafts/rule", RULE)
    renamed = RULE | {"release": draft, "edited": "plant.guard", "id": "plant.cover"}
    draft = draft_of(plant, "/drafts/rule", renamed)
    draft = draft_of(plant, "/drafts/rule", RULE | {"release": draft, "otherwise": "advise"})
    for rule, severity in (("plant.cover", "Reject"), ("plant.guard", "Advise")):
        assert f"On failure {severity}" in text_of(plant.get(f"/rules/{rule}", {"release": draft}))


@pytest.mark.parametrize(
    ("field", "text", "at", "said"),
    [
        ("require", "duty.sped <= 400 rpm", "require", "did you mean"),
        ("when", "duty.speed > 3 Nm", "when", "a speed with a torque"),
        ("message", "{nothing}", "message", "nothing"),
        ("id", "speed", "id", "Another rule has this id"),
        ("id", "../Up", "id", "lower-case"),
        ("source", "", "source", "Fill this in"),
        ("title", "a\x07b", "title", "control character"),
        ("examples.2.duty", "speed = 401 Nm", "examples.2.duty", "speed"),
        ("examples.2.duty", "401 rpm", "examples.2.duty", "name = value"),
        ("examples.2.duty", "speed = 399 rpm", "examples.2.outcome", "the outcome is pass"),
        ("examples.0.joint", "colour = red", "examples.0.joint", "colour"),
        ("action", "try", "duty", "State a duty"),
    ],
)
def test_a_rules_fault_is_shown_where_it_was_typed(plant, field, text, at, said):
    refused = plant.request("POST", "/drafts/rule", RULE | {field: text})
    assert said in errors_of(refused)[at]
    assert 'value="speed = 400 rpm, torque = 0,5 Nm"' in refused.text


def test_a_rule_needs_both_examples_and_its_warning_is_shown_before_it_is_saved(plant):
    refused = plant.request("POST", "/drafts/rule", RULE | {"examples.2.duty": ""})
    assert "Give one example that passes and one that fails" in text_of(refused)
    doubtful = RULE | {"when": 'joint.maker != "Nobody"', "examples.0.joint": "maker = X"}
    doubtful["examples.2.joint"] = "maker = X"
    warned = plant.request("POST", "/drafts/rule", doubtful)
    (warning,) = re.findall('name="warned" value="([^"]*)"', warned.text)
    assert "Nobody" in warning
    assert draft_of(plant, "/drafts/rule", doubtful | {"warned": html.unescape(warning)})


def test_newer_bundled_rules_are_offered_as_a_draft_with_their_conflicts(plant, monkeypatch):
    newer = bundled({FORMULAS: DEFINITIONS.replace("1000 rpm", "1200 rpm")})
    make_live(plant, draft_of(plant, "/rules/speed", limit("410 rpm")))
    monkeypatch.setattr(plans, "read_folders", lambda: newer)
    assert "Upgrade in a draft" in text_of(plant.get("/releases"))
    asked = text_of(plant.get("/drafts/upgrade"))
    assert "Cardan had: 1000 rpm Cardan now has: 1200 rpm You have: 410 rpm" in asked
    assert plant.request("POST", "/drafts/upgrade").status_code == 400
    draft = draft_of(plant, "/drafts/upgrade", {"conflict.formula:base": "keep"})
    make_live(plant, draft, live(plant))
    assert "410 rpm , in place of Cardan's 1200 rpm" in text_of(plant.get("/rules/speed"))
    assert "Upgrade in a draft" not in text_of(plant.get("/releases"))


@pytest.mark.parametrize(
    "path",
    [
        "/rules",
        *(f"/drafts/{form}" for form in ("rule", "part", "maker", "trace", "upgrade")),
        *(f"/releases/{FIRST.digest}/{button}" for button in ("activate", "rollback", "redo")),
    ],
)
def test_only_a_publisher_edits(plant, path):
    for name in ("select", "audit"):
        assert plant.request("POST", path, limit("400 rpm"), name=name).status_code == 403
    assert "Save as a draft" not in plant.get("/rules/speed", name="select").text
