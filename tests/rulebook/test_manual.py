"""The examples of docs/rules.md, copied as they stand."""

import re

import yaml

from cardan.selection.examples import run_examples
from cardan.wire.loading import load_release
from tests import manual
from tests.cli.conftest import cardan  # noqa: F401
from tests.programs import ROOT
from tests.serving import edited

RULE, *DEFINITIONS = re.findall(
    r"```yaml\n(.*?)```", (ROOT / "docs/rules.md").read_text("utf-8"), re.S
)


def test_the_rule_loads_beside_the_bundled_ones_and_its_examples_hold(bundled_files):
    release = load_release(edited(bundled_files, {"rules/plant/max-speed.yaml": RULE}))
    assert [
        len(rule.examples) for rule in release.rulebook.rules if rule.id == "plant.max-speed"
    ] == [2]
    assert not release.warnings
    assert not run_examples(release)


def test_the_rule_rejects_a_part_as_the_page_shows(cardan, tmp_path, monkeypatch):  # noqa: F811
    monkeypatch.chdir(tmp_path)
    cardan("init plant --layered")
    (tmp_path / "plant/rules/max-speed.yaml").write_text(RULE, "utf-8")
    assert manual.run_examples("docs/rules.md", cardan) == [0, 1]


def test_the_definitions_load_in_place_of_the_bundled_ones_of_their_names(bundled_files):
    shown = {}
    for block in DEFINITIONS:
        shown |= yaml.load(block, yaml.BaseLoader)
    changes = {f"rules/shown-{index}.yaml": block for index, block in enumerate(DEFINITIONS)}
    for name, content in bundled_files.under("rules").items():
        sections = yaml.load(content, yaml.BaseLoader)
        for section in sections.keys() & shown.keys():
            kept = sections[section]
            if isinstance(kept, dict):
                sections[section] = {key: kept[key] for key in kept if key not in shown[section]}
                changes[name] = yaml.dump(sections, sort_keys=False)
    release = load_release(edited(bundled_files, changes))
    assert release.rulebook.tables["use_factor"].rows[0].place.file.startswith("rules/shown")
    assert "best_point" in release.rulebook.formulas
