"""Reads the rows of delimited text and of JSON Lines."""

import csv
import io
import json
import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain
from typing import Any

from cardan.datafiles.text import decode
from cardan.sheets.cells import FORMULA, Number
from cardan.sheets.grids import Grid, Row
from cardan.sheets.limits import (
    MAX_COLUMNS,
    MAX_LINE_BYTES,
    MAX_ROWS,
    MAX_SPACED_CHARACTERS,
    refusal,
    too_many,
)

Lines = Callable[[], io.TextIOWrapper]

# Semicolons first: where nothing separates, 0,5 stays one cell.
_DELIMITERS = ";\t,"
# The keys under which the API's own JSON holds a value.
_WRAPPERS = ("quantity", "number", "text", "flag")
# The keys under which a request groups its fields. Any other stays in the name: "temperature min".
_GROUPS = ("request", "duty", "extra", "filter")
_SEP_LINE = re.compile(r'"?sep=(.)"?[,;\t]*\s*', re.IGNORECASE)
# The apostrophe with which a writer keeps a spreadsheet from running a cell, or Excel's ="007".
_GUARDED = re.compile(rf"""'(?={FORMULA.pattern})(.*)|="([^"]*)"$""", re.DOTALL)
# Old programs fill a field up with NUL, and end a file with Ctrl-Z.
_PADDING = re.compile(r'(?<!\0)\0+(?=[,;\t"\n]|\Z)|\x1a\n?\Z')
# Markdown sets a table between two lines of backticks, which are copied with it.
_FENCE = re.compile(r"^```[a-z]*$", re.MULTILINE)


def text_grids(file: str, content: bytes) -> list[Grid]:
    """The ways to read a text file: one for each delimiter that it may have."""
    text = _plain_text(file, content)
    start, whole = text[: 1 << 16], text if len(text) <= MAX_SPACED_CHARACTERS else ""
    # Kept as bytes, of which each pass over the rows makes no copy.
    encoded = text.encode(errors="replace")
    if max(map(len, io.BytesIO(encoded)), default=0) > MAX_LINE_BYTES:
        raise refusal(file, f"a line is longer than {MAX_LINE_BYTES:,} bytes")
    lines = partial(_lines, encoded)
    if start.lstrip().startswith("<"):
        raise refusal(file, "this is a web page or XML: open it, and save it as XLSX or CSV")
    if re.match(r"\s*\[\s*\{", start):
        raise refusal(file, "this is a JSON array: write one object on each line, with no [ ]")
    if start.lstrip().startswith("{") or file.lower().endswith((".jsonl", ".ndjson")):
        return [_json_grid(file, lines)]
    stated = _SEP_LINE.fullmatch(start.partition("\n")[0])
    present = [delimiter for delimiter in _DELIMITERS if delimiter in start or delimiter == ";"]
    if present[1:] and ";" not in start and present[1] in start.partition("\n")[0]:
        present.remove(";")
    return [
        Grid(
            partial(_delimited, file, lines, delimiter, bool(stated)),
            delimiter=delimiter,
            text=whole,
        )
        for delimiter in (stated[1] if stated and stated[1] != '"' else present)
    ]


def _plain_text(file: str, content: bytes) -> str:
    """The file's text, less its padding."""
    if content.startswith(b"%PDF-"):
        raise refusal(file, "this is not a table but a PDF: copy its table's text into a file")
    text = decode(content)
    if text.startswith("```"):
        text = _FENCE.sub("", text)
    if "\0" in text or "\x1a" in text:
        text = _PADDING.sub("", text)
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        remedy = (
            "delete it; or, if this is not a table, save it as CSV, XLSX, XLS, ODS or JSON Lines"
        )
        raise refusal(file, f"the line holds the character NUL (code 0): {remedy}", line)
    if text.count("\n") > MAX_ROWS:
        raise too_many(file, MAX_ROWS, "rows")
    return text


def _lines(content: bytes) -> io.TextIOWrapper:
    return io.TextIOWrapper(io.BytesIO(content), "utf-8")


