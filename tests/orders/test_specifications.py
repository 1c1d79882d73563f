"""A joint with no order code is bought by its specification, so that must still hold."""

import pytest

from cardan.wire.loading import load_release
from cardan_client.v1.selection_pb2 import VIEW_BRIEF, VIEW_FULL
from cardan_client.v1.value_pb2 import UNITS_INCH, UNITS_METRIC
from tests.orders.ordering import OUTDATED, RELEASED, duty
from tests.orders.test_impact import impact_of
from tests.serving import edited

GENERIC = "UJ-S-42-20"
DRIVE = {"torque": "10 Nm", "angle": "10 deg", "input_bore": "20 mm"}
# At 10° the angle factor is 1, so the diagram must allow 10 Nm times the factor for the load.
DUTY = duty(120, **DRIVE, load_class="light")


def with_edit(release, name, old, new):
    text = release.files.contents[name].decode()
    assert old in text
    return load_release(edited(release.files, {name: text.replace(old, new)}))


@pytest.mark.parametrize("view", [VIEW_FULL, VIEW_BRIEF])
def test_a_line_is_outdated_when_the_live_release_specifies_more_torque(office, release, view):
    line = office.place(stated=DUTY, part=GENERIC, quantity=3, view=view)
    before = office.about(line)
    assert before.standing == RELEASED
    assert "must allow 15 Nm at 120 rpm" in before.line.items[0].specification
    office.recording.activate(
        with_edit(release, "rules/load/shock.yaml", "[light, 1.5]", "[light, 2]")
    )
    after = office.about(line)
    assert after.standing == OUTDATED
    assert (
        "(the supplier's diagram for one joint at 10° must allow 20 Nm at 120 rpm)" in after.reason
    )


def test_a_specification_in_other_words_leaves_a_line_released(office, release):
    line = office.place(stated=DUTY, part=GENERIC)
    office.recording.activate(
        with_edit(release, "rules/order/text.yaml", "must allow", "shall allow")
    )
    assert office.standing(line) == RELEASED


@pytest.mark.parametrize("units", [UNITS_METRIC, UNITS_INCH])
def test_an_impact_shows_just_the_lines_whose_specification_would_change(office, release, units):
    light = office.place(stated=DUTY, part=GENERIC, units=units)
    office.place("20", duty(120, **DRIVE, load_class="uniform"), GENERIC, units=units)
    changed = with_edit(release, "rules/load/shock.yaml", "[light, 1.5]", "[light, 2]")
    (change,) = impact_of(office, changed).changes
    assert change.decision_id == light
    assert change.reasons[0].startswith("the release specifies other figures")
