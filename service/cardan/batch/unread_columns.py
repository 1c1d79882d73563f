"""Finds the columns that are not read, but seem to state a duty or to name a part.

To decide without such a column could accept a joint that it rules out, so the user is asked.
A column that only describes the item, as its weight or its lead time does, is carried over.
"""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from difflib import get_close_matches

from cardan.errors import Problem, quoted
from cardan.names import Field, name_key
from cardan.sheets.cells import is_blank
from cardan.sheets.columns import Column
from cardan.sheets.grids import column_letters
from cardan.sheets.headings import split_unit
from cardan.sheets.measures import after_figures, measured
from cardan.sheets.reading import Sheet
from cardan.typed import FLAGS
from cardan.units import Dimension

_SAMPLE = 50
_PARTS_TRIED = 10
# A name no longer than this turns up by chance in other words, as span does in Spannung.
_SHORT_NAME = 4
# These are searched for in a heading's key, which has no spaces and spells ä as ae.
_DESCRIBES = re.compile(
    "length|width|height|depth|thick|dimension|size|weight|wt|mass|volum|area|time|stock|price|cost"
    "|laenge|breite|hoehe|tiefe|dicke|abmessung|groesse|gewicht|flaeche|zeit|bestand|preis|kosten"
    "|qty|quantity|menge|pack|descr|bezeichnung|benennung|^[lbhw]$"
    "|^(?:min|max|motor|drive|antrieb|betrieb|service|type?|form|phase)$"
)
# With no part to describe, a bare diameter is more likely the shaft's.
_DESCRIBES_A_PART = re.compile("^(?:od|dia)$|diameter|durchmesser|ø")
_DEMANDS = re.compile(
    ".max|max.|limit|allow|permi|requir|avail|room|space|install|shaft|bore|life|operat|runn"
    "|grenz|zul|erford|verfueg|raum|platz|einbau|welle|bohrung|lebens|betriebs|lauf"
)
# These are parts of inputs' names, but by themselves they head a plant's own columns.
_VAGUE = {"level", "class", "klasse", "design", "required", "start", "bearing", "tube", "rohr"}
# These come near the name of an input, and mean something else.
_UNRELATED = re.compile(
    "safetystock|sicherheits(?:bestand|datenblatt)|tighten|anzugs|anzieh|leistungsart|leitung"
)
# The next patterns are searched for in the keys of a heading's words, joined by spaces.
_LOAD_FACTOR = re.compile(
    r"fa[ck]tor|facteur|fattore|[ck]oeffi|beiwert|multipli|shock|\bstoss|overload|ueberlast"
    r"|\brevers|\bstarts\b|schalthaeufig"
    r"|(?:load|duty|service) ?class|(?:last|belastungs)(?:art|klasse)"
)
_LOAD_FACTOR_IF_FIGURES = re.compile(
    r"safety|sicherheit|securit|margin|reserve\b|zuschlag|allowance|impact|derat|\bratio\b"
    r"|uebersetzung|^(?:[kfsi]|k ?[abs]|f ?[abds]|s ?[fb]|c ?[bs]|a ?f|f ?o ?s)(?: ?[0-9])?$"
)
# These also head a plant's codes, which are whole numbers.
_LOAD_FACTOR_IF_DECIMALS = re.compile(r"^(?:service|duty|betrieb|application|anwendung|load|last)$")
_COMMERCIAL = re.compile(
    "price|cost|stock|scrap|conver|profit|gross|sales|pack|sheet|factory|form factor"
    "|preis|kosten|bestand|ausschuss|umrechn|blatt"
)
_SWING = re.compile("irregular|uniform|ungleichfoermig|fluctuat|schwankung|ripple|swing")
_SHAFT_SIZE = re.compile(r"(?:shaft|wellen?) ?(?:ø|d\b)|(?:ø|\bd) ?(?:shaft|welle)")
_RUNNING_TIME = re.compile(r"duty ?cycle|einschaltdauer|^ed$|hours (?:per |a )?day|betriebsstunden")


def misplaced_parts(
    sheet: Sheet, columns: Sequence[Column], held: Column | None, is_part: Callable[[str], bool]
) -> Iterator[Problem]:
    """The columns that hold known part numbers, if `held`, the column of parts, has none."""
    filled = samples(sheet, [held, *columns] if held else columns, _PARTS_TRIED)
    if held and any(map(is_part, filled.pop(held, ()))):
        return
    for column, cells in filled.items():
        if any(map(is_part, dict.fromkeys(cells))):
            yield question(sheet, column, "holds part numbers", "part_number")


