import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from cardan_client.v1 import release_pb2 as pb
from tests.benchmarks.catalogues import generated
from tests.releases.plant import SPEED, Service, plant, speed_rule
from tests.serving import eventually, served
from tests.small_release import rule

pytestmark = pytest.mark.slow

CALLERS, SWITCHES = 8, 50


def test_callers_run_through_switches_with_no_failed_call_and_no_mixed_answer(on_each_database):
    service, stopping = on_each_database, threading.Event()
    # Both the rules and the catalogue show in an answer: each release has its own of each.
    versions = {n: plant(100 + n, {f"P{n}": 9}) for n in range(SWITCHES)}
    number_of = {files.digest: n for n, files in versions.items()}
    seen = set()

    def keep_calling():
        with Service(service.address, timeout=120, retries=0) as own:
            while not stopping.is_set():
                answer = own.select(speed="950 rpm", torque="5 Nm")
                number, (candidate,) = number_of[answer.release_id], answer.rejected
                assert candidate.part_number == f"P{number}"
                assert candidate.findings[0].limit.quantity.value == pytest.approx(100 + number)
                seen.add(number)

    service.publish(versions[0])
    with ThreadPoolExecutor(CALLERS) as threads:
        callers = [threads.submit(keep_calling) for _ in range(CALLERS)]
        try:
            for number, files in versions.items():
                service.publish(files)
                eventually(lambda n=number: n in seen or any(c.done() for c in callers))
        finally:
            stopping.set()
    for caller in callers:
        caller.result()
    assert seen == set(versions)


def resident_megabytes(process):
    return int(Path(f"/proc/{process.pid}/statm").read_text().split()[1]) * 4096 / 10**6


@pytest.mark.skipif(sys.platform != "linux", reason="it reads the memory from /proc")
def test_a_thousand_reloads_leave_memory_flat(root):
    ratings = {f"P{number}": number for number in range(100)}
    more = {f"rules/{n}.yaml": rule(f"duty.torque >= {n} Nm", rule_id=f"r{n}") for n in range(5)}
    with (
        served("--rules", root / "rules", "--catalog", root / "catalog") as server,
        Service(server.grpc, timeout=120) as service,
    ):
        sizes = []
        for number in range(1, 1101):
            files = plant(number, ratings, more)
            service.publish(files)
            assert service.select(speed="9 rpm", page_size=1).release_id == files.digest
            sizes.append(resident_megabytes(server.process))
    # Bounded caches fill by about 10 MB. Keeping every release would take 80 MB more.
    assert sizes[-1] - sizes[100] < 25


def test_a_catalogue_of_100_000_parts_can_be_published():
    files = generated(100_000, every_figure_differs=True)
    with served() as server, Service(server.grpc, timeout=300) as service:
        service.publish(files)
        found = service.call(pb.GetReleaseRequest(), pb.GetReleaseResponse)
        assert (found.release.release_id, found.part_total) == (files.digest, 100_000)


def test_a_file_written_piece_by_piece_goes_live_only_when_it_is_whole(root):
    """With the real waits, in a real process."""
    whole = plant(900)
    with (
        served("--rules", root / "rules", "--catalog", root / "catalog") as server,
        Service(server.grpc, timeout=120) as service,
    ):
        with (root / SPEED).open("w") as file:
            for line in speed_rule(900).splitlines(keepends=True):
                file.write(line)
                file.flush()
                time.sleep(0.1)
        eventually(lambda: service.live() == whole.digest)
        assert service.history()[2:] == [("published", whole.digest), ("activated", whole.digest)]
        eventually(lambda: f"release {whole.digest[:12]} is live" in server.log)
