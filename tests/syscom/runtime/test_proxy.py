"""`syscom serve` for real use, behind the nginx configuration that the manual gives."""

import re
import shutil
import ssl
import subprocess
from contextlib import contextmanager, suppress
from pathlib import Path

import httpx
import pytest
from django.contrib.auth.hashers import PBKDF2PasswordHasher

from syscom.runtime.processes import CLIENT, Program, spawn, stop
from tests.harness import System, free_port, wait_until

EXAMPLE = Path(__file__).parents[3] / "docs/nginx.conf"
NGINX = shutil.which("nginx") or shutil.which("/usr/sbin/nginx")
PASSWORD = "rotor wash over the bay"


@pytest.fixture(scope="module")
def tls_port():
    return free_port()


@pytest.fixture(scope="module")
def center(tls_port):
    with System("serve", environment={"SYSCOM_URL": f"https://localhost:{tls_port}"}) as system:
        yield system


@contextmanager
def behind_nginx(center, port, folder):
    request = ["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=localhost"]
    files = ["-keyout", "key.pem", "-out", "certificate.pem"]
    subprocess.run(["openssl", *request, *files], cwd=folder, check=True, capture_output=True)
    server = EXAMPLE.read_text().replace("/etc/ssl/syscom", str(folder))
    server = server.replace("listen 443", f"listen 127.0.0.1:{port}").replace(":8000", f":{center.port}")
    scratch = "".join(
        f"{use}_temp_path {folder};" for use in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    )
    (folder / "nginx.conf").write_text(
        f"daemon off; master_process off; pid {folder}/pid; events {{}} http {{ {scratch}\n{server} }}"
    )
    nginx = spawn(Program("nginx", [NGINX, "-e", "stderr", "-c", folder / "nginx.conf"]))
    trust = ssl.create_default_context(cafile=folder / "certificate.pem")
    try:
        with httpx.Client(
            base_url=f"https://localhost:{port}", verify=trust, trust_env=False, timeout=30
        ) as client:
            wait_until(lambda: answers(client))
            yield client
    finally:
        stop([nginx], CLIENT)


def answers(client):
    with suppress(httpx.ConnectError):
        return client.get("/healthz").is_success


def test_a_new_center_has_no_accounts_and_says_how_to_make_one(center):
    assert "syscom add_user NAME --role supervisor" in center.output
    assert not center.folder.accounts_file.exists()
    assert center.query("SELECT username FROM accounts_user WHERE username != 'chief'") == []


def test_djangos_deployment_check_finds_nothing(center):
    assert "no issues" in center.manage("check", "--deploy", "--fail-level=WARNING")


def test_plain_http_is_redirected_and_a_strange_host_refused(center, tls_port):
    assert center.get("/login/").headers["Location"] == f"https://localhost:{tls_port}/login/"
    proxied = {"Host": "strange.example", "X-Forwarded-Proto": "https"}
    assert center.get("/login/", headers=proxied).status_code == 400


@pytest.mark.skipif(not NGINX, reason="nginx is not installed")
def test_the_first_supervisor_signs_in_and_hears_the_stream_through_the_proxy(center, tls_port, tmp_path):
    center.manage("add_user", "chief", "--role", "supervisor", input=f"{PASSWORD}\n")
    [(stored,)] = center.query("SELECT password FROM accounts_user")
    assert stored.startswith(
        f"pbkdf2_sha256${PBKDF2PasswordHasher.iterations}$"
    )  # Not the demo's quick hash.
    with behind_nginx(center, tls_port, tmp_path) as client:
        page = client.get("/login/")
        assert "max-age" in page.headers["Strict-Transport-Security"]
        token = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', page.text)[1]
        form = {"username": "chief", "password": PASSWORD, "csrfmiddlewaretoken": token}
        origin = {"Origin": f"https://localhost:{tls_port}"}
        assert client.post("/login/", data=form, headers=origin).status_code == 302
        assert {cookie.secure for cookie in client.cookies.jar} == {True}

        with client.stream("GET", "/events/") as stream:
            assert stream.status_code == 200
            assert next(stream.iter_lines()).startswith("data: ")
