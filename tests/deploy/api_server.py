"""A real Kubernetes API server on loopback. It judges and stores manifests, and has no nodes."""

import json
import socket
import subprocess
from contextlib import ExitStack, contextmanager
from uuid import uuid4

import trustme

from tests.programs import attempt, environment, need
from tests.serving import eventually


@contextmanager
def api_server(folder):
    """The variables that point kubectl at it, and at nothing else."""
    need("etcd", "kube-apiserver", "kubectl")
    with ExitStack() as stack:
        free = [stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(3)]
        store, peer, port = (held.getsockname()[1] for held in free)
    env = {"KUBECONFIG": _write_credentials(folder, port), "KUBECACHEDIR": folder / "cache"}
    etcd = {
        "listen-client-urls": f"http://127.0.0.1:{store}",
        "advertise-client-urls": f"http://127.0.0.1:{store}",
        "listen-peer-urls": f"http://127.0.0.1:{peer}",
    }
    server = {
        "etcd-servers": f"http://127.0.0.1:{store}",
        "bind-address": "127.0.0.1",
        "advertise-address": "127.0.0.1",
        "endpoint-reconciler-type": "none",
        "secure-port": port,
        "tls-cert-file": "server.pem",
        "tls-private-key-file": "server.key",
        "token-auth-file": "tokens.csv",
        "service-account-issuer": "cardan-test",
        "service-account-key-file": "server.key",
        "service-account-signing-key-file": "server.key",
    }
    with _process("etcd", etcd, folder), _process("kube-apiserver", server, folder) as process:

        def is_ready():
            assert process.poll() is None, (folder / "kube-apiserver.log").read_text("utf-8")
            return attempt("kubectl", "get", "namespace", "default", env=env).returncode == 0

        eventually(is_ready)
        yield env


def _write_credentials(folder, port):
    authority, token = trustme.CA(), uuid4().hex
    issued = authority.issue_cert("127.0.0.1")
    authority.cert_pem.write_to_path(folder / "ca.pem")
    issued.cert_chain_pems[0].write_to_path(folder / "server.pem")
    issued.private_key_pem.write_to_path(folder / "server.key")
    (folder / "tokens.csv").write_text(f"{token},test,1,system:masters\n")
    cluster = {"server": f"https://127.0.0.1:{port}", "certificate-authority": "ca.pem"}
    config = {
        "clusters": [{"name": "test", "cluster": cluster}],
        "users": [{"name": "test", "user": {"token": token}}],
        "contexts": [{"name": "test", "context": {"cluster": "test", "user": "test"}}],
        "current-context": "test",
    }
    (folder / "kubeconfig").write_text(json.dumps(config))
    return folder / "kubeconfig"


@contextmanager
def _process(program, flags, folder):
    command = [program, *(f"--{name}={value}" for name, value in flags.items())]
    with (
        (folder / f"{program}.log").open("wb") as log,
        subprocess.Popen(command, cwd=folder, env=environment(), stdout=log, stderr=log) as process,
    ):
        try:
            yield process
        finally:
            process.kill()
