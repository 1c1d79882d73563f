"""`cardan catalog add-point`."""

from functools import partial
from typing import Annotated

import typer

from cardan.cli.options import CatalogDir, RulesDir, option
from cardan.cli.views.screen import Screen
from cardan.display.wording import counted
from cardan.errors import bad_field

app = typer.Typer()

_point = partial(option, "The point")


@app.command("add-point")
def add_point(
    *,
    family: Annotated[str, _point("ID", "The family.")],
    diameter: Annotated[str, _point("LENGTH", 'The outside diameter of its curve: "25 mm".')],
    speed: Annotated[str, _point("RPM", "The speed that you read it at.")],
    torque: Annotated[str, _point("TORQUE", 'What the curve gives: "40 Nm".', "--torque")],
    source: Annotated[str, _point("TEXT", "Where you read it. Findings will name this.")],
    catalog: CatalogDir = None,
    rules: RulesDir = None,
) -> None:
    """Record a point that you read from a maker's diagram.

    It proves that torque for the family's parts of that diameter, up to that speed.
    """
    from cardan.imports import points

    if catalog is None or not catalog.is_dir():
        message = "give your own catalogue; `cardan init DIR --layered` makes one in DIR/catalog"
        raise bad_field("--catalog", message)
    typed = {"diameter": diameter, "speed": speed, "torque": torque, "source": source}
    added = points.add_point(catalog, rules, family, typed)
    screen = Screen()
    screen.text(f"{family}: {added.point}", style="bold")
    if added.replaced:
        screen.text(f"It replaces: {added.replaced}")
    screen.text(f"It serves {counted(added.parts, 'part')}.")
    if added.warning:
        screen.text(added.warning, style="warn")
    screen.whole_line(f"Wrote {added.file}; to withdraw the point, delete its row.")
    screen.show()
