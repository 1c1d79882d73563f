from cardan.selection.duties import derivations
from tests.small_release import small

CHAIN = """
inputs:
  radius: {unit: mm}
  clearance: {unit: mm}
derived:
  clearance: {when: given(duty.bore), value: duty.bore / 10}
  bore: {when: given(duty.radius), value: 2 * duty.radius}
"""


def test_an_input_may_be_derived_from_a_derived_one():
    release = small(definitions=CHAIN)
    assert derivations(release, {"radius": 10.0}) == {"bore": 20.0, "clearance": 2.0}