def unread_duties(
    sheet: Sheet, columns: Sequence[Column], fields: Sequence[Field], *, has_parts: bool
) -> Iterator[Problem]:
    """The columns that seem to hold one of the `fields`, or some other demand on the joint."""
    names = {name_key(name): field for field in fields for name in (field.name, *field.aliases)}
    for column, cells in samples(sheet, columns, _SAMPLE).items():
        name, dimension = split_unit(column.heading)[0][:200], measured(column.heading, cells)
        if suspicion := _suspicion(name, cells, dimension, fields):
            yield question(sheet, column, *suspicion)
            continue
        if _only_describes(column.heading, dimension, names, has_parts=has_parts):
            continue
        if field := _lookalike(name, names, cells):
            yield question(sheet, column, f"looks like {field.name}", field.name)
        elif dimension:
            yield question(sheet, column, f"holds {dimension.noun}")
        elif column.index and not column.heading and after_figures(cells):
            yield question(sheet, column, "holds figures under no heading")


def _suspicion(
    heading: str, cells: Sequence[str], dimension: Dimension | None, fields: Sequence[Field]
) -> tuple[str, str] | None:
    """What a column with no unit to show it may state, and the input that would take it."""
    words = " ".join(filter(None, map(name_key, re.split(r"[\W_]", heading))))
    if dimension or _COMMERCIAL.search(words):
        return None
    has_figures = bool(after_figures(cells))
    has_decimals = any(re.fullmatch(r"\s*[0-9][.,][0-9]+\s*", cell) for cell in cells)
    if (
        _LOAD_FACTOR.search(words)
        or (has_figures and _LOAD_FACTOR_IF_FIGURES.search(words))
        or (has_decimals and _LOAD_FACTOR_IF_DECIMALS.search(words))
    ):
        why, key = "may be a factor on the load", "service_factor"
    elif has_figures and _SWING.search(words):
        why, key = "may limit the swing of the speed", "KEY"
    elif has_figures and _RUNNING_TIME.search(words):
        why, key = "may say that the duty is continuous", "KEY"
    elif has_figures and _SHAFT_SIZE.search(words):
        why, key = "may be the diameter of a shaft", "bore"
    else:
        return None
    return why, key if any(field.name == key for field in fields) else "KEY"


def question(sheet: Sheet, column: Column, why: str, key: str = "KEY") -> Problem:
    """Asks the user to say what a column holds."""
    name = column.heading or column_letters(column.index)
    return Problem(
        sheet.place(sheet.heading_line, column),
        f"the column {quoted(name)} {why}, but would not be judged; "
        f'give --column "{name}={key}" to use it, or --column "{name}=" if it is your own',
    )


def samples(sheet: Sheet, columns: Sequence[Column], most: int) -> dict[Column, list[str]]:
    """The first filled cells of each column that has any."""
    filled: dict[Column, list[str]] = {column: [] for column in columns}
    for row in sheet.rows() if columns else ():
        wanting = [(column, cells) for column, cells in filled.items() if len(cells) < most]
        if not wanting:
            break
        for column, cells in wanting:
            if not row.fault and not is_blank(row.cells[column.index]):
                cells.append(row.cells[column.index])
    return {column: cells for column, cells in filled.items() if cells}


def _only_describes(
    heading: str, dimension: Dimension | None, names: Mapping[str, Field], *, has_parts: bool
) -> bool:
    """Whether a column says what the item is like, and not what it must do or fit into."""
    key = name_key(split_unit(heading)[0])
    if _UNRELATED.search(key):
        return True
    is_load = dimension and (
        dimension.force or dimension.angle or dimension.temperature or dimension.speed > 0
    )
    if is_load or _DEMANDS.search(name_key(heading)):
        return False
    if any(name in key and len(name) > _SHORT_NAME for name in names):
        return False
    return bool(_DESCRIBES.search(key) or (has_parts and _DESCRIBES_A_PART.search(key)))


def _lookalike(heading: str, names: Mapping[str, Field], cells: Sequence[str]) -> Field | None:
    """The field whose name a heading misspells, or resembles while its cells suit that field."""
    key, words = name_key(heading), {name_key(word) for word in re.split(r"[\W\d_]", heading)}
    if close := get_close_matches(key, names, 1, 0.9):
        return names[close[0]]
    has_flags = all(cell.strip().casefold() in FLAGS for cell in cells)
    has_figures = bool(after_figures(cells))
    suited = [n for n, f in names.items() if (has_flags if f.dimension is None else has_figures)]
    suited.sort(key=len)
    held = [name for name in suited if (name in key if len(name) > _SHORT_NAME else name in words)]
    # A heading may also be a part of a name, as Welle is of Wellendurchmesser.
    whole = [name for name in suited if name.startswith(key) or name.endswith(key)]
    is_telling = len(key) >= _SHORT_NAME and key not in _VAGUE
    near = held[::-1] or whole * is_telling or get_close_matches(key, suited, 1, 0.8)
    return names[near[0]] if near else None
