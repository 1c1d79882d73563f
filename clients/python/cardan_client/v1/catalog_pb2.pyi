from cardan_client.v1 import candidate_pb2 as _candidate_pb2
from cardan_client.v1 import selection_pb2 as _selection_pb2
from cardan_client.v1 import value_pb2 as _value_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Part(_message.Message):
    __slots__ = ("part_number", "family", "arrangements", "attributes", "changes")
    class AttributesEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: _value_pb2.Value
        def __init__(self, key: _Optional[str] = ..., value: _Optional[_Union[_value_pb2.Value, _Mapping]] = ...) -> None: ...
    PART_NUMBER_FIELD_NUMBER: _ClassVar[int]
    FAMILY_FIELD_NUMBER: _ClassVar[int]
    ARRANGEMENTS_FIELD_NUMBER: _ClassVar[int]
    ATTRIBUTES_FIELD_NUMBER: _ClassVar[int]
    CHANGES_FIELD_NUMBER: _ClassVar[int]
    part_number: str
    family: str
    arrangements: _containers.RepeatedScalarFieldContainer[_candidate_pb2.Arrangement]
    attributes: _containers.MessageMap[str, _value_pb2.Value]
    changes: _containers.RepeatedCompositeFieldContainer[PlantChange]
    def __init__(self, part_number: _Optional[str] = ..., family: _Optional[str] = ..., arrangements: _Optional[_Iterable[_Union[_candidate_pb2.Arrangement, str]]] = ..., attributes: _Optional[_Mapping[str, _value_pb2.Value]] = ..., changes: _Optional[_Iterable[_Union[PlantChange, _Mapping]]] = ...) -> None: ...

class Family(_message.Message):
    __slots__ = ("id", "title", "source", "notes", "errata", "part_count")
    ID_FIELD_NUMBER: _ClassVar[int]
    TITLE_FIELD_NUMBER: _ClassVar[int]
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    NOTES_FIELD_NUMBER: _ClassVar[int]
    ERRATA_FIELD_NUMBER: _ClassVar[int]
    PART_COUNT_FIELD_NUMBER: _ClassVar[int]
    id: str
    title: str
    source: str
    notes: _containers.RepeatedScalarFieldContainer[str]
    errata: _containers.RepeatedCompositeFieldContainer[Erratum]
    part_count: int
    def __init__(self, id: _Optional[str] = ..., title: _Optional[str] = ..., source: _Optional[str] = ..., notes: _Optional[_Iterable[str]] = ..., errata: _Optional[_Iterable[_Union[Erratum, _Mapping]]] = ..., part_count: _Optional[int] = ...) -> None: ...

class Erratum(_message.Message):
    __slots__ = ("where", "printed", "used", "reason")
    WHERE_FIELD_NUMBER: _ClassVar[int]
    PRINTED_FIELD_NUMBER: _ClassVar[int]
    USED_FIELD_NUMBER: _ClassVar[int]
    REASON_FIELD_NUMBER: _ClassVar[int]
    where: str
    printed: str
    used: str
    reason: str
    def __init__(self, where: _Optional[str] = ..., printed: _Optional[str] = ..., used: _Optional[str] = ..., reason: _Optional[str] = ...) -> None: ...

