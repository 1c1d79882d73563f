"""`cardan serve`."""

import typer

from cardan.cli.options import with_groups
from cardan.cli.serve_options import ServeOptions

app = typer.Typer()


@app.command()
@with_groups
def serve(options: ServeOptions) -> None:
    """Answer over gRPC and HTTP until SIGTERM or Ctrl-C."""
    from cardan.cli.serve_process import run

    run(options)
