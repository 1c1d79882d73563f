"""Every maker, part and figure in these tests is made up."""

from pathlib import Path

import pytest

from cardan.datafiles.folders import read_folders
from cardan.wire import loading
from cardan.wire.selection import encode_check
from cardan_client.v1.selection_pb2 import CheckRequest, CheckResponse
from tests.acceptance.asking import message, outcomes, word
from tests.cli.conftest import cardan  # noqa: F401
from tests.imports.tables import DIN_808, JOINTS


class Plant:
    """A catalogue of one's own in the working folder, with the family `acme` to import into."""

    def __init__(self, run):
        self.run, self.folder = run, Path("catalog/acme")

    def load(self, table, flags="", name="table.csv"):
        """Imports a text, or else the file that is already there."""
        if table is not None:
            Path(name).write_text(table, encoding="utf-8")
        return self.run(f"catalog import {name} --catalog catalog --family acme {flags}")

    def must_load(self, table=JOINTS, flags=DIN_808, name="table.csv"):
        done = self.load(table, flags, name)
        assert done.status == 0, done.err
        return done

    def refuses(self, table, flags="", name="table.csv"):
        """What an import says that must fail, and must write nothing."""
        before = self.files()
        done = self.load(table, flags, name)
        assert (done.status, self.files()) == (2, before), done.out + done.err
        return done.err

    def files(self):
        return {p: p.is_file() and p.read_bytes() for p in Path("catalog").rglob("*")}

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def check(self, part, **duty):
        release = loading.load_release(read_folders(None, Path("catalog")))
        duty = message({"torque": 10, "speed": 200, "angle": 10} | duty)
        answer = encode_check(release, CheckRequest(part_number=part, duty=duty), "")
        return CheckResponse.FromString(answer).candidate

    def stops(self, part, **duty):
        """The rules that keep a part from being accepted: none, if it is."""
        candidate = self.check(part, **duty)
        found = {r: o for r, o in outcomes(candidate).items() if o != "pass" and "uneven" not in r}
        assert bool(found) == (word(candidate, "verdict") != "accepted")
        return found


@pytest.fixture
def plant(cardan, bundled_files, tmp_path, monkeypatch):  # noqa: F811
    monkeypatch.chdir(tmp_path)
    Path("catalog").mkdir()
    Path("catalog/attributes.yaml").write_bytes(bundled_files.contents["catalog/attributes.yaml"])
    return Plant(cardan)


@pytest.fixture(scope="session")
def _acme_files():
    return {}


@pytest.fixture
def acme(plant, _acme_files):
    """The plant, with `JOINTS` imported as plain DIN 808 singles that have no curve."""
    if not _acme_files:
        plant.must_load()
        _acme_files.update({path: path.read_bytes() for path in plant.folder.iterdir()})
    plant.folder.mkdir(exist_ok=True)
    for path, content in _acme_files.items():
        path.write_bytes(content)
    return plant
