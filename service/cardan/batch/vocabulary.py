"""The words in a list's headings, as `headings.yaml` beside this file gives them."""

from cardan.sheets.vocabulary import Clues, vocabulary

_WORDS = vocabulary("cardan.batch")

PART, REFERENCE, ARRANGEMENT, QUANTITY = "part_number", "reference", "arrangement", "quantity"
QUANTITY_UNIT = "quantity_unit"

LINE_HEADINGS: dict[str, list[str]] = dict(_WORDS["line"])
LINE_HEADINGS[PART] = LINE_HEADINGS[PART] + [
    f"{whose} part {number}" for whose in _WORDS["part_number_of"] for number in ("number", "no")
]
LEVEL_HEADINGS: list[str] = _WORDS["level"]
LEVEL_PREFIXES: list[str] = _WORDS["level_prefixes"] + LEVEL_HEADINGS
PIECE_WORDS: list[str] = _WORDS["piece_words"]
UNIT_HEADINGS: list[str] = _WORDS[QUANTITY_UNIT]["headings"]
VAGUE_UNIT_HEADINGS: list[str] = _WORDS[QUANTITY_UNIT]["vague_headings"]
PACK_WORDS: list[str] = _WORDS[QUANTITY_UNIT]["packs"]
SURROUNDINGS: list[str] = _WORDS["surroundings"]
VAGUE_HEADINGS: dict[str, list[str]] = _WORDS["vague"]
LOAD_CASE_HEADINGS: dict[str, list[str]] = _WORDS["load_cases"]
CLUES = {kind: Clues(**clues) for kind, clues in _WORDS["clues"].items()}
