"""The OpenAPI description of the HTTP routes, built from the descriptors."""

import json
import re
from collections.abc import Iterable
from http import HTTPStatus
from typing import Any

from google.protobuf.descriptor import FieldDescriptor, MethodDescriptor

from cardan import __version__
from cardan.datafiles.folders import bundled_folder
from cardan.server.access import ROLES
from cardan.server.proto_json import TIMESTAMP, is_map
from cardan.services.application import Method

Schema = dict[str, Any]

_STRING = {"type": "string"}
_PLAIN: dict[int, Schema] = {
    FieldDescriptor.TYPE_STRING: _STRING,
    FieldDescriptor.TYPE_BYTES: {"type": "string", "format": "byte"},
    FieldDescriptor.TYPE_BOOL: {"type": "boolean"},
    FieldDescriptor.TYPE_DOUBLE: {"type": "number", "format": "double"},
    FieldDescriptor.TYPE_INT32: {"type": "integer", "format": "int32"},
    # Proto JSON quotes these, as JavaScript's numbers cannot hold them all.
    FieldDescriptor.TYPE_INT64: {"type": "string", "format": "int64", "pattern": "^-?[0-9]+$"},
}
_ERROR_STATUSES = (400, 401, 403, 404, 409, 413, 415, 429, 503)
_ERROR: Schema = {
    "description": "A google.rpc.Status, with the name of its code.",
    "type": "object",
    "required": ["status", "code", "message", "details"],
    "properties": {
        "status": _STRING,
        "code": {"type": "integer"},
        "message": _STRING,
        "details": {
            "type": "array",
            "items": {
                "description": "An ErrorInfo, or a BadRequest that names every bad field.",
                "type": "object",
                "properties": {
                    "@type": _STRING,
                    "reason": _STRING,
                    "domain": _STRING,
                    "metadata": {"type": "object", "additionalProperties": _STRING},
                    "fieldViolations": {
                        "type": "array",
                        "items": {
                            "type": "object",
                            "properties": {"field": _STRING, "description": _STRING},
                        },
                    },
                },
            },
        },
    },
}
_DECLARATION = re.compile(r"(?:message|enum|service|rpc) (\w+)|(\w+) = \d+")


def document(methods: Iterable[Method]) -> Schema:
    builder = _Builder()
    paths = {method.path: {"post": builder.operation(method.descriptor)} for method in methods}
    return {
        "openapi": "3.0.3",
        "info": {
            "title": "Cardan",
            "description": "Selects universal joints for a duty, and explains every rejection.",
            "version": __version__,
        },
        "paths": paths,
        "security": [{"token": []}, {}],
        "components": {
            "schemas": dict(sorted(builder.schemas.items())),
            "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}},
        },
    }


class _Builder:
    def __init__(self) -> None:
        self.schemas: dict[str, Schema] = {"Error": _ERROR}
        self._comments = _read_comments()
        self._examples = json.loads((bundled_folder("proto") / "examples.json").read_bytes())

    def operation(self, method: MethodDescriptor) -> Schema:
        responses = {"200": _json("The answer.", self._named(method.output_type))}
        for status in _ERROR_STATUSES:
            responses[str(status)] = _json(HTTPStatus(status).phrase, _reference("Error"))
        body = _json("", self._named(method.input_type))
        if method.name in self._examples:
            body["content"]["application/json"]["example"] = self._examples[method.name]
        roles = " or ".join(ROLES.get(method.name, ()))
        return {
            "operationId": method.name,
            "tags": [method.containing_service.name],
            "description": f"{self._comment(method)} With tokens, it needs the role {roles}.",
            "requestBody": {"required": True, **body},
            "responses": responses,
        }

    def _named(self, kind: Any) -> Schema:
        """A reference to the schema of a message or an enum, which is added if it is new."""
        if kind.full_name == TIMESTAMP:
            return {"type": "string", "format": "date-time"}
        # Two enums are called Standing, and one of them is nested in a message.
        name = kind.full_name.removeprefix("cardan.v1.")
        if name not in self.schemas:
            schema = self.schemas[name] = {"description": self._comment(kind)}
            if hasattr(kind, "values"):
                schema.update(type="string", enum=[value.name for value in kind.values])
            else:
                fields = {field.json_name: self._property(field) for field in kind.fields}
                schema.update(type="object", properties=fields, additionalProperties=False)
        return _reference(name)

    def _property(self, field: Any) -> Schema:
        schema: Schema
        if is_map(field):
            values = self._single(field.message_type.fields_by_name["value"])
            schema = {"type": "object", "additionalProperties": values}
        elif field.is_repeated:
            schema = {"type": "array", "items": self._single(field)}
        else:
            schema = self._single(field)
            if "$ref" in schema:
                # OpenAPI 3.0 ignores whatever stands beside a reference.
                schema = {"allOf": [schema]}
        return {**schema, "description": self._comment(field)}

    def _single(self, field: Any) -> Schema:
        kind = field.message_type or field.enum_type
        return self._named(kind) if kind else _PLAIN[field.type]

    def _comment(self, declared: Any) -> str:
        return self._comments.get(declared.full_name.removeprefix("cardan.v1."), "")


def _read_comments() -> dict[str, str]:
    """By name, such as `Duty.torque`. Generated descriptors have lost them."""
    comments: dict[str, str] = {}
    for path in bundled_folder("proto").rglob("*.proto"):
        outer, said = "", []
        for line in path.read_text("utf-8").splitlines():
            if line.lstrip().startswith("//"):
                said.append(line.lstrip(" /"))
                continue
            match = _DECLARATION.search(line)
            if match:
                name = match[1] or match[2]
                if not line.startswith(" "):
                    outer = name
                comments[f"{outer}.{name}" if line.startswith(" ") else name] = " ".join(said)
            said = []
    return comments


def _reference(name: str) -> Schema:
    return {"$ref": f"#/components/schemas/{name}"}


def _json(description: str, schema: Schema) -> Schema:
    return {"description": description, "content": {"application/json": {"schema": schema}}}
