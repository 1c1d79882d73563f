"""Which revision of the tables a database has, and bringing it up to date."""

import threading
from pathlib import Path
from typing import TYPE_CHECKING

from sqlalchemy import Connection, inspect

from cardan import __version__
from cardan.errors import BadValueError

if TYPE_CHECKING:
    from alembic.config import Config

REVISIONS = ("0001", "0002", "0003")
VERSION_TABLE = "cardan_version"

# Alembic keeps the migration under way in module variables.
_migrating = threading.Lock()


def read_revision(connection: Connection, name: str) -> str | None:
    """None for an empty database. Refuses a newer Cardan's, and another program's."""
    tables = inspect(connection).get_table_names()
    if not tables:
        return None
    if VERSION_TABLE not in tables:
        raise BadValueError(f"{name} holds another program's tables; give Cardan an empty database")
    revision = stated_revision(connection)
    if revision not in REVISIONS:
        known = f"Cardan {__version__} knows schemas up to {REVISIONS[-1]}"
        raise BadValueError(
            f"{name} was written by a newer Cardan (schema {revision}; {known}), "
            "and was left untouched; upgrade Cardan"
        )
    return revision


def stated_revision(connection: Connection) -> str:
    return str(connection.exec_driver_sql(f"SELECT version_num FROM {VERSION_TABLE}").scalar())


def migrate(connection: Connection) -> None:
    """Applies the missing revisions, and fills the lookup tables, in the caller's transaction."""
    from alembic import command

    from cardan.store import lookups

    with _migrating:
        command.upgrade(alembic_config(connection), REVISIONS[-1])
    lookups.rebuild(connection)


def alembic_config(connection: Connection) -> "Config":
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    folder = Path(__file__).with_name("migrations")
    config.set_main_option("script_location", str(folder).replace("%", "%%"))
    return config
