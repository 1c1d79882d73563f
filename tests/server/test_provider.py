"""Which of a provider's tokens count. This provider is a fake, so that it can be made to fail."""

import base64
import json
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from joserfc import jwt
from joserfc.jwk import ECKey, KeySet, OctKey

from cardan.cli.serve_options import ServeOptions
from cardan.errors import BadRequestError, UnauthenticatedError
from cardan.server import provider as module
from cardan.server import tokens
from cardan.server.provider import Provider
from cardan.server.settings import SingleSignOn
from cardan_client.v1.audit_pb2 import GetDecisionRequest
from tests.server.asking import TRANSPORTS, ask, selection, service_in
from tests.serving import PATIENCE_SECONDS, eventually


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        fake = self.server
        fake.requests += 1
        fake.awake.wait(PATIENCE_SECONDS)
        described = dict.fromkeys(("authorization_endpoint", "token_endpoint"), fake.issuer)
        described |= {"issuer": fake.issuer, "jwks_uri": f"{fake.issuer}/keys"} | fake.changes
        body = KeySet([fake.key]).as_dict() if self.path == "/keys" else described
        self.send_response(200)
        self.end_headers()
        self.wfile.write(fake.body or json.dumps(body).encode())

    def log_message(self, *_):
        pass


class Fake(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.issuer = f"http://127.0.0.1:{self.server_port}"
        self.key, self.requests, self.body, self.changes = new_key(), 0, b"", {}
        self.awake = threading.Event()
        self.awake.set()

    def token(self, key=None, alg="ES256", **changes):
        claims = {"iss": self.issuer, "aud": "cardan", "exp": int(time.time()) + 600}
        claims |= {"preferred_username": "anna", "roles": ["select", "canteen"]} | changes
        given = {name: value for name, value in claims.items() if value is not None}
        return jwt.encode({"alg": alg, "kid": (key or self.key).kid}, given, key or self.key)


def new_key(**parameters):
    return ECKey.generate_key("P-256", parameters, auto_kid=True)


def segment(text):
    return base64.urlsafe_b64encode(text.encode()).decode().rstrip("=")


@pytest.fixture
def fake():
    with Fake() as fake:
        threading.Thread(target=fake.serve_forever, args=[0.01]).start()
        yield fake
        fake.awake.set()
        fake.shutdown()


@pytest.fixture
def provider(fake):
    return Provider(SingleSignOn(fake.issuer, "cardan"))


@pytest.fixture
def clock(monkeypatch):
    """The seconds by which the age of the keys is put forward."""
    ahead = [0]
    monkeypatch.setattr(module, "monotonic", lambda: time.monotonic() + ahead[0])
    return ahead


@pytest.mark.parametrize(
    ("claim", "claims", "roles"),
    [
        ("roles", {}, ("select",)),
        ("roles", {"roles": None, "aud": ["payroll", "cardan"]}, ()),
        ("roles", {"roles": {"publish": False}}, ()),
        ("scope", {"scope": "openid audit reviewer"}, ("audit",)),
        ("realm_access.roles", {"realm_access": {"roles": ["review"]}}, ("review",)),
        ("urn:plant.example", {"urn:plant.example": ["orders"]}, ("orders",)),
    ],
)
def test_the_roles_are_the_known_ones_in_the_named_claim(fake, claim, claims, roles):
    provider = Provider(SingleSignOn(fake.issuer, "cardan", roles_claim=claim))
    caller = provider.identify(fake.token(**claims))
    assert (caller.name, caller.roles) == ("anna (sso)", roles)


@pytest.mark.parametrize(
    ("claims", "said"),
    [
        ({"exp": 1_000_000_000}, "has expired"),
        ({"exp": None}, "claim exp"),
        ({"nbf": 4_000_000_000}, "claim nbf"),
        ({"aud": "payroll"}, "not for the audience cardan"),
        ({"aud": "cardan-test"}, "not for the audience cardan"),
        ({"aud": None}, "not for the audience cardan"),
        ({"iss": "https://other.example"}, "not from the issuer"),
        ({"preferred_username": None}, "must name its holder"),
        ({"preferred_username": 7}, "must name its holder"),
        ({"preferred_username": "ben via erp"}, "must name its holder"),
        ({"preferred_username": "anna\nben"}, "must name its holder"),
    ],
)
def test_a_token_with_a_wrong_claim_is_refused(fake, provider, claims, said):
    with pytest.raises(UnauthenticatedError, match=said):
        provider.identify(fake.token(**claims))


def test_a_token_that_the_provider_did_not_sign_is_refused(fake, provider):
    header, claims, signature = fake.token().split(".")
    shared_secret = OctKey.generate_key(256, {"kid": fake.key.kid})
    unsigned = json.dumps({"alg": "none", "kid": fake.key.kid})
    odd_headers = (unsigned, "[]", '"alg"', '["alg"]', "7", '{"alg": []}', "[" * 3000)
    odd_headers += ('{"alg": "ES256", "kid": {}}', '{"alg": "ES256", "crit": 1}')
    for token in (
        f"{header}.{claims}.",
        f"{header}.{fake.token(roles=['publish']).split('.')[1]}.{signature}",
        fake.token(new_key()),
        fake.token(new_key(kid=fake.key.kid)),
        fake.token(shared_secret, "HS256"),
        *(f"{segment(odd)}.{claims}." for odd in odd_headers),
        *(".", "a.b.c", "ü.ü.ü", "a.b.c.d.e", "x." * 100_000),
    ):
        with pytest.raises(UnauthenticatedError, match="not signed"):
            provider.identify(token)


def test_a_new_key_is_taken_up_and_unknown_keys_cause_few_requests(fake, provider, clock):
    old = fake.token()
    provider.identify(old)
    fake.key, clock[0] = new_key(), module.PAUSE_SECONDS
    assert provider.identify(fake.token()).name == "anna (sso)"
    requests = fake.requests
    for _ in range(20):
        with pytest.raises(UnauthenticatedError):
            provider.identify(old)
    assert fake.requests == requests


def test_a_key_that_the_provider_has_withdrawn_stops_counting(fake, provider, clock):
    old = fake.token()
    provider.identify(old)
    fake.key, clock[0] = new_key(), module.REFRESH_SECONDS + 1
    with pytest.raises(UnauthenticatedError):
        provider.identify(old)


@pytest.mark.parametrize(
    "fault",
    [
        {"body": b"<html>Back soon</html>"},
        {"body": b"[]"},
        {"body": b"{}"},
        {"changes": {"issuer": "https://other.example"}},
        {"changes": {"token_endpoint": "http://plant.example/token"}},
    ],
)
def test_the_keys_of_a_failing_provider_count_for_an_hour(fake, provider, clock, caplog, fault):
    provider.identify(fake.token())
    vars(fake).update(fault)
    clock[0] = module.REFRESH_SECONDS + 1
    assert provider.identify(fake.token()).name == "anna (sso)"
    clock[0] = module.TRUST_SECONDS + 1
    with pytest.raises(UnauthenticatedError, match="keys cannot be read"):
        provider.identify(fake.token())
    assert caplog.text.count("cannot read the keys") == 1


def test_own_tokens_are_apart_from_the_providers_and_never_wait_for_it(
    fake, tmp_path, clock, monkeypatch
):
    own = tokens.create(tmp_path / "tokens", "anna", ["select"])
    sign_on = SingleSignOn(fake.issuer, "cardan")
    with service_in(tmp_path, tokens=tmp_path / "tokens", single_sign_on=sign_on) as service:
        decided = ask(service, "grpc", selection(), own).response
        asked = GetDecisionRequest(decision_id=decided.decision_id)
        for transport in TRANSPORTS:
            assert ask(service, transport, asked, fake.token()).code == "PERMISSION_DENIED"
            assert ask(service, transport, asked, fake.token(exp=1)).code == "UNAUTHENTICATED"
        monkeypatch.setattr(module, "TIMEOUT_SECONDS", PATIENCE_SECONDS)
        fake.awake.clear()
        requests, clock[0] = fake.requests, module.PAUSE_SECONDS
        with ThreadPoolExecutor() as pool:
            waiting = pool.submit(ask, service, "http", asked, fake.token(new_key()))
            eventually(lambda: fake.requests > requests)
            assert [ask(service, way, asked, own).code for way in TRANSPORTS] == ["OK", "OK"]
            assert not waiting.done()
            fake.awake.set()
            assert waiting.result().code == "UNAUTHENTICATED"


@pytest.mark.parametrize(
    ("flags", "field"),
    [
        ({"oidc_issuer": None}, "--oidc-issuer"),
        ({"oidc_audience": None}, "--oidc-audience"),
        ({"oidc_issuer": "http://login.plant.example"}, "--oidc-issuer"),
        ({"oidc_issuer": "login.plant.example"}, "--oidc-issuer"),
        ({"oidc_issuer": "https://[login"}, "--oidc-issuer"),
        ({"oidc_workbench_url": "https://plant.example/?a=b"}, "--oidc-workbench-url"),
    ],
)
def test_a_bad_setting_is_named(flags, field):
    sound = {"oidc_issuer": "https://login.plant.example", "oidc_audience": "cardan"}
    assert ServeOptions(**sound, listen="0.0.0.0:50051").settings().single_sign_on
    with pytest.raises(BadRequestError) as refusal:
        ServeOptions(**sound | flags).settings()
    assert [violation.field for violation in refusal.value.violations] == [field]
