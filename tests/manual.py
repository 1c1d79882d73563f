"""Runs the `console` examples of a page, and holds each command to the output that the page shows.

In that output, a line of `…` stands for any lines, and ids and times may differ. SELECTION_ID and
CHECK_ID stand for the ids of the latest recorded selection and check, in commands too.
"""

import re
import shlex
from pathlib import Path

import pytest

from tests.programs import ROOT

DECISION_ID = r"[0-9a-f]{8}-[0-9a-f-]{27}"
CHANGING = rf"{DECISION_ID}|\b[0-9a-f]{{12}}\b|\d{{4}}-\d\d-\d\d [\d:]+ UTC"
PLACEHOLDERS = {"select": "SELECTION_ID", "check": "CHECK_ID"}


def steps(page):
    """Each command of a page, with the text below it."""
    blocks = re.findall(r"```console\n(.*?)```", (ROOT / page).read_text("utf-8"), re.S)
    session = "".join(blocks).replace("\\\n", "")
    return [tuple(step.split("\n", 1)) for step in re.split(r"(?m)^\$ ", session)[1:]]


def assert_shows(shown, printed):
    shown = re.sub("|".join(PLACEHOLDERS.values()), "<varies>", shown)
    shown, steady = (re.sub(CHANGING, "<varies>", text) for text in (shown, printed))
    pattern = ".*".join(map(re.escape, shown.split("…\n")))
    assert re.fullmatch(pattern, steady, re.S), f"The page shows:\n{shown}\nIt printed:\n{printed}"


def run_examples(page, cardan):
    """Runs them in the current folder, with the fixture `cardan`. Gives each exit status."""
    names, statuses = {}, []
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("LOGNAME", "engineer")
        for line, shown in steps(page):
            typed = re.sub(r"\$?[A-Z_]{4,}", lambda word: names.get(word[0], word[0]), line)
            match shlex.split(typed):
                case ["export", setting]:
                    patch.setenv(*setting.split("="))
                case [assignment] if "=" in assignment:
                    name, _, value = assignment.partition("=")
                    names[f"${name}"] = value
                case ["cat", ">" | ">>" as redirect, path, "<<EOF"]:
                    with Path(path).open("w" if redirect == ">" else "a", encoding="utf-8") as file:
                        file.write(shown.removesuffix("EOF\n"))
                case ["cat", path]:
                    assert Path(path).read_text("utf-8") == shown
                case ["cardan", command, *_]:
                    run = cardan(typed.removeprefix("cardan "))
                    assert_shows(shown, run.out + run.err)
                    statuses.append(run.status)
                    recorded = re.search(f"Recorded as decision ({DECISION_ID})", run.out)
                    if recorded:
                        names[PLACEHOLDERS.get(command)] = recorded[1]
                case _:
                    pytest.fail(f"cannot run {line!r}")
    return statuses
