import subprocess
import sys

import pytest

from tests.benchmarks.soak import under_load

pytestmark = pytest.mark.slow


def test_reloading_100000_parts_under_load_fails_no_call():
    with under_load(100_000) as (_, load, reload):
        reload()
        reload()
    assert (len(load.releases), load.failures) == (3, [])


def test_the_benchmark_runs_and_its_peers_find_the_same_failures():
    pytest.importorskip("zen")
    command = [sys.executable, "-m", "tests.benchmarks", "--quick"]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stderr
    assert "zen-engine" in run.stdout
