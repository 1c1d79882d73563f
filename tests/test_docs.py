"""What holds for every page. Each page's own examples are run beside the tests of its subject."""

import re
import runpy
import subprocess
import sys

import pytest

from tests import manual
from tests.cli.conftest import cardan  # noqa: F401
from tests.programs import ROOT

PAGES = [
    ROOT / "README.md",
    ROOT / "CHANGELOG.md",
    *ROOT.glob("docs/**/*.md"),
    *ROOT.glob("clients/*/README.md"),
]
README = PAGES[0].read_text("utf-8")
ARCHITECTURE, SERVICE = ROOT / "docs/architecture.md", ROOT / "service/cardan"


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text("utf-8"), flags=re.S)


def anchors(page):
    titles = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_every_link_leads_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose(page)):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"


def test_the_generated_tables_and_lists_are_current():
    current_text = runpy.run_path(ROOT / "scripts/generate_docs.py")["current_text"]
    for page in ROOT.glob("docs/*.md"):
        assert page.read_text("utf-8") == current_text(page), f"{page.name}: run `make docs`"


def test_the_readme_leads_to_every_page():
    assert [page.name for page in ROOT.glob("docs/*.md") if f"docs/{page.name}" not in README] == []


def test_every_file_that_the_architecture_names_exists():
    named = re.findall(r"`([\w./-]+(?:/|\.(?:py|ts|md|yaml|proto|toml|txt)))`", prose(ARCHITECTURE))
    assert "services/decider.py" in named
    assert [
        name for name in named if not ((SERVICE / name).exists() or (ROOT / name).exists())
    ] == []


def test_each_package_has_a_row_in_the_architecture_and_a_folder_of_tests():
    for package in (path.parent.name for path in SERVICE.glob("*/__init__.py")):
        assert re.search(rf"^\| [^|]*`{package}/`", prose(ARCHITECTURE), re.M), package
        assert any((ROOT / "tests" / package).glob("test_*.py")), package


def test_the_readme_counts_the_bundled_parts_and_rules(release):
    catalog = release.catalog
    counts = catalog.parts.count, len(catalog.families), len(release.rulebook.rules)
    assert "{} parts in {} families, and {} rules".format(*counts) in README


def test_the_readmes_tour_prints_what_it_shows(cardan, tmp_path, monkeypatch):  # noqa: F811
    monkeypatch.chdir(tmp_path)
    assert manual.run_examples("README.md", cardan) == [0, 1, 0, 1, 1, 0, 0, 0, 0, 0, 1, 0]


@pytest.mark.slow
def test_the_demo_takes_the_tours_duty_to_a_released_order(monkeypatch):
    monkeypatch.setenv("COLUMNS", "100")
    demo = subprocess.run(
        [sys.executable, ROOT / "scripts/demo.py"],
        capture_output=True,
        encoding="utf-8",
        check=True,
    )
    assert demo.stderr == ""
    assert re.search(r'DUTY="(.*)"', README)[1] in demo.stdout
    assert re.search(
        "Question for the maker.*Order PO-7: 1 released.*1 × R3688.016; Automotion\n  approved by",
        demo.stdout,
        re.S,
    )
    assert len(demo.stdout.splitlines()) < 110
