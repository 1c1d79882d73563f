from tests.acceptance.conftest import service, service_of  # noqa: F401
