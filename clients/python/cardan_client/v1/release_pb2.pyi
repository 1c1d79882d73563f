import datetime

from cardan_client.v1 import candidate_pb2 as _candidate_pb2
from google.protobuf import timestamp_pb2 as _timestamp_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class ReleaseAction(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    RELEASE_ACTION_UNSPECIFIED: _ClassVar[ReleaseAction]
    RELEASE_ACTION_VALIDATED: _ClassVar[ReleaseAction]
    RELEASE_ACTION_REFUSED: _ClassVar[ReleaseAction]
    RELEASE_ACTION_PUBLISHED: _ClassVar[ReleaseAction]
    RELEASE_ACTION_ACTIVATED: _ClassVar[ReleaseAction]
    RELEASE_ACTION_RESTORED: _ClassVar[ReleaseAction]

class Standing(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    STANDING_UNSPECIFIED: _ClassVar[Standing]
    STANDING_ACCEPTED: _ClassVar[Standing]
    STANDING_NEEDS_REVIEW: _ClassVar[Standing]
    STANDING_REJECTED: _ClassVar[Standing]
    STANDING_ABSENT: _ClassVar[Standing]
    STANDING_REFUSED: _ClassVar[Standing]

class Exposure(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    EXPOSURE_UNSPECIFIED: _ClassVar[Exposure]
    EXPOSURE_CHOSEN: _ClassVar[Exposure]
    EXPOSURE_CHECKED: _ClassVar[Exposure]
    EXPOSURE_LISTED: _ClassVar[Exposure]
    EXPOSURE_UNLISTED: _ClassVar[Exposure]
RELEASE_ACTION_UNSPECIFIED: ReleaseAction
RELEASE_ACTION_VALIDATED: ReleaseAction
RELEASE_ACTION_REFUSED: ReleaseAction
RELEASE_ACTION_PUBLISHED: ReleaseAction
RELEASE_ACTION_ACTIVATED: ReleaseAction
RELEASE_ACTION_RESTORED: ReleaseAction
STANDING_UNSPECIFIED: Standing
STANDING_ACCEPTED: Standing
STANDING_NEEDS_REVIEW: Standing
STANDING_REJECTED: Standing
STANDING_ABSENT: Standing
STANDING_REFUSED: Standing
EXPOSURE_UNSPECIFIED: Exposure
EXPOSURE_CHOSEN: Exposure
EXPOSURE_CHECKED: Exposure
EXPOSURE_LISTED: Exposure
EXPOSURE_UNLISTED: Exposure

class ReleaseFile(_message.Message):
    __slots__ = ("name", "content")
    NAME_FIELD_NUMBER: _ClassVar[int]
    CONTENT_FIELD_NUMBER: _ClassVar[int]
    name: str
    content: bytes
    def __init__(self, name: _Optional[str] = ..., content: _Optional[bytes] = ...) -> None: ...

class ReleaseSource(_message.Message):
    __slots__ = ("release_id", "files")
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    FILES_FIELD_NUMBER: _ClassVar[int]
    release_id: str
    files: _containers.RepeatedCompositeFieldContainer[ReleaseFile]
    def __init__(self, release_id: _Optional[str] = ..., files: _Optional[_Iterable[_Union[ReleaseFile, _Mapping]]] = ...) -> None: ...

class Release(_message.Message):
    __slots__ = ("release_id", "active", "publish_time", "caller", "reason", "cardan_version", "base_release_id", "earlier_draft_id")
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    ACTIVE_FIELD_NUMBER: _ClassVar[int]
    PUBLISH_TIME_FIELD_NUMBER: _ClassVar[int]
    CALLER_FIELD_NUMBER: _ClassVar[int]
    REASON_FIELD_NUMBER: _ClassVar[int]
    CARDAN_VERSION_FIELD_NUMBER: _ClassVar[int]
    BASE_RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    EARLIER_DRAFT_ID_FIELD_NUMBER: _ClassVar[int]
    release_id: str
    active: bool
    publish_time: _timestamp_pb2.Timestamp
    caller: str
    reason: str
    cardan_version: str
    base_release_id: str
    earlier_draft_id: str
    def __init__(self, release_id: _Optional[str] = ..., active: _Optional[bool] = ..., publish_time: _Optional[_Union[datetime.datetime, _timestamp_pb2.Timestamp, _Mapping]] = ..., caller: _Optional[str] = ..., reason: _Optional[str] = ..., cardan_version: _Optional[str] = ..., base_release_id: _Optional[str] = ..., earlier_draft_id: _Optional[str] = ...) -> None: ...

class ReleaseEvent(_message.Message):
    __slots__ = ("action", "release_id", "time", "caller", "reason", "problems")
    ACTION_FIELD_NUMBER: _ClassVar[int]
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    TIME_FIELD_NUMBER: _ClassVar[int]
    CALLER_FIELD_NUMBER: _ClassVar[int]
    REASON_FIELD_NUMBER: _ClassVar[int]
    PROBLEMS_FIELD_NUMBER: _ClassVar[int]
    action: ReleaseAction
    release_id: str
    time: _timestamp_pb2.Timestamp
    caller: str
    reason: str
    problems: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, action: _Optional[_Union[ReleaseAction, str]] = ..., release_id: _Optional[str] = ..., time: _Optional[_Union[datetime.datetime, _timestamp_pb2.Timestamp, _Mapping]] = ..., caller: _Optional[str] = ..., reason: _Optional[str] = ..., problems: _Optional[_Iterable[str]] = ...) -> None: ...

class FileProblem(_message.Message):
    __slots__ = ("file", "line", "column", "message")
    FILE_FIELD_NUMBER: _ClassVar[int]
    LINE_FIELD_NUMBER: _ClassVar[int]
    COLUMN_FIELD_NUMBER: _ClassVar[int]
    MESSAGE_FIELD_NUMBER: _ClassVar[int]
    file: str
    line: int
    column: int
    message: str
    def __init__(self, file: _Optional[str] = ..., line: _Optional[int] = ..., column: _Optional[int] = ..., message: _Optional[str] = ...) -> None: ...

class ValidateReleaseRequest(_message.Message):
    __slots__ = ("files", "reason", "base_release_id", "removed_files")
    FILES_FIELD_NUMBER: _ClassVar[int]
    REASON_FIELD_NUMBER: _ClassVar[int]
    BASE_RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    REMOVED_FILES_FIELD_NUMBER: _ClassVar[int]
    files: _containers.RepeatedCompositeFieldContainer[ReleaseFile]
    reason: str
    base_release_id: str
    removed_files: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, files: _Optional[_Iterable[_Union[ReleaseFile, _Mapping]]] = ..., reason: _Optional[str] = ..., base_release_id: _Optional[str] = ..., removed_files: _Optional[_Iterable[str]] = ...) -> None: ...

class ValidateReleaseResponse(_message.Message):
    __slots__ = ("release_id", "valid", "problems", "problem_total", "warnings")
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    VALID_FIELD_NUMBER: _ClassVar[int]
    PROBLEMS_FIELD_NUMBER: _ClassVar[int]
    PROBLEM_TOTAL_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    release_id: str
    valid: bool
    problems: _containers.RepeatedCompositeFieldContainer[FileProblem]
    problem_total: int
    warnings: _containers.RepeatedCompositeFieldContainer[FileProblem]
    def __init__(self, release_id: _Optional[str] = ..., valid: _Optional[bool] = ..., problems: _Optional[_Iterable[_Union[FileProblem, _Mapping]]] = ..., problem_total: _Optional[int] = ..., warnings: _Optional[_Iterable[_Union[FileProblem, _Mapping]]] = ...) -> None: ...

class PublishReleaseRequest(_message.Message):
    __slots__ = ("files", "reason", "activate", "base_release_id", "removed_files")
    FILES_FIELD_NUMBER: _ClassVar[int]
    REASON_FIELD_NUMBER: _ClassVar[int]
    ACTIVATE_FIELD_NUMBER: _ClassVar[int]
    BASE_RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    REMOVED_FILES_FIELD_NUMBER: _ClassVar[int]
    files: _containers.RepeatedCompositeFieldContainer[ReleaseFile]
    reason: str
    activate: bool
    base_release_id: str
    removed_files: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, files: _Optional[_Iterable[_Union[ReleaseFile, _Mapping]]] = ..., reason: _Optional[str] = ..., activate: _Optional[bool] = ..., base_release_id: _Optional[str] = ..., removed_files: _Optional[_Iterable[str]] = ...) -> None: ...

