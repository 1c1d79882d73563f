"""Runs other programs than Python: the machine's own, and those that `.ci/tools` installs."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
TOOLS = ROOT / ".tools"
PATH = os.pathsep.join([str(Path(sys.executable).parent), str(TOOLS / "bin"), os.environ["PATH"]])
# For a new install: compiling only what is imported, and once, takes a fraction of the time.
LAZY_BYTECODE = {"PIP_COMPILE": "0", "PYTHONDONTWRITEBYTECODE": ""}


def need(*names):
    for name in names:
        if not shutil.which(name, path=PATH):
            pytest.skip(f"needs {name}; see .ci/tools")


def environment(**more):
    """This one's, with the tools at hand, no way back into the checkout, and loopback unproxied."""
    kept = {n: v for n, v in os.environ.items() if not n.startswith(("GIT_", "PYTHONPATH"))}
    unproxied = ",".join(filter(None, [os.environ.get("no_proxy"), "127.0.0.1", "localhost"]))
    return kept | {"PATH": PATH, "no_proxy": unproxied} | {n: str(v) for n, v in more.items()}


def attempt(*command, cwd=None, env=None, stdin=""):
    return subprocess.run(
        command,
        cwd=cwd,
        env=environment(**env or {}),
        input=stdin,
        capture_output=True,
        encoding="utf-8",
        timeout=900,
    )


def run(*command, **options):
    """The output of a command that must succeed."""
    done = attempt(*command, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def copy_of(names, folder):
    """Some of the checkout's files and folders, without what a build has left in them."""
    built = shutil.ignore_patterns("node_modules", "dist", "generated", "__pycache__", ".env")
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        if (ROOT / name).is_dir():
            shutil.copytree(ROOT / name, folder / name, ignore=built)
        else:
            shutil.copy(ROOT / name, folder / name)
    return folder
