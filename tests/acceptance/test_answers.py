"""What an answer holds, and in what order."""

import math
from collections import Counter

import pytest

from tests.acceptance import plain_calculation as plain
from tests.acceptance.asking import candidates, figure, finding, key, refusal, verdicts, word
from tests.acceptance.plain_catalog import CANDIDATES, INCH, POUND_INCH

DUTY = {"torque": 1, "speed": 200, "angle": 20}
BUSY = {"torque": 12, "speed": 450, "angle": 30, "input_bore": 16, "max_mass": 1200}
ARRANGEMENTS = ["single", "double", "pair", "telescopic"]
LISTS = ["accepted", "needs_review", "rejected"]


def test_accepted_joints_come_smallest_first(service):
    def size(joint):
        arrangement = ARRANGEMENTS.index(joint.arrangement)
        return plain.fit_diameter(joint), arrangement, joint.mass or math.inf, joint.part_number

    accepted = [j for j in CANDIDATES if plain.verdict(plain.outcomes(j, DUTY)) == "accepted"]
    expected = [joint.key for joint in sorted(accepted, key=size)]
    assert [key(candidate) for candidate in service.select(DUTY).accepted] == expected


@pytest.mark.parametrize("verdict", LISTS[1:])
def test_the_other_lists_come_nearest_to_acceptance_first(service, verdict):
    def ratio(finding):
        observed, limit = (
            [one.quantity.value or one.number for one in side.list.values or [side]]
            for side in (finding.observed, finding.limit)
        )
        for member in finding.limit.list.values:
            limit += [member.range.low.quantity.value, member.range.high.quantity.value]
        ratios = [max(a / b, b / a) for a in observed for b in limit if a and b]
        return min(ratios, default=3) if word(finding, "outcome") == "fail" else 3

    def distance(candidate):
        stopping = [f for f in candidate.findings if word(f, "severity") != "advise"]
        failed = [f for f in stopping if word(f, "outcome") == "fail"]
        rejections = sum(word(f, "severity") == "reject" for f in failed)
        worst = max(map(ratio, stopping))
        return round(worst, 9), rejections, len(stopping) - rejections

    distances = [distance(candidate) for candidate in getattr(service.select(BUSY), verdict)]
    assert len(set(distances)) > 1
    assert distances == sorted(distances)


@pytest.mark.parametrize("field", ["outside_diameter", "length", "mass", "utilisation"])
@pytest.mark.parametrize("direction", ["", " desc"])
def test_order_by_sorts_with_unknowns_last_and_the_smallest_first_among_equals(
    service, field, direction
):
    def rank(candidate):
        value = figure(candidate, field)
        return math.inf if value is None else round(-value if direction else value, 10)

    expected = sorted(service.select(DUTY).accepted, key=rank)
    ordered = service.select(DUTY, order_by=field + direction).accepted
    assert list(map(key, ordered)) == list(map(key, expected))


def test_order_by_takes_several_keys(service):
    ordered = service.select(DUTY, order_by="outside_diameter desc, part_number").accepted
    ranks = [(-c.outside_diameter.value, c.part_number) for c in ordered]
    assert ranks == sorted(ranks)


def test_a_candidate_carries_its_size_mass_and_quantity(service):
    found = {key(candidate): candidate for candidate in candidates(service.select(DUTY))}
    for joint in CANDIDATES:
        candidate = found[joint.key]
        figures = [figure(candidate, field) for field in ("outside_diameter", "length", "mass")]
        assert figures == pytest.approx([plain.fit_diameter(joint), joint.length, joint.mass])
        assert candidate.family == joint.family
        assert candidate.quantity == (2 if joint.arrangement == "pair" else 1)