class PublishReleaseResponse(_message.Message):
    __slots__ = ("release", "created", "warnings")
    RELEASE_FIELD_NUMBER: _ClassVar[int]
    CREATED_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    release: Release
    created: bool
    warnings: _containers.RepeatedCompositeFieldContainer[FileProblem]
    def __init__(self, release: _Optional[_Union[Release, _Mapping]] = ..., created: _Optional[bool] = ..., warnings: _Optional[_Iterable[_Union[FileProblem, _Mapping]]] = ...) -> None: ...

class ActivateReleaseRequest(_message.Message):
    __slots__ = ("release_id", "roll_back", "reason", "expected_live_release_id")
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    ROLL_BACK_FIELD_NUMBER: _ClassVar[int]
    REASON_FIELD_NUMBER: _ClassVar[int]
    EXPECTED_LIVE_RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    release_id: str
    roll_back: bool
    reason: str
    expected_live_release_id: str
    def __init__(self, release_id: _Optional[str] = ..., roll_back: _Optional[bool] = ..., reason: _Optional[str] = ..., expected_live_release_id: _Optional[str] = ...) -> None: ...

class ActivateReleaseResponse(_message.Message):
    __slots__ = ("release", "previous_release_id")
    RELEASE_FIELD_NUMBER: _ClassVar[int]
    PREVIOUS_RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    release: Release
    previous_release_id: str
    def __init__(self, release: _Optional[_Union[Release, _Mapping]] = ..., previous_release_id: _Optional[str] = ...) -> None: ...

