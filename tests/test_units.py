import pytest

from cardan.errors import BadValueError
from cardan.units import (
    FORCE,
    MASS,
    POWER,
    SPEED,
    STRESS,
    TORQUE,
    answer_unit,
    format_number,
    format_quantity,
    parse_unit,
)


def convert(number, source, target):
    wanted = parse_unit(target)
    return wanted.from_base(parse_unit(source, wanted.dimension).to_base(number))


# The factors are those of NIST Special Publication 811, appendix B.
@pytest.mark.parametrize(
    ("source", "target", "factor"),
    [
        ("lbf.in", "Nm", 0.1129848),
        ("lbf.ft", "Nm", 1.355818),
        ("ozf.in", "Nm", 7.061552e-3),
        ("kgf.m", "Nm", 9.80665),
        ("hp", "W", 745.6999),
        ("PS", "W", 735.4988),
        ("lbf", "N", 4.448222),
        ("lb", "g", 453.5924),
        ("oz", "g", 28.34952),
        ("psi", "MPa", 6.894757e-3),
        ("rpm", "rad/s", 0.1047198),
        ("deg", "rad", 1.745329e-2),
        ("lb.in^2", "kg.m^2", 2.926397e-4),
        ("N/mm²", "MPa", 1),
    ],
)
def test_a_unit_has_its_published_size(source, target, factor):
    assert convert(1, source, target) == pytest.approx(factor, rel=1e-6)


@pytest.mark.parametrize(("fahrenheit", "celsius"), [(32, 0), (212, 100), (-40, -40)])
def test_temperatures_convert_with_their_zero(fahrenheit, celsius):
    assert convert(fahrenheit, "°F", "degC") == pytest.approx(celsius)
    assert convert(celsius, "degC", "°F") == pytest.approx(fahrenheit)


def test_power_is_torque_times_speed():
    torque = parse_unit("kW").to_base(1) / parse_unit("rpm").to_base(1000)
    assert parse_unit("Nm").from_base(torque) == pytest.approx(9.549297)


CODES = (
    "NU:Nm D83:mNm F88:Ncm B48:kNm B38:kgf.m F21:lbf.in IA:lbf.in M92:lbf.ft L41:ozf.in "
    "WTT:W KWT:kW BHP:hp HJ:PS A25:PS RPM:rpm M46:rpm C94:rpm 2A:rad/s DD:deg C81:rad "
    "MMT:mm CMT:cm MTR:m INH:in FOT:ft GRM:g KGM:kg LBR:lb ONZ:oz NEW:N B47:kN C78:lbf "
    "CEL:degC FAH:degF KEL:K P1:% B51:kgf D61:arcmin C97:rps C56:MPa "
    "B32:kg.m^2 F18:kg.cm^2 F19:kg.mm^2 F20:lb.in^2 K65:lb.ft^2"
)


@pytest.mark.parametrize("pair", CODES.split())
def test_a_un_ece_code_names_its_unit(pair):
    code, symbol = pair.split(":")
    assert convert(7, code, symbol) == pytest.approx(7)


@pytest.mark.parametrize(
    ("number", "code", "one"),
    [
        (1000, "4H", "mm"),
        (10, "DMT", "m"),
        (0.001, "TNE", "kg"),
        (1000, "C20", "N"),
        (0.001, "B73", "kN"),
        (3600, "D62", "deg"),
        (1000, "C25", "rad"),
        (0.001, "B74", "kNm"),
        (1000, "C31", "W"),
        (100_000, "PAL", "bar"),
        (1000, "KPA", "MPa"),
    ],
)
def test_a_un_ece_code_may_name_a_unit_that_has_no_spelling(number, code, one):
    assert convert(number, code, one) == pytest.approx(1)
    assert parse_unit(code, parse_unit(one).dimension) == parse_unit(code)


@pytest.mark.parametrize(
    ("text", "dimension", "symbol"),
    [
        ("lb", MASS, "lb"),
        ("lb", FORCE, "lbf"),
        ("KGM", MASS, "kg"),
        ("KGM", TORQUE, "kgf.m"),
        ("PS", POWER, "PS"),
        ("PS", STRESS, "psi"),
    ],
)
def test_the_field_settles_a_spelling_with_two_meanings(text, dimension, symbol):
    assert parse_unit(text, dimension).symbol == symbol


@pytest.mark.parametrize(
    ("text", "dimension"),
    [("MNm", TORQUE), ("MW", POWER), ("N/m", TORQUE), ("Hz", SPEED), ("m" * 999, TORQUE)],
    ids=lambda value: str(value)[:8],
)
def test_a_unit_that_could_be_misread_is_refused(text, dimension):
    with pytest.raises(BadValueError, match="it takes"):
        parse_unit(text, dimension)


def test_an_unknown_unit_gets_a_suggestion():
    with pytest.raises(BadValueError, match="did you mean rpm"):
        parse_unit("rpmm")


def test_answers_use_one_unit_for_each_dimension():
    assert answer_unit(parse_unit("lbf.ft"), inch=False).symbol == "Nm"
    assert answer_unit(parse_unit("Ncm"), inch=True).symbol == "lbf.in"
    assert answer_unit(parse_unit("rpm.deg"), inch=True).symbol == "rpm.deg"


@pytest.mark.parametrize(
    ("number", "text"), [(57500, "57500"), (0.101686, "0.1017"), (-0.0, "0"), (9999.7, "10000")]
)
def test_a_number_is_rounded_but_keeps_its_whole_part(number, text):
    assert format_number(number) == text


def test_a_quantity_is_written_as_engineers_write_it():
    written = [format_quantity(12.5, symbol) for symbol in ("deg", "degC", "%", "Nm")]
    assert written == ["12.5°", "12.5 °C", "12.5%", "12.5 Nm"]