class Rule(_message.Message):
    __slots__ = ("id", "title", "when", "require", "severity", "message", "remedy", "basis", "source", "utilisation", "file", "covers", "method", "unused", "limits", "own", "changes", "passed", "undefined")
    ID_FIELD_NUMBER: _ClassVar[int]
    TITLE_FIELD_NUMBER: _ClassVar[int]
    WHEN_FIELD_NUMBER: _ClassVar[int]
    REQUIRE_FIELD_NUMBER: _ClassVar[int]
    SEVERITY_FIELD_NUMBER: _ClassVar[int]
    MESSAGE_FIELD_NUMBER: _ClassVar[int]
    REMEDY_FIELD_NUMBER: _ClassVar[int]
    BASIS_FIELD_NUMBER: _ClassVar[int]
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    UTILISATION_FIELD_NUMBER: _ClassVar[int]
    FILE_FIELD_NUMBER: _ClassVar[int]
    COVERS_FIELD_NUMBER: _ClassVar[int]
    METHOD_FIELD_NUMBER: _ClassVar[int]
    UNUSED_FIELD_NUMBER: _ClassVar[int]
    LIMITS_FIELD_NUMBER: _ClassVar[int]
    OWN_FIELD_NUMBER: _ClassVar[int]
    CHANGES_FIELD_NUMBER: _ClassVar[int]
    PASSED_FIELD_NUMBER: _ClassVar[int]
    UNDEFINED_FIELD_NUMBER: _ClassVar[int]
    id: str
    title: str
    when: str
    require: str
    severity: _candidate_pb2.Severity
    message: str
    remedy: str
    basis: _candidate_pb2.Basis
    source: str
    utilisation: bool
    file: str
    covers: _containers.RepeatedScalarFieldContainer[str]
    method: str
    unused: bool
    limits: _containers.RepeatedScalarFieldContainer[str]
    own: bool
    changes: _containers.RepeatedCompositeFieldContainer[PlantChange]
    passed: str
    undefined: str
    def __init__(self, id: _Optional[str] = ..., title: _Optional[str] = ..., when: _Optional[str] = ..., require: _Optional[str] = ..., severity: _Optional[_Union[_candidate_pb2.Severity, str]] = ..., message: _Optional[str] = ..., remedy: _Optional[str] = ..., basis: _Optional[_Union[_candidate_pb2.Basis, str]] = ..., source: _Optional[str] = ..., utilisation: _Optional[bool] = ..., file: _Optional[str] = ..., covers: _Optional[_Iterable[str]] = ..., method: _Optional[str] = ..., unused: _Optional[bool] = ..., limits: _Optional[_Iterable[str]] = ..., own: _Optional[bool] = ..., changes: _Optional[_Iterable[_Union[PlantChange, _Mapping]]] = ..., passed: _Optional[str] = ..., undefined: _Optional[str] = ...) -> None: ...

class PlantChange(_message.Message):
    __slots__ = ("kind", "name", "reason", "disabled", "keys", "place", "figures")
    KIND_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    REASON_FIELD_NUMBER: _ClassVar[int]
    DISABLED_FIELD_NUMBER: _ClassVar[int]
    KEYS_FIELD_NUMBER: _ClassVar[int]
    PLACE_FIELD_NUMBER: _ClassVar[int]
    FIGURES_FIELD_NUMBER: _ClassVar[int]
    kind: str
    name: str
    reason: str
    disabled: bool
    keys: _containers.RepeatedScalarFieldContainer[str]
    place: str
    figures: _containers.RepeatedCompositeFieldContainer[ChangedFigure]
    def __init__(self, kind: _Optional[str] = ..., name: _Optional[str] = ..., reason: _Optional[str] = ..., disabled: _Optional[bool] = ..., keys: _Optional[_Iterable[str]] = ..., place: _Optional[str] = ..., figures: _Optional[_Iterable[_Union[ChangedFigure, _Mapping]]] = ...) -> None: ...

class ChangedFigure(_message.Message):
    __slots__ = ("key", "before", "after")
    KEY_FIELD_NUMBER: _ClassVar[int]
    BEFORE_FIELD_NUMBER: _ClassVar[int]
    AFTER_FIELD_NUMBER: _ClassVar[int]
    key: str
    before: str
    after: str
    def __init__(self, key: _Optional[str] = ..., before: _Optional[str] = ..., after: _Optional[str] = ...) -> None: ...

