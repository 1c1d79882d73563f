"""Real servers, and edited copies of a release's files, for tests."""

from contextlib import contextmanager

from cardan.api.addresses import Address
from cardan.api.grpc_server import GrpcServer
from cardan.api.wiring import application_for
from cardan.datafiles.folders import Files


def serving(release):
    """The address of a gRPC server in this process, which records nothing."""
    return serving_application(application_for(release))


@contextmanager
def serving_application(application):
    server = GrpcServer(application, Address("127.0.0.1", 0))
    try:
        yield str(server.address)
    finally:
        server.stop(0)


def edited(files, changes):
    """The files, with some replaced by text or bytes, and those given as None removed."""
    contents = {**files.contents, **changes}
    return Files(
        {
            name: content.encode() if isinstance(content, str) else content
            for name, content in contents.items()
            if content is not None
        }
    )
