"""What the gateway adds to a call, and how fast replicas follow."""

import argparse
import os
import tempfile
import time
from contextlib import redirect_stderr
from pathlib import Path

from cardan.datafiles.folders import read_folders
from cardan.server import logs, tokens
from cardan.server.gateway import Credentials, Gateway
from cardan.services.application import Application, Call
from cardan_client.v1 import selection_pb2 as pb
from cardan_client.v1.release_pb2 import ActivateReleaseRequest, PublishReleaseRequest, ReleaseFile
from tests.server.asking import ask, selection
from tests.serving import eventually, served


class _Idle:
    DESCRIPTOR = pb.DESCRIPTOR.services_by_name["SelectionService"]

    def select(self, request, call):
        return pb.SelectResponse(decision_id="0" * 36, release_id="0" * 64)


def gateway_microseconds(calls):
    """Processor time for the token, the role, the place, the metrics and the log line."""
    application, request = Application([_Idle()]), selection()
    with tempfile.TemporaryDirectory() as folder, Path(os.devnull).open("w") as nowhere:
        file = Path(folder, "tokens")
        credentials = Credentials(tokens.create(file, "erp", ["select"]), "127.0.0.1")
        gateway = Gateway(application, tokens.Tokens(file))
        start = time.process_time()
        for _ in range(calls):
            application.answer(request, Call("erp"))
        middle = time.process_time()
        with redirect_stderr(nowhere), logs.logging_to_stderr("info", as_json=True):
            for _ in range(calls):
                gateway.call(request, credentials)
        return (time.process_time() - 2 * middle + start) / calls * 1e6


def seconds_to_follow(database):
    """From asking one replica to activate a release until another answers under it."""
    contents = dict(read_folders().contents)
    contents["rules/formulas.yaml"] += f"# {time.time()}\n".encode()
    files = [ReleaseFile(name=name, content=content) for name, content in contents.items()]
    with tempfile.TemporaryDirectory() as folder:
        flags = ("--db", database or Path(folder, "cardan.db"))
        with served(*flags) as one, served(*flags) as other:
            published = ask(one, "grpc", PublishReleaseRequest(files=files, reason="to time it"))
            new, start = published.response.release.release_id, time.monotonic()
            ask(one, "grpc", ActivateReleaseRequest(release_id=new, reason="to time it"))
            eventually(lambda: ask(other, "grpc", selection()).response.release_id == new)
            return time.monotonic() - start


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true")
    parser.add_argument("--db", help="a scratch PostgreSQL database; a new SQLite file by default")
    options = parser.parse_args()
    print(
        f"the gateway adds {gateway_microseconds(500 if options.quick else 5000):.0f} µs to a call"
    )
    print(f"an activation reaches another replica in {seconds_to_follow(options.db):.2f} s")


if __name__ == "__main__":
    main()
