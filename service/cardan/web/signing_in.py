"""Signing in with a token, which the browser then keeps in a cookie that no script can read."""

import re

from starlette.responses import Response

from cardan.errors import UnauthenticatedError
from cardan.server.gateway import Credentials
from cardan.web.addresses import address
from cardan.web.visits import COOKIE, Visit, see

# A browser reads "//host" and "/\host" as another site.
_OWN_ADDRESS = re.compile(r"/(?![/\\])[!-~]*")


def form(visit: Visit) -> Response:
    if not visit.gateway.needs_token:
        return see(address("/"))
    return visit.page("sign_in.html", errors={})


def sign_in(visit: Visit) -> Response:
    if not visit.gateway.needs_token:
        return see(address("/"))
    token = visit.field("token")
    try:
        visit.gateway.identify(Credentials(token, visit.credentials.peer))
    except UnauthenticatedError:
        return refusal(visit, 403, token="that is not a current token")
    return admit(visit, token, visit.field("next"))


def sign_out(visit: Visit) -> Response:
    response = see(address("/sign-in"))
    response.delete_cookie(COOKIE, path=address("/"), httponly=True)
    return response


def refusal(visit: Visit, status: int, **errors: str) -> Response:
    """The form again, with what went wrong with the `token` or the `provider`."""
    return visit.page("sign_in.html", status, errors=errors)


def admit(visit: Visit, token: str, wanted: str) -> Response:
    """Gives the browser its token, and sends it to the page that it wanted."""
    response = see(address(wanted if _OWN_ADDRESS.fullmatch(wanted) else "/"))
    keep(visit, response, COOKIE, token)
    return response


def keep(
    visit: Visit, response: Response, name: str, value: str, seconds: int | None = None
) -> None:
    """Sets a cookie. It is lax, so that a decision's address opens from a mail."""
    response.set_cookie(
        name,
        value,
        max_age=seconds,
        path=address("/"),
        httponly=True,
        samesite="lax",
        secure=_uses_tls(visit),
    )


def _uses_tls(visit: Visit) -> bool:
    """Behind a proxy that ends TLS, only the browser's Origin or the settings show it."""
    provider = visit.gateway.provider
    addresses = (
        str(visit.request.url),
        visit.request.headers.get("origin", ""),
        provider.settings.workbench_url if provider else "",
    )
    return any(url.startswith("https:") for url in addresses)
