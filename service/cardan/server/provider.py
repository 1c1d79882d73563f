"""The identity provider of single sign-on: its published keys, and the tokens that they sign."""

import logging
import threading
from dataclasses import dataclass
from time import monotonic
from typing import Any

import requests
from joserfc import jws, jwt
from joserfc.errors import ClaimError, ExpiredTokenError, InvalidKeyIdError, JoseError
from joserfc.jwk import KeySet

from cardan import callers
from cardan.errors import UnauthenticatedError, quoted
from cardan.server.access import ALL_ROLES, Caller
from cardan.server.addresses import is_private_url
from cardan.server.settings import SingleSignOn

TIMEOUT_SECONDS = 3
# The keys are read again at this age, or sooner if a token names a new one.
REFRESH_SECONDS = 300
# While the provider is out of reach, they are trusted up to this age.
TRUST_SECONDS = 3600
# Whatever callers send, the provider is asked no more often than this.
PAUSE_SECONDS = 5
CLOCK_SKEW_SECONDS = 10

# Only those with a public key: "none" proves nothing, and a shared secret is not published.
_ALGORITHMS = [f"{kind}{bits}" for kind in ("RS", "PS", "ES") for bits in (256, 384, 512)]
_SIGNATURES = jws.JWSRegistry(algorithms=_ALGORITHMS, strict_check_header=False)
# A provider may put its certificate in the header.
_SIGNATURES.max_header_length = 8192

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Published:
    """What the provider says of itself. `read_at` is a time of the monotonic clock."""

    authorization_endpoint: str
    token_endpoint: str
    keys: KeySet
    read_at: float


class Provider:
    """Its methods may wait for the provider, so an event loop must not call them."""

    def __init__(self, settings: SingleSignOn) -> None:
        self.settings = settings
        self._published: Published | None = None
        self._asking = threading.Lock()
        self._next_attempt = 0.0
        self._problem = ""

    def identify(self, token: str) -> Caller:
        return self.caller_of(self.claims_of(token))

    def claims_of(self, token: str) -> dict[str, Any]:
        """Raises an UnauthenticatedError unless the provider signed this token for this service."""
        expected = jwt.JWTClaimsRegistry(
            leeway=CLOCK_SKEW_SECONDS,
            iss={"essential": True, "value": self.settings.issuer},
            aud={"essential": True, "value": self.settings.audience},
            exp={"essential": True},
        )
        try:
            claims = self._signed_claims(token)
            expected.validate(claims)
        except ExpiredTokenError:
            raise UnauthenticatedError("the token has expired") from None
        except ClaimError as error:
            raise UnauthenticatedError(self._claim_fault(error.claim)) from None
        # The library lets Python's own errors through for a header that is no JSON object.
        except (JoseError, ValueError, TypeError, RecursionError):
            raise UnauthenticatedError(
                "the token is not signed with a current key of the identity provider"
            ) from None
        return claims

    def caller_of(self, claims: dict[str, Any]) -> Caller:
        name_claim = self.settings.name_claim
        name = _claim(claims, name_claim)
        if not isinstance(name, str) or not callers.can_name_a_person(name):
            raise UnauthenticatedError(
                f"the token's claim {name_claim} must name its holder, in {callers.PERSON_RULE}"
            )
        listed = _claim(claims, self.settings.roles_claim)
        if isinstance(listed, str):
            listed = listed.split()
        if not isinstance(listed, list):
            listed = []
        return Caller(callers.signed_on(name), tuple(role for role in ALL_ROLES if role in listed))

    def published(self) -> Published:
        """Raises an UnauthenticatedError if the provider has been out of reach for too long."""
        if self._age() > REFRESH_SECONDS:
            self.refresh(wait=self._age() > TRUST_SECONDS)
        if self._published is None or self._age() > TRUST_SECONDS:
            raise UnauthenticatedError(
                "the identity provider's keys cannot be read; the service's log says why"
            )
        return self._published

    def refresh(self, *, wait: bool) -> None:
        """Reads the keys again. If another thread is at it, `wait` gives that one a second."""
        if not self._asking.acquire(timeout=1 if wait else 0):
            return
        try:
            if monotonic() >= self._next_attempt:
                self._try_to_read()
                self._next_attempt = monotonic() + PAUSE_SECONDS
        finally:
            self._asking.release()

    def _try_to_read(self) -> None:
        issuer = self.settings.issuer
        try:
            self._published = _read(issuer)
        except (OSError, JoseError, ValueError, LookupError, TypeError) as error:
            if not self._problem:
                _log.error("cannot read the keys of the identity provider %s: %r", issuer, error)
            self._problem = repr(error)
            return
        if self._problem:
            _log.info("the identity provider %s answers again", issuer)
        self._problem = ""

    def _age(self) -> float:
        return monotonic() - self._published.read_at if self._published else float("inf")

    def _signed_claims(self, token: str) -> dict[str, Any]:
        try:
            return jwt.decode(token, self.published().keys, registry=_SIGNATURES).claims
        except InvalidKeyIdError:
            self.refresh(wait=True)
            return jwt.decode(token, self.published().keys, registry=_SIGNATURES).claims

    def _claim_fault(self, claim: str) -> str:
        if claim == "iss":
            return f"the token is not from the issuer {self.settings.issuer}"
        if claim == "aud":
            return f"the token is not for the audience {self.settings.audience}"
        return f"the token's claim {claim} is missing or not valid now"


def _read(issuer: str) -> Published:
    described = _get(f"{issuer.removesuffix('/')}/.well-known/openid-configuration")
    if described["issuer"] != issuer:
        raise ValueError(f"it calls itself {quoted(described['issuer'])}; give exactly that")
    return Published(
        _address(described, "authorization_endpoint"),
        _address(described, "token_endpoint"),
        KeySet.import_key_set(_get(_address(described, "jwks_uri"))),
        monotonic(),
    )


def _address(described: Any, field: str) -> str:
    url = str(described[field])
    if not is_private_url(url):
        raise ValueError(f"its {field} is {quoted(url)}, which is not https")
    return url


def _get(url: str) -> Any:
    # A redirect could lead away from https.
    response = requests.get(url, timeout=TIMEOUT_SECONDS, allow_redirects=False)
    if response.status_code != 200:
        raise ValueError(f"{url} gave the status {response.status_code}")
    return response.json()


def _claim(claims: dict[str, Any], name: str) -> Any:
    """The claim of this name; or else a nested one, such as realm_access.roles."""
    if name in claims:
        return claims[name]
    value: Any = claims
    for part in name.split("."):
        value = value.get(part) if isinstance(value, dict) else None
    return value
