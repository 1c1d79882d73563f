from cardan_client.v1 import candidate_pb2 as _candidate_pb2
from cardan_client.v1 import duty_pb2 as _duty_pb2
from cardan_client.v1 import value_pb2 as _value_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class GetKinematicsRequest(_message.Message):
    __slots__ = ("part_number", "arrangement", "duty", "units", "release_id")
    PART_NUMBER_FIELD_NUMBER: _ClassVar[int]
    ARRANGEMENT_FIELD_NUMBER: _ClassVar[int]
    DUTY_FIELD_NUMBER: _ClassVar[int]
    UNITS_FIELD_NUMBER: _ClassVar[int]
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    part_number: str
    arrangement: _candidate_pb2.Arrangement
    duty: _duty_pb2.Duty
    units: _value_pb2.Units
    release_id: str
    def __init__(self, part_number: _Optional[str] = ..., arrangement: _Optional[_Union[_candidate_pb2.Arrangement, str]] = ..., duty: _Optional[_Union[_duty_pb2.Duty, _Mapping]] = ..., units: _Optional[_Union[_value_pb2.Units, str]] = ..., release_id: _Optional[str] = ...) -> None: ...

class GetKinematicsResponse(_message.Message):
    __slots__ = ("release_id", "part_number", "arrangement", "undefined_reason", "joint_angles", "phase", "fluctuation", "output_speed_min", "output_speed_max", "torque_ripple", "output_torque_min", "output_torque_max", "phase_error", "peak_acceleration", "intermediate_peak_acceleration", "input_couple", "output_couple", "turn", "intermediate_speed_min", "intermediate_speed_max")
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    PART_NUMBER_FIELD_NUMBER: _ClassVar[int]
    ARRANGEMENT_FIELD_NUMBER: _ClassVar[int]
    UNDEFINED_REASON_FIELD_NUMBER: _ClassVar[int]
    JOINT_ANGLES_FIELD_NUMBER: _ClassVar[int]
    PHASE_FIELD_NUMBER: _ClassVar[int]
    FLUCTUATION_FIELD_NUMBER: _ClassVar[int]
    OUTPUT_SPEED_MIN_FIELD_NUMBER: _ClassVar[int]
    OUTPUT_SPEED_MAX_FIELD_NUMBER: _ClassVar[int]
    TORQUE_RIPPLE_FIELD_NUMBER: _ClassVar[int]
    OUTPUT_TORQUE_MIN_FIELD_NUMBER: _ClassVar[int]
    OUTPUT_TORQUE_MAX_FIELD_NUMBER: _ClassVar[int]
    PHASE_ERROR_FIELD_NUMBER: _ClassVar[int]
    PEAK_ACCELERATION_FIELD_NUMBER: _ClassVar[int]
    INTERMEDIATE_PEAK_ACCELERATION_FIELD_NUMBER: _ClassVar[int]
    INPUT_COUPLE_FIELD_NUMBER: _ClassVar[int]
    OUTPUT_COUPLE_FIELD_NUMBER: _ClassVar[int]
    TURN_FIELD_NUMBER: _ClassVar[int]
    INTERMEDIATE_SPEED_MIN_FIELD_NUMBER: _ClassVar[int]
    INTERMEDIATE_SPEED_MAX_FIELD_NUMBER: _ClassVar[int]
    release_id: str
    part_number: str
    arrangement: _candidate_pb2.Arrangement
    undefined_reason: str
    joint_angles: _containers.RepeatedCompositeFieldContainer[_value_pb2.Quantity]
    phase: _value_pb2.Quantity
    fluctuation: _value_pb2.Quantity
    output_speed_min: _value_pb2.Quantity
    output_speed_max: _value_pb2.Quantity
    torque_ripple: _value_pb2.Quantity
    output_torque_min: _value_pb2.Quantity
    output_torque_max: _value_pb2.Quantity
    phase_error: _value_pb2.Quantity
    peak_acceleration: _value_pb2.Quantity
    intermediate_peak_acceleration: _value_pb2.Quantity
    input_couple: _value_pb2.Quantity
    output_couple: _value_pb2.Quantity
    turn: _containers.RepeatedCompositeFieldContainer[TurnPoint]
    intermediate_speed_min: _value_pb2.Quantity
    intermediate_speed_max: _value_pb2.Quantity
    def __init__(self, release_id: _Optional[str] = ..., part_number: _Optional[str] = ..., arrangement: _Optional[_Union[_candidate_pb2.Arrangement, str]] = ..., undefined_reason: _Optional[str] = ..., joint_angles: _Optional[_Iterable[_Union[_value_pb2.Quantity, _Mapping]]] = ..., phase: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., fluctuation: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., output_speed_min: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., output_speed_max: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., torque_ripple: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., output_torque_min: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., output_torque_max: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., phase_error: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., peak_acceleration: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., intermediate_peak_acceleration: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., input_couple: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., output_couple: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., turn: _Optional[_Iterable[_Union[TurnPoint, _Mapping]]] = ..., intermediate_speed_min: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., intermediate_speed_max: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ...) -> None: ...

class TurnPoint(_message.Message):
    __slots__ = ("input_deg", "speed_ratio", "intermediate_speed_ratio", "phase_error_deg", "input_couple_ratio", "output_couple_ratio")
    INPUT_DEG_FIELD_NUMBER: _ClassVar[int]
    SPEED_RATIO_FIELD_NUMBER: _ClassVar[int]
    INTERMEDIATE_SPEED_RATIO_FIELD_NUMBER: _ClassVar[int]
    PHASE_ERROR_DEG_FIELD_NUMBER: _ClassVar[int]
    INPUT_COUPLE_RATIO_FIELD_NUMBER: _ClassVar[int]
    OUTPUT_COUPLE_RATIO_FIELD_NUMBER: _ClassVar[int]
    input_deg: float
    speed_ratio: float
    intermediate_speed_ratio: float
    phase_error_deg: float
    input_couple_ratio: float
    output_couple_ratio: float
    def __init__(self, input_deg: _Optional[float] = ..., speed_ratio: _Optional[float] = ..., intermediate_speed_ratio: _Optional[float] = ..., phase_error_deg: _Optional[float] = ..., input_couple_ratio: _Optional[float] = ..., output_couple_ratio: _Optional[float] = ...) -> None: ...
