"""Starts the service, asks it over gRPC for one duty, prints the answer and stops it."""

import re
import shlex
import subprocess
import sys

CARDAN = [sys.executable, "-m", "cardan.cli"]
DUTY = '--torque "10 Nm" --speed 200 --angle 30 --bore "16 mm" --constant-velocity'


def main() -> int:
    """Gives the exit status."""
    serve = "serve --listen 127.0.0.1:0 --http off --log-level warning"
    print(f"$ cardan {serve} &", flush=True)
    with subprocess.Popen([*CARDAN, *serve.split()], stdout=subprocess.PIPE, text=True) as server:
        try:
            greeting = server.stdout.readline() if server.stdout else ""
            address = re.search(r"gRPC on (\S+)", greeting)
            if address is None:
                return server.wait() or 1
            select = f"select --server {address[1]} {DUTY}"
            print(f"{greeting}\n$ cardan {select}", flush=True)
            return subprocess.run([*CARDAN, *shlex.split(select)], check=False).returncode
        finally:
            server.terminate()


if __name__ == "__main__":
    sys.exit(main())