class GetReleaseRequest(_message.Message):
    __slots__ = ("release_id", "include_files")
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_FILES_FIELD_NUMBER: _ClassVar[int]
    release_id: str
    include_files: bool
    def __init__(self, release_id: _Optional[str] = ..., include_files: _Optional[bool] = ...) -> None: ...

class GetReleaseResponse(_message.Message):
    __slots__ = ("release", "rule_total", "part_total", "events", "files", "previous_release_id", "replaced_by")
    RELEASE_FIELD_NUMBER: _ClassVar[int]
    RULE_TOTAL_FIELD_NUMBER: _ClassVar[int]
    PART_TOTAL_FIELD_NUMBER: _ClassVar[int]
    EVENTS_FIELD_NUMBER: _ClassVar[int]
    FILES_FIELD_NUMBER: _ClassVar[int]
    PREVIOUS_RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    REPLACED_BY_FIELD_NUMBER: _ClassVar[int]
    release: Release
    rule_total: int
    part_total: int
    events: _containers.RepeatedCompositeFieldContainer[ReleaseEvent]
    files: _containers.RepeatedCompositeFieldContainer[ReleaseFile]
    previous_release_id: str
    replaced_by: ReleaseEvent
    def __init__(self, release: _Optional[_Union[Release, _Mapping]] = ..., rule_total: _Optional[int] = ..., part_total: _Optional[int] = ..., events: _Optional[_Iterable[_Union[ReleaseEvent, _Mapping]]] = ..., files: _Optional[_Iterable[_Union[ReleaseFile, _Mapping]]] = ..., previous_release_id: _Optional[str] = ..., replaced_by: _Optional[_Union[ReleaseEvent, _Mapping]] = ...) -> None: ...

class ListReleasesRequest(_message.Message):
    __slots__ = ("page_size", "page_token")
    PAGE_SIZE_FIELD_NUMBER: _ClassVar[int]
    PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    page_size: int
    page_token: str
    def __init__(self, page_size: _Optional[int] = ..., page_token: _Optional[str] = ...) -> None: ...

class ListReleasesResponse(_message.Message):
    __slots__ = ("releases", "active_release_id", "events", "notices", "next_page_token")
    RELEASES_FIELD_NUMBER: _ClassVar[int]
    ACTIVE_RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    EVENTS_FIELD_NUMBER: _ClassVar[int]
    NOTICES_FIELD_NUMBER: _ClassVar[int]
    NEXT_PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    releases: _containers.RepeatedCompositeFieldContainer[Release]
    active_release_id: str
    events: _containers.RepeatedCompositeFieldContainer[ReleaseEvent]
    notices: _containers.RepeatedScalarFieldContainer[str]
    next_page_token: str
    def __init__(self, releases: _Optional[_Iterable[_Union[Release, _Mapping]]] = ..., active_release_id: _Optional[str] = ..., events: _Optional[_Iterable[_Union[ReleaseEvent, _Mapping]]] = ..., notices: _Optional[_Iterable[str]] = ..., next_page_token: _Optional[str] = ...) -> None: ...

