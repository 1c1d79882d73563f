"""The drive that the engineering page works through."""

from tests import manual


def test_the_roller_table_goes_from_its_data_to_its_order(cardan, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert manual.run_examples("docs/engineering.md", cardan) == [0, 0, 0]
