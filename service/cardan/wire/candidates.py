"""Writes judged candidates, a column of fields at a time."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from cardan.catalog.schema import ARRANGEMENTS
from cardan.language.columns import Rows, Value, listed, unknown
from cardan.language.scope import NO_DUTY, Scope
from cardan.rulebook.loading import ANSWER_FIELDS, SIZES
from cardan.selection.decisions import Candidate
from cardan.selection.findings import Finding
from cardan.selection.release import Release
from cardan.selection.steps import Step
from cardan.selection.verdicts import Verdict
from cardan.selection.wording import cached_writer
from cardan.units import parse_unit, unit_of
from cardan.wire import enums
from cardan.wire.encoding import double_field, framed, quantity_field, text_field
from cardan.wire.findings import FindingEncoder
from cardan.wire.values import write_value
from cardan_client.v1 import candidate_pb2 as pb

CANDIDATES_CACHED = 2048

_NAMES = ("part_number", "item_number")
_TEXTS = {name: text_field(pb.Candidate, name) for name in (*_NAMES, "family", "maker", "material")}
_ARRANGEMENTS = {
    word: pb.Candidate(arrangement=number, quantity=2 if word == "pair" else 1).SerializeToString()
    for word, number in enums.ARRANGEMENTS.items()
}
_VERDICTS = [pb.Candidate(verdict=enums.VERDICTS[v]).SerializeToString() for v in Verdict]
_UNITS = {name: unit_of(ANSWER_FIELDS[name]) for name in SIZES}
_UNITS |= {"working_angle": parse_unit("deg"), "fluctuation": parse_unit("%")}
_UNITS |= {"life": parse_unit("h")}
_QUANTITIES = {
    inch: {name: quantity_field(pb.Candidate, name, unit, inch) for name, unit in _UNITS.items()}
    for inch in (False, True)
}
_order_code = text_field(pb.Candidate, "order_code")
_order_text = text_field(pb.Candidate, "order_text")
_utilisation = double_field(pb.Candidate.UTILISATION_FIELD_NUMBER)


@dataclass
class _DescriptionCache:
    """The encoded fields that no duty changes, by row: CANDIDATES_CACHED and one page at most."""

    inch: bool
    brief: bool
    by_row: dict[int, bytes] = field(default_factory=dict)


class CandidateWriter:
    """Writes the candidates of one answer."""

    def __init__(
        self, release: Release, *, inch: bool, attributes: Sequence[str] = (), brief: bool = False
    ) -> None:
        self._release = release
        self._attribute_names = attributes
        self._inch = inch
        self._quantities = _QUANTITIES[inch]
        self._brief = brief
        self._encoder = release.cache(FindingEncoder, release.cache(cached_writer), inch)

    def write(self, target: pb.Candidate, candidate: Candidate) -> None:
        target.MergeFromString(next(self.encode([candidate])))

    def encode_calculation(self, candidate: Candidate, steps: Sequence[Sequence[Step]]) -> bytes:
        """One candidate, with the `steps` of the calculation behind each finding."""
        findings = zip(candidate.findings, steps, strict=True)
        encoded = [self._encoder.encode(finding, behind) for finding, behind in findings]
        return b"".join([*encoded, *self.encode([candidate._replace(findings=())])])

    def finding_messages(self, findings: Iterable[Finding]) -> Sequence[pb.Finding]:
        """Some findings by themselves."""
        return pb.Candidate.FromString(b"".join(map(self._encoder.encode, findings))).findings

    def describe(self, target: pb.Candidate, row: int) -> None:
        """Writes what is true of a candidate whatever the duty."""
        target.MergeFromString(next(self._descriptions([row])))

    def encode(self, candidates: Sequence[Candidate]) -> Iterator[bytes]:
        """Each as the bytes of its message. A finding that several share is encoded once."""
        if not candidates:
            return iter(())
        rows, verdicts, codes, findings, texts, shares, angles, swings, lives = zip(
            *candidates, strict=True
        )
        columns = (
            self._descriptions(rows),
            map(_VERDICTS.__getitem__, verdicts),
            _each_once(_order_code, codes),
            map(_order_text, texts),
            self._item_numbers(rows, codes),
            self._attributes(rows),
            _each_once(_utilisation, shares),
            _each_once(self._quantities["working_angle"], angles),
            _each_once(self._quantities["fluctuation"], swings),
            _each_once(self._quantities["life"], lives),
            self._findings(findings),
        )
        return map(b"".join, zip(*columns, strict=True))

    def _descriptions(self, rows: Sequence[int]) -> Iterator[bytes]:
        cache = self._release.cache(_DescriptionCache, self._inch, self._brief)
        known = cache.by_row
        if len(known) > CANDIDATES_CACHED:
            # It is replaced and not emptied, as another thread may be reading it.
            known = {}
        new = [row for row in rows if row not in known]
        if new:
            fields = zip(*self._described_fields(np.array(new)), strict=True)
            known.update(zip(new, map(b"".join, fields), strict=True))
            cache.by_row = known
        return map(known.__getitem__, rows)

    def _described_fields(self, rows: Rows) -> Iterator[Iterator[bytes]]:
        only = rows.item(0) if len(rows) == 1 else None
        scope = Scope(self._release.candidates.cache, NO_DUTY, only)
        for name in _NAMES if self._brief else _TEXTS:
            yield _each_once(_TEXTS[name], listed(scope.attribute(name), rows))
        yield map(_ARRANGEMENTS.__getitem__, listed(scope.attribute("arrangement"), rows))
        for name in () if self._brief else SIZES:
            sizes = self._release.rulebook.answer_fields[name].evaluate(scope)
            yield _each_once(self._quantities[name], listed(sizes, rows))

    def _item_numbers(self, rows: Sequence[int], codes: Sequence[str]) -> list[bytes]:
        """Each order code's item number. It is encoded after the part's, and so replaces it."""
        items = self._release.catalog.item_numbers
        attribute = self._release.candidates.cache.attribute
        if not items.by_code and unknown(attribute("item_number")) is True:
            return [b""] * len(rows)
        parts, of_parts = (listed(attribute(name), np.array(rows)) for name in _NAMES)
        numbers = map(items.number_of, codes, parts, (number or "" for number in of_parts))
        return [framed(pb.Candidate.ITEM_NUMBER_FIELD_NUMBER, text.encode()) for text in numbers]

    def _attributes(self, rows: Sequence[int]) -> list[bytes]:
        """The attributes that the caller asked for. An unknown one is left out."""
        if not self._attribute_names:
            return [b""] * len(rows)
        messages = [pb.Candidate() for _ in rows]
        for name in self._attribute_names:
            written = self._release.catalog.schema.attributes[name].type
            values = listed(self._release.candidates.cache.attribute(name), np.array(rows))
            for message, value in zip(messages, values, strict=True):
                if value is not None:
                    write_value(message.attributes[name], value, written, inch=self._inch)
        return [message.SerializeToString(deterministic=True) for message in messages]

    def _findings(self, lists: Sequence[Iterable[Finding]]) -> list[bytes]:
        shared = {id(finding): finding for findings in lists for finding in findings}
        encode = self._encoder.encode_brief if self._brief else self._encoder.encode
        encoded = {key: encode(finding) for key, finding in shared.items()}
        return [b"".join([encoded[id(finding)] for finding in findings]) for findings in lists]


def _each_once(encode: Callable[[Value], bytes], values: Sequence[Value]) -> Iterator[bytes]:
    encoded = {value: encode(value) for value in set(values)}
    return map(encoded.__getitem__, values)


def name_candidate(release: Release, row: int) -> tuple[str, pb.Arrangement]:
    """A candidate's part number and arrangement."""
    candidates = release.candidates
    arrangement = enums.ARRANGEMENTS[ARRANGEMENTS[candidates.arrangement_of[row]]]
    return release.catalog.parts.numbers[candidates.part_of[row]], arrangement
