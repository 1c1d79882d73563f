"""Releases, and the chain of records."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

_SERIAL = sa.BigInteger().with_variant(sa.Integer, "sqlite")


def upgrade() -> None:
    op.create_table(
        "files",
        sa.Column("digest", sa.Text, primary_key=True),
        sa.Column("content", sa.LargeBinary, nullable=False),
    )
    op.create_table(
        "releases",
        sa.Column("id", sa.Text, primary_key=True),
        sa.Column("time", sa.BigInteger, nullable=False),
        *_texts("caller", "reason", "version"),
    )
    op.create_table(
        "release_files",
        sa.Column("release_id", sa.Text, primary_key=True),
        sa.Column("name", sa.Text, primary_key=True),
        sa.Column("digest", sa.Text, nullable=False),
    )
    op.create_table(
        "changes",
        sa.Column("number", _SERIAL, primary_key=True),
        sa.Column("time", sa.BigInteger, nullable=False),
        *_texts("kind", "release_id", "caller", "reason", "detail"),
    )
    op.create_table(
        "records",
        sa.Column("sequence", _SERIAL, primary_key=True, autoincrement=False),
        *_texts("previous", "hash", "kind"),
        sa.Column("time", sa.BigInteger, nullable=False),
        *_texts("caller", "release_id", "version", "decision_id", "request_id", "reference"),
        *_texts("selection_id", "note", "parts"),
        sa.Column("request", sa.LargeBinary, nullable=False),
        sa.Column("response", sa.LargeBinary, nullable=False),
    )
    op.create_table(
        "probes",
        sa.Column("number", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("content", sa.LargeBinary, nullable=False),
    )
    op.create_index("records_by_time", "records", ["time", "sequence"])
    op.create_index("records_by_decision", "records", ["decision_id", "sequence"])
    _partial("records_by_request", ["request_id", "caller"], "request_id != ''", unique=True)
    _partial("records_by_reference", ["reference"], "reference != ''")
    _partial("records_by_kind", ["kind", "sequence"], "decision_id = ''")


def _texts(*names: str) -> list[sa.Column[str]]:
    return [sa.Column(name, sa.Text, nullable=False, server_default="") for name in names]


def _partial(name: str, columns: list[str], condition: str, *, unique: bool = False) -> None:
    where = sa.text(condition)
    op.create_index(
        name, "records", columns, unique=unique, sqlite_where=where, postgresql_where=where
    )
