"""Rulesets of durable-rules' C engine, driven in the only ways that are safe.

The engine fails silently on much: a missing field, NaN, an exponent as Python prints it, long
field names, escaped text, a second thread. So a ruleset has no arithmetic, a fact is flat and holds
nothing but finite numbers under generated names, and no user's text is ever compared.
"""

import json
import threading
import weakref
from collections.abc import Mapping, Sequence
from math import isfinite

from cardan.errors import CardanError

try:
    import durable_rules_engine as durable
except ImportError as error:
    # From Python 3.13 it builds without the flag, and fails only here.
    raise CardanError(
        f"durable-rules does not load ({error}); build it again with: "
        'CPPFLAGS="-O2 -DPyEval_CallObject=PyObject_CallObject" '
        "pip install --force-reinstall --no-cache-dir durable-rules==2.0.28"
    ) from error

_FIRED, _SILENT = 0, 1
CLOSING_FIELD = "closing"


class EngineError(CardanError):
    """The engine was about to be misused, or gave an answer that it should not."""


def field(index: int) -> str:
    """The name of a fact's field. One letter, so that no two names share the engine's hash."""
    return "abcdefghijklmnopqrstuvwxyz"[index]


class Ruleset:
    """One condition in the engine. `firing` is a fact that satisfies it, with all its fields."""

    def __init__(self, condition: Mapping[str, object], firing: tuple[float, ...]) -> None:
        self._fact = "{" + ",".join(f'"{field(i)}":%.17e' for i in range(len(firing))) + "}"
        self._lock = threading.Lock()
        self._handle = durable.create_ruleset("r", json.dumps({"r": {"all": [{"m": condition}]}}))
        weakref.finalize(self, _delete, self._handle, self._fact % firing).atexit = False
        if not self.fires(firing):
            raise EngineError(f"durable-rules misread the condition {condition}")

    def fires(self, values: tuple[float, ...]) -> bool:
        """Whether the condition holds for a fact."""
        if not isfinite(sum(values)) and not all(map(isfinite, values)):
            raise EngineError(f"only finite numbers can be judged, not {values}")
        fact = self._fact % values
        with self._lock:
            code = durable.assert_fact(self._handle, fact)[0]
            if code == _FIRED:
                durable.retract_fact(self._handle, fact)
                return True
        if code != _SILENT:
            raise EngineError(f"durable-rules answered {code} to {fact}")
        return False


class NamedRules:
    """Several named rules on a fact with these `fields`. It is for one thread.

    `rules` is a ruleset in durable-rules' JSON, and each name is a rule's id.
    """

    def __init__(self, rules: Mapping[str, object], fields: Sequence[str]) -> None:
        self._fact = "{" + ",".join(f'"{name}":%.17e' for name in fields) + "}"
        # A ruleset can be deleted only after something has fired, which this further rule ensures.
        closing = {"all": [{"m": {"$eq": {CLOSING_FIELD: 1}}}]}
        self._handle = durable.create_ruleset("r", json.dumps({**rules, "_closing": closing}))
        last_fact = json.dumps({CLOSING_FIELD: 1} | dict.fromkeys(fields, 0))
        weakref.finalize(self, _delete, self._handle, last_fact).atexit = False

    def fired(self, values: tuple[float, ...]) -> set[str]:
        """The names of the rules that fire for a fact."""
        if not all(map(isfinite, values)):
            raise EngineError(f"only finite numbers can be judged, not {values}")
        fact, names = self._fact % values, set()
        code = durable.assert_fact(self._handle, fact)[0]
        if code == _FIRED:
            _, action, context = durable.start_action(self._handle)
            while action:
                # An action is {"NAME": {"m": FACT}}.
                names.add(action.split('"', 2)[1])
                action = durable.complete_and_start_action(self._handle, context)
            durable.retract_fact(self._handle, fact)
        elif code != _SILENT:
            raise EngineError(f"durable-rules answered {code} to {fact}")
        return names


def name_hash(name: str) -> int:
    """The 32-bit FNV-1a hash, which is all that the engine compares of a field's name."""
    result = 0x811C9DC5
    for byte in name.encode():
        result = (result ^ byte) * 0x01000193 & 0xFFFFFFFF
    return result


def _delete(handle: int, firing: str) -> None:
    # Deleting the ruleset alone leaks its state, and deleting the state crashes the process unless
    # an action was once started and drained on it.
    has_fired = durable.assert_fact(handle, firing)[0] == _FIRED
    started = durable.start_action(handle) if has_fired else None
    if started:
        while durable.complete_and_start_action(handle, started[2]):
            pass
        durable.delete_state(handle, "0")
    durable.delete_ruleset(handle)
