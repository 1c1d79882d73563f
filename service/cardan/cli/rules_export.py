"""`cardan rules export`."""

from pathlib import Path
from typing import Annotated

import typer

from cardan.cli import backend
from cardan.cli.duty_options import DutyOptions
from cardan.cli.options import CatalogDir, Filters, RulesDir, with_groups
from cardan.cli.views.screen import Screen
from cardan.display.wording import counted
from cardan.errors import Violation, bad_field
from cardan_client.v1.selection_pb2 import SelectRequest, SelectResponse


@with_groups
def export(
    *,
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder to write into.")],
    duty: DutyOptions,
    filters: Filters,
    rules: RulesDir = None,
    catalog: CatalogDir = None,
) -> None:
    """Write the rules, and each candidate's facts for a duty, as JSON for durable-rules.

    For example: cardan rules export out --torque "10 Nm" --speed 200 --angle 30
    """
    from cardan.wire.rule_export import RuleExport

    release = backend.load_folders(rules, catalog)
    service = backend.backend_for(release)
    violations: list[Violation] = []
    request = SelectRequest(
        duty=duty.read(service, "", violations), filter=filters.read(violations), validate_only=True
    )
    backend.ask(service, request, SelectResponse, violations)
    exported = RuleExport(release, request)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "rulesets.json").write_text(exported.rulesets_json(), "utf-8")
        with (folder / "facts.json").open("w", encoding="utf-8") as file:
            file.writelines(exported.facts_json())
    except OSError as error:
        fault = f"cannot write {error.filename or folder}: {error.strerror}"
        raise bad_field("DIR", fault) from error
    book = counted(len(release.rulebook.rules), "rule")
    screen = Screen()
    screen.whole_line(
        f"{folder / 'rulesets.json'}: {book} in {counted(len(exported.rulesets), 'ruleset')}"
    )
    screen.whole_line(f"{folder / 'facts.json'}: {counted(len(exported.rows), 'candidate')}")
    screen.show()
