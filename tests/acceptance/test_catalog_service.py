from collections import Counter

import pytest
from grpc_health.v1 import health_pb2, health_pb2_grpc
from grpc_reflection.v1alpha.proto_reflection_descriptor_database import (
    ProtoReflectionDescriptorDatabase,
)

from cardan_client.v1.catalog_pb2 import (
    GetPartRequest,
    GetRuleRequest,
    ListPartsRequest,
    ListRulesRequest,
)
from tests.acceptance.asking import UNITS, not_found, refusal, word
from tests.acceptance.plain_catalog import PARTS

SERVICES = ["cardan.v1.SelectionService", "cardan.v1.CatalogService"]


def test_list_parts_gives_every_part_by_family_and_number(service):
    listed = service.catalog.ListParts(ListPartsRequest(page_size=1000))
    assert [(part.family, part.part_number) for part in listed.parts] == sorted(
        (joint.family, joint.part_number) for joint in PARTS
    )
    assert listed.total_size == 218
    assert sum(len(part.arrangements) for part in listed.parts) == 282
    assert {f.id: f.part_count for f in listed.families} == Counter(j.family for j in PARTS)
    assert all(family.title and family.source and family.notes for family in listed.families)


def plain_value(value):
    if value.HasField("list"):
        return tuple(map(plain_value, value.list.values))
    held = getattr(value, value.WhichOneof("kind"))
    return pytest.approx(held.value) if value.HasField("quantity") else held


def test_the_catalogue_equals_a_second_transcription_of_the_sheets(service):
    listed = {
        part.part_number: part
        for part in service.catalog.ListParts(ListPartsRequest(page_size=1000)).parts
    }
    rating = {"huco-acetal": "peak_torque", "swc-flanged": "max_torque"}
    for joint in PARTS:
        expected = {
            "diameter": joint.diameter,
            "bores": joint.bores,
            "unconfirmed_bores": joint.unconfirmed_bores,
            "length": joint.length,
            "length_max": joint.length_max,
            "centre_distance": joint.centres,
            "joint_length": joint.ends if joint.arrangement == "telescopic" else None,
            "mass": joint.mass,
            rating.get(joint.family, "static_torque"): joint.torque,
            "life_torque": joint.life_torque,
            "tube_diameter": joint.tube,
            "axial_rating": joint.axial,
            "max_offset": joint.radial,
            "bearing": joint.bearing,
            "bore_forms": joint.forms,
            "bore_forms_on_request": joint.forms_on_request,
            "stainless": joint.stainless,
            "set_screws": joint.set_screws,
            "disputed": joint.disputed,
        }
        attributes = listed[joint.part_number].attributes
        found = {name: plain_value(value) for name, value in attributes.items()}
        assert {name: found.get(name) for name in expected} == expected, joint.part_number


def test_list_parts_filters_and_pages(service):
    request = ListPartsRequest(filter={"makers": ["huco"]}, page_size=10)
    first = service.catalog.ListParts(request)
    request.page_token = first.next_page_token
    last = service.catalog.ListParts(request)
    assert [part.part_number for part in [*first.parts, *last.parts]] == sorted(
        joint.part_number for joint in PARTS if joint.family == "huco-acetal"
    )
    assert (len(first.parts), last.total_size, last.next_page_token) == (10, 19, "")
    assert refusal(service.catalog.ListParts, ListPartsRequest(filter={"families": ["huco"]}))


def test_get_part_gives_figures_notes_and_errata(service):
    answer = service.catalog.GetPart(GetPartRequest(part_number="111.16.2231"))
    assert (answer.part.part_number, answer.family.id) == ("111.16", "huco-acetal")
    mass = answer.part.attributes["mass"].quantity
    assert (mass.value, mass.unit) == (42, "g")
    assert any("111.16" in erratum.where for erratum in answer.family.errata)
    assert answer.part.attributes.keys() <= {declared.name for declared in answer.attributes}
    assert answer.notes
    assert answer.notes == service.check("111.16", {}).notes


def test_get_part_answers_in_inches_and_leaves_out_what_is_unknown(service):
    part = service.catalog.GetPart(GetPartRequest(part_number="bp-2.000", units="UNITS_INCH")).part
    length = part.attributes["length"].quantity
    assert (length.value, length.unit) == (pytest.approx(5 + 7 / 16), "in")
    assert "mass" not in part.attributes


