"""`cardan audit`."""

import typer

app = typer.Typer(help="Find, replay, verify and export decisions.", no_args_is_help=True)
