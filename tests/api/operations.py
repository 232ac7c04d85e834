from functools import cache

from django.test import Client


@cache
def document():
    return Client().get("/api/v1/openapi.json").json()


def operations():
    """By a name such as `GET /board`: each one's method, whole path and entry in the OpenAPI document."""
    return {
        f"{method.upper()} {path.removeprefix('/api/v1')}": (method.upper(), path, details)
        for path, methods in document()["paths"].items()
        for method, details in methods.items()
    }
