"""The bundled rules declare attributes and tables whose names an old catalogue may already use."""

import pytest

from cardan.datafiles.folders import Files
from cardan.selection.examples import run_examples
from cardan.wire.loading import load_release
from tests.compatibility.first_release import first_files
from tests.serving import edited

OWN = {
    "catalog/own.yaml": """
attributes:
  wear_limit: {description: Play at which we change the joint, unit: mm}
  life_torque: {description: The same as the rules mean, unit: lbf.in}
  guard_speed: {unit: rpm, aliases: [Rated speed]}
  guard_angle: {unit: deg, aliases: [Nennwinkel]}
tables:
  torque_table: {basis: house, columns: {speed: rpm, torque: Nm}}
""",
    "catalog/own/family.yaml": "{title: Made up, source: Made up for this test}",
    "catalog/own/parts.csv": """\
part_number,arrangement,wear_limit [mm],life_torque [Nm],Rated speed [rpm],Nennwinkel [deg]
OWN,single,0.2,30,500,12
""",
    "catalog/own/torque_table.csv": "speed [rpm],torque [Nm]\n100,5\n",
}


@pytest.fixture(scope="module")
def release(bundled_files):
    files = Files({**bundled_files.under("rules"), **first_files().under("catalog")})
    return load_release(edited(files, OWN))


def test_the_catalogues_own_names_and_headings_keep_their_meaning(release):
    parts = release.catalog.parts
    names = ("wear_limit", "life_torque", "guard_speed", "guard_angle")
    assert [parts.value(name, parts.find("OWN")) for name in names] == [0.2, 30_000, 500, 12]
    assert len(release.catalog.tables["torque_table"].rows) == 1
    assert not release.warnings


def test_the_rules_ask_for_their_own_figure_under_another_name_where_the_kinds_differ(release):
    methods = release.catalog.schema.methods
    assert "wear_limit_for_rules" in methods["wear-product"].attributes
    assert methods["torque-table"].tables == ("torque_table_for_rules",)
    assert "life_torque" in methods["bearing-life"].attributes
    assert not run_examples(release)
