"""Lookup tables for the lines of orders. No record changes, and the queue is made anew."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"

_SERIAL = sa.BigInteger().with_variant(sa.Integer, "sqlite")
_BYTEWISE = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    _create_line_checks()
    _create_positions()
    _create_reviews()
    op.drop_table("review_queue")
    _create_review_queue()


def _create_line_checks() -> None:
    op.create_table(
        "line_checks",
        sa.Column("sequence", _SERIAL, primary_key=True, autoincrement=False),
        *_texts("decision_id", "caller", "selection_id"),
        sa.Column("name", _BYTEWISE, nullable=False),
        sa.Column("order_key", _BYTEWISE, nullable=False),
        sa.Column("position_key", _BYTEWISE, nullable=False),
        sa.Column("is_open", sa.Boolean, nullable=False),
    )
    op.create_index("line_checks_by_decision", "line_checks", ["decision_id"])
    op.create_index("line_checks_by_name", "line_checks", ["name", "is_open"])
    op.create_index("line_checks_by_position", "line_checks", ["order_key", "position_key"])
    is_choice = sa.text("selection_id != ''")
    op.create_index(
        "line_checks_by_selection",
        "line_checks",
        ["selection_id"],
        sqlite_where=is_choice,
        postgresql_where=is_choice,
    )


def _create_positions() -> None:
    op.create_table(
        "positions",
        sa.Column("order_key", _BYTEWISE, primary_key=True),
        sa.Column("position_key", _BYTEWISE, primary_key=True),
        sa.Column("name", _BYTEWISE, nullable=False),
        *_texts("decision_id", "caller"),
        sa.Column("changed", sa.BigInteger, nullable=False),
        sa.Column("time", sa.BigInteger, nullable=False),
    )
    op.create_index("positions_by_change", "positions", ["changed"])
    op.create_index("positions_by_name", "positions", ["name"])


def _create_reviews() -> None:
    op.create_table(
        "reviews",
        sa.Column("sequence", _SERIAL, primary_key=True, autoincrement=False),
        *_texts("decision_id"),
        sa.Column("is_refusal", sa.Boolean, nullable=False),
        sa.Column("expires", sa.BigInteger),
    )
    op.create_index("reviews_by_decision", "reviews", ["decision_id"])
    op.create_index("reviews_by_expiry", "reviews", ["expires", "sequence"])


def _create_review_queue() -> None:
    op.create_table(
        "review_queue",
        sa.Column("decision_id", sa.Text, primary_key=True),
        sa.Column("waits_from", sa.BigInteger),
        sa.Column("event", sa.BigInteger, nullable=False),
        *_texts("idle_under"),
        sa.Column("idle_until", sa.BigInteger),
    )
    columns = ["waits_from", "decision_id", "idle_under", "idle_until"]
    op.create_index("review_queue_by_time", "review_queue", columns)


def _texts(*names: str) -> list[sa.Column[str]]:
    return [sa.Column(name, sa.Text, nullable=False, server_default="") for name in names]
