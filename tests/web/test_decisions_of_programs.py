"""Decisions that the workbench did not make: brief ones, and those of the first release."""

import shutil

from cardan.audit import in_full
from cardan_client.v1.audit_pb2 import ListDecisionsRequest
from cardan_client.v1.selection_pb2 import VIEW_BRIEF, CheckRequest
from tests.compatibility.first_release import FOLDER
from tests.web import visiting
from tests.web.visiting import TO_REVIEW, text_of

LEFT_BRIEF = "Only the verdicts and the ids of the rules were recorded"


def test_a_brief_decision_says_so_only_if_its_words_cannot_be_added(site, monkeypatch):
    asked = site.decision(site.post("/decisions", TO_REVIEW)).select_request
    duty, asked.view = asked.duty, VIEW_BRIEF
    selection = site.call(asked).decision_id
    check = site.call(CheckRequest(duty=duty, view=VIEW_BRIEF, part_number="R3688.016")).decision_id
    pages = [f"/decisions/{end}" for end in (selection, check, f"{check}/record")]
    for page in pages:
        text = text_of(site.get(page))
        assert "the maker restricts the angle" in text
        assert LEFT_BRIEF not in text
    monkeypatch.setattr(in_full, "differences", lambda recorded, replayed: ["another verdict"])
    for page in pages:
        text = text_of(site.get(page))
        assert "din808.plain-consult" in text
        assert LEFT_BRIEF in text


def test_a_choice_of_the_first_release_is_shown_as_chosen(tmp_path):
    db = shutil.copyfile(FOLDER / "cardan.db", tmp_path / "old.db")
    with visiting.site(tmp_path, with_tokens=False, db=f"sqlite:///{db}") as site:
        logged = site.call(ListDecisionsRequest()).decisions
        (choice,) = (decision for decision in logged if decision.check_request.selection_id)
        address = f"/decisions/{choice.decision_id}"
        selection = f"/decisions/{choice.check_request.selection_id}"
        assert "Recorded as chosen" in text_of(site.get(address))
        assert "Withdraw this choice" in text_of(site.get(address))
        assert "Chosen from" in text_of(site.get(f"{address}/record"))
        assert "Chosen: R3681.16-190-220" in text_of(site.get(selection))
