"""Rule pages, makers' tables and diagrams, with the bundled rules."""

import html
import re
from pathlib import Path

import pytest

from cardan.cli.release_sources import files_in
from cardan.datafiles.folders import write_folders
from cardan_client.v1.catalog_pb2 import ListRulesRequest
from cardan_client.v1.release_pb2 import GetReleaseRequest
from tests.cli.conftest import cardan  # noqa: F401
from tests.web.test_draft_forms import draft_of, errors_of
from tests.web.visiting import MARKUP, text_of

WORKBOOK = Path(__file__).parents[2] / "docs" / "examples" / "made-up-joints.xlsx"
MAKER = {"family": "beispiel", "source": MARKUP, "set.maker": "Beispielwerk", "method": "din808"}
MAKER |= {"set.bearing": "plain", "set.material": "steel"}
CURVE = {"family": "automotion-plain", "unit": "Nm", "source": "Made up"}
CURVE |= {"diameter.0": "25 mm", "speed.0": "100", "torque.0": "40"}
CURVE |= {"diameter.4": "25 mm", "speed.4": "400", "torque.4": "20,5"}


def carried(response):
    """The hidden fields of a page's form."""
    found = re.findall(r'<input type="hidden" name="([^"]*)" value="([^"]*)">', response.text)
    return {html.unescape(name): html.unescape(value) for name, value in found}


@pytest.mark.slow
def test_no_rules_page_shows_a_template_or_a_bare_name(site):
    answer = site.call(ListRulesRequest(include_definitions=True))
    names = {each.name for each in answer.definitions if "_" in each.name}
    for rule in answer.rules:
        # What can be typed over, and the file's name, are as they are written.
        page = re.sub(r'<input[^>]*>|class="id">[^<]*', "", site.get(f"/rules/{rule.id}").text)
        assert not re.search(r"\{\w", page), rule.id
        read = " ".join(re.findall(r"<dt>(?:Requires|Applies)</dt><dd.*?</dd>", page))
        assert names.isdisjoint(re.findall(r"[\w.]+", re.sub("<[^>]*>", " ", read))), rule.id


def test_a_rule_is_found_by_the_words_of_its_finding(site):
    finding = "1200 rpm is above the 1000 rpm that plain bearings allow"
    assert "din808.plain-speed" in text_of(site.get("/rules", {"words": finding}))


@pytest.mark.slow
def test_an_upload_is_kept_between_steps_and_saved_as_an_ordinary_folder(site, cardan, tmp_path):  # noqa: F811
    cookie = {"Cookie": f"cardan_token={site.tokens['publish']}"}
    file = {"file": ("joints.xlsx", WORKBOOK.read_bytes())}
    read = site.client.post(f"{site.url}/drafts/maker", data=MAKER, files=file, headers=cookie)
    assert "6 parts added" in text_of(read)
    corrected = MAKER | carried(read) | {"column.E": "length", "action": "save"}
    again = site.request("POST", "/drafts/maker", corrected)
    assert "Not saved yet" in text_of(again)
    assert "length [mm]" in text_of(again)
    draft = draft_of(site, "/drafts/maker", corrected | carried(again))
    part = {"release": draft, "number": "BW-25-12", "figure.discontinued": "true", "reason": "Gone"}
    draft = draft_of(site, "/drafts/part", part)
    prefer = {"release": draft, "form": "f", "edit": "prefer", "f.value": "Beispielwerk"}
    draft = draft_of(site, "/rules", prefer | {"f.reason": MARKUP})
    draft = draft_of(site, "/drafts/trace", CURVE | {"release": draft, "family": "beispiel"})
    page = text_of(site.get("/part", {"number": "BW-25-12", "release": draft}))
    assert "BW-25-12 Discontinued" in page
    assert "read from the maker's diagram: Made up" in page
    assert "(now Beispielwerk)" in text_of(site.get("/rules", {"release": draft}))
    stored = site.call(GetReleaseRequest(release_id=draft, include_files=True))
    write_folders(files_in(stored), tmp_path)
    folders = f"--rules {tmp_path}/rules --catalog {tmp_path}/catalog"
    assert "all passed" in cardan(f"rules test {folders}").out
    assert "already has the files" in cardan(f"upgrade {tmp_path}").out


def test_a_bad_cell_is_named_and_the_pasted_text_stays(site):
    text = f"Part No.\tBore [mm]\t{MARKUP[2:]}\nX-1\tten\t1\n"
    fields = MAKER | {"text": text, "set.arrangement": "single"}
    refused = site.request("POST", "/drafts/maker", fields)
    assert refused.status_code == 400
    assert "Line 2, column B: bores" in text_of(refused)
    assert text in html.unescape(refused.text)
    assert "<i data-planted" not in refused.text
    assert "cardan-draft-" not in refused.text


def test_a_curve_that_rises_is_refused_at_its_point(site):
    rising = site.request("POST", "/drafts/trace", CURVE | {"torque.4": "41"})
    assert list(errors_of(rising)) == ["torque.4"]
    unsourced = site.request("POST", "/drafts/trace", CURVE | {"source": "", "speed.0": ""})
    assert errors_of(unsourced).keys() == {"source", "speed.0"}
    assert 'value="20,5"' in unsourced.text


@pytest.mark.slow
def test_a_review_links_to_the_one_point_that_would_settle_it(site):
    duty = {"duty.torque": "20 Nm", "duty.speed": "300", "duty.angle": "20"}
    check = site.post("/decisions", duty | {"part_number": "R3688.016"})
    (link,) = set(re.findall(r'href="(/drafts/trace[^"]*)"', site.get(check).text))
    form = site.get(html.unescape(link))
    assert "The joint needs 30.8 Nm at 300 rpm from the 25 mm curve" in text_of(form)
    point = {"diameter.0": "25 mm", "speed.0": "300", "torque.0": "31", "unit": "Nm"}
    draft = draft_of(site, "/drafts/trace", carried(form) | point | {"source": "Made up"})
    assert "Needs review would be Accepted" in text_of(site.get(f"/releases/{draft}"))
    assert "/drafts/trace" not in site.get(check, name="audit").text
