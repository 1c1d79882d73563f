"""Writes what would get a candidate accepted."""

from cardan.language.scope import DutyValues
from cardan.selection.decisions import Candidate
from cardan.selection.release import Release
from cardan.selection.suggestions import suggest
from cardan.units import answer_unit, format_quantity
from cardan_client.v1 import candidate_pb2 as pb

# The fields of a duty that are worth changing, with how a suggestion names each.
_LEVERS = {
    "speed": "",
    "angle": "",
    "torque": "",
    "power": "",
    "input_angle": "an input angle of ",
    "output_angle": "an output angle of ",
    "offset": "an offset of ",
}


def write_suggestions(
    target: pb.Candidate, release: Release, duty: DutyValues, candidate: Candidate, *, inch: bool
) -> None:
    inputs = release.rulebook.inputs
    units = {n: answer_unit(inputs[n].type.unit, inch=inch) for n in _LEVERS if n in duty.values}
    for name, number, unit, _ in suggest(release, duty, candidate, units):
        message = f"accepted at {_LEVERS[name]}{format_quantity(number, unit.symbol)}"
        suggestion = target.suggestions.add(field=name, message=message)
        suggestion.value.value, suggestion.value.unit = number, unit.symbol
