"""`cardan upgrade`."""

from pathlib import Path
from typing import Annotated

import typer

from cardan.cli.status import FAILED
from cardan.cli.views.screen import Screen
from cardan.errors import CardanError

app = typer.Typer()


def _names(flag: str, text: str) -> object:
    return typer.Option(flag, metavar="NAME", help=f"{text} Repeat it, or give `all`.")


@app.command()
def upgrade(
    *,
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="It holds rules/ and catalog/.")],
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Write nothing.")] = False,
    show_all: Annotated[
        bool, typer.Option("--all", help="List every change, however many.")
    ] = False,
    keep: Annotated[list[str] | None, _names("--keep", "Settle a conflict your way.")] = None,
    take: Annotated[list[str] | None, _names("--take", "Settle a conflict Cardan's way.")] = None,
    restore: Annotated[
        bool, typer.Option("--restore", help="Discard any edit under bundled/.")
    ] = False,
) -> None:
    """Bring your folder up to this Cardan's rules and catalogue. A conflict makes it exit 1."""
    from cardan.cli.views import upgrade as view
    from cardan.upgrades import plans, saving

    if not dry_run and folder.is_dir():
        saving.recover(folder)
    found, screen = plans.read_plant(folder), Screen()
    try:
        plan = plans.plan_upgrade(found, plans.Choices(keep or (), take or (), restore))
    except plans.InvalidResultError as error:
        view.faults(error.problems)
        advice = "mend these in your files, and upgrade again"
        raise CardanError(
            f"the result would not be valid, so nothing was written; {advice}"
        ) from error
    if plan.after is None:
        view.conflicts(screen, plan.unsettled)
        screen.show()
        raise typer.Exit(FAILED)
    backup = None
    if not dry_run:
        if plans.read_plant(folder) != found:
            raise CardanError("the files changed meanwhile, so nothing was written; try again")
        backup = saving.save(
            folder, found, plan.after.files, with_backup=restore or plan.rewrites_own_files
        )
    view.outcome(screen, folder, plan, plan.after, backup, dry_run=dry_run, show_all=show_all)
    screen.show()
