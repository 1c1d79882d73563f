"""Who answers a command: a running service, or the same code in this process.

Both take the same requests, and raise the same errors from `cardan.errors`.
"""

import atexit
import gc
import getpass
import os
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol, TypeVar

from google.protobuf.message import Message

import cardan_client
from cardan.cli.options import Source, Store
from cardan.errors import (
    BadRequestError,
    CardanError,
    NotFoundError,
    UnavailableError,
    Violation,
    with_further,
)
from cardan.services.application import Application, Call

if TYPE_CHECKING:
    from cardan.selection.release import Release

Response = TypeVar("Response", bound=Message)

_FLAGS = {
    "token": "--token",
    "ca_file": "--tls-ca",
    "cert_file": "--tls-cert",
    "key_file": "--tls-key",
}


class _OlderServiceError(UnavailableError):
    """The service is of a version that lacks something that the request needs."""


class Backend(Protocol):
    """Answers any request of the API."""

    def call(self, request: Message, response_type: type[Response]) -> Response:
        """Sends the request to the method that takes it."""

    def stream(self, lines: Sequence[Message], response_type: type[Response]) -> list[Response]:
        """Sends some lines down the stream that takes them."""


@contextmanager
def open_backend(source: Source, *, create: bool = True) -> Iterator[Backend]:
    """The service that --server names, or else this process. `create` is for its database."""
    if source.server is None:
        with _application(source, create=create) as application:
            yield _InProcess(application)
        return
    with _connect(source, source.server) as client:
        yield _Remote(client)


def backend_for(release: "Release") -> Backend:
    """This process, answering from a release and recording nothing."""
    from cardan.services.wiring import application_for

    return _InProcess(application_for(release))


def open_store(store: Store, *, create: bool = False) -> AbstractContextManager[Backend]:
    """For a command that needs a database: without --server or --db, it is `cardan serve`'s."""
    from cardan.store.urls import default_url

    source = Source(**vars(store))
    return open_backend(
        source if source.is_recorded else replace(source, db=default_url()), create=create
    )


def load_folders(rules: Path | None, catalog: Path | None) -> "Release":
    """The release in these folders; the bundled one stands in for either that is not given."""
    from cardan.datafiles.folders import read_folders
    from cardan.wire.loading import load_release

    release = load_release(read_folders(rules, catalog))
    # All this lives until the exit, where collecting it would only delay the prompt.
    atexit.register(gc.freeze)
    return release


def ask(
    backend: Backend, request: Message, response_type: type[Response], found: Sequence[Violation]
) -> Response:
    """The answer. If bad flags were `found`, refuses them along with any that the backend finds."""
    if not found:
        return backend.call(request, response_type)
    # Every method that would record its answer has this field.
    if hasattr(request, "validate_only"):
        request.validate_only = True
    further: Sequence[Violation] = ()
    try:
        backend.call(request, response_type)
    except BadRequestError as error:
        further = error.violations
    except (NotFoundError, _OlderServiceError):
        pass
    raise BadRequestError(with_further(found, further))


def ask_all_pages(
    backend: Backend,
    request: Any,
    response_type: type[Response],
    found: Sequence[Violation],
    lists: Sequence[str],
) -> Response:
    """The first page, with the `lists` of every later page added to its own."""
    answer = ask(backend, request, response_type, found)
    whole: Any = answer
    while whole.next_page_token:
        request.page_token = whole.next_page_token
        page: Any = backend.call(request, response_type)
        whole.next_page_token = page.next_page_token
        for name in lists:
            getattr(whole, name).extend(getattr(page, name))
    return answer


def _connect(source: Source, address: str) -> "cardan_client.Client":
    violations = [
        Violation(f"--{name}", "a service uses its own; leave out this or --server")
        for name, given in (("rules", source.rules), ("catalog", source.catalog), ("db", source.db))
        if given and Path(given) != Path(os.environ.get(f"CARDAN_{name.upper()}", ""))
    ]
    if not address.strip() or "@" in address or address.startswith(("http://", "https://")):
        violations.append(Violation("--server", "it takes HOST:PORT, such as 127.0.0.1:50051"))
    if violations:
        raise BadRequestError(violations)
    try:
        return cardan_client.Client(
            address,
            timeout=source.timeout,
            token=source.token,
            tls=source.tls,
            ca_file=source.tls_ca,
            cert_file=source.tls_cert,
            key_file=source.tls_key,
        )
    except cardan_client.BadRequestError as error:
        flagged = [Violation(_FLAGS.get(field, field), text) for field, text in error.violations]
        raise BadRequestError(flagged) from error


@contextmanager
def _application(source: Source, *, create: bool) -> Iterator[Application]:
    if source.db is None:
        from cardan.services.wiring import application_for

        yield application_for(load_folders(source.rules, source.catalog))
        return
    from cardan.services.recording import recording
    from cardan.store.database import open_database

    with (
        open_database(source.db, create=create) as database,
        recording(database, source.rules, source.catalog, caller_name()) as application,
    ):
        yield application


def caller_name() -> str:
    try:
        return f"{getpass.getuser()} (command line)"
    except (OSError, KeyError, ImportError):
        return "command line"


class _InProcess:
    def __init__(self, application: Application) -> None:
        self._application = application
        self._call = Call(caller_name())

    def call(self, request: Message, response_type: type[Response]) -> Response:
        answer: Response = self._application.answer(request, self._call)
        return answer

    def stream(self, lines: Sequence[Message], response_type: type[Response]) -> list[Response]:
        method = self._application.methods[lines[0].DESCRIPTOR.full_name]
        answers = method.handle(iter(lines), self._call)
        return [response_type.FromString(answer) for answer in answers]


class _Remote:
    def __init__(self, client: "cardan_client.Client") -> None:
        self._client = client

    def call(self, request: Message, response_type: type[Response]) -> Response:
        with self._translating():
            return self._client.call(request, response_type)

    def stream(self, lines: Sequence[Message], response_type: type[Response]) -> list[Response]:
        with self._translating():
            # A second more for each line.
            timeout = self._client.timeout + len(lines)
            return list(self._client.stream(lines, response_type, timeout=timeout))

    @contextmanager
    def _translating(self) -> Iterator[None]:
        try:
            yield
        except cardan_client.BadRequestError as error:
            raise BadRequestError([Violation(*v) for v in error.violations]) from error
        except cardan_client.NotFoundError as error:
            if not error.kind:
                raise CardanError(str(error)) from error
            raise NotFoundError(error.kind, error.name, error.nearest) from error
        except cardan_client.UnauthenticatedError as error:
            raise CardanError(f"{error}; set CARDAN_TOKEN or give --token") from error
        except (cardan_client.ForbiddenError, cardan_client.TooLargeError) as error:
            raise CardanError(str(error)) from error
        except cardan_client.UnavailableError as error:
            raise UnavailableError(str(error)) from error
        except cardan_client.CardanError as error:
            if error.code == "FAILED_PRECONDITION":
                raise CardanError(str(error)) from error
            kind = _OlderServiceError if error.code == "UNIMPLEMENTED" else UnavailableError
            raise kind(f"{self._client.address} gave {error.code}: {error}") from error
