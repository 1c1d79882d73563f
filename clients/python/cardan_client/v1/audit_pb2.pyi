import datetime

from cardan_client.v1 import candidate_pb2 as _candidate_pb2
from cardan_client.v1 import duty_pb2 as _duty_pb2
from cardan_client.v1 import order_pb2 as _order_pb2
from cardan_client.v1 import selection_pb2 as _selection_pb2
from google.protobuf import timestamp_pb2 as _timestamp_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Decision(_message.Message):
    __slots__ = ("decision_id", "time", "caller", "release_id", "cardan_version", "reference", "select_request", "check_request", "select_response", "check_response", "sequence", "hash", "intact")
    DECISION_ID_FIELD_NUMBER: _ClassVar[int]
    TIME_FIELD_NUMBER: _ClassVar[int]
    CALLER_FIELD_NUMBER: _ClassVar[int]
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    CARDAN_VERSION_FIELD_NUMBER: _ClassVar[int]
    REFERENCE_FIELD_NUMBER: _ClassVar[int]
    SELECT_REQUEST_FIELD_NUMBER: _ClassVar[int]
    CHECK_REQUEST_FIELD_NUMBER: _ClassVar[int]
    SELECT_RESPONSE_FIELD_NUMBER: _ClassVar[int]
    CHECK_RESPONSE_FIELD_NUMBER: _ClassVar[int]
    SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    HASH_FIELD_NUMBER: _ClassVar[int]
    INTACT_FIELD_NUMBER: _ClassVar[int]
    decision_id: str
    time: _timestamp_pb2.Timestamp
    caller: str
    release_id: str
    cardan_version: str
    reference: str
    select_request: _selection_pb2.SelectRequest
    check_request: _selection_pb2.CheckRequest
    select_response: _selection_pb2.SelectResponse
    check_response: _selection_pb2.CheckResponse
    sequence: int
    hash: str
    intact: bool
    def __init__(self, decision_id: _Optional[str] = ..., time: _Optional[_Union[datetime.datetime, _timestamp_pb2.Timestamp, _Mapping]] = ..., caller: _Optional[str] = ..., release_id: _Optional[str] = ..., cardan_version: _Optional[str] = ..., reference: _Optional[str] = ..., select_request: _Optional[_Union[_selection_pb2.SelectRequest, _Mapping]] = ..., check_request: _Optional[_Union[_selection_pb2.CheckRequest, _Mapping]] = ..., select_response: _Optional[_Union[_selection_pb2.SelectResponse, _Mapping]] = ..., check_response: _Optional[_Union[_selection_pb2.CheckResponse, _Mapping]] = ..., sequence: _Optional[int] = ..., hash: _Optional[str] = ..., intact: _Optional[bool] = ...) -> None: ...

class GetDecisionRequest(_message.Message):
    __slots__ = ("decision_id", "page", "in_full")
    DECISION_ID_FIELD_NUMBER: _ClassVar[int]
    PAGE_FIELD_NUMBER: _ClassVar[int]
    IN_FULL_FIELD_NUMBER: _ClassVar[int]
    decision_id: str
    page: int
    in_full: bool
    def __init__(self, decision_id: _Optional[str] = ..., page: _Optional[int] = ..., in_full: _Optional[bool] = ...) -> None: ...

class GetDecisionResponse(_message.Message):
    __slots__ = ("decision", "page_count", "choice", "reviews", "withdrawal", "purchases")
    DECISION_FIELD_NUMBER: _ClassVar[int]
    PAGE_COUNT_FIELD_NUMBER: _ClassVar[int]
    CHOICE_FIELD_NUMBER: _ClassVar[int]
    REVIEWS_FIELD_NUMBER: _ClassVar[int]
    WITHDRAWAL_FIELD_NUMBER: _ClassVar[int]
    PURCHASES_FIELD_NUMBER: _ClassVar[int]
    decision: Decision
    page_count: int
    choice: _order_pb2.OrderLine
    reviews: _containers.RepeatedCompositeFieldContainer[_order_pb2.Review]
    withdrawal: _order_pb2.Withdrawal
    purchases: _containers.RepeatedCompositeFieldContainer[_order_pb2.Purchase]
    def __init__(self, decision: _Optional[_Union[Decision, _Mapping]] = ..., page_count: _Optional[int] = ..., choice: _Optional[_Union[_order_pb2.OrderLine, _Mapping]] = ..., reviews: _Optional[_Iterable[_Union[_order_pb2.Review, _Mapping]]] = ..., withdrawal: _Optional[_Union[_order_pb2.Withdrawal, _Mapping]] = ..., purchases: _Optional[_Iterable[_Union[_order_pb2.Purchase, _Mapping]]] = ...) -> None: ...

