import base64
import json
import shutil

import httpx
import pytest
from starlette.datastructures import Headers

from cardan.datafiles.folders import read_folders
from cardan.errors import ForbiddenError
from cardan.server.addresses import Address
from cardan.server.http_guard import Hosts
from cardan_client import Client
from tests.deploy.api_server import api_server
from tests.deploy.machine import IMAGE, Machine, block_under, select
from tests.programs import ROOT, attempt, copy_of, run
from tests.serving import eventually

pytestmark = pytest.mark.slow

COMMANDS = block_under("Kubernetes").splitlines()


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with api_server(tmp_path_factory.mktemp("kubernetes")) as env:
        strictest = "pod-security.kubernetes.io/warn=restricted"
        run("kubectl", "label", "namespace", "default", strictest, env=env)
        yield env


def stored(cluster, kind, name):
    return json.loads(run("kubectl", "get", kind, name, "--output", "json", env=cluster))


def files_of(cluster, kind, name):
    data = stored(cluster, kind, name)["data" if kind == "secret" else "binaryData"]
    return {key: base64.b64decode(content) for key, content in data.items()}


def prepare_pod(cluster, machine):
    """Does a kubelet's work up to the main container. Gives that, and how to start it."""
    pod = stored(cluster, "deployment", "cardan")["spec"]["template"]["spec"]
    shutil.rmtree(machine.path("/etc/cardan"), ignore_errors=True)
    volumes = {volume["name"]: volume for volume in pod["volumes"]}

    def prepare(container):
        for mount in container["volumeMounts"]:
            folder, volume, files = machine.path(mount["mountPath"]), volumes[mount["name"]], {}
            folder.mkdir(exist_ok=True)
            if "secret" in volume:
                files = files_of(cluster, "secret", volume["secret"]["secretName"])
            elif "configMap" in volume:
                files = files_of(cluster, "configmap", volume["configMap"]["name"])
            for name, content in files.items():
                (folder / name).write_bytes(content)
        env = IMAGE.env
        for variable in container.get("env", ()):
            secret = variable.get("valueFrom", {}).get("secretKeyRef")
            if secret:
                variable["value"] = files_of(cluster, "secret", secret["name"])[
                    secret["key"]
                ].decode()
            env[variable["name"]] = variable["value"]
        return container.get("command", IMAGE.command("ENTRYPOINT")) + container["args"], env

    for container in pod["initContainers"]:
        machine.run(*prepare(container))
    (container,) = pod["containers"]
    return container, prepare(container)


def test_a_probe_may_name_the_pods_address_as_its_host():
    hosts = Hosts(Address.parse(IMAGE.env["CARDAN_HTTP"]), ("cardan.example",), has_tokens=True)
    hosts.check(Headers({"host": "192.0.2.7:8080"}), "GET")
    with pytest.raises(ForbiddenError):
        hosts.check(Headers({"host": "other.example"}), "GET")


def test_the_base_is_valid_as_it_is_checked_out(cluster):
    strictly = ["--dry-run=server", "--validate=strict", "--warnings-as-errors"]
    base = ROOT / "deploy/kubernetes/base"
    assert (
        run("kubectl", "apply", *strictly, "--kustomize", base, env=cluster).count("created") == 3
    )


def test_the_configmaps_rules_go_live_and_faulty_ones_stop_the_rollout(
    cluster, built, machine, postgres_url, tmp_path
):
    checkout = copy_of(["deploy/kubernetes"], tmp_path / "checkout")
    rule = checkout / "plant/rules/changes.yaml"

    def follow(commands):
        env = cluster | {"DATABASE_URL": postgres_url}
        done = attempt("sh", "-ec", "\n".join(commands), cwd=checkout, env=env)
        assert (done.returncode, "Warning" in done.stderr) == (0, False), done.stderr
        return done.stdout

    token = follow(COMMANDS).splitlines()[0]
    container, start = prepare_pod(cluster, machine)
    ports = {port["name"]: str(port["containerPort"]) for port in container["ports"]}
    assert IMAGE.env["CARDAN_LISTEN"].endswith(f":{ports['grpc']}")
    assert IMAGE.env["CARDAN_HTTP"].endswith(f":{ports['http']}")
    with machine.serving(*start) as old, Client(old.grpc, token=token) as through_old:
        for kind in ("startup", "readiness", "liveness"):
            probe = container[f"{kind}Probe"]["httpGet"]
            assert probe["port"] == "http"
            httpx.get(old.url + probe["path"], timeout=60, trust_env=False).raise_for_status()

        rule.write_text(rule.read_text("utf-8") + "# Only a comment.\n", "utf-8")
        edited = read_folders(checkout / "plant/rules", checkout / "plant/catalog").digest
        assert select(old, token).release_id != edited
        follow(COMMANDS[-2:])
        other = Machine(tmp_path / "other").with_cardan(built)
        with other.serving(*prepare_pod(cluster, other)[1]) as new:
            assert select(new, token).release_id == edited
            eventually(lambda: through_old.rules().release_id == edited)

    rule.write_text("require: [", "utf-8")
    follow(COMMANDS[-2:])
    with pytest.raises(AssertionError, match=r"rules/changes\.yaml:\d"):
        prepare_pod(cluster, machine)
