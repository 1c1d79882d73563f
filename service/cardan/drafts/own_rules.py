"""Writes a rule of the plant's own from the texts of a form, and tries it on a duty.

A field is named by its key, such as "require", or for an example as "examples.0.duty".
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from cardan.datafiles.definitions import Key, Plain, unlayered
from cardan.datafiles.folders import Files, examples_file_of
from cardan.datafiles.layers import flatten, index_of
from cardan.datafiles.yaml_file import read_yaml
from cardan.errors import (
    BadValueError,
    NotFoundError,
    Problem,
    Violation,
    quoted,
    suggestion,
)
from cardan.language.columns import Value, spread
from cardan.language.scope import Scope
from cardan.selection.duties import complete, derivations, refusals
from cardan.selection.findings import OUTCOMES, finding_of
from cardan.selection.release import Release
from cardan.selection.wording import words
from cardan.upgrades import yaml_edits
from cardan.wire.candidates import name_candidate

KEYS = ("id", "title", "when", "require", "otherwise", "message", "remedy", "basis", "source")
REQUIRED = ("id", "title", "require", "otherwise", "basis", "source")
MAX_EXAMPLES = 50
JOINTS_SHOWN = 4

Example = dict[str, Plain]

_SIDES = ("joint", "duty")
# A comma parts two values only where a name follows it, since "0,5" is a number.
_BETWEEN_PAIRS = re.compile(r";|,(?=\s*[A-Za-z_][\w. ]*[=:])")


class Tried(NamedTuple):
    """How many joints had one outcome, and the first few with what the rule says of them."""

    outcome: str
    total: int
    joints: Sequence[tuple[str, int, str]]


@dataclass(frozen=True)
class WrittenRule:
    """`examples` has the form's number of each example in the file; None for one that was kept.

    `outcomes` are those that its examples expect, also the ones in the file beside it.
    """

    files: Files
    file: str
    examples: list[int | None]
    outcomes: set[str]

    def at_fields(self, problems: Iterable[Problem]) -> list[Violation]:
        """Each problem at the field that it came from. One in another file is at "rule"."""
        starts = sorted(self._first_lines())
        found = []
        for problem in problems:
            fields = [field for line, field in starts if line <= problem.place.line]
            if problem.place.file == self.file and fields:
                found.append(Violation(fields[-1], problem.message))
            else:
                found.append(Violation("rule", str(problem)))
        return found

    def _first_lines(self) -> Iterable[tuple[int, str]]:
        document = read_yaml(self.file, self.files.contents[self.file]).mapping()
        for key, entry in document.items():
            if key != "examples":
                yield entry.key_place.line, key if key in KEYS else "rule"
                continue
            for number, example in zip(self.examples, entry.items(), strict=True):
                for side, inner in example.mapping().items():
                    field = "rule" if number is None else f"examples.{number}.{side}"
                    yield inner.key_place.line, field


def texts_of(files: Files, rule_id: str) -> dict[str, str]:
    """The form's texts for one of the plant's rules, as far as a form can hold them."""
    _, document = _own_rule(files, rule_id)
    texts = {key: text for key, text in document.items() if key in KEYS and isinstance(text, str)}
    in_form, _ = _split_examples(document)
    for number, example in enumerate(in_form):
        for key, value in example.items():
            if isinstance(value, dict):
                value = "; ".join(f"{name} = {stated}" for name, stated in value.items())
            texts[f"examples.{number}.{key}"] = str(value)
    return texts


def write_rule(
    files: Files, texts: Mapping[str, str], replaced_id: str, violations: list[Violation]
) -> WrittenRule:
    """The files with the rule, in place of the plant's rule `replaced_id` if that is given.

    What a form cannot hold, such as that rule's formulas, stays. Faults go into `violations`.
    """
    rule_id, earlier = texts.get("id", ""), dict[str, Plain]()
    file = _new_file(files, rule_id)
    if replaced_id:
        file, earlier = _own_rule(files, replaced_id)
    if rule_id != replaced_id and Key("rule", rule_id) in index_of(files):
        violations.append(Violation("id", "another rule has this id"))
    violations += [Violation(key, "fill this in") for key in REQUIRED if not texts.get(key)]
    document: dict[str, Plain] = {key: texts[key] for key in KEYS if texts.get(key)}
    for key, value in earlier.items():
        if key != "examples" and (key not in KEYS or not isinstance(value, str)):
            document.setdefault(key, value)
    _, examples = _split_examples(earlier)
    numbers: list[int | None] = [None] * len(examples)
    for number in range(MAX_EXAMPLES):
        example = _read_example(texts, number, violations)
        if example:
            examples.append(example)
            numbers.append(number)
    if examples:
        document["examples"] = list[Plain](examples)
    content = yaml_edits.dump_in_lines(document).encode()
    beside = examples_file_of(file)
    others = _examples(_read_file(files, beside)) if beside in files.contents else []
    outcomes = {str(example.get("outcome")) for example in (*examples, *others)}
    return WrittenRule(Files({**files.contents, file: content}), file, numbers, outcomes)


@np.errstate(all="ignore")
def try_rule(release: Release, rule_id: str, duty_text: str) -> list[Tried]:
    """What the rule says of the catalogue's joints for a duty. Raises a BadValueError."""
    stated = _read_duty(release, duty_text)
    judge = next(judge for judge in release.judges if judge.rule.id == rule_id)
    cache, duty = release.candidates.cache, complete(release, stated)
    states = spread(judge.state(Scope(cache, duty)), release.candidates.count)
    outcomes = np.take(OUTCOMES, states)
    found = []
    for outcome in dict.fromkeys(OUTCOMES):
        rows, joints = np.flatnonzero(outcomes == outcome), []
        for row in rows[:JOINTS_SHOWN].tolist():
            finding = finding_of(judge, states.item(row), Scope(cache, duty, row))
            joints.append((*name_candidate(release, row), words(finding, inch=False)[0]))
        if joints:
            found.append(Tried(outcome.name.lower().replace("_", " "), len(rows), joints))
    return found