class ExplainCandidateRequest(_message.Message):
    __slots__ = ("decision_id", "part_number", "arrangement")
    DECISION_ID_FIELD_NUMBER: _ClassVar[int]
    PART_NUMBER_FIELD_NUMBER: _ClassVar[int]
    ARRANGEMENT_FIELD_NUMBER: _ClassVar[int]
    decision_id: str
    part_number: str
    arrangement: _candidate_pb2.Arrangement
    def __init__(self, decision_id: _Optional[str] = ..., part_number: _Optional[str] = ..., arrangement: _Optional[_Union[_candidate_pb2.Arrangement, str]] = ...) -> None: ...

class ExplainCandidateResponse(_message.Message):
    __slots__ = ("candidate", "filtered_out", "duty", "release_id", "assumptions")
    CANDIDATE_FIELD_NUMBER: _ClassVar[int]
    FILTERED_OUT_FIELD_NUMBER: _ClassVar[int]
    DUTY_FIELD_NUMBER: _ClassVar[int]
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    ASSUMPTIONS_FIELD_NUMBER: _ClassVar[int]
    candidate: _candidate_pb2.Candidate
    filtered_out: bool
    duty: _duty_pb2.Duty
    release_id: str
    assumptions: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, candidate: _Optional[_Union[_candidate_pb2.Candidate, _Mapping]] = ..., filtered_out: _Optional[bool] = ..., duty: _Optional[_Union[_duty_pb2.Duty, _Mapping]] = ..., release_id: _Optional[str] = ..., assumptions: _Optional[_Iterable[str]] = ...) -> None: ...

class ListDecisionsRequest(_message.Message):
    __slots__ = ("start_time", "end_time", "caller", "reference", "release_id", "part_number", "page_size", "page_token")
    START_TIME_FIELD_NUMBER: _ClassVar[int]
    END_TIME_FIELD_NUMBER: _ClassVar[int]
    CALLER_FIELD_NUMBER: _ClassVar[int]
    REFERENCE_FIELD_NUMBER: _ClassVar[int]
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    PART_NUMBER_FIELD_NUMBER: _ClassVar[int]
    PAGE_SIZE_FIELD_NUMBER: _ClassVar[int]
    PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    start_time: _timestamp_pb2.Timestamp
    end_time: _timestamp_pb2.Timestamp
    caller: str
    reference: str
    release_id: str
    part_number: str
    page_size: int
    page_token: str
    def __init__(self, start_time: _Optional[_Union[datetime.datetime, _timestamp_pb2.Timestamp, _Mapping]] = ..., end_time: _Optional[_Union[datetime.datetime, _timestamp_pb2.Timestamp, _Mapping]] = ..., caller: _Optional[str] = ..., reference: _Optional[str] = ..., release_id: _Optional[str] = ..., part_number: _Optional[str] = ..., page_size: _Optional[int] = ..., page_token: _Optional[str] = ...) -> None: ...

class ListDecisionsResponse(_message.Message):
    __slots__ = ("decisions", "next_page_token", "omits_archived")
    DECISIONS_FIELD_NUMBER: _ClassVar[int]
    NEXT_PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    OMITS_ARCHIVED_FIELD_NUMBER: _ClassVar[int]
    decisions: _containers.RepeatedCompositeFieldContainer[Decision]
    next_page_token: str
    omits_archived: bool
    def __init__(self, decisions: _Optional[_Iterable[_Union[Decision, _Mapping]]] = ..., next_page_token: _Optional[str] = ..., omits_archived: _Optional[bool] = ...) -> None: ...

