"""The rating methods, each on a family of its own. The four newer families are made up."""

import re
from itertools import product

import pytest
import yaml

from cardan.catalog.methods import lacking
from cardan.engine.judges import RuleJudge
from cardan.selection.duties import complete
from cardan.selection.plain import PlainJudge
from cardan.wire.loading import load_release
from cardan.wire.selection import encode_select
from cardan_client.v1.selection_pb2 import SelectRequest, SelectResponse
from tests.acceptance import plain_methods
from tests.acceptance.asking import candidates, finding, message, word
from tests.serving import edited

NEW = ("rated-torque", "torque-table", "wear-product", "bearing-life")
METHODS = ("din808", "huco", "block-pin", *NEW)
EASY = {"torque": 0.01, "speed": 10, "angle": 5}


@pytest.fixture(scope="module")
def files(bundled_files):
    return edited(bundled_files, plain_methods.FILES)


@pytest.fixture(scope="module")
def with_all(files):
    release = load_release(files)
    assert not release.warnings
    return release


def select(release, duty, **request):
    asked = SelectRequest(duty=message(duty), page_size=1000, **request)
    return SelectResponse.FromString(encode_select(release, asked, "", 0))


def singles(release, duty):
    answer = select(release, duty, filter={"families": NEW, "arrangements": ["ARRANGEMENT_SINGLE"]})
    return {candidate.family: candidate for candidate in candidates(answer)}


def accepted_methods(release):
    names = {"huco-acetal": "huco", "block-and-pin": "block-pin"} | {name: name for name in NEW}
    return {names.get(candidate.family, "din808") for candidate in select(release, EASY).accepted}


@pytest.mark.slow
def test_each_new_method_gives_the_verdict_of_the_plain_calculation(with_all):
    seen = set()
    loads = [(0, 1), (10, 1), (12, 1), (20, 1), (12.5, 2), (40.1, 1), (50, 1), (25.1, 2)]
    for (torque, factor), speed, angle in product(
        loads, (0, 100, 101, 500, 1000, 2000, 2001), (0, 5.1, 15, 26, 31)
    ):
        duty = {"torque": torque, "speed": speed, "angle": angle, "service_factor": factor}
        for method, candidate in singles(with_all, duty).items():
            expected = plain_methods.verdict(method, **duty)
            assert word(candidate, "verdict") == expected, (method, duty)
            assert expected != "accepted" or 0 <= candidate.utilisation <= 1 + 1e-9
            seen.add((method, expected))
    assert len(seen) == 11  # A bearing life needs no review.


@pytest.mark.parametrize(("torque", "speed", "angle"), [(10, 100, 5), (30, 400, 12), (5, 0, 28)])
def test_whole_rules_give_each_new_method_the_same_verdict(with_all, torque, speed, angle):
    duty = complete(
        with_all, {"torque": torque * 1000.0, "speed": speed * 1.0, "angle": angle * 1.0}
    )
    rows = [with_all.candidates.of_part(with_all.catalog.parts.find(m))["single"] for m in NEW]
    judge = PlainJudge(with_all)
    found = [judge.judge(duty, row).verdict.name.lower() for row in rows]
    assert found == [plain_methods.verdict(method, torque, speed, angle) for method in NEW]


def test_half_the_life_torque_lasts_5040_hours_at_500_rpm_and_6_degrees(with_all):
    duty = {"torque": 40, "speed": 500, "angle": 6}
    found = singles(with_all, duty)
    assert (round(found["bearing-life"].life.value), found["bearing-life"].life.unit) == (5040, "h")
    assert found["bearing-life"].utilisation == pytest.approx((5000 / 5039.68) ** 0.3)
    assert not found["rated-torque"].HasField("life")

    found = singles(with_all, duty | {"life": 6000})
    assert "5040 h is below the 6000 h" in finding(found["bearing-life"], "life.hours").message
    assert word(found["bearing-life"], "verdict") == "rejected"
    assert word(found["rated-torque"], "verdict") == "needs_review"


def test_a_figure_that_a_method_judges_itself_is_reported_once(with_all):
    found = singles(with_all, EASY | {"torque": 51})
    for method in "rated-torque", "wear-product":
        assert [f.rule_id for f in found[method].findings] == [f"{method}.torque"]
    assert [f.rule_id for f in found["torque-table"].findings] == ["printed.torque"]


