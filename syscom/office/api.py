from ninja import Router

from syscom.accounts.scopes import Area

from .importing.api import add_import_route
from .importing.directory import CONTACTS, FACILITIES, LANDING_ZONES

router = Router(tags=["directory"])
for importer in (FACILITIES, CONTACTS, LANDING_ZONES):
    add_import_route(router, importer, Area.DIRECTORY)
