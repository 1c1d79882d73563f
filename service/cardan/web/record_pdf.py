"""The calculation record as a PDF: the workbench's own page, printed by WeasyPrint."""

import logging
import re
import threading
from functools import cache
from types import SimpleNamespace
from typing import Any, cast
from urllib.parse import urlsplit
from xml.etree.ElementTree import Element, SubElement

from cardan.errors import CardanError
from cardan.web.recorded import Recorded
from cardan.web.rendering import STATIC, render
from cardan.web.visits import Visit
from cardan_client.v1.audit_pb2 import Decision
from cardan_client.v1.catalog_pb2 import GetPartResponse
from cardan_client.v1.order_pb2 import GetStandingResponse

_SVG = "{http://www.w3.org/2000/svg}"
_STYLE_SHEETS = {file.name: file for file in STATIC.glob("*.css")}
# WeasyPrint makes no promise for two threads.
_printing = threading.Lock()


class _Paper:
    """Stands in for the visitor, who can follow no link and press no button in a file."""

    caller = None
    gateway = SimpleNamespace(needs_token=False)

    def __init__(self) -> None:
        self.sections: dict[str, str] = {}

    def may(self, _method: str) -> bool:
        return False


def record_pdf(
    decision: Decision,
    part: GetPartResponse | str,
    standing: GetStandingResponse | None,
    *,
    with_working: bool = False,
) -> bytes:
    """`part` is a text if it could not be read. A check that was not recorded has no standing."""
    paper = cast(Visit, _Paper())
    shown = Recorded(decision, page=0, page_count=1, origin={}, choice=None, visit=paper)
    context = {"visit": paper, "shown": shown, "part": part, "standing": standing}
    return print_page(render("record.html", {**context, "with_working": with_working}))


def print_page(html: str) -> bytes:
    """Nothing that the page names is fetched or opened, except the workbench's style sheets."""
    weasyprint = load_weasyprint()

    class StyleSheets(weasyprint.URLFetcher):  # type: ignore[name-defined, misc]
        def fetch(self, url: str, headers: object = None) -> Any:
            name = urlsplit(url).path.rpartition("/static/")[2]
            content = _STYLE_SHEETS[name].read_bytes()
            return weasyprint.urls.URLFetcherResponse(url, content, {"Content-Type": "text/css"})

    with _printing:
        page = weasyprint.HTML(string=html, base_url="file:///", url_fetcher=StyleSheets())
        _adapt(page.etree_element)
        content: bytes = page.write_pdf()
    return content


def _adapt(page: Element) -> None:
    # A file does not know where the workbench is.
    for link in page.iter("a"):
        link.attrib.pop("href", None)
    # WeasyPrint styles a picture only from within it. A margin's bar only repeats its figure.
    for picture in list(page.iter(f"{_SVG}svg")):
        if picture.get("aria-hidden"):
            picture.set("style", "display: none")
        else:
            SubElement(picture, f"{_SVG}style").text = _drawing_styles()


@cache
def _drawing_styles() -> str:
    """With each colour written out, as WeasyPrint knows no variables within a picture."""
    colours = dict(
        re.findall(r"(--[\w-]+): (#\w+);", (STATIC / "workbench.css").read_text("utf-8"))
    )
    styles = (STATIC / "drawings.css").read_text("utf-8")
    return re.sub(r"var\((--[\w-]+)\)", lambda variable: colours[variable[1]], styles)


@cache
def load_weasyprint() -> Any:
    """Raises a CardanError that says what to install."""
    try:
        import weasyprint
    except (ImportError, OSError) as error:
        raise CardanError(
            'a PDF needs WeasyPrint: run pip install "cardan[pdf]", and install Pango and a font '
            "(on Debian: libpangoft2-1.0-0, libharfbuzz-subset0 and fonts-dejavu-core)"
        ) from error
    # They would log each step, and each line of CSS that only a browser needs.
    for name in ("weasyprint", "fontTools"):
        logging.getLogger(name).setLevel(logging.CRITICAL)
    return weasyprint