class Definition(_message.Message):
    __slots__ = ("name", "kind", "description", "unit", "basis", "source", "limit", "cases", "rows", "choices", "change")
    NAME_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    UNIT_FIELD_NUMBER: _ClassVar[int]
    BASIS_FIELD_NUMBER: _ClassVar[int]
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    LIMIT_FIELD_NUMBER: _ClassVar[int]
    CASES_FIELD_NUMBER: _ClassVar[int]
    ROWS_FIELD_NUMBER: _ClassVar[int]
    CHOICES_FIELD_NUMBER: _ClassVar[int]
    CHANGE_FIELD_NUMBER: _ClassVar[int]
    name: str
    kind: str
    description: str
    unit: str
    basis: _candidate_pb2.Basis
    source: str
    limit: str
    cases: _containers.RepeatedCompositeFieldContainer[DefinitionCase]
    rows: _containers.RepeatedScalarFieldContainer[str]
    choices: _containers.RepeatedScalarFieldContainer[str]
    change: PlantChange
    def __init__(self, name: _Optional[str] = ..., kind: _Optional[str] = ..., description: _Optional[str] = ..., unit: _Optional[str] = ..., basis: _Optional[_Union[_candidate_pb2.Basis, str]] = ..., source: _Optional[str] = ..., limit: _Optional[str] = ..., cases: _Optional[_Iterable[_Union[DefinitionCase, _Mapping]]] = ..., rows: _Optional[_Iterable[str]] = ..., choices: _Optional[_Iterable[str]] = ..., change: _Optional[_Union[PlantChange, _Mapping]] = ...) -> None: ...

