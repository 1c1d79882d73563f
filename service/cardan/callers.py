"""A caller's name as the audit log records it, and the person behind that name.

    erp                   a token of Cardan's own
    anna (sso)            a user of the identity provider
    anna (command line)   a user who opened the database directly
    anna via erp          a person for whom a system called

A token's name has no space, and a person's has no bracket and no "via". So no form can be taken
for another.
"""

import unicodedata
from typing import NamedTuple

MAX_PERSON_LENGTH = 100
PERSON_RULE = f"1 to {MAX_PERSON_LENGTH} printable characters, with no ( or ) and no word 'via'"
VIA = " via "


class _Parts(NamedTuple):
    """`account` made the call. `person` is empty unless the account named one."""

    person: str
    account: str


def can_name_a_person(text: str) -> bool:
    if not 0 < len(text) <= MAX_PERSON_LENGTH or not text.isprintable() or text != text.strip():
        return False
    return "(" not in text and ")" not in text and VIA not in f"{text} "


def signed_on(person: str) -> str:
    return f"{person} (sso)"


def delegated(person: str, account: str) -> str:
    return f"{person}{VIA}{account}"


def may_be_one_person(first: str, second: str) -> bool:
    """Whether two callers could be the same person, whichever way each came in.

    A system that named nobody may have called for anyone who uses it.
    """
    one, other = _parts(first), _parts(second)
    if one.account == other.account and not (one.person and other.person):
        return True
    return _person_key(one) == _person_key(other)


def _parts(caller: str) -> _Parts:
    person, _, account = caller.rpartition(VIA)
    return _Parts(person, account)


def _person_key(parts: _Parts) -> str:
    name = parts.person or parts.account.partition(" (")[0]
    return unicodedata.normalize("NFKC", name).casefold()
