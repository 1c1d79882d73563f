"""`cardan token`."""

import typer

app = typer.Typer(help="Make, list and revoke bearer tokens.", no_args_is_help=True)
