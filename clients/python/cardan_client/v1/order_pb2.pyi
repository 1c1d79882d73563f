import datetime

from cardan_client.v1 import candidate_pb2 as _candidate_pb2
from cardan_client.v1 import duty_pb2 as _duty_pb2
from cardan_client.v1 import selection_pb2 as _selection_pb2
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
    __slots__ = ("decision_id", "reference", "standing", "reason", "candidate", "duty", "open_findings", "caller", "time", "selection_id", "chosen", "decided_by", "decide_time", "superseded_by", "open_review", "placement", "items", "purchases", "shares_reference", "last_sequence", "review", "decisions")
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
    PLACEMENT_FIELD_NUMBER: _ClassVar[int]
    ITEMS_FIELD_NUMBER: _ClassVar[int]
    PURCHASES_FIELD_NUMBER: _ClassVar[int]
    SHARES_REFERENCE_FIELD_NUMBER: _ClassVar[int]
    LAST_SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    REVIEW_FIELD_NUMBER: _ClassVar[int]
    DECISIONS_FIELD_NUMBER: _ClassVar[int]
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
    placement: _selection_pb2.Placement
    items: _containers.RepeatedCompositeFieldContainer[_candidate_pb2.Item]
    purchases: _containers.RepeatedCompositeFieldContainer[Purchase]
    shares_reference: bool
    last_sequence: int
    review: Review
    decisions: LineDecisions
    def __init__(self, decision_id: _Optional[str] = ..., reference: _Optional[str] = ..., standing: _Optional[_Union[OrderLine.Standing, str]] = ..., reason: _Optional[str] = ..., candidate: _Optional[_Union[_candidate_pb2.Candidate, _Mapping]] = ..., duty: _Optional[_Union[_duty_pb2.Duty, _Mapping]] = ..., open_findings: _Optional[_Iterable[_Union[_candidate_pb2.Finding, _Mapping]]] = ..., caller: _Optional[str] = ..., time: _Optional[_Union[datetime.datetime, _timestamp_pb2.Timestamp, _Mapping]] = ..., selection_id: _Optional[str] = ..., chosen: _Optional[bool] = ..., decided_by: _Optional[str] = ..., decide_time: _Optional[_Union[datetime.datetime, _timestamp_pb2.Timestamp, _Mapping]] = ..., superseded_by: _Optional[str] = ..., open_review: _Optional[_Union[OpenReview, _Mapping]] = ..., placement: _Optional[_Union[_selection_pb2.Placement, _Mapping]] = ..., items: _Optional[_Iterable[_Union[_candidate_pb2.Item, _Mapping]]] = ..., purchases: _Optional[_Iterable[_Union[Purchase, _Mapping]]] = ..., shares_reference: _Optional[bool] = ..., last_sequence: _Optional[int] = ..., review: _Optional[_Union[Review, _Mapping]] = ..., decisions: _Optional[_Union[LineDecisions, _Mapping]] = ...) -> None: ...

class LineDecisions(_message.Message):
    __slots__ = ("check_request", "check_response", "select_request", "select_response")
    CHECK_REQUEST_FIELD_NUMBER: _ClassVar[int]
    CHECK_RESPONSE_FIELD_NUMBER: _ClassVar[int]
    SELECT_REQUEST_FIELD_NUMBER: _ClassVar[int]
    SELECT_RESPONSE_FIELD_NUMBER: _ClassVar[int]
    check_request: _selection_pb2.CheckRequest
    check_response: _selection_pb2.CheckResponse
    select_request: _selection_pb2.SelectRequest
    select_response: _selection_pb2.SelectResponse
    def __init__(self, check_request: _Optional[_Union[_selection_pb2.CheckRequest, _Mapping]] = ..., check_response: _Optional[_Union[_selection_pb2.CheckResponse, _Mapping]] = ..., select_request: _Optional[_Union[_selection_pb2.SelectRequest, _Mapping]] = ..., select_response: _Optional[_Union[_selection_pb2.SelectResponse, _Mapping]] = ...) -> None: ...

