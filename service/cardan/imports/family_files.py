"""Writes a family's own file, and keeps all that an import does not change, comments too."""

import json
import re
from collections.abc import Mapping

from cardan.datafiles.entries import Entry
from cardan.datafiles.folders import Files
from cardan.datafiles.text import decode
from cardan.datafiles.yaml_file import FORMAT, read_yaml
from cardan.imports.stored import StoredFamily
from cardan.imports.value_tables import as_yaml, same
from cardan.language.columns import Value

_NEEDS_NO_QUOTES = re.compile(r"[\w][\w .,/()|^°+-]*(?<! )")
# A catalogue's own `new_family` must load with rules that know of no part with two fixed bores.
_ORDER_CODE_OF_TWO_BORES = """\
order_code:
  when: bores_fixed and bores_listed_or_open and form_listed_or_open
  cases:
    - else: "{joint.part_number}\""""


def family_file(
    stored: StoredFamily,
    files: Files,
    texts: Mapping[str, str],
    shared: Mapping[str, Value],
    has_two_bores: bool,
) -> bytes | None:
    """The file with these `texts`, such as its title, and attributes; None if it has them."""
    attributes = {name: as_yaml(stored.parts.declared[name], v) for name, v in shared.items()}
    if stored.family is None:
        endings = [_ORDER_CODE_OF_TWO_BORES] if has_two_bores else stored.schema.new_family
        return _new_file(texts, attributes, endings)
    old, name = stored.family.attributes, stored.file("family.yaml")
    texts = {key: text for key, text in texts.items() if text != getattr(stored.family, key)}
    changed = {key for key in {*shared, *old} if not same(shared.get(key), old.get(key))}
    if not texts and not changed:
        return None
    return _edited_file(name, files.contents[name], texts, attributes, changed)


def _new_file(texts: Mapping[str, str], attributes: Mapping[str, str], endings: list[str]) -> bytes:
    lines = [f"format: {FORMAT}"] + [_line(key, text) for key, text in texts.items()]
    lines += _block([f"  {_line(key, text)}" for key, text in attributes.items()])
    return "\n\n".join(["\n".join(lines), *endings]).encode() + b"\n"


def _edited_file(
    name: str,
    content: bytes,
    texts: Mapping[str, str],
    attributes: Mapping[str, str],
    changed: set[str],
) -> bytes:
    """The file with new `texts`, and with these `attributes`, of which some have `changed`."""
    root = read_yaml(name, content)
    lines = decode(content).rstrip("\n").split("\n")
    top = root.mapping()
    spans = _spans(top, lines, len(lines))
    edits = {key: [_line(key, text)] for key, text in texts.items()}
    if changed:
        old = top["attributes"].mapping() if "attributes" in top else {}
        start, end = spans.setdefault("attributes", (len(lines), len(lines)))
        own = _spans(old, lines, end)
        starts = [start, *(first for first, _ in own.values())]
        # Only where each stands on its own lines can they be kept.
        if old and len(set(starts)) == len(starts) and lines[start].rstrip().endswith(":"):
            indent = " " * (next(iter(old.values())).key_place.column - 1)
            body = lines[start + 1 : end]
            for key, (first, last) in reversed(own.items()):
                if key in changed:
                    del body[first - start - 1 : last - start - 1]
            body += [indent + _line(k, text) for k, text in attributes.items() if k in changed]
        else:
            body = [f"  {_line(key, text)}" for key, text in attributes.items()]
        edits["attributes"] = _block(body) if attributes else []
    for key in sorted(edits, key=spans.__getitem__, reverse=True):
        lines[slice(*spans[key])] = edits[key]
    return "\n".join(lines).encode() + b"\n"


def _spans(entries: Mapping[str, Entry], lines: list[str], end: int) -> dict[str, tuple[int, int]]:
    """The lines of each entry, less the blank lines and comments that lead to the next."""
    starts = [entry.key_place.line - 1 for entry in entries.values()]
    spans = {}
    for key, first, last in zip(entries, starts, [*starts[1:], end], strict=False):
        while last > first + 1 and lines[last - 1].strip()[:1] in ("", "#"):
            last -= 1
        spans[key] = first, last
    return spans


def _block(body: list[str]) -> list[str]:
    return ["attributes:", *body] if body else []


def _line(key: str, text: str) -> str:
    text = "".join(character if character.isprintable() else "?" for character in text)
    is_plain = _NEEDS_NO_QUOTES.fullmatch(text)
    return f"{key}: {text if is_plain else json.dumps(text, ensure_ascii=False)}"
