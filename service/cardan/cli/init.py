"""`cardan init`."""

import os
import shlex
from pathlib import Path
from typing import Annotated

import typer

from cardan.cli.screen import Screen
from cardan.errors import CardanError

app = typer.Typer()


@app.command()
def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to put them.")],
) -> None:
    """Copy the bundled rules and catalogue into a folder, for you to edit."""
    from cardan.datafiles.folders import read_folders

    copies = {name: folder / name for name in ("rules", "catalog")}
    if taken := [str(path) for path in copies.values() if os.path.lexists(path)]:
        raise CardanError(f"init overwrites nothing, and found {' and '.join(taken)}")
    files = read_folders().contents
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    flags = " ".join(f"--{name} {shlex.quote(str(path))}" for name, path in copies.items())
    screen = Screen()
    screen.whole_line(f"Copied {len(files)} files into {folder}. After each edit, run:")
    screen.whole_line(f"  cardan rules test {flags}")
    screen.text("Give other commands the same two flags, or set CARDAN_RULES and CARDAN_CATALOG.")
    screen.show()
