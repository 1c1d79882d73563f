"""Who may see which page, and what keeps other sites out."""

import html
import re

import pytest

from cardan.server import tokens
from cardan.web.routes import PAGES
from cardan_client.v1.selection_pb2 import SelectRequest
from tests.serving import eventually
from tests.web.visiting import DUTY, TO_REVIEW, text_of

SELECTORS, READERS = {"select", "colleague"}, {"select", "review", "audit", "orders"}
# "select" made the decisions, and "colleague" has the same role.
MAY_GET = {
    "/": SELECTORS,
    "/decisions/{id}": READERS,
    "/decisions/{id} of a check": READERS,
    "/decisions/{id}/compare": READERS,
    "/decisions/{id}/record": READERS,
    "/decisions/{id}/replay": {"audit"},
    "/decisions/{id}/why": READERS,
    "/orders": SELECTORS | READERS,
    "/orders of one": SELECTORS | READERS,
    "/reviews": {"review", "audit"},
    "/reviews/{id}": READERS,
    "/parts": SELECTORS | {"publish"},
    "/part": SELECTORS | {"publish"},
    "/substitutes": SELECTORS,
    "/rules": SELECTORS | {"publish"},
    "/rules/{id}": SELECTORS | {"publish"},
    "/formulas/{id}": SELECTORS | {"publish"},
    **{f"/drafts/{form}": {"publish"} for form in ("rule", "part", "maker", "trace", "upgrade")},
    "/audit": {"audit"},
    "/releases": {"audit", "publish"},
    "/releases/{id}": {"audit", "publish"},
    "/releases/{id}/impact": {"audit", "publish"},
}
HOLDERS = ("select", "colleague", "review", "audit", "publish", "orders")
POSTS = [path for method, path, _ in PAGES if method == "POST" and path.startswith("/decisions")]
POSTS.remove("/decisions/{id}/purchase")
# These give a file, and test_order_pages.py checks their roles.
FILES = {"/orders/export"}
# These are tested in test_record_pdf.py and test_single_sign_on.py.
FILES |= {"/decisions/{id}/record.pdf", "/sign-in/provider", "/sign-in/return"}


def test_every_page_is_on_the_tour_and_has_its_roles_stated(tour):
    assert {path for method, path, _ in PAGES if method == "GET"} - FILES <= tour.keys()
    assert tour.keys() - MAY_GET.keys() == {"/sign-in"}


@pytest.mark.parametrize("page", MAY_GET)
def test_a_page_opens_to_its_roles_alone(site, tour, page):
    statuses = {name: site.get(tour[page], name=name).status_code for name in HOLDERS}
    refusal = 303 if page == "/" else 403
    assert statuses == {name: 200 if name in MAY_GET[page] else refusal for name in HOLDERS}
    assert site.get(tour[page], name=None).headers["location"].startswith("/sign-in?next=%2F")


@pytest.mark.slow
@pytest.mark.parametrize("name", ["select", "review", "audit", "publish"])
def test_no_link_leads_a_visitor_to_a_page_that_is_closed_to_them(site, tour, name):
    missed = site.post("/decisions", DUTY | {"part_number": "BP-1.000"}, name="select")
    pages = [tour[page] for page, holders in MAY_GET.items() if name in holders]
    links = {
        # One of each kind will do.
        re.sub(r"(?<=/rules)/.*|\?.*", "…", link): html.unescape(link)
        for page in [*pages, missed]
        for link in re.findall(r'<a [^>]*href="(/[^"]*)"', site.get(page, name=name).text)
    }
    # The logo leads each visitor to a section of their own.
    del links["/"]
    assert links
    assert [link for link in links.values() if not site.get(link, name=name).is_success] == []


def test_an_empty_search_form_is_as_closed_as_its_results(site):
    assert site.get("/substitutes", name="audit").status_code == 403
    assert site.get("/audit", {"start_time": "soon"}, name="select").status_code == 403