@pytest.mark.slow
def test_no_joint_is_accepted_without_a_figure_that_its_method_needs(files, with_all):
    for turn in range(4):
        changes = {}
        for method in NEW:
            needed = with_all.catalog.schema.methods[method].attributes
            name = f"catalog/{method}/parts.csv"
            rows = [line.split(",") for line in plain_methods.FILES[name].splitlines()]
            index = [heading.split()[0] for heading in rows[0]].index(needed[turn % len(needed)])
            changes[name] = "".join(",".join(r[:index] + r[index + 1 :]) + "\n" for r in rows)
        assert accepted_methods(load_release(edited(files, changes))).isdisjoint(NEW), turn


def removed(rule):
    """Its limits stay, since other rules may read them."""
    return {"formulas": rule["formulas"]} if "formulas" in rule else None


def misspelt(rule):
    when, count = re.subn(r'== "|gives_life', lambda m: _MISSPELT[m[0]], rule["when"], count=1)
    assert count
    return rule | {"when": when}


_MISSPELT = {'== "': '== "x', "gives_life": 'joint.rating_method == "bearing-lief"'}


@pytest.mark.parametrize("spoil", [removed, misspelt])
@pytest.mark.parametrize("aspect", ["torque", "speed", "angle"])
@pytest.mark.parametrize(
    "methods", [METHODS, *(pytest.param((m,), marks=pytest.mark.slow) for m in METHODS)], ids=str
)
def test_no_joint_is_accepted_once_its_methods_covering_rules_fall_silent(
    files, with_all, methods, aspect, spoil
):
    assert accepted_methods(with_all) == set(METHODS)
    changes = {}
    for rule in with_all.rulebook.rules:
        if aspect in rule.covers and (rule.method or "bearing-life") in methods:
            document = spoil(yaml.safe_load(files.contents[rule.place.file]))
            changes[rule.place.file] = document and yaml.safe_dump(document)
    assert accepted_methods(load_release(edited(files, changes))) == set(METHODS) - set(methods)


def test_a_method_that_no_part_uses_is_never_judged(release, with_all, monkeypatch):
    judged, state = set(), RuleJudge.state

    def noting(judge, scope):
        judged.add(judge.rule.method)
        return state(judge, scope)

    monkeypatch.setattr(RuleJudge, "state", noting)
    select(release, EASY)
    assert judged == {"", "din808", "huco", "block-pin", "bearing-life"}
    select(with_all, EASY)
    assert judged == {"", *METHODS}


def test_an_undeclared_method_is_a_warning_and_its_parts_need_review(files):
    name = "catalog/automotion-plain/family.yaml"
    text = files.contents[name].replace(b"  bearing:", b"  rating_method: rated-torq\n  bearing:")
    release = load_release(edited(files, {name: text}))
    (warning,) = release.warnings
    assert warning.place.file.endswith("automotion-plain/parts.csv")
    assert "did you mean rated-torque?" in warning.message
    answer = select(release, EASY, filter={"families": ["automotion-plain"]})
    assert not answer.accepted
    assert {f.rule_id for c in answer.needs_review for f in c.findings} == {"data.rated"}


def test_a_din_808_joint_with_no_diagram_may_go_by_its_rated_torque(files):
    name = "catalog/rated-torque/family.yaml"
    text = files.contents[name].replace(b"{rating", b"{standard: DIN 808, bearing: plain, rating")
    release = load_release(edited(files, {name: text}))
    for speed, verdict in (499, "accepted"), (1001, "rejected"):
        duty = {"torque": 50, "speed": speed, "angle": 5}
        assert word(singles(release, duty)["rated-torque"], "verdict") == verdict


def test_a_family_is_told_what_it_lacks_for_each_method(release):
    found = lacking(release.catalog.schema.methods, {"size", "max_torque", "diameter", "bores"})
    assert found["rated-torque"] == (("rated_speed", "rated_angle"), (), ())
    assert found["torque-table"] == ((), ("torque_table",), ())
    assert found["din808"] == (("bearing",), (), ("ratings", "ratings_from"))
    assert not lacking(release.catalog.schema.methods, {"ratings"})["din808"].one_of


def test_no_shared_rule_tests_for_a_maker(release):
    shared = [rule for rule in release.rulebook.rules if rule.method != "huco"]
    texts = [
        condition.text for rule in shared for condition in (rule.when, rule.require) if condition
    ]
    assert not [text for text in texts if re.search("huco|automotion", text, re.IGNORECASE)]


def test_a_size_in_a_torque_table_that_no_part_has_is_a_warning(files):
    name = "catalog/torque-table/torque_table.csv"
    rows = files.contents[name] + b"A.0,5,100,60\nA.0,15,100,45\n"
    (warning,) = load_release(edited(files, {name: rows})).warnings
    assert "no part of the family has size A.0" in warning.message
