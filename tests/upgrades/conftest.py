import pytest

from cardan.datafiles import folders
from cardan.datafiles.folders import write_folders
from tests.cli.conftest import cardan  # noqa: F401
from tests.upgrades.layered import bundled


@pytest.fixture
def install(tmp_path, monkeypatch, release):
    """Makes some files the bundled ones, as installing another version does."""

    def install(files):
        root = tmp_path / files.digest
        if not root.exists():
            write_folders(files, root)
        monkeypatch.setattr(folders, "bundled_folder", lambda name: root / name)

    return install


@pytest.fixture
def root(tmp_path, install, cardan):  # noqa: F811
    """A layered folder on the made-up bundled files."""
    install(bundled())
    assert cardan(f"init {tmp_path}/plant --layered").status == 0
    return tmp_path / "plant"
