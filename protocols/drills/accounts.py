"""The demo's accounts, one or two for each role."""

import json
import os
import secrets
from pathlib import Path

from syscom.accounts.actions import create_user, issue_token
from syscom.accounts.models import User
from syscom.accounts.roles import Role

ACCOUNTS: dict[str, dict[str, str]] = {
    "operator": {"role": Role.OPERATOR},
    "supervisor": {"role": Role.SUPERVISOR},
    "meritus": {"role": Role.HOSPITAL, "facility_id": "meritus"},
    "frederick": {"role": Role.HOSPITAL, "facility_id": "frederick"},
    "frederick-911": {"role": Role.DISPATCH, "jurisdiction_id": "frederick"},
    "frederick-ems": {"role": Role.EMS_OFFICER, "jurisdiction_id": "frederick"},
    "region-ii": {"role": Role.REGIONAL_ADMIN, "region_id": "II"},
    "trooper-3": {"role": Role.FLIGHT_CREW, "unit": "Trooper 3"},
    "medic-26": {"role": Role.AMBULANCE, "unit": "Medic 26", "jurisdiction_id": "frederick"},
    "transport": {"role": Role.TRANSPORT},
}


def create_accounts(path: Path) -> None:
    """Make the accounts, with random passwords and tokens that are written to `path` for its owner alone."""
    logins = {}
    for username, fields in ACCOUNTS.items():
        password = secrets.token_urlsafe(12)
        user = create_user(None, User(username=username, **fields), password)
        logins[username] = {"password": password, "token": issue_token(None, user, "Demo")}
    path.parent.mkdir(parents=True, exist_ok=True)
    with os.fdopen(os.open(path, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o600), "w") as file:
        json.dump(logins, file, indent=2)