class Purchase(_message.Message):
    __slots__ = ("decision_id", "check_hash", "purchase_number", "items", "placement", "caller", "time", "sequence")
    DECISION_ID_FIELD_NUMBER: _ClassVar[int]
    CHECK_HASH_FIELD_NUMBER: _ClassVar[int]
    PURCHASE_NUMBER_FIELD_NUMBER: _ClassVar[int]
    ITEMS_FIELD_NUMBER: _ClassVar[int]
    PLACEMENT_FIELD_NUMBER: _ClassVar[int]
    CALLER_FIELD_NUMBER: _ClassVar[int]
    TIME_FIELD_NUMBER: _ClassVar[int]
    SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    decision_id: str
    check_hash: str
    purchase_number: str
    items: _containers.RepeatedCompositeFieldContainer[_candidate_pb2.Item]
    placement: _selection_pb2.Placement
    caller: str
    time: _timestamp_pb2.Timestamp
    sequence: int
    def __init__(self, decision_id: _Optional[str] = ..., check_hash: _Optional[str] = ..., purchase_number: _Optional[str] = ..., items: _Optional[_Iterable[_Union[_candidate_pb2.Item, _Mapping]]] = ..., placement: _Optional[_Union[_selection_pb2.Placement, _Mapping]] = ..., caller: _Optional[str] = ..., time: _Optional[_Union[datetime.datetime, _timestamp_pb2.Timestamp, _Mapping]] = ..., sequence: _Optional[int] = ...) -> None: ...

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
    __slots__ = ("reference", "page_size", "page_token", "current_only", "with_decisions", "view")
    REFERENCE_FIELD_NUMBER: _ClassVar[int]
    PAGE_SIZE_FIELD_NUMBER: _ClassVar[int]
    PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    CURRENT_ONLY_FIELD_NUMBER: _ClassVar[int]
    WITH_DECISIONS_FIELD_NUMBER: _ClassVar[int]
    VIEW_FIELD_NUMBER: _ClassVar[int]
    reference: str
    page_size: int
    page_token: str
    current_only: bool
    with_decisions: bool
    view: _selection_pb2.View
    def __init__(self, reference: _Optional[str] = ..., page_size: _Optional[int] = ..., page_token: _Optional[str] = ..., current_only: _Optional[bool] = ..., with_decisions: _Optional[bool] = ..., view: _Optional[_Union[_selection_pb2.View, str]] = ...) -> None: ...

class ListOrderLinesResponse(_message.Message):
    __slots__ = ("lines", "next_page_token", "omits_archived", "omits_others", "omits_unplaced")
    LINES_FIELD_NUMBER: _ClassVar[int]
    NEXT_PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    OMITS_ARCHIVED_FIELD_NUMBER: _ClassVar[int]
    OMITS_OTHERS_FIELD_NUMBER: _ClassVar[int]
    OMITS_UNPLACED_FIELD_NUMBER: _ClassVar[int]
    lines: _containers.RepeatedCompositeFieldContainer[OrderLine]
    next_page_token: str
    omits_archived: bool
    omits_others: bool
    omits_unplaced: bool
    def __init__(self, lines: _Optional[_Iterable[_Union[OrderLine, _Mapping]]] = ..., next_page_token: _Optional[str] = ..., omits_archived: _Optional[bool] = ..., omits_others: _Optional[bool] = ..., omits_unplaced: _Optional[bool] = ...) -> None: ...

class ListOrdersRequest(_message.Message):
    __slots__ = ("page_size", "page_token")
    PAGE_SIZE_FIELD_NUMBER: _ClassVar[int]
    PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    page_size: int
    page_token: str
    def __init__(self, page_size: _Optional[int] = ..., page_token: _Optional[str] = ...) -> None: ...

class ListOrdersResponse(_message.Message):
    __slots__ = ("orders", "next_page_token", "omits_others")
    ORDERS_FIELD_NUMBER: _ClassVar[int]
    NEXT_PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    OMITS_OTHERS_FIELD_NUMBER: _ClassVar[int]
    orders: _containers.RepeatedCompositeFieldContainer[Order]
    next_page_token: str
    omits_others: bool
    def __init__(self, orders: _Optional[_Iterable[_Union[Order, _Mapping]]] = ..., next_page_token: _Optional[str] = ..., omits_others: _Optional[bool] = ...) -> None: ...

class Order(_message.Message):
    __slots__ = ("order", "change_time", "released", "waiting", "refused", "withdrawn", "outdated")
    ORDER_FIELD_NUMBER: _ClassVar[int]
    CHANGE_TIME_FIELD_NUMBER: _ClassVar[int]
    RELEASED_FIELD_NUMBER: _ClassVar[int]
    WAITING_FIELD_NUMBER: _ClassVar[int]
    REFUSED_FIELD_NUMBER: _ClassVar[int]
    WITHDRAWN_FIELD_NUMBER: _ClassVar[int]
    OUTDATED_FIELD_NUMBER: _ClassVar[int]
    order: str
    change_time: _timestamp_pb2.Timestamp
    released: int
    waiting: int
    refused: int
    withdrawn: int
    outdated: int
    def __init__(self, order: _Optional[str] = ..., change_time: _Optional[_Union[datetime.datetime, _timestamp_pb2.Timestamp, _Mapping]] = ..., released: _Optional[int] = ..., waiting: _Optional[int] = ..., refused: _Optional[int] = ..., withdrawn: _Optional[int] = ..., outdated: _Optional[int] = ...) -> None: ...

