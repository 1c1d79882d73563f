"""The one place that puts the services together."""

from cardan.api.application import Application
from cardan.api.catalog_service import CatalogService
from cardan.api.selection_service import SelectionService
from cardan.errors import NotFoundError
from cardan.selection.release import Release


def application_for(release: Release) -> Application:
    """Answers from one release, and records nothing."""

    def find(release_id: str) -> Release:
        if release_id not in ("", release.id):
            raise NotFoundError("release", release_id, [release.id])
        return release

    return Application([SelectionService(find), CatalogService(find)])
