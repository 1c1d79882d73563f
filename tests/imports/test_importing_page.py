"""The page on importing prints what it shows. `...` stands for any lines."""

import re
import shutil
from pathlib import Path

DOCS = Path(__file__).parents[2] / "docs"


def test_the_pages_commands_turn_a_german_workbook_into_accepted_joints(plant):
    shutil.copytree(DOCS / "examples", ".", dirs_exist_ok=True)
    blocks = re.findall(r"```console\n(.*?)```", (DOCS / "importing.md").read_text("utf-8"), re.S)
    steps = "".join(blocks).replace("\\\n", "").split("$ cardan ")[1:]
    assert len(steps) == 7
    for step in steps:
        command, _, shown = step.partition("\n")
        done = plant.run(command)
        assert (done.status, done.err) == (0, "")
        assert re.fullmatch(".*".join(map(re.escape, shown.split("...\n"))), done.out, re.S), (
            done.out
        )