class DefinitionCase(_message.Message):
    __slots__ = ("condition", "value")
    CONDITION_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    condition: str
    value: str
    def __init__(self, condition: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...

class RatingMethod(_message.Message):
    __slots__ = ("name", "description", "source", "chosen_by", "attributes", "tables", "one_of", "optional", "part_count")
    NAME_FIELD_NUMBER: _ClassVar[int]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    CHOSEN_BY_FIELD_NUMBER: _ClassVar[int]
    ATTRIBUTES_FIELD_NUMBER: _ClassVar[int]
    TABLES_FIELD_NUMBER: _ClassVar[int]
    ONE_OF_FIELD_NUMBER: _ClassVar[int]
    OPTIONAL_FIELD_NUMBER: _ClassVar[int]
    PART_COUNT_FIELD_NUMBER: _ClassVar[int]
    name: str
    description: str
    source: str
    chosen_by: str
    attributes: _containers.RepeatedScalarFieldContainer[str]
    tables: _containers.RepeatedScalarFieldContainer[str]
    one_of: _containers.RepeatedScalarFieldContainer[str]
    optional: _containers.RepeatedScalarFieldContainer[str]
    part_count: int
    def __init__(self, name: _Optional[str] = ..., description: _Optional[str] = ..., source: _Optional[str] = ..., chosen_by: _Optional[str] = ..., attributes: _Optional[_Iterable[str]] = ..., tables: _Optional[_Iterable[str]] = ..., one_of: _Optional[_Iterable[str]] = ..., optional: _Optional[_Iterable[str]] = ..., part_count: _Optional[int] = ...) -> None: ...

class Declaration(_message.Message):
    __slots__ = ("name", "kind", "unit", "description", "choices", "list", "aliases", "words")
    class WordsEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    NAME_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    UNIT_FIELD_NUMBER: _ClassVar[int]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    CHOICES_FIELD_NUMBER: _ClassVar[int]
    LIST_FIELD_NUMBER: _ClassVar[int]
    ALIASES_FIELD_NUMBER: _ClassVar[int]
    WORDS_FIELD_NUMBER: _ClassVar[int]
    name: str
    kind: str
    unit: str
    description: str
    choices: _containers.RepeatedScalarFieldContainer[str]
    list: bool
    aliases: _containers.RepeatedScalarFieldContainer[str]
    words: _containers.ScalarMap[str, str]
    def __init__(self, name: _Optional[str] = ..., kind: _Optional[str] = ..., unit: _Optional[str] = ..., description: _Optional[str] = ..., choices: _Optional[_Iterable[str]] = ..., list: _Optional[bool] = ..., aliases: _Optional[_Iterable[str]] = ..., words: _Optional[_Mapping[str, str]] = ...) -> None: ...

class ListPartsRequest(_message.Message):
    __slots__ = ("filter", "units", "page_size", "page_token", "release_id", "query", "bore")
    FILTER_FIELD_NUMBER: _ClassVar[int]
    UNITS_FIELD_NUMBER: _ClassVar[int]
    PAGE_SIZE_FIELD_NUMBER: _ClassVar[int]
    PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    QUERY_FIELD_NUMBER: _ClassVar[int]
    BORE_FIELD_NUMBER: _ClassVar[int]
    filter: _selection_pb2.Filter
    units: _value_pb2.Units
    page_size: int
    page_token: str
    release_id: str
    query: str
    bore: _value_pb2.Quantity
    def __init__(self, filter: _Optional[_Union[_selection_pb2.Filter, _Mapping]] = ..., units: _Optional[_Union[_value_pb2.Units, str]] = ..., page_size: _Optional[int] = ..., page_token: _Optional[str] = ..., release_id: _Optional[str] = ..., query: _Optional[str] = ..., bore: _Optional[_Union[_value_pb2.Quantity, _Mapping]] = ...) -> None: ...

class ListPartsResponse(_message.Message):
    __slots__ = ("parts", "next_page_token", "total_size", "release_id", "families", "makers", "materials")
    PARTS_FIELD_NUMBER: _ClassVar[int]
    NEXT_PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    TOTAL_SIZE_FIELD_NUMBER: _ClassVar[int]
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    FAMILIES_FIELD_NUMBER: _ClassVar[int]
    MAKERS_FIELD_NUMBER: _ClassVar[int]
    MATERIALS_FIELD_NUMBER: _ClassVar[int]
    parts: _containers.RepeatedCompositeFieldContainer[Part]
    next_page_token: str
    total_size: int
    release_id: str
    families: _containers.RepeatedCompositeFieldContainer[Family]
    makers: _containers.RepeatedScalarFieldContainer[str]
    materials: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, parts: _Optional[_Iterable[_Union[Part, _Mapping]]] = ..., next_page_token: _Optional[str] = ..., total_size: _Optional[int] = ..., release_id: _Optional[str] = ..., families: _Optional[_Iterable[_Union[Family, _Mapping]]] = ..., makers: _Optional[_Iterable[str]] = ..., materials: _Optional[_Iterable[str]] = ...) -> None: ...

class GetPartRequest(_message.Message):
    __slots__ = ("part_number", "units", "release_id")
    PART_NUMBER_FIELD_NUMBER: _ClassVar[int]
    UNITS_FIELD_NUMBER: _ClassVar[int]
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    part_number: str
    units: _value_pb2.Units
    release_id: str
    def __init__(self, part_number: _Optional[str] = ..., units: _Optional[_Union[_value_pb2.Units, str]] = ..., release_id: _Optional[str] = ...) -> None: ...

