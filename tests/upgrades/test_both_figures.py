"""Wherever a plant's figure is given, so are Cardan's and the reason."""

from cardan.display.change_words import change_texts
from cardan.display.parts import marks
from cardan.services.application import Call
from cardan.services.wiring import application_for
from cardan.wire.loading import load_release
from cardan_client.v1 import catalog_pb2 as pb
from tests.upgrades.layered import finding, layered


def ask(request, *changes):
    return application_for(load_release(layered(*changes))).answer(request, Call("paul"))


def test_a_changed_limit_has_both_figures():
    change = "formula: base, reason: Ran hot, set: {value: 400 rpm}"
    rule = ask(pb.GetRuleRequest(rule_id="speed"), change).rule
    assert change_texts(rule.changes) == ["formula base (value from 1000 rpm to 400 rpm): Ran hot"]
    definitions = ask(pb.ListRulesRequest(include_definitions=True), change).definitions
    limits = {each.name: each.limit for each in definitions if each.limit}
    assert limits == {"base": "400 rpm", "curve_share": "1"}


def test_a_changed_part_is_marked_and_its_finding_has_both_figures():
    change = "part: b, reason: Tested, set: {rating: 4 Nm}"
    changed, other = (ask(pb.GetPartRequest(part_number=n), change).part for n in "BC")
    assert (marks(changed), marks(other)) == (["changed by the plant"], [])
    assert change_texts(changed.changes) == ["part b (rating from 8 Nm to 4 Nm): Tested"]
    message = finding(load_release(layered(change)), "plant.torque").message
    assert message.endswith("(the plant changed part b, its rating from 8 Nm to 4 Nm: Tested)")


def test_a_familys_change_gives_each_part_its_own_earlier_figure():
    change = "family: made-up, reason: Tested, set: {rating: 4 Nm}"
    parts = ask(pb.ListPartsRequest(), change).parts
    before = [part.changes[0].figures[0].before for part in parts]
    assert before == ["1 Nm", "8 Nm", "20 Nm", "unknown"]
