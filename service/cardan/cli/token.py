"""`cardan token`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from cardan.cli.views.screen import Screen, say

app = typer.Typer(help="Make, list and revoke bearer tokens.", no_args_is_help=True)

Name = Annotated[str, typer.Argument(metavar="NAME", help="The caller, as the audit log names it.")]
TokenFile = Annotated[
    Path,
    typer.Option(
        "--tokens", metavar="FILE", envvar="CARDAN_TOKENS", help="The file that the service reads."
    ),
]


@app.command()
def create(
    name: Name,
    file: TokenFile,
    role: Annotated[
        list[str] | None,
        typer.Option(
            "--role",
            metavar="ROLE",
            help="select (the default), review, orders, audit, publish or delegate; repeatable.",
        ),
    ] = None,
) -> None:
    """Make a token and print it, this once. The file keeps only its hash."""
    from cardan.server import tokens

    roles = [one.strip().lower() for listed in role or ["select"] for one in listed.split(",")]
    say([tokens.create(file, name, roles)])
    say([f"{name} may {' and '.join(roles)}. The token is not shown again."], sys.stderr)


@app.command("list")
def list_tokens(file: TokenFile) -> None:
    """List the names and roles of the tokens."""
    from cardan.server import tokens

    rows = [(e.caller.name, ", ".join(e.caller.roles), e.created) for e in tokens.read(file)]
    screen = Screen()
    screen.table(rows, ("name", "roles", "made"))
    if not rows:
        screen.text(f"{file} holds no token, so a service that reads it refuses every call.")
    screen.show()


@app.command()
def revoke(name: Name, file: TokenFile) -> None:
    """Remove a token. A running service refuses it from its next call."""
    from cardan.server import tokens

    tokens.revoke(file, name)
    say([f"Revoked {name}."])
