"""What an import tells the user to do next. Each flag comes with the condition for giving it."""

import shlex

from cardan.cli.views.screen import Screen
from cardan.imports.plans import Plan
from cardan.imports.rating_methods import MethodFit, methods_proposed, methods_used
from cardan.imports.stored import StoredFamily


def show_next_steps(screen: Screen, plan: Plan, family: StoredFamily) -> None:
    used = methods_used(family)
    for fit in used:
        # A standard's diagram is not needed where a second method rates the torque.
        if fit.lacks.attributes or fit.lacks.tables or (fit.lacks.one_of and len(used) == 1):
            screen.heading(f"The method {fit.method.name} still lacks", "warn")
            _show_lacks(screen, plan, family, fit)
    proposed = [] if used else methods_proposed(family)
    if proposed:
        screen.heading("Rating methods that these columns fit")
        for fit in proposed:
            method = fit.method
            screen.text(
                f"{method.name}, only if {method.proposed_if}. Import again with", 2, hang=2
            )
            screen.whole_line(f"    --set {shlex.quote(f'{method.chosen_by}={method.chosen_as}')}")
            _show_lacks(screen, plan, family, fit, indent=4)
    is_settled = any("bored_on_request" in part.values for part in family.parts.records)
    if (
        "max_bore" in plan.source.by_key
        and "bored_on_request" in family.parts.declared
        and not is_settled
    ):
        screen.lines.append("")
        screen.text(
            "A largest bore is not taken as an offer to bore. Only if the maker states that it "
            "bores these joints out on request, import again with"
        )
        screen.whole_line("  --set bored_on_request=true")


def import_command(plan: Plan, table: str) -> str:
    request = plan.request
    flags = ["--catalog", str(request.catalog)]
    if request.rules:
        flags += ["--rules", str(request.rules)]
    return (
        f"cardan catalog import FILE {shlex.join(flags)} --family {plan.stored.id} --table {table}"
    )


def _show_lacks(
    screen: Screen, plan: Plan, family: StoredFamily, fit: MethodFit, indent: int = 2
) -> None:
    for name in fit.lacks.attributes:
        declared = family.parts.declared[name]
        choices = declared.type.choices and f" ({' or '.join(declared.type.choices)})"
        text = f"--set {name}=VALUE, or a column: {declared.description}{choices or ''}"
        screen.text(text, indent, hang=2)
    # Of a table and an attribute, only the table is offered: `ratings_from` is another's rating.
    for name in (*fit.lacks.tables, *fit.lacks.one_of):
        if name in family.tables:
            screen.text(f"{family.schema.tables[name].description}:", indent, hang=2)
            screen.whole_line(" " * (indent + 2) + import_command(plan, name))
