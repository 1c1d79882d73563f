"""The methods of SelectionService that say what would work."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from google.protobuf.descriptor import ServiceDescriptor

from cardan.api.application import Call
from cardan.audit.decider import Decider
from cardan.errors import CardanError
from cardan.wire.envelopes import answer_envelope
from cardan.wire.kinematics import answer_kinematics
from cardan.wire.substitutes import answer_substitutes
from cardan_client.v1 import envelope_pb2, kinematics_pb2
from cardan_client.v1 import selection_pb2 as pb


@dataclass(frozen=True)
class AdviceService:
    DESCRIPTOR: ClassVar[ServiceDescriptor] = pb.DESCRIPTOR.services_by_name["SelectionService"]

    decider: Decider

    def get_envelope(
        self, request: envelope_pb2.GetEnvelopeRequest, call: Call
    ) -> envelope_pb2.GetEnvelopeResponse:
        return answer_envelope(self.decider.release(request.release_id), request)

    def get_kinematics(
        self, request: kinematics_pb2.GetKinematicsRequest, call: Call
    ) -> kinematics_pb2.GetKinematicsResponse:
        return answer_kinematics(self.decider.release(request.release_id), request)

    def find_substitutes(
        self, request: pb.FindSubstitutesRequest, call: Call
    ) -> pb.FindSubstitutesResponse:
        def record(checks: Sequence[pb.CheckRequest]) -> list[str]:
            ids = []
            for answer in self.decider.decide_all(checks, call.caller):
                if isinstance(answer, CardanError):
                    raise answer
                ids.append(answer.decision_id)
            return ids

        return answer_substitutes(self.decider.release(request.release_id), request, record)
