from typing import Any

from django.http import HttpRequest
from ninja import Field, Router, Schema, Status

from syscom import tables
from syscom.accounts.access import Bearer, SignedInRequest
from syscom.accounts.scopes import Area
from syscom.errors import Invalid
from syscom.tables.source import Readable

from .actions import import_file
from .plans import Importer, Plan

FILE = {"schema": {"type": "string", "format": "binary"}}
BODY = {"required": True, "content": {"text/csv": FILE, tables.MEDIA_TYPES["xlsx"]: FILE}}


class ImportOut(Schema):
    imported: int = Field(description="Rows that were added, or that changed a record.")
    skipped: int
    updated: int = Field(description="Those of the imported rows that changed a record.")
    notes: list[str] = Field(description="How the file was read.")
    first_rows: list[dict[str, Any]] = Field(description="The first of the imported rows, as they were read.")

    @staticmethod
    def resolve_first_rows(plan: Plan) -> list[dict[str, Any]]:
        return [dict(zip(plan.preview.headings, row, strict=True)) for row in plan.preview.values()]


class ProblemOut(Schema):
    line: int | None
    column: str | None
    cause: str


class RefusalOut(Schema):
    detail: str
    problems: list[ProblemOut] = []


def add_import_route(router: Router, importer: Importer, area: Area) -> None:
    """`POST /KEY/import`, with the file as its body."""

    @router.post(
        f"/{importer.key}/import",
        auth=Bearer(*importer.roles, area=area),
        response={200: ImportOut, 413: RefusalOut, 422: RefusalOut},
        operation_id=f"import_{importer.key.replace('-', '_')}",
        summary=f"Import {importer.title.lower()}",
        description=f"{importer.about} All rows are saved or none. With `preview`, nothing is saved.",
        openapi_extra={"requestBody": BODY},
    )
    def upload(request: SignedInRequest, preview: bool = False) -> Plan | Status[dict[str, object]]:
        try:
            return import_file(request.user, importer, _file_of(request), preview=preview)
        except tables.Refused as refusal:
            status = 413 if isinstance(refusal, tables.TooLarge) else 422
            return Status(status, {"detail": str(refusal), "problems": refusal.problems})


def _file_of(request: HttpRequest) -> Readable:
    if request.content_type != "multipart/form-data":
        return request
    files = [file for name in request.FILES for file in request.FILES.getlist(name)]
    if len(files) != 1:
        raise Invalid("Send one file, as the body of the request.")
    return files[0]
