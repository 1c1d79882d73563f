from cardan_client.v1 import value_pb2 as _value_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Arrangement(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    ARRANGEMENT_UNSPECIFIED: _ClassVar[Arrangement]
    ARRANGEMENT_SINGLE: _ClassVar[Arrangement]
    ARRANGEMENT_PAIR: _ClassVar[Arrangement]
    ARRANGEMENT_DOUBLE: _ClassVar[Arrangement]
    ARRANGEMENT_TELESCOPIC: _ClassVar[Arrangement]

class Verdict(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    VERDICT_UNSPECIFIED: _ClassVar[Verdict]
    VERDICT_ACCEPTED: _ClassVar[Verdict]
    VERDICT_NEEDS_REVIEW: _ClassVar[Verdict]
    VERDICT_REJECTED: _ClassVar[Verdict]

class Outcome(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    OUTCOME_UNSPECIFIED: _ClassVar[Outcome]
    OUTCOME_PASS: _ClassVar[Outcome]
    OUTCOME_FAIL: _ClassVar[Outcome]
    OUTCOME_UNKNOWN: _ClassVar[Outcome]
    OUTCOME_NOT_APPLICABLE: _ClassVar[Outcome]

class Severity(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    SEVERITY_UNSPECIFIED: _ClassVar[Severity]
    SEVERITY_REJECT: _ClassVar[Severity]
    SEVERITY_REVIEW: _ClassVar[Severity]
    SEVERITY_ADVISE: _ClassVar[Severity]

class Basis(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    BASIS_UNSPECIFIED: _ClassVar[Basis]
    BASIS_STANDARD: _ClassVar[Basis]
    BASIS_MAKER: _ClassVar[Basis]
    BASIS_HOUSE: _ClassVar[Basis]
ARRANGEMENT_UNSPECIFIED: Arrangement
ARRANGEMENT_SINGLE: Arrangement
ARRANGEMENT_PAIR: Arrangement
ARRANGEMENT_DOUBLE: Arrangement
ARRANGEMENT_TELESCOPIC: Arrangement
VERDICT_UNSPECIFIED: Verdict
VERDICT_ACCEPTED: Verdict
VERDICT_NEEDS_REVIEW: Verdict
VERDICT_REJECTED: Verdict
OUTCOME_UNSPECIFIED: Outcome
OUTCOME_PASS: Outcome
OUTCOME_FAIL: Outcome
OUTCOME_UNKNOWN: Outcome
OUTCOME_NOT_APPLICABLE: Outcome
SEVERITY_UNSPECIFIED: Severity
SEVERITY_REJECT: Severity
SEVERITY_REVIEW: Severity
SEVERITY_ADVISE: Severity
BASIS_UNSPECIFIED: Basis
BASIS_STANDARD: Basis
BASIS_MAKER: Basis
BASIS_HOUSE: Basis

class Candidate(_message.Message):
    __slots__ = ("part_number", "family", "arrangement", "quantity", "order_code", "verdict", "utilisation", "working_angle", "fluctuation", "outside_diameter", "length", "mass", "findings", "maker", "material", "item_number", "suggestions", "order_text", "attributes", "life", "items", "to_state", "design_torque", "tightest_rule_id", "hubs")
    class AttributesEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: _value_pb2.Value
        def __init__(self, key: _Optional[str] = ..., value: _Optional[_Union[_value_pb2.Value, _Mapping]] = ...) -> None: ...
    PART_NUMBER_FIELD_NUMBER: _ClassVar[int]
    FAMILY_FIELD_NUMBER: _ClassVar[int]
    ARRANGEMENT_FIELD_NUMBER: _ClassVar[int]
    QUANTITY_FIELD_NUMBER: _ClassVar[int]
    ORDER_CODE_FIELD_NUMBER: _ClassVar[int]
    VERDICT_FIELD_NUMBER: _ClassVar[int]
    UTILISATION_FIELD_NUMBER: _ClassVar[int]
    WORKING_ANGLE_FIELD_NUMBER: _ClassVar[int]
    FLUCTUATION_FIELD_NUMBER: _ClassVar[int]
    OUTSIDE_DIAMETER_FIELD_NUMBER: _ClassVar[int]
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    MASS_FIELD_NUMBER: _ClassVar[int]
    FINDINGS_FIELD_NUMBER: _ClassVar[int]
    MAKER_FIELD_NUMBER: _ClassVar[int]
    MATERIAL_FIELD_NUMBER: _ClassVar[int]
    ITEM_NUMBER_FIELD_NUMBER: _ClassVar[int]
    SUGGESTIONS_FIELD_NUMBER: _ClassVar[int]
    ORDER_TEXT_FIELD_NUMBER: _ClassVar[int]
    ATTRIBUTES_FIELD_NUMBER: _ClassVar[int]
    LIFE_FIELD_NUMBER: _ClassVar[int]
    ITEMS_FIELD_NUMBER: _ClassVar[int]
    TO_STATE_FIELD_NUMBER: _ClassVar[int]
    DESIGN_TORQUE_FIELD_NUMBER: _ClassVar[int]
    TIGHTEST_RULE_ID_FIELD_NUMBER: _ClassVar[int]
    HUBS_FIELD_NUMBER: _ClassVar[int]
    part_number: str
    family: str
    arrangement: Arrangement
    quantity: int
    order_code: str
    verdict: Verdict
    utilisation: float
    working_angle: _value_pb2.Quantity
    fluctuation: _value_pb2.Quantity
    outside_diameter: _value_pb2.Quantity
    length: _value_pb2.Quantity
    mass: _value_pb2.Quantity
    findings: _containers.RepeatedCompositeFieldContainer[Finding]
    maker: str
    material: str
    item_number: str
    suggestions: _containers.RepeatedCompositeFieldContainer[Suggestion]
    order_text: str
    attributes: _containers.MessageMap[str, _value_pb2.Value]
    life: _value_pb2.Quantity
    items: _containers.RepeatedCompositeFieldContainer[Item]
    to_state: _containers.RepeatedScalarFieldContainer[str]
    design_torque: _value_pb2.Quantity
    tightest_rule_id: str
    hubs: _containers.RepeatedCompositeFieldContainer[Hub]
    def __init__(self, part_number: _Optional[str] = ..., family: _Optional[str] = ..., arrangement: _Optional[_Union[Arrangement, str]] = ..., quantity: _Optional[int] = ..., order_code: _Optional[str] = ..., verdict: _Optional[_Union[Verdict, str]] = ..., utilisation: _Optional[float] = ..., working_angle: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., fluctuation: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., outside_diameter: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., length: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., mass: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., findings: _Optional[_Iterable[_Union[Finding, _Mapping]]] = ..., maker: _Optional[str] = ..., material: _Optional[str] = ..., item_number: _Optional[str] = ..., suggestions: _Optional[_Iterable[_Union[Suggestion, _Mapping]]] = ..., order_text: _Optional[str] = ..., attributes: _Optional[_Mapping[str, _value_pb2.Value]] = ..., life: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., items: _Optional[_Iterable[_Union[Item, _Mapping]]] = ..., to_state: _Optional[_Iterable[str]] = ..., design_torque: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., tightest_rule_id: _Optional[str] = ..., hubs: _Optional[_Iterable[_Union[Hub, _Mapping]]] = ...) -> None: ...

class Hub(_message.Message):
    __slots__ = ("bore", "keyway_width", "keyway_depth")
    BORE_FIELD_NUMBER: _ClassVar[int]
    KEYWAY_WIDTH_FIELD_NUMBER: _ClassVar[int]
    KEYWAY_DEPTH_FIELD_NUMBER: _ClassVar[int]
    bore: _value_pb2.Quantity
    keyway_width: _value_pb2.Quantity
    keyway_depth: _value_pb2.Quantity
    def __init__(self, bore: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., keyway_width: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., keyway_depth: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ...) -> None: ...

class Item(_message.Message):
    __slots__ = ("order_code", "item_number", "maker", "pieces", "specification", "by_buyer", "part_number")
    ORDER_CODE_FIELD_NUMBER: _ClassVar[int]
    ITEM_NUMBER_FIELD_NUMBER: _ClassVar[int]
    MAKER_FIELD_NUMBER: _ClassVar[int]
    PIECES_FIELD_NUMBER: _ClassVar[int]
    SPECIFICATION_FIELD_NUMBER: _ClassVar[int]
    BY_BUYER_FIELD_NUMBER: _ClassVar[int]
    PART_NUMBER_FIELD_NUMBER: _ClassVar[int]
    order_code: str
    item_number: str
    maker: str
    pieces: int
    specification: str
    by_buyer: bool
    part_number: str
    def __init__(self, order_code: _Optional[str] = ..., item_number: _Optional[str] = ..., maker: _Optional[str] = ..., pieces: _Optional[int] = ..., specification: _Optional[str] = ..., by_buyer: _Optional[bool] = ..., part_number: _Optional[str] = ...) -> None: ...

class Suggestion(_message.Message):
    __slots__ = ("field", "value", "message", "flag", "both_bores")
    FIELD_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    MESSAGE_FIELD_NUMBER: _ClassVar[int]
    FLAG_FIELD_NUMBER: _ClassVar[int]
    BOTH_BORES_FIELD_NUMBER: _ClassVar[int]
    field: str
    value: _value_pb2.Quantity
    message: str
    flag: bool
    both_bores: bool
    def __init__(self, field: _Optional[str] = ..., value: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ..., message: _Optional[str] = ..., flag: _Optional[bool] = ..., both_bores: _Optional[bool] = ...) -> None: ...

class Finding(_message.Message):
    __slots__ = ("rule_id", "outcome", "severity", "message", "observed", "comparison", "limit", "margin", "remedy", "basis", "source", "house_assumptions", "comparisons", "steps", "title", "missing", "load_case", "unused", "changes")
    RULE_ID_FIELD_NUMBER: _ClassVar[int]
    OUTCOME_FIELD_NUMBER: _ClassVar[int]
    SEVERITY_FIELD_NUMBER: _ClassVar[int]
    MESSAGE_FIELD_NUMBER: _ClassVar[int]
    OBSERVED_FIELD_NUMBER: _ClassVar[int]
    COMPARISON_FIELD_NUMBER: _ClassVar[int]
    LIMIT_FIELD_NUMBER: _ClassVar[int]
    MARGIN_FIELD_NUMBER: _ClassVar[int]
    REMEDY_FIELD_NUMBER: _ClassVar[int]
    BASIS_FIELD_NUMBER: _ClassVar[int]
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    HOUSE_ASSUMPTIONS_FIELD_NUMBER: _ClassVar[int]
    COMPARISONS_FIELD_NUMBER: _ClassVar[int]
    STEPS_FIELD_NUMBER: _ClassVar[int]
    TITLE_FIELD_NUMBER: _ClassVar[int]
    MISSING_FIELD_NUMBER: _ClassVar[int]
    LOAD_CASE_FIELD_NUMBER: _ClassVar[int]
    UNUSED_FIELD_NUMBER: _ClassVar[int]
    CHANGES_FIELD_NUMBER: _ClassVar[int]
    rule_id: str
    outcome: Outcome
    severity: Severity
    message: str
    observed: _value_pb2.Value
    comparison: str
    limit: _value_pb2.Value
    margin: float
    remedy: str
    basis: Basis
    source: str
    house_assumptions: _containers.RepeatedScalarFieldContainer[str]
    comparisons: _containers.RepeatedCompositeFieldContainer[Comparison]
    steps: _containers.RepeatedCompositeFieldContainer[Step]
    title: str
    missing: _containers.RepeatedScalarFieldContainer[str]
    load_case: str
    unused: bool
    changes: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, rule_id: _Optional[str] = ..., outcome: _Optional[_Union[Outcome, str]] = ..., severity: _Optional[_Union[Severity, str]] = ..., message: _Optional[str] = ..., observed: _Optional[_Union[_value_pb2.Value, _Mapping]] = ..., comparison: _Optional[str] = ..., limit: _Optional[_Union[_value_pb2.Value, _Mapping]] = ..., margin: _Optional[float] = ..., remedy: _Optional[str] = ..., basis: _Optional[_Union[Basis, str]] = ..., source: _Optional[str] = ..., house_assumptions: _Optional[_Iterable[str]] = ..., comparisons: _Optional[_Iterable[_Union[Comparison, _Mapping]]] = ..., steps: _Optional[_Iterable[_Union[Step, _Mapping]]] = ..., title: _Optional[str] = ..., missing: _Optional[_Iterable[str]] = ..., load_case: _Optional[str] = ..., unused: _Optional[bool] = ..., changes: _Optional[_Iterable[str]] = ...) -> None: ...

class Comparison(_message.Message):
    __slots__ = ("expression", "observed", "comparison", "limit", "outcome")
    EXPRESSION_FIELD_NUMBER: _ClassVar[int]
    OBSERVED_FIELD_NUMBER: _ClassVar[int]
    COMPARISON_FIELD_NUMBER: _ClassVar[int]
    LIMIT_FIELD_NUMBER: _ClassVar[int]
    OUTCOME_FIELD_NUMBER: _ClassVar[int]
    expression: str
    observed: _value_pb2.Value
    comparison: str
    limit: _value_pb2.Value
    outcome: Outcome
    def __init__(self, expression: _Optional[str] = ..., observed: _Optional[_Union[_value_pb2.Value, _Mapping]] = ..., comparison: _Optional[str] = ..., limit: _Optional[_Union[_value_pb2.Value, _Mapping]] = ..., outcome: _Optional[_Union[Outcome, str]] = ...) -> None: ...

class Step(_message.Message):
    __slots__ = ("name", "expression", "value", "basis", "description", "working")
    NAME_FIELD_NUMBER: _ClassVar[int]
    EXPRESSION_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    BASIS_FIELD_NUMBER: _ClassVar[int]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    WORKING_FIELD_NUMBER: _ClassVar[int]
    name: str
    expression: str
    value: _value_pb2.Value
    basis: Basis
    description: str
    working: str
    def __init__(self, name: _Optional[str] = ..., expression: _Optional[str] = ..., value: _Optional[_Union[_value_pb2.Value, _Mapping]] = ..., basis: _Optional[_Union[Basis, str]] = ..., description: _Optional[str] = ..., working: _Optional[str] = ...) -> None: ...
