"""The small forms beside a limit, a rule or a change. Each makes one edit, for a reason.

A form sends `edit`, the `kind` and `name` of its subject, and its own id as `form`. Its two fields
are FORM.value and FORM.reason.
"""

from collections.abc import Callable, Sequence

from starlette.responses import Response

from cardan.datafiles.definitions import Key
from cardan.datafiles.folders import Files
from cardan.datafiles.layers import flatten
from cardan.display.expressions import name_words
from cardan.drafts import edits
from cardan.drafts.bases import proven
from cardan.errors import BadValueError, NotFoundError, Violation, bad_field
from cardan.web import drafting
from cardan.web.visits import Page, Visit
from cardan_client.v1 import catalog_pb2 as pb

_KEYS = {"otherwise": "severity", "require": "requirement", "when": "condition"}


def shown_on(page: Callable[[Visit, Sequence[Violation]], Response]) -> Page:
    """Answers these forms. A fault is shown on the page that has them, at its field."""

    def submit(visit: Visit) -> Response:
        base, form = drafting.open_base(visit), visit.field("form")
        violations: list[Violation] = []
        value = drafting.one_line(visit, f"{form}.value", violations)
        reason = drafting.read_reason(visit, f"{form}.reason", violations)
        try:
            # The edit is tried even without a reason, so that both faults are named at once.
            files, summary = _edit(visit, base, value, "…" if violations else reason)
            proven(files)
            if not violations:
                return drafting.save(visit, base, files, f"{summary}: {reason}")
        except drafting.REFUSALS as error:
            has_value = visit.field("edit") not in ("disable", "undo")
            violations += drafting.refusal_at(f"{form}.{'value' if has_value else 'reason'}", error)
        return page(visit, violations)

    return submit


def _edit(visit: Visit, base: drafting.Base, value: str, reason: str) -> tuple[Files, str]:
    """The edited files, and the edit in words."""
    edit, key = visit.field("edit"), Key(visit.field("kind"), visit.field("name"))
    if edit == "limit":
        limit = _limit(visit, base, key.name)
        value = edits.read_limit(value, limit.limit, limit.unit)
        _check_differs(value, limit.limit)
        files = edits.set_values(base.files, key, {"value": value}, reason)
        return files, f"Changed {name_words(key.name)} from {limit.limit} to {value}"
    if edit in _KEYS:
        _check_differs(value, visit.field("present"))
        files = edits.set_values(base.files, key, {edit: value}, reason)
        return files, f"Changed the {_KEYS[edit]} of {key.name} to {value}"
    if edit == "disable":
        files = edits.disable_rule(base.files, key.name, reason)
        verb = "Disabled" if key in flatten(files).layer.changes else "Removed your own rule"
        return files, f"{verb} {key.name}"
    if edit == "undo":
        return edits.undo(base.files, key), f"Undid the change to {key}"
    if edit == "prefer":
        files = edits.prefer_supplier(base.files, value, reason)
        return files, f"Preferred {value or 'no supplier'}"
    raise bad_field("edit", "this is no edit that a page offers")


def _check_differs(value: str, present: str) -> None:
    if value == present:
        raise BadValueError("that is what it is now")


def _limit(visit: Visit, base: drafting.Base, name: str) -> pb.Definition:
    request = pb.ListRulesRequest(release_id=base.id, include_definitions=True)
    for definition in visit.call(request, pb.ListRulesResponse).definitions:
        if definition.name == name and definition.limit:
            return definition
    raise NotFoundError("limit", name)
