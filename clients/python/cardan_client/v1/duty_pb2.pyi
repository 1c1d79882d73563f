from cardan_client.v1 import value_pb2 as _value_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Duty(_message.Message):
    __slots__ = ("torque", "power", "speed", "angle", "input_angle", "output_angle", "offset", "span", "span_max", "fork_phase", "bend_plane_angle", "max_fluctuation", "input_bore", "output_bore", "axial_load", "temperature_min", "temperature_max", "max_diameter", "max_length", "max_mass", "service_factor", "constant_velocity", "continuous", "hand_operated", "bore_form", "extra", "angle_horizontal", "angle_vertical", "offset_horizontal", "offset_vertical", "max_irregularity", "made_to_order", "life", "load_class", "driver", "peak_torque", "driven_inertia", "max_windup", "min_margin", "corrosive", "intermediate_diameter", "intermediate_bore", "cases", "shaft_yield", "pin_diameter")
    class ExtraEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: _value_pb2.Value
        def __init__(self, key: _Optional[str] = ..., value: _Optional[_Union[_value_pb2.Value, _Mapping]] = ...) -> None: ...
    TORQUE_FIELD_NUMBER: _ClassVar[int]
    POWER_FIELD_NUMBER: _ClassVar[int]
    SPEED_FIELD_NUMBER: _ClassVar[int]
    ANGLE_FIELD_NUMBER: _ClassVar[int]
    INPUT_ANGLE_FIELD_NUMBER: _ClassVar[int]
    OUTPUT_ANGLE_FIELD_NUMBER: _ClassVar[int]
    OFFSET_FIELD_NUMBER: _ClassVar[int]
    SPAN_FIELD_NUMBER: _ClassVar[int]
    SPAN_MAX_FIELD_NUMBER: _ClassVar[int]
    FORK_PHASE_FIELD_NUMBER: _ClassVar[int]
    BEND_PLANE_ANGLE_FIELD_NUMBER: _ClassVar[int]
    MAX_FLUCTUATION_FIELD_NUMBER: _ClassVar[int]
    INPUT_BORE_FIELD_NUMBER: _ClassVar[int]
    OUTPUT_BORE_FIELD_NUMBER: _ClassVar[int]
    AXIAL_LOAD_FIELD_NUMBER: _ClassVar[int]
    TEMPERATURE_MIN_FIELD_NUMBER: _ClassVar[int]
    TEMPERATURE_MAX_FIELD_NUMBER: _ClassVar[int]
    MAX_DIAMETER_FIELD_NUMBER: _ClassVar[int]
    MAX_LENGTH_FIELD_NUMBER: _ClassVar[int]
    MAX_MASS_FIELD_NUMBER: _ClassVar[int]
    SERVICE_FACTOR_FIELD_NUMBER: _ClassVar[int]
    CONSTANT_VELOCITY_FIELD_NUMBER: _ClassVar[int]
    CONTINUOUS_FIELD_NUMBER: _ClassVar[int]
    HAND_OPERATED_FIELD_NUMBER: _ClassVar[int]
    BORE_FORM_FIELD_NUMBER: _ClassVar[int]
    EXTRA_FIELD_NUMBER: _ClassVar[int]
    ANGLE_HORIZONTAL_FIELD_NUMBER: _ClassVar[int]
    ANGLE_VERTICAL_FIELD_NUMBER: _ClassVar[int]
    OFFSET_HORIZONTAL_FIELD_NUMBER: _ClassVar[int]
    OFFSET_VERTICAL_FIELD_NUMBER: _ClassVar[int]
    MAX_IRREGULARITY_FIELD_NUMBER: _ClassVar[int]
    MADE_TO_ORDER_FIELD_NUMBER: _ClassVar[int]
    LIFE_FIELD_NUMBER: _ClassVar[int]
    LOAD_CLASS_FIELD_NUMBER: _ClassVar[int]
    DRIVER_FIELD_NUMBER: _ClassVar[int]
    PEAK_TORQUE_FIELD_NUMBER: _ClassVar[int]
    DRIVEN_INERTIA_FIELD_NUMBER: _ClassVar[int]
    MAX_WINDUP_FIELD_NUMBER: _ClassVar[int]
    MIN_MARGIN_FIELD_NUMBER: _ClassVar[int]
    CORROSIVE_FIELD_NUMBER: _ClassVar[int]
    INTERMEDIATE_DIAMETER_FIELD_NUMBER: _ClassVar[int]
    INTERMEDIATE_BORE_FIELD_NUMBER: _ClassVar[int]
    CASES_FIELD_NUMBER: _ClassVar[int]
    SHAFT_YIELD_FIELD_NUMBER: _ClassVar[int]
    PIN_DIAMETER_FIELD_NUMBER: _ClassVar[int]
    torque: _value_pb2.Quantity
    power: _value_pb2.Quantity
    speed: _value_pb2.Quantity
    angle: _value_pb2.Quantity
    input_angle: _value_pb2.Quantity
    output_angle: _value_pb2.Quantity
    offset: _value_pb2.Quantity
    span: _value_pb2.Quantity
    span_max: _value_pb2.Quantity
    fork_phase: _value_pb2.Quantity
    bend_plane_angle: _value_pb2.Quantity
    max_fluctuation: _value_pb2.Quantity
    input_bore: _value_pb2.Quantity
    output_bore: _value_pb2.Quantity
    axial_load: _value_pb2.Quantity
    temperature_min: _value_pb2.Quantity
    temperature_max: _value_pb2.Quantity
    max_diameter: _value_pb2.Quantity
    max_length: _value_pb2.Quantity
    max_mass: _value_pb2.Quantity
    service_factor: float
    constant_velocity: bool
    continuous: bool
    hand_operated: bool
    bore_form: str
    extra: _containers.MessageMap[str, _value_pb2.Value]
    angle_horizontal: _value_pb2.Quantity
    angle_vertical: _value_pb2.Quantity
    offset_horizontal: _value_pb2.Quantity
    offset_vertical: _value_pb2.Quantity
    max_irregularity: _value_pb2.Quantity
    made_to_order: bool
    life: _value_pb2.Quantity
    load_class: str
    driver: str
    peak_torque: _value_pb2.Quantity
    driven_inertia: _value_pb2.Quantity
    max_windup: _value_pb2.Quantity
    min_margin: _value_pb2.Quantity
    corrosive: bool
    intermediate_diameter: _value_pb2.Quantity
    intermediate_bore: _value_pb2.Quantity
    cases: _containers.RepeatedCompositeFieldContainer[LoadCase]
    shaft_yield: _value_pb2.Quantity
    pin_diameter: _value_pb2.Quantity
    def __init__(self, torque: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., power: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., speed: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., angle: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., input_angle: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., output_angle: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., offset: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., span: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., span_max: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., fork_phase: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., bend_plane_angle: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., max_fluctuation: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., input_bore: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., output_bore: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., axial_load: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., temperature_min: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., temperature_max: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., max_diameter: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., max_length: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., max_mass: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., service_factor: _Optional[float] = ..., constant_velocity: _Optional[bool] = ..., continuous: _Optional[bool] = ..., hand_operated: _Optional[bool] = ..., bore_form: _Optional[str] = ..., extra: _Optional[_Mapping[str, _value_pb2.Value]] = ..., angle_horizontal: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., angle_vertical: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., offset_horizontal: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., offset_vertical: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., max_irregularity: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., made_to_order: _Optional[bool] = ..., life: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., load_class: _Optional[str] = ..., driver: _Optional[str] = ..., peak_torque: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., driven_inertia: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., max_windup: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., min_margin: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., corrosive: _Optional[bool] = ..., intermediate_diameter: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., intermediate_bore: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., cases: _Optional[_Iterable[_Union[LoadCase, _Mapping]]] = ..., shaft_yield: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., pin_diameter: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ...) -> None: ...

class LoadCase(_message.Message):
    __slots__ = ("name", "share", "torque", "power", "speed", "angle")
    NAME_FIELD_NUMBER: _ClassVar[int]
    SHARE_FIELD_NUMBER: _ClassVar[int]
    TORQUE_FIELD_NUMBER: _ClassVar[int]
    POWER_FIELD_NUMBER: _ClassVar[int]
    SPEED_FIELD_NUMBER: _ClassVar[int]
    ANGLE_FIELD_NUMBER: _ClassVar[int]
    name: str
    share: _value_pb2.Quantity
    torque: _value_pb2.Quantity
    power: _value_pb2.Quantity
    speed: _value_pb2.Quantity
    angle: _value_pb2.Quantity
    def __init__(self, name: _Optional[str] = ..., share: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., torque: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., power: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., speed: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., angle: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ...) -> None: ...