def _delimited(file: str, lines: Lines, delimiter: str, has_sep_line: bool) -> Iterator[Row]:
    with lines() as stream:
        spaced = delimiter != " "
        reader = csv.reader(stream, delimiter=delimiter, strict=True, skipinitialspace=spaced)
        if has_sep_line:
            stream.readline()
        while True:
            line = reader.line_num + 1 + has_sep_line
            try:
                cells = next(reader)
            except StopIteration:
                return
            except csv.Error as error:
                if reader.line_num + has_sep_line > line or "expected after" not in str(error):
                    message = f"not valid CSV: {error}; is a quotation mark left open?"
                    raise refusal(file, message, line) from error
                yield Row(line, [], "not valid CSV: text follows a closing quotation mark")
                continue
            whole = "".join(cells)
            if "'" in whole or '="' in whole:
                cells = [_unguarded(cell) for cell in cells]
            if whole and not whole.isspace():
                yield Row(line, cells)


def _unguarded(cell: str) -> str:
    match = _GUARDED.match(cell)
    return match[1] or match[2] if match else cell


def _json_grid(file: str, lines: Lines) -> Grid:
    def records() -> Iterator[tuple[int, dict[str, str], str]]:
        with lines() as stream:
            for line, text in enumerate(stream, 1):
                if text.strip():
                    yield line, *_record(text)

    keys: dict[str, None] = {}
    for line, record, _ in records():
        keys.update(dict.fromkeys(record))
        if len(keys) > MAX_COLUMNS:
            raise refusal(file, f"the lines have more than {MAX_COLUMNS:,} different keys", line)
    if not keys:
        first = next(records(), None)
        if first:
            line, _, fault = first
            raise refusal(file, fault or "the objects are empty", line)

    def rows() -> Iterator[Row]:
        body = (Row(n, [found.get(key, "") for key in keys], bad) for n, found, bad in records())
        return chain([Row(0, list(keys))] if keys else [], body)

    return Grid(rows, keyed=True)


def _record(text: str) -> tuple[dict[str, str], str]:
    """The cells of one line, or its fault."""
    try:
        # Objects come as tuples of pairs, so that a repeated key is seen.
        found = json.loads(
            text, parse_float=Number, parse_int=Number, parse_constant=str, object_pairs_hook=tuple
        )
        if not isinstance(found, tuple):
            return {}, 'a line must be one JSON object, such as {"name": "value"}'
        pairs = list(_flattened(found))
        "".join(chain(*pairs)).encode()
    except json.JSONDecodeError as error:
        return {}, f"not valid JSON: {error.msg} at character {error.pos + 1}"
    except RecursionError:
        return {}, "the JSON nests too deep"
    except UnicodeEncodeError:
        return {}, "not valid JSON: it holds half of a surrogate pair"
    record = dict(pairs)
    return record, "" if len(record) == len(pairs) else "a key appears twice"


def _flattened(pairs: tuple[tuple[str, Any], ...]) -> Iterator[tuple[str, str]]:
    for key, value in pairs:
        if not isinstance(value, tuple):
            yield key, _cell(value)
        elif len(value) == 1 and value[0][0] in _WRAPPERS:
            yield from _flattened(((key, value[0][1]),))
        elif sorted(name for name, _ in value) in (["unit", "value"], ["value"]):
            number, unit = _cell(dict(value)["value"]), _cell(dict(value).get("unit"))
            yield key, type(number)(f"{number} {unit}".strip())
        elif key in _GROUPS:
            yield from _flattened(value)
        else:
            yield from ((f"{key} {name}", cell) for name, cell in _flattened(value))


def _cell(value: Any) -> str:
    if isinstance(value, list | tuple):
        members = [_cell(member) for member in value]
        typed = all(type(member) is Number for member in members)
        return (Number if typed else str)("|".join(members)) or "[]"
    return value if isinstance(value, str) else "" if value is None else str(value).lower()
