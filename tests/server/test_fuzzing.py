"""Schemathesis sends what our own OpenAPI allows, and what it does not.

Most of that is refused at the door, so the examples are also sent with extreme figures.
"""

import os
import random
import subprocess
import sys

import pytest

from tests.server.asking import EXAMPLES, ask, http, metric, selection
from tests.serving import served

# The API refuses much that a schema cannot express, such as an unknown unit, so a 400 is no fault.
CHECKS = (
    "not_a_server_error,status_code_conformance,"
    "content_type_conformance,response_schema_conformance"
)
FIGURES = (0, 5e-324, 1e-300, 1e-9, 0.5, 1, 30, 45, 89.999999, 90, 180, 1e6, 1e12, 1e308)
UNITS = {
    "torque": "Nm",
    "speed": "rpm",
    "maxFluctuation": "%",
    "axialLoad": "N",
    "temperatureMax": "degC",
    "maxMass": "g",
    **dict.fromkeys(("span", "spanMax", "inputBore", "outputBore", "maxLength"), "mm"),
    **dict.fromkeys(("forkPhase", "bendPlaneAngle"), "deg"),
}
LAYOUTS = (
    {"angle": "deg"},
    {"inputAngle": "deg", "outputAngle": "deg"},
    {"angleHorizontal": "deg", "angleVertical": "deg"},
    {"offset": "mm", "span": "mm"},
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


@pytest.mark.slow
@pytest.mark.parametrize("method", [name for name, body in EXAMPLES.items() if "duty" in body])
def test_an_extreme_duty_is_answered_or_refused(open_service, method):
    chance, answered = random.Random(1), 0
    for _ in range(150):
        units = dict(chance.sample(list(UNITS.items()), 2)) | chance.choice(LAYOUTS)
        duty = {name: q for name, q in EXAMPLES[method]["duty"].items() if name != "angle"}
        duty |= {name: {"value": chance.choice(FIGURES), "unit": u} for name, u in units.items()}
        body = EXAMPLES[method] | {"duty": duty}
        if "partNumber" in body:
            body["arrangement"] = chance.choice(("ARRANGEMENT_SINGLE", "ARRANGEMENT_PAIR"))
        answer = http.post(
            f"http://{open_service.http}/cardan.v1.SelectionService/{method}", json=body
        )
        assert answer.status_code in (200, 400), body
        assert '"NaN"' not in answer.text, body
        answered += answer.status_code == 200
    assert answered > 15