class ReplayDecisionRequest(_message.Message):
    __slots__ = ("decision_id", "release_id", "plain")
    DECISION_ID_FIELD_NUMBER: _ClassVar[int]
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    PLAIN_FIELD_NUMBER: _ClassVar[int]
    decision_id: str
    release_id: str
    plain: bool
    def __init__(self, decision_id: _Optional[str] = ..., release_id: _Optional[str] = ..., plain: _Optional[bool] = ...) -> None: ...

class ReplayDecisionResponse(_message.Message):
    __slots__ = ("identical", "differences", "difference_total", "problem", "recorded_release_id", "replayed_release_id", "recorded_version", "replayed_version", "plain")
    IDENTICAL_FIELD_NUMBER: _ClassVar[int]
    DIFFERENCES_FIELD_NUMBER: _ClassVar[int]
    DIFFERENCE_TOTAL_FIELD_NUMBER: _ClassVar[int]
    PROBLEM_FIELD_NUMBER: _ClassVar[int]
    RECORDED_RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    REPLAYED_RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    RECORDED_VERSION_FIELD_NUMBER: _ClassVar[int]
    REPLAYED_VERSION_FIELD_NUMBER: _ClassVar[int]
    PLAIN_FIELD_NUMBER: _ClassVar[int]
    identical: bool
    differences: _containers.RepeatedCompositeFieldContainer[Difference]
    difference_total: int
    problem: str
    recorded_release_id: str
    replayed_release_id: str
    recorded_version: str
    replayed_version: str
    plain: bool
    def __init__(self, identical: _Optional[bool] = ..., differences: _Optional[_Iterable[_Union[Difference, _Mapping]]] = ..., difference_total: _Optional[int] = ..., problem: _Optional[str] = ..., recorded_release_id: _Optional[str] = ..., replayed_release_id: _Optional[str] = ..., recorded_version: _Optional[str] = ..., replayed_version: _Optional[str] = ..., plain: _Optional[bool] = ...) -> None: ...

class Difference(_message.Message):
    __slots__ = ("part_number", "arrangement", "rule_id", "field", "recorded", "replayed", "cause_rule_ids")
    PART_NUMBER_FIELD_NUMBER: _ClassVar[int]
    ARRANGEMENT_FIELD_NUMBER: _ClassVar[int]
    RULE_ID_FIELD_NUMBER: _ClassVar[int]
    FIELD_FIELD_NUMBER: _ClassVar[int]
    RECORDED_FIELD_NUMBER: _ClassVar[int]
    REPLAYED_FIELD_NUMBER: _ClassVar[int]
    CAUSE_RULE_IDS_FIELD_NUMBER: _ClassVar[int]
    part_number: str
    arrangement: _candidate_pb2.Arrangement
    rule_id: str
    field: str
    recorded: str
    replayed: str
    cause_rule_ids: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, part_number: _Optional[str] = ..., arrangement: _Optional[_Union[_candidate_pb2.Arrangement, str]] = ..., rule_id: _Optional[str] = ..., field: _Optional[str] = ..., recorded: _Optional[str] = ..., replayed: _Optional[str] = ..., cause_rule_ids: _Optional[_Iterable[str]] = ...) -> None: ...

class VerifyLogRequest(_message.Message):
    __slots__ = ("expected_head", "page_size", "page_token")
    EXPECTED_HEAD_FIELD_NUMBER: _ClassVar[int]
    PAGE_SIZE_FIELD_NUMBER: _ClassVar[int]
    PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    expected_head: str
    page_size: int
    page_token: str
    def __init__(self, expected_head: _Optional[str] = ..., page_size: _Optional[int] = ..., page_token: _Optional[str] = ...) -> None: ...

class VerifyLogResponse(_message.Message):
    __slots__ = ("intact", "problem", "broken_sequence", "head", "head_sequence", "archived_sequence", "archived_head", "last_sequence", "next_page_token")
    INTACT_FIELD_NUMBER: _ClassVar[int]
    PROBLEM_FIELD_NUMBER: _ClassVar[int]
    BROKEN_SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    HEAD_FIELD_NUMBER: _ClassVar[int]
    HEAD_SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    ARCHIVED_SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    ARCHIVED_HEAD_FIELD_NUMBER: _ClassVar[int]
    LAST_SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    NEXT_PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    intact: bool
    problem: str
    broken_sequence: int
    head: str
    head_sequence: int
    archived_sequence: int
    archived_head: str
    last_sequence: int
    next_page_token: str
    def __init__(self, intact: _Optional[bool] = ..., problem: _Optional[str] = ..., broken_sequence: _Optional[int] = ..., head: _Optional[str] = ..., head_sequence: _Optional[int] = ..., archived_sequence: _Optional[int] = ..., archived_head: _Optional[str] = ..., last_sequence: _Optional[int] = ..., next_page_token: _Optional[str] = ...) -> None: ...

