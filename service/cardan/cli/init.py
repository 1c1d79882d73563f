"""`cardan init`."""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from cardan.cli.views.screen import Screen
from cardan.datafiles.folders import HALVES, read_folders, write_folders

app = typer.Typer()


@app.command()
def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to put them.")],
) -> None:
    """Copy the bundled rules and catalogue into a folder, for you to edit."""
    files = read_folders()
    write_folders(files, folder)
    flags = " ".join(f"--{name} {shlex.quote(str(folder / name))}" for name in HALVES)
    screen = Screen()
    screen.whole_line(f"Copied {len(files.contents)} files into {folder}. After each edit, run:")
    screen.whole_line(f"  cardan rules test {flags}")
    screen.text("Give other commands the same two flags, or set CARDAN_RULES and CARDAN_CATALOG.")
    screen.show()
