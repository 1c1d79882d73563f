"""Each field that `Duty` has gained since the first release, beside that release's rules."""

import pytest

from cardan.cli.main import main
from cardan.datafiles.folders import read_folders, write_folders
from cardan.errors import BadRequestError
from cardan.wire.duty_fields import FIELD_KINDS, RESERVED_KINDS, store_input
from cardan.wire.loading import load_release
from cardan.wire.requests import RequestReader
from cardan_client.v1.duty_pb2 import Duty
from cardan_client.v1.value_pb2 import Value
from tests.compatibility.first_release import first_files

NEW = sorted(FIELD_KINDS.keys() - RESERVED_KINDS)
# For each kind: how a plant declares it, a value, that value as typed, and a test that it fails.
KINDS = {
    "quantity": ("unit: bar", {"value": 3, "unit": "bar"}, "3 bar", "< 2 bar"),
    "number": ("kind: number", 3, "3", "< 2"),
    "text": ("kind: text", "high", "high", '== "low"'),
    "flag": ("kind: flag", True, "yes", "== false"),
}
RULE = """
id: plant.{name}
title: Made up for this test
when: given(duty.{name})
require: duty.{name} {test}
otherwise: reject
basis: house
source: Made up for this test
"""


def value(kind):
    return Value(**{kind: KINDS[kind][1]})


def refused(release, duty):
    reader = RequestReader(release)
    reader.duty(duty)
    with pytest.raises(BadRequestError) as caught:
        reader.finish()
    return {violation.field: violation.description for violation in caught.value.violations}


def in_its_field(name):
    duty = Duty()
    store_input(duty, name, value(FIELD_KINDS[name]))
    return duty


@pytest.fixture(scope="module", params=KINDS)
def plant(request, tmp_path_factory):
    """The first release's files, with a plant's own input and rule under each new field's name."""
    folder, (declared, _, _, test) = tmp_path_factory.mktemp("plant"), KINDS[request.param]
    write_folders(first_files(), folder)
    inputs = "".join(f"  {name}: {{description: Ours, {declared}}}\n" for name in NEW)
    (folder / "rules/own.yaml").write_text(f"inputs:\n{inputs}")
    for name in NEW:
        (folder / f"rules/{name}.yaml").write_text(RULE.format(name=name, test=test))
    return request.param, folder, load_release(read_folders(folder / "rules", folder / "catalog"))


def test_old_rules_refuse_each_new_field_by_name_and_say_to_upgrade():
    release = load_release(first_files())
    assert "max_irregularity" in NEW
    for name in NEW:
        assert "upgrade the rules" in refused(release, in_its_field(name))[f"duty.{name}"]


def test_a_plants_own_input_is_still_read_from_extra_and_its_faults_are_named_there(plant):
    kind, _, release = plant
    reader = RequestReader(release)
    assert set(reader.duty(Duty(extra=dict.fromkeys(NEW, value(kind)))).given) == set(NEW)
    reader.finish()
    empty = Duty(extra=dict.fromkeys(NEW, Value()))
    assert set(refused(release, empty)) == {f"duty.extra.{name}" for name in NEW}


def test_a_field_is_not_taken_for_a_plants_input_of_another_kind_nor_given_twice(plant):
    kind, _, release = plant
    for name in NEW:
        duty = in_its_field(name)
        if FIELD_KINDS[name] == kind:
            duty.extra[name].CopyFrom(value(kind))
            assert "not both" in refused(release, duty)[f"duty.extra.{name}"]
        else:
            assert "send that in extra" in refused(release, duty)[f"duty.{name}"]


def test_a_plants_own_input_reaches_its_rule_from_a_flag_and_from_a_list(plant, capsys):
    kind, folder, _ = plant
    typed = KINDS[kind][2]
    files = ["--rules", str(folder / "rules"), "--catalog", str(folder / "catalog")]
    with pytest.raises(SystemExit, match="1"):
        main(["check", "101.06", *files, *(f"--extra={name}={typed}" for name in NEW)])
    shown = capsys.readouterr().out
    assert all(f"plant.{name}" in shown for name in NEW)

    path = folder / "list.csv"
    path.write_text(f"part number,{','.join(NEW)}\n101.06{f',{typed}' * len(NEW)}\n")
    with pytest.raises(SystemExit, match="1"):
        main(["batch", str(path), "--output", str(folder / "answers.csv"), *files])
    assert ",rejected,,plant." in (folder / "answers.csv").read_text(encoding="utf-8-sig")
