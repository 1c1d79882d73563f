"""Schemathesis sends what our own OpenAPI allows, and what it does not."""

import os
import subprocess
import sys

import pytest

from tests.api.asking import ask, metric, selection
from tests.serving import served

# The API refuses much that a schema cannot express, such as an unknown unit, so a 400 is no fault.
CHECKS = (
    "not_a_server_error,status_code_conformance,"
    "content_type_conformance,response_schema_conformance"
)


@pytest.mark.slow
def test_schemathesis_finds_no_crash_hang_or_internal_error(tmp_path):
    pytest.importorskip("schemathesis")
    with served("--log-level", "warning") as service:
        ask(service, "http", selection())
        done = subprocess.run(
            [
                *(sys.executable, "-m", "schemathesis.cli", "run", f"{service.url}/openapi.json"),
                *("--seed=1", "--max-examples=25", "--mode=all", "--phases=examples,fuzzing"),
                *("--generation-database=none", "--suppress-health-check=all"),
                *("--request-timeout=60", f"--checks={CHECKS}", "--no-color"),
            ],
            capture_output=True,
            text=True,
            cwd=tmp_path,
            env=os.environ | {"NO_PROXY": "127.0.0.1", "no_proxy": "127.0.0.1"},
            timeout=900,
        )
        assert done.returncode == 0, done.stdout + done.stderr + service.log
        assert metric(service.http, "cardan_calls_total") > 400
        assert metric(service.http, "cardan_calls_total", code="OK") > 40
        assert metric(service.http, "cardan_calls_total", code="INTERNAL") == 0