class ExportLogRequest(_message.Message):
    __slots__ = ("after_sequence", "known_release_ids")
    AFTER_SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    KNOWN_RELEASE_IDS_FIELD_NUMBER: _ClassVar[int]
    after_sequence: int
    known_release_ids: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, after_sequence: _Optional[int] = ..., known_release_ids: _Optional[_Iterable[str]] = ...) -> None: ...

class ExportLogResponse(_message.Message):
    __slots__ = ("records", "last_sequence", "releases", "broken_sequence", "fault")
    RECORDS_FIELD_NUMBER: _ClassVar[int]
    LAST_SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    RELEASES_FIELD_NUMBER: _ClassVar[int]
    BROKEN_SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    FAULT_FIELD_NUMBER: _ClassVar[int]
    records: _containers.RepeatedCompositeFieldContainer[LogRecord]
    last_sequence: int
    releases: _containers.RepeatedCompositeFieldContainer[LogRelease]
    broken_sequence: int
    fault: str
    def __init__(self, records: _Optional[_Iterable[_Union[LogRecord, _Mapping]]] = ..., last_sequence: _Optional[int] = ..., releases: _Optional[_Iterable[_Union[LogRelease, _Mapping]]] = ..., broken_sequence: _Optional[int] = ..., fault: _Optional[str] = ...) -> None: ...

class LogRelease(_message.Message):
    __slots__ = ("release_id", "files")
    class FilesEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: bytes
        def __init__(self, key: _Optional[str] = ..., value: _Optional[bytes] = ...) -> None: ...
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    FILES_FIELD_NUMBER: _ClassVar[int]
    release_id: str
    files: _containers.ScalarMap[str, bytes]
    def __init__(self, release_id: _Optional[str] = ..., files: _Optional[_Mapping[str, bytes]] = ...) -> None: ...

class LogRecord(_message.Message):
    __slots__ = ("sequence", "previous", "hash", "kind", "time", "caller", "release_id", "version", "decision_id", "request_id", "reference", "selection_id", "note", "parts", "request", "response")
    SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    PREVIOUS_FIELD_NUMBER: _ClassVar[int]
    HASH_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    TIME_FIELD_NUMBER: _ClassVar[int]
    CALLER_FIELD_NUMBER: _ClassVar[int]
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    VERSION_FIELD_NUMBER: _ClassVar[int]
    DECISION_ID_FIELD_NUMBER: _ClassVar[int]
    REQUEST_ID_FIELD_NUMBER: _ClassVar[int]
    REFERENCE_FIELD_NUMBER: _ClassVar[int]
    SELECTION_ID_FIELD_NUMBER: _ClassVar[int]
    NOTE_FIELD_NUMBER: _ClassVar[int]
    PARTS_FIELD_NUMBER: _ClassVar[int]
    REQUEST_FIELD_NUMBER: _ClassVar[int]
    RESPONSE_FIELD_NUMBER: _ClassVar[int]
    sequence: int
    previous: str
    hash: str
    kind: str
    time: int
    caller: str
    release_id: str
    version: str
    decision_id: str
    request_id: str
    reference: str
    selection_id: str
    note: str
    parts: str
    request: bytes
    response: bytes
    def __init__(self, sequence: _Optional[int] = ..., previous: _Optional[str] = ..., hash: _Optional[str] = ..., kind: _Optional[str] = ..., time: _Optional[int] = ..., caller: _Optional[str] = ..., release_id: _Optional[str] = ..., version: _Optional[str] = ..., decision_id: _Optional[str] = ..., request_id: _Optional[str] = ..., reference: _Optional[str] = ..., selection_id: _Optional[str] = ..., note: _Optional[str] = ..., parts: _Optional[str] = ..., request: _Optional[bytes] = ..., response: _Optional[bytes] = ...) -> None: ...
