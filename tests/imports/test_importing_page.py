"""The page on the catalogue prints what it shows."""

import shutil

import pytest

from tests import manual
from tests.programs import ROOT


@pytest.mark.slow
def test_the_pages_commands_turn_a_german_workbook_into_accepted_joints(plant):
    shutil.copytree(ROOT / "docs/examples", ".", dirs_exist_ok=True)
    assert manual.run_examples("docs/catalog.md", plant.run) == [0] * 8
