"""SelectionService."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar
from uuid import uuid4

from google.protobuf.descriptor import ServiceDescriptor

from cardan.api.application import Call
from cardan.selection.release import Release
from cardan.wire.pages import read_page
from cardan.wire.selection import answer_check, answer_select
from cardan_client.v1 import selection_pb2 as pb


@dataclass(frozen=True)
class SelectionService:
    """`release` gives the release with an id, or the active one for an empty id."""

    DESCRIPTOR: ClassVar[ServiceDescriptor] = pb.DESCRIPTOR.services_by_name["SelectionService"]

    release: Callable[[str], Release]

    def select(self, request: pb.SelectRequest, call: Call) -> pb.SelectResponse:
        page = read_page(request)
        decision_id = page.decision_id or str(uuid4())
        return answer_select(self.release(page.release_id), request, decision_id, page.start)

    def check(self, request: pb.CheckRequest, call: Call) -> pb.CheckResponse:
        return answer_check(self.release(request.release_id), request, str(uuid4()))