def test_a_filter_keeps_the_candidates_that_match_each_of_its_lists(service):
    everything = service.select(DUTY)
    acetal = next(c.material for c in candidates(everything) if c.family == "huco-acetal")
    two_joints = ["ARRANGEMENT_PAIR", "ARRANGEMENT_DOUBLE"]
    for only, keeps in [
        ({"families": ["Block-and-Pin"]}, lambda c: c.family == "block-and-pin"),
        ({"makers": ["HUCO"]}, lambda c: c.family == "huco-acetal"),
        ({"materials": [acetal.upper()]}, lambda c: c.material == acetal),
        (
            {"families": ["huco-acetal", "automotion-r3696"], "arrangements": two_joints},
            lambda c: c.family in ("huco-acetal", "automotion-r3696") and key(c)[1] != "single",
        ),
        ({"families": ["block-and-pin"], "makers": ["Huco"]}, lambda _: False),
    ]:
        answer = service.select(DUTY, filter=only)
        assert candidates(answer) == list(filter(keeps, candidates(everything)))
        assert sum(getattr(answer, f"{name}_total") for name in LISTS) == len(candidates(answer))


def test_pages_add_up_to_the_whole_answer_and_share_its_decision(service):
    whole, pages = service.select(BUSY), [service.select(BUSY, page_size=25)]
    while pages[-1].next_page_token:
        pages.append(service.select(BUSY, page_size=25, page_token=pages[-1].next_page_token))
    assert whole.next_page_token == ""
    assert len(pages) == math.ceil(whole.rejected_total / 25) > 1
    for name in LISTS:
        assert [c for page in pages for c in getattr(page, name)] == list(getattr(whole, name))
        assert {getattr(page, f"{name}_total") for page in pages} == {len(getattr(whole, name))}
    assert all(page.rule_summary == whole.rule_summary for page in pages)
    assert {page.decision_id for page in pages} == {pages[0].decision_id} != {whole.decision_id}


def test_a_page_token_serves_only_its_own_request(service):
    paging = {"page_size": 5, "page_token": service.select(BUSY, page_size=5).next_page_token}
    assert refusal(service.select, DUTY, **paging).keys() == {"page_token"}
    assert refusal(service.select, BUSY, order_by="mass", **paging).keys() == {"page_token"}


def test_a_request_may_name_the_release_that_an_answer_gave(service):
    answer = service.select(DUTY)
    assert verdicts(service.select(DUTY, release_id=answer.release_id)) == verdicts(answer)


def test_the_rule_summary_counts_what_each_rule_stopped(service):
    counts = Counter(
        (rule, outcome)
        for joint in CANDIDATES
        for rule, outcome in plain.outcomes(joint, BUSY).items()
        if outcome != "pass" and plain.severity(rule) != "advise"
    )
    summary = service.select(BUSY, page_size=1).rule_summary
    assert {row.rule_id: (row.failed, row.unknown) for row in summary} == {
        rule: (counts[rule, "fail"], counts[rule, "unknown"]) for rule, _ in counts
    }
    stopped = [row.stopped for row in summary]
    assert stopped == sorted((row.failed + row.unknown for row in summary), reverse=True)


@pytest.mark.parametrize(
    ("assumed", "duty", "stated"),
    [
        ("service factor", DUTY, {"service_factor": 1}),
        ("intermittent", DUTY, {"continuous": False}),
        ("whirl", DUTY, {"span": 300}),
        ("60 rpm", {"torque": 1, "angle": 20, "hand_operated": True}, {"speed": 30}),
    ],
)
def test_an_assumption_is_listed_until_the_duty_settles_it(service, assumed, duty, stated):
    def listed(duty):
        assumptions = service.select(duty, page_size=1).assumptions
        is_listed = assumed in " ".join(assumptions).lower()
        checked = service.check("101.16", duty, "pair").assumptions
        assert (assumed in " ".join(checked).lower()) == is_listed
        return is_listed

    assert listed(duty)
    assert not listed(duty | stated)


