import re
from itertools import groupby

from cardan.cli.duty_options import DutyOptions
from cardan.display.input_groups import QUESTION_OF
from cardan.wire.duty_fields import FIELD_KINDS

QUESTIONS = list(dict.fromkeys(QUESTION_OF.values()))


def test_every_field_of_a_duty_answers_one_question():
    assert QUESTION_OF.keys() == FIELD_KINDS.keys()


def test_the_help_has_a_panel_for_each_question_in_the_order_of_the_form():
    flags = DutyOptions.__annotations__
    panels = {name: flag.__metadata__[0].rich_help_panel for name, flag in flags.items()}
    assert panels.items() >= QUESTION_OF.items()
    assert [panel for panel, _ in groupby(panels.values()) if panel in QUESTIONS] == QUESTIONS


def test_the_help_and_the_rules_give_the_same_machines_for_each_load_class(release):
    declared = release.rulebook.inputs["load_class"]
    text = DutyOptions.__annotations__["load_class"].__metadata__[0].help
    examples = dict(re.findall(r"(\w+) \((.*?)\)", text))
    assert tuple(examples) == declared.type.choices
    for name, machines in examples.items():
        assert f"{name.capitalize()}: {machines}" in declared.description
