import pytest

from cardan.display.calculation import command_text, figures_text, remedy_text
from cardan_client.v1.candidate_pb2 import OUTCOME_PASS, Finding


@pytest.mark.parametrize(
    ("remedy", "in_words"),
    [
        ("Use a 1.5 in joint. Ask the maker.", "Use a 1.5 in joint. Ask the maker."),
        ("Load the factors: `cardan catalog import F.csv`.", "Load the factors."),
        ("Use your own catalogue (`cardan init DIR` makes one).", "Use your own catalogue."),
        ("Name a method. `cardan rules methods` lists them.", "Name a method."),
    ],
)
def test_a_remedy_keeps_its_advice_and_its_command_is_given_apart(remedy, in_words):
    finding = Finding(remedy=remedy)
    assert remedy_text(finding) == in_words
    assert command_text(finding).count("`") == remedy.count("`")


def test_a_pass_that_the_first_release_gave_as_an_expression_has_no_figures():
    assert (
        figures_text(Finding(outcome=OUTCOME_PASS, message="joint.disputed == false holds")) == ""
    )
