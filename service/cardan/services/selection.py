"""SelectionService."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from google.protobuf.descriptor import ServiceDescriptor

from cardan.audit.records import SUBSTITUTE
from cardan.errors import CardanError
from cardan.orders.deciding import Ledger, LineDeciding
from cardan.services.application import Call
from cardan.services.decider import Decider
from cardan.services.streams import answer_stream
from cardan.wire.answers import Answer
from cardan.wire.envelopes import answer_envelope
from cardan.wire.kinematics import answer_kinematics
from cardan.wire.substitutes import answer_substitutes
from cardan_client.v1 import envelope_pb2, kinematics_pb2
from cardan_client.v1 import selection_pb2 as pb

# A selection's answer can be a hundred times as large as a check's.
SELECTIONS_TO_A_COMMIT = 16
CHECKS_TO_A_COMMIT = 64


@dataclass(frozen=True)
class SelectionService:
    DESCRIPTOR: ClassVar[ServiceDescriptor] = pb.DESCRIPTOR.services_by_name["SelectionService"]

    decider: Decider
    # What the log lets a caller choose from and revise. There is none if nothing is recorded.
    ledger: Callable[[Call], Ledger] | None = None

    def select(self, request: pb.SelectRequest, call: Call) -> Answer:
        return self.decider.answer(request, call.caller)

    def check(self, request: pb.CheckRequest, call: Call) -> Answer:
        return self._for_lines(call).answer(request, call.caller)

    def batch_select(self, lines: Iterator[pb.BatchSelectRequest], call: Call) -> Iterator[bytes]:
        return answer_stream(
            self.decider, lines, call, pb.BatchSelectResponse, SELECTIONS_TO_A_COMMIT
        )

    def batch_check(self, lines: Iterator[pb.BatchCheckRequest], call: Call) -> Iterator[bytes]:
        decider = self._for_lines(call)
        return answer_stream(decider, lines, call, pb.BatchCheckResponse, CHECKS_TO_A_COMMIT)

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
            for answer in self.decider.decide_all(checks, call.caller, note=SUBSTITUTE):
                if isinstance(answer, CardanError):
                    raise answer
                ids.append(answer.decision_id)
            return ids

        return answer_substitutes(self.decider.release(request.release_id), request, record)

    def _for_lines(self, call: Call) -> Decider:
        ledger = self.ledger(call) if self.ledger else None
        return replace(self.decider, deciding=LineDeciding(self.decider.release, ledger))
