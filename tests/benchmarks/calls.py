"""Calls to `cardan serve` on SQLite, each committed to the log, against an empty gRPC call.

The client, the service and the empty server are three processes. The client decodes each answer.
"""

import random
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from itertools import islice
from pathlib import Path
from statistics import median

import grpc

from cardan_client import Client
from cardan_client.v1 import selection_pb2 as pb
from cardan_client.v1.duty_pb2 import Duty
from cardan_client.v1.value_pb2 import Quantity
from tests.benchmarks.catalogues import written
from tests.benchmarks.duties import duties
from tests.benchmarks.ratios import percentile, report, timed
from tests.serving import served

CALLERS = 8
_OPTIONS = [("grpc.enable_http_proxy", 0), ("grpc.use_local_subchannel_pool", 1)]


class Service:
    """Asks a running service about duties and parts that differ from call to call."""

    def __init__(self, client, view=pb.VIEW_FULL):
        self.client, self.view = client, view
        self._duties, self._chance = duties(), random.Random(1)
        self._numbers = [part.part_number for part in client.parts(page_size=1000)]

    def brief(self):
        return Service(self.client, pb.VIEW_BRIEF)

    def selections(self, count):
        return [pb.SelectRequest(duty=duty, view=self.view) for duty in islice(self._duties, count)]

    def checks(self, count):
        return [
            pb.CheckRequest(
                duty=duty, part_number=self._chance.choice(self._numbers), view=self.view
            )
            for duty in islice(self._duties, count)
        ]

    def time_selections(self, count):
        return [timed(self.client.call, r, pb.SelectResponse) for r in self.selections(count)]

    def time_checks(self, count):
        return [timed(self.client.call, r, pb.CheckResponse) for r in self.checks(count)]

    def time_line(self, count):
        def stream(lines):
            assert all(type(a) is pb.CheckResponse for a in self.client.batch_check(lines))

        return timed(stream, self.checks(count)) / count


def _warmed(client):
    """The first requests are slower, and are not measured."""
    running = Service(client)
    running.time_selections(100)
    running.time_checks(100)
    return running


@contextmanager
def service(files):
    """A service on these files."""
    with tempfile.TemporaryDirectory() as folder:
        rules, catalog = written(files, Path(folder))
        with (
            served("--rules", rules, "--catalog", catalog) as server,
            Client(server.grpc) as client,
        ):
            yield _warmed(client)


@contextmanager
def empty_call():
    """Gives a function that measures the median empty call."""
    with _process("empty_server") as address, grpc.insecure_channel(address, _OPTIONS) as channel:
        call = channel.unary_unary("/Empty/Call")
        yield lambda: median(timed(call, b"") for _ in range(500))


@contextmanager
def _process(module):
    """The address of a server that prints its port."""
    command = [sys.executable, "-m", f"tests.benchmarks.{module}"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield f"127.0.0.1:{process.stdout.readline().strip()}"
        finally:
            process.terminate()


def compare_selections(name, running, empty, rounds, calls, targets=(None, None)):
    empties, times = zip(
        *[(empty(), running.time_selections(calls)) for _ in range(rounds)], strict=True
    )
    report(f"{name}, median", [median(t) for t in times], empties, at_most=targets[0])
    report(f"{name}, p99", [percentile(t, 0.99) for t in times], empties, at_most=targets[1])


def compare_lines(name, running, empty, rounds, calls, at_most):
    empties, lines = zip(*[(empty(), running.time_line(calls)) for _ in range(rounds)], strict=True)
    report(name, lines, empties, at_most=at_most)


def compare_cases(running, rounds, calls):
    """One selection with 50 load cases, against 50 selections with one of those cases each."""

    def seconds(duty):
        return timed(running.client.call, pb.SelectRequest(duty=duty), pb.SelectResponse)

    pairs = []
    for _ in range(rounds):
        together = apart = 0
        for request in running.selections(calls):
            whole = Duty()
            whole.CopyFrom(request.duty)
            for number in range(50):
                request.duty.torque.value = whole.torque.value * (1 - number / 60)
                request.duty.speed.value = whole.speed.value * (0.5 + number / 60)
                share = Quantity(value=2, unit="%")
                whole.cases.add(share=share, torque=request.duty.torque, speed=request.duty.speed)
                apart += seconds(request.duty)
            together += seconds(whole)
        pairs.append((together / calls, apart / calls))
    report("50 load cases against 50 selections", *zip(*pairs, strict=True), at_most=1)


def compare_checks(name, large, small, rounds, calls, at_most=None):
    pairs = [[median(one.time_checks(calls)) for one in (large, small)] for _ in range(rounds)]
    report(name, *zip(*pairs, strict=True), at_most=at_most)


def compare_workers(rounds, calls):
    """Callers with a connection each, who do not decode: they share the machine's cores too."""
    asked = duties()

    def seconds_a_call(channels):
        def send(channel, requests):
            call = channel.unary_unary("/cardan.v1.SelectionService/Select")
            for request in requests:
                call(request)

        requests = [pb.SelectRequest(duty=d).SerializeToString() for d in islice(asked, calls)]
        shares = [requests[start::CALLERS] for start in range(CALLERS)]
        with ThreadPoolExecutor(CALLERS) as callers:
            return timed(list, callers.map(send, channels(), shares)) / calls

    with ExitStack() as stack:

        def connections(workers):
            address = stack.enter_context(served("--workers", workers)).grpc
            return lambda: [
                stack.enter_context(grpc.insecure_channel(address, _OPTIONS))
                for _ in range(CALLERS)
            ]

        both = connections(1), connections(2)
        _, *pairs = [[seconds_a_call(channels) for channels in both] for _ in range(rounds + 1)]
    report("two workers against one, Select", *zip(*pairs, strict=True))
