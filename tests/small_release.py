"""A release of a few made-up parts, for testing the machinery apart from the bundled knowledge."""

import numpy as np

from cardan.datafiles.folders import Files
from cardan.errors import DataError
from cardan.language.columns import listed
from cardan.language.scope import Scope
from cardan.selection.duties import complete
from cardan.selection.findings import OUTCOMES
from cardan.selection.plain import scope_alone
from cardan.selection.release import compile_release
from tests.serving import edited

ATTRIBUTES = """
attributes:
  diameter: {unit: mm}
  rating: {unit: Nm}
  bores: {unit: mm, list: true}
  bearing: {kind: text, choices: [plain, needle]}
  sealed: {kind: flag}
"""
PARTS = """part_number,arrangement,diameter [mm],rating [Nm],bores [mm],bearing,sealed
A,double,10,1,3|4,plain,true
B,double,20,8,6|8 to 10,needle,false
C,double,30,,,,
"""
INPUTS = """
inputs:
  speed: {unit: rpm, essential: true}
  torque: {unit: Nm, essential: true}
  bore: {unit: mm, essential: true}
  heat: {unit: degC, essential: true}
  max_mass: {unit: g}
  name: {kind: text, essential: true}
"""


def rule(require, when=None, rule_id="test.rule", otherwise="reject", more=""):
    """The text of a rule, whose `require` starts at line 3, column 10."""
    text = f"id: {rule_id}\ntitle: A test\nrequire: {require}\notherwise: {otherwise}\n"
    return text + "basis: house\nsource: Made up\n" + (f"when: {when}\n" if when else "") + more


FILES = edited(
    Files({}),
    {
        "catalog/attributes.yaml": ATTRIBUTES,
        "catalog/made-up/family.yaml": "title: Made up\nsource: Made up\n",
        "catalog/made-up/parts.csv": PARTS,
        "rules/inputs.yaml": INPUTS,
        "rules/test/rule.yaml": rule("true"),
    },
)


def small(rule_text=None, definitions=None, changes=None):
    changes = dict(changes or {})
    if rule_text is not None:
        changes["rules/test/rule.yaml"] = rule_text
    if definitions is not None:
        changes["rules/definitions.yaml"] = definitions
    return compile_release(edited(FILES, changes), {})


def problems(*arguments, **keywords):
    """The errors that loading reports, as they are printed."""
    try:
        small(*arguments, **keywords)
    except DataError as error:
        return [str(problem) for problem in error.problems]
    return []


@np.errstate(all="ignore")
def for_each_part(release, compute, **stated):
    """`compute(scope)` for every candidate, which must be the same in a column and one by one."""
    cache, count = release.candidates.cache, release.candidates.count
    duty = complete(release, stated)
    together = list(listed(compute(Scope(cache, duty)), np.arange(count)))
    alone = [compute(scope_alone(release, duty, row)) for row in range(count)]
    for first, second in zip(together, alone, strict=True):
        if isinstance(first, float):
            assert np.isclose(first, second, rtol=1e-13, atol=0)
        else:
            assert first == (second if second == second else None)
    return together


def outcomes(release, **stated):
    """The first rule's outcome for each candidate. The duty is in base units."""
    states = for_each_part(release, release.judges[0].state, **stated)
    return [OUTCOMES[state].name.lower() for state in states]
