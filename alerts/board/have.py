"""The board as EDXL-HAVE 1.0, the OASIS format that other emergency systems read hospital status in."""

from datetime import datetime
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from ninja import Router

from .queries import Row, board

NAMESPACES = {
    "xmlns": "urn:oasis:names:tc:emergency:EDXL:HAVE:1.0",
    "xmlns:xnl": "urn:oasis:names:tc:ciq:xnl:3",
    "xmlns:gml": "http://www.opengis.net/gml",
}
WGS_84 = "urn:ogc:def:crs:EPSG::4326"
XML_REPLY = {"responses": {200: {"description": "OK", "content": {"application/xml": {}}}}}

router = Router(tags=["board"])


@router.get("/have.xml", auth=None, openapi_extra=XML_REPLY)
def show_have(request: HttpRequest) -> HttpResponse:
    """Every hospital's status, as EDXL-HAVE 1.0."""
    root, now = Element("HospitalStatus", NAMESPACES), timezone.now()
    root.extend([_hospital(row, now) for row in board().rows])
    indent(root)
    document = tostring(root, encoding="utf-8", xml_declaration=True)
    return HttpResponse(document, content_type="application/xml; charset=utf-8")


def _hospital(row: Row, now: datetime) -> Element:
    hospital = Element("Hospital")
    hospital.append(_organization(row))
    traffic = SubElement(SubElement(hospital, "EmergencyDepartmentStatus"), "EMSTraffic")
    SubElement(traffic, "EMSTrafficStatus").text = _traffic_status(row)
    if row.alerts:
        SubElement(traffic, "EMSTrafficReason").text = ", ".join(each.rules.label for each in row.shown)
    SubElement(hospital, "LastUpdateTime").text = now.isoformat(timespec="seconds")
    return hospital


def _traffic_status(row: Row) -> str:
    if any(each.rules.effect == "closes" for each in row.alerts):
        return "Closed"
    return "Advisory" if row.alerts else "Normal"


def _organization(row: Row) -> Element:
    organization = Element("Organization")
    information = SubElement(organization, "OrganizationInformation")
    name = SubElement(information, "xnl:OrganisationName", {"xnl:ID": row.key})
    # XML has no way to write a control character.
    SubElement(name, "xnl:NameElement").text = "".join(filter(str.isprintable, row.name))
    point = SubElement(SubElement(organization, "OrganizationGeoLocation"), "gml:Point", srsName=WGS_84)
    SubElement(point, "gml:pos").text = row.at.replace(",", " ")
    return organization
