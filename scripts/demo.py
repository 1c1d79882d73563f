"""Starts the service, asks it over gRPC for one duty, prints the answer and stops it."""

import os
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

CARDAN = [sys.executable, "-m", "cardan.cli"]
DUTY = '--torque "10 Nm" --speed 200 --angle 30 --bore "16 mm" --constant-velocity'


def main() -> int:
    """Gives the exit status. The decision goes to a database that is thrown away."""
    serve = "serve --listen 127.0.0.1:0 --http off --log-level warning"
    print(f"$ cardan {serve} &", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        env = {name: text for name, text in os.environ.items() if not name.startswith("CARDAN_")}
        env["CARDAN_DB"] = str(Path(folder, "demo.db"))
        command = [*CARDAN, *serve.split()]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=env) as server:
            try:
                greeting = server.stdout.readline() if server.stdout else ""
                if (address := re.search(r"gRPC on (\S+)", greeting)) is None:
                    return server.wait() or 1
                select = f"select --server {address[1]} {DUTY}"
                print(f"{greeting}\n$ cardan {select}", flush=True)
                return subprocess.call([*CARDAN, *shlex.split(select)], env=env)
            finally:
                server.terminate()


if __name__ == "__main__":
    sys.exit(main())
