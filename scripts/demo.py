"""Starts the service, and takes one duty through a review to a released order, over gRPC."""

import os
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

CARDAN = [sys.executable, "-m", "cardan.cli"]
SERVE = "serve --listen 127.0.0.1:0 --http off --log-level warning"
DUTY = "--torque 8Nm --speed 700 --angle 12 --bore 16mm --max-diameter 28mm"
NOT_RELEASED = 1  # the exit status for a joint that may not be ordered yet


def main() -> int:
    """Gives the exit status. The decisions go to a database that is thrown away."""
    print(f"$ cardan {SERVE} &", flush=True)
    env = {name: text for name, text in os.environ.items() if not name.startswith("CARDAN_")}
    env["PYTHONIOENCODING"] = "utf-8"
    with tempfile.TemporaryDirectory() as folder:
        command = [*CARDAN, *SERVE.split(), "--db", str(Path(folder, "demo.db"))]
        with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8", env=env) as server:
            try:
                greeting = server.stdout.readline() if server.stdout else ""
                address = re.search(r"gRPC on (\S+)", greeting)
                if address is None:
                    return server.wait() or 1
                print(f"{greeting}$ export CARDAN_SERVER={address[1]}")
                order_a_joint(env | {"CARDAN_SERVER": address[1]})
            finally:
                server.terminate()
    return 0


def order_a_joint(env: dict[str, str]) -> None:
    def step(title: str, command: str, expected_status: int = 0) -> str:
        """Shows a command and its output, and gives the first decision id in that output."""
        print(f"\n# {title}\n$ cardan {command}", flush=True)
        run = subprocess.run(
            [*CARDAN, *shlex.split(command)],
            stdout=subprocess.PIPE,
            encoding="utf-8",
            env=env,
            check=False,
        )
        print(run.stdout, end="")
        decision_id = re.search(r"[0-9a-f]{8}-[0-9a-f-]{27}", run.stdout)
        if run.returncode != expected_status or decision_id is None:
            sys.exit(f"The demo stops here: that command exited with status {run.returncode}.")
        return decision_id[0]

    selection = step(
        "1. An engineer states the duty.",
        f"select {DUTY} --maker Automotion --arrangement single --reference PO-7/10",
    )
    check = step(
        "2. The engineer chooses a joint, which then waits for a review.",
        f"check R3688.016 {DUTY} --selection-id {selection} --view brief "
        "--order PO-7 --position 10",
        NOT_RELEASED,
    )
    step("3. A reviewer gets the question for the maker.", f"order show {check}", NOT_RELEASED)
    step(
        "4. The reviewer records the maker's answer, which is made up for this demo.",
        f'review approve {check} --reason "The maker allows 15° at 700 rpm"',
    )
    step("5. The buyer sees what to order.", "order list PO-7")


if __name__ == "__main__":
    sys.exit(main())
