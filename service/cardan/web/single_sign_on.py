"""Signing in at the identity provider: OpenID Connect's authorization code flow, with PKCE.

The browser holds the secrets of an attempt in a cookie, and afterwards the provider's ID token.
So any worker or replica can take the next request.
"""

import logging
import secrets
from typing import TYPE_CHECKING, NamedTuple
from urllib.parse import quote, unquote

from starlette.responses import Response

from cardan.errors import UnauthenticatedError, quoted
from cardan.web import signing_in
from cardan.web.addresses import address
from cardan.web.visits import Visit, see

if TYPE_CHECKING:
    from authlib.integrations.requests_client import OAuth2Session

    from cardan.server.provider import Provider

RETURN_PATH = "/sign-in/return"

_ATTEMPT_COOKIE = "cardan_sign_in"
_ATTEMPT_SECONDS = 600
# A browser drops a cookie of more than 4096 bytes, and says nothing.
_MAX_TOKEN_LENGTH = 4000
_MAX_WANTED_LENGTH = 3500

_log = logging.getLogger(__name__)


class _Attempt(NamedTuple):
    """`wanted` is the page to open afterwards, percent-encoded."""

    state: str
    nonce: str
    verifier: str
    wanted: str


def leave(visit: Visit) -> Response:
    """Sends the browser to the provider."""
    provider = visit.gateway.provider
    if provider is None:
        return see(address("/sign-in"))
    try:
        endpoint = provider.published().authorization_endpoint
    except UnauthenticatedError as error:
        return signing_in.refusal(visit, 503, provider=str(error))
    wanted = quote(visit.field("next"), safe="")
    state, nonce, verifier = (secrets.token_urlsafe(32) for _ in range(3))
    attempt = _Attempt(state, nonce, verifier, wanted if len(wanted) <= _MAX_WANTED_LENGTH else "")
    with _client(visit, provider) as client:
        url, _ = client.create_authorization_url(
            endpoint, state=state, nonce=nonce, code_verifier=verifier
        )
    response = see(url)
    signing_in.keep(visit, response, _ATTEMPT_COOKIE, ":".join(attempt), _ATTEMPT_SECONDS)
    return response


def come_back(visit: Visit) -> Response:
    """Takes the provider's answer."""
    provider = visit.gateway.provider
    if provider is None:
        return see(address("/sign-in"))
    try:
        attempt = _attempt_of(visit)
        token = _id_token(visit, provider, attempt)
    except UnauthenticatedError as error:
        _log.warning("a sign-in failed: %s", error)
        return signing_in.refusal(visit, 403, provider=str(error))
    response = signing_in.admit(visit, token, unquote(attempt.wanted))
    response.delete_cookie(_ATTEMPT_COOKIE, path=address("/"), httponly=True)
    return response


def _attempt_of(visit: Visit) -> _Attempt:
    parts = visit.request.cookies.get(_ATTEMPT_COOKIE, "").split(":")
    if len(parts) != len(_Attempt._fields) or not parts[0] or parts[0] != visit.field("state"):
        raise UnauthenticatedError(
            "this sign-in took too long, or was not begun in this window; try again"
        )
    return _Attempt(*parts)


def _id_token(visit: Visit, provider: "Provider", attempt: _Attempt) -> str:
    if visit.field("error"):
        said = visit.field("error_description") or visit.field("error")
        raise UnauthenticatedError(f"the identity provider refused, and said {quoted(said)}")
    token = _redeem_code(visit, provider, attempt)
    claims = provider.claims_of(token)
    if claims.get("nonce") != attempt.nonce:
        raise UnauthenticatedError("the identity provider's token is for another sign-in")
    caller = provider.caller_of(claims)
    if not caller.roles:
        raise UnauthenticatedError(
            f"{caller.name} has no role in Cardan; ask whoever runs the identity provider "
            f"to put one in the claim {provider.settings.roles_claim}"
        )
    if len(token) > _MAX_TOKEN_LENGTH:
        raise UnauthenticatedError(
            f"the ID token has {len(token)} characters, and a browser keeps {_MAX_TOKEN_LENGTH}; "
            "ask whoever runs the identity provider to put fewer claims in it"
        )
    return token


def _redeem_code(visit: Visit, provider: "Provider", attempt: _Attempt) -> str:
    from authlib.common.errors import AuthlibBaseError

    from cardan.server.provider import TIMEOUT_SECONDS

    try:
        with _client(visit, provider) as client:
            answer = client.fetch_token(
                provider.published().token_endpoint,
                grant_type="authorization_code",
                code=visit.field("code"),
                code_verifier=attempt.verifier,
                timeout=TIMEOUT_SECONDS,
                allow_redirects=False,
            )
        return str(answer["id_token"])
    except (AuthlibBaseError, OSError, ValueError, LookupError, TypeError) as error:
        _log.error("the identity provider gave no ID token: %r", error)
        raise UnauthenticatedError(
            "the identity provider did not confirm the sign-in; the service's log says why"
        ) from None


def _client(visit: Visit, provider: "Provider") -> "OAuth2Session":
    from authlib.integrations.requests_client import OAuth2Session

    settings, url = provider.settings, visit.request.url
    workbench = settings.workbench_url or f"{url.scheme}://{url.netloc}{address('')}"
    return OAuth2Session(
        settings.audience,
        settings.client_secret or None,
        scope=settings.scopes,
        redirect_uri=workbench + RETURN_PATH,
        code_challenge_method="S256",
    )
