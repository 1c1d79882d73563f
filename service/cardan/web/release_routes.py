"""The addresses of the pages on which rules and releases are read and changed."""

from cardan.web import release_pages, rule_pages
from cardan.web.visits import Page

PAGES: tuple[tuple[str, str, Page], ...] = (
    ("GET", "/rules", rule_pages.rules),
    ("GET", "/rules/{id}", rule_pages.rule),
    ("GET", "/releases", release_pages.releases),
    ("GET", "/releases/{id}", release_pages.release),
    ("GET", "/releases/{id}/impact", release_pages.impact),
)
