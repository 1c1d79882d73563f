"""A cache belongs to one release, and its key tells apart all that can change the answer."""

import gc
import weakref

import pytest

from cardan.language.scope import Scope
from cardan.selection.duties import complete
from cardan.selection.findings import OUTCOMES
from cardan.selection.release import compile_release
from cardan.wire.duty_fields import OPTIONAL_FIELDS, RESERVED_KINDS
from cardan.wire.selection import encode_check
from cardan_client.v1.selection_pb2 import CheckRequest
from tests.acceptance.asking import message
from tests.small_release import rule, small


def test_an_inputs_bit_depends_on_its_release_alone():
    # A counter shared by the process would give the second name a new bit, and threads could race.
    first, second = (
        small(rule(f"duty.{name} > 0"), f"inputs: {{{name}: {{kind: number, essential: true}}}}")
        for name in ("first_name", "second_name")
    )
    assert first.judges[0].require.reads == second.judges[0].require.reads
    assert len(set(first.rulebook.input_bits.values())) == len(first.rulebook.inputs)


@pytest.mark.parametrize("name", ["stainless steel", "stainlesssteel"])
@pytest.mark.parametrize("other", ["stainless  steel", "stainless\u00a0steel", "stainlesssteel"])
def test_a_rule_has_the_same_outcome_beside_one_that_is_spaced_differently(name, other):
    def outcome(release):
        scope = Scope(release.candidates.cache, complete(release, {"name": name}))
        return OUTCOMES[release.judges[-1].state(scope)]

    own = rule(f'duty.name == "{other}"')
    neighbour = {"rules/a.yaml": rule('duty.name == "stainless steel"', rule_id="a.rule")}
    assert outcome(small(own, changes=neighbour)) == outcome(small(own))


def test_nothing_of_a_release_outlives_it(bundled_files):
    release = compile_release(bundled_files, RESERVED_KINDS, OPTIONAL_FIELDS)
    duty = message({"torque": 500.0, "speed": 100.0, "angle": 10.0, "input_bore": 7.0})
    encode_check(release, CheckRequest(part_number="101.06", duty=duty), "")
    lists = release.catalog.parts.cells["bores"].values
    kept = [weakref.ref(one) for one in (release, *lists) if not isinstance(one, float)]
    del release, lists
    gc.collect()
    assert [one() for one in kept if one()] == []