class DiffReleasesRequest(_message.Message):
    __slots__ = ("before", "after", "limit")
    BEFORE_FIELD_NUMBER: _ClassVar[int]
    AFTER_FIELD_NUMBER: _ClassVar[int]
    LIMIT_FIELD_NUMBER: _ClassVar[int]
    before: ReleaseSource
    after: ReleaseSource
    limit: int
    def __init__(self, before: _Optional[_Union[ReleaseSource, _Mapping]] = ..., after: _Optional[_Union[ReleaseSource, _Mapping]] = ..., limit: _Optional[int] = ...) -> None: ...

class DiffReleasesResponse(_message.Message):
    __slots__ = ("before_release_id", "after_release_id", "changes", "change_total", "summary")
    BEFORE_RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    AFTER_RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    CHANGES_FIELD_NUMBER: _ClassVar[int]
    CHANGE_TOTAL_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    before_release_id: str
    after_release_id: str
    changes: _containers.RepeatedCompositeFieldContainer[ReleaseChange]
    change_total: int
    summary: str
    def __init__(self, before_release_id: _Optional[str] = ..., after_release_id: _Optional[str] = ..., changes: _Optional[_Iterable[_Union[ReleaseChange, _Mapping]]] = ..., change_total: _Optional[int] = ..., summary: _Optional[str] = ...) -> None: ...

class ReleaseChange(_message.Message):
    __slots__ = ("kind", "subject", "description", "wording_only", "part_numbers")
    KIND_FIELD_NUMBER: _ClassVar[int]
    SUBJECT_FIELD_NUMBER: _ClassVar[int]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    WORDING_ONLY_FIELD_NUMBER: _ClassVar[int]
    PART_NUMBERS_FIELD_NUMBER: _ClassVar[int]
    kind: str
    subject: str
    description: str
    wording_only: bool
    part_numbers: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, kind: _Optional[str] = ..., subject: _Optional[str] = ..., description: _Optional[str] = ..., wording_only: _Optional[bool] = ..., part_numbers: _Optional[_Iterable[str]] = ...) -> None: ...

class AssessImpactRequest(_message.Message):
    __slots__ = ("release", "start_time", "end_time", "limit", "page_seconds", "page_token", "by_decision", "released_first")
    RELEASE_FIELD_NUMBER: _ClassVar[int]
    START_TIME_FIELD_NUMBER: _ClassVar[int]
    END_TIME_FIELD_NUMBER: _ClassVar[int]
    LIMIT_FIELD_NUMBER: _ClassVar[int]
    PAGE_SECONDS_FIELD_NUMBER: _ClassVar[int]
    PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    BY_DECISION_FIELD_NUMBER: _ClassVar[int]
    RELEASED_FIRST_FIELD_NUMBER: _ClassVar[int]
    release: ReleaseSource
    start_time: _timestamp_pb2.Timestamp
    end_time: _timestamp_pb2.Timestamp
    limit: int
    page_seconds: float
    page_token: str
    by_decision: bool
    released_first: bool
    def __init__(self, release: _Optional[_Union[ReleaseSource, _Mapping]] = ..., start_time: _Optional[_Union[datetime.datetime, _timestamp_pb2.Timestamp, _Mapping]] = ..., end_time: _Optional[_Union[datetime.datetime, _timestamp_pb2.Timestamp, _Mapping]] = ..., limit: _Optional[int] = ..., page_seconds: _Optional[float] = ..., page_token: _Optional[str] = ..., by_decision: _Optional[bool] = ..., released_first: _Optional[bool] = ...) -> None: ...

