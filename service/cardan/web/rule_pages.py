"""The rules of a release, and the formulas that they read."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from starlette.responses import Response

from cardan.datafiles.definitions import Key
from cardan.display import expressions
from cardan.display.calculation import command_text, remedy_text
from cardan.display.change_words import what_of
from cardan.display.expressions import Glossary, expressions_of, glossary_of, plain
from cardan.display.methods import method_facts
from cardan.errors import NotFoundError, Violation
from cardan.web.addresses import address
from cardan.web.visits import Visit, by_field, see
from cardan_client.v1 import catalog_pb2 as pb
from cardan_client.v1.candidate_pb2 import Finding


def rules(visit: Visit, violations: Sequence[Violation] = ()) -> Response:
    answer, glossary = _rules(visit)
    words = visit.field("words").casefold().split()
    found = [rule for rule in answer.rules if not rule.unused]
    changes = list(answer.changes)
    if words:
        found, changes = _search(answer, glossary, words)
    groups: dict[str, list[pb.Rule]] = {}
    for each in found:
        groups.setdefault(each.id.partition(".")[0], []).append(each)
    methods = [(method, method_facts(method, answer)) for method in answer.methods if not words]
    parts = pb.ListPartsRequest(page_size=1, release_id=answer.release_id)
    makers = visit.call(parts, pb.ListPartsResponse).makers if visit.may("PublishRelease") else ()
    context = {"groups": groups, "changes": changes, "methods": methods, "makers": makers}
    return _page(visit, "rules.html", violations, answer, glossary, context)


def rule(visit: Visit, violations: Sequence[Violation] = ()) -> Response:
    answer, glossary = _rules(visit)
    found = next((each for each in answer.rules if each.id == visit.subject), None)
    if found is None:
        if Key("rule", visit.subject) in {(each.kind, each.name) for each in answer.changes}:
            return see(address("/rules", words=visit.subject, release=visit.field("release")))
        # This finds it in another spelling, or names the nearest.
        request = pb.GetRuleRequest(rule_id=visit.subject, release_id=answer.release_id)
        found = visit.call(request, pb.GetRuleResponse).rule
    cases = [Finding(remedy=case) for case in found.remedy.split("; or: ")]
    commands = (plain(glossary.say(command_text(case), found), marked=True) for case in cases)
    context = {
        "rule": found,
        "remedies": list(dict.fromkeys(filter(None, map(remedy_text, cases)))),
        "commands": list(dict.fromkeys(filter(None, commands))),
        **_what_is_read(glossary, [found.require, found.when]),
    }
    return _page(visit, "rule.html", violations, answer, glossary, context)


def formula(visit: Visit, violations: Sequence[Violation] = ()) -> Response:
    answer, glossary = _rules(visit)
    definition = glossary.definitions.get(visit.subject)
    if definition is None:
        raise NotFoundError("formula", visit.subject)
    readers = [r for r in answer.rules if definition in glossary.behind([r.require, r.when])]
    read = _what_is_read(glossary, expressions_of(definition))
    context = {"definition": definition, "readers": readers, **read}
    return _page(visit, "formula.html", violations, answer, glossary, context)


def _rules(visit: Visit) -> tuple[pb.ListRulesResponse, Glossary]:
    request = pb.ListRulesRequest(release_id=visit.field("release"), include_definitions=True)
    answer = visit.call(request, pb.ListRulesResponse)
    return answer, glossary_of(answer.definitions)


def _what_is_read(glossary: Glossary, texts: list[str]) -> dict[str, list[pb.Definition]]:
    named, behind = glossary.named_in(texts), glossary.behind(texts)
    others = [each for each in behind if not each.limit]
    return {
        "limits": [each for each in behind if each.limit],
        "named": [each for each in others if each in named],
        "further": [each for each in others if each not in named],
    }


def _search(
    answer: pb.ListRulesResponse, glossary: Glossary, words: Sequence[str]
) -> tuple[list[pb.Rule], list[pb.PlantChange]]:
    """A pasted finding has figures that no rule has. They are left out if nothing has them all."""
    rule_texts = [(each, _text_of_rule(each, glossary)) for each in answer.rules]
    change_texts = [(each, _text_of_change(each)) for each in answer.changes]
    words = [word.strip(".,:;()") for word in words]
    without_figures = [word for word in words if re.match(r"[^\W\d]{3}", word)]
    for wanted in filter(None, (words, without_figures)):
        found = [each for each, text in rule_texts if _has_all(text, wanted)]
        changes = [each for each, text in change_texts if _has_all(text, wanted)]
        if found or changes:
            return found, changes
    return [], []


def _has_all(text: str, words: Iterable[str]) -> bool:
    return all(word in text for word in words)


def _text_of_rule(found: pb.Rule, glossary: Glossary) -> str:
    conditions = found.require, found.when
    templates = found.message, found.remedy, found.passed, found.undefined
    texts = [found.id, found.title, found.source, *conditions, *templates, *found.limits]
    texts += [plain(glossary.read(text)) for text in conditions]
    texts += [plain(glossary.say(text, found)) for text in templates]
    texts += [each.description for each in glossary.named_in(conditions) if each.limit]
    texts += map(_text_of_change, found.changes)
    if found.changes:
        # As a finding is worded once the plant has changed its limit.
        texts.append("found, but it must be")
    return " ".join(texts).casefold()


def _text_of_change(change: pb.PlantChange) -> str:
    verb = "disabled" if change.disabled else "changed"
    texts = [f"the plant {verb} {change.kind} {change.name} from to", change.reason]
    texts += [f"{each.key} {each.before} {each.after}" for each in change.figures]
    return " ".join([*texts, expressions.name_words(change.name)]).casefold()


def _page(
    visit: Visit,
    template: str,
    violations: Sequence[Violation],
    answer: pb.ListRulesResponse,
    glossary: Glossary,
    context: dict[str, Any],
) -> Response:
    return visit.page(
        template,
        400 if violations else 200,
        answer=answer,
        glossary=glossary,
        errors=by_field(violations),
        name_words=expressions.name_words,
        what_of=what_of,
        **context,
    )
