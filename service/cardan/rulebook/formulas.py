"""Reads a formula."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from cardan.datafiles.entries import Entry, Fields
from cardan.datafiles.problems import Problems
from cardan.errors import DataError
from cardan.language.checker import fits_as_zero
from cardan.language.declarations import check_name, read_basis, read_unit
from cardan.language.formulas import (
    Cases,
    Fold,
    Formula,
    Heading,
    MaxOverCases,
    MeanOverCases,
    rows_of,
)
from cardan.language.nodes import Constant, Expression, Node, Words
from cardan.language.scope import CASES
from cardan.language.tables import Table
from cardan.language.types import ANY, FLAG, PLAIN_NUMBER, TEXT, Type
from cardan.rulebook.braces import Reader, read_braces
from cardan.units import NUMBER

_FOLDS = ("max", "min", "count", "list")
_OVER_CASES = {"mean_over_cases": MeanOverCases, "max_over_cases": MaxOverCases}
_BODIES = ("value", "cases", "text", *_OVER_CASES, "over")


def read_formula(name: str, entry: Entry, reader: Reader, over: Table | None) -> Formula:
    """`over` is the table whose rows the formula is being used on, if any."""
    keys = " ".join(("basis description source unit where", *_BODIES, *_FOLDS))
    fields = entry.fields(reader.problems, "", keys)
    body = [key for key in _BODIES if key in fields]
    folds = [key for key in (*_FOLDS, "where") if key in fields]
    if len(body) != 1 or (folds and body != ["over"]):
        bodies = ", ".join(f"`{key}`" for key in _BODIES) + " with its keys"
        raise entry.error(f"{name} needs exactly one of: {bodies}")
    basis = read_basis(fields["basis"]) if "basis" in fields else None
    heading = Heading(name, ANY, basis, fields.text("description"))
    if "over" in fields:
        return _fold(heading, entry, fields, reader)
    if body[0] in _OVER_CASES:
        return _over_cases(heading, body[0], fields, reader)
    if "text" in fields:
        return _text(heading, fields["text"], reader)
    if "value" in fields:
        value = reader.expression(fields["value"], over)
        result = _result_type([(fields["value"], value.node)], fields)
        return Cases(replace(heading, type=result), [(None, value)])
    return _cases(heading, fields, reader, over)


def read_cases(fields: Fields, problems: Problems) -> Iterator[tuple[Entry | None, Entry]]:
    """Each case's `if`, or None for the `else`, with its result."""
    for case in _each_case(fields, problems):
        yield None if "else" in case else case["if"], _result_of(case)


def _each_case(fields: Fields, problems: Problems, optional: str = "") -> Iterator[Fields]:
    entries = fields["cases"].items()
    if not entries:
        raise fields["cases"].error("there must be at least one case")
    for entry in entries:
        if "else" not in entry.mapping():
            yield entry.fields(problems, "if then", optional)
        elif entry is entries[-1]:
            yield entry.fields(problems, "else", optional)
        else:
            raise entry.error("`else` must be the last case")


def _result_of(case: Fields) -> Entry:
    return case["else"] if "else" in case else case["then"]


def _cases(heading: Heading, fields: Fields, reader: Reader, over: Table | None) -> Formula:
    cases, results = [], []
    for case in _each_case(fields, reader.problems, "assumes"):
        test = None if "else" in case else reader.test(case["if"], over)
        result = reader.expression(_result_of(case), over)
        if "assumes" in case:
            result = replace(result, assumes=_assumptions(case["assumes"]))
        cases.append((test, result))
        results.append((_result_of(case), result.node))
    return Cases(replace(heading, type=_result_type(results, fields)), cases)


def _assumptions(entry: Entry) -> frozenset[str]:
    """As a finding names them."""
    if not isinstance(entry.value, dict) or not entry.value:
        raise entry.error(
            "a case assumes a name with its meaning: `assumes: {name: what is assumed}`"
        )
    labels = set()
    for name, meaning in entry.mapping().items():
        check_name(name, meaning)
        labels.add(f"{name}: {' '.join(meaning.text().split())}")
    return frozenset(labels)


def _text(heading: Heading, body: Entry, reader: Reader) -> Formula:
    """Cases of text, with expressions in braces."""
    cases = []
    for test, then in read_cases(Fields({"cases": body}), reader.problems):
        words = Words(*read_braces(then, reader))
        cases.append((reader.test(test) if test else None, Expression(words, then.text())))
    return Cases(replace(heading, type=TEXT), cases)


def _over_cases(heading: Heading, key: str, fields: Fields, reader: Reader) -> Formula:
    body = fields[key]
    of = reader.expression(body)
    result = _result_type([(body, of.node)], fields)
    if result.kind != "number" or result.is_list:
        raise body.error(f"cannot take the {key.removesuffix('_over_cases')} of {result.noun}")
    return _OVER_CASES[key](replace(heading, type=result), of)


def _fold(heading: Heading, entry: Entry, fields: Fields, reader: Reader) -> Formula:
    table = reader.tables[fields["over"].choice(reader.tables)]
    if table is None:
        raise DataError
    folds = [key for key in _FOLDS if key in fields]
    if len(folds) != 1:
        raise entry.error(f"`over` needs exactly one of: {', '.join(_FOLDS)}")
    fold, body = folds[0], fields[folds[0]]
    where = reader.test(fields["where"], table) if "where" in fields else Constant(FLAG, 1.0)
    if fold == "count":
        body.choice(["rows"])
        of = Expression(Constant(PLAIN_NUMBER, 1.0), "1")
    else:
        of = reader.expression(body, table)
    if (where.reads | of.node.reads) & CASES:
        raise entry.error("a summary over the load cases cannot be used under `over`")
    result = _result_type([(body, of.node)], fields)
    if result.kind == "flag" or (fold != "list" and (result.kind != "number" or result.is_list)):
        raise body.error(f"cannot take the {fold} of {result.noun}")
    heading = replace(heading, type=replace(result, is_list=fold == "list"))
    return Fold(heading, rows_of(table), fold, where, of)


def _result_type(results: Sequence[tuple[Entry, Node]], fields: Fields) -> Type:
    """The type that all the results share, in the unit that the formula declares."""
    declared = Type("number", read_unit(fields["unit"])) if "unit" in fields else None
    common = ANY
    for entry, node in results:
        found = declared if declared and fits_as_zero(node, declared) else node.type
        if declared and declared.common(found.member) is None:
            raise entry.error(f"this is {found.member.noun}, but the unit says {declared.noun}")
        if not declared and found.dimension != NUMBER:
            hint = f"add `unit: {found.unit.symbol}`"
            raise entry.error(f"this is {found.member.noun}, but the formula has no unit; {hint}")
        joined = common.common(found)
        if joined is None:
            raise entry.error(f"this case is {found.noun}, but an earlier one is {common.noun}")
        common = joined
    if declared:
        return replace(declared, is_list=common.is_list)
    return replace(common, unit=PLAIN_NUMBER.unit)
