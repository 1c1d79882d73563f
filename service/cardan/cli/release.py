"""`cardan release`."""

import typer

app = typer.Typer(help="Publish, activate, compare and roll back releases.", no_args_is_help=True)
