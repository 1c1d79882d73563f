"""A figure that no maker publishes is named so that a reviewer can ask for it."""

import pytest

from tests.acceptance.asking import finding

STEEP = {"torque": 2, "speed": 100, "angle": 40, "peak_torque": 4, "min_margin": 10, "life": 1000}
NO_FACTOR = "no torque factor is published for 40° at one joint"


@pytest.mark.parametrize(
    ("rule_id", "why"),
    [
        ("din808.torque", NO_FACTOR),
        ("load.peak-margin", NO_FACTOR),
        ("margin.least", NO_FACTOR),
        ("life.hours", "no bearing life is published for this joint"),
    ],
)
def test_the_finding_says_what_is_not_published_and_whom_to_ask(service, rule_id, why):
    unknown = finding(service.check("DIN 808-22-K10-48-EG", STEEP).candidate, rule_id)
    assert unknown.message == f"cannot be judged: {why}"
    assert unknown.remedy.startswith("Ask the maker")