class AssessImpactResponse(_message.Message):
    __slots__ = ("release_id", "examined", "changed", "unreadable", "tallies", "changes", "decision_total", "next_page_token", "omits_archived", "next_list_token", "skipped", "previous_list_token", "first_list_token", "released_total")
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    EXAMINED_FIELD_NUMBER: _ClassVar[int]
    CHANGED_FIELD_NUMBER: _ClassVar[int]
    UNREADABLE_FIELD_NUMBER: _ClassVar[int]
    TALLIES_FIELD_NUMBER: _ClassVar[int]
    CHANGES_FIELD_NUMBER: _ClassVar[int]
    DECISION_TOTAL_FIELD_NUMBER: _ClassVar[int]
    NEXT_PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    OMITS_ARCHIVED_FIELD_NUMBER: _ClassVar[int]
    NEXT_LIST_TOKEN_FIELD_NUMBER: _ClassVar[int]
    SKIPPED_FIELD_NUMBER: _ClassVar[int]
    PREVIOUS_LIST_TOKEN_FIELD_NUMBER: _ClassVar[int]
    FIRST_LIST_TOKEN_FIELD_NUMBER: _ClassVar[int]
    RELEASED_TOTAL_FIELD_NUMBER: _ClassVar[int]
    release_id: str
    examined: int
    changed: int
    unreadable: int
    tallies: _containers.RepeatedCompositeFieldContainer[ImpactTally]
    changes: _containers.RepeatedCompositeFieldContainer[VerdictChange]
    decision_total: int
    next_page_token: str
    omits_archived: bool
    next_list_token: str
    skipped: int
    previous_list_token: str
    first_list_token: str
    released_total: int
    def __init__(self, release_id: _Optional[str] = ..., examined: _Optional[int] = ..., changed: _Optional[int] = ..., unreadable: _Optional[int] = ..., tallies: _Optional[_Iterable[_Union[ImpactTally, _Mapping]]] = ..., changes: _Optional[_Iterable[_Union[VerdictChange, _Mapping]]] = ..., decision_total: _Optional[int] = ..., next_page_token: _Optional[str] = ..., omits_archived: _Optional[bool] = ..., next_list_token: _Optional[str] = ..., skipped: _Optional[int] = ..., previous_list_token: _Optional[str] = ..., first_list_token: _Optional[str] = ..., released_total: _Optional[int] = ...) -> None: ...

class ImpactTally(_message.Message):
    __slots__ = ("before", "after", "exposure", "count")
    BEFORE_FIELD_NUMBER: _ClassVar[int]
    AFTER_FIELD_NUMBER: _ClassVar[int]
    EXPOSURE_FIELD_NUMBER: _ClassVar[int]
    COUNT_FIELD_NUMBER: _ClassVar[int]
    before: Standing
    after: Standing
    exposure: Exposure
    count: int
    def __init__(self, before: _Optional[_Union[Standing, str]] = ..., after: _Optional[_Union[Standing, str]] = ..., exposure: _Optional[_Union[Exposure, str]] = ..., count: _Optional[int] = ...) -> None: ...

class VerdictChange(_message.Message):
    __slots__ = ("before", "after", "exposure", "part_number", "arrangement", "decision_id", "time", "caller", "reference", "reasons", "other_changes", "released")
    BEFORE_FIELD_NUMBER: _ClassVar[int]
    AFTER_FIELD_NUMBER: _ClassVar[int]
    EXPOSURE_FIELD_NUMBER: _ClassVar[int]
    PART_NUMBER_FIELD_NUMBER: _ClassVar[int]
    ARRANGEMENT_FIELD_NUMBER: _ClassVar[int]
    DECISION_ID_FIELD_NUMBER: _ClassVar[int]
    TIME_FIELD_NUMBER: _ClassVar[int]
    CALLER_FIELD_NUMBER: _ClassVar[int]
    REFERENCE_FIELD_NUMBER: _ClassVar[int]
    REASONS_FIELD_NUMBER: _ClassVar[int]
    OTHER_CHANGES_FIELD_NUMBER: _ClassVar[int]
    RELEASED_FIELD_NUMBER: _ClassVar[int]
    before: Standing
    after: Standing
    exposure: Exposure
    part_number: str
    arrangement: _candidate_pb2.Arrangement
    decision_id: str
    time: _timestamp_pb2.Timestamp
    caller: str
    reference: str
    reasons: _containers.RepeatedScalarFieldContainer[str]
    other_changes: int
    released: bool
    def __init__(self, before: _Optional[_Union[Standing, str]] = ..., after: _Optional[_Union[Standing, str]] = ..., exposure: _Optional[_Union[Exposure, str]] = ..., part_number: _Optional[str] = ..., arrangement: _Optional[_Union[_candidate_pb2.Arrangement, str]] = ..., decision_id: _Optional[str] = ..., time: _Optional[_Union[datetime.datetime, _timestamp_pb2.Timestamp, _Mapping]] = ..., caller: _Optional[str] = ..., reference: _Optional[str] = ..., reasons: _Optional[_Iterable[str]] = ..., other_changes: _Optional[int] = ..., released: _Optional[bool] = ...) -> None: ...
