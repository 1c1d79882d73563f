"""The one place that puts the services together."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from cardan.errors import NotFoundError
from cardan.selection.release import Release
from cardan.services.application import Application, Service
from cardan.services.catalog import CatalogService
from cardan.services.decider import Decider
from cardan.services.selection import SelectionService

if TYPE_CHECKING:
    from cardan.audit.log import AuditLog


def application_with(
    find: Callable[[str], Release], log: "AuditLog | None", *more: Service
) -> Application:
    """`find` gives the release with an id, or the active one for an empty id."""
    decider, catalog = Decider(find, log), CatalogService(find)
    if log is None:
        return Application([SelectionService(decider), catalog, *more])
    # Only a command that has a database pays for importing SQLAlchemy.
    from cardan.orders.access import Access
    from cardan.services.audit import AuditService
    from cardan.services.orders import OrderService

    selection = SelectionService(decider, lambda call: Access(log.database, call.owner))
    orders = OrderService(find, log)
    audit = AuditService(find, log.database, orders)
    return Application([selection, catalog, *more, orders, audit], log.health)


def application_for(release: Release) -> Application:
    """Answers from one release, and records nothing."""

    def find(release_id: str) -> Release:
        if release_id not in ("", release.id):
            raise NotFoundError("release", release_id, [release.id])
        return release

    return application_with(find, None)
