"""Cardan's exceptions. A rejected joint is an answer; these are for bad requests and bad data."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher, get_close_matches


class CardanError(Exception):
    """Something that Cardan can explain to its user."""


class BadValueError(CardanError):
    """A value cannot be read. Whoever catches this knows the field or the cell, and adds it."""


@dataclass(frozen=True)
class Violation:
    """One bad field of a request, named by its path: `duty.torque`."""

    field: str
    description: str

    def __str__(self) -> str:
        return f"{self.field}: {self.description}"


class BadRequestError(CardanError):
    """A request has bad fields."""

    def __init__(self, violations: Sequence[Violation]) -> None:
        super().__init__("; ".join(map(str, violations)))
        self.violations = tuple(violations)


def bad_field(field: str, description: str) -> BadRequestError:
    """The error for a request with one bad field."""
    return BadRequestError([Violation(field, description)])


def with_further(unreadable: Sequence[Violation], further: Sequence[Violation]) -> list[Violation]:
    """The typed fields that cannot be read, and the further faults of the request without them.

    An unreadable field was left out of that request, so it is not reported again as missing.
    """
    fields = {violation.field for violation in unreadable}
    repeated = {violation.description for violation in further if violation.field in fields}
    return [*unreadable, *(v for v in further if v.description not in repeated)]


class NotFoundError(CardanError):
    """A request names a part, rule, release or decision that does not exist."""

    def __init__(
        self, kind: str, name: str, nearest: Sequence[str] = (), *, cause: str = ""
    ) -> None:
        hint = f"; the nearest: {', '.join(nearest)}" if nearest else cause and f"; {cause}"
        super().__init__(f"there is no {kind} {quoted(name)}{hint}")
        self.kind = kind
        self.name = name
        self.nearest = tuple(nearest)


class DisagreementError(CardanError):
    """The quick path and the whole rules judged a candidate differently. It is Cardan's fault."""

    def __init__(self, rule_ids: Sequence[str]) -> None:
        super().__init__(
            f"durable-rules and the quick path disagree on {', '.join(rule_ids)}, so there is no"
            " answer; this is a fault in Cardan"
        )


class UnavailableError(CardanError):
    """Something that Cardan needs is out of reach. Trying again later may work."""


class UnauthenticatedError(CardanError):
    """The service needs a token, and the call has none that it knows."""


class ForbiddenError(CardanError):
    """The caller may not do this."""


class OverloadedError(CardanError):
    """The service is too busy, and did no work for this call. Trying again later may work."""


class TooLargeError(CardanError):
    """A request has more bytes than its method takes."""


@dataclass(frozen=True, order=True)
class Place:
    """A position in a data file. Lines and columns count from 1; 0 means the whole."""

    file: str
    line: int = 0
    column: int = 0

    def __str__(self) -> str:
        return ":".join(str(part) for part in (self.file, self.line, self.column) if part)


@dataclass(frozen=True, order=True)
class Problem:
    """One fault in a data file."""

    place: Place
    message: str

    def __str__(self) -> str:
        return f"{self.place}: {self.message}"


class DataError(CardanError):
    """Rule or catalogue files are broken."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__("\n".join(map(str, problems)))
        self.problems = problems


def quoted(text: str) -> str:
    """A user's text, made short and printable enough for a message."""
    return repr(text if len(text) <= 60 else text[:60] + "…")


def suggestion(word: str, choices: Iterable[str]) -> str:
    """The end of a message that offers the nearest choice, or all of them if they are few."""
    known = {choice.casefold(): choice for choice in sorted(choices)}
    word = word[:100].casefold()
    close = get_close_matches(word, known)
    if close:
        nearest = min(
            close, key=lambda choice: (-SequenceMatcher(a=choice, b=word).ratio(), choice)
        )
        return f"; did you mean {known[nearest]}?"
    return f"; expected one of: {', '.join(known.values())}" if 0 < len(known) <= 12 else ""


def escaped(text: str) -> str:
    """The text on one line, with each character that cannot be printed as its escape."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)
