"""One request for a page: who asks, what they sent, and how a failure is shown to them."""

import hashlib
import logging
import re
from collections.abc import Awaitable, Callable, Iterable, Sequence
from functools import cached_property
from typing import Any, TypeVar, cast
from urllib.parse import parse_qsl, urlencode

from google.protobuf.message import Message
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import QueryParams
from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response

from cardan.errors import (
    BadRequestError,
    CardanError,
    ForbiddenError,
    NotFoundError,
    UnauthenticatedError,
    Violation,
    bad_field,
    with_further,
)
from cardan.server.access import Caller
from cardan.server.gateway import Credentials, Gateway
from cardan.server.statuses import error_response
from cardan.web.addresses import address, read_sub_path, sub_path
from cardan.web.rendering import render
from cardan.web.uploads import Part, Upload, read_parts
from cardan.wire.error_kinds import kind_of

COOKIE = "cardan_token"
MAX_FIELDS = 500
HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; "
        "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    # With no-referrer, a browser would also hide the Origin of the workbench's own forms.
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}

# The name and address of each section, and the method that it rests on.
_SECTIONS = (
    ("Select", "/", "Select"),
    ("Catalogue", "/parts", "ListParts"),
    ("Substitutes", "/substitutes", "FindSubstitutes"),
    ("Rules", "/rules", "ListRules"),
    ("Audit", "/audit", "ListDecisions"),
    ("Reviews", "/reviews", "ListReviews"),
    ("Orders", "/orders", "ListOrders"),
    ("Releases", "/releases", "ListReleases"),
)
_TITLES = {403: "That is not allowed", 404: "Not found", 429: "Cardan is busy"}

_FORM_LIMIT = f"it takes at most {MAX_FIELDS} fields, in UTF-8"

_log = logging.getLogger(__name__)

Answer = TypeVar("Answer", bound=Message)


class Visit:
    """`fields` are those of the address, and those of the form that was posted."""

    def __init__(self, gateway: Gateway, request: Request, body: bytes) -> None:
        self.gateway, self.request, self._body = gateway, request, body
        peer = request.client.host if request.client else ""
        sent = Credentials.from_headers(request.headers.items(), peer)
        self.has_bearer_token = bool(sent.token)
        self.credentials = sent._replace(token=sent.token or request.cookies.get(COOKIE, ""))

    @cached_property
    def fields(self) -> QueryParams:
        query, parts = self.request.scope["query_string"], self._parts
        sent = query if parts else query + b"&" + self._body
        try:
            pairs = parse_qsl(sent.decode(), errors="strict", max_num_fields=MAX_FIELDS)
            texts = [(part.field, part.content.decode()) for part in parts if part.name is None]
        except ValueError as error:
            raise bad_field("form", _FORM_LIMIT) from error
        return QueryParams([*pairs, *((name, text) for name, text in texts if text)])

    def upload(self, field: str) -> Upload | None:
        """The file that was chosen in a field of a multipart form."""
        files = (Upload(p.name, p.content) for p in self._parts if p.field == field and p.name)
        return next(files, None)

    @cached_property
    def _parts(self) -> list[Part]:
        return read_parts(self.request.headers.get("content-type", ""), self._body, MAX_FIELDS)

    def field(self, name: str) -> str:
        return self.fields.get(name, "").strip()

    def here(self, **changes: str) -> str:
        """This page's address, with some of its fields changed."""
        return f"?{urlencode({**self.fields, **changes})}"

    @property
    def subject(self) -> str:
        """The id in the page's address."""
        return str(self.request.path_params["id"])

    def call(self, request: Message, answer: type[Answer]) -> Answer:
        """Calls a service as the visitor."""
        return cast(Answer, self.gateway.call(request, self.credentials))

    def stream(self, lines: Sequence[Message], answer: type[Answer]) -> list[Answer]:
        """Sends some lines down the stream that takes them, as the visitor."""
        method = self.gateway.application.methods[lines[0].DESCRIPTOR.full_name]
        with self.gateway.open(method, self.credentials, "page") as call:
            return [answer.FromString(content) for content in call.stream(iter(lines))]

    def require(self, method: str) -> None:
        """Refuses a visitor who may not call a method, before the page does any work for it."""
        self.gateway.identify(self.credentials).require(method)

    def submit(
        self, request: Any, answer: type[Answer], violations: list[Violation], sought: str
    ) -> Answer | None:
        """The answer to a form; or None, with all of its faults in `violations`.

        These already hold the fields that cannot be read. `sought` is the field to blame if the
        request names something that does not exist.
        """
        if violations and hasattr(request, "validate_only"):
            request.validate_only = True
        try:
            response = self.call(request, answer)
        except BadRequestError as error:
            violations[:] = with_further(violations, error.violations)
        except NotFoundError as error:
            violations.append(Violation(sought, str(error)))
        else:
            return None if violations else response
        return None

    def attempt(self, request: Message, answer: type[Answer]) -> Answer | str:
        """The answer, or why there is none: for what a page can do without."""
        try:
            return self.call(request, answer)
        except BadRequestError as error:
            return "; ".join(violation.description for violation in error.violations)
        except CardanError as error:
            return str(error)

    @cached_property
    def caller(self) -> Caller | None:
        """Who is signed in; None if nobody is."""
        try:
            return self.gateway.identify(self.credentials)
        except CardanError:
            return None

    def may(self, method: str) -> bool:
        """Whether to offer what needs this method. The gateway has the last word."""
        return self.caller is not None and self.caller.may(method)

    @property
    def sections(self) -> dict[str, str]:
        """The address of each section that the visitor can use."""
        return {name: address(path) for name, path, method in _SECTIONS if self.may(method)}

    def page(self, template: str, status: int = 200, **context: Any) -> Response:
        return HTMLResponse(render(template, {"visit": self, **context}), status)


