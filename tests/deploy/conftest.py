import shutil

import pytest
import trustme

from tests.deploy.machine import BUILD, IMAGE, Machine
from tests.postgres import new_database
from tests.programs import LAZY_BYTECODE, ROOT, copy_of, need, run


@pytest.fixture(scope="package")
def built(tmp_path_factory):
    """The image's /opt/cardan, made by the Dockerfile's own commands."""
    need("sh", "python")
    builder = Machine(tmp_path_factory.mktemp("build"))
    rules = (ROOT / ".dockerignore").read_text("utf-8").splitlines()
    assert "*" in rules
    (copy,) = BUILD.all("COPY")
    context = copy_of([r[1:] for r in rules if r.startswith("!")], builder.path(copy.split()[1]))
    for command in BUILD.all("RUN"):
        run("sh", "-c", builder.moved(command), env=BUILD.env | LAZY_BYTECODE)
    for source, target in (c.split() for c in IMAGE.all("COPY") if not c.startswith("--from")):
        shutil.copy(context / source, builder.path(target))
    shutil.rmtree(context)
    return builder.path("/opt/cardan")


@pytest.fixture
def machine(built, tmp_path):
    return Machine(tmp_path / "machine").with_cardan(built)


@pytest.fixture
def postgres_url(postgres):
    with new_database(postgres) as url:
        yield url


@pytest.fixture
def authority(machine):
    """The file of an authority that signed /etc/cardan/server.pem."""
    authority, file = trustme.CA(), machine.path("/etc/cardan/ca.pem")
    issued = authority.issue_cert("127.0.0.1")
    issued.cert_chain_pems[0].write_to_path(file.with_name("server.pem"))
    issued.private_key_pem.write_to_path(file.with_name("server.key"))
    authority.cert_pem.write_to_path(file)
    return file