def test_list_rules_and_get_rule_agree(service):
    listed = service.catalog.ListRules(ListRulesRequest())
    by_id = {rule.id: rule for rule in listed.rules}
    assert list(by_id) == sorted(by_id)
    rule = service.catalog.GetRule(GetRuleRequest(rule_id="din808.plain-speed")).rule
    assert rule == by_id["din808.plain-speed"]
    assert rule.require == "duty.speed <= plain_top_speed"
    assert rule.limits == ["plain_top_speed = 1000 rpm"]
    assert {declared.name for declared in listed.inputs} > UNITS.keys()
    assert listed.release_id == service.select({}, page_size=1).release_id


def test_no_house_figure_is_presented_as_a_makers(service):
    rules = service.catalog.ListRules(ListRulesRequest()).rules
    assert {rule.id for rule in rules if word(rule, "basis") == "house"} == {
        "din808.needle-consult", "din808.needle-least-angle", "din808.stainless-rating",
        "din808.borrowed-factor", "din808.far-beyond", "block-pin.continuous", "block-pin.fast",
        "din808.hub-shear", "huco.high-speed", "huco.warm", "block-pin.steep-angle",
        "cv.uneven-output", "load.axial-path", "shaft.whirl", "temperature.unpublished",
        "fit.diameter", "fit.length", "fit.mass", "data.rated", "data.disputed",
        "data.discontinued", "load.peak-margin", "load.service-factor", "margin.least",
        "dynamic.inertia", "environment.corrosion", "shaft.torsion", "shaft.torsion-exceeded",
        "hub.key", "hub.pin", "layout.stroke-reserve", "layout.fitting", "load.intermittent-only",
        "load.overridden", "flange.oversize", "flange.lengths",
    }  # fmt: skip


def test_an_unknown_part_or_rule_is_not_found_with_the_nearest(service):
    part, rule = GetPartRequest(part_number="BP-2.001"), GetRuleRequest(rule_id="huco.torq")
    assert "BP-2.000" in not_found(service.catalog.GetPart, part)
    assert "huco.torque" in not_found(service.catalog.GetRule, rule)


@pytest.mark.parametrize("name", ["", *SERVICES])
def test_the_standard_health_check_says_serving(service, name):
    request = health_pb2.HealthCheckRequest(service=name)
    health = health_pb2_grpc.HealthStub(service.channel).Check(request)
    assert health.status == health_pb2.HealthCheckResponse.SERVING


def test_reflection_describes_the_services(service):
    described = ProtoReflectionDescriptorDatabase(service.channel)
    assert set(described.get_services()) >= set(SERVICES)
    (selection,) = described.FindFileContainingSymbol(SERVICES[0]).service
    assert {method.name for method in selection.method} >= {"Select", "Check"}


@pytest.mark.parametrize(
    ("asked", "is_wanted"),
    [
        ({"query": "Stainless"}, lambda joint: joint.stainless),
        ({"query": "disputed"}, lambda joint: joint.disputed),
        ({"query": " huco  .13 "}, lambda joint: joint.part_number.endswith(".13")),
        ({"query": "needle"}, lambda joint: joint.bearing == "needle"),
        ({"query": "r3696.020-sq"}, lambda joint: joint.part_number == "R3696.020-RB"),
        (
            {"bore": {"value": 3 / 16, "unit": "in"}},
            lambda joint: pytest.approx(4.76, abs=0.005) in joint.bores,
        ),
        (
            {"query": "stainless double", "bore": {"value": 20, "unit": "mm H7"}},
            lambda joint: joint.stainless and 20 in joint.bores and joint.arrangement == "double",
        ),
    ],
)
def test_a_search_finds_the_parts_with_every_word_and_the_bore(service, asked, is_wanted):
    found = service.catalog.ListParts(ListPartsRequest(**asked))
    wanted = sorted(joint.part_number for joint in PARTS if is_wanted(joint))
    assert sorted(part.part_number for part in found.parts) == wanted
    assert found.total_size == len(wanted) > 0


def test_a_bad_search_names_its_fields(service):
    request = ListPartsRequest(query="a " * 11, bore={"value": -1, "unit": "mm"})
    assert refusal(service.catalog.ListParts, request).keys() == {"query", "bore"}


def test_get_part_says_what_an_order_code_adds_to_its_part(service):
    coded, plain = (
        service.catalog.GetPart(GetPartRequest(part_number=f"R3696.020-{end}"))
        for end in ("sq", "rb")
    )
    assert (coded.part, coded.order_code) == (plain.part, "R3696.020-SQ")
    assert coded.variant["bore_form"].text == "square"
    assert (plain.order_code, len(plain.variant)) == ("", 0)