def test_a_makers_rule_names_the_house_assumptions_behind_its_figures(service):
    found = {key(c): c for c in candidates(service.select(DUTY | {"torque": 500}))}
    scaled = finding(found["R3696.020-RB", "double"], "din808.torque")
    assert word(scaled, "basis") == "maker"
    assert all(topic in " ".join(scaled.house_assumptions).lower() for topic in ("size", "speed"))
    printed = finding(service.check("BP-1.000", DUTY).candidate, "block-pin.speed-angle")
    assert (word(printed, "basis"), printed.house_assumptions) == ("maker", [])


@pytest.mark.parametrize(("speed", "margin"), [(1450, -0.45), (1000, 0), (250, 0.75)])
def test_the_margin_is_the_distance_to_the_limit_over_the_limit(service, speed, margin):
    candidate = service.check("R3696.016-KW", DUTY | {"speed": speed}).candidate
    found = finding(candidate, "din808.plain-speed")
    compared = found.observed.quantity.value, found.comparison, found.limit.quantity.value
    assert compared == (speed, "<=", 1000)
    assert figure(found, "margin") == pytest.approx(margin)


def test_lists_flags_temperatures_and_zero_limits_have_no_margin(service):
    duty = DUTY | {"input_bore": 50, "continuous": True, "temperature_max": 80, "axial_load": 5}
    candidate = service.check("109.16", duty).candidate
    for rule in ["bore.available", "huco.continuous", "huco.warm", "load.axial"]:
        found = finding(candidate, rule)
        assert (word(found, "outcome"), figure(found, "margin")) == ("fail", None)


def test_utilisation_is_the_share_of_the_torque_rating(service):
    assert service.check("101.16", DUTY).candidate.utilisation == pytest.approx(1 / 0.6 / 1.6)
    assert not service.check("101.16", {"speed": 1, "angle": 1}).candidate.HasField("utilisation")


def test_every_finding_of_select_explains_itself(service):
    for candidate in candidates(service.select(BUSY | {"axial_load": 5, "span": 250})):
        for found in candidate.findings:
            assert all([found.title, found.message, found.remedy, found.source, found.basis])
            assert "{" not in found.message + found.remedy
            assert bool(found.missing) == (word(found, "outcome") == "unknown")
            assert not found.steps


def test_check_shows_every_rule_and_the_steps_behind_it(service):
    candidate = service.check("R3696.016-RB", DUTY | {"torque": 10, "angle": 30}).candidate
    assert word(finding(candidate, "huco.torque"), "outcome") == "not_applicable"
    steps = finding(candidate, "din808.torque").steps
    values = [step.value.quantity.value or step.value.number for step in steps]
    for expected in [15, 0.8, 0.85, 10 / 0.8 / 0.85, 60]:
        assert pytest.approx(expected) in values


def test_an_inch_answer_is_the_metric_answer_converted(service):
    candidate = service.check("105.25", DUTY | {"torque": 4}, units="UNITS_INCH").candidate
    torque = finding(candidate, "huco.torque")
    quantities = candidate.length, candidate.mass, torque.observed.quantity, torque.limit.quantity
    assert [quantity.unit for quantity in quantities] == ["in", "lb", "lbf.in", "lbf.in"]
    assert [quantity.value for quantity in quantities] == pytest.approx(
        [74 / INCH, 56 / 453.59237, 4 / 0.6 / POUND_INCH, 5.6 / POUND_INCH]
    )
    assert "lbf.in" in torque.message
    assert "Nm" not in torque.message


@pytest.mark.parametrize(
    ("span", "span_max", "said"),
    [
        (260, 400, "even fully extended it is 340 mm long, and the span needs 400 mm"),
        (200, 350, "even fully closed it is 270 mm long, and the span has room for 200 mm"),
    ],
)
def test_a_span_that_misses_both_ends_is_told_by_the_worse_miss(service, span, span_max, said):
    checked = service.check("R3681.20-270-340", DUTY | {"span": span, "span_max": span_max})
    assert finding(checked.candidate, "layout.span").message == said
