"""The drive that the engineering page works through."""

import re

from tests.programs import ROOT


def test_the_roller_table_goes_from_its_data_to_its_order(cardan, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs/engineering.md").read_text("utf-8")
    duty, session = re.search(r'```console\n\$ DUTY="(.*?)"\n(.*?)```', page, re.S).groups()
    steps = [step.partition("\n") for step in session.split("$ cardan ")[1:]]
    assert len(steps) == 3
    for command, _, shown in steps:
        run = cardan(command.replace("$DUTY", duty))
        pattern = ".*".join(map(re.escape, shown.split("…\n")))
        assert run.status == 0, run.err
        assert re.fullmatch(pattern, run.out, re.S), run.out
