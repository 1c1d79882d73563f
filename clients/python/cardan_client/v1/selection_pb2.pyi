from cardan_client.v1 import candidate_pb2 as _candidate_pb2
from cardan_client.v1 import duty_pb2 as _duty_pb2
from cardan_client.v1 import envelope_pb2 as _envelope_pb2
from cardan_client.v1 import kinematics_pb2 as _kinematics_pb2
from cardan_client.v1 import value_pb2 as _value_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class View(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    VIEW_UNSPECIFIED: _ClassVar[View]
    VIEW_FULL: _ClassVar[View]
    VIEW_BRIEF: _ClassVar[View]

class NextStep(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    NEXT_STEP_UNSPECIFIED: _ClassVar[NextStep]
    NEXT_STEP_ORDER: _ClassVar[NextStep]
    NEXT_STEP_MADE_TO_ORDER: _ClassVar[NextStep]
    NEXT_STEP_REVIEW: _ClassVar[NextStep]
    NEXT_STEP_CHANGE_DUTY: _ClassVar[NextStep]
    NEXT_STEP_OUTSIDE_CATALOG: _ClassVar[NextStep]
    NEXT_STEP_COMPLETE_DUTY: _ClassVar[NextStep]

class Fit(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    FIT_UNSPECIFIED: _ClassVar[Fit]
    FIT_FITS: _ClassVar[Fit]
    FIT_UNCONFIRMED: _ClassVar[Fit]
    FIT_DOES_NOT_FIT: _ClassVar[Fit]
VIEW_UNSPECIFIED: View
VIEW_FULL: View
VIEW_BRIEF: View
NEXT_STEP_UNSPECIFIED: NextStep
NEXT_STEP_ORDER: NextStep
NEXT_STEP_MADE_TO_ORDER: NextStep
NEXT_STEP_REVIEW: NextStep
NEXT_STEP_CHANGE_DUTY: NextStep
NEXT_STEP_OUTSIDE_CATALOG: NextStep
NEXT_STEP_COMPLETE_DUTY: NextStep
FIT_UNSPECIFIED: Fit
FIT_FITS: Fit
FIT_UNCONFIRMED: Fit
FIT_DOES_NOT_FIT: Fit

class Filter(_message.Message):
    __slots__ = ("families", "makers", "materials", "arrangements", "only_with_item_number")
    FAMILIES_FIELD_NUMBER: _ClassVar[int]
    MAKERS_FIELD_NUMBER: _ClassVar[int]
    MATERIALS_FIELD_NUMBER: _ClassVar[int]
    ARRANGEMENTS_FIELD_NUMBER: _ClassVar[int]
    ONLY_WITH_ITEM_NUMBER_FIELD_NUMBER: _ClassVar[int]
    families: _containers.RepeatedScalarFieldContainer[str]
    makers: _containers.RepeatedScalarFieldContainer[str]
    materials: _containers.RepeatedScalarFieldContainer[str]
    arrangements: _containers.RepeatedScalarFieldContainer[_candidate_pb2.Arrangement]
    only_with_item_number: bool
    def __init__(self, families: _Optional[_Iterable[str]] = ..., makers: _Optional[_Iterable[str]] = ..., materials: _Optional[_Iterable[str]] = ..., arrangements: _Optional[_Iterable[_Union[_candidate_pb2.Arrangement, str]]] = ..., only_with_item_number: _Optional[bool] = ...) -> None: ...

class SelectRequest(_message.Message):
    __slots__ = ("duty", "filter", "order_by", "units", "page_size", "page_token", "release_id", "request_id", "reference", "validate_only", "attributes", "view")
    DUTY_FIELD_NUMBER: _ClassVar[int]
    FILTER_FIELD_NUMBER: _ClassVar[int]
    ORDER_BY_FIELD_NUMBER: _ClassVar[int]
    UNITS_FIELD_NUMBER: _ClassVar[int]
    PAGE_SIZE_FIELD_NUMBER: _ClassVar[int]
    PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    REQUEST_ID_FIELD_NUMBER: _ClassVar[int]
    REFERENCE_FIELD_NUMBER: _ClassVar[int]
    VALIDATE_ONLY_FIELD_NUMBER: _ClassVar[int]
    ATTRIBUTES_FIELD_NUMBER: _ClassVar[int]
    VIEW_FIELD_NUMBER: _ClassVar[int]
    duty: _duty_pb2.Duty
    filter: Filter
    order_by: str
    units: _value_pb2.Units
    page_size: int
    page_token: str
    release_id: str
    request_id: str
    reference: str
    validate_only: bool
    attributes: _containers.RepeatedScalarFieldContainer[str]
    view: View
    def __init__(self, duty: _Optional[_Union[_duty_pb2.Duty, _Mapping]] = ..., filter: _Optional[_Union[Filter, _Mapping]] = ..., order_by: _Optional[str] = ..., units: _Optional[_Union[_value_pb2.Units, str]] = ..., page_size: _Optional[int] = ..., page_token: _Optional[str] = ..., release_id: _Optional[str] = ..., request_id: _Optional[str] = ..., reference: _Optional[str] = ..., validate_only: _Optional[bool] = ..., attributes: _Optional[_Iterable[str]] = ..., view: _Optional[_Union[View, str]] = ...) -> None: ...

class SelectResponse(_message.Message):
    __slots__ = ("decision_id", "release_id", "accepted", "needs_review", "rejected", "accepted_total", "needs_review_total", "rejected_total", "rule_summary", "assumptions", "next_page_token", "recommendation")
    DECISION_ID_FIELD_NUMBER: _ClassVar[int]
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    ACCEPTED_FIELD_NUMBER: _ClassVar[int]
    NEEDS_REVIEW_FIELD_NUMBER: _ClassVar[int]
    REJECTED_FIELD_NUMBER: _ClassVar[int]
    ACCEPTED_TOTAL_FIELD_NUMBER: _ClassVar[int]
    NEEDS_REVIEW_TOTAL_FIELD_NUMBER: _ClassVar[int]
    REJECTED_TOTAL_FIELD_NUMBER: _ClassVar[int]
    RULE_SUMMARY_FIELD_NUMBER: _ClassVar[int]
    ASSUMPTIONS_FIELD_NUMBER: _ClassVar[int]
    NEXT_PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    RECOMMENDATION_FIELD_NUMBER: _ClassVar[int]
    decision_id: str
    release_id: str
    accepted: _containers.RepeatedCompositeFieldContainer[_candidate_pb2.Candidate]
    needs_review: _containers.RepeatedCompositeFieldContainer[_candidate_pb2.Candidate]
    rejected: _containers.RepeatedCompositeFieldContainer[_candidate_pb2.Candidate]
    accepted_total: int
    needs_review_total: int
    rejected_total: int
    rule_summary: _containers.RepeatedCompositeFieldContainer[RuleSummary]
    assumptions: _containers.RepeatedScalarFieldContainer[str]
    next_page_token: str
    recommendation: Recommendation
    def __init__(self, decision_id: _Optional[str] = ..., release_id: _Optional[str] = ..., accepted: _Optional[_Iterable[_Union[_candidate_pb2.Candidate, _Mapping]]] = ..., needs_review: _Optional[_Iterable[_Union[_candidate_pb2.Candidate, _Mapping]]] = ..., rejected: _Optional[_Iterable[_Union[_candidate_pb2.Candidate, _Mapping]]] = ..., accepted_total: _Optional[int] = ..., needs_review_total: _Optional[int] = ..., rejected_total: _Optional[int] = ..., rule_summary: _Optional[_Iterable[_Union[RuleSummary, _Mapping]]] = ..., assumptions: _Optional[_Iterable[str]] = ..., next_page_token: _Optional[str] = ..., recommendation: _Optional[_Union[Recommendation, _Mapping]] = ...) -> None: ...

class Recommendation(_message.Message):
    __slots__ = ("part_number", "arrangement", "verdict", "message", "next_step", "order_text", "change", "items", "design_torque", "tightest", "advice")
    PART_NUMBER_FIELD_NUMBER: _ClassVar[int]
    ARRANGEMENT_FIELD_NUMBER: _ClassVar[int]
    VERDICT_FIELD_NUMBER: _ClassVar[int]
    MESSAGE_FIELD_NUMBER: _ClassVar[int]
    NEXT_STEP_FIELD_NUMBER: _ClassVar[int]
    ORDER_TEXT_FIELD_NUMBER: _ClassVar[int]
    CHANGE_FIELD_NUMBER: _ClassVar[int]
    ITEMS_FIELD_NUMBER: _ClassVar[int]
    DESIGN_TORQUE_FIELD_NUMBER: _ClassVar[int]
    TIGHTEST_FIELD_NUMBER: _ClassVar[int]
    ADVICE_FIELD_NUMBER: _ClassVar[int]
    part_number: str
    arrangement: _candidate_pb2.Arrangement
    verdict: _candidate_pb2.Verdict
    message: str
    next_step: NextStep
    order_text: str
    change: _candidate_pb2.Suggestion
    items: _containers.RepeatedCompositeFieldContainer[_candidate_pb2.Item]
    design_torque: _value_pb2.Quantity
    tightest: _candidate_pb2.Finding
    advice: _containers.RepeatedCompositeFieldContainer[_candidate_pb2.Finding]
    def __init__(self, part_number: _Optional[str] = ..., arrangement: _Optional[_Union[_candidate_pb2.Arrangement, str]] = ..., verdict: _Optional[_Union[_candidate_pb2.Verdict, str]] = ..., message: _Optional[str] = ..., next_step: _Optional[_Union[NextStep, str]] = ..., order_text: _Optional[str] = ..., change: _Optional[_Union[_candidate_pb2.Suggestion, _Mapping]] = ..., items: _Optional[_Iterable[_Union[_candidate_pb2.Item, _Mapping]]] = ..., design_torque: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., tightest: _Optional[_Union[_candidate_pb2.Finding, _Mapping]] = ..., advice: _Optional[_Iterable[_Union[_candidate_pb2.Finding, _Mapping]]] = ...) -> None: ...

class RuleSummary(_message.Message):
    __slots__ = ("rule_id", "title", "severity", "stopped", "failed", "unknown")
    RULE_ID_FIELD_NUMBER: _ClassVar[int]
    TITLE_FIELD_NUMBER: _ClassVar[int]
    SEVERITY_FIELD_NUMBER: _ClassVar[int]
    STOPPED_FIELD_NUMBER: _ClassVar[int]
    FAILED_FIELD_NUMBER: _ClassVar[int]
    UNKNOWN_FIELD_NUMBER: _ClassVar[int]
    rule_id: str
    title: str
    severity: _candidate_pb2.Severity
    stopped: int
    failed: int
    unknown: int
    def __init__(self, rule_id: _Optional[str] = ..., title: _Optional[str] = ..., severity: _Optional[_Union[_candidate_pb2.Severity, str]] = ..., stopped: _Optional[int] = ..., failed: _Optional[int] = ..., unknown: _Optional[int] = ...) -> None: ...

class CheckRequest(_message.Message):
    __slots__ = ("part_number", "arrangement", "duty", "units", "release_id", "request_id", "reference", "selection_id", "validate_only", "request_review", "attributes", "view", "placement")
    PART_NUMBER_FIELD_NUMBER: _ClassVar[int]
    ARRANGEMENT_FIELD_NUMBER: _ClassVar[int]
    DUTY_FIELD_NUMBER: _ClassVar[int]
    UNITS_FIELD_NUMBER: _ClassVar[int]
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    REQUEST_ID_FIELD_NUMBER: _ClassVar[int]
    REFERENCE_FIELD_NUMBER: _ClassVar[int]
    SELECTION_ID_FIELD_NUMBER: _ClassVar[int]
    VALIDATE_ONLY_FIELD_NUMBER: _ClassVar[int]
    REQUEST_REVIEW_FIELD_NUMBER: _ClassVar[int]
    ATTRIBUTES_FIELD_NUMBER: _ClassVar[int]
    VIEW_FIELD_NUMBER: _ClassVar[int]
    PLACEMENT_FIELD_NUMBER: _ClassVar[int]
    part_number: str
    arrangement: _candidate_pb2.Arrangement
    duty: _duty_pb2.Duty
    units: _value_pb2.Units
    release_id: str
    request_id: str
    reference: str
    selection_id: str
    validate_only: bool
    request_review: bool
    attributes: _containers.RepeatedScalarFieldContainer[str]
    view: View
    placement: Placement
    def __init__(self, part_number: _Optional[str] = ..., arrangement: _Optional[_Union[_candidate_pb2.Arrangement, str]] = ..., duty: _Optional[_Union[_duty_pb2.Duty, _Mapping]] = ..., units: _Optional[_Union[_value_pb2.Units, str]] = ..., release_id: _Optional[str] = ..., request_id: _Optional[str] = ..., reference: _Optional[str] = ..., selection_id: _Optional[str] = ..., validate_only: _Optional[bool] = ..., request_review: _Optional[bool] = ..., attributes: _Optional[_Iterable[str]] = ..., view: _Optional[_Union[View, str]] = ..., placement: _Optional[_Union[Placement, _Mapping]] = ...) -> None: ...

class Placement(_message.Message):
    __slots__ = ("order", "position", "quantity")
    ORDER_FIELD_NUMBER: _ClassVar[int]
    POSITION_FIELD_NUMBER: _ClassVar[int]
    QUANTITY_FIELD_NUMBER: _ClassVar[int]
    order: str
    position: str
    quantity: int
    def __init__(self, order: _Optional[str] = ..., position: _Optional[str] = ..., quantity: _Optional[int] = ...) -> None: ...

class CheckResponse(_message.Message):
    __slots__ = ("decision_id", "release_id", "candidate", "notes", "assumptions", "chosen", "not_chosen_reason", "read_as", "load_cases")
    DECISION_ID_FIELD_NUMBER: _ClassVar[int]
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    CANDIDATE_FIELD_NUMBER: _ClassVar[int]
    NOTES_FIELD_NUMBER: _ClassVar[int]
    ASSUMPTIONS_FIELD_NUMBER: _ClassVar[int]
    CHOSEN_FIELD_NUMBER: _ClassVar[int]
    NOT_CHOSEN_REASON_FIELD_NUMBER: _ClassVar[int]
    READ_AS_FIELD_NUMBER: _ClassVar[int]
    LOAD_CASES_FIELD_NUMBER: _ClassVar[int]
    decision_id: str
    release_id: str
    candidate: _candidate_pb2.Candidate
    notes: _containers.RepeatedScalarFieldContainer[str]
    assumptions: _containers.RepeatedScalarFieldContainer[str]
    chosen: bool
    not_chosen_reason: str
    read_as: str
    load_cases: _containers.RepeatedCompositeFieldContainer[LoadCaseResult]
    def __init__(self, decision_id: _Optional[str] = ..., release_id: _Optional[str] = ..., candidate: _Optional[_Union[_candidate_pb2.Candidate, _Mapping]] = ..., notes: _Optional[_Iterable[str]] = ..., assumptions: _Optional[_Iterable[str]] = ..., chosen: _Optional[bool] = ..., not_chosen_reason: _Optional[str] = ..., read_as: _Optional[str] = ..., load_cases: _Optional[_Iterable[_Union[LoadCaseResult, _Mapping]]] = ...) -> None: ...

class LoadCaseResult(_message.Message):
    __slots__ = ("name", "verdict", "utilisation", "wear_share", "governs", "torque", "speed", "working_angle", "design_torque", "capacity")
    NAME_FIELD_NUMBER: _ClassVar[int]
    VERDICT_FIELD_NUMBER: _ClassVar[int]
    UTILISATION_FIELD_NUMBER: _ClassVar[int]
    WEAR_SHARE_FIELD_NUMBER: _ClassVar[int]
    GOVERNS_FIELD_NUMBER: _ClassVar[int]
    TORQUE_FIELD_NUMBER: _ClassVar[int]
    SPEED_FIELD_NUMBER: _ClassVar[int]
    WORKING_ANGLE_FIELD_NUMBER: _ClassVar[int]
    DESIGN_TORQUE_FIELD_NUMBER: _ClassVar[int]
    CAPACITY_FIELD_NUMBER: _ClassVar[int]
    name: str
    verdict: _candidate_pb2.Verdict
    utilisation: float
    wear_share: float
    governs: bool
    torque: _value_pb2.Quantity
    speed: _value_pb2.Quantity
    working_angle: _value_pb2.Quantity
    design_torque: _value_pb2.Quantity
    capacity: _value_pb2.Quantity
    def __init__(self, name: _Optional[str] = ..., verdict: _Optional[_Union[_candidate_pb2.Verdict, str]] = ..., utilisation: _Optional[float] = ..., wear_share: _Optional[float] = ..., governs: _Optional[bool] = ..., torque: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., speed: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., working_angle: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., design_torque: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., capacity: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ...) -> None: ...

class BatchSelectRequest(_message.Message):
    __slots__ = ("request",)
    REQUEST_FIELD_NUMBER: _ClassVar[int]
    request: SelectRequest
    def __init__(self, request: _Optional[_Union[SelectRequest, _Mapping]] = ...) -> None: ...

class BatchSelectResponse(_message.Message):
    __slots__ = ("response", "error")
    RESPONSE_FIELD_NUMBER: _ClassVar[int]
    ERROR_FIELD_NUMBER: _ClassVar[int]
    response: SelectResponse
    error: LineError
    def __init__(self, response: _Optional[_Union[SelectResponse, _Mapping]] = ..., error: _Optional[_Union[LineError, _Mapping]] = ...) -> None: ...

class BatchCheckRequest(_message.Message):
    __slots__ = ("request",)
    REQUEST_FIELD_NUMBER: _ClassVar[int]
    request: CheckRequest
    def __init__(self, request: _Optional[_Union[CheckRequest, _Mapping]] = ...) -> None: ...

class BatchCheckResponse(_message.Message):
    __slots__ = ("response", "error")
    RESPONSE_FIELD_NUMBER: _ClassVar[int]
    ERROR_FIELD_NUMBER: _ClassVar[int]
    response: CheckResponse
    error: LineError
    def __init__(self, response: _Optional[_Union[CheckResponse, _Mapping]] = ..., error: _Optional[_Union[LineError, _Mapping]] = ...) -> None: ...

class LineError(_message.Message):
    __slots__ = ("code", "reason", "message", "violations", "nearest")
    CODE_FIELD_NUMBER: _ClassVar[int]
    REASON_FIELD_NUMBER: _ClassVar[int]
    MESSAGE_FIELD_NUMBER: _ClassVar[int]
    VIOLATIONS_FIELD_NUMBER: _ClassVar[int]
    NEAREST_FIELD_NUMBER: _ClassVar[int]
    code: str
    reason: str
    message: str
    violations: _containers.RepeatedCompositeFieldContainer[FieldViolation]
    nearest: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, code: _Optional[str] = ..., reason: _Optional[str] = ..., message: _Optional[str] = ..., violations: _Optional[_Iterable[_Union[FieldViolation, _Mapping]]] = ..., nearest: _Optional[_Iterable[str]] = ...) -> None: ...

class FieldViolation(_message.Message):
    __slots__ = ("field", "description")
    FIELD_FIELD_NUMBER: _ClassVar[int]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    field: str
    description: str
    def __init__(self, field: _Optional[str] = ..., description: _Optional[str] = ...) -> None: ...

class FindSubstitutesRequest(_message.Message):
    __slots__ = ("part_number", "arrangement", "bore", "diameter", "length", "duty", "filter", "units", "limit", "release_id", "reference", "validate_only")
    PART_NUMBER_FIELD_NUMBER: _ClassVar[int]
    ARRANGEMENT_FIELD_NUMBER: _ClassVar[int]
    BORE_FIELD_NUMBER: _ClassVar[int]
    DIAMETER_FIELD_NUMBER: _ClassVar[int]
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    DUTY_FIELD_NUMBER: _ClassVar[int]
    FILTER_FIELD_NUMBER: _ClassVar[int]
    UNITS_FIELD_NUMBER: _ClassVar[int]
    LIMIT_FIELD_NUMBER: _ClassVar[int]
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    REFERENCE_FIELD_NUMBER: _ClassVar[int]
    VALIDATE_ONLY_FIELD_NUMBER: _ClassVar[int]
    part_number: str
    arrangement: _candidate_pb2.Arrangement
    bore: _value_pb2.Quantity
    diameter: _value_pb2.Quantity
    length: _value_pb2.Quantity
    duty: _duty_pb2.Duty
    filter: Filter
    units: _value_pb2.Units
    limit: int
    release_id: str
    reference: str
    validate_only: bool
    def __init__(self, part_number: _Optional[str] = ..., arrangement: _Optional[_Union[_candidate_pb2.Arrangement, str]] = ..., bore: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., diameter: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., length: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., duty: _Optional[_Union[_duty_pb2.Duty, _Mapping]] = ..., filter: _Optional[_Union[Filter, _Mapping]] = ..., units: _Optional[_Union[_value_pb2.Units, str]] = ..., limit: _Optional[int] = ..., release_id: _Optional[str] = ..., reference: _Optional[str] = ..., validate_only: _Optional[bool] = ...) -> None: ...

class FindSubstitutesResponse(_message.Message):
    __slots__ = ("release_id", "original", "substitutes", "nearest", "assumptions", "substitutes_total", "original_discontinued", "doubts")
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    ORIGINAL_FIELD_NUMBER: _ClassVar[int]
    SUBSTITUTES_FIELD_NUMBER: _ClassVar[int]
    NEAREST_FIELD_NUMBER: _ClassVar[int]
    ASSUMPTIONS_FIELD_NUMBER: _ClassVar[int]
    SUBSTITUTES_TOTAL_FIELD_NUMBER: _ClassVar[int]
    ORIGINAL_DISCONTINUED_FIELD_NUMBER: _ClassVar[int]
    DOUBTS_FIELD_NUMBER: _ClassVar[int]
    release_id: str
    original: _candidate_pb2.Candidate
    substitutes: _containers.RepeatedCompositeFieldContainer[Substitute]
    nearest: _containers.RepeatedCompositeFieldContainer[Substitute]
    assumptions: _containers.RepeatedScalarFieldContainer[str]
    substitutes_total: int
    original_discontinued: bool
    doubts: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, release_id: _Optional[str] = ..., original: _Optional[_Union[_candidate_pb2.Candidate, _Mapping]] = ..., substitutes: _Optional[_Iterable[_Union[Substitute, _Mapping]]] = ..., nearest: _Optional[_Iterable[_Union[Substitute, _Mapping]]] = ..., assumptions: _Optional[_Iterable[str]] = ..., substitutes_total: _Optional[int] = ..., original_discontinued: _Optional[bool] = ..., doubts: _Optional[_Iterable[str]] = ...) -> None: ...

class Substitute(_message.Message):
    __slots__ = ("candidate", "fit", "differences", "decision_id", "proviso")
    CANDIDATE_FIELD_NUMBER: _ClassVar[int]
    FIT_FIELD_NUMBER: _ClassVar[int]
    DIFFERENCES_FIELD_NUMBER: _ClassVar[int]
    DECISION_ID_FIELD_NUMBER: _ClassVar[int]
    PROVISO_FIELD_NUMBER: _ClassVar[int]
    candidate: _candidate_pb2.Candidate
    fit: Fit
    differences: _containers.RepeatedCompositeFieldContainer[Distinction]
    decision_id: str
    proviso: str
    def __init__(self, candidate: _Optional[_Union[_candidate_pb2.Candidate, _Mapping]] = ..., fit: _Optional[_Union[Fit, str]] = ..., differences: _Optional[_Iterable[_Union[Distinction, _Mapping]]] = ..., decision_id: _Optional[str] = ..., proviso: _Optional[str] = ...) -> None: ...

class Distinction(_message.Message):
    __slots__ = ("name", "description", "original", "substitute")
    NAME_FIELD_NUMBER: _ClassVar[int]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    ORIGINAL_FIELD_NUMBER: _ClassVar[int]
    SUBSTITUTE_FIELD_NUMBER: _ClassVar[int]
    name: str
    description: str
    original: _value_pb2.Value
    substitute: _value_pb2.Value
    def __init__(self, name: _Optional[str] = ..., description: _Optional[str] = ..., original: _Optional[_Union[_value_pb2.Value, _Mapping]] = ..., substitute: _Optional[_Union[_value_pb2.Value, _Mapping]] = ...) -> None: ...
