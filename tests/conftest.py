import gc
import os
import shutil
from functools import cache

import grpc
import pytest
import typer.main
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers
from hypothesis.internal.constants_ast import Constants
from sqlalchemy import make_url

from cardan.datafiles.folders import read_folders
from cardan.releases import library, publishing
from cardan.store.database import open_database
from cardan.wire import loading
from cardan.wire.loading import load_release
from tests.audit.recording import check, recording_on, select, slower
from tests.once import compiling_once, passing_once
from tests.postgres import cluster, new_database
from tests.serving import serving

# As the command does: loading a release makes many objects, and nearly none is garbage.
gc.set_threshold(50_000)
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
# Hypothesis also draws literals from whatever modules have been imported, and has no setting for
# it. Left so, a property's examples would depend on the tests that ran before it.
pytest.MonkeyPatch().setattr(providers, "_get_local_constants", Constants)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """CI installs all that the tests need, so a skip there is a fault."""
    report = yield
    if report.skipped and os.environ.get("CI") == "true":
        report.outcome = "failed"
        report.longrepr = f"skipped in CI: {report.longrepr}"
    return report


@pytest.fixture(scope="session", autouse=True)
def _own_environment(tmp_path_factory):
    """No test reads the user's settings or writes to the user's folders."""
    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.startswith("CARDAN_")]:
            if not name.startswith("CARDAN_TEST_"):
                patch.delenv(name)
        patch.setenv("XDG_DATA_HOME", str(tmp_path_factory.mktemp("data")))
        yield


@pytest.fixture(scope="session", autouse=True)
def _nothing_twice():
    """Many tests load the same files, and many start a service or a command on them."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(loading, "compile_release", compiling_once(loading.compile_release))
        patch.setattr(library, "try_release", passing_once(library.try_release))
        patch.setattr(publishing, "run_examples", passing_once(publishing.run_examples))
        patch.setattr(typer.main, "get_command_from_info", cache(typer.main.get_command_from_info))
        # So that each process that a test starts does not compile Cardan's source anew.
        patch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
        yield


@pytest.fixture(scope="module", autouse=True)
def _settled_heap():
    """A service collects garbage when it loads a release. Earlier tests must not slow that."""
    gc.collect()
    gc.freeze()


@pytest.fixture(scope="session")
def bundled_files():
    return read_folders()


@pytest.fixture(scope="session")
def release(bundled_files):
    return load_release(bundled_files)


@pytest.fixture(scope="session")
def address(release):
    """A real server on loopback, with the bundled rules and catalogue."""
    with serving(release) as address:
        yield address


@pytest.fixture(scope="session")
def channel(address):
    with grpc.insecure_channel(address) as channel:
        yield channel


@pytest.fixture(scope="session")
def postgres():
    """The URL of a PostgreSQL server on which tests may make databases."""
    url = os.environ.get("CARDAN_TEST_POSTGRES")
    if url:
        yield url
    else:
        with cluster(durable=False) as own:
            yield own.url


@pytest.fixture(scope="session")
def _sqlite_template(tmp_path_factory):
    file = tmp_path_factory.mktemp("template") / "cardan.db"
    open_database(file).close()
    return file


@pytest.fixture(scope="session")
def _postgres_template(postgres):
    with new_database(postgres) as url:
        open_database(url).close()
        yield make_url(url).database


@pytest.fixture
def sqlite_file(tmp_path, _sqlite_template):
    """A new SQLite database with Cardan's tables, and no rows."""
    return shutil.copyfile(_sqlite_template, tmp_path / "cardan.db")


@pytest.fixture(params=["sqlite", "postgresql"])
def database_kind(request):
    return request.param


@pytest.fixture
def database_url(request, database_kind):
    """A new database of each kind with Cardan's tables, and no rows."""
    if database_kind == "sqlite":
        yield f"sqlite:///{request.getfixturevalue('sqlite_file')}"
    else:
        template = request.getfixturevalue("_postgres_template")
        with new_database(request.getfixturevalue("postgres"), f"TEMPLATE {template}") as url:
            yield url


@pytest.fixture
def empty_database_url(request, database_kind, tmp_path):
    """A new database of each kind with no tables, for a first start, a migration or a restore."""
    if database_kind == "sqlite":
        yield f"sqlite:///{tmp_path / 'empty.db'}"
    else:
        with new_database(request.getfixturevalue("postgres")) as url:
            yield url


@pytest.fixture
def database(database_url):
    with open_database(database_url) as database:
        yield database


@pytest.fixture
def recording(database, release):
    """On each kind of database."""
    with recording_on(database, release) as recording:
        yield recording


@pytest.fixture
def on_sqlite(sqlite_file, release):
    """For what does not depend on the kind of database."""
    with open_database(sqlite_file) as database, recording_on(database, release) as own:
        yield own


@pytest.fixture(scope="session")
def part(release):
    return release.catalog.parts.numbers[0]


@pytest.fixture(scope="session")
def stricter(release):
    return slower(release)


@pytest.fixture
def filled(recording, stricter, part):
    """Eight records: an activation, a selection, two checks, and the same under another release."""
    for number in range(2):
        if number:
            recording.activate(stricter)
        recording.ask(select(page_size=2, reference=f"order {number}", request_id=f"r{number}"))
        recording.ask(check(part, 1))
        recording.ask(check(part, 2))
    return recording
