"""What the bundled rules say, tried on their own examples."""

import re

import pytest

from cardan.selection.examples import scope_of
from cardan.selection.findings import finding_of
from cardan.selection.wording import words


def messages(release, outcome, *, rule_id=None, inch=False):
    for judge in release.judges:
        for example in judge.rule.examples:
            if example.outcome == outcome and rule_id in (None, judge.rule.id):
                scope = scope_of(release, example)
                yield words(finding_of(judge, judge.state(scope), scope), inch=inch)[0]


@pytest.mark.parametrize("outcome", ["pass", "fail"])
def test_no_message_holds_program_text_or_in_inches_a_millimetre(release, outcome):
    # A maker's wear limit, in rpm·°·Nm, has no unit in inches.
    stray = re.compile(r"\w_\w|[`^{]|==|\b(true|false)\b| (mm|Nm)\b|\.deg")
    said = list(messages(release, outcome, inch=True))
    assert len(said) > len(release.judges)
    assert [text for text in said if stray.search(text)] == []


def test_no_pass_speaks_of_an_unknown_figure(release):
    assert [text for text in messages(release, "pass") if "unknown" in text] == []


def test_the_span_says_which_way_the_joint_misses_it(release):
    # A joint of fixed length, here 50 mm, takes up 1 mm either way.
    assert set(messages(release, "fail", rule_id="layout.span")) >= {
        "it needs room for at least 49 mm, and the span has room for 48.9 mm",
        "it fills at most 51 mm, and the span needs 51.1 mm",
        "end to end the two joints are 100 mm long, and the span has room for 99 mm",
        "even fully closed it is 140 mm long, and the span has room for 139 mm",
        "even fully extended it is 170 mm long, and the span needs 171 mm",
    }
