import json
import re
import shlex

import pytest
import typer
from sqlalchemy import make_url

import cardan
from cardan.cli import serve
from tests.deploy.machine import IMAGE, PAGE, block_under, select
from tests.programs import ROOT, attempt, copy_of, need, run

ENTRYPOINT = IMAGE.command("ENTRYPOINT")
START = ENTRYPOINT + IMAGE.command("CMD")
TLS = {
    "CARDAN_SERVE_TLS_CERT": "/etc/cardan/server.pem",
    "CARDAN_SERVE_TLS_KEY": "/etc/cardan/server.key",
}


def token_command(heading):
    return ENTRYPOINT + shlex.split(re.search("token create.*", block_under(heading))[0])


def test_the_dockerfile_lints_and_leaves_root():
    need("dockerfile-utils")
    assert run("dockerfile-utils", "lint", ROOT / "deploy/Dockerfile") == ""
    assert int(IMAGE.all("USER")[-1].partition(":")[0]) > 0


def test_every_file_names_the_image_of_this_version():
    files = [ROOT / "deploy/Dockerfile", *(ROOT / "deploy").rglob("*.yaml")]
    text = PAGE + "".join(file.read_text("utf-8") for file in files)
    assert set(re.findall(r"\bcardan:(\d\S*)", text)) == {cardan.__version__}


@pytest.mark.slow
def test_the_image_does_not_start_without_tokens(machine):
    refused = attempt(*START, env=machine.settings(IMAGE.env))
    assert refused.returncode == 2
    assert "cardan token create" in refused.stderr


@pytest.mark.slow
@pytest.mark.parametrize("tls", [{}, TLS], ids=["plain", "TLS"])
def test_the_image_serves_and_is_healthy_until_it_stops(machine, authority, tls):
    token = machine.run(token_command("The image"), IMAGE.env)
    check = IMAGE.command("HEALTHCHECK")
    with machine.serving(START, IMAGE.env | tls) as server:
        select(server, token, ca_file=authority if tls else None)
        env = IMAGE.env | tls | {"CARDAN_HTTP": server.http}
        machine.run(check, env)
    assert attempt(*map(machine.moved, check), env=machine.settings(env)).returncode == 1
    assert machine.path("/var/lib/cardan/cardan.db").exists()


@pytest.mark.slow
def test_compose_needs_a_password_and_then_serves_from_postgresql(machine, postgres_url, tmp_path):
    need("docker-compose", "openssl")
    checkout = copy_of(["deploy"], tmp_path / "checkout")
    config = ["docker-compose", "--file", "deploy/compose.yaml", "config", "--format", "json"]
    assert "put POSTGRES_PASSWORD in deploy/.env" in attempt(*config, cwd=checkout).stderr
    run("sh", "-c", block_under("Compose").splitlines()[0], cwd=checkout)
    services = json.loads(run(*config, cwd=checkout))["services"]

    own, url = (
        services["cardan"]["environment"],
        make_url(services["cardan"]["environment"]["CARDAN_DB"]),
    )
    assert services[url.host]["environment"] == {
        "POSTGRES_USER": url.username,
        "POSTGRES_DB": url.database,
        "POSTGRES_PASSWORD": own["PGPASSWORD"],
    }
    assert [str(port["target"]) for port in services["cardan"]["ports"]] == IMAGE.all("EXPOSE")[
        0
    ].split()
    env = IMAGE.env | own | {"CARDAN_DB": postgres_url}
    token = machine.run(token_command("Compose"), env)
    with machine.serving(ENTRYPOINT + (services["cardan"]["command"] or START[1:]), env) as server:
        answer = select(server, token)
    assert answer.decision_id in machine.run([*ENTRYPOINT, "audit", "list", "--json"], env)


def test_compose_passes_on_every_setting_of_single_sign_on(tmp_path):
    need("docker-compose")
    options = typer.main.get_command(serve.app).params
    given = {p.envvar: p.name for p in options if p.name.startswith("oidc_")}
    assert "CARDAN_OIDC_ISSUER" in given
    checkout = copy_of(["deploy"], tmp_path / "checkout")
    lines = [f"{name}={value}\n" for name, value in {**given, "POSTGRES_PASSWORD": "x"}.items()]
    (checkout / "deploy/.env").write_text("".join(lines))
    command = ["docker-compose", "--file", "deploy/compose.yaml", "config", "--format", "json"]
    service = json.loads(run(*command, cwd=checkout))["services"]["cardan"]
    assert given.items() <= service["environment"].items()


def test_compose_mounts_the_layered_folder_that_it_serves(tmp_path):
    need("docker-compose")
    checkout = copy_of(["deploy"], tmp_path / "checkout")
    (checkout / "deploy/.env").write_text("POSTGRES_PASSWORD=made-up\n")
    files = ["--file", "deploy/compose.yaml", "--file", "deploy/compose.own-rules.yaml"]
    config = json.loads(run("docker-compose", *files, "config", "--format", "json", cwd=checkout))
    service = config["services"]["cardan"]
    (mount,) = (volume for volume in service["volumes"] if volume["type"] == "bind")
    assert (mount["source"], mount["read_only"]) == (str(checkout / "plant"), True)
    for half in ("rules", "catalog"):
        assert service["environment"][f"CARDAN_{half.upper()}"] == f"{mount['target']}/{half}"
