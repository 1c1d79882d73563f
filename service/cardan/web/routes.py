"""The addresses of the workbench. Only a POST can make a decision."""

from starlette.responses import Response
from starlette.routing import BaseRoute, Mount, Route
from starlette.staticfiles import StaticFiles

from cardan.errors import NotFoundError
from cardan.server.gateway import Gateway
from cardan.web import (
    audit_pages,
    catalog_pages,
    deciding,
    decision_pages,
    line_pages,
    list_pages,
    order_pages,
    release_routes,
    review_pages,
    signing_in,
    single_sign_on,
)
from cardan.web.rendering import STATIC
from cardan.web.visits import Page, Visit, endpoint

PAGES: tuple[tuple[str, str, Page], ...] = (
    ("GET", "/", deciding.form),
    ("POST", "/decisions", deciding.decide),
    ("GET", "/decisions/{id}", decision_pages.decision),
    ("GET", "/decisions/{id}/compare", decision_pages.comparison),
    ("GET", "/decisions/{id}/record", decision_pages.record),
    ("GET", "/decisions/{id}/record.pdf", decision_pages.record_file),
    ("GET", "/decisions/{id}/replay", audit_pages.replay),
    ("GET", "/decisions/{id}/why", decision_pages.why),
    ("POST", "/decisions/{id}/change", deciding.change),
    ("POST", "/decisions/{id}/check", deciding.check),
    ("POST", "/decisions/{id}/choose", line_pages.choose),
    ("POST", "/decisions/{id}/enter", line_pages.enter),
    ("POST", "/decisions/{id}/again", line_pages.select_again),
    ("POST", "/decisions/{id}/withdraw", line_pages.withdraw),
    ("POST", "/decisions/{id}/purchase", line_pages.purchase),
    ("POST", "/decisions/{id}/more", deciding.more),
    ("POST", "/decisions/{id}/substitutes", deciding.substitutes),
    ("POST", "/decisions/{id}/units", deciding.switch_units),
    ("GET", "/orders", order_pages.orders),
    ("GET", "/orders/export", order_pages.export),
    ("POST", "/orders/purchase", order_pages.purchase),
    ("POST", "/orders/list", list_pages.upload),
    ("GET", "/reviews", review_pages.queue),
    ("GET", "/reviews/{id}", review_pages.review),
    ("POST", "/reviews/{id}", review_pages.record),
    ("GET", "/parts", catalog_pages.parts),
    ("GET", "/part", catalog_pages.part),
    ("GET", "/substitutes", catalog_pages.substitutes),
    ("GET", "/audit", audit_pages.search),
    *release_routes.PAGES,
    ("GET", "/sign-in", signing_in.form),
    ("POST", "/sign-in", signing_in.sign_in),
    ("GET", "/sign-in/provider", single_sign_on.leave),
    ("GET", single_sign_on.RETURN_PATH, single_sign_on.come_back),
    ("POST", "/sign-out", signing_in.sign_out),
)


def routes(gateway: Gateway) -> list[BaseRoute]:
    """Every page, for the HTTP server."""
    return [
        *(Route(path, endpoint(gateway, page), methods=[method]) for method, path, page in PAGES),
        Mount("/static", StaticFiles(directory=STATIC)),
        Route("/{path:path}", endpoint(gateway, _no_page)),
    ]


def _no_page(visit: Visit) -> Response:
    raise NotFoundError("page", visit.request.url.path)
