"""The rules of a release."""

from starlette.responses import Response

from cardan.display.methods import method_facts
from cardan.display.plant_changes import change_texts
from cardan.web.visits import Visit
from cardan_client.v1 import catalog_pb2 as pb


def rules(visit: Visit) -> Response:
    request = pb.ListRulesRequest(release_id=visit.field("release"))
    answer = visit.call(request, pb.ListRulesResponse)
    words = visit.field("words").casefold().split()
    groups: dict[str, list[pb.Rule]] = {}
    for found in answer.rules:
        texts = found.id, found.title, found.when, found.require, *found.limits, found.source
        text = " ".join(texts)
        if (words or not found.unused) and all(word in text.casefold() for word in words):
            groups.setdefault(found.id.partition(".")[0], []).append(found)
    methods = [(method, method_facts(method, answer)) for method in answer.methods if not words]
    return visit.page(
        "rules.html",
        answer=answer,
        groups=groups,
        changes=change_texts(answer.changes),
        methods=methods,
    )


def rule(visit: Visit) -> Response:
    request = pb.GetRuleRequest(rule_id=visit.subject, release_id=visit.field("release"))
    return visit.page("rule.html", answer=visit.call(request, pb.GetRuleResponse))
