"""The workbench under a proxy's sub-path."""

import re
import shutil
import socket
import subprocess
from contextlib import contextmanager

import pytest
import trustme

from cardan_client.v1.audit_pb2 import ListDecisionsRequest
from tests import programs
from tests.postgres import free_port, new_database
from tests.serving import eventually
from tests.web import visiting
from tests.web.browsing import assert_sound, click, fill, new_page, words

PROXIED = {"X-Forwarded-Prefix": "/tools/cardan/"}


def test_every_address_on_every_page_is_under_the_sub_path(site, tour):
    for page in [*tour.values(), "/nowhere"]:
        text = site.get(page, headers=PROXIED).text
        own = re.findall(r'="(/[^"]*)"', text)
        assert own
        assert [address for address in own if not address.startswith("/tools/cardan/")] == []
        assert "/cardan/tools/" not in text


def test_a_sub_path_holds_for_its_own_request_alone(site):
    assert site.get("/", name="audit", headers=PROXIED).headers["location"] == "/tools/cardan/audit"
    assert site.get("/", name="audit").headers["location"] == "/audit"


@pytest.mark.parametrize("prefix", ["cardan", "//other.example", "/a/..", "/a; Secure", "/a?b"])
def test_a_sub_path_that_is_no_plain_path_is_refused(site, prefix):
    response = site.get("/", headers={"X-Forwarded-Prefix": prefix})
    assert response.status_code == 400
    assert "it takes a path such as /cardan" in visiting.text_of(response)


@contextmanager
def nginx(folder, site):
    """The address of an nginx with TLS, which has the `location` that the manual gives."""
    program = shutil.which("nginx") or shutil.which("/usr/sbin/nginx")
    if not program:
        pytest.skip("nginx is not installed")
    manual = (programs.ROOT / "docs" / "workbench.md").read_text("utf-8")
    location = re.search(r"```nginx\n(.*?)```", manual, re.DOTALL)[1]
    certificate = trustme.CA().issue_cert("127.0.0.1")
    certificate.private_key_and_cert_chain_pem.write_to_path(folder / "tls.pem")
    port, buffers = free_port(), ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    (folder / "nginx.conf").write_text(
        f"""
        daemon off; master_process off; pid nginx.pid; events {{}}
        http {{
            access_log off;
            {" ".join(f"{name}_temp_path {name};" for name in buffers)}
            server {{
                listen 127.0.0.1:{port} ssl;
                ssl_certificate tls.pem;
                ssl_certificate_key tls.pem;
                {location.replace("http://127.0.0.1:8080", site.url)}
            }}
        }}"""
    )

    def is_listening():
        assert process.poll() is None, "nginx did not start"
        with socket.socket() as client:
            return client.connect_ex(("127.0.0.1", port)) == 0

    with subprocess.Popen([program, "-p", folder, "-c", "nginx.conf", "-e", "stderr"]) as process:
        try:
            eventually(is_listening)
            yield f"https://127.0.0.1:{port}/cardan"
        finally:
            process.kill()


@pytest.mark.slow
def test_a_joint_is_chosen_and_audited_behind_nginx_with_tls_tokens_and_postgresql(
    browser, faults, postgres, tmp_path
):
    with (
        new_database(postgres) as database,
        visiting.site(tmp_path, db=database) as site,
        nginx(tmp_path, site) as public,
        new_page(browser, faults, ignore_https_errors=True) as page,
    ):
        asked = []
        page.on("request", lambda request: asked.append(request.url))
        page.goto(f"{public}/?duty.power=0.65+kW")
        fill(page, {"Token": site.tokens["all"]})
        click(page, "button", "Sign in")
        [cookie] = page.context.cookies()
        assert (cookie["path"], cookie["secure"]) == ("/cardan/", True)
        fill(page, {"Speed": "230", "Angle": "30"})
        click(page, "button", "Select joints")
        with page.expect_event("load"):
            page.click("button[value='pair:BP-1.250']")
        click(page, "button", "Inch")
        fill(page, {"Order": "PO-54", "Position": "10"})
        click(page, "button", "Choose this joint")
        assert_sound(page)
        click(page, "link", "Replay")
        assert "Identical" in words(page)
        for section in ("Catalogue", "Substitutes", "Rules", "Audit", "Releases"):
            click(page, "link", section)
            assert words(page, "h1") == section
        click(page, "button", "Sign out")
        assert page.context.cookies() == []
        assert [url for url in asked if not url.startswith(f"{public}/")] == []
        chosen = site.call(ListDecisionsRequest()).decisions[0]
        assert (chosen.caller, bool(chosen.check_request.selection_id)) == ("all", True)
