"""The addresses of the workbench."""

from starlette.requests import Request
from starlette.responses import HTMLResponse
from starlette.routing import BaseRoute, Route


def routes(gateway: object) -> list[BaseRoute]:
    """Every page, for the HTTP server."""

    def home(request: Request) -> HTMLResponse:
        return HTMLResponse('<!doctype html><html lang="en"><title>Cardan</title><h1>Cardan</h1>')

    return [Route("/", home)]
