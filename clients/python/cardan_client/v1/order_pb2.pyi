import datetime

from cardan_client.v1 import candidate_pb2 as _candidate_pb2
from cardan_client.v1 import duty_pb2 as _duty_pb2
from google.protobuf import timestamp_pb2 as _timestamp_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class ReviewOutcome(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    REVIEW_OUTCOME_UNSPECIFIED: _ClassVar[ReviewOutcome]
    REVIEW_OUTCOME_APPROVED: _ClassVar[ReviewOutcome]
    REVIEW_OUTCOME_REFUSED: _ClassVar[ReviewOutcome]
    REVIEW_OUTCOME_REVOKED: _ClassVar[ReviewOutcome]
REVIEW_OUTCOME_UNSPECIFIED: ReviewOutcome
REVIEW_OUTCOME_APPROVED: ReviewOutcome
REVIEW_OUTCOME_REFUSED: ReviewOutcome
REVIEW_OUTCOME_REVOKED: ReviewOutcome

class OrderLine(_message.Message):
    __slots__ = ("decision_id", "reference", "standing", "reason", "candidate", "duty", "open_findings", "caller", "time", "selection_id", "chosen", "decided_by", "decide_time", "superseded_by", "open_review")
    class Standing(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = ()
        STANDING_UNSPECIFIED: _ClassVar[OrderLine.Standing]
        STANDING_RELEASED: _ClassVar[OrderLine.Standing]
        STANDING_WAITING: _ClassVar[OrderLine.Standing]
        STANDING_REFUSED: _ClassVar[OrderLine.Standing]
        STANDING_WITHDRAWN: _ClassVar[OrderLine.Standing]
        STANDING_OUTDATED: _ClassVar[OrderLine.Standing]
    STANDING_UNSPECIFIED: OrderLine.Standing
    STANDING_RELEASED: OrderLine.Standing
    STANDING_WAITING: OrderLine.Standing
    STANDING_REFUSED: OrderLine.Standing
    STANDING_WITHDRAWN: OrderLine.Standing
    STANDING_OUTDATED: OrderLine.Standing
    DECISION_ID_FIELD_NUMBER: _ClassVar[int]
    REFERENCE_FIELD_NUMBER: _ClassVar[int]
    STANDING_FIELD_NUMBER: _ClassVar[int]
    REASON_FIELD_NUMBER: _ClassVar[int]
    CANDIDATE_FIELD_NUMBER: _ClassVar[int]
    DUTY_FIELD_NUMBER: _ClassVar[int]
    OPEN_FINDINGS_FIELD_NUMBER: _ClassVar[int]
    CALLER_FIELD_NUMBER: _ClassVar[int]
    TIME_FIELD_NUMBER: _ClassVar[int]
    SELECTION_ID_FIELD_NUMBER: _ClassVar[int]
    CHOSEN_FIELD_NUMBER: _ClassVar[int]
    DECIDED_BY_FIELD_NUMBER: _ClassVar[int]
    DECIDE_TIME_FIELD_NUMBER: _ClassVar[int]
    SUPERSEDED_BY_FIELD_NUMBER: _ClassVar[int]
    OPEN_REVIEW_FIELD_NUMBER: _ClassVar[int]
    decision_id: str
    reference: str
    standing: OrderLine.Standing
    reason: str
    candidate: _candidate_pb2.Candidate
    duty: _duty_pb2.Duty
    open_findings: _containers.RepeatedCompositeFieldContainer[_candidate_pb2.Finding]
    caller: str
    time: _timestamp_pb2.Timestamp
    selection_id: str
    chosen: bool
    decided_by: str
    decide_time: _timestamp_pb2.Timestamp
    superseded_by: str
    open_review: OpenReview
    def __init__(self, decision_id: _Optional[str] = ..., reference: _Optional[str] = ..., standing: _Optional[_Union[OrderLine.Standing, str]] = ..., reason: _Optional[str] = ..., candidate: _Optional[_Union[_candidate_pb2.Candidate, _Mapping]] = ..., duty: _Optional[_Union[_duty_pb2.Duty, _Mapping]] = ..., open_findings: _Optional[_Iterable[_Union[_candidate_pb2.Finding, _Mapping]]] = ..., caller: _Optional[str] = ..., time: _Optional[_Union[datetime.datetime, _timestamp_pb2.Timestamp, _Mapping]] = ..., selection_id: _Optional[str] = ..., chosen: _Optional[bool] = ..., decided_by: _Optional[str] = ..., decide_time: _Optional[_Union[datetime.datetime, _timestamp_pb2.Timestamp, _Mapping]] = ..., superseded_by: _Optional[str] = ..., open_review: _Optional[_Union[OpenReview, _Mapping]] = ...) -> None: ...

class OpenReview(_message.Message):
    __slots__ = ("question", "earlier_reviews", "obstacle")
    QUESTION_FIELD_NUMBER: _ClassVar[int]
    EARLIER_REVIEWS_FIELD_NUMBER: _ClassVar[int]
    OBSTACLE_FIELD_NUMBER: _ClassVar[int]
    question: str
    earlier_reviews: _containers.RepeatedCompositeFieldContainer[Review]
    obstacle: str
    def __init__(self, question: _Optional[str] = ..., earlier_reviews: _Optional[_Iterable[_Union[Review, _Mapping]]] = ..., obstacle: _Optional[str] = ...) -> None: ...

class Review(_message.Message):
    __slots__ = ("decision_id", "check_hash", "outcome", "reason", "evidence", "evidence_digest", "expire_time", "findings", "part_number", "arrangement", "duty", "reviewer", "time", "sequence", "hash")
    DECISION_ID_FIELD_NUMBER: _ClassVar[int]
    CHECK_HASH_FIELD_NUMBER: _ClassVar[int]
    OUTCOME_FIELD_NUMBER: _ClassVar[int]
    REASON_FIELD_NUMBER: _ClassVar[int]
    EVIDENCE_FIELD_NUMBER: _ClassVar[int]
    EVIDENCE_DIGEST_FIELD_NUMBER: _ClassVar[int]
    EXPIRE_TIME_FIELD_NUMBER: _ClassVar[int]
    FINDINGS_FIELD_NUMBER: _ClassVar[int]
    PART_NUMBER_FIELD_NUMBER: _ClassVar[int]
    ARRANGEMENT_FIELD_NUMBER: _ClassVar[int]
    DUTY_FIELD_NUMBER: _ClassVar[int]
    REVIEWER_FIELD_NUMBER: _ClassVar[int]
    TIME_FIELD_NUMBER: _ClassVar[int]
    SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    HASH_FIELD_NUMBER: _ClassVar[int]
    decision_id: str
    check_hash: str
    outcome: ReviewOutcome
    reason: str
    evidence: str
    evidence_digest: str
    expire_time: _timestamp_pb2.Timestamp
    findings: _containers.RepeatedCompositeFieldContainer[_candidate_pb2.Finding]
    part_number: str
    arrangement: _candidate_pb2.Arrangement
    duty: _duty_pb2.Duty
    reviewer: str
    time: _timestamp_pb2.Timestamp
    sequence: int
    hash: str
    def __init__(self, decision_id: _Optional[str] = ..., check_hash: _Optional[str] = ..., outcome: _Optional[_Union[ReviewOutcome, str]] = ..., reason: _Optional[str] = ..., evidence: _Optional[str] = ..., evidence_digest: _Optional[str] = ..., expire_time: _Optional[_Union[datetime.datetime, _timestamp_pb2.Timestamp, _Mapping]] = ..., findings: _Optional[_Iterable[_Union[_candidate_pb2.Finding, _Mapping]]] = ..., part_number: _Optional[str] = ..., arrangement: _Optional[_Union[_candidate_pb2.Arrangement, str]] = ..., duty: _Optional[_Union[_duty_pb2.Duty, _Mapping]] = ..., reviewer: _Optional[str] = ..., time: _Optional[_Union[datetime.datetime, _timestamp_pb2.Timestamp, _Mapping]] = ..., sequence: _Optional[int] = ..., hash: _Optional[str] = ...) -> None: ...

class Withdrawal(_message.Message):
    __slots__ = ("decision_id", "check_hash", "reason", "caller", "time")
    DECISION_ID_FIELD_NUMBER: _ClassVar[int]
    CHECK_HASH_FIELD_NUMBER: _ClassVar[int]
    REASON_FIELD_NUMBER: _ClassVar[int]
    CALLER_FIELD_NUMBER: _ClassVar[int]
    TIME_FIELD_NUMBER: _ClassVar[int]
    decision_id: str
    check_hash: str
    reason: str
    caller: str
    time: _timestamp_pb2.Timestamp
    def __init__(self, decision_id: _Optional[str] = ..., check_hash: _Optional[str] = ..., reason: _Optional[str] = ..., caller: _Optional[str] = ..., time: _Optional[_Union[datetime.datetime, _timestamp_pb2.Timestamp, _Mapping]] = ...) -> None: ...

class GetStandingRequest(_message.Message):
    __slots__ = ("decision_id",)
    DECISION_ID_FIELD_NUMBER: _ClassVar[int]
    decision_id: str
    def __init__(self, decision_id: _Optional[str] = ...) -> None: ...

class GetStandingResponse(_message.Message):
    __slots__ = ("standing", "reason", "reviews", "line")
    STANDING_FIELD_NUMBER: _ClassVar[int]
    REASON_FIELD_NUMBER: _ClassVar[int]
    REVIEWS_FIELD_NUMBER: _ClassVar[int]
    LINE_FIELD_NUMBER: _ClassVar[int]
    standing: OrderLine.Standing
    reason: str
    reviews: _containers.RepeatedCompositeFieldContainer[Review]
    line: OrderLine
    def __init__(self, standing: _Optional[_Union[OrderLine.Standing, str]] = ..., reason: _Optional[str] = ..., reviews: _Optional[_Iterable[_Union[Review, _Mapping]]] = ..., line: _Optional[_Union[OrderLine, _Mapping]] = ...) -> None: ...

class ListOrderLinesRequest(_message.Message):
    __slots__ = ("reference", "page_size", "page_token")
    REFERENCE_FIELD_NUMBER: _ClassVar[int]
    PAGE_SIZE_FIELD_NUMBER: _ClassVar[int]
    PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    reference: str
    page_size: int
    page_token: str
    def __init__(self, reference: _Optional[str] = ..., page_size: _Optional[int] = ..., page_token: _Optional[str] = ...) -> None: ...

class ListOrderLinesResponse(_message.Message):
    __slots__ = ("lines", "next_page_token", "omits_archived")
    LINES_FIELD_NUMBER: _ClassVar[int]
    NEXT_PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    OMITS_ARCHIVED_FIELD_NUMBER: _ClassVar[int]
    lines: _containers.RepeatedCompositeFieldContainer[OrderLine]
    next_page_token: str
    omits_archived: bool
    def __init__(self, lines: _Optional[_Iterable[_Union[OrderLine, _Mapping]]] = ..., next_page_token: _Optional[str] = ..., omits_archived: _Optional[bool] = ...) -> None: ...

class WithdrawChoiceRequest(_message.Message):
    __slots__ = ("decision_id", "reason", "request_id")
    DECISION_ID_FIELD_NUMBER: _ClassVar[int]
    REASON_FIELD_NUMBER: _ClassVar[int]
    REQUEST_ID_FIELD_NUMBER: _ClassVar[int]
    decision_id: str
    reason: str
    request_id: str
    def __init__(self, decision_id: _Optional[str] = ..., reason: _Optional[str] = ..., request_id: _Optional[str] = ...) -> None: ...

class WithdrawChoiceResponse(_message.Message):
    __slots__ = ("line",)
    LINE_FIELD_NUMBER: _ClassVar[int]
    line: OrderLine
    def __init__(self, line: _Optional[_Union[OrderLine, _Mapping]] = ...) -> None: ...

class ListReviewsRequest(_message.Message):
    __slots__ = ("page_size", "page_token")
    PAGE_SIZE_FIELD_NUMBER: _ClassVar[int]
    PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    page_size: int
    page_token: str
    def __init__(self, page_size: _Optional[int] = ..., page_token: _Optional[str] = ...) -> None: ...

class ListReviewsResponse(_message.Message):
    __slots__ = ("lines", "next_page_token")
    LINES_FIELD_NUMBER: _ClassVar[int]
    NEXT_PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    lines: _containers.RepeatedCompositeFieldContainer[OrderLine]
    next_page_token: str
    def __init__(self, lines: _Optional[_Iterable[_Union[OrderLine, _Mapping]]] = ..., next_page_token: _Optional[str] = ...) -> None: ...

class RecordReviewRequest(_message.Message):
    __slots__ = ("decision_id", "outcome", "reason", "evidence", "expire_time", "evidence_digest", "request_id")
    DECISION_ID_FIELD_NUMBER: _ClassVar[int]
    OUTCOME_FIELD_NUMBER: _ClassVar[int]
    REASON_FIELD_NUMBER: _ClassVar[int]
    EVIDENCE_FIELD_NUMBER: _ClassVar[int]
    EXPIRE_TIME_FIELD_NUMBER: _ClassVar[int]
    EVIDENCE_DIGEST_FIELD_NUMBER: _ClassVar[int]
    REQUEST_ID_FIELD_NUMBER: _ClassVar[int]
    decision_id: str
    outcome: ReviewOutcome
    reason: str
    evidence: str
    expire_time: _timestamp_pb2.Timestamp
    evidence_digest: str
    request_id: str
    def __init__(self, decision_id: _Optional[str] = ..., outcome: _Optional[_Union[ReviewOutcome, str]] = ..., reason: _Optional[str] = ..., evidence: _Optional[str] = ..., expire_time: _Optional[_Union[datetime.datetime, _timestamp_pb2.Timestamp, _Mapping]] = ..., evidence_digest: _Optional[str] = ..., request_id: _Optional[str] = ...) -> None: ...

class RecordReviewResponse(_message.Message):
    __slots__ = ("review", "line")
    REVIEW_FIELD_NUMBER: _ClassVar[int]
    LINE_FIELD_NUMBER: _ClassVar[int]
    review: Review
    line: OrderLine
    def __init__(self, review: _Optional[_Union[Review, _Mapping]] = ..., line: _Optional[_Union[OrderLine, _Mapping]] = ...) -> None: ...
