"""Changes one definition. Cardan's get an entry in `changes.yaml`; the plant's own are edited.

files = set_values(layered(files), Key("formula", "top_speed"), {"value": "400 rpm"}, "Too hot")
"""

import re
from collections.abc import Mapping

from cardan.catalog.parts import part_key
from cardan.datafiles.definitions import Definition, Key, Plain, unlayered
from cardan.datafiles.folders import Files
from cardan.datafiles.layers import flatten, index_of
from cardan.datafiles.plant_changes import MAX_REASON_LENGTH, PlantChange
from cardan.errors import BadValueError, NotFoundError, quoted
from cardan.typed import parse_number, parse_quantity
from cardan.units import parse_unit
from cardan.upgrades import yaml_edits
from cardan.upgrades.plant_folder import PlantFolder
from cardan.wire.definitions import SUPPLIER_FILE

# Before the bundled preferences.
_PREFERENCE_RANK = "1"
_CATALOGUE_KINDS = ("part", "family")
_BARE_NUMBER = re.compile(r"[-+−0-9.,\s]+")

Fields = dict[str, Plain]


def read_limit(text: str, present: str, unit: str) -> str:
    """A typed figure as an expression states it. `present` is the limit that it replaces."""
    present_unit = re.sub(r"^[-−0-9.e+]+ ?", "", present)
    if not text:
        raise BadValueError(f"give a figure, such as {present}")
    # A bare 75 in place of 80 % would be 7500%.
    if present_unit and _BARE_NUMBER.fullmatch(text):
        raise BadValueError(f"give its unit too, as in {text} {present_unit}")
    if unit and unit != "%":
        number, typed_unit = parse_quantity(text, parse_unit(unit).dimension, None, None)
        return f"{number:.12g} {typed_unit.symbol}"
    if text.endswith("%"):
        return f"{parse_number(text.removesuffix('%').strip()):.12g} %"
    return f"{parse_number(text):.12g}"


def set_values(files: Files, key: Key, values: Mapping[str, str], reason: str) -> Files:
    """Gives some of a definition's keys new texts. To give one Cardan's own is to undo a change."""
    definition = _definition(files, key)
    if not _is_bundled(definition):
        return _edit_own(files, definition, dict(values))
    earlier = _change(files, key)
    originals = {f.key: f.before for f in earlier.shared_figures} if earlier else {}
    restored = {name for name, text in values.items() if originals.get(name) == text}
    return write_change(files, key, values, reason, restored)


def write_change(
    files: Files, key: Key, values: Mapping[str, str], reason: str, restored: set[str]
) -> Files:
    """Joins `values` to the one change that a thing may have, less the keys that are `restored`."""
    earlier = _change(files, key)
    fields = change_fields(earlier) if earlier else {}
    sets = {**_mapping(fields.pop("set", {})), **values}
    sets = {name: value for name, value in sets.items() if name not in restored}
    if earlier and earlier.keys - values.keys():
        reason = earlier.reason if restored == values.keys() else _joined(earlier.reason, reason)
    fields = fields | {"reason": reason} | ({"set": sets} if sets else {})
    return with_change(files, key, fields if fields.keys() != {"reason"} else None)


def disable_rule(files: Files, rule_id: str, reason: str) -> Files:
    """A rule of the plant's own is removed with its examples. The formulas in its file stay."""
    key = Key("rule", rule_id)
    definition = _definition(files, key)
    if _is_bundled(definition):
        return with_change(files, key, {"reason": reason, "disable": "true"})
    folder = PlantFolder(files)
    folder.remove_definition(definition)
    return folder.files


def disable_family(files: Files, family: str, reason: str) -> Files:
    return with_change(files, Key("family", family), {"reason": reason, "disable": "true"})


def undo(files: Files, key: Key) -> Files:
    """Removes the plant's change, so that Cardan's definition counts again."""
    if _change(files, key) is None:
        raise NotFoundError("change to the", str(key))
    return with_change(files, key, None)


def add_note(files: Files, family: str, note: str) -> Files:
    """A family's notes are shown with each of its parts."""
    key = Key("family", family)
    definition = _definition(files, key)
    notes = _members(definition.plain.get("notes", []))
    if note in notes:
        return files
    if not _is_bundled(definition):
        return _edit_own(files, definition, {"notes": [*notes, note]})
    earlier = _change(files, key)
    fields = change_fields(earlier) if earlier else {"reason": note[:MAX_REASON_LENGTH]}
    adds = _mapping(fields.get("add", {}))
    added: Fields = {**adds, "notes": [*_members(adds.get("notes", [])), note]}
    return with_change(files, key, fields | {"add": added})


def prefer_supplier(files: Files, maker: str, reason: str) -> Files:
    """With no maker, none is preferred."""
    contents = {name: text for name, text in files.contents.items() if name != SUPPLIER_FILE}
    if maker:
        if '"' in maker and "'" in maker:
            raise BadValueError(f"no rule can name {quoted(maker)}, which has both kinds of quote")
        name = f"'{maker}'" if '"' in maker else f'"{maker}"'
        preference: Fields = {"rank": _PREFERENCE_RANK, "prefer": f"joint.maker == {name}"}
        text = yaml_edits.dump({"preferences": {"preferred_supplier": preference}})
        contents[SUPPLIER_FILE] = f"# {' '.join(reason.split())}\n{text}".encode()
    return Files(contents)


def change_fields(change: PlantChange) -> Fields:
    """What a change says, apart from the names of the things that it changes."""
    fields = change.entry.mapping()
    return {key: yaml_edits.exact(fields[key]) for key in fields if key != change.key.kind}


def with_change(files: Files, key: Key, fields: Mapping[str, Plain] | None) -> Files:
    """The files with this as the only change to a thing; or, for None, with no change to it."""
    folder, earlier = PlantFolder(files), _change(files, key)
    if earlier:
        folder.remove_changes({earlier.key})
    if fields is not None:
        half = "catalog" if key.kind in _CATALOGUE_KINDS else "rules"
        folder.add_changes(half, [{key.kind: key.name, "reason": fields["reason"], **fields}])
    return folder.files


def _change(files: Files, key: Key) -> PlantChange | None:
    for (kind, name), change in flatten(files).layer.changes.items():
        is_same_part = kind == "part" and part_key(name) == part_key(key.name)
        if kind == key.kind and (name == key.name or is_same_part):
            return change
    return None


def _definition(files: Files, key: Key) -> Definition:
    found = index_of(flatten(files)).get(key)
    if not found:
        raise NotFoundError(*key)
    return found[0]


def _is_bundled(definition: Definition) -> bool:
    return unlayered(definition.file) != definition.file


def _edit_own(files: Files, definition: Definition, values: Fields) -> Files:
    name, content = definition.file, files.contents[definition.file]
    path = [definition.section, definition.key.name] if definition.section else []
    for key, value in values.items():
        content = yaml_edits.with_value(name, content, [*path, key], value)
    return Files({**files.contents, name: content})


def _joined(earlier: str, later: str) -> str:
    """Both reasons. If they are too long together, the earlier is cut."""
    if later in earlier:
        return earlier
    room = MAX_REASON_LENGTH - len(later) - len("; ")
    if len(earlier) <= room:
        return f"{earlier}; {later}"
    return f"{earlier[: room - 1]}…; {later}" if room > 1 else later


def _mapping(value: Plain) -> Fields:
    assert isinstance(value, dict)
    return value


def _members(value: Plain) -> list[Plain]:
    assert isinstance(value, list)
    return value
