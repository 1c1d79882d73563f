"""The command line and the workbench say the same of one recorded answer.

What both must say is read from the answer itself, and not from the view that they share.
"""

import re

import pytest

from cardan.cli.main import main
from cardan.web import rendering
from cardan_client.arguments import make_duty
from cardan_client.v1.candidate_pb2 import OUTCOME_FAIL, OUTCOME_NOT_APPLICABLE, OUTCOME_UNKNOWN
from cardan_client.v1.selection_pb2 import CheckRequest, SelectRequest
from tests.web.visiting import text_of

PLAIN = "R3688.016"


def duty(torque, speed, angle="5 deg", **more):
    stated = {"torque": torque, "speed": speed, "angle": angle, **more}
    return make_duty(None, {name: value for name, value in stated.items() if value})


def bored(torque, speed, **more):
    return duty(torque, speed, input_bore="16 mm", output_bore="16 mm", **more)


def folded(text):
    """Without what is layout: spaces, line breaks, capitals and the form of a minus."""
    return "".join(text.split()).casefold().replace("−", "-")


@pytest.fixture
def missing(site, capsys, monkeypatch):
    """Those of some texts that each door leaves out of a decision."""
    monkeypatch.setenv("CARDAN_TOKEN", site.tokens["all"])

    def find(decision_id, texts):
        with pytest.raises(SystemExit):
            main(["audit", "show", decision_id, "--all", "--server", str(site.service.address)])
        page = text_of(site.get(f"/decisions/{decision_id}"))
        doors = {"terminal": folded(capsys.readouterr().out), "page": folded(page)}
        return [(door, text) for door in doors for text in texts if folded(text) not in doors[door]]

    return find


@pytest.mark.parametrize(
    "stated",
    [
        pytest.param(bored("10 Nm", "200 rpm", angle="30 deg"), id="to order"),
        pytest.param(duty("3000 Nm", "500 rpm", "10 deg"), id="to review"),
        pytest.param(duty("900000 Nm", "5000 rpm", "40 deg"), id="outside the catalogue"),
        pytest.param(duty("", "100 rpm"), id="incomplete"),
    ],
)
def test_both_doors_say_the_same_of_a_selection(site, missing, stated):
    answer = site.call(SelectRequest(duty=stated, page_size=5))
    advice = answer.recommendation
    texts = [advice.message, advice.order_text, advice.tightest.rule_id, *answer.assumptions]
    texts += [finding.message for finding in advice.advice]
    texts += [f"{answer.accepted_total} accepted", f"{answer.rejected_total} rejected"]
    for joint in (*answer.accepted, *answer.needs_review, *answer.rejected):
        texts.append(joint.part_number)
    for joint in answer.accepted[:1]:
        texts += [finding.message for finding in joint.findings]
    assert advice.message
    assert missing(answer.decision_id, texts) == []


@pytest.mark.parametrize(
    "stated",
    [
        pytest.param(bored("2 Nm", "300 rpm"), id="accepted"),
        pytest.param(bored("2 Nm", "950 rpm"), id="needs review"),
        pytest.param(bored("2 Nm", "1200 rpm"), id="rejected"),
        pytest.param(bored("", "100 rpm"), id="unknown"),
        pytest.param(
            bored("", "", cases=[{"torque": "2 Nm", "speed": "300 rpm", "share": "100%"}]),
            id="load cases",
        ),
    ],
)
def test_both_doors_say_the_same_of_a_check(site, missing, stated):
    answer = site.call(CheckRequest(part_number=PLAIN, duty=stated))
    joint = answer.candidate
    texts = [joint.order_text, *answer.assumptions, *answer.notes]
    texts += [suggestion.message for suggestion in joint.suggestions]
    texts += [case.name for case in answer.load_cases]
    for finding in (one for one in joint.findings if not one.unused):
        texts.append(finding.rule_id)
        if finding.outcome != OUTCOME_NOT_APPLICABLE:
            texts += [part.expression for part in finding.comparisons]
            texts += [step.name for step in finding.steps]
        if finding.outcome in (OUTCOME_FAIL, OUTCOME_UNKNOWN):
            texts += [finding.title, finding.message, finding.source.rstrip(".")]
    assert joint.findings
    assert missing(answer.decision_id, texts) == []


def test_neither_door_gives_an_order_for_a_joint_that_is_no_choice(site, missing):
    selection = site.call(SelectRequest(duty=bored("2 Nm", "300 rpm"), page_size=1))
    other = bored("2 Nm", "200 rpm")
    answer = site.call(
        CheckRequest(part_number=PLAIN, duty=other, selection_id=selection.decision_id)
    )
    order = answer.candidate.order_text
    texts = [f"so do not order it: {answer.not_chosen_reason}", order]
    assert missing(answer.decision_id, texts) == [("terminal", order), ("page", order)]


def test_no_page_of_a_decision_reads_the_findings_or_the_lists_of_its_answer():
    """They come from the view. A drawing is given the joint, and a link what was asked."""
    read = re.compile(
        r"select_response|check_response\.(?!candidate\b(?!\.)|read_as)|\.findings\b(?!\()"
    )
    pages = "selection sizes recommendation check next_step calculation record why comparison"
    folder = rendering.STATIC.with_name("templates")
    texts = {name: (folder / f"{name}.html").read_text("utf-8") for name in pages.split()}
    assert [name for name, text in texts.items() if read.search(text)] == []
