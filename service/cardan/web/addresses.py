"""The workbench's own addresses. Every link, form and redirect is made by `address`.

A proxy that serves the workbench under a sub-path, such as /cardan, removes it from the request
and names it in a header. `address` puts it back.
"""

import re
from contextvars import ContextVar
from urllib.parse import quote, urlencode

from starlette.datastructures import Headers

from cardan.errors import bad_field, quoted

# The sub-path of the request that is being answered; empty without one.
sub_path: ContextVar[str] = ContextVar("sub_path", default="")

_HEADER = "X-Forwarded-Prefix"
_SUB_PATH = re.compile(r"(?:/[\w~-][\w.~-]*)*", re.ASCII)


def read_sub_path(headers: Headers) -> str:
    text = headers.get(_HEADER, "").removesuffix("/")
    if not _SUB_PATH.fullmatch(text):
        said = f"the header {_HEADER} holds {quoted(text)}; it takes a path such as /cardan"
        raise bad_field("proxy", said)
    return text


def address(path: str, /, *segments: str, **query: object) -> str:
    """`address("/rules", "fit.mass")` is "/rules/fit.mass". Empty fields stay out of the query."""
    path = "/".join([sub_path.get() + path, *(quote(segment, safe="") for segment in segments)])
    given = urlencode({name: value for name, value in query.items() if value})
    return f"{path}?{given}" if given else path
