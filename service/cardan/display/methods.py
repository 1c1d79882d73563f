"""Rating methods in words."""

from cardan.display.wording import counted
from cardan_client.v1.catalog_pb2 import ListRulesResponse, RatingMethod


def method_facts(method: RatingMethod, answer: ListRulesResponse) -> dict[str, str]:
    """What a family needs to go by a method, and how far it is used. Empty facts are left out."""
    needs = [*method.attributes, *(f"the table {table}" for table in method.tables)]
    facts = {
        "chosen by": method.chosen_by,
        "needs": ", ".join(filter(None, [*needs, " or ".join(method.one_of)])),
        "may have": ", ".join(method.optional),
        "rules": ", ".join(rule.id for rule in answer.rules if rule.method == method.name),
        "source": method.source,
        "used by": counted(method.part_count, "part") if method.part_count else "no part",
    }
    return {name: text for name, text in facts.items() if text}