def test_the_start_leads_a_caller_who_cannot_select_to_its_own_section(site):
    assert site.get("/", name="audit").headers["location"] == "/audit"
    assert site.get("/", name="review").headers["location"] == "/reviews"
    assert site.get("/", name="publish").headers["location"] == "/releases"
    assert site.get("/", name="orders").headers["location"] == "/orders"


@pytest.mark.parametrize("route", POSTS)
def test_only_a_selector_decides_and_only_from_this_site(site, tour, route):
    subject = tour["/decisions/{id}"]
    if route.endswith(("again", "change", "enter", "substitutes", "withdraw")):
        subject = site.post("/decisions", TO_REVIEW | {"part_number": "R3688.016"}, name="select")
    if route.endswith("more"):
        paged = site.call(SelectRequest(page_size=1), name="select")
        subject = f"/decisions/{paged.decision_id}"
    path = route.replace("/decisions/{id}", subject.partition("?")[0])
    fields = DUTY | {"joint": "pair:BP-1.500", "units": "inch"}
    before = site.last_sequence()
    assert site.post(path, fields, name=None) == "/sign-in"
    for name in ("audit", "publish", "colleague") if "{id}" in route else ("audit", "publish"):
        assert site.request("POST", path, fields, name=name).status_code == 403
    for header in ({"Origin": "http://other.example"}, {"Sec-Fetch-Site": "same-site"}):
        assert site.request("POST", path, fields, name="select", headers=header).status_code == 403
    assert site.last_sequence() == before
    own = {"Origin": site.url}
    assert site.request("POST", path, fields, name="select", headers=own).status_code in (200, 303)


def test_a_decision_is_recorded_under_the_signed_in_name(site):
    assert site.decision(site.post("/decisions", DUTY, name="colleague")).caller == "colleague"


def test_signing_in_sets_a_cookie_that_scripts_and_other_sites_cannot_use(site):
    fields = {"token": site.tokens["audit"], "next": "/audit?caller=all"}
    response = site.request("POST", "/sign-in", fields, name=None)
    assert response.headers["location"] == "/audit?caller=all"
    cookie, *attributes = response.headers["set-cookie"].split("; ")
    assert set(attributes) == {"HttpOnly", "SameSite=lax", "Path=/"}
    assert site.get("/audit", name=None, headers={"Cookie": cookie}).status_code == 200


def test_behind_a_proxy_with_tls_the_cookie_is_secure(site):
    origin = {"Origin": site.url.replace("http", "https")}
    response = site.request("POST", "/sign-in", {"token": site.tokens["all"]}, headers=origin)
    assert "; Secure" in response.headers["set-cookie"]


@pytest.mark.parametrize(
    "wanted", ["//other.example", "/\\other.example", "https://other.example", "/\t/other.example"]
)
def test_signing_in_leads_to_no_other_site(site, wanted):
    assert site.post("/sign-in", {"token": site.tokens["all"], "next": wanted}, name=None) == "/"


def test_a_wrong_token_is_refused_and_not_repeated(site):
    response = site.request("POST", "/sign-in", {"token": "made-up-secret"}, name=None)
    assert "That is not a current token" in text_of(response)
    assert "made-up-secret" not in response.text
    assert "set-cookie" not in response.headers


def test_a_revoked_token_is_signed_out(site):
    cookie = {"Cookie": f"cardan_token={tokens.create(site.token_file, 'leaver', ['select'])}"}
    eventually(lambda: site.get("/rules", name=None, headers=cookie).status_code == 200)
    tokens.revoke(site.token_file, "leaver")
    eventually(lambda: site.get("/rules", name=None, headers=cookie).status_code == 303)


def test_without_tokens_nobody_signs_in(changed):
    site, _ = changed
    assert site.get("/sign-in").headers["location"] == "/"
    assert "Sign out" not in text_of(site.get("/audit"))
