"""Rules that read other rules: `utilisation`, `covered` and `replaced`, through every call."""

import pytest

from cardan.wire.loading import load_release
from cardan_client.v1 import release_pb2
from tests.acceptance.asking import finding, word
from tests.compatibility.first_release import first_files
from tests.releases.plant import service_on
from tests.serving import edited
from tests.small_release import problems


def rule(require, **keys):
    keys = {"otherwise": "reject", "basis": "house", "source": "Made up for this test"} | keys
    lines = "".join(f"{key}: {text}\n" for key, text in keys.items())
    return {"rules/plant/own.yaml": f"id: plant.own\ntitle: Ours\nrequire: {require}\n{lines}"}


MARGIN = rule("utilisation <= 80 %")
# At 200 rpm and 10°, Huco's 101.13 carries 0.85 Nm × (1 − 2,000 / 10,000) = 0.68 Nm.
# 80% of that is 0.544 Nm.
DUTY = {"torque": "0.6 Nm", "speed": "200 rpm", "angle": "10 deg"}


@pytest.fixture(scope="module")
def cardan(bundled_files, tmp_path_factory):
    """A service whose live release has the margin, and a check that it recorded before that."""
    with service_on(tmp_path_factory.mktemp("log") / "cardan.db") as client:
        assert word(client.check("101.13", **DUTY).candidate, "verdict") == "accepted"
        client.publish(edited(bundled_files, MARGIN), reason="Margin", activate=True)
        yield client


def test_a_limit_on_the_utilisation_is_a_whole_rule_and_its_suggestions_heed_it(
    cardan, bundled_files
):
    assert not load_release(edited(bundled_files, MARGIN)).warnings
    candidate = cardan.check("101.13", **DUTY).candidate
    found = finding(candidate, "plant.own")
    assert word(candidate, "verdict") == "rejected"
    assert found.observed.quantity.value == pytest.approx(100 * 0.6 / 0.68)
    assert candidate.utilisation == pytest.approx(0.6 / 0.68)
    # 0.6 Nm is 80% at a speed × angle of 10,000 × (1 − 0.6 / 0.68) = 1,176.
    suggested = {one.field: one.value.value for one in candidate.suggestions}
    assert suggested == {"torque": 0.544, "speed": 117, "angle": 5.88}


def test_the_utilisation_names_what_it_lacks_and_what_it_assumes(cardan):
    found = finding(cardan.check("101.13", speed="9 rpm", angle="9 deg").candidate, "plant.own")
    assert (word(found, "outcome"), list(found.missing)) == ("unknown", ["duty.torque"])
    found = finding(cardan.check("R3696.016-KW", **DUTY).candidate, "plant.own")
    assert any(text.startswith("stainless_share") for text in found.house_assumptions)


def test_selections_and_substitutes_accept_nothing_above_the_limit(cardan):
    accepted = cardan.select(**DUTY).accepted
    assert accepted
    assert max(candidate.utilisation for candidate in accepted) <= 0.8
    for torque, is_offered in ("0.54 Nm", True), ("0.55 Nm", False):
        duty = cardan.duty(**DUTY | {"torque": torque})
        found = cardan.substitutes("", duty, bore="6 mm", diameter="14.3 mm", length="35.6 mm")
        assert ("101.13" in [one.candidate.part_number for one in found.substitutes]) == is_offered


def test_an_envelope_ends_where_the_limit_is_reached(cardan):
    answer = cardan.envelope("101.13", torque="0.6 Nm", max_speed="400 rpm", max_angle="10 deg")
    first, second, *_ = answer.rows[-1].bands
    assert (first.high_speed_rpm, second.rule_id) == (117, "plant.own")


def test_impact_and_both_replays_judge_the_limit(cardan):
    impact = cardan.call(release_pb2.AssessImpactRequest(), release_pb2.AssessImpactResponse)
    assert "plant.own" in str(impact)
    decision = cardan.check("101.13", **DUTY).decision_id
    for plain in False, True:
        assert cardan.replay(decision, plain=plain).identical


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (rule("utilisation <= 80 %", utilisation="true"), "cannot read utilisation"),
        (rule("utilisation <= 80 %", covers="[torque]"), "cannot read utilisation"),
        (rule("true", when='not covered("speed")', covers="[speed]"), "cannot read covered"),
        (rule('covered("torqe")'), "did you mean torque?"),
        (rule("covered(joint.maker)"), "one text in quotes"),
        (rule("true", covers="[sped]"), "did you mean speed?"),
        (rule("true", covers="[speed]", otherwise="advise"), "can cover nothing"),
        (rule("true", utilisation="duty.speed"), "true, false or a share, not a speed"),
        (rule("true", formulas="{utilisation: {basis: house, value: 1}}"), "is taken"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_fault_is_reported_at_its_place(changes, message):
    methods = "methods: {plain: {source: Made up, chosen_by: {bearing: plain}}}"
    (problem,) = problems(definitions=methods, changes=changes)
    assert "plant/own.yaml:" in problem
    assert message in problem


@pytest.mark.parametrize(
    ("method", "message"),
    [
        ("{chosen_by: {bearing: plain}}", "source is missing"),
        ("{source: Made up}", "one attribute that holds one text chooses a method"),
        ("{source: Made up, chosen_by: {rating: 5}}", "one attribute that holds one text"),
        ("{source: Made up, chosen_by: {bearing: plain}, attributes: [ratin]}", "mean rating?"),
        ("{source: Made up, chosen_by: {bearing: plain}, tables: [rating]}", "cannot be"),
        ("[rating]", "must be a mapping"),
    ],
)
def test_a_fault_in_a_method_is_reported_at_its_place(method, message):
    (problem,) = problems(definitions=f"methods: {{ours: {method}}}")
    assert "definitions.yaml:1:" in problem
    assert message in problem


def test_older_rules_keep_their_own_formula_named_utilisation():
    own = (
        "formulas: {utilisation: {basis: house, value: 0.5}, covered: {basis: house, value: true}}"
    )
    changes = rule("covered and utilisation < 1", utilisation="no") | {"rules/own.yaml": own}
    book = load_release(edited(first_files(), changes)).rulebook
    (found,) = (each for each in book.rules if each.id == "plant.own")
    assert book.formulas["utilisation"] in found.require.node.references
