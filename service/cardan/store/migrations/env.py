"""Runs the revisions inside the transaction that `cardan.store.schema` has opened."""

from alembic import context

from cardan.store.schema import VERSION_TABLE

context.configure(connection=context.config.attributes["connection"], version_table=VERSION_TABLE)
context.run_migrations()
