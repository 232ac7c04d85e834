"""The OpenAPI document as a page that needs no script and no network."""

import json
from collections import defaultdict
from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.html import format_html, format_html_join
from ninja import NinjaAPI

from syscom.accounts.access import public
from syscom.accounts.roles import EVERY_ROLE, Role

from .openapi import ERRORS

Json = dict[str, Any]
LIMITS = {
    "minimum": "at least {}",
    "exclusiveMinimum": "over {}",
    "maximum": "at most {}",
    "maxLength": "up to {} characters",
    "maxItems": "up to {} items",
}


def reference_page(api: NinjaAPI) -> Callable[[HttpRequest], HttpResponse]:
    @public
    def page(request: HttpRequest) -> HttpResponse:
        document = api.get_openapi_schema(path_prefix="")
        groups = defaultdict(list)
        for path, methods in document["paths"].items():
            for method, operation in methods.items():
                groups[operation["tags"][0]].append(_operation(method, path, operation))
        shapes = {name: _shape(schema) for name, schema in sorted(document["components"]["schemas"].items())}
        context = {"groups": dict(groups), "shapes": shapes, "errors": ERRORS}
        return render(request, "rest/reference.html", context)

    return page


def _operation(method: str, path: str, operation: Json) -> Json:
    (status, reply), *errors = operation["responses"].items()
    roles = operation.get("x-roles", ())
    return {
        **operation,
        "method": method.upper(),
        "path": path,
        "roles": ["Every role"] if set(roles) == set(EVERY_ROLE) else [Role(role).label for role in roles],
        "area": operation.get("x-area"),
        "writes": operation.get("x-writes"),
        "fields": [
            _field(each["name"], each["schema"], each["required"])
            for each in operation["parameters"]
            if each["in"] == "query"
        ],
        "takes": _content(operation.get("requestBody", {})),
        "status": status,
        "gives": _content(reply),
        "errors": sorted(status for status, _ in errors),
    }


def _content(message: Json) -> str:
    content = message.get("content", {})
    return _type(content["application/json"]["schema"]) if _is_json(content) else " or ".join(content)


def _is_json(content: Json) -> bool:
    return "schema" in content.get("application/json", {})


def _shape(schema: Json) -> Json:
    required = schema.get("required", ())
    fields = [_field(name, each, name in required) for name, each in schema.get("properties", {}).items()]
    return {"fields": fields, "type": _type(schema)}


def _field(name: str, schema: Json, required: bool) -> Json:
    title, default = schema.get("title", ""), schema.get("default")
    says_more = title.lower() != name.replace("_", " ")
    return {
        "name": name,
        "type": _type(schema),
        "required": required,
        "about": schema.get("description") or (title if says_more else ""),
        "default": json.dumps(default) if default or default is False else "",
    }


def _type(schema: Json) -> str:
    """In words, as HTML, with each named shape a link."""
    if "$ref" in schema:
        return format_html('<a href="#{0}">{0}</a>', schema["$ref"].rpartition("/")[2])
    if choices := schema.get("anyOf") or schema.get("allOf"):
        return format_html_join(" or ", "{}", ([_type(each)] for each in choices))
    if "enum" in schema:
        return format_html_join(", ", "<code>{}</code>", ([each] for each in schema["enum"]))
    words = schema.get("format") or schema.get("type", "any")
    if "items" in schema:
        words = format_html("list of {}", _type(schema["items"]))
    elif isinstance(schema.get("additionalProperties"), dict):
        words = format_html("object of {}", _type(schema["additionalProperties"]))
    limits = ", ".join(text.format(f"{schema[key]:g}") for key, text in LIMITS.items() if key in schema)
    return format_html("{} ({})", words, limits) if limits else str(words)
