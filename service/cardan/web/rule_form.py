"""The form in which the plant writes a rule of its own, and tries it."""

from collections.abc import Mapping, Sequence
from typing import Any

from starlette.responses import Response

from cardan.drafts import own_rules
from cardan.errors import BadValueError, DataError, Violation
from cardan.releases.trial import load_within_budget
from cardan.selection.examples import run_examples
from cardan.web import drafting
from cardan.web.visits import Visit, by_field
from cardan_client.v1 import catalog_pb2 as pb

_NEW = {
    "id": "plant.",
    "otherwise": "reject",
    "basis": "house",
    "examples.0.outcome": "pass",
    "examples.1.outcome": "fail",
}
_EXAMPLE_FIELDS = [
    f"examples.{number}.{side}"
    for number in range(own_rules.MAX_EXAMPLES)
    for side in ("joint", "duty", "outcome")
]


def form(visit: Visit) -> Response:
    base, edited = drafting.open_base(visit), visit.field("edited")
    return _page(visit, base, own_rules.texts_of(base.files, edited) if edited else _NEW, [])


def submit(visit: Visit) -> Response:
    """Checks the rule. It then tries it on a duty, or saves it, as the button says."""
    base, edited = drafting.open_base(visit), visit.field("edited")
    violations: list[Violation] = []
    names = [*own_rules.KEYS, *_EXAMPLE_FIELDS, "duty"]
    texts = {name: drafting.one_line(visit, name, violations) for name in names}
    written = own_rules.write_rule(base.files, texts, edited, violations)
    is_saving = visit.field("action") == "save"
    if is_saving and not written.outcomes >= {"pass", "fail"}:
        violations.append(Violation("examples", "give one example that passes and one that fails"))
    try:
        release = load_within_budget(written.files)
    except DataError as error:
        # The loader would only repeat, in a file's terms, what is already said of a field.
        problems = [each for each in error.problems if not each.message.endswith(" is missing")]
        said = {violation.field for violation in violations}
        violations += [each for each in written.at_fields(problems) if each.field not in said]
        return _page(visit, base, texts, violations or written.at_fields(error.problems))
    violations += written.at_fields(run_examples(release))
    own_warnings = [each for each in release.warnings if each.place.file == written.file]
    warnings = [each.description for each in written.at_fields(own_warnings)]
    tried = []
    try:
        if not is_saving:
            tried = own_rules.try_rule(release, texts["id"], texts["duty"])
    except BadValueError as error:
        violations.append(Violation("duty", str(error)))
    # A warning is shown once before it can be passed over.
    if is_saving and not violations and set(warnings) <= set(visit.fields.getlist("warned")):
        summary = f"{'Edited' if edited else 'Wrote'} the rule {texts['id']}: {texts['title']}"
        try:
            return drafting.save(visit, base, written.files, summary)
        except drafting.REFUSALS as error:
            violations += drafting.refusal_at("rule", error)
    return _page(visit, base, texts, violations, warnings=warnings, tried=tried)


def _page(
    visit: Visit,
    base: drafting.Base,
    texts: Mapping[str, str],
    violations: Sequence[Violation],
    **results: Any,
) -> Response:
    request = pb.ListRulesRequest(release_id=base.id, include_definitions=True)
    filled = [
        number
        for number in range(own_rules.MAX_EXAMPLES)
        if texts.get(f"examples.{number}.joint") or texts.get(f"examples.{number}.duty")
    ]
    return visit.page(
        "rule_form.html",
        400 if violations else 200,
        base=base,
        values=texts,
        errors=by_field(violations),
        definitions=visit.call(request, pb.ListRulesResponse).definitions,
        example_count=min(max([1, *filled]) + 2, own_rules.MAX_EXAMPLES),
        **{"warnings": (), "tried": (), **results},
    )
