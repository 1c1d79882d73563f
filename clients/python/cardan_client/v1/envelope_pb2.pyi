from cardan_client.v1 import candidate_pb2 as _candidate_pb2
from cardan_client.v1 import duty_pb2 as _duty_pb2
from cardan_client.v1 import value_pb2 as _value_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class GetEnvelopeRequest(_message.Message):
    __slots__ = ("part_number", "arrangement", "duty", "max_speed", "max_angle", "release_id")
    PART_NUMBER_FIELD_NUMBER: _ClassVar[int]
    ARRANGEMENT_FIELD_NUMBER: _ClassVar[int]
    DUTY_FIELD_NUMBER: _ClassVar[int]
    MAX_SPEED_FIELD_NUMBER: _ClassVar[int]
    MAX_ANGLE_FIELD_NUMBER: _ClassVar[int]
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    part_number: str
    arrangement: _candidate_pb2.Arrangement
    duty: _duty_pb2.Duty
    max_speed: _value_pb2.Quantity
    max_angle: _value_pb2.Quantity
    release_id: str
    def __init__(self, part_number: _Optional[str] = ..., arrangement: _Optional[_Union[_candidate_pb2.Arrangement, str]] = ..., duty: _Optional[_Union[_duty_pb2.Duty, _Mapping]] = ..., max_speed: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., max_angle: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., release_id: _Optional[str] = ...) -> None: ...

class GetEnvelopeResponse(_message.Message):
    __slots__ = ("release_id", "part_number", "arrangement", "max_speed_rpm", "speed_step_rpm", "max_angle_deg", "angle_step_deg", "rows", "edges", "assumptions")
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    PART_NUMBER_FIELD_NUMBER: _ClassVar[int]
    ARRANGEMENT_FIELD_NUMBER: _ClassVar[int]
    MAX_SPEED_RPM_FIELD_NUMBER: _ClassVar[int]
    SPEED_STEP_RPM_FIELD_NUMBER: _ClassVar[int]
    MAX_ANGLE_DEG_FIELD_NUMBER: _ClassVar[int]
    ANGLE_STEP_DEG_FIELD_NUMBER: _ClassVar[int]
    ROWS_FIELD_NUMBER: _ClassVar[int]
    EDGES_FIELD_NUMBER: _ClassVar[int]
    ASSUMPTIONS_FIELD_NUMBER: _ClassVar[int]
    release_id: str
    part_number: str
    arrangement: _candidate_pb2.Arrangement
    max_speed_rpm: float
    speed_step_rpm: float
    max_angle_deg: float
    angle_step_deg: float
    rows: _containers.RepeatedCompositeFieldContainer[EnvelopeRow]
    edges: _containers.RepeatedCompositeFieldContainer[EnvelopeEdge]
    assumptions: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, release_id: _Optional[str] = ..., part_number: _Optional[str] = ..., arrangement: _Optional[_Union[_candidate_pb2.Arrangement, str]] = ..., max_speed_rpm: _Optional[float] = ..., speed_step_rpm: _Optional[float] = ..., max_angle_deg: _Optional[float] = ..., angle_step_deg: _Optional[float] = ..., rows: _Optional[_Iterable[_Union[EnvelopeRow, _Mapping]]] = ..., edges: _Optional[_Iterable[_Union[EnvelopeEdge, _Mapping]]] = ..., assumptions: _Optional[_Iterable[str]] = ...) -> None: ...

class EnvelopeRow(_message.Message):
    __slots__ = ("angle_deg", "bands")
    ANGLE_DEG_FIELD_NUMBER: _ClassVar[int]
    BANDS_FIELD_NUMBER: _ClassVar[int]
    angle_deg: float
    bands: _containers.RepeatedCompositeFieldContainer[EnvelopeBand]
    def __init__(self, angle_deg: _Optional[float] = ..., bands: _Optional[_Iterable[_Union[EnvelopeBand, _Mapping]]] = ...) -> None: ...

class EnvelopeBand(_message.Message):
    __slots__ = ("low_speed_rpm", "high_speed_rpm", "verdict", "rule_id")
    LOW_SPEED_RPM_FIELD_NUMBER: _ClassVar[int]
    HIGH_SPEED_RPM_FIELD_NUMBER: _ClassVar[int]
    VERDICT_FIELD_NUMBER: _ClassVar[int]
    RULE_ID_FIELD_NUMBER: _ClassVar[int]
    low_speed_rpm: float
    high_speed_rpm: float
    verdict: _candidate_pb2.Verdict
    rule_id: str
    def __init__(self, low_speed_rpm: _Optional[float] = ..., high_speed_rpm: _Optional[float] = ..., verdict: _Optional[_Union[_candidate_pb2.Verdict, str]] = ..., rule_id: _Optional[str] = ...) -> None: ...

class EnvelopeEdge(_message.Message):
    __slots__ = ("rule_id", "title", "inside", "outside", "points")
    RULE_ID_FIELD_NUMBER: _ClassVar[int]
    TITLE_FIELD_NUMBER: _ClassVar[int]
    INSIDE_FIELD_NUMBER: _ClassVar[int]
    OUTSIDE_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    rule_id: str
    title: str
    inside: _candidate_pb2.Verdict
    outside: _candidate_pb2.Verdict
    points: _containers.RepeatedCompositeFieldContainer[EnvelopePoint]
    def __init__(self, rule_id: _Optional[str] = ..., title: _Optional[str] = ..., inside: _Optional[_Union[_candidate_pb2.Verdict, str]] = ..., outside: _Optional[_Union[_candidate_pb2.Verdict, str]] = ..., points: _Optional[_Iterable[_Union[EnvelopePoint, _Mapping]]] = ...) -> None: ...

class EnvelopePoint(_message.Message):
    __slots__ = ("speed_rpm", "angle_deg")
    SPEED_RPM_FIELD_NUMBER: _ClassVar[int]
    ANGLE_DEG_FIELD_NUMBER: _ClassVar[int]
    speed_rpm: float
    angle_deg: float
    def __init__(self, speed_rpm: _Optional[float] = ..., angle_deg: _Optional[float] = ...) -> None: ...
