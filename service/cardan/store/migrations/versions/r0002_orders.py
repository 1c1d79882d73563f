"""Indexes and lookup tables for orders and reviews. No record changes."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.create_table(
        "reference_keys",
        sa.Column("reference", sa.Text, primary_key=True),
        sa.Column(
            "key", sa.Text().with_variant(sa.Text(collation="C"), "postgresql"), nullable=False
        ),
    )
    op.create_index("references_by_key", "reference_keys", ["key"])
    op.create_table(
        "review_queue",
        sa.Column("decision_id", sa.Text, primary_key=True),
        sa.Column("waits_from", sa.BigInteger),
    )
    op.create_index("review_queue_by_time", "review_queue", ["waits_from", "decision_id"])
    _partial("records_by_selection", ["selection_id", "sequence"], "selection_id != ''")
    _partial("reviews_by_part", ["parts", "sequence"], "kind = 'review'")


def _partial(name: str, columns: list[str], condition: str) -> None:
    where = sa.text(condition)
    op.create_index(name, "records", columns, sqlite_where=where, postgresql_where=where)
