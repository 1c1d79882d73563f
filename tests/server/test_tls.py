import ssl
from datetime import datetime

import httpx
import pytest
import trustme
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, ed448, ed25519, rsa

from cardan.errors import BadRequestError
from cardan.server.certificates import read_tls
from cardan_client import Client, UnavailableError
from cardan_client.v1.audit_pb2 import GetDecisionRequest, GetDecisionResponse
from cardan_client.v1.selection_pb2 import SelectResponse
from tests.server.asking import SELECT, http, selection, service_in


@pytest.fixture(scope="module")
def pem(tmp_path_factory):
    folder, authority = tmp_path_factory.mktemp("tls"), trustme.CA()
    authority.cert_pem.write_to_path(folder / "ca")
    for name, issued in {
        "server": authority.issue_cert("127.0.0.1"),
        "client": authority.issue_cert("erp.plant.example"),
        "stranger": trustme.CA().issue_cert("erp.plant.example"),
    }.items():
        issued.cert_chain_pems[0].write_to_path(folder / name)
        issued.private_key_pem.write_to_path(folder / f"{name}.key")
    for name in ("ca", "server", "server.key"):
        # As Notepad saves it.
        (folder / f"marked-{name}").write_text(
            (folder / name).read_text(), "utf-8-sig", newline="\r\n"
        )
    other = trustme.CA().cert_pem.bytes()
    (folder / "joined-ca").write_bytes(other + (folder / "marked-ca").read_bytes())
    return folder


def decide(service, **options):
    with Client(str(service.address), retries=0, **options) as client:
        decided = client.call(selection(), SelectResponse)
        request = GetDecisionRequest(decision_id=decided.decision_id)
        return client.call(request, GetDecisionResponse).decision


def test_both_ports_speak_tls_and_nothing_else(pem, tmp_path):
    with service_in(tmp_path, tls=read_tls(pem / "server", pem / "server.key", None)) as service:
        assert decide(service, tls=True, ca_file=pem / "ca").caller == "127.0.0.1"
        with pytest.raises(UnavailableError):
            decide(service)
        trust = ssl.create_default_context(cafile=pem / "ca")
        answer = httpx.post(
            f"https://{service.http}{SELECT}", json={}, verify=trust, trust_env=False
        )
        assert answer.json()["decisionId"]
        with pytest.raises(httpx.TransportError):
            http.get(f"http://{service.http}/healthz")


def test_grpc_takes_only_a_certificate_of_its_authority_and_records_its_name(pem, tmp_path):
    def holding(name):
        return {"cert_file": pem / name, "key_file": pem / f"{name}.key"}

    trusting = {"tls": True, "ca_file": pem / "joined-ca"}
    tls = read_tls(pem / "marked-server", pem / "marked-server.key", pem / "joined-ca")
    with service_in(tmp_path, tls=tls) as service:
        assert decide(service, **trusting, **holding("client")).caller == "erp.plant.example"
        for certificate in ({}, holding("stranger")):
            with pytest.raises(UnavailableError):
                decide(service, **trusting, **certificate)


@pytest.mark.parametrize(
    ("files", "says"),
    [
        (("server", None, None), "--tls-key: TLS needs both"),
        ((None, None, "ca"), "--tls-cert: TLS needs both"),
        (("absent", "server.key", None), "--tls-cert: cannot read"),
        (("server.key", "server", None), "--tls-cert: .* holds no certificate"),
        (("server", "client.key", None), "--tls-key: .* is not the key of"),
        (("server", "server.key", "client.key"), "--tls-client-ca: .* holds no certificate"),
    ],
)
def test_a_wrong_file_is_named_by_its_flag(pem, files, says):
    with pytest.raises(BadRequestError, match=says):
        read_tls(*(name and pem / name for name in files))


@pytest.mark.parametrize(
    ("key", "says"),
    [
        (ed25519.Ed25519PrivateKey.generate(), "which is Ed25519; use RSA"),
        (ed448.Ed448PrivateKey.generate(), "which is Ed448; use RSA"),
        (ec.generate_private_key(ec.SECP521R1()), "which is P-521; use RSA"),
        (rsa.generate_private_key(65537, 1024), "is too short; use RSA"),
        (ec.generate_private_key(ec.SECP384R1()), None),
        (rsa.generate_private_key(65537, 2048), None),
    ],
)
@pytest.mark.slow
def test_a_key_either_serves_grpc_or_stops_the_start(tmp_path, key, says):
    name, form = x509.Name.from_rfc4514_string("CN=localhost"), serialization.Encoding.PEM
    is_edwards = isinstance(key, ed25519.Ed25519PrivateKey | ed448.Ed448PrivateKey)
    certificate = x509.CertificateBuilder(
        name, name, key.public_key(), 1, datetime(2020, 1, 1), datetime(2120, 1, 1)
    ).sign(key, None if is_edwards else hashes.SHA256())
    both = tmp_path / "both.pem"
    both.write_bytes(
        certificate.public_bytes(form)
        + key.private_bytes(form, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    )
    if says:
        with pytest.raises(BadRequestError, match=says):
            read_tls(both, both, None)
        return
    with (
        service_in(tmp_path, tls=read_tls(both, both, None)) as service,
        Client(f"localhost:{service.address.port}", ca_file=both) as client,
    ):
        assert client.call(selection(), SelectResponse).decision_id