class ListLineChangesRequest(_message.Message):
    __slots__ = ("cursor", "page_size")
    CURSOR_FIELD_NUMBER: _ClassVar[int]
    PAGE_SIZE_FIELD_NUMBER: _ClassVar[int]
    cursor: str
    page_size: int
    def __init__(self, cursor: _Optional[str] = ..., page_size: _Optional[int] = ...) -> None: ...

class ListLineChangesResponse(_message.Message):
    __slots__ = ("lines", "next_cursor", "has_more", "omits_others")
    LINES_FIELD_NUMBER: _ClassVar[int]
    NEXT_CURSOR_FIELD_NUMBER: _ClassVar[int]
    HAS_MORE_FIELD_NUMBER: _ClassVar[int]
    OMITS_OTHERS_FIELD_NUMBER: _ClassVar[int]
    lines: _containers.RepeatedCompositeFieldContainer[OrderLine]
    next_cursor: str
    has_more: bool
    omits_others: bool
    def __init__(self, lines: _Optional[_Iterable[_Union[OrderLine, _Mapping]]] = ..., next_cursor: _Optional[str] = ..., has_more: _Optional[bool] = ..., omits_others: _Optional[bool] = ...) -> None: ...

class RecordPurchaseRequest(_message.Message):
    __slots__ = ("decision_id", "purchase_number", "duty", "items", "validate_only", "request_id")
    DECISION_ID_FIELD_NUMBER: _ClassVar[int]
    PURCHASE_NUMBER_FIELD_NUMBER: _ClassVar[int]
    DUTY_FIELD_NUMBER: _ClassVar[int]
    ITEMS_FIELD_NUMBER: _ClassVar[int]
    VALIDATE_ONLY_FIELD_NUMBER: _ClassVar[int]
    REQUEST_ID_FIELD_NUMBER: _ClassVar[int]
    decision_id: str
    purchase_number: str
    duty: _duty_pb2.Duty
    items: _containers.RepeatedCompositeFieldContainer[_candidate_pb2.Item]
    validate_only: bool
    request_id: str
    def __init__(self, decision_id: _Optional[str] = ..., purchase_number: _Optional[str] = ..., duty: _Optional[_Union[_duty_pb2.Duty, _Mapping]] = ..., items: _Optional[_Iterable[_Union[_candidate_pb2.Item, _Mapping]]] = ..., validate_only: _Optional[bool] = ..., request_id: _Optional[str] = ...) -> None: ...

class RecordPurchaseResponse(_message.Message):
    __slots__ = ("purchase", "line")
    PURCHASE_FIELD_NUMBER: _ClassVar[int]
    LINE_FIELD_NUMBER: _ClassVar[int]
    purchase: Purchase
    line: OrderLine
    def __init__(self, purchase: _Optional[_Union[Purchase, _Mapping]] = ..., line: _Optional[_Union[OrderLine, _Mapping]] = ...) -> None: ...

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
    __slots__ = ("decision_id", "outcome", "reason", "evidence", "expire_time", "evidence_digest", "request_id", "seen_sequence")
    DECISION_ID_FIELD_NUMBER: _ClassVar[int]
    OUTCOME_FIELD_NUMBER: _ClassVar[int]
    REASON_FIELD_NUMBER: _ClassVar[int]
    EVIDENCE_FIELD_NUMBER: _ClassVar[int]
    EXPIRE_TIME_FIELD_NUMBER: _ClassVar[int]
    EVIDENCE_DIGEST_FIELD_NUMBER: _ClassVar[int]
    REQUEST_ID_FIELD_NUMBER: _ClassVar[int]
    SEEN_SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    decision_id: str
    outcome: ReviewOutcome
    reason: str
    evidence: str
    expire_time: _timestamp_pb2.Timestamp
    evidence_digest: str
    request_id: str
    seen_sequence: int
    def __init__(self, decision_id: _Optional[str] = ..., outcome: _Optional[_Union[ReviewOutcome, str]] = ..., reason: _Optional[str] = ..., evidence: _Optional[str] = ..., expire_time: _Optional[_Union[datetime.datetime, _timestamp_pb2.Timestamp, _Mapping]] = ..., evidence_digest: _Optional[str] = ..., request_id: _Optional[str] = ..., seen_sequence: _Optional[int] = ...) -> None: ...

class RecordReviewResponse(_message.Message):
    __slots__ = ("review", "line")
    REVIEW_FIELD_NUMBER: _ClassVar[int]
    LINE_FIELD_NUMBER: _ClassVar[int]
    review: Review
    line: OrderLine
    def __init__(self, review: _Optional[_Union[Review, _Mapping]] = ..., line: _Optional[_Union[OrderLine, _Mapping]] = ...) -> None: ...
