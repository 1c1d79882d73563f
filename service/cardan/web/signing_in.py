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
    token, wanted = visit.field("token"), visit.field("next")
    try:
        visit.gateway.identify(Credentials(token, visit.credentials.peer))
    except UnauthenticatedError:
        return visit.page("sign_in.html", 403, errors={"token": "that is not a current token"})
    response = see(address(wanted if _OWN_ADDRESS.fullmatch(wanted) else "/"))
    # Behind a proxy that ends TLS, only the browser's Origin shows that it is in use.
    origin = visit.request.headers.get("origin", "")
    secure = visit.request.url.scheme == "https" or origin.startswith("https:")
    # Lax, so that a decision's address opens from a mail.
    response.set_cookie(
        COOKIE, token, path=address("/"), httponly=True, samesite="lax", secure=secure
    )
    return response


def sign_out(visit: Visit) -> Response:
    response = see(address("/sign-in"))
    response.delete_cookie(COOKIE, path=address("/"), httponly=True)
    return response
