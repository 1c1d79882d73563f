"""`cardan init`."""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from cardan.cli.views.screen import Screen
from cardan.datafiles.folders import HALVES, read_folders, write_folders
from cardan.upgrades.plant_folder import new_layered

app = typer.Typer()


@app.command()
def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to put them.")],
    *,
    layered: Annotated[
        bool, typer.Option("--layered", help="Keep Cardan's files apart, for `cardan upgrade`.")
    ] = False,
) -> None:
    """Make a folder for your own rules and parts: layered, or a plain copy of Cardan's."""
    files, screen = read_folders(), Screen()
    write_folders(new_layered(files) if layered else files, folder)
    if layered:
        screen.whole_line(
            f"Made {folder}. Cardan's files are in rules/bundled and catalog/bundled."
        )
        screen.text("Put your own beside them, and alter Cardan's in changes.yaml. Then run:")
    else:
        screen.whole_line(
            f"Copied {len(files.contents)} files into {folder}. After each edit, run:"
        )
    flags = " ".join(f"--{name} {shlex.quote(str(folder / name))}" for name in HALVES)
    screen.whole_line(f"  cardan rules test {flags}")
    screen.text("Give other commands the same two flags, or set CARDAN_RULES and CARDAN_CATALOG.")
    screen.show()
