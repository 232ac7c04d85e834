"""An operator and a hospital who keep working through every fault, and note what the system acknowledged."""

from contextlib import suppress
from itertools import cycle
from threading import Event, Thread
from time import sleep
from uuid import uuid4

import httpx

PAUSE_SECONDS = 0.5
RETRY_SECONDS = 0.2


class Load(Thread):
    def __init__(self, systems):
        super().__init__(daemon=True)
        self.missions, self.alerts = [], []
        self.failures = 0
        self.error = None
        self._done = Event()
        self._tokens = {name: account["token"] for name, account in systems[0].accounts.items()}
        self._urls = cycle(system.url for system in systems)

    @property
    def acknowledged(self):
        return len(self.missions) + len(self.alerts)

    def finish(self):
        self._done.set()
        self.join(60)
        assert not self.is_alive(), "A write was never answered"
        if self.error:
            raise self.error

    def run(self):
        try:
            with httpx.Client(timeout=15, trust_env=False) as self._client:
                while not self._done.wait(PAUSE_SECONDS):
                    self._fly_a_mission()
                    self._declare_an_alert()
        except Exception as error:
            self.error = error

    def _fly_a_mission(self):
        facts = {"service": "adult_trauma", "location": "Mount Airy"}
        number = self._post("operator", "/missions", facts)["number"]
        self.missions.append(number)
        self._post("operator", f"/missions/{number}/cancel", {"reason": "Patient refused"})

    def _declare_an_alert(self):
        alert = {"kind": "yellow", "facility": "meritus", "reason": "No beds"}
        alert_id = self._post("meritus", "/alerts", alert)["id"]
        self.alerts.append(alert_id)
        self._post("meritus", f"/alerts/{alert_id}/end", {"reason": "Beds are free"})

    def _post(self, username, path, body):
        """Tries until answered, under one key, as a careful client would."""
        headers = {"Authorization": f"Bearer {self._tokens[username]}", "Idempotency-Key": str(uuid4())}
        while True:
            with suppress(httpx.TransportError):
                response = self._client.post(f"{next(self._urls)}/api/v1{path}", json=body, headers=headers)
                if not response.is_server_error:
                    assert response.is_success, f"{path}: {response.status_code} {response.text}"
                    return response.json()
            self.failures += 1
            sleep(RETRY_SECONDS)
