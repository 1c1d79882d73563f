"""Drives Chromium, and checks a page for what a user would stumble over."""

import shutil
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.serving import PATIENCE_SECONDS

AXE = Path(__file__).with_name("node_modules") / "axe-core" / "axe.min.js"
WIDE, PHONE = {"width": 1280, "height": 900}, {"width": 360, "height": 740}
# Without these, Chromium calls its maker's hosts.
QUIET = (
    "--disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync"
)


@contextmanager
def chromium():
    playwright = pytest.importorskip("playwright.sync_api")
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        pytest.skip("chromium is not on PATH")
    if not AXE.exists():
        pytest.skip("axe-core is missing: run `npm ci --prefix tests/web`")
    with playwright.sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=program, args=QUIET.split())
        yield browser
        browser.close()


@contextmanager
def new_page(browser, faults, **options):
    """A page with no cookies, which adds its errors and dialogs to `faults`."""
    with browser.new_context(viewport=WIDE, **options) as context:
        context.set_default_timeout(PATIENCE_SECONDS * 1000)
        page = context.new_page()
        page.on("console", lambda said: said.type == "error" and faults.append(said.text))
        page.on("pageerror", faults.append)
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        yield page


def sign_in(page, site, name):
    page.context.add_cookies(
        [{"name": "cardan_token", "value": site.tokens[name], "url": site.url}]
    )


def serious_findings(page):
    page.evaluate(AXE.read_text("utf-8"))
    # Its preload fetches the style sheets again, which the page's policy forbids.
    found = page.evaluate("axe.run({resultTypes: ['violations'], preload: false})")["violations"]
    serious = [finding for finding in found if finding["impact"] in ("serious", "critical")]
    return {finding["id"]: finding["nodes"][0]["html"] for finding in serious}


def assert_sound(page):
    assert page.locator("[data-planted]").count() == 0
    # The folds that are left shut hold a hundred more rows like those above them.
    page.evaluate("document.querySelectorAll('details:not(.rest)').forEach(d => d.open = true)")
    for size in (PHONE, WIDE):
        page.set_viewport_size(size)
        assert page.evaluate("document.documentElement.scrollWidth") <= size["width"], page.url
        assert serious_findings(page) == {}, page.url


def tab_to(page, role, name):
    """Moves the focus to a control by the Tab key alone."""
    control = page.get_by_role(role, name=name, exact=True).first.element_handle()
    for _ in range(200):
        if control.evaluate("control => control === document.activeElement"):
            return
        page.keyboard.press("Tab")
    raise AssertionError(f"Tab does not reach the {role} {name}")


def press(page, role, name):
    tab_to(page, role, name)
    with page.expect_event("load"):
        page.keyboard.press("Enter")


def click(page, role, name):
    """Clicks a link or a button, and waits for the page that it leads to."""
    with page.expect_event("load"):
        page.get_by_role(role, name=name, exact=True).first.click()


def fill(page, texts):
    for label, text in texts.items():
        page.get_by_role("textbox", name=label, exact=True).fill(text)


def words(page, selector="main"):
    return " ".join(page.inner_text(selector).split())
