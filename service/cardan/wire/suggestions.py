"""Writes what would get a candidate accepted."""

from cardan.advice.suggestions import BORES, Suggester, Suggestion
from cardan.language.scope import DutyValues
from cardan.selection.decisions import Candidate
from cardan.selection.order_texts import BORE_DIGITS
from cardan.selection.release import Release
from cardan.units import Unit, answer_unit, format_quantity
from cardan_client.v1 import candidate_pb2 as pb

# The fields of a duty that are worth changing, with how a suggestion words each.
_WORDS = {
    "speed": "at {}",
    "angle": "at {}",
    "torque": "at {}",
    "power": "at {}",
    "input_angle": "at an input angle of {}",
    "output_angle": "at an output angle of {}",
    "offset": "at an offset of {}",
    "input_bore": "with an input bore of {}",
    "output_bore": "with an output bore of {}",
}


def changeable_inputs(release: Release, duty: DutyValues, *, inch: bool) -> dict[str, Unit]:
    """The duty's figures that a suggestion may change, with the unit that it gives each in."""
    inputs = release.rulebook.inputs
    names = [name for name in (BORES if duty.cases else _WORDS) if name in duty.values]
    return {name: answer_unit(inputs[name].type.unit, inch=inch) for name in names}


def write_suggestions(
    target: pb.Candidate, release: Release, duty: DutyValues, candidate: Candidate, *, inch: bool
) -> None:
    suggester = Suggester(release, duty, changeable_inputs(release, duty, inch=inch))
    for suggestion in suggester.suggest(candidate):
        write_suggestion(target.suggestions.add(), suggestion)


def write_suggestion(target: pb.Suggestion, suggestion: Suggestion) -> None:
    target.field = suggestion.name
    if suggestion.unit is None:
        target.flag, target.message = True, f"accepted if {suggestion.name.replace('_', ' ')}"
        return
    target.value.value, target.value.unit = suggestion.number, suggestion.unit.symbol
    target.both_bores = suggestion.both_bores
    figure = format_quantity(suggestion.number, suggestion.unit.symbol, BORE_DIGITS)
    words = "with {} bores" if suggestion.both_bores else _WORDS[suggestion.name]
    target.message = f"accepted {words.format(figure)}"
