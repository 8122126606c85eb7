"""The OpenAPI description of the JSON routes, built from the forms themselves."""

from werkzeug.datastructures import MultiDict

from ..forms.base import QueryForm
from ..forms.fields import ChoiceField, TextField
from ..report.exports import Json
from .catalogue import BATCH, WITH_TWINS, Calculator

_NUMBER = {"$ref": "#/components/schemas/Number"}
_SCHEMAS: Json = {
    "Number": {
        "description": "Full precision. Infinity is a string, and an undefined value is null.",
        "oneOf": [{"type": ["number", "null"]}, {"enum": ["Infinity", "-Infinity"]}],
    },
    "Notes": {
        "type": "array",
        "items": {
            "type": "object",
            "required": ["code", "text"],
            "properties": {"code": {"type": "string"}, "text": {"type": "string"}},
        },
    },
    "Estimate": {
        "type": "object",
        "required": ["input", "odds_ratio", "lower", "upper", "p", "log10_p", "method", "notes"],
        "properties": {
            "input": {"type": "object", "description": "The values that were used."},
            **dict.fromkeys(("odds_ratio", "lower", "upper", "p", "log10_p"), _NUMBER),
            "method": {"type": ["string", "null"]},
            "notes": {"$ref": "#/components/schemas/Notes"},
        },
    },
    "Groups": {
        "allOf": [{"$ref": "#/components/schemas/Estimate"}],
        "required": ["rows"],
        "properties": {
            "rows": {"type": "array", "items": {"$ref": "#/components/schemas/Estimate"}}
        },
    },
    "Batch": {
        "type": "object",
        "required": ["input", "reading", "notes", "rows"],
        "properties": {
            "notes": {"$ref": "#/components/schemas/Notes"},
            "rows": {
                "type": "array",
                "items": {
                    "allOf": [{"$ref": "#/components/schemas/Estimate"}],
                    "required": ["label"],
                    "properties": {"label": {"type": "string"}, "error": {"type": "string"}},
                },
            },
        },
    },
    "Coverage": {
        "type": "object",
        "required": ["input", "coverage", "no_interval", "simulated", "studies"],
        "properties": {"coverage": {"type": "object", "additionalProperties": _NUMBER}},
    },
    "Risks": {
        "type": "object",
        "required": ["input", "risk_ratio", "risk1", "risk2"],
        "properties": dict.fromkeys(("risk_ratio", "risk1", "risk2"), _NUMBER),
    },
    "Errors": {
        "type": "object",
        "required": ["errors"],
        "properties": {
            "errors": {
                "type": "object",
                "description": "Messages by parameter name.",
                "additionalProperties": {"type": "array", "items": {"type": "string"}},
            }
        },
    },
}


def _field_schema(field: TextField, form: QueryForm) -> Json:
    """Numbers are strings, because they are read as people type them."""
    schema: Json = {"type": "string"}
    if isinstance(field, ChoiceField):
        schema["enum"] = list(field.choices)
    if field.blank:
        schema["default"] = field.blank
    return {"type": "array", "items": schema} if field.name in form.repeated_names else schema


def _parameter(field: TextField, form: QueryForm) -> Json:
    return {
        "name": field.name,
        "in": "query",
        "description": f"{field.label.text}. {field.description}".removesuffix(". "),
        "required": field.is_required,
        "schema": _field_schema(field, form),
    }


def _response(description: str, schema: str) -> Json:
    content = {"application/json": {"schema": {"$ref": f"#/components/schemas/{schema}"}}}
    return {"description": description, "content": content}


def _operation(calculator: Calculator) -> Json:
    form = calculator.form(MultiDict())
    fields = {field.name: field for field in form.inputs}
    return {
        "operationId": calculator.key,
        "summary": calculator.title,
        "parameters": [_parameter(field, form) for field in fields.values()],
        "responses": {
            "200": _response("The result.", calculator.schema),
            "400": _response("The input could not be used.", "Errors"),
        },
    }


def _batch_operation() -> Json:
    form = BATCH.form(MultiDict())
    fields = {
        field.name: _field_schema(field, form) | {"description": field.label.text}
        for field in form.inputs
        if field.name != "carried"
    }
    fields["file"] = {"type": "string", "contentMediaType": "application/octet-stream"}
    body = {"multipart/form-data": {"schema": {"type": "object", "properties": fields}}}
    return {
        "operationId": BATCH.key,
        "summary": BATCH.title,
        "requestBody": {"required": True, "content": body},
        "responses": {
            "200": _response("One row for each row read.", "Batch"),
            "400": _response("The input could not be read.", "Errors"),
            "413": _response("The request is too large.", "Errors"),
            "503": _response("The server is busy. Try again after Retry-After seconds.", "Errors"),
        },
    }


def openapi_document(root: str) -> Json:
    paths = {
        f"{calculator.path}.json": {"get": _operation(calculator)} for calculator in WITH_TWINS
    }
    return {
        "openapi": "3.1.0",
        "info": {
            "title": "Fourfold",
            "version": "1",
            "description": (
                "Each route also answers as a page without .json, as CSV with .csv, and as a"
                " picture with .svg."
            ),
        },
        "servers": [{"url": root or "/"}],
        "paths": paths | {f"{BATCH.path}.json": {"post": _batch_operation()}},
        "components": {"schemas": _SCHEMAS},
    }
