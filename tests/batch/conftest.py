from pathlib import Path

import pytest

from tests.cli.conftest import cardan  # noqa: F401


@pytest.fixture
def batch(cardan, tmp_path, monkeypatch):  # noqa: F811
    monkeypatch.chdir(tmp_path)

    def run(text, flags=""):
        Path("list.csv").write_text(text, encoding="utf-8")
        return cardan(f"batch list.csv {flags}")

    return run
