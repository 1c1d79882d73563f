"""What holds for every page. Each page's own examples are run beside the tests of its subject."""

import re
import subprocess
import sys

import pytest

from tests.programs import ROOT

PAGES = [ROOT / "README.md", *ROOT.glob("docs/**/*.md"), *ROOT.glob("clients/*/README.md")]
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
    counts = release.catalog.parts.count, len(release.rulebook.rules)
    assert "{} parts in six families, and {} rules".format(*counts) in README


def test_the_demo_prints_what_the_readme_shows(monkeypatch):
    monkeypatch.setenv("COLUMNS", "100")
    command, shown = re.search(
        r"```console\n\$ cardan select (.*?)\n(.*?)```", README, re.S
    ).groups()
    demo = subprocess.run(
        [sys.executable, ROOT / "scripts/demo.py"],
        capture_output=True,
        encoding="utf-8",
        check=True,
    )
    pattern = ".*".join(map(re.escape, f"{command}\n{shown}".split("…\n")))
    assert demo.stderr == ""
    assert re.search(pattern, demo.stdout, re.S), demo.stdout
