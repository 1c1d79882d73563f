"""No file or column of a catalogue is silently left out."""

import pytest

from tests.small_release import ATTRIBUTES, problems

FAMILY, PARTS = "catalog/made-up/family.yaml", "catalog/made-up/parts.csv"
RATINGS = {
    "catalog/attributes.yaml": ATTRIBUTES
    + "tables:\n  ratings: {basis: maker, columns: {speed: rpm, torque: Nm}}\n"
}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"catalog/parts.csv": "part_number\nA\n"}, "catalog/parts.csv: this file belongs in a"),
        ({"catalog/attributes.yaml": None}, "no attributes.yaml here"),
        ({"catalog/made-up/part.csv": "part_number\nA\n"}, "did you mean parts.csv?"),
        ({FAMILY: None}, "catalog/made-up: the family has no family.yaml"),
        ({PARTS: "part_number,diameter [mm]\nA,1\n"}, "the column arrangement is missing"),
        ({PARTS: "part_number,arrangement\nA,\n"}, f"{PARTS}:2: arrangement is empty"),
        ({PARTS: "part_number,arrangement,colour\nA,double,red\n"}, "'colour'"),
        (
            {FAMILY: "title: Made up\nsource: Made up\nattributes: {bearing: plain}\n"},
            "bearing is already set for the whole family",
        ),
        (
            RATINGS | {"catalog/made-up/ratings.csv": "speed [rpm],torque [Nm],life\n1,2,3\n"},
            "ratings has no column 'life'",
        ),
    ],
)
def test_what_cannot_be_placed_is_an_error(changes, words):
    assert words in "\n".join(problems(changes=changes))
