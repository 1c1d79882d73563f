"""Writes the parts of the manual that repeat the rule files or the commands' help.

A page asks for one with a pair of comments, and whatever stands between them is replaced:

    <!-- generated: flags of catalog import: What it is, How to read it -->
    <!-- end -->

The requests are `rules`, `house figures`, `commands`, and `flags of COMMAND`, which may name the
panels of the help to take them from.
"""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import typer.main
import yaml

from cardan.cli.main import commands_for

ROOT = Path(__file__).resolve().parent.parent
_BLOCK = re.compile(r"(<!-- generated: (.+?) -->\n).*?(<!-- end -->)", re.DOTALL)
_ONE_FIGURE = re.compile(r"-?[\d.]+( \S+)?")
_BARE_NAME = re.compile(r"(?<![\w.])[a-z]\w*")


def current_text(page: Path) -> str:
    """The page, with each generated part as it should be today."""

    def renewed(block: re.Match[str]) -> str:
        opening, request, closing = block.groups()
        return opening + "".join(f"{line}\n" for line in _lines(request)) + closing

    return _BLOCK.sub(renewed, page.read_text("utf-8"))


def _lines(request: str) -> Iterator[str]:
    if request == "rules":
        return _rules()
    if request == "house figures":
        return _house_figures()
    if request == "commands":
        return _commands("", _cardan())
    if request.startswith("flags of "):
        command, _, panels = request.removeprefix("flags of ").partition(": ")
        return _flags(command, panels.split(", ") if panels else [])
    raise ValueError(f"cannot generate {request!r}")


@cache
def _rule_files() -> dict[str, Any]:
    """The content of each file, by its address from docs/."""
    return {
        f"../{path.relative_to(ROOT).as_posix()}": yaml.safe_load(path.read_text("utf-8"))
        for path in sorted((ROOT / "rules").rglob("*.yaml"))
    }


def _named_figures() -> Iterator[tuple[str, str, Any]]:
    """The address, name and definition of each formula that is just one figure."""
    for address, content in _rule_files().items():
        for name, formula in content.get("formulas", {}).items():
            if _ONE_FIGURE.fullmatch(str(formula.get("value"))):
                yield address, name, formula


def _rules() -> Iterator[str]:
    figures = {name: str(formula["value"]) for _, name, formula in _named_figures()}
    yield "| rule | requires | otherwise | basis |"
    yield "|---|---|---|---|"
    for address, rule in _rule_files().items():
        if "id" not in rule:
            continue
        require = " ".join(rule["require"].split())
        require = _BARE_NAME.sub(lambda name: figures.get(name[0], name[0]), require)
        yield (
            f"| [`{rule['id']}`]({address}) | {rule['title']}: `{require}` "
            f"| {rule['otherwise']} | {rule['basis']} |"
        )


def _house_figures() -> Iterator[str]:
    for address, name, formula in _named_figures():
        if formula.get("basis") == "house":
            yield f"- [`{name}`]({address}): {formula['value']}"


@cache
def _cardan() -> Any:
    return typer.main.get_command(commands_for(""))


def _commands(prefix: str, group: Any) -> Iterator[str]:
    for name, command in group.commands.items():
        if hasattr(command, "commands"):
            yield from _commands(f"{name} ", command)
            continue
        arguments = [p.metavar for p in command.params if p.param_type_name == "argument"]
        usage = " ".join([prefix + name, *arguments])
        summary = command.help.partition("\n\n")[0]
        yield f"- `{usage}`: {summary}"


def _flags(command_name: str, panels: list[str]) -> Iterator[str]:
    command = _cardan()
    for word in command_name.split():
        command = command.commands[word]
    flags = [p for p in command.params if p.param_type_name == "option"]
    missing = set(panels) - {flag.rich_help_panel for flag in flags}
    if missing:
        raise ValueError(f"the help of `cardan {command_name}` has no panel {missing}")
    for flag in flags:
        if panels and flag.rich_help_panel not in panels:
            continue
        usage = ", ".join([*flag.opts, *flag.secondary_opts])
        if flag.metavar:
            usage += f" {flag.metavar}"
        variable = f" (`{flag.envvar}`)" if flag.envvar else ""
        yield f"- `{usage}`{variable}: {flag.help}"


if __name__ == "__main__":
    for path in (ROOT / "docs").glob("*.md"):
        path.write_text(current_text(path), "utf-8")
