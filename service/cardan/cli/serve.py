"""`cardan serve`."""

import logging
import signal
import threading
from typing import Annotated

import typer

from cardan.api.addresses import Address
from cardan.cli.backend import load_folders
from cardan.cli.options import CatalogDir, RulesDir, option
from cardan.cli.screen import Screen
from cardan.errors import BadRequestError, BadValueError, Violation

app = typer.Typer()

_PROXY = "Allow an address other than loopback, because a proxy checks who is calling."


@app.command()
def serve(
    *,
    listen: Annotated[
        str,
        option(
            "Network", "HOST:PORT", "127.0.0.1:50051; port 0 takes any.", envvar="CARDAN_LISTEN"
        ),
    ] = "127.0.0.1:50051",
    behind_proxy: Annotated[
        bool, option("Network", None, _PROXY, "--behind-proxy", envvar="CARDAN_BEHIND_PROXY")
    ] = False,
    rules: RulesDir = None,
    catalog: CatalogDir = None,
) -> None:
    """Answer over gRPC until SIGTERM or Ctrl-C."""
    from cardan.api.grpc_server import GrpcServer
    from cardan.api.wiring import application_for

    logging.basicConfig(format="%(asctime)s %(levelname)s %(name)s: %(message)s")
    stopping = threading.Event()
    for number in (signal.SIGTERM, signal.SIGINT):
        signal.signal(number, lambda *_: stopping.set())
    try:
        address = _allowed(Address.parse(listen), behind_proxy=behind_proxy)
        release = load_folders(rules, catalog)
        server = GrpcServer(application_for(release), address)
    except BadValueError as error:
        raise BadRequestError([Violation("--listen", str(error))]) from error
    try:
        screen = Screen()
        screen.whole_line(f"Serving gRPC on {server.address} with release {release.id}")
        screen.show()
        # A signal that lands on one of gRPC's threads does not wake an endless wait.
        while not stopping.wait(0.25):
            pass
    finally:
        server.stop()


def _allowed(address: Address, *, behind_proxy: bool) -> Address:
    if address.is_loopback or behind_proxy:
        return address
    raise BadValueError(
        f"{address} is not a loopback address, and Cardan does not check who is calling; "
        "add --behind-proxy if a proxy does"
    )
