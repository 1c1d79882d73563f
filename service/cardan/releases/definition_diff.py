"""What differs in the YAML files: rules, formulas, inputs, declarations and families.

It compares all that the files say, so a key that it has no words for is still reported.
"""

from collections import Counter
from collections.abc import Iterator, Mapping

from lark import Tree

from cardan.datafiles.definitions import WORDING_KEYS, Plain, written
from cardan.datafiles.folders import Files
from cardan.datafiles.layers import flatten, index_of
from cardan.datafiles.manifest import layered_halves
from cardan.display.wording import first_few
from cardan.language.syntax import ExpressionError, parse
from cardan.releases.changes import Change, went

Definitions = dict[tuple[str, str], dict[str, Plain]]

_KINDS = {
    "answer": "answer figure",
    "derived": "derived input",
    "check": "catalogue check",
    "recommending": "recommendation setting",
    "needed_to_order": "order requirement",
}
# What no verdict, figure or order code depends on.
_WORDING_KINDS = ("assumption", "catalogue check")
REASON = "plant's reason"
_WORDING_KEYS = (*WORDING_KEYS, REASON)
_LABELS = {"require": "the requirement", "when": "the condition", "otherwise": "the severity"}
_LABELS |= {"covers": "what it covers", "replaces": "what it replaces"}


def definition_changes(before: Files, after: Files) -> Iterator[Change]:
    """Rules come first. Moving a definition to another file is no change."""
    old, new = definitions(before), definitions(after)
    is_layered = layered_halves(before) or layered_halves(after)
    for key in sorted(old.keys() | new.keys(), key=lambda key: (key[0] != "rule", key)):
        kind, subject = key
        is_wording = kind in _WORDING_KINDS
        if key not in old:
            yield Change(kind, subject, "is new" + _summary(kind, new[key]), is_wording)
        elif key not in new:
            yield Change(kind, subject, "is gone" + _summary(kind, old[key]), is_wording)
        else:
            for field in old[key] | new[key]:
                was, now = old[key].get(field), new[key].get(field)
                if field in _WORDING_KEYS:
                    # A layered folder leaves out the examples of bundled rules.
                    if was != now and (field != "examples" or not is_layered or (was and now)):
                        yield Change(kind, subject, _reworded(field, was, now), wording_only=True)
                    continue
                label = _LABELS.get(field, f"the {field.replace('_', ' ')}")
                # A family holds order codes, in which a space or a bracket is no mere layout.
                for text in _differences(label, was, now, is_text=kind == "family"):
                    yield Change(kind, subject, text, is_wording)


def definitions(files: Files) -> Definitions:
    """By kind and name. Tables' rows and families' attributes are left to `catalog_diff`."""
    plain, found = flatten(files), {}
    for key, (definition, *_) in index_of(plain).items():
        fields = definition.plain
        for name in {"rule": ["id"], "family": ["attributes"]}.get(key.kind, ["rows"]):
            fields.pop(name, None)
        change = plain.layer.changes.get(key)
        if change:
            fields[REASON] = change.reason
        found[_KINDS.get(key.kind, key.kind.replace("_", " ")), key.name] = fields
    return found


def _summary(kind: str, definition: Mapping[str, Plain]) -> str:
    """A short description of a definition that was added or removed."""
    texts = {key: written(value) for key, value in definition.items()}
    words = [texts[key] for key in ("title", "description") if key in texts]
    if kind == "rule":
        where = f"where {texts['when']}, " if "when" in texts else ""
        words.append(f"({where}require {texts['require']}, or else {texts['otherwise']})")
    elif "value" in texts:
        words.append(f"({texts['value']})")
    return f": {' '.join(words)}" if words else ""


def _reworded(field: str, old: Plain | None, new: Plain | None) -> str:
    if isinstance(new, str):
        return f'the {field} is now "{written(new)}"'
    return f"the {field} changed" if new is not None else f"it no longer has its {field}"


def _differences(
    label: str, old: Plain | None, new: Plain | None, *, is_text: bool
) -> Iterator[str]:
    match old, new:
        case _ if old == new:
            return
        case None, _:
            yield f"{label} was not stated, and is now `{written(new or '')}`"
        case _, None:
            yield f"{label} was `{written(old)}`, and is no longer stated"
        case str(), str():
            text = _rewritten(label, old, new, is_text=is_text)
            if text:
                yield text
        case dict(), dict():
            for key in old | new:
                inner = f"`{key}` of {label}"
                yield from _differences(inner, old.get(key), new.get(key), is_text=is_text)
        case [dict(), *_], list() if len(old) == len(new):
            for number, pair in enumerate(zip(old, new, strict=True), 1):
                yield from _differences(f"number {number} of {label}", *pair, is_text=is_text)
        case list(), list():
            was, now = (Counter(f"`{written(m)}`" for m in members) for members in (old, new))
            moves = [
                f"{verb} {first_few(list(members))}"
                for verb, members in (("gained", now - was), ("lost", was - now))
                if members
            ]
            yield f"{label} {' and '.join(moves) or 'changed in order'}"
        case _:
            yield f"{label} went from `{written(old)}` to `{written(new)}`"


def _rewritten(label: str, old: str, new: str, *, is_text: bool) -> str:
    """Where two expressions differ only in figures, it names just those."""
    whole = f"{label} went from `{written(old)}` to `{written(new)}`"
    try:
        was, now = parse(old), parse(new)
    except ExpressionError:
        return whole
    figures = None if is_text else _changed_figures(was, now)
    if figures is None:
        return whole
    if not figures:
        return ""
    moves = " and ".join(went(*pair) for pair in figures)
    if _figure(was):
        return f"{label} {moves}"
    is_limit = was.data == "comparison" and was.children[0] == now.children[0]
    if label == _LABELS["require"] and is_limit and _figure(was.children[-1]):
        return f"the limit {moves}"
    return f"in {label}, a figure {moves}: now `{written(new)}`"


def _changed_figures(old: object, new: object) -> list[tuple[str, str]] | None:
    """The pairs of figures that differ; None if anything else does."""
    was = _figure(old)
    now = _figure(new)
    if was and now:
        return [(was, now)] if was != now else []
    if not (isinstance(old, Tree) and isinstance(new, Tree)):
        return [] if old == new else None
    if old.data != new.data or len(old.children) != len(new.children):
        return None
    found = []
    for pair in zip(old.children, new.children, strict=True):
        inner = _changed_figures(*pair)
        if inner is None:
            return None
        found += inner
    return found


def _figure(node: object) -> str:
    """A literal with its sign and unit; empty for any other node."""
    if not isinstance(node, Tree):
        return ""
    if node.data == "negative":
        magnitude = _figure(node.children[-1])
        return f"-{magnitude}" if magnitude else ""
    return " ".join(map(str, filter(None, node.children))) if node.data == "number" else ""
