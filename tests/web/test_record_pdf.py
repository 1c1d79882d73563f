"""The calculation record as a PDF."""

import io
import socket
import sys

import pytest
from bs4 import BeautifulSoup
from pypdf import PdfReader

from cardan.web import record_pdf
from tests.web.visiting import text_of


def pdf_text(content):
    return "\n".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages)


@pytest.fixture
def address(tour):
    return tour["/decisions/{id}/record"]


@pytest.mark.slow
@pytest.mark.parametrize("with_working", [False, True])
def test_the_file_has_every_line_of_the_page(site, address, with_working):
    answer = site.get(f"{address}.pdf", {"working": int(with_working)}, name="orders")
    assert answer.headers["content-type"] == "application/pdf"
    printed = "".join(pdf_text(answer.content).split())
    record = BeautifulSoup(site.get(address, name="orders").text, "html.parser").article
    left_out = record.select("button, .hint" if with_working else "button, .hint, .appendix")
    for element in left_out:
        element.extract()
    texts = ["".join(text.split()) for text in record.stripped_strings]
    assert len(texts) > 100
    assert [text for text in texts if text not in printed] == []
    assert ("Appendix" in printed) == with_working


def test_it_is_as_closed_as_the_page(site, tour, address):
    assert site.get(f"{address}.pdf", name="colleague").status_code == 403
    assert site.get(f"{address}.pdf", name=None).headers["location"].startswith("/sign-in")
    revoked = {"Authorization": "Bearer cardan_0"}
    assert site.get(f"{address}.pdf", name=None, headers=revoked).status_code == 401
    assert site.get(f"{tour['/decisions/{id}']}/record.pdf").status_code == 400


@pytest.mark.slow
def test_nothing_that_a_page_names_is_fetched_or_opened(tmp_path):
    sheet = tmp_path / "static" / "own.css"
    sheet.parent.mkdir()
    sheet.write_text("p::after { content: 'opened' }")
    with socket.create_server(("127.0.0.1", 0)) as listener:
        urls = (sheet.as_uri(), f"http://127.0.0.1:{listener.getsockname()[1]}/static/own.css")
        html = "".join(
            f'<link rel="stylesheet" href="{url}"><link rel="attachment" href="{url}">'
            f'<img src="{url}"><svg><image href="{url}"/></svg><a href="{url}"></a>'
            for url in urls
        )
        content = record_pdf.print_page(f"{html}<p>plain</p>")
        listener.setblocking(False)
        with pytest.raises(BlockingIOError):
            listener.accept()
    assert pdf_text(content).strip() == "plain"
    assert not PdfReader(io.BytesIO(content)).attachments


def test_without_the_extra_the_page_says_what_to_install(site, address, monkeypatch):
    monkeypatch.setitem(sys.modules, "weasyprint", None)
    record_pdf.load_weasyprint.cache_clear()
    answer = site.get(f"{address}.pdf")
    assert answer.status_code == 409
    assert 'pip install "cardan[pdf]"' in text_of(answer)
