import pytest

from cardan.display.expressions import glossary_of, plain
from cardan_client.v1.catalog_pb2 import Definition, Rule

GLOSSARY = glossary_of(
    [
        Definition(name="duty.speed", kind="input"),
        Definition(name="joint.sealed", kind="attribute", choices=["true", "false"]),
        Definition(name="top_speed", kind="formula", limit="900 rpm"),
        Definition(name="bores_fit", kind="formula", description="Both bores can be made"),
    ]
)


@pytest.mark.parametrize(
    ("expression", "words"),
    [
        ("duty.speed <= top_speed", "speed is at most top speed (900 rpm)"),
        ("bores_fit", "Both bores can be made"),
        (
            "not given(duty.speed) or joint.sealed",
            "speed is not given or the joint is marked sealed",
        ),
        ("joint.sealed == false", "the joint is not marked sealed"),
        ("not (joint.sealed and x < 1 in)", "not (the joint is marked sealed and x is below 1 in)"),
        ('x not in ["top_speed", "a<b"]', 'x is not among ["top_speed", "a<b"]'),
    ],
)
def test_an_expression_is_read_in_words(expression, words):
    assert plain(GLOSSARY.read(expression)) == words


def test_a_message_has_its_fixed_limit_filled_in_only_if_it_is_the_only_one():
    message = "{observed} is above {limit} {{sic}}"
    single, double = Rule(require="duty.speed <= top_speed"), Rule(require="a < 1 or b < 2")
    assert plain(GLOSSARY.say(message, single)) == "speed is above 900 rpm {sic}"
    assert plain(GLOSSARY.say(message, double)) == "the figure found is above the limit {sic}"
