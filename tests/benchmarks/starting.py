"""Loading a catalogue, and one command from start to exit, each in a new process."""

import compileall
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from time import perf_counter

import cardan
import cardan_client
from cardan.datafiles.folders import read_folders
from cardan.wire.loading import load_release
from tests.benchmarks.catalogues import written
from tests.benchmarks.ratios import report, timed

_DUTY = ("--torque", "10 Nm", "--speed", "200", "--angle", "30", "--bore", "16 mm")


def compare_loads(name, large, small, rounds, at_most=None):
    with tempfile.TemporaryDirectory() as folder:
        both = written(large, Path(folder, "a")), written(small, Path(folder, "b"))
        loads = [[_load(*folders) for folders in both] for _ in range(rounds)]
    report(name, *([load[side][0] for load in loads] for side in (0, 1)), at_most=at_most)
    print(f"    the larger takes {max(load[0][1] for load in loads):.0f} MB at its peak")


def compare_command(rounds, at_most):
    # An install compiles the source, and an editable one does not.
    for package in (cardan, cardan_client):
        compileall.compile_dir(Path(package.__file__).parent, quiet=1)
    commands = ("-m", "cardan.cli", "select", *_DUTY), ("-c", "import numpy, grpc")
    pairs = [[timed(_python, *command) for command in commands] for _ in range(rounds)]
    report("cardan select against import numpy, grpc", *zip(*pairs, strict=True), at_most=at_most)


def _python(*arguments):
    return subprocess.run([sys.executable, *arguments], check=True, capture_output=True).stdout


def _load(rules, catalog):
    return tuple(map(float, _python("-m", "tests.benchmarks.starting", rules, catalog).split()))


def megabytes(process="self", measure="VmHWM"):
    """A process's peak memory, or with VmRSS its present one. Linux only."""
    return (
        int(re.search(rf"{measure}:\s*(\d+)", Path(f"/proc/{process}/status").read_text())[1])
        / 1000
    )


if __name__ == "__main__":
    start = perf_counter()
    load_release(read_folders(*map(Path, sys.argv[1:])))
    print(perf_counter() - start, megabytes())
