"""Answers the questions about a release's parts and rules."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import asdict
from difflib import get_close_matches

import numpy as np

from cardan.catalog import search
from cardan.catalog.methods import Method
from cardan.catalog.parts import part_key
from cardan.datafiles.definitions import Key
from cardan.datafiles.layers import is_plants
from cardan.errors import NotFoundError
from cardan.language.columns import Array, spread
from cardan.language.declarations import Declaration
from cardan.language.scope import NO_DUTY, Scope
from cardan.rulebook.rules import Rule
from cardan.selection.changes_behind import changes_touching
from cardan.selection.filters import matching_texts, parts_in_item_list
from cardan.selection.part_names import identify
from cardan.selection.release import Release
from cardan.wire import enums
from cardan.wire.definitions import describe_change
from cardan.wire.pages import Page, write_token
from cardan.wire.requests import RequestReader
from cardan.wire.values import write_value
from cardan_client.v1 import catalog_pb2 as pb

MAX_WORDS = 10


def answer_list_parts(
    release: Release, request: pb.ListPartsRequest, start: int
) -> pb.ListPartsResponse:
    reader = RequestReader(release)
    filters = reader.filters(request.filter)
    size, inch = reader.page_size(request.page_size), reader.inch(request.units)
    bore = reader.quantity(request, "bore", "input_bore")
    reader.short_texts(request, "query")
    if len(request.query.split()) > MAX_WORDS:
        reader.refuse("query", f"it has more than {MAX_WORDS} words")
    if bore is not None and "bores" not in release.catalog.schema.attributes:
        reader.refuse("bore", "this catalogue lists no bores")
    reader.finish()
    candidates, parts = release.candidates, release.catalog.parts
    included = spread(matching_texts(Scope(candidates.cache, NO_DUTY), filters), candidates.count)
    found = np.unique(candidates.part_of[included])
    if filters.only_with_item_number:
        found = found[parts_in_item_list(release)[found]]
    found = found[_sought(release, request.query, bore)[found]]
    # The families were read in order of id, so their codes are in that order.
    found = found[np.lexsort((parts.number_ranks[found], parts.cells["family"].codes[found]))]
    page = [_part(release, part, inch) for part in found[start : start + size].tolist()]
    more = len(found) > start + size
    return pb.ListPartsResponse(
        parts=page,
        total_size=len(found),
        release_id=release.id,
        families=[_family(release, name) for name in dict.fromkeys(part.family for part in page)],
        makers=_texts(release, "maker"),
        materials=_texts(release, "material"),
        next_page_token=write_token(request, Page(release.id, start=start + size)) if more else "",
    )


def answer_get_part(release: Release, request: pb.GetPartRequest) -> pb.GetPartResponse:
    reader = RequestReader(release)
    inch = reader.inch(request.units)
    reader.short_texts(request, "part_number")
    if not request.part_number.strip():
        reader.refuse("part_number", "give a part number")
    reader.finish()
    found = identify(release, request.part_number)
    part = _part(release, found.part, inch)
    family = _family(release, part.family)
    declared = release.catalog.schema.attributes.values()
    response = pb.GetPartResponse(
        part=part,
        family=family,
        notes=family.notes,
        release_id=release.id,
        attributes=_declarations(d for d in declared if d.name in part.attributes),
    )
    if found.name != part.part_number:
        response.order_code = found.name
    for name, value in found.inputs.items():
        write_value(response.variant[name], value, release.rulebook.inputs[name].type, inch=inch)
    return response


def answer_list_rules(release: Release) -> pb.ListRulesResponse:
    return pb.ListRulesResponse(
        rules=[_rule(release, rule) for rule in release.rulebook.rules],
        changes=map(describe_change, release.layer.changes.values()),
        methods=[_method(release, method) for method in release.catalog.schema.methods.values()],
        inputs=_declarations(release.rulebook.inputs.values()),
        release_id=release.id,
    )


def answer_get_rule(release: Release, request: pb.GetRuleRequest) -> pb.GetRuleResponse:
    rules = {rule.id: rule for rule in release.rulebook.rules}
    wanted = request.rule_id.strip().lower()
    if wanted not in rules:
        raise NotFoundError(
            "rule", request.rule_id, get_close_matches(wanted[:100], rules, cutoff=0.4)
        )
    return pb.GetRuleResponse(rule=_rule(release, rules[wanted]), release_id=release.id)


def _sought(release: Release, query: str, bore: float | None) -> Array:
    """A mask of the parts that a search finds."""
    found = search.with_words(release.catalog, query.split())
    if not found.any():
        with suppress(NotFoundError):
            found[identify(release, query).part] = True
    return found if bore is None else found & search.with_bore(release.catalog, bore)


def _texts(release: Release, attribute: str) -> list[str]:
    values = release.catalog.parts.cells[attribute].values
    return sorted((value for value in values if isinstance(value, str)), key=str.casefold)


def _part(release: Release, part: int, inch: bool) -> pb.Part:
    parts = release.catalog.parts
    message = pb.Part(
        part_number=parts.numbers[part],
        family=parts.value("family", part),
        arrangements=[enums.ARRANGEMENTS[name] for name in release.candidates.of_part(part)],
    )
    for name, declared in release.catalog.schema.attributes.items():
        value = parts.value(name, part)
        if value == value and name not in ("part_number", "family", "arrangement"):
            write_value(message.attributes[name], value, declared.type, inch=inch)
    own = Key("part", part_key(message.part_number)), Key("family", message.family)
    for (kind, name), change in release.layer.changes.items():
        if (kind, part_key(name) if kind == "part" else name) in own and not change.disables:
            message.changes.append(describe_change(change, message.part_number))
    return message


def _family(release: Release, name: str) -> pb.Family:
    family = release.catalog.families[name]
    codes, names = release.catalog.parts.cells["family"]
    return pb.Family(
        id=name,
        title=family.title,
        source=family.source,
        notes=family.notes,
        errata=[pb.Erratum(**asdict(erratum)) for erratum in family.errata],
        part_count=int(np.count_nonzero(codes == names.index(name))),
    )


def _rule(release: Release, rule: Rule) -> pb.Rule:
    return pb.Rule(
        id=rule.id,
        title=rule.title,
        when=rule.when.text if rule.when else "",
        require=rule.require.text,
        severity=enums.SEVERITIES[rule.severity],
        message=rule.message.text,
        remedy=rule.remedy.text,
        passed=rule.passed.text,
        undefined=rule.undefined.text,
        basis=enums.BASES[rule.basis],
        source=rule.source,
        utilisation=rule.utilisation,
        file=rule.place.file,
        limits=rule.limits,
        covers=rule.covers,
        method=rule.method,
        unused=rule.is_unused,
        own=is_plants(rule.place.file, release.layer.halves),
        changes=map(describe_change, changes_touching(rule, release.layer.changes)),
    )


def _method(release: Release, method: Method) -> pb.RatingMethod:
    return pb.RatingMethod(
        name=method.name,
        description=method.description,
        source=method.source,
        chosen_by=f"{method.chosen_by}={method.chosen_as}",
        attributes=method.attributes,
        tables=method.tables,
        one_of=method.one_of,
        optional=method.optional,
        part_count=method.parts_using(release.catalog.parts),
    )


def _declarations(declarations: Iterable[Declaration]) -> list[pb.Declaration]:
    return [
        pb.Declaration(
            name=declared.name,
            kind=declared.kind,
            unit=declared.type.unit.symbol,
            description=declared.description,
            choices=declared.type.choices,
            list=declared.type.is_list,
            aliases=declared.aliases,
            words=declared.words,
        )
        for declared in declarations
    ]
