"""Answers FindSubstitutes."""

from collections.abc import Callable, Mapping, Sequence
from math import nan

import numpy as np

from cardan.catalog.schema import ARRANGEMENTS
from cardan.language.columns import Value
from cardan.language.scope import NO_DUTY, Duty, Scope
from cardan.language.types import Type
from cardan.selection import substitutes
from cardan.selection.duties import assumptions, complete, derivations
from cardan.selection.release import Release
from cardan.selection.substitutes import Place, Substitute
from cardan.wire import enums
from cardan.wire.candidates import CandidateWriter
from cardan.wire.requests import RequestReader
from cardan.wire.selection import name_candidate, read_candidate
from cardan.wire.typed_duty import store_input
from cardan.wire.values import write_quantity, write_value
from cardan_client.v1 import selection_pb2 as pb
from cardan_client.v1.value_pb2 import Value as ValueMessage

DEFAULT_LIMIT, MAX_LIMIT = 20, 200

# The fields that describe a part by its dimensions, with the input that each implies.
_DIMENSIONS = {"bore": "input_bore", "diameter": "max_diameter", "length": "span"}
_FITS = (pb.FIT_FITS, pb.FIT_UNCONFIRMED, pb.FIT_DOES_NOT_FIT)
_NAMES = ("part_number", "item_number")

# Decides and records some checks, and gives the id of each decision.
Recorder = Callable[[Sequence[pb.CheckRequest]], Sequence[str]]


@np.errstate(all="ignore")
def answer_substitutes(
    release: Release, request: pb.FindSubstitutesRequest, record: Recorder
) -> pb.FindSubstitutesResponse:
    reader = RequestReader(release)
    filters, inch = reader.filters(request.filter), reader.inch(request.units)
    reader.short_texts(request, "reference")
    if request.limit < 0:
        reader.refuse("limit", "it cannot be negative")
    sizes = {field: reader.quantity(request, field, like) for field, like in _DIMENSIONS.items()}
    response = pb.FindSubstitutesResponse(release_id=release.id)
    writer = CandidateWriter(release, inch=inch)
    original, duty, place = _read_original(release, reader, request, sizes)
    if original is None:
        response.original.arrangement = request.arrangement
        millimetres = release.rulebook.inputs["span"].type.unit
        write_quantity(
            response.original.outside_diameter, sizes["diameter"], millimetres, inch=inch
        )
        write_quantity(response.original.length, sizes["length"], millimetres, inch=inch)
    else:
        writer.describe(response.original, original)
    like = enums.ARRANGEMENT_WORDS.get(response.original.arrangement)
    filters.setdefault("arrangement", {a for a in ARRANGEMENTS if _can_stand_for(a, like)})
    stated = {name: duty.values[name] for name in duty.given}
    whole_duty = not release.rulebook.essential_inputs.isdisjoint(duty.given)
    found, nearest = substitutes.find(
        release,
        stated,
        place,
        filters,
        original=original,
        whole_duty=whole_duty,
        limit=min(request.limit, MAX_LIMIT) or DEFAULT_LIMIT,
    )
    written = []
    for targets, listed in ((response.substitutes, found), (response.nearest, nearest)):
        for substitute in listed:
            target = targets.add(fit=_FITS[substitute.fit])
            writer.write(target.candidate, substitute.candidate)
            if not whole_duty:
                target.candidate.ClearField("verdict")
            _write_differences(target, release, substitute, original, sizes, inch)
            written.append((target, substitute))
    response.assumptions.extend(_assumptions(release, stated, place, whole_duty, inch))
    if whole_duty:
        checks = [_check_of(release, request, substitute) for _, substitute in written]
        for (target, _), decision_id in zip(written, record(checks), strict=True):
            target.decision_id = decision_id
    return response


