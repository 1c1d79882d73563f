"""Each rule's own examples, through gRPC: every example's joint becomes a family of one part."""

import csv
import shutil
from pathlib import Path

import pytest
import yaml

from cardan_client.v1.catalog_pb2 import ListRulesRequest
from cardan_client.v1.duty_pb2 import Duty
from tests.acceptance.asking import UNITS, finding, word

ROOT = Path(__file__).parents[2]
FILES = {
    path: yaml.load(path.read_text("utf-8"), yaml.CSafeLoader)
    for path in ROOT.glob("rules/**/*.yaml")
}
EXAMPLES = {
    file["id"]: FILES.get(path.with_suffix(".examples.yaml"), file)["examples"]
    for path, file in sorted(FILES.items())
    if "id" in file
}


def write_family(folder, example, tables):
    attributes = dict(example.get("joint", {}))
    arrangement = attributes.pop("arrangement", "single").replace("pair", "single")
    family = {"title": folder.name, "source": "A rule's example", "attributes": attributes}
    folder.mkdir()
    (folder / "family.yaml").write_text(yaml.safe_dump(family), encoding="utf-8")
    sheets = {"parts": [["part_number", "arrangement"], [folder.name, arrangement]]}
    for name, rows in example.get("tables", {}).items():
        sheets[name] = [list(tables[name]["columns"]), *rows]
    for name, rows in sheets.items():
        with (folder / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)


def duty_of(example):
    duty = {"extra": {}}
    for case in example.get("cases", ()):
        own = {name: float(value.split()[0]) for name, value in case.items()}
        duty.setdefault("cases", []).append(own | {"share": 100 / len(example["cases"])})
    for name, value in example.get("duty", {}).items():
        if name in UNITS:
            number, unit = value.split(maxsplit=1)
            duty[name] = float(number), unit
        elif name in Duty.DESCRIPTOR.fields_by_name:
            duty[name] = value
        else:
            duty["extra"][name] = {"flag": value}
    return duty


@pytest.fixture(scope="module")
def examples_service(service_of, tmp_path_factory):
    folder = tmp_path_factory.mktemp("examples")
    shutil.copytree(ROOT / "rules", folder / "rules")
    (folder / "catalog").mkdir()
    declarations = shutil.copy(ROOT / "catalog" / "attributes.yaml", folder / "catalog")
    tables = yaml.safe_load((folder / declarations).read_text("utf-8"))["tables"]
    for file in FILES.values():
        tables |= file.get("family_tables", {})
    for rule_id, examples in EXAMPLES.items():
        for number, example in enumerate(examples):
            write_family(folder / "catalog" / f"{rule_id}-{number}", example, tables)
    return service_of(folder)


def test_every_rule_has_examples_on_both_sides_of_its_limit(service):
    rules = service.catalog.ListRules(ListRulesRequest()).rules
    assert {rule.id for rule in rules} == EXAMPLES.keys()
    for rule_id, examples in EXAMPLES.items():
        assert {example["outcome"] for example in examples} >= {"pass", "fail"}, rule_id


@pytest.mark.parametrize("rule_id", EXAMPLES)
def test_a_rules_examples_hold_through_grpc(examples_service, rule_id):
    for number, example in enumerate(EXAMPLES[rule_id]):
        arrangement = example.get("joint", {}).get("arrangement", "single")
        checked = examples_service.check(f"{rule_id}-{number}", duty_of(example), arrangement)
        assert word(finding(checked.candidate, rule_id), "outcome") == example["outcome"], example
