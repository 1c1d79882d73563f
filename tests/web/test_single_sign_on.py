"""Single sign-on against a real provider, in the API and in Chromium."""

import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import httpx
import pytest

from cardan.server import provider as provider_module
from cardan.server import tokens
from cardan.server.settings import SingleSignOn
from cardan_client.v1.audit_pb2 import GetDecisionRequest
from tests.server.asking import TRANSPORTS, ask, http, selection, service_in
from tests.web import browsing
from tests.web.visiting import TO_REVIEW, text_of

pytestmark = pytest.mark.slow

SCRIPT = Path(__file__).with_name("identity_provider.mjs")


@contextmanager
def identity_provider(port=0):
    if not (
        shutil.which("node") and SCRIPT.with_name("node_modules").joinpath("oidc-provider").exists()
    ):
        pytest.skip("this needs Node and oidc-provider: run `npm ci --prefix tests/web`")
    with subprocess.Popen(["node", SCRIPT, str(port)], stdout=subprocess.PIPE, text=True) as node:
        try:
            yield next(line for line in node.stdout if line.startswith("http")).strip()
        finally:
            node.kill()


def system_token(issuer, audience="cardan"):
    asked = {"grant_type": "client_credentials", "resource": f"urn:{audience}"}
    return http.post(f"{issuer}/token", data=asked, auth=("mes", "s3cret")).json()["access_token"]


@pytest.fixture(scope="module")
def issuer():
    with identity_provider() as address:
        yield address


@pytest.fixture(scope="module")
def service(issuer, tmp_path_factory):
    folder = tmp_path_factory.mktemp("sso")
    tokens.create(folder / "tokens", "erp", ["select"])
    sign_on = SingleSignOn(issuer, "cardan")
    with service_in(folder, tokens=folder / "tokens", single_sign_on=sign_on) as service:
        yield service


def workbench(service):
    """By another name than the provider's, so that a browser takes them for two sites."""
    return f"http://localhost:{service.http.port}"


def return_address(visitor, service, name):
    """Signs in at the provider, and stops before coming back."""
    form = visitor.get(f"{workbench(service)}/sign-in/provider", follow_redirects=True)
    resumed = visitor.post(form.url, data={"name": name}).headers["location"]
    return visitor.get(resumed).headers["location"]


@pytest.fixture
def visitor():
    with httpx.Client(trust_env=False) as client:
        yield client


@pytest.mark.parametrize("transport", TRANSPORTS)
def test_a_providers_token_calls_the_api_under_its_own_name(service, issuer, transport):
    token = system_token(issuer)
    decision_id = ask(service, transport, selection(), token).response.decision_id
    found = ask(service, transport, GetDecisionRequest(decision_id=decision_id), token)
    assert found.response.decision.caller == "mes (sso)"
    refused = ask(service, transport, selection(), system_token(issuer, "payroll"))
    assert (refused.code, refused.message) == (
        "UNAUTHENTICATED",
        "the token is not for the audience cardan",
    )


def test_one_person_asks_in_a_browser_and_only_another_can_approve(browser, service, faults):
    def sign_in(page, path, name):
        page.goto(path)
        page.get_by_role("link", name="Sign in with your company account").click()
        page.get_by_label("Name").fill(name)
        page.get_by_role("button", name="Continue").click()
        page.get_by_text(f"{name} (sso)", exact=True).first.wait_for()

    def post(page, path, fields):
        return page.request.post(path, form=fields)

    with browsing.new_page(browser, faults, base_url=workbench(service)) as anna:
        anna.goto("/sign-in")
        browsing.assert_sound(anna)
        sign_in(anna, "/parts?family=huco", "anna")
        assert anna.url == f"{workbench(service)}/parts?family=huco"
        assert anna.evaluate("document.cookie") == ""
        check = post(anna, "/decisions", TO_REVIEW | {"part_number": "R3688.016"}).url
        line = urlsplit(post(anna, f"{check}/enter", {"reference": "PO-1/10"}).url).path
        review = line.replace("decisions", "reviews")
        anna.goto(review)
        assert "nobody approves their own request" in anna.inner_text("main")
        anna.get_by_role("button", name="Sign out").click()
        anna.goto(line)
        assert "/sign-in" in anna.url
    with browsing.new_page(browser, faults, base_url=workbench(service)) as ben:
        sign_in(ben, review, "ben")
        assert post(ben, review, {"outcome": "approve", "reason": "the maker agrees"}).ok
        ben.goto(f"{line}/record")
        assert "by ben (sso)" in ben.inner_text("main")
        assert "anna (sso)" in ben.inner_text(".signatures")


def test_an_answer_counts_once_and_only_in_the_browser_that_asked(service, visitor):
    back = return_address(visitor, service, "anna")
    elsewhere = http.get(back)
    assert elsewhere.status_code == 403
    assert "set-cookie" not in elsewhere.headers
    attempt = {"Cookie": f"cardan_sign_in={visitor.cookies['cardan_sign_in']}"}
    assert visitor.get(back.replace("state=", "state=x")).status_code == 403
    assert visitor.get(back).headers["location"] == "/"
    assert "did not confirm the sign-in" in text_of(http.get(back, headers=attempt))


@pytest.mark.parametrize(
    ("name", "said"),
    [("guest", "guest (sso) has no role"), ("", "refused, and said 'access_denied'")],
)
def test_somebody_who_is_not_let_in_is_told_why(service, visitor, name, said):
    answer = visitor.get(return_address(visitor, service, name))
    assert answer.status_code == 403
    assert said.lower() in text_of(answer).lower()
    assert "cardan_token" not in visitor.cookies


def test_a_client_secret_is_used_and_a_proxys_address_is_named(issuer, tmp_path, visitor):
    sign_on = SingleSignOn(issuer, "cardan-with-secret", client_secret="s3cret")
    with service_in(tmp_path, single_sign_on=sign_on) as service:
        assert "Token" not in text_of(visitor.get(f"{workbench(service)}/sign-in"))
        visitor.get(return_address(visitor, service, "ben"))
        assert visitor.get(f"{workbench(service)}/reviews").status_code == 200
    proxied = SingleSignOn(issuer, "cardan", workbench_url="https://plant.example/cardan")
    with service_in(tmp_path, single_sign_on=proxied) as service:
        leaving = visitor.get(f"{workbench(service)}/sign-in/provider")
    asked = parse_qs(urlsplit(leaving.headers["location"]).query)
    assert asked["redirect_uri"] == ["https://plant.example/cardan/sign-in/return"]
    assert asked["code_challenge_method"] == ["S256"]
    assert "Secure" in leaving.headers["set-cookie"]


def test_a_provider_that_comes_back_with_new_keys_needs_no_restart(tmp_path, monkeypatch):
    monkeypatch.setattr(provider_module, "PAUSE_SECONDS", 0)
    with identity_provider() as issuer:
        old = system_token(issuer)
    own = tokens.create(tmp_path / "tokens", "erp", ["select"])
    sign_on = SingleSignOn(issuer, "cardan")
    with service_in(tmp_path, tokens=tmp_path / "tokens", single_sign_on=sign_on) as service:

        def codes(*sent):
            return [ask(service, "http", selection(), token).code for token in sent]

        assert codes(old, own) == ["UNAUTHENTICATED", "OK"]
        assert http.get(f"{workbench(service)}/sign-in/provider").status_code == 503
        with identity_provider(urlsplit(issuer).port):
            assert codes(old, system_token(issuer), own) == ["UNAUTHENTICATED", "OK", "OK"]
