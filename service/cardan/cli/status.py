"""Exit statuses, and the one place where an error becomes a message and a status."""

import re
import sys
from collections.abc import Collection

from cardan.cli.views.screen import Screen
from cardan.display.wording import counted
from cardan.errors import BadRequestError, CardanError, DataError, OverloadedError, UnavailableError

NOT_ACCEPTED = FAILED = 1
BAD_INPUT = 2
NO_SERVICE = 3
INTERNAL = 70
INTERRUPTED = 130

_FLAGS = {
    "part_number": "PART",
    "rule_id": "RULE",
    "decision_id": "ID",
    "expire_time": "--expires",
    "seen_sequence": "--seen",
    "purchase_number": "NUMBER",
    "expected_head": "--expect-head",
    "release_id": "--release",
    "attributes": "--attribute",
    "families": "--family",
    "makers": "--maker",
    "materials": "--material",
    "arrangements": "--arrangement",
}
_CASE = re.compile(r"duty\.cases\[(\d+)\]\.(\w+)")
_EXTRA = re.compile(r"""duty\.extra\W+(.*?)["']?\]?""", re.DOTALL)


def report(error: Exception, arguments: Collection[str]) -> int:
    """Tells the user what went wrong, and gives the exit status."""
    status = BAD_INPUT
    match error:
        case BadRequestError():
            flags: dict[str, dict[str, None]] = {}
            for violation in error.violations:
                flags.setdefault(violation.description, {})[_flag(violation.field, arguments)] = (
                    None
                )
            lines = [f"{', '.join(names)}: {text}" for text, names in flags.items()]
        case DataError():
            screen = Screen(sys.stderr)
            for problem in error.problems:
                screen.whole_line(str(problem))
            screen.show()
            lines = [f"{counted(len(error.problems), 'error')} in the files"]
        case UnavailableError() | OverloadedError():
            lines, status = [str(error)], NO_SERVICE
        case CardanError():
            lines = [str(error)]
        case OSError():
            lines = [f"{error.filename or 'the output'}: {error.strerror or error}"]
        case UnicodeError():
            lines = ["an argument is not valid text; check the terminal's encoding"]
        case _:
            lines = [f"internal error: {error!r}; set CARDAN_DEBUG=1 for the traceback"]
            status = INTERNAL
    screen = Screen(sys.stderr)
    for line in lines:
        screen.whole_line(f"cardan: {line}")
    screen.show()
    return status


def _flag(field: str, arguments: Collection[str]) -> str:
    """The flag that set a field of the request."""
    if field.startswith("--"):
        return field
    case = _CASE.fullmatch(field)
    if case:
        return f"--cases, the {case[2]} of case {int(case[1]) + 1}"
    extra = _EXTRA.fullmatch(field)
    if extra:
        return f"--extra {extra[1]}"
    name = re.split(r"[.\[]", re.sub(r"^(duty|filter|placement)\.", "", field))[0]
    flag = _FLAGS.get(name) or "--" + name.replace("_", "-")
    typed = {argument.partition("=")[0] for argument in arguments}
    return "--bore" if name.endswith("_bore") and flag not in typed and "--bore" in typed else flag
