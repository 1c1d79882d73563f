"""CatalogService."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

from google.protobuf.descriptor import ServiceDescriptor

from cardan.errors import NotFoundError, UnavailableError
from cardan.selection.release import Release
from cardan.services.application import Call
from cardan.wire import catalog
from cardan.wire.definitions import describe_definitions, preferred_supplier
from cardan.wire.pages import read_page
from cardan_client.v1 import catalog_pb2 as pb

# An older service ignores a field that it does not know, so clients look here before they send one.
FEATURES = (
    "validate_only",
    "request_review",
    "part_search",
    "placement",
    "drafts",
    "only_with_item_number",
)


@dataclass(frozen=True)
class CatalogService:
    """`release` gives the release with an id, or the active one for an empty id."""

    DESCRIPTOR: ClassVar[ServiceDescriptor] = pb.DESCRIPTOR.services_by_name["CatalogService"]

    release: Callable[[str], Release]

    def list_parts(self, request: pb.ListPartsRequest, call: Call) -> pb.ListPartsResponse:
        page = read_page(request)
        return catalog.answer_list_parts(self.release(page.release_id), request, page.start)

    def get_part(self, request: pb.GetPartRequest, call: Call) -> pb.GetPartResponse:
        response = catalog.answer_get_part(self.release(request.release_id), request)
        response.live_release_id = self._live_id()
        return response

    def list_rules(self, request: pb.ListRulesRequest, call: Call) -> pb.ListRulesResponse:
        release = self.release(request.release_id)
        response = catalog.answer_list_rules(release)
        response.live_release_id = self._live_id()
        if request.include_definitions:
            response.definitions.extend(describe_definitions(release))
            response.preferred_supplier = preferred_supplier(release)
        response.features.extend(FEATURES)
        return response

    def get_rule(self, request: pb.GetRuleRequest, call: Call) -> pb.GetRuleResponse:
        response = catalog.answer_get_rule(self.release(request.release_id), request)
        response.live_release_id = self._live_id()
        return response

    def _live_id(self) -> str:
        """Empty if none is live: a stored release can be read even so."""
        try:
            return self.release("").id
        except (NotFoundError, UnavailableError):
            return ""
