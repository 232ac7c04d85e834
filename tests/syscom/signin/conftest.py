import pytest
from django.test import Client

PASSWORD = "a long enough phrase"


class Browser(Client):
    def sign_in(self, username, password=PASSWORD, **more):
        return self.post("/login/", {"username": username, "password": password, **more})

    def send(self, path, **data):
        return self.post(path, data, headers={"HX-Request": "true"})

    @property
    def is_signed_in(self):
        return self.get("/alarms/").status_code == 200


@pytest.fixture
def browser(user, clock):
    for username in ("operator", "supervisor", "meritus"):
        account = user(username)
        account.set_password(PASSWORD)
        account.save()
    return lambda address="127.0.0.1": Browser(REMOTE_ADDR=address)