class GetPartResponse(_message.Message):
    __slots__ = ("part", "family", "notes", "release_id", "attributes", "order_code", "variant", "live_release_id")
    class VariantEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: _value_pb2.Value
        def __init__(self, key: _Optional[str] = ..., value: _Optional[_Union[_value_pb2.Value, _Mapping]] = ...) -> None: ...
    PART_FIELD_NUMBER: _ClassVar[int]
    FAMILY_FIELD_NUMBER: _ClassVar[int]
    NOTES_FIELD_NUMBER: _ClassVar[int]
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    ATTRIBUTES_FIELD_NUMBER: _ClassVar[int]
    ORDER_CODE_FIELD_NUMBER: _ClassVar[int]
    VARIANT_FIELD_NUMBER: _ClassVar[int]
    LIVE_RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    part: Part
    family: Family
    notes: _containers.RepeatedScalarFieldContainer[str]
    release_id: str
    attributes: _containers.RepeatedCompositeFieldContainer[Declaration]
    order_code: str
    variant: _containers.MessageMap[str, _value_pb2.Value]
    live_release_id: str
    def __init__(self, part: _Optional[_Union[Part, _Mapping]] = ..., family: _Optional[_Union[Family, _Mapping]] = ..., notes: _Optional[_Iterable[str]] = ..., release_id: _Optional[str] = ..., attributes: _Optional[_Iterable[_Union[Declaration, _Mapping]]] = ..., order_code: _Optional[str] = ..., variant: _Optional[_Mapping[str, _value_pb2.Value]] = ..., live_release_id: _Optional[str] = ...) -> None: ...

class ListRulesRequest(_message.Message):
    __slots__ = ("release_id", "include_definitions")
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_DEFINITIONS_FIELD_NUMBER: _ClassVar[int]
    release_id: str
    include_definitions: bool
    def __init__(self, release_id: _Optional[str] = ..., include_definitions: _Optional[bool] = ...) -> None: ...

class ListRulesResponse(_message.Message):
    __slots__ = ("rules", "release_id", "inputs", "features", "methods", "changes", "definitions", "live_release_id", "preferred_supplier")
    RULES_FIELD_NUMBER: _ClassVar[int]
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    INPUTS_FIELD_NUMBER: _ClassVar[int]
    FEATURES_FIELD_NUMBER: _ClassVar[int]
    METHODS_FIELD_NUMBER: _ClassVar[int]
    CHANGES_FIELD_NUMBER: _ClassVar[int]
    DEFINITIONS_FIELD_NUMBER: _ClassVar[int]
    LIVE_RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    PREFERRED_SUPPLIER_FIELD_NUMBER: _ClassVar[int]
    rules: _containers.RepeatedCompositeFieldContainer[Rule]
    release_id: str
    inputs: _containers.RepeatedCompositeFieldContainer[Declaration]
    features: _containers.RepeatedScalarFieldContainer[str]
    methods: _containers.RepeatedCompositeFieldContainer[RatingMethod]
    changes: _containers.RepeatedCompositeFieldContainer[PlantChange]
    definitions: _containers.RepeatedCompositeFieldContainer[Definition]
    live_release_id: str
    preferred_supplier: str
    def __init__(self, rules: _Optional[_Iterable[_Union[Rule, _Mapping]]] = ..., release_id: _Optional[str] = ..., inputs: _Optional[_Iterable[_Union[Declaration, _Mapping]]] = ..., features: _Optional[_Iterable[str]] = ..., methods: _Optional[_Iterable[_Union[RatingMethod, _Mapping]]] = ..., changes: _Optional[_Iterable[_Union[PlantChange, _Mapping]]] = ..., definitions: _Optional[_Iterable[_Union[Definition, _Mapping]]] = ..., live_release_id: _Optional[str] = ..., preferred_supplier: _Optional[str] = ...) -> None: ...

class GetRuleRequest(_message.Message):
    __slots__ = ("rule_id", "release_id")
    RULE_ID_FIELD_NUMBER: _ClassVar[int]
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    rule_id: str
    release_id: str
    def __init__(self, rule_id: _Optional[str] = ..., release_id: _Optional[str] = ...) -> None: ...

class GetRuleResponse(_message.Message):
    __slots__ = ("rule", "release_id", "live_release_id")
    RULE_FIELD_NUMBER: _ClassVar[int]
    RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    LIVE_RELEASE_ID_FIELD_NUMBER: _ClassVar[int]
    rule: Rule
    release_id: str
    live_release_id: str
    def __init__(self, rule: _Optional[_Union[Rule, _Mapping]] = ..., release_id: _Optional[str] = ..., live_release_id: _Optional[str] = ...) -> None: ...
