"""`cardan rules`."""

from typing import Annotated

import typer

from cardan.cli.backend import load_folders, open_backend
from cardan.cli.options import CatalogDir, Json, Release, RulesDir, Source, with_groups
from cardan.cli.rules_export import export
from cardan.cli.status import FAILED
from cardan.cli.views.screen import Screen, write_json
from cardan.display.change_words import change_texts
from cardan.display.methods import method_facts
from cardan.display.wording import counted, word
from cardan.releases.ids import not_live_text
from cardan.wire.duty_fields import has_field
from cardan_client.v1.candidate_pb2 import Basis, Severity
from cardan_client.v1.catalog_pb2 import (
    GetRuleRequest,
    GetRuleResponse,
    ListRulesRequest,
    ListRulesResponse,
    Rule,
)

app = typer.Typer(help="Read, check and test the rules.", no_args_is_help=True)


@app.command("list")
@with_groups
def list_rules(*, as_json: Json = False, source: Source, release: Release = "") -> None:
    """List the rules, and the further inputs that --extra takes."""
    with open_backend(source) as backend:
        answer = backend.call(ListRulesRequest(release_id=release), ListRulesResponse)
    if as_json:
        write_json(answer)
        return
    screen = Screen()
    not_live = not_live_text(answer.release_id, answer.live_release_id)
    if not_live:
        screen.text(f"Release {not_live}.", style="warn")
    in_use = [rule for rule in answer.rules if not rule.unused]
    rows = [[r.id, word(Severity, r.severity), _whose(r), r.title] for r in in_use]
    screen.table(rows, ("rule", "otherwise", "basis", "title"))
    if answer.changes:
        screen.heading("The plant's changes")
        for text in change_texts(answer.changes):
            screen.text(text, 2, hang=2)
    extras = [i for i in answer.inputs if not has_field(i.name, i.kind)]
    if extras:
        screen.heading("Further inputs, for --extra NAME=VALUE")
        screen.table(
            [[i.name, i.unit or "|".join(i.choices) or i.kind, i.description] for i in extras]
        )
    screen.heading(
        f"{counted(len(rows), 'rule')}; `cardan rules show RULE` gives one in full.", "dim"
    )
    unused = len(answer.rules) - len(in_use)
    if unused:
        others = f"{unused} more are for methods that no part uses: see `cardan rules methods`."
        screen.text(others, style="dim")
    screen.show()


@app.command()
@with_groups
def methods(*, as_json: Json = False, source: Source, release: Release = "") -> None:
    """List the rating methods, and what a family must give for each."""
    with open_backend(source) as backend:
        answer = backend.call(ListRulesRequest(release_id=release), ListRulesResponse)
    if as_json:
        write_json(ListRulesResponse(methods=answer.methods, release_id=answer.release_id))
        return
    screen = Screen()
    for method in answer.methods:
        screen.heading(": ".join(filter(None, (method.name, method.description))))
        screen.table(list(method_facts(method, answer).items()))
    advice = "To choose one for a family: `cardan catalog import FILE --set rating_method=NAME`."
    screen.heading(advice if answer.methods else "These rules declare no rating methods.", "dim")
    screen.show()


@app.command()
@with_groups
def show(
    *,
    rule_id: Annotated[str, typer.Argument(metavar="RULE", help="A rule's id.")],
    as_json: Json = False,
    source: Source,
    release: Release = "",
) -> None:
    """Show one rule."""
    with open_backend(source) as backend:
        answer = backend.call(GetRuleRequest(rule_id=rule_id, release_id=release), GetRuleResponse)
    if as_json:
        write_json(answer)
        return
    rule, screen = answer.rule, Screen()
    screen.heading(f"{rule.id}: {rule.title}")
    rows = [
        ("when", rule.when or "always"),
        ("require", rule.require),
        ("limits", ", ".join(rule.limits)),
        ("otherwise", word(Severity, rule.severity)),
        ("covers", ", ".join(rule.covers)),
        ("message", rule.message),
        ("remedy", rule.remedy),
        ("basis", _whose(rule)),
        ("source", rule.source),
        *(("changed", text) for text in change_texts(rule.changes)),
        ("file", rule.file),
        ("release", not_live_text(answer.release_id, answer.live_release_id)),
    ]
    screen.table([row for row in rows if row[1]])
    screen.show()


@app.command()
def lint(*, rules: RulesDir = None, catalog: CatalogDir = None) -> None:
    """Report every error in the rules and the catalogue, with its file, line and column."""
    release, screen = load_folders(rules, catalog), Screen()
    for warning in release.warnings:
        screen.whole_line(f"{warning.place}: warning: {warning.message}")
    parts = counted(release.catalog.parts.count, "part")
    warnings = counted(len(release.warnings), "warning")
    screen.text(f"{counted(len(release.rulebook.rules), 'rule')}, {parts}: no errors, {warnings}")
    screen.show()


@app.command("test")
def run_tests(*, rules: RulesDir = None, catalog: CatalogDir = None) -> None:
    """Run every rule's examples, and a few trial decisions. The exit status is 1 if one fails."""
    from cardan.datafiles.folders import read_folders
    from cardan.datafiles.layers import is_plants
    from cardan.datafiles.manifest import bundled_alone
    from cardan.releases.trial import try_release
    from cardan.selection.examples import run_examples
    from cardan.wire.loading import load_release

    release, screen = load_folders(rules, catalog), Screen()
    failures, book = run_examples(release), release.rulebook.rules
    if "rules" in release.layer.halves:
        # Cardan's examples test Cardan's definitions, as they are without the plant's changes.
        bundled = load_release(bundled_alone(release.files, read_folders()))
        failures += run_examples(bundled)
        own = [rule for rule in book if rule.examples or is_plants(rule.place.file, ["rules"])]
        book = (*bundled.rulebook.rules, *own)
    for failure in failures:
        screen.whole_line(str(failure))
    untested = [rule.id for rule in book if not rule.examples]
    if untested:
        screen.text(f"No examples: {', '.join(untested)}", hang=2, style="warn")
    examples = counted(sum(len(rule.examples) for rule in book), "example")
    result = f"{len(failures)} failed" if failures else "all passed"
    screen.text(f"{examples} of {counted(len({rule.id for rule in book}), 'rule')}: {result}")
    slow = try_release(release)
    if slow:
        screen.whole_line(str(slow))
    screen.show()
    if failures or slow:
        raise typer.Exit(FAILED)


def _whose(rule: Rule) -> str:
    mark = "plant's" if rule.own else "changed" if rule.changes else ""
    basis = word(Basis, rule.basis)
    return f"{basis} ({mark})" if mark else basis


app.command()(export)