Page = Callable[[Visit], Response]


def see(location: str) -> Response:
    """Sends the browser on, with a GET."""
    return RedirectResponse(location, 303)


def request_id(request: Message, sent_from: str) -> str:
    """An id that is the same whenever the same request is sent from the same place."""
    content = sent_from.encode() + request.SerializeToString(deterministic=True)
    return f"workbench:{hashlib.sha256(content).hexdigest()[:32]}"


def by_field(violations: Iterable[Violation]) -> dict[str, str]:
    """What to say beside each field of a form."""
    said: dict[str, list[str]] = {}
    for violation in violations:
        field = re.sub(r"duty\.cases\[(\d+)\]\.", r"cases.\1.", violation.field)
        field = field.replace("duty.extra.", "duty.").partition("[")[0]
        said.setdefault(field, []).append(violation.description)
    return {field: "; ".join(dict.fromkeys(texts)) for field, texts in said.items()}


def endpoint(gateway: Gateway, page: Page) -> Callable[[Request], Awaitable[Response]]:
    """A page as a Starlette endpoint. It runs in a thread, because the gateway blocks."""

    async def serve(request: Request) -> Response:
        visit = Visit(gateway, request, await request.body())
        response = await run_in_threadpool(_answer, page, visit)
        response.headers.update(HEADERS)
        return response

    return serve


def _answer(page: Page, visit: Visit) -> Response:
    request = visit.request
    try:
        sub_path.set(read_sub_path(request.headers))
        return page(visit)
    except UnauthenticatedError as error:
        # A program would follow the redirect, and keep the sign-in page as the file it asked for.
        if visit.has_bearer_token:
            return error_response(error)
        wanted = f"{request.url.path}?{request.url.query}".rstrip("?")
        return see(address("/sign-in", next=wanted if request.method != "POST" else ""))
    except CardanError as error:
        status, told = kind_of(error).http, error
    except Exception:
        _log.exception("a page failed")
        status, told = 500, CardanError("Cardan failed; its log has the details")
    # The API's own words for a refusal name its methods, which mean nothing to a visitor.
    is_forbidden = isinstance(told, ForbiddenError) and visit.caller is not None
    title = _TITLES.get(status, "That cannot be answered")
    return visit.page("failure.html", status, title=title, error=told, is_forbidden=is_forbidden)
