"""SelectionService's Select and Check."""

from dataclasses import dataclass
from typing import ClassVar

from google.protobuf.descriptor import ServiceDescriptor

from cardan.api.application import Call
from cardan.audit.decider import Answer, Decider
from cardan_client.v1 import selection_pb2 as pb


@dataclass(frozen=True)
class SelectionService:
    DESCRIPTOR: ClassVar[ServiceDescriptor] = pb.DESCRIPTOR.services_by_name["SelectionService"]

    decider: Decider

    def select(self, request: pb.SelectRequest, call: Call) -> Answer:
        return self.decider.answer(request, call.caller)

    def check(self, request: pb.CheckRequest, call: Call) -> Answer:
        return self.decider.answer(request, call.caller)
