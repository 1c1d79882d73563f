"""Reads the `changes` with which a plant alters what Cardan brings, each with its reason."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from cardan.datafiles.definitions import WORDING_KEYS, Key
from cardan.datafiles.entries import Entry
from cardan.datafiles.problems import Problems
from cardan.errors import Place

SECTION = "changes"
MAX_REASON_LENGTH = 300
_ACTIONS = ("set", "add", "unset", "disable")
_EXAMPLE = "`rule: ID`, `formula: NAME` or `part: NUMBER`"


class Figure(NamedTuple):
    """A value as Cardan brings it, and as the plant has set it. Either may be empty."""

    key: str
    before: str
    after: str


@dataclass(frozen=True, eq=False)
class PlantChange:
    """`sets` replaces keys, `adds` lengthens lists and `unsets` removes keys.

    `entry` is the whole change, which may name several things; `place` is this one's name.
    `figures` is filled in as the change is made: by part number, or under "" for a definition.
    """

    key: Key
    reason: str
    place: Place
    entry: Entry
    sets: Mapping[str, Entry]
    adds: Mapping[str, Entry]
    unsets: tuple[Entry, ...]
    disables: bool
    figures: dict[str, list[Figure]] = field(default_factory=dict)

    @property
    def shared_figures(self) -> list[Figure]:
        """Those of a definition, and those that are the same for all the parts that it changes."""
        first, *others = [figures for part, figures in self.figures.items() if part] or [[]]
        alike = [figure for figure in first if all(figure in figures for figures in others)]
        return [*self.figures.get("", ()), *alike]

    @property
    def keys(self) -> set[str]:
        """The keys of the definition that it touches."""
        return {*self.sets, *self.adds, *(key.text().partition(".")[0] for key in self.unsets)}

    @property
    def is_wording(self) -> bool:
        """Whether it can alter no verdict and no figure."""
        return not self.disables and self.keys <= set(WORDING_KEYS)


@dataclass(frozen=True)
class Layer:
    """What the layers of a release's folders come to. Plain folders have an empty one.

    `documents` are the YAML files with the changes made. Parts, and a family's attributes and
    rows, are not in YAML, so the catalogue's loader takes those from `changes`. The
    `examples` of bundled rules are set aside, since they test the definitions without the changes.
    """

    halves: frozenset[str] = frozenset()
    documents: Mapping[str, Entry] = field(default_factory=dict)
    changes: Mapping[Key, PlantChange] = field(default_factory=dict)
    examples: tuple[Entry, ...] = ()


def read_changes(entries: Iterable[Entry], problems: Problems) -> Iterator[PlantChange]:
    for entry in entries:
        with problems.caught():
            yield from _read_change(entry)


def _read_change(entry: Entry) -> list[PlantChange]:
    fields = entry.mapping()
    kinds = [key for key in fields if key not in ("reason", *_ACTIONS)]
    if not kinds:
        raise entry.error(f"say what this changes, as in {_EXAMPLE}")
    if kinds[1:]:
        keys = f"`reason`, and `set`, `add`, `unset` or `disable`; put `{kinds[1]}` under `set`"
        message = f"a change names one {kinds[0]}, and then has {keys}, or start another with `- `"
        raise (fields[kinds[1]].key or entry).error(message)
    kind, subject = kinds[0], fields[kinds[0]]
    if "reason" not in fields or not str(fields["reason"].value).strip():
        raise entry.error("this change has no reason; add `reason:` and say why it is made")
    reason = " ".join(fields["reason"].text().split())
    if len(reason) > MAX_REASON_LENGTH:
        raise fields["reason"].error(f"shorten the reason to {MAX_REASON_LENGTH} characters")
    sets, adds = (fields[key].mapping() if key in fields else {} for key in ("set", "add"))
    unsets = tuple(_one_or_more(fields["unset"])) if "unset" in fields else ()
    disables = "disable" in fields and fields["disable"].flag()
    if disables == bool(sets or adds or unsets):
        raise entry.error("give a change either `disable: true`, or `set`, `add` or `unset`")
    return [
        PlantChange(
            Key(kind, " ".join(name.text().split())),
            *(reason, name.place, entry, sets, adds, unsets, disables),
        )
        for name in _one_or_more(subject)
    ]


def _one_or_more(entry: Entry) -> list[Entry]:
    return entry.value if isinstance(entry.value, list) else [entry]
