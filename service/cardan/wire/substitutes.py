"""Answers FindSubstitutes."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from math import nan, prod

import numpy as np

from cardan.advice import substitutes
from cardan.advice.substitutes import Original, Substitute
from cardan.catalog.schema import ARRANGEMENTS
from cardan.language.columns import Value
from cardan.language.nodes import Node
from cardan.language.scope import NO_DUTY, DutyValues, Scope
from cardan.language.types import Type
from cardan.selection.duties import assumptions, complete, derivations
from cardan.selection.part_names import identify
from cardan.selection.release import Release
from cardan.selection.varied_inputs import stated
from cardan.units import LENGTH, unit_of
from cardan.wire import enums
from cardan.wire.candidates import CandidateWriter, name_candidate
from cardan.wire.duty_fields import store_input
from cardan.wire.measured_bores import as_made
from cardan.wire.requests import RequestReader
from cardan.wire.selection_requests import read_candidate
from cardan.wire.values import write_quantity, write_value
from cardan_client.v1 import duty_pb2
from cardan_client.v1 import selection_pb2 as pb
from cardan_client.v1.value_pb2 import Value as ValueMessage

DEFAULT_LIMIT, MAX_LIMIT = 20, 200
# Each way in which the original may have been made costs a whole selection.
MAX_VARIANTS = 64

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
    bores = as_made(release, request, inch=inch)
    request = bores.request
    duty, original = _read_original(release, reader, request, sizes)
    if request.validate_only:
        return response
    if original.row is None:
        response.original.arrangement = request.arrangement
        for name, size in zip(substitutes.SHAPE, original.shape, strict=True):
            write_quantity(getattr(response.original, name), size, unit_of(LENGTH), inch=inch)
    else:
        writer.describe(response.original, original.row)
        name = identify(release, request.part_number).name
        if name != response.original.part_number:
            response.original.order_code = name
        if "discontinued" in release.catalog.schema.attributes:
            part = release.candidates.part_of.item(original.row)
            flag = release.catalog.parts.value("discontinued", part)
            if flag in (0.0, 1.0):
                response.original_discontinued = bool(flag)
    like = enums.ARRANGEMENT_WORDS.get(response.original.arrangement)
    standing_in = {a for a in ARRANGEMENTS if _can_stand_for(a, like)}
    filters = replace(filters, texts={"arrangement": standing_in, **filters.texts})
    whole_duty = substitutes.is_duty(release, _sent(request.duty))
    limit = min(request.limit, MAX_LIMIT) or DEFAULT_LIMIT
    found = substitutes.find(
        release, duty, original, filters, whole_duty=whole_duty, limit=limit, inch=inch
    )
    response.substitutes_total = found.total
    listed = [*found.substitutes, *found.nearest]
    targets = [response.substitutes.add() for _ in found.substitutes]
    targets += [response.nearest.add() for _ in found.nearest]
    variants = original.variants()
    for target, substitute in zip(targets, listed, strict=True):
        target.fit = _FITS[substitute.fit]
        writer.write(target.candidate, substitute.candidate)
        if not whole_duty:
            target.candidate.ClearField("verdict")
        if len(variants) > 1:
            target.candidate.ClearField("order_code")
        if len(variants) > 1 or target.fit == pb.FIT_DOES_NOT_FIT:
            target.candidate.ClearField("order_text")
        if len(substitute.variants) < len(variants) and target.fit != pb.FIT_DOES_NOT_FIT:
            target.proviso = _proviso(release, original, substitute, inch)
        _write_differences(target, release, substitute, original.row, sizes, inch)
    response.doubts.extend(bores.doubts)
    response.assumptions.extend(bores.assumptions)
    response.assumptions.extend(_assumptions(release, duty, original, whole_duty, inch))
    if whole_duty:
        checks = [_check_of(release, request, substitute) for substitute in listed]
        for target, decision_id in zip(targets, record(checks), strict=True):
            target.decision_id = decision_id
    return response


def _read_original(
    release: Release,
    reader: RequestReader,
    request: pb.FindSubstitutesRequest,
    sizes: Mapping[str, float | None],
) -> tuple[DutyValues, Original]:
    """The duty, and the part to replace. Finishes the reader."""
    given = {field: size for field, size in sizes.items() if size is not None}
    if request.part_number:
        for field in given:
            reader.refuse(field, "give a part number or its dimensions, not both")
        if not release.rulebook.substitutes:
            reader.refuse("part_number", "these rules have no `substitutes`; give its dimensions")
        row, duty = read_candidate(
            release, reader, request.part_number, request.arrangement, request.duty
        )
        original = substitutes.original_at(release, duty, row)
        count = prod(map(len, original.options.values()))
        if count > MAX_VARIANTS:
            for name in (name for name, values in original.options.items() if len(values) > 1):
                reader.refuse_input(name, f"this part is made in {count} ways; say which")
            reader.finish()
        return duty, original
    for field in (field for field in sizes if field not in given):
        reader.refuse(field, "give a part number, or a bore, a diameter and a length")
    if request.arrangement:
        reader.arrangement("arrangement", request.arrangement)
    duty = reader.duty(request.duty)
    if "offset" in duty.given and "span" not in duty.given:
        reader.refuse("duty.span", "with an offset, a length does not settle the span; give it")
    reader.finish()
    implied = {name: [given[f]] for f, name in _DIMENSIONS.items() if name not in duty.values}
    own = {_DIMENSIONS[field]: node for field, node in _own_sizes(release).items()}
    measured = {name: node for name, node in own.items() if node and name in implied}
    return duty, Original(implied, (given["diameter"], given["length"]), measured=measured)


def _own_sizes(release: Release) -> dict[str, Node | None]:
    """What each dimension of the original is compared with, in a candidate."""
    return {
        "bore": release.rulebook.substitutes.get("input_bore"),
        "diameter": release.rulebook.answer_fields["outside_diameter"],
        "length": release.rulebook.answer_fields["length"],
    }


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
    rulebook, cache = release.rulebook, release.candidates.cache
    theirs = Scope(cache, NO_DUTY, substitute.candidate.row)
    pairs: list[tuple[str, str, Type, Value, Value]] = []
    if original is None:
        for field, node in _own_sizes(release).items():
            written = rulebook.inputs[_DIMENSIONS[field]].type
            pairs.append((field, "", written, sizes[field], node.evaluate(theirs) if node else nan))
        forms = rulebook.substitutes.get("bore_form")
        if forms:
            pairs.append(("bore_forms", "", forms.type, nan, forms.evaluate(theirs)))
    else:
        ours = Scope(cache, NO_DUTY, original)
        for name, declared in release.catalog.schema.attributes.items():
            if name not in _NAMES:
                values = ours.attribute(name), theirs.attribute(name)
                pairs.append((name, declared.description, declared.type, *values))
    for name, description, written, before, after in pairs:
        if written.write(before, digits=12) != written.write(after, digits=12):
            difference = target.differences.add(name=name, description=description)
            write_value(difference.original, before, written, inch=inch)
            write_value(difference.substitute, after, written, inch=inch)


def _proviso(release: Release, original: Original, substitute: Substitute, inch: bool) -> str:
    """The variants of the original that a substitute is for, by the inputs in which they differ."""
    *others, last = sorted(
        (name for name, options in original.options.items() if len(options) > 1),
        key=lambda name: len(original.options[name]),
    )
    by_others: dict[tuple[str, ...], list[Value]] = {}
    for variant in substitute.variants:
        words = tuple(_either(release, name, [variant[name]], inch) for name in others)
        by_others.setdefault(words, []).append(variant[last])
    return "only for " + ", or ".join(
        " with ".join((*words, _either(release, last, values, inch)))
        for words, values in by_others.items()
    )


def _either(release: Release, name: str, values: Sequence[Value], inch: bool) -> str:
    """An input with the values that it may have: "input bore 6 mm or 8 mm"."""
    write = release.rulebook.inputs[name].type.write
    return f"{_noun(name)} {' or '.join(write(value, inch=inch) for value in values)}"


def _noun(name: str) -> str:
    return name.replace("_", " ")


def _assumptions(
    release: Release, duty: DutyValues, original: Original, whole_duty: bool, inch: bool
) -> list[str]:
    words = [
        f"{_either(release, name, options, inch)}, from the original"
        for name, options in original.options.items()
    ]
    words += [f"the original's {_noun(n)} is not known: fit unconfirmed" for n in original.unknown]
    if original.row is None:
        words.append("nothing else is known of the original, such as its bore form")
    measuring = release.rulebook.measuring
    if original.measured and measuring:
        length = release.rulebook.inputs["span"].type.write(measuring.get("length", 0.0), inch=inch)
        within = f"{length} or {100 * measuring.get('share', 0.0):g}%"
        words.append(f"a measurement within {within} of a size counts as it (house assumption)")
    if not whole_duty:
        return [*words, "no duty: only the fit is judged, not the strength"]
    # A default that follows from one of several options would name the first as if it were known.
    every = [
        assumptions(release, complete(release, {**variant, **stated(case)}), inch=inch)
        for case in duty.each_case
        for variant in original.variants()
    ]
    return words + [text for text in every[0] if all(text in others for others in every)]


def _sent(duty: duty_pb2.Duty) -> set[str]:
    """The names of the inputs that a request states."""
    return {field.name for field, _ in duty.ListFields()} - {"extra"} | set(duty.extra)


def _check_of(
    release: Release, request: pb.FindSubstitutesRequest, substitute: Substitute
) -> pb.CheckRequest:
    """The check that gives a substitute its verdict."""
    check = pb.CheckRequest(units=request.units, reference=request.reference, release_id=release.id)
    check.part_number, check.arrangement = name_candidate(release, substitute.candidate.row)
    check.duty.CopyFrom(request.duty)
    duty = substitute.duty
    derived = derivations(release, stated(duty))
    for name in sorted(set(duty.given) - _sent(request.duty) - derived.keys()):
        value = ValueMessage()
        write_value(value, duty.values[name], release.rulebook.inputs[name].type, inch=False)
        store_input(check.duty, name, value)
    return check
