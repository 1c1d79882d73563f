"""An import into a layered folder writes the plant's own files. All the figures are made up."""

import shutil
from pathlib import Path

import pytest

from tests.imports.tables import CURVE, JOINTS, SHARED


def bundled(plant):
    return {path: content for path, content in plant.files().items() if "bundled" in path.parts}


@pytest.mark.slow
def test_parts_curves_and_item_numbers_go_beside_the_bundled_files(plant):
    shutil.rmtree("catalog")
    assert plant.run("init . --layered").status == 0
    before, theirs = bundled(plant), "--rules rules --family automotion-r3696"
    plant.must_load(JOINTS, f"--rules rules {SHARED}")
    plant.must_load(CURVE, theirs)
    plant.must_load("Angle,Factor\n10,1\n30,4\n", theirs)
    plant.must_load("Part No.,Item No.\nR3696.012-RB,4711\n", f"{theirs} --merge")
    assert plant.stops("A-12") == {}
    # A double at 20° a joint: the multiplier is 2.5, and the curve gives 20 Nm at 200 rpm.
    # It is stainless, and so trusted with half of that.
    found = plant.check("4711", torque=5, angle=40)
    assert found.utilisation == pytest.approx(5 * 2.5 / 0.85 / (20 / 2))
    assert sorted(path.name for path in Path("catalog/automotion-r3696").iterdir()) == [
        "angle_multipliers.csv",
        "item_numbers.csv",
        "ratings.csv",
    ]
    for flags in (f"{theirs} --merge", "--family bundled", "--catalog catalog/bundled"):
        assert "is Cardan's own" in plant.refuses(JOINTS.replace("A-", "B-"), f"{SHARED} {flags}")
    assert bundled(plant) == before
