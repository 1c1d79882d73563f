from cardan_client.v1.catalog_pb2 import ListPartsRequest
from tests.web.visiting import text_of


def test_a_grade_of_steel_finds_its_parts(site):
    found = site.call(ListPartsRequest(query="304 double", page_size=1000))
    assert "R3696.020-RB" in {part.part_number for part in found.parts}
    assert not site.call(ListPartsRequest(query="AISI 316 r3696")).parts


def test_a_part_is_found_by_a_bore_that_is_unconfirmed_and_says_so(site):
    parts = site.call(ListPartsRequest(query="ganter", page_size=1000)).parts
    part = next(part for part in parts if part.attributes["unconfirmed_bores"].list.values)
    bore = part.attributes["unconfirmed_bores"].list.values[0].quantity
    page = text_of(site.get("/parts", {"query": part.family, "bore": f"{bore.value} mm"}))
    assert part.part_number in page
    assert f"{bore.value:g} mm (unconfirmed)" in page


def test_a_bare_size_is_in_the_units_that_are_chosen_beside_it(site):
    def found(bore, units):
        return text_of(site.get("/parts", {"query": "r3696", "bore": bore, "units": units}))

    assert "R3696.020-RB" in found("20", "metric")
    assert "R3696.020-RB" in found("0.7874", "inch")
    assert "No part matches" in found("20", "inch")
    assert "which unit?" in found("20", "")


def test_the_page_of_substitutes_questions_a_bore_that_the_part_never_had(site):
    fields = {"part_number": "R3696.012-RB", "bore": "20", "units": "metric"}
    assert "20 mm is not a bore of R3696.012-RB" in text_of(site.get("/substitutes", fields))
