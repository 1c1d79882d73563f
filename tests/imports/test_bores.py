"""Two fixed bores, and boring on request, from a maker's table to an order. All is made up."""

import json

import pytest

BLOCK_PIN = "--set arrangement=single --set rating_method=block-pin"
STEPPED = """\
Part Number,Bore B1 [mm],Bore B2 [mm],OD [mm],Length [mm],Static Torque [Nm],Bore form
R-18-14,18,14,38,100,900,round
R-14-18,14,18,38,100,950,round
R-18-18,18,18,38,100,900,round
R-X-14,,14,38,120,900,round
"""


@pytest.fixture
def stepped(plant):
    plant.must_load(STEPPED, BLOCK_PIN)
    return plant


def test_two_fixed_bores_fit_those_two_shafts_either_way_round_and_no_others(stepped):
    for shafts in ((18, 14), (14, 18)):
        duty = dict(zip(("input_bore", "output_bore"), shafts, strict=True))
        assert stepped.stops("R-18-14", **duty) == {}
        assert stepped.check("R-18-14", **duty).order_code == "R-18-14"
    for duty in ({"input_bore": 18}, {"output_bore": 14, "made_to_order": True}):
        assert stepped.stops("R-18-14", **duty) == {"bore.two-sizes": "fail"}
    assert stepped.stops("R-18-14", input_bore=18, output_bore=16) == {"bore.available": "fail"}
    assert stepped.stops("R-18-18", input_bore=18) == {}
    assert stepped.stops("R-X-14", input_bore=14) == {"bore.two-sizes": "unknown"}


@pytest.mark.slow
def test_suggestions_pairs_and_substitutes_know_both_bores(stepped):
    duty = "--catalog catalog --torque 10Nm --speed 200 --angle 10"
    assert (
        "accepted with an input bore of 14 mm"
        in stepped.run(f"check R-18-14 {duty} --bore 18mm").out
    )
    pair = f"check R-18-14 {duty} --arrangement pair --input-bore 18mm --output-bore 14mm"
    assert "stepped intermediate shaft by the buyer, 18 mm and 14 mm" in " ".join(
        stepped.run(pair).out.split()
    )
    for part, others in (("R-18-14", ["R-14-18"]), ("R-18-18", [])):
        found = json.loads(stepped.run(f"substitutes {part} --catalog catalog --json").out)
        assert [one["candidate"]["partNumber"] for one in found.get("substitutes", [])] == others


@pytest.mark.slow
def test_leaving_out_one_of_two_bores_gets_a_warning(plant):
    done = plant.must_load(STEPPED.partition("R-14")[0], f"{BLOCK_PIN} --column C=")
    assert "'Bore B2 [mm]' is left out, so both ends" in done.err


@pytest.mark.slow
def test_a_largest_bore_counts_only_where_the_maker_offers_boring(plant):
    table = "Part,OD (in),Std Bore (in),Max Bore (in),Static Torque (in-lb)\nD,1.5,3/4,1.10,7900\n"
    assert "--set bored_on_request=true" in plant.must_load(table, BLOCK_PIN).out
    seven_eighths = 22.225
    assert plant.stops("D", input_bore=seven_eighths) == {"bore.available": "fail"}
    plant.must_load(table, "--set bored_on_request=true")
    assert plant.stops("D", input_bore=seven_eighths) == {"bore.confirmed": "fail"}
    assert plant.stops("D", input_bore=seven_eighths, made_to_order=True) == {}
    bored = plant.check("D", input_bore=seven_eighths, made_to_order=True)
    assert (bored.order_code, "bored out to size" in bored.order_text) == ("", True)
    assert plant.stops("D", input_bore=28, made_to_order=True) == {"bore.available": "fail"}


def test_merged_bores_outdate_the_two_ends_that_a_part_had(stepped):
    stepped.must_load("Part Number,Bore [mm]\nR-18-14,16\n", "--merge")
    assert stepped.stops("R-18-14", input_bore=16, output_bore=16) == {}
    assert stepped.stops("R-18-14", input_bore=18, output_bore=14) == {"bore.available": "fail"}


def test_merging_the_bores_that_a_part_already_has_keeps_its_two_ends(stepped):
    stepped.must_load("Part Number,Bore [mm]\nR-18-14,14|18\n", "--merge")
    assert stepped.stops("R-18-14", input_bore=18, output_bore=18) == {"bore.two-sizes": "fail"}
