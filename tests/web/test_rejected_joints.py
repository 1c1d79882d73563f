"""A rejected joint shows no order code to people. Programs still find it in the answer."""

import json

import pytest

from cardan.cli.main import main

# The peak torque of a 101.06 is 0.11 Nm. With two 3 mm bores its order code is 101.06.1414.
PART, CODE = "101.06", "101.06.1414"
DUTY = {"speed": "10 rpm", "angle": "10 deg", "input_bore": "3 mm"}
SHOWN = {"0.01 Nm": True, "130 Nm": False}


@pytest.mark.parametrize("torque", SHOWN)
def test_pages_show_the_code_only_of_a_joint_that_is_not_rejected(site, torque):
    fields = {f"duty.{name}": text for name, text in (DUTY | {"torque": torque}).items()}
    selection = site.post("/decisions", fields | {"filter.families": "huco-acetal"})
    check = site.post("/decisions", fields | {"part_number": PART})
    comparison = f"{selection}/compare?joint=single:{PART}&joint=pair:{PART}"
    for address in check, f"{check}/record", comparison:
        page = site.get(address)
        assert page.status_code == 200
        assert (CODE in page.text) == SHOWN[torque], address


@pytest.mark.parametrize("torque", SHOWN)
def test_commands_show_the_code_only_of_a_joint_that_is_not_rejected(torque, tmp_path, capsys):
    def output(*arguments):
        with pytest.raises(SystemExit):
            main([*arguments, f"--db=sqlite:///{tmp_path / 'cardan.db'}"])
        return capsys.readouterr().out

    duty = DUTY | {"torque": torque}
    flags = [f"--{name.replace('_', '-')}={text}" for name, text in duty.items()]
    lines = tmp_path / "list.csv"
    lines.write_text(f"part number,{','.join(duty)}\n{PART},{','.join(duty.values())}\n")
    for command in ["check", PART, *flags], ["batch", str(lines)], ["audit", "list"]:
        shown = output(*command)
        assert PART in shown
        assert (CODE in shown) == SHOWN[torque], command
    assert CODE in json.loads(output("check", PART, *flags, "--json"))["candidate"].values()
