import socket
from types import SimpleNamespace

import grpc
import pytest
import trustme

from cardan.server import tokens
from cardan_client import Client
from tests.client.lossy import spoiling
from tests.programs import TOOLS, copy_of, need, run
from tests.serving import served


@pytest.fixture(scope="package")
def plant(tmp_path_factory):
    """`cardan serve` with tokens: `token` has every role, and the others one each."""
    file = tmp_path_factory.mktemp("plant") / "tokens"
    token = tokens.create(file, "engineer", ["select", "review", "audit", "publish", "orders"])
    select_token = tokens.create(file, "erp", ["select"])
    review_token = tokens.create(file, "rita", ["review"])
    orders_token = tokens.create(file, "buyer", ["orders"])
    delegate_token = tokens.create(file, "portal", ["select", "delegate"])
    with served("--tokens", file) as server:
        yield SimpleNamespace(
            grpc=server.grpc,
            http=server.http,
            token=token,
            select_token=select_token,
            review_token=review_token,
            orders_token=orders_token,
            delegate_token=delegate_token,
        )


@pytest.fixture(scope="package")
def engineer(plant):
    with Client(plant.grpc, token=plant.token) as client:
        yield client


@pytest.fixture(scope="package")
def secured(tmp_path_factory):
    """`cardan serve` with TLS, which asks for a client certificate. `folder` has the PEM files."""
    folder, authority = tmp_path_factory.mktemp("secured"), trustme.CA()
    authority.cert_pem.write_to_path(folder / "ca.pem")
    trustme.CA().cert_pem.write_to_path(folder / "other-ca.pem")
    for name in ("server", "client"):
        issued = authority.issue_cert("127.0.0.1")
        issued.cert_chain_pems[0].write_to_path(folder / f"{name}.pem")
        issued.private_key_pem.write_to_path(folder / f"{name}.key")
    with served(
        *("--tls-cert", folder / "server.pem", "--tls-key", folder / "server.key"),
        *("--tls-client-ca", folder / "ca.pem"),
    ) as server:
        yield SimpleNamespace(grpc=server.grpc, folder=folder)


@pytest.fixture
def lossy(plant):
    with spoiling(plant.grpc, grpc.StatusCode.UNAVAILABLE) as address:
        yield address


@pytest.fixture
def busy(plant):
    with spoiling(plant.grpc, grpc.StatusCode.RESOURCE_EXHAUSTED) as address:
        yield address


@pytest.fixture
def silent():
    """A port that takes connections, and never says a word."""
    with socket.create_server(("127.0.0.1", 0)) as port:
        yield f"127.0.0.1:{port.getsockname()[1]}"


@pytest.fixture(scope="package")
def node_client(tmp_path_factory):
    """A copy of clients/node, built from today's protos and packed."""
    need("node", "npm")
    modules = TOOLS / "node/node_modules"
    if not modules.is_dir():
        pytest.skip("needs the Node client's packages; run .ci/tools")
    folder = copy_of(["clients/node", "proto"], tmp_path_factory.mktemp("node")) / "clients/node"
    (folder / "node_modules").symlink_to(modules)
    run("npm", "pack", cwd=folder)
    return folder
