"""Which selections and positions are open to a caller who may touch only its own."""

from dataclasses import dataclass

from sqlalchemy import Connection

from cardan.audit import queries
from cardan.audit.records import SELECT, Guard, Record
from cardan.errors import ForbiddenError, bad_field, quoted
from cardan.orders import searches
from cardan.store.database import Database
from cardan_client.v1.selection_pb2 import CheckRequest


@dataclass(frozen=True)
class Access:
    """`owner` is the caller, or None for one who may touch anybody's lines."""

    database: Database
    owner: str | None

    def selection(self, selection_id: str) -> Record:
        found = queries.pages(self.database, selection_id, 1)
        if not found or found[0].kind != SELECT:
            description = f"{quoted(selection_id)} is not the decision_id of a recorded Select"
            raise bad_field("selection_id", description)
        if self.owner not in (None, found[0].caller):
            raise ForbiddenError(
                f"with the role select, {self.owner} may choose only from its own selections; "
                "select again, or ask for the role orders"
            )
        return found[0]

    def guard(self, request: CheckRequest) -> Guard | None:
        owner, placement = self.owner, request.placement
        if owner is None:
            return None

        def require_own_or_free(connection: Connection) -> None:
            if searches.holders(connection, placement) - {owner}:
                raise ForbiddenError(
                    f"position {quoted(placement.position)} of order {quoted(placement.order)} "
                    f"is another caller's, and {owner} needs the role orders to revise it"
                )

        with self.database.reading() as connection:
            require_own_or_free(connection)
        return require_own_or_free
