"""The form in which a part's figures are changed, or the part is discontinued."""

from collections.abc import Sequence

from starlette.responses import Response

from cardan.drafts import parts
from cardan.drafts.bases import proven
from cardan.errors import BadRequestError, CardanError, Violation
from cardan.web import drafting
from cardan.web.visits import Visit, by_field

_PREFIX = "figure."


def form(visit: Visit) -> Response:
    return _page(visit, drafting.open_base(visit), [])


def submit(visit: Visit) -> Response:
    base, number = drafting.open_base(visit), visit.field("number")
    violations: list[Violation] = []
    reason = drafting.read_reason(visit, "reason", violations)
    present = parts.figures_of(base.release, number)
    typed = {name: text for name, text in _typed(visit, present).items() if text != present[name]}
    try:
        files = parts.change_part(base.release, number, typed, "…" if violations else reason)
        proven(files)
        if not violations:
            moves = ", ".join(f"{name} to {text or 'unknown'}" for name, text in typed.items())
            return drafting.save(visit, base, files, f"Changed {number}, {moves}: {reason}")
    except drafting.REFUSALS as error:
        violations += _at_figures(error, list(typed))
    return _page(visit, base, violations)


def _typed(visit: Visit, present: dict[str, str]) -> dict[str, str]:
    """Only the whole form can empty a figure. The one on a part's page sends a single flag."""
    is_whole = bool(visit.field("whole"))
    return {
        name: visit.field(_PREFIX + name) or ("" if is_whole else text)
        for name, text in present.items()
    }


def _at_figures(error: CardanError, changed: Sequence[str]) -> list[Violation]:
    """A fault of the whole part is shown at the changed figure that it names, or else the first."""
    if isinstance(error, BadRequestError) and error.violations[0].field in changed:
        return [Violation(_PREFIX + each.field, each.description) for each in error.violations]
    found = []
    for fault in drafting.refusal_at("reason", error):
        named = [name for name in changed if name in fault.description] or changed
        found.append(Violation(_PREFIX + named[0], fault.description) if named else fault)
    return found


def _page(visit: Visit, base: drafting.Base, violations: Sequence[Violation]) -> Response:
    present = parts.figures_of(base.release, visit.field("number"))
    values = {_PREFIX + name: text for name, text in _typed(visit, present).items()}
    return visit.page(
        "part_form.html",
        400 if violations else 200,
        base=base,
        declared=parts.changeable(base.release),
        present=present,
        values=values | {"reason": visit.field("reason")},
        errors=by_field(violations),
    )