def _read_duty(release: Release, text: str) -> dict[str, Value]:
    inputs, stated = release.rulebook.inputs, {}
    for name, typed in _read_pairs(text, "duty").items():
        if name not in inputs:
            raise BadValueError(f"there is no input {quoted(name)}{suggestion(name, inputs)}")
        try:
            stated[name] = inputs[name].parse(typed)
        except BadValueError as error:
            raise BadValueError(f"{name}: {error}") from error
    if not stated:
        raise BadValueError("state a duty, such as: torque = 2 Nm; speed = 300 rpm; angle = 5 deg")
    stated |= derivations(release, stated)
    for _, message in refusals(release, stated):
        raise BadValueError(message)
    return stated


def _read_example(texts: Mapping[str, str], number: int, violations: list[Violation]) -> Example:
    """Empty if the row is. The outcome comes first, so that a failed example is blamed on it."""
    typed = {side: texts.get(f"examples.{number}.{side}", "") for side in _SIDES}
    if not any(typed.values()):
        return {}
    example: Example = {"outcome": texts.get(f"examples.{number}.outcome", "")}
    for side, text in typed.items():
        try:
            if text:
                example[side] = dict[str, Plain](_read_pairs(text, side))
        except BadValueError as error:
            violations.append(Violation(f"examples.{number}.{side}", str(error)))
    return example


def _read_pairs(text: str, side: str) -> dict[str, str]:
    """Reads "speed = 400 rpm; angle = 5 deg". A name may start as in a rule, with "duty."."""
    pairs: dict[str, str] = {}
    for piece in filter(str.strip, _BETWEEN_PAIRS.split(text)):
        match = re.fullmatch(r"\s*([A-Za-z_][\w. ]*?)\s*(?:==?|:)\s*(\S.*?)\s*", piece[:1000])
        if not match:
            raise BadValueError(f"write {quoted(piece.strip())} as name = value")
        name = match[1].removeprefix(f"{side}.").replace(" ", "_")
        if name in pairs:
            raise BadValueError(f"{quoted(name)} is given twice")
        pairs[name] = match[2].removeprefix('"').removesuffix('"')
    return pairs


def _new_file(files: Files, rule_id: str) -> str:
    """A rule that was renamed or removed may have left a file under this id."""
    stem = f"rules/plant/{re.sub('[^a-z0-9._-]', '-', rule_id)[:100]}"
    file, number = f"{stem}.yaml", 1
    while file in files.contents:
        number += 1
        file = f"{stem}-{number}.yaml"
    return file


def _own_rule(files: Files, rule_id: str) -> tuple[str, dict[str, Plain]]:
    """Its file's name, and all that the file says."""
    for definition in index_of(flatten(files)).get(Key("rule", rule_id), ()):
        if unlayered(definition.file) == definition.file:
            return definition.file, _read_file(files, definition.file)
    raise NotFoundError("rule of your own", rule_id)


def _read_file(files: Files, name: str) -> dict[str, Plain]:
    document = read_yaml(name, files.contents[name])
    return {key: yaml_edits.exact(entry) for key, entry in document.mapping().items()}


def _examples(document: Mapping[str, Plain]) -> list[Example]:
    return [example for example in document.get("examples", ()) if isinstance(example, dict)]


def _split_examples(document: Mapping[str, Plain]) -> tuple[list[Example], list[Example]]:
    """Those that the form shows, and those that it cannot hold or has no row left for."""
    in_form: list[Example] = []
    kept = []
    for example in _examples(document):
        if _fits_a_form(example) and len(in_form) < MAX_EXAMPLES:
            in_form.append(example)
        else:
            kept.append(example)
    return in_form, kept


def _fits_a_form(example: Example) -> bool:
    sides = [example.get(side, {}) for side in _SIDES]
    values = [value for side in sides if isinstance(side, dict) for value in side.values()]
    is_simple = all(isinstance(v, str) and not _BETWEEN_PAIRS.search(v) for v in values)
    return bool(values) and is_simple and example.keys() <= {"outcome", *_SIDES}
