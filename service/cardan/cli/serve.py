"""`cardan serve`."""

import logging
import signal
import threading
from typing import Annotated

import typer

from cardan.api.addresses import Address
from cardan.cli.options import CatalogDir, DatabaseUrl, RulesDir, option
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
    db: DatabaseUrl = None,
    watch: Annotated[
        bool, option("Where to ask", None, "Make each sound edit live.", envvar="CARDAN_WATCH")
    ] = True,
) -> None:
    """Answer over gRPC until SIGTERM or Ctrl-C."""
    from cardan.api.running import Settings, running
    from cardan.store.urls import default_url

    logging.basicConfig(format="%(asctime)s %(levelname)s %(name)s: %(message)s")
    logging.getLogger("cardan").setLevel(logging.INFO)
    stopping = threading.Event()
    for number in (signal.SIGTERM, signal.SIGINT):
        signal.signal(number, lambda *_: stopping.set())
    try:
        address = _allowed(Address.parse(listen), behind_proxy=behind_proxy)
    except BadValueError as error:
        raise BadRequestError([Violation("--listen", str(error))]) from error
    with running(Settings(address, db or default_url(), rules, catalog, watch)) as server:
        screen, release = Screen(), server.library.find()
        screen.whole_line(f"Serving gRPC on {server.address} with release {release.id}")
        screen.show()
        # A signal that lands on one of gRPC's threads does not wake an endless wait.
        while not stopping.wait(0.25):
            pass


def _allowed(address: Address, *, behind_proxy: bool) -> Address:
    if address.is_loopback or behind_proxy:
        return address
    raise BadValueError(
        f"{address} is not a loopback address, and Cardan does not check who is calling; "
        "add --behind-proxy if a proxy does"
    )
