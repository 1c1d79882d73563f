"""The entry point: gathers the commands, and lets no traceback reach the user."""

import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Annotated

import typer

from cardan import __version__
from cardan.cli.status import INTERRUPTED, report
from cardan.cli.views.screen import write
from cardan.errors import BadValueError
from cardan.typed import parse_number
from cardan.units import parse_unit

# Each module of this package that has an `app`, with its commands. A group is named as its module.
_COMMANDS = {
    "selection": ("select", "check"),
    "batch": ("batch",),
    "advice": ("substitutes", "envelope", "kinematics"),
    "serve": ("serve",),
    "init": ("init",),
    "upgrade": ("upgrade",),
}
_GROUPS = ("catalog", "rules", "release", "order", "review", "audit", "token")
# Python looks for garbage after 700 new objects, and so many times in every load and every answer.
_OBJECTS_BETWEEN_COLLECTIONS = 50_000


def commands_for(wanted: str) -> typer.Typer:
    """The wanted command alone, which starts sooner; or all, if it is not one."""
    app = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
        callback=_cardan,
    )
    modules = _COMMANDS | {group: (group,) for group in _GROUPS}
    for name in [name for name, commands in modules.items() if wanted in commands] or modules:
        commands = import_module(f"cardan.cli.{name}").app
        app.add_typer(commands, name=name if name in _GROUPS else None)
    return app


def _print_version(asked: bool) -> None:
    if asked:
        write(f"cardan {__version__}\n", sys.stdout)
        raise typer.Exit


def _cardan(
    version: Annotated[
        bool, typer.Option("--version", help="Print the version.", callback=_print_version)
    ] = False,
) -> None:
    """Select universal joints for a duty, and explain every rejection."""


def main(arguments: Sequence[str] | None = None) -> None:
    """Runs a command, and exits with its status."""
    arguments = _with_units_joined(sys.argv[1:] if arguments is None else arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    # gRPC would print its own version of each failure that `report` explains.
    os.environ.setdefault("GRPC_VERBOSITY", "NONE")
    # Cardan multiplies no matrices, and starting their threads slows the import of NumPy.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        commands_for(arguments[0] if arguments else "")(arguments, prog_name="cardan")
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except Exception as error:
        if os.environ.get("CARDAN_DEBUG"):
            raise
        sys.exit(report(error, arguments))


def _with_units_joined(arguments: Sequence[str]) -> list[str]:
    """Reads `--torque 10 Nm` as `--torque "10 Nm"`."""
    joined: list[str] = []
    for argument in arguments:
        if len(joined) > 1 and joined[-2].startswith("--") and _is_quantity(joined[-1], argument):
            joined[-1] += f" {argument}"
        else:
            joined.append(argument)
    return joined


def _is_quantity(number: str, unit: str) -> bool:
    try:
        parse_number(number, decimal_mark=".")
        return not unit.startswith("-") and bool(parse_unit(unit))
    except BadValueError:
        return False
