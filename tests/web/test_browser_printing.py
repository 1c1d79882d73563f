"""Paper cannot be scrolled, so every table must fit on it."""

import pytest

pytestmark = pytest.mark.slow

# A4 less the page's margins, at 96 pixels to the inch.
PRINTED = {"width": 657, "height": 1000}
OVERHANG = """Math.max(0, ...[...document.querySelectorAll('table')].map(
    table => table.getBoundingClientRect().right - innerWidth))"""


def test_no_table_is_wider_than_the_paper(page, tour):
    page.emulate_media(media="print")
    page.set_viewport_size(PRINTED)
    for address in tour.values():
        page.goto(address)
        assert page.evaluate(OVERHANG) == 0, address
