"""Each bundled rule is complete, and the engineering page describes the rules as they are."""

import re
from pathlib import Path

import pytest
import yaml

ROOT = Path(__file__).parents[2]
FILES = {
    path.relative_to(ROOT / "rules"): yaml.load(path.read_text("utf-8"), yaml.CSafeLoader)
    for path in sorted((ROOT / "rules").rglob("*.yaml"))
}
RULES = {path: content for path, content in FILES.items() if "id" in content}
PAGE = (ROOT / "docs" / "engineering.md").read_text(encoding="utf-8")


def section(heading):
    return PAGE.split(f"\n## {heading}\n")[1].split("\n## ")[0]


@pytest.mark.parametrize("path", RULES, ids=str)
def test_a_rule_is_named_for_its_file_explains_itself_and_has_examples_on_both_sides(path):
    rule = RULES[path]
    assert rule["id"] == ".".join(path.with_suffix("").parts)
    assert rule["message"]
    remedies = [rule["remedy"]]
    if isinstance(rule["remedy"], dict):
        remedies = [case.get("then") or case["else"] for case in rule["remedy"]["cases"]]
    assert all(remedy.endswith(".") for remedy in remedies)
    examples = FILES.get(path.with_suffix(".examples.yaml"), rule)["examples"]
    assert {"pass", "fail"} <= {example["outcome"] for example in examples}
    words = f"{rule['title']} {rule['message']} {remedies}".replace("DIN 808", "")
    assert not re.search(r"\d", words), "a figure in the text would outlive a change of the limit"


def test_the_page_lists_every_house_formula_and_each_describes_itself():
    house = {
        name: formula
        for content in FILES.values()
        for name, formula in (content.get("formulas", {}) | content.get("tables", {})).items()
        if formula.get("basis") == "house"
    }
    of_cases = {
        name
        for content in FILES.values()
        for formula_name, formula in content.get("formulas", {}).items()
        for case in formula.get("cases", ())
        for assumed in case.get("assumes", ())
        for name in (assumed, formula_name)
    }
    assert set(re.findall(r"`(\w+)`", section("House assumptions"))) == set(house) | of_cases
    assert all(formula["description"] for formula in house.values())


def test_the_pages_opening_request_prints_what_the_page_shows(address, capsys):
    request, shown = re.findall(r"^```\w+\n(.*?)^```", PAGE, re.M | re.S)[:2]
    exec(request.replace("127.0.0.1:50051", address), {})
    assert capsys.readouterr().out == shown
