"""`make soak`: ten minutes of load on 100,000 parts, which are then reloaded under that load.

It exits 1 if a call fails. `--quick` takes seconds, on a small catalogue. `--reloads` goes
to the reloads after one minute.
"""

import sys
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from statistics import median

from cardan_client import CardanError, Client
from cardan_client.v1.selection_pb2 import CheckResponse, SelectResponse
from tests.benchmarks.calls import Service
from tests.benchmarks.catalogues import generated, written
from tests.benchmarks.ratios import percentile
from tests.benchmarks.starting import megabytes
from tests.serving import eventually, served

CALLERS, RELOADS = 2, 30


class Load:
    """Callers who select and check without rest, and never try a call again."""

    def __init__(self, client):
        self.failures, self.releases, self.stopping = [], set(), threading.Event()
        self._service, self._drawing, self._seconds = Service(client), threading.Lock(), []

    def run(self):
        while not self.stopping.is_set():
            with self._drawing:
                [selection], [check] = self._service.selections(1), self._service.checks(1)
            start = time.perf_counter()
            try:
                self.releases.add(self._service.client.call(selection, SelectResponse).release_id)
                self._seconds.append(time.perf_counter() - start)
                self._service.client.call(check, CheckResponse)
            except CardanError as error:
                self.failures.append(error)

    def take_seconds(self):
        """How long each selection took since this was last asked."""
        seconds, self._seconds = self._seconds, []
        return seconds


@contextmanager
def under_load(parts):
    """Gives the service, its load, and a function that edits the catalogue and waits for it."""
    with tempfile.TemporaryDirectory() as folder:
        rules, catalog = written(generated(parts), Path(folder))
        with (
            served("--rules", rules, "--catalog", catalog) as server,
            Client(server.grpc, retries=0, timeout=120) as client,
            ThreadPoolExecutor(CALLERS) as threads,
        ):
            load = Load(client)
            callers = [threads.submit(load.run) for _ in range(CALLERS)]

            def reload():
                known = len(eventually(lambda: load.releases))
                table = min(catalog.glob("*/parts.csv"))
                table.write_text(table.read_text("utf-8").replace("\nM", "\nMM", 1), "utf-8")
                eventually(lambda: len(load.releases) > known)

            try:
                yield server, load, reload
            finally:
                load.stopping.set()
            for caller in callers:
                caller.result()


def main():
    parts, minute = (2000, 0.5) if "--quick" in sys.argv else (100_000, 60)
    with under_load(parts) as (server, load, reload):
        first = None

        def show(label):
            nonlocal first
            seconds = load.take_seconds()
            now = median(seconds), percentile(seconds, 0.99), megabytes(server.process.pid, "VmRSS")
            first = first or now
            ratios = "".join(f"{a / b:8.2f}" for a, b in zip(now, first, strict=True))
            figures = f"{now[0] * 1000:.1f} ms, {now[1] * 1000:.0f} ms, {now[2]:.0f} MB"
            print(f"{label:<10}{len(seconds):>8}{ratios}   {figures}", flush=True)

        print("Against the first minute\n           selects  median     p99  memory")
        for number in range(1, 2 if "--reloads" in sys.argv else 11):
            time.sleep(minute)
            show(f"minute {number}")
        for number in range(1, RELOADS + 1):
            reload()
            show(f"reload {number}")
    print(f"{len(load.failures)} calls failed", *load.failures[:3], sep="\n")
    return bool(load.failures)


if __name__ == "__main__":
    sys.exit(main())
