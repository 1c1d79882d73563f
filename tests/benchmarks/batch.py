"""Whether `cardan batch` takes ten times as long for ten times the lines, in the same memory."""

import argparse
import csv
import os
import random
import subprocess
import tempfile
import time
from pathlib import Path

from tests.serving import CARDAN

PARTS = ("R3696.016-RB", "R3686.016", "103.13.2224", "105.20", "")


def write_list(path, count):
    """Made-up lines that all differ. One in five has no part, and so gets a selection."""
    chance = random.Random(1)
    with path.open("w", newline="") as stream:
        writer = csv.writer(stream)
        writer.writerow(["Pos", "Part No.", "Torque [Nm]", "RPM", "Angle", "Machine"])
        for line in range(count):
            torque, speed = 10 ** chance.uniform(-1.5, 1), chance.randrange(20, 1200)
            figures = [f"{torque:.4f}", speed, f"{chance.uniform(2, 30):.1f}"]
            writer.writerow([line, PARTS[line % len(PARTS)], *figures, f"machine {line}"])


def measure(count, *, recorded):
    """The seconds and the peak memory in MB of the real command."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_list(folder / "list.csv", count)
        command = [*CARDAN, "batch", "list.csv", "-o", "out.csv"]
        if recorded:
            command += ["--db", "log.db"]
        env = {key: value for key, value in os.environ.items() if not key.startswith("CARDAN_")}
        started = time.perf_counter()
        with subprocess.Popen(command, cwd=folder, env=env, stderr=subprocess.PIPE) as process:
            summary = process.stderr.read().decode()
            _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        assert os.waitstatus_to_exitcode(status) in (0, 1), summary
        with (folder / "out.csv").open("rb") as answers:
            assert sum(1 for _ in answers) == count + 1
    return seconds, usage.ru_maxrss / 1024


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="300 and 3,000 lines")
    few = 300 if parser.parse_args().quick else 10_000
    for recorded in (False, True):
        print("recorded in SQLite" if recorded else "not recorded")
        start, small, large = (measure(n, recorded=recorded) for n in (1, few, 10 * few))
        for count, (seconds, memory) in ((1, start), (few, small), (10 * few, large)):
            print(f"  {count:>7,} lines {seconds:7.1f} s {memory:5.0f} MB")
        net = (large[0] - start[0]) / (small[0] - start[0])
        print(
            f"  ten times the lines: {large[0] / small[0]:.1f} times the time "
            f"({net:.1f} without start-up), {large[1] / small[1]:.2f} times the memory"
        )


if __name__ == "__main__":
    main()