def _read_original(
    release: Release,
    reader: RequestReader,
    request: pb.FindSubstitutesRequest,
    sizes: Mapping[str, float | None],
) -> tuple[int | None, Duty, Place]:
    """The candidate to replace, if it is in the catalogue, and its place. Finishes the reader."""
    given = {field: size for field, size in sizes.items() if size is not None}
    if request.part_number:
        for field in given:
            reader.refuse(field, "give a part number or its dimensions, not both")
        if not release.rulebook.substitutes:
            reader.refuse("part_number", "these rules have no `substitutes`; give its dimensions")
        row, duty = read_candidate(
            release, reader, request.part_number, request.arrangement, request.duty
        )
        return row, duty, substitutes.place_of(release, duty, row)
    for field in (field for field in sizes if field not in given):
        reader.refuse(field, "give a part number, or a bore, a diameter and a length")
    if request.arrangement:
        reader.arrangement("arrangement", request.arrangement)
    duty = reader.duty(request.duty)
    if "offset" in duty.given and "span" not in duty.given:
        reader.refuse("duty.span", "with an offset, a length does not settle the span; give it")
    reader.finish()
    implied = {_DIMENSIONS[field]: [size] for field, size in given.items()}
    return None, duty, Place({n: sizes for n, sizes in implied.items() if n not in duty.values})


def _can_stand_for(arrangement: str, original: str | None) -> bool:
    """One joint cannot do the work of two, nor two that of one; and a pair needs a shaft made."""
    if arrangement == "pair":
        return original == "pair"
    return original is None or (arrangement == "single") == (original == "single")


def _write_differences(
    target: pb.Substitute,
    release: Release,
    substitute: Substitute,
    original: int | None,
    sizes: Mapping[str, float | None],
    inch: bool,
) -> None:
    rulebook, joints = release.rulebook, release.candidates.joints
    theirs = Scope(joints, NO_DUTY, substitute.candidate.row)
    pairs: list[tuple[str, str, Type, Value, Value]] = []
    if original is None:
        nodes = {
            "bore": rulebook.substitutes.get("input_bore"),
            "diameter": rulebook.figures["outside_diameter"],
            "length": rulebook.figures["length"],
        }
        for field, node in nodes.items():
            written = rulebook.inputs[_DIMENSIONS[field]].type
            pairs.append((field, "", written, sizes[field], node.evaluate(theirs) if node else nan))
    else:
        ours = Scope(joints, NO_DUTY, original)
        for name, declared in release.catalog.schema.attributes.items():
            if name not in _NAMES:
                values = ours.attribute(name), theirs.attribute(name)
                pairs.append((name, declared.description, declared.type, *values))
    for name, description, written, before, after in pairs:
        if written.write(before, digits=12) != written.write(after, digits=12):
            difference = target.differences.add(name=name, description=description)
            write_value(difference.original, before, written, inch=inch)
            write_value(difference.substitute, after, written, inch=inch)


def _assumptions(
    release: Release, stated: Mapping[str, Value], place: Place, whole_duty: bool, inch: bool
) -> list[str]:
    inputs = release.rulebook.inputs
    words = []
    for name, options in place.options.items():
        values = " or ".join(inputs[name].type.write(value, inch=inch) for value in options)
        words.append(f"{name.replace('_', ' ')} {values}, from the original")
    words += [
        f"the original gives no {n.replace('_', ' ')}: fit unconfirmed" for n in place.unknown
    ]
    if not whole_duty:
        return [*words, "no duty: only the fit is judged, not the strength"]
    first = {name: options[0] for name, options in place.options.items()}
    return words + assumptions(release, complete(release, first | dict(stated)), inch=inch)


def _check_of(
    release: Release, request: pb.FindSubstitutesRequest, substitute: Substitute
) -> pb.CheckRequest:
    """The check that gives a substitute its verdict."""
    check = pb.CheckRequest(units=request.units, reference=request.reference, release_id=release.id)
    check.part_number, check.arrangement = name_candidate(release, substitute.candidate.row)
    check.duty.CopyFrom(request.duty)
    duty = substitute.duty
    stated = {field.name for field, _ in request.duty.ListFields()} | set(request.duty.extra)
    derived = derivations(release, {name: duty.values[name] for name in duty.given})
    for name in sorted(set(duty.given) - stated - derived.keys()):
        value = ValueMessage()
        write_value(value, duty.values[name], release.rulebook.inputs[name].type, inch=False)
        store_input(check.duty, name, value)
    return check
