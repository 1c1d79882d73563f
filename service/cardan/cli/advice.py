"""The commands that say what would work."""

import typer

app = typer.Typer()
