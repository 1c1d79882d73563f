"""`cardan check --pdf`."""

import sys

import pytest
from pypdf import PdfReader

from cardan.server import tokens
from cardan.web import record_pdf
from tests.server.asking import service_in

CHECK = "check 101.13 --torque '0.1 Nm' --speed 400 --angle 20 --bore '6 mm'"


def words(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


@pytest.mark.slow
def test_a_check_that_is_not_recorded_says_so_on_its_record(cardan, tmp_path):
    done = cardan(f"{CHECK} --torque '900 Nm' --pdf {tmp_path}/record.pdf")
    assert (done.status, done.err) == (1, "")
    assert "101.13 single: rejected Not recorded" in words(tmp_path / "record.pdf")


@pytest.mark.slow
def test_a_line_of_a_service_has_its_decision_and_standing(cardan, tmp_path):
    placed = "--order PO-pdf --position 10 --quantity 3"
    token = tokens.create(tmp_path / "tokens", "anna", ["select"])
    with service_in(tmp_path, tokens=tmp_path / "tokens") as service:
        source = f"--server {service.address} --token {token}"
        done = cardan(f"{CHECK} {placed} {source} --pdf {tmp_path}/record.pdf")
    assert (done.status, done.err) == (0, "")
    decision_id = done.out.partition("Recorded as decision ")[2].split()[0]
    text = words(tmp_path / "record.pdf")
    assert f"101.13 single: released, accepted Decision {decision_id}" in text
    assert "Order PO-pdf, position 10, 3 drives" in text


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ("--pdf duties.xlsx", "end the name with .pdf"),
        ("--pdf missing/record.pdf", "cannot write"),
        ("--pdf record.pdf --view brief", "leave out --view"),
        ("--pdf record.pdf", 'pip install "cardan[pdf]"'),
    ],
)
def test_a_file_that_cannot_be_made_stops_the_check(cardan, tmp_path, monkeypatch, flags, said):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setitem(sys.modules, "weasyprint", None)
    record_pdf.load_weasyprint.cache_clear()
    done = cardan(f"{CHECK} {flags}")
    assert (done.status, done.out) == (2, "")
    assert said in " ".join(done.err.split())
    assert list(tmp_path.iterdir()) == []
