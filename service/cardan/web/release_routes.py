"""The addresses of the pages on which rules and releases are read and changed."""

from cardan.web import (
    draft_pages,
    maker_form,
    part_form,
    release_pages,
    rule_changes,
    rule_form,
    rule_pages,
    trace_form,
)
from cardan.web.visits import Page

PAGES: tuple[tuple[str, str, Page], ...] = (
    ("GET", "/rules", rule_pages.rules),
    ("POST", "/rules", rule_changes.shown_on(rule_pages.rules)),
    ("GET", "/rules/{id}", rule_pages.rule),
    ("POST", "/rules/{id}", rule_changes.shown_on(rule_pages.rule)),
    ("GET", "/formulas/{id}", rule_pages.formula),
    ("POST", "/formulas/{id}", rule_changes.shown_on(rule_pages.formula)),
    ("GET", "/releases", release_pages.releases),
    ("GET", "/releases/{id}", release_pages.release),
    ("GET", "/releases/{id}/impact", release_pages.impact),
    ("POST", "/releases/{id}/impact", release_pages.export_impact),
    ("POST", "/releases/{id}/activate", draft_pages.make_live),
    ("POST", "/releases/{id}/rollback", draft_pages.roll_back),
    ("POST", "/releases/{id}/redo", draft_pages.redo),
    ("GET", "/drafts/upgrade", draft_pages.upgrade),
    ("POST", "/drafts/upgrade", draft_pages.upgrade),
    ("GET", "/drafts/rule", rule_form.form),
    ("POST", "/drafts/rule", rule_form.submit),
    ("GET", "/drafts/part", part_form.form),
    ("POST", "/drafts/part", part_form.submit),
    ("GET", "/drafts/maker", maker_form.form),
    ("POST", "/drafts/maker", maker_form.submit),
    ("GET", "/drafts/trace", trace_form.form),
    ("POST", "/drafts/trace", trace_form.submit),
)
