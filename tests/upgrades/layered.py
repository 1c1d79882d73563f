"""Made-up bundled files, and a plant's layer on them."""

from cardan.datafiles.folders import read_folders
from cardan.upgrades.plant_folder import new_layered
from cardan.wire.answers import work_out
from cardan.wire.loading import load_release
from cardan_client.v1.selection_pb2 import CheckRequest
from tests.releases.plant import SPEED, plant
from tests.serving import edited
from tests.small_release import ATTRIBUTES

CHANGES = "rules/changes.yaml"
FORMULAS = "rules/formulas.yaml"
SPEED_RULE = """\
id: speed
title: Top speed
require: duty.speed <= top
otherwise: reject
message: "{observed} is above the {limit} that the maker prints"
basis: maker
source: The maker's sheet
examples:
  - {joint: {}, duty: {speed: 1000 rpm}, outcome: pass}
"""
DEFINITIONS = """\
formulas:
  top: {basis: maker, unit: rpm, value: base * share}
  base: {basis: maker, unit: rpm, value: 1000 rpm}
  share: {basis: maker, over: shares, max: row.share * curve_share}
  curve_share: {basis: maker, value: 1}
tables:
  shares: {basis: maker, columns: {share: number}, rows: [[1]]}
refusals:
  - {when: duty.speed > 9000 rpm, fields: [speed], message: too fast}
"""
ITEM_NUMBER = "  item_number: {kind: text, kept: true}\n"
CURVES = "tables:\n  curve: {basis: maker, columns: {speed: rpm, torque: Nm}, lookup: step}\n"


def bundled(changes=None):
    own = {
        SPEED: SPEED_RULE,
        FORMULAS: DEFINITIONS,
        "catalog/attributes.yaml": ATTRIBUTES + ITEM_NUMBER + CURVES,
        "catalog/made-up/curve.csv": "speed [rpm],torque [Nm]\n100,9\n",
    }
    return plant(changes=own | (changes or {}))


def changes(*texts):
    """A file with one change on each line from the second, given as the inside of its braces."""
    return "changes:\n" + "".join(f"  - {{{text}}}\n" for text in texts)


def layered(*texts, more=None):
    return edited(new_layered(bundled()), {CHANGES: changes(*texts)} | (more or {}))


def release_in(root):
    return load_release(read_folders(root / "rules", root / "catalog"))


def checked(release, part="B", rpm=950, torque=5, **more):
    duty = {"speed": {"value": rpm, "unit": "rpm"}, "torque": {"value": torque, "unit": "Nm"}}
    return work_out(release, CheckRequest(part_number=part, duty=duty | more), "", 0).response


def finding(release, rule_id="speed", **duty):
    return next(f for f in checked(release, **duty).candidate.findings if f.rule_id == rule_id)


def snapshot(root):
    return {path: path.is_file() and path.read_bytes() for path in root.rglob("*")}
