from tests.cli.conftest import cardan  # noqa: F401
